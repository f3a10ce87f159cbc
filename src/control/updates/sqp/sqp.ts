// Sequential quadratic programming in the levels alone (Nocedal and Wright, 2006, chapter 18). States follow from the
// forward sweep and derivatives from backward ones, so no matrix grows with the states. Each step solves a quadratic
// model under the linearised limits, and is then shortened until it lowers a merit function.

import { nearRange } from "../../problem.js";
import { type History, isCurved, residualOf, sweepBack, worstExcess } from "../../sweep/residual.js";
import { limitCount } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";
import type { Method } from "../update.js";
import { LEANING, MAX_PENALTY, PENALTY, type Update, type UpdateStatus, type WarmStart } from "../update.js";
import { PartitionedBfgs } from "./bfgs.js";
import { type Derivative, Jacobian } from "./jacobian.js";
import { addPiece } from "./kkt.js";
import { LineSearch } from "./line-search.js";
import { inheritMultipliers } from "./multipliers.js";
import { Partition } from "./partition.js";
import { type Aims, type QuadraticModel, QuadraticSolver, type Solution } from "./quadratic.js";

/** A row is left out of the model while it has this share to spare, and some times what it moved in the last step. */
const FAR = { share: 0.02, steps: 3 };
/** On a singular arc the last digits come slowly. After these many sweeps, this residual will do: a tenth of what is accepted. */
const PATIENCE = { sweeps: 20, residual: 1e-5 };
/** While the multipliers still move by this share and steps gain this share of the objective, the curvature that was seen under them is of no use. */
const UNSETTLED = { multipliers: 0.3, gain: 1e-3 };
/** The limits on change are linear and met from the start, so they are priced above all others. */
const RAMP_PREMIUM = 100;
/**
 * A bound such as a billion for money says nothing of how far a step can go. So a control counts as using this `margin` times
 * its highest level, as a share of its range that can `fall` by this factor in a sweep, down to the `least`.
 */
const USED = { margin: 3, fall: 1 / 3, least: 1e-4 };
/** A quadratic programme need not close its gap below this share of the tolerance, nor its imbalance below this share of the residual. */
const PROGRAMME = { gap: 0.03, imbalance: 0.3 };
/** A step would rather overstep a row whose multiplier is this near its penalty, by more than this excess. */
const OVERSTEPS = { multiplier: 0.9, excess: 1e-9 };
/** A penalty is raised once a step gains less than this share of what overstepping costs; to give up takes a smaller one. */
const LITTLE_LEFT = { toRaise: 0.1, toGiveUp: 1e-3 };
/** Slopes count as at least this share of the objective, so that the first Hessian is never singular. */
const LEAST_SLOPE = 1e-12;
/** A finer grid is taken to leave at least this gap, so that the first programme does not start on its bounds. */
const LEAST_GAP = 1e-6;

interface Resumed extends WarmStart {
  /** The sweep on the grid before, with its multipliers, and what it had learnt of the curvature. */
  earlier?: { sweep: Sweep; curvatures: PartitionedBfgs[]; sizes: number[] };
}

export const SQP: Method = {
  name: "SQP",
  create: (sweep, history, from) => new SqpUpdate(sweep, history, from),
  intervals: { continuous: 10, stepped: 10 },
  firstTolerance: 3e-3,
  tolerances: [1e-4, 1e-6],
  runsToTheEnd: false,
  patience: 120,
  maxSweeps: 400,
  workPerStage: () => 100,
};

/** For large problems with limits. A sweep costs time in proportion to the blocks, and to the cube of the levels in each. */
class SqpUpdate implements Update {
  private readonly partition: Partition;
  private readonly jacobian: Jacobian;
  private readonly solver: QuadraticSolver;
  private readonly curvatures: PartitionedBfgs[];
  private readonly penalties: Float64Array;
  private readonly search: LineSearch;
  private readonly startScale: number;
  /** For each unknown, the share of its range over which its slope is taken to change. */
  private readonly sizes: Float64Array;
  private watched: number[] = [];
  /** By part: the last step, and the gradient of the Lagrangian before it under the multipliers after it. */
  private last?: { steps: Float64Array[]; gradients: Float64Array[]; unsettled: boolean };
  private resumes = false;

  constructor(
    private readonly sweep: Sweep,
    private readonly history: History,
    from: Resumed,
  ) {
    this.partition = new Partition(sweep);
    this.jacobian = new Jacobian(sweep, this.partition);
    this.solver = new QuadraticSolver(this.partition, sweep.unknowns.loose);
    this.curvatures = this.partition.parts.map(
      ({ unknowns }, p) =>
        new PartitionedBfgs(
          Float64Array.from(unknowns, (i) => sweep.unknowns.spans[i]),
          from.earlier?.curvatures[p],
        ),
    );
    this.sizes = new Float64Array(sweep.levels.length).fill(1);
    const { firsts } = sweep.unknowns;
    for (const [j, size] of from.earlier?.sizes.entries() ?? []) this.sizes.fill(size, firsts[j], firsts[j + 1]);
    sweep.forward();
    this.startScale = sweep.scale;
    this.penalties = new Float64Array(limitCount(sweep.problem)).fill(
      PENALTY[from.feasible ? "feasibleStart" : "usual"] * sweep.scale,
    );
    if (from.penalties) this.penalties.set(from.penalties);
    if (from.earlier) inheritMultipliers(from.earlier.sweep, sweep);
    this.search = new LineSearch(sweep, from.gap * sweep.scale, from.earlier ? Math.sqrt(from.gap) : Infinity);
  }

  resumeFrom(disturbance: number): Resumed {
    const { sweep, penalties, curvatures } = this;
    const earlier = { sweep, curvatures, sizes: sweep.unknowns.firsts.slice(0, -1).map((i) => this.sizes[i]) };
    return { schedules: sweep.schedules(), gap: Math.max(LEAST_GAP, disturbance), penalties, earlier };
  }

  /** A level is held off its bound by the programme's own gap if the gradient presses it there much harder than that. */
  boundMargins(): Float64Array {
    const { gradient, curvature, unknowns, scale } = this.sweep;
    const { ranges, loose } = unknowns;
    return gradient.map(
      (slope, i) => Math.abs(slope) / (Math.abs(curvature[i]) + scale / loose.length / ranges[i] ** 2),
    );
  }

  advance(tolerance: number, maxSweeps: number): UpdateStatus {
    const { sweep, search } = this;
    sweep.evaluate();
    for (let count = 0, failures = 0; ; count++) {
      // A call that only tightens the tolerance finds the gradient as the last one left it.
      const residual = count === 0 && this.resumes ? residualOf(sweep) : sweepBack(sweep, this.history);
      this.resumes = true;
      const enough = count < PATIENCE.sweeps ? tolerance : Math.max(tolerance, PATIENCE.residual);
      if (residual <= enough && worstExcess(sweep) <= enough) return "converged";
      if (count >= maxSweeps) return "paused";

      const model = this.linearise();
      if (count === 0) search.gain = Math.max(search.gain, 0.1 * residual * sweep.scale);
      const aims = {
        gain: 0.5 * search.gain,
        finest: PROGRAMME.gap * tolerance * sweep.scale,
        imbalance: Math.max(tolerance, PROGRAMME.imbalance * residual) * sweep.scale,
      };
      let solution = this.solver.solve(model, aims);
      for (
        let raised = this.raisePenalties(model, solution);
        raised !== "none";
        raised = this.raisePenalties(model, solution)
      ) {
        if (raised === "hopeless") return "infeasible";
        model.penalties.set(this.rowPenalties());
        model.expected.set(solution.multipliers.map((multiplier) => 10 * multiplier));
        solution = this.solver.solve(model, { ...aims, gain: search.gain });
      }
      if (this.move(model, solution, aims)) failures = 0;
      else if (++failures > 2) return "stalled";
      else for (const curvature of this.curvatures) curvature.stiffen();
    }
  }

  /** Chooses the rows that the next step might reach. One that it breaks after all is watched from then on. */
  private watch(): void {
    const { rows, scale } = this.sweep;
    const { motion } = this.search;
    this.watched = [];
    for (const [r, row] of rows.entries()) {
      const { excess, multiplier, weight, ramp, probe } = row;
      const reach = FAR.share + FAR.steps * motion[r];
      // Until the steps are short, the ends of its intervals stand for an `always` limit.
      const near = excess > -(probe && probe.share < 1 ? Math.min(reach, 5 * FAR.share) : reach);
      if (ramp || near || multiplier > -excess * scale * weight) this.watched.push(r);
      else row.multiplier = 0;
    }
  }

  /** Follows how much of a generous range each control uses. */
  private resize(): void {
    const { levels, unknowns, problem, free } = this.sweep;
    const { firsts, ranges } = unknowns;
    for (let j = 0; j < free; j++) {
      const [low, high] = nearRange(problem.controls[j]);
      let used = high - low;
      for (let i = firsts[j]; i < firsts[j + 1]; i++) used = Math.max(used, USED.margin * Math.abs(levels[i]));
      const size = Math.max(used / ranges[firsts[j]], this.sizes[firsts[j]] * USED.fall, USED.least);
      this.sizes.fill(Math.min(1, size), firsts[j], firsts[j + 1]);
    }
  }

  private linearise(): QuadraticModel {
    const { sweep, jacobian, partition, last } = this;
    const { rows, levels, unknowns, scale } = sweep;
    const { lower, upper, ranges } = unknowns;
    this.watch();
    if (last) this.resize();
    jacobian.update(this.watched);

    const [gradients, gross] = [this.lagrangian(), this.lagrangian(Math.abs)];
    const push = new Float64Array(levels.length);
    for (const [p, { unknowns: own, own: count }] of partition.parts.entries()) {
      const direct = new Float64Array(own.length);
      const sizes = Float64Array.from(own, (i) => this.sizes[i]);
      for (let i = 0; i < own.length; i++) gross[p][i] *= sizes[i];
      this.curvatures[p].addFloor(gross[p], (LEAST_SLOPE * scale) / levels.length);
      for (let i = 0; i < own.length; i++) {
        const bend = (sweep.curvature[own[i]] * ranges[own[i]] ** 2) / (i < count ? 1 : partition.parts.length);
        direct[i] = isCurved(bend) ? bend : 0;
        push[own[i]] += (0.1 * gross[p][i]) / sizes[i];
        gross[p][i] /= sizes[i] ** 2;
      }
      const latest = last && {
        step: last.steps[p],
        change: gradients[p].map((slope, i) => slope - last.gradients[p][i]),
      };
      this.curvatures[p].rebuild(direct, gross[p], latest, last?.unsettled ?? false);
    }
    this.last = undefined;

    const gradient = new Float64Array(levels.length);
    for (const piece of jacobian.objective.pieces) addPiece(gradient, partition.parts[piece.part].unknowns, piece, 1);
    return {
      gradient,
      down: levels.map((level, i) => (lower[i] - level) / ranges[i]),
      up: levels.map((level, i) => (upper[i] - level) / ranges[i]),
      push,
      hessians: this.curvatures.map(({ matrix }) => matrix),
      rows: this.watched.map((r) => (jacobian.rows[r] as Derivative).pieces),
      excess: Float64Array.from(this.watched, (r) => rows[r].excess),
      penalties: this.rowPenalties(),
      expected: Float64Array.from(this.watched, (r) => rows[r].multiplier),
    };
  }

  /** By part, the gradient of the Lagrangian under the rows' multipliers, with each term passed through `counted`. */
  private lagrangian(counted?: (slope: number) => number): Float64Array[] {
    const { jacobian, sweep } = this;
    const gradients = jacobian.objective.pieces.map(({ values }) => (counted ? values.map(counted) : values.slice()));
    for (const r of this.watched) {
      const { multiplier, ramp } = sweep.rows[r];
      // The limits on change are linear, so they add no curvature.
      if (ramp) continue;
      for (const { part, values, start, end } of (jacobian.rows[r] as Derivative).pieces) {
        for (let i = start; i < end; i++) gradients[part][i] += multiplier * (counted ? counted(values[i]) : values[i]);
      }
    }
    return gradients;
  }

  private rowPenalties(): Float64Array {
    const { penalties, sweep } = this;
    const highest = penalties.reduce((a, b) => Math.max(a, b), 0);
    return Float64Array.from(this.watched, (r) => {
      const { ramp, constraint, weight } = sweep.rows[r];
      return ramp ? RAMP_PREMIUM * highest * weight : penalties[constraint] * Math.sqrt(weight);
    });
  }

  /** Raises the price of each limit that the step would rather overstep, once stepping on has little left to gain. */
  private raisePenalties(
    { penalties, excess }: QuadraticModel,
    { multipliers, predicted, slope, bend }: Solution,
  ): "none" | "raised" | "hopeless" {
    const { sweep, watched } = this;
    const overstepped = new Set<number>();
    let [remaining, gained] = [0, -slope - bend / 2];
    for (const [w, r] of watched.entries()) {
      remaining += penalties[w] * Math.max(0, predicted[w]);
      gained += penalties[w] * (Math.max(0, excess[w]) - Math.max(0, predicted[w]));
      const pressed =
        multipliers[w] > OVERSTEPS.multiplier * penalties[w] && predicted[w] > OVERSTEPS.excess && !sweep.rows[r].ramp;
      if (pressed) overstepped.add(sweep.rows[r].constraint);
    }
    const isHighest = (limit: number): boolean =>
      this.penalties[limit] > MAX_PENALTY * Math.max(this.startScale, sweep.scale);
    const hopeless = [...overstepped].some(isHighest);
    if (overstepped.size === 0 || gained > LITTLE_LEFT[hopeless ? "toGiveUp" : "toRaise"] * remaining) return "none";
    if (hopeless) return "hopeless";
    for (const limit of overstepped) this.penalties[limit] *= 10;
    return "raised";
  }

  /** Takes the programme's multipliers, and as much of its step as lowers the merit. */
  private move(model: QuadraticModel, solution: Solution, aims: Aims): boolean {
    const { sweep, watched, search } = this;
    const { levels, rows, unknowns } = sweep;
    const { multipliers } = solution;
    let [moved, priced] = [0, 0];
    for (const [w, r] of watched.entries()) {
      const row = rows[r];
      if (!row.ramp) [moved, priced] = [moved + Math.abs(multipliers[w] - row.multiplier), priced + multipliers[w]];
      row.multiplier = multipliers[w];
      row.atPenalty = multipliers[w] > LEANING * model.penalties[w];
    }
    const origin = levels.slice();
    const resolve = (excess: Float64Array): Float64Array =>
      this.solver.solve({ ...model, excess, expected: multipliers }, { ...aims, gain: search.gain }).step;
    if (!search.run(watched, model, solution, resolve)) return false;
    this.last = {
      steps: this.partition.parts.map((part) =>
        Float64Array.from(part.unknowns, (i) => (levels[i] - origin[i]) / unknowns.ranges[i]),
      ),
      gradients: this.lagrangian(),
      unsettled: moved > UNSETTLED.multipliers * priced && search.gain > UNSETTLED.gain * sweep.scale,
    };
    return true;
  }
}
