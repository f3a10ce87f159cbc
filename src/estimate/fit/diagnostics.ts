// What the user should know before trusting a fit.

import { sum, union } from "d3-array";
import { type Message, message } from "../../language/messages.js";
import type { Series } from "../data.js";
import { residualFor } from "../noise.js";
import type { FittedSeries } from "../result.js";
import { about, quoted } from "../warn.js";
import type { BestFit } from "./best-fit.js";
import type { Range } from "./intervals.js";
import { sumOfSquares } from "./least-squares.js";
import { hasFreeSpread, LEAST_FREEDOM, USUAL_SPREAD } from "./likelihood.js";
import type { HeldFit } from "./uninformed.js";

/** Singular values of the scaled sensitivities: parameters are collinear below the first, and nearly so below the second. */
const COLLINEAR = { exactly: 1e-4, nearly: 0.05 };

export function parameterWarnings(
  { likelihood, linearisation }: BestFit,
  point: number[],
  intervals: Range[],
  held: HeldFit["held"],
): { unidentifiable: string[]; warnings: Message[] } {
  const { names, box } = likelihood.unknowns;
  const { min, max } = box;
  const isVague = (j: number): boolean => {
    const [low, high] = intervals[j];
    const reachesBound = low === min[j] || high === max[j];
    return high - low > Math.abs(point[j]) || (reachesBound && high - low > 0.5 * (max[j] - min[j]));
  };
  const loose = linearisation.collinear(COLLINEAR.nearly).filter(isVague);
  const collinear = [...union(linearisation.collinear(COLLINEAR.exactly), loose.length > 1 ? loose : [])].sort(
    (a, b) => a - b,
  );
  const unseen = [...names.keys()].filter(
    (j) => !collinear.includes(j) && intervals[j][0] === min[j] && intervals[j][1] === max[j],
  );
  const onBound = [...names.keys()].filter((j) => point[j] === min[j] || point[j] === max[j]);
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
