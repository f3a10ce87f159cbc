# tbplan fit scenarios/indonesia/calibration/calibration.yaml --at 2025 --samples 400 --seed 1 --out output/indonesia-fit
# writes the fitted.yaml and samples.csv that lie beside this file.
name: Indonesia
model: seidr
time:
  start: 2010
  end: 2045
parameters:
  mu: { value: 0.0075, source: "Assumption: the crude death rate of a young population" }
  sigma: { value: 0.008, source: "Assumption: about 1 case in 100 acquires resistance" }
  gamma: 0.8
  cureIn2010:
    value: 0.6
    label: Cure in 2010
    unit: per year
    source: "Assumption: treatment and self-cure together"
  delta: { value: 0.25, source: Assumption }
  alpha_D: { value: 0.15, source: Assumption }
  rho: { value: 0.07, source: "Assumption: protection by BCG, cure or a preventive course lasts about 15 years" }
  eta: { value: 0.45, source: "Assumption: 90% of newborns get BCG, and it protects half of them" }
  tau: { value: 0.0005, source: Assumption }
  population: { value: 246305322, label: Population in 2010, unit: people, source: WHO }
  latentShare: { value: 0.3, label: Latently infected in 2010, unit: share, source: Assumption }
  immuneShare: { value: 0.12, label: Protected in 2010, unit: share, source: Assumption }
  active: { value: 9e5, label: Infectious in 2010, unit: people }
initial:
  S: (1 - latentShare - immuneShare) * population - 1.02 * active
  E: latentShare * population
  I: active
  D: 0.02 * active
  R: immuneShare * population
definitions:
  incidence: { value: 1e5 * cases / N, label: "Cases per 100,000 a year" }
controls: # WHO puts case detection at 36% in 2010 and 66% in 2019, so the cure rate is let rise
  gamma: { interpolation: linear, time: [2010, 2019], value: [cureIn2010, gamma] }
fit:
  parameters: # the bounds are assumptions about what is plausible for TB
    lambda: { min: 3e6, max: 6e6 }
    beta: { min: 2e-9, max: 1e-7 } # 0.3 to 15 infections from a case in a year
    epsilon: { min: 0.002, max: 0.03 }
    alpha: { min: 0.05, max: 0.3 }
    gamma: { min: 0.6, max: 1.5 }
    active: { min: 5e5, max: 2e6 }
  series: # 2010 to 2019 only: constant parameters cannot also follow the rise after the COVID-19 disruption
    - name: population
      model: N
      source: WHO TB burden estimates, e_pop_num
      time: [2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019]
      value: [246305322, 249470034, 252698523, 255852473, 258877417, 261799252, 264627410, 267346647, 269951843, 272489386]
    - name: incidence per 100,000
      model: incidence
      over: 1
      source: WHO TB burden estimates, e_inc_100k with its range
      time: [2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019]
      value: [342, 338, 335, 332, 329, 325, 322, 319, 316, 312]
      low: [309, 306, 303, 301, 298, 296, 293, 290, 287, 285]
      high: [376, 372, 368, 365, 361, 357, 353, 349, 345, 341]
    - name: TB deaths
      model: deaths
      over: 1
      source: WHO TB burden estimates, e_mort_num with its range
      time: [2010, 2011, 2012, 2013, 2014, 2015, 2016, 2017, 2018, 2019]
      value: [121000, 119000, 115000, 112000, 109000, 104000, 101000, 101000, 99000, 97000]
      low: [113000, 112000, 108000, 105000, 102000, 97000, 95000, 94000, 92000, 90000]
      high: [129000, 127000, 123000, 120000, 117000, 111000, 108000, 108000, 106000, 104000]
  carry: { presentCure: gamma } # plans pay for cure above each draw's own
