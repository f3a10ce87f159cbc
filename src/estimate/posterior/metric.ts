// The coordinates that a chain moves in: each parameter or its logarithm, with their covariance as the metric.

import { CholeskyDecomposition, covariance, Matrix } from "ml-matrix";
import { addScaled } from "../../statistics/vectors.js";

export type Rows = Float64Array[];

/** Plain data, for threads. */
export interface Metric {
  logged: boolean[];
  centre: Float64Array;
  /** The lower Cholesky factor of the covariance. Its rows stop at the diagonal. */
  root: Rows;
}

export const positionOf = ({ logged }: Pick<Metric, "logged">, point: readonly number[]): Float64Array =>
  new Float64Array(point).map((value, j) => (logged[j] ? Math.log(value) : value));

export const pointOf = ({ logged }: Metric, position: Float64Array): number[] =>
  logged.map((isLogged, j) => (isLogged ? Math.exp(position[j]) : position[j]));

/** ln |d point / d position|. */
export const logJacobian = ({ logged }: Metric, position: Float64Array): number =>
  position.reduce((total, value, j) => total + (logged[j] ? value : 0), 0);

/** About what rounding does to a covariance. */
const LEAST_JITTER = 1e-13;

/** The lower Cholesky factor. A matrix that rounding has made indefinite gets a slightly larger diagonal. */
export function choleskyOf(matrix: Matrix): CholeskyDecomposition {
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2);
  for (let jitter = LEAST_JITTER; ; jitter *= 100) {
    const factor = new CholeskyDecomposition(symmetric);
    if (factor.isPositiveDefinite() || jitter > 1) return factor;
    for (let j = 0; j < symmetric.rows; j++) symmetric.set(j, j, symmetric.get(j, j) * (1 + jitter) || jitter);
  }
}

export const lowerRows = (matrix: Matrix): Rows => rowsOf(matrix).map((row, j) => row.slice(0, j + 1));

export const matrixOf = (lower: Rows): Matrix =>
  new Matrix(lower.map((row) => addScaled(new Float64Array(lower.length), 1, row)));

export const rowsOf = (matrix: Matrix): Rows => matrix.to2DArray().map((row) => new Float64Array(row));

/** A metric in other coordinates, with the covariance of `points` blended in as the share `weight`. */
export function adaptedMetric(metric: Metric, logged: boolean[], points: number[][], weight: number): Metric {
  const positions = new Matrix(points.map((point) => positionOf({ logged }, point)));
  const centre = Float64Array.from(positions.mean("column"));
  const middle = pointOf(metric, metric.centre);
  const stretch = middle.map(
    (value, j) => (metric.logged[j] ? value : 1) / (logged[j] ? Math.max(value, 0.01 * Math.exp(centre[j])) : 1),
  );
  const before = matrixOf(metric.root).mulColumnVector(stretch);
  positions.subRowVector([...centre]);
  const blend = positions
    .transpose()
    .mmul(positions)
    .mul(weight / points.length)
    .add(before.mmul(before.transpose()).mul(1 - weight));
  return { logged, centre, root: lowerRows(choleskyOf(blend).lowerTriangularMatrix) };
}

/** How badly a normal distribution in some coordinates fits the points, in nats for each: Box and Cox's criterion. */
export function unlikeNormal(logged: boolean[], points: number[][]): number {
  const positions = new Matrix(points.map((point) => positionOf({ logged }, point)));
  const stretch = positions.mean("column").reduce((total, value, j) => total + (logged[j] ? value : 0), 0);
  const root = choleskyOf(covariance(positions)).lowerTriangularMatrix;
  return root.diag().reduce((total, value) => total + Math.log(value), stretch);
}
