// Each limit, whether it binds, and what a little more room in it is worth.

import { greatest, group } from "d3-array";
import type { ConstraintResult, RampResult } from "../../../../control/plan.js";
import { own } from "../../../../input/source.js";
import type { Facts } from "../../../../language/messages.js";
import { say, sentences } from "../../../../language/messages.js";
import { moment, spoken } from "../../../../language/numbers.js";
import type { Scenario } from "../../../../scenario/scenario.js";
import { controlsOf, type Family, familiesOf } from "../../../../study/accounts/members.js";
import { easingOf, minimises, placesOf } from "../../../../study/accounts/prices.js";
import { capitalised, chance, inSentence, money, spread, unitsOf } from "../../../../study/words.js";
import { type Block, type Cell, type Table, withoutEmptyColumns } from "../../../report.js";
import { listedFew, type ShownPlan, type ShownStudy, titles } from "../shown.js";
import { controlLabel } from "./controls.js";

export const byStrata = (name: string, strata: string[]): string =>
  strata.length > 0 ? say("column.byStrata", { name, strata }) : name;

/** The facts for an amount of the objective, in the units of what is minimised. */
export function objectiveAmount(scenario: Scenario, amount: number): Facts {
  const units = unitsOf(scenario);
  const of = minimises(scenario, scenario.system.source.data.economics?.burden)
    ? "burden"
    : minimises(scenario, "cost")
      ? "cost"
      : "objective";
  return { of, amount, unit: units.burden, money: money(amount, units) };
}

const gainInWords = (scenario: Scenario, amount: number): string =>
  say("limits.gain", objectiveAmount(scenario, amount));

/** "from 2026 to 2035", or as much of it as differs from the horizon. */
function windowInWords({ start, end }: Scenario, { from, to }: { from: number; to: number }): string | false {
  return (
    (from > start || to < end) &&
    say("limits.window", { ends: to >= end ? "from" : from > start ? "both" : "to", from, to })
  );
}

/** "2 of 38 (Aceh and Bali)", for the copies that pass a test. */
function whichOf<T>({ copies }: Family<T>, test: (item: T) => boolean): string {
  const names = copies.flatMap(({ item, at }) => (test(item) ? Object.values(at).join(" ") : []));
  return say(names.length === copies.length ? "limits.all" : "limits.which", {
    count: names.length,
    all: copies.length,
    names: listedFew(names, 3),
  });
}

function askedInWords(scenario: Scenario, { copies }: Family<ConstraintResult>): string {
  const stated = scenario.constraints[copies[0].index];
  const sides = (["min", "max"] as const).flatMap((side) => {
    const limits = copies.flatMap(({ item }) => (item.side === side ? placesOf(item).map(({ limit }) => limit) : []));
    const write = (limit: number): string =>
      limits.some((other) => other !== limit) ? spoken(limit) : spoken(limit, 6);
    return limits.length > 0 ? say(`limit.${side}`, { amount: spread(limits, write) }) : [];
  });
  return sentences(
    sides.join(", "),
    stated.limitsAt && stated.kind === "always" && say("limits.nearest"),
    stated.kind === "value" ? say("limits.at", { time: stated.marks[0] }) : windowInWords(scenario, stated),
  );
}

/** What a limit's shadow price means, in words. A limit by member is told as one. */
function priceInWords(scenario: Scenario, family: Family<ConstraintResult>): string {
  const single = family.axes.length === 0;
  const binding = family.copies.filter(({ item }) => item.binding);
  if (binding.length === 0) return say("limits.slack");
  const [{ item: first, index }] = binding;
  const units = unitsOf(scenario);
  const { kind, entry } = scenario.system.constraints[index];
  const stated = scenario.constraints[index];
  const { step, gain } = easingOf(
    binding.flatMap(({ item }) => placesOf(item)),
    single || binding.some(({ item }) => item.limit === 0),
  );
  const isBudget = String(entry[kind]).trim() === "cost" && first.side === "max";
  const side = binding.some(({ item }) => item.side !== first.side) ? "both" : first.side;
  const change = sentences(
    say(isBudget ? "limits.moreMoney" : "limits.easing", {
      side,
      step: !step ? "1%" : isBudget ? money(step, units) : spoken(step),
    }),
    (!single || first.periods) && say("limits.where", { place: single ? "period" : first.periods ? "both" : "member" }),
    kind !== "value" && windowInWords(scenario, stated),
  );
  const price = single && isBudget && objectiveAmount(scenario, 0).of === "burden" ? first.costPerEffect : undefined;
  const worth = say("limits.worth", {
    change,
    gain: gainInWords(scenario, gain),
    priced: Boolean(price),
    price: money(price ?? 0, units),
  });
  if (!single) return sentences(say("limits.bindsIn", { which: whichOf(family, ({ binding }) => binding) }), worth);
  const dearest = greatest(first.periods ?? [], ({ price }) => Math.abs(price));
  if (!dearest || !stated.limitsAt || !step) return worth;
  const { start, end } = dearest;
  return sentences(
    worth,
    say("limits.dearest", { start, end, gain: gainInWords(scenario, step * Math.abs(dearest.price)) }),
  );
}

function meaningOf({ scenario, plan }: ShownPlan, family: Family<ConstraintResult>): string {
  if (family.copies.some(({ item }) => !item.met))
    return family.axes.length > 0
      ? say("limits.notMetIn", { which: whichOf(family, ({ met }) => !met) })
      : say("limits.notMet");
  if (plan.status === "optimal") return priceInWords(scenario, family);
  const chances = family.copies.flatMap(({ index }) => plan.robust?.limits[index] ?? []);
  const worst = greatest(chances, (limit) => (limit.asked ?? 0) - limit.chance);
  return worst?.asked && worst.chance < worst.asked
    ? say("limits.metAsStated", { kept: chance(worst.chance), asked: chance(worst.asked) })
    : say("limits.met");
}

function limitRows(shown: ShownPlan): Cell[][] {
  const { scenario, plan } = shown;
  return familiesOf(scenario.system, plan.constraints).map((family) => {
    const results = family.copies.map(({ item }) => item);
    const single = family.axes.length === 0;
    const reached = results.map((result) => result.reached);
    return [
      plan.name,
      byStrata(family.name, family.axes),
      askedInWords(scenario, family),
      single ? reached[0] : spread(reached, spoken),
      plan.status === "optimal" && single ? results[0].price : null,
      meaningOf(shown, family),
    ];
  });
}

function rampRows({ scenario, plan }: ShownPlan): Cell[][] {
  const { system } = scenario;
  const unit = say("time.unit", { unit: system.model.timeUnit });
  return (["rise", "fall"] as const).flatMap((side) => {
    const ramps = (plan.ramps ?? []).flatMap((ramp) => (ramp.side === side ? { ...ramp, name: ramp.control } : []));
    return familiesOf<RampResult & { name: string }>(system, ramps).map((family): Cell[] => {
      const all = family.copies.map(({ item }) => item);
      const binding = all.filter((ramp) => ramp.binding);
      const single = family.axes.length === 0;
      const { step, gain } = easingOf(binding, single || binding.some(({ limit }) => limit === 0));
      const change = say("limits.rampEasing", { side, hasStep: Boolean(step), step, unit });
      const worth = sentences(
        !single && say("limits.bindsIn", { which: whichOf(family, (ramp) => ramp.binding) }),
        say("limits.worth", { change, gain: gainInWords(scenario, gain), priced: false }),
      );
      const optimal = plan.status === "optimal";
      return [
        plan.name,
        say("limits.ramp", { side, name: inSentence(controlLabel(scenario, family.name)) }),
        say("limits.rampAsked", {
          amount: spread(
            all.map(({ limit }) => limit),
            spoken,
          ),
          unit,
        }),
        null,
        optimal && single ? all[0].price : null,
        !optimal ? say("limits.met") : binding.length > 0 ? worth : say("limits.slack"),
      ];
    });
  });
}

/** With more scale-up limits than this in a study, only those of the leading plan stand in the main table. */
const MAX_RAMPS = 8;

export function limitsTable({ all, lead }: ShownStudy): Block[] {
  const ramps = all.map(rampRows);
  const isShown = (i: number): boolean => ramps.flat().length <= MAX_RAMPS || all[i] === lead;
  const rows = all.flatMap((shown, i) => [...limitRows(shown), ...(isShown(i) ? ramps[i] : [])]);
  const others = ramps.filter((_, i) => !isShown(i)).flat();
  const columns = titles(
    "column.scenario",
    "column.limit",
    "column.asked",
    "column.reached",
    "column.price",
    "column.meaning",
  );
  const title = say("limits.others");
  const main: Table = {
    kind: "table",
    id: "limits",
    title: say("limits.title"),
    columns,
    rows,
    note: say("limits.note"),
  };
  const folded = withoutEmptyColumns({ ...main, id: "scale-up", title, rows: others });
  return [
    ...(rows.length > 0 ? [{ ...main, brief: [0, 1, 3, 5] }] : []),
    ...(others.length > 0 ? [{ kind: "fold" as const, title, blocks: [folded] }] : []),
  ];
}

/** Each limit in each period and for each member, in long form. */
export function limitDetails({ all }: ShownStudy): Block[] {
  const detailed = all.flatMap(({ scenario, plan }) =>
    familiesOf(scenario.system, plan.constraints)
      .filter(({ axes, copies }) => axes.length > 0 || copies[0].item.periods)
      .map((family) => ({ scenario, plan, family })),
  );
  const strata = [...new Set(detailed.flatMap(({ family }) => family.axes))];
  const rowsWith = (write: (time: number) => Cell): Cell[][] =>
    detailed.flatMap(({ scenario, plan, family }) =>
      family.copies.flatMap(({ item, index, at }) => {
        const { kind, from, to, marks } = scenario.constraints[index];
        const [start, end] = kind === "value" ? [marks[0], marks[0]] : [from, to];
        return (item.periods ?? [{ ...item, start, end, total: item.reached }]).map((period): Cell[] => [
          plan.name,
          family.name,
          ...strata.map((stratum) => own(at, stratum) ?? null),
          write(period.start),
          write(period.end),
          period.limit,
          period.total,
          plan.status === "optimal" ? period.price : null,
        ]);
      }),
    );
  if (detailed.length === 0) return [];
  const columns = [
    ...titles("column.scenario", "column.limit"),
    ...strata.map(capitalised),
    ...titles("column.from", "column.to", "column.asked", "column.reached", "column.price"),
  ];
  const title = say("limits.detail", { stratified: strata.length > 0 });
  const data = { columns, rows: rowsWith((time) => Number(time.toPrecision(8))) };
  return [
    {
      kind: "fold",
      title,
      blocks: [{ kind: "table", id: "limits-in-detail", title, columns, rows: rowsWith(moment), data }],
    },
  ];
}

/** The windows and scale-up limits of the controls that have any. */
export function windowsTable({ all }: ShownStudy): Table[] {
  const found = all.flatMap(({ scenario, plan }) =>
    controlsOf(scenario.system).flatMap(({ name, axes, copies }) => {
      const controls = copies.map(({ index }) => scenario.controls[index]);
      const [{ from, to, after, schedule }] = controls;
      const [rise, fall] = (["rise", "fall"] as const).map((side) => {
        const limits = controls.map((control) => control[side]).filter(Number.isFinite);
        return limits.length > 0 ? spread(limits, spoken) : null;
      });
      if (schedule || !(rise || fall || windowInWords(scenario, { from, to }))) return [];
      const decided = say("range", { low: moment(from), high: moment(to) });
      const later = to === scenario.end ? null : say("windows.then", { after });
      return {
        plan: plan.name,
        cells: [byStrata(capitalised(controlLabel(scenario, name)), axes), decided, later, rise, fall],
      };
    }),
  );
  if (found.length === 0) return [];
  const unit = say("time.unit", { unit: all[0].scenario.system.model.timeUnit });
  const planned = all.filter(({ plan }) => plan.evidence).length;
  const table: Table = {
    kind: "table",
    id: "windows",
    title: say("windows.title"),
    columns: [
      ...titles("windows.control", "windows.decided", "windows.after"),
      ...["rise", "fall"].map((side) => say("windows.most", { side, unit })),
      say("column.scenarios"),
    ],
    rows: [...group(found, ({ cells }) => `${cells}`).values()].map((same) => [
      ...same[0].cells,
      same.length >= planned
        ? say("column.all")
        : listedFew(
            same.map(({ plan }) => plan),
            3,
          ),
    ]),
    note: say("windows.note"),
    brief: [0, 1, 2, 3, 4, 5],
  };
  return [withoutEmptyColumns(table)];
}
