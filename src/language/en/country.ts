export const country = {
  "model.country.name": "TB by age, with HIV and rifampicin resistance",
  "model.country.H": "TB with HIV",
  "model.country.D": "Resistant TB that treatment has not cured",
  "model.country.people": "Population to follow",
  "model.country.following": "Speed at which the population is followed",
  "model.country.growingUp": "Ageing at 15",
  "model.country.growingOld": "Ageing at 55",
  "model.country.mu": "Death from all causes",
  "model.country.beta": "Infections caused by a clinical case",
  "model.country.mixing": "Contacts, as a share of a younger adult's with adults",
  "model.country.hivSpread": "Infectiousness of TB with HIV",
  "model.country.adultEarly": "Adults' early disease",
  "model.country.childRisk": "Children's early disease, against adults'",
  "model.country.riskTrend": "Progression to disease, against the start",
  "model.country.hiv": "HIV prevalence at ages 15 to 49",
  "model.country.art": "Antiretroviral coverage",
  "model.country.hivByAge": "HIV prevalence, against ages 15 to 49",
  "model.country.hivRisk": "Risk of TB with untreated HIV, against none",
  "model.country.artRisk": "Risk of TB that remains on antiretrovirals",
  "model.country.hivDeath": "Death from untreated TB with untreated HIV",
  "model.country.artDeath": "Risk of that death that remains on antiretrovirals",
  "model.country.dueToTb": "Deaths in treatment that are due to TB",
  "model.country.wrongDrugs": "Resistant patients still ill after first-line drugs",
  "model.country.offBudget": "Diagnosis that the TB budget does not pay for",
  "model.country.budgetCare": "Diagnosis that the budget pays for, against all at present",
  "model.country.contactsProtected": "Household contacts protected by preventive treatment",
  "model.country.hivProtected": "TB on antiretrovirals that preventive treatment averts",
  "model.country.household": "Household contacts for each notified patient",
  "model.country.recentContacts": "Contacts who are recently infected",
  "model.country.riskGroup": "Adults at high risk",
  "model.country.courseLasts": "Protection by a preventive course with HIV",
  "model.country.share": "Part of the population that is here",
  "model.country.regionRisk": "Progression here, against the country's",
  "model.country.regionSpread": "Transmission here, against the country's",
  "model.country.startCases": "Cases at the start",
  "model.country.startCare": "Diagnosis at the start",
  "model.country.startHiv": "HIV prevalence at the start",
  "model.country.exposure": "Years of exposure so far",
  "model.country.resistantPatients": "Patients with rifampicin resistance",
  "model.country.adultsAtRisk": "Adults to screen",
  "model.country.householdContacts": "Household contacts",
  "model.country.dueOnArt": "People on antiretrovirals who are due a preventive course",
  "model.country.unvaccinated": "Adults without the vaccine",
  "model.country.hivCases": "Cases with HIV",
  "model.country.treated": "Patients treated",

  "model.country.covidCare": "Diagnosis under COVID-19, against before",
  "model.country.careNow": "Diagnosis now",
  "model.country.presentSpending": "Present spending",
  "model.country.notifications": "Notifications now",
  "model.country.tests": "Tests that present spending pays for",
  "model.country.symptomatic": "People with symptoms who could be tested",
  "model.country.caseloadShare": "Cost of care that follows the number who are ill",
  "model.country.careGap": "Gap in detection between regions that is care, and not reporting",
  "model.country.budget": "Yearly budget",
  "model.country.cut": "Cut in the expected funding",
  "model.country.firstYear": "First year that is planned",
  "model.country.lastDecided": "Last year that is planned",
  "model.country.scaleUp": "Fastest yearly growth of a programme, against all present spending",
  "model.country.keptSecondLine": "Present spending that second-line care keeps",
  "model.country.kept": "Present spending that each other programme keeps",
  "model.country.funder.domestic": "Domestic funding",
  "model.country.funder.globalFund": "Global Fund",
  "model.country.funder.usaid": "USAID",
  "model.country.funder.otherGrants": "Other grants",
  "model.country.funder.unstated": "Funding from unstated sources",
  "model.country.programme.diagnosis": "Diagnosis and treatment",
  "model.country.programme.secondLine": "Second-line care",
  "model.country.programme.screening": "Screening of adults at high risk",
  "model.country.programme.contacts": "Prevention for contacts",
  "model.country.programme.hivPrevention": "Prevention for people with HIV",
  "model.country.programme.vaccine": "Adult vaccine",

  "country.study": "TB in {country}",
  "country.description":
    "The status quo goes on spending as now. The model follows WHO's estimates for {from, number, time} to {to, number, time}. The study was made from public data, and the national programme has not reviewed it. The people whom diagnosis and treatment reaches are all who are tested, several for each patient.",
  "country.plan.asNow": "Expected funding, shared out as now",
  "country.plan.bestUse": "Best use of the expected funding",
  "country.plan.cut": "A cut of a third",
  "country.plan.need": "The full need",
  "country.question.asNow": "What does the expected funding buy if nothing is reallocated?",
  "country.question.bestUse": "What is the best use of the expected funding, against present spending?",
  "country.question.cut": "What is lost if a third of the funding goes, and the rest is used as well as it can be?",
  "country.question.need": "What would the full need buy?",
  "country.target.cases": "End TB: cases per 100,000 in {year, number, time}",
  "country.target.deaths": "End TB: deaths in {year, number, time}",
  "country.label.careIn": "Diagnosis in {year, number, time}, against {next, number, time}",
  "country.label.riskIn": "Progression in {year, number, time}, against {before, number, time}",
  "country.series.hiv": "cases with HIV",
  "country.series.children": "cases under 15",
  "country.series.treated": "patients treated",
  "country.series.survey": "prevalence per 100,000 adults",

  "model.country.source.standIn": "Stand-in: see the caveats",
  "country.source.assumption": "Assumption",
  "model.country.source.policy": "A choice of policy",
  "model.country.source.noProgramme": "By definition, with no programme",
  "country.source.un": "UN World Population Prospects",
  "country.source.worldBank": "World Bank (UNAIDS), {indicator}",
  "country.source.cohort": "WHO, cohort of {year, number, time}",
  "model.country.source.survey": "National surveys of bacteriologically confirmed TB, as WHO reports them",
  "country.source.treated":
    "Notifications ({source}). The range is an assumption, for unreported patients and wrong diagnoses",
  "model.country.source.scaledUp": "WHO for the last year; the steady rise to it is an assumption",
  "model.country.source.corners": "Fitted levels; the years of the corners are an assumption",
  "country.source.diagnosis":
    "All other spending ({spent}). The unit is a person tested, with the treatment of those found, at an assumed {tests} tests for each patient",
  "country.source.reported": "Reported spending ({spent}) for {reached, number, figure3} patients ({source})",
  "country.source.priced": "Stand-in: an assumed unit cost, for {reached, number, figure3} people a year ({source})",
  "model.country.source.screening":
    "Stand-in: an assumed cost of screening one person, with the treatment of those found. WHO has no figure for present screening",
  "model.country.source.vaccine": "Stand-in: an assumed cost of two doses. No such vaccine is licensed",

  "country.caveat.assumptions":
    "No published file says what more money buys. How much faster diagnosis can get, the cost and yield of screening, and the cost of prevention are assumptions, and they decide what a plan funds and what it cuts. Put in your own figures before you move money away from a programme.",
  "country.caveat.rise":
    "The expected funding, USD {funding, number, spoken} a year, is far above reported spending, USD {spending, number, spoken}. If it will not all be spent, or counts costs that the spending leaves out, the gain from it is overstated.",
  "country.caveat.noGap":
    "The programme reports no gap in its funding to WHO, so the full need is the expected funding. Put the national plan's budget in 4-full-need.yaml.",
  "country.caveat.future":
    "Each plan's money goes on after the grant. Prices, HIV, antiretroviral coverage and other risks of TB stay as they are now, and a growing population makes diagnosis no dearer.",
  "country.caveat.leftOut":
    "Rifampicin resistance stays a fixed share of patients, so the benefit of stopping its spread is understated. Support for patients and better treatment are left out, though the full need pays for them too.",
  "country.caveat.regions":
    "Spending by region is taken to follow patients, at the same prices everywhere. Half of a region's gap in detection is taken to be slower care, and half poorer reporting; the gain from moving money between regions rests on that.",

  "country.unreadable": "A file was passed over. {problem}",
  "country.download.failed":
    "{url} was not downloaded: {cause}. The same command with another study folder tries again.",
  "country.gap.children":
    "No estimate of cases under 15 was found, so their share is an assumption. It is in WHO's estimates by age and sex, at who.int.",
  "country.gap.survey":
    "No prevalence survey was found, so the number with undiagnosed TB, and with it the yield of screening, rests on assumptions. WHO's Global Tuberculosis Report lists the surveys; add one as a table with the columns iso3, year, per_100k_adults, low and high.",
  "country.gap.notified":
    "Stand-in: no notifications were found, so seven cases in ten are taken to be notified. They are in WHO's case notifications, at who.int.",
  "country.gap.hivEnds":
    "Stand-in: HIV prevalence ends in {year, number, time}, and is held at {value, number, percent2} from then on. Later years are in the World Bank's indicator SH.DYN.AIDS.ZS, at data.worldbank.org.",
  "country.gap.artEnds":
    "Stand-in: antiretroviral coverage ends in {year, number, time}, and is held at {value, number, percent2} from then on. Later years are in the World Bank's indicator SH.HIV.ARTC.ZS, at data.worldbank.org.",
  "country.gap.art":
    "Stand-in: no antiretroviral coverage was found, so it is taken as four fifths of that among TB patients with HIV. It is the World Bank's indicator SH.HIV.ARTC.ZS, at data.worldbank.org.",
  "country.gap.artNone":
    "Stand-in: no antiretroviral coverage was found, so it is taken as none, and prevention for people with HIV reaches nobody. It is the World Bank's indicator SH.HIV.ARTC.ZS, at data.worldbank.org.",
  "country.gap.hiv":
    "Stand-in: no HIV prevalence was found, so it is worked out from WHO's estimate of TB with HIV. It is the World Bank's indicator SH.DYN.AIDS.ZS, at data.worldbank.org.",
  "country.gap.hivNone":
    "Stand-in: no figure for HIV was found, so the model has none. Its prevalence is the World Bank's indicator SH.DYN.AIDS.ZS, at data.worldbank.org.",
  "country.gap.population":
    'Stand-in: no population by age was found that covers all ages and years and agrees with WHO\'s total. That total is split as in a steadily growing population. Get "Population by 5-year age groups and sex" from population.un.org/dataportal.',
  "country.gap.populationEnds":
    "Stand-in: the population ends in {year, number, time}, and is held from then on. The UN's projections are at population.un.org/dataportal.",
  "country.gap.deathRates":
    "Stand-in: no death rates by age were found, so a life expectancy of about 70 years is assumed. They are in the UN's World Population Prospects, at population.un.org/wpp.",
  "country.gap.births":
    "Stand-in: no births were found, so they are taken as a fifth of the children under five. They are in the UN's World Population Prospects, at population.un.org/wpp.",
  "country.gap.contacts":
    "Stand-in: no contacts by age were found, so people meet each age in proportion to its numbers. Prem et al. (2021) give them at github.com/kieshaprem/synthetic-contact-matrices; save the matrix as {code}.csv.",
  "country.gap.outcomes":
    "Stand-in: no recent outcomes of treatment were found, so {success, number, percent} are taken to succeed and {fatality, number, percent} to die. They are in WHO's treatment outcomes, at who.int.",
  "country.gap.resistantOutcomes":
    "Stand-in: no recent second-line cohort of 20 or more was found, so {success, number, percent} are taken to succeed and {fatality, number, percent} to die. Cohorts are in WHO's treatment outcomes, at who.int.",
  "country.gap.resistance":
    "Stand-in: no estimate of rifampicin resistance was found, so it is taken as {value, number, percent}. It is in WHO's MDR/RR-TB burden estimates, at who.int.",
  "country.gap.household":
    "Stand-in: no estimate of household contacts was found, so each notified patient is taken to have {value}. It is in WHO's estimates of TB infection (LTBI), at who.int.",
  "country.gap.secondLine":
    "Stand-in: no recent number on second-line treatment was found, so half of the resistant patients are taken to get it. It is in WHO's case notifications, at who.int.",
  "country.gap.contactCourses":
    "Stand-in: no recent preventive treatment of contacts was found, so it is taken as none. It is in WHO's estimates of TB infection (LTBI), at who.int.",
  "country.gap.hivCourses":
    "Stand-in: no recent preventive treatment of people with HIV was found, so it is taken as none. It is in WHO's case notifications, at who.int.",
  "country.gap.funding":
    "Stand-in: no expected funding was found, so it is taken as present spending. It is in WHO's budgets, at who.int; or put your own in status-quo.yaml.",
  "country.gap.need":
    "Stand-in: no required budget was found, so the full need is taken as twice the funding. It is in WHO's budgets, at who.int; or put your own in 4-full-need.yaml.",
  "country.gap.spending":
    "Stand-in: no spending or funding was found, so USD {cost, number, figure3} is taken for each notified patient, and every sum of money here rests on that. They are in WHO's expenditure and budgets, at who.int; or put your own in programmes.csv.",
  "country.gap.spendingLow":
    "Stand-in: the spending reported for {spentIn, number, time}, USD {actual, number, spoken}, is old or looks incomplete, so the funding expected for {year, number, time}, USD {funded, number, spoken}, is taken as present spending. Put the programme's own accounts in programmes.csv.",
  "country.gap.spendingUnreported":
    "Stand-in: no recent spending was found, so the funding expected for {year, number, time}, USD {funded, number, spoken}, is taken for it. It is in WHO's expenditure, at who.int; or put your own in programmes.csv.",
  "country.gap.regionCases":
    "Stand-in: the regions have no estimated cases, so all are taken to detect the same share. Put the programme's estimates in tables/regions.csv.",
  "country.gap.regionNotified":
    "Stand-in: the regions have no notifications, so all are taken to detect the same share. Put the programme's counts in tables/regions.csv.",

  "country.readme.programmes":
    "What each programme spends now, in USD a year, and its unit cost. If you correct what diagnosis spends, correct its unit cost in the same proportion: together they buy the care that was fitted.",
  "country.readme.statusQuo":
    "The years of the grant, the expected funding, the care outside the budget, and the targets.",
  "country.readme.plans": "The rules for sharing money out. Each numbered file is one question.",
  "country.readme.tables": "The country's history and population. Fit again after changing them.",
  "country.readme.formulas": "How money becomes care. These need no editing.",
  "country.readme.missing": "What is missing",
  "country.readme.files": "The files that were read",

  "country.series.earlier": "prevalence in earlier surveys",

  "model.country.source.tests": "Spending on diagnosis over its unit cost, as they were first written",

  "country.bestUse.description":
    "The fewest DALYs in the long run. Most DALYs come from deaths, so the plan may accept more cases, above all in its first years, to save more lives.",
  "country.need.description":
    "Up to the budget that the national plan requires. Money is left unspent where these programmes cannot grow fast enough, or already reach nearly everyone.",

  "model.country.source.childRisk": "Assumption: about Monash's risk after BCG",
  "model.country.source.illustrative": "Assumption: an illustrative country",
  "model.country.source.onset": "Assumption: half of prevalent TB is subclinical, as in TBVax",
  "model.country.source.mixing": "Assumption: in proportion to numbers, and 0.6 as many for children",
  "model.country.source.following": "Assumption: it stands for migration, and for the error of wide age groups",
  "model.country.source.exposure": "Assumption: mean age, less for childhood",
  "model.country.source.riskTrend": "Assumption: no change in nutrition, diabetes or smoking",
  "model.country.source.late": "Between WHO's 0.0006 and Monash's 0.0012",

  "country.gap.outlier":
    "The {what, select, spending {spending} funding {funding} other {need}} reported for {year, number, time}, USD {total, number, spoken}, is far from the usual USD {usual, number, spoken}, and was passed over. If it is right, put it in {what, select, spending {programmes.csv} funding {status-quo.yaml} other {4-full-need.yaml}}.",

  "country.caveat.fall":
    "The expected funding, USD {funding, number, spoken} a year, is far below reported spending, USD {spending, number, spoken}, so every plan but the full need is a deep cut. If more is yet to be committed, put it in status-quo.yaml.",

  "country.caveat.rare":
    "This model is for countries where TB is common. At {rate, number, figure2} cases per 100,000, many patients were infected abroad, which it leaves out, so it overstates what more or less money does to transmission.",

  "country.gap.fundingOld":
    "Stand-in: no expected funding was found for {next, number, time}, so that of {year, number, time} is taken, with funders that may since have left. Put the funding that you expect in status-quo.yaml.",
  "country.caveat.fundingYear":
    "The expected funding is that reported to WHO for {year, number, time}. Each funder is taken to give the same in every later year.",
  "country.question.reallocation":
    "The expected funding is below present spending. What does its best use gain over sharing it out as now?",
};
