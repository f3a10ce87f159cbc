// What controls and constraints share: a window, its periods, and a range that may vary in time.
import { evaluate, TIME } from "../../expression/tree.js";
import { LIMITS } from "../../input/limits.js";
import type { Stated } from "../../model/scope/entries.js";
import type { Values } from "../values.js";
import { levelAt, periodMarks, type Schedule } from "./schedule.js";

export type Range = [min: number, max: number];
export type RangeAt = (time: number, within?: number) => Range;

/** A time this near to a jump is on its later side: dates and multiples of a period are rounded. */
export const ROUNDING = 1e-8;
const SAMPLES = 200;

export function timeWithin(stated: Stated, name: string, values: Values): number {
  const { start, end } = values;
  const time = values.number(stated);
  if (time < start - ROUNDING || time > end + ROUNDING)
    values.fail(
      stated.path,
      `is ${time}, so "${name}" lies outside the horizon, ${start} to ${end}. Move one of them.`,
    );
  return Math.min(end, Math.max(start, time));
}

export function windowOf(
  stated: { from?: Stated; to?: Stated },
  name: string,
  values: Values,
): { from: number; to: number } {
  const from = stated.from ? timeWithin(stated.from, name, values) : values.start;
  const to = stated.to ? timeWithin(stated.to, name, values) : values.end;
  if (to <= from) {
    const { path } = (stated.to ?? stated.from) as Stated;
    values.fail(path, `leaves "${name}" no time: its window runs from ${from} to ${to}. Widen it.`);
  }
  return { from, to };
}

export function periodsOf(stated: Stated, from: number, to: number, values: Values): number[] {
  const every = values.number(stated);
  if (every <= 0) values.fail(stated.path, `is ${every}. A period must be longer than 0.`);
  if ((to - from) / every > LIMITS.periods)
    values.fail(stated.path, `gives more periods than the limit of ${LIMITS.periods}. Use longer periods.`);
  return periodMarks(from, to, every);
}

/** A range at the times that show all of it, and as a function if it varies. */
export interface Sampled {
  times: number[];
  ranges: Range[];
  at?: RangeAt;
}

/**
 * `min` and `max` between the first and last of `marks`: at every instant, or as they are at each period's start.
 * In them, `own` is the parameter's value and not the control's level.
 */
export function sampleRange(
  stated: { min?: Stated; max?: Stated },
  marks: number[],
  stepped: boolean,
  values: Values,
  own?: string,
): Sampled {
  const schedules = new Map<string, Schedule>();
  const [min, max] = [stated.min, stated.max].map((side) => side && values.overTime(side, schedules, own));
  const rangeAt: RangeAt = (time, within = time) => {
    const lookUp = (name: string): number =>
      name === TIME.name ? time : levelAt(schedules.get(name) as Schedule, time, within);
    return [min ? evaluate(min, lookUp) : -Infinity, max ? evaluate(max, lookUp) : Infinity];
  };
  const varies = [min, max].some((side) => side && side.op !== "number");
  const points = !varies
    ? [[marks[0], marks[0]]]
    : stepped
      ? marks.slice(0, -1).map((time) => [time, time + ROUNDING])
      : instants(marks[0], marks[marks.length - 1], [...schedules.values()]);
  const times = points.map(([time]) => time);
  const ranges = points.map(([time, within]) => rangeAt(time, within));
  for (const [i, [low, high]] of ranges.entries()) {
    const when = varies ? ` at ${times[i]}` : "";
    if (stated.min) values.finite(stated.min.path, low, when);
    if (stated.max) values.finite(stated.max.path, high, when);
    if (stated.min && low > high)
      values.fail(stated.min.path, `is ${low}${when}, above the max of ${high}. Swap or correct them.`);
  }
  if (!varies || (stepped && ranges.every(([low, high]) => low === ranges[0][0] && high === ranges[0][1])))
    return { times, ranges };
  if (!stepped) return { times, ranges, at: rangeAt };
  const periods: Schedule = { interpolation: "step", time: times, value: [...times.keys()] };
  return { times, ranges, at: (time, within = time) => ranges[levelAt(periods, time, within)] };
}

/** Even times, and both sides of each knot, as [time, within]. */
function instants(from: number, to: number, schedules: Schedule[]): number[][] {
  const knots = schedules.flatMap(({ time }) => time.filter((knot) => knot > from && knot < to));
  const even = Array.from({ length: SAMPLES }, (_, i) => [from + ((to - from) * i) / SAMPLES, ROUNDING]);
  return [
    ...even,
    ...knots.flatMap((knot) => [
      [knot, -ROUNDING],
      [knot, ROUNDING],
    ]),
    [to, -ROUNDING],
  ]
    .map(([time, side]) => [time, time + side])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
