import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import { type Data, own } from "../input/source.js";
import type { Message, Text } from "../language/messages.js";
import { distinct, message } from "../language/messages.js";
import { countingNotes } from "../scenario/checks/counting.js";
import { namesStatusQuo } from "../scenario/controls/background.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { differingParameters, otherAssumptions, otherEconomics, otherSetting } from "./checks/assumptions.js";
import { assumptionsNote, borrowedNote, undecidedNote } from "./checks/fairness.js";
import { choicesOf } from "./choices.js";
import {
  backgroundNote,
  backgroundOf,
  ownControls,
  statusQuoOf,
  withoutControls,
  writtenControls,
} from "./status-quo.js";

/** The scenarios of a study, each under its own name. */
export interface LineUp {
  scenarios: Scenario[];
  statusQuo: Scenario;
  /** The scenario from which the status quo was made, if it was added. */
  madeFrom?: Scenario;
  /** What the reader should know about how they were lined up. */
  notes: Text[];
  /** The extras that rest on other assumptions than the status quo, each with the reason. */
  apart: Map<string, Message>;
}

/** Adds each subset of the optimised controls if asked, and the status quo, made by `add`, if none is given. `extras` join as they are, if they share its assumptions. */
export function lineUp(given: Scenario[], combinations = false, extras: Scenario[] = [], add = statusQuoOf): LineUp {
  const count = given.reduce((total, scenario) => total + (combinations ? countSubsets(scenario) : 1), 0);
  if (count > LIMITS.scenarios)
    throw new InputError(`${count} scenarios are more than the limit of ${LIMITS.scenarios}. Run fewer at once.`);
  const group = largestGroup(given);
  const { reference, notes: choice, madeFrom } = chooseStatusQuo(group, given, add);
  const others = given
    .filter((scenario) => scenario !== reference)
    .flatMap((scenario) => (combinations ? subsets(scenario, writtenControls(reference)) : scenario));
  const scenarios = withUniqueNames([reference, ...others, ...extras]);

  const notes = [
    ...choice,
    ...distinct(given.flatMap(({ system }) => system.source.notes)),
    ...group.flatMap((scenario) => countingNotes(reference, scenario)),
    ...group
      .filter((scenario) => scenario !== reference)
      .flatMap((plan) => [
        ...(plan === madeFrom ? [] : assumptionsNote(plan, reference)),
        ...undecidedNote(plan, reference),
      ]),
  ];
  const apart = extras.flatMap((extra): [string, Message][] => {
    const differences = otherAssumptions(extra, reference);
    return differences.length > 0 ? [[extra.name, message("unranked.assumptions", { differences })]] : [];
  });
  return { scenarios, statusQuo: scenarios[0], madeFrom, notes, apart: new Map(apart) };
}

export const withNotes = (lined: LineUp, notes: Text[]): LineUp => ({
  ...lined,
  notes: distinct([...lined.notes, ...notes]),
});

function countSubsets(scenario: Scenario): number {
  const count = choicesOf(scenario).length;
  if (count > LIMITS.combinedControls) {
    const problem = `${count} controls have too many combinations; the limit is ${LIMITS.combinedControls} controls.`;
    throw scenario.system.source.error(["controls"], `${problem} Fix some of them, or leave out --combinations.`);
  }
  return Math.max(1, 2 ** count - 1);
}

/** Every non-empty subset of the optimised controls, smallest first. Those left out do as in the status quo. */
function subsets(scenario: Scenario, background: Data): Scenario[] {
  const choices = choicesOf(scenario);
  if (choices.length < 2) return [scenario];
  return Array.from({ length: 2 ** choices.length - 1 }, (_, i) => choices.filter((_, bit) => (i + 1) & (1 << bit)))
    .sort((a, b) => a.length - b.length)
    .map((kept) => {
      const leftOut = choices.filter((choice) => !kept.includes(choice)).map(({ name }) => name);
      const name = `${scenario.name}: ${kept.map(({ label }) => label).join(" + ")}`;
      return leftOut.length > 0 ? withoutControls(scenario, leftOut, background, name) : { ...scenario, name };
    });
}

function withUniqueNames(scenarios: Scenario[]): Scenario[] {
  const taken = new Set<string>();
  return scenarios.map((scenario) => {
    let { name } = scenario;
    for (let copy = 2; taken.has(name); copy++) name = `${scenario.name} (${copy})`;
    taken.add(name);
    return name === scenario.name ? scenario : { ...scenario, name };
  });
}

/** The most scenarios that can be compared with one another; in a tie, those with a named status quo, or else the first. */
function largestGroup(scenarios: Scenario[]): Scenario[] {
  const groups: Scenario[][] = [];
  for (const scenario of scenarios) {
    const group = groups.find(([first]) => !otherSetting(scenario, first) && !otherEconomics(scenario, first));
    if (group) group.push(scenario);
    else groups.push([scenario]);
  }
  const weight = (group: Scenario[]): number =>
    group.length + (namedIn(group) ? 0.5 : 0) + (group[0].system.burden ? 0.25 : 0);
  return groups.reduce((largest, group) => (weight(group) > weight(largest) ? group : largest));
}

/** The scenario that is named as the status quo. "Baseline with its trend" counts only if the others build on it. */
function namedIn(group: Scenario[]): Scenario | undefined {
  const fixed = group.filter((scenario) => !hasOptimisedControls(scenario));
  const mentions = fixed.filter(({ name }) => /status.?quo|baseline/i.test(name));
  const isBase = (base: Scenario): boolean =>
    group.length > 1 &&
    group.every(
      (other) =>
        (other === base || other.controls.length > 0) &&
        Object.keys(writtenControls(base)).every((key) => own(writtenControls(other), key) !== undefined),
    );
  const exact = fixed.filter(({ name }) => namesStatusQuo(name));
  return (
    exact.find(({ name }) => /^\s*status.?quo\s*$/i.test(name)) ??
    exact.toSorted((a, b) => a.controls.length - b.controls.length)[0] ??
    mentions.find(({ controls }) => controls.length === 0) ??
    mentions.find((scenario) => isBase(scenario) && ownControls(scenario).length === 0)
  );
}

const backgroundSize = (scenario: Scenario): number => Object.keys(backgroundOf(scenario)).length;

/** By name if one says so; otherwise the one without a plan that the others build on; otherwise one is added. */
function chooseStatusQuo(
  group: Scenario[],
  given: Scenario[],
  add: typeof statusQuoOf,
): { reference: Scenario; notes: Text[]; madeFrom?: Scenario } {
  const elsewhere = namedIn(given.filter((scenario) => !group.includes(scenario)));
  const named = namedIn(group);
  if (named) {
    const isOneOfTwo = group.some((other) => other !== named && other.name === named.name);
    const note = message("study.sameName", { name: named.name });
    return { reference: named, notes: isOneOfTwo ? [note] : [] };
  }
  const reason = elsewhere && (otherSetting(elsewhere, group[0]) ?? otherEconomics(elsewhere, group[0]));
  const passedOver = elsewhere ? [message("study.passedOver", { name: elsewhere.name, reason })] : [];

  const plain = group.filter((scenario) => scenario.controls.length === 0 && backgroundSize(scenario) === 0);
  if (plain.length > 0) {
    const reference = plain.length > 1 ? mostCentral(plain, group) : plain[0];
    const several = message("study.severalPlain", { name: reference.name });
    return { reference, notes: plain.length > 1 ? [...passedOver, several] : passedOver };
  }

  const plans = group.filter((scenario) => ownControls(scenario).length > 0);
  const madeFrom = plans.toSorted((a, b) => backgroundSize(a) - backgroundSize(b))[0] ?? group[0];
  const background = JSON.stringify(backgroundOf(madeFrom));
  const base = group.find((scenario) => JSON.stringify(writtenControls(scenario)) === background);
  if (base) {
    const note = message("study.onlyBackground", { name: base.name });
    return { reference: base, notes: group.length > 1 ? [...passedOver, note] : passedOver };
  }
  const namesake = given.find(({ name }) => name === "Status quo");
  const optimises = namesake && hasOptimisedControls(namesake) ? [message("study.statusQuoOptimises")] : [];
  return {
    reference: add(madeFrom, namesake ? "Status quo (added)" : undefined),
    notes: [...passedOver, ...optimises, ...backgroundNote(madeFrom), ...borrowedNote(madeFrom, group)],
    madeFrom,
  };
}

/** The candidate from which the others differ in the fewest parameters, and then the one that states the fewest. */
function mostCentral(candidates: Scenario[], group: Scenario[]): Scenario {
  const distances = candidates.map(
    (scenario) =>
      group.reduce((total, other) => total + differingParameters(other, scenario).length, 0) +
      Object.keys(scenario.system.source.data.parameters ?? {}).length / 1000,
  );
  return candidates[distances.indexOf(Math.min(...distances))];
}
