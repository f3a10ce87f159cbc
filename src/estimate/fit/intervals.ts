// 95% intervals of a least-squares fit. With J the residuals' sensitivities and S their sum of squares, and z the critical value,
// Wald's interval is  x_j ± z √(JᵀJ)⁻¹_jj,  and the profile-likelihood interval holds each x_j at which min S - S(best) ≤ z².

import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { dot } from "../../statistics/vectors.js";
import type { Stop } from "./least-squares.js";
import { holding, type LeastSquaresProblem, leastSquares, type Minimum, sumOfSquares } from "./least-squares.js";

export type ConfidenceInterval = [low: number, high: number];

/** Finite differences cannot tell a smaller singular value from zero. */
const SINGULAR = 1e-5;
/** It keeps the variance finite along a direction that the data do not fix. */
const RIDGE = 1e-14;
/** A profile's points need the deviance to a few digits only. */
export const PROFILE: Stop = { gain: 1e-5, iterations: 40 };
/** An end of an interval is found to this share of its distance, within this many trials. */
const END = { tolerance: 0.005, trials: 16 };
/** An interval narrower than this share of its value is Wald's: the model is linear there. */
const NARROW = 1e-5;

/** The residuals' sensitivities with each column scaled to length 1, as singular values and directions. */
export class Linearisation {
  readonly norms: number[];
  private readonly svd: SingularValueDecomposition;

  constructor(columns: Float64Array[]) {
    this.norms = columns.map((column) => Math.sqrt(dot(column, column)));
    // Rows of zeros make up for residuals that are fewer than the coordinates.
    const scaled = new Matrix(Math.max(columns.length, columns[0].length), columns.length);
    for (const [j, column] of columns.entries())
      for (const [i, entry] of column.entries()) scaled.set(i, j, entry / (this.norms[j] || 1));
    this.svd = new SingularValueDecomposition(scaled);
  }

  /** How much of each residual's freedom the fit has used up. */
  leverages(): number[] {
    const { leftSingularVectors, diagonal } = this.svd;
    return leftSingularVectors.to2DArray().map((row) => sumOfSquares(row.filter((_, k) => diagonal[k] > SINGULAR)));
  }

  /** The variance of coordinate j, for residuals of unit variance. */
  variance(j: number): number {
    return this.product(j, j);
  }

  /** Column j of the covariance, for residuals of unit variance. */
  covariance(j: number): number[] {
    return this.norms.map((_, i) => this.product(i, j));
  }

  private product(i: number, j: number): number {
    const { rightSingularVectors: vectors, diagonal } = this.svd;
    const scaled = diagonal.reduce(
      (total, value, k) => total + (vectors.get(i, k) * vectors.get(j, k)) / (value * value + RIDGE),
      0,
    );
    return scaled / (this.norms[i] * this.norms[j]);
  }

  /** The coordinates that can move together while changing the residuals by less than `flatness` of what one alone would. */
  collinear(flatness: number): number[] {
    const { rightSingularVectors: vectors, diagonal } = this.svd;
    return [...this.norms.keys()].filter(
      (j) => this.norms[j] > 0 && diagonal.some((value, k) => value < flatness && Math.abs(vectors.get(j, k)) > 0.1),
    );
  }
}

/** The interval of coordinate j by its standard error, cut off at the bounds. */
export function waldInterval(
  { box }: LeastSquaresProblem,
  { point }: Minimum,
  linearisation: Linearisation,
  j: number,
  critical: number,
): ConfidenceInterval {
  const wald = linearisation.norms[j] === 0 ? Infinity : critical * Math.sqrt(linearisation.variance(j));
  return [Math.max(box.min[j], point[j] - wald), Math.min(box.max[j], point[j] + wald)];
}

/**
 * The profile interval of coordinate j: how far it can go, with the others fitted again, before the deviance has risen by
 * `critical` squared. Unlike a standard error it follows a curved valley, and runs to the bound if the data allow that.
 */
export function profileInterval(
  problem: LeastSquaresProblem,
  best: Minimum,
  linearisation: Linearisation,
  j: number,
  critical: number,
): ConfidenceInterval {
  const { box, residuals } = problem;
  const value = best.point[j];
  if (linearisation.norms[j] === 0) return [box.min[j], box.max[j]];
  const covariance = linearisation.covariance(j);
  const wald = critical * Math.sqrt(covariance[j]);
  const clip = (x: number, i: number): number => Math.min(box.max[i], Math.max(box.min[i], x));
  if (wald <= NARROW * Math.abs(value)) return [clip(value - wald, j), clip(value + wald, j)];

  const end = (sign: number): number => {
    const room = Math.abs((sign < 0 ? box.min[j] : box.max[j]) - value);
    let inside = { distance: 0, rise: 0, point: best.point };
    let outside = { distance: Infinity, rise: Infinity };
    let trend = covariance.map((entry) => (sign * entry) / covariance[j] || 0);
    let distance = Math.min(room, wald, 0.25 * (box.max[j] - box.min[j]));
    for (let trial = 0; trial < END.trials && inside.distance < room && !problem.isOverBudget?.(); trial++) {
      const held = clip(value + sign * distance, j);
      const guesses = [distance - inside.distance, 0].map((ahead) =>
        inside.point.map((x, i) => (i === j ? held : clip(x + ahead * trend[i], i))),
      );
      const [start] = guesses
        .map((guess) => ({ guess, deviance: sumOfSquares(residuals(guess)) }))
        .sort((a, b) => a.deviance - b.deviance);
      const refit = leastSquares(problem, start.guess, PROFILE, holding(box, j, held));
      const rise = refit ? Math.sqrt(Math.max(0, refit.deviance - best.deviance)) / critical : Infinity;
      if (Math.abs(rise - 1) < END.tolerance) return held;
      if (refit && rise < 1) {
        trend = refit.point.map((x, i) => (x - inside.point[i]) / (distance - inside.distance));
        inside = { distance, rise, point: refit.point };
      } else outside = { distance, rise };
      const share = Math.min(0.95, Math.max(0.05, (1 - inside.rise) / (outside.rise - inside.rise) || 0.5));
      distance =
        outside.distance < Infinity
          ? inside.distance + share * (outside.distance - inside.distance)
          : Math.min(room, distance * Math.min(3, 1.01 / rise));
    }
    return clip(value + sign * Math.min(room, outside.distance < Infinity ? distance : room), j);
  };
  return [end(-1), end(1)];
}
