import { bisectLeft, bisectRight, quantileSorted } from "d3-array";
import jStat from "jstat";

/** A mean with the range that holds the middle 95%. */
export interface Interval {
  mean: number;
  low: number;
  high: number;
}

export function mean(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total / values.length;
}

/** Interpolates between order statistics, as NumPy and R do by default. */
export const quantileOfSorted = (sorted: Float64Array, probability: number): number =>
  quantileSorted(sorted as unknown as number[], probability) ?? Number.NaN;

export function intervalOf(values: ArrayLike<number>): Interval {
  const sorted = new Float64Array(values).sort();
  return { mean: mean(values), low: quantileOfSorted(sorted, 0.025), high: quantileOfSorted(sorted, 0.975) };
}

/** How many standard errors a 95% interval reaches. */
export const studentFactor = (degrees: number): number => jStat.studentt.inv(0.975, degrees);

/** Ranks from 1, with ties averaged. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  return values.map((value) => {
    const first = bisectLeft(sorted, value);
    return (first + (sorted[first + 1] === value ? bisectRight(sorted, value, first) : first + 1) + 1) / 2;
  });
}
