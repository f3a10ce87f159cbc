name: SVEIR, disease-free
description: The paper's disease-free setting.
model: sveir
time:
  end: 200
parameters:
  lambda: 1.4e5
  gamma: 0.9
