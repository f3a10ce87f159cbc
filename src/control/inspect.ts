import { doubles } from "../integrate/pool.js";
import { disagreement } from "../integrate/steps.js";
import { Trajectory } from "../integrate/trajectory.js";
import { MOMENTS } from "./adjoint-kernel.js";
import { breachOf, measure, type Reach } from "./limits.js";
import { courseOf } from "./problem.js";
import { Sweep } from "./sweep.js";
import { minimumResidual, possibleFall } from "./update.js";

/** A plan looked at with half the step, to see what its grid hides. */
export interface Inspection {
  fine: Sweep;
  /** How much the states, totals, objective and limits change when the step is halved. */
  stepError: number;
  /** The share of the objective that controls with more nodes could save: in each interval, and in all. */
  meshErrors: number[];
  meshError: number;
  reaches: Reach[];
  /** The worst relative breach of any constraint, between steps too. */
  breach: number;
  /** About how far from optimal the plan will be on a finer grid. */
  disturbance: number;
}

/** Both sweeps again at half the step, with the same multipliers. */
export function fineSweep(sweep: Sweep, levels: Float64Array = sweep.levels): Sweep {
  const fine = new Sweep(sweep.problem, sweep.grid, sweep.schedules(levels), sweep.scales, true);
  fine.forward();
  for (const [r, row] of fine.rows.entries()) row.multiplier = sweep.rows[r].multiplier;
  fine.backward();
  return fine;
}

export function inspect(sweep: Sweep): Inspection {
  const { problem, grid, scales, rows, scale } = sweep;
  const fine = fineSweep(sweep);
  const keepsAccounts = problem.equations.forms.accounts.length > 0;
  const coarse = keepsAccounts ? new Trajectory(courseOf(problem, sweep.schedules()), grid).run() : sweep.trajectory;
  let stepError = Math.max(disagreement(coarse, fine.trajectory), Math.abs(fine.objective - sweep.objective) / scale);
  for (const [r, { excess }] of fine.rows.entries()) {
    // A row far from its limit needs less accuracy.
    stepError = Math.max(stepError, Math.abs(excess - rows[r].excess + rows[r].bias) / (1 + 100 * Math.abs(excess)));
  }
  if (Number.isNaN(stepError)) stepError = Infinity;
  const reaches = problem.constraints.map((_, index) => measure(problem, fine.trajectory, index));
  const breach = Math.max(
    0,
    ...problem.constraints.map((constraint, i) => breachOf(constraint, reaches[i], scales.units[i])),
  );
  const errors = meshErrors(fine, sweep);
  const meshError = errors.reduce((a, b) => a + b, 0);
  return {
    fine,
    stepError,
    meshErrors: errors,
    meshError,
    reaches,
    breach,
    disturbance: Math.max(meshError, breach, stepError),
  };
}

/** The minimum condition between nodes: what H would fall by if each control could bend as a cubic within each interval. */
function meshErrors(fine: Sweep, coarse: Sweep): number[] {
  const { problem, free, slots, levels, lower, upper, moments, scale } = fine;
  const { nodes, intervals } = fine.trajectory;
  const { pressed, unused } = pressure(fine);
  const slope = (unknown: number, k: number): number =>
    (levels[unknown + 1] - levels[unknown]) / (nodes[k + 1] - nodes[k]);
  // The halved step shifts ∂H/∂u a little everywhere; that is step error, which more nodes would not mend.
  const shift = (unknown: number): number => (fine.gradient[unknown] - coarse.gradient[unknown]) / fine.spans[unknown];
  // Nor would they mend what the sweeps have yet to gain, which a barrier spreads evenly over time.
  const unconverged = 1.5 * minimumResidual(coarse);
  const errors: number[] = [];
  for (let k = 0; k < intervals; k++) {
    const share = (nodes[k + 1] - nodes[k]) / (problem.end - problem.start);
    let fall = 0;
    for (let j = 0; j < problem.equations.forms.continuous; j++) {
      const left = slots[2 * free * k + j];
      const at = MOMENTS * (free * k + j);
      // A limit's multiplier sits at single instants, so ∂H/∂u saws about zero: allow only the bend that the neighbours suggest.
      let bend = Infinity;
      if (pressed[k]) {
        const before = k > 0 ? Math.abs(slope(left, k) - slope(left - 1, k - 1)) : 0;
        const after = k < intervals - 1 ? Math.abs(slope(left, k) - slope(left + 1, k + 1)) : 0;
        bend = (Math.max(before, after) * (nodes[k + 1] - nodes[k])) / 6;
      }
      for (let third = 1; third <= 2; third++) {
        const push =
          third === 1 ? moments[at + 1] - 2 * moments[at + 2] + moments[at + 3] : moments[at + 2] - moments[at + 3];
        const level = levels[left] + (third / 3) * (levels[left + 1] - levels[left]);
        const [down, up] = [Math.min(bend, level - lower[left]), Math.min(bend, upper[left] - level)];
        const shifted = ((shift(left) * (4 - third) + shift(left + 1) * (1 + third)) / 20) * share;
        fall += possibleFall(3 * push - shifted, 0.15 * moments[at + 4], down, up);
      }
    }
    errors.push(
      problem.equations.forms.continuous > 0 ? Math.max(0, (fall + unused[k]) / scale - share * unconverged) : 0,
    );
  }
  return errors;
}

/** The intervals in which an `always` limit binds, and the worth of the room that is left unused there. */
function pressure({ rows, problem, trajectory, scale }: Sweep): { pressed: Float64Array; unused: Float64Array } {
  const { intervals } = trajectory;
  const [pressed, unused] = [doubles(intervals + 1), doubles(intervals)];
  for (const [index, { kind }] of problem.constraints.entries()) {
    for (const sign of kind === "always" ? [1, -1] : []) {
      const [price, room, count] = [doubles(intervals), doubles(intervals), doubles(intervals)];
      for (const { constraint, interval, multiplier, excess, weight, factor, probe } of rows) {
        if (constraint !== index || sign * factor < 0) continue;
        const atNode = probe?.share === 1;
        if (multiplier > -excess * scale * weight) pressed.fill(1, interval, interval + (atNode ? 2 : 1));
        if (!atNode) price[interval] += multiplier;
        room[interval] += Math.max(0, -excess);
        count[interval]++;
      }
      for (let k = 0; k < intervals; k++) if (pressed[k] && count[k]) unused[k] += (price[k] * room[k]) / count[k];
    }
  }
  return { pressed, unused };
}
