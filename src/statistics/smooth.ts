// Conditional means E[y | x] by regression splines, as in a generalised additive model with interactions.
// The terms are made orthogonal, and a block of k terms is kept if it explains more of some response than noise would:
// χ² > k + 2√(kL) + 2L, with L = 1 + ln(responses). All responses keep the same terms, so their differences are smooth too.
import { mean, quantileOfSorted } from "./summary.js";
import { addScaled, dot, standardised } from "./vectors.js";

/** The inner knots, as shares of the values, from coarse to fine. */
const KNOTS = [[0.5], [0.25, 0.75], [0.04, 0.125, 0.375, 0.625, 0.875, 0.96]];
/** Among many inputs, the strongest get curves and products. */
const MOST = { linear: 120, curved: 6, rich: 3 };

/** A term of which the earlier ones leave less than this share adds only rounding. */
const COLLINEAR = 1e-6;
/** As a share of a response's variance, so that one without noise does not keep terms for their rounding. */
const LEAST_NOISE = 1e-18;

/** Natural cubic spline terms beyond the straight line, in blocks. */
function splineTerms(x: Float64Array, levels: number): Float64Array[][] {
  const sorted = x.toSorted();
  const [low, high] = [0.005, 0.995].map((share) => quantileOfSorted(sorted, share));
  const cube = (value: number): number => (value > 0 ? value * value * value : 0);
  const bend = (value: number, knot: number): number => (cube(value - knot) - cube(value - high)) / (high - knot);
  return KNOTS.slice(0, levels).map((shares) =>
    shares
      .map((share) => quantileOfSorted(sorted, share))
      .filter((knot) => knot > low && knot < high)
      .map((knot) => x.map((value) => bend(value, low) - bend(value, knot))),
  );
}

const product = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value * b[i]);

/** An orthonormal basis that grows by blocks, up to a number of terms. */
class Basis {
  readonly blocks: Float64Array[][] = [];
  readonly terms: Float64Array[] = [];

  constructor(private readonly room: number) {}

  add(...blocks: Float64Array[][]): void {
    for (const block of blocks) {
      const first = this.terms.length;
      for (const values of block) {
        if (this.terms.length >= this.room) break;
        const term = standardised(values);
        for (const earlier of this.terms) addScaled(term, -dot(term, earlier), earlier);
        const length = Math.sqrt(dot(term, term));
        if (length > COLLINEAR * Math.sqrt(term.length))
          this.terms.push(addScaled(new Float64Array(term.length), 1 / length, term));
      }
      if (this.terms.length > first) this.blocks.push(this.terms.slice(first));
    }
  }
}

function projection(response: Float64Array, terms: Float64Array[]): Float64Array {
  return terms.reduce<Float64Array>(
    (sum, term) => addScaled(sum, dot(response, term), term),
    new Float64Array(response.length),
  );
}

/** A response's conditional mean at each point, less its overall mean. */
export interface Smooth {
  fitted: Float64Array;
  /** The same with every term that was tried, those that noise could explain too. */
  unpruned: Float64Array;
}

/** `distinct` is how many of the points differ. */
export function conditionalMeans(inputs: Float64Array[], given: Float64Array[], distinct: number): Smooth[] {
  const responses = given.map((values) =>
    addScaled(values.slice(), -mean(values), new Float64Array(values.length).fill(1)),
  );
  const sizes = responses.map((values) => dot(values, values));
  const strength = (x: Float64Array): number => responses.reduce((total, values) => total + dot(values, x) ** 2, 0);
  const xs = inputs
    .map(standardised)
    .map((x) => ({ x, strength: strength(x) }))
    .sort((a, b) => b.strength - a.strength)
    .map(({ x }) => x);

  const basis = new Basis(Math.max(1, Math.floor(distinct / 3)));
  const linear = xs.slice(0, Math.min(MOST.linear, Math.ceil(distinct / 4)));
  basis.add(...(linear.length > MOST.curved ? [linear] : linear.map((x) => [x])));
  const indices = xs.length > 1 ? responses.slice(0, MOST.rich).map((values) => projection(values, basis.terms)) : [];
  const curved = xs.slice(0, MOST.curved);
  const splines = curved.map((x) => splineTerms(x, xs.length > MOST.rich ? 2 : 3));
  basis.add(...curved.flatMap((x, j) => curved.slice(0, j).map((other) => [product(x, other)])), ...splines.flat());
  const rich = curved.slice(0, MOST.rich);
  for (const [j, x] of rich.entries())
    basis.add(rich.flatMap((_, k) => (k === j ? [] : splines[k][0].map((term) => product(term, x)))));
  if (rich.length === 3) basis.add([rich.reduce(product)]);
  // A curve along the straight fit catches what many small products add up to.
  for (const index of indices) basis.add(...splineTerms(standardised(index), 2));

  const explained = responses.map((values) =>
    basis.blocks.map((block) => block.reduce((total, term) => total + dot(values, term) ** 2, 0)),
  );
  const noise = explained.map(
    (parts, r) =>
      Math.max(LEAST_NOISE * sizes[r], sizes[r] - parts.reduce((a, b) => a + b, 0)) /
      Math.max(1, distinct - basis.terms.length - 1),
  );
  const tries = 1 + Math.log(responses.length);
  const kept = basis.blocks.filter(({ length }, b) =>
    explained.some((parts, r) => parts[b] > noise[r] * (length + 2 * Math.sqrt(length * tries) + 2 * tries)),
  );
  return responses.map((values) => ({
    fitted: projection(values, kept.flat()),
    unpruned: projection(values, basis.terms),
  }));
}
