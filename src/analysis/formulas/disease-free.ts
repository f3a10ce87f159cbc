// The disease-free state by elimination. Its numerical value is known, and picks the factor of each equation that
// vanishes there; so logistic growth is solved as readily as linear equations.

import { constant, type Expression, substitute, sum } from "../../expression/tree.js";
import { INITIAL } from "../../scenario/values.js";
import { type Fraction, NoFormula, negated, product, VANISHES } from "../algebra/fractions.js";
import { atomsOf, byPower } from "../algebra/polynomial.js";
import type { Symbols } from "../algebra/symbols.js";
import { independentGroups } from "../dynamics/structure.js";
import type { VectorField } from "../field.js";
import { originsOf } from "../r0/disease-free.js";
import type { Setting } from "../setting.js";

/** Each uninfected state at the start, with the infected that come from it. */
export function startFormulas(field: VectorField, setting: Setting): Expression[] {
  const { names, infected, uninfected } = field;
  const known = new Map<string, Expression>();
  const initial = (name: string): Expression => {
    const restored = field.restored.get(name);
    const stated = setting.values.overrides.get(INITIAL + name);
    const formula =
      known.get(name) ??
      (stated === undefined
        ? substitute(restored ?? setting.values.initialFormula(name).expression, (other) =>
            names.includes(other.name) ? initial(other.name) : undefined,
          )
        : constant(stated));
    known.set(name, formula);
    return formula;
  };
  const origins = originsOf(field, setting.scenario);
  return uninfected.map((i) => sum([i, ...infected.filter((_, k) => origins[k] === i)].map((j) => initial(names[j]))));
}

/** Solves `rates` = 0 for `unknowns`. What that leaves open is conserved: the total of a group of states, or a state itself. */
export function restFormulas(
  symbols: Symbols,
  unknowns: string[],
  rates: Expression[],
  starts: () => Expression[],
): Map<string, Fraction> {
  const atoms = unknowns.map((name) => symbols.atomFor({ op: "name", name }));
  const open = new Set(atoms);
  let values = atoms.map((atom) => symbols.ofAtom(atom));
  const solve = (given: Fraction[]): void => {
    let equations = given;
    for (let step = easiest(symbols, equations, open); step; step = easiest(symbols, equations, open)) {
      const { atom, value, row } = step;
      const put = (fraction: Fraction): Fraction => symbols.substitute(fraction, atom, value);
      [equations, values] = [equations.toSpliced(row, 1).map(put), values.map(put)];
      open.delete(atom);
    }
  };
  solve(symbols.read(rates));
  for (const groups of [independentGroups(unknowns, rates, () => false), unknowns.map((_, i) => [i])]) {
    if (open.size === 0) break;
    const first = symbols.read(starts());
    solve(groups.map((group) => symbols.total(group.flatMap((i) => [values[i], negated(first[i])]))));
  }
  if (open.size > 0) throw new NoFormula();
  return new Map(unknowns.map((name, i) => [name, values[i]]));
}

/** The shortest equation that gives an unknown, best without dividing by another. */
function easiest(
  symbols: Symbols,
  equations: Fraction[],
  open: Set<string>,
): { atom: string; value: Fraction; row: number } | undefined {
  const options = equations.flatMap(({ powers }, row) =>
    [...powers]
      .filter(([{ polynomial }, power]) => power > 0 && Math.abs(symbols.relativeValue(polynomial)) < VANISHES)
      .flatMap(([{ polynomial }]) =>
        [...open].flatMap((atom) => {
          const parts = byPower(polynomial, atom);
          if (parts.length !== 2 || Math.abs(symbols.relativeValue(parts[1])) < VANISHES) return [];
          const isNonlinear = [...atomsOf(parts[1]).keys()].some((other) => open.has(other));
          return { atom, parts, row, cost: polynomial.size + (isNonlinear ? 1000 : 0) - 1 / (1 + parts[0].size) };
        }),
      ),
  );
  const [best] = options.sort((a, b) => a.cost - b.cost);
  if (!best) return undefined;
  const [rest, slope] = best.parts.map((part) => symbols.factored(part));
  return { ...best, value: product(negated(rest), slope, -1) };
}
