// A cheap stand-in for the model, whose gradient steers the chain: each residual as a quadratic in the position,
// fitted by weighted least squares to the runs so far. The residuals bend far less than the density that they make.
import { inverse, Matrix } from "ml-matrix";
import { addScaled, dot } from "../../statistics/vectors.js";
import { choleskyOf, type Metric, positionOf, type Rows, rowsOf } from "./metric.js";
import type { Target, Visit } from "./target.js";

/** Plain data, for threads. */
export interface Quadratics {
  /** The quadratics are in v = whiten (position - centre). */
  whiten: Rows;
  /** Whether they have the products of different coordinates. */
  crossed: boolean;
  /** For each term of the likelihood, a few rows of coefficients with the same sum of squares as all its residuals. */
  terms: Rows[];
  /** The weighted mean of the squared error, summed over the residuals. */
  error: number;
}

/** With more coordinates the products would take more runs than they save. */
const MAX_CROSSED = 24;
/** What the rows that are left out may add to a sum of squares. */
const NEGLIGIBLE = 1e-3;

export const featureCount = (size: number, crossed = size <= MAX_CROSSED): number =>
  1 + size + (crossed ? (size * (size + 1)) / 2 : size);

function writeFeatures(v: Float64Array, crossed: boolean, out: Float64Array): Float64Array {
  out[0] = 1;
  out.set(v, 1);
  for (let j = 0, at = 1 + v.length; j < v.length; j++)
    for (let k = crossed ? 0 : j; k <= j; k++) out[at++] = v[j] * v[k];
  return out;
}

export function fitQuadratics({ terms }: Target, metric: Metric, visits: Visit[], typical: number): Quadratics {
  const size = metric.centre.length;
  const crossed = size <= MAX_CROSSED && visits.length >= 1.5 * featureCount(size);
  const whiten = rowsOf(
    crossed ? inverse(new Matrix(metric.root)) : Matrix.diag(metric.root.map((row) => 1 / Math.sqrt(dot(row, row)))),
  );
  const count = featureCount(size, crossed);
  // Far down the slopes the residuals are large, and matter little.
  const weights = Float64Array.from(
    visits,
    ({ logDensity }) => 1 / Math.sqrt(1 + Math.max(0, typical - logDensity) / 5),
  );
  const design = visits.map(({ point }) => {
    const offset = addScaled(positionOf(metric, point), -1, metric.centre);
    return writeFeatures(
      Float64Array.from(whiten, (row) => dot(row, offset)),
      crossed,
      new Float64Array(count),
    );
  });
  const columnOf = (rows: Float64Array[], column: number): Float64Array => {
    const values = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) values[i] = weights[i] * rows[i][column];
    return values;
  };
  const observed = visits.map((visit) => visit.residuals);
  const features = Array.from({ length: count }, (_, f) => columnOf(design, f));
  const residuals = Array.from(visits[0].residuals, (_, row) => columnOf(observed, row));
  const total = dot(weights, weights);
  const normal = new Matrix(count, count);
  for (let f = 0; f < count; f++) {
    for (let g = 0; g < f; g++) normal.set(f, g, 2 * dot(features[f], features[g]));
    normal.set(f, f, dot(features[f], features[f]) + (f > size ? 1e-7 : 1e-12) * total);
  }
  const moments = new Matrix(features.map((feature) => residuals.map((values) => dot(feature, values))));
  const coefficients = rowsOf(choleskyOf(normal).solve(moments).transpose());
  const error = coefficients.reduce((sum, row, r) => {
    const left = features.reduce((values, feature, f) => addScaled(values, -row[f], feature), residuals[r]);
    return sum + dot(left, left) / total;
  }, 0);
  return { whiten, crossed, error, terms: terms.map(({ rows }) => compressed(rows.map((row) => coefficients[row]))) };
}

/** R of a pivoted QR factorisation. The values of a series move together, so few rows are needed. */
function compressed(rows: Rows): Rows {
  const columns = Array.from(rows[0] ?? [], (_, f) => Float64Array.from(rows, (row) => row[f]));
  const kept: Rows = [];
  while (kept.length < Math.min(rows.length, columns.length)) {
    const sizes = columns.map((column) => dot(column, column));
    if (!(sizes.reduce((a, b) => a + b) > NEGLIGIBLE)) break;
    const largest = Math.max(...sizes);
    const pivot = columns[sizes.indexOf(largest)].map((value) => value / Math.sqrt(largest));
    const row = Float64Array.from(columns, (column) => dot(column, pivot));
    for (const [f, column] of columns.entries()) addScaled(column, -row[f], pivot);
    kept.push(row);
  }
  return kept;
}

/** The emulated log density of a position, with its gradient. */
export class Emulator {
  readonly gradient: Float64Array;
  /** The multiplications in one evaluation. */
  readonly cost: number;
  private readonly offset: Float64Array;
  private readonly v: Float64Array;
  private readonly byV: Float64Array;
  private readonly features: Float64Array;
  private readonly byFeature: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly metric: Metric,
    private readonly quadratics: Quadratics,
  ) {
    const size = metric.centre.length;
    const count = featureCount(size, quadratics.crossed);
    [this.gradient, this.offset, this.v, this.byV] = [0, 1, 2, 3].map(() => new Float64Array(size));
    [this.features, this.byFeature, this.values] = [0, 1, 2].map(() => new Float64Array(count));
    this.cost = 2 * count * quadratics.terms.flat().length + 4 * size * size + 500;
  }

  at(position: Float64Array): number {
    const { target, metric, quadratics, gradient, offset, v, byV, features, byFeature, values } = this;
    const { whiten, crossed, terms } = quadratics;
    const size = position.length;
    for (let j = 0; j < size; j++) offset[j] = position[j] - metric.centre[j];
    for (let j = 0; j < size; j++) v[j] = dot(whiten[j], offset);
    writeFeatures(v, crossed, features);

    let logDensity = 0;
    byFeature.fill(0);
    for (let t = 0; t < terms.length; t++) {
      const rows = terms[t];
      let sum = 0;
      for (let r = 0; r < rows.length; r++) {
        values[r] = dot(rows[r], features);
        sum += values[r] * values[r];
      }
      logDensity += target.terms[t].at(sum);
      const slope = 2 * target.terms[t].slope(sum);
      for (let r = 0; r < rows.length; r++) addScaled(byFeature, slope * values[r], rows[r]);
    }
    for (let j = 0; j < size; j++) byV[j] = byFeature[1 + j];
    for (let j = 0, at = 1 + size; j < size; j++) {
      for (let k = crossed ? 0 : j; k <= j; k++, at++) {
        byV[j] += byFeature[at] * v[k];
        byV[k] += byFeature[at] * v[j];
      }
    }
    gradient.fill(0);
    for (let j = 0; j < size; j++) addScaled(gradient, byV[j], whiten[j]);

    for (let j = 0; j < size; j++) {
      const [prior, logged] = [target.priors[j], metric.logged[j]];
      const value = logged ? Math.exp(position[j]) : position[j];
      const slope = prior ? prior.slope(value) : 0;
      logDensity += (prior ? prior.at(value) : 0) + (logged ? position[j] : 0);
      gradient[j] += logged ? slope * value + 1 : slope;
    }
    return logDensity;
  }
}
