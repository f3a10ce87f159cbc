// Projected L-BFGS (Nocedal and Wright, 2006, algorithm 7.4): d = -B⁻¹ ∇J over the levels that are off their bounds,
// where B starts from ∫ ∂²H/∂u² dt, so that the first step is the textbook control law.

import { doubles } from "../../integrate/pool.js";
import { MOMENTS } from "../kernels/adjoint.js";
import { type History, isCurved, residualOf, sweepBack } from "../sweep/residual.js";
import type { Sweep } from "../sweep/sweep.js";
import type { Method, Update, UpdateStatus, WarmStart } from "./update.js";
import { ARMIJO } from "./update.js";

/** The pairs that are remembered; more hardly save a sweep. */
const MEMORY = 6;
/** Keeps the pivot of a level with no slope and no curvature above zero, as a share of the objective. */
const LEAST_SLOPE = 1e-9;
/** Each trial at least halves the step, so after these many it is lost in rounding. */
const MAX_TRIALS = 25;

/** One step of the levels and the change in the gradient that followed. */
interface Pair {
  step: Float64Array;
  change: Float64Array;
  /** step · change over the unknowns that are off their bounds, and the pair's coefficient in the recursion. */
  product: number;
  coefficient: number;
}

export const QUASI_NEWTON: Method = {
  name: "quasi-Newton",
  create: (sweep, history) => new QuasiNewtonUpdate(sweep, history),
  intervals: { continuous: 40, stepped: 40 },
  tolerances: [1e-7, 1e-9],
  runsToTheEnd: false,
  patience: 0,
  maxSweeps: 1000,
  workPerStage: () => 10,
};

/** For problems without limits whose H curves in every control. A sweep costs time in proportion to the model. */
class QuasiNewtonUpdate implements Update {
  private readonly pairs: Pair[] = [];
  private readonly direction: Float64Array;
  /** 1 for an unknown that may move, 0 for one held at a bound. */
  private readonly loose: Float64Array;
  private readonly coupling: Float64Array;
  private readonly pivots: Float64Array;
  private readonly scratch: Float64Array;
  private residual = Number.NaN;

  constructor(
    private readonly sweep: Sweep,
    private readonly history: History,
  ) {
    const size = sweep.levels.length;
    this.direction = doubles(size);
    this.loose = doubles(size);
    this.coupling = doubles(size);
    this.pivots = doubles(size);
    this.scratch = doubles(size);
  }

  resumeFrom(disturbance: number): WarmStart {
    return { schedules: this.sweep.schedules(), gap: disturbance };
  }

  advance(tolerance: number, maxSweeps: number): UpdateStatus {
    const { sweep, pairs } = this;
    const { levels, gradient } = sweep;
    if (Number.isNaN(this.residual)) {
      sweep.forward();
      this.residual = sweepBack(sweep, this.history);
    } else this.residual = residualOf(sweep);
    for (let count = 0; !(this.residual <= tolerance); count++) {
      if (count >= maxSweeps) return "paused";
      this.searchDirection();
      const size = levels.length;
      const pair = (pairs.length >= MEMORY && pairs.shift()) || {
        step: doubles(size),
        change: doubles(size),
        product: 0.5,
        coefficient: 0.5,
      };
      const { step, change } = pair;
      step.set(levels);
      change.set(gradient);
      if (!this.search(step)) {
        if (pairs.length === 0) return "stalled";
        pairs.length = 0;
        continue;
      }
      this.residual = sweepBack(sweep, this.history);
      for (let i = 0; i < size; i++) {
        step[i] = levels[i] - step[i];
        change[i] = gradient[i] - change[i];
      }
      pairs.push(pair);
    }
    return "converged";
  }

  /** The two-loop recursion, over the unknowns that the gradient does not press against a bound. */
  private searchDirection(): void {
    const { direction, loose, pairs } = this;
    const { levels, gradient } = this.sweep;
    const { lower, upper } = this.sweep.unknowns;
    const size = levels.length;
    for (let i = 0; i < size; i++) {
      loose[i] = (gradient[i] > 0 ? levels[i] <= lower[i] : levels[i] >= upper[i]) ? 0 : 1;
      direction[i] = loose[i] ? -gradient[i] : 0;
    }
    for (let p = pairs.length - 1; p >= 0; p--) {
      const { step, change } = pairs[p];
      let [product, along] = [0, 0];
      for (let i = 0; i < size; i++) {
        product += loose[i] * step[i] * change[i];
        along += step[i] * direction[i];
      }
      const coefficient = product > 0 ? along / product : 0;
      for (let i = 0; i < size; i++) direction[i] -= coefficient * loose[i] * change[i];
      pairs[p].product = product;
      pairs[p].coefficient = coefficient;
    }
    this.factorCurvature();
    this.divideByCurvature(direction);
    const scaling = pairs.length > 0 ? this.initialScaling(pairs[pairs.length - 1]) : 1;
    for (let i = 0; i < size; i++) direction[i] *= scaling;
    for (const { step, change, product, coefficient } of pairs) {
      if (!(product > 0)) continue;
      let along = 0;
      for (let i = 0; i < size; i++) along += change[i] * direction[i];
      const correction = coefficient - along / product;
      for (let i = 0; i < size; i++) direction[i] += correction * loose[i] * step[i];
    }
  }

  /**
   * The states add curvature to that of H, but mostly in the few directions that the pairs have seen.
   * So this goes only half way, in logs, to the usual L-BFGS scaling.
   */
  private initialScaling({ change, product }: Pair): number {
    const { scratch, loose } = this;
    for (let i = 0; i < scratch.length; i++) scratch[i] = loose[i] * change[i];
    this.divideByCurvature(scratch);
    let length = 0;
    for (let i = 0; i < scratch.length; i++) length += scratch[i] * change[i];
    return product > 0 ? Math.sqrt(product / length) : 1;
  }

  /** Factors ∫ ∂²H/∂u² φᵢ φⱼ dt, which is tridiagonal for levels that are linear between nodes, as L D Lᵀ. */
  private factorCurvature(): void {
    const { loose, coupling, pivots } = this;
    const { free, moments, curvature, gradient, scale, trajectory } = this.sweep;
    const { slots, ranges, spans } = this.sweep.unknowns;
    const size = pivots.length;
    for (let i = 0; i < size; i++) {
      // Where H is flat or concave, the step is to cross the whole range.
      const range = ranges[i];
      pivots[i] = isCurved(curvature[i])
        ? curvature[i]
        : (Math.abs(gradient[i]) + (LEAST_SLOPE * scale * spans[i]) / range) / range;
      coupling[i] = 0;
    }
    for (let k = 0; k < trajectory.intervals; k++) {
      for (let j = 0; j < free; j++) {
        const left = slots[2 * free * k + j];
        const shared = moments[MOMENTS * (free * k + j) + 4] / 6;
        if (
          left === slots[2 * free * k + free + j] ||
          !(shared > 0 && shared < 0.4 * Math.min(curvature[left], curvature[left + 1]))
        )
          continue;
        pivots[left] -= shared;
        pivots[left + 1] -= shared;
        coupling[left] = shared * loose[left] * loose[left + 1];
      }
    }
    for (let i = 1; i < size; i++) {
      const ratio = coupling[i - 1] / pivots[i - 1];
      pivots[i] -= ratio * coupling[i - 1];
      coupling[i - 1] = ratio;
    }
  }

  private divideByCurvature(vector: Float64Array): void {
    const { coupling, pivots } = this;
    const last = vector.length - 1;
    for (let i = 1; i <= last; i++) vector[i] -= coupling[i - 1] * vector[i - 1];
    vector[last] /= pivots[last];
    for (let i = last - 1; i >= 0; i--) vector[i] = vector[i] / pivots[i] - coupling[i] * vector[i + 1];
  }

  /** Backtracks along the direction, clipped to the bounds, until the objective falls enough. */
  private search(from: Float64Array): boolean {
    const { sweep, direction } = this;
    const { levels, gradient, objective } = sweep;
    const { lower, upper } = sweep.unknowns;
    for (let length = 1, trial = 0; trial < MAX_TRIALS; trial++) {
      let expected = 0;
      for (let i = 0; i < levels.length; i++) {
        levels[i] = Math.min(upper[i], Math.max(lower[i], from[i] + length * direction[i]));
        if (levels[i] !== from[i]) expected += gradient[i] * (levels[i] - from[i]);
      }
      sweep.forward();
      const gained = sweep.objective - objective;
      if (expected < 0 && gained <= ARMIJO * expected && gained > -Infinity) return true;
      length *= Math.min(0.5, Math.max(0.1, expected / (2 * (expected - gained))) || 0.1);
    }
    levels.set(from);
    sweep.forward();
    return false;
  }
}
