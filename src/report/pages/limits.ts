import type { ConstraintResult } from "../../control/plan.js";
import { namesIn } from "../../expression/tree.js";
import { YEARS_PER_UNIT } from "../../model/schema.js";
import type { Scenario } from "../../scenario/scenario.js";
import { observe } from "../../study/observe.js";
import { capitalised, figure, money, spoken, unitsOf, withUnit } from "../../study/words.js";
import { dots, key, level, line, timeAxis } from "../marks.js";
import type { Cell, Figure, Mark, Plot, Point, Table } from "../report.js";
import { LIMIT } from "../style.js";
import type { Cast, Member } from "./cast.js";

const MAX_LIMIT_PANELS = 9;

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
  // Both sides of a price per unit of burden must be discounted; one sum for the whole horizon has no date.
  const { marks } = scenario.constraints[index];
  const yearsTo = (time: number): number => (time - scenario.start) * YEARS_PER_UNIT[scenario.system.model.timeUnit];
  const present = marks
    .slice(1)
    .reduce((total, end, p) => total + (1 + (scenario.economics?.discount ?? 0)) ** -yearsTo((marks[p] + end) / 2), 0);
  const sameRate = scenario.values.of(objective?.discount ?? 0, []) === scenario.economics?.discount;
  const priced = isBudget && kind === "total" && minimises(economics?.burden) && (periods === 1 || sameRate);
  const each = priced ? `, at ${money((periods > 1 ? present : 1) / Math.abs(price), units)} each` : "";
  return `${change} would ${gain(step * Math.abs(price))}${each}.`;
}

export function limitsTable({ all }: Cast): Table[] {
  const rows = all.flatMap(({ scenario, plan }) =>
    plan.constraints.map((result, i): Cell[] => [
      plan.name,
      result.name,
      `${result.side === "max" ? "at most" : "at least"} ${figure(result.limit, 6)}`,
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
