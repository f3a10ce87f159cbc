import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type Interval, intervalOf, quantileOfSorted } from "../../statistics/summary.js";
import type { Series } from "../data.js";
import type { BestFit } from "../fit/best-fit.js";
import type { Estimates } from "../fit/calibrate.js";
import { describeFit, waldIntervals } from "../fit/calibrate.js";
import { holdUninformed } from "../fit/uninformed.js";
import type { Restart } from "../fitted/restart.js";
import { type Measured, Predictor } from "../predict.js";
import type { FitResult } from "../result.js";
import { about } from "../warn.js";
import { CHAINS } from "./chain.js";
import { AIM, type Posterior, USABLE } from "./sample.js";

/** Bands need fewer draws than decisions do. */
const BAND_DRAWS = 400;
/** Of the integrator: far less than a band's width. */
export const BAND_TOLERANCE = 1e-5;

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
  draws: number[][],
): Record<keyof Interval, number[]>[] | undefined {
  const predictor = new Predictor(scenario, names, series, BAND_TOLERANCE);
  const runs = draws.map((point) => predictor.at(point)).filter((run) => run !== undefined);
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
  restart: Restart,
  posterior: Posterior,
  asked: { samples: number; seed: number },
): FitResult {
  const { scenario } = restart;
  const { names } = fit.likelihood.unknowns;
  const { marginals, verdict, iterations } = posterior;
  const mixed = verdict === "mixed" || verdict === "rough";
  const estimates: Estimates = mixed
    ? {
        point: centreOf(posterior, fit.best.point),
        held: [],
        intervals: marginals.map(({ low, high }) => [low, high]),
        draws: thinned(posterior, 4 * BAND_DRAWS),
        bands: bandsOf(scenario, names, series, thinned(posterior, BAND_DRAWS)),
      }
    : { ...holdUninformed(fit), intervals: waldIntervals(fit) };
  const { warnings, ...result } = describeFit(series, fit, restart, estimates);
  if (mixed && fit.minima.length === 1) warnings.push(message("posterior.oneStart"));
  return {
    ...result,
    posterior: Object.fromEntries(names.map((name, j) => [name, marginals[j]])),
    sampling: { ...asked, chains: CHAINS, iterations, mixed },
    warnings: [...mixingWarning(names, posterior), ...warnings],
  };
}

function mixingWarning(names: string[], { marginals, verdict }: Posterior): Message[] {
  if (verdict === "mixed") return [];
  const needed = verdict === "rough" ? AIM : USABLE;
  const failing = names.filter((_, j) => marginals[j].rhat > needed.rhat || marginals[j].ess < needed.ess);
  return about(verdict === "rough" ? "posterior.slow" : "posterior.unmixed", failing, {
    rhat: Math.max(...marginals.map(({ rhat }) => rhat)),
    ess: Math.floor(Math.min(...marginals.map(({ ess }) => ess))),
    wantedRhat: AIM.rhat,
    wantedEss: AIM.ess,
    verdict,
  });
}
