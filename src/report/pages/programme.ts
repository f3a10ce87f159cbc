import type { ConstraintResult } from "../../control/plan.js";
import { namesIn } from "../../expression/tree.js";
import { SimulationError } from "../../integrate/failure.js";
import type { Scenario } from "../../scenario/scenario.js";
import { observe, periodsOf } from "../../study/observe.js";
import { capitalised, figure, money, spoken, unitsOf, withUnit } from "../../study/words.js";
import { slug } from "../escape.js";
import { dots, key, level, line, timeAxis } from "../marks.js";
import type { Cell, Figure, Mark, Plot, Point, Table } from "../report.js";
import { LIMIT } from "../style.js";
import type { Cast, Member } from "./cast.js";

const MAX_LIMIT_PANELS = 9;
const tables = new WeakMap<object, Table[]>();

/** A plan period by period, undiscounted: what to do, whom it reaches, what it costs and what follows. */
export function programmeTable({ scenario, plan }: Member): Table[] {
  if (plan.status === "failed") return [];
  const known = tables.get(plan.time);
  if (known) return known;
  const { controls, spending, model, scope } = scenario.system;
  const { currency } = unitsOf(scenario);
  const reaching = [...controls.keys()].filter((j) => controls[j].reach);
  const time = (value: number): string => String(Number(value.toPrecision(8)));
  try {
    const periods = periodsOf(scenario, plan);
    const yearly = model.timeUnit === "year" && periods.every(({ start, end }) => end - start === 1);
    const table: Table = {
      kind: "table",
      id: `programme-${slug(plan.name)}`,
      title: `${plan.name}, ${yearly ? "year by year" : "period by period"}`,
      columns: [
        yearly ? "Year" : `Period (${model.timeUnit}s)`,
        ...controls.map(({ label }) => `${capitalised(label)} level`),
        ...reaching.map((j) => `${capitalised(controls[j].label)}: people reached`),
        ...[...spending.keys()].map((item) => withUnit(`Spent on ${item}`, currency)),
        ...(spending.size > 1 ? [withUnit("Total spent", currency)] : []),
        ...[...model.outcomes.keys()].map((name) => scope.declarations.get(name)?.label ?? capitalised(name)),
      ],
      rows: periods.map((period): Cell[] => [
        yearly ? time(period.start) : `${time(period.start)} to ${time(period.end)}`,
        ...period.levels,
        ...reaching.map((j) => period.reached[j]),
        ...period.spending,
        ...(spending.size > 1 ? [period.spending.reduce((a, b) => a + b)] : []),
        ...period.outcomes,
      ]),
      note: "Levels are means over each period. Money is not discounted.",
    };
    tables.set(plan.time, [table]);
    return [table];
  } catch (error) {
    if (error instanceof SimulationError) return [];
    throw error;
  }
}

/** What a limit's shadow price means, in words. */
function priceInWords(
  scenario: Scenario,
  index: number,
  { binding, price, side, limit, met }: ConstraintResult,
): string {
  if (!met) return "Not met.";
  if (!binding) return "It does not bind: a little more room would change nothing.";
  const units = unitsOf(scenario);
  const { objective, economics } = scenario.system.source.data;
  const { kind, entry } = scenario.system.constraints[index];
  const minimises = (name: unknown): boolean =>
    !objective?.terminal && String(objective?.running).trim() === String(name).trim();
  const gain = (amount: number): string => {
    if (minimises(economics?.burden)) return `avert ${spoken(amount)} more ${units.burden}`;
    return minimises("cost") ? `save ${money(amount, units)}` : `lower the objective by ${spoken(amount)}`;
  };
  const isBudget = String(entry[kind]).trim() === "cost" && side === "max";
  const periods = scenario.constraints[index].marks.length - 1;
  // A round amount near 1% of the limit, for which the slope still holds.
  const step = 10 ** Math.floor(Math.log10(Math.abs(limit) || 1) - 1.5);
  const where = kind === "total" && periods > 1 ? " in every period" : "";
  const change = isBudget
    ? `${money(step, units)} more${where}`
    : `${side === "max" ? "Raising" : "Lowering"} the limit by ${spoken(step)}${where}`;
  const each =
    isBudget && minimises(economics?.burden)
      ? `, at ${money((kind === "total" ? periods : 1) / Math.abs(price), units)} each`
      : "";
  return `${change} would ${gain(step * Math.abs(price))}${kind === "always" ? "" : each}.`;
}

export function limitsTable({ all }: Cast): Table[] {
  const rows = all.flatMap(({ scenario, plan }) =>
    plan.constraints.map((result, i): Cell[] => [
      plan.name,
      result.name,
      `${result.side === "max" ? "at most" : "at least"} ${Math.abs(result.limit) >= 1e6 ? spoken(result.limit, 6) : figure(result.limit, 6)}`,
      result.reached,
      plan.status === "optimal" ? result.price : null,
      plan.status === "optimal" ? priceInWords(scenario, i, result) : result.met ? "Met." : "Not met.",
    ]),
  );
  const columns = ["Scenario", "Limit", "Asked", "Reached", "Shadow price", "Meaning"];
  const note =
    "The shadow price is the change in the objective for one more unit of the limit. It holds for small changes.";
  return rows.length > 0
    ? [
        {
          kind: "table",
          id: "limits",
          title: "Budgets, capacity and targets",
          columns,
          rows,
          note,
          brief: [0, 1, 3, 5],
        },
      ]
    : [];
}

/** Each limit with the quantity that it holds, under the plans that state it and under the status quo. */
export function limitsFigure({ drawn, all }: Cast): Figure[] {
  const groups = new Map<string, { member: Member; index: number }[]>();
  for (const member of drawn) {
    for (const [index, { name, kind, entry }] of member.scenario.system.constraints.entries()) {
      const id = JSON.stringify([name, kind, entry[kind], member.scenario.constraints[index].marks]);
      groups.set(id, [...(groups.get(id) ?? []), { member, index }]);
    }
  }
  const shown = new Set<Member>();
  const panels = [...groups.values()].slice(0, MAX_LIMIT_PANELS).map((group): Plot => {
    const { member: first, index: firstIndex } = group[0];
    const { kind, entry, expression, name } = first.scenario.system.constraints[firstIndex];
    const { start, end } = first.scenario;
    const { marks: times } = first.scenario.constraints[firstIndex];
    const [statusQuo] = all;
    const known = new Set([...statusQuo.scenario.system.variables, ...statusQuo.scenario.system.parameters, "@time"]);
    const comparable =
      kind !== "total" &&
      first.plan.averted &&
      drawn.includes(statusQuo) &&
      [...namesIn(expression)].every((used) => known.has(used));
    const members = [...new Set([...(comparable ? [statusQuo] : []), ...group.map(({ member }) => member)])];
    const curves = members.map((member): Mark => {
      shown.add(member);
      const periods = member.plan.constraints[group.find((entry) => entry.member === member)?.index ?? -1]?.periods;
      if (periods)
        return line(
          periods.flatMap(({ start, end, total }): Point[] => [
            [start, total],
            [end, total],
          ]),
          member.style,
        );
      const [curve] = observe(member.scenario, member.plan, [expression]);
      return line(kind === "total" ? cumulative(curve) : curve, member.style);
    });
    const limits = new Set(
      group
        .flatMap(({ member, index }) => [
          member.scenario.constraints[index].min,
          member.scenario.constraints[index].max,
        ])
        .filter(Number.isFinite),
    );
    const guides = [...limits].map((limit) =>
      kind === "value" ? dots([[times[0], limit]], { ...LIMIT, width: 10 }) : level(limit, start, end, LIMIT),
    );
    const quantity = String(entry[kind]).trim();
    const declared = first.scenario.system.scope.declarations.get(quantity);
    const what =
      quantity === "cost" ? withUnit("Spending", unitsOf(first.scenario).currency) : (declared?.label ?? quantity);
    const label = kind !== "total" ? what : `${what}, ${times.length > 2 ? "each period" : "cumulative"}`;
    return {
      kind: "plot",
      title: capitalised(name),
      x: timeAxis(first.scenario),
      y: { label },
      marks: [...curves, ...guides],
    };
  });
  const kinds = [...groups.values()].map(([{ member, index }]) => member.scenario.constraints[index].kind);
  const legend = [
    ...drawn.filter((member) => shown.has(member)).map(({ label, style }) => key(label, style)),
    ...(kinds.some((kind) => kind !== "value") ? [key("Limit", LIMIT)] : []),
    ...(kinds.includes("value") ? [key("Target", LIMIT, "dot")] : []),
  ];
  return panels.length > 0
    ? [
        {
          kind: "figure",
          id: "limits-over-time",
          title: "Plans against their limits",
          caption: "Totals are not discounted.",
          legend,
          panels,
        },
      ]
    : [];
}

function cumulative(rates: Point[]): Point[] {
  let total = 0;
  return rates.map(([time, rate], i) => {
    if (i > 0) total += ((time - rates[i - 1][0]) * (rate + rates[i - 1][1])) / 2;
    return [time, total];
  });
}
