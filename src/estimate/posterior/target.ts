// The posterior density. With r the residuals of one series in standard deviations, it adds to the log-likelihood
//   -Σr² / 2                          if its ranges give its errors, and
//   -(n + ν) / 2 · ln(Σr² + ν)        if their spread is unknown, and is integrated out under a prior worth ν values.
// ν is all but zero, which is Jeffreys' prior, unless the series is too short to show its own spread.
// Small counts add their negative-binomial log-likelihood, with the overdispersion integrated out.

import { marginalLogLikelihood } from "../../statistics/counts.js";
import type { LogDensity } from "../../statistics/distributions.js";
import type { Box } from "../fit/least-squares.js";
import { sumOfSquares } from "../fit/least-squares.js";
import type { ErrorGroup, Likelihood } from "../fit/likelihood.js";
import { borrowed, hasFreeSpread, partOf } from "../fit/likelihood.js";

/** A point at which the model was run. */
export interface Visit {
  point: number[];
  residuals: Float64Array;
  logDensity: number;
}

/** Residuals whose sum of squares is one term of the log-likelihood. */
export interface LikelihoodTerm {
  rows: number[];
  at(sumOfSquares: number): number;
  slope(sumOfSquares: number): number;
}

/** Data that are met more closely than this have no noise, and the integrator's error would take its place. */
const LEAST_SPREAD = 1e-5;

export const withLeastSpread = (group: ErrorGroup): ErrorGroup => ({
  ...group,
  spread: Math.max(group.spread, LEAST_SPREAD),
});

export class Target {
  readonly box: Box;
  readonly priors: (LogDensity | undefined)[];
  /** The log-likelihood as a function of the residuals: exact but for counts, whose overdispersion it holds at the estimate. */
  readonly terms: LikelihoodTerm[];
  /** For each group of counts, what must be added to make it exact. */
  private readonly corrections: ((model: number[], residuals: number[]) => number)[];

  /** `best` is the best fit. The integrator's grid is fitted to it, so that every thread has the same one. */
  constructor(
    readonly likelihood: Likelihood,
    best: number[],
  ) {
    const { groups, unknowns, priors } = likelihood;
    [this.box, this.priors] = [unknowns.box, priors];
    const fitted = likelihood.modelAt(best) ?? [];
    const rowsOf = ({ from, data }: ErrorGroup): number[] => data.map((_, i) => from + i);
    const isKnown = (group: ErrorGroup): boolean => !hasFreeSpread(group) || group.spread <= LEAST_SPREAD;
    this.terms = [
      { rows: groups.filter(isKnown).flatMap(rowsOf), at: (sum) => -sum / 2, slope: () => -0.5 },
      ...groups
        .filter((group) => !isKnown(group))
        .map((group): LikelihoodTerm => {
          const prior = borrowed(group);
          const power = -(group.data.length + prior) / 2;
          return {
            rows: rowsOf(group),
            at: (sum) => power * Math.log(sum + prior),
            slope: (sum) => power / (sum + prior),
          };
        }),
    ];
    this.corrections = groups
      .filter(({ overdispersion }) => overdispersion !== undefined)
      .map((group) => {
        const free = Math.max(1, group.freedom) / group.data.length;
        const exact = marginalLogLikelihood(group.data, partOf(fitted, group), free);
        return (model, residuals) => exact(partOf(model, group)) + sumOfSquares(partOf(residuals, group)) / 2;
      });
  }

  /** Undefined where the density is zero: outside the bounds, and where the model cannot be run. */
  visit(point: number[]): Visit | undefined {
    const { min, max } = this.box;
    const model = point.every((value, j) => value >= min[j] && value <= max[j]) && this.likelihood.modelAt(point);
    if (!model) return undefined;
    const residuals = this.likelihood.residualsOf(model);
    let logDensity = 0;
    for (const [j, prior] of this.priors.entries()) logDensity += prior?.at(point[j]) ?? 0;
    for (const { rows, at } of this.terms) logDensity += at(rows.reduce((sum, row) => sum + residuals[row] ** 2, 0));
    for (const correction of this.corrections) logDensity += correction(model, residuals);
    return Number.isFinite(logDensity) ? { point, residuals: Float64Array.from(residuals), logDensity } : undefined;
  }
}
