name: SITR, Makassar
description: The paper's first set of parameters.
model: sitr
time:
  end: 12
