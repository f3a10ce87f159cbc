// Observation models. Each turns a model's value μ for a datum y into a residual whose square is -2 ln(likelihood):
//   absolute   μ - y                   normal errors
//   relative   ln(μ / y)               lognormal errors
//   count      the deviance residual   Poisson or negative-binomial errors; quasi-Poisson, unless the data are small counts
//   ranges     a shifted lognormal through the ends of the datum's own 95% range
import { mean, min, sum } from "d3-array";
import { countLogLikelihood, devianceResidual, overdispersionOf } from "../statistics/counts.js";

export type Noise = "relative" | "count" | "absolute" | "ranges";

export interface DataRanges {
  low: number[];
  high: number[];
}

/** Data with the model of their errors. */
export interface Observed {
  noise: Noise;
  data: number[];
  ranges?: DataRanges;
  /** For small counts, α in their variance μ + α μ². Their residuals, like those with ranges, count standard deviations. */
  overdispersion?: number;
}

/** A 95% range reaches this many standard deviations. */
export const Z_95 = 1.959964;

/** From this count on, a logarithm is biased by less than a two-thousandth, and the errors may be taken as continuous. */
const LARGE_COUNT = 1000;

export const areSmallCounts = (data: readonly number[]): boolean =>
  data.every((value) => Number.isInteger(value) && value >= 0) && data.some((value) => value < LARGE_COUNT);

/** The kinds that can describe these data, the usual one first. */
export function possibleNoise(data: readonly number[]): Noise[] {
  if (data.some((value) => value < 0)) return ["absolute"];
  if (data.includes(0)) return ["count", "absolute"];
  return areSmallCounts(data) ? ["count", "relative", "absolute"] : ["relative", "count", "absolute"];
}

const typicalSize = (data: readonly number[]): number => mean(data, Math.abs) || 1;

/** The Box-Cox power that makes each kind of error even: its spread grows as the value, as its root, or not at all. */
const POWERS: Record<Noise, number> = { relative: 0, count: 0.5, absolute: 1, ranges: 1 };

/** The residual of the model's value for datum i. Where the size of the errors is unknown, it is a share of the data's typical size. */
export function residualFor({ noise, data, ranges, overdispersion }: Observed): (model: number, i: number) => number {
  if (ranges && noise === "ranges") {
    const scores = data.map((value, i) => skewedScore(value - ranges.low[i], ranges.high[i] - value));
    return (model, i) => scores[i](model - data[i]);
  }
  const size = typicalSize(data);
  if (!ranges && noise === "count") {
    const unit = overdispersion === undefined ? Math.sqrt(size) : 1;
    return (model, i) => devianceResidual(data[i], model, overdispersion ?? 0) / unit;
  }
  const even = (value: number): number => {
    if (noise === "absolute") return value / size;
    return noise === "count"
      ? 2 * Math.sign(value) * Math.sqrt(Math.abs(value) / size)
      : Math.log(Math.max(value / size, Number.MIN_VALUE));
  };
  const evened = data.map(even);
  const spreads = data.map((_, i) => (ranges ? (even(ranges.high[i]) - even(ranges.low[i])) / (2 * Z_95) : 1));
  return (model, i) => (even(model) - evened[i]) / spreads[i];
}

/** A range is taken to be no more lopsided than this; a value at its very end has been rounded. */
const MAX_SKEW = 10;
/** A range whose two sides differ by less than this share is even. */
const EVEN = 1e-6;
/** Beyond this many standard deviations the logarithm goes on as a straight line, so that it has no pole. */
const FAR = 4;

/**
 * The score ln(1 + λ miss) / (λ s), with λ and s such that the range's ends score ∓1.96.
 * It is that of a normal error for an even range, and of a lognormal one for a range of value ×/÷ a factor.
 */
function skewedScore(under: number, over: number): (miss: number) => number {
  const [below, above] =
    under > 0 && over > 0
      ? [Math.max(under, over / MAX_SKEW), Math.max(over, under / MAX_SKEW)]
      : [under + over, under + over];
  const bend = (above - below) / (above * below);
  if (Math.abs(bend * above) < EVEN) return (miss) => (2 * Z_95 * miss) / (above + below);
  const unit = Math.log(above / below) / Z_95;
  const least = Math.exp(-FAR * Math.abs(unit));
  return (miss) => {
    const stretched = 1 + bend * miss;
    return (stretched > least ? Math.log(stretched) : Math.log(least) + stretched / least - 1) / unit;
  };
}

/** The log-likelihood of data without ranges, with the size of their errors estimated on `freedom` degrees of freedom. */
export function noiseLikelihood(observed: Observed, model: readonly number[], freedom: number): number {
  const { noise, data, overdispersion } = observed;
  if (overdispersion !== undefined) return countLogLikelihood(data, overdispersionOf(data, model))(model);
  const [size, residual] = [typicalSize(data), residualFor(observed)];
  const least = (min(data.filter((value) => value > 0)) ?? 1) / 2;
  const slopes = data.map((value) => (Math.max(value, least) / size) ** (POWERS[noise] - 1) / size);
  // A density is comparable with a count's probability only if it is at least as wide as the rounding to whole numbers.
  const rounding = areSmallCounts(data) ? sum(slopes, (slope) => slope ** 2 / 12) : Number.EPSILON;
  const squares = sum(model, (value, i) => residual(value, i) ** 2) + rounding;
  return sum(slopes, Math.log) - (data.length * Math.log((2 * Math.PI * squares) / freedom) + freedom) / 2;
}
