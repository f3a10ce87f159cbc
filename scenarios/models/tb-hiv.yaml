# The model behind "tbplan init --country". A country's study replaces every value of the illustrative country, and fits
# those that its data can inform. Sources, on github.com; the values were read from each project's model files.
#   WHO     GTB-TME/gtbreport2024: the dynamic model of the Global Tuberculosis Report 2024
#   TBVax   lshtm-tbmg/tbvax-pub: the London School of Hygiene & Tropical Medicine's model
#   Monash  vlbui/tbdynamics: Monash University's model
format: 1
name: TB by age, with HIV and rifampicin resistance
citation: >-
  Written for tbplan, after the models of WHO, the London School of Hygiene & Tropical Medicine and Monash
  University.
timeUnit: year
strata:
  age:
    members: [0-14, 15-54, 55+]
    ageing: [growingUp, growingOld]
states:
  S:
    value: neverInfected * (startPeople - F - A - I - H - D - T - R)
    label: Susceptible
    unit: people
  F:
    value: recentShare * startPeople
    label: Recently infected
    unit: people
  L:
    value: (1 - neverInfected) * (startPeople - F - A - I - H - D - T - R)
    label: Infected long ago
    unit: people
  A:
    value: (1 - startHivShare) * startCasesByAge / onset
    label: Subclinical TB
    unit: people
  I:
    value: onset * A / (startCare + selfCure + tbDeath)
    label: Clinical TB
    unit: people
  H:
    value: startHivShare * startCasesByAge / (startCare + hivDeath)
    label: TB with HIV
    unit: people
  D:
    value: resistance * wrongDrugs * startCare * (I + H) / (selfCure + tbDeath)
    label: Resistant TB that treatment has not cured
    unit: people
  T:
    value: startCare * (I + H) * treatmentTime
    label: On treatment
    unit: people
  R:
    value: 0.8 * startCasesByAge / recovery
    label: Recently recovered
    unit: people
  # P overlaps the other states: the vaccine is given whatever a person's infection, so P / N of each is protected.
  P:
    value: 0
    label: Protected by an adult vaccine
    unit: people
infected: [F, L, A, I, H, D, T, R]
parameters:
  # Demography
  startPeople:
    by: age
    value: [3.5e6, 5.4e6, 1.1e6]
    label: Population at the start
    unit: people
    source: "Assumption: an illustrative country"
  people:
    value: startPeople
    label: Population to follow
    unit: people
  following:
    value: 1
    label: Speed at which the population is followed
    unit: per year
    source: "Assumption: it stands for migration, and for the error of wide age groups"
  births:
    value: 2.4e5
    label: Births
    unit: people per year
    source: "Assumption: an illustrative country"
  growingUp:
    value: 0.064
    label: Ageing at 15
    unit: per year
    source: "Assumption: an illustrative country"
  growingOld:
    value: 0.018
    label: Ageing at 55
    unit: per year
    source: "Assumption: an illustrative country"
  mu:
    by: age
    value: [0.004, 0.005, 0.04]
    label: Death from all causes
    unit: per year
    source: "Assumption: an illustrative country"
  adult:
    by: age
    value: [0, 1, 1]
    label: Aged 15 or more
    source: By definition

  # Infection
  beta:
    value: 7
    label: Infections caused by a clinical case
    unit: per year
    source: Assumption
  mixing:
    by: [age, age]
    value:
      - [0.39, 0.5, 0.1]
      - [0.65, 0.83, 0.17]
      - [0.65, 0.83, 0.17]
    label: Contacts, as a share of a younger adult's with adults
    source: "Assumption: in proportion to numbers, and 0.6 as many for children"
  silentSpread:
    value: 0.8
    label: Infectiousness of subclinical TB
    unit: share
    source: TBVax
  hivSpread:
    value: 0.5
    label: Infectiousness of TB with HIV
    unit: share
    source: Assumption
  reinfection:
    value: 0.25
    label: Risk of reinfection
    unit: share
    source: Within TBVax's 0.15 to 0.4

  # Disease
  settling:
    value: 0.872
    label: Recent infection becoming remote
    unit: per year
    source: WHO
  adultEarly:
    value: 0.0826
    label: Adults' early disease
    unit: per year
    source: WHO
  childRisk:
    value: 1
    label: Children's early disease, against adults'
    source: "Assumption: about Monash's risk after BCG"
  early: adultEarly * (adult + (1 - adult) * childRisk)
  late:
    value: 0.001
    label: Reactivation
    unit: per year
    source: Between WHO's 0.0006 and Monash's 0.0012
  riskTrend:
    value: 1
    label: Progression to disease, against the start
    source: "Assumption: no change in nutrition, diabetes or smoking"
  onset:
    value: 1.3
    label: Onset of symptoms
    unit: per year
    source: "Assumption: half of prevalent TB is subclinical, as in TBVax"
  selfCure:
    value: 1/6
    label: Self-cure
    unit: per year
    source: WHO
  tbDeath:
    value: 1/6
    label: Death from untreated TB
    unit: per year
    source: WHO
  relapse:
    value: 0.032
    label: Relapse
    unit: per year
    source: WHO
  recovery:
    value: 0.5
    label: End of the risk of relapse
    unit: per year
    source: "Assumption: it lasts two years"

  # HIV is not transmitted here: its prevalence and its treatment are inputs.
  hiv:
    value: 0.02
    label: HIV prevalence at ages 15 to 49
    unit: share
    source: "Assumption: an illustrative country"
  art:
    value: 0
    label: Antiretroviral coverage
    unit: share
    source: "Assumption: an illustrative country"
  hivByAge:
    by: age
    value: [0.15, 1, 0.4]
    label: HIV prevalence, against ages 15 to 49
    source: Assumption
  hivRisk:
    value: 20
    label: Risk of TB with untreated HIV, against none
    source: Assumption
  artRisk:
    value: 0.35
    label: Risk of TB that remains on antiretrovirals
    unit: share
    source: Assumption
  hivDeath:
    value: 0.8
    label: Death from untreated TB with untreated HIV
    unit: per year
    source: Assumption
  artDeath:
    value: 0.5
    label: Risk of that death that remains on antiretrovirals
    unit: share
    source: Assumption

  # Treatment. Rifampicin resistance is a fixed share of patients.
  treatmentTime:
    value: 0.5
    label: Length of treatment
    unit: years
    source: WHO, TBVax and Monash
  success:
    value: 0.87
    label: First-line success
    unit: share
    source: "Assumption: an illustrative country"
  fatality:
    value: 0.04
    label: Death in first-line treatment
    unit: share
    source: "Assumption: an illustrative country"
  resistance:
    value: 0.03
    label: Rifampicin resistance
    unit: share
    source: "Assumption: an illustrative country"
  resistantSuccess:
    value: 0.68
    label: Second-line success
    unit: share
    source: "Assumption: an illustrative country"
  resistantFatality:
    value: 0.13
    label: Death in second-line treatment
    unit: share
    source: "Assumption: an illustrative country"
  dueToTb:
    value: 0.5
    label: Deaths in treatment that are due to TB
    unit: share
    source: Assumption
  stillIll:
    value: 0.5
    label: Still ill after unsuccessful treatment
    unit: share
    source: Assumption
  wrongDrugs:
    value: 0.6
    label: Resistant patients still ill after first-line drugs
    unit: share
    source: Assumption
  reported:
    value: 1
    label: Notifications for each patient treated
    source: "Assumption: an illustrative country"

  # What programmes change
  gamma:
    value: 1.2
    label: Diagnosis of clinical TB
    unit: per year
    source: "Assumption: an illustrative country"
  offBudget:
    value: 0.1
    label: Diagnosis that the TB budget does not pay for
    unit: share
    source: Assumption
  budgetCare:
    value: 1 - offBudget
    label: Diagnosis that the budget pays for, against all at present
  recognised:
    value: 0.5
    label: Resistant patients given second-line drugs
    unit: share
    source: "Assumption: an illustrative country"
  sigma:
    value: 0
    label: Finding by screening of adults
    unit: per year
    source: "Assumption: none"
  tau:
    value: 0
    label: Preventive cure of recent infection
    unit: per year
    source: "Assumption: none"
  contactsProtected:
    value: 0
    label: Household contacts protected by preventive treatment
    unit: share
    source: "Assumption: none"
  hivProtected:
    value: 0
    label: TB on antiretrovirals that preventive treatment averts
    unit: share
    source: "Assumption: none"
  nu:
    value: 0
    label: Vaccination of adults
    unit: per year
    source: "Assumption: none"
  household:
    value: 1.5
    label: Household contacts for each notified patient
    unit: people
    source: "Assumption: an illustrative country"
  recentContacts:
    value: 0.25
    label: Contacts who are recently infected
    unit: share
    source: Assumption
  riskGroup:
    value: 0.25
    label: Adults at high risk
    unit: share
    source: Assumption
  courseLasts:
    value: 5
    label: Protection by a preventive course with HIV
    unit: years
    source: Assumption
  efficacy:
    value: 0.5
    label: Adult vaccine's protection from disease
    unit: share
    source: "Assumption: no such vaccine is licensed"
  waning:
    value: 0.1
    label: Waning of the adult vaccine
    unit: per year
    source: "Assumption: it lasts ten years"

  # Burden
  disability:
    value: 0.333
    label: Disability weight of clinical TB
    unit: share
    source: Global Burden of Disease, from secondary sources
  yearsLost:
    by: age
    value: [27.5, 22, 12]
    label: Years lost to a death
    unit: years
    source: "Assumption: an illustrative country"

  # A region has its part of the population, and its own factors. For a whole country, all are 1.
  share:
    value: 1
    label: Part of the population that is here
    unit: share
    source: By definition
  regionRisk:
    value: 1
    label: Progression here, against the country's
    source: By definition
  regionSpread:
    value: 1
    label: Transmission here, against the country's
    source: By definition

  # The start: roughly where a steady epidemic would have led. Progression is scaled so that it has these cases.
  startCases:
    value: 2.5e4
    label: Cases at the start
    unit: people per year
    source: "Assumption: an illustrative country"
  startCare:
    value: 1.2
    label: Diagnosis at the start
    unit: per year
    source: "Assumption: an illustrative country"
  startHiv:
    value: 0.02
    label: HIV prevalence at the start
    unit: share
    source: "Assumption: an illustrative country"
  exposure:
    by: age
    value: [7, 28, 60]
    label: Years of exposure so far
    unit: years
    source: "Assumption: mean age, less for childhood"
  startHivFactor: 1 + startHiv * hivByAge * (hivRisk - 1)
  startHivShare: startHiv * hivByAge * hivRisk / startHivFactor
  infectiousYears: >-
    (1 - startHivShare) * (silentSpread / onset + 1 / (startCare + selfCure + tbDeath))
    + startHivShare * hivSpread / (startCare + hivDeath)
  startForce: beta * mix(mixing, adult * infectiousYears * startHivFactor) * 0.9 * startCases / sum(adult * startHivFactor * startPeople)
  neverInfected: exp(-startForce * exposure)
  recentShare: startForce * (neverInfected + reinfection * (1 - neverInfected)) / (settling + early * startHivFactor)
  # The last term keeps the shares by age defined where there is no transmission.
  startWeight: (early * recentShare + late * (1 - neverInfected) + 1e-15) * startHivFactor * startPeople
  startCasesByAge: startCases * startWeight / sum(startWeight)
  startRisk: (1 - 0.8 * relapse / recovery) * startCases / sum(startWeight)
definitions:
  N:
    value: S + F + L + A + I + H + D + T + R
    label: Population
    unit: people
  prevalent:
    value: A + I + H + D
    label: People with untreated TB
    unit: people
  force:
    value: beta * regionSpread * mix(mixing, adult * (silentSpread * A + I + hivSpread * H + D) / N)
    label: Risk of infection
    unit: per year
  incidence:
    value: 1e5 * sum(cases) / sum(N)
    label: Cases per 100,000 a year
  dalys:
    value: disability * (I + H + D) + yearsLost * deaths
    label: DALYs
  leaving: mu + following * (1 - share * people / N)

  # Progression, among those without HIV and those with it
  progression: startRisk * riskTrend * regionRisk * (1 - efficacy * P / N)
  withoutHiv: 1 - hiv * hivByAge
  withHiv: hiv * hivByAge * hivRisk * (1 - art + art * artRisk * (1 - hivProtected))
  hivMortality: hivDeath * (1 - art + art * artDeath)

  # Care, and how treatment ends
  careRate: gamma * (offBudget + budgetCare)
  dying: dueToTb * (fatality + resistance * recognised * (resistantFatality - fatality))
  failing: (1 - resistance) * stillIll * (1 - success - fatality)
  uncured: resistance * ((1 - recognised) * wrongDrugs + recognised * stillIll * (1 - resistantSuccess - resistantFatality))
  # A billionth of the people keeps the rate defined where nobody is recently infected.
  preventionRate: tau + contactsProtected * recentContacts * householdContacts / sum(F + 1e-9 * N, age)

  # Whom a programme could reach in a year
  resistantPatients:
    value: resistance * sum(notified, age)
    label: Patients with rifampicin resistance
    unit: people per year
  adultsAtRisk:
    value: riskGroup * sum(adult * N, age)
    label: Adults to screen
    unit: people per year
  householdContacts:
    value: household * sum(notified, age)
    label: Household contacts
    unit: people per year
  dueOnArt:
    value: art * hiv * sum(hivByAge * N, age) / courseLasts
    label: People on antiretrovirals who are due a preventive course
    unit: people per year
  unvaccinated:
    value: sum(adult * (N - P), age)
    label: Adults without the vaccine
    unit: people per year
flows:
  - to: S[0-14]
    rate: share * births
  - from: S
    to: F
    rate: force * S
    infection: true
  - from: L
    to: F
    rate: reinfection * force * L
  - from: R
    to: F
    rate: reinfection * force * R
  - from: F
    to: L
    rate: (settling + preventionRate) * F
  - from: F
    to: A
    rate: progression * withoutHiv * early * F
  - from: L
    to: A
    rate: progression * withoutHiv * late * L
  - from: F
    to: H
    rate: progression * withHiv * early * F
  - from: L
    to: H
    rate: progression * withHiv * late * L
  - from: R
    to: A
    rate: relapse * R
  - from: A
    to: I
    rate: onset * A
  - from: A
    to: T
    rate: adult * sigma * A
  - from: I
    to: T
    rate: (careRate + adult * sigma) * I
  - from: H
    to: T
    rate: (careRate + adult * sigma) * H
  - from: I
    to: R
    rate: selfCure * I
  - from: D
    to: R
    rate: selfCure * D
  - from: T
    to: I
    rate: failing * T / treatmentTime
  - from: T
    to: D
    rate: uncured * T / treatmentTime
  - from: T
    to: R
    rate: (1 - failing - uncured - dying) * T / treatmentTime
  - from: R
    to: L
    rate: recovery * R
  - to: P
    rate: adult * nu * (N - P)
  - from: P
    rate: (leaving + waning) * P
  - from: S
    rate: leaving * S
  - from: F
    rate: leaving * F
  - from: L
    rate: leaving * L
  - from: A
    rate: leaving * A
  - from: R
    rate: leaving * R
  - from: I
    rate: (leaving + tbDeath) * I
  - from: H
    rate: (leaving + hivMortality) * H
  - from: D
    rate: (leaving + tbDeath) * D
  - from: T
    rate: (leaving + dying / treatmentTime) * T
outcomes:
  infections:
    value: force * (S + reinfection * (L + R))
    label: Infections
    unit: people
  cases:
    value: progression * (withoutHiv + withHiv) * (early * F + late * L) + relapse * R
    label: Cases
    unit: people
  hivCases:
    value: progression * withHiv * (early * F + late * L)
    label: Cases with HIV
    unit: people
  deaths:
    value: tbDeath * (I + D) + hivMortality * H + dying * T / treatmentTime
    label: TB deaths
    unit: people
  treated:
    value: careRate * (I + H) + adult * sigma * (A + I + H)
    label: Patients treated
    unit: people
  notified:
    value: reported * treated
    label: Notifications
    unit: people
levers:
  vaccination: nu
  chemoprophylaxis: tau
  treatment: gamma
