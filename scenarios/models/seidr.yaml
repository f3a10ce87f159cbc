format: 1
name: SEIDR, drug-resistant TB with vaccination and chemoprophylaxis
citation: >-
  M. Y. Apriliani and Abadi, a SEIDR model of drug-resistant tuberculosis with vaccination and chemoprophylaxis (in
  Indonesian).
timeUnit: year
states:
  S: { value: 3.75e6, label: Susceptible, unit: people }
  E: { value: 1.19e6, label: Exposed, unit: people }
  I: { value: 3.73e5, label: Infectious, unit: people }
  D: { value: 1e5, label: Drug-resistant, unit: people }
  R: { value: 1e5, label: Recovered or immune, unit: people }
infected: [E, I, D]
parameters:
  lambda: { value: 1.4e6, label: Births, unit: people per year, source: Apriliani and Abadi }
  beta: { value: 1.646e-7, label: Transmission, unit: per person per year, source: Apriliani and Abadi }
  epsilon: { value: 0.25, label: Progression, unit: per year, source: Apriliani and Abadi }
  mu: { value: 0.019896, label: Natural death, unit: per year, source: Apriliani and Abadi }
  alpha: { value: 0.01, label: Death from TB, unit: per year, source: Apriliani and Abadi }
  alpha_D: { value: 0.0575, label: Death from resistant TB, unit: per year, source: Apriliani and Abadi }
  gamma: { value: 0.5, label: Cure, unit: per year, source: Apriliani and Abadi }
  sigma: { value: 0.470104, label: Acquired resistance, unit: per year, source: Apriliani and Abadi }
  delta: { value: 0.1106456, label: Cure of resistant TB, unit: per year, source: Apriliani and Abadi }
  rho: { value: 0.05, label: Loss of immunity, unit: per year, source: Apriliani and Abadi }
  eta: { value: 0.1, label: Vaccination, unit: share of births, source: Apriliani and Abadi }
  tau: { value: 0.000725, label: Chemoprophylaxis, unit: per year, source: Apriliani and Abadi }
definitions:
  N: { value: S + E + I + D + R, label: Population, unit: people }
  prevalent: { value: I + D, label: People with active TB, unit: people }
flows:
  - { to: S, rate: (1 - eta) * lambda }
  - { to: R, rate: eta * lambda }
  - { from: S, to: E, rate: beta * I * S, infection: true }
  - { from: E, to: I, rate: epsilon * E }
  - { from: E, to: R, rate: tau * E }
  - { from: I, to: R, rate: gamma * I }
  - { from: I, to: D, rate: sigma * I }
  - { from: D, to: R, rate: delta * D }
  - { from: R, to: S, rate: rho * R }
  - { from: S, rate: mu * S }
  - { from: E, rate: mu * E }
  - { from: I, rate: (mu + alpha) * I }
  - { from: D, rate: (mu + alpha_D) * D }
  - { from: R, rate: mu * R }
outcomes:
  infections: { value: beta * I * S, label: Infections, unit: people }
  cases: { value: epsilon * E, label: Cases, unit: people }
  deaths: { value: alpha * I + alpha_D * D, label: TB deaths, unit: people }
  resistantCases: { value: sigma * I, label: Resistant cases, unit: people }
  recoveries: { value: tau * E + gamma * I + delta * D, label: Recoveries, unit: people }
levers:
  vaccination: eta
  chemoprophylaxis: tau
  treatment: gamma
