import { replay } from "../control/replay.js";
import type { SolverMemory } from "../control/solve.js";
import { documentOf, scenarioOf } from "../scenario/files/document.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import type { ScenarioDocument } from "../scenario/schema/scenario.js";
import { horizonEffect } from "../study/checks/horizon.js";
import { lapseOf } from "../study/checks/lapse.js";
import { overrunWarnings } from "../study/checks/overrun.js";
import type { StudyPlan } from "../study/study.js";
import { planFor } from "./robust.js";

/** What is done for a plan beyond one solve. */
export interface Checks {
  /** Tries a few starting plans where that is cheap. */
  explore?: boolean;
  /** Looks into the end of the horizon, and into what follows the date of a target. */
  horizon?: boolean;
  /** Finds what further health costs through each budget that binds. */
  marginal?: boolean;
}

/** Each check may take a second, so they are made for no more plans than this. */
const MAX_CHECKED = 8;

/** The checks of each scenario in a line-up. Those that were given come before the subsets of their controls. */
export function checksOf(scenarios: Scenario[], given: Scenario[]): Checks[] {
  const systems = new Set(given.map(({ system }) => system));
  const optimised = scenarios.filter(hasOptimisedControls);
  const whole = optimised.filter(({ system }) => systems.has(system));
  return scenarios.map((scenario) => {
    const horizon = whole.length <= MAX_CHECKED && whole.includes(scenario);
    const explore = horizon || (optimised.length <= MAX_CHECKED && optimised.includes(scenario));
    return { explore, horizon, marginal: true };
  });
}

/** A scenario's plan, checked by an independent integrator. */
export function studyPlan(
  scenario: Scenario,
  { explore, horizon, marginal }: Checks,
  onSweep?: (sweeps: number) => void,
  memory?: SolverMemory,
): StudyPlan {
  const found = replay(scenario, planFor(scenario, undefined, { explore, marginal, onSweep, memory }));
  const plan = { ...found, warnings: [...found.warnings, ...overrunWarnings(scenario, found)] };
  if (!horizon) return plan;
  const [effect, lapse] = [horizonEffect(scenario, plan), lapseOf(scenario, plan)];
  return { ...plan, ...(effect && { horizon: effect }), ...(lapse && { lapse }) };
}

/** The scenarios of a study as plain data, with one part for each, so that threads can share them. */
export interface PlanJob {
  kind: "plans";
  documents: ScenarioDocument[];
  parts: number;
  checks: Checks[];
}

export const planJob = (scenarios: Scenario[], checks: Checks[]): PlanJob => ({
  kind: "plans",
  documents: scenarios.map(documentOf),
  parts: scenarios.length,
  checks,
});

export class PlanRunner {
  constructor(
    private readonly job: PlanJob,
    /** Those of the job, where they are already built. */
    private readonly scenarios?: Scenario[],
    private readonly onSweep?: (scenario: Scenario, sweeps: number) => void,
  ) {}

  part(index: number): StudyPlan {
    const scenario = this.scenarios?.[index] ?? scenarioOf(this.job.documents[index]);
    const onSweep = (sweeps: number): void => this.onSweep?.(scenario, sweeps);
    return studyPlan(scenario, this.job.checks[index], onSweep);
  }
}
