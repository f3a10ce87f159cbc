name: SITR, three levers
description: >-
  Fewest infectious people over half a year for a quadratic effort. The weights are illustrative, and are not money.
model: sitr
time:
  end: 6
controls:
  eta: { min: 0, max: 0.95 }
  tau: { min: 0, max: 0.9 }
  alpha: { min: 0.3, max: 2 }
objective:
  running: I + 0.004/2*eta^2 + 0.04/2*tau^2 + 0.08/2*alpha^2
