import { cpSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError, suggest } from "../../input/error.js";
import { inEnglish } from "../../language/english.js";
import { distinct } from "../../language/messages.js";
import type { TimeUnit } from "../../model/schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { CommandOptions } from "../deliver.js";
import { Disk, diskError, isFolder, packageFile } from "../disk.js";
import { entryAt } from "../manifest.js";

/** Reads a scenario file with all that it extends, checks it and compiles it. Bad input throws an `InputError`. */
export async function loadScenario(path: string, options: Pick<CommandOptions, "set"> = {}): Promise<Scenario> {
  return new Disk().scenario(path, options.set);
}

/** Checks model and scenario files without solving them, and returns their names. Bad input throws an `InputError`. */
export async function validate(
  paths: readonly string[],
  options: Pick<CommandOptions, "set" | "onRead"> = {},
): Promise<{ valid: { file: string; name: string }[]; warnings: string[] }> {
  const disk = new Disk();
  const scenarios = disk.scenarios(paths, options.set, true);
  const { checkEvidence } = await import("../../uncertainty/check.js");
  for (const scenario of scenarios) checkEvidence(scenario, disk);
  for (const account of disk.accounts) options.onRead?.(account);
  return {
    valid: scenarios.map(({ name, system }) => ({ file: system.source.file, name })),
    warnings: inEnglish(distinct([...scenarios.flatMap(({ system }) => system.source.notes), ...disk.settingNotes])),
  };
}

/** The shipped studies that need no file outside their own folder. */
const EXAMPLES = ["starter", "seidr", "sveir", "seit", "seirs", "sitr", "indonesia", "national", "xdr", "papers"];

/** Copies a shipped study, by default a small one to start from, and returns its files. It overwrites nothing. */
export async function init(
  folder = ".",
  { example = "starter" }: { example?: string } = {},
): Promise<{ files: string[] }> {
  if (!EXAMPLES.includes(example))
    throw new InputError(`no example is named "${example}". ${suggest(example, EXAMPLES)}`);
  const source = packageFile("scenarios", example);
  const names = readdirSync(source, { recursive: true, encoding: "utf8" }).sort();
  const files = names.filter((name) => !isFolder(join(source, name))).map((name) => join(folder, name));
  // Only a folder may be there already, and only where one belongs. A link that leads nowhere is in the way too.
  const taken = names
    .map((name) => join(folder, name))
    .find((path) => isFolder(dirname(path)) && entryAt(path) && (files.includes(path) || !isFolder(path)));
  if (taken)
    throw new InputError(
      'this file exists, so nothing was written. Choose another folder, as in "tbplan init my-study".',
      { file: taken },
    );
  try {
    cpSync(source, folder, { recursive: true, force: false });
  } catch (error) {
    throw diskError(error, folder);
  }
  return { files };
}

export interface ModelSummary {
  /** What `model:` takes. */
  id: string;
  name: string;
  citation?: string;
  timeUnit: TimeUnit;
  states: string[];
  /** The members of each stratum. */
  strata: Record<string, string[]>;
  parameters: Record<string, number>;
  levers: Record<string, string>;
  /** The model file itself, to copy and change. */
  text: string;
}

/** The built-in models. */
export async function models(): Promise<{ models: ModelSummary[] }> {
  const disk = new Disk();
  const summaries = [...disk.builtInModels()].map(([id, path]): ModelSummary => {
    const { system, values } = disk.scenario(path, {}, true);
    const { name, citation, timeUnit } = system.model;
    const parameters = Object.fromEntries(
      system.scope.ofKind("parameter").map((parameter) => [parameter.name, values.parameter(parameter.name)]),
    );
    return {
      id,
      name,
      citation,
      timeUnit,
      states: system.scope.declared("state").map((state) => state.name),
      strata: Object.fromEntries(system.strata.dimensions.map(({ name, members }) => [name, [...members]])),
      parameters,
      levers: Object.fromEntries(system.scope.levers),
      text: disk.read(path),
    };
  });
  return { models: summaries };
}
