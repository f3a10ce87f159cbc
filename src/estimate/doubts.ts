// What the user should know before trusting a fit.
import { few, percent } from "../study/words.js";
import { type BestFit, LEAST_FREEDOM } from "./best-fit.js";
import type { Series } from "./data.js";
import { sumOfSquares } from "./least-squares.js";
import { USUAL_SPREAD } from "./misfit.js";
import { residualFor } from "./noise.js";
import type { Estimate, FittedSeries } from "./result.js";

export function parameterDoubts(
  { misfit, geometry }: BestFit,
  estimates: Estimate[],
): { unidentifiable: string[]; warnings: string[] } {
  const { names, box } = misfit.unknowns;
  const vague = (j: number): boolean => {
    const { value, low, high } = estimates[j];
    return (
      high - low > Math.abs(value) ||
      (high - low > 0.5 * (box.max[j] - box.min[j]) && (low === box.min[j] || high === box.max[j]))
    );
  };
  const loose = geometry.entangled(0.05).filter(vague);
  const entangled = [...new Set([...geometry.entangled(1e-4), ...(loose.length > 1 ? loose : [])])].sort(
    (a, b) => a - b,
  );
  const unseen = [...names.keys()].filter(
    (j) => !entangled.includes(j) && estimates[j].low === box.min[j] && estimates[j].high === box.max[j],
  );
  const onBound = [...names.keys()].filter(
    (j) => !unseen.includes(j) && (estimates[j].value === box.min[j] || estimates[j].value === box.max[j]),
  );
  const named = (indices: number[]): string => few(indices.map((j) => names[j]));
  const warnings = [
    entangled.length > 0 &&
      `The data cannot tell ${named(entangled)} apart: other combinations fit about as well. Fix some of them from another source, or add a series.`,
    unseen.length > 0 &&
      `The data say nothing about ${named(unseen)} within the bounds. Fix the value from another source.`,
    onBound.length > 0 && `${named(onBound)} ended on a bound, so the bound, not the data, sets the value.`,
  ];
  return {
    unidentifiable: [...entangled, ...unseen].map((j) => names[j]),
    warnings: warnings.filter((warning) => warning !== false),
  };
}

export function searchDoubts({ misfit, minima, agreeing }: BestFit, series: Series[]): string[] {
  const open = misfit.groups.filter(({ ranges }) => !ranges);
  const unknown = open.reduce((total, { freedom }) => total + freedom, 0) < LEAST_FREEDOM ? open : [];
  const names = series
    .filter(({ entry }) => unknown.some((group) => group.entry === entry))
    .map(({ name }) => `"${name}"`);
  return [
    ...(agreeing === 1 && minima.length > 1
      ? ["Only one starting point reached this fit, so a better one may exist. Try more with --starts."]
      : []),
    ...(names.length > 0
      ? [
          `The values of ${few(names)} are too few to show their own error, so ${percent(USUAL_SPREAD)} is assumed. Give "low" and "high".`,
        ]
      : []),
  ];
}

/** A typical miss of this share is poor, for a series without ranges. */
export const POOR = 0.2;

export const typicalMiss = ({ data, model }: FittedSeries): number =>
  Math.sqrt(sumOfSquares(data.map((value, i) => model[i] - value)) / sumOfSquares(data));

/** Residuals that run in long streaks mean that the model misses the shape of the data, and the intervals assume it does not. */
function runsInStreaks(series: FittedSeries): boolean {
  const { noise, data, model, low, high } = series;
  const misses = model.map(residualFor(noise, data, low && high && { low, high }));
  const durbinWatson = sumOfSquares(misses.slice(1).map((miss, i) => miss - misses[i])) / sumOfSquares(misses);
  return typicalMiss(series) > 0.005 && durbinWatson < Math.min(1.2, 2 - 4.2 / Math.sqrt(misses.length));
}

export function seriesDoubts(series: FittedSeries[]): string[] {
  const warnings = series.flatMap((each) => {
    const { name, test, within, data } = each;
    const outside = within === undefined ? 0 : data.length - within;
    const ranges = `the model is outside ${outside} of its ${data.length} ranges`;
    const size = `about ${percent(typicalMiss(each), 2)}`;
    if (test) {
      if (within === undefined ? typicalMiss(each) <= POOR : outside < data.length / 2) return [];
      return `The fit fails its test, "${name}": ${within === undefined ? `it is off by ${size}` : ranges}.`;
    }
    // One in twenty lies outside by chance.
    if (outside > 0.05 * data.length + 3 * Math.sqrt(0.05 * data.length))
      return `The fit does not follow "${name}": ${ranges}. The intervals are too narrow for that.`;
    if (!runsInStreaks(each) || (outside === 0 && within !== undefined)) return [];
    return `The model misses the shape of "${name}": its errors, ${size}, run in streaks. The intervals are too narrow for that.`;
  });
  return warnings.length > 8
    ? [...warnings.slice(0, 6), `${warnings.length - 6} more series are missed likewise.`]
    : warnings;
}
