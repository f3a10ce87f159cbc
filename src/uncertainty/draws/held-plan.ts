// A plan that was made for a scenario's stated values, followed as it is under other values.

import { ACCEPT, type Plan } from "../../control/plan.js";
import { baseGrid, hasAlwaysLimit, ivpOf, type Problem, problemOf } from "../../control/problem.js";
import { schedulesFor } from "../../control/solve.js";
import { firstNegative, overdrawnRound, SimulationError } from "../../integrate/failure.js";
import type { Grid } from "../../integrate/grid.js";
import { Rerun } from "../../integrate/rerun.js";
import type { InitialValueProblem, Trajectory } from "../../integrate/trajectory.js";
import { message } from "../../language/messages.js";
import type { Control } from "../../scenario/controls/control.js";
import { constantSchedule, spliced } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { withDelaysExactFor, withValues } from "../../scenario/scenario.js";

/** The halved step, which gives the results, is about sixteen times more exact than this. */
export const DRAW_TOLERANCE = 1e-4;

interface Stepping {
  tolerance?: number;
  /** The least number of intervals in a grid, and times that it must have as nodes. */
  intervals?: number;
  marks?: number[];
}

/** Does the work that all draws of a scenario share, and that needs no plan. */
export function prepareForDraws(scenario: Scenario): void {
  problemOf(withValues(scenario, [])).equations.accounting;
}

export class HeldPlan {
  private readonly gridIn: (problem: Problem) => Grid;
  private readonly rerun: Rerun;
  private readonly usualTimes: number[];
  /** Draws share their list of controls unless they change one of them. */
  private last?: { drawn: Control[]; bound: Control[]; held: Plan["controls"] };

  constructor(
    private readonly stated: Scenario,
    private readonly plan: Plan["controls"],
    { tolerance = DRAW_TOLERANCE, intervals = 1, marks = [] }: Stepping = {},
  ) {
    const nodes = [...marks, ...Object.values(plan).flatMap(({ time }) => time)];
    this.gridIn = (problem) => baseGrid(problem, intervals, nodes);
    const { problem, ivp } = this.problemIn(stated);
    this.rerun = new Rerun(ivp, this.gridIn(problem), tolerance, hasAlwaysLimit(problem) ? "steps" : "nodes");
    this.usualTimes = movableTimes(problem);
  }

  /**
   * The trajectory has the states at its nodes, and is valid until the next call.
   * Throws a `SimulationError` if it fails, or a head count turns negative.
   */
  follow(drawn: Scenario): { problem: Problem; trajectory: Trajectory } {
    const { problem, ivp } = this.problemIn(drawn);
    const isMoved = !sameNumbers(movableTimes(problem), this.usualTimes);
    const trajectory = this.rerun.run(ivp, isMoved ? this.gridIn(problem) : undefined);
    if (trajectory.keeps === "nodes" && !trajectory.hasNegative) return { problem, trajectory };
    const { states } = drawn.system.model;
    const overdrawn = overdrawnRound(trajectory, states);
    if (overdrawn) throw new SimulationError(overdrawn);
    for (const [i, { name, negative }] of states.entries()) {
      if (negative !== "fails") continue;
      const time = firstNegative(trajectory.withSteps(), i, ACCEPT.breach);
      if (time !== undefined)
        throw new SimulationError(message("simulation.negative", { name, time: Number(time.toPrecision(7)) }));
    }
    return { problem, trajectory };
  }

  private problemIn(drawn: Scenario): { problem: Problem; ivp: InitialValueProblem } {
    if (this.last?.drawn !== drawn.controls)
      this.last = { drawn: drawn.controls, bound: this.boundAsStated(drawn), held: this.heldIn(drawn) };
    const problem = problemOf({ ...withDelaysExactFor(drawn, this.last.held), controls: this.last.bound });
    return { problem, ivp: ivpOf(problem, schedulesFor(problem, this.last.held)) };
  }

  /** Bounds that meet would fix a control, and the plan is held whatever a draw makes of them. */
  private boundAsStated({ controls }: Scenario): Control[] {
    return controls.map((control, j) => {
      const { min, max } = this.stated.controls[j];
      return control.schedule || (control.min === min && control.max === max) ? control : { ...control, min, max };
    });
  }

  /** Outside a control's window, its parameter takes the drawn value. */
  private heldIn({ start, end, controls }: Scenario): Plan["controls"] {
    const held: Plan["controls"] = Object.create(null);
    for (const { name, schedule, idle, background, from, to, after } of controls) {
      if (schedule) continue;
      const own = background ?? constantSchedule(start, idle);
      const begun = from > start ? spliced(own, from, this.plan[name]) : this.plan[name];
      held[name] = after === "reset" && to < end ? spliced(begun, to, own) : begun;
    }
    return held;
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
