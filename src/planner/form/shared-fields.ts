// The fields of the assumptions, which all scenarios share.
import { isShare } from "../../analysis/thresholds.js";
import { capitalised, moment, titleOf, unitsOf } from "../../study/words.js";
import { factorOn, knotOf } from "../adjust.js";
import { FACTOR, type FormBuilder, GROUPS, rangeFor, single } from "./builder.js";

/** A series with more values than this gets one factor, in place of a field for each. */
const MAX_KNOTS = 6;

export function addDecision(form: FormBuilder): void {
  const { system, start, end, economics, controls, constraints } = form.scenario;
  const units = unitsOf(form.scenario);
  const common = { group: GROUPS.decision, shared: true };
  const formula = system.source.data.economics?.threshold;
  if (system.burden) {
    const unit = `${units.currency} per ${units.oneBurden}`.trim();
    const heading = { ...common, name: "economics.threshold", label: "Threshold", unit };
    const path = ["economics", "threshold"];
    if (formula === undefined) form.fields.push({ ...heading, value: null, ...rangeFor(null) });
    else form.offer(formula, { expression: system.scope.fixed(formula, path), path }, economics?.threshold, heading);
  }
  const { step } = form.times;
  const earliest = [...controls, ...constraints].reduce(
    (latest, { from = start, to = end }) => Math.max(latest, to < end ? to : from + step),
    start + step,
  );
  const heading = { ...common, name: "time.end", label: "End of the horizon", unit: system.model.timeUnit };
  const range = { min: Math.min(earliest, end), max: end + (end - start), step };
  form.offer(system.source.data.time.end, system.horizon[1], end, heading, range);
}

export function addPrices(form: FormBuilder): void {
  const { spending, source } = form.scenario.system;
  for (const [item, cost] of spending) {
    const prices = [...form.parametersBehind([cost])].filter(
      (name) => !form.dynamic.has(name) && !form.controlled.has(name),
    );
    for (const name of prices) if (!form.groupOf.has(name)) form.groupOf.set(name, GROUPS.prices);
    const multiplies = String(source.data.economics?.costs?.[item]);
    const heading = { name: `economics.costs.${item}`, group: GROUPS.prices, label: `Price of ${item}`, shared: true };
    if (prices.length === 0) form.fields.push({ ...heading, ...FACTOR, multiplies });
  }
}

export function addParameters(form: FormBuilder): void {
  const { scenario, fields } = form;
  const { values, system } = scenario;
  for (const { name, unit } of system.scope.declared("parameter")) {
    const copies = system.scope.copies(name).map((copy) => copy.name);
    if (!system.scope.used.has(name) || copies.length === 0) continue;
    const group = (!form.dynamic.has(name) && form.groupOf.get(name)) || GROUPS.model;
    const shared = form.common.has(name) || ![GROUPS.limits, GROUPS.bounds, GROUPS.timing].includes(group);
    const title = titleOf(scenario, name);
    const heading = { group, label: group === GROUPS.model ? title : capitalised(title), unit, shared };
    const factor = (unit: string): unknown => fields.push({ ...heading, name: factorOn(name), ...FACTOR, unit });
    const rangeOf = (value: number): ReturnType<typeof rangeFor> =>
      rangeFor(value, value >= 0 && value <= 1 && isShare(scenario, copies[0]));

    const series = copies.map((copy) => values.series(copy)).find(Boolean);
    const value = single(copies.map((copy) => values.parameter(copy)));
    const isPlain = system.seriesForms.get(name)?.value.every(({ expression }) => expression.op === "number");
    if (series && isPlain && series.time.length <= MAX_KNOTS) {
      const range = rangeOf(series.value.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)));
      for (const [i, time] of series.time.entries()) {
        const label = `${heading.label} ${series.interpolation === "step" ? "from" : "in"} ${moment(time)}`;
        fields.push({ ...heading, name: knotOf(name, i), label, value: series.value[i], ...range });
      }
    } else if (series) factor("times the stated series");
    else if (value === undefined) factor(`times the stated, for each ${system.strata.axesOf(name).join(" and ")}`);
    else fields.push({ ...heading, name: `parameters.${name}`, value, ...rangeOf(value) });
  }
}
