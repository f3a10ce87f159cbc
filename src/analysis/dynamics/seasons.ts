// Seasons are sines and cosines of the time. Any other use of the time is a trend.

import { differentiate } from "../../expression/differentiate.js";
import type { Expression } from "../../expression/tree.js";
import { finder, folder, inOrder, TIME, variable } from "../../expression/tree.js";
import { HIDDEN } from "../../scenario/system.js";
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
