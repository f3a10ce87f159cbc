// A scenario that needs no other file, as data and as text that the loader takes.
import { InputError } from "../../input/error.js";
import type { Files, TableFiles } from "../../input/files.js";
import { LIMITS } from "../../input/limits.js";
import { plainKey } from "../../model/scope/names.js";
import type { Scenario } from "../scenario.js";
import type { DrawTable } from "../schema/evidence.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import { readSamples } from "../tables/samples.js";
import { documentOf, documentYaml, idleParameters, scenarioOf, withoutEntries } from "./document.js";
import { isUsed } from "./load.js";

/** More draws than this would take a file past the loader's limits, at some 20 letters for each. */
const INLINE_DRAWS = LIMITS.fileBytes / 40;

const baseName = (path: string): string => path.replace(/^.*[/\\]/, "");

/** A scenario's document with its draws read in. A plan needs no draws, so a table that cannot be read stays a name. */
export function standaloneDocument(scenario: Scenario, files: TableFiles): ScenarioDocument {
  const document = documentOf(scenario);
  try {
    const table = readSamples(scenario.system.source, files);
    if (!table) return document;
    const { signed } = typeof document.samples === "object" ? document.samples : { signed: undefined };
    const file = baseName(table.file);
    return { ...document, samples: { file, ...(signed && { signed }), table: { ...table, file } } };
  } catch (error) {
    if (error instanceof InputError) return document;
    throw error;
  }
}

/** A document without some parameters, wherever it lists them. */
function withoutParameters(document: ScenarioDocument, names: string[]): ScenarioDocument {
  const { parameters, uncertainty, stratified, carried, groups = {}, samples } = document;
  const isKept = (key: string): boolean => !names.includes(plainKey(key.trim()));
  const kept = (keys: string | string[] = []): string[] | undefined => {
    const left = [keys].flat().filter(isKept);
    return left.length > 0 ? left : undefined;
  };
  const grouped = Object.entries(groups).flatMap(([group, keys]) => (kept(keys) ? [[group, kept(keys)]] : []));
  const entry = typeof samples === "object" ? samples : undefined;
  const table = entry?.table && { ...entry.table, columns: entry.table.columns.filter(({ title }) => isKept(title)) };
  const pruned = {
    ...document,
    parameters: withoutEntries(parameters, names),
    uncertainty: withoutEntries(uncertainty, names),
    stratified: withoutEntries(stratified, names),
    carried: kept(carried),
    groups: withoutEntries(Object.fromEntries(grouped), []),
    samples:
      table?.columns.length === 0 ? undefined : entry ? { ...entry, signed: kept(entry.signed), table } : samples,
  };
  return JSON.parse(JSON.stringify(pruned));
}

/** What only an idle parameter used is idle in turn, so they are dropped until the loader would find none. */
function withoutIdleParameters(scenario: Scenario): ScenarioDocument {
  const idle = idleParameters(scenario, (name) => isUsed(scenario, name));
  const document = documentOf(scenario);
  if (idle.length === 0) return document;
  const pruned = withoutParameters(document, idle);
  const sizeOf = ({ parameters = {} }: ScenarioDocument): number => Object.keys(parameters).length;
  if (sizeOf(pruned) === sizeOf(document)) return document;
  const rebuilt = scenarioOf(pruned);
  return idle.every((name) => rebuilt.system.scope.declarations.has(name)) ? pruned : withoutIdleParameters(rebuilt);
}

const drawsCsv = ({ columns, lines }: DrawTable): string =>
  [
    columns.map(({ title }) => `"${title.replaceAll('"', '""')}"`),
    ...lines.map((_, row) => columns.map(({ values }) => values[row])),
  ]
    .map((cells) => `${cells.join(",")}\n`)
    .join("");

/** A scenario as the file `stem`.yaml. Only a table of draws that is too large for it goes into a second file. */
export function standaloneFiles(scenario: Scenario, stem: string, files: Files): [path: string, text: string][] {
  const document = withoutIdleParameters(scenario);
  const { table, signed } = typeof document.samples === "object" ? document.samples : { table: undefined, signed: [] };
  if (!table || table.lines.length * table.columns.length <= INLINE_DRAWS)
    return [[`${stem}.yaml`, documentYaml(document, files)]];
  const samples = { file: `${baseName(stem)}-draws.csv`, decimal: "." as const, signed };
  return [
    [`${stem}.yaml`, documentYaml({ ...document, samples }, files)],
    [`${stem}-draws.csv`, drawsCsv(table)],
  ];
}
