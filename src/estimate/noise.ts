/** How an error grows with the value; `ranges` takes each value's own. */
export type Noise = "relative" | "count" | "absolute" | "ranges";

export interface Ranges {
  low: number[];
  high: number[];
}

/** The Box-Cox power that makes each kind of error even: its spread grows as the value, as its root, or not at all. */
const POWERS: Record<Noise, number> = { relative: 0, count: 0.5, absolute: 1, ranges: 1 };

/** A 95% range reaches this many standard deviations. */
export const REACH = 1.959964;

/** The kinds that can describe these data, the usual one first. */
export function possibleNoise(data: readonly number[]): Noise[] {
  if (data.every((value) => value > 0)) return ["relative", "count", "absolute"];
  return data.every((value) => value >= 0) ? ["count", "absolute"] : ["absolute"];
}

const typicalSize = (data: readonly number[]): number =>
  data.reduce((total, value) => total + Math.abs(value), 0) / data.length || 1;

/**
 * The residual of the model's value for datum i, on the scale where errors are even. With ranges it counts standard
 * deviations; without, it is a share of the data's typical size.
 */
export function residualFor(
  noise: Noise,
  data: readonly number[],
  ranges?: Ranges,
): (model: number, i: number) => number {
  if (ranges && noise === "ranges") {
    const scores = data.map((value, i) => skewedScore(value - ranges.low[i], ranges.high[i] - value));
    return (model, i) => scores[i](model - data[i]);
  }
  const size = typicalSize(data);
  const even = (value: number): number => {
    if (noise === "absolute") return value / size;
    return noise === "count"
      ? 2 * Math.sign(value) * Math.sqrt(Math.abs(value) / size)
      : Math.log(Math.max(value / size, 1e-300));
  };
  const evened = data.map(even);
  const spreads = data.map((_, i) => (ranges ? (even(ranges.high[i]) - even(ranges.low[i])) / (2 * REACH) : 1));
  return (model, i) => (even(model) - evened[i]) / spreads[i];
}

/** A range is taken to be no more lopsided than this; a value at its very end has been rounded. */
const MAX_SKEW = 10;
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
  if (Math.abs(bend * above) < 1e-6) return (miss) => (2 * REACH * miss) / (above + below);
  const unit = Math.log(above / below) / REACH;
  const least = Math.exp(-FAR * Math.abs(unit));
  return (miss) => {
    const stretched = 1 + bend * miss;
    return (stretched > least ? Math.log(stretched) : Math.log(least) + stretched / least - 1) / unit;
  };
}

/** The log-likelihood of the data under one kind of noise, with its spread at the best value, up to a constant. */
export function noiseLikelihood(noise: Noise, data: readonly number[], model: readonly number[]): number {
  const [size, residual] = [typicalSize(data), residualFor(noise, data)];
  const misfit = model.reduce((total, value, i) => total + residual(value, i) ** 2, 1e-18);
  const least = data.reduce((lowest, value) => (value > 0 ? Math.min(lowest, value) : lowest), Infinity) / 2;
  const stretch =
    noise === "absolute"
      ? 0
      : (POWERS[noise] - 1) * data.reduce((total, value) => total + Math.log(Math.max(value, least) / size), 0);
  return stretch - (data.length / 2) * Math.log(misfit);
}
