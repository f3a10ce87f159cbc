import jStat from "jstat";
import { inverse, Matrix } from "ml-matrix";
import { dot } from "./vectors.js";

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

/** Ranks, shifted and scaled so that the dot product of two is their rank correlation. */
function unitRanks(values: Float64Array): Float64Array {
  const ranks = ranksOf(values).map((rank) => rank - (values.length + 1) / 2);
  const norm = Math.sqrt(dot(ranks, ranks));
  return ranks.map((rank) => (norm ? rank / norm : 0));
}

export interface PartialCorrelation {
  prcc: number;
  /** Two-sided, by Student's t. */
  p: number;
}

/** It keeps the inverse finite where inputs are in step. */
const RIDGE = 1e-12;

/**
 * Prepares the partial rank correlation of any output with each input, given the other inputs. An input whose ranks
 * follow from the others' has none. `distinct` is how many independent values each input has.
 */
export function partialRankCorrelation(
  inputs: Float64Array[],
  distinct = inputs.map(({ length }) => length),
): (output: Float64Array) => (PartialCorrelation | undefined)[] {
  const ranks = inputs.map(unitRanks);
  const precision = inverse(new Matrix(ranks.map((a, i) => ranks.map((b, j) => (i === j ? 1 + RIDGE : dot(a, b))))));
  return (output) => {
    const outputRanks = unitRanks(output);
    const plain = ranks.map((input) => dot(input, outputRanks));
    const slopes = precision.mmul(Matrix.columnVector(plain)).getColumn(0);
    const unexplained = Math.max(1e-14, 1 - slopes.reduce((total, slope, j) => total + slope * plain[j], 0));
    return slopes.map((slope, j) => {
      if (precision.get(j, j) > 1e-3 / RIDGE) return undefined;
      const degrees = Math.max(1, distinct[j] - 1 - inputs.length);
      const prcc = slope / Math.sqrt(slope * slope + unexplained * precision.get(j, j));
      return { prcc, p: jStat.beta.cdf(1 - prcc * prcc, degrees / 2, 0.5) };
    });
  };
}
