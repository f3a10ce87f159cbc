// What the user should know before trusting a fit.

import { max, sum, union } from "d3-array";
import { attempt } from "../../analysis/r0/reproduction.js";
import { type Message, message, quoted } from "../../language/messages.js";
import { withChanges } from "../../scenario/files/edit.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Series } from "../data.js";
import { measuredIn } from "../data.js";
import { residualFor } from "../noise.js";
import { Predictor } from "../predict.js";
import type { Changes } from "../quantities.js";
import type { FittedSeries } from "../result.js";
import { about } from "../warn.js";
import type { BestFit } from "./best-fit.js";
import type { ConfidenceInterval } from "./intervals.js";
import { sumOfSquares } from "./least-squares.js";
import { hasFreeSpread, LEAST_FREEDOM, USUAL_SPREAD } from "./likelihood.js";
import type { HeldFit } from "./uninformed.js";

/** Singular values of the scaled sensitivities: parameters are collinear below the first, and nearly so below the second. */
const COLLINEAR = { exactly: 1e-4, nearly: 0.05 };

export function parameterWarnings(
  { likelihood, linearisation }: BestFit,
  point: number[],
  intervals: ConfidenceInterval[],
  held: HeldFit["held"],
): { unidentifiable: string[]; warnings: Message[] } {
  const { names, box } = likelihood.unknowns;
  const { min: lowest, max: highest } = box;
  const isVague = (j: number): boolean => {
    const [low, high] = intervals[j];
    const reachesBound = low === lowest[j] || high === highest[j];
    return high - low > Math.abs(point[j]) || (reachesBound && high - low > 0.5 * (highest[j] - lowest[j]));
  };
  const loose = linearisation.collinear(COLLINEAR.nearly).filter(isVague);
  const collinear = [...union(linearisation.collinear(COLLINEAR.exactly), loose.length > 1 ? loose : [])].sort(
    (a, b) => a - b,
  );
  const unseen = [...names.keys()].filter(
    (j) => !collinear.includes(j) && intervals[j][0] === lowest[j] && intervals[j][1] === highest[j],
  );
  const onBound = [...names.keys()].filter((j) => point[j] === lowest[j] || point[j] === highest[j]);
  const heldAt = (place: string): number[] => held.flatMap(({ coordinate, at }) => (at === place ? coordinate : []));
  const named = (indices: number[]): string[] => indices.map((j) => names[j]);
  return {
    unidentifiable: named([...collinear, ...unseen]),
    warnings: [
      ...about("fit.collinear", named(collinear)),
      ...about("fit.unseen", named(unseen)),
      ...about("fit.heldAtStated", named(heldAt("stated"))),
      ...about("fit.heldAtMiddle", named(heldAt("middle"))),
      ...about("fit.onBound", named(onBound)),
    ],
  };
}

export function searchWarnings({ likelihood, minima, agreeing }: BestFit, series: Series[]): Message[] {
  const free = likelihood.groups.filter(hasFreeSpread);
  const unknown = sum(free, ({ freedom }) => freedom) < LEAST_FREEDOM ? free : [];
  const short = series.filter(({ entry }) => unknown.some((group) => group.entry === entry));
  return [
    ...(agreeing === 1 && minima.length > 1 ? [message("fit.oneStart")] : []),
    ...about(
      "fit.assumedError",
      short.map(({ name }) => quoted(name)),
      { share: USUAL_SPREAD },
    ),
  ];
}

/** Delays are checked with this many points for each, which is more than any has by default. */
const DELAY_POINTS = 40;
/** An error of the delays' approximation below this share of a series' size is far less than any data's. */
const DELAY_ERROR = 2e-3;

/** `models` are the fitted values of the series. */
export function delayWarnings(scenario: Scenario, series: Series[], changes: Changes, models: number[][]): Message[] {
  if (scenario.system.scope.delays.lines.length === 0 || (scenario.solver.delayPoints ?? 0) >= DELAY_POINTS) return [];
  const finer = attempt(() => withChanges(scenario, { solver: { delayPoints: DELAY_POINTS } }), undefined);
  if (!finer) return [];
  const expressions = measuredIn(finer).flat();
  const measured = series.map((each, s) => ({ ...each, expression: expressions[s].expression }));
  const found =
    new Predictor(
      finer,
      changes.map(([name]) => name),
      measured,
    ).at(changes.map(([, value]) => value)) ?? [];
  const error =
    max(found, (values, s) =>
      Math.sqrt(sumOfSquares(values.map((value, i) => value - models[s][i])) / sumOfSquares(values)),
    ) ?? 0;
  return error > DELAY_ERROR ? [message("fit.delayError", { error, points: DELAY_POINTS })] : [];
}

/** A typical miss of this share is poor, for a series without ranges. */
export const POOR = 0.2;
/** A typical miss below this share is of no interest, whatever its pattern. */
const NEGLIGIBLE = 0.005;
const MOST_WARNINGS = 8;

/** The root-mean-square error as a share of the data's size, less what counts scatter by themselves. */
export function typicalMiss({ data, model, overdispersion }: FittedSeries): number {
  const squares = sumOfSquares(data.map((value, i) => model[i] - value));
  return Math.sqrt(Math.max(0, squares - (overdispersion === undefined ? 0 : sum(model))) / sumOfSquares(data)) || 0;
}

/** Durbin and Watson's test, at about 2%. Autocorrelated residuals mean that the model misses the shape of the data. */
function isAutocorrelated(series: FittedSeries): boolean {
  const { model, low, high } = series;
  const misses = model.map(residualFor({ ...series, ranges: low && high && { low, high } }));
  const statistic = sumOfSquares(misses.slice(1).map((miss, i) => miss - misses[i])) / sumOfSquares(misses);
  return typicalMiss(series) > NEGLIGIBLE && statistic < Math.min(1.2, 2 - 4.2 / Math.sqrt(misses.length));
}

export function seriesWarnings(series: FittedSeries[]): Message[] {
  const warnings = series.flatMap((each) => {
    const { name, test, within, data } = each;
    const count = data.length;
    const outside = within === undefined ? 0 : count - within;
    const facts = { name, count, outside, miss: typicalMiss(each) };
    if (test && within === undefined) return facts.miss > POOR ? message("fit.failsTest", facts) : [];
    if (test) return outside >= count / 2 ? message("fit.failsRangedTest", facts) : [];
    // One in twenty lies outside by chance.
    if (outside > 0.05 * count + 3 * Math.sqrt(0.05 * count)) return message("fit.outsideRanges", facts);
    return within !== count && isAutocorrelated(each) ? message("fit.autocorrelated", facts) : [];
  });
  const shown = warnings.length > MOST_WARNINGS ? MOST_WARNINGS - 2 : warnings.length;
  const more = warnings.length - shown;
  return [...warnings.slice(0, shown), ...(more > 0 ? [message("fit.moreSeries", { count: more })] : [])];
}
