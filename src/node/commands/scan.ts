import type { English } from "../../language/english.js";
import type { Text } from "../../language/messages.js";
import { distinct } from "../../language/messages.js";
import { scanReport } from "../../report/pages/scan/page.js";
import type { Scenario } from "../../scenario/scenario.js";
import { variationNotes } from "../../study/checks/settings.js";
import type { SolvedPoint } from "../../uncertainty/scan.js";
import { type ScanResult, ScanRunner, scanJob, scanResult } from "../../uncertainty/scan.js";
import { deliver } from "../deliver.js";
import { Disk } from "../disk.js";
import { computeShard, type ParallelOptions, type Shard, type ShardResult, withAllParts } from "../parts.js";
import type { Work } from "../pool.js";
import { lineUpFrom } from "../solve-study.js";

export interface ScanOptions extends ParallelOptions {
  /** The values of one or two settings, named as `set` names them. */
  vary: Record<string, number[]>;
}

/** Solves a scenario again over a range of one or two parameters or limits. */
export async function scan(path: string, options: ScanOptions): Promise<English<ScanResult>> {
  const { work, disk, scenario } = prepareScan(path, options);
  return withAllParts(work, options, (parts) => {
    const found = scanResult(scenario, options.vary, parts);
    const profiles = parts.flat().flatMap(({ profile }) => profile ?? []);
    const warnings = distinct([...found.warnings, ...notesOn(scenario, disk, options)]);
    const result = { ...found, warnings };
    return deliver(result, options, {
      command: "scan",
      disk,
      report: () => scanReport(scenario, result, profiles),
    });
  });
}

function notesOn(scenario: Scenario, disk: Disk, options: ScanOptions): Text[] {
  const notes = scenario.system.burden ? lineUpFrom(disk, [scenario], options).notes : disk.settingNotes;
  return [...notes, ...variationNotes(scenario, options.vary, options.set)];
}

/** Computes one share of the points into `out`, for `scan` with `merge` to put together. */
export async function scanShard(
  path: string,
  shard: Shard,
  options: ScanOptions & { out: string },
): Promise<ShardResult> {
  return computeShard(prepareScan(path, options).work, shard, options);
}

/** @internal */
export function prepareScan(
  path: string,
  options: ScanOptions,
): { work: Work<SolvedPoint[]>; disk: Disk; scenario: Scenario } {
  const disk = new Disk();
  const scenario = disk.scenario(path, options.set);
  const job = scanJob(scenario, options.vary);
  return { work: { job, runner: new ScanRunner(job), long: job.parts > 10 }, disk, scenario };
}
