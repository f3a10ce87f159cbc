// A stratified scenario is written out in copies. Reports speak of the whole, and of one stratum's members at a time.

import type { Plan } from "../../control/plan.js";
import { own } from "../../input/source.js";
import { breakpointsOf } from "../../integrate/breakpoints.js";
import type { Control } from "../../scenario/controls/control.js";
import type { ControlFormulas } from "../../scenario/controls/control-formulas.js";
import { constantSchedule, levelAt, type Schedule, tabulated } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { At } from "../../scenario/strata.js";
import type { System } from "../../scenario/system.js";

/** The copies of one state, parameter, control or limit. */
export interface Family<T> {
  name: string;
  axes: string[];
  copies: { item: T; index: number; at: At }[];
}

/** Names that start with @ are our own, such as the states that hold a delayed formula's past. */
export const isUsers = (name: string): boolean => !name.startsWith("@");

export function familiesOf<T extends { name: string }>(
  { strata, variables }: System,
  items: readonly T[],
): Family<T>[] {
  const families = new Map<string | number, Family<T>>();
  for (const [index, item] of items.entries()) {
    if (!isUsers(item.name) && variables.includes(item.name)) continue;
    const { name, at } = strata.originOf(item.name);
    const axes = Object.keys(at);
    // Two limits may have one name, and are still two.
    const key = axes.length > 0 ? name : index;
    if (!families.has(key)) families.set(key, { name, axes, copies: [] });
    families.get(key)?.copies.push({ item, index, at });
  }
  return [...families.values()];
}

type Controls = (Family<ControlFormulas> & { label: string })[];
const controls = new WeakMap<System, Controls>();

/** A system's controls, each with its label without members. */
export function controlsOf(system: System): Controls {
  const found =
    controls.get(system) ??
    familiesOf(system, system.controls).map((family) => {
      const { name, label } = family.copies[0].item;
      const members = name.slice(family.name.length);
      return { ...family, label: label.endsWith(members) ? label.slice(0, label.length - members.length) : label };
    });
  controls.set(system, found);
  return found;
}

export const membersOf = ({ strata }: System, stratum: string): string[] =>
  strata.dimensions.find(({ name }) => name === stratum)?.members ?? [];

/** Who counts as a head: those in N, or else in every state that has most strata and cannot be negative. */
function headFormula(system: System): string {
  const { scope, strata } = system;
  const hasAll = scope.declarations.has("N") && strata.axesOf("N").length === strata.dimensions.length;
  if (hasAll && scope.declarations.get("N")?.kind === "definition") return "N";
  const counts = familiesOf(system, system.model.states).filter(({ copies }) => copies[0].item.negative !== "allowed");
  const most = Math.max(...counts.map(({ axes }) => axes.length));
  return counts.flatMap(({ name, axes }) => (axes.length === most ? name : [])).join(" + ") || "0";
}

const headCounts = new WeakMap<Scenario, Map<string, Map<string, number>>>();

/** The number of people at the start in each combination of members of `axes`. */
export function headsIn(scenario: Scenario, axes: string[]): (at: At) => number {
  const known = headCounts.get(scenario) ?? new Map<string, Map<string, number>>();
  const keyOf = (at: At): string => JSON.stringify(axes.map((axis) => own(at, axis)));
  if (!known.has(`${axes}`)) {
    const { system, values } = scenario;
    const parts = system.strata.split(headFormula(system), axes);
    const counts = parts.map(({ at, expression }) => [keyOf(at), values.number({ expression, path: [] })] as const);
    headCounts.set(scenario, known.set(`${axes}`, new Map(counts)));
  }
  const counts = known.get(`${axes}`);
  return (at) => counts?.get(keyOf(at)) ?? 0;
}

/** The share of their people that each of some copies of `name` has; equal shares if they have none. */
export function sharesOfPeople(scenario: Scenario, name: string, copies: readonly { at: At }[]): number[] {
  const heads = headsIn(scenario, scenario.system.strata.axesOf(name));
  const counts = copies.map(({ at }) => heads(at));
  const total = counts.reduce((a, b) => a + b);
  return counts.map((count) => (total > 0 ? count / total : 1 / counts.length));
}

/**
 * The mean over a name's copies, weighted by the people in each, or their sum if it is a programme's spending: one
 * schedule for the whole population, or one for each member of `stratum`.
 */
export function meanSchedules(
  scenario: Scenario,
  name: string,
  scheduleOf: (copy: string) => Schedule,
  stratum?: string,
): Schedule[] {
  const { strata } = scenario.system;
  const [axes, copies] = [strata.axesOf(name), strata.copiesOf(name)];
  const mean = (some: typeof copies): Schedule => {
    const schedules = some.map((copy) => scheduleOf(copy.name));
    if (some.length === 1) return schedules[0];
    const isMoney = scenario.system.programmes.some((programme) => programme.name === name);
    const weights = isMoney ? some.map(() => 1) : sharesOfPeople(scenario, name, some);
    return tabulated(
      (time, within) => schedules.reduce((sum, schedule, i) => sum + weights[i] * levelAt(schedule, time, within), 0),
      schedules,
    );
  };
  if (stratum === undefined) return [mean(copies)];
  const members = membersOf(scenario.system, stratum);
  if (!axes.includes(stratum)) return Array(members.length).fill(mean(copies));
  const groups = new Map(members.map((member): [string, typeof copies] => [member, []]));
  for (const copy of copies) groups.get(copy.at[stratum])?.push(copy);
  return [...groups.values()].map(mean);
}

/** A parameter's level under a plan, whether the plan controls it or leaves it alone. */
export const levelsOf = (scenario: Scenario, plan: Plan, name: string, stratum?: string): Schedule[] =>
  meanSchedules(
    scenario,
    name,
    (copy) =>
      own(plan.controls, copy) ??
      scenario.values.background(copy) ??
      constantSchedule(scenario.start, scenario.values.parameter(copy)),
    stratum,
  );

/** A limit that may vary, from `from` to `to`: at each period's start if it has periods, or else closely sampled. */
export function courseOfLimit(
  limitAt: (time: number, within: number) => number,
  { from, to }: { from: number; to: number },
  periods: number[] | undefined,
  corners: number[],
): Schedule {
  if (periods) {
    const time = periods.slice(0, -1);
    return { interpolation: "step", time, value: time.map((at, p) => limitAt(at, (at + periods[p + 1]) / 2)) };
  }
  const even = Array.from({ length: 101 }, (_, i) => from + ((to - from) * i) / 100);
  const marks = [...new Set([...even, ...corners.filter((at) => at > from && at < to)])].sort((a, b) => a - b);
  const time = marks.slice(1).flatMap((end, i) => [marks[i], end]);
  return { interpolation: "linear", time, value: time.map((at, i) => limitAt(at, (time[i & ~1] + time[i | 1]) / 2)) };
}

/** A control's lower and upper bound, averaged as its level is; an infinite one is left out. */
export function boundsOf(scenario: Scenario, name: string, stratum?: string): Schedule[][] {
  const byName = new Map(scenario.controls.map((control) => [control.name, control]));
  const copies = scenario.system.strata.copiesOf(name).flatMap((copy) => byName.get(copy.name) ?? []);
  const corners = copies.some(({ boundsAt }) => boundsAt) ? breakpointsOf(scenario) : [];
  return (["min", "max"] as const).flatMap((side, s) => {
    if (copies.length === 0 || copies.some((control) => !Number.isFinite(control[side]))) return [];
    const scheduleOf = (copy: string): Schedule => {
      const control = byName.get(copy) as Control;
      const { boundsAt, periods, from } = control;
      return boundsAt
        ? courseOfLimit((time, within) => boundsAt(time, within)[s], control, periods, corners)
        : constantSchedule(from, control[side]);
    };
    return [meanSchedules(scenario, name, scheduleOf, stratum)];
  });
}

/** Each state at a plan's times, added up over its copies. */
export function stateTotals({ system }: Scenario, plan: Plan): Map<string, number[]> {
  const totals = familiesOf(system, system.model.states).map(({ name, copies }): [string, number[]] => {
    const total = plan.time.map(() => 0);
    for (const { item } of copies) for (const [i, value] of plan.states[item.name].entries()) total[i] += value;
    return [name, total];
  });
  return new Map(totals);
}
