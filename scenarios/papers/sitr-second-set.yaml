name: SITR, second set
description: The paper calls this an epidemic, but the disease dies out.
model: sitr
time:
  end: 12
parameters:
  b: 4
  mu: 1
  beta: 0.1
  alpha: 0.025
  gamma: 2
