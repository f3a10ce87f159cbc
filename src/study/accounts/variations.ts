// What a plan would give if it were a little different.
import type { Plan } from "../../control/plan.js";
import { balancedSum, type Expression, ZERO } from "../../expression/tree.js";
import { Trajectory } from "../../integrate/trajectory.js";
import { type Scenario, schedulesOf, withValues } from "../../scenario/scenario.js";
import { odeOf } from "../observe.js";
import { retrace } from "../retrace.js";

export interface Perturbation {
  /** Schedules in place of the plan's own. Their corners must be among the plan's, or among `marks`. */
  controls?: Plan["controls"];
  values?: [string, number][];
}

/** The totals of the plan itself and then of each variation, as in `Plan.totals`. One grid serves all, so small differences are clean. */
export function totalsUnder(
  scenario: Scenario,
  plan: Plan,
  variations: Perturbation[],
  marks: number[],
): Plan["totals"][] {
  const { model, costs, burden = ZERO } = scenario.system;
  const integrands: [string, Expression][] = [
    ...model.outcomes,
    ["cost", balancedSum([ZERO, ...costs.values()])],
    ["burden", burden],
  ];
  const ode = odeOf(scenario.system, integrands);
  const totalsOf = (trajectory: Trajectory): Plan["totals"] =>
    Object.fromEntries(integrands.map(([name], i) => [name, trajectory.total(i)]));
  const usual = retrace(scenario, plan, ode, marks);
  const [nodes, { firstStep }] = [[...usual.nodes], usual];
  const grid = { nodes, steps: nodes.slice(1).map((_, k) => firstStep[k + 1] - firstStep[k]) };
  return [
    totalsOf(usual),
    ...variations.map(({ controls, values }) => {
      const varied = values ? withValues(scenario, values) : scenario;
      const schedules = schedulesOf(varied, { ...plan.controls, ...controls });
      return totalsOf(
        new Trajectory({ ode, parameters: varied.parameters, initial: scenario.initial, schedules }, grid).run(),
      );
    }),
  ];
}
