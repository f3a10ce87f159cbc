import { gradient } from "../../expression/differentiate.js";
import {
  apply,
  balancedSum,
  type Expression,
  folder,
  multiply,
  namesIn,
  substituter,
  variable,
} from "../../expression/tree.js";
import type { Model } from "../../model/model.js";
import { append } from "../../model/scope/parameters.js";
import type { Scope } from "../../model/scope/scope.js";

/** For each control, the part of the flows that is proportional to it: τE of τE + kE, and nothing of (1 - η)λ. */
export function drivenFlows({ flows }: Model, scope: Scope): Map<string, Expression> {
  // What has no control in it stands as one name, so that no flow walks through a sum that all of them share.
  const hidden = new Map<string, Expression>();
  const hide = (node: Expression): Expression => {
    if (!("args" in node)) return node;
    const name = `@${hidden.size}`;
    hidden.set(name, node);
    return variable(name);
  };
  const outline = folder<Expression | undefined>((node, args) => {
    if (!("args" in node)) return node.op === "name" && scope.controlled.has(node.name) ? node : undefined;
    return args.some(Boolean) ? apply(node.op, ...args.map((arg, i) => arg ?? hide(node.args[i]))) : undefined;
  });
  const reveal = substituter(({ name }) => hidden.get(name));
  const isPlainProduct = folder<boolean>((node, args) => {
    if (node.op === "number") return node.value > 0;
    return node.op === "*" || node.op === "/" ? args.every(Boolean) : node.op !== "neg";
  });

  const shares = new Map<string, Expression[]>();
  for (const { written, infection, ageing } of scope.controlled.size > 0 ? flows : []) {
    const rate = infection || ageing ? undefined : outline(scope.lattice.all ? written : scope.expand(written));
    if (!rate) continue;
    const controls = [...namesIn(rate)].filter((name) => scope.controlled.has(name));
    for (const [i, outlined] of gradient(rate, controls).entries()) {
      const slope = reveal(outlined);
      if (isPlainProduct(slope) && !namesIn(outlined).has(controls[i]))
        append(shares, controls[i], multiply(variable(controls[i]), slope));
    }
  }
  return new Map([...shares].map(([control, parts]) => [control, balancedSum(parts)]));
}
