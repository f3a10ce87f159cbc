export type Noise = "relative" | "count" | "absolute";

/** The Box-Cox power that makes each kind of error even: its spread grows as the value, as its root, or not at all. */
const POWERS: Record<Noise, number> = { relative: 0, count: 0.5, absolute: 1 };

/** The kinds that can describe these data, the usual one first. */
export function possibleNoise(data: readonly number[]): Noise[] {
  if (data.every((value) => value > 0)) return ["relative", "count", "absolute"];
  return data.every((value) => value >= 0) ? ["count", "absolute"] : ["absolute"];
}

/** Model minus data on the even scale, as a share of the data's typical size, so that series can be added up. */
export function residualsOf(noise: Noise, data: readonly number[], model: readonly number[]): number[] {
  const size = data.reduce((total, value) => total + Math.abs(value), 0) / data.length || 1;
  const even = (value: number): number => {
    if (noise === "absolute") return value / size;
    return noise === "count"
      ? 2 * Math.sign(value) * Math.sqrt(Math.abs(value) / size)
      : Math.log(Math.max(value / size, 1e-300));
  };
  return data.map((value, i) => even(model[i]) - even(value));
}

/** The log-likelihood of the data under one kind of noise, with its spread at the best value, up to a constant. */
export function noiseLikelihood(noise: Noise, data: readonly number[], model: readonly number[]): number {
  const size = data.reduce((total, value) => total + Math.abs(value), 0) / data.length || 1;
  const misfit = residualsOf(noise, data, model).reduce((total, residual) => total + residual * residual, 1e-18);
  const least = Math.min(...data.filter((value) => value > 0)) / 2;
  const stretch =
    noise === "absolute"
      ? 0
      : (POWERS[noise] - 1) * data.reduce((total, value) => total + Math.log(Math.max(value, least) / size), 0);
  return stretch - (data.length / 2) * Math.log(misfit);
}
