format: 1
name: SVEIR, multidrug-resistant TB with a waning vaccine
citation: >-
  A. Sulistiyowati and Abadi (2023), Analisis kestabilan model penyebaran tuberkulosis dengan MDR-TB dan pengaruh
  vaksinasi.
timeUnit: year
states:
  S: { value: 3.75e6, label: Susceptible, unit: people }
  V: { value: 1e6, label: Vaccinated, unit: people }
  E: { value: 1.19e6, label: Exposed, unit: people }
  I: { value: 3.73e5, label: Infectious, unit: people }
  Res: { value: 1e5, label: Drug-resistant, unit: people }
  R: { value: 1e6, label: Recovered, unit: people }
infected: [E, I, Res]
parameters:
  lambda: { value: 1.4e6, label: Births, unit: people per year, source: Sulistiyowati and Abadi }
  beta: { value: 1.646e-7, label: Transmission, unit: per person per year, source: Sulistiyowati and Abadi }
  epsilon: { value: 0.25, label: Progression, unit: per year, source: Sulistiyowati and Abadi }
  mu: { value: 0.019896, label: Natural death, unit: per year, source: Sulistiyowati and Abadi }
  alpha: { value: 0.01, label: Death from TB, unit: per year, source: Sulistiyowati and Abadi }
  alpha_1: { value: 0.0575, label: Death from resistant TB, unit: per year, source: Sulistiyowati and Abadi }
  gamma: { value: 0.5, label: Cure, unit: per year, source: Sulistiyowati and Abadi }
  sigma: { value: 0.470104, label: Acquired resistance, unit: per year, source: Sulistiyowati and Abadi }
  delta: { value: 0.1106456, label: Cure of resistant TB, unit: per year, source: Sulistiyowati and Abadi }
  rho: { value: 0.05, label: Loss of immunity, unit: per year, source: Sulistiyowati and Abadi }
  theta: { value: 0.5, label: Waning of the vaccine, unit: per year, source: Sulistiyowati and Abadi }
  xi: { value: 0.715, label: Vaccination, unit: share of births, source: Sulistiyowati and Abadi }
  tau: { value: 0, label: Chemoprophylaxis, unit: per year, source: Added; 0 gives the published model }
definitions:
  N: { value: S + V + E + I + Res + R, label: Population, unit: people }
  prevalent: { value: I + Res, label: People with active TB, unit: people }
flows:
  - { to: S, rate: (1 - xi) * lambda }
  - { to: V, rate: xi * lambda }
  - { from: V, to: S, rate: theta * V }
  - { from: S, to: E, rate: beta * I * S, infection: true }
  - { from: E, to: I, rate: epsilon * E }
  - { from: E, to: R, rate: tau * E }
  - { from: I, to: R, rate: gamma * I }
  - { from: I, to: Res, rate: sigma * I }
  - { from: Res, to: R, rate: delta * Res }
  - { from: R, to: S, rate: rho * R }
  - { from: S, rate: mu * S }
  - { from: V, rate: mu * V }
  - { from: E, rate: mu * E }
  - { from: I, rate: (mu + alpha) * I }
  - { from: Res, rate: (mu + alpha_1) * Res }
  - { from: R, rate: mu * R }
outcomes:
  infections: { value: beta * I * S, label: Infections, unit: people }
  cases: { value: epsilon * E, label: Cases, unit: people }
  deaths: { value: alpha * I + alpha_1 * Res, label: TB deaths, unit: people }
  resistantCases: { value: sigma * I, label: Resistant cases, unit: people }
  recoveries: { value: tau * E + gamma * I + delta * Res, label: Recoveries, unit: people }
levers:
  vaccination: xi
  chemoprophylaxis: tau
  treatment: gamma
