import { spectralRadius } from "../numerics/eigen.js";
import type { MatrixRows } from "../numerics/matrices.js";

/** The derivatives of the new infections, and of all other movement among the infected. */
export interface InfectionJacobians {
  F: MatrixRows;
  V: MatrixRows;
}

/** On each step of a grid. That of a round has no length. */
export type LinearisedGrid = (InfectionJacobians & { length: number })[];

/**
 * The leading Floquet exponent of x' = (weight F - V) x among some states. Each step is a matrix exponential, which
 * suits any stiffness; the error is even in the step, so two grids extrapolate to fourth order.
 */
export function floquetExponent(
  [coarse, fine]: LinearisedGrid[],
  period: number,
  among: number[],
  weight: number,
): number {
  const n = among.length;
  const [slope, step, monodromy, scratch] = [0, 1, 2, 3].map(() => new Array<number>(n * n).fill(0));
  /** Multiplies `target` from the left, and by a factor. */
  const premultiply = (target: number[], left: number[], factor: number): void => {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) {
        let total = 0;
        for (let k = 0; k < n; k++) total += left[i * n + k] * target[k * n + j];
        scratch[i * n + j] = factor * total;
      }
    }
    for (let k = 0; k < n * n; k++) target[k] = scratch[k];
  };
  const addIdentity = (target: number[]): void => {
    for (let i = 0; i < n; i++) target[i * n + i] += 1;
  };
  // Products are kept near 1 with their logarithm beside them, because a fast outbreak would overflow in one period.
  const [rough, close] = [coarse, fine].map((steps) => {
    let logScale = 0;
    addIdentity(monodromy.fill(0));
    for (const { F, V, length } of steps) {
      const h = length || 1;
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) slope[i * n + j] = h * (weight * F[among[i]][among[j]] - V[among[i]][among[j]]);
      // The exponential by scaling and squaring, with Taylor's series. A round is its first two terms.
      const halvings = length === 0 ? 0 : Math.min(200, Math.max(0, Math.ceil(Math.log2(8 * sizeOf(slope)))));
      const shrunk = 1 / 2 ** halvings;
      addIdentity(step.fill(0));
      for (let order = length === 0 ? 1 : 7; order > 0; order--) {
        premultiply(step, slope, shrunk / order);
        addIdentity(step);
      }
      let logStep = 0;
      for (let k = 0; k < halvings; k++) {
        const size = sizeOf(step);
        premultiply(step, step, 1 / (size * size));
        logStep = 2 * (logStep + Math.log(size));
      }
      const size = sizeOf(monodromy);
      premultiply(monodromy, step, 1 / size);
      logScale += logStep + Math.log(size);
    }
    return (logScale + Math.log(spectralRadius(among.map((_, i) => monodromy.slice(i * n, i * n + n))))) / period;
  });
  return close === -Infinity ? close : (4 * close - rough) / 3;
}

function sizeOf(entries: number[]): number {
  let total = 1e-150;
  for (let k = 0; k < entries.length; k++) total += Math.abs(entries[k]);
  return total;
}
