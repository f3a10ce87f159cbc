// A cap on each period may end with the decisions, while the last levels are held and go on costing money.
import { isSound, type Plan } from "../../control/plan.js";
import { limitsOf } from "../../control/sweep/limits.js";
import type { Scenario } from "../../scenario/scenario.js";
import { observe } from "../observe.js";
import { figure, moment, spoken } from "../words.js";

/** Up to this multiple of the last cap is ordinary growth. */
const ORDINARY = 1.25;

/** A warning for the cap that a plan goes furthest past once it has ended, if there is one. */
export function overrunWarnings(scenario: Scenario, plan: Plan): string[] {
  const { constraints, controls, system, end } = scenario;
  const isHeld = controls.some(({ schedule, to, after }) => !schedule && to < end && after === "hold");
  const ended = constraints.flatMap(({ kind, marks, to }, i) =>
    kind === "total" && marks.length > 2 && to < end ? i : [],
  );
  if (!isSound(plan) || !isHeld || ended.length === 0) return [];
  const expressions = ended.map((i) => system.constraints[i].expression);
  const quantityOf = (i: number): unknown => system.constraints[i].entry.total;
  const peaks = observe(scenario, plan, expressions).flatMap((curve, k) => {
    const { name, marks, to } = constraints[ended[k]];
    const last = marks[marks.length - 2];
    const [, cap] = limitsOf(constraints[ended[k]], last, (last + to) / 2);
    // A later cap on the same quantity takes over from this one.
    const goesOn = constraints.some(
      (other, i) =>
        other.kind === "total" && other.to > to && other.max < Infinity && quantityOf(i) === quantityOf(ended[k]),
    );
    const [time, rate] = curve.filter(([time]) => time > to).reduce((a, b) => (b[1] > a[1] ? b : a));
    const need = rate * (marks[1] - marks[0]);
    return !goesOn && cap > 0 && need > ORDINARY * cap ? { name, to, time, need, ratio: need / cap } : [];
  });
  return peaks
    .sort((a, b) => b.ratio - a.ratio)
    .slice(0, 1)
    .map(
      ({ name, to, time, need, ratio }) =>
        `"${name}" ends at ${moment(to)}, but the levels that are held go on costing: ${spoken(need, 2)} a period by ${moment(Math.round(time))}, ` +
        `${figure(ratio, 2)} times its last cap. The plan's results count on that. To cap those years too, remove the limit's "to".`,
    );
}
