// Tidies expressions for people to read. The solver does not use it.
import { print } from "./print.js";
import {
  apply,
  constant,
  divide,
  type Expression,
  fold,
  isConstant,
  multiply,
  negate,
  ONE,
  type Operation,
  sum,
} from "./tree.js";

/** coefficient × Π base^power, by the printed form of each base. */
interface Monomial {
  coefficient: number;
  factors: Map<string, { base: Expression; power: number }>;
}
type Polynomial = Monomial[];

/** A product with more terms than this is left as a product. */
const MAX_EXPANSION = 64;
/** Nor may multiplying out make a part this many times as long, or nested products would grow exponentially. */
const MAX_GROWTH = 40;

/** The number of symbols in each expression when it is written out, with every repeat. */
export const writtenSizes = (roots: readonly Expression[]): number[] =>
  fold<number>(roots, (_, sizes) => sizes.reduce((a, b) => a + b, 1));

/**
 * Multiplies out, cancels, and gathers terms. Terms that share the same combination of the `outer` names are
 * written together, which gives β S (λ_S - λ_E) as papers have it.
 */
export function simplify(expression: Expression, outer: readonly string[] = []): Expression {
  const byRest = new Map<string, { rest: Monomial; combination: Polynomial }>();
  const parts: Expression[] = [];
  const plain: Polynomial = [];
  for (const term of expand(expression, outer)) {
    const [inside, outside] = [true, false].map(
      (wanted) => new Map([...term.factors].filter(([key]) => outer.includes(key) === wanted)),
    );
    const rest = { coefficient: 1, factors: outside };
    const group = byRest.get(keyOf(rest)) ?? { rest, combination: [] };
    if (inside.size === 0) plain.push(term);
    else
      byRest.set(keyOf(rest), {
        rest,
        combination: [...group.combination, { coefficient: term.coefficient, factors: inside }],
      });
  }
  const byCombination = new Map<string, { combination: Polynomial; rests: Polynomial }>();
  for (const { rest, combination } of byRest.values()) {
    const ordered = combination.toSorted(
      (a, b) => outer.indexOf([...a.factors.keys()][0]) - outer.indexOf([...b.factors.keys()][0]),
    );
    const [{ coefficient: first }] = ordered;
    const isPlain =
      rest.factors.size === 0 && ordered.some(({ coefficient }) => Math.abs(coefficient) !== Math.abs(first));
    const lead = isPlain ? 1 : first;
    const unit = scaled(ordered, 1 / lead);
    const key = unit.map((term) => `${term.coefficient.toPrecision(10)} ${keyOf(term)}`).join();
    byCombination.set(key, {
      combination: unit,
      rests: [...(byCombination.get(key)?.rests ?? []), { ...rest, coefficient: lead }],
    });
  }
  if (plain.length > 0) parts.push(factored(plain));
  for (const { combination, rests } of byCombination.values()) {
    const negative = rests.every(({ coefficient }) => coefficient < 0);
    const turned = negative && combination.some(({ coefficient }) => coefficient < 0);
    const weight = factored(scaled(rests, negative ? -1 : 1));
    const part = multiply(weight, written(scaled(combination, turned ? -1 : 1)));
    parts.push(negative && !turned ? negate(part) : part);
  }
  return sum(parts);
}

const keyOf = ({ factors }: Monomial): string =>
  [...factors]
    .map(([key, { power }]) => `${key}^${power}`)
    .sort()
    .join(" ");
const scaled = (terms: Polynomial, by: number): Polynomial =>
  terms.map((term) => ({ ...term, coefficient: by * term.coefficient }));
const atom = (base: Expression, power = 1): Polynomial => [
  { coefficient: 1, factors: new Map([[print(base), { base, power }]]) },
];

function expand(root: Expression, outer: readonly string[] = []): Polynomial {
  return fold<{ terms: Polynomial; size: number }>([root], (node, args) => {
    const size = args.reduce((total, arg) => total + arg.size, node.op === "name" ? node.name.length / 4 + 1 : 1);
    const terms = expandNode(node, args[0]?.terms, args[1]?.terms, outer);
    let letters = 0;
    if (node.op === "*" || node.op === "/")
      for (const { factors } of terms) for (const key of factors.keys()) letters += key.length;
    return { terms: letters > MAX_GROWTH * size ? atom(node) : terms, size };
  })[0].terms;
}

function expandNode(node: Expression, a: Polynomial, b: Polynomial, outer: readonly string[]): Polynomial {
  if (node.op === "number") return node.value === 0 ? [] : [{ coefficient: node.value, factors: new Map() }];
  if (node.op === "name") return atom(node);
  // 1 - u reads as one thing: the share that is left.
  const [first, second] = node.args;
  if (node.op === "-" && isConstant(first, 1) && second.op === "name" && !outer.includes(second.name))
    return atom(node);
  if (node.op === "+") return collect([...a, ...b]);
  if (node.op === "-") return collect([...a, ...scaled(b, -1)]);
  if (node.op === "neg") return scaled(a, -1);
  if (node.op === "*")
    return a.length * b.length > MAX_EXPANSION && a.length > 1 && b.length > 1
      ? times(raised(a, 1), raised(b, 1))
      : times(a, b);
  if (node.op === "/") return times(a, raised(b, -1));
  const exponent = node.op === "^" ? written(b) : undefined;
  return exponent?.op === "number" && Number.isInteger(exponent.value)
    ? raised(a, exponent.value)
    : opaque(node, [a, b]);
}

function opaque(node: Operation, args: Polynomial[]): Polynomial {
  const result = apply(node.op, ...node.args.map((_, i) => factored(args[i])));
  return result.op === "number" ? expand(result) : atom(result);
}

function raised(terms: Polynomial, power: number): Polynomial {
  if (terms.length === 0 && power > 0) return [];
  if (terms.length !== 1) return atom(written(terms), power);
  const [{ coefficient, factors }] = terms;
  return [
    {
      coefficient: coefficient ** power,
      factors: new Map([...factors].map(([key, factor]) => [key, { ...factor, power: factor.power * power }])),
    },
  ];
}

function times(left: Polynomial, right: Polynomial): Polynomial {
  return collect(
    left.flatMap((a) =>
      right.map((b) => {
        const factors = new Map(a.factors);
        for (const [key, { base, power }] of b.factors)
          factors.set(key, { base, power: power + (factors.get(key)?.power ?? 0) });
        return {
          coefficient: a.coefficient * b.coefficient,
          factors: new Map([...factors].filter(([, { power }]) => power !== 0)),
        };
      }),
    ),
  );
}

function collect(terms: Polynomial): Polynomial {
  const collected = new Map<string, Monomial>();
  for (const term of terms) {
    const key = keyOf(term);
    const earlier = collected.get(key);
    const coefficient = term.coefficient + (earlier?.coefficient ?? 0);
    if (Math.abs(coefficient) <= 1e-14 * Math.abs(term.coefficient)) collected.delete(key);
    else collected.set(key, { ...(earlier ?? term), coefficient });
  }
  return [...collected.values()];
}

/** Takes out the factors that all terms share. */
function factored(terms: Polynomial): Expression {
  if (terms.length < 2) return written(terms);
  const shared: Monomial["factors"] = new Map();
  for (const [key, { base, power }] of terms[0].factors) {
    const least = Math.min(...terms.map(({ factors }) => Math.sign(power) * (factors.get(key)?.power ?? 0)));
    if (least > 0) shared.set(key, { base, power: Math.sign(power) * least });
  }
  const size = Math.abs(terms[0].coefficient);
  const sign = terms.every(({ coefficient }) => coefficient < 0) ? -1 : 1;
  const coefficient = sign * (terms.every((term) => Math.abs(term.coefficient) === size) ? size : 1);
  const common = [{ coefficient, factors: shared }];
  const product = multiply(written(scaled(common, sign)), written(times(terms, raised(common, -1))));
  return sign < 0 ? { op: "neg", args: [product] } : product;
}

/** A sum, led by a positive term if there is one. */
function written(terms: Polynomial): Expression {
  const lead = Math.max(
    0,
    terms.findIndex(({ coefficient }) => coefficient > 0),
  );
  return sum([...terms.slice(lead, lead + 1), ...terms.toSpliced(lead, 1)].map(writtenTerm));
}

function writtenTerm({ coefficient, factors }: Monomial): Expression {
  // Parameters are mostly lower case and states upper case, and papers put parameters first.
  const rank = (key: string): number =>
    /^[\p{L}_][\p{L}\d_]*(\[[^\]]*\])?$/u.test(key) ? Number(/^[A-Z]/.test(key)) : 2;
  const ordered = [...factors].sort(([a], [b]) => rank(a) - rank(b)).map(([, factor]) => factor);
  const side = (sign: number, first: Expression): Expression =>
    ordered
      .filter(({ power }) => sign * power > 0)
      .reduce((all, { base, power }) => multiply(all, apply("^", base, constant(sign * power))), first);
  const positive = divide(side(1, constant(Math.abs(coefficient))), side(-1, ONE));
  return coefficient < 0 ? negate(positive) : positive;
}
