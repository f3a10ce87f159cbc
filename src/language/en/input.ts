export const input = {
  "table.cell": 'cell {cell}{inSheet, select, true { of sheet "{sheet}"} other {}}{title}',
  "table.atCell": "{cell}: {problem}",
  "table.hiddenSheet": 'the hidden sheet "{sheet}" is passed over.',
  "table.noSheets": "this is a text file with no sheets, so {option} has no effect.",
  "table.hiddenRows":
    'in sheet "{sheet}", {count, plural, one {row {rows} is} other {rows {rows} are}} hidden. A hidden row is read like any other; leave it out with {option}.',
  "table.hiddenColumn": 'in sheet "{sheet}", column {column} ({title}) is hidden, and is read all the same.',

  "table.aboveHeader":
    "{count, plural, one {row {rows} is} other {rows {rows} are}} above the header, and left out. If the header is elsewhere, give its rows with {option}.",
  "table.aside": "passed over as a note or a heading: {count, plural, one {row} other {rows}} {rows}.",
  "table.secondTable":
    "a second table starts here, and is passed over: {count, plural, one {row} other {rows}} {rows}. To read it, use {option}.",
  "table.totals":
    "{named, plural, =0 {a total is} one {the total {names} is} other {the totals {names} are}} left out, so that nothing is counted twice ({count, plural, one {row} other {rows}} {rows}).",
  "table.derived": '"{name}" in row {rows} follows from the rows above, and is left out.',
  "table.undated":
    "{count, number} of the {all, number} rows have no time, and are not counted: {count, plural, one {row} other {rows}} {rows}.",
  "table.overlappingAges":
    "the ages {names} overlap the groups that are read, so {count, plural, one {row {rows} is} other {rows {rows} are}} left out.",
  "table.warmUp": "{count, plural, one {row {rows} is} other {rows {rows} are}} Stan's warm-up, and left out.",
  "table.strayColumns": "passed over, as no member of {stratum}: {titles}.",

  "table.markedValue": "{value} has a footnote's mark, and is read without it.",
  "table.decimalMark": "{value} is read as {number}. If that is wrong, state the decimal mark with {option}.",
  "table.splitNumber": "{value} is read as two cells. If it is one number, put quotes around it, or remove its comma.",
  "table.scaleNotApplied":
    '"{text}" states a scale, which is not applied. If it holds for the values, put it in their header.',
  "table.percent": "this is read as {value, number}. For a share of 1, write {value, number}% in the cell.",
  "table.missing":
    "the value is missing, so its time is left out.{more, plural, =0 {} other { So are the times of # more such cells.}}",
  "table.runningTotal":
    '"{title}" seems to be a running total, and is read as it stands. New cases are its differences.',

  "table.fiscalYear":
    "a fiscal year is taken to start in January of the year that it names first. State its first month, as in {option}.",
  "table.markedTime": "the time has a footnote's mark. Its value may be provisional, or for a part of the period.",
  "table.origin": 'The first date, {date}, is taken as t = {start, number, time}. Give "origin" to place it otherwise.',
  "table.partPeriod":
    "the rows cover only a part of the {step, select, year {year} quarter {quarter} month {month} week {week} other {day}} {periods}, so its count is too low. Leave it out with {from} or {to}.",
  "table.repeatedIds": '{count, number} of the rows repeat an earlier "{title}", and are counted again.',
  "table.countsAsOne": 'each row counts as one, whatever stands under "{title}".',

  "table.added": "the {count, number} rows of each time are added up. That is right for counts, not for rates.",
  "table.possibleTotal":
    "{name} seems to be the sum of other rows, and is read as a part. If it is their total, leave it out with {option}.",
  "table.measures": '"{one}" and "{other}" seem to be different measures',
  "table.overlap": '"{one}" and "{other}" overlap',
  "table.notParts": '{reason}, and are added up. Choose rows with "where", or remove some.',
  "table.timesAdded":
    'rows of several {step, select, year {years} half {half-years} quarter {quarters} month {months} week {weeks} day {days} other {times}} are added up. Choose rows with "where", or remove some.',
  "table.copyAdded": 'this is a copy of line {line}, and is added to it. Choose rows with "where", or remove some.',

  "table.transposed":
    'the headings say that the participants are the columns, so the matrix is transposed: a row is oneself. Write "transpose: true" to confirm this, or false to read it as it stands.',
  "table.pairOrder":
    '"{rows}" is taken as the rows of the matrix, oneself, and "{others}" as its columns. Write "transpose: false" to confirm this, or true to exchange them.',
  "table.moreIsBetter":
    'More of "{effect}" is taken to be better. If less is better, use --burden in place of --effect.',
  "table.differences":
    '"{title}" seems to hold differences. The ranking is right only if all are from one and the same strategy.',
  "table.perPeople":
    '"{cost}" and "{effect}" may not be for the same number of people. If they are not, use --cost-scale or --effect-scale.',

  "series.idleOrigin": '"origin" has no effect: the times of the series are plain numbers, not dates.',
  "series.outside":
    '{count, number} of the {all, number} values of "{name}" lie outside the horizon, {start, number, time} to {end, number, time}, and are left out.',
  "series.noRange":
    '{count, number} of the {all, number} values of "{name}" have no range, and take the median one of the others.',
  "series.spacingOver":
    'The values of "{name}" are {spacing, number, figure3} {units} apart, but are taken as totals over {over, number, figure3} {units}. If they are counts for each period, set "over" to its length.',
  "series.spacingRate":
    'The values of "{name}" are {spacing, number, figure3} {units} apart, but are taken as rates per {unit}. If they are counts for each period, set "over" to its length.',

  "ranking.title": "Cost-effectiveness",
  "ranking.section": "Cost and effect",
  "ranking.firstEfficient":
    "Cost-effectiveness: the first {count, number} efficient strategies, of {all, number} in all",
  "ranking.strategy": "Strategy",
  "ranking.cost": "Cost",
  "ranking.effect": "Effect",
  "ranking.averted": "{burden} averted",
  "ranking.netBenefit": "Net benefit",
  "ranking.statusTitle": "Status",
  "ranking.status": "{status, select, frontier {frontier} dominated {dominated} other {extendedly dominated}}",
  "ranking.sameAs": "{status}, same as {other}",
  "ranking.saves": "frontier, saves money",
  "ranking.note":
    "The ICER is the price of each further unit of effect over the next cheaper strategy on the frontier. A dominated strategy costs more than another and does no more; an extendedly dominated one is beaten by a mix of two others.{discounted, select, true { Costs and effects are discounted; net benefit is against the status quo.} other {}}",

  "plane.title": "Cost-effectiveness plane",
  "plane.caption":
    "Further right does more, and lower costs less. The frontier joins the strategies that no other, or mix of others, beats.",
  "plane.extraCost": "Cost above the status quo",
  "plane.frontier": "Frontier",
  "plane.others": "Others",
  "plane.threshold": "Threshold",

  "steps.fold": "The ICER step by step, and other ratios",
  "steps.title": "The ICER step by step",
  "steps.oneTitle": "The ICER, step {step, number} of {steps, number}",
  "steps.step": "Step",
  "steps.verdict": "Result",
  "steps.kept": "kept",
  "steps.frontier": "on the frontier",
  "steps.dominated": "removed: dominated by {by}",
  "steps.extended": "removed: ICER above that of {by}",
  "steps.note":
    "In each step the strategies stand in order of effect, and an ICER is the difference in cost from the row above over the difference in effect. Dominated strategies are removed first, and then any whose ICER is above the next one, until the ICERs rise.",

  "ratios.title": "Each strategy against no control",
  "ratios.infectionAvertedRatio": "Infections averted per recovery",
  "ratios.efficiencyIndex": "Efficiency index (%)",
  "ratios.against": 'Each strategy is set against "{baseline}".',
  "ratios.fromZero": "Each strategy is set against no cost and no effect.",
  "ratios.acerNote": "The average cost-effectiveness ratio (ACER) is the extra cost over the extra effect.",
  "ratios.infectionAvertedRatioNote":
    "The infection-averted ratio (IAR) is the infections averted over the number who recover.",
  "ratios.efficiencyIndexNote": "The efficiency index is the percentage of the burden that is averted.",
};
