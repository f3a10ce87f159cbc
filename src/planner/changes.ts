// What a scenario states for each input, and the scenario with some of them changed.
import { type Data, isMap, own, type Path, withEntry } from "../input/source.js";
import { applySettings, type Settings } from "../scenario/files/edit.js";
import { buildScenario, type Scenario } from "../scenario/scenario.js";
import { choicesOf, parameterOf } from "../study/choices.js";
import { backgroundOf, withoutControls } from "../study/status-quo.js";
import type { Change, InputKey, SharedInput } from "./variation.js";

type Of<Kind extends InputKey["kind"]> = InputKey & { kind: Kind };

/** The name of each limit, in the order of the file. */
export function limitNames({ system }: Scenario): string[] {
  const names: string[] = [];
  for (const { path, origin } of system.constraints) names[Number(path[1])] = origin.name;
  return names;
}

const limitIndex = (scenario: Scenario, { name, occurrence }: Of<"limit">): number | undefined =>
  limitNames(scenario).flatMap((other, index) => (other === name ? index : []))[occurrence];

/** The parameter that is the threshold, which the objective may use too. */
export function thresholdParameter({ system: { scope, source } }: Scenario): string | undefined {
  const name = String(source.data.economics?.threshold).trim();
  return scope.declarations.get(name)?.kind === "parameter" ? name : undefined;
}

/** The entries that give a parameter its values, in the model or the scenario: one for all members, and any for single ones. */
function parameterEntries(scenario: Scenario, name: string): [key: string, entry: unknown][] {
  const { scope, source } = scenario.system;
  const [inModel, inScenario] = [source.data.model.parameters, source.data.parameters].map((entries) =>
    Object.entries(entries ?? {})
      .filter(([key]) => parameterOf(scenario, key) === name)
      .map(([key, entry]): [string, unknown] => [scope.canonical(key), entry]),
  );
  return inScenario.some(([key]) => key === name) ? inScenario : [...new Map([...inModel, ...inScenario])];
}

function statement(scenario: Scenario, target: InputKey): unknown {
  const { system, values, economics, end } = scenario;
  const { scope, source } = system;
  switch (target.kind) {
    case "parameter":
    case "knot": {
      if (scope.declarations.get(target.name)?.kind !== "parameter") return undefined;
      const courses = scope.copies(target.name).map(({ name }) => values.series(name) ?? values.parameter(name));
      return new Set(courses.map((course) => JSON.stringify(course))).size > 1 ? courses : courses[0];
    }
    case "price":
      return own(source.data.economics?.costs, target.name);
    case "switch":
    case "control": {
      const entries = choicesOf(scenario).find(({ name }) => name === target.name)?.entries;
      return target.kind === "control" ? entries?.map(([, entry]) => entry[target.key] ?? null) : entries && "on";
    }
    case "limit": {
      const entry = source.data.constraints?.[limitIndex(scenario, target) ?? -1];
      return entry && [entry.always, entry.total, entry.value, entry.by, entry.every, entry.except, entry[target.key]];
    }
    case "campaign": {
      const campaign = system.campaigns.find(({ name }) => name === target.name);
      const stated = campaign?.[target.key];
      return campaign?.every && (stated ? values.number(stated) : null);
    }
    // Strategies are ranked at one threshold, so it changes in all of them, whatever each states.
    case "threshold":
      return economics?.currency.toUpperCase();
    case "end":
      return end;
  }
}

/** The input of a scenario at a target, if it has one. */
export function inputOf(scenario: Scenario, target: InputKey): SharedInput | undefined {
  const stated = statement(scenario, target);
  return stated === undefined ? undefined : { target, stated: JSON.stringify(stated) };
}

export const hasInput = (scenario: Scenario, { target, stated }: SharedInput): boolean =>
  inputOf(scenario, target)?.stated === stated;

function times(factor: number, value: unknown): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) return value.map((item) => times(factor, item));
  if (isMap(value)) return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, times(factor, item)]));
  return typeof value === "number" ? Number((factor * value).toPrecision(15)) : `${factor} * (${value})`;
}

const entryAt = (data: unknown, path: Path): unknown =>
  path.reduce((node, key) => own(node as Data | undefined, String(key)), data);

/** The name under which `--set` gives a target one value. */
function settingOf(scenario: Scenario, target: InputKey): string {
  switch (target.kind) {
    case "control":
      return `controls.${target.name}.${target.key}`;
    case "limit":
      return `constraints.${(limitIndex(scenario, target) as number) + 1}.${target.key}`;
    case "threshold": {
      const name = thresholdParameter(scenario);
      return name ? `parameters.${name}` : "economics.threshold";
    }
    case "campaign":
      return `campaigns.${target.name}.${target.key}`;
    case "end":
      return "time.end";
    default:
      return `parameters.${target.name}`;
  }
}

/** Where the formulas of a target other than a parameter are written, with those for single members. */
function pathsOf(scenario: Scenario, target: InputKey): Path[] {
  switch (target.kind) {
    case "control": {
      const entries = choicesOf(scenario).find(({ name }) => name === target.name)?.entries ?? [];
      return entries.map(([key]) => ["controls", key, target.key]);
    }
    case "limit": {
      const path = ["constraints", limitIndex(scenario, target) as number];
      const members = Object.keys(entryAt(scenario.system.source.data, [...path, "except"]) ?? {});
      return [path, ...members.map((member) => [...path, "except", member])].map((at) => [...at, target.key]);
    }
    case "price":
      return [["economics", "costs", target.name]];
    default:
      return [target.kind === "end" ? ["time", "end"] : ["economics", "threshold"]];
  }
}

/** A document with the changes that `--set` cannot make: a factor, one value of a series, or a removal. */
function reshaped(scenario: Scenario, data: unknown, { input: { target }, value }: Change): unknown {
  if (target.kind === "parameter" || target.kind === "knot") {
    return parameterEntries(scenario, target.name).reduce((edited, [key, stated]) => {
      const written = entryAt(edited, ["parameters", key]) ?? stated;
      // The stated source no longer holds.
      const { source: _, ...entry } = isMap(written) ? written : ({ value: written } as Data);
      const values =
        target.kind === "knot" ? (entry.value as unknown[]).with(target.index, value) : times(value ?? 1, entry.value);
      return withEntry(edited, ["parameters", key], { ...entry, value: values });
    }, data);
  }
  return pathsOf(scenario, target).reduce((edited, path) => {
    const stated = entryAt(edited, path);
    if (stated === undefined) return edited;
    if (value !== null) return withEntry(edited, path, times(value, stated));
    const { [String(path.at(-1))]: _, ...rest } = entryAt(edited, path.slice(0, -1)) as Data;
    return withEntry(edited, path.slice(0, -1), rest);
  }, data);
}

/** The scenario with changes of inputs that it has. */
export function varied(scenario: Scenario, changes: Change[]): Scenario {
  const { source } = scenario.system;
  const settings: Settings = {};
  const off: string[] = [];
  let data: unknown = source.data;
  for (const change of changes) {
    const { input, value } = change;
    if (input.target.kind === "switch") off.push(input.target.name);
    else if (value === null || input.target.isFactor || input.target.kind === "knot")
      data = reshaped(scenario, data, change);
    else settings[settingOf(scenario, input.target)] = value;
  }
  const [set] = applySettings([data === source.data ? scenario : buildScenario(source.holding(data))], settings);
  return off.length > 0 ? withoutControls(set, off, backgroundOf(set)) : set;
}

/** Whether a change is of a number that compiled code reads, and of no formula that it was made from. */
function isNumberOnly({ system }: Scenario, { input: { target }, value }: Change): boolean {
  if (target.kind === "limit" || target.kind === "control") return !["from", "to", "at"].includes(target.key);
  if (target.kind === "parameter") return typeof system.scope.declarations.get(target.name)?.formula === "number";
  return target.kind === "threshold" && value !== null;
}

/** A varied scenario under the system of the stated one, which saves compiling it, if only numbers have changed. */
export function underStatedSystem(stated: Scenario, scenario: Scenario, changes: Change[]): Scenario {
  const namesOf = ({ system }: Scenario): string => `${system.parameters} ${system.variables}`;
  const fits = changes.every((change) => isNumberOnly(stated, change)) && namesOf(stated) === namesOf(scenario);
  return fits ? { ...scenario, system: stated.system } : scenario;
}
