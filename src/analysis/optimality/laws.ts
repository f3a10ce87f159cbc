import { differentiate } from "../../expression/differentiate.js";
import { simplify } from "../../expression/simplify.js";
import { divide, type Expression, evaluate, isConstant, negate, substitute, ZERO } from "../../expression/tree.js";
import type { SummedTerm } from "./indexed.js";
import type { ControlTerms } from "./statements.js";

/** `slope` is ∂H/∂u. The closed form holds where `curvature` is positive; that is absent if it always is. */
export type ControlLaw = ControlTerms & {
  slope: Expression;
  /** Whether it acts only at rounds, so that all this is of their Hamiltonian; and the slope of that, if it acts between them too. */
  inRounds?: boolean;
  roundSlope?: Expression;
} & ({ kind: "quadratic"; unclipped: Expression; curvature?: Expression } | { kind: "linear" | "concave" | "general" });

interface Algebra {
  tidy(formula: Expression): Expression;
  short(formula: Expression): Expression;
  /** The sum of some terms, with indices. */
  written(terms: SummedTerm[]): Expression;
  /** The names that formulas show, and those that they have through other members or named parts. */
  names(formulas: Expression[]): { seen: Set<string>; hidden: Set<string> };
  /** NaN for what is not one constant. */
  constantOf(name: string): number;
}

export function lawOf(
  control: ControlTerms,
  raw: SummedTerm[],
  { tidy, short, written, names, constantOf }: Algebra,
): ControlLaw {
  const { name } = control;
  const each = (change: (body: Expression) => Expression): SummedTerm[] =>
    raw.map(({ body, over }) => ({ body: change(body), over }));
  const namesOf = (terms: SummedTerm[]): ReturnType<Algebra["names"]> => names(terms.map(({ body }) => body));
  const slopes = each(tidy);
  const law = { ...control, slope: written(slopes) };
  const { seen, hidden } = namesOf(slopes);
  if (hidden.has(name)) return { ...law, kind: "general" };
  if (!seen.has(name)) return { ...law, kind: "linear" };
  const bends = each((body) => simplify(short(differentiate(body, name)))).filter(({ body }) => !isConstant(body, 0));
  if (bends.length === 0 || namesOf(bends).seen.has(name)) return { ...law, kind: "general" };
  const signs = new Set(bends.map(({ body }) => Math.sign(evaluate(body, constantOf))));
  const sign = signs.size === 1 ? [...signs][0] : Number.NaN;
  if (sign === 0) return { ...law, kind: "linear" };
  if (sign < 0) return { ...law, kind: "concave" };
  const pull = each((body) => tidy(negate(substitute(body, (other) => (other.name === name ? ZERO : undefined)))));
  const curvature = written(bends);
  return {
    ...law,
    kind: "quadratic",
    unclipped: divide(written(pull), curvature),
    curvature: sign > 0 ? undefined : curvature,
  };
}
