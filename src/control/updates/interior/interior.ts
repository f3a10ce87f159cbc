// A primal-dual interior-point method (Nocedal and Wright, 2006, chapter 19): minimise J - μ Σ log(slack) for a
// shrinking μ, by Newton steps from a Riccati sweep. Limits are elastic, so the starting plan need not meet them.

import { copy, doubles } from "../../../integrate/pool.js";
import { type History, sweepBack } from "../../sweep/residual.js";
import { limitCount } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";
import type { Method } from "../update.js";
import { ARMIJO, LEANING, MAX_PENALTY, PENALTY, type Update, type UpdateStatus, type WarmStart } from "../update.js";
import { BoundBarrier, moveInside } from "./bounds.js";
import { Elastic } from "./elastic.js";
import { Riccati } from "./riccati.js";
import { Rollout } from "./rollout.js";
import { VariationPrice } from "./variation.js";

/** The barrier shrinks by the `usual` factor, and faster while single steps keep up with it, down to what a step can reach. */
const SHRINK = { usual: 0.2, fastest: 0.05 };
/**
 * Newton decrements, as multiples of the duality gap. Below these a plan is near enough to the central path for the barrier
 * to shrink after a `full` step or a `partial` one, for it to shrink `faster`, and for there to be nothing left to gain.
 */
const CENTRED = { full: 20, partial: 2, faster: 7.5, settled: 0.01 };
/** A shorter step than this share says that the model does not hold. */
const PARTIAL_STEP = 0.25;
/** A step that was damped by this multiple of the gap, to make the model convex, says little about the distance to the optimum. */
const DAMPED = 1000;
/** A limit is being overstepped when its multiplier is this near to its penalty; at the highest penalty, only a real excess counts. */
const AT_PENALTY = { barrier: 0.9, highest: 0.999, multiplier: 0.8 };
/** The line search gives up below this length, and merits that differ by this share are equal. */
const SHORTEST_STEP = 1e-9;
const ROUNDING = 1e-14;
/** Damping is dropped once it is below this share of the gap. It grows at least fourfold, so these attempts span all scales. */
const DAMPING = { negligible: 0.01, attempts: 30 };

export const INTERIOR_POINT: Method = {
  name: "interior-point",
  create: (sweep, history, from) => new InteriorUpdate(sweep, history, from),
  intervals: { continuous: 20, stepped: 10 },
  tolerances: [1e-5, 1e-7],
  runsToTheEnd: true,
  patience: Infinity,
  maxSweeps: 1000,
  workPerStage: ({ equations }) => 3 * equations.layout.width,
};

/** Handles limits, switches and singular arcs. A sweep costs time in proportion to the steps and the cube of the states. */
class InteriorUpdate implements Update {
  private readonly riccati: Riccati;
  private readonly rollout: Rollout;
  private readonly limits: Elastic[];
  private readonly variation: VariationPrice;
  private readonly elastics: Elastic[];
  private readonly bounds: BoundBarrier;
  private readonly steps: Float64Array;
  private readonly barrierMultipliers: Float64Array;
  private readonly penalties: Float64Array;
  private readonly totalWeight: number;
  private readonly startScale: number;
  private readonly path: { levels: Float64Array; gap: number }[] = [];
  private barrier: number;
  private merit = 0.5;
  private shrink = SHRINK.usual;
  /** Whether the last step ended near the central path. */
  private centred = false;
  /** The last multiple of the identity that made the model convex. */
  private damping = 0;

  constructor(
    private readonly sweep: Sweep,
    private readonly history: History,
    from: WarmStart,
  ) {
    const { levels, rows, problem } = sweep;
    this.riccati = new Riccati(sweep);
    this.rollout = new Rollout(sweep, this.riccati);
    // Not `map`, whose arrays change their layout once it is optimised, which would throw away the code of every hot loop.
    this.limits = Array.from(rows, (row) => new Elastic(row.weight, row.interval, doubles(this.riccati.layout.width)));
    this.variation = new VariationPrice(sweep);
    this.elastics = this.limits.concat(this.variation.elastics);
    this.steps = doubles(levels.length);
    this.barrierMultipliers = doubles(this.elastics.length);
    this.totalWeight =
      sweep.free +
      problem.constraints.length +
      rows.reduce((total, { ramp, weight }) => total + (ramp ? weight : 0), 0);

    moveInside(sweep, from.gap);
    sweep.forward();
    this.startScale = sweep.scale;
    this.barrier = (from.gap * sweep.scale) / this.totalWeight;
    this.bounds = new BoundBarrier(sweep, this.barrier);
    this.penalties = doubles(limitCount(problem)).fill(
      PENALTY[from.feasible ? "feasibleStart" : "usual"] * sweep.scale,
    );
    if (from.penalties) this.penalties.set(from.penalties);
    this.refreshMerit();
    // A multiplier next to its penalty would leave an overstepped limit no stiffness, and the first step would fly past it.
    for (const elastic of this.elastics)
      elastic.multiplier = Math.min(elastic.barrierMultiplier, 0.5 * elastic.penalty);
  }

  /** A plan close to its limits jams against them when the grid changes, so go back to one with room to spare. */
  resumeFrom(disturbance: number): WarmStart {
    const { levels, gap } = this.visited(0.5 * disturbance);
    return { schedules: this.sweep.schedules(levels), gap, penalties: this.penalties };
  }

  /** A level that only the barrier holds off a bound has closed in on it since the barrier was wider. */
  boundMargins(tolerance: number): Float64Array {
    const { levels } = this.sweep;
    const { lower, upper } = this.sweep.unknowns;
    return this.visited(100 * tolerance).levels.map(
      (earlier, i) => 0.3 * Math.abs(earlier - (levels[i] - lower[i] < upper[i] - levels[i] ? lower[i] : upper[i])),
    );
  }

  /** The last centred levels under a barrier at least this wide. */
  private visited(wanted: number): { levels: Float64Array; gap: number } {
    return (
      this.path.findLast(({ gap }) => gap >= 0.5 * wanted) ??
      this.path[0] ?? { levels: this.sweep.levels, gap: this.gap }
    );
  }

  /** The duality gap as a share of the objective. */
  private get gap(): number {
    return (this.barrier * this.totalWeight) / this.sweep.scale;
  }

  advance(tolerance: number, maxSweeps: number): UpdateStatus {
    const { sweep, limits } = this;
    sweep.evaluate();
    this.refreshMerit();
    for (let count = 0, settled = false; ; count++) {
      const { centred, barrier } = this;
      const target = (tolerance * sweep.scale) / this.totalWeight;
      const arrived = barrier <= 1.5 * target;
      const overstepped = centred ? this.raisePenalties() : "none";
      if (overstepped === "hopeless") return "infeasible";
      const isOnPath = centred && overstepped === "none";
      if (isOnPath) this.path.push({ levels: copy(sweep.levels), gap: this.gap });
      if (isOnPath && !arrived) this.shrinkTowards(target);
      for (let r = 0; r < limits.length; r++) {
        const { multiplier, penalty } = limits[r];
        sweep.rows[r].multiplier = multiplier;
        sweep.rows[r].atPenalty = sweep.rows[r].excess > 0 && multiplier > LEANING * penalty;
      }
      const residual = sweepBack(sweep, this.history);
      if (arrived && isOnPath && (settled || residual <= 3 * tolerance)) {
        if (!this.variation.cutIfInTheWay(residual, tolerance)) return "converged";
        this.refreshMerit();
      }
      if (count >= maxSweeps) return "paused";

      const decrement = this.newtonStep(centred);
      const length = Number.isFinite(decrement) ? this.search(decrement) : 0;
      const isDamped = this.damping > DAMPED * this.gap;
      // A faster shrink leaves the plan further from the new centre, and is judged as the usual one would be.
      const distance = isDamped
        ? Infinity
        : decrement / (Math.max(this.barrier, SHRINK.usual * barrier) * this.totalWeight);
      settled = distance <= CENTRED.settled;
      this.centred = settled || (length >= PARTIAL_STEP && distance <= (length === 1 ? CENTRED.full : CENTRED.partial));
      if (this.barrier < barrier)
        this.shrink =
          length === 1 && distance <= CENTRED.faster ? Math.max(SHRINK.fastest, this.shrink / 2) : SHRINK.usual;
      if (length === 0 && !settled && !this.riccati.reused) return "stalled";
    }
  }

  /** Takes one of the equal steps, in logs, that lead to the target. */
  private shrinkTowards(target: number): void {
    const way = target / this.barrier;
    this.barrier *= way ** (1 / Math.max(1, Math.ceil(Math.log(way) / Math.log(this.shrink) - 0.25)));
    this.refreshMerit();
  }

  /** Brings the merit up to date after the barrier or a penalty has changed. */
  private refreshMerit(): void {
    const { sweep, limits, penalties } = this;
    for (let r = 0; r < limits.length; r++) limits[r].penalty = penalties[sweep.rows[r].constraint] * limits[r].weight;
    this.variation.reprice();
    this.merit = this.evaluateMerit();
  }

  /** Raises the price of each constraint that the centred plan would rather overstep. */
  private raisePenalties(): "none" | "raised" | "hopeless" {
    const { sweep, limits, penalties } = this;
    const isHighest = (constraint: number): boolean =>
      penalties[constraint] > MAX_PENALTY * Math.max(this.startScale, sweep.scale);
    const overstepped = new Set<number>();
    for (let r = 0; r < limits.length; r++) {
      const { barrierMultiplier, multiplier, penalty } = limits[r];
      const { constraint } = sweep.rows[r];
      const share = isHighest(constraint) ? AT_PENALTY.highest : AT_PENALTY.barrier;
      if (barrierMultiplier > share * penalty && multiplier > AT_PENALTY.multiplier * penalty)
        overstepped.add(constraint);
    }
    if (overstepped.size === 0) return "none";
    for (const constraint of overstepped) {
      if (isHighest(constraint)) return "hopeless";
      penalties[constraint] *= 10;
    }
    this.refreshMerit();
    return "raised";
  }

  private evaluateMerit(): number {
    const { sweep, barrier, limits } = this;
    const { rows } = sweep;
    let merit = sweep.objective + this.bounds.cost(barrier) + this.variation.cost(barrier);
    for (let r = 0; r < limits.length; r++) merit += limits[r].cost(rows[r].excess, barrier);
    return merit;
  }

  /** Finds the Newton step, made convex if need be; returns the Newton decrement. */
  private newtonStep(mayReuse: boolean): number {
    const { sweep, riccati, barrier, limits, bounds } = this;
    const { rows, scale } = sweep;
    riccati.expand(mayReuse);
    for (let r = 0; r < limits.length; r++) {
      const limit = limits[r];
      riccati.differentiate(rows[r], limit.direction);
      limit.linearise();
      // The backward sweep has already counted the multiplier.
      riccati.addTerm(limit.interval, limit.direction, limit.barrierMultiplier - limit.multiplier, limit.stiffness);
    }
    this.variation.addTo(riccati);
    const { gap } = this;
    let damping = this.damping > DAMPING.negligible * gap ? this.damping / 10 : 0;
    for (let attempt = 0; attempt < DAMPING.attempts; attempt++) {
      bounds.linearise(barrier, damping * scale);
      const decrement = riccati.solve(bounds.gradient, bounds.stiffness);
      if (!Number.isNaN(decrement)) {
        this.damping = damping;
        return decrement;
      }
      damping = Math.max(4 * damping, gap, this.damping / 3);
    }
    return Number.NaN;
  }

  /** Takes as much of the step as lowers the merit, and moves the multipliers. Returns the share taken. */
  private search(decrement: number): number {
    const { sweep, rollout, elastics, barrierMultipliers, steps } = this;
    const { width } = this.riccati.layout;
    rollout.remember();
    rollout.predict(steps);
    let length = 1;
    for (let r = 0; r < elastics.length; r++) {
      const { direction, interval, barrierMultiplier } = elastics[r];
      let predicted = 0;
      for (let c = 0; c < width; c++) predicted += direction[c] * rollout.moves[width * interval + c];
      elastics[r].predicted = predicted;
      barrierMultipliers[r] = barrierMultiplier;
    }
    const rounding = ROUNDING * (Math.abs(this.merit) + sweep.scale);
    for (; length > SHORTEST_STEP; length *= 0.5) {
      rollout.simulate(length);
      const merit = this.evaluateMerit();
      if (!(merit <= this.merit - ARMIJO * length * decrement + rounding && merit > -Infinity)) continue;
      this.merit = merit;
      for (let r = 0; r < elastics.length; r++) elastics[r].updateMultiplier(barrierMultipliers[r]);
      this.bounds.updateMultipliers(this.barrier, rollout.origin, steps);
      return length;
    }
    sweep.levels.set(rollout.origin);
    sweep.forward();
    this.merit = this.evaluateMerit();
    return 0;
  }
}
