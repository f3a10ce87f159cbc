import type { Text } from "../language/messages.js";
import type { FORMAT_VERSION } from "../model/schema.js";
import type { Interval } from "../statistics/summary.js";
import type { FitErrors } from "./fit/errors.js";
import type { Noise } from "./noise.js";

export interface Estimate {
  value: number;
  low: number;
  high: number;
}

export interface FittedSeries {
  name: string;
  noise: Noise;
  /** For small counts, α in their variance μ + α μ²: 0 for Poisson's distribution, and otherwise the negative binomial. */
  overdispersion?: number;
  /** It was kept out of the fit. */
  test: boolean;
  time: number[];
  data: number[];
  model: number[];
  errors: FitErrors;
  /** The data's 95% ranges, and how many of them hold the model: the posterior mean, if there is one. */
  low?: number[];
  high?: number[];
  within?: number;
  /** The posterior mean of the model at each time, and its middle 95%. */
  band?: Record<keyof Interval, number[]>;
}

export interface Marginal extends Interval {
  /** Rank-normalised split R-hat: 1 for chains that agree. */
  rhat: number;
  /** The effective sample size of the chains, in the bulk or the tails, whichever is smaller. */
  ess: number;
}

export interface FitResult {
  format: typeof FORMAT_VERSION;
  name: string;
  /** Each estimate with its 95% interval: by profile likelihood or, with `samples`, from the posterior. */
  parameters: Record<string, Estimate>;
  /** At the start of the fit; null if the model has none. Its interval is null where it would take too long, or has no upper end. */
  r0: { value: number; low: number | null; high: number | null } | null;
  series: FittedSeries[];
  /** The parameters that the data cannot tell apart, or say nothing about. */
  unidentifiable: string[];
  /** Those that the data do not inform, and that are held at their stated value or in the middle of their bounds. */
  held: string[];
  starts: { tried: number; agreeing: number };
  /** The fitted state at the time that the fitted scenario starts from. */
  state: { time: number; values: Record<string, number> };
  /** With `samples`. Unless the chains have `mixed`, it is not to be used, and no table of draws is written. */
  posterior?: Record<string, Marginal>;
  sampling?: { samples: number; seed: number; chains: number; iterations: number; mixed: boolean };
  warnings: Text[];
}
