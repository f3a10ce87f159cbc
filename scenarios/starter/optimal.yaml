# The three levers, with a level for each year to 2035 that is then held. Each starts from today's, and changes only so fast.
extends: status-quo.yaml
name: Optimal
controls:
  vaccination:
    min: 0.1
    max: 0.95
    every: 1
    to: 2035
    rise: 0.1
    fall: 0.05
  chemoprophylaxis:
    min: 0.000725
    max: 0.5
    every: 1
    to: 2035
    rise: 0.05
    fall: 0.05
  treatment:
    min: 0.5
    max: 2
    every: 1
    to: 2035
    rise: 0.15
    fall: 0.1
objective:
  running: cost + threshold * dalys
  discount: 0.03
