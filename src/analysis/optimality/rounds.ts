// A campaign is a Dirac comb c(t), and every formula is linear in it: H + c G. Between rounds the usual conditions hold
// for H. At a round the states jump by ∂G/∂λ and the adjoints by λ(t⁻) - λ(t⁺) = ∂G/∂x, and its controls minimise G.
import { directional } from "../../expression/differentiate.js";
import { type Expression, isConstant, namesIn, ONE, substituter, variable, ZERO } from "../../expression/tree.js";
import type { Indexed } from "./indexed.js";

type Rewrite = (formula: Expression) => Expression;

/** With several campaigns, each one's name stays in the part at a round, as 1 if it has a round then and otherwise 0. */
export function roundParts(indexed: Indexed, campaigns: ReadonlySet<string>): { between: Rewrite; atRound: Rewrite } {
  if (campaigns.size === 0) return { between: (formula) => formula, atRound: () => ZERO };
  /** A sum over members that has a campaign is split in the same way. */
  const linked = (name: string, part: Rewrite): Expression | undefined => {
    const link = indexed.links.get(name);
    if (!link || !("inner" in link) || !indexed.reaches(link.inner, (other) => campaigns.has(other))) return undefined;
    const inner = part(link.inner);
    return isConstant(inner, 0) ? ZERO : indexed.link({ ...link, inner });
  };
  const between: Rewrite = substituter(({ name }) => (campaigns.has(name) ? ZERO : linked(name, between)));
  const known = new Map(
    [...campaigns].map((name): [string, Expression] => [name, campaigns.size > 1 ? variable(name) : ONE]),
  );
  const atRound: Rewrite = (formula) => {
    for (const name of namesIn(formula)) if (!known.has(name)) known.set(name, linked(name, atRound) ?? ZERO);
    return directional([formula], known)[0];
  };
  return { between, atRound };
}
