export const uncertainty = {
  "draws.nothingToOptimise": "No strategy has a control to optimise, so --reoptimise has no effect.",
  "draws.uncertainBounds":
    'A bound, rise or fall of the controls of "{strategy}" is uncertain, through {names}. The plan is held fixed even in draws that do not allow it; they count as breaking a limit.',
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
};
