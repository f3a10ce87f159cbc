extends: ../seidr/optimal.yaml
name: Best plan within a yearly budget
description: >-
  Levels are set for each year to 2035 and then held, and their effects are counted to 2065. They change only so
  fast, spending is capped in every year, and clinics can give only so many preventive courses. Prices and limits
  are illustrative.
time:
  end: 2065
parameters:
  budget: { value: 5e8, label: Yearly budget, unit: USD }
controls:
  eta: { every: 1, to: 2035, rise: 0.1, fall: 0.05 }
  tau: { every: 1, to: 2035, rise: 0.02, fall: 0.02 }
  gamma: { every: 1, to: 2035, rise: 0.15, fall: 0.1 }
objective:
  running: dalys
constraints:
  - { name: yearly budget, total: cost, every: 1, max: budget }
  - { name: preventive courses, always: tau * E, max: 7e4 }
