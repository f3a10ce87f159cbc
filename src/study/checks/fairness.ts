// Notes on comparisons that are made, but that measure more or less than the plan.

import { solve } from "../../control/solve.js";
import { InputError } from "../../input/error.js";
import type { Data } from "../../input/source.js";
import type { Message } from "../../language/messages.js";
import { distinct, message, someOf } from "../../language/messages.js";
import { plainKey } from "../../model/scope/names.js";
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, levelAt, type Schedule } from "../../scenario/controls/schedule.js";
import { withChanges } from "../../scenario/files/edit.js";
import type { Scenario } from "../../scenario/scenario.js";
import { differingParameters, otherAssumptions, otherSetting } from "./assumptions.js";

export function assumptionsNote(plan: Scenario, statusQuo: Scenario): Message[] {
  const differences = otherAssumptions(plan, statusQuo);
  return differences.length > 0 ? [message("study.otherAssumptions", { plan: plan.name, differences })] : [];
}

/** `added` is the status quo that was made from `plan`, which extends the file of `base`. */
export function changedBaseNote(plan: Scenario, added: Scenario, base: Scenario): Message[] {
  if (otherSetting(added, base)) return [];
  const { scope, strata } = added.system;
  const levers = new Set(scope.levers.values());
  const moved = differingParameters(added, base).map((name) => strata.originOf(name).name);
  const differences = [...new Set(moved.filter((name) => levers.has(name))), ...otherAssumptions(added, base)];
  const { file } = base.system.source;
  return differences.length > 0 ? [message("study.changedBase", { plan: plan.name, file, differences })] : [];
}

/** Elsewhere, another value of a lever or a control is the plan. But an added status quo takes those of one plan for today's. */
export function borrowedNote(madeFrom: Scenario, others: Scenario[]): Message[] {
  const names = others.flatMap((other) =>
    differingParameters(other, madeFrom).flatMap((name) => {
      const { scope, strata } = other.system;
      const whole = strata.originOf(name).name;
      return scope.controlled.has(name) || [...scope.levers.values()].includes(whole) ? whole : [];
    }),
  );
  if (names.length === 0) return [];
  return [message("study.borrowed", { names: someOf(distinct(names), 7), plan: madeFrom.name })];
}

/** A verdict for the status quo, with what it is spared if it wins against `plans` that are held to more. */
export function withUnmet(verdict: Message, plans: Scenario[], statusQuo: Scenario): Message {
  const aiming = plans.find(hasTargets);
  if (aiming) return message("verdict.apartFromTargets", { verdict, plan: aiming.name });
  const byLimits = new Map(plans.map((plan) => [JSON.stringify(plan.system.source.data.constraints), plan]));
  for (const plan of byLimits.values()) {
    const broken = distinct(limitsBroken(statusQuo, plan).map((name) => message("quoted", { name: plainKey(name) })));
    if (broken.length > 0)
      return message("verdict.apartFromLimits", { verdict, limits: someOf(broken, 7), plan: plan.name });
  }
  return verdict;
}

/** A target is a level to reach by a date, and perhaps to keep from then on. */
const hasTargets = ({ constraints, start }: Scenario): boolean =>
  constraints.some(({ kind, from }) => kind === "value" || (kind === "always" && from > start));

/** The limits of a plan that the status quo breaks at the stated values; none if they mean nothing in its model. */
function limitsBroken(statusQuo: Scenario, plan: Scenario): string[] {
  const { constraints = [], parameters, definitions } = plan.system.source.data;
  if (constraints.length === 0) return [];
  const lacking = (entries: Data = {}): Data =>
    Object.fromEntries(
      Object.entries(entries).filter(([key]) => !statusQuo.system.scope.declarations.has(plainKey(key))),
    );
  try {
    const held = withChanges(statusQuo, {
      constraints: constraints.map(({ chance: _, ...limit }) => limit),
      parameters: lacking(parameters),
      definitions: lacking(definitions),
    });
    return solve(held).constraints.flatMap(({ name, met }) => (met ? [] : name));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

const SAMPLES = 16;

/** Where a plan does not decide a control, it has its own parameter's value, whatever the status quo does then. */
export function undecidedNote(plan: Scenario, statusQuo: Scenario): Message[] {
  const schedules = new Map(statusQuo.controls.map(({ name, schedule }) => [name, schedule]));
  const gaps = plan.controls.flatMap((control) => {
    const times = undecidedTimes(plan, control);
    // The status quo may have one level for all members.
    const known = [control.name, plan.system.strata.originOf(control.name).name].find(
      (name) => statusQuo.system.scope.declarations.get(name)?.kind === "parameter",
    );
    if (times.length === 0 || known === undefined) return [];
    const [mine, theirs] = [courseOf(plan, control.name), schedules.get(known) ?? courseOf(statusQuo, known)];
    const gap = times
      .map((time) => ({ name: control.name, time, level: levelAt(mine, time), usual: levelAt(theirs, time) }))
      .reduce((a, b) => (Math.abs(b.level - b.usual) > Math.abs(a.level - a.usual) ? b : a));
    return Math.abs(gap.level - gap.usual) > 1e-6 * Math.abs(gap.usual) ? [gap] : [];
  });
  if (gaps.length === 0) return [];
  const names = [...new Set(gaps.map(({ name }) => plan.system.strata.originOf(name).name))];
  return [message("study.undecided", { plan: plan.name, names: someOf(names), ...gaps[0] })];
}

const courseOf = ({ values, start }: Scenario, name: string): Schedule =>
  values.background(name) ?? constantSchedule(start, values.parameter(name));

/** Some times before a control's first decision and after it is reset, and the one from which a limited change starts. */
function undecidedTimes({ start, end, system, values }: Scenario, control: Control): number[] {
  const within = (from: number, to: number): number[] =>
    from < to ? Array.from({ length: SAMPLES }, (_, i) => from + ((to - from) * i) / SAMPLES) : [];
  const { name, from, to, after, rise, fall } = control;
  const fixed = system.fixedSchedules.get(name);
  if (fixed) {
    const isStep = fixed.interpolation ? fixed.interpolation === "step" : fixed.time.length === 1;
    return isStep ? within(start, Math.min(end, values.number(fixed.time[0]))) : [];
  }
  return [
    ...within(start, from),
    ...(Math.min(rise, fall) < Infinity ? [from] : []),
    ...(after === "reset" ? within(to, end) : []),
  ];
}
