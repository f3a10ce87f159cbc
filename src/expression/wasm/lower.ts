import type { Operator } from "../tree.js";
import { exp, log, power, sine, tanh } from "./elementary.js";
import type { Graph, Vector } from "./graph.js";

/** An operation of a formula in vector instructions. */
export function lower(g: Graph, op: Operator, a: Vector, b: Vector): Vector {
  switch (op) {
    case "exp":
      return exp(g, a);
    case "log":
      return log(g, a);
    case "tanh":
      return tanh(g, a);
    case "sin":
    case "cos":
      return sine(g, a, Number(op === "cos"));
    case "^":
      return power(g, a, b);
    case "step":
      return g.apply("and", g.apply("less", 0, a), 1);
    case "neg":
    case "abs":
    case "sqrt":
      return g.apply(op, a);
    case "*":
      return a.depth < b.depth ? scaled(g, op, b, a) : scaled(g, op, a, b);
    case "/":
      return scaled(g, op, a, b);
    default:
      return g.apply(op, a, b);
  }
}

/** (p x) q = (p q) x, and likewise over q, if p q can then be computed outside the loop in which x changes. */
function scaled(g: Graph, op: "*" | "/", value: Vector, by: Vector): Vector {
  const [factor, rest] = value.args;
  return value.op === "*" && Math.max(factor.depth, by.depth) < rest.depth
    ? g.multiply(g.apply(op, factor, by), rest)
    : g.apply(op, value, by);
}
