extends: ../seidr/optimal.yaml
name: Best plan within a yearly budget
description: Levels change once a year, spending is capped in every year, and clinics can give only so many preventive courses. Prices are illustrative.
parameters:
  budget: { value: 3e8, label: Yearly budget, unit: USD }
controls:
  eta: { every: 1 }
  tau: { every: 1 }
  gamma: { every: 1 }
objective: { running: dalys }
constraints:
  - { name: yearly budget, total: cost, every: 1, max: budget }
  - { name: preventive courses, always: tau * E, max: 1e5 }
