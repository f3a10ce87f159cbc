# Hands the fitted country over to the programmes of programmes.csv, which take the place of the fit's care and prevention.
# Diagnosis is priced by the people who are tested. Most of them have no TB, so the same money goes on buying about the
# same speed of diagnosis as the epidemic rises or falls.
extends: ../calibration/fitted.yaml
programmes:
  file: ../programmes.csv
parameters:
  budgetCare: 0
  recognised:
    value: 0
    source: By definition, with no programme
  contactsProtected:
    value: 0
    source: By definition, with no programme
  hivProtected:
    value: 0
    source: By definition, with no programme
  diagnosisNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: diagnosis
  secondLineNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: secondLine
  screeningNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: screening
  contactsNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: contacts
  hivPreventionNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: hivPrevention
  vaccineNow:
    file: ../programmes.csv
    column: Spending
    where:
      Programme: vaccine
  presentSpending:
    value: diagnosisNow + secondLineNow + screeningNow + contactsNow + hivPreventionNow + vaccineNow
    label: Present spending
    source: WHO, 2024
  funding: domestic + globalFund + usaid + otherGrants
  notifications:
    value: 839000
    source: WHO, 2024
    label: Notifications now
  tests:
    value: 8390000
    label: Tests that present spending pays for
    source: Spending on diagnosis over its unit cost, as they were first written
  symptomaticNow: 10800000
  symptomatic:
    value: symptomaticNow
    label: People with symptoms who could be tested
    source: Assumption
  caseloadShare:
    value: 0.25
    label: Cost of care that follows the number who are ill
    unit: share
    source: Assumption
  needShare: 1
  startIll: sum(I0 + H0)
  presentCoverage: diagnosis_saturation * tanh(tests / (symptomatic * diagnosis_saturation))
  careEffect: (1 - offBudget) / presentCoverage
  reported:
    value: notifications / (careNow * startIll)
    source: WHO, 2024
definitions:
  withSymptoms: symptomatic * needShare * (1 - caseloadShare + caseloadShare * sum(I + H, age) / startIll)
brief:
  year: firstYear + 8
economics:
  currency: USD
  discount: 0.03
  burden: dalys
uncertainty:
  offBudget:
    distribution: uniform
    min: 0.2 * offBudget
    max: 1.8 * offBudget
    source: Assumption
  symptomatic:
    distribution: lognormal
    sd: 0.35 * symptomatic
    source: Assumption
  caseloadShare:
    distribution: beta
    sd: 0.1
    source: Assumption
  screening_unitCost:
    distribution: lognormal
    sd: 0.5 * screening_unitCost
    source: Assumption
  screening_sigma:
    distribution: lognormal
    sd: 0.3 * screening_sigma
    source: Assumption
  recentContacts:
    distribution: beta
    sd: 0.07
    source: Assumption
  hivPrevention_hivProtected:
    distribution: beta
    sd: 0.1
    source: Assumption
  wrongDrugs:
    distribution: beta
    sd: 0.15
    source: Assumption
  disability:
    distribution: beta
    sd: 0.059
    source: Global Burden of Disease
