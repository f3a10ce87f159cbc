export const run = {
  "tab.overview": "Overview",
  "tab.plan": "The plan",
  "tab.programmes": "Programmes",
  "tab.grant": "Grant",
  "tab.compare": "Compare",
  "tab.cost": "Cost and effect",
  "tab.health": "Health",
  "tab.members": "By {stratum}",
  "tab.assumptions": "Assumptions",
  "tab.evidence": "Evidence",

  "column.scenario": "Scenario",
  "column.scenarios": "Scenarios",
  "column.all": "All",
  "column.meaning": "Meaning",
  "column.value": "Value",
  "column.limit": "Limit",
  "column.asked": "Asked",
  "column.reached": "Reached",
  "column.price": "Shadow price",
  "column.from": "From",
  "column.to": "To",
  "column.total": "Total",
  "column.byStrata": "{name}, by {strata}",
  "column.averted": "{name} averted",

  "key.outcome": "{averted, select, true {{name} averted} other {more {name}}} ({share, number, percent2})",
  "key.effect": "{unit} {averted, select, true {averted} other {added}}, discounted",
  "key.cost": "{saved, select, true {saved} other {more than the status quo}}, discounted",
  "key.acer": "for each {unit} averted, on average",
  "key.range": "{share, number, percent} range: {low} to {high}",
  "key.method":
    'The ranges hold {share, number, percent} of {draws, number} draws of the uncertain values, with the plan kept as it is. They are rough; "tbplan uncertainty" takes more draws.',
  "key.noRanges":
    'The headline figures have no range, because {failed, number} of {draws, number} draws failed. Run "tbplan uncertainty" to see why.',
  "key.refused": "The headline figures have no range: {why}",
  "key.caveat": 'The answer depends most on "{name}". {detail}',

  "overview.title": '"{plan}" against the status quo',
  "overview.alone": "Over time",
  "overview.fund": "What to fund",
  "overview.spent": "{yearly, select, true {Spent a year} other {Spent}}",

  "span.words":
    "{yearly, select, true {the yearly mean} other {the total}} from {calendar, select, true {the start of {from, number, time} to the end of {last, number, time}} other {{from, number, time} to {to, number, time}}}",
  "span.undiscounted": "{span}, not discounted.",

  "brief.noAnswer":
    '"{name}" gives no answer: {status, select, infeasible {it is infeasible} unconverged {it is unconverged} failed {its simulation failed} other {it could not be followed}}.',
  "brief.spends": '"{name}" spends {amount}{yearly, select, true { a year} other {}}.',
  "brief.answer":
    '"{name}" spends {amount}{yearly, select, true { a year} other {}}, {cost, select, same {the same as} more {{extra} more than} other {{extra} less than}} {rival}{hasChanges, select, true {, and by {end, number, time} has {changes}} other {}}.',
  "brief.statusQuo": "the status quo",
  "brief.same": "as many {name}",
  "brief.change":
    "{change, number, spoken} {fewer, select, true {fewer} other {more}} {name}{hasShare, select, true { ({share, number, percent2})} other {}}",
  "brief.caveats": "What to bear in mind",
  "brief.money": "Money spent and people reached{yearly, select, true { each year} other {}}",
  "brief.spent": "Spent",
  "brief.on": "On {item}",
  "brief.reached": "Reached by {name}",
  "brief.health": "What it buys",
  "brief.inYear": "{name} in {year, number, time}",
  "brief.healthNote":
    "{totals, select, true {Totals} other {What is averted is counted}} from {start, number, time} to {end, number, time}, against the status quo and not discounted.",
  "brief.targets": "Targets",
  "brief.target": "{name} ({aim}{dated, select, true { at {time, number, time}} other {}})",
  "brief.targetCell": "{value, number, spoken}, {met, select, true {met} other {missed}}",
  "brief.targetNote":
    "{none, select, true {No plan meets any of them. } other {}}Each is measured at one instant, and not over a year. None was imposed.",

  "controls.title": 'Control profiles of "{plan}"',
  "controls.compared": "Control profiles of all plans",
  "controls.caption": "The level of each control over time, between its bounds.",
  "controls.averaged": "Levels by {strata} are averaged, weighted by the people in each at the start.",
  "controls.added": "Spending by {strata} is added up.",
  "controls.level": "Level",
  "controls.bounds": "Bounds of {names}",
  "controls.allBounds": "Bounds of all plans",
  "controls.eachRound": "{amount} in each round",

  "figure.firstOf": "The first {shown, number} of {all, number} are drawn.",
  "figure.omitted": "{drawn, number} of the {all, number} scenarios are drawn; the CSV files have them all.",

  "health.outcomes": "Outcomes over time",
  "health.outcomesCaption": "Each plan against the status quo.",
  "health.states": "Trajectories",
  "health.statesCaption": "Each state of the model{stratified, select, true {, added up over {strata}} other {}}.",
  "health.strategyCaption": "Its controls and what follows from them, against the status quo.",
  "health.totals": "Outcomes",
  "health.averted": "Averted against the status quo",
  "health.totalsNote": "Over the whole horizon, not discounted.",
  "health.reproduction": "Reproduction number",
  "health.effective": "Effective, among those susceptible now",
  "health.basic": "Basic, if these levels were kept",
  "health.reproductionCaption":
    "New cases for each case, under the controls in force at each time. Below 1 an infection does not replace itself.",
  "health.notDrawn":
    "The reproduction number is not drawn{some, select, true { for every scenario} other {}}: {reason}.",

  "cost.figure": "Cost by item",
  "cost.caption": "Discounted, over the whole horizon. Colours here are cost items.",
  "cost.label": "Cost",
  "cost.table": "Discounted cost by item",

  "yearly.title": "{name}, {yearly, select, true {year by year} other {period by period}}",
  "yearly.note":
    "The mean level of each control, the people it reaches, the money spent (not discounted) and the outcomes.",
  "yearly.period": "Period ({units})",
  "yearly.level": "{name} level",
  "yearly.spentOn": "Spent on {item}",
  "yearly.total": "Total spent",
  "yearly.failed": '"{name}" cannot be given period by period. {why}',
  "yearly.spending": "Spending",
  "yearly.spendingCaption": "By item, not discounted.",
  "yearly.spentIn": "Spent in each {yearly, select, true {year} other {period}}",
  "yearly.budget": "Budget",
};
