// The fields of the threshold, the horizon, the prices and the parameters.
import { isShare } from "../../analysis/r0/thresholds.js";
import { say } from "../../language/messages.js";
import { settingPath } from "../../scenario/files/edit.js";
import { unitOf } from "../../scenario/localised.js";
import { capitalised, itemLabel, titleOf, unitsOf } from "../../study/words.js";
import { thresholdParameter } from "../changes.js";
import { type FieldCaption, type FormBuilder, rangeFor, type SliderRange, single } from "./builder.js";

/** A series with more values than this gets one factor, in place of a field for each. */
const MAX_KNOTS = 6;

export function addDecision(form: FormBuilder): void {
  const { system, start, end, economics, controls, constraints } = form.scenario;
  if (system.burden) {
    const { currency, oneBurden } = unitsOf(form.scenario);
    const unit = say("unit.per", { amount: currency, unit: oneBurden }).trim();
    const label = say("planner.field.threshold");
    const heading: FieldCaption = { target: { kind: "threshold" }, group: "decision", label, unit, isOptional: true };
    form.add(heading, economics?.threshold ?? null);
  }
  const { step } = form.times;
  const earliest = [...controls, ...constraints].reduce(
    (latest, { from = start, to = end }) => Math.max(latest, to < end ? to : from + step),
    start + step,
  );
  const unit = say("time.unit", { unit: system.model.timeUnit });
  const heading: FieldCaption = { target: { kind: "end" }, group: "decision", label: say("planner.field.end"), unit };
  form.offer(system.horizon[1], end, heading, { min: Math.min(earliest, end), max: end + (end - start), step });
}

/** A cost item is changed through its prices or, if it has none, by a factor. A programme's cost is its spending. */
export function addPrices(form: FormBuilder): void {
  const { spending, programmes } = form.scenario.system;
  for (const [name, cost] of spending) {
    if (programmes.some((programme) => programme.name === name)) {
      form.groupOf.set(`${name}_unitCost`, "prices");
      continue;
    }
    const prices = [...form.parametersBehind([cost])].filter(
      (price) => !form.dynamic.has(price) && !form.controlled.has(price),
    );
    for (const price of prices) if (!form.groupOf.has(price)) form.groupOf.set(price, "prices");
    if (prices.length === 0)
      form.addFactor({
        target: { kind: "price", name },
        group: "prices",
        label: say("planner.field.price", { name: itemLabel(form.scenario, name) }),
      });
  }
}

export function addParameters(form: FormBuilder): void {
  const { scenario } = form;
  const { values, system } = scenario;
  const threshold = system.burden && thresholdParameter(scenario);
  for (const { name } of system.scope.declared("parameter")) {
    const copies = system.scope.copies(name).map((copy) => copy.name);
    if (!system.scope.used.has(name) || copies.length === 0 || name === threshold) continue;
    // Campaigns and delays are declared as parameters too, and cannot be set.
    if (!settingPath(scenario, `parameters.${name}`)) continue;
    const group = form.groupOf.get(name) ?? "model";
    const title = titleOf(scenario, name);
    const label = group === "model" ? title : capitalised(title);
    const heading: FieldCaption = { target: { kind: "parameter", name }, group, label, unit: unitOf(system, name) };
    const rangeOf = (value: number): SliderRange =>
      rangeFor(value, value >= 0 && value <= 1 && isShare(scenario, copies[0]));

    const series = copies.map((copy) => values.series(copy)).find(Boolean);
    const value = single(copies.map((copy) => values.parameter(copy)));
    const isPlain = system.seriesFormulas.get(name)?.value.every(({ expression }) => expression.op === "number");
    if (series && isPlain && series.time.length <= MAX_KNOTS) {
      const range = rangeOf(series.value.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
      for (const [index, time] of series.time.entries()) {
        const knot = say("planner.field.knot", { name: label, time, interpolation: series.interpolation });
        form.add({ ...heading, target: { kind: "knot", name, index }, label: knot }, series.value[index], range);
      }
    } else if (series) form.addFactor(heading, say("planner.unit.seriesFactor"));
    else if (value === undefined)
      form.addFactor(heading, say("planner.unit.memberFactor", { strata: system.strata.axesOf(name) }));
    else form.add(heading, value, rangeOf(value));
  }
}
