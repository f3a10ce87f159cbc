# Spreads the fitted country over its regions, so that each starts with its share of the cases and of the notifications.
# It is all formulas, so every draw of the posterior is matched too, and a new table needs no new fit. S0, cases0 and the
# like are the country's values at the start. Regions have the country's ages and HIV, and do not infect each other.
extends: programmes.yaml
strata:
  province:
    file: ../tables/regions.csv
programmes:
  diagnosis:
    by: province
    spending: diagnosisNow * patientShare
  secondLine:
    by: province
    spending: secondLineNow * patientShare
  screening:
    by: province
    spending: screeningNow * patientShare
  contacts:
    by: province
    spending: contactsNow * patientShare
  hivPrevention:
    by: province
    spending: hivPreventionNow * share
  vaccine:
    by: province
    spending: vaccineNow * patientShare
parameters:
  residents:
    by: province
    file: ../tables/regions.csv
    column: population
  regionCases:
    by: province
    file: ../tables/regions.csv
    column: cases
  regionNotified:
    by: province
    file: ../tables/regions.csv
    column: notifications
  regionSuccess:
    by: province
    file: ../tables/regions.csv
    column: success
  success: min(regionSuccess, 1 - fatality)
  share: residents / sum(residents)
  caseShare: regionCases / sum(regionCases)
  patientShare: regionNotified / sum(regionNotified)
  careGap:
    value: 0.5
    label: Gap in detection between regions that is care, and not reporting
    unit: share
    source: Assumption
  needShare: caseShare^careGap * patientShare^(1 - careGap)
  presentCoverage: diagnosis_saturation * tanh(tests * patientShare / (symptomatic * needShare * diagnosis_saturation))
  careEffect: (1 - offBudget) / sum(caseShare * presentCoverage)
  careHere: careNow * (offBudget + careEffect * presentCoverage)
  cure: 1 - (1 - resistance) * stillIll * (1 - success - fatality)
  illness: (careNow * sum(patientShare * cure) + selfCure + tbDeath) / (careHere * cure + selfCure + tbDeath)
  startIll: sum(I1 + H1, age)
  reported: notifications * patientShare / (careHere * startIll)
  load: caseShare / share
  N0: S0 + F0 + L0 + A0 + I0 + H0 + D0 + T0 + R0
  F1: share * sqrt(load) * F0
  A1: caseShare * A0
  I1: caseShare * illness * I0
  H1: caseShare * illness * H0
  D1: caseShare * D0
  T1: caseShare * illness * careHere / careNow * T0
  R1: caseShare * R0
  others: share * N0 - F1 - A1 - I1 - H1 - D1 - T1 - R1
  S1: others * (S0 / (S0 + L0))^sqrt(load)
  L1: others - S1
  riskOfAge: (cases0 - relapse * R0) / (early * F0 + late * L0)
  regionRisk: caseShare * sum(cases0 - relapse * R0) / sum(riskOfAge * (early * F1 + late * L1), age)
  pressure: mix(mixing, adult * (silentSpread * A1 + I1 + hivSpread * H1 + D1) / (share * N0))
  turnover: sum((settling + regionRisk * riskOfAge * early) * F1, age) / sum((settling + riskOfAge * early) * F0)
  regionSpread: turnover * sum(infections0) / sum(beta * pressure * (S1 + reinfection * (L1 + R1)), age)
initial:
  S: S1
  F: F1
  L: L1
  A: A1
  I: I1
  H: H1
  D: D1
  T: T1
  R: R1
  P: 0
uncertainty:
  careGap:
    distribution: uniform
    min: 0
    max: 1
    source: Assumption
