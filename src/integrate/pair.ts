// The kernels work on vectors of two doubles, so they run two blocks of one shape at once, one in each lane.
// In the heap, a pass has the parameters, then the intervals, then the states.
import { heap } from "../expression/wasm/heap.js";
import type { BlockKernel, OdeBlock } from "./block.js";
import { INTERVAL, intervalSize, type RunData } from "./rk4.js";

/** Whose stages the heap holds. A backward sweep that finds its own there need not run them again. */
const held: { pair?: BlockPair; run?: RunData; adjoints?: object } = {};

/** Copies entries of a row to the two lanes of the vectors from `to` on. */
export function gather(
  row: Float64Array,
  start: number,
  first: Int32Array,
  second: Int32Array,
  numbers: Float64Array,
  to: number,
): void {
  for (let i = 0; i < first.length; i++) {
    numbers[to + 2 * i] = row[start + first[i]];
    numbers[to + 2 * i + 1] = row[start + second[i]];
  }
}

/** The reverse of `gather`. */
export function scatter(
  row: Float64Array,
  start: number,
  first: Int32Array,
  second: Int32Array,
  numbers: Float64Array,
  from: number,
): void {
  if (first === second) for (let i = 0; i < first.length; i++) row[start + first[i]] = numbers[from + 2 * i];
  else
    for (let i = 0; i < first.length; i++) {
      row[start + first[i]] = numbers[from + 2 * i];
      row[start + second[i]] = numbers[from + 2 * i + 1];
    }
}

function hasNegative(numbers: Float64Array, from: number, to: number): boolean {
  for (let at = from; at < to; at += 2) if (numbers[at] < 0 || numbers[at + 1] < 0) return true;
  return false;
}

export class BlockPair {
  readonly kernel: BlockKernel;
  /** A block without a partner fills both lanes. */
  readonly first: OdeBlock;
  readonly second: OdeBlock;
  private readonly intervalSize: number;

  constructor(readonly blocks: OdeBlock[]) {
    this.first = blocks[0];
    this.second = blocks[blocks.length - 1];
    this.kernel = this.first.kernel;
    this.intervalSize = intervalSize(this.kernel.forms);
  }

  /** Where interval k lies in the heap. */
  intervalAt(k: number): number {
    return 2 * this.first.parameters.length + this.intervalSize * k;
  }

  /** Where a row of states lies: with its stages kept, a step has four. */
  rowAt({ intervals }: RunData, row: number): number {
    return this.intervalAt(intervals) + 2 * this.first.states.length * row;
  }

  /**
   * Runs its states over the intervals from `from` up to `to`, and adds its share to their integrals.
   * A block without a partner gives its second lane to the `coarse` run, if there is one.
   */
  forward(
    run: RunData,
    from: number,
    to: number,
    keepsStages: boolean,
    coarse?: RunData,
    checksSigns = run.keeps === "nodes",
  ): void {
    const { first, second } = this;
    if (coarse && first !== second) {
      this.forward(coarse, from, to, false, undefined, false);
      this.forward(run, from, to, keepsStages);
      return;
    }
    const { firstStep, states, stateCount, keeps } = run;
    const rows = keepsStages ? 4 : 1;
    this.pass(run, from, to, rows, coarse);
    const { numbers } = heap;
    const size = 2 * first.states.length;
    let isNegative = false;
    for (let k = from; k < to; k++) {
      let at = this.rowAt(run, rows * firstStep[k]);
      for (let step = firstStep[k] + 1; step <= firstStep[k + 1]; step++) {
        at += rows * size;
        if (checksSigns) isNegative ||= hasNegative(numbers, at, at + size);
        if (keeps !== "nodes" || step === firstStep[k + 1])
          scatter(states, stateCount * step, first.states, second.states, numbers, at);
      }
      this.addIntegrals(run, k, first, 0);
      if (coarse || first !== second) this.addIntegrals(coarse ?? run, k, second, 1);
      if (coarse)
        scatter(coarse.states, stateCount * coarse.firstStep[k + 1], first.states, first.states, numbers, at + 1);
    }
    if (isNegative) run.hasNegative = true;
  }

  /** Sees that the heap holds the stages of a finished run, and returns where they end. */
  holdStages(run: RunData): number {
    if (held.pair !== this || held.run !== run) this.pass(run, 0, run.intervals, 4);
    return this.rowAt(run, 4 * run.firstStep[run.intervals] + 1);
  }

  /** Whose stage adjoints follow its stages in the heap, if any do. */
  get heldAdjoints(): object | undefined {
    return held.pair === this ? held.adjoints : undefined;
  }

  set heldAdjoints(owner: object | undefined) {
    held.adjoints = owner;
  }

  private addIntegrals(
    { integrals, integrandCount }: RunData,
    k: number,
    { integrands }: OdeBlock,
    lane: number,
  ): void {
    const { numbers } = heap;
    const at = this.intervalAt(k + 1) - 2 * integrands.length + lane;
    for (let q = 0; q < integrands.length; q++) integrals[integrandCount * k + integrands[q]] += numbers[at + 2 * q];
  }

  private pass(run: RunData, from: number, to: number, rows: number, other = run): void {
    const { first, second } = this;
    const { nodes, firstStep, isRound, levels, controlCount, intervals } = run;
    const kernel = this.kernel.forward;
    heap.top = this.rowAt(run, rows * firstStep[intervals] + 4);
    const frame = heap.frame(kernel.frameSize);
    const { numbers } = heap;
    gather(run.parameters, 0, first.parameters, second.parameters, numbers, 0);
    for (let k = from; k < to; k++) {
      const at = this.intervalAt(k);
      numbers[at + INTERVAL.start] = nodes[k];
      numbers[at + INTERVAL.length] = nodes[k + 1] - nodes[k];
      numbers[at + INTERVAL.steps] = firstStep[k + 1] - firstStep[k];
      numbers[at + INTERVAL.steps + 1] = other.firstStep[k + 1] - other.firstStep[k];
      numbers[at + INTERVAL.isRound] = isRound[k];
      for (let side = 0; side < 2; side++) {
        const to = at + INTERVAL.levels + 2 * first.controls.length * side;
        gather(levels, controlCount * (2 * k + side), first.controls, second.controls, numbers, to);
      }
    }
    const start = this.rowAt(run, rows * firstStep[from]);
    gather(run.states, run.stateCount * firstStep[from], first.states, second.states, numbers, start);
    kernel.run(frame, 0, 8 * this.intervalAt(from), to - from, 8 * start, 16 * first.states.length * rows);

    const isWhole = (from === 0 && to === intervals) || (held.pair === this && held.run === run);
    held.pair = this;
    held.run = rows === 4 && isWhole && other === run ? run : undefined;
    held.adjoints = undefined;
  }
}

/** Blocks of one shape, two by two. */
export function inPairs(blocks: readonly OdeBlock[]): BlockPair[] {
  const groups: OdeBlock[][] = [];
  const waiting = new Map<BlockKernel, OdeBlock[]>();
  for (const block of blocks) {
    const group = waiting.get(block.kernel);
    if (group?.length === 1) group.push(block);
    else waiting.set(block.kernel, groups[groups.push([block]) - 1]);
  }
  return groups.map((group) => new BlockPair(group));
}
