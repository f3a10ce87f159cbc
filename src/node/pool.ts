import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { InputError } from "../input/error.js";
import type { Job } from "../uncertainty/job.js";
import { type CommandOptions, checkpoint } from "./deliver.js";
import { packageFile } from "./disk.js";

export interface Work<Part> {
  job: Job;
  /** Computes a part on this thread. */
  runner: { part(index: number): Part };
  /** Whether the work repays the fraction of a second that a thread takes to start. */
  long: boolean;
}

/** Computes the given parts, in any order, and hands each on as it is finished. */
export async function computeParts<Part>(
  { job, runner, long }: Work<Part>,
  indices: number[],
  options: CommandOptions & { threads?: number },
  finished: (index: number, part: Part) => void,
): Promise<void> {
  const threads = Math.min(indices.length, options.threads ?? (long ? availableParallelism() : 1));
  const pending = indices.toReversed();
  let done = 0;
  const drain = async (compute: (index: number) => Part | Promise<Part>): Promise<void> => {
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      finished(index, await compute(index));
      options.onProgress?.(++done, indices.length);
      await checkpoint(options);
    }
  };
  if (threads <= 1) return drain((index) => runner.part(index));

  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: pathToFileURL(packageFile("dist", "thread.js")).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: job,
    concurrentTasksPerWorker: 2,
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  const stop = (): Promise<void> => pool.destroy();
  options.signal?.addEventListener("abort", stop);
  try {
    // Two parts for each thread, so that none waits while its last one is being saved.
    await Promise.all(Array.from({ length: 2 * threads }, () => drain((index) => pool.run(index))));
  } catch (error) {
    options.signal?.throwIfAborted();
    throw (error as Error).cause === "input" ? new InputError((error as Error).message) : error;
  } finally {
    options.signal?.removeEventListener("abort", stop);
    await stop();
  }
}
