import { nodeAt } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import { MOMENTS } from "../kernels/adjoint.js";
import { isRamped } from "../problem.js";
import { limitsOf } from "../sweep/limits.js";
import type { Sweep } from "../sweep/sweep.js";

const TRIALS = 16;

/**
 * Pontryagin's minimum is over the whole range of a control, and a gradient sees only the slope. Where H need
 * not be convex, this tries levels across the range at every node. It returns the best of them, and
 * the share of the objective by which they lower H below its tangent.
 */
export function minimiseHamiltonian(sweep: Sweep): { saving: number; schedules: Schedule[] } {
  const { problem, trajectory, free, moments } = sweep;
  const { slots, spans, lower, upper } = sweep.unknowns;
  const { intervals, firstStep } = trajectory;
  const levels = sweep.levels.slice();
  let saving = 0;
  for (let j = 0; j < problem.equations.forms.continuous; j++) {
    const nonlinearity = problem.equations.nonlinearities[j];
    const concave = sweep.grid.steps.some((_, k) => moments[MOMENTS * (free * k + j) + 4] < 0);
    // A level whose change is limited cannot be chosen instant by instant.
    if (nonlinearity === "linear" || (nonlinearity === "quadratic" && !concave) || isRamped(problem.controls[j]))
      continue;
    const hamiltonianAt = hamiltonianIn(sweep, j);
    const lastNode = nodeAt(trajectory.nodes, problem.controls[j].to);
    for (let node = nodeAt(trajectory.nodes, problem.controls[j].from), first = node; node <= lastNode; node++) {
      // The last level also holds after the window.
      if (node === lastNode && node < intervals) continue;
      const k = Math.max(first, node - 1);
      const unknown = slots[2 * free * k + (node === first ? 0 : free) + j];
      const [level, min, max] = [sweep.levels[unknown], lower[unknown], upper[unknown]];
      if (min === max) continue;
      const at = hamiltonianAt(k, firstStep[node]);
      const nudge = (level > (min + max) / 2 ? -1e-7 : 1e-7) * (max - min);
      const present = at(level, false);
      const slope = (at(level + nudge, false) - present) / nudge;
      let best = 0;
      for (let trial = 0; trial <= TRIALS; trial++) {
        const other = min + ((max - min) * trial) / TRIALS;
        const fall = present + Math.min(0, slope * (other - level)) - at(other, true);
        if (fall > best) [best, levels[unknown]] = [fall, other];
      }
      saving += best * spans[unknown] * (problem.end - problem.start);
    }
  }
  return { saving: saving / sweep.scale, schedules: sweep.schedules(levels) };
}

/** H as a function of one level; infinite, if `checked`, where that breaks a limit on controls. */
type Slice = (level: number, checked: boolean) => number;

/** The part of H that control j is in, after any step. */
function hamiltonianIn(
  { problem, trajectory, adjoints, weights }: Sweep,
  j: number,
): (k: number, step: number) => Slice {
  const { stateCount, controlCount, parameters } = trajectory;
  const { optimising, limited, optimisedIntegrands } = problem.equations;
  const variable = stateCount + j;
  const blocks = optimising.blocks.filter(({ controls }) => controls.includes(j));
  const limits = problem.constraints.flatMap((constraint, index) => {
    const term = limited[index];
    return constraint.kind === "always" && typeof term !== "number" && term.variables.includes(variable)
      ? [{ constraint, term }]
      : [];
  });
  const point = doubles(stateCount + controlCount);
  return (k, step) => {
    const time = trajectory.sample(k, step, point);
    const inForce = limits.filter(({ constraint }) => time >= constraint.from && time <= constraint.to);
    const breaksLimit = (): boolean =>
      inForce.some(({ constraint, term }) => {
        const [[min, max], value] = [limitsOf(constraint, time), term.sample(trajectory, k, step).valueAt(point)];
        return value > max || value < min;
      });
    return (level, checked) => {
      point[variable] = level;
      if (checked && breaksLimit()) return Infinity;
      let value = 0;
      for (const block of blocks) {
        const { states, integrands } = block;
        const out = block.rhs(time, point, parameters);
        for (let i = 0; i < states.length; i++) value += adjoints[stateCount * step + states[i]] * out[i];
        for (let q = 0; q < integrands.length; q++)
          value += weights[optimisedIntegrands * k + integrands[q]] * out[states.length + q];
      }
      return value;
    };
  };
}
