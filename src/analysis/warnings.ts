import { differentiate } from "../expression/differentiate.js";
import { type Expression, evaluate, finder, namesIn, TIME } from "../expression/tree.js";
import type { Scenario } from "../scenario/scenario.js";
import { HIDDEN } from "../scenario/system.js";
import { copiesOf, parametersOf, plainName } from "./copies.js";
import type { Equilibria } from "./equilibria.js";
import { generationOf, type NextGeneration } from "./generation.js";
import { attempt } from "./reproduction.js";
import { difference, largestIn } from "./rows.js";
import { isShare } from "./thresholds.js";

interface Circumstances {
  /** The scenario before its fixed controls were taken in the long run. */
  given: Scenario;
  transmission?: string;
  leftOut: string[];
}

const short = (value: number): number => Number(value.toPrecision(4));

/** What could lead a reader astray about an analysis. */
export function warningsOf(found: Equilibria, generation: NextGeneration, circumstances: Circumstances): string[] {
  const { r0, setting, field, basis } = generation;
  const { transmission, leftOut } = circumstances;
  const { equilibria, bifurcation } = found;
  const endemic = equilibria.slice(1);
  const fold =
    bifurcation?.kind === "backward"
      ? ` The bifurcation is backward: endemic equilibria exist down to R0 = ${bifurcation.eliminationR0.toPrecision(3)}.`
      : "";
  const coexists = r0 < 1 && endemic.some(({ stable }) => stable);
  const tooLarge = parametersOf(setting.system).find(
    (name) => isShare(setting, name) && setting.levels(name).some((level) => level > 1),
  );
  const kept = keptStates(found, generation);
  const atStart = r0 === 0 && basis === "cases" ? attempt(() => generationOf(field, setting, "start").r0, 0) : 0;
  return [
    ...setting.system.source.notes,
    coexists &&
      `R0 < 1 does not mean elimination here: a stable endemic equilibrium coexists with the disease-free one.${fold}`,
    !coexists && fold && `In this model R0 < 1 does not always mean elimination.${fold}`,
    transmissionLeaks(generation, transmission) &&
      "Transmission also appears in V, so the new infections are not those of the equations, and R0 is probably wrong. Check that each is written as its equation has it.",
    ...unmarkedWarnings(generation),
    tooLarge && `${tooLarge} looks like a share, but is above 1. Write 50% as 0.5.`,
    kept.length > 0 &&
      `The disease-free state keeps the initial ${kept.join(" and ")}, so R0 is for that population. Start it at 0 for a wholly susceptible one.`,
    atStart > 0 &&
      `R0 is 0 because nobody is left susceptible in the long run. Among the susceptibles at the start it is ${short(atStart)}.`,
    basis === "start" &&
      "Even without infection the population runs out, so the disease-free state shown is that of the start, and is not at rest.",
    endemic.some(({ verdict }) => verdict === "marginal") &&
      "An endemic equilibrium has an eigenvalue of zero, so it may be one of a whole line of them.",
    ...timeWarnings(generation, circumstances.given),
    leftOut.length > 0 && `Too slow at this size, and left out: ${leftOut.join(", ")}.`,
  ].filter((warning): warning is string => Boolean(warning));
}

/** For a result that rests on R0 and does not show how it was defined. */
export function basisWarnings(generation: NextGeneration, given: Scenario): string[] {
  return [
    generation.basis === "share" &&
      "The population grows, so R0 is the threshold for the infected share. That for the number of cases is higher.",
    ...unmarkedWarnings(generation),
    ...timeWarnings(generation, given),
  ].filter((warning) => warning !== false);
}

/** A route of infection that is left in V still gives a threshold, but not the number of cases that one case causes. */
function unmarkedWarnings({ field, setting, diseaseFree, seasons }: NextGeneration): string[] {
  const state = new Map(field.names.map((name, i) => [name, diseaseFree[i]]));
  const infected = new Set<string | undefined>(field.infected.map((i) => field.names[i]));
  const shares = seasons ? [0, 0.13, 0.29, 0.41, 0.57, 0.71, 0.87] : [0];
  const times = shares.map((share) => setting.scenario.start + share * (seasons?.period ?? 0));
  const isEverPositive = (slope: Expression): boolean =>
    times.some(
      (time) => evaluate(slope, (name) => state.get(name) ?? (name === TIME.name ? time : setting.parameter(name))) > 0,
    );
  const { model, scope, strata } = setting.system;
  const routes = model.flows
    .filter(({ from, to, infection }) => !infection && from !== undefined && !infected.has(from) && infected.has(to))
    .filter(({ written }) => {
      const rate = strata.dimensions.length > 0 ? written : scope.expand(written);
      return [...namesIn(rate)].some((name) => infected.has(name) && isEverPositive(differentiate(rate, name)));
    })
    .map(({ from, to }) => [from, to].map((name) => `"${plainName(setting.system, name as string)}"`).join(" to "));
  return [...new Set(routes)].map(
    (route) =>
      `The flow from ${route} infects people, but is not marked "infection: true". R0 is then on the right side of 1, but is not the number of cases that one case causes. Mark it.`,
  );
}

/** When each thing that changes over time is taken. */
function timeWarnings({ field, setting }: NextGeneration, { system, start, controls }: Scenario): (string | false)[] {
  const used = new Set(parametersOf(system));
  const fixed = new Set(controls.flatMap(({ name, schedule }) => (schedule ? name : [])));
  const moving = [...system.seriesForms.keys()].filter(
    (name) => !fixed.has(name) && !setting.values.overrides.has(name),
  );
  const series = [...new Set(moving.map((name) => plainName(system, name)))].filter((name) => used.has(name));
  const values = series.map((name) =>
    copiesOf(system, name).length > 1 ? name : `${name} = ${short(setting.level(name))}`,
  );
  return [
    field.parameters.includes(HIDDEN.start) &&
      `The equations change with the time${field.formulas.some(finder((name) => name === TIME.name)) ? " apart from the seasons" : ""}. They are analysed as they stand at the start, t = ${start}, so R0 is not a threshold for the varying system.`,
    series.length > 0 &&
      `Time series are taken at the start, t = ${start}: ${values.join(", ")}. R0 is that of a world that stays so; use --set for other values.`,
    controls.length > 0 &&
      "Optimised controls are taken at their parameter's value, and fixed ones at the last level of their schedule.",
  ];
}

/** States that are not susceptible, and stay at their initial value for want of anything to move them. */
function keptStates({ equilibria }: Equilibria, { field, setting, diseaseFree }: NextGeneration): string[] {
  const isNeutral = equilibria[0]?.eigenvalues.some(({ real, imaginary }) => real === 0 && imaginary === 0);
  if (!isNeutral && field.counters.length === 0) return [];
  const initial = field.initial(setting);
  const slopes = field.slopes(
    setting,
    initial.map((value) => value || 1e-9),
  );
  const isSusceptible = (i: number): boolean => field.infected.some((_, k) => slopes[initial.length + k][i] > 0);
  return field.names.filter((_, i) => initial[i] > 0 && diseaseFree[i] === initial[i] && !isSusceptible(i));
}

/** V is F less the Jacobian, so it is free of transmission only if F has exactly the terms of the equations. */
function transmissionLeaks({ field, setting, F, V }: NextGeneration, name?: string): boolean {
  const { system } = setting;
  if (name === undefined || field.shape.demographic.some((i) => plainName(system, field.parameters[i]) === name))
    return false;
  const change = attempt(() => largestIn(difference(generationOf(field, setting.scaled(name, 0.999)).V, V)), 0);
  return change > 1e-9 * (largestIn(F) + largestIn(V));
}
