import { parentPort } from "node:worker_threads";
import { r0InFormulas } from "../analysis/r0/in-formulas.js";
import { type ChainJob, ChainRunner } from "../estimate/posterior/job.js";
import { InputError } from "../input/error.js";
import { Memo } from "../input/memo.js";
import { deriveR0With } from "../model/reproduction-number.js";
import { scenarioOf } from "../scenario/files/document.js";
import type { Scenario } from "../scenario/scenario.js";
import type { ScenarioDocument } from "../scenario/schema/scenario.js";
import { prepareForDraws } from "../uncertainty/draws/held-plan.js";
import { type DrawJob, DrawRunner } from "../uncertainty/draws/simulate.js";
import type { Job } from "../uncertainty/job.js";
import { type PlanJob, studyPlan } from "../uncertainty/plan-job.js";
import { type ScanJob, ScanRunner } from "../uncertainty/scan.js";
import type { Answer, Order } from "./pool.js";

deriveR0With(r0InFormulas);

type AnyJob = DrawJob | ScanJob | PlanJob | ChainJob;
type Runner = { part(task: never): unknown; whenIdle?(): void };

/** The scenarios of a study's plans serve again for its draws, with all that was compiled for them. */
const KEPT = 8;
const scenarios = new Memo<Scenario>(KEPT);
const built = (document: ScenarioDocument): Scenario => scenarios.get(document, () => scenarioOf(document));

function runnerOf(job: AnyJob): Runner {
  if (job.kind === "draws") return new DrawRunner(job, job.documents.map(built));
  if (job.kind === "scan") return new ScanRunner(job);
  if (job.kind === "chains") return new ChainRunner(job);
  return {
    part: (index: number) => studyPlan(built(job.documents[index]), job.checks[index]),
    whenIdle() {
      if (!(job as Job).leadsToDraws || job.documents.length > KEPT) return;
      for (const document of job.documents) prepareForDraws(built(document));
    },
  };
}

let runner: Runner;
const answer = (message: Answer): void => parentPort?.postMessage(message);

parentPort?.on("message", (order: Order) => {
  try {
    if ("job" in order) runner = runnerOf(order.job as AnyJob);
    else {
      const { tasks, taken } = order;
      for (let index = Atomics.add(taken, 0, 1); index < tasks.length; index = Atomics.add(taken, 0, 1))
        answer({ index, part: runner.part(tasks[index] as never) });
      runner.whenIdle?.();
    }
  } catch (error) {
    answer({ error: error as Error, isInput: error instanceof InputError });
  }
});
