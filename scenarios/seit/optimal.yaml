name: SEIT, three levers
description: >-
  Fewest people with TB for a quadratic effort. Everything is illustrative. The treated are half as susceptible
  here, since otherwise vaccination does nothing.
model: seit
parameters:
  beta_t: 0.05
time:
  end: 20
controls:
  eta: { min: 0, max: 0.95 }
  r_e: { min: 0.02, max: 0.5 }
  r_i: { min: 0.8, max: 3 }
objective:
  running: prevalent + 20/2*eta^2 + 4e4/2*r_e^2 + 600/2*r_i^2
