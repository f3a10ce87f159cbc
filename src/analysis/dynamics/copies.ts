// A parameter by stratum is one thing to a reader, and many copies to the equations.

import { splitIndices } from "../../expression/latex.js";
import { type Expression, inOrder, namesIn } from "../../expression/tree.js";
import { Memo } from "../../input/memo.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Copy } from "../../scenario/strata.js";
import type { System } from "../../scenario/system.js";

const lists = new WeakMap<System, Memo<string[]>>();

function remembered(system: System, key: string, compute: () => string[]): string[] {
  const memo = lists.get(system) ?? new Memo<string[]>(1_000);
  lists.set(system, memo);
  return memo.get(key, compute);
}

/** A copy, or a name without strata, is its own only copy. */
export function copiesOf(system: System, name: string): string[] {
  if (system.strata.dimensions.length === 0 || system.scope.declarations.get(name)?.copyOf) return [name];
  return remembered(system, name, () => system.strata.copiesOf(name).map((copy) => copy.name));
}

export const plainName = ({ scope }: System, name: string): string =>
  scope.declarations.get(name)?.copyOf?.name ?? name;

/** A state that a reduced system lacks is not declared, but is named like a copy. */
export function originOf({ scope, strata }: System, name: string): Copy {
  const [plain, members] = splitIndices(name);
  if (scope.declarations.has(name) || members.length === 0) return strata.originOf(name);
  return { name: plain, at: Object.fromEntries(strata.axesOf(plain).map((stratum, i) => [stratum, members[i]])) };
}

/** Also true of some members of one, as in beta[Aceh]; not of a matrix. */
export function isParameter(system: System, name: string): boolean {
  const [first] = copiesOf(system, name);
  return system.parameters.includes(first) && system.scope.declarations.has(first);
}

/** The model's own parameters, and the scenario's that reach its equations; not prices. */
export const parametersOf = (system: System): string[] =>
  remembered(system, "", () => {
    const { scope, model, source } = system;
    const declared = new Set(Object.keys(source.data.model.parameters ?? {}).map((key) => scope.canonical(key)));
    const intervals = system.campaigns.flatMap(({ every }) => every?.expression ?? []);
    const used = parametersBehind(system, [...model.states.map(({ rate }) => rate), ...intervals]);
    for (const name of [...scope.campaigns, ...scope.delays.series.keys()]) used.delete(name);
    const own = scope.ofKind("parameter").filter(({ name }) => used.has(name) || declared.has(plainName(system, name)));
    return [...new Set(own.map(({ name }) => plainName(system, name)))];
  });

/** The names in some formulas, and those in the formulas of the parameters among them. */
export function parametersBehind({ scope, seriesFormulas }: System, written: Expression[]): Set<string> {
  const used = plainNamesAmong(written);
  for (const name of used) {
    const declaration = scope.declarations.get(name);
    if (declaration?.kind !== "parameter") continue;
    const formulas = seriesFormulas.get(name)?.value.map(({ expression }) => expression) ?? [
      scope.meaning(declaration),
    ];
    for (const other of namesIn(...formulas)) used.add(other);
  }
  return used;
}

/** For more formulas than a call takes arguments. */
export const plainNamesAmong = (formulas: Expression[]): Set<string> =>
  new Set(inOrder(formulas).flatMap((node) => (node.op === "name" ? node.name : [])));

/** The formula of a parameter that follows others. */
export function meaningOf({ system, values }: Scenario, name: string): Expression | undefined {
  const declaration = system.scope.declarations.get(name);
  if (!declaration || system.seriesFormulas.has(name) || values.overrides.has(name)) return undefined;
  const meaning = system.scope.meaning(declaration);
  return meaning.op === "number" ? undefined : meaning;
}
