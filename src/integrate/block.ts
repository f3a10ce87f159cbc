import { compilePoint, type PointFunction } from "../expression/compile.js";
import { directional } from "../expression/differentiate.js";
import { variable } from "../expression/tree.js";
import type { Kernel } from "../expression/wasm/program.js";
import { compileForward, type OdeForms } from "./rk4.js";
import type { BlockForms } from "./split.js";

/** The code of all blocks that are written alike, compiled as each part is first needed, with room for one point. */
export class BlockKernel {
  readonly parameters: Float64Array;
  readonly point: Float64Array;
  readonly out: Float64Array;
  private compiled: { forward?: Kernel; rhs?: PointFunction; jacobianTimes?: PointFunction } = {};

  constructor(readonly forms: OdeForms) {
    const { states, controls, parameters, integrands } = forms;
    this.parameters = new Float64Array(parameters.length);
    this.point = new Float64Array(2 * states.length + controls.length);
    this.out = new Float64Array(states.length + integrands.length);
  }

  get forward(): Kernel {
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
      const product = directional(rates, new Map(states.map((name, i) => [name, direction[i]])), "flat");
      const variables = [...states, ...controls, ...direction.map(({ name }) => name)];
      this.compiled.jacobianTimes = compilePoint(product, variables, parameters);
    }
    return this.compiled.jacobianTimes;
  }
}

/** One block of a system: the places of its own numbers in the whole, and the kernel of all blocks of its shape. */
export class OdeBlock {
  readonly states: Int32Array;
  readonly controls: Int32Array;
  readonly integrands: Int32Array;
  readonly parameters: Int32Array;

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

  /** Its own rates, then its share of its integrands, at a point of the whole system. */
  rhs(time: number, point: ArrayLike<number>, parameters: Float64Array): Float64Array {
    const { kernel } = this;
    this.read(point, parameters);
    kernel.rhs(time, kernel.point, kernel.parameters, kernel.out);
    return kernel.out;
  }

  jacobianTimes(time: number, point: ArrayLike<number>, parameters: Float64Array): Float64Array {
    const { kernel, states, controls, whole } = this;
    this.read(point, parameters);
    const direction = whole.states.length + whole.controls.length;
    for (let i = 0; i < states.length; i++)
      kernel.point[states.length + controls.length + i] = point[direction + states[i]];
    kernel.jacobianTimes(time, kernel.point, kernel.parameters, kernel.out);
    return kernel.out;
  }

  private read(point: ArrayLike<number>, values: Float64Array): void {
    const { kernel, states, controls, parameters, whole } = this;
    for (let i = 0; i < states.length; i++) kernel.point[i] = point[states[i]];
    for (let j = 0; j < controls.length; j++)
      kernel.point[states.length + j] = point[whole.states.length + controls[j]];
    for (let i = 0; i < parameters.length; i++) kernel.parameters[i] = values[parameters[i]];
  }
}
