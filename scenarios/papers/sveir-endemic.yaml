name: SVEIR, endemic
description: The paper's endemic setting.
model: sveir
time:
  end: 200
