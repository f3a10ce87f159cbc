// Pontryagin's conditions as numbers: ∫ (H - min H) dt for the minimum condition, and Σ |μ g| for complementary slackness.
import type { Sweep } from "./sweep.js";

/** The objective and the residual of the optimality conditions after each sweep. */
export interface History {
  objective: number[];
  residual: number[];
}

/** A greater curvature is that of a root at zero, which holds over no distance. */
const MAX_CURVATURE = 1e40;

export const isCurved = (curvature: number): boolean => curvature > 0 && curvature < MAX_CURVATURE;

/** How far H can fall if a level with this slope and curvature moves by up to `down` or `up`. */
export function possibleFall(slope: number, curvature: number, down: number, up: number): number {
  const push = Math.abs(slope);
  const room = slope > 0 ? down : up;
  if (room === 0) return 0;
  if (!isCurved(curvature)) return push * room;
  const move = Math.min(room, push / curvature);
  return move * (push - 0.5 * curvature * move);
}

/** The residual of the minimum condition, as a share of the objective. */
export function minimumResidual({ levels, unknowns, gradient, curvature, scale }: Sweep): number {
  const { lower, upper } = unknowns;
  let fall = 0;
  for (let i = 0; i < levels.length; i++) {
    fall += possibleFall(gradient[i], curvature[i], levels[i] - lower[i], upper[i] - levels[i]);
  }
  return fall / scale;
}

/** Σ |multiplier × slack| as a share of the objective: zero when only limits that bind have a price. */
export function complementarity({ rows, scale }: Sweep): number {
  let total = 0;
  for (const { multiplier, excess } of rows) total += multiplier * Math.abs(excess);
  return total / scale;
}

/** How far the plan oversteps a row. The rows of a ramp add up, so each counts for its share. */
export const worstExcess = ({ rows }: Sweep): number =>
  rows.reduce((worst, { excess, ramp, weight }) => Math.max(worst, ramp ? excess * weight : excess), 0);

export const residualOf = (sweep: Sweep): number => minimumResidual(sweep) + complementarity(sweep);

/** Makes the backward sweep, notes it in the history and returns the residual. */
export function sweepBack(sweep: Sweep, history: History): number {
  sweep.backward();
  const residual = residualOf(sweep);
  history.objective.push(sweep.objective);
  history.residual.push(residual);
  sweep.problem.onSweep?.();
  return residual;
}
