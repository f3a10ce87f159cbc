// Polynomial equations, solved one unknown at a time wherever one is linear. Their numerical solution is known, and picks
// the factor of each equation that vanishes there; so logistic growth is solved as readily as linear equations.
import { type Fraction, type Fractions, isZero, negated, numeral, product, VANISHES } from "./fractions.js";
import { atomsOf, byPower, type Polynomial } from "./polynomial.js";

export class Elimination {
  /** Each unknown, in terms of those that are still open. */
  values: Fraction[];
  readonly open: Set<string>;

  constructor(
    private readonly algebra: Fractions,
    private readonly unknowns: string[],
  ) {
    this.open = new Set(unknowns);
    this.values = unknowns.map((atom) => algebra.ofAtom(atom));
  }

  /** Uses as many of the equations as it can, and returns the factors that vanish in the others. */
  solve(given: Fraction[]): Polynomial[] {
    let equations = given;
    for (let step = this.easiest(equations); step; step = this.easiest(equations)) {
      const { atom, value, row } = step;
      const put = (fraction: Fraction): Fraction => this.algebra.substitute(fraction, atom, value);
      [equations, this.values] = [equations.with(row, numeral(0)).map(put), this.values.map(put)];
      this.open.delete(atom);
    }
    return equations.flatMap((equation) => this.vanishing(equation));
  }

  private vanishing({ powers }: Fraction): Polynomial[] {
    return [...powers].flatMap(([{ polynomial }, power]) =>
      power > 0 && Math.abs(this.algebra.relativeValue(polynomial)) < VANISHES ? polynomial : [],
    );
  }

  /** The shortest equation that gives an unknown, best its own, in the same place, and best without dividing by another. */
  private easiest(equations: Fraction[]): { atom: string; value: Fraction; row: number } | undefined {
    const { algebra, open } = this;
    const options = equations.flatMap((equation, row) =>
      this.vanishing(equation).flatMap((polynomial) =>
        [...open].flatMap((atom) => {
          const parts = byPower(polynomial, atom);
          if (parts.length !== 2 || Math.abs(algebra.relativeValue(parts[1])) < VANISHES) return [];
          const isNonlinear = [...atomsOf(parts[1]).keys()].some((other) => open.has(other));
          return {
            atom,
            parts,
            row,
            cost:
              (this.unknowns[row] === atom ? 0.6 : 1) * polynomial.size +
              (isNonlinear ? 1000 : 0) -
              1 / (1 + parts[0].size),
          };
        }),
      ),
    );
    const [best] = options.sort((a, b) => a.cost - b.cost);
    if (!best) return undefined;
    const [rest, slope] = best.parts.map((part) => algebra.factored(part));
    return { ...best, value: product(negated(rest), slope, -1) };
  }
}

/** By Laplace's expansion, which needs no division. */
export function determinant(algebra: Fractions, rows: Fraction[][]): Fraction {
  if (rows.length === 0) return numeral(1);
  const terms = rows[0].map((entry, j) => {
    if (isZero(entry)) return entry;
    const minor = rows.slice(1).map((row) => row.toSpliced(j, 1));
    return product(j % 2 ? negated(entry) : entry, determinant(algebra, minor));
  });
  return algebra.total(terms);
}
