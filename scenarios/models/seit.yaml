format: 1
name: SEIT, one strain with reinfection of the treated
citation: >-
  A. S. Awalluddin, Dinamika epidemik tuberculosis (TB) pada model satu strain. The paper gives no numbers; those
  here are illustrative.
timeUnit: year
states:
  S: { value: 7e5, label: Susceptible, unit: people }
  E: { value: 2e5, label: Exposed, unit: people }
  I: { value: 5e3, label: Infectious, unit: people }
  T: { value: 9.5e4, label: Treated, unit: people }
infected: [E, I]
parameters:
  Lambda: { value: 15000, label: Recruitment, unit: people per year, source: Illustrative }
  beta_s: { value: 0.1, label: Infection of the susceptible, unit: per contact, source: Illustrative }
  beta_t: { value: 0.1, label: Infection of the treated, unit: per contact, source: Illustrative }
  c: { value: 60, label: Contacts, unit: per year, source: Illustrative }
  mu: { value: 1/70, label: Natural death, unit: per year, source: Illustrative }
  k: { value: 0.02, label: Progression, unit: per year, source: Illustrative }
  d: { value: 0.1, label: Death from TB, unit: per year, source: Illustrative }
  r_e: { value: 0.02, label: Chemoprophylaxis, unit: per year, source: Illustrative }
  r_i: { value: 0.8, label: Cure, unit: per year, source: Illustrative }
  eta: { value: 0, label: Vaccination, unit: share of recruits, source: Added; 0 gives the published model }
definitions:
  N: { value: S + E + I + T, label: Population, unit: people }
  prevalent: { value: I, label: People with active TB, unit: people }
flows:
  - { to: S, rate: (1 - eta) * Lambda }
  - { to: T, rate: eta * Lambda }
  - { from: S, to: E, rate: beta_s * c * S * I / N, infection: true }
  - { from: T, to: E, rate: beta_t * c * T * I / N, infection: true }
  - { from: E, to: I, rate: k * E }
  - { from: E, to: T, rate: r_e * E }
  - { from: I, to: T, rate: r_i * I }
  - { from: S, rate: mu * S }
  - { from: E, rate: mu * E }
  - { from: I, rate: (mu + d) * I }
  - { from: T, rate: mu * T }
outcomes:
  infections: { value: (beta_s * S + beta_t * T) * c * I / N, label: Infections, unit: people }
  cases: { value: k * E, label: Cases, unit: people }
  deaths: { value: d * I, label: TB deaths, unit: people }
  recoveries: { value: r_e * E + r_i * I, label: Recoveries, unit: people }
levers:
  vaccination: eta
  chemoprophylaxis: r_e
  treatment: r_i
