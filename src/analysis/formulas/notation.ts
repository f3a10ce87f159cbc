import { type Expression, namesIn, variable } from "../../expression/tree.js";
import { type Fraction, negated, product } from "../algebra/fractions.js";
import { byPower } from "../algebra/polynomial.js";
import { Symbols, shortest } from "../algebra/symbols.js";
import { parametersOf } from "../dynamics/copies.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import type { Trials } from "./trials.js";

/** A reproduction number whose formula is known, and a transmission parameter that it can stand in for. */
export interface Threshold {
  symbol: string;
  formula: Expression;
  parameter: string;
}

/** What is known by the time that equilibria are derived. */
export interface Groundwork {
  trials: Trials;
  thresholds: Threshold[];
  diseaseFree?: Record<string, Expression>;
  /** The parameters that are taken to be 0. */
  zero: string[];
}

/** Algebra whose typical point is that of `value`. Names are written in the model's order. */
export function symbolsAt(
  field: VectorField,
  setting: ParameterSetting,
  value: (formula: Expression) => number,
): Symbols {
  const symbols = new Symbols((name) => value(variable(name)));
  for (const name of parametersOf(setting.system)) if (field.parameters.includes(name)) symbols.atomFor(variable(name));
  for (const name of field.names) symbols.atomFor(variable(name));
  return symbols;
}

/** The transmission at which a reproduction number has a level, if it or its square is linear in that. */
export function transmissionFor(symbols: Symbols, threshold: Threshold, level: Expression): Fraction | undefined {
  const { formula, parameter } = threshold;
  const atom = symbols.atomFor(variable(parameter));
  return symbols.within(() => {
    const [inner, target] = symbols.read([formula.op === "sqrt" ? formula.args[0] : formula, level]);
    const excess = symbols.sum(inner, negated(formula.op === "sqrt" ? product(target, target) : target));
    const parts = [...excess.powers]
      .map(([{ polynomial }]) => byPower(polynomial, atom))
      .filter(({ length }) => length > 1);
    if (parts.length !== 1 || parts[0].length !== 2) return undefined;
    const value = product(negated(symbols.factored(parts[0][0])), symbols.factored(parts[0][1]), -1);
    return namesIn(symbols.written(value)).has(parameter) ? undefined : value;
  });
}

/** Writes fractions in the shortest way, with reproduction numbers in place of transmission where that helps. */
export function writerInR0(symbols: Symbols, thresholds: Threshold[]): (fraction: Fraction) => Expression {
  const each = thresholds.flatMap((threshold): [string, Fraction][] => {
    const value = transmissionFor(symbols, threshold, variable(threshold.symbol));
    return value ? [[threshold.parameter, value]] : [];
  });
  const choices = [[], ...each.map((entry) => [entry]), ...(each.length > 1 ? [each] : [])].map(
    (entries) => new Map(entries),
  );
  return (fraction) => shortest(choices.map((known) => symbols.rewritten(fraction, known))) as Expression;
}
