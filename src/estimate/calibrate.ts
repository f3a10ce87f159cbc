import { FORMAT_VERSION } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { studentFactor } from "../statistics/summary.js";
import { few } from "../study/words.js";
import { type BestFit, bestFit, PATIENCE, type Search } from "./best-fit.js";
import type { Series } from "./data.js";
import { parameterDoubts, searchDoubts, seriesDoubts } from "./doubts.js";
import { Handover } from "./handover.js";
import { profileInterval, straightInterval } from "./intervals.js";
import { REACH } from "./noise.js";
import { Predictor } from "./predict.js";
import type { Estimate, FitResult, FittedSeries } from "./result.js";
import { unknownsOf } from "./unknowns.js";

export interface FitSettings extends Search {
  /** The time that the fitted scenario starts from; by default where the data end. */
  at?: number;
}

/** @internal The best fit, with profile-likelihood intervals. */
export function calibrate(scenario: Scenario, series: Series[], settings: FitSettings): FitResult {
  const unknowns = unknownsOf(scenario);
  const handover = new Handover(scenario, series, settings.at);
  const fit = bestFit(scenario, series, unknowns, settings);
  const { best, geometry, spent } = fit;
  const estimates = straightEstimates(fit);
  const [began, { length }] = [spent(), estimates];
  const landscape = Object.assign(fit.landscape, { isLate: () => spent() - began > PATIENCE });
  let done = 0;
  while (done < length && (done < 2 || ((spent() - began) * length) / done < PATIENCE)) {
    settings.onProgress?.(done, length, "profiling the intervals");
    const [low, high] = profileInterval(landscape, best, geometry, done, reachOf(fit));
    if (landscape.isLate()) break;
    estimates[done] = { value: best.point[done], low, high };
    done++;
  }
  const result = describeFit(scenario, series, fit, estimates, handover);
  if (done < length)
    result.warnings.push(
      `Profiles would take too long, so the intervals of ${few(unknowns.names.slice(done))} come from the curvature at the best fit. They are rough where the data fix a value poorly.`,
    );
  return result;
}

/** How many standard errors a 95% interval reaches, given that the size of some errors is itself estimated. */
function reachOf({ misfit: { groups, unknowns } }: BestFit): number {
  const open = groups.filter(({ ranges }) => !ranges);
  if (open.length === 0) return REACH;
  const count = open.reduce((total, { data }) => total + data.length, 0);
  const freedom = open.reduce((total, group) => total + group.freedom, 0);
  return studentFactor(open.length === groups.length ? count - unknowns.names.length : Math.max(2, freedom));
}

/** @internal */
export const straightEstimates = (fit: BestFit): Estimate[] =>
  fit.best.point.map((value, j) => {
    const [low, high] = straightInterval(fit.landscape, fit.best, fit.geometry, j, reachOf(fit));
    return { value, low, high };
  });

/** @internal `judged` are the estimates whose doubts are reported, and `bands` the posterior of each series. */
export function describeFit(
  scenario: Scenario,
  series: Series[],
  fit: BestFit,
  estimates: Estimate[],
  handover: Handover,
  { judged = estimates, bands }: { judged?: Estimate[]; bands?: FittedSeries["band"][] } = {},
): FitResult {
  const { unknowns, groups } = fit.misfit;
  const point = estimates.map(({ value }) => value);
  const predictor = new Predictor(scenario, unknowns.names, series);
  const models = predictor.at(point);
  if (!models)
    throw scenario.system.source.error(
      ["fit", "series"],
      `the fitted model cannot be run for its tests: ${predictor.failure?.message}`,
    );
  const fitted = series.map(({ name, entry, noises, test, time, data, ranges }, s): FittedSeries => {
    const noise = groups.find((group) => group.entry === entry)?.noise ?? noises[0];
    const [model, band] = [models[s], bands?.[s]];
    const within =
      ranges && (band?.mean ?? model).filter((value, i) => value >= ranges.low[i] && value <= ranges.high[i]).length;
    return { name, noise, test, time, data, model, ...(ranges && { ...ranges, within }), ...(band && { band }) };
  });
  const { unidentifiable, warnings } = parameterDoubts(fit, judged);
  return {
    format: FORMAT_VERSION,
    name: scenario.name,
    parameters: Object.fromEntries(unknowns.names.map((name, j) => [name, estimates[j]])),
    series: fitted,
    unidentifiable,
    starts: { tried: fit.minima.length, agreeing: fit.agreeing },
    state: { time: handover.time, values: handover.stateAt(unknowns.names, point) },
    warnings: [...warnings, ...searchDoubts(fit, series), ...seriesDoubts(fitted)],
  };
}
