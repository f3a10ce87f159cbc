import type { Scenario } from "../../../scenario/scenario.js";
import { type Account, ledgerOf, type Period, spent } from "../../../study/accounts/ledger.js";
import { controlsOf, familiesOf } from "../../../study/accounts/members.js";
import { capitalised, moment, unitsOf, withUnit } from "../../../study/words.js";
import { band, key, line, timeAxis } from "../../marks.js";
import { type Block, type Cell, type Figure, paragraph, type Table } from "../../report.js";
import { colourOf, LIMIT } from "../../style.js";
import { limitLines } from "./limit-charts.js";
import type { Member } from "./styled-plans.js";

const isYearly = ({ system }: Scenario, periods: Period[]): boolean =>
  system.model.timeUnit === "year" && periods.every(({ start, end }) => end - start === 1);

export const outcomeLabel = ({ system }: Scenario, name: string): string =>
  system.scope.declarations.get(name)?.label ?? capitalised(name);

/** An account period by period, undiscounted: what to do, whom it reaches, what it costs and what follows. */
export function accountTable(scenario: Scenario, { periods }: Account, id: string, subject: string): Table {
  const { system } = scenario;
  const { spending, model } = system;
  const labels = controlsOf(system).map(({ label }) => label);
  const { currency } = unitsOf(scenario);
  const reaching = [...labels.keys()].filter((j) => periods[0].reached[j] !== null);
  const yearly = isYearly(scenario, periods);
  const columns = [
    yearly ? "Year" : `Period (${model.timeUnit}s)`,
    ...labels.map((label) => `${capitalised(label)} level`),
    ...reaching.map((j) => `Reached by ${labels[j]}`),
    ...[...spending.keys()].map((item) => withUnit(`Spent on ${item}`, currency)),
    ...(spending.size > 1 ? [withUnit("Total spent", currency)] : []),
    ...[...model.outcomes.keys()].map((name) => outcomeLabel(scenario, name)),
  ];
  const rows = periods.map((period): Cell[] => [
    yearly ? moment(period.start) : `${moment(period.start)} to ${moment(period.end)}`,
    ...period.levels,
    ...reaching.map((j) => period.reached[j]),
    ...period.spending,
    ...(spending.size > 1 ? [spent(period)] : []),
    ...period.outcomes,
  ]);
  const title = `${subject}, ${yearly ? "year by year" : "period by period"}`;
  const note =
    "The mean level of each control, the people it reaches, the money spent (not discounted) and the outcomes.";
  return { kind: "table", id, title, columns, rows, note, inMillions: true };
}

export function programmeTable({ scenario, plan, id }: Member): Block {
  const ledger = ledgerOf(scenario, plan);
  return "failure" in ledger
    ? paragraph(`"${plan.name}" cannot be given period by period. ${ledger.failure}`)
    : accountTable(scenario, ledger.whole, `programme-${id}`, plan.name);
}

/** Spending by item in each period, under any budget that has the same periods. */
export function spendingFigure({ scenario, plan, label: title }: Member): Figure[] {
  const { system, constraints } = scenario;
  const ledger = ledgerOf(scenario, plan);
  const items = [...system.spending.keys()];
  if ("failure" in ledger || items.length === 0) return [];
  const { periods } = ledger.whole;
  const times = periods.flatMap(({ start, end }) => [start, end]);
  const stacked = (count: number): number[] =>
    times.map((_, i) => periods[i >> 1].spending.slice(0, count).reduce((a, b) => a + b, 0));
  const layers = items.map((_, i) => band(times, stacked(i), stacked(i + 1), { colour: colourOf(i), opacity: 1 }));
  const isPeriod = (from: number, to: number): boolean =>
    periods.some(({ start, end }) => Math.abs(start - from) + Math.abs(end - to) < 1e-6 * (to - from));
  const budgets = familiesOf(system, system.constraints).flatMap(({ axes, copies: [{ item, index }] }) => {
    const budget = constraints[index];
    const applies = axes.length === 0 && String(item.entry.total).trim() === "cost" && budget.max < Infinity;
    return applies && budget.marks.slice(1).every((mark, p) => isPeriod(budget.marks[p], mark))
      ? limitLines(scenario, { ...budget, min: -Infinity }).map((points) => line(points, { ...LIMIT, width: 2.5 }))
      : [];
  });
  const label = withUnit(
    `Spent in each ${isYearly(scenario, periods) ? "year" : "period"}`,
    unitsOf(scenario).currency,
  );
  return [
    {
      kind: "figure",
      id: "spending",
      title: "Spending",
      caption: "By item, not discounted.",
      legend: [
        ...items.map((item, i) => key(capitalised(item), { colour: colourOf(i) }, "area")),
        ...(budgets.length > 0 ? [key("Budget", LIMIT)] : []),
      ],
      panels: [{ kind: "plot", title, x: timeAxis(scenario), y: { label }, marks: [...layers, ...budgets] }],
    },
  ];
}
