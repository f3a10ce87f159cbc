// What the chains learn together between rounds: the coordinates to move in, and an emulator to steer by.
import { mean, quantileOfSorted } from "../../statistics/summary.js";
import { featureCount, fitQuadratics, type Quadratics } from "./emulator.js";
import { adaptedMetric, type Metric, unlikeNormal } from "./metric.js";
import type { Target, Visit } from "./target.js";

/** Plain data, for threads. */
export interface Proposal {
  metric: Metric;
  quadratics: Quadratics;
  /** The length of a path, in standard deviations. */
  time: number;
}

/** What a chain saw in a round. */
export interface Seen {
  draws: number[][];
  /** Runs of the model, refused ones too. */
  visits: Visit[];
  /** The median log density of the draws, and about how many of them were independent. */
  typical: number;
  fresh: number;
  /** The share of its paths that were accepted. */
  accepted?: number;
}

/** How many runs the emulator is fitted to. */
export const memoryFor = (size: number): number => 6 * featureCount(size) + 200;

/** The coordinates are chosen in the first rounds. */
const CHOOSING = 5;
/** A quarter turn, π/2, gives an independent draw of a normal distribution; others need a little more. */
const LONGEST = 2;
/** Paths are shortened until this share of them is accepted. */
const ACCEPTED = 0.35;

export class Adaptation {
  private visits: Visit[] = [];
  private rounds = 0;
  private time = LONGEST / 2;

  constructor(
    private readonly target: Target,
    private metric: Metric,
  ) {}

  /** Logarithms are taken if they make the posterior more nearly normal and the emulator better, as on a ridge where only a product is fixed. */
  learn(chains: Seen[]): Proposal {
    const { target } = this;
    const size = this.metric.centre.length;
    const draws = chains.flatMap((chain) => chain.draws);
    const fresh = chains.reduce((total, chain) => total + chain.fresh, 0);
    const typical = Math.min(...chains.map((chain) => chain.typical));
    this.visits = [...this.visits, ...chains.flatMap(({ visits }) => visits)].slice(-memoryFor(size));
    const accepted = mean(chains.map((chain) => chain.accepted ?? ACCEPTED));
    this.time = Math.min(LONGEST, this.time * Math.max(0.3, accepted / ACCEPTED));
    const positive = target.box.min.map((min, j) => {
      const values = Float64Array.from(draws, (point) => point[j]).sort();
      return min > 0 || (min === 0 && values[0] > 0.02 * quantileOfSorted(values, 0.5));
    });
    const plain = positive.map(() => false);
    const choices =
      this.rounds++ >= CHOOSING ? [this.metric.logged] : positive.includes(true) ? [plain, positive] : [plain];
    const enough = draws.length >= 10 * size;
    const proposals = choices.map((logged): Proposal => {
      // A covariance does not carry over well into other coordinates.
      const isNew = enough && logged.includes(true) !== this.metric.logged.includes(true);
      const metric = adaptedMetric(this.metric, logged, draws, isNew ? 1 - 1e-6 : fresh / (fresh + size + 3));
      const visits = this.visits.filter(({ point }) => point.every((value, j) => value > 0 || !logged[j]));
      return { metric, time: this.time, quadratics: fitQuadratics(target, metric, visits, typical) };
    });
    const faults = proposals.map(
      ({ metric, quadratics }) => Math.sqrt(quadratics.error) + (enough ? unlikeNormal(metric.logged, draws) / 4 : 0),
    );
    const best = proposals[faults[1] < faults[0] ? 1 : 0];
    this.metric = best.metric;
    return best;
  }
}
