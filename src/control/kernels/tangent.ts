// The tangent of the RK4 step, S' = f_x S + f_u, and the curvature Σ Sᵀ H_zz S over its stages: the exact second-order
// model of one interval that differential dynamic programming needs (Jacobson and Mayne, 1970).
// The lanes hold the derivatives by two variables.
import { directional } from "../../expression/differentiate.js";
import {
  add,
  constant,
  type Expression,
  isConstant,
  multiply,
  ONE,
  subtract,
  sum,
  variable,
} from "../../expression/tree.js";
import { heap } from "../../expression/wasm/heap.js";
import { type Assignment, type Kernel, Program } from "../../expression/wasm/program.js";
import type { BlockPair } from "../../integrate/pair.js";
import { clear, DEPTH, increase, intervalSize, type RunData, Stages } from "../../integrate/rk4.js";
import { type AdjointData, weightsAndMoments } from "./adjoint.js";
import type { BlockAdjoint } from "./block-adjoint.js";

/**
 * The variables of one interval, in order: the states, the running totals of limits, each free control
 * at the interval's start, each continuous control at its end, and the new level of each stepped control whose change is limited.
 */
export interface IntervalLayout {
  states: number;
  /** Where the totals end, the starting levels, the ends of the continuous controls, and all. */
  dynamic: number;
  carried: number;
  sloped: number;
  width: number;
}

export interface TangentData {
  /** For each interval and variable: the derivatives of the states and totals at the interval's end. */
  transitions: Float64Array;
  /** For each interval: the lower triangle of the Lagrangian's Hessian in a square of side `width`. */
  hessians: Float64Array;
  /** For each step and variable: the derivatives of the states at the step's end. Empty if no limit needs them. */
  sensitivities: Float64Array;
}

/** The variable that is the level of free control j at the interval's end. */
export const sourceOf = ({ dynamic, carried, width }: IntervalLayout, j: number): number =>
  (j < width - carried ? carried : dynamic) + j;

/**
 * Carries the derivative by each of an interval's variables through its RK4 stages, and gathers exact curvature.
 * Nothing depends on the totals, so the other variables are the columns. In the heap, an interval has for each pair of
 * columns the derivatives of the states and totals and the Hessian's rows for the controls; then its rows for all columns.
 */
export class Tangent {
  private readonly pairs: number;
  /** The variable of each column. */
  private readonly variables: Int32Array;
  private readonly intervalSize: number;
  /** A pair's working space starts with the derivative of each free control at the interval's start, and its rise. */
  private readonly scratchSize: number;
  private readonly kernel: Kernel;

  constructor(
    private readonly whole: BlockPair,
    private readonly adjoint: BlockAdjoint,
    private readonly layout: IntervalLayout,
  ) {
    const { states, dynamic, width } = layout;
    this.variables = new Int32Array(width).map((_, c) => c).filter((c) => c < states || c >= dynamic);
    this.pairs = Math.ceil(this.variables.length / 2);
    this.intervalSize = 2 * this.pairs * (width + 2 * this.pairs);
    this.scratchSize = 4 * adjoint.free + 8 * states;
    this.kernel = this.compile();
  }

  run(run: RunData, data: AdjointData, results: TangentData): void {
    const { whole, adjoint, pairs, intervalSize, scratchSize, kernel } = this;
    const { states, width } = this.layout;
    const { intervals, firstStep } = run;
    const steps = results.sensitivities.length > 0 ? firstStep[intervals] : 0;
    adjoint.holdStageAdjoints(whole, run, data);
    const scratch = heap.top;
    const out = scratch + pairs * scratchSize;
    const sensitivities = out + intervals * intervalSize;
    const frame = sensitivities + 2 * pairs * states * (steps + 1);
    const numbers = heap.reserve(frame + kernel.frameSize).fill(0, scratch, sensitivities);
    for (let at = out; at < sensitivities; at += intervalSize)
      for (let i = 0; i < states; i++) numbers[at + placeOf(i, 2 * width) + 2 * i] = 1;
    this.seedControls(numbers, scratch);
    kernel.run(
      8 * frame,
      0,
      8 * whole.intervalAt(0),
      intervals,
      8 * whole.rowAt(run, 0),
      8 * adjoint.stageAdjointsAt,
      8 * adjoint.weightsAt,
      8 * scratch,
      8 * out,
      8 * sensitivities,
      steps > 0 ? 16 * states : 0,
    );
    results.hessians.fill(0);
    for (let k = 0; k < intervals; k++) this.readInterval(numbers, out + k * intervalSize, k, results);
    for (let step = 0; step < steps; step++)
      for (let c = 0; c < this.variables.length; c++) {
        const from = sensitivities + 2 * pairs * states * step + placeOf(c, 2 * states);
        const to = states * (width * step + this.variables[c]);
        for (let i = 0; i < states; i++) results.sensitivities[to + i] = numbers[from + 2 * i];
      }
  }

  private seedControls(numbers: Float64Array, scratch: number): void {
    const { states, dynamic, carried, sloped } = this.layout;
    const at = (own: number, j: number): number => scratch + placeOf(own - dynamic + states, this.scratchSize) + 4 * j;
    for (let j = 0; j < this.adjoint.free; j++) {
      const isContinuous = carried + j < sloped;
      numbers[at(isContinuous ? dynamic + j : sourceOf(this.layout, j), j)] = 1;
      if (!isContinuous) continue;
      numbers[at(dynamic + j, j) + 2] = -1;
      numbers[at(carried + j, j) + 2] = 1;
    }
  }

  private readInterval(numbers: Float64Array, at: number, k: number, { transitions, hessians }: TangentData): void {
    const { variables, pairs } = this;
    const { dynamic, width } = this.layout;
    const hessian = width * width * k;
    for (let column = 0; column < variables.length; column++) {
      const c = variables[column];
      const from = at + placeOf(column, 2 * width);
      for (let i = 0; i < dynamic; i++) transitions[dynamic * (width * k + c) + i] = numbers[from + 2 * i];
      // The rows of the controls are added to their mirror image.
      for (let row = dynamic; row < width; row++)
        hessians[hessian + (c < row ? width * row + c : width * c + row)] +=
          (c === row ? 2 : 1) * numbers[from + 2 * row];
      const rowAt = at + 2 * pairs * (width + column);
      for (let other = 0; other <= column; other++)
        hessians[hessian + width * c + variables[other]] += numbers[rowAt + other];
    }
  }

  private compile(): Kernel {
    const { layout, pairs, scratchSize } = this;
    const { states: n, dynamic, carried, sloped, width } = layout;
    const { forms } = this.whole.kernel;
    const { hamiltonian, free } = this.adjoint;
    const program = new Program();
    const [parameters, interval, intervals, stage, stageAdjoints, weights, scratch, out, sensitivities, stride] =
      program.takes(10);
    const [pair, own, other, row, entry, others] = Array.from({ length: 6 }, () => program.register());
    const stages = new Stages(program, forms, parameters, interval, 1);
    const { share, weight, fromStart } = stages;
    const offsetOf = (part: number, i: number): number => 4 * free + 2 * (n * part + i);
    const [staged, rates, changes, curved] = [0, 1, 2, 3].map((part) =>
      forms.states.map((_, i) => program.vector(own, offsetOf(part, i))),
    );
    const results = Array.from({ length: width }, (_, i) => program.vector(pair, 2 * i));

    const names = [...forms.states, ...forms.controls.slice(0, free)];
    const direction = names.map((name) => `@d${name}`);
    const isContinuous = (j: number): boolean => carried + j < sloped;
    const level = (j: number): Expression =>
      isContinuous(j)
        ? add(program.vector(own, 4 * j), multiply(share, program.vector(own, 4 * j + 2)))
        : program.vector(own, 4 * j);
    program.bind(direction, (i) => staged[i] ?? level(i - n));
    program.bind(forms.states, (i) => program.vector(stage, 2 * i, DEPTH.stage));
    program.bind(hamiltonian.adjoints, (i) => program.vector(stageAdjoints, 2 * i, DEPTH.stage));
    program.bind(hamiltonian.weights, (q) => multiply(weight, program.vector(weights, 2 * q, DEPTH.interval)));
    const along = (roots: Expression[], from: number, to: number): Expression[] =>
      directional(
        roots,
        new Map(names.slice(from, to).map((name, i) => [name, variable(direction[from + i])])),
        "flat",
      );
    const derivatives = along([...forms.rates, ...forms.integrands.slice(1)], 0, n + free);
    const byStates = along(hamiltonian.partials, 0, n);
    const bent = [...forms.states.keys()].filter((i) => !isConstant(byStates[i], 0));
    const controlRows = along(hamiltonian.partials.slice(n), n, n + free).flatMap((byControls, j) => {
      // Half of the curvature in the controls alone, since the mirror image has the other half.
      const curvature = add(byStates[n + j], multiply(constant(0.5), byControls));
      const atEnd = increase(results[sourceOf(layout, j)], multiply(isContinuous(j) ? share : ONE, curvature));
      return isContinuous(j)
        ? [increase(results[dynamic + j], multiply(subtract(ONE, share), curvature)), atEnd]
        : [atEnd];
    });

    const eachPair = (body: () => void): void => {
      program.point(pair, out);
      program.point(own, scratch);
      program.loop(pairs, () => {
        body();
        program.advance(pair, 2 * width);
        program.advance(own, scratchSize);
      });
    };
    const addStateCurvature = (): void => {
      program.count(others, 1, others);
      program.point(other, scratch);
      program.point(entry, row);
      program.loop(others, () => {
        const product = (lane: number, i: number): Expression =>
          multiply(program.scalar(own, offsetOf(0, i) + lane), program.vector(other, offsetOf(3, i)));
        program.assign(
          [0, 1].map((lane) =>
            increase(program.vector(entry, 2 * pairs * lane), sum(bent.map((i) => product(lane, i)))),
          ),
        );
        program.advance(other, scratchSize);
        program.advance(entry, 2);
      });
      program.advance(row, 4 * pairs);
    };
    const oneStage = (): void => {
      program.point(row, out, 2 * pairs * width);
      program.count(others, 0);
      eachPair(() => {
        program.assign(staged.map((target, i) => [target, add(results[i], multiply(fromStart, rates[i]))]));
        program.assign([
          ...rates.map((target, i): Assignment => [target, derivatives[i]]),
          ...derivatives.map((rate, i) => increase(changes[i] ?? results[i], multiply(weight, rate))),
          ...bent.map((i): Assignment => [curved[i], byStates[i]]),
          ...controlRows,
        ]);
        if (bent.length > 0) addStateCurvature();
      });
      program.advance(stage, 2 * n);
      program.advance(stageAdjoints, 2 * n);
    };
    const closeStep = (): void => {
      program.assign(
        changes.flatMap((change, i): Assignment[] => {
          const reached = add(results[i], change);
          return [[results[i], reached], [program.vector(sensitivities, 2 * i), reached], clear(change)];
        }),
      );
      program.advance(sensitivities, stride);
    };
    program.loop(intervals, () => {
      stages.eachStep(() => {
        stages.eachStage(oneStage);
        eachPair(closeStep);
      });
      program.advance(interval, intervalSize(forms));
      program.advance(weights, weightsAndMoments(hamiltonian));
      program.advance(out, this.intervalSize);
    });
    return program.compile();
  }
}

/** Where a column starts, if each pair of columns takes `size` doubles. */
const placeOf = (column: number, size: number): number => (column >> 1) * size + (column & 1);
