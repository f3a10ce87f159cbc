// The periods in which a plan is told, and its mean levels in them.
import type { Plan } from "../../control/plan.js";
import { YEARS_PER_UNIT } from "../../model/schema.js";
import type { Control } from "../../scenario/controls/control.js";
import { levelAt, periodMarks, type Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Choice } from "../choices.js";
import { sharesOfPeople } from "./members.js";

const MAX_PERIODS = 120;

/** The periods that a programme works in: those of its stepped controls or budgets, or else years. */
export function programmeMarks({ start, end, controls, constraints, system }: Scenario): number[] {
  const year = 1 / YEARS_PER_UNIT[system.model.timeUnit];
  const stated = [...controls.map(({ periods }) => periods ?? []), ...constraints.map(({ marks }) => marks)].filter(
    (marks) => marks.length > 2,
  );
  const tenth = (end - start) / 10;
  const round = [1, 2, 5, 10]
    .map((digit) => digit * 10 ** Math.floor(Math.log10(tenth)))
    .find((length) => length >= tenth);
  const usual = end - start >= 2 * year ? year : stated.length ? Infinity : (round ?? tenth);
  const shortest = stated.reduce((least, marks) => Math.min(least, marks[1] - marks[0]), usual);
  const length = shortest * Math.ceil((end - start) / shortest / MAX_PERIODS);
  // Stated periods count from the start of their window, which may leave a short period before them.
  const origin = stated[0]?.[0] ?? start;
  const first = origin - length * Math.floor((origin - start) / length + 1e-7);
  return first - start > 1e-7 * length ? [start, ...periodMarks(first, end, length)] : periodMarks(start, end, length);
}

/** A schedule's mean level between two times. */
export function meanOver(schedule: Schedule, start: number, end: number): number {
  const times = [start, ...schedule.time.filter((time) => time > start && time < end), end];
  const area = times
    .slice(1)
    .reduce((total, to, i) => total + (to - times[i]) * levelAt(schedule, (to + times[i]) / 2), 0);
  return Number((area / (end - start)).toPrecision(12));
}

/** The boundaries of the periods in which a control is decided: its own, or else the programme's within its window. */
export function decisionMarks(scenario: Scenario, { periods, from, to }: Control): number[] {
  if (periods && periods.length <= MAX_PERIODS + 1) return periods;
  const margin = 1e-9 * (to - from);
  return [from, ...programmeMarks(scenario).filter((mark) => mark > from + margin && mark < to - margin), to];
}

/** A control's mean level in each period of a plan. */
export const levelsIn = ({ controls }: Plan, { name }: Control, marks: number[]): number[] =>
  marks.slice(1).map((to, p) => meanOver(controls[name], marks[p], to));

/** Takes the mean of a value for each copy of a control, weighted by the people in each, as the charts do. */
export function meanByPeople(scenario: Scenario, { name, copies }: Choice): (values: number[]) => number {
  if (copies.length === 1) return ([value]) => value;
  const places = copies.map((copy) => scenario.system.strata.originOf(copy.name));
  const weights = sharesOfPeople(scenario, name, places);
  return (values) => values.reduce((sum, value, j) => sum + weights[j] * value, 0);
}
