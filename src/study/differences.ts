// Every input in which scenarios differ. It is read off their documents, so a new key needs no code here.
import { group } from "d3-array";
import { type Data, isMap, mergeData } from "../input/source.js";
import type { Scenario } from "../scenario/scenario.js";

export interface Difference {
  /** The keys that lead to it in a file. An entry of a list goes by its name, or else by its place. */
  path: string[];
  /** By scenario: a number, a formula or a list; undefined where a scenario lacks it. */
  values: unknown[];
}

/** Keys that describe a scenario, or record where it came from, and change no result. */
const ABOUT_THE_FILE = [
  "$schema",
  "format",
  "name",
  "study",
  "description",
  "question",
  "against",
  "statusQuo",
  "stratified",
  "fit",
  "fitted",
];
const ABOUT_AN_ENTRY = ["label", "unit", "source"];

/** A scenario's parameters, initial values and definitions are those of its model, with its own in their place. */
function inputsOf({ system }: Scenario, sameModel: boolean): Data {
  const { model, ...document } = system.source.data;
  const { parameters, states, definitions, ...equations } = model;
  const over = (usual: Data = {}, own: Data = {}): Data => ({
    ...usual,
    ...Object.fromEntries(
      Object.entries(own).map(([key, entry]) => [
        system.scope.declarations.has(key) ? key : system.scope.canonical(key),
        entry,
      ]),
    ),
  });
  const inputs = {
    // Two models differ in nearly everything, so their names say more.
    model: sameModel ? equations : system.model.name,
    ...document,
    parameters: over(parameters, document.parameters),
    initial: over(states, document.initial),
    definitions: over(definitions, document.definitions),
  };
  return mergeData(inputs, Object.fromEntries(ABOUT_THE_FILE.map((key) => [key, null])));
}

function entriesOf(node: unknown, path: string[]): [string, unknown][] {
  if (Array.isArray(node) && node.length > 0 && node.every(isMap) && path.at(-1) !== "map") {
    const names = node.map(({ name }, i) => String(name ?? i + 1));
    const keys = names.map((name, i) => (names.indexOf(name) < i ? `${name} (${i + 1})` : name));
    return node.flatMap(({ name: _, ...entry }, i) => entriesOf(entry, [...path, keys[i]]));
  }
  if (!isMap(node)) return node === undefined ? [] : [[JSON.stringify(path), node]];
  // Below the sections, `value` is the long way to write an entry, and the words about it are no input.
  return Object.entries(node).flatMap(([key, entry]) => {
    if (path.length > 1 && ABOUT_AN_ENTRY.includes(key)) return [];
    return entriesOf(entry, key === "value" && path.length === 2 && path[0] !== "constraints" ? path : [...path, key]);
  });
}

export function differencesOf(scenarios: readonly Scenario[]): Difference[] {
  const sameModel = scenarios.every(({ system }) => system.model.name === scenarios[0].system.model.name);
  const inputs = scenarios.map((scenario) => new Map(entriesOf(inputsOf(scenario, sameModel), [])));
  const all = [...new Set(inputs.flatMap((entries) => [...entries.keys()]))]
    .map((key): Difference => ({ path: JSON.parse(key), values: inputs.map((entries) => entries.get(key)) }))
    .filter(({ values }) => new Set(values.map((value) => JSON.stringify(value))).size > 1);
  // Those of one section, and of one entry, stand together.
  const groups = group(
    all,
    ({ path }) => path[0],
    ({ path }) => path[1],
  );
  return [...groups.values()].flatMap((entries) => [...entries.values()].flat());
}
