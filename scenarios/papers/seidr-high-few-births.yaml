name: SEIDR, high intervention and a tenth of the births
description: The setting that gives the paper's disease-free equilibrium.
model: seidr
time:
  end: 200
parameters:
  eta: 0.715
  tau: 0.05
  lambda: 1.4e5
