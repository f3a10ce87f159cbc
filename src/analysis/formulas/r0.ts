import { directional } from "../../expression/differentiate.js";
import { simplify } from "../../expression/simplify.js";
import {
  add,
  apply,
  constant,
  divide,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  negate,
  subtract,
  sum,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { type Fraction, isZero, negated, numeral, product } from "../algebra/fractions.js";
import { type Symbols, shortest } from "../algebra/symbols.js";

const TWO = constant(2);
/** Operations on terms, for each part of an elasticity. */
const TIDYING = 4_000;

/** F V⁻¹ among the states that new infections enter. V is an M-matrix, so no pivot is zero. */
export function offspringFormulas(symbols: Symbols, F: Fraction[][], V: Fraction[][]): Fraction[][] {
  const entered = [...F.keys()].filter((i) => !F[i].every(isZero));
  const rows = V.map((row, i) => [...row, ...entered.map((first) => numeral(Number(i === first)))]);
  for (const k of V.keys()) {
    for (const i of V.keys()) {
      if (i === k || isZero(rows[i][k])) continue;
      const ratio = negated(product(rows[i][k], rows[k][k], -1));
      rows[i] = rows[i].map((entry, j) => (j === k ? numeral(0) : symbols.sum(entry, product(ratio, rows[k][j]))));
    }
  }
  const stay = (j: number, column: number): Fraction => product(rows[j][V.length + column], rows[j][j], -1);
  return entered.map((i) =>
    entered.map((_, column) => symbols.total(F[i].map((rate, j) => product(rate, stay(j, column))))),
  );
}

/**
 * Ways to write the spectral radius of a matrix, if it is of rank one and then if it is of rank two. The rank is not
 * known here: the check against the number decides.
 */
export function radiusFormulas(symbols: Symbols, K: Fraction[][]): (() => Expression)[] {
  const write = (fraction: Fraction): Expression => symbols.written(fraction);
  const diagonal = K.map((row, i) => row[i]);
  const trace = (): Expression => shortest([write(symbols.total(diagonal)), sum(diagonal.map(write))]) as Expression;
  const larger = (middle: Expression, spread: Expression): Expression =>
    divide(add(middle, apply("sqrt", spread)), TWO);
  const quadratic = (): Expression => {
    const pairs = diagonal.flatMap((_, i) => diagonal.slice(0, i).map((_, j) => [i, j]));
    const across = pairs.map(([i, j]) => product(K[i][j], K[j][i]));
    if (across.every(isZero)) return largest(diagonal.map(write));
    const crossed = symbols.total([...across, ...pairs.map(([i, j]) => negated(product(diagonal[i], diagonal[j])))]);
    if (diagonal.every(isZero)) return apply("sqrt", write(crossed));
    const fourTimes = (fraction: Fraction): Expression => write(product(numeral(4), fraction));
    if (K.length > 2) return larger(trace(), add(apply("^", trace(), TWO), fourTimes(crossed)));
    const [a, d] = diagonal.map(write);
    const gap = isZero(diagonal[0]) ? d : subtract(a, d);
    return larger(add(a, d), add(apply("^", gap, TWO), fourTimes(across[0])));
  };
  return K.length > 1 ? [trace, quadratic] : [trace];
}

export const largest = (formulas: Expression[]): Expression =>
  formulas.reduce((a, b) => (isConstant(b, 0) ? a : isConstant(a, 0) ? b : apply("max", a, b)), ZERO);

/** d ln `formula` / d ln p, factor by factor, from that of each name. */
export function elasticityFormula(
  symbols: Symbols,
  formula: Expression,
  ofName: (name: string) => Expression,
): Expression {
  // A part that is too much work to factor stays as it is.
  const tidied = (part: Expression): Expression => symbols.within(() => symbols.tidied(part), TIDYING) ?? part;
  const termsOf = (node: Expression, power: number): Expression[] => {
    if (node.op === "number") return [];
    const weighted = (term: Expression): Expression[] => {
      const positive = multiply(constant(Math.abs(power)), term);
      return isConstant(term, 0) ? [] : [power < 0 ? negate(positive) : positive];
    };
    if (node.op === "name") return weighted(ofName(node.name));
    const [a, b] = node.args;
    if (node.op === "*" || node.op === "/")
      return [...termsOf(a, power), ...termsOf(b, node.op === "*" ? power : -power)];
    if (node.op === "sqrt") return termsOf(a, power / 2);
    if (node.op === "^" && b.op === "number") return termsOf(a, power * b.value);
    const direction = new Map([...namesIn(node)].map((name) => [name, multiply(variable(name), ofName(name))]));
    const [change] = directional([node], direction);
    if (isConstant(change, 0)) return [];
    const ways = [divide(tidied(change), node), divide(simplify(change), node), tidied(divide(change, node))];
    return weighted(shortest(ways) as Expression);
  };
  const terms = termsOf(formula, 1);
  return terms.length > 1 ? (shortest([tidied(sum(terms)), sum(terms)]) as Expression) : sum(terms);
}
