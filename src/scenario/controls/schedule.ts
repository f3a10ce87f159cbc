/** A control's level over time. `step`: value[i] holds from time[i]. `linear`: a time given twice is a jump. */
export interface Schedule {
  interpolation: "linear" | "step";
  time: number[];
  value: number[];
  /** Present for a campaign: the times of its rounds, in order. */
  rounds?: number[];
}

/** The share of the horizon that the grid gives a round. The engine makes that interval one exact jump. */
export const ROUND_WIDTH = 1e-8;

/** A campaign as a time series: a pulse of area 1 at each round. */
export function roundsSchedule(rounds: number[], start: number, end: number): Schedule {
  const width = ROUND_WIDTH * (end - start);
  const opening = rounds[0] === start ? [] : [start];
  return {
    interpolation: "step",
    rounds,
    time: [...opening, ...rounds.flatMap((time) => [time, time + width])],
    value: [...opening.map(() => 0), ...rounds.flatMap(() => [1 / width, 0])],
  };
}

export const constantSchedule = (time: number, value: number): Schedule => ({
  interpolation: "step",
  time: [time],
  value: [value],
});

/** The level at `time`, on the piece of the schedule that holds at `within`; this picks the side of a jump. */
export function levelAt({ interpolation, time: times, value }: Schedule, time: number, within = time): number {
  let low = -1;
  for (let high = times.length; high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (times[middle] <= within) low = middle;
    else high = middle;
  }
  if (low < 0) return value[0];
  if (interpolation === "step" || low === times.length - 1) return value[low];
  const share = (time - times[low]) / (times[low + 1] - times[low]);
  return share >= 1 ? value[low + 1] : value[low] + share * (value[low + 1] - value[low]);
}

/** The boundaries of periods of length `every`; the last period may be short. */
export function periodMarks(start: number, end: number, every = end - start): number[] {
  const count = Math.max(1, Math.ceil((end - start) / every - 1e-7));
  return [...Array.from({ length: count }, (_, i) => start + i * every), end];
}

/** The same course as straight pieces, with each jump as a time given twice. */
function asLinear(schedule: Schedule): Schedule {
  if (schedule.interpolation === "linear") return schedule;
  const time = schedule.time.flatMap((knot, i) => (i > 0 ? [knot, knot] : [knot]));
  const value = schedule.value.flatMap((level, i) => (i > 0 ? [schedule.value[i - 1], level] : [level]));
  return { interpolation: "linear", time, value };
}

/** `before` until the time `at`, and `after` from then on. */
export function spliced(before: Schedule, at: number, after: Schedule): Schedule {
  const isStep = before.interpolation === "step" && after.interpolation === "step";
  const [early, late] = isStep ? [before, after] : [asLinear(before), asLinear(after)];
  const count = early.time.filter((time) => time < at).length;
  const skipped = late.time.filter((time) => time <= at).length;
  const ending = isStep && count > 0 ? [] : [count > 0 ? levelAt(early, at, early.time[count - 1]) : early.value[0]];
  return {
    interpolation: early.interpolation,
    time: [...early.time.slice(0, count), ...ending.map(() => at), at, ...late.time.slice(skipped)],
    value: [...early.value.slice(0, count), ...ending, levelAt(late, at), ...late.value.slice(skipped)],
  };
}

/** A function of schedules as a schedule. Where it curves, pieces are halved until they follow it to 1e-6. */
export function tabulated(level: (time: number, within: number) => number, inputs: Schedule[]): Schedule {
  const knots = [...new Set(inputs.flatMap(({ time }) => time))].sort((a, b) => a - b);
  if (inputs.every(({ interpolation }) => interpolation === "step"))
    return { interpolation: "step", time: knots, value: knots.map((knot) => level(knot, knot)) };
  const [time, value] = [[knots[0]], [level(knots[0], -Infinity)]];
  const extend = (to: number, within: number, depth: number): void => {
    const [from, first, last] = [time[time.length - 1], value[value.length - 1], level(to, within)];
    const middle = (from + to) / 2;
    const error = Math.abs(level(middle, within) - (first + last) / 2);
    if (from < to && depth < 8 && error > 1e-6 * Math.max(Math.abs(first), Math.abs(last))) {
      extend(middle, within, depth + 1);
      extend(to, within, depth + 1);
    } else if (from < to || first !== last) {
      time.push(to);
      value.push(last);
    }
  };
  for (const [i, knot] of knots.entries()) {
    extend(knot, knot, 0);
    if (i + 1 < knots.length) extend(knots[i + 1], knot, 0);
  }
  return { interpolation: "linear", time, value };
}
