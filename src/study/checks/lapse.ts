// A limit on a `value` holds for one instant, so the best plan may reach a target on the day and then let it go.
import type { Plan } from "../../control/plan.js";
import type { Data } from "../../input/source.js";
import type { Constraint } from "../../scenario/controls/constraint.js";
import type { Scenario } from "../../scenario/scenario.js";
import { choicesOf } from "../choices.js";
import { observe } from "../observe.js";
import { isCheapToSolveAgain, linesOf, solveAmended } from "./amendment.js";

/** The targets that a plan meets and then loses. */
export interface Lapse {
  /** Each is met at `at`, and is furthest past its limit at `worstAt`. */
  targets: { name: string; at: number; limit: number; worst: number; worstAt: number }[];
  /** YAML for the scenario's file, which keeps each of them from its time on. */
  lines: string;
  /** What those lines give; null if that is not known. */
  kept: { status: "optimal"; objective: number } | { status: "infeasible" } | null;
}

/** How far past its limit a target is lost: a share of the limit or, if that is near zero, of the value's range. */
const LOST = { limit: 0.01, range: 1e-3 };

/** Undefined unless an optimal plan loses a target. */
export function lapseOf(scenario: Scenario, plan: Plan): Lapse | undefined {
  const { constraints, system, end } = scenario;
  // An exact value is a point to pass through, not a level to keep.
  const dated = constraints.flatMap(({ kind, marks, min, max }, i) =>
    kind === "value" && marks[0] < end && min < max ? i : [],
  );
  if (plan.status !== "optimal" || dated.length === 0) return undefined;
  const curves = observe(
    scenario,
    plan,
    dated.map((i) => system.constraints[i].expression),
  );
  const lost = dated.flatMap((i, k) =>
    lossOf(constraints[i], curves[k]).map((target) => ({ target, entry: system.constraints[i].path[1] })),
  );
  if (lost.length === 0) return undefined;

  const targets = lost.map(({ target }) => target);
  const cures = curesFor(scenario, new Set(lost.map(({ entry }) => Number(entry))));
  const unknown = { targets, lines: linesOf(cures[0]), kept: null };
  if (!isCheapToSolveAgain(scenario, plan)) return unknown;
  for (const changes of cures) {
    const { status, objective = Number.NaN } = solveAmended(scenario, changes, plan) ?? {};
    if (status === "optimal") return { targets, lines: linesOf(changes), kept: { status, objective } };
    if (status !== "infeasible") return { ...unknown, lines: linesOf(changes) };
  }
  return { ...unknown, kept: { status: "infeasible" } };
}

function lossOf({ name, marks: [at], min, max }: Constraint, curve: [number, number][]): Lapse["targets"] {
  const excess = (value: number): number => Math.max(min - value, value - max);
  const later = curve.filter(([time]) => time > at);
  if (later.length === 0) return [];
  const [worstAt, worst] = later.reduce((a, b) => (excess(b[1]) > excess(a[1]) ? b : a));
  const [limit, outwards] = worst > max ? [max, 1] : [min, -1];
  const values = curve.map(([, value]) => value);
  const range = values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b));
  // What only ever moves one way, as a running total does, is capped until a date: it was never a level to reach.
  const turns = values.some((value, i) => i > 0 && outwards * (value - values[i - 1]) < -1e-9 * range);
  const isLost = turns && excess(worst) > Math.max(LOST.limit * Math.abs(limit), LOST.range * range);
  return isLost ? [{ name, at, limit, worst, worstAt }] : [];
}

/** Changes that keep these entries of `constraints`: first as the controls are, then with those that stop held instead. */
function curesFor(scenario: Scenario, entries: Set<number>): Data[] {
  const constraints = scenario.system.source.data.constraints?.map((entry, i) => {
    const { name, value, at, ...rest } = entry;
    return entries.has(i) ? { ...(name !== undefined && { name }), always: value, from: at, ...rest } : entry;
  });
  const held = choicesOf(scenario)
    .flatMap((choice) => choice.entries)
    .flatMap(([key, entry]) => (entry.after === "reset" ? [[key, { ...entry, after: "hold" }]] : []));
  return [{ constraints }, ...(held.length > 0 ? [{ controls: Object.fromEntries(held), constraints }] : [])];
}
