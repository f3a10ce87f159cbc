// The fields of a plan's limits, controls and campaigns.
import { isShare } from "../../analysis/r0/thresholds.js";
import { say } from "../../language/messages.js";
import { localised, unitOf } from "../../scenario/localised.js";
import { choicesOf } from "../../study/choices.js";
import { capitalised } from "../../study/words.js";
import { limitNames } from "../changes.js";
import { choiceLabel } from "../labels.js";
import type { Group } from "../protocol.js";
import type { InputKey } from "../variation.js";
import { type FieldCaption, type FormBuilder, rangeFor, single } from "./builder.js";

type KeyOf<Kind> = Extract<InputKey, { kind: Kind; key: string }>["key"];

export function addLimits(form: FormBuilder): void {
  const { system, constraints, economics } = form.scenario;
  const names = limitNames(form.scenario);
  for (const [i, entry] of (system.source.data.constraints ?? []).entries()) {
    const copies = constraints.filter((_, j) => system.constraints[j].path[1] === i);
    const { kind, stated } = system.constraints[constraints.indexOf(copies[0])];
    const name = names[i];
    const occurrence = names.slice(0, i).filter((other) => other === name).length;
    const strata = [entry.by ?? []].flat();
    const heading = (key: KeyOf<"limit">, group: Group): FieldCaption => ({
      target: { kind: "limit", name, occurrence, key },
      group,
      label: say("planner.field.limit", { name: capitalised(name), count: strata.length, strata, key }),
    });
    const unit = String(entry[kind]).trim() === "cost" ? economics?.currency : undefined;
    for (const side of ["min", "max"] as const) {
      if (entry[side] === undefined) continue;
      const varies = typeof entry[side] !== "number" && copies.some(({ limitsAt }) => limitsAt);
      const value = varies ? undefined : single(copies.map((copy) => copy[side]));
      form.offer(stated[side], value, { ...heading(side, "limits"), unit });
    }
    for (const key of ["from", "to", "at"] as const) {
      const time = single(copies.map((copy) => (key === "at" ? copy.marks[0] : (copy[key] as number))));
      if (time !== undefined && entry[key] !== undefined)
        form.offer(stated[key], time, heading(key, "timing"), form.times);
    }
  }
}

export function addControls(form: FormBuilder): void {
  const { scenario } = form;
  const { system } = scenario;
  const forms = new Map(system.controls.map((control) => [control.name, control]));
  for (const choice of choicesOf(scenario)) {
    const { name, copies } = choice;
    const [first] = copies;
    const { stated, entry } = forms.get(first.name) as (typeof system.controls)[number];
    const common = (key: KeyOf<"control">): number | undefined => single(copies.map((copy) => copy[key]));
    const heading = (key: KeyOf<"control">, group: Group, unit?: string): FieldCaption => ({
      target: { kind: "control", name, key },
      group,
      label: say("planner.field.control", { name: choiceLabel(scenario, choice), key }),
      unit,
    });
    const levels = { ...rangeFor(first.max, isShare(scenario, first.name)), min: Math.min(0, rangeFor(first.min).min) };
    for (const side of ["min", "max"] as const) {
      const varies = typeof entry[side] !== "number" && copies.some(({ boundsAt }) => boundsAt);
      const value = varies ? undefined : common(side);
      form.offer(stated[side], value, heading(side, "bounds", unitOf(system, name)), levels);
    }
    for (const key of ["rise", "fall"] as const) {
      const usual = first[key] > 0 && first[key] < Infinity ? first[key] : (first.max - first.min) / 3;
      const unit = say("planner.unit.pace", { unit: say("time.unit", { unit: system.model.timeUnit }) });
      const optional = { ...heading(key, "timing", unit), isOptional: true };
      if (common(key) === Infinity) form.add(optional, null, rangeFor(usual));
      else form.offer(stated[key], common(key), optional, rangeFor(usual));
    }
    for (const key of ["from", "to"] as const)
      if (common(key) !== undefined) form.offer(stated[key], common(key), heading(key, "timing"), form.times);
  }
}

/** A campaign that lists its times is changed as text. */
export function addCampaigns(form: FormBuilder): void {
  const { system, values, start, end } = form.scenario;
  for (const { name, label = name, every, from, to } of system.campaigns) {
    if (!every) continue;
    const heading = (key: KeyOf<"campaign">, unit?: string): FieldCaption => ({
      target: { kind: "campaign", name, key },
      group: "timing",
      label: say("planner.field.campaign", { name: capitalised(localised(system, label)), key }),
      unit,
    });
    const interval = values.number(every);
    const unit = say("time.units", { unit: system.model.timeUnit });
    form.offer(every, interval, heading("every", unit), { min: interval / 4, max: 3 * interval, step: interval / 4 });
    for (const [key, stated, usual] of [
      ["from", from, start],
      ["to", to, end],
    ] as const)
      form.add(heading(key), stated ? values.number(stated) : usual, form.times);
  }
}
