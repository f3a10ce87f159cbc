// Ratios of polynomials, kept as products of their factors. A polynomial A x + B factors only by what divides both A
// and B, so factoring the smaller of them finds every factor. Models are linear in nearly every parameter, and this
// needs no greatest common divisor. Coefficients are floating, so whoever uses a result must check it.
import { atomsOf, byPower, leading, type Polynomial, plus, quotient, scaled, times, UNIT } from "./polynomial.js";

/** There is one object for each polynomial and its multiples. */
export interface Factor {
  polynomial: Polynomial;
  /** Its letter, if it is a single atom. */
  atom?: string;
}

/** coefficient × Π factor^power. */
export interface Fraction {
  coefficient: number;
  powers: ReadonlyMap<Factor, number>;
}

/** The algebra has grown past what anyone would print, or cannot go on. */
export class NoFormula extends Error {}

/** Operations on terms for one step of a derivation: a few hundredths of a second. */
export const EFFORT = 60_000;
/** A polynomial vanishes at a point where it is this share of its terms; the point itself is a numerical solution. */
export const VANISHES = 1e-7;

export const numeral = (coefficient: number): Fraction => ({ coefficient, powers: new Map() });
export const isZero = ({ coefficient }: Fraction): boolean => coefficient === 0;

export function product(a: Fraction, b: Fraction, power = 1): Fraction {
  const coefficient = a.coefficient * b.coefficient ** power;
  if (!Number.isFinite(coefficient)) throw new NoFormula();
  const powers = new Map(coefficient === 0 ? [] : a.powers);
  for (const [factor, own] of coefficient === 0 ? [] : b.powers) {
    const total = (powers.get(factor) ?? 0) + power * own;
    if (total === 0) powers.delete(factor);
    else powers.set(factor, total);
  }
  return { coefficient, powers };
}

export const negated = (a: Fraction): Fraction => ({ ...a, coefficient: -a.coefficient });

export class Fractions {
  /** The value of each atom at one typical point. Factors are written so as to be positive there. */
  private readonly values = new Map<string, number>();
  private readonly factors = new Map<string, Factor>();
  private left = 0;

  /** Runs some algebra within a number of operations on terms; undefined if that is not enough. */
  within<T>(compute: () => T, operations = EFFORT): T | undefined {
    const before = this.left;
    this.left = operations;
    try {
      return compute();
    } catch (error) {
      if (error instanceof NoFormula) return undefined;
      throw error;
    } finally {
      this.left = before;
    }
  }

  newAtom(value: number): string {
    const atom = String.fromCharCode(0x100 + this.values.size);
    this.values.set(atom, value);
    return atom;
  }

  ofAtom(atom: string): Fraction {
    const factor = this.factors.get(atom) ?? { polynomial: new Map([[atom, 1]]), atom };
    this.factors.set(atom, factor);
    return { coefficient: 1, powers: new Map([[factor, 1]]) };
  }

  /** The value of a polynomial at the typical point, as a share of the size of its terms. */
  relativeValue(polynomial: Polynomial): number {
    let [total, size] = [0, 0];
    for (const [monomial, coefficient] of polynomial) {
      let term = coefficient;
      for (const atom of monomial) term *= this.values.get(atom) ?? 1;
      [total, size] = [total + term, size + Math.abs(term)];
    }
    return size === 0 ? 0 : total / size;
  }

  sum(a: Fraction, b: Fraction): Fraction {
    if (isZero(a) || isZero(b)) return isZero(a) ? b : a;
    const powers = new Map<Factor, number>();
    for (const factor of [...a.powers.keys(), ...b.powers.keys()]) {
      const least = Math.min(a.powers.get(factor) ?? 0, b.powers.get(factor) ?? 0);
      if (least !== 0) powers.set(factor, least);
    }
    const common = { coefficient: 1, powers };
    const [left, right] = [a, b].map((part) => this.expanded(product(part, common, -1)));
    return product(common, this.factored(plus(left, right), [...powers.keys()]));
  }

  total(terms: Fraction[]): Fraction {
    return terms.reduce((a, b) => this.sum(a, b), numeral(0));
  }

  substitute(a: Fraction, atom: string, value: Fraction): Fraction {
    let result = numeral(a.coefficient);
    for (const [factor, power] of a.powers) {
      const parts = byPower(factor.polynomial, atom);
      const changed =
        parts.length === 1
          ? { coefficient: 1, powers: new Map([[factor, 1]]) }
          : parts.reduceRight((total, part) => this.sum(product(total, value), this.factored(part)), numeral(0));
      result = product(result, changed, power);
    }
    return result;
  }

  /** `likely` factors are tried as well, since a repeated one is not found otherwise. */
  factored(polynomial: Polynomial, likely: Factor[] = []): Fraction {
    this.spend(polynomial.size + 1);
    if (polynomial.size === 0) return numeral(0);
    const counts = [...atomsOf(polynomial)];
    if (counts.length === 0) return numeral(leading(polynomial)[1]);
    const shared = counts.find(([, count]) => count === polynomial.size)?.[0];
    const byDivisors = (divisors: Iterable<Factor>): Fraction | undefined => {
      for (const divisor of divisors) {
        if (divisor.atom !== shared && divisor.atom) continue;
        this.spend(polynomial.size);
        const rest = quotient(polynomial, divisor.polynomial);
        if (rest) return product(this.factored(rest, likely), { coefficient: 1, powers: new Map([[divisor, 1]]) });
      }
      return undefined;
    };
    if (shared) return byDivisors(this.ofAtom(shared).powers.keys()) as Fraction;
    const splits = counts.map(([atom]) => byPower(polynomial, atom)).sort((a, b) => a.length - b.length);
    this.spend(polynomial.size * counts.length);
    for (const parts of splits) {
      const [smallest] = parts.filter(({ size }) => size > 0).sort((a, b) => a.size - b.size);
      const found = smallest.size > 1 ? byDivisors(this.factored(smallest).powers.keys()) : undefined;
      if (found || parts.length === 2) return found ?? this.irreducible(polynomial);
    }
    return byDivisors(likely) ?? this.irreducible(polynomial);
  }

  private irreducible(polynomial: Polynomial): Fraction {
    const [lead, size] = leading(polynomial);
    const key = `${[...polynomial].map(([monomial, c]) => `${monomial} ${(c / size).toPrecision(11)}`).sort()}`;
    if (!this.factors.has(key)) {
      const sizes = [...polynomial.values()].map(Math.abs);
      const unit = sizes.some((each) => Math.abs(each - 1) < 1e-12) ? 1 : Math.max(...sizes);
      const sign = this.relativeValue(polynomial) < -VANISHES ? -1 : 1;
      this.factors.set(key, { polynomial: scaled(polynomial, sign / unit) });
    }
    const factor = this.factors.get(key) as Factor;
    return { coefficient: size / (factor.polynomial.get(lead) as number), powers: new Map([[factor, 1]]) };
  }

  private expanded({ coefficient, powers }: Fraction): Polynomial {
    let result = scaled(UNIT, coefficient);
    for (const [{ polynomial }, power] of powers) {
      for (let k = 0; k < power; k++) {
        this.spend(result.size * polynomial.size + k);
        result = times(result, polynomial);
      }
    }
    return result;
  }

  private spend(operations: number): void {
    this.left -= operations;
    if (this.left < 0) throw new NoFormula();
  }
}
