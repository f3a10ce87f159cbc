// 95% intervals of a least-squares fit. With J the residuals' sensitivities and S their sum of squares, the straight
// interval is  x_j ± reach √(JᵀJ)⁻¹_jj,  and the profile interval holds each x_j at which min S - S(best) ≤ reach².
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { dot } from "../statistics/vectors.js";
import { type Landscape, leastSquares, type Minimum, sumOfSquares } from "./least-squares.js";

/** The residuals' sensitivities with each column scaled to length 1, as singular values and directions. */
export class Geometry {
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
    return leftSingularVectors.to2DArray().map((row) => sumOfSquares(row.filter((_, k) => diagonal[k] > 1e-5)));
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
      (total, value, k) => total + (vectors.get(i, k) * vectors.get(j, k)) / (value * value + 1e-14),
      0,
    );
    return scaled / (this.norms[i] * this.norms[j]);
  }

  /** The coordinates that can move together while changing the residuals by less than `flatness` of what one alone would. */
  entangled(flatness: number): number[] {
    const { rightSingularVectors: vectors, diagonal } = this.svd;
    return [...this.norms.keys()].filter(
      (j) => this.norms[j] > 0 && diagonal.some((value, k) => value < flatness && Math.abs(vectors.get(j, k)) > 0.1),
    );
  }
}

/** The interval of coordinate j by its standard error, cut off at the bounds. */
export function straightInterval(
  { box }: Landscape,
  { point }: Minimum,
  geometry: Geometry,
  j: number,
  reach: number,
): [number, number] {
  const straight = geometry.norms[j] === 0 ? Infinity : reach * Math.sqrt(geometry.variance(j));
  return [Math.max(box.min[j], point[j] - straight), Math.min(box.max[j], point[j] + straight)];
}

/**
 * The profile interval of coordinate j: how far it can go, with the others fitted again, before the misfit has risen by
 * `reach` squared. Unlike a standard error it follows a curved valley, and runs to the bound if the data allow that.
 */
export function profileInterval(
  landscape: Landscape,
  best: Minimum,
  geometry: Geometry,
  j: number,
  reach: number,
): [number, number] {
  const { box, residuals } = landscape;
  const value = best.point[j];
  if (geometry.norms[j] === 0) return [box.min[j], box.max[j]];
  const covariance = geometry.covariance(j);
  const straight = reach * Math.sqrt(covariance[j]);
  const clip = (x: number, i: number): number => Math.min(box.max[i], Math.max(box.min[i], x));
  if (straight <= 1e-5 * Math.abs(value)) return [clip(value - straight, j), clip(value + straight, j)];

  const end = (sign: number): number => {
    const room = Math.abs((sign < 0 ? box.min[j] : box.max[j]) - value);
    let inside = { distance: 0, rise: 0, point: best.point };
    let outside = { distance: Infinity, rise: Infinity };
    let trend = covariance.map((entry) => (sign * entry) / covariance[j] || 0);
    let distance = Math.min(room, straight, 0.25 * (box.max[j] - box.min[j]));
    for (let trial = 0; trial < 16 && inside.distance < room && !landscape.isLate?.(); trial++) {
      const held = clip(value + sign * distance, j);
      const guesses = [distance - inside.distance, 0].map((ahead) =>
        inside.point.map((x, i) => (i === j ? held : clip(x + ahead * trend[i], i))),
      );
      const [start] = guesses
        .map((guess) => ({ guess, misfit: sumOfSquares(residuals(guess)) }))
        .sort((a, b) => a.misfit - b.misfit);
      const refit = leastSquares(landscape, start.guess, 1e-5, 40, {
        min: box.min.with(j, held),
        max: box.max.with(j, held),
      });
      const rise = refit ? Math.sqrt(Math.max(0, refit.misfit - best.misfit)) / reach : Infinity;
      if (Math.abs(rise - 1) < 0.005) return held;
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
