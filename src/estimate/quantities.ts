// The numbers that can be fitted or drawn: parameters, and initial values as `initial.X`.

import { group } from "d3-array";
import { InputError } from "../input/error.js";
import type { Data, Path } from "../input/source.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import type { At } from "../scenario/strata.js";
import type { System } from "../scenario/system.js";
import { INITIAL } from "../scenario/values.js";

/** One number of a quantity that may have one for each member of its strata. */
export interface QuantityCopy {
  name: string;
  /** The quantity's name without members. */
  whole: string;
  at: At;
}

export type Changes = [name: string, value: number][];

/** The numbers that a key stands for. One that names nothing that can be fitted or drawn is refused. */
export function copiesFor({ scope, strata }: System, key: string, path: Path): QuantityCopy[] {
  const prefix = key.startsWith(INITIAL) ? INITIAL : "";
  const name = scope.expect(prefix ? "state" : "parameter", key.slice(prefix.length), path);
  return strata
    .copiesOf(name)
    .map(({ name, at }) => ({ name: prefix + name, whole: prefix + strata.originOf(name).name, at }));
}

export const copyName = (name: string, at: At): string =>
  Object.keys(at).length > 0 ? `${name}[${Object.values(at).join(", ")}]` : name;

export const memberCopiesOf = ({ strata }: System, stratum: string): string[] =>
  strata.dimensions.find(({ name }) => name === stratum)?.members ?? [];

/** Undefined where the scenario has no such quantity. */
export function presentValue({ system, values }: Scenario, name: string): number | undefined {
  const state = name.startsWith(INITIAL) ? name.slice(INITIAL.length) : undefined;
  const { kind, copyOf } = system.scope.declarations.get(state ?? name) ?? {};
  if (kind === undefined || (!copyOf && system.scope.axesOf(state ?? name) !== 0)) return undefined;
  if (state !== undefined) return kind === "state" ? values.initial(state) : undefined;
  return kind === "parameter" ? values.parameter(name) : undefined;
}

/** The scenario under other values, unless it refuses them. */
export function tryValues(scenario: Scenario, changes: Changes): Scenario | undefined {
  try {
    return withValues(scenario, changes);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The changes that alter what `read` sees of a scenario. Halving finds a few among thousands. */
export function thatMove(scenario: Scenario, changes: Changes, read: (scenario: Scenario) => unknown): string[] {
  const usual = JSON.stringify(read(scenario));
  const search = (some: Changes): string[] => {
    const changed = tryValues(scenario, some);
    if (changed && JSON.stringify(read(changed)) === usual) return [];
    if (some.length <= 1) return changed ? some.map(([name]) => name) : [];
    return [...search(some.slice(0, some.length >> 1)), ...search(some.slice(some.length >> 1))];
  };
  return search(changes);
}

/** The entry of a scenario file that gives every copy of a quantity its value. */
export function entryFor(system: System, copies: QuantityCopy[], numberOf: (name: string) => number): Data {
  const by = Object.keys(copies[0].at);
  const nested = (some: QuantityCopy[], [stratum, ...rest]: string[]): unknown => {
    if (stratum === undefined) return numberOf(some[0].name);
    const members = group(some, ({ at }) => at[stratum]);
    return memberCopiesOf(system, stratum).map((member) => nested(members.get(member) ?? [], rest));
  };
  return { by: by.length > 1 ? by : (by[0] ?? null), value: nested(copies, by) };
}
