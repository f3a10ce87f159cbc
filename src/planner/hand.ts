import type { Plan } from "../control/plan.js";
import { withChanges } from "../scenario/edit.js";
import type { Scenario } from "../scenario/scenario.js";
import { periodsOf, programmeMarks } from "../study/observe.js";
import { capitalised, money, percent, spoken, unitsOf } from "../study/words.js";
import type { HandDesign } from "./protocol.js";

export type HandLevels = Pick<HandDesign, "periods" | "controls">;

/** The levels that the user has set, and the optimum's wherever they have set none. */
export function handLevels(scenario: Scenario, optimum: Plan, typed: Record<string, number[]>): HandLevels {
  const marks = programmeMarks(scenario).slice(0, -1);
  const means = optimum.status === "failed" ? [] : periodsOf(scenario, optimum);
  const controls = scenario.controls.flatMap(({ name, label, min, max, idle, schedule }, j) => {
    const best = marks.map((_, p) => means[p]?.levels[j] ?? idle);
    const own = Object.hasOwn(typed, name) ? typed[name] : [];
    return schedule
      ? []
      : [
          {
            name,
            label: capitalised(label),
            min,
            max,
            optimum: best,
            levels: best.map((level, p) => Math.min(max, Math.max(min, own[p] ?? level))),
          },
        ];
  });
  return { periods: marks.map((mark) => String(Number(mark.toPrecision(7)))), controls };
}

export function handScenario(scenario: Scenario, { controls }: HandLevels): Scenario {
  const time = programmeMarks(scenario).slice(0, -1);
  const fixed = controls.map(({ name, levels }) => [name, { interpolation: "step", time, value: levels, every: null }]);
  return withChanges(scenario, { name: "By hand", description: null, controls: Object.fromEntries(fixed) });
}

/** What a schedule by hand costs and does, and how it stands against the limits and the optimum. */
export function handFindings(
  scenario: Scenario,
  plan: Plan,
  optimum: Plan,
  statusQuo: Plan,
): Pick<HandDesign, "findings" | "broken"> {
  if (plan.status === "failed") return { findings: [], broken: [plan.message ?? ""] };
  const units = unitsOf(scenario);
  const broken = plan.constraints
    .filter(({ met }) => !met)
    .map(({ name, side, limit, reached, periods }) => {
      const over =
        periods?.filter(({ total }) => (side === "max" ? total > limit * 1.001 : total < limit * 0.999)) ?? [];
      const when =
        over.length > 0
          ? ` in ${over
              .slice(0, 4)
              .map(({ start }) => start)
              .join(", ")}${over.length > 4 ? ", …" : ""}`
          : "";
      return `Breaks "${name}"${when}: ${spoken(reached, 4)} against ${side === "max" ? "at most" : "at least"} ${spoken(limit, 4)}.`;
    });
  const gap = (plan.objective - optimum.objective) / (optimum.evidence?.scale ?? 1);
  const distance =
    Math.abs(gap) < 1e-4
      ? "As good"
      : `${percent(Math.abs(gap), 2)} ${gap > 0 ? "worse" : broken.length > 0 ? "better, by breaking a limit" : "better"}`;
  const findings = [
    ...(scenario.system.burden
      ? [
          { label: "Cost, discounted", value: money(plan.totals.cost, units) },
          { label: `${units.burden} averted`, value: spoken(statusQuo.totals.burden - plan.totals.burden) },
        ]
      : []),
    { label: "Objective", value: spoken(plan.objective, 5) },
    {
      label: "Against the optimum",
      value: optimum.status === "optimal" ? distance : `None: the plan is ${optimum.status}`,
    },
    ...(plan.constraints.length > 0
      ? [{ label: "Limits", value: broken.length > 0 ? `${broken.length} broken` : "All kept" }]
      : []),
  ];
  return { findings, broken };
}
