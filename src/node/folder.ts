import {
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "../input/error.js";
import { diskError, isFolder } from "./disk.js";

export type Content = string | Uint8Array | Iterable<string>;

/** Lists what a command last wrote to a folder, so that its next run can clear away what it no longer makes. */
const manifestOf = (command: string): string => `.tbplan-${command}`;

/**
 * Replaces a command's results in a folder: all of them or, if anything fails, none. Everything is written aside
 * first, and other files in the folder stay as they are.
 */
export function writeResults(
  folder: string,
  command: string,
  files: Map<string, Content>,
  inputs: ReadonlySet<string>,
): void {
  const isInput = (name: string): boolean => inputs.has(resolve(folder, name));
  const blocked = [...files.keys()].find((name) => isInput(name) || isFolder(join(folder, name)));
  if (blocked)
    throw new InputError(
      `a result would overwrite this ${isInput(blocked) ? "input" : "folder"}. Choose another folder with --out.`,
      { file: join(folder, blocked) },
    );

  const manifest = manifestOf(command);
  const names = [...files.keys(), manifest];
  const moves: [from: string, to: string][] = [];
  const move = (from: string, to: string): void => {
    renameSync(from, to);
    moves.push([from, to]);
  };
  let staging: string | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    staging = mkdtempSync(join(folder, ".writing-"));
    for (const [name, content] of [...files, [manifest, [...files.keys()].join("\n")] as const])
      write(join(staging, name), content);
    const earlier = existsSync(join(folder, manifest)) ? readFileSync(join(folder, manifest), "utf8").split("\n") : [];
    for (const name of new Set([...earlier, ...names])) {
      const path = join(folder, name);
      if (name === basename(name) && existsSync(path) && !isFolder(path) && !isInput(name))
        move(path, join(staging, `earlier ${name}`));
    }
    for (const name of names) move(join(staging, name), join(folder, name));
  } catch (error) {
    for (const [from, to] of moves.reverse()) renameSync(to, from);
    if (staging) rmSync(staging, { recursive: true, force: true });
    throw diskError(error, folder, "Nothing was changed; choose another folder with --out.");
  }
  rmSync(staging, { recursive: true, force: true });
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
