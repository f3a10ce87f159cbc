name: SEIT, endemic
description: The paper's case of R0 above 1, with illustrative numbers.
model: seit
time:
  end: 200
