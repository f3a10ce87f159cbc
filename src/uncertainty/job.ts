import type { ScenarioDocument } from "../scenario/schema/scenario.js";

/**
 * Work that is cut into parts. A job is plain data, so any thread or machine can take any part, and
 * the cut depends on the job alone, so the results do not depend on who computed what.
 */
export interface Job {
  kind: "draws" | "scan" | "plans" | "chains";
  documents: ScenarioDocument[];
  parts: number;
  /** Whether draws of the same documents follow, for which a thread that has no part left can prepare. */
  leadsToDraws?: boolean;
}

/** Enough parts to share out evenly and to lose little in an interruption. */
export function partSize(count: number, usual: number): number {
  return Math.min(Math.ceil(count / 64), Math.max(usual, Math.ceil(count / 500)));
}
