name: Optimal
study: Three levers against extensively drug-resistant TB
description: All prices, and everything about XDR-TB, are illustrative.
model: model.yaml
time:
  end: 20
parameters: # what averting a DALY is worth
  W: 300
definitions:
  dalys: 0.333*(I + D + X) + 20*deaths
controls:
  η: { min: 0.1, max: 0.95 }
  τ: { min: 0.000725, max: 0.5 }
  γ: { min: 0.5, max: 2 }
economics:
  currency: USD
  discount: 0.03
  threshold: W
  burden: dalys
  costs:
    vaccination: 60*η*λ*(1 + 2*η)
    chemoprophylaxis: 1000*τ*E*(1 + 5*τ)
    treatment: 150*γ*I + 40*N*(γ - 0.5)^2
    resistant TB: 1000*δ*D + 5000*δ_X*X
objective:
  running: cost + W*dalys
  discount: 0.03
