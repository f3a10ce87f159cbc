import type { Text } from "../language/messages.js";
import type { FORMAT_VERSION } from "../model/schema.js";
import type { PartialCorrelation } from "../statistics/correlation.js";
import type { Interval } from "../statistics/summary.js";

/** Intervals over time, for each name. */
export interface Bands {
  time: number[];
  of: Record<string, Interval[]>;
}

export interface UncertainStrategy {
  name: string;
  /** Null without `economics`; `probabilityBest` and `netBenefit` also without a threshold. */
  meanCost: number | null;
  meanEffect: number | null;
  probabilityBest: number | null;
  cost: Interval | null;
  effect: Interval | null;
  netBenefit: Interval | null;
  objective: Interval;
  outcomes: Record<string, Interval>;
  averted: Record<string, Interval>;
  /** The chance that the fixed plan keeps each of its limits, and all of them. Uncertain bounds count as one more. */
  constraints: { name: Text; probabilityMet: number }[];
  probabilityAllMet: number | null;
  trajectories: Bands;
  /** With `reoptimise`. Regret is the fixed plan's objective less the draw's optimum; breaking a limit can make it negative. */
  reoptimised?: {
    optimal: number;
    infeasible: number;
    unconverged: number;
    regret: Interval | null;
    /** Over the draws in which the fixed plan keeps its limits. */
    regretWithinLimits: Interval | null;
    controls: Bands;
  };
}

export interface UncertaintyResult {
  format: typeof FORMAT_VERSION;
  draws: number;
  seed: number;
  /** Draws in which any strategy failed. They are left out for all, so that the rest stay paired. */
  failed: { count: number; examples: { draw: number; message: Text }[] };
  threshold: number | null;
  /** The strategy with the highest expected net benefit. */
  best: string | null;
  /** The status quo comes first. */
  strategies: UncertainStrategy[];
  evpi: number | null;
  /** By parameter, and by group: the expected gain from knowing it alone, at the threshold. */
  evppi: Record<string, number> | null;
  evppiByGroup: Record<string, number> | null;
  /** The parameters and groups whose value the draws are too few for. */
  roughEvppi: string[];
  /** Over a range of thresholds; `probabilityBest` is in the order of `strategies`. */
  acceptability: { threshold: number; probabilityBest: number[]; best: string; evpi: number }[];
  r0: Interval | null;
  /** `strategy` is null for R0. */
  prcc: { output: string; strategy: string | null; parameters: Record<string, PartialCorrelation> }[];
  /** The same for each state at the times of the bands, under the status quo and the leading plan; null where it does not vary. */
  prccOverTime: { state: string; strategy: string; time: number[]; parameters: Record<string, (number | null)[]> }[];
  /** One strategy's net benefit with each parameter alone at its 2.5th and 97.5th percentile. */
  tornado: { strategy: string; base: number; bars: { parameter: string; low: number; high: number }[] } | null;
  /** Scenarios that were left out, and why. */
  excluded: { name: string; reason: Text; unsound: boolean }[];
  warnings: Text[];
}
