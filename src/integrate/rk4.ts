// The classical Runge-Kutta step (Kutta, 1901): x += h (k₁ + 2k₂ + 2k₃ + k₄) / 6, with stages at 0, h/2, h/2 and h.
// The round of a campaign is the same step with every stage at its start, x += h f(x), where the campaign's rate is 1/h.
import {
  add,
  apply,
  constant,
  divide,
  type Expression,
  multiply,
  ONE,
  subtract,
  TIME,
  ZERO,
} from "../expression/tree.js";
import { type Assignment, type Kernel, Program, type Register } from "../expression/wasm/program.js";

export interface OdeForms {
  states: string[];
  controls: string[];
  parameters: string[];
  rates: Expression[];
  /** Rates that are added up over each interval. */
  integrands: Expression[];
  /** What messages call each integrand. */
  integrandNames: string[];
}

/**
 * The numbers of one RK4 run. The horizon is cut into intervals; in each, every control is
 * linear in time and the steps are equal.
 */
export interface RunData {
  stateCount: number;
  controlCount: number;
  integrandCount: number;
  intervals: number;
  parameters: Float64Array;
  nodes: Float64Array;
  /** The number of steps before each node. */
  firstStep: Int32Array;
  /** For each interval: 1 if it is a round of a campaign. */
  isRound: Int32Array;
  /** For each interval: every control at its start, then every control at its end. */
  levels: Float64Array;
  /** At the start, and after each step. */
  states: Float64Array;
  /** For each interval, the integral of each integrand. */
  integrals: Float64Array;
  /** The states inside intervals are written only for "steps" and "stages"; a backward sweep is likely to follow the last. */
  keeps: "nodes" | "steps" | "stages";
  /** For a run that keeps only its nodes: whether any state was below zero after any step. */
  hasNegative: boolean;
}

/**
 * Where a kernel finds an interval's numbers: three doubles, then a vector for its steps and for each entry of `levels` and
 * of `integrals`. The second lane may have fewer steps than the first, and then waits for it.
 */
export const INTERVAL = { start: 0, length: 1, isRound: 2, steps: 4, levels: 6 };

export const intervalSize = ({ controls, integrands }: OdeForms): number =>
  INTERVAL.levels + 4 * controls.length + 2 * integrands.length;

/** How many loops deep a number changes. */
export const DEPTH = { run: 0, interval: 1, step: 2, stage: 3 };

/** For each stage, as shares of the step: its weight, its time, and the time of the stage after it. */
const TABLEAU = [
  [1 / 6, 0, 0.5],
  [1 / 3, 0.5, 0.5],
  [1 / 3, 0.5, 1],
  [1 / 6, 1, 0],
];

/** The loops over steps and stages, in either direction, that all passes share. Binds the time, controls and parameters. */
export class Stages {
  /** How far through its interval the stage lies, from 0 to 1. */
  readonly share: Expression;
  /** As times: the stage's weight, and how far it and the stage after it lie from the step's start. */
  readonly weight: Expression;
  readonly fromStart: Expression;
  readonly toNext: Expression;
  private readonly steps;
  private readonly step;
  private readonly row: Register;
  private readonly tableau: number;

  constructor(
    private readonly program: Program,
    forms: OdeForms,
    parameters: Register,
    interval: Register,
    private readonly direction: 1 | -1,
  ) {
    const [start, length, isRound] = [INTERVAL.start, INTERVAL.length, INTERVAL.isRound].map((offset) =>
      program.scalar(interval, offset, DEPTH.interval),
    );
    const steps = program.vector(interval, INTERVAL.steps, DEPTH.interval);
    this.steps = steps;
    this.step = program.variable(DEPTH.step);
    this.row = program.register();
    this.tableau = program.allocate(TABLEAU.flat().length);
    program.assign(
      TABLEAU.flat().map((entry, i) => [program.scalar(program.frame, this.tableau + i), constant(entry)]),
    );
    const [weight, time, nextTime] = TABLEAU[0].map((_, i) => program.scalar(this.row, i, DEPTH.stage));

    const perStep = divide(subtract(ONE, isRound), steps);
    const isRunning = apply("step", subtract(steps, this.step));
    const h = multiply(isRunning, multiply(length, perStep));
    // However many steps a round is given, the first makes the whole jump.
    const jump = multiply(multiply(isRound, length), apply("step", subtract(ONE, this.step)));
    this.share = multiply(add(apply("min", this.step, steps), multiply(time, isRunning)), perStep);
    this.weight = multiply(weight, add(h, jump));
    this.fromStart = multiply(time, h);
    this.toNext = multiply(nextTime, h);

    const level = (j: number): Expression => program.vector(interval, INTERVAL.levels + 2 * j, DEPTH.interval);
    const { controls } = forms;
    program.bind(forms.parameters, (i) => program.vector(parameters, 2 * i, DEPTH.run));
    program.bind(controls, (j) => add(level(j), multiply(this.share, subtract(level(controls.length + j), level(j)))));
    program.bind([TIME.name], () => add(start, multiply(this.share, length)));
  }

  eachStep(body: () => void): void {
    const { program, step, steps, direction } = this;
    program.assign([[step, direction > 0 ? ZERO : subtract(steps, ONE)]]);
    program.loop(steps, () => {
      body();
      program.assign([[step, add(step, constant(direction))]]);
    });
  }

  eachStage(body: () => void): void {
    const { program, row, direction } = this;
    const width = TABLEAU[0].length;
    program.point(row, program.frame, this.tableau + (direction > 0 ? 0 : width * (TABLEAU.length - 1)));
    program.loop(TABLEAU.length, () => {
      body();
      program.advance(row, direction * width);
    });
  }
}

export const increase = (target: Assignment[0], by: Expression): Assignment => [target, add(target, by)];
export const clear = (target: Assignment[0]): Assignment => [target, ZERO];

/**
 * Takes the parameters, the first interval, the number of intervals, the first state, and the bytes from one step's state
 * to the next. A step's stages follow its state, so a stride of one state overwrites them and one of four keeps them.
 */
export function compileForward(forms: OdeForms): Kernel {
  const program = new Program();
  const [parameters, interval, intervals, start, stride] = program.takes(5);
  const [stage, end] = [program.register(), program.register()];
  const stages = new Stages(program, forms, parameters, interval, 1);
  const { rates, integrands, controls } = forms;
  const n = rates.length;
  const state = (i: number): Expression => program.vector(start, 2 * i, DEPTH.step);
  const changes = rates.map(() => program.variable());
  const totals = integrands.map((_, q) => program.vector(interval, INTERVAL.levels + 4 * controls.length + 2 * q));
  program.bind(forms.states, (i) => program.vector(stage, 2 * i, DEPTH.stage));

  program.assign(changes.map(clear));
  program.loop(intervals, () => {
    program.assign(totals.map(clear));
    stages.eachStep(() => {
      program.point(stage, start);
      stages.eachStage(() => {
        program.assign([
          ...rates.flatMap((rate, i): Assignment[] => [
            [program.vector(stage, 2 * (n + i)), add(state(i), multiply(stages.toNext, rate))],
            increase(changes[i], multiply(stages.weight, rate)),
          ]),
          ...integrands.map((integrand, q) => increase(totals[q], multiply(stages.weight, integrand))),
        ]);
        program.advance(stage, 2 * n);
      });
      program.point(end, start);
      program.advance(end, stride);
      program.assign(
        changes.flatMap((change, i): Assignment[] => [
          [program.vector(end, 2 * i), add(state(i), change)],
          clear(change),
        ]),
      );
      program.point(start, end);
    });
    program.advance(interval, intervalSize(forms));
  });
  return program.compile();
}
