# A district of a million people. All values are illustrative.
format: 1
name: A district with TB
timeUnit: year
states:
  S: { value: 6.9e5, label: Susceptible, unit: people }
  E: { value: 3e5, label: Latently infected, unit: people }
  I: { value: 4000, label: Active TB, unit: people }
  R: { value: 6000, label: Recovered, unit: people }
infected: [E, I]
parameters:
  births: { value: 14000, label: Births, unit: people per year, source: Illustrative }
  beta: { value: 9, label: Transmission, unit: per year, source: Illustrative }
  fast: { value: 0.08, label: Infections that lead straight to disease, unit: share, source: Illustrative }
  k: { value: 0.0045, label: Reactivation, unit: per year, source: Illustrative }
  mu: { value: 0.014, label: Death from other causes, unit: per year, source: Illustrative }
  alpha: { value: 0.15, label: Death from TB, unit: per year, source: Illustrative }
  selfCure: { value: 0.15, label: Self-cure, unit: per year, source: Illustrative }
  gamma: { value: 0, label: Cure without any programme, unit: per year, source: Illustrative }
definitions:
  N: { value: S + E + I + R, label: Population, unit: people }
  prevalent: { value: I, label: People with active TB, unit: people }
  force: beta * I / N
flows:
  - { to: S, rate: births }
  - { from: S, to: E, rate: (1 - fast) * force * S, infection: true }
  - { from: S, to: I, rate: fast * force * S, infection: true }
  - { from: E, to: I, rate: k * E }
  - { from: I, to: R, rate: (gamma + selfCure) * I }
  - { from: S, rate: mu * S }
  - { from: E, rate: mu * E }
  - { from: I, rate: (mu + alpha) * I }
  - { from: R, rate: mu * R }
outcomes:
  cases: { value: fast * force * S + k * E, label: Cases, unit: people }
  deaths: { value: alpha * I, label: TB deaths, unit: people }
