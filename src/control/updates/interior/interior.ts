// A primal-dual interior-point method (Nocedal and Wright, 2006, chapter 19): minimise J - μ Σ log(slack) for a
// shrinking μ, by Newton steps from a Riccati sweep. Limits are elastic, so the starting plan need not meet them.

import { copy, doubles } from "../../../integrate/pool.js";
import { type History, sweepBack } from "../../sweep/residual.js";
import { limitCount } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";
import type { Method } from "../update.js";
import { ARMIJO, LEANING, MAX_PENALTY, PENALTY, type Update, type UpdateStatus, type WarmStart } from "../update.js";
import { Elastic } from "./elastic.js";
import { Riccati } from "./riccati.js";
import { Rollout } from "./rollout.js";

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
/** A starting level is moved off its bound by this share of its gap, and of its range at most. */
const START_MARGIN = 0.01;
/** A limit is being overstepped when its multiplier is this near to its penalty; at the highest penalty, only a real excess counts. */
const AT_PENALTY = { barrier: 0.9, highest: 0.999, multiplier: 0.8 };
/** The line search gives up below this length, and merits that differ by this share are equal. */
const SHORTEST_STEP = 1e-9;
const ROUNDING = 1e-14;
/**
 * All changes of continuous controls together are priced at this share of the objective at most, which bounds
 * what the price can distort. It keeps singular arcs free of chatter.
 */
const CHATTER_PRICE = 1.2e-5;
/** That price also leaves a residual, which generous bounds magnify. Above this one the price is cut. */
const CHATTER_RESIDUAL = 3e-5;

/** The change of a continuous control over one interval, priced in both directions. */
interface Change {
  elastic: Elastic;
  unknown: number;
}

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
  private readonly changes: Change[] = [];
  private readonly elastics: Elastic[];
  /** The multipliers of each unknown's bounds. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly barrierGradient: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly steps: Float64Array;
  private readonly barrierMultipliers: Float64Array;
  private readonly penalties: Float64Array;
  private readonly totalWeight: number;
  private readonly startScale: number;
  private readonly path: { levels: Float64Array; gap: number }[] = [];
  private barrier: number;
  private merit = 0.5;
  private chatterPrice = CHATTER_PRICE;
  private shrink = SHRINK.usual;
  /** Whether the last step ended near the central path. */
  private centred = false;
  /** The last multiple of the identity that made the model convex. */
  private regularisation = 0;

  constructor(
    private readonly sweep: Sweep,
    private readonly history: History,
    from: WarmStart,
  ) {
    const { levels, rows, problem } = sweep;
    const { lower, upper, spans, loose } = sweep.unknowns;
    this.riccati = new Riccati(sweep);
    this.rollout = new Rollout(sweep, this.riccati);
    // Not `map`, whose arrays change their layout once it is optimised, which would throw away the code of every hot loop.
    this.limits = Array.from(rows, (row) => new Elastic(row.weight, row.interval, doubles(this.riccati.layout.width)));
    this.priceChanges();
    this.elastics = this.limits.concat(Array.from(this.changes, ({ elastic }) => elastic));
    this.below = doubles(levels.length);
    this.above = doubles(levels.length);
    this.barrierGradient = doubles(levels.length);
    // A level without a choice is infinitely stiff.
    this.stiffness = doubles(levels.length).fill(Infinity);
    this.steps = doubles(levels.length);
    this.barrierMultipliers = doubles(this.elastics.length);
    this.totalWeight =
      sweep.free +
      problem.constraints.length +
      rows.reduce((total, { ramp, weight }) => total + (ramp ? weight : 0), 0);

    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      const margin =
        START_MARGIN * Math.min(1, from.gap) * Math.min(upper[i] - lower[i], Math.max(1, Math.abs(levels[i])));
      levels[i] = Math.min(upper[i] - margin, Math.max(lower[i] + margin, levels[i]));
    }
    sweep.forward();
    this.startScale = sweep.scale;
    this.barrier = (from.gap * sweep.scale) / this.totalWeight;
    this.penalties = doubles(limitCount(problem)).fill(
      PENALTY[from.feasible ? "feasibleStart" : "usual"] * sweep.scale,
    );
    if (from.penalties) this.penalties.set(from.penalties);
    this.refreshMerit();
    // A multiplier next to its penalty would leave an overstepped limit no stiffness, and the first step would fly past it.
    for (const elastic of this.elastics)
      elastic.multiplier = Math.min(elastic.barrierMultiplier, 0.5 * elastic.penalty);
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      this.below[i] = (this.barrier * spans[i]) / (levels[i] - lower[i]);
      this.above[i] = (this.barrier * spans[i]) / (upper[i] - levels[i]);
    }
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
      if (arrived && isOnPath && (settled || residual <= 3 * tolerance) && !this.cutsChatterPrice(residual, tolerance))
        return "converged";
      if (count >= maxSweeps) return "paused";

      const decrement = this.newtonStep(centred);
      const length = Number.isFinite(decrement) ? this.search(decrement) : 0;
      const isDamped = this.regularisation > DAMPED * this.gap;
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

  private cutsChatterPrice(residual: number, tolerance: number): boolean {
    const isInTheWay = residual > CHATTER_RESIDUAL && 100 * tolerance < CHATTER_RESIDUAL;
    if (!isInTheWay || this.changes.length === 0 || this.chatterPrice < tolerance) return false;
    this.chatterPrice /= 10;
    this.refreshMerit();
    return true;
  }

  /** Takes one of the equal steps, in logs, that lead to the target. */
  private shrinkTowards(target: number): void {
    const way = target / this.barrier;
    this.barrier *= way ** (1 / Math.max(1, Math.ceil(Math.log(way) / Math.log(this.shrink) - 0.25)));
    this.refreshMerit();
  }

  /** Prices the changes of each continuous control in which H is not quadratic, where chatter costs next to nothing. */
  private priceChanges(): void {
    const { problem, free, trajectory } = this.sweep;
    const { slots, firsts, lower, upper, ranges } = this.sweep.unknowns;
    const { dynamic, carried, sloped, width } = this.riccati.layout;
    for (let j = 0; j < sloped - carried; j++) {
      if (problem.equations.nonlinearities[j] === "quadratic") continue;
      const direction = doubles(width);
      direction[carried + j] = 1 / ranges[firsts[j]];
      direction[dynamic + j] = -direction[carried + j];
      for (let k = 0; k < trajectory.intervals; k++) {
        const [unknown, next] = [slots[2 * free * k + j], slots[2 * free * k + free + j]];
        if (next !== unknown && lower[next] < upper[next])
          this.changes.push({ elastic: new Elastic(0.1 / trajectory.intervals, k, direction), unknown });
      }
    }
  }

  /** Brings the merit up to date after the barrier or a penalty has changed. */
  private refreshMerit(): void {
    const { sweep, limits, penalties } = this;
    for (let r = 0; r < limits.length; r++) limits[r].penalty = penalties[sweep.rows[r].constraint] * limits[r].weight;
    const variation = this.changes.reduce((total, { unknown }) => total + Math.abs(this.changeAt(unknown)), 0);
    const penalty = (2 * this.chatterPrice * sweep.scale) / Math.max(2, variation);
    for (const { elastic } of this.changes) {
      elastic.multiplier *= penalty / elastic.penalty;
      elastic.penalty = penalty;
    }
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

  private changeAt(unknown: number): number {
    const { levels, unknowns } = this.sweep;
    return (levels[unknown + 1] - levels[unknown]) / unknowns.ranges[unknown];
  }

  private evaluateMerit(): number {
    const { sweep, barrier, limits } = this;
    const { levels, rows } = sweep;
    const { lower, upper, spans, loose } = sweep.unknowns;
    let merit = sweep.objective;
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      merit -= barrier * spans[i] * Math.log((levels[i] - lower[i]) * (upper[i] - levels[i]));
    }
    for (let r = 0; r < limits.length; r++) merit += limits[r].cost(rows[r].excess, barrier);
    for (const { elastic, unknown } of this.changes) {
      const change = this.changeAt(unknown);
      merit += elastic.cost(change, barrier) - 0.5 * elastic.penalty * change;
    }
    return merit;
  }

  /** Finds the Newton step, made convex if need be; returns the Newton decrement. */
  private newtonStep(mayReuse: boolean): number {
    const { sweep, riccati, barrier, limits, barrierGradient, stiffness, below, above } = this;
    const { levels, gradient, rows, scale } = sweep;
    const { lower, upper, ranges, spans, loose } = sweep.unknowns;
    riccati.expand(mayReuse);
    for (let r = 0; r < limits.length; r++) {
      const limit = limits[r];
      riccati.differentiate(rows[r], limit.direction);
      limit.linearise();
      // The backward sweep has already counted the multiplier.
      riccati.addTerm(limit.interval, limit.direction, limit.barrierMultiplier - limit.multiplier, limit.stiffness);
    }
    for (const { elastic } of this.changes) {
      elastic.linearise();
      riccati.addTerm(
        elastic.interval,
        elastic.direction,
        elastic.barrierMultiplier - 0.5 * elastic.penalty,
        elastic.stiffness,
      );
    }
    const { gap } = this;
    let regularisation = this.regularisation > 0.01 * gap ? this.regularisation / 10 : 0;
    for (
      let attempt = 0;
      attempt < 30;
      attempt++, regularisation = Math.max(4 * regularisation, gap, this.regularisation / 3)
    ) {
      for (let a = 0; a < loose.length; a++) {
        const i = loose[a];
        const down = 1 / (levels[i] - lower[i]);
        const up = 1 / (upper[i] - levels[i]);
        barrierGradient[i] = gradient[i] + barrier * spans[i] * (up - down);
        stiffness[i] = below[i] * down + above[i] * up + (regularisation * scale * spans[i]) / (ranges[i] * ranges[i]);
      }
      const decrement = riccati.solve(barrierGradient, stiffness);
      if (Number.isNaN(decrement)) continue;
      this.regularisation = regularisation;
      return decrement;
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
      this.updateMultipliers();
      return length;
    }
    sweep.levels.set(rollout.origin);
    sweep.forward();
    this.merit = this.evaluateMerit();
    return 0;
  }

  private updateMultipliers(): void {
    const { below, above, steps, elastics, barrierMultipliers } = this;
    const { levels } = this.sweep;
    const { lower, upper, spans, loose } = this.sweep.unknowns;
    const { origin } = this.rollout;
    for (let r = 0; r < elastics.length; r++) elastics[r].updateMultiplier(barrierMultipliers[r]);
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      const own = this.barrier * spans[i];
      const down = (own - below[i] * steps[i]) / (origin[i] - lower[i]);
      const up = (own + above[i] * steps[i]) / (upper[i] - origin[i]);
      below[i] = Math.max(down, 0.01 * below[i], (1e-6 * own) / (levels[i] - lower[i]));
      above[i] = Math.max(up, 0.01 * above[i], (1e-6 * own) / (upper[i] - levels[i]));
    }
  }
}
