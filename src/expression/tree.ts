export const FUNCTIONS = ["exp", "log", "sqrt", "sin", "cos", "tanh", "min", "max", "abs"] as const;

/** `step` is 1 for a positive argument and otherwise 0; only derivatives contain it. */
export type FunctionName = (typeof FUNCTIONS)[number] | "step";
export type Operator = "+" | "-" | "*" | "/" | "^" | "neg" | FunctionName;

export type Constant = { readonly op: "number"; readonly value: number };
/** `offset` is the name's position in the text it was parsed from. */
export type Name = {
  readonly op: "name";
  readonly name: string;
  readonly offset?: number;
  readonly indexing?: Indexing;
  /** delay(x, d), coverage(p) and reached(p) are parsed as names too, and the model gives them their meaning. */
  readonly call?: { readonly name: string; readonly args: readonly Expression[] };
};
/** sum(x, age), mix(contacts, x) and x[Aceh] are parsed as names, spelt as written; no compiled formula has them. */
export type Indexing = { readonly inner: Expression } & (
  | { readonly kind: "sum"; readonly over: string[] }
  | { readonly kind: "mix"; readonly matrix: string }
  | { readonly kind: "pick"; readonly members: string; readonly at?: Record<string, string> }
);
export type Operation = { readonly op: Operator; readonly args: readonly Expression[] };

/** Immutable, and sub-expressions are shared: every walk remembers the nodes it has seen. */
export type Expression = Constant | Name | Operation;

export const constant = (value: number): Constant => ({ op: "number", value });
export const variable = (name: string): Name => ({ op: "name", name });
export const ZERO = constant(0);
export const ONE = constant(1);

/** Names with "@" cannot be typed, so they never clash with a user's. */
export const TIME = variable("@time");

export const isConstant = (e: Expression, value: number): boolean => e.op === "number" && e.value === value;

export const ARITHMETIC: Record<Operator, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
  neg: (a) => -a,
  step: (a) => (a > 0 ? 1 : 0),
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  tanh: Math.tanh,
  abs: Math.abs,
  min: Math.min,
  max: Math.max,
};

/** Builds an operation, folding constants and dropping zeros and ones. */
export function apply(op: Operator, ...args: Expression[]): Expression {
  const [a, b = ZERO] = args;
  if (a.op === "number" && b.op === "number") return constant(ARITHMETIC[op](a.value, b.value));
  if (op === "neg" && a.op === "neg") return a.args[0];
  if (op === "+" && isConstant(a, 0)) return b;
  if (op === "-" && isConstant(a, 0)) return apply("neg", b);
  if ((op === "+" || op === "-") && isConstant(b, 0)) return a;
  if ((op === "+" || op === "-") && b.op === "neg") return apply(op === "+" ? "-" : "+", a, b.args[0]);
  if ((op === "*" || op === "/") && isConstant(a, 0)) return ZERO;
  if (op === "*" && isConstant(b, 0)) return ZERO;
  if (op === "*" && isConstant(a, 1)) return b;
  if (op === "*" && isConstant(b, -1)) return apply("neg", a);
  if ((op === "*" || op === "/" || op === "^") && isConstant(b, 1)) return a;
  if (op === "^" && isConstant(b, 0)) return ONE;
  return { op, args };
}

export const add = (a: Expression, b: Expression): Expression => apply("+", a, b);
export const subtract = (a: Expression, b: Expression): Expression => apply("-", a, b);
export const multiply = (a: Expression, b: Expression): Expression => apply("*", a, b);
export const divide = (a: Expression, b: Expression): Expression => apply("/", a, b);
export const negate = (a: Expression): Expression => apply("neg", a);
export const sum = (terms: readonly Expression[]): Expression => terms.reduce(add, ZERO);

/** Pairwise, so that a sum over many members is shallow and rounds well. */
export function balancedSum(terms: readonly Expression[], from = 0, to = terms.length): Expression {
  if (to - from <= 1) return terms[from] ?? ZERO;
  const middle = (from + to + 1) >> 1;
  return add(balancedSum(terms, from, middle), balancedSum(terms, middle, to));
}

/** Every node once, each after its arguments if it `enters` them. Iterative, because expanded definitions can be very deep. */
export function inOrder(roots: readonly Expression[], enters?: (node: Expression) => boolean): Expression[] {
  const ordered: Expression[] = [];
  const seen = new Set<Expression>();
  const pending: (Expression | undefined)[] = roots.toReversed();
  while (pending.length > 0) {
    const node = pending.pop();
    // A gap lies over a node whose arguments are done.
    if (!node) ordered.push(pending.pop() as Expression);
    else if (seen.size === seen.add(node).size) continue;
    else if (!("args" in node) || enters?.(node) === false) ordered.push(node);
    else {
      pending.push(node, undefined);
      for (let i = node.args.length - 1; i >= 0; i--) pending.push(node.args[i]);
    }
  }
  return ordered;
}

/** Computes a value for each root from the values of its arguments, visiting shared nodes once. */
export const fold = <T>(roots: readonly Expression[], visit: (node: Expression, args: T[]) => T): T[] =>
  roots.map(folder(visit));

/** A fold that remembers its results from call to call, for many roots that share large parts. */
export function folder<T>(visit: (node: Expression, args: T[]) => T): (root: Expression) => T {
  const results = new Map<Expression, T>();
  return (root) => {
    const found = results.get(root);
    if (found !== undefined) return found;
    const pending: (Expression | undefined)[] = [root];
    const values: T[] = [];
    while (pending.length > 0) {
      const next = pending.pop();
      const known = next && results.get(next);
      if (next && (known !== undefined || results.has(next))) values.push(known as T);
      else if (next && "args" in next) {
        pending.push(next, undefined);
        for (let i = next.args.length - 1; i >= 0; i--) pending.push(next.args[i]);
      } else {
        const node = next ?? (pending.pop() as Operation);
        const value = visit(node, "args" in node ? values.splice(-node.args.length) : []);
        results.set(node, value);
        values.push(value);
      }
    }
    return values[0];
  };
}

export function namesIn(...roots: Expression[]): Set<string> {
  const names = new Set<string>();
  for (const node of inOrder(roots)) if (node.op === "name") names.add(node.name);
  return names;
}

/** Replaces names in any number of expressions, which go on sharing what they shared. */
export const substituter = (replace: (name: Name) => Expression | undefined): ((root: Expression) => Expression) =>
  folder<Expression>((node, args) => {
    if (node.op === "name") return replace(node) ?? node;
    if (node.op === "number" || args.every((arg, i) => arg === node.args[i])) return node;
    return apply(node.op, ...args);
  });

export const substitute = (root: Expression, replace: (name: Name) => Expression | undefined): Expression =>
  substituter(replace)(root);

/** Evaluates any number of expressions under one set of values, and what they share once. */
export const evaluator = (lookUp: (name: string) => number): ((root: Expression) => number) =>
  folder<number>((node, args) => {
    if (node.op === "number") return node.value;
    return node.op === "name" ? lookUp(node.name) : ARITHMETIC[node.op](args[0], args[1]);
  });

export const evaluate = (root: Expression, lookUp: (name: string) => number): number =>
  root.op === "number" ? root.value : evaluator(lookUp)(root);

/** For any number of expressions, the first name in each that passes a test. */
export const finder = (test: (name: string) => boolean): ((root: Expression) => string | undefined) =>
  folder<string | undefined>((node, args) =>
    node.op === "name" && test(node.name) ? node.name : (args[0] ?? args[1]),
  );

/** Whether two expressions are written the same way. */
export function sameExpression(a: Expression, b: Expression): boolean {
  const ids = new Map<string, number>();
  const [first, second] = fold<number>([a, b], (node, args) => {
    const key = node.op === "number" ? `#${node.value}` : node.op === "name" ? `$${node.name}` : `${node.op}${args}`;
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key) as number;
  });
  return first === second;
}
