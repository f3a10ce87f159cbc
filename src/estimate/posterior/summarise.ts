import type { Scenario } from "../../scenario/scenario.js";
import { type Interval, intervalOf, quantileOfSorted } from "../../statistics/summary.js";
import { few, figure } from "../../study/words.js";
import type { BestFit } from "../best-fit.js";
import { describeFit, straightEstimates } from "../calibrate.js";
import type { Series } from "../data.js";
import type { Handover } from "../handover.js";
import { type Measured, Predictor } from "../predict.js";
import type { FitResult } from "../result.js";
import { CHAINS } from "./chain.js";
import { AIM, type Posterior, USABLE } from "./sample.js";

/** Bands need fewer draws than decisions do. */
const BAND_DRAWS = 600;

/** `count` draws, evenly spaced along the chains, one chain after another. */
export function thinned({ chains }: Posterior, count: number): number[][] {
  const all = chains.flat();
  return Array.from(
    { length: Math.min(count, all.length) },
    (_, i) => all[Math.floor(((i + 0.5) * all.length) / Math.min(count, all.length))],
  );
}

/** The posterior of each series at each of its times. */
export function bandsOf(
  scenario: Scenario,
  names: string[],
  series: Measured[],
  posterior: Posterior,
): Record<keyof Interval, number[]>[] | undefined {
  const predictor = new Predictor(scenario, names, series, 1e-5);
  const runs = thinned(posterior, BAND_DRAWS)
    .map((point) => predictor.at(point))
    .filter((run) => run !== undefined);
  if (runs.length === 0) return undefined;
  return series.map(({ time }, s) => {
    const intervals = time.map((_, i) => intervalOf(runs.map((run) => run[s][i])));
    const [mean, low, high] = (["mean", "low", "high"] as const).map((part) =>
      intervals.map((interval) => interval[part]),
    );
    return { mean, low, high };
  });
}

/** The mode, unless it lies in a tail of some parameter, as on a bound: then the draw that is nearest to the mean. */
function centreOf({ chains, marginals }: Posterior, mode: number[]): number[] {
  const all = chains.flat();
  const isTypical = mode.every((value, j) => {
    const sorted = Float64Array.from(all, (point) => point[j]).sort();
    return value >= quantileOfSorted(sorted, 0.05) && value <= quantileOfSorted(sorted, 0.95);
  });
  const distance = (point: number[]): number =>
    marginals.reduce((total, { mean, low, high }, j) => total + ((point[j] - mean) / (high - low)) ** 2, 0);
  return isTypical ? mode : all.reduce((a, b) => (distance(b) < distance(a) ? b : a));
}

export function describePosterior(
  series: Series[],
  fit: BestFit,
  handover: Handover,
  posterior: Posterior,
  asked: { samples: number; seed: number },
): FitResult {
  const { scenario } = handover;
  const { names } = fit.misfit.unknowns;
  const { marginals, verdict, iterations } = posterior;
  const mixed = verdict === "mixed" || verdict === "rough";
  const judged = straightEstimates(fit);
  const estimates = mixed
    ? centreOf(posterior, fit.best.point).map((value, j) => ({ value, low: marginals[j].low, high: marginals[j].high }))
    : judged;
  const bands = mixed ? bandsOf(scenario, names, series, posterior) : undefined;
  const { warnings, ...result } = describeFit(scenario, series, fit, estimates, handover, { judged, bands });
  if (mixed && fit.minima.length === 1)
    warnings.push(
      "All chains began from one fit, so they would agree even if they missed another. Try more with --starts.",
    );
  return {
    ...result,
    posterior: Object.fromEntries(names.map((name, j) => [name, marginals[j]])),
    sampling: { ...asked, chains: CHAINS, iterations, mixed },
    warnings: [...mixingWarning(names, posterior), ...warnings],
  };
}

function mixingWarning(names: string[], { marginals, verdict }: Posterior): string[] {
  if (verdict === "mixed") return [];
  const needed = verdict === "rough" ? AIM : USABLE;
  const failing = few(names.filter((_, j) => marginals[j].rhat > needed.rhat || marginals[j].ess < needed.ess));
  const rhat = figure(Math.max(...marginals.map((marginal) => marginal.rhat)), 3);
  const ess = Math.floor(Math.min(...marginals.map((marginal) => marginal.ess)));
  const facts = `R-hat is up to ${rhat} and the effective sample as low as ${ess}, where ${AIM.rhat} and ${AIM.ess} are wanted`;
  if (verdict === "rough")
    return [`The chains mixed slowly for ${failing}: ${facts}. The ends of the intervals are rough.`];
  const cure =
    verdict === "apart"
      ? "They settled at different values that all fit the data. Narrow the bounds to the one that you believe."
      : "Fix what the data cannot tell apart, fit its combination as one parameter, or narrow its bounds or prior.";
  return [
    `The chains have not mixed for ${failing}: ${facts}. The posterior is not to be used, and no table of draws is written. ${cure}`,
  ];
}
