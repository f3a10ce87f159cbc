name: Status quo
study: Vaccination, chemoprophylaxis and treatment against drug-resistant TB
description: >-
  The paper's low intervention. Every price, the years of life lost and the threshold are illustrative, not
  estimates.
model: seidr
time:
  start: 2025
  end: 2045
parameters:
  threshold: { value: 300, label: Threshold, unit: USD per DALY, source: Illustrative }
  dosePrice: { value: 60, label: Price of vaccinating a newborn, unit: USD, source: Illustrative }
  coursePrice: { value: 1000, label: Price of finding and treating a latent infection, unit: USD, source: Illustrative }
  curePrice: { value: 150, label: Price of a first-line cure, unit: USD, source: Illustrative }
  findingPrice: { value: 40, label: Price of active case finding, unit: USD a head a year, source: Illustrative }
  resistantPrice: { value: 1000, label: Price of a second-line cure, unit: USD, source: Illustrative }
  yearsLost: { value: 20, label: Years lost to a death, unit: years, source: Illustrative }
definitions:
  dalys: 0.333 * prevalent + yearsLost * deaths
economics:
  currency: USD
  discount: 0.03
  threshold: threshold
  burden: dalys
  costs: # each further person costs more to reach than the last
    vaccination: dosePrice * eta * lambda * (1 + 2 * eta)
    chemoprophylaxis: coursePrice * tau * E * (1 + 5 * tau)
    treatment: curePrice * gamma * I + findingPrice * N * (gamma - 0.5)^2
    second-line treatment: resistantPrice * delta * D
objective: # what is optimised is what is compared
  running: cost + threshold * dalys
  discount: 0.03
uncertainty:
  beta: { distribution: lognormal, sd: 2.5e-8 }
  epsilon: { distribution: gamma, sd: 0.04 }
  sigma: { distribution: gamma, sd: 0.07 }
  dosePrice: { distribution: gamma, sd: 15 }
  coursePrice: { distribution: gamma, sd: 250 }
  resistantPrice: { distribution: gamma, sd: 150 }
