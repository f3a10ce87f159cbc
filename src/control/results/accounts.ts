import type { Trajectory } from "../../integrate/trajectory.js";
import type { Scenario } from "../../scenario/scenario.js";
import { ACCEPT, type ConstraintResult, type Plan, type RampResult } from "../plan.js";
import type { Problem } from "../problem.js";
import { limitsOf, measure } from "../sweep/limits.js";
import { type ConstraintRow, rampLimit } from "../sweep/rows.js";
import type { Sweep } from "../sweep/sweep.js";
import { binds, priceOf, rowsByLimit } from "./prices.js";

/** A price below this share of the objective is the barrier's own. */
const WORTHLESS = 1e-6;
/** A node within this share of a period from its end is that end. */
const SAME_TIME = 1e-6;

/** The objective, totals and costs along a trajectory that keeps the accounts. */
export function accountsOf(
  scenario: Scenario,
  problem: Problem,
  trajectory: Trajectory,
): Pick<Plan, "objective" | "totals" | "costs"> {
  const { model, costs: items, burden } = scenario.system;
  let integrand = problem.equations.optimisedIntegrands;
  const next = (name: string): [string, number] => [name, trajectory.total(integrand++)];
  const totals = [...model.outcomes.keys()].map(next);
  const costs = [...items.keys()].map(next);
  if (scenario.economics) totals.push(["cost", costs.reduce((total, [, cost]) => total + cost, 0)]);
  if (burden) totals.push(next("burden"));
  return {
    objective: objectiveOf(problem, trajectory),
    totals: Object.fromEntries(totals),
    costs: Object.fromEntries(costs),
  };
}

/** The objective along a trajectory that keeps the accounts. */
export const objectiveOf = ({ equations }: Problem, trajectory: Trajectory): number =>
  trajectory.total(0) + equations.terminal.finalValue(trajectory) + equations.fixedPart(trajectory);

/** How each constraint stands on a trajectory; with prices if a `sweep` optimised it. */
export function constraintResults(
  problem: Problem,
  trajectory: Trajectory,
  sweep?: Sweep,
  tolerance: number = ACCEPT.breach,
): ConstraintResult[] {
  const rows = sweep ? rowsByLimit(sweep) : [];
  return problem.constraints.map((constraint, index) => {
    const { name, kind, marks } = constraint;
    const { side, limit, reached, breach, parts } = measure(problem, trajectory, index);
    const pressing = (rows[index] ?? []).filter(binds);
    // Where a limit starts to bind, rows with a little room still carry part of its price.
    const priced = kind === "always" && pressing.length > 0 ? rows[index] : pressing;
    const met = breach <= (kind === "always" ? ACCEPT.breach : tolerance);
    const result: ConstraintResult = {
      name,
      binding: pressing.length > 0,
      price: priceOf(priced),
      met,
      limit,
      side,
      reached,
    };
    if (kind !== "total" || marks.length <= 2) return result;
    const periods = parts.map((total, p) => {
      const [start, end] = [marks[p], marks[p + 1]];
      const inside = ({ interval }: ConstraintRow): boolean =>
        Math.abs((sweep?.grid.nodes[interval + 1] ?? 0) - end) < SAME_TIME * (end - start);
      const [min, max] = limitsOf(constraint, start, (start + end) / 2);
      return { start, end, total, limit: side === "max" ? max : min, price: priceOf(priced.filter(inside)) };
    });
    return { ...result, periods };
  });
}

/** How each limit on the rise or fall of a control stands, with its price from the `sweep` that optimised it. */
export function rampResults(problem: Problem, sweep: Sweep): RampResult[] {
  const rows = rowsByLimit(sweep);
  return problem.controls.slice(0, problem.equations.forms.free).flatMap((control, j) =>
    (["rise", "fall"] as const).flatMap((side) => {
      if (control[side] === Infinity) return [];
      const own = rows[rampLimit(sweep.problem, j, side)];
      const price = own.reduce(
        (total, { factor, multiplier, ramp }) => total - Math.abs(factor) * multiplier * (ramp?.length ?? 0),
        0,
      );
      // A level that rests on its bound does not change, and yet no limit on its change holds it there.
      const range = (control.max - control.min) / (problem.end - problem.start);
      const binding = own.some(binds) && -price * range > WORTHLESS * sweep.scale;
      return { control: control.name, side, limit: control[side], binding, price: binding ? price : 0 };
    }),
  );
}
