# The model against the country's history. From the study's folder,
#   tbplan fit calibration/calibration.yaml --samples 200 --seed 1 --out calibration
# writes fitted.yaml and the posterior's draws beside this file. Fit again after any change here or in its tables.
name: Indonesia
model: tb-hiv
time:
  start: 2000
  end: 2050
parameters:
  success:
    value: 0.856
    source: WHO, cohort of 2023
  fatality:
    value: 0.0375
    source: WHO, cohort of 2023
  resistance:
    value: 0.02407
    source: WHO, 2024
  resistantSuccess:
    value: 0.59
    source: WHO, cohort of 2022
  resistantFatality:
    value: 0.1591
    source: WHO, cohort of 2022
  household:
    value: 1.311
    source: WHO, 2024
  startPeople:
    by: age
    value: [66560000, 125500000, 24030000]
    source: UN World Population Prospects
  people:
    by: age
    file: ../tables/population.csv
    time: year
    column: people
    source: UN World Population Prospects
  mu:
    by: age
    file: ../tables/population.csv
    time: year
    column: death_rate
    source: UN World Population Prospects
  births:
    file: ../tables/births.csv
    time: year
    column: births
    source: UN World Population Prospects
  growingUp:
    file: ../tables/births.csv
    time: year
    column: ageing_at_15
    source: UN World Population Prospects
  growingOld:
    file: ../tables/births.csv
    time: year
    column: ageing_at_55
    source: UN World Population Prospects
  yearsLost:
    by: age
    value: [28.75, 21.4, 10.04]
    source: UN World Population Prospects
  mixing:
    by: [age, age]
    value:
      - [0.6365, 0.5012, 0.09572]
      - [0.1962, 0.8796, 0.1204]
      - [0.1205, 0.5082, 0.1593]
    source: Prem et al. (2021)
  startHiv:
    value: 0.001
    source: WHO (UNAIDS)
  hiv:
    file: ../tables/hiv.csv
    time: year
    column: prevalence
    source: WHO (UNAIDS)
  art:
    file: ../tables/hiv.csv
    time: year
    column: art
    source: "Stand-in: see the caveats"
  recognised:
    time: [2006, 2024]
    value: [0, 0.4664]
    source: WHO for the last year; the steady rise to it is an assumption
  contactsProtected:
    time: [2018, 2024]
    value: [0, 0.05028]
    source: WHO for the last year; the steady rise to it is an assumption
  hivProtected:
    time: [2014, 2024]
    value: [0, 0.1836]
    source: WHO for the last year; the steady rise to it is an assumption
  startCases:
    value: 799000
    source: WHO, 2000
  startCare: careNow * care2020 * care2013 * care2007 * care2000
  gamma:
    time: [2000, 2007, 2013, 2020, 2020.5, 2021.5, 2024]
    value:
      - careNow * care2020 * care2013 * care2007 * care2000
      - careNow * care2020 * care2013 * care2007
      - careNow * care2020 * care2013
      - careNow * care2020
      - careNow * care2020 * covidCare
      - careNow * care2020 * covidCare
      - careNow
    source: Fitted levels; the years of the corners are an assumption
  riskTrend:
    time: [2000, 2010, 2020, 2024]
    value: [1, risk2010, risk2010 * risk2020, risk2010 * risk2020 * risk2024]
    source: Fitted levels; the years of the corners are an assumption
  careNow:
    value: 1.6
    label: Diagnosis now
  covidCare:
    value: 0.8
    label: Diagnosis under COVID-19, against before
  care2000:
    value: 0.85
    label: Diagnosis in 2000, against 2007
  care2007:
    value: 0.85
    label: Diagnosis in 2007, against 2013
  care2013:
    value: 0.85
    label: Diagnosis in 2013, against 2020
  care2020:
    value: 0.85
    label: Diagnosis in 2020, against 2024
  risk2010:
    value: 1
    label: Progression in 2010, against 2000
  risk2020:
    value: 1
    label: Progression in 2020, against 2010
  risk2024:
    value: 1
    label: Progression in 2024, against 2020
uncertainty:
  startCases:
    distribution: lognormal
    mean: 799000
    sd: 319600
  beta:
    distribution: lognormal
    mean: 7.5
    sd: 2.2
  late:
    distribution: lognormal
    mean: 0.001
    sd: 0.0005
  onset:
    distribution: lognormal
    mean: 1.3
    sd: 0.5
  tbDeath:
    distribution: lognormal
    mean: 0.17
    sd: 0.07
  dueToTb:
    distribution: lognormal
    mean: 0.5
    sd: 0.15
  childRisk:
    distribution: lognormal
    mean: 0.8
    sd: 0.5
  hivRisk:
    distribution: lognormal
    mean: 20
    sd: 8
  careNow:
    distribution: lognormal
    mean: 1.6
    sd: 0.8
  covidCare:
    distribution: lognormal
    mean: 0.8
    sd: 0.3
  care2000:
    distribution: lognormal
    mean: 0.85
    sd: 0.25
  care2007:
    distribution: lognormal
    mean: 0.85
    sd: 0.25
  care2013:
    distribution: lognormal
    mean: 0.85
    sd: 0.25
  care2020:
    distribution: lognormal
    mean: 0.85
    sd: 0.25
  risk2010:
    distribution: lognormal
    mean: 1
    sd: 0.1897
  risk2020:
    distribution: lognormal
    mean: 1
    sd: 0.1897
  risk2024:
    distribution: lognormal
    mean: 1
    sd: 0.12
fit:
  parameters:
    startCases:
      min: 159800
      max: 3995000
    beta:
      min: 1.5
      max: 20
    late:
      min: 0.0001
      max: 0.006
    onset:
      min: 0.25
      max: 5
    tbDeath:
      min: 0.015
      max: 0.7
    dueToTb:
      min: 0.05
      max: 1
    childRisk:
      min: 0.02
      max: 6
    hivRisk:
      min: 2
      max: 100
    careNow:
      min: 0.15
      max: 7
    covidCare:
      min: 0.15
      max: 2
    care2000:
      min: 0.12
      max: 2.5
    care2007:
      min: 0.12
      max: 2.5
    care2013:
      min: 0.12
      max: 2.5
    care2020:
      min: 0.12
      max: 2.5
    risk2010:
      min: 0.3
      max: 3
    risk2020:
      min: 0.3
      max: 3
    risk2024:
      min: 0.3
      max: 3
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
    - name: cases with HIV
      model: sum(hivCases)
      over: 1
      time: [2024]
      value: [33000]
      low: [25000]
      high: [42000]
      source: WHO
    - name: cases under 15
      model: cases[0-14]
      over: 1
      time: [2024]
      value: [179000]
      low: [129000]
      high: [228000]
      source: WHO
    - name: patients treated
      model: sum(treated)
      over: 1
      time: [2024]
      value: [839000]
      low: [671200]
      high: [1175000]
      source: Notifications (WHO, 2024). The range is an assumption, for unreported patients and wrong diagnoses
    - name: prevalence per 100,000 adults
      model: 1e5 * sum(adult * prevalent) / sum(adult * N)
      time: [2013.5]
      value: [759]
      low: [590]
      high: [961]
      source: National surveys of bacteriologically confirmed TB, as WHO reports them
  carry:
    S0: S
    F0: F
    L0: L
    A0: A
    I0: I
    H0: H
    D0: D
    T0: T
    R0: R
    cases0: cases
    infections0: infections
