// Matrices as plain rows. R0 is found many thousands of times, and ml-matrix would spend most of that on allocation.
import { LuDecomposition, Matrix } from "ml-matrix";

export type MatrixRows = number[][];

export const norm1 = (values: readonly number[]): number => values.reduce((total, value) => total + Math.abs(value), 0);

export const innerProduct = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((total, x, i) => total + x * b[i], 0);

/** A difference this small beside its terms is rounding. */
export const CANCELLED = 1e-14;

export const among = (rows: MatrixRows, places: readonly number[]): MatrixRows =>
  places.map((i) => places.map((j) => rows[i][j]));

export const difference = (a: MatrixRows, b: MatrixRows): MatrixRows =>
  a.map((row, i) => row.map((entry, j) => entry - b[i][j]));

/** diagonal × I + factor × rows. */
export const shifted = (rows: MatrixRows, factor: number, diagonal: number): MatrixRows =>
  rows.map((row, i) => row.map((entry, j) => factor * entry + (i === j ? diagonal : 0)));

/** The size of the largest entry. */
export const largestIn = (rows: MatrixRows): number =>
  rows.reduce((most, row) => Math.max(most, ...row.map(Math.abs)), 0);

/**
 * Gaussian elimination without pivoting, in place. A matrix with no positive entry off its diagonal is an M-matrix, so
 * that x' = -rows x dies away, if and only if every pivot is positive. `fault` is the first row where one is not.
 */
export function eliminate(rows: MatrixRows): { fault?: number; solve(right: number[]): number[] } {
  const n = rows.length;
  const sizes = rows.map((row, i) => Math.abs(row[i]));
  const solve = (right: number[]): number[] => {
    const x = [...right];
    for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) x[i] -= rows[i][j] * x[j];
    for (let i = n - 1; i >= 0; i--) {
      for (let j = i + 1; j < n; j++) x[i] -= rows[i][j] * x[j];
      x[i] /= rows[i][i];
    }
    return x;
  };
  for (let k = 0; k < n; k++) {
    if (!(rows[k][k] > CANCELLED * sizes[k])) return { fault: k, solve };
    for (let i = k + 1; i < n; i++) {
      if (rows[i][k] === 0) continue;
      rows[i][k] /= rows[k][k];
      for (let j = k + 1; j < n; j++) rows[i][j] -= rows[i][k] * rows[k][j];
    }
  }
  return { solve };
}

/** Solves equations with any matrix; undefined if it is singular. An M-matrix, the usual kind, needs no pivoting. */
export function solverFor(rows: MatrixRows): ((right: number[]) => number[]) | undefined {
  const plain =
    rows.every((row, i) => row.every((entry, j) => i === j || entry <= 0)) && eliminate(rows.map((row) => [...row]));
  if (plain && plain.fault === undefined) return plain.solve;
  const lu = new LuDecomposition(rows);
  return lu.isSingular() ? undefined : (right) => lu.solve(Matrix.columnVector(right)).getColumn(0);
}

/** Solves a square system whose rows may differ greatly in scale. */
export function solveLinear(rows: MatrixRows, right: readonly number[]): number[] | undefined {
  const scales = rows.map((row) => 1 / norm1(row));
  if (!scales.every(Number.isFinite)) return undefined;
  const lu = new LuDecomposition(new Matrix(rows).mulColumnVector(scales));
  const solution = lu.isSingular()
    ? undefined
    : lu.solve(Matrix.columnVector(right.map((value, row) => value * scales[row]))).getColumn(0);
  return solution?.every(Number.isFinite) ? solution : undefined;
}
