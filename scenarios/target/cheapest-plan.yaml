extends: ../seidr/optimal.yaml
name: Cheapest plan that meets the targets
description: >-
  Levels are set for each year to 2040 and then held. They change only so fast, and each target is kept from its
  year on. Effects count for a century, because vaccinating a newborn pays for a lifetime. Prices, limits and
  targets are illustrative.
time:
  end: 2125
definitions:
  incidence: { value: 1e5 * cases / N, label: "Cases per 100,000 a year" }
controls:
  eta: { every: 1, to: 2040, rise: 0.15, fall: 0.05 }
  tau: { every: 1, to: 2040, rise: 0.1, fall: 0.05 }
  gamma: { every: 1, to: 2040, rise: 0.25, fall: 0.1 }
objective:
  running: cost
constraints:
  - { name: incidence from 2035, always: incidence, from: 2035, max: 60 }
  - { name: deaths from 2045, always: deaths, from: 2045, max: 4000 }
