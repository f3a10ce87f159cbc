// A scenario's plan: for its stated values or, under `robust`, for its draws.

import type { Plan } from "../control/plan.js";
import { problemOf } from "../control/problem.js";
import { failedPlan } from "../control/results/describe.js";
import { missedMessage } from "../control/results/messages.js";
import { type SolveOptions, solveFrom } from "../control/solve.js";
import { SimulationError } from "../integrate/failure.js";
import { message } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { chancesOf, fallsShort, largerDrawSet, shareHeld, shortfalls, withShortfalls } from "./chance.js";
import { RobustSearch } from "./robust-search.js";

/** Optimises a scenario's free controls, or simulates it if it has none. Bad dynamics give the status `failed`. */
export function solve(scenario: Scenario): Plan {
  return planFor(scenario);
}

/** @internal Whether a plan is chosen for the draws. */
export const isRobust = (scenario: Scenario): boolean =>
  scenario.system.source.data.robust !== undefined && problemOf(scenario).equations.forms.free > 0;

/** @internal Like `solveFrom`, and under `robust` one plan for all the draws. */
export function planFor(scenario: Scenario, similar?: Plan["controls"], options: SolveOptions = {}): Plan {
  if (!scenario.system.source.data.robust || scenario.controls.length === 0)
    return solveFrom(scenario, similar, options);
  try {
    if (!isRobust(scenario)) return judgeFixed(scenario, solveFrom(scenario, similar, options));
    return new RobustSearch(scenario, options).plan(solveFrom(scenario, similar, { ...options, marginal: false }));
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return failedPlan(scenario, error);
  }
}

/** A fixed plan has nothing to choose, but it may not win a comparison by being less safe than was asked. */
function judgeFixed(scenario: Scenario, plan: Plan): Plan {
  if (plan.status !== "simulated") return plan;
  const chances = chancesOf(scenario);
  if (!chances.some(Boolean)) return { ...plan, warnings: [...plan.warnings, message("robust.nothingToChoose")] };
  const fresh = largerDrawSet(scenario, 2);
  const results = fresh.judge(plan.controls);
  const limits = shortfalls(scenario, results).map((limit, c) => ({
    ...limit,
    met: !fallsShort(shareHeld(results.breaches[c]), chances[c] ?? 0, fresh.count),
  }));
  const missed = limits.filter(({ met }) => !met);
  if (missed.length === 0) return plan;
  const constraints = withShortfalls(plan.constraints, limits);
  return { ...plan, constraints, status: "infeasible", message: missedMessage("fixedPlan", missed) };
}
