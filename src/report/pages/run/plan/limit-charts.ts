import { namesIn } from "../../../../expression/tree.js";
import { breakpointsOf } from "../../../../integrate/breakpoints.js";
import { quoted, say } from "../../../../language/messages.js";
import type { Constraint } from "../../../../scenario/controls/constraint.js";
import { labelOf } from "../../../../scenario/localised.js";
import type { Scenario } from "../../../../scenario/scenario.js";
import { courseOfLimit, familiesOf } from "../../../../study/accounts/members.js";
import { cumulative, observe, observeRounds } from "../../../../study/observe.js";
import { capitalised, unitsOf, withUnit } from "../../../../study/words.js";
import { dots, line, pairs, scheduleCorners, timeAxis } from "../../../marks.js";
import type { Axis, Figure, Plot, Point } from "../../../report.js";
import { LIMIT } from "../../../style.js";
import { axisBeside } from "../health.js";
import { listedFew, type ShownPlan, type ShownStudy } from "../shown.js";
import { withOwners } from "./controls.js";

const MAX_PANELS = 9;
/** Wide and pale, so that it is like no plan's line, and a plan that keeps to it shows inside it. */
const EDGE = { width: 7, opacity: 0.25 };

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
      breakpointsOf(scenario),
    );
    return [scheduleCorners(course, from, to)];
  });
}

/** Each limit on the whole population with the quantity that it holds, under the plans that state it and under the status quo. */
export function limitsFigure({ drawn, all: [statusQuo] }: ShownStudy): Figure[] {
  const groups = new Map<string, { shown: ShownPlan; index: number }[]>();
  for (const shown of drawn) {
    const { system, constraints } = shown.scenario;
    for (const { axes, copies } of familiesOf(system, system.constraints)) {
      if (axes.length > 0) continue;
      const [{ item, index }] = copies;
      const id = JSON.stringify([item.name, item.kind, item.entry[item.kind], constraints[index].marks]);
      groups.set(id, [...(groups.get(id) ?? []), { shown, index }]);
    }
  }
  const panels = [...groups.values()].slice(0, MAX_PANELS).map((group): Plot => {
    const [{ shown: first, index: firstIndex }] = group;
    const { kind, entry, expression, name } = first.scenario.system.constraints[firstIndex];
    const { marks: times, from, to } = first.scenario.constraints[firstIndex];
    const known = new Set([...statusQuo.scenario.system.variables, ...statusQuo.scenario.system.parameters, "@time"]);
    const comparable =
      kind !== "total" &&
      first.plan.averted &&
      drawn.includes(statusQuo) &&
      [...namesIn(expression)].every((used) => known.has(used));
    const plans = [...new Set([...(comparable ? [statusQuo] : []), ...group.map(({ shown }) => shown)])];
    const curves = plans.map((shown): Point[] => {
      const index = group.find((stated) => stated.shown === shown)?.index ?? -1;
      const periods = shown.plan.constraints[index]?.periods;
      const steps = periods?.flatMap(({ start, end, total }) => pairs([start, end], [total, total]));
      if (steps) return steps;
      const held = shown.scenario.system.constraints[index]?.expression ?? expression;
      const [curve] = observe(shown.scenario, shown.plan, [held]);
      return kind === "total"
        ? cumulative(curve, from, to, observeRounds(shown.scenario, shown.plan, [held])[0])
        : curve;
    });
    const limits = group.flatMap(({ shown: owner, index }) =>
      limitLines(owner.scenario, owner.scenario.constraints[index]).map((points) => ({ owner, points })),
    );
    const guides = withOwners(limits).map(({ owners, points }) => {
      const name = say("limits.of", {
        target: kind === "value",
        names: listedFew(
          owners.map(({ label }) => quoted(label)),
          1,
        ),
      });
      const { colour } = owners[0].style;
      return kind === "value"
        ? dots(points, { ...LIMIT, colour, width: 10 }, name)
        : line(points, { ...EDGE, colour }, name);
    });
    const quantity = String(entry[kind]).trim();
    const what = quantity === "cost" ? say("yearly.spending") : (labelOf(first.scenario.system, quantity) ?? quantity);
    const label = kind === "total" ? say("limits.total", { name: what, periodic: times.length > 2 }) : what;
    const linear = { label: withUnit(label, quantity === "cost" ? unitsOf(first.scenario).currency : undefined) };
    const y: Axis = comparable ? axisBeside(linear.label, curves) : linear;
    const lines = curves.map((points, i) => line(points, plans[i].style, plans[i].label));
    return {
      kind: "plot",
      title: capitalised(name),
      x: timeAxis(first.scenario),
      // A log axis has no place for a limit at or near zero.
      y: y.log && limits.flatMap(({ points }) => points).some(([, limit]) => limit < (y.min ?? 0)) ? linear : y,
      marks: [...lines, ...guides],
    };
  });
  if (panels.length === 0) return [];
  const caption = say("limits.caption", { robust: drawn.some(({ plan }) => plan.robust) });
  return [{ kind: "figure", id: "limits-over-time", title: say("limits.figure"), caption, panels }];
}
