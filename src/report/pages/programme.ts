import type { Plan } from "../../control/plan.js";
import { SimulationError } from "../../integrate/failure.js";
import { type Period, periodsOf } from "../../study/observe.js";
import { capitalised, unitsOf, withUnit } from "../../study/words.js";
import { band, key, level, timeAxis } from "../marks.js";
import type { Cell, Figure, Table } from "../report.js";
import { colourOf, LIMIT } from "../style.js";
import type { Member } from "./cast.js";

/** By a plan's own array of times, which its copies share: the live page shows most plans again unchanged. */
const known = new WeakMap<Plan["time"], Period[]>();

function periodsFor({ scenario, plan }: Member): Period[] {
  try {
    if (!known.has(plan.time) && plan.status !== "failed") known.set(plan.time, periodsOf(scenario, plan));
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
  }
  return known.get(plan.time) ?? [];
}

const isYearly = ({ scenario }: Member, periods: Period[]): boolean =>
  scenario.system.model.timeUnit === "year" && periods.every(({ start, end }) => end - start === 1);

/** A plan period by period, undiscounted: what to do, whom it reaches, what it costs and what follows. */
export function programmeTable(member: Member): Table[] {
  const periods = periodsFor(member);
  if (periods.length === 0) return [];
  const { controls, spending, model, scope } = member.scenario.system;
  const { currency } = unitsOf(member.scenario);
  const reaching = [...controls.keys()].filter((j) => controls[j].reach);
  const time = (value: number): string => String(Number(value.toPrecision(8)));
  const yearly = isYearly(member, periods);
  const columns = [
    yearly ? "Year" : `Period (${model.timeUnit}s)`,
    ...controls.map(({ label }) => `${capitalised(label)} level`),
    ...reaching.map((j) => `Reached by ${controls[j].label}`),
    ...[...spending.keys()].map((item) => withUnit(`Spent on ${item}`, currency)),
    ...(spending.size > 1 ? [withUnit("Total spent", currency)] : []),
    ...[...model.outcomes.keys()].map((name) => scope.declarations.get(name)?.label ?? capitalised(name)),
  ];
  const rows = periods.map((period): Cell[] => [
    yearly ? time(period.start) : `${time(period.start)} to ${time(period.end)}`,
    ...period.levels,
    ...reaching.map((j) => period.reached[j]),
    ...period.spending,
    ...(spending.size > 1 ? [period.spending.reduce((a, b) => a + b)] : []),
    ...period.outcomes,
  ]);
  const title = `${member.plan.name}, ${yearly ? "year by year" : "period by period"}`;
  const note =
    "The mean level of each control, the people it reaches, the money spent (not discounted) and the outcomes.";
  return [{ kind: "table", id: `programme-${member.id}`, title, columns, rows, note, inMillions: true }];
}

/** Spending by item in each period, under the budget if one applies to the same periods. */
export function spendingFigure(member: Member): Figure[] {
  const { scenario } = member;
  const periods = periodsFor(member);
  const items = [...scenario.system.spending.keys()];
  if (periods.length === 0 || items.length === 0) return [];
  const times = periods.flatMap(({ start, end }) => [start, end]);
  const stacked = (count: number): number[] =>
    times.map((_, i) => periods[i >> 1].spending.slice(0, count).reduce((a, b) => a + b, 0));
  const layers = items.map((_, i) => band(times, stacked(i), stacked(i + 1), { colour: colourOf(i), opacity: 1 }));
  const budgets = scenario.constraints
    .filter(
      ({ marks, max }, i) =>
        String(scenario.system.constraints[i].entry.total).trim() === "cost" &&
        marks.length === periods.length + 1 &&
        max < Infinity,
    )
    .map(({ max }) => level(max, scenario.start, scenario.end, { ...LIMIT, width: 2.5 }));
  const label = withUnit(`Spent in each ${isYearly(member, periods) ? "year" : "period"}`, unitsOf(scenario).currency);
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
      panels: [
        { kind: "plot", title: member.label, x: timeAxis(scenario), y: { label }, marks: [...layers, ...budgets] },
      ],
    },
  ];
}
