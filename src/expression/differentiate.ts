import {
  add,
  apply,
  constant,
  divide,
  type Expression,
  fold,
  inOrder,
  isConstant,
  multiply,
  negate,
  ONE,
  type Operation,
  subtract,
  sum,
  ZERO,
} from "./tree.js";

/**
 * The slope of a root at zero is infinite, and times zero it is NaN. In kernels it is `steep`, huge but finite, where an
 * optimiser must see that leaving zero pays; or `flat`, where a state rests at zero and its adjoint would overflow.
 */
export type SlopeAtZero = "steep" | "flat";

/** Too small to change any other base, and large enough for second derivatives to stay finite. */
const LEAST_BASE = 1e-100;

const isRoot = (node: Expression): boolean =>
  node.op === "sqrt" || (node.op === "^" && !(node.args[1].op === "number" && Number.isInteger(node.args[1].value)));

function rootRule(node: Operation, index: number, atZero: SlopeAtZero): Expression {
  const [base, exponent = constant(0.5)] = node.args;
  const positive = add(base, constant(LEAST_BASE));
  if (index === 1) return multiply(node, apply("log", positive));
  const slope =
    node.op === "sqrt"
      ? divide(exponent, add(node, constant(Math.sqrt(LEAST_BASE))))
      : multiply(exponent, apply("^", positive, subtract(exponent, ONE)));
  const hasSlope = apply("step", add(apply("abs", base), subtract(ONE, apply("step", subtract(ONE, exponent)))));
  return atZero === "steep" ? slope : multiply(hasSlope, slope);
}

/** `seed` times the derivative of `node` with respect to its argument number `index`. */
function chainRule(node: Operation, index: number, seed: Expression, atZero?: SlopeAtZero): Expression {
  if (atZero && isRoot(node)) return multiply(seed, rootRule(node, index, atZero));
  const [a, b] = node.args;
  switch (node.op) {
    case "+":
      return seed;
    case "-":
      return index ? negate(seed) : seed;
    case "neg":
      return negate(seed);
    case "*":
      return multiply(seed, index ? a : b);
    case "/":
      return index ? negate(multiply(seed, divide(node, b))) : multiply(seed, divide(ONE, b));
    case "^":
      return multiply(seed, index ? multiply(node, apply("log", a)) : multiply(b, apply("^", a, subtract(b, ONE))));
    case "exp":
      return multiply(seed, node);
    case "log":
      return multiply(seed, divide(ONE, a));
    case "sqrt":
      return multiply(seed, divide(constant(0.5), node));
    case "sin":
      return multiply(seed, apply("cos", a));
    case "cos":
      return negate(multiply(seed, apply("sin", a)));
    case "tanh":
      return multiply(seed, subtract(ONE, multiply(node, node)));
    case "abs":
      return multiply(seed, subtract(apply("step", a), apply("step", negate(a))));
    case "min":
    case "max": {
      const firstWins = apply("step", node.op === "max" ? subtract(a, b) : subtract(b, a));
      return multiply(seed, index ? subtract(ONE, firstWins) : firstWins);
    }
    case "step":
      return ZERO;
  }
}

/** The derivative by each of `names`, in one reverse pass, so all of them together cost about as much as `root`. */
export function gradient(root: Expression, names: readonly string[], atZero?: SlopeAtZero): Expression[] {
  const derivatives = new Map<string, Expression>();
  const seeds = new Map<Expression, Expression>([[root, ONE]]);
  for (const node of inOrder([root]).reverse()) {
    const seed = seeds.get(node) ?? ZERO;
    if (node.op === "name") derivatives.set(node.name, add(derivatives.get(node.name) ?? ZERO, seed));
    if (!("args" in node) || isConstant(seed, 0)) continue;
    node.args.forEach((arg, i) => {
      if (arg.op !== "number") seeds.set(arg, add(seeds.get(arg) ?? ZERO, chainRule(node, i, seed, atZero)));
    });
  }
  return names.map((name) => derivatives.get(name) ?? ZERO);
}

/** The gradient by states and then by controls, for a kernel: finite where the base of a root is zero. */
export function finiteGradient(root: Expression, states: readonly string[], controls: readonly string[]): Expression[] {
  if (!inOrder([root]).some(isRoot)) return gradient(root, [...states, ...controls]);
  return [...gradient(root, states, "flat"), ...gradient(root, controls, "steep")];
}

export const differentiate = (root: Expression, name: string): Expression => gradient(root, [name])[0];

/** The change in each root when each name moves by its entry in `direction`. */
export function directional(
  roots: readonly Expression[],
  direction: ReadonlyMap<string, Expression>,
  atZero?: SlopeAtZero,
): Expression[] {
  return fold<Expression>(roots, (node, changes) => {
    if (node.op === "number") return ZERO;
    if (node.op === "name") return direction.get(node.name) ?? ZERO;
    return sum(changes.map((change, i) => (isConstant(change, 0) ? ZERO : chainRule(node, i, change, atZero))));
  });
}
