format: 1
name: SEIRS, TB with exogenous reinfection in Bima
citation: >-
  Ariyanto, R. M. Pangaribuan, Z. S. Ngara and K. Br Ginting, Analisis estimasi reproduksi dasar model matematika
  penyebaran penyakit tuberkulosis di Bima, Indonesia. The initial state is illustrative.
timeUnit: month
states:
  S: { value: 99700, label: Susceptible, unit: people }
  E: { value: 100, label: Exposed, unit: people }
  I: { value: 200, label: Infectious, unit: people }
  R: { value: 0, label: Recovered, unit: people }
infected: [E, I]
parameters:
  Lambda: { value: 125.3, label: Births, unit: people per month, source: "Illustrative, for a population of 100,000" }
  beta:
    value: 0.268975407
    label: Transmission
    unit: per month
    source: Ariyanto et al., first row of their table
  gamma: { value: 0.5, label: Progression, unit: per month, source: "Ariyanto et al., first row of their table" }
  tau: { value: 0.083, label: Cure, unit: per month, source: "Ariyanto et al., first row of their table" }
  mu:
    value: 0.001253
    label: Natural death
    unit: per month
    source: Not printed; this value reproduces the paper's table
  epsilon: { value: 0.01, label: Loss of immunity, unit: per month, source: Illustrative }
  eta: { value: 0, label: Vaccination, unit: share of births, source: Added; 0 gives the published model }
  kappa: { value: 0, label: Chemoprophylaxis, unit: per month, source: Added; 0 gives the published model }
definitions:
  N: { value: S + E + I + R, label: Population, unit: people }
  prevalent: { value: I, label: People with active TB, unit: people }
flows:
  - { to: S, rate: (1 - eta) * Lambda }
  - { to: R, rate: eta * Lambda }
  - { from: S, to: E, rate: beta * S * I / N, infection: true }
  - { from: E, to: I, rate: gamma * E }
  - { from: E, to: I, rate: beta * E * I / N }
  - { from: E, to: R, rate: kappa * E }
  - { from: I, to: R, rate: tau * I }
  - { from: R, to: S, rate: epsilon * R }
  - { from: S, rate: mu * S }
  - { from: E, rate: mu * E }
  - { from: I, rate: mu * I }
  - { from: R, rate: mu * R }
outcomes:
  infections: { value: beta * S * I / N, label: Infections, unit: people }
  cases: { value: gamma * E + beta * E * I / N, label: Cases, unit: people }
  deaths: { value: 0, label: TB deaths, unit: people }
  recoveries: { value: kappa * E + tau * I, label: Recoveries, unit: people }
levers:
  vaccination: eta
  chemoprophylaxis: kappa
  treatment: tau
