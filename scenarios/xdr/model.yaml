# seidr with a stage X of extensively drug-resistant TB, typed as equations. Unlike in seidr, D and X also infect others.
# Everything that is new here is illustrative.
name: SEIDXR, with extensively drug-resistant TB
states:
  S: { value: 3.75e6, label: Susceptible, unit: people }
  E: { value: 1.19e6, label: Exposed, unit: people }
  I: { value: 3.73e5, label: Infectious, unit: people }
  D: { value: 1e5, label: Drug-resistant, unit: people }
  X: { value: 5e3, label: Extensively resistant, unit: people }
  R: { value: 1e5, label: Recovered or immune, unit: people }
infected: [E, I, D, X]
parameters:
  λ: 1.4e6
  β: 1.646e-7
  ε: 0.25
  μ: 0.019896
  α: 0.01
  α_D: 0.0575
  γ: 0.5
  σ: 0.470104
  δ: 0.1106456
  ρ: 0.05
  η: 0.1
  τ: 0.000725
  κ: { value: 0.1, label: Infectiousness of resistant TB }
  ω: { value: 0.02, label: Further resistance, unit: per year }
  δ_X: { value: 0.05, label: Cure of XDR-TB, unit: per year }
  α_X: { value: 0.15, label: Death from XDR-TB, unit: per year }
definitions:
  N: S + E + I + D + X + R
  force: β*(I + κ*(D + X))
equations:
  S: (1 - η)*λ + ρ*R - force*S - μ*S
  E: force*S - (ε + τ + μ)*E
  I: ε*E - (γ + σ + α + μ)*I
  D: σ*I - (δ + ω + α_D + μ)*D
  X: ω*D - (δ_X + α_X + μ)*X
  R: η*λ + τ*E + γ*I + δ*D + δ_X*X - (ρ + μ)*R
newInfections:
  E: force*S
outcomes:
  infections: force*S
  cases: ε*E
  deaths: α*I + α_D*D + α_X*X
  recoveries: τ*E + γ*I + δ*D + δ_X*X
levers:
  vaccination: η
  chemoprophylaxis: τ
  treatment: γ
