name: SVEIR, three levers
description: Fewest people with TB for a quadratic effort. The weights are illustrative, and are not money.
model: sveir
time:
  end: 20
controls:
  xi: { min: 0, max: 0.95 }
  tau: { min: 0, max: 0.5 }
  gamma: { min: 0.5, max: 2 }
objective:
  running: prevalent + 2e4/2*xi^2 + 4e6/2*tau^2 + 4e5/2*gamma^2
