// Names for printed formulas.

import { GREEK } from "../../expression/latex.js";
import type { Expression } from "../../expression/tree.js";
import { apply, constant, divide, fold, isConstant, multiply, variable } from "../../expression/tree.js";
import type { System } from "../../scenario/system.js";
/** Gives the first of some stems that no name starts with, in Greek or spelt out, and never the same one twice. */
export function freeSymbols({ scope }: System): (...stems: string[]) => string {
  const used = new Set(scope.declared().map(({ name }) => name.replace(/[_\d].*/, "")));
  const isFree = (stem: string): boolean => !used.has(stem) && !used.has(GREEK.get(stem) ?? stem);
  return (...stems) => {
    let stem = stems.find(isFree) ?? stems[0];
    while (!isFree(stem)) stem += "x";
    used.add(stem);
    return stem;
  };
}

/** The largest denominator of a multiple of π, as in 2π/365.25, and the rounding of a few operations. */
const [MAX_DENOMINATOR, ROUNDING] = [1461, 1e-15];

/** A number this small only keeps a programme's coverage from dividing by zero. */
const GUARD = 1e-30;

/** A formula for a reader. The parser turns 2*pi into a number, which is written with π again, and guards are dropped. */
export function forReading({ scope }: Pick<System, "scope">, formula: Expression): Expression {
  const name = ["pi", "π"].find((each) => !scope.declarations.has(each));
  return fold<Expression>([formula], (node, args) => {
    if (node.op === "+" && isConstant(args[1], GUARD)) return args[0];
    if ("args" in node) return args.every((arg, i) => arg === node.args[i]) ? node : apply(node.op, ...args);
    if (node.op === "name" || !name || Number.isInteger(node.value)) return node;
    for (let below = 1; below <= MAX_DENOMINATOR; below++) {
      const above = (node.value * below) / Math.PI;
      if (Math.abs(above) < 100 && Math.abs(above - Math.round(above)) < ROUNDING * Math.abs(above))
        return divide(multiply(constant(Math.round(above)), variable(name)), constant(below));
    }
    return node;
  })[0];
}
