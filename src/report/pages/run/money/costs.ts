// Cost and effect over the whole horizon.

import { own } from "../../../../input/source.js";
import { say, worded } from "../../../../language/messages.js";
import { capitalised, itemLabel, unitsOf, withUnit } from "../../../../study/words.js";
import { type Bars, type Block, type Figure, paragraph, type Table } from "../../../report.js";
import { colourOf } from "../../../style.js";
import { namesAmong } from "../plan/controls.js";
import type { ShownPlan, ShownStudy } from "../shown.js";
import { eliminationBlocks } from "./elimination.js";
import { planeFigure, rankingTable } from "./ranking.js";

const itemsOf = (plans: ShownPlan[]): [item: string, label: string][] =>
  namesAmong(plans, ({ system }) => system.costs.keys()).map(([item, first]) => [
    item,
    capitalised(itemLabel(first, item)),
  ]);

function costFigure(plans: ShownPlan[], currency: string): Figure[] {
  const series = itemsOf(plans).map(([item, name], i) => ({
    name,
    colour: colourOf(i),
    values: plans.map(({ plan }) => own(plan.costs, item) ?? 0),
  }));
  const x = { label: withUnit(say("cost.label"), currency) };
  const bars: Bars = { kind: "bars", x, categories: plans.map(({ label }) => label), series };
  const about = { id: "cost-by-item", title: say("cost.figure"), caption: say("cost.caption") };
  return series.length > 0 ? [{ kind: "figure", ...about, panels: [bars] }] : [];
}

function costTable(all: ShownPlan[], currency: string): Table[] {
  const plans = all.filter(
    ({ scenario, plan }) => scenario.economics?.currency === currency && plan.status !== "failed",
  );
  const items = itemsOf(plans);
  const titles = [...items.map(([, label]) => label), say("column.total")];
  const table: Table = {
    kind: "table",
    id: "costs",
    inMillions: true,
    title: say("cost.table"),
    columns: [say("column.scenario"), ...titles.map((title) => withUnit(title, currency))],
    rows: plans.map(({ plan, label }) => [
      label,
      ...items.map(([item]) => own(plan.costs, item) ?? null),
      plan.totals.cost,
    ]),
  };
  return items.length > 0 ? [table] : [];
}

/** `withVerdict` is for a study that opens with another answer. */
export function costBlocks({ result, all, drawn, ranked }: ShownStudy, withVerdict: boolean): Block[] {
  if (result.comparison.length < 2) return [];
  const units = unitsOf(all[0].scenario);
  const plans = drawn.filter((shown) => ranked.includes(shown));
  const styles = new Map(plans.map(({ plan, style }) => [plan.name, style]));
  return [
    ...(withVerdict ? [paragraph(worded(result.answer), true)] : []),
    planeFigure(result.comparison, styles, units, result.threshold, all[0].plan.totals.cost),
    rankingTable(result.comparison, result.best, units),
    ...eliminationBlocks(result.comparison, all[0].plan.name, units),
    ...costFigure(plans, units.currency),
    ...costTable(all, units.currency),
  ];
}
