import { groupBy } from "../input/group.js";
import {
  add,
  apply,
  balancedSum,
  divide,
  type Expression,
  fold,
  inOrder,
  multiply,
  negate,
  ONE,
  type Operation,
  ZERO,
} from "./tree.js";

export interface WeightedTerm {
  weight: Expression;
  node: Expression;
}

/**
 * Writes an expression as Σ weight × node, from left to right. Sums are always opened. A product or quotient is
 * opened along the argument that `inside` names, if it names one. Shared nodes are visited once.
 */
export function additiveTerms(root: Expression, inside: (product: Operation) => number | undefined): WeightedTerm[] {
  const terms: WeightedTerm[] = [];
  const weights = new Map<Expression, Expression>([[root, ONE]]);
  const pass = (to: Expression, weight: Expression): void => {
    const earlier = weights.get(to);
    weights.set(to, earlier ? add(earlier, weight) : weight);
  };
  const alongOf = (node: Expression): number | undefined =>
    node.op === "*" || node.op === "/" ? inside(node) : undefined;
  const isOpened = (node: Expression): boolean =>
    node.op === "+" || node.op === "-" || node.op === "neg" || alongOf(node) !== undefined;
  for (const node of inOrder([root], isOpened).reverse()) {
    const weight = weights.get(node);
    if (!weight) continue;
    const along = alongOf(node);
    if (node.op === "+" || node.op === "-") {
      pass(node.args[0], weight);
      pass(node.args[1], node.op === "+" ? weight : negate(weight));
    } else if (node.op === "neg") pass(node.args[0], negate(weight));
    else if (node.op === "*" && along !== undefined) pass(node.args[along], multiply(weight, node.args[1 - along]));
    else if (node.op === "/" && along === 0) pass(node.args[0], divide(weight, node.args[1]));
    else terms.push({ weight, node });
  }
  return terms.reverse();
}

/** Terms that share a weight are multiplied by it once. */
export const total = (terms: readonly WeightedTerm[]): Expression =>
  balancedSum(
    [...groupBy(terms, ({ weight }) => weight)].map(([weight, alike]) =>
      multiply(weight, balancedSum(alike.map(({ node }) => node))),
    ),
  );

/** The nodes that depend on any of the names. */
export function dependents(roots: readonly Expression[], names: ReadonlySet<string>): Set<Expression> {
  const found = new Set<Expression>();
  for (const node of inOrder(roots)) {
    if (node.op === "name" ? names.has(node.name) : "args" in node && node.args.some((arg) => found.has(arg)))
      found.add(node);
  }
  return found;
}

/** An expression as the sum of the terms that depend on the names, and of those that do not. */
export function separate(root: Expression, names: ReadonlySet<string>): [dependent: Expression, rest: Expression] {
  const moving = dependents([root], names);
  const terms = additiveTerms(root, ({ args: [a, b] }) =>
    moving.has(a) === moving.has(b) ? undefined : Number(moving.has(b)),
  );
  const rest = terms.filter(({ node }) => !moving.has(node));
  return rest.length === 0 ? [root, ZERO] : [total(terms.filter(({ node }) => moving.has(node))), total(rest)];
}

/** An expression with every term counted as positive: a size that cancelling does not hide. */
export function magnitude(root: Expression): Expression {
  return fold<Expression>([root], (node, [a, b]) => {
    if (node.op === "+" || node.op === "-") return add(a, b);
    if (node.op === "*") return multiply(a, b);
    if (node.op === "/") return divide(a, apply("abs", node.args[1]));
    if (node.op === "neg") return a;
    const exponent = node.op === "^" ? node.args[1] : ZERO;
    return exponent.op === "number" && exponent.value > 0 ? apply("^", a, exponent) : apply("abs", node);
  })[0];
}
