// The growth rate r of a series y(t) ≈ a e^(r t), with its 95% interval by Student's t. It is the slope of a straight line
// through ln y or, for small counts, of a quasi-Poisson regression: weighted least squares, with weights μ = a e^(r t),
// on the working values ln μ + (y - μ) / μ.
import { InputError } from "../input/error.js";
import { studentFactor } from "../statistics/summary.js";
export interface Growth {
  /** What was fitted: new cases in each period, or their running total. */
  basis: "incidence" | "cumulative";
  rate: { value: number; low: number; high: number };
  /** The date at time 0, where the times count from one. */
  origin?: string;
  time: number[];
  data: number[];
  /** The fitted curve with its 95% band. */
  curve: { value: number; low: number; high: number }[];
}

/** The logarithm of a count with mean μ is too low by about 1 / (2μ), which overstates growth from counts smaller than this. */
const SMALL_COUNT = 30;
/** Of iteratively reweighted least squares, which needs far fewer. */
const ITERATIONS = 50;

/** @internal */
export function fitGrowth(time: number[], counts: number[], basis: Growth["basis"]): Growth {
  let total = 0;
  const data = counts.map((count) => {
    total += count;
    return basis === "cumulative" ? total : count;
  });
  if (data.length < 3 || data.filter((value) => value > 0).length < 2 || counts.some((count) => count < 0)) {
    throw new InputError(
      `a growth rate needs at least three counts, two of them above zero and none negative; the window has ${data.length}. Widen it.`,
    );
  }
  const hasSmall =
    data.includes(0) ||
    (basis === "incidence" && data.every(Number.isInteger) && data.some((count) => count < SMALL_COUNT));
  let logs = data.map((value) => Math.log(hasSmall ? value + total / data.length / 10 : value));
  let fit = regress(
    time,
    logs,
    data.map(() => 1),
  );
  for (let round = 0; hasSmall && round < ITERATIONS; round++) {
    const expected = time.map((at) => Math.exp(fit.at(at)));
    logs = expected.map((mean, i) => Math.log(mean) + (data[i] - mean) / mean);
    fit = regress(time, logs, expected);
  }
  const reach = studentFactor(data.length - 2);
  const around = (value: number, error: number, shown: (x: number) => number = Number): Growth["rate"] => ({
    value: shown(value),
    low: shown(value - reach * error),
    high: shown(value + reach * error),
  });
  return {
    basis,
    time,
    data,
    rate: around(fit.slope, fit.slopeError),
    curve: time.map((at) => around(fit.at(at), fit.errorAt(at), Math.exp)),
  };
}

function regress(
  x: number[],
  y: number[],
  weights: number[],
): { slope: number; slopeError: number; at(x: number): number; errorAt(x: number): number } {
  const sum = (term: (i: number) => number): number =>
    weights.reduce((total, weight, i) => total + weight * term(i), 0);
  const weight = sum(() => 1);
  const [meanX, meanY] = [sum((i) => x[i]) / weight, sum((i) => y[i]) / weight];
  const spread = sum((i) => (x[i] - meanX) ** 2);
  const slope = sum((i) => (x[i] - meanX) * (y[i] - meanY)) / spread;
  const at = (value: number): number => meanY + slope * (value - meanX);
  const variance = sum((i) => (y[i] - at(x[i])) ** 2) / (x.length - 2);
  return {
    slope,
    at,
    slopeError: Math.sqrt(variance / spread),
    errorAt: (value) => Math.sqrt(variance * (1 / weight + (value - meanX) ** 2 / spread)),
  };
}
