extends: status-quo.yaml
name: Best use of the expected funding
question: What is the best use of the expected funding, against present spending?
description: The most health for USD 235 million a year, from three programmes in each province.
parameters:
  budget: { value: 235e6, label: Yearly budget, unit: USD, source: "WHO, expected for 2026; taken to go on" }
  scaleUp:
    value: 35
    label: Fastest growth of a programme
    unit: USD a year for each estimated case
    source: "Assumption: three programmes together grow by twice the rise of 2023"
  growth: scaleUp * estimatedCases / residents
controls: # The levels of 2035 then hold. Routine care may be cut by two fifths, and prevention not at all.
  care:
    by: province
    from: 2026
    to: 2036
    every: 1
    min: 0.6 * presentCare
    max: presentCare + 10 * growth
    rise: growth
    fall: 0.1 * presentCare
    reaches: reported * careRate * I
  screening:
    by: province
    from: 2026
    to: 2036
    every: 1
    min: 0
    max: 10 * growth
    rise: growth
    fall: growth
    reaches: screened
  prevention:
    by: province
    from: 2026
    to: 2036
    every: 1
    min: presentPrevention
    max: presentPrevention + 10 * growth
    rise: growth
    fall: growth
    reaches: courses
objective: { running: dalys, discount: 0.03 }
constraints:
  - { name: budget, total: cost, from: 2026, to: 2036, every: 1, max: budget }
