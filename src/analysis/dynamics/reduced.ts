// Papers often drop one state from a population of fixed size, and write R = N - S - E - I in its place. If that state
// carries infection, as it does when its people relapse, the next-generation method needs it back, with
// R' = -(S' + E' + I').

import { print } from "../../expression/print.js";
import {
  apply,
  type Expression,
  evaluator,
  folder,
  inOrder,
  isConstant,
  namesIn,
  negate,
  substitute,
  subtract,
  sum,
  variable,
  ZERO,
} from "../../expression/tree.js";
import type { Scope } from "../../model/scope/scope.js";
import { Symbols } from "../algebra/symbols.js";
import { pseudoRandom } from "../numerics/random.js";
import { without } from "./structure.js";

/** A model's equations, by the name of each state. */
export interface StateEquations {
  rates: Map<string, Expression>;
  /** The new infections into each infected state. */
  infections: Map<string, Expression>;
  /** The states that the model has only as a formula of the others. They come last. */
  restored: Map<string, Expression>;
}

/** A constant less some states, and each place where it is written. */
interface Remainder {
  total: Expression;
  states: string[];
  nodes: Expression[];
}

/** A rate this small beside the population is rounding. */
const ROUNDING = 1e-13;

export function withRestoredStates(given: StateEquations, scope: Scope): StateEquations {
  const whenFree = without(given.infections.keys());
  const inflows = [...given.infections.keys()].map((name) => whenFree(given.rates.get(name) as Expression));
  if (inflows.every((inflow) => isConstant(inflow, 0))) return given;
  const remainders = remaindersIn([...given.rates.values()], new Set(given.rates.keys()));
  return remainders.reduce((equations, remainder) => restore(equations, remainder, scope) ?? equations, given);
}

function restore(equations: StateEquations, remainder: Remainder, scope: Scope): StateEquations | undefined {
  const { total, states, nodes } = remainder;
  const name = nameOf(nodes, scope) ?? `rest_${equations.restored.size + 1}`;
  const named = folder<Expression>((node, args) => {
    if (nodes.includes(node)) return variable(name);
    return "args" in node && args.some((arg, i) => arg !== node.args[i]) ? apply(node.op, ...args) : node;
  });
  const [rates, infections] = [equations.rates, equations.infections].map(
    (formulas) => new Map([...formulas].map(([state, formula]) => [state, named(formula)])),
  );
  const rateOf = (state: string): Expression => rates.get(state) as Expression;
  const infected = [...infections.keys()];
  const susceptible = states.find((state) => !infections.has(state));
  if (!susceptible || !namesIn(...infected.map(rateOf).map(without(infected))).has(name)) return undefined;

  // With the susceptibles written as the remainder instead, births and deaths cancel.
  const others = [name, ...states.filter((state) => state !== susceptible)].map(variable);
  const change = substitute(negate(sum(states.map(rateOf))), (node) =>
    node.name === susceptible ? subtract(total, sum(others)) : undefined,
  );
  let count = 0;
  const symbols = new Symbols(() => pseudoRandom(count++, 0));
  const rate = symbols.within(() => symbols.tidied(change));
  if (!rate) return undefined;
  // Nobody may enter it without infection, though that can rest on the parameters' values, as where Λ = μ N.
  const stated = evaluator((other): number => {
    const declaration = scope.declarations.get(other);
    return declaration?.kind === "parameter" ? stated(scope.meaning(declaration)) : Number.NaN;
  });
  if (!(Math.abs(stated(without([name, ...infected])(rate))) <= ROUNDING * stated(total))) return undefined;
  return {
    rates: rates.set(name, rate),
    infections: infections.set(name, ZERO),
    restored: new Map(equations.restored).set(name, nodes[0]),
  };
}

/** The longest sums of the form c - x - y - ..., in which c has no state. */
function remaindersIn(formulas: Expression[], states: Set<string>): Remainder[] {
  // The sign with which each state is added, where a formula only adds and subtracts them.
  const signsIn = folder<[state: string, sign: number][] | undefined>((node, args) => {
    if (!("args" in node)) return node.op === "name" && states.has(node.name) ? [[node.name, 1]] : [];
    if (args.every((arg) => arg?.length === 0)) return [];
    const [a, b] = args;
    if (!a || !b || (node.op !== "+" && node.op !== "-")) return undefined;
    return [...a, ...b.map(([state, sign]): [string, number] => [state, node.op === "+" ? sign : -sign])];
  });
  const isRemainder = (node: Expression): boolean =>
    Boolean(signsIn(node)?.length && signsIn(node)?.every(([, sign]) => sign < 0));
  const found = new Map<string, Remainder>();
  for (const node of inOrder(formulas, (each) => !isRemainder(each)).filter(isRemainder)) {
    const own = (signsIn(node) ?? []).map(([state]) => state);
    const total = without(own)(node);
    const key = `${print(total)} ${own.toSorted()}`;
    found.set(key, { total, states: own, nodes: [...(found.get(key)?.nodes ?? []), node] });
  }
  return [...found.values()];
}

function nameOf(nodes: Expression[], scope: Scope): string | undefined {
  for (const { name } of scope.declared("definition")) {
    const cell = scope.broadcast(variable(name), []).cells.findIndex((each) => nodes.includes(each));
    if (cell >= 0) return name + scope.lattice.suffixes(scope.axesOf(name))[cell];
  }
  return undefined;
}
