// This thread computes beside its helpers. Each takes the next task from a shared counter, so none waits for another.
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { InputError } from "../input/error.js";
import type { Job } from "../uncertainty/job.js";
import { type CommandOptions, checkpoint } from "./deliver.js";
import { packageFile } from "./disk.js";

/** A task is the index of a part, unless the parts go on from one another. */
export interface Work<Part, Task = number> {
  job: Job;
  /** Computes a part on this thread. */
  runner: { part(task: Task): Part };
  /** Whether the work repays the fraction of a second that a thread takes to start. */
  long: boolean;
}

/** What a helper is sent: a job, and then any number of batches of its tasks. `taken` counts the tasks that have been begun. */
export type Order = { job: Job } | { tasks: unknown[]; taken: Int32Array };
/** An error loses its class on the way between threads. */
export type Answer = { index: number; part: unknown } | { error: Error; isInput: boolean };

type PoolOptions = CommandOptions & { threads?: number };

/** Computes the tasks, in any order, and hands each part on as it is finished. */
export type Compute<Part, Task> = (tasks: Task[], finished: (task: Task, part: Part) => void) => Promise<void>;

/** A helper waits this long for another job, such as the draws that follow a study's plans, with its scenarios built. */
const IDLE_MS = 10_000;
const idle = new Map<Worker, NodeJS.Timeout>();

function hire(): Worker {
  const [[worker, timer] = []] = idle;
  // A file cannot be run with flags such as --input-type, and the error of an idle helper is nobody's.
  if (!worker) return new Worker(packageFile("dist", "thread.js"), { execArgv: [] }).on("error", () => {});
  clearTimeout(timer);
  idle.delete(worker);
  worker.ref();
  return worker;
}

function release(worker: Worker): void {
  const dismiss = (): void => {
    idle.delete(worker);
    worker.terminate();
  };
  worker.unref();
  idle.set(worker, setTimeout(dismiss, IDLE_MS).unref());
}

/** Keeps threads for as long as `use` needs them. It gives them at most `batch` tasks at a time. */
export async function withPool<Part, Task, Result>(
  { job, runner, long }: Work<Part, Task>,
  batch: number,
  options: PoolOptions,
  use: (compute: Compute<Part, Task>) => Promise<Result>,
): Promise<Result> {
  const threads = Math.min(batch, options.threads ?? (long ? availableParallelism() : 1));
  const helpers = Array.from({ length: threads - 1 }, hire);
  const answers: Answer[] = [];
  const haveAnswered = new Set<Worker>();
  let wake = (): void => {};
  const stopListening = helpers.map((helper) => {
    const receive = (answer: Answer): void => {
      answers.push(answer);
      haveAnswered.add(helper);
      wake();
    };
    const fail = (error: Error): void => receive({ error, isInput: false });
    helper
      .on("message", receive)
      .on("error", fail)
      .postMessage({ job } satisfies Order);
    return () => helper.off("message", receive).off("error", fail);
  });
  const onAbort = (): void => wake();
  options.signal?.addEventListener("abort", onAbort);

  const compute: Compute<Part, Task> = async (tasks, finished) => {
    const taken = new Int32Array(new SharedArrayBuffer(4));
    for (const helper of helpers) helper.postMessage({ tasks, taken } satisfies Order);
    for (let left = tasks.length; left > 0; ) {
      const index = Atomics.add(taken, 0, 1);
      if (index < tasks.length) answers.push({ index, part: runner.part(tasks[index]) });
      else if (answers.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      for (const answer of answers.splice(0)) {
        if ("error" in answer) throw answer.isInput ? new InputError(answer.error.message) : answer.error;
        finished(tasks[answer.index], answer.part as Part);
        left--;
      }
      await checkpoint(options);
    }
  };
  try {
    return await use(compute);
  } catch (error) {
    haveAnswered.clear();
    throw error;
  } finally {
    options.signal?.removeEventListener("abort", onAbort);
    for (const stop of stopListening) stop();
    // One that has not answered may still be preparing for a job that is over.
    await Promise.all(helpers.map((helper) => (haveAnswered.has(helper) ? release(helper) : helper.terminate())));
  }
}

/** Computes the given parts, in any order, and hands each on as it is finished. */
export function computeParts<Part>(
  work: Work<Part>,
  indices: number[],
  options: PoolOptions,
  finished: (index: number, part: Part) => void,
): Promise<void> {
  let done = 0;
  return withPool(work, indices.length, options, (compute) =>
    compute(indices, (index, part) => {
      finished(index, part);
      options.onProgress?.(++done, indices.length);
    }),
  );
}
