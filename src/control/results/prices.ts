// Shadow prices, by the envelope theorem: dJ / d(limit) is minus the sum of the multipliers of its rows, in the limit's own units.
import { eased, type Problem } from "../problem.js";
import { minimumResidual } from "../sweep/residual.js";
import { type ConstraintRow, limitCount } from "../sweep/rows.js";
import type { Sweep } from "../sweep/sweep.js";

/** A row binds if it has less than this share of its limit to spare. */
const TOUCHING = 1e-4;
/** A multiplier matters if the residual rises by this much without it: a tenth of what is accepted. */
const NOTICEABLE = 1e-5;

export const binds = ({ excess }: ConstraintRow): boolean => excess > -TOUCHING;

export function rowsByLimit({ problem, rows }: Sweep): ConstraintRow[][] {
  const grouped = Array.from({ length: limitCount(problem) }, (): ConstraintRow[] => []);
  for (const row of rows) grouped[row.constraint].push(row);
  return grouped;
}

/** The change in the objective for one more unit of the rows' limit. */
export const priceOf = (rows: readonly ConstraintRow[]): number =>
  rows.reduce((price, row) => price - row.factor * row.multiplier, 0);

/**
 * Whether the plan is optimal only thanks to a limit that seems to have room. That is a limit worth so little,
 * such as a tiny budget, that the barrier still keeps the plan well away from it.
 */
export function hasPricedSlackLimit(sweep: Sweep): boolean {
  const isSlack = rowsByLimit(sweep).map((rows) => rows.length > 0 && !rows.some(binds));
  if (!isSlack.includes(true)) return false;
  const multipliers = sweep.rows.map(({ multiplier }) => multiplier);
  const residualWith = (multiplierOf: (row: ConstraintRow, r: number) => number): number => {
    for (const [r, row] of sweep.rows.entries()) row.multiplier = multiplierOf(row, r);
    sweep.backward();
    return minimumResidual(sweep);
  };
  const without = residualWith(({ constraint, multiplier }) => (isSlack[constraint] ? 0 : multiplier));
  return without > residualWith((_, r) => multipliers[r]) + NOTICEABLE;
}

/** How far a limit is eased, as a share of it, to find its price from the side that has plans. */
const EASED = 1e-4;

/**
 * A limit that only plans on their bounds can meet, such as a budget of zero, has a whole range of multipliers.
 * The barrier then cannot get inside it. Returns the problem with such limits eased, whose prices are the one-sided ones.
 */
export function easedAtTheEdge(sweep: Sweep): Problem | undefined {
  const { scales, unknowns } = sweep;
  const problem = sweep.problem.exact ?? sweep.problem;
  const rows = rowsByLimit(sweep);
  const outside = problem.constraints.map(
    ({ min, max }, index) => min < max && rows[index].some(({ atPenalty }) => atPenalty),
  );
  if (!outside.includes(true) && unknowns.pinnedByRamp.size === 0) return undefined;
  const controls = problem.controls.map((control, j) => {
    const speed = (10 * EASED * (control.max - control.min)) / (problem.end - problem.start);
    return unknowns.pinnedByRamp.has(j)
      ? { ...control, rise: control.rise + speed, fall: control.fall + speed }
      : control;
  });
  return eased(
    { ...problem, controls },
    scales.units.map((unit, index) => (outside[index] ? EASED * unit : 0)),
  );
}
