import type { ConstraintResult, Plan, Status } from "../control/plan.js";
import { isSound } from "../control/plan.js";
import { replay } from "../control/replay.js";
import { solve } from "../control/solve.js";
import { thatMove } from "../estimate/quantities.js";
import { combinationsOf } from "../estimate/takeoff.js";
import { InputError } from "../input/error.js";
import { groupBy } from "../input/group.js";
import type { Message, Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import { FORMAT_VERSION } from "../model/schema.js";
import { levelAt, type Schedule } from "../scenario/controls/schedule.js";
import { documentOf, scenarioOf } from "../scenario/files/document.js";
import { applySettings, settingPath } from "../scenario/files/edit.js";
import type { Scenario } from "../scenario/scenario.js";
import { mean } from "../statistics/summary.js";
import { decisionSpan } from "../study/accounts/ledger.js";
import { controlsOf, levelsOf, stateTotals } from "../study/accounts/members.js";
import { overrunWarnings } from "../study/checks/overrun.js";
import { settingsAmong } from "../study/checks/settings.js";
import { backgroundNote, statusQuoOf } from "../study/status-quo.js";
import { Draws } from "./draws/draws.js";
import { jointOf } from "./draws/joint.js";
import { drawnSettings } from "./draws/warnings.js";
import type { Job } from "./job.js";
import { isRobust, planFor } from "./robust.js";

export interface ScanJob extends Job {
  kind: "scan";
  /** The settings of each point, in runs that share all but the first parameter. */
  runs: [string, number][][][];
  /** The points whose profiles over time are kept, each as its values in JSON. */
  profiled: string[];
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
  /** The same over the time in which levels are chosen, which a budget covers and `run` reports on. */
  decided: { from: number; to: number; meanLevels: Record<string, number> };
  controls: Plan["controls"];
  constraints: ConstraintResult[];
}

/** @internal One point's plan over time, for the whole population: for drawing several on top of one another. */
export interface Profile {
  values: Record<string, number>;
  time: number[];
  /** Each state added up over its members, and each control averaged over them. */
  states: [name: string, values: number[]][];
  controls: [name: string, schedule: Schedule][];
}

/** @internal */
export type SolvedPoint = ScanPoint & { profile?: Profile };

export interface ScanResult {
  format: typeof FORMAT_VERSION;
  name: string;
  parameters: string[];
  points: ScanPoint[];
  warnings: Text[];
}

/** Each point of a run starts from the plan of the one before, as well as from the usual starting plans. */
const RUN_LENGTH = 4;
/** More curves than these cannot be told apart in one panel. */
const MAX_PROFILES = 6;

/** Up to `count` of the items, evenly spaced, with the first and the last. */
export const evenlySpaced = <T>(items: T[], count: number): T[] =>
  items.length <= count
    ? items
    : Array.from({ length: count }, (_, i) => items[Math.round((i * (items.length - 1)) / (count - 1))]);

/** @internal */
export function scanJob(scenario: Scenario, vary: Record<string, number[]>): ScanJob {
  const lists = Object.entries(vary);
  if (lists.length < 1 || lists.length > 2 || lists.some(([, values]) => values.length === 0)) {
    throw new InputError("a scan needs one or two parameters to vary, such as --vary budget=1e8:5e8:9.");
  }
  const [[first], [second] = []] = lists;
  if (second && settingsAmong(scenario, [first], [second]).length > 0)
    throw new InputError(`"${first}" and "${second}" set the same thing, so it is varied twice. Vary one of them.`);
  const points = combinationsOf(Object.fromEntries(lists.toReversed())).map((point) => point.toReversed());
  // A bad name or value is refused here, at its place in the user's files, before any work is shared out.
  for (const [name, values] of lists)
    for (const value of [Math.min(...values), Math.max(...values)]) applySettings([scenario], { [name]: value });
  const along = lists[0][1].length;
  const runs = points.flatMap((_, i) =>
    (i % along) % RUN_LENGTH === 0 ? [points.slice(i, i + Math.min(RUN_LENGTH, along - (i % along)))] : [],
  );
  const rows = evenlySpaced(lists[1]?.[1].map((_, row) => row) ?? [0], 2);
  const profiled = rows
    .flatMap((row) => evenlySpaced(points.slice(along * row, along * (row + 1)), MAX_PROFILES / rows.length))
    .map((point) => JSON.stringify(point));
  return { kind: "scan", documents: [documentOf(scenario)], parts: runs.length, runs, profiled };
}

/** @internal */
export class ScanRunner {
  private readonly scenario: Scenario;

  constructor(private readonly job: ScanJob) {
    this.scenario = scenarioOf(job.documents[0]);
  }

  part(index: number): SolvedPoint[] {
    let last: Plan["controls"] | undefined;
    return this.job.runs[index].map((point): SolvedPoint => {
      const values = Object.fromEntries(point);
      const [scenario] = applySettings([this.scenario], values);
      const plan = replay(scenario, planFor(scenario, last, { explore: true }));
      const { status, objective, totals, costs, controls, constraints } = plan;
      if (status === "optimal") last = controls;
      const priced = scenario.system.burden !== undefined && status !== "failed";
      const usual = priced ? solve(statusQuoOf(scenario)) : undefined;
      const failed =
        usual?.status === "failed"
          ? [message("study.failed", { name: usual.name, status: "failed", why: usual.message ?? "" })]
          : [];
      const base = failed.length > 0 ? undefined : usual?.totals;
      const effect = base ? base.burden - totals.burden : null;
      const threshold = scenario.economics?.threshold;
      const netBenefit =
        base && threshold !== undefined ? threshold * (base.burden - totals.burden) - (totals.cost - base.cost) : null;
      const { from, to } = decisionSpan([scenario]);
      return {
        values,
        status,
        message: plan.message,
        warnings: [...plan.warnings, ...overrunWarnings(scenario, plan), ...failed],
        objective,
        cost: priced ? totals.cost : null,
        effect,
        netBenefit,
        totals,
        costs,
        meanLevels: meanLevels(scenario, plan, scenario.start, scenario.end),
        decided: { from, to, meanLevels: meanLevels(scenario, plan, from, to) },
        controls,
        constraints,
        ...(isSound(plan) &&
          this.job.profiled.includes(JSON.stringify(point)) && { profile: profileOf(scenario, plan, values) }),
      };
    });
  }
}

const profileOf = (scenario: Scenario, plan: Plan, values: Profile["values"]): Profile => ({
  values,
  time: plan.time,
  states: [...stateTotals(scenario, plan)],
  controls: controlsOf(scenario.system).map(({ name }) => [name, levelsOf(scenario, plan, name)[0]]),
});

/** "budget = 5 million and β = 2". */
export const settingsAt = (values: Record<string, number>): Message[] =>
  Object.entries(values).map(([name, value]) => message("scan.setting", { name, value }));

/** Neighbouring points tend to have the same warnings, so the first that has any speaks for them. */
function pointWarnings(points: ScanPoint[]): Message[] {
  const warned = points.filter(({ warnings }) => warnings.length > 0);
  return (warned[0]?.warnings ?? []).map((warning) =>
    message("scan.pointWarning", { where: settingsAt(warned[0].values), count: warned.length, warning }),
  );
}

function meanLevels({ system }: Scenario, { controls }: Plan, from: number, to: number): Record<string, number> {
  const means = Object.entries(controls).map(([name, schedule]) => [name, meanLevel(schedule, from, to)] as const);
  const wholes = [...groupBy(means, ([name]) => system.strata.originOf(name).name)];
  return Object.fromEntries([
    ...wholes.map(([whole, copies]) => [whole, mean(copies.map(([, level]) => level))]),
    ...means,
  ]);
}

function meanLevel(schedule: Schedule, start: number, end: number): number {
  const times = [start, ...schedule.time.filter((time) => time > start && time < end), end];
  return (
    times.slice(1).reduce((total, to, i) => total + (to - times[i]) * levelAt(schedule, (times[i] + to) / 2), 0) /
    (end - start)
  );
}

/** @internal */
export function scanResult(scenario: Scenario, vary: Record<string, number[]>, parts: SolvedPoint[][]): ScanResult {
  const points = parts.flat().map(({ profile: _, ...point }) => point);
  const parameters = Object.keys(vary);
  const warnings = [
    ...scenario.system.source.notes,
    ...(scenario.system.burden ? backgroundNote(scenario) : []),
    ...(isRobust(scenario) ? drawnSettings(new Draws([scenario], 2, 1, jointOf([scenario])), parameters) : []),
    ...parameters.flatMap((name) => controlWarning(scenario, name, vary[name]) ?? idleWarning(name, points)),
    ...pointWarnings(points),
  ];
  return { format: FORMAT_VERSION, name: scenario.name, parameters, points, warnings };
}

/** Varying a control's parameter does not vary the plan, unless a bound or a level is written with it. */
function controlWarning(scenario: Scenario, setting: string, values: number[]): Message | undefined {
  const [section, key] = settingPath(scenario, setting) ?? [];
  if (section !== "parameters") return undefined;
  const [{ name }] = scenario.system.strata.copiesOf(String(key));
  const planned = ({ controls }: Scenario): unknown =>
    controls.map(({ min, max, schedule }) => [min, max, schedule?.value.at(-1)]);
  const movesPlan = (value: number): boolean => thatMove(scenario, [[String(key), value]], planned).length > 0;
  if (!scenario.system.scope.controlled.has(name) || values.some(movesPlan)) return undefined;
  const isFixed = scenario.controls.some((control) => control.name === name && control.schedule);
  return message(isFixed ? "scan.fixedControl" : "scan.control", { name: setting });
}

function idleWarning(name: string, points: ScanPoint[]): Message[] {
  const groups = [...groupBy(points, ({ values }) => JSON.stringify({ ...values, [name]: 0 })).values()];
  const isIdle = groups.every(([first, ...others]) => others.every((other) => sameResult(first, other)));
  return isIdle && groups.length < points.length ? [message("scan.idle", { name })] : [];
}

/** Two solves of one problem from different starts agree to about this share. */
const SAME = 1e-9;

function sameResult(a: ScanPoint, b: ScanPoint): boolean {
  const [first, second] = [a, b].map(({ objective, cost, effect, netBenefit, totals }) =>
    [objective, cost, effect, netBenefit, ...Object.values(totals)].map((value) => value || 0),
  );
  return a.status === b.status && first.every((value, i) => Math.abs(value - second[i]) <= SAME * Math.abs(value));
}
