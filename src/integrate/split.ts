// Finds the blocks of a system: sets of states whose rates use no other states. Provinces without travel are such blocks,
// and so are the draws of a robust plan. They are read off the expressions, so regions that are written out gain too.
import { Listing, pairKey } from "../expression/listing.js";
import { additiveTerms, total, type WeightedTerm } from "../expression/terms.js";
import { type Expression, namesIn, type Operation } from "../expression/tree.js";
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

const listings = new WeakMap<Expression, Listing>();

/** A system is split once for each list of integrands, and its rates are listed only the first time. */
function listingFor({ rates }: OdeForms): Listing {
  const key = rates.find((rate) => "args" in rate);
  const listing = (key && listings.get(key)) ?? new Listing();
  if (key) listings.set(key, listing);
  return listing;
}

export function splitIntoBlocks(whole: OdeForms): BlockForms[] {
  const [states, controls, parameters] = [whole.states, whole.controls, whole.parameters].map(
    (names) => new Map(names.map((name, i) => [name, i])),
  );
  const tied = new DisjointSets(states.size);
  const listing = listingFor(whole);
  const { nodes, first, last } = listing;
  const owners: number[] = [];
  const ownerOf = (node: Expression): number => owners[listing.numberOf(node)];
  const classify = (roots: Expression[], joins: boolean): void => {
    const isOpen = (at: number): boolean => (owners[at] ?? SEVERAL) === SEVERAL;
    const order = listing.below(roots, isOpen);
    while (owners.length < nodes.length) owners.push(SEVERAL);
    for (const at of order) {
      const node = nodes[at];
      if (node.op === "number") owners[at] = CONSTANT;
      else if (node.op === "name")
        owners[at] = states.get(node.name) ?? (controls.has(node.name) ? CONTROLS : CONSTANT);
      else if (isOpen(at)) {
        const [a, b] = [owners[first[at]], owners[last[at]]];
        if (joins && a >= 0 && b >= 0) tied.join(a, b);
        const apart = a === SEVERAL || b === SEVERAL || (a >= 0 && b >= 0 && tied.find(a) !== tied.find(b));
        owners[at] = apart ? SEVERAL : Math.max(a, b);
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
  const blockOf = new Map(members.map(([lowest], b) => [lowest, b]));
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
  const shapeOf = shapeFinder(listing);
  return members.map((own, b) => {
    const rates = own.map((i) => whole.rates[i]);
    const integrands = [...shares[b].values()].map((share) => total(share));
    const order = listing.below([...rates, ...integrands]);
    const used = [
      ...new Set(
        order
          .map((at) => nodes[at])
          .filter((node) => node.op === "name")
          .map(({ name }) => name),
      ),
    ];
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
    const shape = members.length > 1 ? shapeOf(forms, order) : "";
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

/** Gives the same text to blocks that differ only in their names. `order` has the nodes of the rates and integrands. */
function shapeFinder(listing: Listing): (forms: OdeForms, order: number[]) => string {
  const { nodes, first, last } = listing;
  // Parts of one shape have one number, in all blocks. Those of the block in hand are kept by node.
  const known = new Map<Expression["op"], Map<number, number>>();
  const shapes: number[] = [];
  let count = 0;
  return ({ states, controls, parameters, rates, integrands }, order) => {
    const places = new Map([...states, ...controls, ...parameters].map((name, i) => [name, i]));
    while (shapes.length < nodes.length) shapes.push(0);
    for (const at of order) {
      const node = nodes[at];
      const key =
        node.op === "number"
          ? node.value
          : node.op === "name"
            ? (places.get(node.name) ?? -1)
            : pairKey(shapes[first[at]], shapes[last[at]]);
      const alike = known.get(node.op) ?? (known.set(node.op, new Map()).get(node.op) as Map<number, number>);
      shapes[at] = alike.get(key) ?? count;
      if (shapes[at] === count) alike.set(key, count++);
    }
    return `${states.length} ${controls.length} ${[...rates, ...integrands].map((root) => shapes[listing.numberOf(root)])}`;
  };
}
