// Theorem 4.1 of Castillo-Chavez and Song (2004). At R0 = 1 the Jacobian of the disease-free state has an eigenvalue of
// zero, with right and left eigenvectors w and v. With
//   a = Σ v_k w_i w_j ∂²f_k/∂x_i∂x_j   and   b = Σ v_k w_i ∂²f_k/∂x_i∂β > 0,
// the bifurcation is backward if a > 0 and forward if a < 0. Near it, β - β* = -a/(2b) times the state where w is 1.
import { Matrix } from "ml-matrix";
import { directional } from "../../expression/differentiate.js";
import { constant, evaluator } from "../../expression/tree.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { dominantMode } from "../numerics/eigen.js";
import { difference, innerProduct, norm1, solveLinear } from "../numerics/matrices.js";
import { generationOf, type NextGeneration } from "../r0/next-generation.js";
import type { EquilibriumEquations } from "./equations.js";

export interface CentreManifold {
  a: number;
  b: number;
  /** By state. w is 1 at the first infectious state, and v at the first that new infections enter. */
  w: number[];
  v: number[];
}

/** The relative step of a central difference, which leaves an error of about its square. */
const STEP = 1e-5;
/** A part of an eigenvector this small beside the whole is rounding. */
const ROUNDING = 1e-10;

/** `settingAt` varies the parameter, and R0 is 1 at `critical`. Undefined if the eigenvalue of zero is not simple. */
export function centreManifold(
  equations: EquilibriumEquations,
  { field }: NextGeneration,
  settingAt: (value: number) => ParameterSetting,
  critical: number,
): CentreManifold | undefined {
  const { infected, active, names } = field;
  const { F, V, setting, diseaseFree } = generationOf(field, settingAt(critical));
  const growth = new Matrix(difference(F, V));
  const scaled = (matrix: Matrix, isUnit: (k: number) => boolean): number[] => {
    const { vector } = dominantMode(matrix);
    const parts = vector.map((part) => (Math.abs(part) > ROUNDING * norm1(vector) ? part : 0));
    const unit = parts.find((part, k) => part !== 0 && isUnit(k)) ?? Number.NaN;
    return parts.map((part) => part / unit + 0);
  };
  const right = scaled(growth, (k) => F.some((row) => row[k] > 0));
  const left = scaled(growth.transpose(), (k) => F[k].some((rate) => rate > 0));

  // The uninfected follow the infected, within what is conserved.
  const rows = equations.field.jacobian(setting, diseaseFree, active);
  const given = active.map((i) => right[infected.indexOf(i)] ?? 0);
  for (const k of active.keys()) if (infected.includes(active[k])) rows[k] = active.map((_, j) => Number(j === k));
  for (const { weights, eliminated } of equations.conserved) [rows[eliminated], given[eliminated]] = [weights, 0];
  const solved = solveLinear(rows, given);
  if (!solved) return undefined;
  const w = field.all.map((i) => right[infected.indexOf(i)] ?? solved[active.indexOf(i)] ?? 0);

  const along = new Map(names.map((name, i) => [name, constant(w[i])]));
  const rates = infected.map((i) => equations.field.formulas[i]);
  const state = new Map(names.map((name, i) => [name, diseaseFree[i]]));
  const second = directional(directional(rates, along), along).map(
    evaluator((name) => state.get(name) ?? setting.parameter(name)),
  );
  const [above, below] = [1, -1].map((side) => {
    const varied = generationOf(field, settingAt(critical * (1 + side * STEP)));
    return innerProduct(
      left,
      difference(varied.F, varied.V).map((row) => innerProduct(row, right)),
    );
  });
  return {
    a: innerProduct(left, second),
    b: (above - below) / (2 * STEP * critical),
    w,
    v: field.all.map((i) => left[infected.indexOf(i)] ?? 0),
  };
}
