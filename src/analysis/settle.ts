import { Matrix } from "ml-matrix";
import { dominantMode } from "./eigen.js";
import { type Field, totalOf } from "./field.js";
import { eliminate, largestIn, type Rows, shifted, solverFor } from "./rows.js";
import type { Setting } from "./setting.js";

/** How the uninfected states change from a state in which nobody is infected, and the derivative of that. */
export type Motion = (state: number[]) => { rates: number[]; jacobian: Rows };

export interface Rest {
  /** `unsettled`: it grows for ever, cycles, or rests where it is unstable. */
  fate: "settles" | "dies out" | "unsettled";
  state: number[];
  /** The state that leads an instability. */
  runaway?: number;
}

export const steadyMotion =
  (field: Field, setting: Setting): Motion =>
  (state) => {
    const rates = field.rates(setting, state);
    return { rates: field.uninfected.map((i) => rates[i]), jacobian: field.jacobian(setting, state, field.uninfected) };
  };

/** One period by the implicit midpoint rule: the state in the middle of each step, and the mean motion. */
export function overPeriod(
  field: Field,
  setting: Setting,
  from: number[],
  period: number,
  steps: number,
): ReturnType<Motion> & { middles: number[][] } {
  const { uninfected } = field;
  const h = period / steps;
  const state = [...from];
  // The columns of the monodromy matrix.
  let columns: Rows = uninfected.map((_, j) => uninfected.map((_, i) => Number(i === j)));
  const middles = Array.from({ length: steps }, (_, step) => {
    const time = setting.scenario.start + (step + 0.5) * h;
    const middle = [...state];
    const linearised = (): ((right: number[]) => number[]) =>
      solverFor(shifted(field.jacobian(setting, middle, uninfected, time), -h / 2, 1)) ??
      ((right) => right.map(() => Number.NaN));
    let solve = linearised();
    for (let iteration = 0; iteration < 20; iteration++) {
      const rates = field.rates(setting, middle, time);
      const change = solve(uninfected.map((i) => state[i] + (h / 2) * rates[i] - middle[i]));
      for (const [k, i] of uninfected.entries()) middle[i] += change[k];
      if (field.shape.linearWhenFree || !(totalOf(change) > 1e-9 * totalOf(middle))) break;
      solve = linearised();
    }
    columns = columns.map((column) => solve(column).map((entry, i) => 2 * entry - column[i]));
    for (const i of uninfected) state[i] = 2 * middle[i] - state[i];
    return middle;
  });
  const rates = uninfected.map((i) => (state[i] - from[i]) / period);
  const monodromy = columns.map((_, i) => columns.map((column) => column[i]));
  return { middles, rates, jacobian: shifted(monodromy, 1 / period, -1 / period) };
}

/**
 * Implicit Euler with ever longer steps: it keeps whatever the equations conserve, where Newton's method would be singular.
 * Where flows of the size `gross` cancel, as births and deaths may, what is left is only rounding.
 */
export function settle({ uninfected, shape }: Field, motion: Motion, start: number[], gross: number): Rest {
  const state = [...start];
  if (uninfected.length === 0) return { fate: "settles", state };
  const first = totalOf(start);
  let reach = shape.linearWhenFree ? 1e5 : 0.1;
  for (let step = 0; step < 300; step++) {
    const { rates, jacobian } = motion(state);
    if (!Number.isFinite(totalOf(rates) + totalOf(jacobian.map(totalOf)))) break;
    if (step === 0 && largestIn(jacobian) + totalOf(rates) / first <= 1e-11 * gross) return { fate: "settles", state };
    const fastest = Math.max(...jacobian.map((row, i) => Math.abs(row[i]))) || 1;
    // Longer steps lose conserved sums to rounding, so they are a last resort.
    const length = Math.min(reach, 1e5 * 10 ** Math.min(4, Math.floor(step / 30))) / fastest;
    const change = solverFor(shifted(jacobian, -1, 1 / length))?.(rates);
    // A step that is longer than the time in which a state grows turns it negative.
    const overshoots = change?.some((by, k) => state[uninfected[k]] + by < -1e-9 * totalOf(state));
    reach *= !change || (overshoots && !shape.linearWhenFree) ? 0.25 : 1.5;
    if (!change || (overshoots && !shape.linearWhenFree)) continue;
    for (const [k, i] of uninfected.entries()) state[i] += change[k];
    const size = totalOf(uninfected.map((i) => state[i]));
    const isGone = size <= 1e-9 * first;
    if (!isGone && !(totalOf(change) <= 1e-10 * size && length * fastest >= 1e3) && totalOf(rates) > 0) continue;
    // Long implicit steps also come to rest where the real population would run away.
    const runaway = runawayOf(jacobian, 1e-9 * fastest);
    if (runaway !== undefined) return { fate: "unsettled", state, runaway: uninfected[runaway] };
    if (isGone) return { fate: "dies out", state: state.map(Math.abs) };
    if (state.some((value) => value < -1e-9 * size)) break;
    return { fate: "settles", state: state.map((value) => (value < 1e-13 * size ? 0 : value)) };
  }
  return { fate: "unsettled", state };
}

function runawayOf(jacobian: Rows, tolerance: number): number | undefined {
  // A matrix is stable if it is so with every term off the diagonal counted as a gain, which is quick to see.
  const bound = jacobian.map((row, i) => row.map((x, j) => (i === j ? tolerance - x : -Math.abs(x))));
  if (eliminate(bound).fault === undefined) return undefined;
  const { value, vector } = dominantMode(new Matrix(jacobian));
  if (!(value > tolerance)) return undefined;
  // Of the states that move, the one that feeds on itself most.
  const own = vector.map((part, i) => (Math.abs(part) > 1e-9 * totalOf(vector) ? jacobian[i][i] : -Infinity));
  return own.indexOf(Math.max(...own));
}
