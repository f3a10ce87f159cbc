// Seasons are sines and cosines of the time. Where they have a common period T, a small outbreak obeys
// x' = (F(t) - V(t)) x, and R0 is the number by which F must be divided for it to neither grow nor shrink over T
// (Bacaër and Guernaoui, 2006; Wang and Zhao, 2008).
import { differentiate } from "../../expression/differentiate.js";
import { type Expression, finder, folder, inOrder, TIME, variable } from "../../expression/tree.js";
import { HIDDEN } from "../../scenario/system.js";
import { spectralRadius } from "../numerics/eigen.js";
import type { MatrixRows } from "../numerics/matrices.js";

export const isWave = (node: Expression): node is Expression & { args: Expression[] } =>
  node.op === "sin" || node.op === "cos";

/** Stops the time at the start, except in waves of a constant frequency. */
export function withoutTrends(states: Set<string>): (rate: Expression) => Expression {
  const varies = finder((name) => name === TIME.name || states.has(name));
  const hasState = finder((name) => states.has(name));
  const start = variable(HIDDEN.start);
  return folder<Expression>((node, args) => {
    if (!("args" in node)) return node.op === "name" && node.name === TIME.name ? start : node;
    if (args.every((arg, i) => arg === node.args[i])) return node;
    const isSeason = isWave(node) && !hasState(node) && !varies(differentiate(node.args[0], TIME.name));
    return isSeason ? node : { op: node.op, args };
  });
}

export function frequenciesIn(formulas: Expression[]): Expression[] {
  return inOrder(formulas)
    .flatMap((node) => (isWave(node) ? differentiate(node.args[0], TIME.name) : []))
    .filter((slope) => slope.op !== "number" || slope.value !== 0);
}

export interface Season {
  period: number;
  /** The steps of the coarser of two grids over the period. */
  steps: number;
}

export const MAX_HARMONIC = 24;
/** Papers round their frequencies, as in 0.5236 and 1.0472, by about this share. */
const ROUNDED = 1e-4;

/** The shortest time in which all the waves repeat; infinite if the fastest has more than MAX_HARMONIC turns in it. */
export function seasonOf(frequencies: number[]): Season | undefined {
  const moving = frequencies.map(Math.abs).filter((frequency) => frequency > 0);
  if (moving.length === 0) return undefined;
  const fastest = Math.max(...moving);
  for (let turns = 1; turns <= MAX_HARMONIC; turns++) {
    const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < ROUNDED * count;
    if (moving.every((frequency) => isWhole((turns * frequency) / fastest)))
      return { period: (2 * Math.PI * turns) / fastest, steps: 48 + 16 * turns };
  }
  return { period: Infinity, steps: 0 };
}

/** The derivatives of the new infections, and of all other movement among the infected. */
export interface Linearisation {
  F: MatrixRows;
  V: MatrixRows;
}

/**
 * The leading Floquet exponent of x' = (weight F - V) x among some states. Each step is a matrix exponential, which
 * suits any stiffness; the error is even in the step, so two grids extrapolate to fourth order.
 */
export function floquetExponent(
  [coarse, fine]: Linearisation[][],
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
    const h = period / steps.length;
    let logScale = 0;
    addIdentity(monodromy.fill(0));
    for (const { F, V } of steps) {
      for (let i = 0; i < n; i++)
        for (let j = 0; j < n; j++) slope[i * n + j] = h * (weight * F[among[i]][among[j]] - V[among[i]][among[j]]);
      // The exponential by scaling and squaring, with Taylor's series.
      const halvings = Math.min(200, Math.max(0, Math.ceil(Math.log2(8 * sizeOf(slope)))));
      const shrunk = 1 / 2 ** halvings;
      addIdentity(step.fill(0));
      for (let order = 7; order > 0; order--) {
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
  return (4 * close - rough) / 3;
}

function sizeOf(entries: number[]): number {
  let total = 1e-150;
  for (let k = 0; k < entries.length; k++) total += Math.abs(entries[k]);
  return total;
}
