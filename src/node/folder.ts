import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmdirSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "../input/error.js";
import { diskError, isFolder } from "./disk.js";
import { entryAt, hashOf, Manifest, manifestOf } from "./manifest.js";
import { clearUnfinished, staged, swap } from "./staging.js";

export type Content = string | Uint8Array | Iterable<string>;

const ADVICE = "Nothing was changed; choose another folder with --out.";

/** Slurm scripts lie beside the results that they make. */
const SCRIPTS = "sbatch";

/** How a file that may be copied out of its folder, as fitted.yaml is, says that it will be replaced. */
const SIGNATURE = "# Written by tbplan";

/** Tries the folder, or the nearest that exists on the way to it. Its permissions alone do not tell, as on a read-only disk. */
function checkWritable(folder: string): void {
  let nearest = resolve(folder);
  while (!existsSync(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  const which = nearest === resolve(folder) ? "this" : nearest;
  if (!isFolder(nearest)) throw new InputError(`${which} is a file, not a folder. ${ADVICE}`, { file: folder });
  try {
    rmdirSync(mkdtempSync(join(nearest, `.writing-${process.pid}-`)));
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    const cause =
      { ENOSPC: "the disk is full", EROFS: "the disk is read-only" }[code] ?? "there is no permission to write";
    throw new InputError(
      `the results cannot be written, because ${cause} in ${which === "this" ? "this folder" : which}. ${ADVICE}`,
      { file: folder },
    );
  }
}

/** Refuses a folder that cannot be written or has another command's results, and clears away what a killed run left. */
export function checkFolder(folder: string, command: string): void {
  checkWritable(folder);
  try {
    if (!isFolder(folder)) return;
    clearUnfinished(folder);
    const present = Manifest.commandsIn(folder).filter((name) => name !== SCRIPTS);
    // The first release let commands share a folder, and each of those may go on writing there.
    if (command !== SCRIPTS && present.length > 0 && !present.includes(command)) {
      const problem = `this folder has the results of "tbplan ${present[0]}", and those of "${command}" would mix with them.`;
      throw new InputError(`${problem} ${ADVICE}`, { file: folder });
    }
  } catch (error) {
    throw diskError(error, folder, ADVICE);
  }
}

/**
 * Replaces a command's results in a folder: all of them or, if anything fails, none. Only files that the command wrote,
 * and that are unchanged since, are replaced or cleared away.
 */
export function writeResults(
  folder: string,
  command: string,
  files: Map<string, Content>,
  inputs: ReadonlySet<string>,
): void {
  checkFolder(folder, command);
  try {
    mkdirSync(folder, { recursive: true });
    staged(folder, (staging) => {
      for (const [name, content] of files) write(join(staging, name), content);
      const hashes = new Map([...files.keys()].map((name) => [name, hashOf(join(staging, name))]));
      const earlier = replaceable(folder, command, hashes, inputs);
      write(join(staging, manifestOf(command)), Manifest.text(hashes));
      swap(folder, staging, earlier, [...files.keys()], manifestOf(command));
    });
  } catch (error) {
    throw diskError(error, folder, ADVICE);
  }
}

/** The same for every path to one file, through links or in another letter case. */
function identityOf(path: string): string | undefined {
  const entry = statSync(path, { bigint: true, throwIfNoEntry: false });
  return entry?.ino ? `${entry.dev} ${entry.ino}` : undefined;
}

/** The earlier results that make way for the new ones. Anything else in their way is refused. */
function replaceable(
  folder: string,
  command: string,
  fresh: Map<string, string>,
  inputs: ReadonlySet<string>,
): string[] {
  const manifest = new Manifest(join(folder, manifestOf(command)));
  const sharers = Manifest.commandsIn(folder).map((other) => new Manifest(join(folder, manifestOf(other))));
  const read = new Set([...inputs].flatMap((path) => identityOf(path) ?? []));
  const obstacle = (name: string): string | undefined => {
    const path = join(folder, name);
    const entry = entryAt(path);
    if (!entry?.isFile()) return entry?.isDirectory() ? "folder" : "link";
    if (read.has(identityOf(path) ?? "")) return "input";
    if ([manifest, ...sharers].some((list) => list.vouchesFor(folder, name))) return undefined;
    if (fresh.get(name) === hashOf(path)) return undefined;
    if (manifest.names.includes(name)) return "file, which has been changed since tbplan wrote it";
    const isSigned = name.endsWith(".yaml") && readFileSync(path, "utf8").startsWith(SIGNATURE);
    return isSigned ? undefined : "file, which tbplan did not write";
  };
  return [...new Set([...fresh.keys(), ...manifest.names])].filter((name) => {
    if (!entryAt(join(folder, name))) return false;
    const found = obstacle(name);
    if (found && fresh.has(name)) {
      const advice = "Nothing was changed; move it away, or choose another folder with --out.";
      throw new InputError(`a result would overwrite this ${found}. ${advice}`, { file: join(folder, name) });
    }
    return !found;
  });
}

function write(path: string, content: Content): void {
  const handle = openSync(path, "w");
  try {
    for (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content)
      writeFileSync(handle, piece);
  } finally {
    closeSync(handle);
  }
}
