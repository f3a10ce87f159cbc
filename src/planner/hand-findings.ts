import { ACCEPT, type Plan } from "../control/plan.js";
import { worded } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { decisionMarks, levelsIn } from "../study/accounts/levels.js";
import { choicesOf } from "../study/choices.js";
import { capitalised, figure, moment, money, percent, spoken, unitsOf } from "../study/words.js";
import type { HandDesign } from "./protocol.js";

const SHOWN = 4;

const during = (starts: number[]): string =>
  starts.length === 0
    ? ""
    : ` in ${starts.slice(0, SHOWN).map(moment).join(", ")}${starts.length > SHOWN ? ", …" : ""}`;

function brokenLimits(plan: Plan): string[] {
  return plan.constraints.flatMap(({ name, met, side, limit, reached, periods = [] }) => {
    if (met) return [];
    const over = periods.filter(
      ({ total, limit }) => (side === "max" ? total - limit : limit - total) > ACCEPT.breach * Math.abs(limit),
    );
    const against = `${side === "max" ? "at most" : "at least"} ${spoken(limit, 4)}`;
    return `Breaks "${name}"${during(over.map(({ start }) => start))}: ${spoken(reached, 4)} against ${against}.`;
  });
}

/** Where a fixed plan changes a level faster than `scenario` allows, starting from the parameter's value. */
function brokenRamps(scenario: Scenario, plan: Plan): string[] {
  return choicesOf(scenario).flatMap(({ label, copies }) =>
    (["rise", "fall"] as const).flatMap((side) => {
      const marks = decisionMarks(scenario, copies[0]);
      const starts = new Set<number>();
      let worst = { excess: 0, change: 0, allowed: 0 };
      for (const copy of copies.filter((copy) => copy[side] < Infinity)) {
        const levels = [copy.idle, ...levelsIn(plan, copy, marks)];
        for (let p = 1; p < levels.length; p++) {
          const change = (side === "rise" ? 1 : -1) * (levels[p] - levels[p - 1]);
          // The means of a level that varies freely stand for the middles of their periods.
          const span = Math.max(copy.every ?? 0, marks[p] - marks[p - 1], (marks[p] - (marks[p - 2] ?? Infinity)) / 2);
          const allowed = copy[side] * span;
          if (change - allowed <= ACCEPT.breach * Math.max(allowed, Math.abs(levels[p]))) continue;
          starts.add(marks[p - 1]);
          if (change - allowed > worst.excess) worst = { excess: change - allowed, change, allowed };
        }
      }
      const when = during([...starts].sort((a, b) => a - b));
      return starts.size > 0
        ? `${capitalised(label)} ${side}s too fast${when}: by ${figure(worst.change, 3)} against at most ${figure(worst.allowed, 3)}.`
        : [];
    }),
  );
}

/** What a schedule by hand costs and does, and how it stands against the limits and the optimum. */
export function handFindings(
  scenario: Scenario,
  plan: Plan,
  optimum: Plan,
  statusQuo: Plan,
): Pick<HandDesign, "findings" | "broken"> {
  if (plan.status === "failed") return { findings: [], broken: [worded(plan.message ?? "")] };
  const units = unitsOf(scenario);
  const broken = [...brokenLimits(plan), ...brokenRamps(scenario, plan)];
  const gap = (plan.objective - optimum.objective) / (optimum.evidence?.scale ?? 1);
  const distance = Math.abs(gap) < 1e-4 ? "As good" : `${percent(Math.abs(gap), 2)} ${gap > 0 ? "worse" : "better"}`;
  const isLimited =
    plan.constraints.length > 0 || scenario.controls.some(({ rise, fall }) => rise !== Infinity || fall !== Infinity);
  const findings = [
    ...(scenario.system.burden
      ? [
          { label: "Cost, discounted", value: money(plan.totals.cost, units) },
          {
            label: `${capitalised(units.burden)} averted`,
            value: spoken(statusQuo.totals.burden - plan.totals.burden),
          },
        ]
      : []),
    { label: "Objective", value: spoken(plan.objective, 5) },
    {
      label: broken.length > 0 && gap < 0 ? "Against the optimum, by breaking limits" : "Against the optimum",
      value: optimum.status === "optimal" ? distance : `None: the plan is ${optimum.status}`,
    },
    ...(isLimited ? [{ label: "Limits", value: broken.length > 0 ? `${broken.length} broken` : "All kept" }] : []),
  ];
  const more = broken.length > SHOWN ? [`And ${broken.length - SHOWN} more.`] : [];
  return { findings, broken: [...broken.slice(0, SHOWN), ...more] };
}
