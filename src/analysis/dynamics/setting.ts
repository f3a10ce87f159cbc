import { namesIn } from "../../expression/tree.js";
import type { Scenario } from "../../scenario/scenario.js";
import { HIDDEN, type System } from "../../scenario/system.js";
import { INITIAL, Values } from "../../scenario/values.js";
import { copiesOf, plainName } from "./copies.js";

export type ParameterChanges = Iterable<readonly [string, number]>;

/** Stands for every change: what a time series rests on is not traced. */
const ANY = "*";

const unchanged = new WeakMap<Scenario, Map<readonly string[], Float64Array>>();
const dependants = new WeakMap<readonly string[], Map<string, number[]>>();

/**
 * A scenario's numbers with some changed. Only what is asked for and depends on a change is worked out, so one member
 * of a large model is cheap, and bounds and budgets, which R0 does not depend on, stand in nobody's way.
 */
export class ParameterSetting {
  readonly system: System;
  private readonly lists: Map<readonly string[], Float64Array>;

  constructor(
    readonly scenario: Scenario,
    readonly values: Values = scenario.values,
    private readonly changed: ReadonlySet<string> = new Set(),
  ) {
    this.system = scenario.system;
    if (!unchanged.has(scenario)) unchanged.set(scenario, new Map());
    this.lists = (changed.size === 0 && unchanged.get(scenario)) || new Map();
  }

  /** A parameter by stratum gets the same value in every member. */
  with(changes: ParameterChanges): ParameterSetting {
    const { system } = this;
    const [overrides, changed] = [new Map(this.values.overrides), new Set([ANY, ...this.changed])];
    for (const [key, value] of changes) {
      const prefix = key.startsWith(INITIAL) ? INITIAL : "";
      const copies = copiesOf(system, key.slice(prefix.length));
      for (const copy of copies) overrides.set(prefix + copy, value);
      changed.add(plainName(system, copies[0]));
    }
    return new ParameterSetting(this.scenario, new Values(system, overrides), changed);
  }

  /** A parameter by stratum keeps its pattern over the members. */
  scaled(name: string, factor: number): ParameterSetting {
    return this.with(copiesOf(this.system, name).map((copy) => [copy, factor * this.parameter(copy)]));
  }

  parameter(name: string): number {
    return name === HIDDEN.start ? this.values.start : this.values.parameter(name);
  }

  /** The values of parameters, or the initial ones of states. The same list should be passed each time. */
  numbers(names: readonly string[]): Float64Array {
    let list = this.lists.get(names);
    if (list) return list;
    const valueAt = (i: number): number =>
      this.system.initial.has(names[i]) ? this.values.initial(names[i]) : this.parameter(names[i]);
    if (this.changed.size === 0) list = Float64Array.from(names, (_, i) => valueAt(i));
    else {
      list = new ParameterSetting(this.scenario).numbers(names).slice();
      for (const name of this.changed)
        for (const i of dependantsIn(names, this.system).get(name) ?? []) list[i] = valueAt(i);
    }
    this.lists.set(names, list);
    return list;
  }

  /** A parameter's value in each member. */
  levels(name: string): number[] {
    return copiesOf(this.system, name).map((copy) => this.parameter(copy));
  }

  /** A parameter's value, or its mean over the members. */
  level(name: string): number {
    const levels = this.levels(name);
    return levels.every((level) => level === levels[0]) ? levels[0] : levels.reduce((a, b) => a + b) / levels.length;
  }
}

/** By the plain name of a parameter or state, the places in a list that rest on it. */
function dependantsIn(names: readonly string[], system: System): Map<string, number[]> {
  const known = dependants.get(names);
  if (known) return known;
  const { scope, initial, seriesFormulas } = system;
  const causes = new Map<string, string[]>();
  const causesOf = (name: string): string[] => {
    const declaration = scope.declarations.get(name);
    if (!declaration || seriesFormulas.has(name)) return [ANY];
    if (!causes.has(name)) {
      const inputs = [...namesIn(initial.get(name)?.expression ?? scope.meaning(declaration))];
      causes.set(name, [...new Set([plainName(system, name), ...inputs.flatMap(causesOf)])]);
    }
    return causes.get(name) as string[];
  };
  const places = new Map<string, number[]>();
  for (const [i, name] of names.entries())
    for (const cause of causesOf(name)) (places.get(cause) ?? places.set(cause, []).get(cause))?.push(i);
  dependants.set(names, places);
  return places;
}
