import { stepDoublingError } from "../../integrate/step-control.js";
import { Trajectory } from "../../integrate/trajectory.js";
import { ivpOf } from "../problem.js";
import { type LimitValue, measure } from "../sweep/limits.js";
import { minimumResidual } from "../sweep/residual.js";
import { Sweep } from "../sweep/sweep.js";
import { meshErrors } from "./mesh-error.js";

/** A plan looked at with half the step, to see what its grid hides. */
export interface ErrorEstimate {
  fine: Sweep;
  /** How much the states, totals, objective and limits change when the step is halved. */
  stepError: number;
  /** The share of the objective that controls with more nodes could save: in each interval, and in all. */
  meshErrors: number[];
  meshError: number;
  /** What the sweeps have yet to gain on this mesh. */
  residual: number;
  reaches: LimitValue[];
  /** The worst relative breach of any constraint, between steps too. */
  breach: number;
  /** About how far from optimal the plan will be on a finer grid. */
  disturbance: number;
}

/** Both sweeps again at half the step, with the same multipliers. */
export function fineSweep(sweep: Sweep, levels: Float64Array = sweep.levels): Sweep {
  const fine = new Sweep(sweep.problem, sweep.grid, sweep.schedules(levels), sweep.scales, sweep);
  fine.levels.set(levels);
  fine.forward();
  for (const [r, row] of fine.rows.entries()) row.multiplier = sweep.rows[r].multiplier;
  fine.backward();
  return fine;
}

export function estimateErrors(sweep: Sweep): ErrorEstimate {
  const { problem, grid, scales, rows, scale } = sweep;
  const fine = fineSweep(sweep);
  const coarse = problem.equations.keepsAccounts
    ? new Trajectory(ivpOf(problem, sweep.schedules()), grid).run()
    : sweep.trajectory;
  let stepError = Math.max(
    stepDoublingError(coarse, fine.trajectory, scales.floor),
    Math.abs(fine.objective - sweep.objective) / scale,
  );
  for (const [r, { excess }] of fine.rows.entries()) {
    // A row far from its limit needs less accuracy.
    stepError = Math.max(stepError, Math.abs(excess - rows[r].excess + rows[r].bias) / (1 + 100 * Math.abs(excess)));
  }
  if (Number.isNaN(stepError)) stepError = Infinity;
  const reaches = Array.from(problem.constraints, (_, index) =>
    measure(problem, fine.trajectory, index, scales.sizes[index]),
  );
  const breach = Math.max(
    reaches.reduce((worst, reach) => Math.max(worst, reach.breach), 0),
    rows.reduce((total, { ramp, excess, weight }) => total + (ramp ? weight * Math.max(0, excess) : 0), 0),
  );
  const residual = minimumResidual(sweep);
  const errors = meshErrors(fine, sweep, residual);
  const meshError = errors.reduce((a, b) => a + b, 0);
  return {
    fine,
    stepError,
    meshErrors: errors,
    meshError,
    residual,
    reaches,
    breach,
    disturbance: Math.max(meshError, breach, stepError),
  };
}
