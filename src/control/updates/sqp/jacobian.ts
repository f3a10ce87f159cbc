// The derivatives of the objective and of each limit by the levels: one backward sweep for each, through just the blocks
// that it depends on, and from its own time. Levels are measured in widths of their bounds.

import { LIMITS } from "../../../input/limits.js";
import type { OdeBlock } from "../../../integrate/block.js";
import { SimulationError } from "../../../integrate/failure.js";
import type { BlockPair } from "../../../integrate/pair.js";
import { message } from "../../../language/messages.js";
import type { BlockAdjoint } from "../../kernels/block-adjoint.js";
import type { PointTerm } from "../../kernels/point-term.js";
import type { ConstraintRow, IntegralQuantity, PointQuantity } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";
import { type Partition, SHARED } from "./partition.js";

/** A derivative by the unknowns of one part. It is zero outside `start` to `end`. */
export interface GradientBlock {
  part: number;
  values: Float64Array;
  start: number;
  end: number;
}

/** A derivative by all unknowns, with a piece for each part that it depends on. */
export class Derivative {
  readonly pieces: GradientBlock[] = [];
  private readonly byPart = new Map<number, GradientBlock>();

  constructor(private readonly partition: Partition) {}

  in(part: number): Float64Array {
    let piece = this.byPart.get(part);
    if (!piece) {
      piece = { part, values: new Float64Array(this.partition.parts[part].unknowns.length), start: 0, end: 0 };
      this.byPart.set(part, piece);
      this.pieces.push(piece);
    }
    return piece.values;
  }

  /** Adds to the derivative by one unknown of control j. That by a shared one goes to the part `home`. */
  add(j: number, unknown: number, value: number, home = this.pieces[0]?.part ?? 0): void {
    const { partOf, placeOf, parts } = this.partition;
    if (placeOf[unknown] < 0) return;
    if (partOf[j] === SHARED) this.in(home)[parts[home].own + placeOf[unknown]] += value;
    else this.in(partOf[j])[placeOf[unknown]] += value;
  }

  clear(): void {
    for (const { values } of this.pieces) values.fill(0);
  }

  trim(): void {
    for (const piece of this.pieces) {
      const { values } = piece;
      for (piece.end = values.length; piece.end > 0 && values[piece.end - 1] === 0; ) piece.end--;
      for (piece.start = 0; piece.start < piece.end && values[piece.start] === 0; ) piece.start++;
    }
  }
}

/** One backward sweep: of `factor` times a point term and an integral, from the end of interval `last`. */
interface Pass {
  target: Derivative;
  factor: number;
  last: number;
  probe?: PointQuantity;
  total?: IntegralQuantity;
}

export class Jacobian {
  readonly objective: Derivative;
  /** By row; absent for one that has never been watched. */
  readonly rows: (Derivative | undefined)[];
  private readonly blocksByIntegrand: number[][];
  private readonly blocksByTerm = new Map<PointTerm, number[]>();

  constructor(
    private readonly sweep: Sweep,
    private readonly partition: Partition,
  ) {
    const { optimising, optimisedIntegrands } = sweep.problem.equations;
    this.objective = new Derivative(partition);
    for (const part of partition.parts.keys()) this.objective.in(part);
    this.rows = sweep.rows.map(() => undefined);
    this.blocksByIntegrand = Array.from({ length: optimisedIntegrands }, () => []);
    for (const [b, { integrands }] of optimising.blocks.entries())
      for (const q of integrands) this.blocksByIntegrand[q].push(b);
  }

  /** Differentiates the objective and the `watched` rows, along the sweep's present trajectory. */
  update(watched: readonly number[]): void {
    const { sweep, objective } = this;
    const { trajectory, probes, problem } = sweep;
    const { blocks, pairs } = problem.equations.optimising;
    const running = { integrand: 0, from: 0 };
    const whole: Pass = {
      target: objective,
      factor: 1,
      last: trajectory.intervals - 1,
      probe: probes[0],
      total: running,
    };
    const byBlock = blocks.map(() => [whole]);
    const fresh: number[] = [];
    objective.clear();
    probes[0].term.sample(trajectory, probes[0].interval, probes[0].step).partials(probes[0].partials);
    for (const r of watched) {
      const { probe, total, ramp, factor, interval } = sweep.rows[r];
      if (ramp && this.rows[r]) continue;
      fresh.push(r);
      this.rows[r] ??= new Derivative(this.partition);
      this.rows[r].clear();
      probe?.term.sample(trajectory, probe.interval, probe.step).partials(probe.partials);
      for (const b of probe ? this.blocksOf(probe.term) : total ? this.blocksByIntegrand[total.integrand] : [])
        byBlock[b].push({ target: this.rows[r], factor, last: interval, probe, total });
    }
    const work = blocks.reduce((total, { states }, b) => total + states.length * (byBlock[b].length - 1), 0);
    if (work > LIMITS.limitStates)
      throw new SimulationError(message("simulation.tooManyStates", { count: work, limit: LIMITS.limitStates }));
    for (const pair of pairs) this.sweepPair(pair, byBlock);
    this.addDirect(objective, probes[0], 1);
    for (const r of fresh) this.finish(sweep.rows[r], this.rows[r] as Derivative);
    objective.trim();
  }

  private blocksOf(term: PointTerm): number[] {
    const { blockOf } = this.partition;
    const found = this.blocksByTerm.get(term) ?? [
      ...new Set(term.variables.filter((i) => i < blockOf.length).map((i) => blockOf[i])),
    ];
    this.blocksByTerm.set(term, found);
    return found;
  }

  /** Each lane takes one block's passes. A block without a partner shares its own between the lanes. */
  private sweepPair(pair: BlockPair, passes: Pass[][]): void {
    const { trajectory, problem } = this.sweep;
    const adjoint = problem.equations.adjointOf(pair.blocks);
    if (adjoint.free === 0) return;
    const lanes = pair.blocks.map((block) => passes[this.partition.blockOf[block.states[0]]]);
    // Passes of like length run together.
    for (const lane of lanes) lane.sort((a, b) => b.last - a.last);
    if (lanes.length === 1) lanes.splice(0, 1, ...[0, 1].map((side) => lanes[0].filter((_, i) => i % 2 === side)));
    const blocks = [pair.first, pair.second];
    for (let i = 0; i < Math.max(lanes[0].length, lanes[1].length); i++) {
      const both = lanes.map((lane): Pass | undefined => lane[i]);
      adjoint.enter(pair, trajectory);
      for (const [lane, pass] of both.entries()) if (pass) this.seed(adjoint, lane, blocks[lane], pass);
      adjoint.run(pair, trajectory, 1 + Math.max(...both.map((pass) => pass?.last ?? 0)));
      for (const [lane, pass] of both.entries()) if (pass) this.collect(adjoint, lane, blocks[lane], pass);
    }
  }

  private seed(
    adjoint: BlockAdjoint,
    lane: number,
    { states, integrands }: OdeBlock,
    { factor, last, probe, total }: Pass,
  ): void {
    const q = total ? integrands.indexOf(total.integrand) : -1;
    for (let k = total?.from ?? 0; q >= 0 && k <= last; k++) adjoint.setWeight(lane, k, q, factor);
    if (!probe) return;
    const { variables } = probe.term;
    for (let i = 0, at = firstAtLeast(variables, states[0]); i < states.length; i++) {
      while (variables[at] < states[i]) at++;
      if (variables[at] === states[i]) adjoint.setJump(lane, probe.step, i, factor * probe.partials[at]);
    }
  }

  /** Adds the moments of a block's free controls to the derivatives by their levels. */
  private collect(adjoint: BlockAdjoint, lane: number, { states, controls }: OdeBlock, { target, last }: Pass): void {
    const { free, unknowns } = this.sweep;
    const { partOf, placeOf, homes, parts, blockOf } = this.partition;
    const home = homes[blockOf[states[0]]];
    for (let own = 0; own < controls.length && controls[own] < free; own++) {
      const j = controls[own];
      const values = target.in(partOf[j] === SHARED ? home : partOf[j]);
      const offset = partOf[j] === SHARED ? parts[home].own : 0;
      const range = unknowns.ranges[unknowns.firsts[j]];
      for (let k = 0; k <= last; k++) {
        const left = placeOf[unknowns.slots[2 * free * k + j]];
        const right = placeOf[unknowns.slots[2 * free * k + free + j]];
        const towardsEnd = adjoint.moment(lane, k, own, 1);
        if (left >= 0) values[offset + left] += range * (adjoint.moment(lane, k, own, 0) - towardsEnd);
        if (right >= 0) values[offset + right] += range * towardsEnd;
      }
    }
  }

  private finish({ probe, ramp, factor }: ConstraintRow, target: Derivative): void {
    if (probe) this.addDirect(target, probe, factor);
    if (ramp) {
      const slope = factor * this.sweep.unknowns.ranges[ramp.after];
      target.add(ramp.control, ramp.after, slope);
      if (ramp.before >= 0) target.add(ramp.control, ramp.before, -slope);
    }
    target.trim();
  }

  /** What a point term owes to the controls themselves. */
  private addDirect(target: Derivative, { term, interval, share, partials }: PointQuantity, factor: number): void {
    const { free, unknowns, trajectory } = this.sweep;
    for (let i = firstAtLeast(term.variables, trajectory.stateCount); i < term.movable; i++) {
      const j = term.variables[i] - trajectory.stateCount;
      const slope = factor * partials[i] * unknowns.ranges[unknowns.firsts[j]];
      target.add(j, unknowns.slots[2 * free * interval + j], slope * (1 - share));
      target.add(j, unknowns.slots[2 * free * interval + free + j], slope * share);
    }
  }
}

function firstAtLeast(sorted: Int32Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
