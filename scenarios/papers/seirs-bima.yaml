name: SEIRS, Bima
description: The first row of the paper's table.
model: seirs
time:
  end: 120
