// Partitioned BFGS (Griewank and Toint, 1982): each part learns its own Hessian, so the number of sweeps does not grow
// with the number of parts. It is rebuilt in every sweep from the exact ∫ ∂²H/∂u² dt and the latest steps s and changes y
// of the gradient, B += y yᵀ / sᵀy - B s sᵀ B / sᵀB s, with Powell's damping (Nocedal and Wright, 2006, procedure 18.2).

interface Secant {
  step: Float64Array;
  change: Float64Array;
}

const MEMORY = 40;
/** The least share of sᵀBs that a step is taken to have found. */
const DAMPING = 0.2;
/** The range of the curvature that the states are taken to add, as a multiple of each level's gross slope. */
const EXTRA = { first: 1, least: 1e-4, most: 1e3 };
/** On a singular arc the slopes vanish but the curvature does not, so each counts as at least this share of the steepest. */
const FLOOR = 0.005;
/** The steepest is remembered by this factor in each sweep, so that a poor start is forgotten. */
const FADING = 0.7;
/** A level of the briefest span still gets this share of an even part of the steepest. */
const LEAST_FLOOR = 1e-6;

export class PartitionedBfgs {
  /** The lower triangle, row by row in a square. */
  readonly matrix: Float64Array;
  private readonly size: number;
  private extra: number;
  /** The largest sum of gross slopes of late. */
  private steepest: number;
  private readonly secants: Secant[];
  private readonly image: Float64Array;
  private readonly damped: Float64Array;

  /** `spans` are the shares of the horizon that its levels govern. It goes on from what an `earlier` one learnt on another grid. */
  constructor(
    private readonly spans: Float64Array,
    earlier?: PartitionedBfgs,
  ) {
    const size = spans.length;
    this.size = size;
    this.steepest = earlier?.steepest ?? 0;
    this.extra = earlier?.extra ?? EXTRA.first;
    this.secants = earlier?.size === size ? [...earlier.secants] : [];
    this.matrix = new Float64Array(size * size);
    this.image = new Float64Array(size);
    this.damped = new Float64Array(size);
  }

  /** Adds the floor to each of the `gross` slopes, and a `trace` in case all are zero. */
  addFloor(gross: Float64Array, trace: number): void {
    const { size, spans } = this;
    let [slopes, time] = [0, 0];
    for (let i = 0; i < size; i++) {
      slopes += gross[i];
      time += spans[i];
    }
    this.steepest = Math.max(FADING * this.steepest, slopes);
    for (let i = 0; i < size; i++) gross[i] += this.steepest * ((FLOOR * spans[i]) / time + LEAST_FLOOR / size) + trace;
  }

  /** `direct` is ∫ ∂²H/∂u² dt, and `gross` the slopes of the objective and the priced limits counted as positive. */
  rebuild(direct: Float64Array, gross: Float64Array, latest: Secant | undefined, forget: boolean): void {
    const { size, matrix, secants } = this;
    if (forget) secants.length = 0;
    if (latest) {
      let [found, known, unit] = [0, 0, 0];
      for (let i = 0; i < size; i++) {
        found += latest.step[i] * latest.change[i];
        known += latest.step[i] ** 2 * direct[i];
        unit += latest.step[i] ** 2 * gross[i];
      }
      if (unit > 0 && Number.isFinite(found)) {
        const wanted = Math.min(10 * this.extra, Math.max(this.extra / 10, (found - known) / unit));
        this.extra = Math.min(EXTRA.most, Math.max(EXTRA.least, wanted));
        if (!forget && secants.push(latest) > MEMORY) secants.shift();
      }
    }
    matrix.fill(0);
    for (let i = 0; i < size; i++) matrix[size * i + i] = direct[i] + this.extra * gross[i];
    for (const secant of secants) this.learn(secant);
  }

  /** After a step that was far too long. */
  stiffen(): void {
    this.secants.length = 0;
    this.extra = Math.min(EXTRA.most, Math.max(EXTRA.first, 10 * this.extra));
  }

  private learn({ step, change }: Secant): void {
    const { size, matrix, image, damped } = this;
    symmetricTimes(matrix, size, step, image);
    let [expected, found] = [0, 0];
    for (let i = 0; i < size; i++) {
      expected += step[i] * image[i];
      found += step[i] * change[i];
    }
    if (!(expected > 0)) return;
    const share = found >= DAMPING * expected ? 1 : ((1 - DAMPING) * expected) / (expected - found);
    const product = share * found + (1 - share) * expected;
    for (let i = 0; i < size; i++) damped[i] = share * change[i] + (1 - share) * image[i];
    for (let i = 0; i < size; i++) {
      const [gain, loss] = [damped[i] / product, image[i] / expected];
      for (let j = 0, row = size * i; j <= i; j++) matrix[row + j] += gain * damped[j] - loss * image[j];
    }
  }
}

/** The product of a symmetric matrix, given by its lower triangle, and a vector. */
export function symmetricTimes(matrix: Float64Array, size: number, vector: Float64Array, out: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const [row, own] = [size * i, vector[i]];
    let total = matrix[row + i] * own;
    for (let j = 0; j < i; j++) {
      total += matrix[row + j] * vector[j];
      out[j] += matrix[row + j] * own;
    }
    out[i] = total;
  }
}
