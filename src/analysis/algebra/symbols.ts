import { print } from "../../expression/print.js";
import { writtenSizes } from "../../expression/simplify.js";
import {
  apply,
  constant,
  divide,
  type Expression,
  evaluate,
  fold,
  isConstant,
  multiply,
  namesIn,
  negate,
  ONE,
  sum,
  ZERO,
} from "../../expression/tree.js";
import { Memo } from "../../input/memo.js";
import { EFFORT, type Factor, type Fraction, Fractions, NoFormula, negated, numeral, product } from "./fractions.js";
import { atomsOf, byPower, type Polynomial } from "./polynomial.js";

/** The most symbols in a formula that is still of use to a reader. */
export const MAX_SYMBOLS = 400;

export const sizeOf = (formula: Expression): number => writtenSizes([formula])[0];

/** The first of those that read most easily: the shortest, where 1 - x counts as one thing and other differences count extra. */
export function shortest(formulas: Expression[]): Expression | undefined {
  const efforts = fold<number>(formulas, (node, parts) => {
    const isComplement = node.op === "-" && isConstant(node.args[0], 1) && node.args[1].op === "name";
    return isComplement ? 1.1 : parts.reduce((a, b) => a + b, node.op === "-" ? 2 : 1);
  });
  return formulas[efforts.indexOf(Math.min(...efforts))];
}

/** From expressions to fractions and back. Names are atoms, and so is whatever is not arithmetic, such as exp(-μ τ). */
export class Symbols extends Fractions {
  private readonly letters = new Map<string, string>();
  private readonly meanings = new Map<string, Expression>();
  private readonly opened = new Memo<{ fraction: Fraction; isShorter: boolean }>(1_000);
  private readonly forms = new Map<Factor, Expression>();

  /** `typical` gives each name's value at one point. */
  constructor(private readonly typical: (name: string) => number) {
    super();
  }

  atomFor(meaning: Expression): string {
    if (sizeOf(meaning) > MAX_SYMBOLS) throw new NoFormula();
    const key = print(meaning);
    if (!this.letters.has(key)) {
      const atom = this.newAtom(evaluate(meaning, this.typical));
      this.letters.set(key, atom);
      this.meanings.set(atom, meaning);
    }
    return this.letters.get(key) as string;
  }

  read(formulas: Expression[], known?: ReadonlyMap<string, Fraction>): Fraction[] {
    return fold<Fraction>(formulas, (node, args) => {
      if (node.op === "number") return numeral(node.value);
      if (node.op === "name") return known?.get(node.name) ?? this.ofAtom(this.atomFor(node));
      const [a, b] = args;
      if (node.op === "+" || node.op === "-") return this.sum(a, node.op === "+" ? b : negated(b));
      if (node.op === "*" || node.op === "/") return product(a, b, node.op === "*" ? 1 : -1);
      if (node.op === "neg") return negated(a);
      if (node.op === "^" && b.powers.size === 0 && Number.isInteger(b.coefficient))
        return product(numeral(1), a, b.coefficient);
      const whole = apply(node.op, ...args.map((arg) => this.written(arg)));
      // Files cannot say `step`, so the side of a kink is that of the typical point.
      const isNumber = whole.op === "number" || whole.op === "step";
      return isNumber ? numeral(evaluate(whole, this.typical)) : this.ofAtom(this.atomFor(whole));
    });
  }

  tidied(formula: Expression): Expression {
    return this.written(this.read([formula])[0]);
  }

  /** With each sum of all but the `free` atoms as an atom, which later algebra leaves whole, as a paper does its k₁ and k₂. */
  sealed({ coefficient, powers }: Fraction, free: string[] = []): Fraction {
    const whole = (factor: Factor): Fraction => {
      const atom = free.find((each) => atomsOf(factor.polynomial).has(each));
      if (!atom || factor.atom) return this.ofAtom(factor.atom ?? this.atomFor(this.formOf(factor)));
      const parts = byPower(factor.polynomial, atom).map((part) => this.sealed(this.factored(part), free));
      return this.total(parts.map((part, power) => product(part, this.ofAtom(atom), power)));
    };
    return [...powers].reduce((all, [factor, power]) => product(all, whole(factor), power), numeral(coefficient));
  }

  /** A sealed fraction at its shortest. Each factor is opened, with some names replaced, where that shortens it or lets it cancel. A name is always replaced by the same. */
  rewritten({ coefficient, powers }: Fraction, known: ReadonlyMap<string, Fraction> = new Map()): Expression {
    const factors = [...powers].map(([factor, power]) => {
      const [form, own] = [this.formOf(factor), { coefficient: 1, powers: new Map([[factor, 1]]) }];
      const replaced = [...known.keys()].filter((name) => namesIn(form).has(name));
      const opened = this.opened.get(
        [print(form), replaced],
        () =>
          this.within(() => {
            const [fraction] = this.read([form], known);
            return { fraction, isShorter: sizeOf(this.written(fraction)) <= sizeOf(form) };
          }, EFFORT / 3) ?? { fraction: own, isShorter: false },
      );
      const short = opened.isShorter ? opened.fraction : own;
      return { power, ways: [short, replaced.length > 0 ? opened.fraction : short] };
    });
    const joined = (way: number): Expression =>
      this.written(factors.reduce((all, { ways, power }) => product(all, ways[way], power), numeral(coefficient)));
    return shortest([joined(0), joined(1)]) as Expression;
  }

  /** Numbers, then names, then brackets, over the same. */
  written({ coefficient, powers }: Fraction): Expression {
    if (coefficient === 0) return ZERO;
    const factors = [...powers]
      .map(([factor, power]) => ({ form: this.formOf(factor), power, atom: factor.atom ?? "" }))
      .sort((a, b) => sizeOf(a.form) - sizeOf(b.form) || Number(a.atom > b.atom) - Number(a.atom < b.atom));
    // -(R0 - 1) reads better as 1 - R0.
    const turned =
      coefficient < 0 &&
      factors.find(({ form, power }) => power === 1 && form.op === "+" && isConstant(form.args[1], -1));
    if (turned && "args" in turned.form) turned.form = apply("-", ONE, turned.form.args[0]);
    const side = (sign: number, first: Expression): Expression =>
      factors
        .filter(({ power }) => sign * power > 0)
        .reduce((all, { form, power }) => multiply(all, apply("^", form, constant(sign * power))), first);
    // A number reads best on the side where it is short: 1/70 and not 0.0142857142857.
    const [size, inverse] = [coefficient, 1 / coefficient].map((value) => Number(Math.abs(value).toPrecision(13)));
    const [top, bottom] = `${inverse}`.length + 4 < `${size}`.length ? [ONE, constant(inverse)] : [constant(size), ONE];
    const positive = divide(side(1, top), side(-1, bottom));
    return coefficient < 0 && !turned ? negate(positive) : positive;
  }

  private formOf(factor: Factor): Expression {
    const form = this.meanings.get(factor.atom ?? "") ?? this.forms.get(factor) ?? this.nested(factor.polynomial);
    this.forms.set(factor, form);
    return form;
  }

  /** The terms that share an atom are factored apart from the others: μ(1 - η) + ρ. */
  private nested(polynomial: Polynomial): Expression {
    const terms = [...polynomial].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
    const added = (parts: (typeof terms)[]): Expression => {
      const fractions = parts.map((part) => this.factored(new Map(part)));
      const positiveFirst = fractions.toSorted((a, b) => Math.sign(b.coefficient) - Math.sign(a.coefficient));
      return sum(positiveFirst.map((fraction) => this.written(fraction)));
    };
    const shared = [...atomsOf(polynomial)].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
    const splits = shared
      .slice(0, terms.length > 12 ? 1 : 4)
      .map(([atom]) => [true, false].map((wanted) => terms.filter(([monomial]) => monomial.includes(atom) === wanted)));
    return shortest((splits.length > 0 ? splits : [terms.map((term) => [term])]).map(added)) as Expression;
  }
}
