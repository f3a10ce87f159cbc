import { Document, isScalar, visit } from "yaml";
import type { Files } from "../../input/files.js";
import { type Data, Source } from "../../input/source.js";
import { plainKey } from "../../model/names.js";
import { FORMAT_VERSION } from "../../model/schema.js";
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

/** A scenario as a file that stands alone. A built-in model is named; any other is written out. */
export function scenarioYaml(scenario: Scenario, files: Files): string {
  const { scope } = scenario.system;
  const { $schema: _, ...document } = documentOf(scenario);
  const isSame = ([, path]: [string, string]): boolean =>
    JSON.stringify(assemble(path, files).source.data.model) === JSON.stringify(document.model);
  // A new parameter that nothing uses would count as a typo in the new file.
  const modelNames = new Set(Object.keys(document.model.parameters ?? {}).map((key) => scope.canonical(key)));
  const needed = (entries: Data = {}): Data | undefined => {
    const kept = Object.entries(entries).filter(([key]) => {
      const name = plainKey(key);
      return scope.used.has(name) || modelNames.has(name) || !scope.declarations.has(name);
    });
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  };
  const data: Data = {
    ...document,
    format: FORMAT_VERSION,
    model: [...files.builtInModels()].find(isSame)?.[0] ?? document.model,
    parameters: needed(document.parameters),
    uncertainty: needed(document.uncertainty),
    samples: typeof document.samples === "object" ? { ...document.samples, table: undefined } : document.samples,
  };
  const ordered = [...new Set([...KEY_ORDER, ...Object.keys(data)])].map((key) => [key, data[key]]);
  const yaml = new Document(Object.fromEntries(ordered), { aliasDuplicateObjects: false });
  visit(yaml, {
    Collection(_key, node, path) {
      const values = node.items.map((item) => (item as { value?: unknown }).value);
      // Entries of a section go on one line each.
      node.flow = path.length > 3 && values.every((value) => typeof value !== "object" || isScalar(value));
    },
  });
  return yaml.toString({ lineWidth: 160 });
}
