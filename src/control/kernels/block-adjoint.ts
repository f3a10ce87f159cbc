import { atLeast, gather, type OdeBlock, scatter } from "../../integrate/block.js";
import type { OdeForms, RunData } from "../../integrate/rk4.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import {
  type AdjointData,
  type AdjointKernel,
  compileAdjoint,
  type Hamiltonian,
  hamiltonian,
  MOMENTS,
} from "./adjoint.js";

const NONE: Float64Array = new Float64Array(0);

/** The backward sweep of all blocks of one shape, with room for one of them. */
export class BlockAdjoint implements AdjointData {
  weights = NONE;
  jumps = NONE;
  adjoints = NONE;
  stageAdjoints = NONE;
  moments = NONE;
  readonly hamiltonian: Hamiltonian;
  private compiled?: AdjointKernel;

  /** The first `free` of the block's controls are free. */
  constructor(
    private readonly forms: OdeForms,
    readonly free: number,
  ) {
    this.hamiltonian = hamiltonian(forms, free);
  }

  get kernel(): AdjointKernel {
    this.compiled ??= compileAdjoint(this.forms, this.hamiltonian);
    return this.compiled;
  }

  /** The block's part of a trajectory, with no weights and no jumps yet. */
  enter(block: OdeBlock, trajectory: Trajectory, keepsStages = false): RunData {
    const { intervals, stepCount } = trajectory;
    const n = block.states.length;
    this.weights = atLeast(this.weights, block.integrands.length * intervals).fill(0);
    this.jumps = atLeast(this.jumps, n * (stepCount + 1)).fill(0);
    this.adjoints = atLeast(this.adjoints, n * (stepCount + 1));
    this.stageAdjoints = keepsStages ? atLeast(this.stageAdjoints, 4 * n * stepCount) : NONE;
    this.moments = atLeast(this.moments, MOMENTS * this.free * intervals);
    return block.enter(trajectory);
  }

  /** One block's share of the backward sweep of a whole problem, which has `free` free controls. */
  contribute(block: OdeBlock, trajectory: Trajectory, whole: AdjointData, free: number): void {
    const { intervals, stepCount, stateCount } = trajectory;
    const { states, controls, integrands } = block;
    const keepsStages = whole.stageAdjoints.length > 0;
    const run = this.enter(block, trajectory, keepsStages);
    gather(whole.weights, whole.weights.length / intervals, integrands, this.weights, 0, intervals);
    gather(whole.jumps, stateCount, states, this.jumps, 0, stepCount + 1);
    this.kernel(run, this, intervals);
    scatter(whole.adjoints, stateCount, states, this.adjoints, 0, stepCount + 1);
    if (keepsStages) scatter(whole.stageAdjoints, stateCount, states, this.stageAdjoints, 0, 4 * stepCount);
    for (let k = 0, own = 0; k < intervals; k++) {
      for (let j = 0; j < this.free; j++) {
        for (let p = 0; p < MOMENTS; p++) whole.moments[MOMENTS * (free * k + controls[j]) + p] += this.moments[own++];
      }
    }
  }
}
