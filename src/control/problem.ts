import type { Expression } from "../expression/tree.js";
import { own } from "../input/source.js";
import { breakpointsOf } from "../integrate/breakpoints.js";
import { type Grid, nodesThrough, oneStepEach } from "../integrate/grid.js";
import type { Ode } from "../integrate/ode.js";
import type { InitialValueProblem } from "../integrate/trajectory.js";
import type { Constraint } from "../scenario/controls/constraint.js";
import type { Control } from "../scenario/controls/control.js";
import { constantSchedule, type Schedule } from "../scenario/controls/schedule.js";
import type { Scenario } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";
import { Equations } from "./kernels/equations.js";

/** What the solver sees of a scenario. */
export interface Problem {
  equations: Equations;
  parameters: Float64Array;
  initial: readonly number[];
  start: number;
  end: number;
  /** In the order of `equations.forms.controls`. A time series is a fixed control. */
  controls: Control[];
  constraints: Constraint[];
  /** Times that every grid has as nodes. */
  breakpoints: number[];
  /** The member of the largest stratum that a control belongs to. */
  memberOf?(control: string): string | undefined;
  /** The name that a control has in the file, without its members. */
  writtenName?(control: string): string;
  onSweep?(): void;
  /** Present if this is the smoothed form of another problem. */
  exact?: Problem;
}

const compiled = new WeakMap<System, Map<string, Equations>>();

export const isRamped = ({ rise, fall }: Control): boolean => rise < Infinity || fall < Infinity;

/** Continuous controls first, then stepped ones whose change is limited, then the other stepped ones, then fixed. */
const rank = (control: Control): number => (control.schedule ? 3 : !control.periods ? 0 : isRamped(control) ? 1 : 2);

/** A control that is free over the whole horizon, or follows a schedule. */
export const plainControl = (
  { start, end }: { start: number; end: number },
  control: Pick<Control, "name" | "idle" | "min" | "max" | "periods" | "schedule">,
): Control => ({ label: "", from: start, to: end, after: "hold", rise: Infinity, fall: Infinity, ...control });

export function problemOf(scenario: Scenario, onSweep?: () => void): Problem {
  const { system, parameters, initial, start, end, constraints } = scenario;
  const hasNoChoice = ({ schedule, min, max, from, to, after }: Control): boolean =>
    !schedule && min === max && from === start && (to === end || after === "hold");
  const given = [
    ...scenario.controls.map((control) =>
      hasNoChoice(control) ? { ...control, schedule: constantSchedule(start, control.min) } : control,
    ),
    ...scenario.series.map((series) => plainControl(scenario, { ...series, idle: 0, min: -Infinity, max: Infinity })),
  ];
  const key = given.map(rank).join("");
  const controls = given.sort((a, b) => rank(a) - rank(b));
  const variants = compiled.get(system) ?? new Map<string, Equations>();
  const equations = variants.get(key) ?? compile(system, controls);
  compiled.set(system, variants.set(key, equations));
  const [largest] = system.strata.dimensions.toSorted((a, b) => b.members.length - a.members.length);
  const memberOf = largest && ((control: string) => own(system.strata.originOf(control).at, largest.name));
  const writtenName = (control: string): string => system.strata.originOf(control).name;
  const breakpoints = breakpointsOf(scenario);
  // A literal, not a spread, whose layout changes after a few calls and throws away the compiled code of every sweep.
  return {
    equations,
    parameters,
    initial,
    start,
    end,
    controls,
    constraints,
    breakpoints,
    memberOf,
    writtenName,
    onSweep,
  };
}

/** The accounts are the outcomes, then the cost items, then the burden. */
function compile(system: System, controls: Control[]): Equations {
  const { model, parameters, running, terminal, constraints, costs, burden } = system;
  const accounts = [
    ...model.outcomes,
    ...[...costs].map(([item, cost]): [string, Expression] => [`the cost "${item}"`, cost]),
  ];
  if (burden) accounts.push(["economics.burden", burden]);
  const upTo = (last: number): number => controls.filter((control) => rank(control) <= last).length;
  return new Equations({
    states: model.states.map(({ name }) => name),
    rates: model.states.map(({ rate }) => rate),
    controls: controls.map(({ name }) => name),
    continuous: upTo(0),
    paired: upTo(1),
    free: upTo(2),
    parameters,
    running,
    terminal,
    constraints,
    accounts,
  });
}

export function ivpOf(
  problem: Problem,
  schedules: readonly Schedule[],
  ode: Ode = problem.equations.accounting,
): InitialValueProblem {
  return { ode, parameters: problem.parameters, initial: problem.initial, schedules };
}

/** The times at which a control may jump. */
export function jumpTimes({ controls }: Problem): number[] {
  const jumpsOf = (schedule?: Schedule): number[] =>
    schedule?.rounds ??
    schedule?.time.filter((time, i) => schedule.interpolation === "step" || time === schedule.time[i - 1]) ??
    [];
  const times = controls.flatMap(({ schedule, background, periods, from, to }) =>
    schedule ? jumpsOf(schedule) : [...(periods ?? [from, to]), ...jumpsOf(background)],
  );
  return [...new Set(times)];
}

/** The share of the horizon in which a continuous control makes what is, in theory, a jump. */
export const JUMP_WIDTH = 1e-6;

/** Rounds a count up, but not one that only rounding error has put above a whole number. */
export const piecesFor = (count: number): number => Math.ceil(count - ROUNDING);
const ROUNDING = 1e-6;

/** A grid with a node wherever a control or a limit changes its form, and one step in each interval. */
export function baseGrid(problem: Problem, intervals: number, extraMarks: readonly number[] = []): Grid {
  const { start, end, controls, constraints, equations, breakpoints } = problem;
  const breaks = [
    ...new Set([...jumpTimes(problem), ...constraints.flatMap(({ marks, from, to }) => [from, to, ...marks])]),
  ];
  const marks = [...breaks, ...breakpoints, ...new Set(extraMarks)];
  const continuous = controls.slice(0, equations.forms.continuous);
  if (continuous.some(({ rise, fall }) => rise === Infinity || fall === Infinity)) {
    // The best level jumps where the adjoint or another control does. A steep ramp does as well, and any tool can read it.
    const sides = hasAlwaysLimit(problem) || continuous.some(({ boundsAt }) => boundsAt) ? [-1, 1] : [1];
    const width = JUMP_WIDTH * (end - start);
    const opens = continuous.reduce((first, { from }) => Math.min(first, from), end);
    const closes = continuous.reduce((last, { to }) => Math.max(last, to), start);
    const inside = breaks.filter((time) => time > opens + 2 * width && time < closes - 2 * width);
    marks.push(...inside.flatMap((time) => sides.map((side) => time + side * width)));
    // The last level of a window also serves the time after it, so it differs from the one just before.
    for (const { to, after } of continuous) if (after === "hold" && to < end) marks.push(to - width);
  }
  return oneStepEach(nodesThrough(start, end, marks, intervals));
}

export const hasAlwaysLimit = ({ constraints }: Problem): boolean => constraints.some(({ kind }) => kind === "always");

/** Whether anything but bounds holds the controls back. */
export const hasLimits = ({ constraints, controls }: Problem): boolean =>
  constraints.length > 0 || controls.some((control) => !control.schedule && isRamped(control));

/** Whether only bounds hold the controls back, and H curves in each of them. */
export const isSmooth = (problem: Problem): boolean =>
  !hasLimits(problem) && !problem.equations.nonlinearities.includes("linear");

/** A Riccati sweep costs the cube of an interval's variables. These many are few, few enough for continuous controls, and bearable. */
const RICCATI_WIDTH = { few: 24, continuous: 40, bearable: 100 };
/** About how many nodes a continuous control ends with. */
const USUAL_NODES = 60;

export const fitsRiccati = ({ equations }: Problem): boolean => equations.layout.width <= RICCATI_WIDTH.bearable;

/** Whether Riccati sweeps will be faster than SQP, whose cost is the cube of the levels in a block. */
export function isSmall(problem: Problem): boolean {
  const { equations, controls, memberOf } = problem;
  const { width } = equations.layout;
  if (width <= RICCATI_WIDTH[equations.forms.continuous > 0 ? "continuous" : "few"]) return true;
  if (!fitsRiccati(problem)) return false;
  const free = controls.slice(0, equations.forms.free);
  const levels = free.map(({ periods }) => periods?.length ?? USUAL_NODES);
  const parts = new Set(free.map(({ name }, j) => memberOf?.(name) ?? j % equations.optimising.blocks.length)).size;
  // The factor is measured: SQP factors its matrices more often, and Riccati has four stages in every step.
  return parts * (levels.reduce((a, b) => a + b, 0) / parts) ** 3 > 25 * Math.max(...levels) * width ** 3;
}

/** The part of a control's range that lies near its parameter's own value: all of it, unless the bounds are generous. */
export function nearRange({ min, max, idle }: Control): [low: number, high: number] {
  const anchor = Math.min(max, Math.max(min, idle));
  const reach = 5 * Math.max(1, Math.abs(anchor));
  return [Math.max(min, anchor - reach), Math.min(max, anchor + reach)];
}

/** Off centre, since a symmetric problem may have a saddle there. */
export function interiorLevel(control: Control): number {
  const [low, high] = nearRange(control);
  return low + 0.47 * (high - low);
}

/** A size for a control's level, also where its middle is zero. */
export const typicalLevel = (control: Control): number => Math.max(...nearRange(control).map(Math.abs)) / 2;

/** A constraint with its limits moved outwards; an infinite amount removes that side. */
export function widened(constraint: Constraint, below: number, above = below): Constraint {
  const { min, max, limitsAt } = constraint;
  const moved = (time: number, within?: number): [number, number] => {
    const [low, high] = limitsAt?.(time, within) ?? [min, max];
    return [low - below, high + above];
  };
  return { ...constraint, min: min - below, max: max + above, limitsAt: limitsAt && moved };
}

/** The problem with each constraint's limits moved outwards by its amount. */
export const eased = (problem: Problem, amounts: readonly number[]): Problem => ({
  ...problem,
  constraints: problem.constraints.map((constraint, i) => widened(constraint, amounts[i])),
});
