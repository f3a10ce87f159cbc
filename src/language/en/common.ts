export const common = {
  "list.more": "{count, number} more",

  range: "{low} to {high}",

  quoted: '"{name}"',

  "chance.over": "over 99.9%",
  "chance.under": "under 0.1%",

  "limit.min": "at least {amount}",
  "limit.max": "at most {amount}",

  "time.unit": "{unit, select, year {year} month {month} week {week} other {day}}",
  "time.units": "{unit, select, year {years} month {months} week {weeks} other {days}}",
  "time.year": "Year",
  "time.axis": "Time ({unit, select, year {years} month {months} week {weeks} other {days}})",

  status:
    "{status, select, optimal {optimal} simulated {simulated} infeasible {infeasible} unconverged {unconverged} other {failed}}",

  "unit.per": "{amount} per {unit}",
  "unit.scale": "{power, select, 6 {million} 9 {billion} other {trillion}}",
  "unit.burden":
    "{name, select, deaths {deaths} cases {cases} infections {infections} DALY {DALYs} QALY {QALYs} effect {units of effect} other {units of burden}}",
  "unit.oneBurden":
    "{name, select, deaths {death} cases {case} infections {infection} DALY {DALY} QALY {QALY} effect {unit of effect} other {unit of burden}}",

  "unit.scales": "{power, select, 6 {millions} 9 {billions} other {trillions}}",

  "unit.money": "{currency} {amount, number, spoken}",
  "unit.amount": "{amount, number, spoken}",
};
