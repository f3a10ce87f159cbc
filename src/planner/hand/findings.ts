import { ACCEPT, type Plan } from "../../control/plan.js";
import { type Message, message, say, someOf, type Text, worded } from "../../language/messages.js";
import { moment, spoken } from "../../language/numbers.js";
import type { Scenario } from "../../scenario/scenario.js";
import { decisionMarks, levelsIn } from "../../study/accounts/levels.js";
import { choicesOf } from "../../study/choices.js";
import { capitalised, money, unitsOf } from "../../study/words.js";
import { choiceLabel } from "../labels.js";
import type { Solved } from "../plans.js";
import type { HandDesign } from "../protocol.js";

/** Limits by member can be hundreds. */
const MAX_SHOWN = 6;

const periodsNamed = (starts: number[]): { count: number; periods: Text[] } => ({
  count: starts.length,
  periods: someOf(starts.map(moment)),
});

function brokenLimits(plan: Plan): Message[] {
  return plan.constraints.flatMap(({ name, met, side, limit, reached, periods = [] }) => {
    if (met) return [];
    const over = periods.filter(
      ({ total, limit }) => (side === "max" ? total - limit : limit - total) > ACCEPT.breach * Math.abs(limit),
    );
    const when = periodsNamed(over.map(({ start }) => start));
    return message("planner.broken.limit", { name, side, limit, reached, ...when });
  });
}

/** Where a fixed plan changes a level faster than `scenario` allows, starting from the parameter's value. */
function brokenRamps(scenario: Scenario, plan: Plan): Message[] {
  return choicesOf(scenario).flatMap((choice) =>
    (["rise", "fall"] as const).flatMap((side) => {
      const marks = decisionMarks(scenario, choice.copies[0]);
      const starts = new Set<number>();
      let worst = { change: 0, allowed: 0 };
      for (const copy of choice.copies.filter((copy) => copy[side] < Infinity)) {
        const levels = [copy.idle, ...levelsIn(plan, copy, marks)];
        for (let p = 1; p < levels.length; p++) {
          const change = (side === "rise" ? 1 : -1) * (levels[p] - levels[p - 1]);
          // The means of a level that varies freely stand for the middles of their periods.
          const span = Math.max(copy.every ?? 0, marks[p] - marks[p - 1], (marks[p] - (marks[p - 2] ?? Infinity)) / 2);
          const allowed = copy[side] * span;
          const size = Math.max(allowed, Math.abs(levels[p]), ACCEPT.breach * (copy.max - copy.min));
          if (change - allowed <= ACCEPT.breach * size) continue;
          starts.add(marks[p - 1]);
          if (change - allowed > worst.change - worst.allowed) worst = { change, allowed };
        }
      }
      if (starts.size === 0) return [];
      const when = periodsNamed([...starts].sort((a, b) => a - b));
      return message("planner.broken.ramp", { name: choiceLabel(scenario, choice), side, ...worst, ...when });
    }),
  );
}

/** A fixed schedule has no `rise` or `fall` of its own. One that breaks those of `scenario` cannot be carried out. */
export function heldToRamps<P extends Plan>(scenario: Scenario, plan: P): P {
  const [first, ...others] = plan.status === "failed" ? [] : brokenRamps(scenario, plan);
  if (!first) return plan;
  return plan.message
    ? { ...plan, warnings: [...plan.warnings, first, ...others] }
    : { ...plan, status: "infeasible", message: first, warnings: [...plan.warnings, ...others] };
}

/**
 * Most of an objective is burden that no plan averts, so a schedule is measured by the share of the optimum's gain
 * that it gives up. A plan that pays to meet a target gains nothing on the status quo, and has only its objective.
 */
function distance(plan: Plan, optimum: Plan, statusQuo: Solved): string {
  if (optimum.status !== "optimal")
    return say("planner.hand.noOptimum", { status: say("status", { status: optimum.status }) });
  const scale = optimum.evidence?.scale ?? 1;
  const gain = statusQuo.scenario.system.source.data.objective ? statusQuo.plan.objective - optimum.objective : 0;
  const hasGain = gain > ACCEPT.residual * scale;
  const gap = (plan.objective - optimum.objective) / (hasGain ? gain : Math.abs(optimum.objective) || scale);
  if (Math.abs(gap) < ACCEPT.breach) return say("planner.hand.asGood");
  return say(hasGain ? "planner.hand.ofGain" : "planner.hand.ofObjective", { share: Math.abs(gap), isWorse: gap > 0 });
}

/** What a schedule by hand costs and does, and how it stands against the limits and the optimum. */
export function handFindings(plan: Plan, optimum: Solved, statusQuo: Solved): Omit<HandDesign, "controls"> {
  if (plan.status === "failed") return { findings: [], broken: [worded(plan.message ?? "")] };
  const { scenario } = optimum;
  const units = unitsOf(scenario);
  const found = [...brokenLimits(plan), ...brokenRamps(scenario, plan)];
  // Over the draws, a limit can be missed that the stated values keep.
  const broken: Text[] = found.length === 0 && plan.message ? [plan.message] : found;
  const isLimited =
    plan.constraints.length > 0 || scenario.controls.some(({ rise, fall }) => Math.min(rise, fall) < Infinity);
  const averted = statusQuo.plan.totals.burden - plan.totals.burden;
  const findings = [
    isLimited && { label: say("planner.hand.limits"), value: say("planner.hand.kept", { count: broken.length }) },
    {
      label: say("planner.hand.against", { breaks: broken.length > 0 && plan.objective < optimum.plan.objective }),
      value: distance(plan, optimum.plan, statusQuo),
    },
    ...(scenario.system.burden
      ? [
          { label: say("planner.hand.cost"), value: money(plan.totals.cost, units) },
          { label: say("planner.averted", { what: capitalised(units.burden) }), value: spoken(averted) },
        ]
      : [{ label: say("planner.hand.objective"), value: spoken(plan.objective, 5) }]),
  ];
  const more = broken.length > MAX_SHOWN ? [say("planner.broken.more", { count: broken.length - MAX_SHOWN })] : [];
  return {
    findings: findings.filter((finding) => finding !== false),
    broken: [...broken.slice(0, MAX_SHOWN).map(worded), ...more],
  };
}
