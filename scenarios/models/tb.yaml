# Sources, all on github.com. The values were read from each project's model files.
#   WHO     GTB-TME/gtbreport2024: the dynamic model and the data of the Global Tuberculosis Report 2024
#   TBVax   lshtm-tbmg/tbvax-pub: the London School of Hygiene & Tropical Medicine's model, for Indonesia
#   Monash  vlbui/tbdynamics: Monash University's model for Vietnam
#   UN      PPgp/wpp2024: World Population Prospects 2024
# "Fitted" values are rounded from the study "national", for Indonesia in 2000.
format: 1
name: TB by age, with fast and slow latency, subclinical disease and treatment
citation: >-
  Written for tbplan, after the models of WHO, the London School of Hygiene & Tropical Medicine and Monash
  University.
timeUnit: year
strata:
  age: # 1/55 is an assumption: at 1/40 too many grow old, since each cohort is larger than the last
    members: [0-4, 5-14, 15-54, 55+]
    ageing: [1/5, 1/10, 1/55]
states:
  S: { value: (1 - bcgShare) * neverInfected * (people - F - A - I - T - R), label: Susceptible, unit: people }
  V: { value: bcgShare * neverInfected * (people - F - A - I - T - R), label: "Susceptible, with BCG", unit: people }
  F: { value: recentShare * people, label: Recently infected, unit: people }
  L: { value: (1 - neverInfected) * (people - F - A - I - T - R), label: Infected long ago, unit: people }
  A: { value: pastCases / onset, label: Subclinical TB, unit: people }
  I: { value: pastCases / (gamma + selfCure + tbDeath), label: Clinical TB, unit: people }
  T: { value: gamma * I * treatmentTime, label: On treatment, unit: people }
  R: { value: 0.8 * pastCases / recovery, label: Recently recovered, unit: people }
  # P overlaps the other states: the vaccine is given whatever a person's infection, so P / N of each is protected.
  P: { value: 0, label: Protected by an adult vaccine, unit: people }
infected: [F, L, A, I, T, R]
parameters:
  # Demography
  people:
    by: age
    value: [22.83e6, 43.73e6, 125.49e6, 24.03e6]
    label: Population at the start
    unit: people
    source: UN, Indonesia in 2000
  births: { value: 4.69e6, label: Births, unit: people per year, source: "UN, Indonesia in 2000" }
  birthShare:
    value: 1
    label: Part of the births that is here
    unit: share
    source: By definition; less than 1 in a province
  mu:
    by: age
    value: [0.0051, 0.00054, 0.003, 0.0367]
    label: Death from other causes
    unit: per year
    source: UN, Indonesia in 2015 to 2020, all causes
  adult: { by: age, value: [0, 0, 1, 1], label: Aged 15 or more, source: By definition }
  contacts:
    by: [age, age]
    value:
      - [1.91, 1.93, 5.38, 1.1]
      - [0.97, 9.15, 6.41, 1.04]
      - [0.79, 1.87, 11.24, 1.6]
      - [0.64, 1.21, 6.33, 2.05]
    label: Contacts
    unit: per day
    source: "Prem et al. (2021), Indonesia, merged: github.com/kieshaprem/synthetic-contact-matrices"

  # Infection
  beta: { value: 0.72, label: Transmission, unit: per daily contact per year, source: Fitted }
  infectious:
    by: age
    value: [0, 0.1, 1, 1]
    label: Infectiousness by age
    source: "Assumption: children are barely infectious"
  silentSpread: { value: 0.8, label: Infectiousness of subclinical TB, unit: share, source: TBVax }
  bcgRisk: { by: age, value: [0.3, 0.3, 1, 1], label: Risk of infection after BCG, unit: share, source: Monash }
  reinfection: { value: 0.25, label: Risk of reinfection, unit: share, source: "Within TBVax's 0.15 to 0.4" }

  # Disease
  settling: { value: 0.872, label: Recent infection becoming remote, unit: per year, source: WHO }
  fastOdds:
    by: age
    value: [0.55, 0.225, 0.0947, 0.0947]
    label: Odds of early disease
    source: Monash for children, WHO for adults
  childRisk: { value: 1.5, label: Factor on children's early disease, source: Fitted }
  adultRisk: { value: 1.15, label: Factor on adults' early disease, source: Fitted }
  early:
    value: settling * fastOdds * (adult * adultRisk + (1 - adult) * childRisk)
    label: Early disease
    unit: per year
  late: { value: 0.0026, label: Reactivation, unit: per year, source: Fitted }
  localRisk:
    value: 1
    label: Factor on all progression to disease
    source: By definition; above 1 where HIV or undernutrition is common
  onset: { value: 1.5, label: Onset of symptoms, unit: per year, source: Fitted }
  selfCure: { value: 1/6, label: Self-cure, unit: per year, source: WHO }
  tbDeath: { value: 0.18, label: Death from untreated TB, unit: per year, source: Fitted }
  relapse: { value: 0.032, label: Relapse, unit: per year, source: WHO }
  recovery: { value: 0.5, label: End of the risk of relapse, unit: per year, source: "Assumption: it lasts two years" }

  # Treatment. Rifampicin resistance is a fixed share of patients, with its own outcome and price.
  treatmentTime: { value: 0.5, label: Length of treatment, unit: years, source: "WHO, TBVax and Monash" }
  success: { value: 0.866, label: First-line success, unit: share, source: "WHO, Indonesia's cohort of 2022" }
  fatality:
    value: 0.036
    label: Death in first-line treatment
    unit: share
    source: WHO, Indonesia's cohort of 2022
  resistance: { value: 0.027, label: Rifampicin resistance, unit: share, source: "WHO, Indonesia in 2023" }
  recognised:
    value: 0.39
    label: Resistant patients given second-line drugs
    unit: share
    source: "WHO, Indonesia in 2021: 4,774 of about 12,300"
  resistantSuccess: { value: 0.572, label: Second-line success, unit: share, source: "WHO, Indonesia's cohort of 2021" }
  resistantFatality:
    value: 0.166
    label: Death in second-line treatment
    unit: share
    source: WHO, Indonesia's cohort of 2021
  stillIll: { value: 0.5, label: Still ill after unsuccessful treatment, unit: share, source: Assumption }
  secondLine: { value: resistance * recognised, label: Patients on second-line drugs, unit: share }
  succeeding:
    value: (1 - resistance) * success + secondLine * resistantSuccess
    label: Patients treated with success
    unit: share
  dying:
    value: (1 - secondLine) * fatality + secondLine * resistantFatality
    label: Patients who die in treatment
    unit: share
  failing: { value: stillIll * (1 - succeeding - dying), label: Patients who stay ill, unit: share }
  firstLinePrice:
    value: 168.94
    label: Diagnosis and first-line treatment
    unit: USD
    source: "TBVax: 71.91 and 97.03"
  secondLinePrice:
    value: 4425.83
    label: Diagnosis and second-line treatment
    unit: USD
    source: "TBVax: 364.76 and 4,061.07"
  patientPrice:
    value: (1 - secondLine) * firstLinePrice + secondLine * secondLinePrice
    label: Price of a patient
    unit: USD
  reported: { value: 0.8, label: Notifications for each patient treated, source: "Fitted, for 2023" }

  # Interventions
  eta: { value: 0.9, label: BCG, unit: share of births, source: "WHO, Indonesia in 2015 to 2023" }
  tau: { value: 0, label: Preventive cure of recent infection, unit: per year, source: "Assumption: none" }
  gamma: { value: 1.1, label: Diagnosis of clinical TB, unit: per year, source: Fitted }
  sigma: { value: 0, label: Finding by screening of adults, unit: per year, source: "Assumption: none" }
  nu: { value: 0, label: Vaccination of adults, unit: per year, source: "Assumption: none" }
  efficacy:
    value: 0.5
    label: Adult vaccine's protection from disease
    unit: share
    source: "Assumption: no such vaccine is licensed"
  waning: { value: 0.1, label: Waning of the adult vaccine, unit: per year, source: "Assumption: it lasts ten years" }

  # Burden
  disability:
    value: 0.333
    label: Disability weight of clinical TB
    unit: share
    source: Global Burden of Disease, from secondary sources
  yearsLost:
    by: age
    value: [28.4, 27.6, 21.5, 12.1]
    label: Years lost to a death
    unit: years
    source: "Life expectancy at the UN's death rates for Indonesia in 2015 to 2020, discounted at 3%"

  # The start: roughly where a steady risk of infection would have led.
  pastRisk: { value: 0.036, label: Risk of infection before the start, unit: per year, source: Fitted }
  exposure:
    by: age
    value: [0.4, 2.5, 32, 65]
    label: Years at an adult's risk so far
    unit: years
    source: "Assumption: mean age, less for children's fewer contacts and BCG"
  bcgShare: { by: age, value: [0.9, 0.9, 0, 0], label: With BCG at the start, unit: share, source: Assumption }
  neverInfected: { value: exp(-pastRisk * exposure), label: Never infected at the start, unit: share }
  recentShare:
    value: pastRisk * ((1 - bcgShare + bcgShare * bcgRisk) * neverInfected + reinfection * (1 - neverInfected)) / (settling + early)
    label: Recently infected at the start
    unit: share
  pastCases:
    value: (early * recentShare + late * (1 - neverInfected)) * people
    label: Cases before the start
    unit: people per year
definitions:
  N: { value: S + V + F + L + A + I + T + R, label: Population, unit: people }
  prevalent: { value: A + I, label: People with untreated TB, unit: people }
  force:
    value: beta * mix(contacts, infectious * (silentSpread * A + I) / N)
    label: Risk of infection
    unit: per year
  progression: localRisk * (1 - efficacy * P / N)
  notified:
    value: reported * careRate * I + adult * screeningRate * prevalent
    label: Notifications
    unit: people per year
  incidence: { value: 1e5 * sum(cases) / sum(N), label: "Cases per 100,000 a year" }
  dalys: { value: disability * I + yearsLost * deaths, label: DALYs }
  # A scenario may replace these four, to make them follow from money.
  careRate: gamma
  screeningRate: sigma
  preventionRate: tau
  vaccineRate: nu
flows:
  - { to: "S[0-4]", rate: (1 - eta) * birthShare * births }
  - { to: "V[0-4]", rate: eta * birthShare * births }
  - { from: S, to: F, rate: force * S, infection: true }
  - { from: V, to: F, rate: bcgRisk * force * V, infection: true }
  - { from: L, to: F, rate: reinfection * force * L }
  - { from: R, to: F, rate: reinfection * force * R }
  - { from: F, to: L, rate: (settling + preventionRate) * F }
  - { from: F, to: A, rate: progression * early * F }
  - { from: L, to: A, rate: progression * late * L }
  - { from: R, to: A, rate: relapse * R }
  - { from: A, to: I, rate: onset * A }
  - { from: A, to: T, rate: adult * screeningRate * A }
  - { from: I, to: T, rate: (careRate + adult * screeningRate) * I }
  - { from: I, to: R, rate: selfCure * I }
  - { from: T, to: I, rate: failing * T / treatmentTime }
  - { from: T, to: R, rate: (1 - failing - dying) * T / treatmentTime }
  - { from: R, to: L, rate: recovery * R }
  - { to: P, rate: adult * vaccineRate * (N - P) }
  - { from: P, rate: (mu + waning) * P }
  - { from: S, rate: mu * S }
  - { from: V, rate: mu * V }
  - { from: F, rate: mu * F }
  - { from: L, rate: mu * L }
  - { from: A, rate: mu * A }
  - { from: I, rate: (mu + tbDeath) * I }
  - { from: T, rate: (mu + dying / treatmentTime) * T }
  - { from: R, rate: mu * R }
outcomes:
  infections: { value: force * (S + bcgRisk * V + reinfection * (L + R)), label: Infections, unit: people }
  cases: { value: progression * (early * F + late * L) + relapse * R, label: Cases, unit: people }
  deaths: { value: tbDeath * I + dying * T / treatmentTime, label: TB deaths, unit: people }
  resistantCases: { value: resistance * cases, label: Resistant cases, unit: people }
  recoveries:
    value: preventionRate * F + selfCure * I + (1 - failing - dying) * T / treatmentTime
    label: Recoveries
    unit: people
levers: { vaccination: eta, chemoprophylaxis: tau, treatment: gamma }
