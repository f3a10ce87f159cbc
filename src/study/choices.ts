import { plainKey } from "../model/scope/names.js";
import { isFixed } from "../scenario/controls/background.js";
import type { Control } from "../scenario/controls/control.js";
import type { Scenario } from "../scenario/scenario.js";
import type { ControlEntry } from "../scenario/schema/scenario.js";

/** An optimised control as it is written. A control by stratum is one choice, with a copy for each member. */
export interface Choice {
  /** The parameter, without members. */
  name: string;
  label: string;
  /** Its entries under `controls`: one for all members, and any for single members. */
  entries: [key: string, entry: ControlEntry][];
  copies: Control[];
}

/** The parameter that a key under `controls` stands for, whatever lever or members it names. */
export const parameterOf = ({ system }: Scenario, key: string): string => system.scope.canonical(plainKey(key));

export function choicesOf(scenario: Scenario): Choice[] {
  const { scope, source, strata } = scenario.system;
  const choices = new Map<string, Choice>();
  for (const [key, entry] of Object.entries(source.data.controls ?? {})) {
    if (typeof entry !== "object" || isFixed(entry)) continue;
    const name = parameterOf(scenario, key);
    const lever = [...scope.levers].find(([, parameter]) => parameter === name)?.[0];
    if (!choices.has(name))
      choices.set(name, { name, label: String(entry.label ?? lever ?? name), entries: [], copies: [] });
    choices.get(name)?.entries.push([key, entry]);
  }
  for (const control of scenario.controls)
    if (!control.schedule) choices.get(strata.originOf(control.name).name)?.copies.push(control as Control);
  return [...choices.values()].filter(({ copies }) => copies.length > 0);
}
