// Reads a study from the files that the page holds, as the command line reads one from the disk.
import { decodeText } from "../../input/decode.js";
import { InputError } from "../../input/error.js";
import type { Files, TableFiles } from "../../input/files.js";
import type { Source } from "../../input/source.js";
import { distinct, say } from "../../language/messages.js";
import { documentOf, scenarioOf } from "../../scenario/files/document.js";
import { readScenario, readScenarios } from "../../scenario/files/load.js";
import { assemble } from "../../scenario/files/read.js";
import { standaloneDocument } from "../../scenario/files/standalone.js";
import { programmesIn } from "../../scenario/programmes/table.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";
import { withTables } from "../../scenario/tables/tables.js";
import { statedBrief } from "../../study/accounts/brief.js";
import type { BuiltInModels, StatedStudy } from "../protocol.js";
import {
  findFile,
  folderOf,
  isScenarioFile,
  resolvePath,
  type Selection,
  scenarioFilesIn,
  type UserFile,
} from "./user-files.js";

export class PageFiles implements Files, TableFiles {
  readonly accounts: TableFiles["accounts"] = new Set();
  private readonly models: Map<string, string>;

  constructor(
    private readonly builtIn: BuiltInModels,
    readonly files: UserFile[] = [],
  ) {
    this.models = new Map(builtIn.map(([name, text]) => [`built-in ${name}`, text]));
  }

  readonly read = (path: string): string => {
    const content = this.models.get(path) ?? this.content(path);
    return typeof content === "string" ? content : decodeText(content, path);
  };

  readonly bytes = (path: string): Uint8Array => {
    const content = this.content(path);
    return typeof content === "string" ? new TextEncoder().encode(content) : content;
  };

  readonly resolve = resolvePath;

  readonly withTables = (source: Source): Source<unknown> => withTables(source, this);

  readonly programmes = (entry: Source): Source => programmesIn(entry, this);

  readonly builtInModels = (): Map<string, string> => new Map(this.builtIn.map(([name]) => [name, `built-in ${name}`]));

  private content(path: string): UserFile["content"] {
    const file = findFile(this.files, path);
    if (!file) throw new InputError(say("planner.files.missing"), { file: path });
    return file.content;
  }
}

/** What `tbplan run` takes from a folder. */
function scenariosIn(files: PageFiles, folder: string): Scenario[] {
  const listed = scenarioFilesIn(files.files, folder)
    .filter((path) => !/\.json$/i.test(path) || /"(model|extends|states)"\s*:/.test(files.read(path)))
    .map((path) => ({ path, optional: true }));
  return readScenarios(listed, files);
}

function withModel(present: Scenario, path: string, files: PageFiles): Scenario {
  const { model } = documentOf(readScenario(path, files, true));
  try {
    return scenarioOf({ ...documentOf(present), model });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(say("planner.files.misfit", { problem: error.message }), { file: path });
  }
}

/**
 * The file `chosen` if it is a scenario, or else those beside it or at the top. A model without any is put into the
 * present scenario.
 */
export function readStudy(files: PageFiles, { chosen, withOthers }: Selection, present: () => Scenario): StatedStudy {
  const isModel = (path: string): boolean => isScenarioFile(path) && assemble(path, files).isModel;
  const isAlone = !withOthers && isScenarioFile(chosen) && !isModel(chosen);
  const scenarios = isAlone ? [readScenario(chosen, files)] : scenariosIn(files, folderOf(chosen));
  if (scenarios.length === 0) scenarios.push(...scenariosIn(files, ""));
  if (scenarios.length === 0) {
    if (!isModel(chosen)) throw new InputError(say("planner.files.none"));
    scenarios.push(withModel(present(), chosen, files));
  }
  const featured = scenarios.findIndex(({ name }) => name === statedBrief(scenarios).plan?.toString());
  return {
    documents: scenarios.map((scenario) => standaloneDocument(scenario, files)),
    combinations: false,
    notes: distinct(scenarios.flatMap(({ system }) => system.source.notes)),
    selected: featured >= 0 ? featured : Math.max(0, scenarios.findIndex(hasOptimisedControls)),
  };
}
