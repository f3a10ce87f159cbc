# Written by tbplan fit. Extend it; fitting again replaces it.
format: 1
name: Indonesia, fitted
model: seidr
time:
  start: 2025
  end: 2045
parameters:
  mu: { value: 0.0075, source: "Assumption: the crude death rate of a young population" }
  sigma: { value: 0.008, source: "Assumption: about 1 case in 100 acquires resistance" }
  gamma: { value: 0.7884014602, source: Fitted; 95% interval 0.7515 to 0.8265 }
  delta: { value: 0.25, source: Assumption }
  alpha_D: { value: 0.15, source: Assumption }
  rho: { value: 0.07, source: "Assumption: protection by BCG, cure or a preventive course lasts about 15 years" }
  eta: { value: 0.45, source: "Assumption: 90% of newborns get BCG, and it protects half of them" }
  tau: { value: 0.0005, source: Assumption }
  lambda: { value: 5040520.903, source: Fitted; 95% interval 4988000 to 5093000 }
  beta: { value: 9.393307965e-9, source: Fitted; 95% interval 9.076e-9 to 9.721e-9 }
  epsilon: { value: 0.01144536926, source: Fitted; 95% interval 0.01142 to 0.01147 }
  alpha: { value: 0.09592025009, source: Fitted; 95% interval 0.09277 to 0.09917 }
initial:
  S: 177331783.4
  E: 75371509.21
  I: 957313.5131
  D: 18938.4571
  R: 36464780.12
definitions:
  incidence: { value: 1e5 * cases / N, label: "Cases per 100,000 a year" }
