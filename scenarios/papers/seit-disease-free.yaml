name: SEIT, disease-free
description: The paper's case of R0 below 1, with illustrative numbers.
model: seit
time:
  end: 200
parameters:
  r_e: 0.1
  r_i: 2
