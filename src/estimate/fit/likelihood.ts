// A fit minimises the deviance, -2 ln(likelihood × prior), which is a sum of squares: of one residual for each datum,
// and of  ±√(2 ln(peak density / density))  for each prior.
import { groups as grouped, sum } from "d3-array";
import type { Scenario } from "../../scenario/scenario.js";
import { overdispersionOf } from "../../statistics/counts.js";
import { type LogDensity, logDensity } from "../../statistics/distributions.js";
import type { Series } from "../data.js";
import { areSmallCounts, type Noise, type Observed, residualFor } from "../noise.js";
import { Predictor } from "../predict.js";
import { type Residuals, sumOfSquares } from "./least-squares.js";
import type { Unknowns } from "./unknowns.js";

/** The data of one entry of `fit.series`, all members together, with the model of their errors. */
export interface ErrorGroup extends Observed {
  entry: number;
  /** Where its values lie among the residuals. */
  from: number;
  /** The kinds of noise to choose from. */
  noises: Noise[];
  /** What its residuals are divided by, where `hasFreeSpread`; otherwise 1. */
  spread: number;
  /** How many of its values the fit leaves free to show the size of their errors. */
  freedom: number;
}

/** The relative error that is assumed of a series until it has shown its own. */
export const USUAL_SPREAD = 0.05;
/** With less freedom than this, the data show nothing of their errors. */
export const LEAST_FREEDOM = 0.5;
/** Exact data would otherwise have infinite weight. */
const LEAST_SPREAD = 1e-8;

/** Whether neither ranges nor the law of counts give the size of its errors. */
export const hasFreeSpread = ({ ranges, overdispersion }: Observed): boolean => !ranges && overdispersion === undefined;

export const partOf = <T>(values: readonly T[], { from, data }: ErrorGroup): T[] =>
  values.slice(from, from + data.length);

export function withNoise(group: ErrorGroup, noise: Noise): ErrorGroup {
  const isCounted = noise === "count" && !group.ranges && areSmallCounts(group.data);
  const overdispersion = isCounted ? USUAL_SPREAD ** 2 : undefined;
  return { ...group, noise, overdispersion, spread: isCounted || group.ranges ? 1 : USUAL_SPREAD };
}

export function errorGroups(series: Series[]): ErrorGroup[] {
  let next = 0;
  return grouped(series, ({ entry }) => entry).map(([entry, members]) => {
    const [{ noises, ranges }] = members;
    const data = members.flatMap((member) => member.data);
    const [low, high] = (["low", "high"] as const).map((side) =>
      members.flatMap((member) => member.ranges?.[side] ?? []),
    );
    const [from, noise] = [next, noises[0]];
    next += data.length;
    const group = { entry, data, ranges: ranges && { low, high }, from, noises, noise, spread: 1 };
    return withNoise({ ...group, freedom: data.length }, noise);
  });
}

/** How many values' worth of the pooled spread a series borrows. A short one would else be fitted exactly, and then trusted without limit. */
export const borrowed = ({ freedom }: ErrorGroup): number => 1 / (1 + Math.max(0, freedom) ** 2 / 10);

/** The groups with the size of error that the model's values show. */
export function withEstimatedErrors(groups: ErrorGroup[], model: number[], leverages: number[]): ErrorGroup[] {
  const freed = groups.map((group) => ({ ...group, freedom: group.data.length - sum(partOf(leverages, group)) }));
  const squares = (group: ErrorGroup): number => sumOfSquares(partOf(model, group).map(residualFor(group)));
  const free = freed.filter(hasFreeSpread);
  const freedom = sum(free, (group) => group.freedom);
  const pooled = freedom < LEAST_FREEDOM ? USUAL_SPREAD ** 2 : sum(free, squares) / freedom;
  return freed.map((group) => {
    if (hasFreeSpread(group)) {
      const variance = (squares(group) + borrowed(group) * pooled) / (group.freedom + borrowed(group));
      return { ...group, spread: Math.max(LEAST_SPREAD, Math.sqrt(variance)) };
    }
    if (group.ranges || group.freedom < LEAST_FREEDOM) return group;
    return { ...group, overdispersion: overdispersionOf(group.data, partOf(model, group), partOf(leverages, group)) };
  });
}

export class Likelihood {
  readonly predictor: Predictor;
  readonly priors: (LogDensity | undefined)[];
  private current: ErrorGroup[] = [];
  private scales: ReturnType<typeof residualFor>[] = [];

  constructor(
    scenario: Scenario,
    series: Series[],
    readonly unknowns: Unknowns,
    groups: ErrorGroup[],
    tolerance?: number,
  ) {
    this.predictor = new Predictor(scenario, unknowns.names, series, tolerance);
    this.priors = unknowns.priors.map((prior) => prior && logDensity(prior));
    this.groups = groups;
  }

  get groups(): ErrorGroup[] {
    return this.current;
  }

  set groups(groups: ErrorGroup[]) {
    this.current = groups;
    this.scales = groups.map(residualFor);
  }

  /** The model's value for each datum; undefined where it cannot be run. */
  modelAt(point: readonly number[]): number[] | undefined {
    const bySeries = this.predictor.at(point);
    return bySeries && ([] as number[]).concat(...bySeries);
  }

  /** The residuals of the data alone. */
  residualsOf(model: readonly number[]): number[] {
    const residuals: number[] = [];
    for (const [g, { from, data, spread }] of this.current.entries())
      for (let i = 0; i < data.length; i++) residuals.push(this.scales[g](model[from + i], i) / spread);
    return residuals;
  }

  readonly residuals: Residuals = (point) => {
    const model = this.modelAt(point);
    const residuals = model && this.residualsOf(model);
    for (const [j, prior] of this.priors.entries()) {
      if (!prior) continue;
      const drop = Math.max(0, prior.at(prior.peak) - prior.at(point[j]));
      residuals?.push(Math.sign(point[j] - prior.peak) * Math.sqrt(2 * drop));
    }
    return residuals;
  };
}
