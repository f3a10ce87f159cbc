// A cap on each period may end with the decisions, while the last levels are held and go on costing money.

import { isSound, type Plan } from "../../control/plan.js";
import { limitsOf } from "../../control/sweep/limits.js";
import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import type { Scenario } from "../../scenario/scenario.js";
import { observe } from "../observe.js";

/** Up to this multiple of the last cap is ordinary growth. */
const ORDINARY = 1.25;

/** A warning for the cap that a plan goes furthest past once it has ended, if there is one. */
export function overrunWarnings(scenario: Scenario, plan: Plan): Message[] {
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
    .map(({ name, to, time, need, ratio }) =>
      message("study.overrun", { name, end: to, need, time: Math.round(time), ratio }),
    );
}
