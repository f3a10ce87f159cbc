export const models = {
  "slip.repeatedFlow":
    '{kind, select, inflow {an inflow} births {a flow of births} other {a flow}} is repeated in each {strata}, so it counts {count, number} times. If it is meant for the whole population, share it out with a parameter "by: {first}".',
  "slip.repeatedInitial":
    'the initial head count of {states} is repeated in each {strata}, so it counts {count, number} times. If it is meant for the whole population, share it out with a parameter "by: {first}".',
  "slip.flatList":
    "{path} has one value for each {stratum}, which is repeated in each {others}. Nest a list in each item, or name the members, as in {example}.",
  "slip.summedRatio":
    '{path} adds up the ratio "{term}" over {strata}. For the whole population, divide one sum(…) by another; if the sum is meant, write sum(…) around it.',
  "slip.sumLacks":
    'in {path}, "{term}" is the same for every {strata}, so the sum counts it once, and not {count, number} times. To count it for each member, multiply it by a parameter with "by: {first}" and the value 1.',
  "slip.partialTotal":
    '{path} divides by "{total}", which has a value for each {stratum} and leaves out the people of the others, although "{term}" is not split by {stratum}. For the whole population, write sum(…, {stratum}) around the states that are.',
  "slip.totalMember":
    'in the stratum "{stratum}", "{member}" is a member like the others, and is added to them. If it is their total, remove it.',
  "slip.overlap": 'in the stratum "{stratum}", "{one}" and "{other}" overlap, so some people may be counted twice.',
  "slip.ageing":
    'in the stratum "{stratum}", people stay in "{member}" for {stay, number, figure2} years, and it spans {years, number}. Ageing is a rate per {unit}, such as {example}.',
  "slip.thousands":
    "{typed} in {path} is read as {read}. If the point separates thousands, write {whole}; if not, {plain}.",
  "slip.counting":
    '"{fine}" adds up {amount, select, burden {the burden} other {the cost of {item}}} over each {strata}, and "{coarse}" counts a part of it once, so their difference is not the plan\'s alone. Add "{cure}" to {file}.',
  "slip.outsideBounds":
    'the fixed schedule of "{name}" reaches {level, number}, {side, select, min {below its min} other {above its max}} of {bound, number}. It is run as it is: bounds only hold a level that is optimised.',
  "slip.damping": '"damping" has no effect without "method: textbook".',
  "slip.droppedLimit":
    'its constraints replace the inherited ones, so "{name}" no longer holds. To keep it, list it again.',

  "setting.unused": 'No formula uses "{name}", so setting it changes nothing.',
  "setting.overTime":
    '"{name}" varies in time, and {setting} replaces its whole course by a constant. To keep its shape, multiply its values by a new parameter and set that.',
  "setting.byMember":
    '"{name}" differs by member, and {setting} gives each of them that value. To keep their differences, multiply it by a new parameter and set that.',
  "setting.byScenario":
    '"{name}" differs between the scenarios, and {setting} gives them all that value. To keep their differences, multiply it by a new parameter and set that.',
  "setting.unlinked":
    '"{name}" follows a control or a programme, and with {setting} it no longer does. To keep that, multiply its formula by a new parameter and set that.',
  "setting.overruled": '"{later}" sets the same thing as "{name}" and comes after it, so "{name}" has no effect.',
  "setting.setAndVaried": '"{name}" is both set and varied, so the setting has no effect.',
  "setting.parameterAndLimit":
    '"{name}" is both a parameter and a limit, and the parameter is meant. For the limit, write {path}.',
  "setting.namesakes":
    '{count, number} limits are named "{name}", and only the first is meant. Give each its own name, or its number, as in {path}.',
  "setting.threshold":
    'Plans are judged at the threshold that was set, but still made for the parameter "{name}" in their objective. To change both, set "{name}" itself.',
  "setting.optimisedControl":
    '"{name}" is a control, so setting it changes only its level where it is not controlled, as in the status quo. Its bounds are controls.{name}.min and .max.',
  "setting.fixedControl":
    '"{name}" is a control, so setting it changes only its level where it is not controlled. To move its fixed schedule, write the levels with a parameter, and set that.',
};
