// Typed arrays only: one plain array among them would slow every caller down.
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Adds `factor` times `values` to `target`, and returns it. */
export function addScaled(target: Float64Array, factor: number, values: Float64Array): Float64Array {
  for (let i = 0; i < target.length; i++) target[i] += factor * values[i];
  return target;
}

/** Shifted to a mean of 0 and scaled to a mean square of 1; all zeros if the values differ by rounding alone. */
export function standardised(values: ArrayLike<number>): Float64Array {
  const result = new Float64Array(values);
  const centre = result.reduce((a, b) => a + b) / result.length;
  for (let i = 0; i < result.length; i++) result[i] -= centre;
  const spread = Math.sqrt(dot(result, result) / result.length);
  const factor = spread > 1e-12 * Math.abs(centre) ? 1 / spread : 0;
  for (let i = 0; i < result.length; i++) result[i] *= factor;
  return result;
}
