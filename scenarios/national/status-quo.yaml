extends: calibration/provinces.yaml
name: Status quo
study: TB in Indonesia's 38 provinces, with decisions for 2026 to 2035
description: >-
  The status quo spends USD 178 million a year, as in 2023. The model follows WHO's estimates for 2000 to 2023, and each
  province starts from its own estimated cases and detection. This is an independent study from public data, which the
  national programme has not reviewed.
time: { end: 2050 }
parameters:
  # The decisions: what each province spends on each programme, for each resident of 2024.
  care: { value: presentCare, label: Routine diagnosis and treatment, unit: USD a head a year }
  screening: { value: 0, label: Screening of adults, unit: USD a head a year, source: None is reported apart }
  prevention: { value: presentPrevention, label: Preventive treatment of contacts, unit: USD a head a year }
  vaccine: { value: 0, label: Adult vaccine, unit: USD a head a year, source: None is licensed }

  presentSpending: { value: 177.6e6, label: Present spending, unit: USD a year, source: "WHO, spent in 2023" }
  spentOnPrevention:
    value: 5.1e6
    label: Present spending on prevention
    unit: USD a year
    source: WHO's 35,649 courses in 2023, at the price below
  patientShare: notifications / sum(notifications) # no spending by province was found, so it is taken to follow patients
  presentCare: (presentSpending - spentOnPrevention) * patientShare / residents
  presentPrevention: spentOnPrevention * patientShare / residents
  overhead:
    value: 0.24
    label: Management of the programme
    unit: share
    source: "WHO: 23% of spending in 2023, 24% of the need for 2026"

  findingPrice:
    value: 200
    label: Price of finding one more patient in routine care
    unit: USD
    source: "Assumption: no price for case finding was found"
  screeningPrice:
    value: 6
    label: Price of screening an adult
    unit: USD
    source: "Assumption: no price for screening was found"
  screeningYield:
    value: 2
    label: Yield of screening against prevalence
    source: "Assumption: the first to be screened have three times the risk, and two in three cases are found"
  screeningCeiling: { value: 0.7, label: Fastest finding by screening, unit: per year, source: Assumption }
  coursePrice:
    value: 108.28
    label: Price of a preventive course
    unit: USD
    source: "50 for drugs and 58.28 for visits: modelled costs for 2023, github.com/Debebe/Bbuff"
  household: { value: 4.8, label: Household contacts of a patient, unit: people, source: "WHO, Indonesia in 2019" }
  contactCeiling: { value: 0.8, label: Contacts who can be reached, unit: share, source: Assumption }
  recentContacts: { value: 0.25, label: Contacts who are recently infected, unit: share, source: Assumption }
  courseEffect:
    value: 0.83
    label: Protection by a preventive course
    unit: share
    source: A hazard ratio of 0.17, as in Dodd's model OCA1
  vaccinePrice:
    value: 12
    label: Price of vaccinating an adult
    unit: USD
    source: "Assumption: two doses at 2.56, and TBVax's 3.44 to deliver each"
  vaccineCeiling: { value: 0.4, label: Fastest vaccination of adults, unit: per year, source: Assumption }
definitions:
  # From money to effect. Each programme nears a ceiling, so every further dollar buys less than the last.
  usable: (1 - overhead) * residents

  # Present spending for each clinical case buys present diagnosis. A further patient costs finding and treatment, or more.
  presentPerCase: usable * presentCare / sum(startI, age)
  response: "min(presentPerCase / (findingPrice + patientPrice) / headroom, log(1 + careOdds))" # no cut takes diagnosis below 0
  careRate: ceiling - (ceiling - gamma) * exp(response * (1 - usable * care / sum(I, age) / presentPerCase))

  # Screening also pays for the treatment of those whom it finds.
  adults: sum(adult * N, age)
  roundPrice: screeningPrice * adults / screeningYield + patientPrice * sum(adult * prevalent, age)
  screeningRate: usable * screening / (roundPrice + usable * screening / screeningCeiling)
  screened: (usable * screening - patientPrice * screeningRate * sum(adult * prevalent, age)) / screeningPrice

  reachable: contactCeiling * household * sum(notified, age)
  courses: usable * prevention / (coursePrice + usable * prevention / reachable)
  preventionRate: courseEffect * recentContacts * courses / sum(F, age)

  unprotected: sum(adult * (N - P), age)
  vaccineRate: usable * vaccine / (vaccinePrice * unprotected + usable * vaccine / vaccineCeiling)
economics:
  currency: USD
  discount: 0.03
  threshold: 1000 # an assumption
  burden: dalys
  costs:
    diagnosis and treatment: care * residents
    screening: screening * residents
    preventive treatment: prevention * residents
    adult vaccine: vaccine * residents
brief:
  plan: Best use of the expected funding
  year: 2035
  targets:
    - { name: "End TB: cases per 100,000 in 2030", value: incidence, at: 2030, max: 0.2 * 325.4 }
    - { name: "End TB: cases per 100,000 in 2035", value: incidence, at: 2035, max: 0.1 * 325.4 }
    - { name: "End TB: deaths in 2030", value: sum(deaths), at: 2030, max: 0.1 * 103888 }
    - { name: "End TB: deaths in 2035", value: sum(deaths), at: 2035, max: 0.05 * 103888 }
  caveats:
    - >-
      No price for case finding was found. The price of one more patient, the price and yield of screening, and how much faster
      diagnosis can get are assumptions, and they drive the answer.
    - Most of the gain comes from the extra money, and about a fifth from moving it. Compare the best use with "shared out as now".
    - >-
      The model fails its one independent test: it has about 460 prevalent cases for each 100,000 adults in 2013, and the
      survey found 759 (590 to 961). If the survey is right, screening finds more than is shown here.
    - No spending or prices by province were found. Spending is taken to follow patients, and remote provinces to cost no more.
    - HIV, support for patients and the spread of drug resistance are left out, though WHO's full need pays for them too.
    - With more money, routine care treats people sooner but has fewer patients, because fewer fall ill.
    - These are the results at the best fit. "tbplan uncertainty" gives their ranges.
groups:
  Price and reach of case finding: [findingPrice, headroom, screeningPrice, screeningYield]
  Prevention: [coursePrice, recentContacts]
  Vaccine: [vaccinePrice, efficacy]
  Natural history: [pastRisk, childRisk, late, onset, tbDeath]
uncertainty: # beside the posterior's draws
  caseLevel: { distribution: lognormal, sd: 0.05, source: "WHO's range for 2023" }
  headroom: { distribution: lognormal, sd: 0.4, source: Assumption }
  findingPrice: { distribution: lognormal, sd: 150, source: Assumption }
  screeningPrice: { distribution: lognormal, sd: 3, source: Assumption }
  screeningYield: { distribution: lognormal, sd: 0.6, source: Assumption }
  recentContacts: { distribution: beta, sd: 0.07, source: Assumption }
  coursePrice: { distribution: gamma, sd: 26.79, source: "github.com/Debebe/Bbuff, for the visits" }
  firstLinePrice: { distribution: gamma, sd: 33, source: "TBVax's ranges" }
  secondLinePrice: { distribution: gamma, sd: 212, source: "TBVax's ranges" }
  vaccinePrice: { distribution: lognormal, sd: 4, source: Assumption }
  efficacy: { distribution: beta, sd: 0.12, source: Assumption }
  disability: { distribution: beta, sd: 0.059, source: From the published range of 0.224 to 0.454 }
