import type { ConstraintResult, Plan, Status } from "../control/plan.js";
import { replay } from "../control/replay.js";
import { solve } from "../control/solve.js";
import { thatMove } from "../estimate/quantities.js";
import { combinationsOf } from "../estimate/takeoff.js";
import { InputError } from "../input/error.js";
import { groupBy } from "../input/group.js";
import type { Text } from "../language/messages.js";
import { worded } from "../language/messages.js";
import { FORMAT_VERSION } from "../model/schema.js";
import { levelAt, type Schedule } from "../scenario/controls/schedule.js";
import { documentOf, scenarioOf } from "../scenario/files/document.js";
import { applySettings, settingPath } from "../scenario/files/edit.js";
import type { Scenario } from "../scenario/scenario.js";
import { mean } from "../statistics/summary.js";
import { overrunWarnings } from "../study/checks/overrun.js";
import { backgroundNote, statusQuoOf } from "../study/status-quo.js";
import { figure, listed } from "../study/words.js";
import { drawnSettings } from "./cautions.js";
import { Draws } from "./draws.js";
import type { Job } from "./job.js";
import { jointOf } from "./joint.js";
import { isRobust, planFor } from "./robust.js";

export interface ScanJob extends Job {
  kind: "scan";
  /** The settings of each point, in runs that share all but the first parameter. */
  runs: [string, number][][][];
}

export interface ScanPoint {
  values: Record<string, number>;
  status: Status;
  message?: Text;
  warnings: Text[];
  objective: number;
  /** Discounted, and null without `economics`. `effect` is the burden averted against the status quo at the same values. */
  cost: number | null;
  effect: number | null;
  /** Against the same status quo; null without a threshold. */
  netBenefit: number | null;
  totals: Record<string, number>;
  costs: Record<string, number>;
  /** Each control's mean over the horizon: by copy and, under its plain name, over its copies. */
  meanLevels: Record<string, number>;
  controls: Plan["controls"];
  constraints: ConstraintResult[];
}

export interface ScanResult {
  format: typeof FORMAT_VERSION;
  name: string;
  parameters: string[];
  points: ScanPoint[];
  warnings: Text[];
}

/** Each point of a run starts from the plan of the one before. */
const RUN_LENGTH = 4;

/** @internal */
export function scanJob(scenario: Scenario, vary: Record<string, number[]>): ScanJob {
  const lists = Object.entries(vary);
  if (lists.length < 1 || lists.length > 2 || lists.some(([, values]) => values.length === 0)) {
    throw new InputError("a scan needs one or two parameters to vary, such as --vary budget=1e8:5e8:9.");
  }
  const points = combinationsOf(Object.fromEntries(lists.toReversed())).map((point) => point.toReversed());
  // A bad name or value is refused here, at its place in the user's files, before any work is shared out.
  for (const [name, values] of lists)
    for (const value of [Math.min(...values), Math.max(...values)]) applySettings([scenario], { [name]: value });
  const along = lists[0][1].length;
  const runs = points.flatMap((_, i) =>
    (i % along) % RUN_LENGTH === 0 ? [points.slice(i, i + Math.min(RUN_LENGTH, along - (i % along)))] : [],
  );
  return { kind: "scan", documents: [documentOf(scenario)], parts: runs.length, runs };
}

/** @internal */
export class ScanRunner {
  private readonly scenario: Scenario;

  constructor(private readonly job: ScanJob) {
    this.scenario = scenarioOf(job.documents[0]);
  }

  part(index: number): ScanPoint[] {
    let last: Plan["controls"] | undefined;
    return this.job.runs[index].map((point): ScanPoint => {
      const values = Object.fromEntries(point);
      const [scenario] = applySettings([this.scenario], values);
      const plan = replay(scenario, planFor(scenario, last));
      const { status, message, objective, totals, costs, controls, constraints } = plan;
      if (status === "optimal") last = controls;
      const priced = scenario.system.burden !== undefined && status !== "failed";
      const base = priced ? solve(statusQuoOf(scenario)).totals : undefined;
      const effect = base ? base.burden - totals.burden : null;
      const threshold = scenario.economics?.threshold;
      const netBenefit =
        base && threshold !== undefined ? threshold * (base.burden - totals.burden) - (totals.cost - base.cost) : null;
      const means = Object.entries(controls).map(([name, schedule]) => [name, meanLevel(schedule, scenario)] as const);
      const wholes = [...groupBy(means, ([name]) => scenario.system.strata.originOf(name).name)];
      const meanLevels = Object.fromEntries([
        ...wholes.map(([whole, copies]) => [whole, mean(copies.map(([, level]) => level))]),
        ...means,
      ]);
      return {
        values,
        status,
        message,
        warnings: [...plan.warnings, ...overrunWarnings(scenario, plan)],
        objective,
        cost: priced ? totals.cost : null,
        effect,
        netBenefit,
        totals,
        costs,
        meanLevels,
        controls,
        constraints,
      };
    });
  }
}

/** Neighbouring points tend to have the same warnings, so the first that has any speaks for them. */
function pointNotes(points: ScanPoint[]): string[] {
  const warned = points.filter(({ warnings }) => warnings.length > 0);
  if (warned.length === 0) return [];
  const where = Object.entries(warned[0].values).map(([name, value]) => `${name} = ${figure(value)}`);
  const others = warned.length > 1 ? ` (of ${warned.length} points with warnings)` : "";
  return warned[0].warnings.map((warning) => `At ${listed(where)}${others}: ${worded(warning)}`);
}

function meanLevel(schedule: Schedule, { start, end }: Scenario): number {
  const times = [start, ...schedule.time.filter((time) => time > start && time < end), end];
  return (
    times.slice(1).reduce((total, to, i) => total + (to - times[i]) * levelAt(schedule, (times[i] + to) / 2), 0) /
    (end - start)
  );
}

/** @internal */
export function scanResult(scenario: Scenario, vary: Record<string, number[]>, parts: ScanPoint[][]): ScanResult {
  const points = parts.flat();
  const parameters = Object.keys(vary);
  const warnings = [
    ...scenario.system.source.notes,
    ...(scenario.system.burden ? backgroundNote(scenario) : []),
    ...(isRobust(scenario) ? drawnSettings(new Draws([scenario], 2, 1, jointOf([scenario])), parameters) : []),
    ...parameters.flatMap((name) => cautionFor(scenario, name, vary[name]) ?? idleNote(name, points)),
    ...pointNotes(points),
  ];
  return { format: FORMAT_VERSION, name: scenario.name, parameters, points, warnings };
}

/** Where setting a parameter does something else than its name suggests. */
function cautionFor(scenario: Scenario, setting: string, values: number[]): string | undefined {
  const [section, key] = settingPath(scenario, setting) ?? [];
  if (section !== "parameters") return undefined;
  const { scope, seriesForms, strata } = scenario.system;
  const copies = strata.copiesOf(String(key));
  const [{ name }] = copies;
  if (seriesForms.has(name))
    return `"${setting}" is a time series, and each point replaces it by a constant. To keep its shape, multiply its values by a new parameter and vary that.`;
  const planned = ({ controls }: Scenario): unknown =>
    controls.map(({ min, max, schedule }) => [min, max, schedule?.value.at(-1)]);
  const isControl = scope.controlled.has(name);
  if (!isControl && new Set(copies.map((copy) => scenario.values.parameter(copy.name))).size > 1)
    return `"${setting}" differs by member, and each point gives them all one value. To keep their differences, multiply it by a new parameter and vary that.`;
  if (!isControl || values.some((value) => thatMove(scenario, [[String(key), value]], planned).length > 0))
    return undefined;
  const isFixed = scenario.controls.some((control) => control.name === name && control.schedule);
  const cure = isFixed
    ? "write its level as a new parameter, and vary that"
    : `vary controls.${setting}.min or controls.${setting}.max`;
  return `"${setting}" is a control, so varying it changes only its level where it is not controlled, as in the status quo. To vary the plan, ${cure}.`;
}

function idleNote(name: string, points: ScanPoint[]): string[] {
  const outcomes = new Map<string, string>();
  const isIdle = points.every(({ values, status, objective, cost, effect, netBenefit, totals }) => {
    const others = JSON.stringify({ ...values, [name]: 0 });
    const outcome = JSON.stringify([status, objective, cost, effect, netBenefit, totals]);
    return (outcomes.get(others) ?? outcomes.set(others, outcome).get(others)) === outcome;
  });
  return isIdle && outcomes.size < points.length ? [`Varying "${name}" over these values changes no result.`] : [];
}
