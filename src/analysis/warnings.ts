import { differentiate } from "../expression/differentiate.js";
import { print, UNICODE } from "../expression/print.js";
import { type Expression, evaluate, finder, namesIn, TIME } from "../expression/tree.js";
import { distinct, type Message, message, someOf } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { HIDDEN } from "../scenario/system.js";
import { copiesOf, meaningOf, parametersOf, plainName } from "./dynamics/copies.js";
import { saturatedProgrammes } from "./dynamics/programmes.js";
import type { Equilibria } from "./equilibria/equilibria.js";
import { difference, largestIn } from "./numerics/matrices.js";
import { generationOf, type NextGeneration } from "./r0/next-generation.js";
import { attempt } from "./r0/reproduction.js";
import { isShare } from "./r0/thresholds.js";

/** The parts of an analysis that the size of a model can rule out. */
export type OmittedPart = "equilibria" | "diagram" | "elasticities" | "levers";

interface Circumstances {
  /** The scenario before its fixed controls were taken in the long run. */
  given: Scenario;
  transmission?: string;
  sensitivity: Record<string, number>;
  leftOut: OmittedPart[];
}

/** A change in V of this share of the matrices is more than rounding. */
const CHANGED = 1e-9;

const present = (...each: (Message | false | undefined)[]): Message[] =>
  each.filter((one) => Boolean(one)) as Message[];

/** What could lead a reader astray about an analysis. */
export function warningsOf(found: Equilibria, generation: NextGeneration, circumstances: Circumstances): Message[] {
  const { r0, setting, field, basis } = generation;
  const { transmission, leftOut, sensitivity, given } = circumstances;
  const tooLarge = parametersOf(setting.system).find(
    (name) => isShare(setting, name) && setting.levels(name).some((level) => level > 1),
  );
  const kept = keptStates(found, generation);
  const atStart = r0 === 0 && basis === "cases" ? attempt(() => generationOf(field, setting, "start").r0, 0) : 0;
  return present(
    eliminationWarning(found, r0),
    transmissionLeaks(generation, transmission) && message("r0.leaks"),
    ...unmarkedWarnings(generation),
    saturationWarning(generation),
    tooLarge !== undefined && message("r0.shareAboveOne", { name: tooLarge }),
    kept.length > 0 && message("r0.keptStates", { states: kept }),
    atStart > 0 && message("r0.noSusceptibles", { r0: atStart }),
    basis === "start" && message("r0.runsOut"),
    found.equilibria.slice(1).some(({ verdict }) => verdict === "marginal") && message("equilibria.line"),
    followingWarning(generation, sensitivity),
    ...timeWarnings(generation, given),
    field.delayed && message("r0.delays"),
    leftOut.length > 0 &&
      message("analysis.leftOut", { parts: leftOut.map((part) => message("analysis.part", { part })) }),
  );
}

/** For a result that rests on R0 and does not show how it was defined. */
export const basisWarnings = (generation: NextGeneration, given: Scenario): Message[] =>
  present(
    generation.basis === "share" && message("r0.ofShare"),
    ...unmarkedWarnings(generation),
    saturationWarning(generation),
    ...timeWarnings(generation, given),
  );

function eliminationWarning({ equilibria, bifurcation }: Equilibria, r0: number): Message | undefined {
  const coexists = r0 < 1 && equilibria.slice(1).some(({ stable }) => stable);
  if (bifurcation && bifurcation.eliminationR0 < 1)
    return message("equilibria.belowOne", { coexists, kind: bifurcation.kind, r0: bifurcation.eliminationR0 });
  return coexists ? message("equilibria.coexists") : undefined;
}

function saturationWarning({ setting }: NextGeneration): Message | false {
  const names = saturatedProgrammes(setting.system).filter((name) => setting.level(name) > 0);
  return names.length > 0 && message("r0.saturated", { names });
}

/** With Λ = μ N₀, the elasticity to μ is not the one that a reader would take from a formula that has Λ. */
function followingWarning({ field, setting }: NextGeneration, sensitivity: Record<string, number>): Message | false {
  const { system, scenario } = setting;
  const following = field.parameters.flatMap((copy) => {
    const [name, meaning] = [plainName(system, copy), meaningOf(scenario, copy)];
    const causes = [...namesIn(...(meaning ? [meaning] : []))].map((cause) => plainName(system, cause));
    if (!meaning || !sensitivity[name] || causes.length === 0) return [];
    return name === copy ? `${UNICODE.name(name)} = ${print(meaning, UNICODE)}` : UNICODE.name(name);
  });
  return following.length > 0 && message("elasticity.following", { definitions: someOf(distinct(following)) });
}

/** A route of infection that is left in V still gives a threshold, but not the number of cases that one case causes. */
function unmarkedWarnings({ field, setting, diseaseFree, period }: NextGeneration): Message[] {
  const state = new Map(field.names.map((name, i) => [name, diseaseFree[i]]));
  const infected = new Set<string | undefined>(field.infected.map((i) => field.names[i]));
  const shares = period ? [0, 0.13, 0.29, 0.41, 0.57, 0.71, 0.87] : [0];
  const times = shares.map((share) => setting.scenario.start + share * (period?.length ?? 0));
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
    .map((flow) => [flow.from, flow.to].map((name) => plainName(setting.system, name as string)));
  return distinct(routes.map(([from, to]) => message("r0.unmarked", { from, to })));
}

/** When each thing that changes over time is taken. */
function timeWarnings({ field, setting, period }: NextGeneration, { system, start, controls }: Scenario): Message[] {
  const used = new Set(parametersOf(system));
  const fixed = new Set(controls.flatMap(({ name, schedule }) => (schedule ? name : [])));
  const moving = [...system.seriesFormulas.keys()].filter(
    (name) => !fixed.has(name) && !setting.values.overrides.has(name),
  );
  const values = [...new Set(moving.map((name) => plainName(system, name)))]
    .filter((name) => used.has(name))
    .map((name) =>
      copiesOf(system, name).length > 1 ? name : message("analysis.equals", { name, value: setting.level(name) }),
    );
  const campaigns = system.campaigns.filter(({ name }) => field.parameters.includes(name));
  const ended = campaigns.flatMap(({ name, to }) => (to && period ? name : []));
  const listed = campaigns.flatMap(({ name, at }) => (at ? name : []));
  return present(
    field.parameters.includes(HIDDEN.start) &&
      message("r0.trend", { start, seasonal: field.formulas.some(finder((name) => name === TIME.name)) }),
    values.length > 0 && message("r0.series", { start, values }),
    ended.length > 0 && message("r0.endlessRounds", { names: ended }),
    listed.length > 0 && message("r0.listedRounds", { names: listed }),
    controls.length > 0 && message("r0.controls"),
  );
}

/** States that are not susceptible, and stay at their initial value for want of anything to move them. */
function keptStates({ equilibria }: Equilibria, { field, setting, diseaseFree }: NextGeneration): string[] {
  const isNeutral = equilibria[0]?.eigenvalues.some(({ real, imaginary }) => real === 0 && imaginary === 0);
  if (!isNeutral && field.counters.length === 0) return [];
  const initial = field.initial(setting);
  const derivatives = field.derivatives(
    setting,
    initial.map((value) => value || CHANGED),
  );
  const isSusceptible = (i: number): boolean => field.infected.some((_, k) => derivatives[initial.length + k][i] > 0);
  return field.names.filter((_, i) => initial[i] > 0 && diseaseFree[i] === initial[i] && !isSusceptible(i));
}

/** V is F less the Jacobian, so it is free of transmission only if F has exactly the terms of the equations. */
function transmissionLeaks({ field, setting, F, V }: NextGeneration, name?: string): boolean {
  const { system } = setting;
  if (name === undefined || field.structure.demographic.some((i) => plainName(system, field.parameters[i]) === name))
    return false;
  const change = attempt(() => largestIn(difference(generationOf(field, setting.scaled(name, 0.999)).V, V)), 0);
  return change > CHANGED * (largestIn(F) + largestIn(V));
}
