import type { Values } from "../values.js";
import type { ControlFormulas } from "./control-formulas.js";
import { roundsOf } from "./rounds.js";
import { levelAt, type Schedule } from "./schedule.js";
import { periodsOf, type RangeAt, ROUNDING, type Sampled, sampleRange, windowOf } from "./window.js";

export interface Control {
  name: string;
  label: string;
  /** The parameter's own value at `from`: the level when the control is left out. */
  idle: number;
  /** The parameter's own course, where it is a time series or follows one. */
  background?: Schedule;
  /** The widest over the window. Infinite for a fixed schedule that states no bounds. */
  min: number;
  max: number;
  /** Present where a bound varies. `within` picks the side of a jump; a period has the bounds of its start. */
  boundsAt?: RangeAt;
  /** The window in which it is optimised; the horizon by default. */
  from: number;
  to: number;
  after: "hold" | "reset";
  /** The most that the level may change in a unit of time; infinite by default. */
  rise: number;
  fall: number;
  /** Present for a fixed control. */
  schedule?: Schedule;
  /** Present for a stepped control: the boundaries of its periods, from `from` to `to`. */
  periods?: number[];
  /** Present for a stepped control: the stated length of a period, which the last may fall short of. */
  every?: number;
  /** Present for a control with a level for each round: their times, at which its periods start. */
  rounds?: number[];
}

export const evaluateControls = (formulas: ControlFormulas[], values: Values): Control[] =>
  formulas.map((control) => evaluateControl(control, values));

function evaluateControl(control: ControlFormulas, values: Values): Control {
  const { name, label, entry, stated, optimised } = control;
  const { from: opens, to } = windowOf(stated, name, values);
  const rounds = control.campaigns && roundsWithin(control, opens, to, values);
  const from = rounds?.[0] ?? opens;
  const periods = rounds
    ? [...rounds, to]
    : optimised && stated.every
      ? periodsOf(stated.every, from, to, values)
      : undefined;
  const { ranges, at: boundsAt } = boundsOf(control, periods ?? [from, to], values);
  const background = values.background(name);
  const [rise, fall] = [stated.rise, stated.fall].map((limit) => {
    const rate = limit ? values.number(limit) : Infinity;
    return limit && rate < 0 ? values.fail(limit.path, `is ${rate}. Write the size of the change, 0 or more.`) : rate;
  });
  return {
    name,
    label,
    idle: background ? levelAt(background, from) : values.parameter(name),
    min: ranges.reduce((lowest, [min]) => Math.min(lowest, min), Infinity),
    max: ranges.reduce((highest, [, max]) => Math.max(highest, max), -Infinity),
    from,
    to,
    after: entry.after ?? "hold",
    rise,
    fall,
    ...(background && { background }),
    ...(boundsAt && { boundsAt }),
    ...(periods && stated.every && { periods, every: values.number(stated.every) }),
    ...(rounds && { rounds, periods }),
    ...(!optimised && { schedule: values.fixed(name) }),
  };
}

function roundsWithin(
  { name, campaigns = [], path }: ControlFormulas,
  from: number,
  to: number,
  values: Values,
): number[] {
  const rounds = roundsOf(values);
  const times = [...new Set(campaigns.flatMap((campaign) => rounds.get(campaign) ?? []))];
  const within = times.filter((time) => time >= from - ROUNDING && time < to - ROUNDING).sort((a, b) => a - b);
  if (within.length > 0) return within;
  return values.fail(
    path,
    `has nothing to choose: "${name}" acts only in the rounds of "${campaigns[0]}", and there is none from ${from} to ${to}. Move the rounds, or remove the control.`,
  );
}

const boundsOf = ({ name, stated, optimised, campaigns }: ControlFormulas, marks: number[], values: Values): Sampled =>
  sampleRange(stated, marks, optimised && Boolean(stated.every ?? campaigns), values, name);

/** Refuses bounds that no level can keep to, starting from the parameter's value and within `rise` and `fall`. */
export function checkRateLimits(controls: Control[], values: Values): void {
  for (const [i, { name, idle, rise, fall, from, to, periods, every }] of controls.entries()) {
    if (rise === Infinity && fall === Infinity) continue;
    const control = values.system.controls[i];
    const { times, ranges } = boundsOf(control, periods ?? [from, to], values);
    let [low, high] = [idle, idle];
    for (const [k, [min, max]] of ranges.entries()) {
      const span = every ?? times[k] - (times[k - 1] ?? from);
      low = fall === Infinity ? -Infinity : low - fall * span;
      high = rise === Infinity ? Infinity : high + rise * span;
      const slack = 1e-9 * Math.max(Math.abs(min), Math.abs(max));
      if (high < min - slack || low > max + slack) {
        const [key, side, bound, best] = high < min ? ["rise", "min", min, high] : ["fall", "max", max, low];
        const course = `"${name}" starts from its parameter's value, ${idle}, and gets no further than ${Number(best.toPrecision(6))} at ${times[k]}`;
        values.fail(
          [...control.path, key],
          `is too slow: ${course}, where its ${side} is ${bound}. Change the ${side}, the ${key} or the parameter.`,
        );
      }
      [low, high] = [Math.max(low, min), Math.min(high, max)];
    }
  }
}

/** A fixed schedule is run as it is, whatever bounds stand beside it or are inherited. */
export function noteUnkeptBounds(controls: Control[], { system }: Values): void {
  for (const [i, { name, schedule, min, max }] of controls.entries()) {
    const control = system.controls[i];
    // Before a first step the parameter's own value holds, which is no level of the schedule.
    const levels = schedule?.value.slice(-(control.schedule?.value.length ?? 0)) ?? [];
    const outside = levels.find((level) => Math.max(min - level, level - max) > 1e-6 * Math.abs(level));
    if (outside === undefined) continue;
    const [side, bound] = outside < min ? ["min", min] : ["max", max];
    system.scope.warn(control.path, "slip.outsideBounds", { name, level: outside, side, bound });
    return;
  }
}
