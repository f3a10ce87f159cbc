format: 1
name: SITR, TB with a treatment stage in Makassar
citation: >-
  S. Side, W. Sanusi and N. F. Setiawan (2016), Analisis dan simulasi model SITR pada penyebaran penyakit
  tuberkulosis di Kota Makassar.
timeUnit: month
states:
  S: { value: 3361/11506, label: Susceptible, unit: share of N }
  I: { value: 3361/11506, label: Infectious, unit: share of N }
  T: { value: 3361/11506, label: In treatment, unit: share of N }
  R: { value: 1423/11506, label: Recovered, unit: share of N }
infected: [I]
parameters:
  N: { value: 1, label: Population, source: Side et al. }
  b: { value: 0.45, label: Births, unit: per month, source: Side et al. }
  mu: { value: 0.95, label: Natural death, unit: per month, source: Side et al. }
  beta: { value: 0.75, label: Transmission, unit: per month, source: Side et al. }
  alpha: { value: 0.3, label: Start of treatment, unit: per month, source: Side et al. }
  gamma: { value: 1, label: Cure, unit: per month, source: Side et al. }
  eta: { value: 0, label: Vaccination, unit: share of births, source: Added; 0 gives the published model }
  tau: { value: 0, label: Chemoprophylaxis, unit: share of infections, source: Added; 0 gives the published model }
definitions:
  prevalent: { value: I + T, label: People with active TB, unit: share of N }
flows:
  - { to: S, rate: (1 - eta) * b * N }
  - { to: R, rate: eta * b * N }
  - { from: S, to: I, rate: (1 - tau) * beta * I * S / N, infection: true }
  - { from: S, to: R, rate: tau * beta * I * S / N }
  - { from: I, to: T, rate: alpha * I }
  - { from: T, to: R, rate: gamma * T }
  - { from: S, rate: mu * S }
  - { from: I, rate: mu * I }
  - { from: T, rate: mu * T }
  - { from: R, rate: mu * R }
outcomes:
  infections: { value: beta * I * S / N, label: Infections, unit: share of N }
  cases: { value: (1 - tau) * beta * I * S / N, label: Cases, unit: share of N }
  deaths: { value: 0, label: TB deaths, unit: share of N }
  recoveries: { value: tau * beta * I * S / N + gamma * T, label: Recoveries, unit: share of N }
levers:
  vaccination: eta
  chemoprophylaxis: tau
  treatment: alpha
