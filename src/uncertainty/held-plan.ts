// A plan that was made for a scenario's stated values, followed as it is under other values.
import { ACCEPT, type Plan } from "../control/plan.js";
import { baseGrid, ivpOf, type Problem, problemOf } from "../control/problem.js";
import { schedulesFor } from "../control/solve.js";
import { firstNegative, formatTime, SimulationError } from "../integrate/failure.js";
import type { Grid } from "../integrate/grid.js";
import { Rerun } from "../integrate/rerun.js";
import type { Course, Trajectory } from "../integrate/trajectory.js";
import { constantSchedule, type Schedule, spliced } from "../scenario/controls/schedule.js";
import type { Scenario } from "../scenario/scenario.js";

/** The halved step, which gives the results, is about sixteen times more exact than this. */
export const DRAW_TOLERANCE = 1e-4;

interface Stepping {
  tolerance?: number;
  /** The least number of intervals in a grid, and times that it must have as nodes. */
  intervals?: number;
  marks?: number[];
}

export class HeldPlan {
  private readonly gridIn: (problem: Problem) => Grid;
  private readonly rerun: Rerun;
  private readonly usual: { times: number[]; schedules: readonly Schedule[] };
  /** Whether the trajectories of `rerun` hold the usual schedules. */
  private isUsual = true;

  constructor(
    private readonly stated: Scenario,
    private readonly plan: Plan["controls"],
    { tolerance = DRAW_TOLERANCE, intervals = 1, marks = [] }: Stepping = {},
  ) {
    const nodes = [...marks, ...Object.values(plan).flatMap(({ time }) => time)];
    this.gridIn = (problem) => baseGrid(problem, intervals, nodes);
    const problem = problemOf(stated);
    const ivp = this.ivpIn(stated, problem);
    this.rerun = new Rerun(ivp, this.gridIn(problem), tolerance);
    this.usual = { times: movableTimes(problem), schedules: ivp.schedules };
  }

  /** The trajectory is valid until the next call. Throws a `SimulationError` if it fails, or a head count turns negative. */
  follow(drawn: Scenario): { problem: Problem; trajectory: Trajectory } {
    const problem = problemOf(this.boundAsStated(drawn));
    const ivp = this.ivpIn(drawn, problem);
    const isMoved = !sameNumbers(movableTimes(problem), this.usual.times);
    const wasUsual = this.isUsual;
    this.isUsual = !isMoved && ivp.schedules.every((schedule, j) => sameSchedule(schedule, this.usual.schedules[j]));
    const trajectory = this.rerun.run(ivp, !(wasUsual && this.isUsual), isMoved ? this.gridIn(problem) : undefined);
    for (const [i, { name, negative }] of drawn.system.model.states.entries()) {
      const time = negative === "fails" ? firstNegative(trajectory, i, ACCEPT.breach) : undefined;
      if (time !== undefined) throw new SimulationError(`${name} becomes negative at ${formatTime(time)}.`);
    }
    return { problem, trajectory };
  }

  /** Bounds that meet would fix a control, and the plan is held whatever a draw makes of them. */
  private boundAsStated(drawn: Scenario): Scenario {
    const controls = drawn.controls.map((control, j) => {
      const { min, max } = this.stated.controls[j];
      return control.schedule || (control.min === min && control.max === max) ? control : { ...control, min, max };
    });
    return { ...drawn, controls };
  }

  /** Outside a control's window, its parameter takes the drawn value. */
  private ivpIn({ start, end, controls }: Scenario, problem: Problem): Course {
    const held: Plan["controls"] = Object.create(null);
    for (const { name, schedule, idle, background, from, to, after } of controls) {
      if (schedule) continue;
      const own = background ?? constantSchedule(start, idle);
      const begun = from > start ? spliced(own, from, this.plan[name]) : this.plan[name];
      held[name] = after === "reset" && to < end ? spliced(begun, to, own) : begun;
    }
    return ivpOf(problem, schedulesFor(problem, held));
  }
}

/** A draw may move pulses, knots and the times of limits, and the grid must then follow them. */
function movableTimes({ breakpoints, constraints }: Problem): number[] {
  const times = [...breakpoints];
  for (const { from, to, marks } of constraints) times.push(from, to, ...marks);
  return times;
}

const sameNumbers = (a: readonly number[], b: readonly number[]): boolean =>
  a === b || (a.length === b.length && a.every((value, i) => value === b[i]));

const sameSchedule = (a: Schedule, b: Schedule): boolean =>
  sameNumbers(a.time, b.time) && sameNumbers(a.value, b.value);
