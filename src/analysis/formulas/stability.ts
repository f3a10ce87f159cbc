// The Jacobian J at the disease-free state, and det(s I - J) as a product of factors, one or more for each group of
// states that feed each other. The roots of sⁿ + a₁ sⁿ⁻¹ + ... + aₙ all have negative real parts if and only if
// aₙ, aₙ₋₂, ... and the Hurwitz determinants Δₙ₋₁, Δₙ₋₃, ... are positive (Routh-Hurwitz, in Liénard and Chipart's form).

import { gradient } from "../../expression/differentiate.js";
import { print } from "../../expression/print.js";
import {
  apply,
  type Expression,
  folder,
  multiply,
  ONE,
  substitute,
  subtract,
  variable,
} from "../../expression/tree.js";
import { own } from "../../input/source.js";
import { determinant } from "../algebra/elimination.js";
import { type Fraction, isZero, negated, numeral, product } from "../algebra/fractions.js";
import { freeSymbols } from "../algebra/names.js";
import { byPower } from "../algebra/polynomial.js";
import { MAX_SYMBOLS, Symbols, sizeOf } from "../algebra/symbols.js";
import { without } from "../dynamics/structure.js";
import type { EquilibriumEquations } from "../equilibria/equations.js";
import { polynomialOf } from "../equilibria/stability.js";
import { norm1 } from "../numerics/matrices.js";
import { weightOf } from "./linear.js";
import { type Groundwork, symbolsAt, writerInR0 } from "./notation.js";
import { agrees, isSaturated, valuesWith } from "./trials.js";

/** A monic factor of the characteristic polynomial. Its formulas may use R0. */
export interface CharacteristicFactor<T = Expression> {
  /** From the second highest power down. */
  coefficients: T[];
  /** What the conditions call them; a linear factor's is written out. */
  names: string[];
  /** Its roots are stable if and only if all of these are positive; `value` is the present one. */
  conditions: { formula: T; value: number }[];
}

export interface StabilityFormulas<T = Expression> {
  states: string[];
  jacobian: T[][];
  /** The polynomial's variable. */
  variable: string;
  factors?: CharacteristicFactor<T>[];
}

const MAX_DEGREE = 6;

/** Each of some formulas' derivatives by the active states, at the disease-free state. */
export function derivativesWhenFree({ field }: EquilibriumEquations, { diseaseFree = {}, zero, trials }: Groundwork) {
  const states = field.active.map((i) => field.names[i]);
  const empty = without([...zero, ...field.infected.map((i) => field.names[i])]);
  const whenFree = folder<Expression>((node, args) => {
    if (!("args" in node)) return substitute(empty(node), ({ name }) => own(diseaseFree, name));
    return isSaturated(node.op, args, trials.points[0].setting) ? ONE : apply(node.op, ...args);
  });
  return { whenFree, jacobian: field.active.map((i) => gradient(field.formulas[i], states).map(whenFree)) };
}

export function stabilityFormulas(
  equations: EquilibriumEquations,
  groundwork: Groundwork,
): StabilityFormulas | undefined {
  const { field, kept, conserved } = equations;
  const { trials, thresholds } = groundwork;
  const [now, typical] = trials.points;
  const free = freeSymbols(now.setting.system);
  const s = free("s", "x", "z", "y");
  const symbols = symbolsAt(field, now.setting, valuesWith(typical.setting, groundwork.thresholds, new Map([[s, 1]])));
  const full = derivativesWhenFree(equations, groundwork).jacobian;
  const entry = (i: number, j: number): Expression =>
    conserved.reduce(
      (rest, { weights, eliminated }) => subtract(rest, multiply(weightOf(weights[j]), full[i][eliminated])),
      full[i][j],
    );
  const rows = symbols.within(() => kept.map((i) => symbols.read(kept.map((j) => entry(i, j)))));
  const jacobian = rows && symbols.within(() => rows.map((row) => row.map((each) => symbols.written(each))));
  const isRight = (formulas: Expression[]): boolean =>
    formulas.every((formula) => sizeOf(formula) <= MAX_SYMBOLS / 4) &&
    trials.agree(formulas, ({ setting, diseaseFree }) => equations.reducedJacobian(setting, diseaseFree).flat());
  if (!rows || !jacobian || !isRight(jacobian.flat())) return undefined;

  const write = writerInR0(symbols, thresholds);
  const found = irreducibleBlocks(rows).map((block) => factorsOf(symbols, block, s, write));
  const polynomials = found.flatMap((each) => each ?? []).sort((a, b) => a.length - b.length);
  // Two monic polynomials of one degree that agree at random points are the same.
  const holds = trials.points.every(({ setting, diseaseFree }) => {
    const eigenvalues = equations.eigenvalues(setting, diseaseFree);
    const value = valuesWith(setting, groundwork.thresholds);
    return eigenvalues.every(({ real, imaginary }) => {
      const x = Math.PI * Math.hypot(real, imaginary) || 1;
      const at = (coefficients: number[]): number => coefficients.reduce((total, each) => total * x + each, 0);
      const expected = at(polynomialOf(eigenvalues));
      return agrees(
        polynomials.reduce((all, each) => all * at([1, ...each.map(value)]), 1),
        expected,
      );
    });
  });
  const factors = polynomials.map((coefficients) => {
    const letter = coefficients.length > 1 && free(..."ABCDGKMPQ");
    const names = letter ? coefficients.map((_, i) => `${letter}_${i + 1}`) : [];
    const numbers = new Map(
      names.map((name, i) => [name, valuesWith(now.setting, groundwork.thresholds)(coefficients[i])]),
    );
    const conditions = (letter ? hurwitzConditions(names) : coefficients).map((formula) => ({
      formula,
      value: valuesWith(now.setting, groundwork.thresholds, numbers)(formula),
    }));
    return { coefficients, names, conditions };
  });
  return {
    states: kept.map((k) => field.names[field.active[k]]),
    jacobian,
    variable: s,
    factors: holds ? factors : undefined,
  };
}

/** The diagonal blocks of a matrix that is put in block-triangular order. */
function irreducibleBlocks(rows: Fraction[][]): Fraction[][][] {
  const places = [...rows.keys()];
  const reaches = rows.map((row, i) => row.map((entry, j) => i === j || !isZero(entry)));
  for (const k of places)
    for (const i of places) for (const j of places) reaches[i][j] ||= reaches[i][k] && reaches[k][j];
  return places
    .map((i) => places.filter((j) => reaches[i][j] && reaches[j][i]))
    .filter(([first], i) => first === i)
    .map((group) => group.map((i) => group.map((j) => rows[i][j])));
}

/** Multiplied out it may factor further; with the sums of its entries kept whole it may be shorter. */
function factorsOf(
  symbols: Symbols,
  block: Fraction[][],
  s: string,
  write: (fraction: Fraction) => Expression,
): Expression[][] | undefined {
  if (block.length > MAX_DEGREE) return undefined;
  const atom = symbols.atomFor(variable(s));
  const ways = [false, true].map((seals) =>
    symbols.within(() => {
      const shifted = block.map((row, i) =>
        row.map((entry, j) =>
          symbols.sum(i === j ? symbols.ofAtom(atom) : numeral(0), negated(seals ? symbols.sealed(entry) : entry)),
        ),
      );
      return [...determinant(symbols, shifted).powers].flatMap(([{ polynomial }, power]) => {
        const [lead, ...rest] = byPower(polynomial, atom)
          .reverse()
          .map((part) => symbols.factored(part));
        const coefficients = rest.map((part) => write(product(part, lead, -1)));
        return rest.length > 0 ? Array.from({ length: power }, () => coefficients) : [];
      });
    }),
  );
  const sizeOfAll = (factors: Expression[][]): number => norm1(factors.flat().map(sizeOf));
  return ways
    .filter((factors) => factors !== undefined)
    .filter((factors) => factors.flat().every((each) => sizeOf(each) <= MAX_SYMBOLS))
    .sort((a, b) => b.length - a.length || sizeOfAll(a) - sizeOfAll(b))[0];
}

function hurwitzConditions(names: string[]): Expression[] {
  const n = names.length;
  // At the coefficients of (s + 1)ⁿ every condition is positive, which fixes how its factors are signed.
  const binomials = polynomialOf(names.map(() => ({ real: -1, imaginary: 0 })));
  const symbols = new Symbols((name) => binomials[names.indexOf(name) + 1]);
  const a = [numeral(1), ...symbols.read(names.map(variable))];
  const minor = (size: number): Fraction[][] =>
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => a[2 * j - i + 1] ?? numeral(0)));
  const orders = names.map((_, i) => i + 1);
  const [plain, minors] = [0, 1].map((parity) => orders.filter((k) => (n - k) % 2 === parity));
  const conditions = symbols.within(() =>
    [...plain.map((k) => a[k]), ...minors.map((k) => determinant(symbols, minor(k)))].map((each) =>
      symbols.written(each),
    ),
  );
  return (conditions ?? []).sort((x, y) => sizeOf(x) - sizeOf(y) || print(x).localeCompare(print(y)));
}
