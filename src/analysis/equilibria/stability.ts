import { Matrix } from "ml-matrix";
import type { ParameterSetting } from "../dynamics/setting.js";
import { type Eigenvalue, eigenvaluesOf } from "../numerics/eigen.js";
import { difference } from "../numerics/matrices.js";
import type { NextGeneration } from "../r0/next-generation.js";
import { outbreak } from "../r0/reproduction.js";
import type { EquilibriumEquations } from "./equations.js";
import { type RouthArray, routhArray } from "./routh-hurwitz.js";

export interface Equilibrium {
  kind: "disease-free" | "endemic";
  state: Record<string, number>;
  stable: boolean;
  /** `neutral`: infection dies out, but the population may come to rest at another disease-free state. */
  verdict: "stable" | "neutral" | "marginal" | "unstable";
  /** Without counters, and without one state for each conserved sum. */
  jacobian: { states: string[]; rows: number[][] };
  eigenvalues: Eigenvalue[];
  /** From the highest power down. It and the array are left out with delays, and above 20 states, where rounding ruins them. */
  characteristicPolynomial?: number[];
  routhHurwitz?: RouthArray;
}

const MAX_ROUTH = 20;

/** The monic polynomial with these roots, which come in conjugate pairs. */
export function polynomialOf(roots: readonly Eigenvalue[]): number[] {
  const factors = roots
    .filter(({ imaginary }) => imaginary >= 0)
    .map(({ real, imaginary }) => (imaginary ? [1, -2 * real, real ** 2 + imaginary ** 2] : [1, -real]));
  return factors.reduce(
    (product, factor) =>
      Array.from({ length: product.length + factor.length - 1 }, (_, k) =>
        factor.reduce((total, c, i) => total + c * (product[k - i] ?? 0), 0),
      ),
    [1],
  );
}

export function classify(equations: EquilibriumEquations, setting: ParameterSetting, state: number[]): Equilibrium {
  const { field } = equations;
  const kind = equations.infectedIn(state) > 0 ? "endemic" : "disease-free";
  const states = equations.kept.map((k) => field.names[field.active[k]]);
  const eigenvalues = equations.eigenvalues(setting, state);
  const diesOut = (): boolean => eigenvaluesOf(new Matrix(field.jacobian(setting, state, field.infected)))[0].real < 0;
  const leading = eigenvalues[0].real;
  const verdict =
    leading < 0 ? "stable" : leading > 0 ? "unstable" : kind === "disease-free" && diesOut() ? "neutral" : "marginal";
  const shown = [...field.names.keys()].filter((i) => kind === "disease-free" || field.active.includes(i));
  const characteristicPolynomial = states.length <= MAX_ROUTH && !field.delayed ? polynomialOf(eigenvalues) : undefined;
  return {
    kind,
    state: Object.fromEntries(shown.map((i) => [field.names[i], state[i]])),
    stable: verdict === "stable" || verdict === "neutral",
    verdict,
    jacobian: { states, rows: equations.reducedJacobian(setting, state) },
    eigenvalues,
    characteristicPolynomial,
    routhHurwitz: characteristicPolynomial && routhArray(characteristicPolynomial),
  };
}

/**
 * The disease-free state judged by the infected alone, for a population that is not at rest or too large for more.
 * With seasons, the one eigenvalue is the leading Floquet exponent, and the Jacobian is the mean over the period.
 */
export function classifyOutbreak(generation: NextGeneration): Equilibrium {
  const { field, F, V, period, diseaseFree, basis, population } = generation;
  const matrix = new Matrix(difference(F, V));
  const eigenvalues =
    period || field.delayed
      ? [{ real: outbreak(generation).growth - (basis === "share" ? population.growth : 0), imaginary: 0 }]
      : eigenvaluesOf(matrix);
  const [{ real }] = eigenvalues;
  return {
    kind: "disease-free",
    state: Object.fromEntries(field.names.map((name, i) => [name, diseaseFree[i]])),
    stable: real < 0,
    verdict: real < 0 ? "stable" : real > 0 ? "unstable" : "marginal",
    jacobian: { states: field.infected.map((i) => field.names[i]), rows: matrix.to2DArray() },
    eigenvalues,
  };
}
