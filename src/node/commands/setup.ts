import { inEnglish } from "../../language/english.js";
import { distinct } from "../../language/messages.js";
import type { TimeUnit } from "../../model/schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { CommandOptions } from "../deliver.js";
import { Disk } from "../disk.js";

export { init } from "./init.js";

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
