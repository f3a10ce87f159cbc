import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join, normalize, parse, resolve } from "node:path";
import { r0InFormulas } from "../analysis/r0/in-formulas.js";
import { decodeText } from "../input/decode.js";
import { InputError, suggest } from "../input/error.js";
import type { Files } from "../input/files.js";
import { LIMITS } from "../input/limits.js";
import type { Source } from "../input/source.js";
import type { Message } from "../language/messages.js";
import { deriveR0With } from "../model/reproduction-number.js";
import { namesStatusQuo } from "../scenario/controls/background.js";
import { applySettings, type Settings, settingPath } from "../scenario/files/edit.js";
import { type Listed, readScenario, readScenarios } from "../scenario/files/load.js";
import { assemble } from "../scenario/files/read.js";
import { programmesIn } from "../scenario/programmes/table.js";
import type { Scenario } from "../scenario/scenario.js";
import { withTables } from "../scenario/tables/tables.js";
import { overrulingNotes, settingNotes } from "../study/checks/settings.js";

deriveR0With(r0InFormulas);

const require = createRequire(import.meta.url);

export const VERSION: string = require("tbplan/package.json").version;

/** A file that ships with tbplan. */
export const packageFile = (...parts: string[]): string =>
  join(dirname(require.resolve("tbplan/package.json")), ...parts);

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied.",
  EPERM: "permission is denied, or another program has it open.",
  EBUSY: "another program has it open. Close it there.",
  EISDIR: "this is a folder, and a file is needed.",
  ENOTDIR: "a part of the path is a file, not a folder.",
  EEXIST: "a file of that name is in the way.",
  ENOSPC: "the disk is full.",
  EROFS: "the disk is read-only.",
};

/** A failure of the file system, as a fault in the input. */
export function diskError(error: unknown, file: string, advice = ""): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (typeof code !== "string" || error instanceof InputError) return error;
  const cause =
    code === "ENOENT"
      ? `no such file or folder.${neighbourHint(file)}`
      : (CAUSES[code] ?? `the system reports ${code}.`);
  return new InputError(`${cause} ${advice}`.trim(), { file });
}

function neighbourHint(file: string): string {
  try {
    const hint = suggest(basename(file), readdirSync(dirname(file)).slice(0, 2000));
    return hint.startsWith("Did") ? ` ${hint}` : " Check the path.";
  } catch {
    return " Check the path.";
  }
}

/** The user's files, with a record of those that were read, so that no result overwrites one. */
export class Disk implements Files {
  readonly inputs = new Set<string>();
  /** What was taken from each table, in a line. */
  readonly accounts = new Set<string>();
  /** Where a setting does less than its name suggests. */
  readonly settingNotes: Message[] = [];
  /** Those among them that hold for an analysis too. */
  readonly generalNotes: Message[] = [];

  private readonly texts = new Map<string, string>();

  /** Each file is read once, since a pipe cannot be read again. */
  readonly read = (path: string): string => {
    const text = this.texts.get(path) ?? decodeText(this.bytes(path, LIMITS.fileBytes), path);
    this.texts.set(path, text);
    return text;
  };

  readonly resolve = (from: string, target: string): string =>
    isAbsolute(target) ? normalize(target) : join(dirname(from), target.replaceAll("\\", "/"));

  readonly withTables = (source: Source): Source<unknown> => withTables(source, this);

  readonly programmes = (entry: Source): Source => programmesIn(entry, this);

  readonly builtInModels = (): Map<string, string> => {
    const folder = packageFile("scenarios", "models");
    return new Map(
      readdirSync(folder)
        .sort()
        .map((name) => [parse(name).name, join(folder, name)]),
    );
  };

  /** Reads in pieces, because a pipe or a device does not say how long it is. */
  readonly bytes = (path: string, limit: number = LIMITS.tableBytes): Uint8Array => {
    const pieces: Uint8Array[] = [];
    try {
      const handle = openSync(path, "r");
      try {
        for (let size = 0, length = 1; length > 0; size += length) {
          if (size > limit)
            throw new InputError(`larger than the limit of ${limit / 1e6} MB. Keep only what is needed.`, {
              file: path,
            });
          const piece = Buffer.allocUnsafe(1 << 16);
          length = readSync(handle, piece);
          pieces.push(piece.subarray(0, length));
        }
      } finally {
        closeSync(handle);
      }
    } catch (error) {
      throw diskError(error, path);
    }
    this.inputs.add(resolve(path));
    return Buffer.concat(pieces);
  };

  /** The scenarios in files and folders. With `allowModels`, a model file or a built-in name counts as one. */
  scenarios(paths: readonly string[], settings: Settings = {}, allowModels = false): Scenario[] {
    const listed = new Map(
      paths.flatMap((path) => this.list(path, allowModels)).map((entry) => [resolve(entry.path), entry]),
    );
    const scenarios = readScenarios([...listed.values()], this, allowModels);
    if (scenarios.length === 0)
      throw new InputError('there is no scenario here. "tbplan init" writes an example.', { file: paths.join(", ") });
    const changed = applySettings(scenarios, settings);
    const general = overrulingNotes(scenarios, changed, settings);
    this.generalNotes.push(...general);
    this.settingNotes.push(...settingNotes(scenarios, Object.keys(settings)), ...general);
    return changed;
  }

  /** The nearest file that a scenario extends and that is named as the status quo, if it can stand alone. */
  statusQuoUnder({ system }: Scenario, settings: Settings = {}): Scenario | undefined {
    try {
      const [, ...bases] = assemble(system.source.file, this).files;
      const path = bases.find((file) =>
        namesStatusQuo(String(assemble(file, this).source.data.name ?? parse(file).name)),
      );
      if (path === undefined) return undefined;
      const base = readScenario(path, this);
      return applySettings(
        [base],
        Object.fromEntries(Object.entries(settings).filter(([name]) => settingPath(base, name))),
      )[0];
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  scenario(path: string, settings: Settings = {}, allowModel = false): Scenario {
    if (isFolder(path) && !(allowModel && this.builtInModels().has(path)))
      throw new InputError(CAUSES.EISDIR, { file: path });
    return this.scenarios(
      isFolder(path) ? [this.builtInModels().get(path) as string] : [path],
      settings,
      allowModel,
    )[0];
  }

  private list(path: string, allowModels: boolean): Listed[] {
    if (isFolder(path)) {
      const names = namesIn(path).filter(
        (name) => /^[^.~].*\.(ya?ml|json)$/i.test(name) && !isFolder(join(path, name)),
      );
      const files = names.sort(new Intl.Collator("en", { numeric: true }).compare).map((name) => join(path, name));
      // Folders also hold results and package manifests.
      return files
        .filter((file) => !/\.json$/i.test(file) || this.looksLikeScenario(file))
        .map((file) => ({ path: file, optional: true }));
    }
    const builtIn = allowModels ? this.builtInModels() : new Map<string, string>();
    if (
      allowModels &&
      !/[./\\]/.test(path) &&
      !builtIn.has(path.toLowerCase()) &&
      !statSync(path, { throwIfNoEntry: false })
    ) {
      throw new InputError(`"${path}" is neither a file nor a built-in model. ${suggest(path, builtIn.keys())}`);
    }
    return [{ path: builtIn.get(path.toLowerCase()) ?? normalize(path), optional: false }];
  }

  private looksLikeScenario(file: string): boolean {
    return (
      !/^(result|package(-lock)?|tsconfig)\.json$/.test(basename(file)) &&
      /"(model|extends|states)"\s*:/.test(new Disk().read(file))
    );
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch (error) {
    throw diskError(error, folder);
  }
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
