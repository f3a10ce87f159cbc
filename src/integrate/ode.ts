import type { PointFunction } from "../expression/compile.js";
import { BlockKernel, OdeBlock } from "./block.js";
import type { ForwardKernel, OdeForms } from "./rk4.js";
import { splitIntoBlocks } from "./split.js";

export type { OdeForms } from "./rk4.js";

/** Up to this many states, one function for the whole system is faster than one for each block. */
const MAX_WHOLE = 20;

/** A system of differential equations, compiled as each part is first needed. */
export class Ode {
  readonly blocks: OdeBlock[];
  /** Present if the system runs as one piece, on the run's own arrays. */
  readonly whole?: BlockKernel;
  readonly forward: ForwardKernel;

  constructor(readonly forms: OdeForms) {
    const split = forms.states.length > MAX_WHOLE ? splitIntoBlocks(forms) : [];
    if (split.length > 1) {
      const kernels = new Map(
        [...new Set(split.map((block) => block.forms))].map((own) => [own, new BlockKernel(own)]),
      );
      this.blocks = split.map((block) => new OdeBlock(forms, kernels.get(block.forms) as BlockKernel, block));
    } else {
      const [states, controls, parameters, integrands] = [
        forms.states,
        forms.controls,
        forms.parameters,
        forms.integrands,
      ].map(({ length }) => new Int32Array(length).map((_, i) => i));
      this.whole = new BlockKernel(forms);
      this.blocks = [new OdeBlock(forms, this.whole, { states, controls, parameters, integrands })];
    }
    this.forward = this.whole?.forward ?? this.forwardInBlocks;
  }

  /** The rates, then the integrands, at (states, controls). */
  get rhs(): PointFunction {
    return this.whole?.rhs ?? this.rhsInBlocks;
  }

  /** The Jacobian times a direction, at (states, controls, direction). */
  get jacobianTimes(): PointFunction {
    return this.whole?.jacobianTimes ?? this.jacobianTimesInBlocks;
  }

  private readonly forwardInBlocks: ForwardKernel = (run, from, to) => {
    const count = this.forms.integrands.length;
    run.integrals.fill(0, count * from, count * to);
    for (const block of this.blocks) block.forward(run, from, to);
  };

  private readonly rhsInBlocks: PointFunction = (time, point, parameters, out) => {
    const n = this.forms.states.length;
    out.fill(0, n);
    for (const block of this.blocks) {
      const { states, integrands } = block;
      const own = block.rhs(time, point, parameters);
      for (let i = 0; i < states.length; i++) out[states[i]] = own[i];
      for (let q = 0; q < integrands.length; q++) out[n + integrands[q]] += own[states.length + q];
    }
  };

  private readonly jacobianTimesInBlocks: PointFunction = (time, point, parameters, out) => {
    for (const block of this.blocks) {
      const own = block.jacobianTimes(time, point, parameters);
      for (let i = 0; i < block.states.length; i++) out[block.states[i]] = own[i];
    }
  };
}
