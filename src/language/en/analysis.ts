export const analysis = {
  "analysis.equals": "{name} = {value, number, figure4}",
  "analysis.leftOut": "Too slow at this size, and left out: {parts}.",
  "analysis.part":
    "{part, select, equilibria {the endemic equilibria} diagram {the bifurcation diagram} elasticities {the elasticities} other {the levers' thresholds}}",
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
    "Optimised controls are taken at their parameter's value, and fixed ones at the last level of their schedule.",
  "elasticity.following":
    "Some parameters are defined by others: {definitions}. They move with those others, whose elasticities include that effect. To hold one still, give it as a number.",
  "equilibria.line": "An endemic equilibrium has an eigenvalue of zero, so it may be one of a whole line of them.",
  "equilibria.coexists":
    "R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.",
  "equilibria.belowOne":
    "{coexists, select, true {R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.} other {In this model R0 < 1 does not always mean elimination.}} {kind, select, backward {The bifurcation is backward: endemic} other {The bifurcation at R0 = 1 is forward, but larger endemic}} equilibria exist down to R0 = {r0, number, figure3}.",

  "analysis.title": "Analysis: {name}",
  "analysis.document": "Analysis as formulas: {name}",
  "analysis.model": "Model",
  "analysis.parameter": "Parameter",
  "analysis.asFormulas": "Equilibria as formulas",
  "analysis.assumptions": "Assumptions and method",
  "analysis.ofBlock":
    "The disease-free state, F, V and the equilibria are those of {members, select, none {the block} other {{members}}}, where R0 is highest.",
  "analysis.method":
    "R0 is the spectral radius of F V⁻¹ at the disease-free state, where F holds the derivatives of new infections and V those of all other movement among the infected. The model meets the conditions under which that is a threshold (van den Driessche and Watmough, 2002). Endemic equilibria are found by following their branch from R0 = 1, and any other branch that Newton's method finds from scattered guesses; one that no guess leads to could be missed. Stability is local. Where the model conserves a sum of states, such as a closed population, the Jacobian leaves out one of them.",
  "analysis.periodicMethod":
    "With seasons or campaigns, R0 is the number by which new infections must be divided for a small outbreak to neither grow nor shrink over a whole period (Bacaër and Guernaoui, 2006; Wang and Zhao, 2008). The R0 of the mean rates can differ from it, either way.",

  "answer.r0":
    "R0 = {r0}{periodic, select, true { over a cycle that repeats every {every}} other {}}{basis, select, start { among the susceptibles at the start} share { for the infected share of the population} cases { for the number of cases} other {}}, so {outcome}.",
  "answer.period": "{period, plural, =1 {{unit}} other {{period} {units}}}",
  "answer.spread":
    "{side, select, above {a few cases can start an epidemic} below {a few cases cannot start an epidemic} other {the model is on the threshold}}",
  "answer.share":
    "{side, select, above {the infected share grows from a few cases} below {the infected share falls from a few cases} other {the model is on the threshold}}",
  "answer.runsOut": "The population runs out, so in the limit R0 is 0.",
  "answer.slowGrowth": "The population grows, but by an ever smaller share.",
  "answer.growth":
    "The population {basis, select, share {grows} other {shrinks}} by {growth, number, percent} a {unit}{r0, select, none {} other {; for the {basis, select, share {number of cases} other {infected share}}, R0 is {r0}}}.",
  "answer.strain": "{r0, number, figure4} through {states}",
  "answer.strains": "It is the highest of {count} strains or diseases: {each}.",
  "answer.manyStrains": "It is the highest of {count} strains or diseases, {above} of them above 1.",
  "answer.members":
    "That is in {highest}; it is above 1 in {above} of {count} members, and lowest in {lowest}, at {r0, number, figure4}.",
  "answer.inBlock": "{members, select, none { in the block with the highest R0} other { in {members}}}",
  "answer.endemic":
    "{count, plural, =0 {No endemic equilibrium was found{where}.} =1 {There is one endemic equilibrium{where}, and it is {verdict}.} other {There are # endemic equilibria{where}, of which {stable, plural, one {# is} other {# are}} stable.}}",

  "diagram.title": "Flow diagram",
  "diagram.caption":
    "Orange boxes carry infection, and orange arrows are new infections.{strata, select, true { A box stands for all members of the strata; ageing and other moves between them are not drawn.} other {}}",
  "diagram.byMember": "by member",

  "formula.checked": "Each formula was checked against its number at random parameters.",
  "formula.ofBlock": "The formulas are those of {members}.",
  "formula.order":
    "Rows and columns are in the order {states}.{sparse, select, true { Entries that are not shown are 0.} other {}}",
  "formula.where": "where {meanings}",
  "formula.fold": "{title} as formulas",

  "r0.title": "Basic reproduction number",
  "r0.through": "through {states}",
  "r0.reduced": "With {zero}, {r0}",
  "r0.onlyFor": "These formulas hold for {zero}",
  "r0.periodicNumber": "The periodic R0 is known here only as a number.",
  "r0.noFormula": "No short formula was found for {names}, so only the number is given.",
  "r0.matrices": "F and V{periodic, select, true {, averaged over the period} other {}}",
  "r0.asNumbers": "F and V as numbers{periodic, select, true {, averaged over the period} other {}}",
  "r0.matrixF": "F: new infections",
  "r0.matrixV": "V: other movement among the infected",
  "r0.byMember": "R0 by member",
  "r0.memberTable": "R0 by member as a table",
  "r0.memberCaption":
    "These members do not infect each other, so each has its own R0.{all, select, true {} other { The highest {shown} of {count} are shown.}}",

  "chart.side": "{above, select, true {Above 1} other {Below 1}}",
  "chart.present": "At the present values",
  "chart.stability": "{stable, select, true {Stable} other {Unstable}}",

  "elasticity.section": "What R0 depends on",
  "elasticity.title": "Elasticity of {r0}",
  "elasticity.formulas": "Elasticities of {r0}",
  "elasticity.caption": "The percentage by which {r0} changes when a parameter rises by 1%.",
  "elasticity.direction": "{raises, select, true {Raises} other {Lowers}} {r0}",
  "elasticity.axis": "Elasticity (% per %)",
  "elasticity.column": "Elasticity",
  "elasticity.table": "Elasticities as a table",
  "elasticity.others": "No short formula was found for the others, so they are given only as numbers.",

  "lever.section": "What brings R0 to 1",
  "lever.title": "Each lever alone",
  "lever.name": "Lever",
  "lever.for": "For",
  "lever.now": "Now",
  "lever.oneAt": "1 at",
  "lever.critical": "R0 = 1 at",
  "lever.finding": "Finding",
  "lever.byMember": "A lever is set to one level in all members. Where it now differs, the mean is given.",
  "lever.notEnough":
    "These levels stop a new outbreak. They may not end an established one, as endemic equilibria exist down to R0 = {r0, number, figure3}.",
  "lever.drains": "any level uses up the susceptibles, but only in the long run",
  "lever.crosses":
    "{r0} is below 1 {just, select, true {just } other {}}{under, select, true {under} other {above}} that level",
  "lever.beyond": "{finding}, beyond its bound of {bound, number, figure4}",
  "lever.needless": "{r0} is below 1 even without it",
  "lever.noEffect": "it has no effect on {r0}",
  "lever.noneTried": "no level that was tried suffices",
  "lever.none":
    "no level suffices: {r0} is {value, number, figure4} {isShare, select, true {at 1} other {in the limit}}",

  "curves.title": "R0 against one parameter",
  "curves.caption":
    "All others keep their values.{highest, select, member { At each value, R0 is the highest of any member.} strain { At each value, R0 is the highest of any strain.} other {}}",
  "contour.title": "R0 against two parameters",
  "contour.caption":
    "{across} across, and {up} up. {reaches, select, true {In the blue region R0 is below 1.} other {R0 is nowhere below 1.}}",
  "contour.band":
    "{open, select, below {R0 below {to, number}} above {R0 above {from, number}} other {R0 from {from, number} to {to, number}}}",

  "equilibria.title": "Equilibria",
  "equilibria.diseaseFree": "Disease-free state",
  "equilibria.state": "State",
  "equilibria.free": "Disease-free",
  "equilibria.endemic": "Endemic{number, plural, =0 {} other { #}}",
  "equilibria.verdict": "{verdict, select, stable {stable} neutral {neutral} marginal {marginal} other {unstable}}",
  "equilibria.fullVerdict":
    "{verdict, select, stable {stable} neutral {stable against infection, though not isolated} marginal {marginal: the linearisation cannot decide} other {unstable}}",
  "equilibria.fold": "{name} equilibrium: {verdict}",
  "equilibria.eigenvalues":
    "{name}: {verdict}. {kind, select, floquet {Leading Floquet exponent} outbreak {Eigenvalues of F - V} delayed {Leading characteristic roots} other {Eigenvalues}}: {values}.",
  "equilibria.jacobian": "Jacobian",
  "equilibria.ofShares": "The shares of the states are at rest, and are given at the population's present size.",
  "equilibria.atPeriodStart": "As it is at the start of each period.",
  "routh.title":
    "Routh-Hurwitz array: {unstableRoots, plural, one {# root} other {# roots}} with a positive real part{axisRoots, plural, =0 {} other {, # on the imaginary axis}}",
  "routh.row": "Row",
  "routh.column": "Column {number}",

  "region.title": "Positivity and the invariant region",
  "region.whenEmpty": "{rate} where {empty}",
  "region.invariant": "The region {region} is positively invariant",
  "region.positive": "No state can become negative, as long as no parameter is negative and no share is above 1.",
  "region.unbounded": "No simple bound on the population follows from the flows.",
  "stability.title": "Stability of the disease-free equilibrium",
  "stability.characteristic": "Characteristic polynomial: {polynomial}",
  "stability.linear": "Eigenvalues of its linear factors: {eigenvalues}",
  "stability.conditions": "By the Routh-Hurwitz criterion, it is locally asymptotically stable if all of these hold:",
  "stability.condition": "{condition}, which {holds, select, true {holds} other {fails}}: it is now {value}",
  "stability.noPolynomial": "No short formula was found for the characteristic polynomial.",
  "endemic.title": "Endemic equilibrium{number, plural, =0 {} other {, kind #}}",
  "endemic.force": "The force of infection is {force}",
  "endemic.root": "{unknown} is a positive root of {equation}, with",
  "endemic.note":
    "On the right, {unknown} is its value at the equilibrium. {polynomial, select, true {Each root at which no state is negative gives an equilibrium.} other {The equilibrium exists where no state is negative.}}",

  "bifurcation.title": "Bifurcation diagram ({kind, select, backward {backward} other {forward}})",
  "bifurcation.caption": "The equilibria as {parameter} varies. R0 = 1 at {parameter} = {critical, number, figure4}.",
  "bifurcation.axis": "Infectious{states, select, none {} other {, {states}}}",
  "bifurcation.hopfPoint": "Hopf point",
  "bifurcation.hopf":
    "{count, plural, =0 {No Hopf point was found for {parameter} up to {most, number, figure3}.} =1 {There is a Hopf point at {parameter} = {values}, where an endemic equilibrium starts or stops cycling.} other {There are Hopf points at {parameter} = {values}, where an endemic equilibrium starts or stops cycling.}}",
  "bifurcation.coefficients": "Bifurcation at R0 = 1",
  "bifurcation.note":
    "These are the coefficients of Castillo-Chavez and Song (2004), with {parameter} at its critical value. They use the right and left eigenvectors of the eigenvalue 0, whose parts that are not shown are 0. {sign, plural, =0 {As a is 0, the branch itself decides, and} =1 {As a is positive,} other {As a is negative,}} the bifurcation is {kind, select, backward {backward} other {forward}}.",
  "portrait.title": "Phase portrait",
  "portrait.caption":
    "Paths of the model from several starting states. The other states are not drawn, so paths may cross.",
  "portrait.own": "From the initial state",
  "portrait.others": "From other states",
  "portrait.start": "Start",
  "portrait.equilibrium": "{stable, select, true {Stable equilibrium} other {Unstable equilibrium}}",

  "r0.delays":
    "Delays do not move the equilibria, so those, R0 and the Jacobians are given without them. Stability and Hopf points take them into account.",
  "r0.endlessRounds": "R0 is that of rounds that go on for ever, though the file ends those of {names}.",
  "r0.listedRounds":
    'The rounds of {names} are at listed times, so they leave the long run as it is, and R0 does not count them. Give "every" for rounds that repeat.',
  "reproduction.tooSlow": '"tbplan analyze" gives it, but a curve would take too long',
  "reproduction.undefined": "it is not defined for this model",

  "r0.saturated":
    "R0 describes a few cases, and any spending on {names} is enough for those. So R0 is that at the greatest coverage, whatever the amount, and a larger epidemic may outrun the money.",
  "lever.saturates": "any spending covers the first few cases, but not an epidemic",
};
