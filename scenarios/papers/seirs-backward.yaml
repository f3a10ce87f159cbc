name: SEIRS, backward bifurcation
description: Not from the paper. R0 is below 1, and yet TB can persist.
model: seirs
time:
  end: 1200
parameters:
  beta: 2
  gamma: 5e-5
  tau: 0.1
