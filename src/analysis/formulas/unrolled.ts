// The next-generation method as one expression, for models whose R0 has no closed form. Nobody would read it, but it can
// be differentiated. The disease-free state comes from a few long implicit Euler steps, V⁻¹ from Gaussian elimination,
// and the spectral radius of K = F V⁻¹ from tr(K P)/tr(P), where P is a high power of K + c I.

import { gradient } from "../../expression/differentiate.js";
import {
  add,
  constant,
  divide,
  type Expression,
  isConstant,
  multiply,
  ONE,
  substituter,
  subtract,
  sum,
  ZERO,
} from "../../expression/tree.js";
import { largestIn } from "../numerics/matrices.js";
import type { NextGeneration } from "../r0/next-generation.js";
import { startFormulas } from "./disease-free.js";
import { sumOfProducts } from "./linear.js";
import { largest } from "./r0.js";

type Square = Expression[][];

/** A step of this many times the fastest time scale is nearly Newton's, and still keeps what is conserved. */
const LONG_STEP = 1e7;
const STEPS = { linear: 3, nonlinear: 7 };
/** P is the power 65,536, which tells apart eigenvalues that differ by a thousandth. */
const SQUARINGS = 16;
/** Keeps the quotients finite where there is no transmission. */
const TINY = constant(1e-12);

const times = (a: Square, b: Square): Square =>
  a.map((row) =>
    b.map((_, j) =>
      sumOfProducts(
        row,
        b.map((other) => other[j]),
      ),
    ),
  );
const trace = (a: Square): Expression => sum(a.map((row, i) => row[i]));

/** Undefined if it would plainly take more than some operations. */
export function unrolledR0(now: NextGeneration, operations: number): Expression | undefined {
  const { field, basis, population } = now;
  const { names, infected, uninfected, formulas, infections, structure } = field;
  if (Math.max(infected.length, uninfected.length) ** 2 > operations / 10) return undefined;
  const state = diseaseFreeState(now);
  const carriers = infected.map((i) => names[i]);
  const whenFree = substituter(({ name }) =>
    carriers.includes(name) ? ZERO : state[uninfected.indexOf(names.indexOf(name))],
  );
  const isDiluted = basis === "share" && population.growth !== 0;
  const dilution = isDiluted ? divide(whenFree(sum(uninfected.map((i) => formulas[i]))), sum(state)) : ZERO;
  const F = infections.map((rate) => gradient(rate, carriers).map(whenFree));
  const V = infected.map((i, k) =>
    gradient(formulas[i], carriers).map((slope, j) =>
      add(subtract(F[k][j], whenFree(slope)), j === k ? dilution : ZERO),
    ),
  );
  const cycles = structure.cycles.filter(({ spreads }) => spreads);
  const matrices = cycles.map(({ places }) => {
    const solve = solverOf(places.map((i) => places.map((j) => V[i][j])));
    const entered = places.filter((i) => places.some((j) => !isConstant(F[i][j], 0)));
    return entered.map((first) => {
      const stays = solve(places.map((i) => (i === first ? ONE : ZERO)));
      return entered.map((i) =>
        sumOfProducts(
          places.map((j) => F[i][j]),
          stays,
        ),
      );
    });
  });
  return matrices.some(({ length }) => 2 * SQUARINGS * length ** 3 > operations)
    ? undefined
    : largest(matrices.map(spectralRadius));
}

function diseaseFreeState({ field: own, setting, basis, diseaseFree }: NextGeneration): Expression[] {
  const field = basis === "share" ? own.inShares() : own;
  const { names, uninfected, whenFree, structure } = field;
  const unknowns = uninfected.map((i) => names[i]);
  const fastest = largestIn(field.jacobian(setting, diseaseFree, uninfected));
  let state =
    structure.linearWhenFree || basis === "start"
      ? startFormulas(own, setting)
      : uninfected.map((i) => constant(diseaseFree[i]));
  const slopes = uninfected.map((i) => gradient(whenFree[i], unknowns));
  const shift = constant((fastest || 1) / LONG_STEP);
  let solve: ReturnType<typeof solverOf> | undefined;
  for (let step = basis === "start" ? 0 : structure.linearWhenFree ? STEPS.linear : STEPS.nonlinear; step > 0; step--) {
    const values = new Map(unknowns.map((name, k) => [name, state[k]]));
    const here = substituter(({ name }) => values.get(name));
    if (!solve || !structure.linearWhenFree)
      solve = solverOf(slopes.map((row, i) => row.map((slope, j) => subtract(i === j ? shift : ZERO, here(slope)))));
    state = solve(uninfected.map((i) => here(whenFree[i]))).map((change, k) => add(state[k], change));
  }
  return state;
}

/** Without pivoting, which an M-matrix does not need. */
function solverOf(matrix: Square): (right: Expression[]) => Expression[] {
  const rows = matrix.map((row) => [...row]);
  for (const k of rows.keys()) {
    for (const row of rows.slice(k + 1)) {
      row[k] = divide(row[k], rows[k][k]);
      for (let j = k + 1; j < rows.length; j++) row[j] = subtract(row[j], multiply(row[k], rows[k][j]));
    }
  }
  return (right) => {
    const x = [...right];
    for (const [i, row] of rows.entries()) x[i] = subtract(x[i], sumOfProducts(row.slice(0, i), x));
    for (const [i, row] of [...rows.entries()].reverse())
      x[i] = divide(subtract(x[i], sumOfProducts(row.slice(i + 1), x.slice(i + 1))), row[i]);
    return x;
  };
}

function spectralRadius(K: Square): Expression {
  if (K.length < 2) return K[0]?.[0] ?? ZERO;
  // The shift makes the spectral radius the only eigenvalue of its size, as it is not with hosts and vectors.
  const shift = divide(add(sum(K.flat()), TINY), constant(2 * K.length));
  let power = K.map((row, i) => row.map((entry, j) => (i === j ? add(entry, shift) : entry)));
  for (let k = 0; k < SQUARINGS; k++) {
    const size = trace(power);
    const scaled = power.map((row) => row.map((entry) => divide(entry, size)));
    power = times(scaled, scaled);
  }
  return divide(trace(times(K, power)), trace(power));
}
