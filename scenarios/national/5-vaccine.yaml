extends: 4-full-need.yaml
name: The full need, with a vaccine
question: What would an adult vaccine from 2030 add?
against: The full need
description: The same money may also buy a vaccine that halves the risk of disease for ten years. None is licensed yet.
controls:
  vaccine:
    by: province
    from: 2030
    to: lastDecided + 1
    every: 1
    min: 0
    max: growth * (lastDecided + 1 - 2030)
    rise: growth
