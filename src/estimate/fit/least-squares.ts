// Levenberg-Marquardt within bounds. With r the residuals and J their Jacobian, its columns scaled to length 1, each step solves
//   (JᵀJ + damping I) step = -Jᵀr.
// It is our own, because a fit needs bounds that hold, residuals that come all at once, and runs that may fail.
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { dot } from "../../statistics/vectors.js";

export interface Box {
  min: number[];
  max: number[];
}

/** Undefined where the model cannot be run. */
export type Residuals = (point: number[]) => number[] | undefined;

/** Sets of coordinates that touch no residual in common, so that one run differentiates by them all (Curtis, Powell and Reid 1974). */
export type Sparsity = { coordinate: number; rows: number[] }[][];

export interface LeastSquaresProblem {
  residuals: Residuals;
  box: Box;
  sparsity?: Sparsity;
  /** What the linear algebra has cost, in the unit of `Predictor.work`. */
  work: number;
  /** Whether the search must settle for what it has. */
  isOverBudget?(): boolean;
}

/** The bounds with coordinate j held at a value. */
export const holding = ({ min, max }: Box, j: number, value: number): Box => ({
  min: min.with(j, value),
  max: max.with(j, value),
});

export interface Minimum {
  point: number[];
  residuals: number[];
  /** The sum of squares. */
  deviance: number;
}

export const sumOfSquares = (values: readonly number[] | undefined): number =>
  values?.reduce((total, value) => total + value * value, 0) ?? Infinity;

/** A finite difference moves a value by a millionth, and one near zero as if it were a small share of its range. */
const DIFFERENCE = { relative: 1e-6, nearZero: 1e-4 };

function stepFor(value: number, min: number, max: number): number {
  const size = Math.min(
    DIFFERENCE.relative * Math.max(Math.abs(value), DIFFERENCE.nearZero * (max - min)),
    (max - min) / 2,
  );
  return value + size > max ? -size : size;
}

/** Fewer coordinates than these are differentiated one at a time. */
const MANY = 12;

/** Which residuals each coordinate touches, as seen at two points off the bounds, where no zero hides a dependence. */
export function sparsityOf(residuals: Residuals, box: Box, points: number[][]): Sparsity | undefined {
  const { min, max } = box;
  if (min.length < MANY) return undefined;
  const touched = min.map(() => new Set<number>());
  for (const [k, near] of [points[0], points[points.length - 1]].entries()) {
    const point = near.map(
      (value, j) => value + (0.01 + 0.02 * k) * ((min[j] + max[j]) / 2 - value) + 1e-3 * (max[j] - min[j]),
    );
    const at = residuals(point);
    if (!at) return undefined;
    for (const [j, value] of point.entries()) {
      const moved = residuals(point.with(j, value + 1e3 * stepFor(value, min[j], max[j] + (max[j] - min[j]))));
      if (!moved) return undefined;
      for (const [i, residual] of moved.entries()) if (residual !== at[i]) touched[j].add(i);
    }
  }
  const sets: { taken: Set<number>; members: Sparsity[number] }[] = [];
  for (const [coordinate, seen] of touched.entries()) {
    const rows = [...seen];
    const free = sets.find(({ taken }) => rows.length > 0 && rows.every((row) => !taken.has(row)));
    const set = free ?? { taken: new Set<number>(), members: [] };
    if (!free) sets.push(set);
    for (const row of rows) set.taken.add(row);
    set.members.push({ coordinate, rows });
  }
  // A few lucky pairs are not worth the risk of a dependence that shows only elsewhere.
  return sets.length <= min.length / 3 && touched.every(({ size }) => size > 0)
    ? sets.map(({ members }) => members)
    : undefined;
}

/** The derivative of the residuals by each coordinate, one array for each; zeros for one that cannot move. */
export function sensitivities(
  problem: LeastSquaresProblem,
  { point, residuals: at }: Minimum,
  box = problem.box,
): Float64Array[] {
  const steps = point.map((value, j) => stepFor(value, box.min[j], box.max[j]));
  const columns = point.map(() => new Float64Array(at.length));
  const everyRow = [...at.keys()];
  for (const set of problem.sparsity ?? point.map((_, coordinate) => [{ coordinate, rows: everyRow }])) {
    const movable = set.filter(({ coordinate }) => steps[coordinate] !== 0);
    const shifted = [...point];
    for (const { coordinate } of movable) shifted[coordinate] += steps[coordinate];
    const moved = movable.length > 0 ? problem.residuals(shifted) : undefined;
    if (!moved) continue;
    for (const { coordinate: j, rows } of movable) for (const i of rows) columns[j][i] = (moved[i] - at[i]) / steps[j];
  }
  return columns;
}

/** A search stops when a step gains less than this share of the deviance, or after this many steps. */
export interface Stop {
  gain: number;
  iterations: number;
}

/** Steps start near Gauss-Newton's. One that fails under the greatest damping is too short to matter. */
const DAMPING = { first: 1e-3, least: 1e-13, most: 1e10 };

export function leastSquares(
  problem: LeastSquaresProblem,
  start: number[],
  stop: Stop,
  box = problem.box,
): Minimum | undefined {
  const at = (point: number[]): Minimum | undefined => {
    const values = problem.residuals(point);
    return values && { point, residuals: values, deviance: sumOfSquares(values) };
  };
  let best = at(start);
  for (let iteration = 0, damping = DAMPING.first; best && iteration < stop.iterations; iteration++) {
    const from: Minimum = best;
    const columns = sensitivities(problem, from, box);
    const products = columns.map((column, j) => columns.slice(0, j + 1).map((other) => dot(column, other)));
    const norms = products.map((row, j) => Math.sqrt(row[j]));
    const residuals = Float64Array.from(from.residuals);
    const slopes = columns.map((column, j) => dot(column, residuals) / norms[j]);
    problem.work += (start.length ** 2 * residuals.length) / 20;
    let free: number[] = [...start.keys()].filter(
      (j) => norms[j] > 0 && (slopes[j] > 0 ? from.point[j] > box.min[j] : from.point[j] < box.max[j]),
    );
    for (; damping < DAMPING.most && free.length > 0 && best === from; damping *= 5) {
      const entry = (j: number, k: number): number =>
        j === k ? 1 + damping : products[Math.max(j, k)][Math.min(j, k)] / (norms[j] * norms[k]);
      const normal = new CholeskyDecomposition(new Matrix(free.map((j) => free.map((k) => entry(j, k)))));
      problem.work += (free.length ** 2 * (free.length + 100)) / 40;
      if (!normal.isPositiveDefinite()) continue;
      const step = normal.solve(Matrix.columnVector(free.map((j) => -slopes[j]))).getColumn(0);
      const wanted: number[] = [...from.point];
      for (const [k, j] of free.entries()) wanted[j] += step[k] / norms[j];
      const clipped = wanted.map((value, j) => Math.min(box.max[j], Math.max(box.min[j], value)));
      // One that the step would push through the bound it rests on stays there, and the others step without it.
      const movable: number[] = free.filter((j) => clipped[j] === wanted[j] || clipped[j] !== from.point[j]);
      const trial: Minimum | undefined = movable.length === free.length ? at(clipped) : undefined;
      if (movable.length < free.length) [free, damping] = [movable, damping / 5];
      if (trial && trial.deviance < from.deviance) best = trial;
    }
    if (from.deviance - best.deviance <= stop.gain * from.deviance || problem.isOverBudget?.()) break;
    damping = Math.max(damping / 25, DAMPING.least);
  }
  return best;
}
