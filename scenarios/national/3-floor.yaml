extends: 2-best-use.yaml
name: A floor under every province
question: What does a floor under every province cost in health?
against: Best use of the expected funding
description: The expected funding, with at least USD 0.70 a head in every province from 2029. The country's mean is 0.84.
parameters:
  floor:
    value: 0.7
    label: Floor
    unit: USD a head a year
    source: A choice of policy
constraints:
  - name: budget
    total: cost
    from: firstYear
    to: lastDecided + 1
    every: 1
    max: budget
  - name: floor
    by: province
    total: cost
    from: 2029
    to: lastDecided + 1
    every: 1
    min: floor * residents
