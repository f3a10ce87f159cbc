// An elastic limit: c ≤ 0 can be overstepped at a price, which is the least of
//   penalty × over - μ log(over × under)   with   over - under = c.
// That is smooth and finite for every c, so a starting plan need not meet the limit.

/** A multiplier may keep no less than this share of its distance to a bound in one step. */
export const KEEP = 0.01;
/** How far a multiplier may stray from the barrier's own estimate. */
export const STRAY = 1e6;
/** Any nearer to its penalty than this share, and a multiplier would be equal to it in floating point. */
const ROUNDING = 1e-14;

export class Elastic {
  penalty = 0.5;
  /** Lies between 0 and the penalty. */
  multiplier = 0.5;
  under = 0.5;
  over = 0.5;
  /** The derivative of the cost by c, and the primal-dual estimate of its second derivative. */
  barrierMultiplier = 0.5;
  stiffness = 0.5;
  /** The change in c that the Newton step predicts. */
  predicted = 0.5;

  constructor(
    readonly weight: number,
    readonly interval: number,
    /** The derivative of c by the interval's variables. */
    readonly direction: Float64Array,
  ) {}

  cost(excess: number, barrier: number): number {
    const { penalty } = this;
    const own = barrier * this.weight;
    const pull = penalty * Math.abs(excess);
    const smaller = (own + (2 * own * own) / (Math.sqrt(pull * pull + 4 * own * own) + pull)) / penalty;
    this.over = excess > 0 ? smaller + excess : smaller;
    this.under = excess > 0 ? smaller : smaller - excess;
    this.barrierMultiplier = own / this.under;
    return penalty * this.over - own * Math.log(this.over * this.under);
  }

  /** Call after `cost`. */
  linearise(): void {
    this.stiffness = 1 / (this.under / this.multiplier + this.over / (this.penalty - this.multiplier));
  }

  /** Takes the multiplier's Newton step from the barrier's estimate at the start of the step. */
  updateMultiplier(barrierMultiplier: number): void {
    const { multiplier, penalty } = this;
    const wanted = barrierMultiplier + this.stiffness * this.predicted;
    const moved = Math.min(penalty - KEEP * (penalty - multiplier), Math.max(KEEP * multiplier, wanted));
    const spare = Math.max((penalty - this.barrierMultiplier) / STRAY, ROUNDING * penalty);
    this.multiplier = Math.min(penalty - spare, Math.max(this.barrierMultiplier / STRAY, moved));
  }
}
