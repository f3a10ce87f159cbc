import { compilePoint, type PointFunction } from "../expression/compile.js";
import { directional } from "../expression/differentiate.js";
import { variable } from "../expression/tree.js";
import { compileForward, type ForwardKernel, type OdeForms, type RunData } from "./rk4.js";
import type { BlockForms } from "./split.js";

/** An array of at least this length; what it held may be lost. */
export const atLeast = (array: Float64Array, length: number): Float64Array =>
  array.length >= length ? array : new Float64Array(Math.ceil(1.25 * length));

/** Copies the columns `index` of rows `from` to `to` of a table to a table that has only those columns. */
export function gather(
  whole: Float64Array,
  width: number,
  index: Int32Array,
  own: Float64Array,
  from: number,
  to: number,
): void {
  const count = index.length;
  for (let row = from; row < to; row++)
    for (let i = 0; i < count; i++) own[count * row + i] = whole[width * row + index[i]];
}

/** The reverse of `gather`, for every `stride`th row. */
export function scatter(
  whole: Float64Array,
  width: number,
  index: Int32Array,
  own: Float64Array,
  from: number,
  to: number,
  stride = 1,
): void {
  const count = index.length;
  for (let row = from; row < to; row += stride)
    for (let i = 0; i < count; i++) whole[width * row + index[i]] = own[count * row + i];
}

/** The code of all blocks that are written alike, compiled as each part is first needed, with room for one of them to run. */
export class BlockKernel {
  readonly run: RunData;
  readonly point: Float64Array;
  readonly out: Float64Array;
  private compiled: { forward?: ForwardKernel; rhs?: PointFunction; jacobianTimes?: PointFunction } = {};

  constructor(readonly forms: OdeForms) {
    const { states, controls, parameters, integrands } = forms;
    const none = new Float64Array(0);
    const own = new Float64Array(parameters.length);
    this.run = {
      parameters: own,
      nodes: none,
      firstStep: new Int32Array(0),
      levels: none,
      stages: none,
      integrals: none,
    };
    this.point = new Float64Array(2 * states.length + controls.length);
    this.out = new Float64Array(states.length + integrands.length);
  }

  get forward(): ForwardKernel {
    this.compiled.forward ??= compileForward(this.forms);
    return this.compiled.forward;
  }

  /** The rates, then the integrands, at (states, controls). */
  get rhs(): PointFunction {
    const { rates, integrands, states, controls, parameters } = this.forms;
    this.compiled.rhs ??= compilePoint([...rates, ...integrands], [...states, ...controls], parameters);
    return this.compiled.rhs;
  }

  /** The Jacobian times a direction, at (states, controls, direction). */
  get jacobianTimes(): PointFunction {
    if (!this.compiled.jacobianTimes) {
      const { rates, states, controls, parameters } = this.forms;
      const direction = states.map((name) => variable(`@d${name}`));
      const product = directional(rates, new Map(states.map((name, i) => [name, direction[i]])));
      const variables = [...states, ...controls, ...direction.map(({ name }) => name)];
      this.compiled.jacobianTimes = compilePoint(product, variables, parameters);
    }
    return this.compiled.jacobianTimes;
  }
}

/** One block of a system. It copies its own numbers out of the whole, so that one kernel serves all blocks of its shape. */
export class OdeBlock {
  readonly states: Int32Array;
  readonly controls: Int32Array;
  readonly integrands: Int32Array;
  private readonly parameters: Int32Array;

  constructor(
    private readonly whole: OdeForms,
    readonly kernel: BlockKernel,
    places: Omit<BlockForms, "forms">,
  ) {
    this.states = places.states;
    this.controls = places.controls;
    this.integrands = places.integrands;
    this.parameters = places.parameters;
  }

  /** Its part of a run that is finished, valid until another block of its shape is entered. */
  enter(run: RunData): RunData {
    const intervals = run.nodes.length - 1;
    const own = this.prepare(run, 0, intervals);
    gather(run.stages, this.whole.states.length, this.states, own.stages, 0, 4 * run.firstStep[intervals] + 1);
    return own;
  }

  /** Runs its states, and adds its share to the integrals. */
  forward(run: RunData, from: number, to: number): void {
    const { states, integrands, whole } = this;
    const own = this.prepare(run, from, to);
    const [first, last] = [4 * run.firstStep[from], 4 * run.firstStep[to]];
    gather(run.stages, whole.states.length, states, own.stages, first, first + 1);
    this.kernel.forward(own, from, to);
    scatter(run.stages, whole.states.length, states, own.stages, first, last + 1, run.keepsStages ? 1 : 4);
    for (let k = from; k < to; k++) {
      for (let q = 0; q < integrands.length; q++)
        run.integrals[whole.integrands.length * k + integrands[q]] += own.integrals[integrands.length * k + q];
    }
  }

  /** Its own rates, then its share of its integrands, at a point of the whole system. */
  rhs(time: number, point: ArrayLike<number>, parameters: Float64Array): Float64Array {
    const { kernel } = this;
    this.read(point, parameters);
    kernel.rhs(time, kernel.point, kernel.run.parameters, kernel.out);
    return kernel.out;
  }

  jacobianTimes(time: number, point: ArrayLike<number>, parameters: Float64Array): Float64Array {
    const { kernel, states, controls, whole } = this;
    this.read(point, parameters);
    const direction = whole.states.length + whole.controls.length;
    for (let i = 0; i < states.length; i++)
      kernel.point[states.length + controls.length + i] = point[direction + states[i]];
    kernel.jacobianTimes(time, kernel.point, kernel.run.parameters, kernel.out);
    return kernel.out;
  }

  private read(point: ArrayLike<number>, parameters: Float64Array): void {
    const { kernel, states, controls, whole } = this;
    for (let i = 0; i < states.length; i++) kernel.point[i] = point[states[i]];
    for (let j = 0; j < controls.length; j++)
      kernel.point[states.length + j] = point[whole.states.length + controls[j]];
    gather(parameters, 0, this.parameters, kernel.run.parameters, 0, 1);
  }

  private prepare({ parameters, nodes, firstStep, levels }: RunData, from: number, to: number): RunData {
    const own = this.kernel.run;
    own.nodes = nodes;
    own.firstStep = firstStep;
    own.levels = atLeast(own.levels, 2 * this.controls.length * to);
    own.stages = atLeast(own.stages, (4 * firstStep[to] + 1) * this.states.length);
    own.integrals = atLeast(own.integrals, this.integrands.length * to);
    gather(parameters, 0, this.parameters, own.parameters, 0, 1);
    gather(levels, this.whole.controls.length, this.controls, own.levels, 2 * from, 2 * to);
    return own;
  }
}
