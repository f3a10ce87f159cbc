// Levenberg-Marquardt of our own: a fit needs bounds that hold, residuals that come all at once, and runs that may fail.
import { CholeskyDecomposition, Matrix } from "ml-matrix";

export interface Box {
  min: number[];
  max: number[];
}

/** Undefined where the model cannot be run. */
export type Residuals = (point: number[]) => number[] | undefined;

export interface Minimum {
  point: number[];
  residuals: number[];
  /** The sum of squares. */
  misfit: number;
}

export const sumOfSquares = (values: readonly number[] | undefined): number =>
  values?.reduce((total, value) => total + value * value, 0) ?? Infinity;

/** The derivative of the residuals by each coordinate, one array for each; zeros for one that cannot move. */
export function sensitivities(residuals: Residuals, { point, residuals: at }: Minimum, { min, max }: Box): number[][] {
  return point.map((value, j) => {
    const size = Math.min(1e-6 * Math.max(Math.abs(value), 1e-4 * (max[j] - min[j])), (max[j] - min[j]) / 2);
    const step = value + size > max[j] ? -size : size;
    const moved = step ? residuals(point.with(j, value + step)) : undefined;
    return at.map((residual, i) => (moved ? (moved[i] - residual) / step : 0));
  });
}

/** Stops when a step gains less than the share `tolerance` of the misfit. */
export function leastSquares(
  residuals: Residuals,
  start: number[],
  box: Box,
  tolerance = 1e-10,
  maxIterations = 150,
): Minimum | undefined {
  const at = (point: number[]): Minimum | undefined => {
    const values = residuals(point);
    return values && { point, residuals: values, misfit: sumOfSquares(values) };
  };
  let best = at(start);
  for (let iteration = 0, damping = 1e-3; best && iteration < maxIterations; iteration++) {
    const from: Minimum = best;
    const columns = sensitivities(residuals, from, box);
    const norms = columns.map((column) => Math.sqrt(sumOfSquares(column)));
    const slopes = columns.map(
      (column, j) => column.reduce((total, entry, i) => total + entry * from.residuals[i], 0) / norms[j],
    );
    let free: number[] = [...start.keys()].filter(
      (j) => norms[j] > 0 && (slopes[j] > 0 ? from.point[j] > box.min[j] : from.point[j] < box.max[j]),
    );
    for (; damping < 1e10 && free.length > 0 && best === from; damping *= 5) {
      const scaled = new Matrix(free.map((j) => columns[j].map((entry) => entry / norms[j])));
      const normal = new CholeskyDecomposition(
        scaled.mmul(scaled.transpose()).add(Matrix.eye(free.length, free.length, damping)),
      );
      if (!normal.isPositiveDefinite()) continue;
      const step = normal.solve(Matrix.columnVector(free.map((j) => -slopes[j]))).getColumn(0);
      const wanted: number[] = from.point.map((value, j) =>
        free.includes(j) ? value + step[free.indexOf(j)] / norms[j] : value,
      );
      const clipped = wanted.map((value, j) => Math.min(box.max[j], Math.max(box.min[j], value)));
      // One that the step would push through the bound it rests on stays there, and the others step without it.
      const movable: number[] = free.filter((j) => clipped[j] === wanted[j] || clipped[j] !== from.point[j]);
      const trial: Minimum | undefined = movable.length === free.length ? at(clipped) : undefined;
      if (movable.length < free.length) [free, damping] = [movable, damping / 5];
      if (trial && trial.misfit < from.misfit) best = trial;
    }
    if (from.misfit - best.misfit <= tolerance * from.misfit) break;
    damping = Math.max(damping / 25, 1e-13);
  }
  return best;
}
