import { compilePoint, type PointFunction } from "../expression/compile.js";
import { ZERO } from "../expression/tree.js";
import { InputError } from "../input/error.js";
import { SimulationError } from "../integrate/failure.js";
import { type Grid, nodeAt, nodesThrough, oneStepEach } from "../integrate/grid.js";
import type { Ode } from "../integrate/ode.js";
import { Rerun } from "../integrate/rerun.js";
import type { Course, Trajectory } from "../integrate/trajectory.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import { constantSchedule } from "../scenario/schedule.js";
import { odeOf } from "../study/observe.js";
import type { Series } from "./data.js";

const TOLERANCE = 1e-7;
/** A guess that needs more steps than this is not worth following. */
const MAX_STEPS = 40_000;

/** What a model says for each series. Controls that would be optimised stay at their parameter's value. */
export class Predictor {
  /** The last reason why a run failed. */
  failure?: Error;
  private readonly ode: Ode;
  private readonly values: PointFunction;
  private readonly grid: Grid;
  private readonly places: [from: number, to: number][][];
  private rerun?: Rerun;

  constructor(
    private readonly scenario: Scenario,
    private readonly names: string[],
    private readonly series: Pick<Series, "name" | "expression" | "over" | "time">[],
  ) {
    const { system, start, controls } = scenario;
    this.ode = odeOf(
      system,
      series.map(({ name, expression, over }) => [name, over ? expression : ZERO]),
    );
    this.values = compilePoint(
      series.map(({ expression }) => expression),
      system.variables,
      system.parameters,
    );
    const marks = series.flatMap(({ time, over = 0 }) => time.flatMap((at) => [at, at + over]));
    const end = marks.reduce((last, mark) => Math.max(last, mark), start + 1e-6 * (scenario.end - start));
    this.grid = oneStepEach(
      nodesThrough(start, end, [...marks, ...controls.flatMap(({ schedule }) => schedule?.time ?? [])], 8),
    );
    this.places = series.map(({ time, over = 0 }) =>
      time.map((at) => [nodeAt(this.grid.nodes, at), nodeAt(this.grid.nodes, at + over)]),
    );
  }

  /** Fits the grid to the next point that can be run. */
  reset(): void {
    this.rerun = undefined;
  }

  /** Undefined where the model cannot be run. */
  at(point: readonly number[]): number[][] | undefined {
    try {
      const course = this.courseAt(point);
      this.rerun ??= new Rerun(course, this.grid, TOLERANCE);
      const predicted = this.read(this.rerun.run(course, true));
      if (predicted.every((values) => values.every(Number.isFinite))) return predicted;
      throw new SimulationError("the model of a series is not a number. Look for a division by zero.");
    } catch (error) {
      if (!(error instanceof SimulationError || error instanceof InputError)) throw error;
      this.failure = error;
      return undefined;
    }
  }

  private courseAt(point: readonly number[]): Course {
    const { parameters, initial, controls, start } = withValues(
      this.scenario,
      this.names.map((name, j) => [name, point[j]]),
    );
    return {
      ode: this.ode,
      parameters,
      initial,
      schedules: controls.map(({ schedule, idle }) => schedule ?? constantSchedule(start, idle)),
      maxSteps: MAX_STEPS,
    };
  }

  private read(trajectory: Trajectory): number[][] {
    const point = new Float64Array(trajectory.stateCount + trajectory.controlCount);
    const out = new Float64Array(this.series.length);
    return this.places.map((places, s) =>
      places.map(([from, to]) => {
        if (this.series[s].over) return trajectory.total(s, from, to);
        this.values(
          trajectory.sample(Math.max(0, from - 1), trajectory.firstStep[from], point),
          point,
          trajectory.parameters,
          out,
        );
        return out[s];
      }),
    );
  }
}
