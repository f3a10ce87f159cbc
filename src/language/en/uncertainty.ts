export const uncertainty = {
  "draws.nothingToOptimise": "No strategy has a control to optimise, so --reoptimise has no effect.",
  "draws.uncertainBounds":
    'The bounds of the controls of "{strategy}", or how fast they may change, depend on {names}, which {count, plural, one {is} other {are}} uncertain. So some draws may put the plan outside them; those count as breaking a limit.',
  "draws.few": "With only {count, number} draws, the chances and ranges are rough. Use 1,000 or more for a decision.",
  "draws.fewRows":
    "{file} has only {rows, number} rows, which the draws use again and again, so the chances and ranges are rough.",
  "draws.judgedByOther": "Plans are made with the one and judged with the other.",
  "draws.outsideDistribution": "The stated value of {names} lies outside its distribution. {consequence}",
  "draws.outsideTable": "The stated value of {names} lies outside its draws in {file}. {consequence}",
  "draws.tableOverrules": '{file} gives the draws of {names}, so what "uncertainty" says of it is not used.',
  "draws.membersAlike":
    "The stated value of {names} differs by member, and its draws treat all members alike. To keep their differences, multiply it by a new parameter and draw that.",
  "draws.controlled":
    "What is drawn for {names} is a control in {strategies}, whose levels replace it. Only the status quo feels those draws, so the effect includes that difference. To keep the uncertainty in both, control an addition to the parameter instead.",
  "draws.setButTabled": '"{setting}" is set, but every draw takes it from {file}: the draws stay as they were.',
  "draws.setButDistributed":
    '"{setting}" is set, but every draw takes it from a distribution that does not follow its value: the draws stay as they were.',

  "draws.bounds": "bounds of the controls",
  "draws.failed":
    "{failed, number} of {count, number} draws failed and are left out, which may bias the rest. Draw {draw, number, time}: {cause}",
  "draws.unconverged":
    '"{name}" could not be optimised again in {count, plural, one {# draw} other {# draws}}; its regret and bands leave them out.',
  "draws.collinear": "The draws of {names} rise and fall in step with others, so they have no PRCC of their own.",
  "draws.excluded": '"{name}" is left out, because {reason}.',
  "draws.unsound": "it is {status} at the stated values",
  "draws.samePlan":
    '"{name}" and "{other}" are the same plan at the stated values. Where they tie in a draw, they split its chance of being best.',

  "evppi.fewReversals":
    "Another strategy wins in only {count, plural, one {# draw} other {# draws}}, so the EVPI and EVPPI are rough. Use about {enough, number} draws for them.",
  "evppi.rows": "{rows, number} rows in {file}",
  "evppi.draws": "{count, number} draws",
  "evppi.rough":
    "{sample} are too few for the EVPPI of {names}: it may be off by {share, number, percent2} of the EVPI. Use about {enough, number} draws{longerTable, select, true {, and a table as long} other {}}.",
  "evppi.startingState": "The starting state",
  "evppi.wholeTable": "All parameters in the table",

  "drawsPage.title": "How sure is it? {study}",
  "drawsPage.decision": "The decision",
  "drawsPage.possible": "What could happen",
  "drawsPage.information": "What is worth studying",
  "drawsPage.sensitivity": "What matters most",
  "drawsPage.sampling":
    "{count, number} draws by Latin hypercube with seed {seed}, the same for every strategy. Each plan is optimised once, at the stated values, and then held fixed, as a decision would be.",
  "drawsPage.jointly": "The parameters in {file} are drawn together, a row at a time, and any others independently.",
  "drawsPage.independently": "Parameters are drawn independently.",
  "drawsPage.ranges":
    "Ranges hold the middle 95% of the draws; bands and correlations over time use the first {count, number}. They cover the listed parameters only, not the structure of the model.",
  "drawsPage.best":
    'At {threshold} per {unit} averted, "{name}" has the highest expected net benefit, and is best in {chance} of the draws. Removing all uncertainty would be worth {evpi} at most.',
  "drawsPage.keepsLimits": 'Held fixed, "{name}" keeps all its limits in {chance} of the draws.',
  "drawsPage.noThreshold": '"{name}" averts {effect} {burden}. Without a threshold no strategy can be called best.',
  "drawsPage.outcomeRange": 'Under "{name}", the mean and 95% range of {outcome} are {range}.',
  "drawsPage.objectiveRange": 'Under "{name}", the mean and 95% range of the objective are {range}.',
  "drawsPage.means": "Means with 95% ranges",
  "drawsPage.strategy": "Strategy",
  "drawsPage.cost": "Cost",
  "drawsPage.burdenAverted": "{burden} averted",
  "drawsPage.netBenefit": "Net benefit",
  "drawsPage.chanceBest": "Chance of being best",
  "drawsPage.objective": "Objective",
  "drawsPage.limits": "The chance of keeping each limit",
  "drawsPage.limit": "Limit",
  "drawsPage.keptIn": "Kept in",
  "drawsPage.leastSure": "{count, plural, =1 {{name}} other {{name}, the least sure of #}}",
  "drawsPage.limitsNote":
    "A plan that only just meets a limit at the stated values misses it in about half the draws, or more if it must hold in every period. To plan for a stated chance, add \"robust: '{' draws: 200 '}'\" to the scenario and \"chance: 0.9\" to the limit.",
  "drawsPage.outcomes": "Outcomes, with 95% ranges",
  "drawsPage.outcome": "Outcome",
  "drawsPage.total": "Total",
  "drawsPage.averted": "Averted",
  "drawsPage.regretTitle": "Optimised again for each draw",
  "drawsPage.regret": "Regret",
  "drawsPage.regretWithinLimits": "Regret where it keeps its limits",
  "drawsPage.regretNote":
    "Regret is how much higher the fixed plan's objective is than the optimum for the draw. It can be negative where the fixed plan breaks a limit.",
  "drawsPage.failures": "{count, plural, one {# failed draw} other {# failed draws}}",
  "drawsPage.draw": "Draw",
  "drawsPage.cause": "Cause",
  "drawsPage.failuresNote": "draws.csv lists them all.",
  "drawsPage.uncertain": "Uncertain parameters",
  "drawsPage.distributionTitle": "Distribution",
  "drawsPage.shapeTitle": "Shape",
  "drawsPage.distribution":
    "{kind, select, uniform {uniform} triangular {triangular} truncated_normal {truncated normal} other {{kind}}}",
  "drawsPage.part": "{part, select, mean {mean} sd {sd} min {min} mode {mode} other {max}} {value, number, figure4}",
  "drawsPage.shape": "{count, plural, =1 {{shape}} other {{shape} for {first}; all # move together}}",
  "drawsPage.jointDraws": "joint draws",
  "drawsPage.threshold": "Threshold",
  "drawsPage.plane": "Cost-effectiveness plane",
  "drawsPage.planeCaption":
    "Small dots are the first {count, number} draws, and large ones the means of all. Below the threshold line a strategy beats the status quo.",
  "drawsPage.extraCost": "Cost above the status quo",
  "drawsPage.overThresholds": "The decision over thresholds",
  "drawsPage.overThresholdsCaption":
    "The frontier marks the strategy with the highest expected net benefit. The value of perfect information is the most that further research could be worth.",
  "drawsPage.acceptability": "Acceptability",
  "drawsPage.frontier": "Frontier",
  "drawsPage.evpi": "Value of perfect information",
  "drawsPage.reoptimised": "Optimised for each draw",
  "drawsPage.fixedPlan": "The fixed plan",
  "drawsPage.controlBands": "Controls optimised again for each draw: {name}",
  "drawsPage.bandsCaption": "Means with 95% bands.",
  "drawsPage.meanOfMembers": "A control by stratum is the mean of its members' levels.",
  "drawsPage.addedUp": "Each state is added up over its strata.",
  "drawsPage.trajectories": "Trajectories",

  "evppiPage.everything": "Everything",
  "evppiPage.group": "A group",
  "evppiPage.parameter": "One parameter",
  "evppiPage.evpi": "Everything (EVPI)",
  "evppiPage.tooFew": "The draws are too few to say which parameter is most worth studying.",
  "evppiPage.slight": "Knowing any one parameter alone would hardly ever change the choice.",
  "evppiPage.mostWorth":
    "The parameter most worth studying is {name}: knowing it before choosing would be worth {value}.",
  "evppiPage.certain": '"{name}" is best in every draw, so no study of these parameters would change the choice.',
  "evppiPage.worth": "Value of knowing it",
  "evppiPage.title": "The value of knowing each input before choosing",
  "evppiPage.caption":
    "The expected value of partial perfect information (EVPPI) at the threshold: the most that a study of that input could be worth to this decision. The values do not add up.",
  "evppiPage.fold": "Every value, and the method",
  "evppiPage.table": "Value of information",
  "evppiPage.input": "Input",
  "evppiPage.kind": "Kind",
  "evppiPage.share": "Share of EVPI (%)",
  "evppiPage.method":
    "Each strategy's net benefit is regressed on the input with splines, and on products of inputs for a group (Strong, Oakley and Brennan 2014). The regression chooses a strategy for each draw, whose own net benefit scores the choice. Values below a hundredth of the EVPI are rough.",

  "tornadoPage.title": 'What moves the net benefit of "{name}"',
  "tornadoPage.caption": "One parameter at a time, with the plan held fixed.",
  "tornadoPage.joint":
    "One from the table of draws takes the others along: each is at its mean over the 5% of rows in which that one is lowest, or highest.",
  "tornadoPage.low": "At its 2.5th percentile",
  "tornadoPage.high": "At its 97.5th percentile",

  "prccPage.title": "Partial rank correlations",
  "prccPage.caption": 'How each result under "{name}" moves with each parameter, given the others.',
  "prccPage.r0": "R0 is that of the status quo.",
  "prccPage.overTime": "Partial rank correlations over time",
  "prccPage.overTimeCaption": 'How each state under "{name}" moves with each parameter at each time, given the others.',
  "prccPage.strongest": "These are the strongest {shown, number} of {count, number} parameters.",
  "prccPage.fold": "Every PRCC, with its p-value",
  "prccPage.result": "Result",
  "prccPage.state": "State",
  "prccPage.netBenefit": "net benefit",
  "prccPage.objective": "objective",
};
