export const programmes = {
  "programme.unitCost": "Unit cost of {programme}",
  "programme.eligible": "People eligible for {programme}",
  "programme.saturation": "Greatest coverage of {programme}",
  "programme.effect": "Effect of {programme} on {parameter}",

  "programme.unreadColumns":
    "these columns are not read: {columns}. Programmes have the columns Programme, Spending, Unit cost, Eligible, Saturation, Parameter, Effect, By, Group, Label and Source.",
  "programme.repeated":
    '"{key}" of the programme "{name}" is repeated in each {strata}, so it counts {count, number} times. If it is meant for the whole population, give a value for each member.',
  "programme.idle":
    'the programme "{name}" costs money and changes nothing. Give it "effects", or use coverage({name}) or reached({name}) in a formula.',
  "programme.idleEffect": 'no formula uses "{parameter}", so this effect of "{name}" changes nothing.',
  "programme.paidTwice": 'the spending on "{name}" is a cost item already, so "{item}" counts it a second time.',
  "programme.outOfRange":
    'at their greatest coverage, the programmes take "{parameter}" to {level, number, figure3}. An effect is added to the parameter; for a fall of 30%, write -0.3 * {parameter}.',
};
