extends: status-quo.yaml
name: Best plan within the budget
description: >-
  The most health for a yearly budget. The budget, the bounds of the three levers and their speed of scale-up are
  assumptions.
parameters:
  budget: { value: 6e8, label: Yearly budget, unit: USD, source: Assumption }
controls: # decided for ten years; the levels of 2034 then hold
  eta: { min: 0.45, max: 0.495, every: 1, to: 2035, rise: 0.01, fall: 0 } # BCG for 90% to 99% of newborns
  tau: { min: 0.0005, max: 0.5, every: 1, to: 2035, rise: 0.05, fall: 0.1 }
  gamma: { min: presentCure, max: 3, every: 1, to: 2035, rise: 0.2, fall: 0.2 }
objective:
  running: dalys
  discount: 0.03
constraints:
  - { name: budget, total: cost, every: 1, to: 2035, max: budget }
