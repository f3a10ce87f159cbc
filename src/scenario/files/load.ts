import { IncompleteInput, InputError, suggest } from "../../input/error.js";
import type { Files } from "../../input/files.js";
import { LIMITS } from "../../input/limits.js";
import { buildScenario, type Scenario } from "../scenario.js";
import { type Assembled, assemble } from "./read.js";

export interface Listed {
  path: string;
  /** Found in a folder, where models and unfinished bases are passed over. */
  optional: boolean;
}

/** Reads one file. A model counts as a scenario only if `allowModel`. */
export function readScenario(path: string, files: Files, allowModel = false): Scenario {
  return readScenarios([{ path, optional: false }], files, allowModel)[0];
}

export function readScenarios(listed: Listed[], files: Files, allowModels = false): Scenario[] {
  if (listed.length > LIMITS.scenarios) throw new InputError(`more files than the limit of ${LIMITS.scenarios}.`);
  const all = listed.map(({ path, optional }) => ({ optional, ...assemble(path, files) }));
  const bases = new Set(all.flatMap((entry) => entry.files.slice(1)));
  const loaded = all.flatMap((entry) => {
    const { source, isModel, optional } = entry;
    if (isModel && !allowModels) {
      if (optional) return [];
      const advice = `Write a scenario with "model: ${source.file}" and "time: { end: 20 }".`;
      throw source.error([], `this is a model, and a scenario is needed. ${advice}`);
    }
    try {
      return [{ entry, scenario: buildScenario(files.withTables?.(source) ?? source) }];
    } catch (error) {
      // A base may leave gaps for the files that extend it; a fault in it shows in them.
      if (optional && bases.has(source.file) && error instanceof IncompleteInput) return [];
      throw error;
    }
  });
  for (const { entry, scenario } of loaded) {
    refuseIdleChance(scenario);
    const family = loaded.filter((other) => other.entry.files.includes(entry.source.file));
    refuseUnused(
      entry,
      scenario,
      family.map((member) => member.scenario),
    );
  }
  return loaded.map(({ scenario }) => scenario);
}

/** Only a file is held to this: a variation that drops `robust`, such as the central plan, keeps its limits as they are. */
function refuseIdleChance({ system: { source } }: Scenario): void {
  const index = source.data.robust
    ? -1
    : (source.data.constraints ?? []).findIndex(({ chance }) => chance !== undefined);
  if (index >= 0)
    throw source.error(
      ["constraints", index, "chance"],
      '"chance" has no effect without "robust". Add "robust: { draws: 200 }", or remove it.',
    );
}

/** A new parameter that nothing uses is a misspelt override. */
function refuseUnused({ source }: Assembled, { system }: Scenario, family: Scenario[]): void {
  const { model } = system.source.data;
  const modelNames = [model.parameters, model.definitions, model.outcomes].flatMap((map) => Object.keys(map ?? {}));
  const inModel = new Set(modelNames.map((name) => system.scope.canonical(name)));
  for (const { name, kind, path } of system.scope.declared("parameter")) {
    if (inModel.has(name) || source.locate(path).file !== source.file) continue;
    if (family.some((member) => isUsed(member, name))) continue;
    const advice = suggest(name, [...inModel, ...system.scope.levers.keys()]);
    throw source.error(path, `"${name}" is not a ${kind} of the model, and nothing uses it. ${advice}`);
  }
}

export function isUsed({ system: { scope, source } }: Scenario, name: string): boolean {
  const { fit, uncertainty } = source.data;
  const words = JSON.stringify([
    fit?.series,
    fit?.carry,
    Object.values({ ...fit?.parameters }),
    Object.values({ ...uncertainty }),
  ]);
  return (
    scope.used.has(name) ||
    words
      .normalize("NFKC")
      .split(/[^\p{L}\p{M}\d_]+/u)
      .includes(name)
  );
}
