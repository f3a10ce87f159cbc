// The distributions that a parameter can be given, each by its quantile function and its density.
import jStat from "jstat";

/** `mean` and `sd` are those of the value itself, not of its logarithm; for a truncated normal, those before it is cut off. */
export type Distribution =
  | { distribution: "normal" | "lognormal" | "gamma" | "beta"; mean: number; sd: number }
  | { distribution: "truncated-normal"; mean: number; sd: number; min?: number; max?: number }
  | { distribution: "uniform"; min: number; max: number }
  | { distribution: "triangular"; min: number; mode: number; max: number };

/** The values that a distribution can take. */
export function supportOf(given: Distribution): [min: number, max: number] {
  if (!("sd" in given)) return [given.min, given.max];
  if (given.sd === 0) return [given.mean, given.mean];
  if (given.distribution === "truncated-normal") return [given.min ?? -Infinity, given.max ?? Infinity];
  return [given.distribution === "normal" ? -Infinity : 0, given.distribution === "beta" ? 1 : Infinity];
}

/** A normal distribution's quantiles lose their digits further out than this many standard deviations. */
const FARTHEST_CUT = 4;

/** Why no such distribution exists, if none does. */
export function impossibility(given: Distribution): string | undefined {
  const { min = -Infinity, max = Infinity } = given as { min?: number; max?: number };
  if (min > max) return `its min, ${min}, is above its max, ${max}. Swap or correct them.`;
  if (given.distribution === "triangular" && (given.mode < min || given.mode > max))
    return `its mode, ${given.mode}, is not between its min, ${min}, and its max, ${max}. State "mode", or correct them.`;
  if (!("sd" in given)) return undefined;
  const { distribution, mean, sd } = given;
  if (sd < 0) return `its sd, ${sd}, is negative.`;
  if (distribution === "truncated-normal") {
    if (min === -Infinity && max === Infinity) return 'a truncated-normal distribution needs "min", "max" or both.';
    return min > mean + FARTHEST_CUT * sd || max < mean - FARTHEST_CUT * sd
      ? `its mean, ${mean}, is more than ${FARTHEST_CUT} sd outside its min and max, so nearly all of it is cut off. Correct them.`
      : undefined;
  }
  if (distribution !== "normal" && mean <= 0)
    return `a ${distribution} distribution needs a mean above 0, not ${mean}.`;
  if (distribution !== "beta") return undefined;
  if (mean >= 1)
    return `a beta distribution needs a mean below 1, not ${mean}. Use gamma or lognormal for a rate or a cost.`;
  const widest = Math.sqrt(mean * (1 - mean));
  return sd >= widest
    ? `a beta distribution with mean ${mean} needs an sd below ${widest.toPrecision(3)}, not ${sd}.`
    : undefined;
}

/** Past this shape jstat's series stop short, and a skewed normal (Cornish-Fisher) is the more exact. */
const NEARLY_NORMAL = 1e4;

/** The value below which a share `p` of the distribution lies. */
export function quantile(given: Distribution, p: number): number {
  const [min, max] = supportOf(given);
  if (min === max) return min;
  if (given.distribution === "uniform") return min + p * (max - min);
  if (given.distribution === "triangular") {
    const [below, above] = [given.mode - min, max - given.mode];
    return p * (max - min) < below
      ? min + Math.sqrt(p * (max - min) * below)
      : max - Math.sqrt((1 - p) * (max - min) * above);
  }
  const { distribution, mean, sd } = given;
  if (distribution === "truncated-normal") {
    const [from, to] = [min, max].map((end) =>
      Number.isFinite(end) ? jStat.normal.cdf(end, mean, sd) : Number(end > 0),
    );
    return Math.min(max, Math.max(min, jStat.normal.inv(from + p * (to - from), mean, sd)));
  }
  const z = (): number => jStat.normal.inv(p, 0, 1);
  if (distribution === "normal") return mean + sd * z();
  if (distribution === "lognormal") {
    const variance = Math.log1p((sd / mean) ** 2);
    return mean * Math.exp(Math.sqrt(variance) * z() - variance / 2);
  }
  const size = (mean * (1 - mean)) / sd ** 2 - 1;
  const shape = distribution === "gamma" ? (mean / sd) ** 2 : Math.min(mean, 1 - mean) * size;
  if (shape > NEARLY_NORMAL) {
    const skew =
      distribution === "gamma" ? 2 / Math.sqrt(shape) : (2 * (1 - 2 * mean) * sd) / (mean * (1 - mean) + sd ** 2);
    const kurtosis = distribution === "gamma" ? 6 / shape : (1.5 * skew ** 2 * (size + 2) - 6) / (size + 3);
    const x = z();
    const correction =
      (skew * (x ** 2 - 1)) / 6 + (kurtosis * (x ** 3 - 3 * x)) / 24 - (skew ** 2 * (2 * x ** 3 - 5 * x)) / 36;
    return mean + sd * (x + correction);
  }
  return distribution === "gamma"
    ? jStat.gamma.inv(p, shape, mean / shape)
    : jStat.beta.inv(p, mean * size, (1 - mean) * size);
}

/** The logarithm of a density up to a constant, its derivative, and where it peaks. */
export interface LogDensity {
  at(x: number): number;
  slope(x: number): number;
  peak: number;
}

/** For a distribution with some spread, within its support. */
export function logDensity(given: Distribution): LogDensity {
  if (given.distribution === "uniform") return { at: () => 0, slope: () => 0, peak: quantile(given, 0.5) };
  if (given.distribution === "triangular") {
    const { min, mode, max } = given;
    const foot = (x: number): number => (x < mode || mode === max ? min : max);
    return { at: (x) => Math.log((x - foot(x)) / (mode - foot(x))), slope: (x) => 1 / (x - foot(x)), peak: mode };
  }
  const { distribution, mean, sd } = given;
  if (distribution === "normal" || distribution === "truncated-normal")
    return { at: (x) => -0.5 * ((x - mean) / sd) ** 2, slope: (x) => (mean - x) / sd ** 2, peak: mean };
  if (distribution === "lognormal") {
    const variance = Math.log1p((sd / mean) ** 2);
    const peak = mean * Math.exp(-1.5 * variance);
    return {
      at: (x) => (-0.5 * Math.log(x / peak) ** 2) / variance,
      slope: (x) => -Math.log(x / peak) / (variance * x),
      peak,
    };
  }
  // A density that is infinite at an end is taken to peak just inside it.
  const inside = (x: number): number => Math.min(quantile(given, 0.99), Math.max(quantile(given, 0.01), x));
  if (distribution === "gamma") {
    const [power, rate] = [(mean / sd) ** 2 - 1, mean / sd ** 2];
    return {
      at: (x) => power * Math.log(x / mean) - rate * (x - mean),
      slope: (x) => power / x - rate,
      peak: inside(power / rate),
    };
  }
  const size = (mean * (1 - mean)) / sd ** 2 - 1;
  const [a, b] = [mean * size - 1, (1 - mean) * size - 1];
  return {
    at: (x) => a * Math.log(x) + b * Math.log1p(-x),
    slope: (x) => a / x - b / (1 - x),
    peak: inside(a > 0 && b > 0 ? a / (a + b) : Number(a > b)),
  };
}
