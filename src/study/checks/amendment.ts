// Lines that a note suggests for a scenario's file, and the plan that they would give.
import { Document, isMap, visit } from "yaml";
import type { Plan } from "../../control/plan.js";
import { solveFrom } from "../../control/solve.js";
import { InputError } from "../../input/error.js";
import type { Data } from "../../input/source.js";
import { withChanges } from "../../scenario/files/edit.js";
import type { Scenario } from "../../scenario/scenario.js";

/** A second solve is made up to this many states, and states × steps × sweeps. */
const CHEAP = { states: 100, work: 3e6, sweeps: 300 };

export function isCheapToSolveAgain({ initial, system }: Scenario, { evidence, sweeps }: Plan): boolean {
  const work = initial.length * (evidence?.steps ?? 0) * Math.min(sweeps, CHEAP.sweeps);
  return !system.source.data.robust && initial.length <= CHEAP.states && work <= CHEAP.work;
}

/** Starts from `plan`. Undefined if the changes are refused, as when a longer horizon has too many periods. */
export function solveAmended(scenario: Scenario, changes: Data, plan: Plan): Plan | undefined {
  try {
    const solver = { starts: null, steps: null, maxSweeps: CHEAP.sweeps };
    return solveFrom(withChanges(scenario, { ...changes, solver }), plan.controls);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** YAML, with each control and limit on one line. */
export function linesOf(changes: Data): string {
  const yaml = new Document(changes, { aliasDuplicateObjects: false });
  visit(yaml, {
    Map(_key, node, path) {
      node.flow = path.length > 1 && !node.items.some(({ value }) => isMap(value));
    },
    Seq(_key, node) {
      node.flow = !node.items.some(isMap);
    },
  });
  return yaml.toString({ lineWidth: 0 }).trimEnd();
}
