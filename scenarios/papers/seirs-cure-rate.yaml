name: SEIRS, the cure rate that ends transmission
description: The highest of the three transmission rates that the paper draws R0 for.
model: seirs
time:
  end: 120
parameters:
  beta: 0.168
