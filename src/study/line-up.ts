import { solve } from "../control/solve.js";
import { namesIn, sameExpression, ZERO } from "../expression/tree.js";
import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import { withChanges } from "../scenario/edit.js";
import type { Scenario } from "../scenario/scenario.js";

/** The scenarios of a study, each under its own name. */
export interface LineUp {
  scenarios: Scenario[];
  statusQuo: Scenario;
  /** What the reader should know about how they were lined up. */
  notes: string[];
  /** The extras that rest on other assumptions than the status quo, each with the reason. */
  apart: Map<string, string>;
}

/** Adds each subset of the optimised controls if asked, and the status quo if none is given. `extras` join as they are, if they share its assumptions. */
export function lineUp(given: Scenario[], combinations = false, extras: Scenario[] = []): LineUp {
  const count = given.reduce((total, scenario) => total + (combinations ? countSubsets(scenario) : 1), 0);
  if (count > LIMITS.scenarios)
    throw new InputError(`${count} scenarios are more than the limit of ${LIMITS.scenarios}. Run fewer at once.`);
  const group = largestGroup(given);
  const stated = chooseStatusQuo(group);
  const reference = stated ?? statusQuoOf(group[0]);
  const others = given
    .filter((scenario) => scenario !== reference)
    .flatMap((scenario) => (combinations ? subsets(scenario) : scenario));
  const scenarios = withUniqueNames([reference, ...others, ...extras]);

  const notes = [
    ...new Set(given.flatMap(({ system }) => system.source.notes)),
    ...group
      .filter((scenario) => scenario !== reference)
      .flatMap((scenario) => {
        const differences = otherAssumptions(scenario, reference);
        return differences
          ? `"${scenario.name}" differs from the status quo in ${differences}; its cost and effect include that difference.`
          : [];
      }),
  ];
  if (group.filter(({ controls }) => controls.length === 0).length > 1 && !isNamedStatusQuo(reference)) {
    notes.unshift(
      `Several scenarios have no controls; "${reference.name}" is taken as the status quo. To choose another, name it "Status quo".`,
    );
  }
  const apart = extras.flatMap((extra): [string, string][] => {
    const differences = otherAssumptions(extra, reference);
    return differences ? [[extra.name, `it rests on other assumptions than the status quo: ${differences}`]] : [];
  });
  return { scenarios, statusQuo: scenarios[0], notes, apart: new Map(apart) };
}

function statusQuoOf(scenario: Scenario): Scenario {
  const plain = withChanges(scenario, { name: "Status quo", controls: null, constraints: null });
  // An objective such as log(u) may have no value without the controls, and the comparison does not need it.
  return solve(plain).status === "failed" ? withChanges(plain, { objective: null }) : plain;
}

function countSubsets({ controls, system }: Scenario): number {
  const count = controls.filter(({ schedule }) => !schedule).length;
  if (count > LIMITS.combinedControls) {
    const problem = `${count} controls have too many combinations; the limit is ${LIMITS.combinedControls} controls.`;
    throw system.source.error(["controls"], `${problem} Fix some of them, or leave out --combinations.`);
  }
  return Math.max(1, 2 ** count - 1);
}

/** Every non-empty subset of the optimised controls, smallest first. */
function subsets(scenario: Scenario): Scenario[] {
  const optimised = scenario.controls.filter(({ schedule }) => !schedule);
  if (optimised.length < 2) return [scenario];
  return Array.from({ length: 2 ** optimised.length - 1 }, (_, i) => optimised.filter((_, bit) => (i + 1) & (1 << bit)))
    .sort((a, b) => a.length - b.length)
    .map((kept) => {
      const leftOut = optimised.filter((control) => !kept.includes(control)).map(({ name }) => [name, null]);
      const name = `${scenario.name}: ${kept.map(({ label }) => label).join(" + ")}`;
      return withChanges(scenario, { name, controls: Object.fromEntries(leftOut) });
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

/** The most scenarios that can be compared with one another; the first such group if there is a tie. */
function largestGroup(scenarios: Scenario[]): Scenario[] {
  const groups: Scenario[][] = [];
  for (const scenario of scenarios) {
    const group = groups.find(([first]) => !otherSetting(scenario, first) && !otherEconomics(scenario, first));
    if (group) group.push(scenario);
    else groups.push([scenario]);
  }
  const weight = (group: Scenario[]): number =>
    group.length + (group.some(isNamedStatusQuo) ? 0.5 : 0) + (group[0].system.burden ? 0.25 : 0);
  return groups.reduce((largest, group) => (weight(group) > weight(largest) ? group : largest));
}

const isNamedStatusQuo = ({ name, controls }: Scenario): boolean =>
  controls.length === 0 && /status.?quo|baseline/i.test(name);

/** By name if one says so; otherwise the one whose parameters the others build on. */
function chooseStatusQuo(group: Scenario[]): Scenario | undefined {
  const plain = group.filter(({ controls }) => controls.length === 0);
  const distance = (scenario: Scenario): number =>
    group.reduce((total, other) => total + differingParameters(other, scenario).length, 0) +
    Object.keys(scenario.system.source.data.parameters ?? {}).length / 1000;
  return plain.find(isNamedStatusQuo) ?? plain.toSorted((a, b) => distance(a) - distance(b))[0];
}

function differingParameters(scenario: Scenario, reference: Scenario): string[] {
  return scenario.system.scope
    .ofKind("parameter")
    .map(({ name }) => name)
    .filter((name) => reference.system.scope.declarations.get(name)?.kind === "parameter")
    .filter((name) => !near(scenario.values.parameter(name), reference.values.parameter(name)));
}

/** The prices, cost formulas and parameters other than levers that differ. Each may be an intervention, or another assumption. */
function otherAssumptions(scenario: Scenario, reference: Scenario): string {
  const { model, scope, spending } = scenario.system;
  const matter = namesIn(...model.states.map(({ rate }) => rate), ...spending.values());
  const levers = new Set([...scope.levers.values(), ...scope.controlled]);
  const parameters = differingParameters(scenario, reference).filter((name) => matter.has(name) && !levers.has(name));
  const items = [...reference.system.spending].filter(
    ([item, cost]) => !sameExpression(cost, spending.get(item) ?? ZERO),
  );
  const sameModel = model.states.every(({ name, written }) =>
    sameExpression(written, reference.system.model.states.find((state) => state.name === name)?.written ?? ZERO),
  );
  return [...parameters, ...items.map(([item]) => `the cost of ${item}`), ...(sameModel ? [] : ["its equations"])].join(
    ", ",
  );
}

const near = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));

/** Why a scenario's outcomes cannot be set against the reference's, if they cannot. */
export function otherSetting(scenario: Scenario, reference: Scenario): string | undefined {
  const horizon = ({ start, end, system }: Scenario): string => `${start} to ${end} (${system.model.timeUnit}s)`;
  if (horizon(scenario) !== horizon(reference)) return `its horizon is ${horizon(scenario)}, not ${horizon(reference)}`;
  const [own, other] = [scenario, reference].map(
    ({ system, initial }) => new Map(system.model.states.map(({ name }, i) => [name, initial[i]])),
  );
  const state = [...own.keys(), ...other.keys()].find((name) => !near(own.get(name) ?? 0, other.get(name) ?? 0));
  return (
    state &&
    `it starts from another population: ${state} is ${own.get(state) ?? "absent"}, not ${other.get(state) ?? "absent"}`
  );
}

/** Why a scenario's cost and effect cannot be set against the reference's, if they cannot. */
export function otherEconomics(scenario: Scenario, reference: Scenario): string | undefined {
  const [own, other] = [scenario.economics, reference.economics];
  const [burden, otherBurden] = [scenario.system.burden, reference.system.burden];
  if (!own || !other || !burden || !otherBurden) {
    if (!burden === !otherBurden) return undefined;
    return `${burden ? "the status quo" : "it"} states no economics.burden`;
  }
  if (own.currency.toUpperCase() !== other.currency.toUpperCase()) {
    return `its currency is ${own.currency || "not stated"}, not ${other.currency || "unstated"}`;
  }
  if (own.discount !== other.discount) return `its discount rate is ${own.discount}, not ${other.discount}`;
  // A weight that only the burden uses is part of its definition.
  const { states, outcomes } = scenario.system.model;
  const dynamic = namesIn(...states.map(({ rate }) => rate), ...outcomes.values());
  const weights = namesIn(burden);
  const reweighted = differingParameters(scenario, reference).some((name) => weights.has(name) && !dynamic.has(name));
  return reweighted || !sameExpression(burden, otherBurden) ? "it measures burden in another way" : undefined;
}
