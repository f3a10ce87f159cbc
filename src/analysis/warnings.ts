import { type Scenario, withValues } from "../scenario/scenario.js";
import { Field } from "./field.js";
import { nextGeneration } from "./reproduction.js";
import type { Equilibrium } from "./stability.js";
import { isShare, transmissionParameter } from "./thresholds.js";

interface Findings {
  r0: number;
  equilibria: Equilibrium[];
  bifurcation: { kind: "forward" | "backward"; eliminationR0: number } | null;
}

/** What could lead a reader astray about an analysis. */
export function warningsOf({ r0, equilibria, bifurcation }: Findings, scenario: Scenario): string[] {
  const { model, scope } = scenario.system;
  const [diseaseFree, ...endemic] = equilibria;
  const fold =
    bifurcation?.kind === "backward"
      ? ` The bifurcation is backward: endemic equilibria exist down to R0 = ${bifurcation.eliminationR0.toPrecision(3)}.`
      : "";
  const coexists = r0 < 1 && endemic.some(({ stable }) => stable);
  const tooLarge = scope
    .ofKind("parameter")
    .filter(({ name }) => scenario.values.parameter(name) > 1 && isShare(scenario, name));
  const undetermined =
    diseaseFree.eigenvalues.some(({ real, imaginary }) => real === 0 && imaginary === 0) ||
    Field.of(scenario).counters.length > 0;
  const infection = Field.of(scenario).infection.at(
    scenario,
    scenario.initial.map((value) => value || 1e-9),
  );
  const kept = model.states.filter(
    ({ name }, i) =>
      infection.maxColumn(i) <= 0 && scenario.initial[i] > 0 && diseaseFree.state[name] === scenario.initial[i],
  );
  return [
    coexists &&
      `R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.${fold}`,
    !coexists && fold && `In this model R0 < 1 does not always mean elimination.${fold}`,
    transmissionLeaks(scenario) &&
      "Transmission also appears in V, so the new infections are not those of the equations, and R0 is probably wrong. Check that each is written as its equation has it.",
    tooLarge.length > 0 && `${tooLarge[0].name} looks like a share, but is above 1. Write 50% as 0.5.`,
    undetermined &&
      kept.length > 0 &&
      `The disease-free state keeps the initial ${kept.map(({ name }) => name).join(" and ")}, so R0 is for that population. Start it at 0 for a wholly susceptible one.`,
    endemic.some(({ verdict }) => verdict === "marginal") &&
      "An endemic equilibrium has an eigenvalue of zero, so it may be one of a whole line of them.",
    Field.of(scenario).dependsOnTime &&
      "The equations depend on the time. They are analysed as they stand at the start, so R0 is not a threshold for the varying system.",
    scenario.controls.length > 0 &&
      "Optimised controls are taken at their parameter's value, and fixed ones at the last level of their schedule.",
  ].filter((warning): warning is string => Boolean(warning));
}

/** V is F less the Jacobian, so it is free of transmission only if F has exactly the terms of the equations. */
function transmissionLeaks(scenario: Scenario): boolean {
  const name = transmissionParameter(scenario);
  if (name === undefined || Field.of(scenario).demographic.includes(scenario.system.parameters.indexOf(name)))
    return false;
  const [before, after] = [1, 0.999].map((factor) =>
    nextGeneration(withValues(scenario, [[name, factor * scenario.values.parameter(name)]])),
  );
  return after.V.clone().sub(before.V).abs().max() > 1e-9 * (before.F.max() + before.V.max());
}
