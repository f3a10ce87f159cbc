import { say } from "../language/messages.js";
import type { Schedule } from "../scenario/controls/schedule.js";
import { levelAt } from "../scenario/controls/schedule.js";
import type { Scenario } from "../scenario/scenario.js";
import { FIRST_YEAR } from "../table/time/dates.js";
import type { Axis, Mark, Point, Style } from "./report.js";
import { GUIDE } from "./style.js";

export const pairs = (xs: readonly number[], ys: readonly number[]): Point[] => xs.map((x, i) => [x, ys[i]]);

export const line = (points: Point[], style: Style, name?: string): Mark => ({ kind: "line", points, style, name });
export const dots = (points: Point[], style: Style, name?: string): Mark => ({ kind: "dots", points, style, name });

export const level = (y: number, from: number, to: number, style: Style = GUIDE, name?: string): Mark =>
  line(pairs([from, to], [y, y]), style, name);
export const upright = (x: number, from: number, to: number, style: Style = GUIDE, name?: string): Mark =>
  line(pairs([x, x], [from, to]), style, name);

export function band(
  xs: readonly number[],
  low: readonly number[],
  high: readonly number[],
  style: Style,
  name?: string,
): Mark {
  return { kind: "band", name, low: pairs(xs, low), high: pairs(xs, high), style: { opacity: 0.18, ...style } };
}

export function timeAxis({ start, end, system }: Scenario): Axis {
  const { timeUnit } = system.model;
  return {
    label: timeUnit === "year" && start >= FIRST_YEAR ? say("time.year") : say("time.axis", { unit: timeUnit }),
    min: start,
    max: end,
    time: true,
  };
}

/** The corners of a schedule between two times. */
export function scheduleCorners(schedule: Schedule, start: number, end: number): Point[] {
  const times = [...new Set([start, ...schedule.time.filter((time) => time > start && time < end), end])];
  return times
    .slice(1)
    .flatMap((to, i) => [times[i], to].map((time): Point => [time, levelAt(schedule, time, (times[i] + to) / 2)]));
}
