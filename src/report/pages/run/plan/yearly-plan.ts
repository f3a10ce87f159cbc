// A plan period by period.

import { say } from "../../../../language/messages.js";
import { moment } from "../../../../language/numbers.js";
import type { Scenario } from "../../../../scenario/scenario.js";
import { type Account, ledgerOf, type Period, spent } from "../../../../study/accounts/ledger.js";
import { controlsOf, familiesOf } from "../../../../study/accounts/members.js";
import { capitalised, inSentence, itemLabel, outcomeLabel, unitsOf, withUnit } from "../../../../study/words.js";
import { band, line, timeAxis } from "../../../marks.js";
import { type Block, type Cell, type Figure, type Plot, paragraph, type Table } from "../../../report.js";
import { colourOf, LIMIT } from "../../../style.js";
import type { ShownPlan } from "../shown.js";
import { controlLabel, isProgramme, roundsIn } from "./controls.js";
import { limitLines } from "./limit-charts.js";

const isYearly = ({ system }: Scenario, periods: Period[]): boolean =>
  system.model.timeUnit === "year" && periods.every(({ start, end }) => end - start === 1);

/** An account period by period, undiscounted: what to do, whom it reaches, what it costs and what follows. */
export function accountTable(scenario: Scenario, { periods }: Account, id: string, name: string): Table {
  const { spending, model } = scenario.system;
  const { currency } = unitsOf(scenario);
  const yearly = isYearly(scenario, periods);
  type Column = [title: string, cell: (period: Period) => Cell];
  const controls = controlsOf(scenario.system).map(({ name }, j) => ({
    j,
    name,
    label: inSentence(controlLabel(scenario, name)),
  }));
  const actsIn = (name: string, { start, end }: Period): boolean =>
    roundsIn(scenario, name)?.some((time) => time >= start && time < end) ?? true;
  const amounts: Column[] = [
    // A programme's level is its spending, which has a column already.
    ...controls
      .filter(({ name }) => !isProgramme(scenario, name))
      .map(
        ({ j, name, label }): Column => [
          capitalised(say("yearly.level", { name: label })),
          (period) => (actsIn(name, period) ? period.levels[j] : null),
        ],
      ),
    ...controls
      .filter(({ j }) => periods[0].reached[j] !== null)
      .map(({ j, label }): Column => [say("brief.reached", { name: label }), ({ reached }) => reached[j]]),
    ...[...spending.keys()].map(
      (item, i): Column => [
        withUnit(say("yearly.spentOn", { item: inSentence(itemLabel(scenario, item)) }), currency),
        (period) => period.spending[i],
      ],
    ),
    ...(spending.size > 1 ? [[withUnit(say("yearly.total"), currency), spent] as Column] : []),
    ...[...model.outcomes.keys()].map(
      (outcome, i): Column => [outcomeLabel(scenario, outcome), ({ outcomes }) => outcomes[i]],
    ),
  ];
  const when = ({ start, end }: Period): string =>
    yearly ? moment(start) : say("range", { low: moment(start), high: moment(end) });
  return {
    kind: "table",
    id,
    title: say("yearly.title", { name, yearly }),
    columns: [
      yearly ? say("time.year") : say("yearly.period", { units: say("time.units", { unit: model.timeUnit }) }),
      ...amounts.map(([title]) => title),
    ],
    rows: periods.map((period) => [when(period), ...amounts.map(([, cell]) => cell(period))]),
    note: say("yearly.note"),
    inMillions: true,
  };
}

export function periodTable({ scenario, plan, id }: ShownPlan): Block {
  const ledger = ledgerOf(scenario, plan);
  return "failure" in ledger
    ? paragraph(say("yearly.failed", { name: plan.name, why: ledger.failure }))
    : accountTable(scenario, ledger.whole, `programme-${id}`, plan.name);
}

/** Spending by item in each period, under any budget that has the same periods. */
export function spendingFigure({ scenario, plan, label: title }: ShownPlan): Figure[] {
  const { system, constraints } = scenario;
  const ledger = ledgerOf(scenario, plan);
  const items = [...system.spending.keys()];
  if ("failure" in ledger || items.length === 0) return [];
  const { periods } = ledger.whole;
  const times = periods.flatMap(({ start, end }) => [start, end]);
  const stacked = (count: number): number[] =>
    times.map((_, i) => periods[i >> 1].spending.slice(0, count).reduce((a, b) => a + b, 0));
  const layers = items.map((item, i) =>
    band(
      times,
      stacked(i),
      stacked(i + 1),
      { colour: colourOf(i), opacity: 1 },
      capitalised(itemLabel(scenario, item)),
    ),
  );
  const isPeriod = (from: number, to: number): boolean =>
    periods.some(({ start, end }) => Math.abs(start - from) + Math.abs(end - to) < 1e-6 * (to - from));
  const budgets = familiesOf(system, system.constraints).flatMap(({ axes, copies: [{ item, index }] }) => {
    const budget = constraints[index];
    const applies = axes.length === 0 && String(item.entry.total).trim() === "cost" && budget.max < Infinity;
    return applies && budget.marks.slice(1).every((mark, p) => isPeriod(budget.marks[p], mark))
      ? limitLines(scenario, { ...budget, min: -Infinity }).map((points) =>
          line(points, { ...LIMIT, width: 2.5 }, say("yearly.budget")),
        )
      : [];
  });
  const label = withUnit(say("yearly.spentIn", { yearly: isYearly(scenario, periods) }), unitsOf(scenario).currency);
  const plot: Plot = { kind: "plot", title, x: timeAxis(scenario), y: { label }, marks: [...layers, ...budgets] };
  return [
    {
      kind: "figure",
      id: "spending",
      title: say("yearly.spending"),
      caption: say("yearly.spendingCaption"),
      panels: [plot],
    },
  ];
}
