// Finds the blocks of a system: sets of states whose rates use no other states. Provinces without travel are such blocks,
// and so are the draws of a robust plan. They are read off the expressions, so regions that are written out gain too.
import { additiveTerms, total, type WeightedTerm } from "../expression/terms.js";
import { type Expression, inOrder, namesIn, type Operation } from "../expression/tree.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { OdeForms } from "./rk4.js";

/** Where a block's own states, controls, parameters and integrands stand in the whole system. */
export interface BlockForms {
  /** One object for all blocks that are written alike. */
  forms: OdeForms;
  states: Int32Array;
  controls: Int32Array;
  parameters: Int32Array;
  integrands: Int32Array;
}

/** What a node depends on, if not on the states of just one block; then it is one of those states. */
const [CONSTANT, CONTROLS, SEVERAL] = [-3, -2, -1];

export function splitIntoBlocks(whole: OdeForms): BlockForms[] {
  const [states, controls, parameters] = [whole.states, whole.controls, whole.parameters].map(
    (names) => new Map(names.map((name, i) => [name, i])),
  );
  const tied = new DisjointSets(states.size);
  const owners = new Map<Expression, number>();
  const ownerOf = (node: Expression): number => owners.get(node) as number;
  const classify = (roots: Expression[], joins: boolean): void => {
    const isOpen = (node: Expression): boolean => (owners.get(node) ?? SEVERAL) === SEVERAL;
    for (const node of inOrder(roots, isOpen)) {
      if (!isOpen(node)) continue;
      if (node.op === "number") owners.set(node, CONSTANT);
      else if (node.op === "name")
        owners.set(node, states.get(node.name) ?? (controls.has(node.name) ? CONTROLS : CONSTANT));
      else {
        const [a, b] = [ownerOf(node.args[0]), ownerOf(node.args[node.args.length - 1])];
        if (joins && a >= 0 && b >= 0) tied.join(a, b);
        const apart = a === SEVERAL || b === SEVERAL || (a >= 0 && b >= 0 && tied.find(a) !== tied.find(b));
        owners.set(node, apart ? SEVERAL : Math.max(a, b));
      }
    }
  };
  classify(whole.rates, true);
  for (const [i, rate] of whole.rates.entries()) if (ownerOf(rate) >= 0) tied.join(i, ownerOf(rate));

  // An integrand is shared out term by term. A term that cannot be, such as a national rate, ties its blocks.
  classify(whole.integrands, false);
  const inside = (product: Operation): number | undefined => {
    const owner = ownerOf(product);
    const along = product.args.findIndex((arg) => ownerOf(arg) === owner);
    return (owner === SEVERAL || owner === CONTROLS) && along >= 0 && ownerOf(product.args[1 - along]) < owner
      ? along
      : undefined;
  };
  const terms = whole.integrands.map((integrand) => additiveTerms(integrand, inside));
  classify(
    terms.flat().flatMap(({ node }) => (ownerOf(node) === SEVERAL ? [node] : [])),
    true,
  );

  const members = tied.sets();
  const blockOf = new Map(members.map(([first], b) => [first, b]));
  const shares = members.map(() => new Map<number, WeightedTerm[]>());
  let homes: Map<string, number> | undefined;
  const homeOf = (node: Expression): number | undefined => {
    if (ownerOf(node) >= 0) return blockOf.get(tied.find(ownerOf(node)));
    if (ownerOf(node) === CONSTANT) return undefined;
    homes ??= soleUsers(
      members.map((own) => own.map((i) => whole.rates[i])),
      controls,
    );
    return [...namesIn(node)].map((name) => homes?.get(name)).find((home) => home !== undefined && home >= 0);
  };
  for (const [q, own] of terms.entries()) {
    const found = own.map(({ node }) => homeOf(node));
    const usual = found.find((home) => home !== undefined) ?? 0;
    for (const [i, term] of own.entries()) {
      const share = shares[found[i] ?? usual];
      if (!share.has(q)) share.set(q, []);
      share.get(q)?.push(term);
    }
  }

  const shapes = new Map<string, OdeForms>();
  return members.map((own, b) => {
    const rates = own.map((i) => whole.rates[i]);
    const integrands = [...shares[b].values()].map((share) => total(share));
    const nodes = inOrder([...rates, ...integrands]);
    const used = [...new Set(nodes.filter((node) => node.op === "name").map(({ name }) => name))];
    const forms: OdeForms = {
      states: own.map((i) => whole.states[i]),
      controls: used
        .filter((name) => controls.has(name))
        .sort((x, y) => (controls.get(x) ?? 0) - (controls.get(y) ?? 0)),
      parameters: used.filter((name) => parameters.has(name) && !controls.has(name)),
      rates,
      integrands,
      integrandNames: [...shares[b].keys()].map((q) => whole.integrandNames[q]),
    };
    const shape = members.length > 1 ? shapeOf(forms, nodes) : "";
    if (!shapes.has(shape)) shapes.set(shape, forms);
    return {
      forms: shapes.get(shape) as OdeForms,
      states: Int32Array.from(own),
      controls: Int32Array.from(forms.controls, (name) => controls.get(name) as number),
      parameters: Int32Array.from(forms.parameters, (name) => parameters.get(name) as number),
      integrands: Int32Array.from(shares[b].keys()),
    };
  });
}

/** For each control, the one block whose rates use it, or -1 if several do. */
function soleUsers(rates: Expression[][], controls: Map<string, number>): Map<string, number> {
  const users = new Map<string, number>();
  for (const [b, own] of rates.entries()) {
    for (const name of namesIn(...own)) if (controls.has(name)) users.set(name, users.has(name) ? -1 : b);
  }
  return users;
}

/** The same text for blocks that differ only in their names. `nodes` are those of the rates and integrands, in order. */
function shapeOf({ states, controls, parameters, rates, integrands }: OdeForms, nodes: Expression[]): string {
  const places = new Map([...states, ...controls, ...parameters].map((name, i) => [name, i]));
  const ids = new Map<Expression, string>();
  const operations = new Map<string, string>();
  for (const node of nodes) {
    if (node.op === "number") ids.set(node, `#${node.value}`);
    else if (node.op === "name") ids.set(node, `$${places.get(node.name) ?? "t"}`);
    else {
      const key = `${ids.get(node.args[0])} ${node.op} ${ids.get(node.args[1])}`;
      if (!operations.has(key)) operations.set(key, `${operations.size}`);
      ids.set(node, operations.get(key) as string);
    }
  }
  return `${states.length} ${controls.length} ${[...rates, ...integrands].map((root) => ids.get(root))} ${[...operations.keys()]}`;
}
