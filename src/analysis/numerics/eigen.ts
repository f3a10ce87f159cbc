import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import type { MatrixRows } from "./matrices.js";
import { pseudoRandom } from "./random.js";

export interface Eigenvalue {
  real: number;
  imaginary: number;
}

/** A part of an eigenvalue this small beside the largest entry is rounding. */
const ROUNDING = 1e-13;

/**
 * ml-matrix does not balance, and it loops for ever on NaN and on some matrices with exact zeros or symmetries.
 * So it gets a similar matrix, balanced by slightly uneven factors, and shifted.
 */
function decompose(matrix: Matrix): { values: Eigenvalue[]; vector(index: number): number[] } {
  const rows = matrix.to2DArray();
  const scales = rows.map(() => 1);
  for (let pass = 0; pass < 3; pass++) {
    for (const [i, row] of rows.entries()) {
      let [across, down] = [0, 0];
      for (let j = 0; j < row.length; j++) {
        if (j === i) continue;
        across += Math.abs(row[j]);
        down += Math.abs(rows[j][i]);
      }
      const factor = (across > 0 && down > 0 ? Math.sqrt(across / down) : 1) * (1 + 0.1 * pseudoRandom(i, pass));
      scales[i] *= factor;
      for (let j = 0; j < row.length; j++) {
        if (j === i) continue;
        row[j] /= factor;
        rows[j][i] *= factor;
      }
    }
  }
  const size = rows.reduce((largest, row) => Math.max(largest, ...row.map(Math.abs)), 0);
  if (!Number.isFinite(size))
    return { values: rows.map(() => ({ real: Number.NaN, imaginary: 0 })), vector: () => scales };
  const shift = 0.37 * size;
  const found = new EigenvalueDecomposition(new Matrix(rows).add(Matrix.eye(rows.length, rows.length, shift)));
  const clean = (part: number): number => (Math.abs(part) <= ROUNDING * size ? 0 : part);
  return {
    values: found.realEigenvalues.map((real, i) => ({
      real: clean(real - shift),
      imaginary: clean(found.imaginaryEigenvalues[i]),
    })),
    vector: (index) => found.eigenvectorMatrix.getColumn(index).map((entry, i) => entry * scales[i]),
  };
}

/** In order of falling real part; parts that are only rounding are zero. */
export const eigenvaluesOf = (matrix: Matrix): Eigenvalue[] => decompose(matrix).values.sort((a, b) => b.real - a.real);

/** The eigenvalue with the largest real part, which must be real, and its eigenvector. */
export function dominantMode(matrix: Matrix): { value: number; vector: number[] } {
  const { values, vector } = decompose(matrix);
  const index = values.reduce((best, { real }, i) => (real > values[best].real ? i : best), 0);
  return { value: values[index].real, vector: vector(index) };
}

/** Of a matrix without negative entries. */
export function spectralRadius(rows: MatrixRows): number {
  if (rows.length < 2) return Math.abs(rows[0]?.[0] ?? 0);
  if (rows.length > 2) return eigenvaluesOf(new Matrix(rows))[0].real;
  const [[a, b], [c, d]] = rows;
  return (a + d + Math.sqrt((a - d) ** 2 + 4 * Math.abs(b * c))) / 2;
}
