# Your years, your expected funding in USD a year, and your targets. Present spending is in programmes.csv.
# Change firstYear and period together. When you replace a stand-in, remove its caveat.
extends: formulas/regions.yaml
name: Status quo
study: TB in Indonesia's 38 provinces
description: The status quo goes on spending as now. The model follows WHO's estimates for 2000 to 2024. The study was
  made from public data, and the national programme has not reviewed it. The people whom diagnosis and treatment reaches
  are all who are tested, several for each patient.
parameters:
  firstYear:
    value: 2027
    label: First year that is planned
  domestic:
    value: 183900000
    label: Domestic funding
    source: WHO, 2026
  globalFund:
    value: 34760000
    label: Global Fund
    source: WHO, 2026
  usaid:
    value: 16010000
    label: USAID
    source: WHO, 2026
  otherGrants:
    value: 583800
    label: Other grants
    source: WHO, 2026
  offBudget:
    value: 0.1
    source: Assumption
brief:
  plan: Best use of the expected funding
  need: The full need
  period: [2027, 2029]
  funding:
    Domestic funding: domestic
    Global Fund: globalFund
    USAID: usaid
    Other grants: otherGrants
  targets:
    - name: "End TB: cases per 100,000 in 2030"
      value: incidence
      at: 2030
      max: 65.09
    - name: "End TB: deaths in 2030"
      value: sum(deaths)
      at: 2030
      max: 11000
    - name: "End TB: cases per 100,000 in 2035"
      value: incidence
      at: 2035
      max: 32.54
    - name: "End TB: deaths in 2035"
      value: sum(deaths)
      at: 2035
      max: 5500
  caveats:
    - No published file says what more money buys. How much faster diagnosis can get, the cost and yield of screening,
      and the cost of prevention are assumptions, and they decide what a plan funds and what it cuts. Put in your own
      figures before you move money away from a programme.
    - The expected funding is that reported to WHO for 2026. Each funder is taken to give the same in every later year.
    - Each plan's money goes on after the grant. Prices, HIV, antiretroviral coverage and other risks of TB stay as they
      are now, and a growing population makes diagnosis no dearer.
    - Rifampicin resistance stays a fixed share of patients, so the benefit of stopping its spread is understated.
      Support for patients and better treatment are left out, though the full need pays for them too.
    - Spending by region is taken to follow patients, at the same prices everywhere. Half of a region's gap in detection
      is taken to be slower care, and half poorer reporting; the gain from moving money between regions rests on that.
    - "Stand-in: no antiretroviral coverage was found, so it is taken as four fifths of that among TB patients with HIV.
      It is the World Bank's indicator SH.HIV.ARTC.ZS, at data.worldbank.org."
