# tbplan fit calibration/calibration.yaml --at 2024 --samples 400 --seed 1 --starts 2 --out calibration
# writes fitted.yaml and the posterior's draws beside this file. tables/README.md credits the data.
name: Indonesia
model: tb
time: { start: 2000, end: 2050 }
parameters:
  people: { by: age, file: ../tables/ages.csv, column: people, source: "UN, for 2000" }
  mu: { by: age, file: ../tables/ages.csv, column: death_rate, source: "UN, for 2015 to 2020" }
  yearsLost:
    by: age
    file: ../tables/ages.csv
    column: years_lost
    source: From the UN's death rates, discounted at 3%
  contacts: { by: [age, age], file: ../tables/contacts.csv, source: "Prem et al. (2021), merged" }
  births: { file: ../tables/births.csv, time: year, column: births, source: UN }

  # Three inputs are let vary in time. The years of their corners are assumptions; their levels are fitted.
  gamma:
    time: [2000, 2010, 2020, 2020.5, 2021.5, 2023]
    value: [care2000, care2010, care2019, covidCare * care2019, covidCare * care2019, care2023]
  beta:
    time: [2020.5, 2022, 2024]
    value: [transmission, covidSpread * transmission, spreadSince * transmission]
  reported:
    time: [2016, 2018.5, 2023]
    value: [reported2016, reported2018, reported2023]
  care2000: { value: 1.1, label: Diagnosis in 2000, unit: per year }
  care2010: { value: 1.35, label: Diagnosis in 2010, unit: per year }
  care2019: { value: 2, label: Diagnosis before COVID-19, unit: per year }
  covidCare: { value: 0.4, label: Diagnosis left during COVID-19, unit: share }
  care2023: { value: 1.7, label: Diagnosis from 2023, unit: per year }
  covidSpread: { value: 1.3, label: Factor on transmission in 2022 }
  spreadSince: { value: 1.05, label: Factor on transmission from 2024 }
  reported2016: { value: 0.43, label: Patients notified in 2016, unit: share }
  reported2018: { value: 0.74, label: Patients notified in 2018, unit: share }
  reported2023: { value: 0.82, label: Patients notified from 2023, unit: share }

  # The data fix products of transmission and progression, not each alone. The chains mix far better when these two are fitted instead.
  adultCases: { value: 6.2e5, label: "Adults' cases before 2000, relapses apart", unit: people per year }
  renewal: { value: 1, label: Risk of infection in 2000 against that before }
  adultShare: >-
    (adultCases - late * sum(adult * (1 - neverInfected) * people))
    / (pastRisk * sum(adult * (neverInfected + reinfection * (1 - neverInfected)) * people))
  adultRisk: adultShare / (1 - adultShare) / fastOdds[15-54]
  pastPressure: "mix(contacts, infectious * pastCases / people) * (silentSpread / onset + 1 / (care2000 + selfCure + tbDeath))"
  transmission: renewal * pastRisk / pastPressure[15-54]
uncertainty: # the priors; the others are uniform within their bounds
  pastRisk: { distribution: lognormal, mean: 0.025, sd: 0.007, source: Assumption }
  childRisk: { distribution: lognormal, mean: 1.1, sd: 0.45, source: "Assumption: about Monash's risk" }
  late:
    distribution: lognormal
    mean: 0.0009
    sd: 0.0005
    source: "Assumption: about WHO's 0.0006 and Monash's 0.0012"
  onset:
    distribution: lognormal
    mean: 1.7
    sd: 0.5
    source: "Assumption: half of prevalent TB is subclinical, as in TBVax"
  tbDeath: { distribution: lognormal, mean: 0.17, sd: 0.04, source: "Assumption: about WHO's 1/6" }
  covidSpread: { distribution: lognormal, mean: 1.05, sd: 0.3, source: Assumption }
  spreadSince:
    distribution: lognormal
    mean: 1
    sd: 0.1
    source: "Assumption: transmission returns to about its earlier level"
fit:
  parameters:
    renewal: { min: 0.5, max: 1.5 }
    pastRisk: { min: 0.01, max: 0.07 }
    childRisk: { min: 0.3, max: 3.5 }
    adultCases: { min: 4.5e5, max: 9e5 }
    late: { min: 0.0001, max: 0.004 }
    onset: { min: 0.6, max: 3.5 }
    tbDeath: { min: 0.08, max: 0.35 }
    care2000: { min: 0.3, max: 3 }
    care2010: { min: 0.3, max: 3 }
    care2019: { min: 0.3, max: 3.5 }
    covidCare: { min: 0.15, max: 1 }
    care2023: { min: 0.3, max: 3 }
    covidSpread: { min: 0.5, max: 2.5 }
    spreadSince: { min: 0.6, max: 1.5 }
    reported2016: { min: 0.2, max: 1 }
    reported2018: { min: 0.2, max: 1 }
    reported2023: { min: 0.2, max: 1 }
  series:
    - name: cases
      model: sum(cases)
      over: 1
      file: ../tables/history.csv
      time: year
      value: cases
      low: cases_low
      high: cases_high
      source: WHO
    - name: TB deaths
      model: sum(deaths)
      over: 1
      file: ../tables/history.csv
      time: year
      value: deaths
      low: deaths_low
      high: deaths_high
      source: WHO
    - name: notifications
      model: sum(notified)
      over: 1
      file: ../tables/history.csv
      time: year
      value: notified
      low: notified_low
      high: notified_high
      from: 2015
      source: "WHO. The range of 10% either way is an assumption"
    - name: cases under 15
      model: sum((1 - adult) * cases)
      over: 1
      time: [2023]
      value: [231674]
      low: [141045]
      high: [322301]
      source: "WHO: the sum of its estimates by age and sex, and of their ranges"
    - name: "prevalence per 100,000 adults"
      model: 1e5 * sum(adult * prevalent) / sum(adult * N)
      time: [2013.5]
      value: [759]
      low: [590]
      high: [961]
      test: true
      source: "The national survey of 2013, bacteriologically confirmed, as WHO reports it"
  carry: # what provinces.yaml spreads over the country
    S0: S
    V0: V
    F0: F
    L0: L
    A0: A
    I0: I
    T0: T
    R0: R
    P0: P
    cases0: cases
    infections0: infections
