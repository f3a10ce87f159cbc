import { heap } from "../../expression/wasm/heap.js";
import type { Kernel } from "../../expression/wasm/program.js";
import { type BlockPair, gather, scatter } from "../../integrate/pair.js";
import type { OdeForms, RunData } from "../../integrate/rk4.js";
import {
  type AdjointData,
  compileAdjoint,
  type Hamiltonian,
  hamiltonian,
  MOMENTS,
  weightsAndMoments,
} from "./adjoint.js";

/** The backward sweep of all blocks of one shape, a pair at a time. Its numbers follow the pair's stages in the heap. */
export class BlockAdjoint {
  readonly hamiltonian: Hamiltonian;
  weightsAt = 0;
  stageAdjointsAt = 0;
  private jumpsAt = 0;
  private keepsStages = false;
  private readonly intervalSize: number;
  private readonly rowSize: number;
  private kernel?: Kernel;

  /** The first `free` of the block's controls are free. */
  constructor(
    private readonly forms: OdeForms,
    readonly free: number,
  ) {
    this.hamiltonian = hamiltonian(forms, free);
    this.intervalSize = weightsAndMoments(this.hamiltonian);
    this.rowSize = 2 * forms.states.length;
  }

  /** Prepares a sweep along a finished run, with no weights and no jumps yet. */
  enter(pair: BlockPair, run: RunData, keepsStages = false): void {
    const steps = run.firstStep[run.intervals];
    this.kernel ??= compileAdjoint(this.forms, this.hamiltonian);
    this.keepsStages = keepsStages;
    this.weightsAt = pair.holdStages(run);
    this.jumpsAt = this.weightsAt + this.intervalSize * run.intervals;
    this.stageAdjointsAt = this.jumpsAt + this.rowSize * (steps + 1);
    heap.top = this.stageAdjointsAt + this.rowSize * (keepsStages ? 4 * steps : 1);
    heap.reserve(heap.top + this.kernel.frameSize).fill(0, this.weightsAt, this.stageAdjointsAt);
    pair.heldAdjoints = undefined;
  }

  setWeight(lane: number, k: number, integrand: number, weight: number): void {
    heap.numbers[this.weightsAt + this.intervalSize * k + 2 * integrand + lane] = weight;
  }

  setJump(lane: number, step: number, state: number, jump: number): void {
    heap.numbers[this.jumpsAt + this.rowSize * step + 2 * state + lane] = jump;
  }

  /** Sweeps back over the first `intervals` intervals. */
  run(pair: BlockPair, run: RunData, intervals: number): void {
    const steps = run.firstStep[intervals];
    const stride = this.keepsStages ? this.rowSize : 0;
    (this.kernel as Kernel).run(
      8 * heap.top,
      0,
      8 * pair.intervalAt(intervals - 1),
      intervals,
      8 * pair.rowAt(run, 4 * steps - 1),
      8 * (this.weightsAt + this.intervalSize * (intervals - 1)),
      8 * (this.jumpsAt + this.rowSize * steps),
      8 * (this.stageAdjointsAt + stride * (4 * steps - 1)),
      -8 * stride,
    );
  }

  moment(lane: number, k: number, control: number, p: number): number {
    const place = this.forms.integrands.length + MOMENTS * control + p;
    return heap.numbers[this.weightsAt + this.intervalSize * k + 2 * place + lane];
  }

  /** A pair's share of the backward sweep of a whole problem, which has `free` free controls. */
  contribute(pair: BlockPair, run: RunData, whole: AdjointData, free: number): void {
    const { first, second, blocks } = pair;
    const { intervals, firstStep, stateCount } = run;
    const { adjoints, moments } = whole;
    this.sweep(pair, run, whole, whole.keepsStageAdjoints);
    const { numbers } = heap;
    for (let step = 0; step <= firstStep[intervals]; step++)
      scatter(adjoints, stateCount * step, first.states, second.states, numbers, this.jumpsAt + this.rowSize * step);
    for (let lane = 0; lane < blocks.length; lane++) {
      const { controls, integrands } = blocks[lane];
      for (let j = 0; j < this.free && controls[j] < free; j++) {
        let from = this.weightsAt + 2 * (integrands.length + MOMENTS * j) + lane;
        for (let to = MOMENTS * controls[j]; to < moments.length; to += MOMENTS * free, from += this.intervalSize)
          for (let p = 0; p < MOMENTS; p++) moments[to + p] += numbers[from + 2 * p];
      }
    }
  }

  /** Sees that the heap holds the stages of a run, and the stage adjoints of its last backward sweep. */
  holdStageAdjoints(pair: BlockPair, run: RunData, whole: AdjointData): void {
    if (pair.heldAdjoints !== whole) this.sweep(pair, run, whole, true);
  }

  private sweep(pair: BlockPair, run: RunData, whole: AdjointData, keepsStages: boolean): void {
    const { first, second } = pair;
    const { intervals, firstStep, stateCount } = run;
    const { weights, jumps } = whole;
    this.enter(pair, run, keepsStages);
    const { numbers } = heap;
    const count = weights.length / intervals;
    for (let k = 0; k < intervals; k++)
      gather(weights, count * k, first.integrands, second.integrands, numbers, this.weightsAt + this.intervalSize * k);
    for (let step = 1; step <= firstStep[intervals]; step++)
      gather(jumps, stateCount * step, first.states, second.states, numbers, this.jumpsAt + this.rowSize * step);
    this.run(pair, run, intervals);
    if (keepsStages) pair.heldAdjoints = whole;
  }
}
