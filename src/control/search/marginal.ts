// What further health costs through a budget: Δ discounted cost / Δ burden averted, between the optimum and the optimum
// with a little more money. The shadow price alone cannot give it, as a level that is held goes on costing after the budget ends.

import { Trajectory } from "../../integrate/trajectory.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { ConstraintResult } from "../plan.js";
import { eased, ivpOf, type Problem } from "../problem.js";
import { accountsOf } from "../results/accounts.js";
import { GAP } from "../updates/update.js";
import { type Descent, resumed, tryDescent } from "./descend.js";

/** A budget is eased by the `least` share of it, or by up to the `most` if that is needed to gain a `clear` share of the objective. */
const EASING = { least: 0.01, most: 0.04, clear: 2e-4 };
/** A smaller gain than this share of the objective would be mostly the error of the two solves. */
const LEAST_GAIN = 1e-5;
/** A cost that no limit pins down errs by the root of the residual, so both plans are swept on to these until the ratio has settled. */
const TOLERANCES = [1e-7, 1e-8, 1e-9, 1e-10];
const SETTLED = 3e-3;
const SWEEPS_EACH = 20;
/** Each budget costs a solve, so those of many members get no figure. */
const MAX_BUDGETS = 12;

/** How the problem that was solved stands for a scenario's own, as the draws of a robust plan do. */
export interface StandIn {
  /** The scenario's own problem, whose free controls come first in both. */
  own: Problem;
  /** For each of its constraints, those that stand for it. */
  places: number[][];
}

/** The limits, with `costPerEffect` for each budget that binds. The descent is swept on, so take its plan first. */
export function withCostPerEffect(
  scenario: Scenario,
  limits: ConstraintResult[],
  descent: Descent,
  { own, places }: StandIn,
): ConstraintResult[] {
  const { burden, costs, constraints } = scenario.system;
  const isBudget = ({ binding, side }: ConstraintResult, c: number): boolean =>
    binding && side === "max" && (constraints[c].kind === "total" || constraints[c].entry.always === "cost");
  if (!burden || costs.size === 0 || limits.filter(isBudget).length > MAX_BUDGETS) return limits;
  const { problem } = descent.estimate.exact;
  const { scale, scales } = descent.sweep;
  return limits.map((limit, c) => {
    if (!isBudget(limit, c)) return limit;
    const size = Math.abs(limit.limit) || EASING.least * scales.units[places[c][0]];
    const worth = Math.abs(limit.price * size) / scale;
    const share = Math.min(EASING.most, Math.max(EASING.least, EASING.clear / worth));
    if (!(share * worth > LEAST_GAIN)) return limit;
    const amounts = problem.constraints.map((_, place) => (places[c].includes(place) ? share * size : 0));
    const richer = tryDescent(eased(problem, amounts), resumed(descent, Math.min(GAP.similar, share * worth)));
    const costPerEffect = richer?.progress === "converged" ? settledRatio(scenario, own, descent, richer) : undefined;
    return costPerEffect === undefined ? limit : { ...limit, costPerEffect };
  });
}

function settledRatio(scenario: Scenario, own: Problem, poorer: Descent, richer: Descent): number | undefined {
  const ratio = (): number => {
    const [before, after] = [poorer, richer].map(({ sweep }) => {
      const free = sweep.schedules();
      const schedules = own.controls.map(({ schedule }, j): Schedule => schedule ?? free[j]);
      return accountsOf(
        scenario,
        own,
        new Trajectory(ivpOf(own, schedules), richer.estimate.fine.trajectory.grid).run(),
      ).totals;
    });
    return before.burden > after.burden ? (after.cost - before.cost) / (before.burden - after.burden) : Number.NaN;
  };
  let last = ratio();
  for (const tolerance of TOLERANCES.filter((own) => own < Math.max(poorer.tolerance, richer.tolerance))) {
    for (const { update } of [poorer, richer]) update.advance(tolerance, SWEEPS_EACH);
    const earlier = last;
    last = ratio();
    if (Math.abs(last - earlier) <= SETTLED * Math.abs(last)) break;
  }
  return Number.isFinite(last) ? last : undefined;
}
