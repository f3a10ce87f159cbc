import { readFitData, type Series } from "../../estimate/data.js";
import { bestFit, WORK_BUDGET } from "../../estimate/fit/best-fit.js";
import { calibrate, type FitSettings } from "../../estimate/fit/calibrate.js";
import { unknownsOf } from "../../estimate/fit/unknowns.js";
import { unusedUncertainty } from "../../estimate/fit/unused-uncertainty.js";
import { Restart } from "../../estimate/fitted/restart.js";
import { MAX_SAMPLES, mostRows, restartSamples, SAMPLES_FILE } from "../../estimate/fitted/samples.js";
import { fittedScenario } from "../../estimate/fitted/scenario.js";
import { CHAINS, type Chain } from "../../estimate/posterior/chain.js";
import { ChainRunner, chainJob } from "../../estimate/posterior/job.js";
import { type Posterior, samplePosterior } from "../../estimate/posterior/sample.js";
import { describePosterior, thinned } from "../../estimate/posterior/summarise.js";
import type { FitResult } from "../../estimate/result.js";
import { InputError } from "../../input/error.js";
import type { English } from "../../language/english.js";
import { message } from "../../language/messages.js";
import { fitReport } from "../../report/pages/fit/page.js";
import { toCsv } from "../../report/tables.js";
import { scenarioYaml } from "../../scenario/files/document.js";
import { settingsAmong } from "../../study/checks/settings.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";
import type { Content } from "../folder.js";
import { withPool } from "../pool.js";

export interface FitOptions extends CommandOptions, FitSettings {
  /** Draws this many times from the posterior. */
  samples?: number;
  /** For the chains: by default one for each core, or a single one for short work. */
  threads?: number;
}

/** Calibrates a scenario's `fit`. With `out` it also writes fitted.yaml, for other scenarios to extend. */
export async function fit(path: string, options: FitOptions = {}): Promise<English<FitResult>> {
  const { samples, seed = 1 } = options;
  const disk = new Disk();
  const scenario = disk.scenario(path, options.set);
  const { series, notes, accounts } = readFitData(scenario, disk.bytes);
  for (const account of accounts) disk.accounts.add(account);
  const restart = new Restart(scenario, series, options.at);
  const { found, posterior } =
    samples === undefined
      ? { found: calibrate(scenario, series, options), posterior: undefined }
      : await withPosterior(restart, series, { ...options, samples, seed });

  const rows = posterior && found.sampling?.mixed ? thinned(posterior, found.sampling.samples) : undefined;
  const next = fittedScenario(restart, found);
  const start = restartSamples(restart, next.fitted, found, seed, rows);
  const result = {
    ...found,
    warnings: [
      ...found.warnings,
      ...unusedUncertainty(scenario, series, found),
      ...scenario.system.source.notes,
      ...disk.settingNotes,
      ...settingsAmong(scenario, Object.keys(options.set ?? {}), Object.keys(found.parameters)).map((name) =>
        message("fit.setButFitted", { name }),
      ),
      ...notes,
      ...next.notes,
      ...start.notes,
    ],
  };
  return deliver(result, options, {
    command: "fit",
    disk,
    report: () => fitReport(scenario, series, result, posterior),
    files: (report) => {
      const yaml = `# Written by tbplan fit. Extend it; fitting again replaces it.\n${scenarioYaml(start.scenario, disk)}`;
      const files: [string, Content][] = [...tableFiles(report), ["fitted.yaml", yaml]];
      if (start.table) files.push([SAMPLES_FILE, toCsv(start.table)]);
      if (posterior) {
        const draws = posterior.chains.flatMap((chain, c) => chain.map((point, i) => [c + 1, i + 1, ...point]));
        files.push([
          "chains.csv",
          toCsv({ columns: [".chain", ".iteration", ...Object.keys(result.parameters)], rows: draws }),
        ]);
      }
      return files;
    },
  });
}

async function withPosterior(
  restart: Restart,
  series: Series[],
  options: FitOptions & { samples: number; seed: number },
): Promise<{ found: FitResult; posterior: Posterior }> {
  const { scenario } = restart;
  const { samples, seed } = options;
  const unknowns = unknownsOf(scenario);
  const most = Math.min(MAX_SAMPLES, mostRows(restart, unknowns.names.length));
  if (!Number.isInteger(samples) || samples < 2 || samples > most)
    throw new InputError(
      `the number of samples must be from 2 to the limit of ${most} for this model, not ${samples}.`,
    );

  const best = bestFit(scenario, series, unknowns, options);
  const job = chainJob(scenario, series, best);
  const runner = new ChainRunner(job, scenario);
  const long = runner.target.likelihood.predictor.work * CHAINS * Math.max(1000, samples / 2) > WORK_BUDGET / 20;
  const posterior = await withPool({ job, runner, long }, CHAINS, options, (compute) =>
    samplePosterior(best, runner.target, { samples, seed }, async (rounds, done, activity) => {
      const chains: Chain[] = [];
      options.onProgress?.(done, 1, activity);
      await compute(rounds, (round, chain) => {
        chains[rounds.indexOf(round)] = chain;
      });
      return chains;
    }),
  );
  return { found: describePosterior(series, best, restart, posterior, { samples, seed }), posterior };
}
