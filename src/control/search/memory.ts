// A solve that follows another of the same problem with other numbers starts where that one ended.
import type { Problem } from "../problem.js";
import { GAP } from "../updates/update.js";
import { type Descent, resumed, type Start } from "./descend.js";

/** Where the last solve of a scenario ended, with its grid, multipliers and curvature. */
export interface SolverMemory {
  last?: Descent;
  /** The steps of the first grid that was remembered. */
  steps?: number;
}

/** Grids are only ever refined, so one that has grown by this factor over many solves is dropped. */
const MAX_GROWTH = 1.5;

/** All that the unknowns and the rows are laid out by. */
const shapeOf = ({ start, end, initial, controls, constraints }: Problem): string =>
  JSON.stringify([
    [start, end, initial.length],
    controls.map(({ name, schedule, periods, from, to, rise, fall }) =>
      schedule ? name : [name, periods, from, to, rise < Infinity, fall < Infinity],
    ),
    constraints.map(({ kind, marks, from, to }) => [kind, marks, from, to]),
  ]);

export function recall(memory: SolverMemory, problem: Problem): Start | undefined {
  const { last, steps = 0 } = memory;
  if (!last) return undefined;
  const before = last.estimate.exact.problem;
  const fits = shapeOf(before) === shapeOf(problem) && last.sweep.trajectory.stepCount <= MAX_GROWTH * steps;
  if (!fits) memory.steps = undefined;
  // A plan that has moved lies outside a narrow band, so corners are rounded widely again.
  const start = fits ? { ...resumed(last, GAP.similar), width: undefined } : { gap: GAP.similar };
  const planned = fits ? (start as Start).schedules : last.sweep.schedules();
  const byName = new Map(before.controls.map(({ name }, j) => [name, planned[j]]));
  const schedules = problem.controls.flatMap(({ name, schedule }) => schedule ?? byName.get(name) ?? []);
  return schedules.length === problem.controls.length ? { ...start, schedules } : undefined;
}

export function remember(memory: SolverMemory, descent: Descent): void {
  memory.last = descent;
  memory.steps ??= descent.sweep.trajectory.stepCount;
}
