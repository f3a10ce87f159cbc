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

  "differs.series": "the time series of {name}",
  "differs.schedule": "the schedule of {name}",
  "differs.cost": "the cost of {name}",
  "differs.formula": "the formula of {name}",
  "differs.equations": "its equations",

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

  "drivers.heading": "What the answer rests on",
  "drivers.failed": "The assumptions could not be tried: {why}",
  "drivers.untried": "Not tried, because the model is large or fails with them changed: {names}.",
  "drivers.none":
    'No assumption was tried. Give parameters a range under "uncertainty", or a source that starts with "Assumption", and this page says which of them drive the answer.',
  "drivers.extra": "{amount} {less, select, true {less} other {more}}",
  "drivers.either": "{first} or {second}",
  "drivers.times": "{factor, number, spoken} times",
  "drivers.taken": "Taken as {value}.",
  "drivers.varies": "It differs by member or over time.",
  "drivers.averts": "avert {effect} {unit}",
  "drivers.costs": "cost {cost}",
  "drivers.little": "change little",
  "drivers.ends": "At {ends}{stated, select, true {, the ends of its range,} other {}} the plan would {moves}.",
  "drivers.turns": "At {at} it would {worthwhile, select, true {no longer} other {then}} be worth its cost.",
  "drivers.source": "Source: {source}",
  "drivers.base":
    'Against the status quo, "{plan}" averts {effect, number, spoken} {unit} and costs {cost}, both discounted.',
  "drivers.most":
    "{count, plural, one {Only {names} was tried.} other {Of # {marked, select, true {assumed or uncertain values} other {parameters}}, that depends most on {names}.}}",
  "drivers.method":
    'Each was changed alone, with the plan held as it is: to the ends of its 95% range, or by a quarter if it has none. "tbplan uncertainty" changes them together.',

  "controls.title": 'Control profiles of "{plan}"',
  "controls.compared": "Control profiles of all plans",
  "controls.caption": "The level of each control over time, between its bounds.",
  "controls.averaged": "Levels by {strata} are averaged, weighted by the people in each at the start.",
  "controls.added": "Spending by {strata} is added up.",
  "controls.level": "Level",
  "controls.bounds": "Bounds of {names}",
  "controls.allBounds": "Bounds of all plans",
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

  "limits.title": "Budgets, capacity and targets",
  "limits.note":
    "The shadow price is the change in the objective for one more unit of the limit. It holds for small changes.",
  "limits.others": "Scale-up limits of the other plans",
  "limits.detail": "Limits by {stratified, select, true {member and } other {}}period",
  "limits.slack": "It does not bind: a little more room would change nothing.",
  "limits.met": "Met.",
  "limits.metAsStated": "Kept at the stated values, but in only {kept} of the draws, where {asked} was asked.",
  "limits.notMet": "Not met.",
  "limits.notMetIn": "Not met in {which}.",
  "limits.bindsIn": "Binds in {which}.",
  "limits.which": "{count, number} of {all, number} ({names})",
  "limits.all": "all {all, number}",
  "limits.window":
    "{ends, select, both {from {from, number, time} until {to, number, time}} from {from {from, number, time}} other {until {to, number, time}}}",
  "limits.at": "at {time, number, time}",
  "limits.nearest": "where it is nearest; it varies",
  "limits.where": "{place, select, both {in each and in every period} member {in each} other {in every period}}",
  "limits.gain":
    "{of, select, burden {avert {amount, number, spoken} more {unit}} cost {save {money}} other {lower the objective by {amount, number, spoken}}}",
  "limits.moreMoney": "{step} more",
  "limits.easing": "{side, select, max {Raising} min {Lowering} other {Easing}} the limit by {step}",
  "limits.worth":
    "{change} would {gain}{priced, select, true {, at {price} each when the spending that goes on afterwards is counted too} other {}}.",
  "limits.dearest": "It is worth most from {start, number, time} to {end, number, time}: there alone it would {gain}.",
  "limits.ramp": "{side, select, rise {rise} other {fall}} of {name}",
  "limits.rampAsked": "at most {amount} a {unit}",
  "limits.rampEasing":
    "Letting it {side, select, rise {rise} other {fall}} {hasStep, select, true {by {step, number, spoken} more a {unit}} other {1% faster}}",
  "limits.figure": "Plans against their limits",
  "limits.caption":
    "Totals are not discounted.{robust, select, true { A plan for many draws is shown at the stated values, so its room to spare is its margin for the worse draws.} other {}}",
  "limits.total": "{name}, {periodic, select, true {each period} other {cumulative}}",
  "limits.of": "{target, select, true {Target} other {Limit}} of {names}",

  "windows.title": "When controls are decided, and how fast they may change",
  "windows.note":
    "A window ends at the start of its last time, so 2027 to 2033 is six years. Before it, a control has its parameter's value.",
  "windows.control": "Control",
  "windows.decided": "Decided",
  "windows.after": "After that",
  "windows.then": "{after, select, hold {holds its last level} other {returns to the status quo}}",
  "windows.most": "Most {side, select, rise {rise} other {fall}} a {unit}",

  "horizon.unshaped":
    'The end of the horizon does not shape "{name}": counting effects until {end, number, time} gives much the same plan.',
  "horizon.unknown":
    "Nothing after {end, number, time} counts, so the plan has no reason to spend on what comes later, and its last part may understate the need.",
  "horizon.others": "The end of the horizon {also, select, true {also } other {}}shapes {names}",
  "horizon.falls": "{name} falls away from {from, number, time}",
  "horizon.longer":
    "{name} would be {longer, number, spoken2} and not {level, number, spoken2} from {from, number, time}",
  "horizon.shapes":
    'The end of the horizon {solved, select, true {} other {probably }}shapes "{name}", because nothing after {end, number, time} counts. {solved, select, true {If effects counted until {longerEnd, number, time}, on average} other {In it,}} {changes}. To mend that, move time.end later and keep the decisions where they are; the report has the lines.',
  "horizon.lines": "The lines for its file",
  "lapse.target":
    '"{name}" holds at {at, number, time}, but is {worst, number, spoken} against a limit of {limit, number, spoken} at {worstAt, number, time}',
  "lapse.note":
    '"{name}" meets a target and then loses it: {losses}. To keep a target, limit it with "always" and "from" in place of "value" and "at".{kept, select, optimal { The objective would then be {later, number, spoken4}, not {now, number, spoken4}.} infeasible { That is infeasible here: the controls also need more room, or a later end to their decisions.} other {}}',

  "chances.title": "How often each limit is kept",
  "chances.note":
    "Shares of fresh draws, which no plan was tuned on. All other figures are at the stated values, where a limit that binds shows room to spare.",
  "chances.kept": "Kept",
  "chances.central": "Kept by the central plan",
  "chances.average": "on average",
  "chances.limit": '"{name}" in {kept}{hasCentral, select, true { (the central plan, {central})} other {}}',
  "chances.fresh":
    "{count, number} fresh draws{hasRows, select, true { (which use the table's {rows, number} rows again)} other {}}",
  "chances.checked":
    '"{name}" is one plan for {draws, number} draws{hasLimits, select, true {. Of {fresh}, it keeps {limits}} other {, checked on {fresh}}}.',
  "chances.noCentral": "The stated values have no optimal plan to set it against.",
  "chances.amount":
    "{of, select, burden {{amount, number, spoken} {unit}} cost {{money}} other {{amount, number, spoken} of the objective}}",
  "chances.cost":
    "Against the central plan, made for the stated values, {effect, select, safety {that safety costs} loses {it loses} other {it saves}} {amount}{hasShare, select, true { ({share, number, percent2})} other {}} on average.",

  "differs.title": "What differs",
  "differs.note":
    "Every input in which the scenarios' files differ, by its key. A dash means that a scenario does not have it.",
  "differs.input": "Input",
  "differs.list": "{count, number} values{numeric, select, true {, {range}} other {}} (list {letter})",
  "differs.pair": "Two scenarios side by side",

  "inputs.model": "Model: {name}. {citation}",
  "inputs.horizon": "The horizon runs from {start, number, time} to {end, number, time}, in {units}.",
  "inputs.stratum": "The stratum {name} has {count, number} members: {members}.",
  "inputs.discount": "Costs and {unit} are discounted at {rate, number, percent} a year.",
  "inputs.parameters": "Parameters",
  "inputs.parameter": "Parameter",
  "inputs.unit": "Unit",
  "inputs.source": "Source",
  "inputs.otherwise": "Otherwise",
  "inputs.in": "{value} in {name}",
  "inputs.matrix": "a matrix",
  "inputs.by": "by {strata}",
  "inputs.overTime": "over time",
  "inputs.formulas": "Formulas",
  "inputs.quantity": "Quantity",
  "inputs.formula": "Formula",
  "inputs.objective": "Objective, {part, select, running {running} terminal {terminal} other {discount}}",
  "inputs.cost": "Cost of {item}",
  "inputs.burden": "Burden",
  "inputs.initial": "Initial state",
  "inputs.state": "State",
  "inputs.series": "Inputs that change over time",
  "inputs.seriesCaption":
    "They are part of the world, not of a plan.{several, select, true { A scenario is drawn only where it differs from those before it.} other {}}{averaged, select, true { One that differs by member is averaged, weighted by people.} other {}}",

  "evidence.title": "Solutions",
  "evidence.note":
    "Errors are shares of the objective or of the limit. Starting plans that agree are a sign that no very different plan is better; --starts tries more.",
  "evidence.status": "Status",
  "evidence.objective": "Objective",
  "evidence.sweeps": "Sweeps",
  "evidence.residual": "Minimum condition",
  "evidence.replay": "Replay difference",
  "evidence.complementarity": "Complementarity",
  "evidence.breach": "Worst breach",
  "evidence.mesh": "Mesh error",
  "evidence.steps": "RK4 steps",
  "evidence.starts": "Starting plans",
  "evidence.agree": "{count, number}, {agree, select, true {all agree} other {they disagree}}",
  "evidence.oneStart": "only one tried",
  "evidence.convergence": "Convergence",
  "evidence.convergenceCaption":
    "How far each sweep was from the optimality conditions, as a share of the objective. It rises again where the grid was refined.",
  "evidence.sweep": "Sweep",
  "evidence.residualAxis": "Residual",
  "evidence.system": 'The optimality system of "{name}"',
  "evidence.noSystem": "The optimality system is not shown: {why}",
  "method.heading": "Method",
  "method.sweeps":
    "Each optimal plan comes from Pontryagin forward-backward sweeps. The states run forwards by the classical Runge-Kutta method (RK4), the adjoints, which are derived symbolically from the model, run backwards, and the controls move towards the minimum of the Hamiltonian. The grid is refined until its error estimates are met.",
  "method.optimal":
    "A plan is called optimal only if the sweeps converged, the minimum condition holds, every limit is kept between grid points too, and an independent integrator (odex) reproduces its results. Optimality is local: no nearby plan is better, but a very different one may be. Solving from several starting plans (--starts) tests that.",
  "method.best":
    "The best strategy is the one with the highest net benefit at the threshold, which need not have the lowest ICER. All results follow from the assumptions, and are no better than they are.",

  "programmes.title": 'The programmes of "{plan}"',
  "programmes.name": "Programme",
  "programmes.group": "Group",
  "programmes.reached": "People reached",
  "programmes.coverage": "Coverage (%)",
  "programmes.marginal": "Cost of a further {unit} averted",
  "programmes.note":
    "{span} The last figure is what a little more money for that programme alone would buy, with all the cost that follows, discounted. A dash means that it would avert nothing, or that its spending is a time series that the plan does not control.",
  "programmes.curves": "Cost and coverage",
  "programmes.curvesCaption":
    "The share of those eligible that each sum would reach, with as many eligible as under this plan on average.{stratified, select, true { The curve is for money that is shared among members by their need.} other {}}",
  "programmes.curve": "Cost-coverage curve",
  "programmes.present": "Spending under the status quo",

  "grant.summary":
    'From {first, number, time} to {last, number, time}, "{plan}" needs {need}.{funded, select, true { Funding comes to {funding}, which leaves {short, select, true {a gap of {gap}} other {{gap} to spare}}.} other {}}',
  "grant.funding": "Need, funding and the gap",
  "grant.fundingNote": 'The need is what "{plan}" spends. Nothing is discounted.',
  "grant.need": "Need",
  "grant.funded": "Funded",
  "grant.all": "All funding",
  "grant.gap": "Gap",
  "grant.byProgramme": "By programme and year",
  "grant.byProgrammeNote":
    'Earmarked money goes to its programme. The rest is shared as "{plan}" spends it. A negative gap means that the need spends less there.',
  "grant.targets": "Yearly targets",
  "grant.targetsNote": "What each plan implies in each year.",
  "grant.indicator": "Indicator",
  "grant.effect": "What is averted, against the status quo",
  "grant.within": "In {first, number, time} to {last, number, time}",
  "grant.lifetime": "By {end, number, time}, if the money goes on",
  "grant.stopped": "By {end, number, time}, if it stops after {last, number, time}",
  "grant.effectNote":
    "This is the change from the status quo's spending, and not the worth of all the funding. A negative figure is a rise. When the money stops, every control goes back to the status quo's level. Nothing is discounted.",
  "grant.outside":
    'The grant\'s years, {first, number, time} to {last, number, time}, are not all within the horizon of "{plan}".',
  "controls.eachRound": "{amount} in each round",

  "grant.noNeed":
    'brief.need names "{name}", which is not among the plans that can be compared. The need is therefore that of another plan.',
};
