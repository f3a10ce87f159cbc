import { Solver } from "odex";
import { levelAt } from "../scenario/controls/schedule.js";
import { formatTime, SimulationError } from "./failure.js";
import { oneStepEach } from "./grid.js";
import { type Course, Trajectory } from "./trajectory.js";

const TOLERANCE = 1e-9;

/**
 * Integrates with odex (Gragg-Bulirsch-Stoer extrapolation), which shares no stepping code with RK4.
 * It restarts at every node, so the nodes must include each breakpoint of a schedule. `sizes` are the states'
 * magnitudes. The result has one step for each interval.
 */
export function integrateWithOdex(ivp: Course, nodes: number[], sizes: readonly number[]): Trajectory {
  const { ode, parameters, schedules } = ivp;
  const result = new Trajectory(ivp, oneStepEach(nodes));
  const { stateCount, integrandCount } = result;
  const point = new Float64Array(stateCount + schedules.length);
  const rates = new Float64Array(stateCount + integrandCount);
  const solver = new Solver(rates.length);
  solver.relativeTolerance = TOLERANCE;
  solver.maxSteps = 200_000;

  let state = [...ivp.initial];
  let from = nodes[0];
  let middle = from;
  // Time runs from 0 in each interval: odex judges small steps against the size of its own clock.
  const rhs = (elapsed: number, values: number[]): number[] => {
    for (let i = 0; i < stateCount; i++) point[i] = values[i];
    for (let j = 0; j < schedules.length; j++) point[stateCount + j] = levelAt(schedules[j], from + elapsed, middle);
    ode.rhs(from + elapsed, point, parameters, rates);
    const copy: number[] = [];
    for (let i = 0; i < rates.length; i++) copy.push(rates[i]);
    return copy;
  };
  const accumulated = new Array<number>(integrandCount).fill(0);
  const noise = 1e-13 * Math.max(...sizes) + 1e-300;
  for (let k = 0; k < result.intervals; k++) {
    from = nodes[k];
    middle = (from + nodes[k + 1]) / 2;
    solver.initialStepSize = nodes[k + 1] - from;
    solver.absoluteTolerance = [
      // A state that is small now may grow, so it is judged against its present size; one that is only rounding is not judged.
      ...sizes.map(
        (size, i) => 1e-3 * TOLERANCE * (Math.abs(state[i]) || 1e-3 * size) + (size > noise ? 1e-300 : noise),
      ),
      ...accumulated.map((size) => TOLERANCE * size + noise * (nodes[k + 1] - from)),
    ];
    const { y, outcome } = solver.solve(rhs, 0, [...state, ...accumulated.map(() => 0)], nodes[k + 1] - from);
    if (outcome !== 0 || !y.every(Number.isFinite)) {
      throw new SimulationError(`odex could not follow the plan past ${formatTime(from)}.`);
    }
    state = y.slice(0, stateCount);
    result.states.set(state, stateCount * (k + 1));
    result.integrals.set(y.slice(stateCount), integrandCount * k);
    for (let q = 0; q < integrandCount; q++) accumulated[q] += Math.abs(y[stateCount + q]);
  }
  return result;
}
