// What keeps the nearest plan from coming nearer: every limit and bound that has a multiplier when the shortfall is minimised.
import type { Obstacle } from "../plan.js";
import type { Problem } from "../problem.js";
import { rampLimit } from "../sweep/rows.js";
import type { Sweep } from "../sweep/sweep.js";
import { binds, rowsByLimit } from "./prices.js";

/** Something stands in the way if doubling its room would cut the shortfall by this share of it, at the present rate. */
const MATTERS = 1e-3;
/** The objective breaks ties with a weight of a tenth of this, so a smaller multiplier may be its own. */
const LEAST_MULTIPLIER = 1e-4;
/** A level rests on a bound within this share of its range. */
const ON_BOUND = 1e-3;

/** `relaxed` is the sweep that minimised the `shortfall` of the problem's limits. Its first controls are the problem's own. */
export function obstaclesOf(problem: Problem, relaxed: Sweep, shortfall: number): Obstacle[] {
  const { levels, gradient, unknowns } = relaxed;
  const rows = rowsByLimit(relaxed);
  const least = Math.max(LEAST_MULTIPLIER, MATTERS * Math.min(1, shortfall));
  const holds = (limit: number): boolean =>
    (rows[limit] ?? []).filter(binds).reduce((total, { multiplier }) => total + multiplier, 0) > least;
  const limits = relaxed.problem.constraints.flatMap(({ name }, c): Obstacle[] =>
    holds(c) ? [{ kind: "limit", name }] : [],
  );
  const ofControls = problem.controls.slice(0, problem.equations.forms.free).flatMap((control, j) => {
    const pressure = { min: 0, max: 0, rise: 0, fall: 0 };
    for (let i = unknowns.firsts[j]; i < unknowns.firsts[j + 1]; i++) {
      const [range, side] = [unknowns.ranges[i], gradient[i] > 0 ? ("min" as const) : ("max" as const)];
      const bound = side === "min" ? unknowns.lower[i] : unknowns.upper[i];
      // Nobody can spend less than nothing.
      if (bound !== 0 && Math.abs(levels[i] - bound) < ON_BOUND * range)
        pressure[side] += Math.abs(gradient[i]) * range;
    }
    for (const side of ["rise", "fall"] as const) {
      // A limit on change that leaves a level no choice has no row, and so no multiplier.
      const pins = unknowns.pinnedByRamp.has(j) && control[side] === 0;
      if (control[side] < Infinity && (pins || holds(rampLimit(relaxed.problem, j, side)))) pressure[side] = Infinity;
    }
    const name = problem.writtenName?.(control.name) ?? control.name;
    return (["rise", "fall", "min", "max"] as const).flatMap((kind) => (pressure[kind] > least ? { kind, name } : []));
  });
  const isBound = ({ kind }: Obstacle): number => Number(kind === "min" || kind === "max");
  const all = [...limits, ...ofControls.sort((a, b) => isBound(a) - isBound(b))];
  return [...new Map(all.map((obstacle) => [`${obstacle.kind} ${obstacle.name}`, obstacle])).values()];
}
