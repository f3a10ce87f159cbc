extends: 4-full-need.yaml
name: The full need, with a vaccine
question: What would an adult vaccine from 2030 add?
against: The full need
description: The same money may also buy a vaccine that halves the risk of disease for ten years. None is licensed yet.
controls:
  vaccine:
    by: province
    from: 2030
    to: 2036
    every: 1
    min: 0
    max: 3
    rise: 0.5
    fall: 0.5
    reaches: vaccineRate * unprotected
