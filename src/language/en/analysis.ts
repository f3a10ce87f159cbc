export const analysis = {
  "analysis.equals": "{name} = {value, number, figure4}",
  "analysis.leftOut": "Too slow at this size, and left out: {parts}.",
  "analysis.part":
    "{part, select, equilibria {the endemic equilibria} diagram {the bifurcation diagram} elasticities {the elasticities} other {the levers’ thresholds}}",
  "analysis.noCurves": "Too slow at this size, and left out: the curves of R0. --vary allows more time for one.",

  "r0.leaks":
    "Transmission also appears in V, so the new infections are not those of the equations, and R0 is probably wrong. Check that each is written as its equation has it.",
  "r0.unmarked":
    'The flow from "{from}" to "{to}" infects people, but is not marked "infection: true". R0 is then on the right side of 1, but is not the number of cases that one case causes. Mark it.',
  "r0.shareAboveOne": "{name} looks like a share, but is above 1. Write 50% as 0.5.",
  "r0.keptStates":
    "The disease-free state keeps the initial {states}, so R0 is for that population. Start it at 0 for a wholly susceptible one.",
  "r0.noSusceptibles":
    "R0 is 0 because nobody is left susceptible in the long run. Among the susceptibles at the start it is {r0, number, figure4}.",
  "r0.runsOut":
    "Even without infection the population runs out, so the disease-free state shown is that of the start, and is not at rest.",
  "r0.ofShare":
    "The population grows, so R0 is the threshold for the infected share. That for the number of cases is higher.",
  "r0.trend":
    "The equations change with the time{seasonal, select, true { apart from the seasons} other {}}. They are analysed as they stand at the start, t = {start, number, time}, so R0 is not a threshold for the varying system.",
  "r0.series":
    "Time series are taken at the start, t = {start, number, time}: {values}. R0 is that of a world that stays so; use --set for other values.",
  "r0.controls":
    "Optimised controls are taken at their parameter’s value, and fixed ones at the last level of their schedule.",
  "elasticity.following":
    "Some parameters are defined by others: {definitions}. They move with those others, whose elasticities include that effect. To hold one still, give it as a number.",
  "equilibria.line": "An endemic equilibrium has an eigenvalue of zero, so it may be one of a whole line of them.",
  "equilibria.coexists":
    "R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.",
  "equilibria.belowOne":
    "{coexists, select, true {R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.} other {In this model R0 < 1 does not always mean elimination.}} {kind, select, backward {The bifurcation is backward: endemic} other {The bifurcation at R0 = 1 is forward, but larger endemic}} equilibria exist down to R0 = {r0, number, figure3}.",
};
