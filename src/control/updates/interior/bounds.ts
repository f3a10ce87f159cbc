// The barrier on the levels' bounds, -μ Σ span × log((u - lower)(upper - u)), with a multiplier z for each bound.
// Its primal-dual curvature is z / distance (Nocedal and Wright, 2006, section 19.3).
import { doubles } from "../../../integrate/pool.js";
import type { Sweep } from "../../sweep/sweep.js";
import { KEEP, STRAY } from "./elastic.js";

/** A starting level is moved off its bound by this share of its gap, and of its range at most. */
const START_MARGIN = 0.01;

/** Moves each level strictly inside its bounds: further, the larger the `gap` to the optimum. */
export function moveInside({ levels, unknowns: { lower, upper, loose } }: Sweep, gap: number): void {
  for (let a = 0; a < loose.length; a++) {
    const i = loose[a];
    const margin = START_MARGIN * Math.min(1, gap) * Math.min(upper[i] - lower[i], Math.max(1, Math.abs(levels[i])));
    levels[i] = Math.min(upper[i] - margin, Math.max(lower[i] + margin, levels[i]));
  }
}

export class BoundBarrier {
  /** For each level: the slope of the Lagrangian with the barrier, and the curvature that the barrier adds. */
  readonly gradient: Float64Array;
  readonly stiffness: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;

  constructor(
    private readonly sweep: Sweep,
    barrier: number,
  ) {
    const { levels } = sweep;
    const { lower, upper, spans, loose } = sweep.unknowns;
    this.gradient = doubles(levels.length);
    // A level without a choice is infinitely stiff.
    this.stiffness = doubles(levels.length).fill(Infinity);
    this.below = doubles(levels.length);
    this.above = doubles(levels.length);
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      this.below[i] = (barrier * spans[i]) / (levels[i] - lower[i]);
      this.above[i] = (barrier * spans[i]) / (upper[i] - levels[i]);
    }
  }

  cost(barrier: number): number {
    const { levels } = this.sweep;
    const { lower, upper, spans, loose } = this.sweep.unknowns;
    let total = 0;
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      total -= spans[i] * Math.log((levels[i] - lower[i]) * (upper[i] - levels[i]));
    }
    return barrier * total;
  }

  /** `damping` is a further curvature, for a move across the whole range. */
  linearise(barrier: number, damping: number): void {
    const { below, above, sweep } = this;
    const { levels, gradient } = sweep;
    const { lower, upper, ranges, spans, loose } = sweep.unknowns;
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      const down = 1 / (levels[i] - lower[i]);
      const up = 1 / (upper[i] - levels[i]);
      this.gradient[i] = gradient[i] + barrier * spans[i] * (up - down);
      this.stiffness[i] = below[i] * down + above[i] * up + (damping * spans[i]) / (ranges[i] * ranges[i]);
    }
  }

  /** The multipliers' Newton step, for the full `steps` of the levels from their `origin`. */
  updateMultipliers(barrier: number, origin: Float64Array, steps: Float64Array): void {
    const { below, above } = this;
    const { levels } = this.sweep;
    const { lower, upper, spans, loose } = this.sweep.unknowns;
    for (let a = 0; a < loose.length; a++) {
      const i = loose[a];
      const own = barrier * spans[i];
      const down = (own - below[i] * steps[i]) / (origin[i] - lower[i]);
      const up = (own + above[i] * steps[i]) / (upper[i] - origin[i]);
      below[i] = Math.max(down, KEEP * below[i], own / (STRAY * (levels[i] - lower[i])));
      above[i] = Math.max(up, KEEP * above[i], own / (STRAY * (upper[i] - levels[i])));
    }
  }
}
