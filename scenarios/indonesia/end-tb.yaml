extends: budget.yaml
name: Cheapest plan for End TB
description: The End TB targets for 2035, against WHO's figures for 2015, are incidence down 90% from 325 per 100,000 and deaths down 95% from 104,000.
parameters: { budget: null }
objective: { running: cost }
constraints:
  - { name: incidence in 2035, value: incidence, at: 2035, max: 32.5 }
  - { name: deaths in 2035, value: deaths, at: 2035, max: 5200 }
