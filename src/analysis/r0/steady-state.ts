// Where the uninfected go when nobody is infected, by pseudo-transient continuation: implicit Euler steps
// (I/h - J) Δx = f(x), with h ever longer. Unlike Newton's method, it keeps whatever the equations conserve.

import { Matrix } from "ml-matrix";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { dominantMode } from "../numerics/eigen.js";
import {
  eliminate,
  innerProduct,
  largestIn,
  type MatrixRows,
  norm1,
  shifted,
  solverFor,
} from "../numerics/matrices.js";
import type { ForcingStep } from "./period.js";

/** How the uninfected states change from a state in which nobody is infected, and the derivative of that. */
export type UninfectedDynamics = (state: number[]) => { rates: number[]; jacobian: MatrixRows };

export interface SteadyState {
  /** `unsettled`: it grows for ever, cycles, or rests where it is unstable. */
  fate: "settles" | "dies out" | "unsettled";
  state: number[];
  /** The state that leads an instability. */
  runaway?: number;
  /** The state that would go below zero. */
  negative?: number;
}

/** Shares of the population: one that is nothing, a step that is no change, and a rate that is rounding. */
const [NEGLIGIBLE, CONVERGED, ROUNDING] = [1e-9, 1e-10, 1e-11];
/** A step of this many times the fastest time scale; longer ones lose conserved sums to rounding. */
const LONG_STEP = 1e5;

export const autonomous =
  (field: VectorField, setting: ParameterSetting): UninfectedDynamics =>
  (state) => {
    const rates = field.rates(setting, state);
    return { rates: field.uninfected.map((i) => rates[i]), jacobian: field.jacobian(setting, state, field.uninfected) };
  };

/** One period by the implicit midpoint rule: the state in the middle of each step or just before each round, and the mean rates. */
export function overPeriod(
  field: VectorField,
  setting: ParameterSetting,
  from: number[],
  period: number,
  grid: ForcingStep[],
): ReturnType<UninfectedDynamics> & { middles: number[][] } {
  const { uninfected } = field;
  const state = [...from];
  // The columns of the monodromy matrix.
  let columns: MatrixRows = uninfected.map((_, j) => uninfected.map((_, i) => Number(i === j)));
  const middles = grid.map(({ time, length: h, rounds }) => {
    const middle = [...state];
    if (rounds) {
      const round = field.during(setting, { time, rounds });
      const [moved, rows] = [round.rates(middle), round.derivatives(middle, uninfected)];
      for (const i of uninfected) state[i] += moved[i];
      columns = columns.map((column) => uninfected.map((i, k) => column[k] + innerProduct(rows[i], column)));
      return middle;
    }
    const linearised = (): ((right: number[]) => number[]) =>
      solverFor(shifted(field.jacobian(setting, middle, uninfected, time), -h / 2, 1)) ??
      ((right) => right.map(() => Number.NaN));
    let solve = linearised();
    for (let iteration = 0; iteration < 20; iteration++) {
      const rates = field.rates(setting, middle, time);
      const change = solve(uninfected.map((i) => state[i] + (h / 2) * rates[i] - middle[i]));
      for (const [k, i] of uninfected.entries()) middle[i] += change[k];
      if (field.structure.linearWhenFree || !(norm1(change) > NEGLIGIBLE * norm1(middle))) break;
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

/** Where flows of the size `gross` cancel, as births and deaths may, what is left is only rounding. */
export function settle(
  { uninfected, structure }: VectorField,
  dynamics: UninfectedDynamics,
  start: number[],
  gross: number,
): SteadyState {
  const state = [...start];
  if (uninfected.length === 0) return { fate: "settles", state };
  const first = norm1(start);
  let reach = structure.linearWhenFree ? LONG_STEP : 0.1;
  for (let step = 0; step < 300; step++) {
    const { rates, jacobian } = dynamics(state);
    if (!Number.isFinite(norm1(rates) + norm1(jacobian.map(norm1)))) break;
    if (step === 0 && largestIn(jacobian) + norm1(rates) / (first || 1) <= ROUNDING * gross)
      return { fate: "settles", state };
    const fastest = Math.max(...jacobian.map((row, i) => Math.abs(row[i]))) || 1;
    const length = Math.min(reach, LONG_STEP * 10 ** Math.min(4, Math.floor(step / 30))) / fastest;
    const change = solverFor(shifted(jacobian, -1, 1 / length))?.(rates);
    // A step that is longer than the time in which a state grows turns it negative.
    const overshoots = change?.some((by, k) => state[uninfected[k]] + by < -NEGLIGIBLE * norm1(state));
    reach *= !change || (overshoots && !structure.linearWhenFree) ? 0.25 : 1.5;
    if (!change || (overshoots && !structure.linearWhenFree)) continue;
    for (const [k, i] of uninfected.entries()) state[i] += change[k];
    const size = norm1(uninfected.map((i) => state[i]));
    const isGone = first > 0 && size <= NEGLIGIBLE * first;
    if (!isGone && !(norm1(change) <= CONVERGED * size && length * fastest >= 1e3) && norm1(rates) > 0) continue;
    // Long implicit steps also come to rest where the real population would run away.
    const runaway = runawayOf(jacobian, NEGLIGIBLE * fastest);
    if (runaway !== undefined) return { fate: "unsettled", state, runaway: uninfected[runaway] };
    if (isGone) return { fate: "dies out", state: state.map(Math.abs) };
    if (state.some((value) => value < -NEGLIGIBLE * size)) break;
    return { fate: "settles", state: state.map((value) => (value < 0.01 * ROUNDING * size ? 0 : value)) };
  }
  return { fate: "unsettled", state, negative: uninfected.find((i) => state[i] < -NEGLIGIBLE * first) };
}

function runawayOf(jacobian: MatrixRows, tolerance: number): number | undefined {
  // A matrix is stable if it is so with every term off the diagonal counted as a gain, which is quick to see.
  const bound = jacobian.map((row, i) => row.map((x, j) => (i === j ? tolerance - x : -Math.abs(x))));
  if (eliminate(bound).fault === undefined) return undefined;
  const { value, vector } = dominantMode(new Matrix(jacobian));
  if (!(value > tolerance)) return undefined;
  // Of the states that move, the one that feeds on itself most.
  const own = vector.map((part, i) => (Math.abs(part) > NEGLIGIBLE * norm1(vector) ? jacobian[i][i] : -Infinity));
  return own.indexOf(Math.max(...own));
}
