// New results are written in a hidden folder and then swapped in. Wherever that is cut short, by an error or by a
// kill, the hidden folder holds what is needed to go back.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { entryAt, Manifest } from "./manifest.js";
import { rename } from "./rename.js";

const EARLIER = "earlier ";

/** A process id can be used again, so a folder older than this is left over whoever has that id now. */
const LONGEST_WRITE_MS = 600_000;

/** Calls `write` with a hidden folder inside `folder`, and afterwards undoes what it left unfinished. */
export function staged(folder: string, write: (staging: string) => void): void {
  const staging = mkdtempSync(join(folder, `.writing-${process.pid}-`));
  try {
    write(staging);
  } finally {
    settle(folder, staging);
  }
}

/** Moves `earlier` out and `fresh` in. The move of the manifest, which comes last, makes it final. */
export function swap(folder: string, staging: string, earlier: string[], fresh: string[], manifest: string): void {
  for (const name of earlier) rename(join(folder, name), join(staging, EARLIER + name));
  for (const name of [...fresh, manifest]) rename(join(staging, name), join(folder, name));
}

function settle(folder: string, staging: string): void {
  const names = readdirSync(staging);
  const unmoved = names.find((name) => name.startsWith(".tbplan-"));
  if (unmoved) {
    const manifest = new Manifest(join(staging, unmoved));
    const movedIn = manifest.names.filter((name) => !names.includes(name) && manifest.vouchesFor(folder, name));
    // Back where they came from, so that this can itself be cut short.
    for (const name of movedIn) rename(join(folder, name), join(staging, name));
    for (const name of names.filter((name) => name.startsWith(EARLIER))) {
      const path = join(folder, name.slice(EARLIER.length));
      if (!entryAt(path)) rename(join(staging, name), path);
    }
    rmSync(join(staging, unmoved));
  }
  rmSync(staging, { recursive: true, force: true });
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Clears away what stopped or killed runs left in a folder, and puts back the results that they were replacing. */
export function clearUnfinished(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [matched, pid] = /^\.writing-(?:(\d+)-)?[a-zA-Z\d]{6}$/.exec(name) ?? [];
      const staging = join(folder, name);
      const entry = matched ? entryAt(staging) : undefined;
      if (!entry?.isDirectory()) continue;
      const isAnothers = pid && Number(pid) !== process.pid && isAlive(Number(pid));
      if (!isAnothers || Date.now() - entry.mtimeMs > LONGEST_WRITE_MS) settle(folder, staging);
    }
  } catch (error) {
    // The folder is missing or read-only, or another run is clearing it; a later write says what is wrong.
    if (!(error as NodeJS.ErrnoException).code) throw error;
  }
}
