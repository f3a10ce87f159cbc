// The Routh-Hurwitz criterion. Each row of the array is the one two above, less the multiple of the one above that
// cancels its first entry. The changes of sign down the first column count the roots with a positive real part.
export interface RouthArray {
  /** From the highest power down. */
  rows: number[][];
  /** Roots with a positive real part, and roots on the imaginary axis. */
  unstableRoots: number;
  axisRoots: number;
  stable: boolean;
}

/** An entry that cancels to this share of its parts is zero. */
const CANCELLED = 1e-9;

/** The Routh-Hurwitz array of a polynomial, given from the highest power down. */
export function routhArray(coefficients: readonly number[]): RouthArray {
  const degree = coefficients.length - 1;
  const rows = [0, 1].slice(0, degree + 1).map((parity) => coefficients.filter((_, i) => i % 2 === parity));
  let symmetric: number | undefined;
  for (let i = 1; i <= degree; i++) {
    if (i > 1) {
      const [upper, lower] = [rows[i - 2], rows[i - 1]];
      rows[i] = upper.slice(1).map((entry, j) => {
        const taken = (upper[0] * (lower[j + 1] ?? 0)) / lower[0];
        return Math.abs(entry - taken) <= CANCELLED * Math.abs(entry) ? 0 : entry - taken;
      });
    }
    const zeros = rows[i].findIndex((entry) => entry !== 0);
    if (zeros < 0) {
      // The row above holds the roots that mirror each other; go on with its derivative.
      symmetric ??= i - 1;
      rows[i] = rows[i].map((_, j) => rows[i - 1][j] * (degree - i + 1 - 2 * j));
    } else if (zeros > 0) {
      // Multiplying by 1 + (-s²)^zeros, which is positive on the axis, removes a zero pivot without an ε.
      const row = rows[i];
      rows[i] = row.map((entry, j) => entry + (-1) ** zeros * (row[j + zeros] ?? 0));
    }
  }
  const signChanges = (from: number): number =>
    rows.filter((row, i) => i > from && row[0] * Math.sign(rows[i - 1][0]) < 0).length;
  const unstableRoots = signChanges(0);
  const axisRoots = symmetric === undefined ? 0 : degree - symmetric - 2 * signChanges(symmetric);
  return { rows, unstableRoots, axisRoots, stable: unstableRoots + axisRoots === 0 };
}
