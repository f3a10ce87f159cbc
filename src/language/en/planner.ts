export const planner = {
  "planner.name": "Planner",
  "planner.title": "What if?",
  "planner.undo": "Undo",
  "planner.redo": "Redo",
  "planner.reset": "Reset",
  "planner.close": "Close",
  "planner.scenario": "Scenario to vary",
  "planner.switches": "Controls in use",
  "planner.download":
    "{what, select, scenario {Download scenario} study {Download study} schedule {Download this schedule} other {Download results}}",
  "planner.averted": "{what} averted",
  "planner.group":
    "{group, select, limits {Budget and targets} bounds {Bounds of the controls} timing {Scale-up and windows} decision {Threshold and horizon} prices {Unit costs} other {Model and other parameters}}",

  "planner.study": "Study",
  "planner.study.saved": "The study of this report",
  "planner.study.own": "Your study {number}: {name}",
  "planner.study.earlier": "Earlier report {number}: {name}",
  "planner.study.remove": "Remove this study",

  "planner.status.ready": "Move a slider, and the plans are solved again.",
  "planner.status.solving": "Solving…",
  "planner.status.progress": 'Solving "{name}", sweep {sweeps, number, count}…',
  "planner.status.checking": "Solved. Checking the plans…",
  "planner.status.current": "Up to date.",
  "planner.status.unsound":
    "Up to date. A plan {status, select, failed {failed} infeasible {is infeasible} other {is unconverged}}; the top of the report says why.",
  "planner.status.error": "{problem} The faded results are for earlier inputs.",
  "planner.status.stale": "The inputs have changed, and these results are not up to date.",
  "planner.status.fault": "Something went wrong in the planner: {error}",
  "planner.status.stopped": "The planner stopped: {error}. Reload the page.",
  "planner.notice.restored": "This is your work from last time. Reset shows the report as it was saved.",
  "planner.notice.notKept": "This browser cannot keep your work. Download it before you close the page.",
  "planner.notice.mendFirst": "Mend the input first, or undo it.",

  "planner.field.limit":
    "{name}{count, plural, =0 {} other { of each {strata}}}, {key, select, min {at least} max {at most} from {from} to {until} other {at}}",
  "planner.field.control":
    "{name}, {key, select, min {lowest} max {highest} rise {fastest rise} fall {fastest fall} from {decided from} other {decided until}}",
  "planner.field.knot": "{name} {interpolation, select, step {from} other {in}} {time, number, time}",
  "planner.field.threshold": "Threshold",
  "planner.field.end": "End of the horizon",
  "planner.field.price": "Price of {name}",
  "planner.field.slider": "{label}, slider",
  "planner.field.none": "none",
  "planner.field.notNumber": '{label}: "{text}" is not a number. Write it as 0.5, 700,000,000 or 7e8.',
  "planner.unit.pace": "a {unit}",
  "planner.unit.factor": "times the stated",
  "planner.unit.seriesFactor": "times the stated series",
  "planner.unit.memberFactor": "times the stated, for each {strata}",

  "planner.changes": "Your changes",
  "planner.change.value": "{label}: {before} → {after}",
  "planner.change.off": "{label}: switched off",
  "planner.change.alsoIn": "Also in {names}",
  "planner.change.remove": "Take back: {label}",
  "planner.pins": "Pinned",
  "planner.pin.variation": "Pin this variation",
  "planner.pin.schedule": "Pin this schedule",
  "planner.pin.name": "Pinned {number}, {of}",
  "planner.pin.rename": "Name of pin {number}",
  "planner.pin.remove": 'Remove the pin "{name}"',

  "planner.hand.open": "Design by hand",
  "planner.hand.title": "Your own schedule",
  "planner.hand.name": "By hand",
  "planner.hand.clear": "Back to the optimum",
  "planner.hand.help":
    "Drag across the bars, or type a level under each. A dark line marks the optimum’s mean level in that period, and hatching what its bounds forbid.",
  "planner.hand.row": "{label}, from {min, number, figure4} to {max, number, figure4}",
  "planner.hand.level": "{label} in {time, number, time}",
  "planner.hand.outside": "{label} must be from {min, number, figure4} to {max, number, figure4}.",
  "planner.hand.limits": "Limits",
  "planner.hand.kept": "{count, plural, =0 {All kept} other {# broken}}",
  "planner.hand.against": "Against the optimum{breaks, select, true {, by breaking limits} other {}}",
  "planner.hand.asGood": "As good",
  "planner.hand.ofGain":
    "Gains {share, number, percent2} {isWorse, select, true {less} other {more}} over the status quo",
  "planner.hand.ofObjective":
    "The objective is {share, number, percent2} {isWorse, select, true {higher} other {lower}}",
  "planner.hand.noOptimum": "None: the plan is {status}",
  "planner.hand.cost": "Cost, discounted",
  "planner.hand.objective": "Objective",
  "planner.rule.mean":
    "A bar is the mean of {count, number, count} members, which all move from their optimum towards their bounds.",
  "planner.rule.before": "Before {time, number, time} it stays as it is.",
  "planner.rule.after":
    "From {time, number, time} {after, select, hold {the last level holds} other {it goes back to where it was}}.",
  "planner.rule.pace": "It may {side, select, rise {rise} other {fall}} by {limit, number, figure4} a {unit}.",
  "planner.rule.still": "It may not {side, select, rise {rise} other {fall}}.",
  "planner.rule.paceByMember": "How fast it may {side, select, rise {rise} other {fall}} differs by member.",
  "planner.broken.limit":
    'Breaks "{name}"{count, plural, =0 {} other { in {periods}}}: {reached, number, spoken4} against {side, select, max {at most} other {at least}} {limit, number, spoken4}.',
  "planner.broken.ramp":
    "{name} {side, select, rise {rises} other {falls}} too fast in {periods}: by {change, number, figure3} against at most {allowed, number, figure3}.",
  "planner.broken.more": "And {count, number, count} more.",

  "planner.gains.title": "What your changes do",
  "planner.gains.health":
    "Against the saved plan, there are {direction, select, up {{amount} fewer {what}} down {{amount} more {what}} other {as many {what}}}.",
  "planner.gains.spending":
    "{direction, select, same {Spending is the same.} other {Spending is {amount} {direction, select, up {higher} other {lower}}{isYearly, select, true { a year} other {}}.}}",
  "planner.gains.averted": "{what} averted{isDiscounted, select, true {, discounted} other {}}",
  "planner.gains.spent": "Further spending{isYearly, select, true { a year} other {}}",
  "planner.gains.whole": "Against the saved plan",
  "planner.gains.scenario": "Scenario",
  "planner.gains.byMember": "Who gains and who loses, by {stratum}",
  "planner.gains.caption": "Each bar is the difference from the saved plan.",
  "planner.gains.more": "More than in the saved plan",
  "planner.gains.less": "Less than in the saved plan",
  "planner.gains.note":
    "Health is counted over the whole horizon, and spending from {from, number, time} to {to, number, time}. A negative number averted is a loss.",
  "planner.gains.otherAssumptions":
    "You have changed assumptions about the epidemic or its prices. The differences include their effect, which no plan brings about.",
  "planner.gains.otherSetting":
    "The horizon, the starting population or the measure of burden has changed, so this plan cannot be set against the saved one.",
  "planner.gains.unsound":
    'No gain or loss is shown, because the status of the {isSaved, select, true {saved} other {changed}} plan is "{status}".',
  "planner.gains.nothing": "This scenario has no outcomes or costs to compare.",

  "planner.text.open": "Edit as text",
  "planner.text.title": "Your files",
  "planner.text.help":
    "Type a scenario here, or add its files, tables included. They are kept in this browser as you wrote them. Solving starts a study of your own, and the present one stays in the panel’s list.",
  "planner.text.box": "Text of the file",
  "planner.text.file": "File",
  "planner.text.addFiles": "Add files",
  "planner.text.addFolder": "Add a folder",
  "planner.text.save": "Save this file",
  "planner.text.remove": "Remove this file",
  "planner.text.solve": "Solve this",
  "planner.text.solveAll": "Solve all",
  "planner.text.restart": "Start from the present scenario",
  "planner.text.table":
    "A data file of {kilobytes, number, figure2} kB. To change it, edit it on your computer and add it again.",
  "planner.files.missing": "this file has not been added. Add it, or the folder that holds it.",
  "planner.files.none":
    "There is no scenario among these files. Add a YAML file, or the folder that holds the scenarios.",
  "planner.files.misfit": "the model is valid, but does not fit the present scenario: {problem} Add a scenario for it.",
  "planner.files.tooLarge": "{name}: larger than the limit of {megabytes} MB.",
  "planner.files.tooMany":
    "The page holds at most {count, number, count} files, of {megabytes} MB in all. Add only those that the study needs.",

  "planner.gains.figures": "The figures for each {stratum}",
  "planner.field.campaign":
    "{name}, {key, select, every {time between rounds} from {first round} other {rounds until}}",

  "planner.status.preparing": "Preparing the sliders…",
};
