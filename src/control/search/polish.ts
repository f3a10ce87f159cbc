import type { Sweep } from "../sweep/sweep.js";

/** Polishing may cost this share of a limit, and a few times it of the objective. */
const HARMLESS = 3e-7;
/** A level has no effect if crossing its whole range would change the objective by less than this share. */
const NO_EFFECT = 1e-13;
/** If the idle levels cannot all go back at once, this many controls are tried one by one. */
const MAX_TRIALS = 20;
/** Levels within these shares of their range are put on their bound: the widest that does no harm. */
const NEARNESS = [0.05, 1e-3, 1e-5];
const ROUNDING = 1e-12;

/**
 * The levels of a converged plan as one would write them down, where that changes no result: on a bound if they are
 * within `boundMargins` of it, and at the parameter's own value if they have no effect. Nothing if there is nothing to change.
 */
export function polished(sweep: Sweep, boundMargins?: Float64Array): Float64Array | undefined {
  const { levels, rows, objective, scale } = sweep;
  const idle = idleLevels(sweep);
  if (!boundMargins && idle.length === 0) return undefined;
  const found = levels.slice();
  const result = levels.slice();
  const allowed = rows.map(({ excess }) => Math.max(0, excess) + HARMLESS);
  const keepIfHarmless = (change: () => void): boolean => {
    levels.set(result);
    change();
    sweep.forward();
    const harmless =
      sweep.objective <= objective + 3 * HARMLESS * scale && rows.every(({ excess }, r) => excess <= allowed[r]);
    if (harmless) result.set(levels);
    return harmless;
  };
  if (boundMargins) NEARNESS.some((nearness) => keepIfHarmless(() => snap(sweep, boundMargins, nearness)));
  const rest = (groups: [number, number][][]): boolean =>
    keepIfHarmless(() => {
      for (const [unknown, level] of groups.flat()) levels[unknown] = level;
      sweep.unknowns.applyRampLimits(levels);
    });
  if (idle.length > 0 && !rest(idle) && idle.length > 1) for (const group of idle.slice(0, MAX_TRIALS)) rest([group]);
  levels.set(found);
  sweep.forward();
  return result;
}

function snap({ levels, unknowns, problem, free }: Sweep, boundMargins: Float64Array, nearness: number): void {
  const { lower, upper, ranges, firsts } = unknowns;
  for (let j = 0; j < free; j++) {
    if (problem.equations.nonlinearities[j] === "singular") continue;
    for (let i = firsts[j]; i < firsts[j + 1]; i++) {
      const bound = levels[i] - lower[i] < upper[i] - levels[i] ? lower[i] : upper[i];
      if (Math.abs(levels[i] - bound) < Math.min(nearness * ranges[i], boundMargins[i] + ROUNDING * ranges[i]))
        levels[i] = bound;
    }
  }
}

/** For each control that has any: the levels that the objective does not feel, each with the parameter's value. */
function idleLevels(sweep: Sweep): [unknown: number, level: number][][] {
  const { levels, unknowns, rows, problem, scale } = sweep;
  const { lower, upper, ranges, firsts } = unknowns;
  const [gradient, curvature] = rows.length > 0 ? withoutLimits(sweep) : [sweep.gradient, sweep.curvature];
  const groups: [number, number][][] = [];
  for (let j = 0; j < sweep.free; j++) {
    const group: [number, number][] = [];
    for (let i = firsts[j]; i < firsts[j + 1]; i++) {
      if (
        !(
          ranges[i] * (Math.abs(gradient[i]) + ranges[i] * Math.abs(curvature[i])) <=
          NO_EFFECT * scale * unknowns.spans[i]
        )
      )
        continue;
      const level = Math.min(upper[i], Math.max(lower[i], unknowns.idleAt(problem.controls[j], i)));
      if (level !== levels[i]) group.push([i, level]);
    }
    if (group.length > 0) groups.push(group);
  }
  return groups;
}

/** The gradient and curvature of the objective alone. */
function withoutLimits(sweep: Sweep): Float64Array[] {
  const { rows, gradient, curvature } = sweep;
  const multipliers = Float64Array.from(rows, ({ multiplier }) => multiplier);
  for (const row of rows) row.multiplier = 0;
  sweep.backward();
  const own = [gradient.slice(), curvature.slice()];
  for (const [r, row] of rows.entries()) row.multiplier = multipliers[r];
  sweep.backward();
  return own;
}
