// The errors of a plan, each from a second run: with half the RK4 step (step doubling), and under the exact equations
// where the sweeps were made on smoothed ones.
import { stepDoublingError } from "../../integrate/step-control.js";
import { Trajectory } from "../../integrate/trajectory.js";
import { ivpOf, type Problem } from "../problem.js";
import { type LimitValue, measure } from "../sweep/limits.js";
import { minimumResidual } from "../sweep/residual.js";
import { Sweep } from "../sweep/sweep.js";
import { meshErrors } from "./mesh-error.js";

/** A plan at half the step. */
export interface FinerRuns {
  /** With the same multipliers. Its backward sweep is left to whoever needs it. */
  fine: Sweep;
  /** The forward sweep under the exact equations, with the accounts. It is `fine` itself if nothing was smoothed. */
  exact: Sweep;
}

export interface ErrorEstimate extends FinerRuns {
  /** How much the states, totals, objective and limits change when the step is halved. */
  stepError: number;
  /** The share of the objective that controls with more nodes could save: in each interval, and in all. */
  meshErrors: number[];
  meshError: number;
  /** How much the objective and the priced limits change when the corners are made sharp again. */
  smoothingError: number;
  /** What the sweeps have yet to gain on this mesh. */
  residual: number;
  reaches: LimitValue[];
  /** The worst relative breach of any constraint, between steps too. */
  breach: number;
  /** About how far from optimal the plan will be on a finer grid. */
  disturbance: number;
}

/** A row needs half the accuracy when it has this share of its limit to spare. */
const FAR_FROM_LIMIT = 0.01;

/** `earlier` runs on the same grid are used again. */
export function finerRuns(sweep: Sweep, levels: Float64Array, earlier?: FinerRuns): FinerRuns {
  const halved = (problem: Problem): Sweep => new Sweep(problem, sweep.grid, sweep.schedules(), sweep.scales, sweep);
  const fine = earlier?.fine ?? halved(sweep.problem);
  const exact = earlier?.exact ?? (sweep.problem.exact ? halved(sweep.problem.exact) : fine);
  for (const run of new Set([fine, exact])) {
    run.levels.set(levels);
    run.forward();
  }
  for (let r = 0; r < fine.rows.length; r++) fine.rows[r].multiplier = sweep.rows[r].multiplier;
  return { fine, exact };
}

export function estimateErrors(sweep: Sweep, earlier?: FinerRuns): ErrorEstimate {
  const { scales, rows } = sweep;
  const { fine, exact } = finerRuns(sweep, sweep.levels, earlier);
  const stepError = stepErrorOf(sweep, fine, exact);
  const smoothingError = exact === fine ? 0 : smoothingErrorOf(fine, exact, sweep.scale);
  const reaches = Array.from(scales.sizes, (size, index) => measure(exact.problem, exact.trajectory, index, size));
  const breach = Math.max(
    reaches.reduce((worst, reach) => Math.max(worst, reach.breach), 0),
    rows.reduce((total, { ramp, excess, weight }) => total + (ramp ? weight * Math.max(0, excess) : 0), 0),
  );
  const residual = minimumResidual(sweep);
  const errors = meshErrors(fine, sweep, residual);
  const meshError = errors.reduce((a, b) => a + b, 0);
  const disturbance = Math.max(meshError, breach, stepError, smoothingError);
  return {
    fine,
    exact,
    stepError,
    meshErrors: errors,
    meshError,
    smoothingError,
    residual,
    reaches,
    breach,
    disturbance,
  };
}

function stepErrorOf(sweep: Sweep, fine: Sweep, { problem, trajectory }: Sweep): number {
  const { grid, scales, rows, scale } = sweep;
  const coarse =
    trajectory.ode === sweep.trajectory.ode
      ? sweep.trajectory
      : new Trajectory(ivpOf(problem, sweep.schedules()), grid, "nodes").run();
  let error = Math.max(
    stepDoublingError(coarse, trajectory, scales.floor),
    Math.abs(fine.objective - sweep.objective) / scale,
  );
  for (const [r, { excess }] of fine.rows.entries()) {
    const change = Math.abs(excess - rows[r].excess + rows[r].bias);
    error = Math.max(error, change / (1 + Math.abs(excess) / FAR_FROM_LIMIT));
  }
  return Number.isNaN(error) ? Infinity : error;
}

/** Changes are added up interval by interval, so that a gain at one corner does not hide a loss at another. */
function smoothingErrorOf(fine: Sweep, exact: Sweep, scale: number): number {
  let change = Math.abs(exact.probes[0].value - fine.probes[0].value);
  for (let k = 0; k < fine.trajectory.intervals; k++)
    change += Math.abs(exact.trajectory.total(0, k, k + 1) - fine.trajectory.total(0, k, k + 1));
  let breach = 0;
  for (const [r, { excess, multiplier }] of fine.rows.entries()) {
    change += multiplier * Math.abs(exact.rows[r].excess - excess);
    breach = Math.max(breach, exact.rows[r].excess - Math.max(0, excess));
  }
  return Math.max(change / scale, breach);
}
