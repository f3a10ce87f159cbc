extends: ../seidr/optimal.yaml
name: Cheapest plan that meets the targets
description: Levels change once a year. Prices and targets are illustrative.
definitions:
  incidence: { value: 1e5 * cases / N, label: "Cases per 100,000 a year" }
controls:
  eta: { every: 1 }
  tau: { every: 1 }
  gamma: { every: 1 }
objective: { running: cost }
constraints:
  - { name: incidence in 2035, value: incidence, at: 2035, max: 60 }
  - { name: deaths in 2045, value: deaths, at: 2045, max: 4000 }
