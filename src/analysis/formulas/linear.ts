import { constant, type Expression, multiply, sum } from "../../expression/tree.js";

export const sumOfProducts = (a: Expression[], b: Expression[]): Expression =>
  sum(a.map((entry, i) => multiply(entry, b[i])));

/** A weight that was found numerically, without its rounding error, so that 1 is exactly 1. */
export const weightOf = (weight: number): Expression => constant(Number(weight.toFixed(9)));
