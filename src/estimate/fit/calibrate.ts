import { FORMAT_VERSION } from "../../model/schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Series } from "../data.js";
import { Restart } from "../fitted/restart.js";
import { Predictor } from "../predict.js";
import type { Estimate, FitResult, FittedSeries } from "../result.js";
import { about } from "../warn.js";
import { type BestFit, bestFit, criticalValue, type Search, WORK_BUDGET } from "./best-fit.js";
import { delayWarnings, parameterWarnings, searchWarnings, seriesWarnings } from "./diagnostics.js";
import { errorsOf } from "./errors.js";
import { type ConfidenceInterval, profileInterval, waldInterval } from "./intervals.js";
import { fittedR0 } from "./r0.js";
import { type HeldFit, holdUninformed } from "./uninformed.js";
import { unknownsOf } from "./unknowns.js";

export interface FitSettings extends Search {
  /** The time that the fitted scenario starts from; by default where the data end. */
  at?: number;
}

/** @internal The best fit, with profile-likelihood intervals. */
export function calibrate(scenario: Scenario, series: Series[], settings: FitSettings): FitResult {
  const unknowns = unknownsOf(scenario);
  const restart = new Restart(scenario, series, settings.at);
  const fit = bestFit(scenario, series, unknowns, settings);
  const { best, linearisation, problem, spent } = fit;
  const held = holdUninformed(fit);
  const intervals = waldIntervals(fit);
  const [began, { length }] = [spent(), intervals];
  problem.isOverBudget = () => spent() - began > WORK_BUDGET;
  let done = 0;
  while (done < length && (done < 2 || ((spent() - began) * length) / done < WORK_BUDGET)) {
    settings.onProgress?.(done, length, "profiling the intervals");
    const interval = profileInterval(problem, best, linearisation, done, criticalValue(fit));
    if (problem.isOverBudget()) break;
    intervals[done++] = interval;
  }
  problem.isOverBudget = undefined;
  const result = describeFit(series, fit, restart, { ...held, intervals });
  result.warnings.push(...about("fit.waldIntervals", unknowns.names.slice(done)));
  return result;
}

/** @internal */
export const waldIntervals = (fit: BestFit): ConfidenceInterval[] =>
  fit.best.point.map((_, j) => waldInterval(fit.problem, fit.best, fit.linearisation, j, criticalValue(fit)));

/** The values that a fit passes on, with their intervals and, if they come from a posterior, its bands for each series and some draws. */
export interface Estimates extends HeldFit {
  intervals: ConfidenceInterval[];
  bands?: FittedSeries["band"][];
  draws?: number[][];
}

/** @internal */
export function describeFit(series: Series[], fit: BestFit, restart: Restart, estimates: Estimates): FitResult {
  const { scenario } = restart;
  const { unknowns, groups } = fit.likelihood;
  const { point, intervals, held, bands, draws } = estimates;
  const predictor = new Predictor(scenario, unknowns.names, series);
  const models = predictor.at(point);
  if (!models)
    throw scenario.system.source.error(
      ["fit", "series"],
      `the fitted model cannot be run for its tests: ${predictor.failure?.message}`,
    );
  const fitted = series.map(({ name, entry, noises, test, time, data, ranges }, s): FittedSeries => {
    const { noise = noises[0], overdispersion } = groups.find((group) => group.entry === entry) ?? {};
    const [model, band] = [models[s], bands?.[s]];
    const within =
      ranges && (band?.mean ?? model).filter((value, i) => value >= ranges.low[i] && value <= ranges.high[i]).length;
    return {
      name,
      noise,
      ...(overdispersion !== undefined && { overdispersion }),
      test,
      time,
      data,
      model,
      errors: errorsOf(data, model),
      ...(ranges && { ...ranges, within }),
      ...(band && { band }),
    };
  });
  const parameters = point.map((value, j): Estimate => {
    const [low, high] = intervals[j];
    return { value, low: Math.min(low, value), high: Math.max(high, value) };
  });
  // A posterior's intervals stop short of the bounds, and so cannot show which values the data leave open.
  const { unidentifiable, warnings } = parameterWarnings(fit, point, bands ? waldIntervals(fit) : intervals, held);
  return {
    format: FORMAT_VERSION,
    name: scenario.name,
    parameters: Object.fromEntries(unknowns.names.map((name, j) => [name, parameters[j]])),
    r0: fittedR0(scenario, fit, point, draws),
    series: fitted,
    unidentifiable,
    held: held.map(({ coordinate }) => unknowns.names[coordinate]),
    starts: { tried: fit.minima.length, agreeing: fit.agreeing },
    state: { time: restart.time, values: restart.stateAt(unknowns.names, point) },
    warnings: [
      ...warnings,
      ...searchWarnings(fit, series),
      ...seriesWarnings(fitted),
      ...delayWarnings(
        scenario,
        series,
        unknowns.names.map((name, j) => [name, point[j]]),
        models,
      ),
    ],
  };
}
