// Gathers the terms of the Hamiltonian and of its derivatives, as a paper prints them.

import { differentiate } from "../../expression/differentiate.js";
import { simplify } from "../../expression/simplify.js";
import type { Expression } from "../../expression/tree.js";
import { multiply, negate, sameExpression, substitute, sum, variable, ZERO } from "../../expression/tree.js";
import type { SummedTerm } from "./indexed.js";
/** Terms with the same strata as one, so that what they share is differentiated once. */
export function merged(terms: SummedTerm[]): SummedTerm[] {
  const strata = new Set(terms.map(({ over }) => over));
  return [...strata].map((over) => ({
    over,
    body: sum(terms.flatMap((term) => (term.over === over ? term.body : []))),
  }));
}

/** The part with each of `weights` as a factor on its own, then the rest gathered by adjoints. H is linear in them all. */
export function tidied(
  formula: Expression,
  weights: string[],
  adjoints: string[],
  short: (formula: Expression) => Expression,
): Expression {
  const groups: { part: Expression; factors: Expression[] }[] = [];
  for (const name of weights) {
    const part = simplify(short(differentiate(formula, name)));
    const group = groups.find((other) => sameExpression(other.part, part));
    if (group) group.factors.push(variable(name));
    else groups.push({ part, factors: [variable(name)] });
  }
  const weighted = groups.map(({ part, factors }) =>
    part.op === "neg" ? negate(multiply(sum(factors), negate(part))) : multiply(sum(factors), part),
  );
  const rest = substitute(formula, ({ name }) => (weights.includes(name) ? ZERO : undefined));
  return sum([...weighted, simplify(short(rest), adjoints)]);
}
