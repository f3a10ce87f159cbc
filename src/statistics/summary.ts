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
export function quantileOfSorted(sorted: Float64Array, probability: number): number {
  const place = probability * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * ((sorted[below + 1] ?? sorted[below]) - sorted[below]);
}

export function intervalOf(values: ArrayLike<number>): Interval {
  const sorted = new Float64Array(values).sort();
  return { mean: mean(values), low: quantileOfSorted(sorted, 0.025), high: quantileOfSorted(sorted, 0.975) };
}

/** How many standard errors a 95% interval reaches. */
export const studentFactor = (degrees: number): number => jStat.studentt.inv(0.975, degrees);

/** Ranks from 1, with ties averaged. */
export function ranksOf(values: Float64Array): Float64Array {
  const sorted = values.toSorted();
  const countBelow = (value: number, orEqual: boolean): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] < value || (orEqual && sorted[middle] === value)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return values.map((value) => {
    const first = countBelow(value, false);
    return (first + (sorted[first + 1] === value ? countBelow(value, true) : first + 1) + 1) / 2;
  });
}
