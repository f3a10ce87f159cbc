extends: status-quo.yaml
name: Expected funding, shared out as now
question: What does the extra money buy if nothing is reallocated?
description: From 2026 every programme in every province grows by the same third, to USD 235 million a year.
parameters:
  budget: { value: 235e6, label: Yearly budget, unit: USD, source: "WHO, expected for 2026; taken to go on" }
controls:
  care:
    by: province
    interpolation: step
    time: [2026]
    value: [presentCare * budget / presentSpending]
    reaches: reported * careRate * I
  prevention:
    by: province
    interpolation: step
    time: [2026]
    value: [presentPrevention * budget / presentSpending]
    reaches: courses
