export const scan = {
  "scan.title": "{name}: varying {parameters}",
  "scan.setting": "{name} = {value, number, spoken4}",
  "scan.objectiveAnswer":
    "The objective is {first, number, spoken} at {firstAt}{count, plural, =1 {} other {, and {last, number, spoken} at {lastAt}}}.",
  "scan.effectAnswer":
    "The best plan averts {first, number, spoken} {burden} at {firstAt}{count, plural, =1 {} other {, and {last, number, spoken} at {lastAt}}}.",
  "scan.noPlans": "None of the {count, number} points has a plan that can be acted on.",
  "scan.gaps": "At {count, number} of the {points, number} points there is no plan.",

  "scan.unsolved": "At {where} the plan is {status}. {reason}",
  "scan.moreUnsolved": "{count, plural, one {One more point has} other {# more points have}} no plan.",
  "scan.pointWarning": "At {where}{count, plural, =1 {} other { (of # points with warnings)}}: {warning}",
  "scan.control":
    '"{name}" is a control, so varying it changes only its level where it is not controlled, as in the status quo. To vary the plan, vary controls.{name}.min or controls.{name}.max.',
  "scan.fixedControl":
    '"{name}" is a control, so varying it changes only its level where it is not controlled, as in the status quo. To vary the plan, write its level as a new parameter, and vary that.',
  "scan.idle": 'Varying "{name}" over these values changes no result.',

  "scan.shifts": "How the best plan shifts",
  "scan.overTime": "The plans over time",
  "scan.assumptions": "Assumptions and method",
  "scan.method":
    "Each point is solved again, from the plan of its neighbour and from fresh starting plans, and replayed with odex. Effects are against the status quo at the same values.",

  "scan.curve": "The best plan at each {name}",
  "scan.curveCaption": "Health and cost are discounted, and counted over the whole horizon.",
  "scan.lowerIsBetter": "Lower is better.",
  "scan.levels": "The mix of controls",
  "scan.levelsCaption":
    "Each control's mean level over the time in which it is planned{same, select, true {, from {from, number, time} to {to, number, time}} other {}}.",
  "scan.spending": "Where the money goes",
  "scan.spendingCaption": "Cost by item, stacked.",
  "scan.controls": "Control profiles",
  "scan.controlsCaption":
    "The level of each control over time, at {all, select, true {every point} other {{shown, number} of the {points, number} points}}.{byMember, select, true { Levels by member are averaged, weighted by the people in each at the start.} other {}}",
  "scan.states": "Trajectories",
  "scan.statesCaption":
    "Each state over time, at {all, select, true {every point} other {{shown, number} of the {points, number} points}}.{byMember, select, true { States are added up over their members.} other {}}",

  "scan.everyPoint": "Every point",
  "scan.status": "Status",
  "scan.objective": "Objective",
  "scan.cost": "Cost",
  "scan.discountedCost": "Discounted cost",
  "scan.health": "Health gained",
  "scan.averted": "{burden} averted",
  "scan.netBenefit": "Net benefit",
  "scan.mean": "Mean {name}",
  "scan.noPlan": "No plan",

  "scan.meanDecided": "Mean {name} while planned",
};
