import { compilePoint, type PointFunction } from "../expression/compile.js";
import { InputError } from "../input/error.js";
import { breakpointsOf } from "../integrate/breakpoints.js";
import { overdrawnRound, SimulationError } from "../integrate/failure.js";
import { type Grid, nodeAt, nodesThrough, oneStepEach } from "../integrate/grid.js";
import type { Ode } from "../integrate/ode.js";
import { doubles } from "../integrate/pool.js";
import { Rerun } from "../integrate/rerun.js";
import type { InitialValueProblem, Trajectory } from "../integrate/trajectory.js";
import { message } from "../language/messages.js";
import { constantSchedule } from "../scenario/controls/schedule.js";
import { type Scenario, schedulesOf, withValues } from "../scenario/scenario.js";
import { odeOf } from "../study/observe.js";
import type { Series } from "./data.js";

export type Measured = Pick<Series, "name" | "expression" | "over" | "time">;

/** Of step doubling. A fit takes differences of predictions, so they must be smooth to many digits. */
const TOLERANCE = 1e-7;
/** A run goes this share of the horizon past the last time, so that a schedule that jumps there is read after its jump. */
const BEYOND = 1e-6;
/** A guess that needs more steps than this is not worth following. */
const MAX_STEPS = 40_000;
/** Working out a parameter or an initial value takes about as long as this many steps of one state. */
const SETTING_UP = 30;

/** What a model says for each series. Controls that would be optimised stay at their parameter's value. */
export class Predictor {
  /** The last reason why a run failed. */
  failure?: Error;
  /** What its runs have cost, in RK4 steps of one state: a measure of time that is the same on every machine. */
  work = 0;
  private readonly ode: Ode;
  private readonly values: PointFunction;
  private readonly marks: number[];
  private readonly end: number;
  /** Each series' place among the integrands or, without `over`, among the values. */
  private readonly slots: number[];
  private rerun?: Rerun;

  constructor(
    private readonly scenario: Scenario,
    private readonly names: string[],
    private readonly series: Measured[],
    private readonly tolerance = TOLERANCE,
  ) {
    const { system, start, end } = scenario;
    const [totals, instants] = [series.filter(({ over }) => over), series.filter(({ over }) => !over)];
    this.ode = odeOf(
      system,
      totals.map(({ name, expression }) => [name, expression]),
    );
    this.values = compilePoint(
      instants.map(({ expression }) => expression),
      system.variables,
      system.parameters,
    );
    const counts = [0, 0];
    this.slots = series.map(({ over }) => counts[over ? 0 : 1]++);
    this.marks = [...new Set(series.flatMap(({ time, over = 0 }) => time.flatMap((at) => [at, at + over])))];
    this.end = this.marks.reduce((last, mark) => Math.max(last, mark), start) + BEYOND * (end - start);
  }

  /** Fits the grid to the next point that can be run. */
  reset(): void {
    this.rerun = undefined;
  }

  /** Undefined where the model cannot be run. */
  at(point: readonly number[]): number[][] | undefined {
    try {
      const { ivp, grid } = this.runAt(point);
      this.work += SETTING_UP * (ivp.parameters.length + ivp.initial.length + 30);
      this.rerun ??= new Rerun(ivp, grid, this.tolerance);
      const trajectory = this.rerun.run(ivp, grid);
      this.work += 1.5 * trajectory.stepCount * (trajectory.stateCount + trajectory.integrandCount);
      const overdrawn = overdrawnRound(trajectory, this.scenario.system.model.states);
      if (overdrawn) throw new SimulationError(overdrawn);
      const predicted = this.read(trajectory);
      if (predicted.every((values) => values.every(Number.isFinite))) return predicted;
      throw new SimulationError(message("simulation.seriesUndefined"));
    } catch (error) {
      if (!(error instanceof SimulationError || error instanceof InputError)) throw error;
      this.failure = error;
      return undefined;
    }
  }

  private runAt(point: readonly number[]): { ivp: InitialValueProblem; grid: Grid } {
    const moved = withValues(
      this.scenario,
      this.names.map((name, j) => [name, point[j]]),
    );
    const { parameters, initial, controls, start } = moved;
    const unplanned = controls.flatMap(({ name, schedule, background, idle }) =>
      schedule ? [] : [[name, background ?? constantSchedule(start, idle)]],
    );
    const schedules = schedulesOf(moved, Object.fromEntries(unplanned));
    return {
      ivp: { ode: this.ode, parameters, initial, schedules, maxSteps: MAX_STEPS },
      grid: oneStepEach(nodesThrough(start, this.end, [...this.marks, ...breakpointsOf(moved)], 8)),
    };
  }

  private read(trajectory: Trajectory): number[][] {
    const { nodes, firstStep, parameters } = trajectory;
    const point = new Float64Array(trajectory.stateCount + trajectory.controlCount);
    const atNodes: Float64Array[] = [];
    const atNode = (node: number): Float64Array => {
      if (!atNodes[node]) {
        atNodes[node] = doubles(this.series.length);
        this.values(trajectory.sample(node, firstStep[node], point), point, parameters, atNodes[node]);
      }
      return atNodes[node];
    };
    return this.series.map(({ time, over }, s) =>
      time.map((at) =>
        over
          ? trajectory.total(this.slots[s], nodeAt(nodes, at), nodeAt(nodes, at + over))
          : atNode(nodeAt(nodes, at))[this.slots[s]],
      ),
    );
  }
}
