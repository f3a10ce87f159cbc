// Notes on comparisons that are made, but that measure more or less than the plan.
import { solve } from "../../control/solve.js";
import { InputError } from "../../input/error.js";
import type { Data } from "../../input/source.js";
import { plainKey } from "../../model/names.js";
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, levelAt, type Schedule } from "../../scenario/controls/schedule.js";
import { withChanges } from "../../scenario/files/edit.js";
import type { Scenario } from "../../scenario/scenario.js";
import { few, figure, moment, someOf } from "../words.js";
import { differingParameters, otherAssumptions, otherSetting } from "./assumptions.js";

export function assumptionsNote(plan: Scenario, statusQuo: Scenario): string[] {
  const differences = otherAssumptions(plan, statusQuo);
  return differences
    ? [`"${plan.name}" differs from the status quo in ${differences}; its cost and effect include that difference.`]
    : [];
}

/** `added` is the status quo that was made from `plan`, which extends the file of `base`. */
export function changedBaseNote(plan: Scenario, added: Scenario, base: Scenario): string[] {
  if (otherSetting(added, base)) return [];
  const { scope, strata } = added.system;
  const levers = new Set(scope.levers.values());
  const moved = differingParameters(added, base).map((name) => strata.originOf(name).name);
  const changes = [...new Set(moved.filter((name) => levers.has(name))), otherAssumptions(added, base)].filter(Boolean);
  if (changes.length === 0) return [];
  const { file } = base.system.source;
  return [
    `"${plan.name}" differs from ${file} in ${changes.join(", ")}. The status quo that was added does so too, so that counts neither for nor against the plan. To count it, run both files together.`,
  ];
}

/** Elsewhere, another value of a lever or a control is the plan. But an added status quo takes those of one plan for today's. */
export function borrowedNote(madeFrom: Scenario, others: Scenario[]): string[] {
  const names = others.flatMap((other) =>
    differingParameters(other, madeFrom).flatMap((name) => {
      const { scope, strata } = other.system;
      const whole = strata.originOf(name).name;
      return scope.controlled.has(name) || [...scope.levers.values()].includes(whole) ? whole : [];
    }),
  );
  if (names.length === 0) return [];
  return [
    `The plans state different values of ${few(names)}, and the status quo that was added has those of "${madeFrom.name}". To compare with something else, add a scenario named "Status quo".`,
  ];
}

/** What the status quo is spared, in words, if it wins against plans that are held to more. */
export function unmetByStatusQuo(plans: Scenario[], statusQuo: Scenario): string | undefined {
  const aiming = plans.find(hasTargets);
  if (aiming) return `the targets that "${aiming.name}" is held to`;
  const byLimits = new Map(plans.map((plan) => [JSON.stringify(plan.system.source.data.constraints), plan]));
  for (const plan of byLimits.values()) {
    const broken = limitsBroken(statusQuo, plan).map((name) => `"${plainKey(name)}"`);
    if (broken.length > 0) return `${few(broken)}, which it breaks and "${plan.name}" is held to`;
  }
  return undefined;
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
export function undecidedNote(plan: Scenario, statusQuo: Scenario): string[] {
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
  const [{ name, time, level, usual }] = gaps;
  const example = `at ${moment(time)}, ${name} is ${figure(level)} and not ${figure(usual)}`;
  return [
    `Where "${plan.name}" does not decide ${someOf(names)}, it has the parameter's value and not the status quo's level: ${example}. Its cost and effect include that difference. To share the course, write it under "parameters" in the status quo.`,
  ];
}

const courseOf = ({ values, start }: Scenario, name: string): Schedule =>
  values.background(name) ?? constantSchedule(start, values.parameter(name));

/** Some times before a control's first decision and after it is reset, and the one from which a limited change starts. */
function undecidedTimes({ start, end, system, values }: Scenario, control: Control): number[] {
  const within = (from: number, to: number): number[] =>
    from < to ? Array.from({ length: SAMPLES }, (_, i) => from + ((to - from) * i) / SAMPLES) : [];
  const { name, from, to, after, rise, fall } = control;
  const fixed = system.fixedForms.get(name);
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
