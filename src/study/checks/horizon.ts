// Nothing after the end of the horizon counts, so a plan stops paying for what bears fruit later. To see whether that
// shapes it, the same decisions are optimised again with their effects counted for longer.
import type { Plan } from "../../control/plan.js";
import type { Data } from "../../input/source.js";
import type { Control } from "../../scenario/controls/control.js";
import type { Scenario } from "../../scenario/scenario.js";
import { decisionMarks, levelsIn, meanByPeople } from "../accounts/levels.js";
import { type Choice, choicesOf } from "../choices.js";
import { isCheapToSolveAgain, linesOf, solveAmended } from "./amendment.js";

/** How a plan would change if its effects were counted for longer. */
export interface HorizonEffect {
  /** The later end that it is set against. */
  longerEnd: number;
  /** Whether the longer problem was solved. If not, `controls` are those that fall away towards the end, which suggests it. */
  solved: boolean;
  /** Each control that the end shapes; none if it shapes none. */
  controls: {
    name: string;
    label: string;
    /** The start of the first period that differs. */
    from: number;
    /** The mean level from then on, and what it would be; null unless `solved`. */
    level: number;
    longer: number | null;
  }[];
  /** YAML for the scenario's file, which keeps the times of the decisions and counts their effects until `longerEnd`. */
  lines: string;
}

/** The share of a control's size by which a level must change to count, and by which it must fall to suggest as much. */
const CHANGE = { solved: 0.2, fallen: 0.5 };

/** Undefined if the plan is not optimal, if a terminal cost speaks for what comes later, or if the longer problem has no optimum. */
export function horizonEffect(scenario: Scenario, plan: Plan): HorizonEffect | undefined {
  const { start, end, solver, system } = scenario;
  const { objective } = system.source.data;
  if (plan.status !== "optimal" || objective?.terminal || solver.method === "textbook") return undefined;
  const choices = choicesOf(scenario);
  const lastDecision = Math.max(...choices.map(({ copies }) => copies[0].to));
  const longerEnd = tidy(end + Math.max(end - start, 2 * (lastDecision - start)));
  const changes = longView(scenario, choices, longerEnd);

  const solved = isCheapToSolveAgain(scenario, plan);
  const longer = solved ? solveAmended(scenario, changes, plan) : undefined;
  if (solved && longer?.status !== "optimal") return undefined;
  const found = choices.flatMap((choice) => shaped(scenario, choice, plan, longer));
  // Where a control only moves between periods, its mean says little, so others speak first.
  const clear = found.filter(
    ({ level, longer }) => Math.abs((longer ?? Infinity) - level) > CHANGE.solved * Math.abs(level),
  );
  const controls = clear.length > 0 ? clear : found;
  // Without a second solve, the lack of a sign proves nothing.
  return solved || controls.length > 0 ? { longerEnd, solved, controls, lines: linesOf(changes) } : undefined;
}

const tidy = (time: number): number => Number(time.toPrecision(12));

/** The sections that count effects until `longerEnd`, while controls and limits keep their times. */
function longView({ end, system, constraints }: Scenario, choices: Choice[], longerEnd: number): Data {
  const { time, constraints: limits = [] } = system.source.data;
  const last = typeof time.end === "string" && /^\d{4}-\d/.test(time.end) ? time.end : end;
  // A level that is held would count for years, but towards an overall budget or a target for one period only.
  const mayHold = constraints.every(({ kind, marks }) => kind === "total" && marks.length > 2);
  const controls = choices
    .filter(({ entries }) => entries.every(([, entry]) => entry.to === undefined))
    .flatMap(({ entries, copies }) => {
      const window = { to: last, after: mayHold && copies.every(({ every }) => every) ? "hold" : "reset" };
      return entries.map(([key, entry]) => [key, { ...entry, ...window }]);
    });
  const timed = limits.map((entry) => {
    const key = entry.value === undefined ? "to" : "at";
    return { ...entry, [key]: entry[key] ?? last };
  });
  return {
    time: { ...time, end: longerEnd },
    ...(controls.length > 0 && { controls: Object.fromEntries(controls) }),
    ...(JSON.stringify(timed) !== JSON.stringify(limits) && { constraints: timed }),
  };
}

function shaped(scenario: Scenario, choice: Choice, plan: Plan, longer?: Plan): HorizonEffect["controls"] {
  const { name, label, copies } = choice;
  const marks = decisionMarks(scenario, copies[0]);
  const mean = meanByPeople(scenario, choice);
  const meanLevels = (of: Plan, marks: number[]): number[] => {
    const all = copies.map((copy) => levelsIn(of, copy, marks));
    return all[0].map((_, p) => mean(all.map((levels) => levels[p])));
  };
  const levels = meanLevels(plan, marks);
  const others = longer && meanLevels(longer, marks);
  const size = sizeOf(copies, [...levels, ...(others ?? [])]);
  const peak = Math.max(...levels);
  const first = others
    ? levels.findIndex((level, p) => Math.abs(others[p] - level) > CHANGE.solved * size)
    : levels.findLastIndex((level) => peak - level <= CHANGE.fallen * size) + 1;
  if (first < 0 || first === levels.length || (!others && copies[0].to < scenario.end)) return [];
  const span = [marks[first], marks[marks.length - 1]];
  const [level] = meanLevels(plan, span);
  return [{ name, label, from: tidy(span[0]), level, longer: longer ? meanLevels(longer, span)[0] : null }];
}

/** The largest level, but no more than the bounds' range, and not so small a part of it as to be noise. */
function sizeOf(copies: Control[], levels: number[]): number {
  const range = copies.reduce((total, { min, max }) => total + max - min, 0) / copies.length;
  return Math.min(range, Math.max(1e-3 * range, ...levels.map(Math.abs))) || Infinity;
}
