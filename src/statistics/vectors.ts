// Typed arrays only: one plain array among them would slow every caller down.

/** Over the length of `a`. Four sums run side by side, as each addition must wait for the last of its own. */
export function dot(a: Float64Array, b: Float64Array): number {
  let first = 0;
  let second = 0;
  let third = 0;
  let fourth = 0;
  let i = 0;
  for (const end = a.length - 3; i < end; i += 4) {
    first += a[i] * b[i];
    second += a[i + 1] * b[i + 1];
    third += a[i + 2] * b[i + 2];
    fourth += a[i + 3] * b[i + 3];
  }
  for (; i < a.length; i++) first += a[i] * b[i];
  return first + second + (third + fourth);
}

/** Adds `factor` times `values` to the start of `target`, and returns it. */
export function addScaled(target: Float64Array, factor: number, values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) target[i] += factor * values[i];
  return target;
}

/** Values whose spread is less than this share of their mean are all alike. */
const ROUNDING = 1e-12;

/** Shifted to a mean of 0 and scaled to a mean square of 1; all zeros if the values differ by rounding alone. */
export function standardised(values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(values);
  const centre = result.reduce((a, b) => a + b) / result.length;
  for (let i = 0; i < result.length; i++) result[i] -= centre;
  const spread = Math.sqrt(dot(result, result) / result.length);
  const factor = spread > ROUNDING * Math.abs(centre) ? 1 / spread : 0;
  for (let i = 0; i < result.length; i++) result[i] *= factor;
  return result;
}
