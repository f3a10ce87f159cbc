import { namesIn } from "../../../expression/tree.js";
import { cornersOf } from "../../../integrate/corners.js";
import type { Constraint } from "../../../scenario/controls/constraint.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { courseOfLimit, familiesOf } from "../../../study/accounts/members.js";
import { cumulative, observe } from "../../../study/observe.js";
import { capitalised, unitsOf, withUnit } from "../../../study/words.js";
import { dots, key, line, pairs, scheduleCorners, timeAxis } from "../../marks.js";
import type { Axis, Figure, Plot, Point, Style } from "../../report.js";
import { LIMIT } from "../../style.js";
import { axisBeside } from "./charts.js";
import type { Cast, Member } from "./styled-plans.js";

const MAX_PANELS = 9;
/** Wide and pale, so that it is like no plan's line, and a plan that keeps to it shows inside it. */
const EDGE: Style = { colour: LIMIT.colour, width: 7, opacity: 0.3 };

/** The lower and the upper side of a limit, where it has them, through its window and as they vary. */
export function limitLines(scenario: Scenario, constraint: Constraint): Point[][] {
  const { kind, marks, from, to, limitsAt } = constraint;
  return [constraint.min, constraint.max].flatMap((limit, side) => {
    if (!Number.isFinite(limit)) return [];
    if (kind === "value") return [pairs(marks, [limit])];
    if (!limitsAt) return [pairs([from, to], [limit, limit])];
    const periods = kind === "total" ? marks : undefined;
    const course = courseOfLimit(
      (time, within) => limitsAt(time, within)[side],
      constraint,
      periods,
      cornersOf(scenario),
    );
    return [scheduleCorners(course, from, to)];
  });
}

/** Each limit on the whole population with the quantity that it holds, under the plans that state it and under the status quo. */
export function limitsFigure({ drawn, all: [statusQuo] }: Cast): Figure[] {
  const groups = new Map<string, { member: Member; index: number }[]>();
  for (const member of drawn) {
    const { system, constraints } = member.scenario;
    for (const { axes, copies } of familiesOf(system, system.constraints)) {
      if (axes.length > 0) continue;
      const [{ item, index }] = copies;
      const id = JSON.stringify([item.name, item.kind, item.entry[item.kind], constraints[index].marks]);
      groups.set(id, [...(groups.get(id) ?? []), { member, index }]);
    }
  }
  const shown = new Set<Member>();
  const panels = [...groups.values()].slice(0, MAX_PANELS).map((group): Plot => {
    const [{ member: first, index: firstIndex }] = group;
    const { kind, entry, expression, name } = first.scenario.system.constraints[firstIndex];
    const { marks: times, from, to } = first.scenario.constraints[firstIndex];
    const known = new Set([...statusQuo.scenario.system.variables, ...statusQuo.scenario.system.parameters, "@time"]);
    const comparable =
      kind !== "total" &&
      first.plan.averted &&
      drawn.includes(statusQuo) &&
      [...namesIn(expression)].every((used) => known.has(used));
    const members = [...new Set([...(comparable ? [statusQuo] : []), ...group.map(({ member }) => member)])];
    const curves = members.map((member): Point[] => {
      shown.add(member);
      const index = group.find((stated) => stated.member === member)?.index ?? -1;
      const periods = member.plan.constraints[index]?.periods;
      const steps = periods?.flatMap(({ start, end, total }) => pairs([start, end], [total, total]));
      if (steps) return steps;
      const held = member.scenario.system.constraints[index]?.expression ?? expression;
      const [curve] = observe(member.scenario, member.plan, [held]);
      return kind === "total" ? cumulative(curve, from, to) : curve;
    });
    const limits = group.flatMap(({ member: { scenario }, index }) =>
      limitLines(scenario, scenario.constraints[index]),
    );
    const guides = [...new Map(limits.map((points) => [`${points}`, points])).values()].map((points) =>
      kind === "value" ? dots(points, { ...LIMIT, width: 10 }) : line(points, EDGE),
    );
    const quantity = String(entry[kind]).trim();
    const declared = first.scenario.system.scope.declarations.get(quantity);
    const what = quantity === "cost" ? "Spending" : (declared?.label ?? quantity);
    const label = kind !== "total" ? what : `${what}, ${times.length > 2 ? "each period" : "cumulative"}`;
    const linear = { label: withUnit(label, quantity === "cost" ? unitsOf(first.scenario).currency : undefined) };
    const y: Axis = comparable ? axisBeside(linear.label, curves) : linear;
    const lines = curves.map((points, i) => line(points, members[i].style));
    return {
      kind: "plot",
      title: capitalised(name),
      x: timeAxis(first.scenario),
      // A log axis has no place for a limit at or near zero.
      y: y.log && limits.flat().some(([, limit]) => limit < (y.min ?? 0)) ? linear : y,
      marks: kind === "value" ? [...lines, ...guides] : [...guides, ...lines],
    };
  });
  if (panels.length === 0) return [];
  const kinds = [...groups.values()].map(([{ member, index }]) => member.scenario.constraints[index].kind);
  const legend = [
    ...drawn.filter((member) => shown.has(member)).map(({ label, style }) => key(label, style)),
    ...(kinds.some((kind) => kind !== "value") ? [key("Limit", EDGE)] : []),
    ...(kinds.includes("value") ? [key("Target", LIMIT, "dot")] : []),
  ];
  const margin = [...shown].some(({ plan }) => plan.robust)
    ? " A plan for many draws is shown at the stated values, so its room to spare is its margin for the worse draws."
    : "";
  const [title, caption] = ["Plans against their limits", `Totals are not discounted.${margin}`];
  return [{ kind: "figure", id: "limits-over-time", title, caption, legend, panels }];
}
