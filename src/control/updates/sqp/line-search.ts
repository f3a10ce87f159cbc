// Backtracking on the merit J + Σ ν max(0, excess). Along curved limits that would refuse good steps (the Maratos effect), so
// the path is then bent to u + α d + α² (d' - d), where d' solves the programme again with the limits moved by what their
// linear model missed (Nocedal and Wright, 2006, sections 15.6 and 18.3).
import { worstExcess } from "../../sweep/residual.js";
import type { Sweep } from "../../sweep/sweep.js";
import type { QuadraticModel, Solution } from "./quadratic.js";

/** The merit prices a row at this multiple of its multiplier; much more would refuse good steps along a curved limit. */
const MARKUP = 1.5;
/** No row may be broken by more than this multiple of the root of what a step gains, unless one already is. */
const FUNNEL = 3;
/** A step must gain this share of what the programme expects. One shorter than the shortest says that the model is wrong. */
const SUFFICIENT = 0.01;
const SHORTEST_STEP = 1e-5;
const ROUNDING = 1e-14;

export class LineSearch {
  /** By row: how far the last full step would have moved it, and its price ν. */
  readonly motion: Float64Array;
  private readonly prices: Float64Array;

  constructor(
    private readonly sweep: Sweep,
    /** About what the next step will gain. */
    public gain: number,
    motion: number,
  ) {
    this.motion = new Float64Array(sweep.rows.length).fill(motion);
    this.prices = new Float64Array(sweep.rows.length);
  }

  /** Moves the levels, or returns false if no step helps. `resolve` gives the programme's step for another excess of the `watched` rows. */
  run(
    watched: number[],
    model: QuadraticModel,
    solution: Solution,
    resolve: (excess: Float64Array) => Float64Array,
  ): boolean {
    const { sweep, prices } = this;
    const { levels, rows } = sweep;
    const { step, multipliers, predicted } = solution;
    for (const [w, r] of watched.entries()) {
      const wanted = MARKUP * multipliers[w];
      prices[r] = Math.min(model.penalties[w], Math.max(wanted, (prices[r] + wanted) / 3));
    }
    const unforeseen = (): number =>
      watched.reduce((total, r, w) => total + prices[r] * (Math.max(0, rows[r].excess) - Math.max(0, predicted[w])), 0);
    const expected = unforeseen() - solution.slope;
    const [origin, merit, before] = [levels.slice(), this.merit(), rows.map(({ excess }) => excess)];
    const noise = 10 * ROUNDING * (Math.abs(merit) + sweep.scale) + Math.max(0, -2 * expected);
    this.gain = Math.max(Math.abs(expected), solution.bend, ROUNDING * sweep.scale);
    // A row without a price is not in the merit, and yet a step that gains little may not break it by much.
    const allowed = Math.max(worstExcess(sweep), FUNNEL * Math.sqrt(this.gain / sweep.scale));

    for (let length = 1, corrected = step; length > SHORTEST_STEP; ) {
      this.go(origin, length, step, corrected);
      const gained = merit - this.merit();
      if (length === 1) for (const [r, row] of rows.entries()) this.motion[r] = Math.abs(row.excess - before[r]);
      if (gained >= SUFFICIENT * length * expected - noise && gained < Infinity && worstExcess(sweep) <= allowed)
        return true;
      const limitsAreToBlame = length === 1 && gained > -Infinity && unforeseen() > 0.5 * (expected - gained);
      if (limitsAreToBlame && corrected === step) {
        corrected = resolve(model.excess.map((excess, w) => excess + rows[watched[w]].excess - predicted[w]));
      } else {
        const best = (length * expected) / (2 * (length * expected - gained));
        length *= gained > 0 ? 0.3 : Math.min(0.5, Math.max(0.1, best) || 0.1);
      }
    }
    levels.set(origin);
    sweep.forward();
    return false;
  }

  private merit(): number {
    const { rows, objective } = this.sweep;
    return rows.reduce((merit, { excess }, r) => merit + this.prices[r] * Math.max(0, excess), objective);
  }

  private go(origin: Float64Array, length: number, step: Float64Array, corrected: Float64Array): void {
    const { levels, unknowns } = this.sweep;
    const { lower, upper, ranges } = unknowns;
    for (const i of unknowns.loose) {
      const move = length * (step[i] + length * (corrected[i] - step[i]));
      levels[i] = Math.min(upper[i], Math.max(lower[i], origin[i] + move * ranges[i]));
    }
    unknowns.applyRampLimits(levels);
    this.sweep.forward();
  }
}
