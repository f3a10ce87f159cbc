import { renameSync } from "node:fs";

/** On Windows a virus scanner or an indexer holds a new file for a moment, and a rename then fails with one of these. */
const PASSING = ["EPERM", "EACCES", "EBUSY"];
/** About two seconds in all. */
const WAITS_MS = [10, 20, 40, 80, 150, 300, 500, 900];

/** Renames a file, and tries again if the fault may pass. */
export function rename(from: string, to: string, attempt = renameSync): void {
  for (const wait of WAITS_MS) {
    try {
      attempt(from, to);
      return;
    } catch (error) {
      if (!PASSING.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
  attempt(from, to);
}
