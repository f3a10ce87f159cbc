// What can be read off a model's formulas without its numbers: which states depend on which.
import { apply, type Expression, fold, isConstant, substituter, TIME, ZERO } from "../../expression/tree.js";

/** Infected states that all lead to each other, so that an outbreak among them has one R0. Places are among the infected. */
export interface Cycle {
  places: number[];
  /** Whether new infections close it. Otherwise people only pass through. */
  spreads: boolean;
  /** Its own states, and those that it alone leads to. */
  reach: number[];
}

/** The strongly connected components of F - V, whatever the parameters' values. */
export function cyclesOf(infected: string[], rates: Expression[], infections: Expression[]): Cycle[] {
  const bits = new Map(infected.map((name, i) => [name, 1n << BigInt(i)]));
  // Each part's value when nobody is infected, and the infected states that change it at first order.
  const found = fold<{ free: Expression; causes: bigint }>([...rates, ...infections], (node, args) => {
    if (!("args" in node)) {
      const bit = node.op === "name" ? bits.get(node.name) : undefined;
      return bit ? { free: ZERO, causes: bit } : { free: node, causes: 0n };
    }
    const [a, b] = args;
    const muted = [
      node.op === "*" && isConstant(b.free, 0),
      (node.op === "*" || node.op === "/") && isConstant(a.free, 0),
    ];
    const causes = args.reduce((all, arg, i) => (muted[i] ? all : all | arg.causes), 0n);
    return { free: apply(node.op, ...args.map(({ free }) => free)), causes };
  }).map(({ causes }) => causes);

  const places = [...infected.keys()];
  const bitOf = [...bits.values()];
  const infects = found.slice(rates.length);
  const direct = places.map((i) => found[i] | infects[i]);
  const upstream = places.map((i) => direct[i] | bitOf[i]);
  for (const k of places) for (const i of places) if (upstream[i] & bitOf[k]) upstream[i] |= upstream[k];
  const groups = new Map<bigint, number[]>();
  for (const i of places) groups.set(upstream[i], [...(groups.get(upstream[i]) ?? []), i]);
  const maskOf = (members: number[]): bigint => members.reduce((all, i) => all | bitOf[i], 0n);
  const cycles = [...groups.values()].map((members) => {
    const mask = maskOf(members);
    return { places: members, spreads: members.some((i) => infects[i] & mask) };
  });
  const spreading = maskOf(cycles.flatMap(({ places, spreads }) => (spreads ? places : [])));
  return cycles.map((cycle) => {
    let reached = maskOf(cycle.places);
    for (let before = 0n; cycle.spreads && before !== reached; ) {
      before = reached;
      for (const i of places) if (direct[i] & reached && !(spreading & bitOf[i])) reached |= bitOf[i];
    }
    return { ...cycle, reach: places.filter((i) => reached & bitOf[i]) };
  });
}

/** The groups of states that no rate ties together. A state that `isLeft` out ties nothing, and is in no group. */
export function independentGroups(names: string[], rates: Expression[], isLeft: (i: number) => boolean): number[][] {
  const places = new Map(names.map((name, i) => [name, i]));
  const leaders = [...names.keys()];
  const leaderOf = (state: number): number => {
    let i = state;
    while (leaders[i] !== i) i = leaders[i] = leaders[leaders[i]];
    return i;
  };
  const join = (a?: number, b?: number): number | undefined => {
    if (a !== undefined && b !== undefined) leaders[leaderOf(b)] = leaderOf(a);
    return a ?? b;
  };
  const kept = [...names.keys()].filter((i) => !isLeft(i));
  const tied = fold<number | undefined>(
    kept.map((i) => rates[i]),
    (node, [a, b]) => (node.op === "name" ? places.get(node.name) : join(a, b)),
  );
  for (const [k, i] of kept.entries()) join(i, tied[k]);
  const groups = new Map<number, number[]>();
  for (const i of kept) (groups.get(leaderOf(i)) ?? groups.set(leaderOf(i), []).get(leaderOf(i)))?.push(i);
  return [...groups.values()];
}

/** The parameters of some formulas in order of appearance, and a key that is the same for formulas that differ only in names. */
export function patternOf(formulas: Expression[], states: string[]): { key: string; parameters: string[] } {
  const places = new Map([TIME.name, ...states].map((name, i) => [name, i]));
  const steps: string[] = [];
  const roots = fold<number>(formulas, (node, args) => {
    if (node.op === "name" && !places.has(node.name)) places.set(node.name, places.size);
    return steps.push(
      node.op === "name" ? `$${places.get(node.name)}` : node.op === "number" ? `#${node.value}` : node.op + args,
    );
  });
  return { key: `${steps.join(" ")} ${roots}`, parameters: [...places.keys()].slice(states.length + 1) };
}

/** Sets some names to 0 in any number of formulas. */
export function without(names: Iterable<string>): (formula: Expression) => Expression {
  const zero = new Set(names);
  return substituter(({ name }) => (zero.has(name) ? ZERO : undefined));
}
