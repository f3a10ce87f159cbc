# Spreads the fitted country over its provinces, so that each starts with its own estimated cases and detection.
# It is all formulas, so every draw of the posterior is matched too, and a new table needs no new fit.
# S0, cases0 and the like are the country's values in 2024, from fitted.yaml.
extends: fitted.yaml
name: Provinces
strata:
  province: { file: ../tables/provinces.csv }
parameters:
  residents:
    by: province
    file: ../tables/provinces.csv
    column: residents
    label: Population
    unit: people
    source: BPS, 2024
  estimatedCases:
    by: province
    file: ../tables/provinces.csv
    column: cases
    label: Estimated cases
    unit: people per year
    source: Ministry of Health, 2024
  detection:
    by: province
    file: ../tables/provinces.csv
    column: detection
    label: Notifications for each estimated case
    source: Apparently BPS, 2024
  success: { by: province, file: ../tables/provinces.csv, column: success, source: "Apparently BPS, 2024" }
  caseLevel:
    value: 1
    label: True cases for each estimated case
    source: By definition; WHO's range is about a tenth either way
  headroom:
    value: 1.5
    label: Room for faster diagnosis
    unit: per year
    source: "Assumption: routine services can at best about halve the time from symptoms to treatment"

  # Every province has the country's ages.
  share: residents / sum(residents)
  birthShare: share
  N0: S0 + V0 + F0 + L0 + A0 + I0 + T0 + R0

  # Better detection is both faster diagnosis, short of a ceiling, and fuller reporting (an assumption).
  notifications: detection * estimatedCases
  ceiling: care2023 + headroom
  careOdds: care2023 / headroom * (detection * sum(estimatedCases) / sum(notifications))^2
  gamma: ceiling * careOdds / (1 + careOdds)
  illness: (care2023 + selfCure + tbDeath) / (gamma + selfCure + tbDeath) # its length, against the country's
  reported: notifications / (gamma * sum(startI, age))

  # More cases a head are in equal parts more infection and more disease among the infected (an assumption).
  load: caseLevel * estimatedCases / (share * sum(cases0))
  startF: share * sqrt(load) * F0
  startA: share * load * A0
  startI: share * load * illness * I0
  startT: share * load * illness * gamma / care2023 * T0
  startR: share * load * R0
  others: share * N0 - startF - startA - startI - startT - startR
  startL: others * (1 - ((S0 + V0) / (S0 + V0 + L0))^sqrt(load))
  startS: (others - startL) * S0 / (S0 + V0)
  startV: others - startL - startS
  localRisk: (caseLevel * estimatedCases - relapse * sum(startR, age)) / sum(early * startF + late * startL, age)
  exposed: startS + bcgRisk * startV + reinfection * (startL + startR)
  pressure: "mix(contacts, infectious * (silentSpread * startA + startI) / (share * N0))"
  turnover: sum((settling + localRisk * early) * startF, age) / sum((settling + early) * F0)
  beta: turnover * sum(infections0) / sum(pressure * exposed, age) # recent infections are renewed as in the country
initial: { S: startS, V: startV, F: startF, L: startL, A: startA, I: startI, T: startT, R: startR, P: share * P0 }
