import type { Scenario } from "../../scenario/scenario.js";
import { type ScanPoint, type ScanResult, ScanRunner, scanJob, scanResult } from "../../uncertainty/scan.js";
import { deliver } from "../deliver.js";
import { Disk } from "../disk.js";
import { computeShard, type ParallelOptions, type Shard, type ShardResult, withAllParts } from "../parts.js";
import type { Work } from "../pool.js";

export interface ScanOptions extends ParallelOptions {
  /** The values of one or two settings, named as `set` names them. */
  vary: Record<string, number[]>;
}

/** Solves a scenario again over a range of one or two parameters or limits. */
export async function scan(path: string, options: ScanOptions): Promise<ScanResult> {
  const { work, disk, scenario } = prepareScan(path, options);
  return withAllParts(work, options, (parts) => {
    const result = scanResult(scenario, options.vary, parts);
    return deliver(result, options, {
      command: "scan",
      disk,
      report: async () => (await import("../../report/pages/scan.js")).scanReport(scenario, result),
    });
  });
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
): { work: Work<ScanPoint[]>; disk: Disk; scenario: Scenario } {
  const disk = new Disk();
  const scenario = disk.scenario(path, options.set);
  const job = scanJob(scenario, options.vary);
  return { work: { job, runner: new ScanRunner(job), long: job.parts > 10 }, disk, scenario };
}
