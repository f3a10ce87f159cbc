extends: status-quo.yaml
name: Best plan within the budget
description: The most health for a yearly budget. The budget and the bounds of the three levers are assumptions.
parameters:
  budget: { value: 6e8, label: Yearly budget, unit: USD, source: Assumption }
controls:
  eta: { min: 0.45, max: 0.495, every: 1 } # BCG for 90% to 99% of newborns
  tau: { min: 0.0005, max: 0.3, every: 1 }
  gamma: { min: presentCure, max: 3, every: 1 }
objective: { running: dalys, discount: 0.03 }
constraints:
  - { name: budget, total: cost, every: 1, max: budget }
