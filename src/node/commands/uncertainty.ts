import { isSound } from "../../control/plan.js";
import { departuresFromFit } from "../../estimate/fitted/record.js";
import { InputError } from "../../input/error.js";
import { LIMITS } from "../../input/limits.js";
import type { English } from "../../language/english.js";
import type { Text } from "../../language/messages.js";
import { distinct, message, worded } from "../../language/messages.js";
import { drawFiles } from "../../report/pages/uncertainty/files.js";
import { uncertaintyReport } from "../../report/pages/uncertainty/page.js";
import { documentOf } from "../../scenario/files/document.js";
import { hasOptimisedControls, type Scenario } from "../../scenario/scenario.js";
import { readSamples } from "../../scenario/tables/samples.js";
import { Draws, nothingUncertain, uncertainParameters } from "../../uncertainty/draws/draws.js";
import { jointOf } from "../../uncertainty/draws/joint.js";
import { Sample } from "../../uncertainty/draws/sample.js";
import { Columns, type DrawJob, type DrawPart, DrawRunner } from "../../uncertainty/draws/simulate.js";
import { drawnSettings, drawWarnings } from "../../uncertainty/draws/warnings.js";
import { partSize } from "../../uncertainty/job.js";
import type { UncertaintyResult } from "../../uncertainty/result.js";
import { statedGroups } from "../../uncertainty/results/inputs.js";
import { summarise } from "../../uncertainty/results/summarise.js";
import { deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";
import { computeShard, type ParallelOptions, type Shard, type ShardResult, withAllParts } from "../parts.js";
import type { Work } from "../pool.js";
import { solveStudy } from "../solve-study.js";

export interface UncertaintyOptions extends ParallelOptions {
  /** 1,000 by default. */
  draws?: number;
  seed?: number;
  combinations?: boolean;
  /** Also optimise again for every draw. */
  reoptimise?: boolean;
}

/** Draws × strategies × numbers in a row: 8 bytes each. */
const MAX_NUMBERS = 1e8;

/** The decision among scenarios under the uncertainty that they state. */
export async function uncertainty(
  paths: readonly string[],
  options: UncertaintyOptions = {},
): Promise<English<UncertaintyResult>> {
  const { work, disk, scenarios, threshold, excluded, notes } = await prepareDraws(paths, options);
  return withAllParts(work, options, async (parts) => {
    const sample = new Sample(work.job, work.runner, parts);
    if (sample.kept.length < 2)
      throw new InputError(
        `${sample.failures.length} of ${work.job.draws} draws failed, so nothing can be said. Narrow the distributions. The first: ${worded(sample.failures[0].message)}`,
      );
    const found = summarise(sample, scenarios, threshold);
    const result = {
      ...found,
      excluded,
      warnings: [
        ...excluded.map(({ name, reason }) => message("draws.excluded", { name, reason })),
        ...distinct(notes),
        ...found.warnings,
      ],
    };
    return deliver(result, options, {
      command: "uncertainty",
      disk,
      report: () => uncertaintyReport(result, sample, scenarios),
      files: (report) => [...tableFiles(report), ...Object.entries(drawFiles(sample, scenarios))],
    });
  });
}

/** Computes one share of the draws into `out`, for `uncertainty` with `merge` to put together. */
export async function uncertaintyShard(
  paths: readonly string[],
  shard: Shard,
  options: UncertaintyOptions & { out: string },
): Promise<ShardResult> {
  return computeShard((await prepareDraws(paths, options)).work, shard, options);
}

interface Prepared extends Pick<UncertaintyResult, "threshold" | "excluded"> {
  work: Work<DrawPart> & { job: DrawJob; runner: DrawRunner };
  disk: Disk;
  notes: Text[];
  scenarios: Scenario[];
}

/** @internal Checks the input, and solves each plan at the stated values. */
export async function prepareDraws(paths: readonly string[], options: UncertaintyOptions): Promise<Prepared> {
  const { draws = 1000, seed = 1, reoptimise = false } = options;
  if (!Number.isInteger(draws) || draws < 2 || draws > LIMITS.draws)
    throw new InputError(`the number of draws must be from 2 to the limit of ${LIMITS.draws}, not ${draws}.`);
  const disk = new Disk();
  const given = disk.scenarios(paths, options.set);
  const read: Parameters<typeof jointOf>[1] = (source) => readSamples(source, disk);
  if (!jointOf(given, read) && uncertainParameters(given).length === 0) throw nothingUncertain(given[0]);
  const { scenarios: all, result } = await solveStudy(disk, given, { ...options, onProgress: undefined });
  if (!isSound(result.scenarios[0]))
    throw new InputError(`the status quo cannot be simulated: ${worded(result.scenarios[0].message ?? "")}`);
  const excluded = result.scenarios.flatMap((plan) => {
    const reason = isSound(plan)
      ? result.unranked.find(({ name }) => name === plan.name)?.reason
      : message("draws.unsound", { status: message("status", { status: plan.status }) });
    return reason ? [{ name: plan.name, reason, unsound: !isSound(plan) }] : [];
  });
  const kept = [...all.keys()].filter((i) => !excluded.some(({ name }) => name === all[i].name));
  const scenarios = kept.map((i) => all[i]);
  const joint = jointOf(scenarios, read);
  if (!joint && uncertainParameters(scenarios).length === 0)
    throw new InputError(
      `only scenarios that are left out state any uncertainty: "${excluded[0].name}", because ${worded(excluded[0].reason)}.`,
    );

  const size = partSize(draws, reoptimise ? 25 : 250);
  const plans = kept.map((i) => result.scenarios[i].controls);
  const job: DrawJob = {
    kind: "draws",
    documents: scenarios.map(documentOf),
    plans,
    draws,
    seed,
    joint,
    priced: scenarios.findIndex(({ economics }) => economics?.threshold === result.threshold),
    reoptimise,
    partSize: size,
    parts: Math.ceil(draws / size),
  };
  const { width } = new Columns(uncertainParameters(scenarios, joint).length, scenarios, reoptimise);
  const most = Math.floor(MAX_NUMBERS / width);
  if (draws > most)
    throw new InputError(
      `for ${scenarios.length} strategies the limit is ${most} draws. Use fewer draws or fewer strategies.`,
    );
  const runner = new DrawRunner(job, scenarios, new Draws(scenarios, draws, seed, joint).check());
  statedGroups(runner.draws);
  const notes = [
    ...result.notes,
    ...result.comparison.flatMap(({ name, sameAs }) =>
      sameAs ? message("draws.samePlan", { name, other: sameAs }) : [],
    ),
    ...departuresFromFit(scenarios[0]),
    ...drawWarnings(runner),
    ...drawnSettings(runner.draws, Object.keys(options.set ?? {})),
  ];
  const effort =
    draws *
    Math.ceil(scenarios[0].initial.length / 10) *
    (scenarios.length + (reoptimise ? 30 * scenarios.filter(hasOptimisedControls).length : 0));
  return {
    work: { job, runner, long: effort > 20_000 },
    disk,
    scenarios,
    threshold: result.threshold,
    excluded,
    notes,
  };
}
