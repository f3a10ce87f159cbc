// A cheap stand-in for the model, whose gradient steers the chains. With v the whitened position, each residual is
//   r(v) ≈ a + b·v + Σ_k c_k q_k(v),
// where the q_k are a few forms that all residuals share: quadratic in v, and cubic along the directions that bend most. It is fitted by weighted least squares to the runs so
// far. The residuals bend far less than the density that they make, and mostly in the same few ways.
import { maxIndex, range, sum } from "d3-array";
import { inverse, Matrix } from "ml-matrix";
import { addScaled, dot } from "../../statistics/vectors.js";
import { choleskyOf, lowerRows, type Metric, matrixOf, positionOf, type Rows, rowsOf } from "./metric.js";
import type { Target, Visit } from "./target.js";

/** Plain data, for threads. */
export interface Quadratics {
  /** v = whiten (position - centre). */
  whiten: Rows;
  /** Whether the forms have the products of different coordinates. */
  crossed: boolean;
  /** The directions in v that have cubic terms. */
  bent: Rows;
  /** Each q_k, by its coefficients of the products and then of the cubic terms. */
  forms: Rows;
  /** For each term of the likelihood, a few rows of (a, b, c) with the same sum of squares as all its residuals. */
  terms: Rows[];
  /** The weighted mean of the squared error, summed over the residuals. */
  error: number;
}

/** With more coordinates the products would take more runs than they save. */
const MAX_CROSSED = 24;
/** What the rows that are left out may add to a sum of squares. */
const NEGLIGIBLE = 1e-3;
/** The forms that are left out may add this share to the emulator's own error. */
const TRUNCATION = 0.3;
/** A run whose log density is this far below the typical one counts half. Far down the slopes the residuals are large, and matter little. */
const HALF_WEIGHT = 5;
/** Penalties that keep the normal equations regular, as shares of the total weight. */
const RIDGE = { linear: 1e-12, products: 1e-7 };

/** Cubic terms hold the ends of a curved ridge, where a quadratic errs and chains stick. They need this many runs for each coefficient. */
const CUBIC = { directions: 5, runs: 2.5 };

const cubeCount = (size: number): number => (size * (size + 1) * (size + 2)) / 6;

const productCount = (size: number, crossed: boolean): number => (crossed ? (size * (size + 1)) / 2 : size);

export const featureCount = (size: number, crossed = size <= MAX_CROSSED): number =>
  1 + size + productCount(size, crossed);

/** Squares have 1 taken off, so that every product has a mean of about zero. */
function writeProducts(v: Float64Array, crossed: boolean, out: Float64Array): void {
  for (let j = 0, at = 0; j < v.length; j++) {
    if (crossed) for (let k = 0; k < j; k++) out[at++] = v[j] * v[k];
    out[at++] = v[j] * v[j] - 1;
  }
}

/** Each product of three coordinates, scaled to about the variance of a product of two. */
function writeCubes(w: Float64Array, out: Float64Array, at: number): void {
  for (let a = 0, i = at; a < w.length; a++)
    for (let b = 0; b <= a; b++) for (let c = 0; c <= b; c++) out[i++] = (w[a] * w[b] * w[c]) / 2;
}

/** The leading right singular vectors of all the forms' Hessians. */
function bentDirections(forms: Rows, size: number): Rows {
  const entry = (form: Float64Array, j: number, k: number): number =>
    (j === k ? 2 : 1) * form[productCount(Math.max(j, k), true) + Math.min(j, k)];
  const rows = forms.flatMap((form) => range(size).map((j) => new Float64Array(size).map((_, k) => entry(form, j, k))));
  return lowRank(rows, NEGLIGIBLE, CUBIC.directions).basis.map((row) =>
    addScaled(new Float64Array(size), 1 / Math.sqrt(dot(row, row)), row),
  );
}

export function fitQuadratics({ terms }: Target, metric: Metric, visits: Visit[], typical: number): Quadratics {
  const size = metric.centre.length;
  const crossed = size <= MAX_CROSSED && visits.length >= 1.5 * featureCount(size);
  const whiten = lowerRows(
    crossed ? inverse(matrixOf(metric.root)) : Matrix.diag(metric.root.map((row) => 1 / Math.sqrt(dot(row, row)))),
  );
  const design = visits.map(({ point }) => {
    const offset = addScaled(positionOf(metric, point), -1, metric.centre);
    const row = new Float64Array(featureCount(size, crossed)).fill(1);
    for (let j = 0; j < size; j++) row[1 + j] = dot(whiten[j], offset);
    writeProducts(row.subarray(1, 1 + size), crossed, row.subarray(1 + size));
    return row;
  });
  const weights = visits.map(({ logDensity }) => 1 / Math.sqrt(1 + Math.max(0, typical - logDensity) / HALF_WEIGHT));
  const observed = visits.map(({ residuals }) => residuals);
  const fitTo = (rows: Rows) => {
    const { coefficients, error } = regress(rows, observed, weights, 1 + size);
    const nonlinear = coefficients.map((row) => row.slice(1 + size));
    return { coefficients, error, ...lowRank(nonlinear, Math.max(NEGLIGIBLE, TRUNCATION * error)) };
  };
  const quadratic = fitTo(design);
  const hasRuns = visits.length >= CUBIC.runs * (design[0].length + cubeCount(Math.min(size, CUBIC.directions)));
  const bent = crossed && hasRuns ? bentDirections(quadratic.basis, size) : [];
  const withCubes = (row: Float64Array): Float64Array => {
    const longer = addScaled(new Float64Array(row.length + cubeCount(bent.length)), 1, row);
    writeCubes(new Float64Array(bent.map((direction) => dot(direction, row.subarray(1)))), longer, row.length);
    return longer;
  };
  const { coefficients, error, basis: forms, loadings } = bent.length > 0 ? fitTo(design.map(withCubes)) : quadratic;
  const reduced = coefficients.map((row, r) =>
    Float64Array.of(...row.subarray(0, 1 + size), ...loadings.map((column) => column[r])),
  );
  return {
    whiten,
    crossed,
    bent,
    forms,
    error,
    terms: terms.map(
      ({ rows }) =>
        lowRank(
          rows.map((row) => reduced[row]),
          NEGLIGIBLE,
        ).basis,
    ),
  };
}

/** Weighted least squares of each column of `observed` on `design`, whose first `linear` columns are all but free of the ridge. */
function regress(
  design: Rows,
  observed: Rows,
  weights: number[],
  linear: number,
): { coefficients: Rows; error: number } {
  const [features, responses] = [design, observed].map((rows) => columnsOf(rows, weights));
  const total = sum(weights, (weight) => weight ** 2);
  const normal = new Matrix(features.length, features.length);
  for (const [f, feature] of features.entries()) {
    // `choleskyOf` takes the mean of the two triangles.
    for (let g = 0; g < f; g++) normal.set(f, g, 2 * dot(feature, features[g]));
    normal.set(f, f, dot(feature, feature) + (f < linear ? RIDGE.linear : RIDGE.products) * total);
  }
  const moments = responses.map((values) => new Float64Array(features.map((feature) => dot(feature, values))));
  const coefficients = rowsOf(choleskyOf(normal).solve(new Matrix(moments).transpose()).transpose());
  const left = sum(responses, (values, r) => dot(values, values) - dot(coefficients[r], moments[r]));
  return { coefficients, error: Math.max(0, left) / total };
}

function columnsOf(rows: Rows, weights?: number[]): Rows {
  const columns = Array.from(rows[0] ?? [], () => new Float64Array(rows.length));
  for (const [i, row] of rows.entries()) {
    const weight = weights?.[i] ?? 1;
    for (let f = 0; f < row.length; f++) columns[f][i] = weight * row[f];
  }
  return columns;
}

/** Rows ≈ Σ_k loadings_k ⊗ basis_k, with orthonormal loadings and squared errors that add up to `allowed`: the leading singular vectors, by power iteration. */
function lowRank(rows: Rows, allowed: number, most = Infinity): { basis: Rows; loadings: Rows } {
  const columns = columnsOf(rows);
  const [basis, loadings]: Rows[] = [[], []];
  while (basis.length < Math.min(rows.length, columns.length, most)) {
    const sizes = columns.map((column) => dot(column, column));
    if (!(sum(sizes) > allowed)) break;
    // One step from the largest column comes near enough.
    const largest = columns[maxIndex(sizes)];
    const mixed = columns.reduce(
      (total, column) => addScaled(total, dot(column, largest), column),
      new Float64Array(rows.length),
    );
    const length = Math.sqrt(dot(mixed, mixed));
    const loading = mixed.map((value) => value / length);
    const row = new Float64Array(columns.map((column) => dot(column, loading)));
    for (const [f, column] of columns.entries()) addScaled(column, -row[f], loading);
    basis.push(row);
    loadings.push(loading);
  }
  return { basis, loadings };
}

/** The emulated log density of a position, with its gradient. */
export class Emulator {
  readonly gradient: Float64Array;
  /** The multiplications in one evaluation. */
  readonly cost: number;
  private readonly offset: Float64Array;
  private readonly products: Float64Array;
  private readonly byProduct: Float64Array;
  /** 1, v and the forms' values. */
  private readonly features: Float64Array;
  private readonly byFeature: Float64Array;
  private readonly v: Float64Array;
  /** v along the bent directions. */
  private readonly w: Float64Array;
  private readonly byW: Float64Array;
  private readonly values: Float64Array;

  constructor(
    private readonly target: Target,
    private readonly metric: Metric,
    private readonly quadratics: Quadratics,
  ) {
    const { crossed, bent, forms, terms } = quadratics;
    const size = metric.centre.length;
    const count = 1 + size + forms.length;
    [this.gradient, this.offset] = [0, 1].map(() => new Float64Array(size));
    [this.products, this.byProduct] = [0, 1].map(
      () => new Float64Array(productCount(size, crossed) + cubeCount(bent.length)),
    );
    [this.w, this.byW] = [0, 1].map(() => new Float64Array(bent.length));
    [this.features, this.byFeature, this.values] = [0, 1, 2].map(() => new Float64Array(count).fill(1));
    this.v = this.features.subarray(1, 1 + size);
    this.cost = 2 * (count * terms.flat().length + this.products.length * forms.length + size * size) + 500;
  }

  at(position: Float64Array): number {
    const { metric, gradient, offset, v, features, byFeature, products, byProduct, w } = this;
    const { whiten, crossed, bent, forms } = this.quadratics;
    const size = position.length;
    for (let j = 0; j < size; j++) offset[j] = position[j] - metric.centre[j];
    for (let j = 0; j < size; j++) v[j] = dot(whiten[j], offset);
    writeProducts(v, crossed, products);
    for (let a = 0; a < w.length; a++) w[a] = dot(bent[a], v);
    writeCubes(w, products, productCount(size, crossed));
    for (let k = 0; k < forms.length; k++) features[1 + size + k] = dot(forms[k], products);
    const logLikelihood = this.logLikelihood();

    byProduct.fill(0);
    for (let k = 0; k < forms.length; k++) addScaled(byProduct, byFeature[1 + size + k], forms[k]);
    for (let j = 0, at = 0; j < size; j++) {
      for (let k = crossed ? 0 : j; k <= j; k++, at++) {
        byFeature[1 + j] += byProduct[at] * v[k];
        byFeature[1 + k] += byProduct[at] * v[j];
      }
    }
    this.addCubesGradient(productCount(size, crossed));
    gradient.fill(0);
    for (let j = 0; j < size; j++) addScaled(gradient, byFeature[1 + j], whiten[j]);
    return logLikelihood + this.logPrior(position);
  }

  private addCubesGradient(at: number): void {
    const { w, byW, byProduct, byFeature } = this;
    byW.fill(0);
    for (let a = 0, i = at; a < w.length; a++) {
      for (let b = 0; b <= a; b++) {
        for (let c = 0; c <= b; c++) {
          const slope = byProduct[i++] / 2;
          byW[a] += slope * w[b] * w[c];
          byW[b] += slope * w[a] * w[c];
          byW[c] += slope * w[a] * w[b];
        }
      }
    }
    for (let a = 0; a < w.length; a++) {
      const direction = this.quadratics.bent[a];
      for (let j = 0; j < direction.length; j++) byFeature[1 + j] += byW[a] * direction[j];
    }
  }

  /** It sets `byFeature` to its gradient. */
  private logLikelihood(): number {
    const { target, features, byFeature, values } = this;
    const { terms } = this.quadratics;
    let total = 0;
    byFeature.fill(0);
    for (let t = 0; t < terms.length; t++) {
      const rows = terms[t];
      let squares = 0;
      for (let r = 0; r < rows.length; r++) {
        values[r] = dot(rows[r], features);
        squares += values[r] * values[r];
      }
      total += target.terms[t].at(squares);
      const slope = 2 * target.terms[t].slope(squares);
      for (let r = 0; r < rows.length; r++) addScaled(byFeature, slope * values[r], rows[r]);
    }
    return total;
  }

  /** With the Jacobian of the logarithms. It adds its gradient to `gradient`. */
  private logPrior(position: Float64Array): number {
    let total = 0;
    for (let j = 0; j < position.length; j++) {
      const prior = this.target.priors[j];
      const logged = this.metric.logged[j];
      if (logged) {
        total += position[j];
        this.gradient[j] += 1;
      }
      if (!prior) continue;
      const value = logged ? Math.exp(position[j]) : position[j];
      total += prior.at(value);
      this.gradient[j] += prior.slope(value) * (logged ? value : 1);
    }
    return total;
  }
}
