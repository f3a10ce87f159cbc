// The elastic programme (Nocedal and Wright, 2006, section 18.1): min Σ s with g(u) ≤ s and s ≥ 0, where each g is a
// limit's excess as a share of it. The limits can be met if, and only if, the least sum is zero.

import { add, multiply, ONE, subtract, sum, variable } from "../../expression/tree.js";
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, type Schedule } from "../../scenario/controls/schedule.js";
import { Equations, type ProblemForms } from "../kernels/equations.js";
import type { Obstacle } from "../plan.js";
import { type Problem, plainControl, widened } from "../problem.js";
import { obstaclesOf } from "../results/obstacles.js";
import { GAP } from "../updates/update.js";
import { type Descent, type Start, tryDescent } from "./descend.js";
import { startingPlan } from "./starts.js";

/** A limit counts as met within this share of it. */
export const MET = 2e-5;
/** The weight of the objective beside the shortfall; it only settles levels that do not affect the shortfall. */
const TIE_BREAK = 1e-5;
/** A slack needs a finite bound, even where the plan that is outside has overflowed. */
const MAX_SLACK = 1e12;

export interface Nearest {
  schedules: Schedule[];
  nodes: number[];
  /** The sum of the relative shortfalls. */
  shortfall: number;
  obstacles: Obstacle[];
  converged: boolean;
  sweeps: number;
}

/**
 * The plan that comes nearest to meeting the limits. Targets give way first, since budgets and capacities
 * are facts; the others give way only if they cannot hold even then.
 */
export function nearestPlan(problem: Problem, outside: Descent): Nearest {
  const all = problem.constraints.map((_, index) => index);
  const targets = all.filter((index) => problem.constraints[index].kind === "value");
  const last: Start = { schedules: outside.sweep.schedules(), gap: GAP.rough };
  let best: Nearest = {
    schedules: last.schedules,
    nodes: [],
    shortfall: Infinity,
    obstacles: [],
    converged: false,
    sweeps: 0,
  };
  let sweeps = 0;
  for (const yielding of targets.length > 0 && targets.length < all.length ? [targets, all] : [all]) {
    const { relaxed, widen, narrow } = relax(problem, yielding, outside);
    // Infeasibility is a claim about every plan, so look from both ends of the range as well.
    for (const start of [last, startingPlan(problem, 1), startingPlan(problem, 2)]) {
      const descent = tryDescent(relaxed, { ...start, schedules: widen(start.schedules) });
      if (!descent) continue;
      const { progress, estimate, sweep, history } = descent;
      sweeps += history.objective.length;
      const { schedules, shortfall } = narrow(estimate.fine.schedules());
      if (progress !== "converged" || shortfall >= best.shortfall) continue;
      const obstacles = obstaclesOf(problem, sweep, shortfall);
      best = { schedules, shortfall, obstacles, nodes: sweep.grid.nodes, converged: true, sweeps };
      if (shortfall <= MET) break;
    }
    if (best.converged) break;
  }
  return { ...best, sweeps };
}

interface Relaxation {
  relaxed: Problem;
  /** From the problem's schedules to those of the relaxed one, and back. */
  widen(schedules: Schedule[]): Schedule[];
  narrow(schedules: Schedule[]): { schedules: Schedule[]; shortfall: number };
}

/** Gives each yielding constraint a slack, as a stepped control with one period, and minimises the slacks. */
function relax(problem: Problem, yielding: number[], { estimate, sweep }: Descent): Relaxation {
  const { forms } = problem.equations;
  const { start, end } = problem;
  const { units } = sweep.scales;
  const slacks = yielding.map((index): Control => {
    const breach = Math.max(0, estimate.reaches[index].breach);
    const max = Math.min(MAX_SLACK, 10 * breach + 10);
    return plainControl(problem, { name: `@slack${index}`, min: 0, max, idle: breach, periods: [start, end] });
  });
  const withSlacks = <T>(items: T[], added: T[]): T[] => items.toSpliced(forms.free, 0, ...added);
  const sides = problem.constraints.flatMap((constraint, index) => {
    const form = forms.constraints[index];
    if (!yielding.includes(index)) return [{ constraint, form }];
    const give = multiply(variable(`@slack${index}`), variable(`@unit${index}`));
    return [
      { constraint: widened(constraint, Infinity, 0), form: { ...form, expression: subtract(form.expression, give) } },
      { constraint: widened(constraint, 0, Infinity), form: { ...form, expression: add(form.expression, give) } },
    ].filter((side) => side.constraint.min > -Infinity || side.constraint.max < Infinity);
  });
  const rateUnits = problem.constraints.map(
    ({ kind, marks }, i) => units[i] / (kind === "total" ? marks[1] - marks[0] : 1),
  );
  const weight = variable("@tieBreak");
  const controls = withSlacks(problem.controls, slacks);
  const relaxedForms: ProblemForms = {
    ...forms,
    parameters: [...forms.parameters, weight.name, ...rateUnits.map((_, index) => `@unit${index}`)],
    controls: controls.map(({ name }) => name),
    free: forms.free + slacks.length,
    running: multiply(weight, forms.running),
    terminal: sum([ONE, multiply(weight, forms.terminal), ...slacks.map(({ name }) => variable(name))]),
    constraints: sides.map(({ form }) => form),
    keepsConstants: true,
    accounts: [],
  };
  return {
    relaxed: {
      ...problem,
      equations: new Equations(relaxedForms),
      parameters: new Float64Array([...problem.parameters, TIE_BREAK / sweep.scale, ...rateUnits]),
      controls,
      constraints: sides.map(({ constraint }) => constraint),
    },
    widen: (schedules) =>
      withSlacks(
        schedules,
        slacks.map(({ idle }) => constantSchedule(start, 1.1 * idle + 0.1)),
      ),
    narrow: (schedules) => ({
      schedules: schedules.toSpliced(forms.free, slacks.length),
      shortfall: schedules
        .slice(forms.free, forms.free + slacks.length)
        .reduce((total, { value }) => total + value[0], 0),
    }),
  };
}
