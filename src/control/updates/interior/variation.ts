// Total-variation regularisation: a small price on Σ |Δu| for each continuous control in which H is not quadratic.
// Chatter costs such a control next to nothing, so without the price a singular arc would be ragged.
import { doubles } from "../../../integrate/pool.js";
import type { Sweep } from "../../sweep/sweep.js";
import { Elastic } from "./elastic.js";
import type { Riccati } from "./riccati.js";

/** All changes together are priced at this share of the objective at most, which bounds what the price can distort. */
const PRICE = 1.2e-5;
/** The price also leaves a residual, which generous bounds magnify. Above this one, near the end, the price is cut. */
const TOO_MUCH = { residual: 3e-5, tolerance: 3e-7 };
/** A control's changes have this weight in the barrier, where its bounds have 1. */
const BARRIER_WEIGHT = 0.1;

export class VariationPrice {
  /** One for each change over an interval. Half its penalty is given back, which prices both directions alike. */
  readonly elastics: Elastic[] = [];
  private readonly unknowns: number[] = [];
  private share = PRICE;

  constructor(private readonly sweep: Sweep) {
    const { problem, free, trajectory } = sweep;
    const { slots, firsts, lower, upper, ranges } = sweep.unknowns;
    const { dynamic, carried, sloped, width } = problem.equations.layout;
    for (let j = 0; j < sloped - carried; j++) {
      if (problem.equations.nonlinearities[j] === "quadratic") continue;
      const direction = doubles(width);
      direction[carried + j] = 1 / ranges[firsts[j]];
      direction[dynamic + j] = -direction[carried + j];
      for (let k = 0; k < trajectory.intervals; k++) {
        const [unknown, next] = [slots[2 * free * k + j], slots[2 * free * k + free + j]];
        if (next === unknown || lower[next] === upper[next]) continue;
        this.elastics.push(new Elastic(BARRIER_WEIGHT / trajectory.intervals, k, direction));
        this.unknowns.push(unknown);
      }
    }
  }

  /** Sets the price of a unit of change from how much the present plan changes. */
  reprice(): void {
    let variation = 0;
    for (let c = 0; c < this.unknowns.length; c++) variation += Math.abs(this.change(c));
    const penalty = (2 * this.share * this.sweep.scale) / Math.max(2, variation);
    for (const elastic of this.elastics) {
      elastic.multiplier *= penalty / elastic.penalty;
      elastic.penalty = penalty;
    }
  }

  /** Returns whether it did. */
  cutIfInTheWay(residual: number, tolerance: number): boolean {
    const isInTheWay = residual > TOO_MUCH.residual && tolerance < TOO_MUCH.tolerance;
    if (!isInTheWay || this.elastics.length === 0 || this.share < tolerance) return false;
    this.share /= 10;
    return true;
  }

  cost(barrier: number): number {
    const { elastics } = this;
    let total = 0;
    for (let c = 0; c < elastics.length; c++) {
      const change = this.change(c);
      total += elastics[c].cost(change, barrier) - 0.5 * elastics[c].penalty * change;
    }
    return total;
  }

  addTo(riccati: Riccati): void {
    for (const elastic of this.elastics) {
      elastic.linearise();
      const slope = elastic.barrierMultiplier - 0.5 * elastic.penalty;
      riccati.addTerm(elastic.interval, elastic.direction, slope, elastic.stiffness);
    }
  }

  private change(c: number): number {
    const { levels, unknowns } = this.sweep;
    const i = this.unknowns[c];
    return (levels[i + 1] - levels[i]) / unknowns.ranges[i];
  }
}
