import jStat from "jstat";

export type Distribution =
  | { distribution: "normal" | "lognormal" | "gamma" | "beta"; mean: number; sd: number }
  | { distribution: "uniform"; min: number; max: number };

/** Why no such distribution exists, if none does. */
export function impossibility(given: Distribution): string | undefined {
  if (given.distribution === "uniform")
    return given.min > given.max
      ? `its min, ${given.min}, is above its max, ${given.max}. Swap or correct them.`
      : undefined;
  const { distribution, mean, sd } = given;
  if (sd < 0) return `its sd, ${sd}, is negative.`;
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

/** The value below which a share `p` of the distribution lies. `mean` and `sd` are those of the value itself, not of its logarithm. */
export function quantile(given: Distribution, p: number): number {
  if (given.distribution === "uniform") return given.min + p * (given.max - given.min);
  const { distribution, mean, sd } = given;
  const z = (): number => jStat.normal.inv(p, 0, 1);
  if (sd === 0) return mean;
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

/** Past this shape jstat's series stop short, and a skewed normal (Cornish-Fisher) is the more exact. */
const NEARLY_NORMAL = 1e4;
