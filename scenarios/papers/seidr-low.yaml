name: SEIDR, low intervention
description: The paper's endemic setting.
model: seidr
time:
  end: 200
