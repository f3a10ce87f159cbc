import type { PointFunction } from "../expression/compile.js";
import { BlockKernel, OdeBlock } from "./block.js";
import { BlockPair, inPairs } from "./pair.js";
import type { OdeForms, RunData } from "./rk4.js";
import { splitIntoBlocks } from "./split.js";

export type { OdeForms } from "./rk4.js";

/** Up to this many states, one function for the whole system is faster than one for each block. */
const MAX_WHOLE = 20;

/** A system of differential equations, compiled as each part is first needed. */
export class Ode {
  readonly blocks: OdeBlock[];
  readonly pairs: BlockPair[];
  private unsplit?: BlockPair;

  constructor(readonly forms: OdeForms) {
    const split = forms.states.length > MAX_WHOLE ? splitIntoBlocks(forms) : [];
    const kernels = new Map([...new Set(split.map((block) => block.forms))].map((own) => [own, new BlockKernel(own)]));
    const blocks = split.map((block) => new OdeBlock(forms, kernels.get(block.forms) as BlockKernel, block));
    this.blocks = blocks.length > 1 ? blocks : this.whole.blocks;
    this.pairs = blocks.length > 1 ? inPairs(blocks) : [this.whole];
  }

  /** The system as one block. */
  get whole(): BlockPair {
    if (!this.unsplit) {
      const { forms } = this;
      const all = ({ length }: unknown[]): Int32Array => new Int32Array(length).map((_, i) => i);
      const [states, controls, parameters] = [forms.states, forms.controls, forms.parameters].map(all);
      const places = { states, controls, parameters, integrands: all(forms.integrands) };
      this.unsplit = new BlockPair([new OdeBlock(forms, new BlockKernel(forms), places)]);
    }
    return this.unsplit;
  }

  /** The rates, then the integrands, at (states, controls). */
  get rhs(): PointFunction {
    return this.blocks.length > 1 ? this.rhsInBlocks : this.whole.kernel.rhs;
  }

  /** The Jacobian times a direction, at (states, controls, direction). */
  get jacobianTimes(): PointFunction {
    return this.blocks.length > 1 ? this.jacobianTimesInBlocks : this.whole.kernel.jacobianTimes;
  }

  /**
   * Runs the intervals from `from` up to, but not including, `to`. `coarse` is the same problem from the same state with
   * fewer steps, kept at its nodes, which costs nothing more where a lane is free.
   */
  forward(run: RunData, from: number, to: number, coarse?: RunData): void {
    const { pairs } = this;
    const { integrals, integrandCount } = run;
    for (let at = integrandCount * from; at < integrandCount * to; at++) integrals[at] = 0;
    coarse?.integrals.fill(0, integrandCount * from, integrandCount * to);
    run.hasNegative = false;
    // The heap holds the stages of one pair only.
    for (const pair of pairs) pair.forward(run, from, to, run.keeps === "stages" && pairs.length === 1, coarse);
  }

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
