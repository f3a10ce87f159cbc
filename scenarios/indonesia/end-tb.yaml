extends: status-quo.yaml
name: Cheapest plan for End TB
description: >-
  The End TB targets for 2035, against WHO's figures for 2015, are incidence down 90% from 325 per 100,000 and
  deaths down 95% from 104,000. Once met, they must be kept.
controls: # as in budget.yaml
  eta: { min: 0.45, max: 0.495, every: 1, to: 2035, rise: 0.01, fall: 0 }
  tau: { min: 0.0005, max: 0.5, every: 1, to: 2035, rise: 0.05, fall: 0.1 }
  gamma: { min: presentCure, max: 3, every: 1, to: 2035, rise: 0.2, fall: 0.2 }
objective:
  running: cost
  discount: 0.03
constraints:
  - { name: incidence from 2035, always: incidence, from: 2035, max: 32.5 }
  - { name: deaths from 2035, always: deaths, from: 2035, max: 5200 }
