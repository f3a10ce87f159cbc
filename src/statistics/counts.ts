// The negative-binomial distribution of a count y with mean μ and variance μ + α μ². With α = 0 it is Poisson's.
// With k = 1 / α (McCullagh and Nelder, Generalized Linear Models):
//   ln P(y) = ln Γ(y + k) - ln Γ(k) - ln y! + y ln(α μ) - (y + k) ln(1 + α μ)
//   deviance = 2 [y ln(y / μ) - (y + k) ln((y + k) / (μ + k))]
import { greatest, max, mean, range, sum } from "d3-array";
import jStat from "jstat";

type Numbers = readonly number[];

/** A mean below this share of its count is raised to it, so that the logarithm has no pole. */
const LEAST_MEAN = 1e-12;

/** The signed root of the deviance, so that least squares on these residuals maximises the likelihood. */
export function devianceResidual(count: number, expected: number, overdispersion: number): number {
  const least = LEAST_MEAN * count;
  const miss = Math.max(expected, least) - count;
  const half = (size: number): number => (size > 0 ? miss - size * Math.log1p(miss / size) : miss);
  const deviance = 2 * (half(count) - (overdispersion > 0 ? half(count + 1 / overdispersion) : 0));
  // A negative mean is impossible. Its residual keeps a slope, which leads a search back.
  return Math.sign(miss) * Math.sqrt(Math.max(0, deviance)) - Math.sqrt(2 * Math.max(0, least - expected));
}

/** Prepares the log-likelihood of the counts, for any means. */
export function countLogLikelihood(counts: Numbers, overdispersion: number): (expected: Numbers) => number {
  const size = 1 / overdispersion;
  const constant = sum(
    counts,
    (count) =>
      (overdispersion > 0 ? jStat.gammaln(count + size) - jStat.gammaln(size) - count * Math.log(size) : 0) -
      jStat.gammaln(count + 1),
  );
  return (expected) =>
    counts.reduce((total, count, i) => {
      const mu = Math.max(expected[i], LEAST_MEAN * count);
      const tail = overdispersion > 0 ? (count + size) * Math.log1p(mu / size) : mu;
      return total + (count > 0 ? count * Math.log(mu) : 0) - tail;
    }, constant);
}

/** The values of α that are tried: from one that adds a thousandth to the largest variance, in steps of 5%, to 25. */
const candidatesFor = (counts: Numbers): number[] => [
  0,
  ...range(Math.log(1e-3 / (max(counts) || 1)), Math.log(25), 0.05).map(Math.exp),
];

/** The likeliest α. Cox and Reid's term, ½ Σ leverage × ln(1 + α μ), makes up for the means having been fitted. */
export function overdispersionOf(counts: Numbers, expected: Numbers, leverages: Numbers = []): number {
  const adjusted = (alpha: number): number =>
    countLogLikelihood(counts, alpha)(expected) +
    sum(leverages, (leverage, i) => leverage * Math.log1p(alpha * Math.max(0, expected[i]))) / 2;
  return counts.some((count) => count > 0) ? (greatest(candidatesFor(counts), adjusted) ?? 0) : 0;
}

/** The quadrature leaves out the values of α whose log-likelihood is this far below the highest. */
const NEGLIGIBLE = 10;
const NODES = 20;

/**
 * Prepares the log-likelihood with α integrated out, under a half-normal prior on √α. The midpoint rule runs over
 * u = asinh √(α ȳ), in which the integrand is smooth at Poisson's end and about normal far from it.
 * `fitted` are the best fit's means, which leave the share `free` of the counts to show α.
 */
export function marginalLogLikelihood(counts: Numbers, fitted: Numbers, free: number): (expected: Numbers) => number {
  const unit = 1 / Math.sqrt(mean(counts) || 1);
  const candidates = candidatesFor(counts);
  const heights = candidates.map((alpha) => free * countLogLikelihood(counts, alpha)(fitted) - alpha / 2);
  const least = Math.max(...heights) - NEGLIGIBLE;
  const [from, to] = [heights.findIndex((at) => at > least) - 1, heights.findLastIndex((at) => at > least) + 1].map(
    (i) => Math.asinh(Math.sqrt(candidates[Math.min(candidates.length - 1, Math.max(0, i))]) / unit),
  );
  const nodes = range(NODES).map((i) => {
    const u = from + ((i + 0.5) * (to - from)) / NODES;
    const alpha = (unit * Math.sinh(u)) ** 2;
    return { at: countLogLikelihood(counts, alpha), logWeight: Math.log(Math.cosh(u)) - alpha / 2 };
  });
  return (expected) => {
    const terms = nodes.map(({ at, logWeight }) => at(expected) + logWeight);
    const top = Math.max(...terms);
    return top + Math.log(sum(terms, (term) => Math.exp(term - top)));
  };
}
