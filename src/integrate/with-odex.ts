import { Solver } from "odex";
import { message } from "../language/messages.js";
import { levelAt } from "../scenario/controls/schedule.js";
import { SimulationError } from "./failure.js";
import { oneStepEach } from "./grid.js";
import { type Delay, Past } from "./past.js";
import { type InitialValueProblem, Trajectory } from "./trajectory.js";

/** Far below what a plan is held to, so that a difference is the plan's. */
const TOLERANCE = 1e-9;
/** A state below this share of its peak is judged against that share. */
const SMALL = 1e-3;
/** Below this share of the largest state, a number is rounding. */
const ROUNDING = 1e-13;
const MAX_STEPS = 200_000;

/**
 * Integrates with odex (Gragg-Bulirsch-Stoer extrapolation), which shares no stepping code with RK4. It restarts at every
 * node, so the nodes must include each breakpoint of a schedule. The result has one step for each interval.
 * `sizes` are the magnitudes of the first states. The others only approximate the `delays`, which are followed exactly here.
 */
export function integrateWithOdex(
  ivp: InitialValueProblem,
  marks: number[],
  sizes: readonly number[],
  delays: readonly Delay[] = [],
): Trajectory {
  const { ode, parameters, schedules } = ivp;
  const past = delays.length > 0 ? new Past(ivp, marks[0], delays) : undefined;
  const nodes = past?.nodesThrough(marks) ?? marks;
  const result = new Trajectory(ivp, oneStepEach(nodes));
  const { stateCount, integrandCount } = result;
  const n = sizes.length;
  const point = new Float64Array(stateCount + schedules.length);
  const all = new Float64Array(stateCount + integrandCount);
  const rates = all.subarray(0, n + integrandCount);
  const solver = new Solver(rates.length);
  solver.relativeTolerance = TOLERANCE;
  solver.maxSteps = MAX_STEPS;
  solver.denseComponents = past?.states ?? [];
  solver.denseOutput = solver.denseComponents.length > 0;

  // Time runs from 0 in each interval: odex judges small steps against the size of its own clock.
  const rhsFrom = (from: number, within: number) => (elapsed: number, values: number[]) => {
    for (let i = 0; i < n; i++) point[i] = values[i];
    for (let j = 0; j < schedules.length; j++) point[stateCount + j] = levelAt(schedules[j], from + elapsed, within);
    past?.recall(from + elapsed, within, point);
    ode.rhs(from + elapsed, point, parameters, all);
    all.copyWithin(n, stateCount);
    return rates;
  };

  /** The rates of campaigns are 1 / length here, and what they multiply is taken before the round. */
  const jump = (k: number, before: number[]): number[] => {
    const length = nodes[k + 1] - nodes[k];
    result.sample(k, k, point);
    past?.recall(nodes[k], nodes[k] + length / 2, point);
    ode.rhs(nodes[k], point, parameters, all);
    const after = before.map((value, i) => value + length * all[i < n ? i : stateCount + i - n]);
    past?.remember(nodes[k], length, (i, share) => before[i] + share * (after[i] - before[i]));
    return after;
  };

  const accumulated = new Array<number>(integrandCount).fill(0);
  const noise = ROUNDING * sizes.reduce((a, b) => Math.max(a, b), 0) + 1e-300;
  const flow = (k: number, before: number[]): number[] | undefined => {
    const [from, length] = [nodes[k], nodes[k + 1] - nodes[k]];
    solver.initialStepSize = length;
    solver.absoluteTolerance = [
      // A state that is small now may grow, so it is judged against its present size; one that is only rounding is not judged.
      ...sizes.map(
        (size, i) => SMALL * TOLERANCE * (Math.abs(before[i]) || SMALL * size) + (size > noise ? 1e-300 : noise),
      ),
      ...accumulated.map((size) => TOLERANCE * size + noise * length),
    ];
    const { y, outcome } = solver.solve(
      rhsFrom(from, from + length / 2),
      0,
      before,
      length,
      (_, began, ended, __, stateAt) => {
        if (stateAt)
          past?.remember(from + began, ended - began, (i, share) => stateAt(i, began + share * (ended - began)));
      },
    );
    return outcome === 0 ? y : undefined;
  };

  let state = ivp.initial.slice(0, n);
  for (let k = 0; k < result.intervals; k++) {
    const reached = (result.isRound[k] ? jump : flow)(k, [...state, ...accumulated.map(() => 0)]);
    if (!reached?.every(Number.isFinite)) throw new SimulationError(message("replay.stopped", { time: nodes[k] }));
    state = reached.slice(0, n);
    const row = result.states.subarray(stateCount * (k + 1));
    row.set(state);
    past?.recall(nodes[k + 1], (nodes[k] + nodes[k + 1]) / 2, row);
    result.integrals.set(reached.slice(n), integrandCount * k);
    for (let q = 0; q < integrandCount; q++) accumulated[q] += Math.abs(reached[n + q]);
  }
  return result;
}
