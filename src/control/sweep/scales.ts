import type { Grid } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import { Trajectory } from "../../integrate/trajectory.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import { ivpOf, type Problem } from "../problem.js";
import { limitScale, scaleOfLimit } from "./limits.js";
import type { History } from "./residual.js";
import type { Scales, Sweep } from "./sweep.js";

/** An objective below this share of the starting plan's may be on its way to zero. */
const FALLEN = 1e-6;
/** An objective is zero if it is below what this relative change in the states and controls would make of it. */
const PERTURBATION = 1e-5;
/** The objective counts as no more than this many times the part of it that the controls can move. */
const MAX_FIXED_RATIO = 100;
/** But tolerances on less than this share of it would be lost in rounding. */
const ROUNDING = 1e-8;
/** The floor under an objective that is zero makes what is negligible just acceptable. Under one that is only small, it keeps out of the way. */
const FLOOR = { ifZero: 1e4, ifSmall: 1e-3 };
/** A level of exactly zero has no relative change, so it is perturbed by this share of its range. */
const TRACE = 1e-12;

export function startingScales(problem: Problem, grid: Grid, schedules: Schedule[]): Scales {
  const { equations, constraints } = problem;
  const ode = equations.hasFixedPart ? equations.accounting : equations.optimising;
  const trajectory = new Trajectory(ivpOf(problem, schedules, ode), grid).run();
  const sizes = constraints.map((_, i) => limitScale(problem, trajectory, i));
  const units = constraints.map(({ min, max }, i) => scaleOfLimit(min, max, sizes[i]));
  const floor = FALLEN * (trajectory.absoluteTotal(0) + Math.abs(equations.terminal.finalValue(trajectory)) || 1);
  return { floor, fallen: floor, ceiling: Infinity, fixed: equations.fixedPart(trajectory), sizes, units };
}

/**
 * Tolerances are shares of the objective, which fails in two ways. Returns the factor by which the scale changed.
 *
 * An optimum of zero could never meet them, but a small objective may just have had a vast start. So once it has fallen
 * far, the plan itself sets the floor: high enough to stop if the objective is zero, and otherwise out of the way.
 *
 * And the controls may move only a small part of the objective, as a pilot does a nation's burden. Then that sets a ceiling.
 */
export function rescale(sweep: Sweep, { objective }: History): number {
  const { scales, magnitude, scale } = sweep;
  if (magnitude < scales.fallen) {
    const zero = negligible(sweep);
    scales.floor =
      (magnitude <= zero ? FLOOR.ifZero * zero : Math.max(zero, FLOOR.ifSmall * magnitude)) || scales.floor;
  }
  const travelled = Math.max(...objective) - Math.min(...objective);
  scales.ceiling = Math.max(ROUNDING * magnitude, MAX_FIXED_RATIO * (travelled + movableAmount(sweep))) || Infinity;
  if (magnitude >= scales.fallen) scales.floor = Math.min(scales.floor, scales.ceiling);
  return sweep.scale / scale;
}

/** About how far the objective would move if the levels crossed their ranges, or the limits doubled. */
function movableAmount({ gradient, curvature, unknowns, rows }: Sweep): number {
  const { lower, upper } = unknowns;
  let total = 0;
  for (let i = 0; i < gradient.length; i++) {
    const range = upper[i] - lower[i];
    total += range * (Math.abs(gradient[i]) + range * Math.abs(curvature[i]));
  }
  return rows.reduce((sum, { multiplier }) => sum + multiplier, total);
}

/** Looks at each instant alone: through the dynamics, an unstable model would make any change vast. */
function negligible({ problem, trajectory, free }: Sweep): number {
  const { stateCount, controlCount, nodes, firstStep, parameters, intervals } = trajectory;
  const { optimising, terminal, optimisedIntegrands } = problem.equations;
  const point = doubles(stateCount + controlCount);
  const out = doubles(stateCount + optimisedIntegrands);
  let total = 0;
  for (let k = 0; k < intervals; k++) {
    const time = trajectory.sample(k, firstStep[k + 1], point);
    const cost = (): number => {
      optimising.rhs(time, point, parameters, out);
      const running = out[stateCount] * (nodes[k + 1] - nodes[k]);
      return running + (k === intervals - 1 ? terminal.sample(trajectory, k, firstStep[k + 1]).valueAt(point) : 0);
    };
    const present = cost();
    for (let i = 0; i < stateCount + free; i++) {
      const [value, control] = [point[i], problem.controls[i - stateCount]];
      point[i] += PERTURBATION * value + (control ? TRACE * (control.max - control.min) : 0);
      total += Math.abs(cost() - present) || 0;
      point[i] = value;
    }
  }
  return total;
}
