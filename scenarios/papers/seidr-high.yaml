name: SEIDR, high intervention
description: The paper's high levels with the births of its own table. TB stays endemic.
model: seidr
time:
  end: 200
parameters:
  eta: 0.715
  tau: 0.05
