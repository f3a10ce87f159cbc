import type { ConstraintRow } from "../sweep/rows.js";
import type { Sweep } from "../sweep/sweep.js";

/** Overstepping a limit by this share of what the controls can do to its quantity is no rounding. */
const MUCH = 0.01;
/** A quantity that moves by less than this share of its limit is constant, as a closed population is. */
const ROUNDING = 1e-12;

/** Whether a limit seems to hold only because the controls move a tiny part of its quantity. `room` is what each was eased by. */
export function hasIllScaledLimit(sweep: Sweep, room: readonly number[] = []): boolean {
  const { levels, unknowns, problem } = sweep;
  const rows = sweep.rows.filter(({ ramp }) => !ramp);
  const overstep = ({ excess, factor, constraint }: ConstraintRow): number =>
    excess + Math.abs(factor) * (room[constraint] ?? 0);
  if (rows.every((row) => overstep(row) <= 0)) return false;
  const [atLower, atUpper, found] = [unknowns.lower, unknowns.upper, levels.slice()].map((plan) => {
    levels.set(plan);
    sweep.forward();
    return Float64Array.from(rows, overstep);
  });
  const reaches = new Float64Array(problem.constraints.length);
  for (const [r, { constraint: c }] of rows.entries())
    reaches[c] = Math.max(reaches[c], Math.abs(atLower[r] - found[r]), Math.abs(atUpper[r] - found[r]));
  return rows.some(({ constraint: c }, r) => reaches[c] > ROUNDING && found[r] > MUCH * reaches[c]);
}
