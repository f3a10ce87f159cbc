// Amounts are added up, each term over its own strata.
import { print } from "../../expression/print.js";
import { type Expression, isConstant, type Operation, ZERO } from "../../expression/tree.js";
import { describePath, type Path } from "../../input/source.js";
import type { Expander } from "../scope/expander.js";
import { addedUp, arrayOf, type ExpressionArray, operate } from "./expression-array.js";
import type { Axes } from "./lattice.js";

export interface SignedTerm {
  written: Expression;
  sign: "+" | "-";
}

/** The terms of a sum, as it is written. */
export function termsOf(written: Expression, sign: SignedTerm["sign"] = "+"): SignedTerm[] {
  const terms: SignedTerm[] = [];
  for (const pending: SignedTerm[] = [{ written, sign }]; pending.length > 0; ) {
    const term = pending.pop() as SignedTerm;
    const { written: node, sign: same } = term;
    const other = same === "+" ? "-" : "+";
    if (node.op === "neg") pending.push({ written: node.args[0], sign: other });
    else if (node.op === "+" || node.op === "-")
      pending.push(
        { written: node.args[1], sign: node.op === "+" ? same : other },
        { written: node.args[0], sign: same },
      );
    else if (!isConstant(node, 0)) terms.push(term);
  }
  return terms;
}

/** The sum of the terms, each added up over its strata but `kept`. */
export function addTerms(terms: SignedTerm[], kept: Axes, path: Path, scope: Expander): ExpressionArray {
  const { lattice } = scope;
  let total = arrayOf(0, [ZERO]);
  for (const [i, { written, sign }] of terms.entries()) {
    const array = scope.broadcast(written, path);
    const axis = lattice.list(array.axes & ~kept).find((other) => array.lacking[other]);
    if (axis !== undefined)
      refuseRepeated(array.lacking[axis] as Expression, lattice.dimensions[axis].name, path, scope);
    const node: Operation = { op: sign, args: [terms[i - 1]?.written ?? ZERO, written] };
    const part = addedUp(array, kept, lattice);
    total = i === 0 && sign === "+" ? part : operate(node, [total, part], lattice);
  }
  return total;
}

export const totalOf = (written: Expression, kept: Axes, path: Path, scope: Expander): ExpressionArray =>
  scope.lattice.all ? addTerms(termsOf(written), kept, path, scope) : scope.broadcast(written, path);

const excerpt = (term: Expression): string => print(term).slice(0, 60);

function refuseRepeated(term: Expression, stratum: string, path: Path, scope: Expander): never {
  const text = excerpt(term);
  const problem = `in ${describePath(path)}, "${text}" would be counted once for each ${stratum}: it lacks that stratum, and what it is added to has it.`;
  const advice = `Multiply out the brackets so that it stands as a term of its own, or write sum(…, ${stratum}) around the other part.`;
  throw scope.source.error(path, `${problem} ${advice}`);
}

/** Warns of a ratio of head counts, such as I / N, whose sum over members is no longer a share. */
export function noteRatios(written: Expression, kept: Axes, path: Path, scope: Expander): void {
  for (const term of scope.lattice.all ? termsOf(written) : []) {
    const { axes, degree } = scope.broadcast(term.written, path);
    const strata = scope.lattice.names(axes & ~kept);
    if (degree !== 0 || strata.length === 0) continue;
    scope.warn(path, "slip.summedRatio", { path: describePath(path), term: excerpt(term.written), strata });
  }
}

/**
 * Warns of a term of sum(…) that lacks a stratum to be added up over, and so counts once: sum(1, province) is 1.
 * People are rightly counted once, as S is in sum(S + I, strain). With no strata named, any will do.
 */
export function noteLackingTerms(inner: Expression, named: Axes, path: Path, scope: Expander): void {
  const { lattice } = scope;
  const terms = termsOf(inner).map(({ written }) => ({ written, ...scope.broadcast(written, path) }));
  const had = terms.reduce((all, { axes }) => all | axes, 0);
  for (const { written, axes, degree } of terms) {
    const lacked = (named || had || lattice.all) & ~(degree === undefined && (named || !axes) ? axes : had);
    if (!lacked || lattice.size(lacked) === 1) continue;
    const strata = lattice.names(lacked);
    const facts = {
      path: describePath(path),
      term: excerpt(written),
      strata,
      count: lattice.size(lacked),
      first: strata[0],
    };
    scope.warn(path, "slip.sumLacks", facts);
  }
}

/** Warns of a population such as S + I in which only I has strains, so that each strain has a population of its own. */
export function notePartialTotal(
  written: Expression,
  { degree, lacking }: ExpressionArray,
  path: Path,
  scope: Expander,
): void {
  const axis = degree === 1 ? lacking.findIndex(Boolean) : -1;
  if (axis < 0 || scope.lattice.count(axis) === 1) return;
  const facts = {
    total: excerpt(written),
    term: excerpt(lacking[axis] as Expression),
    stratum: scope.lattice.dimensions[axis].name,
  };
  scope.warn(path, "slip.partialTotal", { path: describePath(path), ...facts });
}
