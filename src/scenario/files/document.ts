import { Document, isScalar, isSeq, visit } from "yaml";
import type { Files } from "../../input/files.js";
import { type Data, Source } from "../../input/source.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { plainKey } from "../../model/scope/names.js";
import { buildScenario, type Scenario } from "../scenario.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import { assemble } from "./read.js";

/** A scenario as plain data that needs no other file. */
export function documentOf({ name, system }: Scenario): ScenarioDocument {
  const { fit: _, ...document } = system.source.data;
  return { ...document, name };
}

export const scenarioOf = (document: ScenarioDocument): Scenario =>
  buildScenario(new Source(String(document.name), document));

const LINE_WIDTH = 160;

const KEY_ORDER = [
  "format",
  "name",
  "study",
  "description",
  "model",
  "strata",
  "stratified",
  "time",
  "parameters",
  "initial",
  "definitions",
  "controls",
  "statusQuo",
  "objective",
  "constraints",
  "economics",
];

/** A document as a file. A built-in model is named; any other is written out. */
export function documentYaml({ $schema: _, ...document }: ScenarioDocument, files: Files): string {
  const isSame = ([, path]: [string, string]): boolean =>
    JSON.stringify(assemble(path, files).source.data.model) === JSON.stringify(document.model);
  const data: Data = {
    ...document,
    format: FORMAT_VERSION,
    model: [...files.builtInModels()].find(isSame)?.[0] ?? document.model,
  };
  const ordered = [...new Set([...KEY_ORDER, ...Object.keys(data)])].map((key) => [key, data[key]]);
  const yaml = new Document(Object.fromEntries(ordered), { aliasDuplicateObjects: false });
  visit(yaml, {
    Collection(_key, node, path) {
      const values = node.items.map((item) => (item as { value?: unknown }).value);
      // Entries of a section go on one line each, where they fit.
      const fits = isSeq(node) || JSON.stringify(node).length < LINE_WIDTH - 30;
      node.flow = path.length > 3 && fits && values.every((value) => typeof value !== "object" || isScalar(value));
    },
  });
  return yaml.toString({ lineWidth: LINE_WIDTH });
}

/** The parameters that a scenario adds to its model's and that fail a test of being used. In a file they count as typos. */
export function idleParameters({ system: { scope, source } }: Scenario, isUsed: (name: string) => boolean): string[] {
  const { parameters, definitions, outcomes } = source.data.model;
  const keys = [parameters, definitions, outcomes].flatMap((entries) => Object.keys(entries ?? {}));
  const inModel = new Set(keys.map((key) => scope.canonical(key)));
  return scope.declared("parameter").flatMap(({ name }) => (inModel.has(name) || isUsed(name) ? [] : name));
}

/** A section without the entries of some parameters; nothing if none is left. */
export function withoutEntries<T>(entries: Record<string, T> = {}, names: string[]): Record<string, T> | undefined {
  const kept = Object.entries(entries).filter(([key]) => !names.includes(plainKey(key)));
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** A scenario as a file for others to extend. Its draws stay in their own file. */
export function scenarioYaml(scenario: Scenario, files: Files): string {
  const document = documentOf(scenario);
  const { parameters, uncertainty, samples } = document;
  const idle = idleParameters(scenario, (name) => scenario.system.scope.used.has(name));
  const needed = {
    parameters: withoutEntries(parameters, idle),
    uncertainty: withoutEntries(uncertainty, idle),
    samples: typeof samples === "object" ? { ...samples, table: undefined } : samples,
  };
  return documentYaml({ ...document, ...needed }, files);
}
