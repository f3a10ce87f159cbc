export const study = {
  "verdict.only": '"{name}" is the only strategy, so there is nothing to rank it against.',
  "verdict.per": "{price} per {unit}{averted, select, true { averted} other {}}",
  "verdict.onlyEfficient": '"{name}" is the only efficient strategy: no other costs less or does more.',
  "verdict.step": '"{name}" ({price})',
  "verdict.noThreshold":
    "Without a threshold no strategy can be called best; the efficient ones, from the cheapest up, are {steps}.",
  "verdict.tie":
    'At {price}, "{name}" and "{next}" tie for the highest net benefit; the first costs less and the second does more.',
  "verdict.best": 'At {price}, "{name}" is best: it has the highest net benefit, and nothing does more.',
  "verdict.bestBefore":
    'At {price}, "{name}" is best: it has the highest net benefit, and the next step up, "{next}", costs {nextPrice}.',
  "verdict.bestPlan":
    'At {price}, "{name}" is best: against the status quo it {adds, select, true {adds} other {averts}} {effect, number, spoken} {unit} {cost, select, same {at the same cost} more {for {extra} more} other {and saves {extra}}}, the highest net benefit ({benefit}).',
  "verdict.unsound":
    '"{name}" is {status, select, failed {not solved} infeasible {infeasible} other {unconverged}}. {why}',
  "verdict.optimal":
    "\"{name}\" is optimal, with an objective of {objective, number, spoken5}{relation, select, none {} same {, the same as the status quo's} below {, {share, number, percent} below the status quo's {usual, number, spoken5}} above {, {share, number, percent} above the status quo's {usual, number, spoken5}} other {, against the status quo's {usual, number, spoken5}}}.",
  "verdict.simulated": '"{name}" is simulated; there is nothing to optimise or to compare it with.',
  "verdict.unranked":
    '{count, number} scenarios are solved but not ranked: {hasEconomics, select, true {they cannot be compared with the status quo} other {ranking needs "economics", with costs and a burden}}.',
  "verdict.apartFromTargets": '{verdict} But the status quo need not meet the targets that "{plan}" is held to.',
  "verdict.apartFromLimits": '{verdict} But the status quo breaks {limits}, which "{plan}" is held to.',

  "unranked.note": '"{name}" is not ranked, because {reason}.',
  "unranked.status":
    "{status, select, failed {its simulation failed} infeasible {it is infeasible} other {it is unconverged}}",
  "unranked.statusQuoFailed": "the status quo could not be simulated",
  "unranked.noBurden": "{own, select, true {it} other {the status quo}} states no economics.burden",
  "unranked.span": "{start, number, time} to {end, number, time} ({units})",
  "unranked.horizon": "its horizon is {own}, not {other}",
  "unranked.population": "it starts from another population: {state} is {own}, not {other}",
  "unranked.absent": "absent",
  "unranked.unstated": "not stated",
  "unranked.currency": "its currency is {own}, not {other}",
  "unranked.discount": "its discount rate is {own, number}, not {other, number}",
  "unranked.burden": "it measures burden in another way",
  "unranked.assumptions": "it rests on other assumptions than the status quo: {differences}",

  "study.thresholds": "The files state different thresholds ({values}), so none is used. Choose one with --threshold.",
  "study.otherAssumptions":
    '"{plan}" differs from the status quo in {differences}; its cost and effect include that difference.',
  "study.changedBase":
    '"{plan}" differs from {file} in {differences}. The status quo that was added does so too, so that counts neither for nor against the plan. To count it, run both files together.',
  "study.borrowed":
    'The plans state different values of {names}, and the status quo that was added has those of "{plan}". To compare with something else, add a scenario named "Status quo".',
  "study.undecided":
    'Where "{plan}" does not decide {names}, it has the parameter\'s value and not the status quo\'s level: at {time, number, time}, {name} is {level, number, figure4} and not {usual, number, figure4}. Its cost and effect include that difference. To share the course, write it under "parameters" in the status quo.',
  "study.background":
    'The status quo that was added for "{plan}" {keeps, select, true {keeps the schedule of {kept} as background} other {keeps no schedule}}{drops, select, true {, and drops {dropped} as the plan\'s own} other {}}. To compare with something else, add a scenario named "Status quo".',
  "study.sameName":
    'Several scenarios are named "{name}"; the first is taken as the status quo. Give the others names of their own.',
  "study.passedOver": '"{name}" cannot serve as the status quo, because {reason}.',
  "study.severalPlain":
    'Several scenarios have no controls; "{name}" is taken as the status quo. To choose another, name it "Status quo".',
  "study.onlyBackground":
    '"{name}" has only the background of the others, and is taken as the status quo. To choose another, name it "Status quo".',
  "study.statusQuoOptimises":
    '"Status quo" has controls to optimise, so it counts as a plan, and a status quo without them is added.',
  "study.overrun":
    '"{name}" ends at {end, number, time}, but the levels that are held go on costing: {need, number, spoken2} a period by {time, number, time}, {ratio, number, figure2} times its last cap. The plan\'s results count on that. To cap those years too, remove the limit\'s "to".',
  "study.failed": '"{name}" {status, select, failed {failed} infeasible {is infeasible} other {is unconverged}}. {why}',
  "study.warning": '"{name}": {warning}',
  "study.noSuchRival": '"{name}" is set against the status quo, because "{against}" is not among the scenarios.',
  "study.noSuchPlan": 'brief.plan names "{name}", which is not among the scenarios.',

  "differs.series": "the time series of {name}",
  "differs.schedule": "the schedule of {name}",
  "differs.cost": "the cost of {name}",
  "differs.formula": "the formula of {name}",
  "differs.equations": "its equations",
  "differs.title": "What differs",
  "differs.note":
    "Every input in which the scenarios' files differ, by its key. A dash means that a scenario does not have it.",
  "differs.input": "Input",
  "differs.list": "{count, number} values{numeric, select, true {, {range}} other {}} (list {letter})",
  "differs.pair": "Two scenarios side by side",
};
