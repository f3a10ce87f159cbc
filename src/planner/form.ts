import { isShare } from "../analysis/thresholds.js";
import { type Expression, namesIn, ZERO } from "../expression/tree.js";
import type { Formula } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { capitalised, titleOf, unitsOf } from "../study/words.js";
import type { Field, Form } from "./protocol.js";

const GROUPS = [
  "Budget and targets",
  "Bounds of the controls",
  "Threshold and horizon",
  "Unit costs",
  "Model and other parameters",
];
const [LIMITS, BOUNDS, DECISION, PRICES, MODEL] = GROUPS;

/** A slider from zero to a round number near three times the value. */
function rangeFor(value: number | null, isFraction = false): Pick<Field, "min" | "max" | "step"> {
  const reach = isFraction ? 1 : Number((3 * Math.abs(value ?? 3000) || 1).toPrecision(1));
  return { min: (value ?? 0) < 0 ? -reach : 0, max: reach, step: 10 ** Math.floor(Math.log10(reach) - 2) };
}

/** What can be changed about a scenario without typing a formula. */
export function formOf(scenario: Scenario): Form {
  const { system, values, start, end } = scenario;
  const { scope, source, model, spending } = system;
  const { economics, time } = source.data;
  const units = unitsOf(scenario);
  const fields: Field[] = [];
  const groupOf = new Map<string, string>();

  /** A plain number gets a field of its own; a formula is changed through its parameters. */
  const offer = (
    formula: Formula | undefined,
    field: Omit<Field, "value" | "min" | "max" | "step">,
    range?: Pick<Field, "min" | "max" | "step">,
  ): void => {
    if (formula === undefined) return;
    const names = namesIn(scope.fixed(formula, []));
    const value = values.of(formula, []);
    if (names.size === 0) fields.push({ ...field, value, ...(range ?? rangeFor(value)) });
    for (const name of names) if (!groupOf.has(name) && !scope.controlled.has(name)) groupOf.set(name, field.group);
  };
  for (const [i, { name, entry, kind }] of system.constraints.entries()) {
    const unit = String(entry[kind]).trim() === "cost" ? units.currency : undefined;
    for (const side of ["min", "max"] as const) {
      offer(entry[side], {
        name: `constraints.${i + 1}.${side}`,
        group: LIMITS,
        label: `${capitalised(name)}, ${side === "max" ? "at most" : "at least"}`,
        unit,
        shared: false,
      });
    }
  }
  const optimised = system.controls.filter((control) => control.optimised);
  for (const { name, label, entry } of optimised) {
    const range = rangeFor(values.of(entry.max ?? 0, []), isShare(scenario, name));
    const lowest = values.of(entry.min ?? 0, []);
    for (const side of ["min", "max"] as const) {
      const field = {
        name: `controls.${name}.${side}`,
        group: BOUNDS,
        label: `${capitalised(label)}, ${side === "max" ? "highest" : "lowest"}`,
        unit: scope.declarations.get(name)?.unit,
        shared: false,
      };
      offer(entry[side], field, { ...range, min: Math.min(0, rangeFor(lowest).min) });
    }
  }
  if (system.burden) {
    const threshold = {
      name: "economics.threshold",
      group: DECISION,
      label: "Threshold",
      unit: `${units.currency} per ${units.oneBurden}`.trim(),
      shared: true,
    };
    if (economics?.threshold === undefined) fields.push({ ...threshold, value: null, ...rangeFor(null) });
    offer(economics?.threshold, threshold);
  }
  const step = end - start >= 4 ? 1 : (end - start) / 10;
  offer(
    time.end,
    { name: "time.end", group: DECISION, label: "End of the horizon", unit: model.timeUnit, shared: true },
    { min: start + step, max: end + (end - start), step },
  );

  const parametersIn = (...expressions: Expression[]): string[] =>
    [...namesIn(...expressions)].filter((name) => scope.declarations.get(name)?.kind === "parameter");
  const dynamic = new Set(parametersIn(...model.states.map(({ rate }) => rate)));
  const common = new Set([
    ...dynamic,
    ...parametersIn(...spending.values(), ...model.outcomes.values(), system.burden ?? ZERO),
  ]);
  for (const [item, cost] of spending) {
    const prices = parametersIn(cost).filter((name) => !dynamic.has(name) && !scope.controlled.has(name));
    for (const name of prices) if (!groupOf.has(name)) groupOf.set(name, PRICES);
    const multiplies = String(economics?.costs?.[item]);
    if (prices.length === 0)
      fields.push({
        name: `economics.costs.${item}`,
        group: PRICES,
        label: `Price of ${item}`,
        unit: "times the stated",
        value: 1,
        ...rangeFor(1),
        shared: true,
        multiplies,
      });
  }
  for (const { name, unit } of scope.ofKind("parameter")) {
    const value = values.parameter(name);
    const group = (!dynamic.has(name) && groupOf.get(name)) || MODEL;
    if (scope.used.has(name))
      fields.push({
        name: `parameters.${name}`,
        group,
        label: titleOf(scenario, name),
        unit,
        value,
        ...rangeFor(value, isShare(scenario, name)),
        shared: common.has(name) || (group !== LIMITS && group !== BOUNDS),
      });
  }
  return {
    fields: fields.sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group)),
    controls: optimised.map(({ name, label }) => ({ name, label: capitalised(label) })),
  };
}
