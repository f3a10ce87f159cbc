extends: calibration/fitted.yaml
name: Status quo
study: TB in Indonesia, 2025 to 2075
description: >-
  An illustration of the tool, not policy advice. The model is fitted to WHO's estimates for 2010 to 2019 and then run on
  as if COVID-19 had not happened. WHO's figures for 2023 (387 cases per 100,000 and 131,000 deaths) are about a third
  above it, so it understates both the burden and the effort that the targets need. Incidence counts progression from
  latent infection, and every latent infection is taken to be equally likely to progress.
time: # ten years of decisions, judged over fifty
  end: 2075
parameters:
  dosePrice:
    value: 1.42
    label: A BCG dose with delivery
    unit: USD
    source: "0.12 and 1.30: github.com/Debebe/Bbuff, and Portnoy et al. (2020)"
  coursePrice:
    value: 108.28
    label: A preventive course
    unit: USD
    source: "50 for drugs and 58.28 for visits: modelled costs for 2023, github.com/Debebe/Bbuff"
  curePrice:
    value: 283.78
    label: First-line treatment
    unit: USD
    source: Modelled costs for 2023, github.com/Debebe/Bbuff
  resistantPrice:
    value: 2476.38
    label: Treatment of resistant TB
    unit: USD
    source: Modelled costs for 2023, github.com/Debebe/Bbuff
  testPrice: { value: 10, label: Price of a test for latent infection, unit: USD, source: Assumption }
  findingPrice:
    value: 1
    label: Active case finding
    unit: USD a head a year
    source: "Assumption: for a cure rate higher by 1, and rising with the square"
  presentCure: { label: Cure without active case finding, unit: per year }
  protection: { value: 0.5, label: Protection by BCG, unit: share, source: Assumption }
  disability:
    value: 0.333
    label: Disability weight of active TB
    source: Global Burden of Disease, from secondary sources
  yearsLost: { value: 20, label: Years lost to a death, unit: years, source: Assumption }
definitions:
  dalys: disability * prevalent + yearsLost * deaths
economics:
  currency: USD
  discount: 0.03
  threshold: 1000 # an assumption
  burden: dalys
  costs:
    vaccination: dosePrice * lambda * eta / protection
    chemoprophylaxis: tau * (testPrice * N + coursePrice * E)
    treatment: curePrice * gamma * I + findingPrice * N * (gamma - presentCure)^2
    second-line treatment: resistantPrice * delta * D
uncertainty: # drawn beside the posterior, which fitted.yaml brings
  rho: { distribution: gamma, sd: 0.02, source: Assumption }
  coursePrice: { distribution: gamma, sd: 26.79, source: "github.com/Debebe/Bbuff, for the visits" }
  curePrice: { distribution: gamma, sd: 45.41, source: github.com/Debebe/Bbuff }
  resistantPrice: { distribution: gamma, sd: 165.16, source: github.com/Debebe/Bbuff }
  testPrice: { distribution: gamma, sd: 4, source: Assumption }
  findingPrice: { distribution: gamma, sd: 0.4, source: Assumption }
  disability: { distribution: beta, sd: 0.059, source: From the published range of 0.224 to 0.454 }
