name: SEIRS, three levers
description: >-
  Fewest people with TB over five years for a quadratic effort. The weights are illustrative, and are not money.
model: seirs
time:
  end: 60
controls:
  eta: { min: 0, max: 0.95 }
  kappa: { min: 0, max: 0.5 }
  tau: { min: 0.083, max: 0.4 }
objective:
  running: prevalent + 200/2*eta^2 + 1e4/2*kappa^2 + 4e4/2*tau^2
