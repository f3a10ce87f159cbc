# Written by tbplan fit. Extend it; fitting again replaces it.
format: 1
name: Indonesia, fitted
model: tb-hiv
time:
  start: 2025
  end: 2050
parameters:
  success: { value: 0.856, source: "WHO, cohort of 2023" }
  fatality: { value: 0.0375, source: "WHO, cohort of 2023" }
  resistance: { value: 0.02407, source: "WHO, 2024" }
  resistantSuccess: { value: 0.59, source: "WHO, cohort of 2022" }
  resistantFatality: { value: 0.1591, source: "WHO, cohort of 2022" }
  household: { value: 1.311, source: "WHO, 2024" }
  startPeople:
    by: age
    value: [ 66560000, 125500000, 24030000 ]
    source: UN World Population Prospects
  people:
    source: UN World Population Prospects
    by: age
    time: [ 2000, 2005, 2010, 2015, 2020, 2025, 2030, 2035, 2040, 2045, 2050 ]
    value:
      [
        [ 66558475, 67076309, 68774868, 70595901, 70996833, 69279545, 66363531, 64806134, 63891892, 62985956, 61515955 ],
        [ 125491648, 137231442, 147452671, 155913894, 161966209, 167295786, 172072288, 174004787, 174126561, 174112518, 173532965 ],
        [ 24027670, 26563899, 30077783, 35289457, 41851814, 49145908, 57440831, 65755703, 73778951, 80151129, 85664027 ]
      ]
  mu:
    source: UN World Population Prospects
    by: age
    time: [ 2000, 2005, 2010, 2015, 2020, 2025, 2030, 2035, 2040, 2045, 2050 ]
    value:
      [
        [ 0.004122, 0.003603, 0.002917, 0.002388, 0.001874, 0.001574, 0.001399, 0.001278, 0.001178, 0.001075, 0.001018 ],
        [ 0.003092, 0.003125, 0.003097, 0.003048, 0.003016, 0.002843, 0.002593, 0.00246, 0.002341, 0.002247, 0.002209 ],
        [ 0.04483, 0.04618, 0.04523, 0.04263, 0.04164, 0.04058, 0.03968, 0.04005, 0.04007, 0.04032, 0.04106 ]
      ]
  births:
    source: UN World Population Prospects
    time: [ 2000, 2005, 2010, 2015, 2020, 2025, 2030, 2035, 2040, 2045, 2050 ]
    value: [ 4686376, 4852370, 5015256, 4861441, 4582350, 4440838, 4343390, 4316832, 4252635, 4103531, 3932900 ]
  growingUp:
    source: UN World Population Prospects
    time: [ 2000, 2005, 2010, 2015, 2020, 2025, 2030, 2035, 2040, 2045, 2050 ]
    value: [ 0.0653, 0.06565, 0.06408, 0.06385, 0.06521, 0.06703, 0.06956, 0.0695, 0.06809, 0.06772, 0.0682 ]
  growingOld:
    source: UN World Population Prospects
    time: [ 2000, 2005, 2010, 2015, 2020, 2025, 2030, 2035, 2040, 2045, 2050 ]
    value: [ 0.01231, 0.01279, 0.01399, 0.0159, 0.01786, 0.01936, 0.02053, 0.02135, 0.02208, 0.02263, 0.02295 ]
  yearsLost:
    by: age
    value: [ 28.75, 21.4, 10.04 ]
    source: UN World Population Prospects
  mixing:
    by: [ age, age ]
    value: [ [ 0.6365, 0.5012, 0.09572 ], [ 0.1962, 0.8796, 0.1204 ], [ 0.1205, 0.5082, 0.1593 ] ]
    source: Prem et al. (2021)
  startHiv: { value: 0.001, source: WHO (UNAIDS) }
  hiv:
    source: WHO (UNAIDS)
    time:
      [
        2000,
        2001,
        2002,
        2003,
        2004,
        2005,
        2006,
        2007,
        2008,
        2009,
        2010,
        2011,
        2012,
        2013,
        2014,
        2015,
        2016,
        2017,
        2018,
        2019,
        2020,
        2021,
        2022,
        2023,
        2024
      ]
    value:
      [
        0.001,
        0.001,
        0.001,
        0.001,
        0.002,
        0.002,
        0.002,
        0.002,
        0.003,
        0.003,
        0.003,
        0.003,
        0.003,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.004,
        0.003,
        0.003,
        0.003
      ]
  art:
    source: "Stand-in: see the caveats"
    time:
      [
        2000,
        2001,
        2002,
        2003,
        2004,
        2005,
        2006,
        2007,
        2008,
        2009,
        2010,
        2011,
        2012,
        2013,
        2014,
        2015,
        2016,
        2017,
        2018,
        2019,
        2020,
        2021,
        2022,
        2023,
        2024
      ]
    value:
      [
        0,
        0,
        0,
        0,
        0.04899,
        0.09797,
        0.147,
        0.1959,
        0.2449,
        0.2939,
        0.3222,
        0.3332,
        0.3084,
        0.2958,
        0.279,
        0.244,
        0.2443,
        0.277,
        0.2965,
        0.3158,
        0.3166,
        0.3075,
        0.319,
        0.3313,
        0.3339
      ]
  recognised:
    time: [ 2006, 2024 ]
    value: [ 0, 0.4664 ]
    source: WHO for the last year; the steady rise to it is an assumption
  contactsProtected:
    time: [ 2018, 2024 ]
    value: [ 0, 0.05028 ]
    source: WHO for the last year; the steady rise to it is an assumption
  hivProtected:
    time: [ 2014, 2024 ]
    value: [ 0, 0.1836 ]
    source: WHO for the last year; the steady rise to it is an assumption
  startCases: { value: 887886.799, source: Fitted; 95% posterior interval 822700 to 958500 }
  startCare: careNow * care2020 * care2013 * care2007 * care2000
  gamma:
    time: [ 2000, 2007, 2013, 2020, 2020.5, 2021.5, 2024 ]
    value:
      [
        careNow * care2020 * care2013 * care2007 * care2000,
        careNow * care2020 * care2013 * care2007,
        careNow * care2020 * care2013,
        careNow * care2020,
        careNow * care2020 * covidCare,
        careNow * care2020 * covidCare,
        careNow
      ]
    source: Fitted levels; the years of the corners are an assumption
  riskTrend:
    time: [ 2000, 2010, 2020, 2024 ]
    value: [ 1, risk2010, risk2010 * risk2020, risk2010 * risk2020 * risk2024 ]
    source: Fitted levels; the years of the corners are an assumption
  careNow: { value: 1.213750589, label: Diagnosis now, source: Fitted; 95% posterior interval 0.8151 to 2.043 }
  covidCare: { value: 0.4140356994, label: "Diagnosis under COVID-19, against before", source: Fitted; 95% posterior interval 0.2795 to 0.5771 }
  care2000: { value: 1.1384092, label: "Diagnosis in 2000, against 2007", source: Fitted; 95% posterior interval 0.9217 to 1.369 }
  care2007: { value: 0.7318736446, label: "Diagnosis in 2007, against 2013", source: Fitted; 95% posterior interval 0.6235 to 0.8772 }
  care2013: { value: 0.7530977628, label: "Diagnosis in 2013, against 2020", source: Fitted; 95% posterior interval 0.6345 to 0.8868 }
  care2020: { value: 1.034774298, label: "Diagnosis in 2020, against 2024", source: Fitted; 95% posterior interval 0.8084 to 1.342 }
  risk2010: { value: 1.001226963, label: "Progression in 2010, against 2000", source: Fitted; 95% posterior interval 0.9109 to 1.091 }
  risk2020: { value: 1.014755646, label: "Progression in 2020, against 2010", source: Fitted; 95% posterior interval 0.9262 to 1.106 }
  risk2024: { value: 1.134751798, label: "Progression in 2024, against 2020", source: Fitted; 95% posterior interval 1.018 to 1.263 }
  beta: { value: 7.112618571, source: Fitted; 95% posterior interval 4.309 to 11.68 }
  late: { value: 0.0009777964699, source: Fitted; 95% posterior interval 0.0006285 to 0.003121 }
  onset: { value: 0.970900514, source: Fitted; 95% posterior interval 0.6479 to 1.754 }
  tbDeath: { value: 0.1294417177, source: Fitted; 95% posterior interval 0.08995 to 0.221 }
  dueToTb: { value: 0.418639559, source: Fitted; 95% posterior interval 0.2743 to 0.8049 }
  childRisk: { value: 0.4959771039, source: Fitted; 95% posterior interval 0.3322 to 1.037 }
  hivRisk: { value: 17.54244202, source: Fitted; 95% posterior interval 13.74 to 22.93 }
  S0:
    by: age
    value: [ 49382450.67, 43260345.24, 7782533.005 ]
    source: The fitted S at 2025
  F0:
    by: age
    value: [ 1501531.111, 3380538.269, 563831.5649 ]
    source: The fitted F at 2025
  L0:
    by: age
    value: [ 17961354.46, 117797273.6, 39916391.4 ]
    source: The fitted L at 2025
  A0:
    by: age
    value: [ 143186.71, 753548.3197, 170469.6507 ]
    source: The fitted A at 2025
  I0:
    by: age
    value: [ 92774.23976, 507320.8175, 117758.5493 ]
    source: The fitted I at 2025
  H0:
    by: age
    value: [ 452.9328538, 15381.37002, 1466.515639 ]
    source: The fitted H at 2025
  D0:
    by: age
    value: [ 2457.638639, 16476.34011, 4250.287041 ]
    source: The fitted D at 2025
  T0:
    by: age
    value: [ 55239.8155, 318179.6129, 74031.75053 ]
    source: The fitted T at 2025
  R0:
    by: age
    value: [ 176484.1971, 1087315.945, 269835.3472 ]
    source: The fitted R at 2025
  cases0:
    by: age
    value: [ 150438.3571, 779605.7753, 166819.1398 ]
    source: The fitted cases at 2025
  infections0:
    by: age
    value: [ 1498975.097, 3429978.147, 544424.4192 ]
    source: The fitted infections at 2025
initial:
  S: S0
  F: F0
  L: L0
  A: A0
  I: I0
  H: H0
  D: D0
  T: T0
  R: R0
  P:
    by: age
    value: [ 0, 0, 0 ]
carried:
  - S0
  - F0
  - L0
  - A0
  - I0
  - H0
  - D0
  - T0
  - R0
  - cases0
  - infections0
fitted:
  time: [ 2025, 2026, 2028, 2031, 2037, 2049 ]
  parameters:
    startCases: 887887
    beta: 7.11262
    late: 0.000977796
    onset: 0.970901
    tbDeath: 0.129442
    dueToTb: 0.41864
    childRisk: 0.495977
    hivRisk: 17.5424
    careNow: 1.21375
    covidCare: 0.414036
    care2000: 1.13841
    care2007: 0.731874
    care2013: 0.753098
    care2020: 1.03477
    risk2010: 1.00123
    risk2020: 1.01476
    risk2024: 1.13475
    startForce: 0.0494615
    startCasesByAge: 295962
    startRisk: 1.57939
    startWeight: 177796
    infectiousYears: 1.73353
    early: 0.0687226
    startHivFactor: 1.00855
    startHivShare: 0.00895089
    gamma: 1.21375
    startCare: 0.788063
    riskTrend: 1.15291
    neverInfected: 0.330868
    recentShare: 0.0248087
    people: [ 95240400, 95917400, 97271500, 99204900, 102486000, 106673000 ]
    births: [ 4440840, 4421350, 4382370, 4338080, 4291150, 3967030 ]
    growingUp: [ 0.06703, 0.067536, 0.068548, 0.069548, 0.068936, 0.068104 ]
    growingOld: [ 0.01936, 0.019594, 0.020062, 0.020694, 0.021642, 0.022886 ]
    mu: [ 0.014999, 0.0149107, 0.014734, 0.0145651, 0.0145695, 0.0147193 ]
    hiv: 0.003
    art: 0.3339
    recognised: 0.4664
    contactsProtected: 0.05028
    hivProtected: 0.1836
  initial: { S: 100425000, F: 5445900, L: 175675000, A: 1067200, I: 717854, H: 17300.8, D: 23184.3, T: 447451, R: 1533640, P: 0 }
  totals:
    cases: [ 1098780, 1105430, 1123260, 1149410, 1186960, 1219240 ]
    deaths: [ 121899, 122558, 124654, 127722, 132246, 136323 ]
    hivCases: [ 32154, 32282.3, 32731.1, 33399.7, 34149, 34425.9 ]
    treated: [ 891897, 897326, 912514, 934693, 968148, 999068 ]
samples: samples.csv
