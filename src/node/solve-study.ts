import { availableParallelism } from "node:os";
import type { Text } from "../language/messages.js";
import { hasOptimisedControls, type Scenario } from "../scenario/scenario.js";
import { changedBaseNote } from "../study/checks/fairness.js";
import { type LineUp, lineUp, withNotes } from "../study/line-up.js";
import { conclude, type Study, type StudyPlan } from "../study/study.js";
import { Draws } from "../uncertainty/draws/draws.js";
import { jointOf } from "../uncertainty/draws/joint.js";
import { drawnSettings } from "../uncertainty/draws/warnings.js";
import { checksOf, PlanRunner, planJob } from "../uncertainty/plan-job.js";
import { isRobust } from "../uncertainty/robust.js";
import type { CommandOptions } from "./deliver.js";
import type { Disk } from "./disk.js";
import { computeParts } from "./pool.js";

type StudyOptions = CommandOptions & { combinations?: boolean; threads?: number };

/** The notes that only the files and the settings can give, which a scenario as plain data has lost. */
interface FromFiles {
  fileNotes: Text[];
}

/** Lines up scenarios that `disk` has read. */
export function lineUpFrom(disk: Disk, given: Scenario[], { combinations, set }: StudyOptions): LineUp & FromFiles {
  const lined = lineUp(given, combinations);
  const { madeFrom, statusQuo } = lined;
  const base = madeFrom && disk.statusQuoUnder(madeFrom, set);
  const changed = base ? changedBaseNote(madeFrom, statusQuo, base) : [];
  const fileNotes = [
    ...given.flatMap(({ system }) => system.source.notes),
    ...changed,
    ...disk.settingNotes,
    ...given.filter(isRobust).flatMap((scenario) => overruledByDraws(scenario, Object.keys(set ?? {}))),
  ];
  return { ...withNotes(lined, fileNotes), fileNotes };
}

const overruledByDraws = (scenario: Scenario, settings: string[]): Text[] =>
  settings.length > 0 ? drawnSettings(new Draws([scenario], 2, 1, jointOf([scenario])), settings) : [];

/** With `horizon`, the plans are for a report, and get all their checks. Without it they are for draws. */
export async function solveStudy(
  disk: Disk,
  given: Scenario[],
  options: StudyOptions & { horizon?: boolean },
): Promise<Study & FromFiles> {
  const lined = lineUpFrom(disk, given, options);
  const { scenarios } = lined;
  const checks = checksOf(scenarios, given).map((all) => (options.horizon ? all : { explore: all.explore }));
  const job = { ...planJob(scenarios, checks), leadsToDraws: !options.horizon };
  const plans: StudyPlan[] = [];
  let done = 0;
  const runner = new PlanRunner(job, scenarios, ({ name }, sweeps) =>
    options.onProgress?.(done, scenarios.length, `"${name}", sweep ${sweeps}`),
  );
  const threads = threadsFor(scenarios, options.threads);
  await computeParts(
    { job, runner, long: threads > 1 },
    // The slow plans come first, so that the threads end together.
    [...scenarios.keys()].sort((a, b) => freeControls(scenarios[b]) - freeControls(scenarios[a])),
    { ...options, threads },
    (index, plan) => {
      plans[index] = plan;
      done++;
    },
  );
  return { ...conclude(lined, plans), fileNotes: lined.fileNotes };
}

const freeControls = ({ controls }: Scenario): number => controls.filter(({ schedule }) => !schedule).length;

/** Threads hold no more states than this among them, which takes about 3 GB. */
const STATES_AT_ONCE = 40_000;

/** A thread takes a fraction of a second to start, and has to build each of its scenarios again. */
function threadsFor(scenarios: Scenario[], allowed = availableParallelism()): number {
  const optimised = scenarios.filter(hasOptimisedControls);
  const large = optimised.filter(({ initial, system }) => initial.length >= 200 || system.source.data.robust);
  if (large.length < 2 && optimised.length <= 30) return 1;
  const states = Math.max(...optimised.map(({ initial }) => initial.length));
  return Math.max(1, Math.min(allowed, Math.floor(STATES_AT_ONCE / states)));
}
