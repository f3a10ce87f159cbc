// The disease-free state as formulas, by elimination.

import { constant, type Expression, substitute, sum } from "../../expression/tree.js";
import { INITIAL } from "../../scenario/values.js";
import { Elimination } from "../algebra/elimination.js";
import { type Fraction, NoFormula, negated } from "../algebra/fractions.js";
import type { Symbols } from "../algebra/symbols.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { independentGroups } from "../dynamics/structure.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { originsOf } from "../r0/disease-free.js";

/** Each uninfected state at the start, with the infected that come from it. */
export function startFormulas(field: VectorField, setting: ParameterSetting): Expression[] {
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
  const elimination = new Elimination(
    symbols,
    unknowns.map((name) => symbols.atomFor({ op: "name", name })),
  );
  const { open } = elimination;
  elimination.solve(symbols.read(rates));
  for (const groups of [independentGroups(unknowns, rates, () => false), unknowns.map((_, i) => [i])]) {
    if (open.size === 0) break;
    const first = symbols.read(starts());
    elimination.solve(
      groups.map((group) => symbols.total(group.flatMap((i) => [elimination.values[i], negated(first[i])]))),
    );
  }
  if (open.size > 0) throw new NoFormula();
  return new Map(unknowns.map((name, i) => [name, elimination.values[i]]));
}
