// What the chains learn together between rounds: the coordinates to move in, an emulator to steer by, and the leapfrog's step.
import { least, median, min, sum } from "d3-array";
import { normalFrom, randomStream } from "../../statistics/random.js";
import { Emulator, featureCount, fitQuadratics, type Quadratics } from "./emulator.js";
import { Leapfrog } from "./leapfrog.js";
import { adaptedMetric, type Metric, positionOf, unlikeNormal } from "./metric.js";
import type { Target, Visit } from "./target.js";

/** How the chains propose their moves in a round. Plain data, for threads. */
export interface Proposal {
  metric: Metric;
  quadratics: Quadratics;
  /** The length of a path, and of a leapfrog step, in standard deviations. */
  time: number;
  step: number;
  /** The share of the last round's paths that were accepted. */
  accepted: number;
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

/** The coordinates are chosen in the first rounds, or until logarithms have won in this many running. */
const CHOOSING = { rounds: 5, wins: 2 };
/** A quarter turn, π/2, gives an independent draw of a normal distribution; a curved ridge needs more. */
const LONGEST = 2.5;
/** Paths are shortened until this share of them is accepted. */
const ACCEPTED = 0.35;
/** A parameter that comes nearer to zero than this share of its median has a long tail in its logarithm. */
const NEAR_ZERO = 0.02;
/** The step is tuned on short paths until it alone would lose few of them. */
const STEP = { first: 0.3, aim: 0.89, trials: 100, length: 8 };

/** A trace of the old covariance keeps the new one regular. */
const ALL_BUT_ALL = 1 - 1e-6;

export class Adaptation {
  private visits: Visit[] = [];
  private rounds = 0;
  private wins = 0;
  private time = LONGEST / 2;
  private step = STEP.first;

  constructor(
    private readonly target: Target,
    private metric: Metric,
  ) {}

  learn(chains: Seen[]): Proposal {
    const draws = chains.flatMap((chain) => chain.draws);
    this.visits = [...this.visits, ...chains.flatMap(({ visits }) => visits)].slice(-memoryFor(draws[0].length));
    const accepted = sum(chains, (chain) => chain.accepted ?? ACCEPTED) / chains.length;
    this.time = Math.min(LONGEST, this.time * Math.max(0.3, accepted / ACCEPTED));
    const { metric, quadratics } = this.bestCoordinates(chains, draws);
    this.metric = metric;
    this.wins = metric.logged.includes(true) ? this.wins + 1 : 0;
    this.tuneStep(quadratics, draws);
    this.rounds++;
    return { metric, quadratics, time: this.time, step: this.step, accepted };
  }

  /** Logarithms are taken if they make the posterior more nearly normal and the emulator better, as on a ridge where only a product is fixed. */
  private bestCoordinates(chains: Seen[], draws: number[][]): Pick<Proposal, "metric" | "quadratics"> {
    const size = draws[0].length;
    const fresh = sum(chains, (chain) => chain.fresh);
    const typical = Math.min(...chains.map((chain) => chain.typical));
    const enough = draws.length >= 10 * size;
    const choices = this.choices(draws).map((logged) => {
      // A covariance does not carry over well into other coordinates.
      const isNew = enough && logged.includes(true) !== this.metric.logged.includes(true);
      const metric = adaptedMetric(this.metric, logged, draws, isNew ? ALL_BUT_ALL : fresh / (fresh + size + 3));
      const visits = this.visits.filter(({ point }) => point.every((value, j) => value > 0 || !logged[j]));
      return { metric, quadratics: fitQuadratics(this.target, metric, visits, typical) };
    });
    if (choices.length === 1) return choices[0];
    const fault = ({ metric, quadratics }: (typeof choices)[number]): number =>
      Math.sqrt(quadratics.error) + (enough ? unlikeNormal(metric.logged, draws) / 4 : 0);
    return least(choices, fault) ?? choices[0];
  }

  private choices(draws: number[][]): boolean[][] {
    if (this.rounds >= CHOOSING.rounds || (this.wins >= CHOOSING.wins && this.rounds > CHOOSING.wins))
      return [this.metric.logged];
    const positive = this.target.box.min.map((bound, j) => {
      const values = draws.map((point) => point[j]);
      return bound > 0 || (bound === 0 && (min(values) ?? 0) > NEAR_ZERO * (median(values) ?? 0));
    });
    const plain = positive.map(() => false);
    return positive.includes(true) ? [plain, positive] : [plain];
  }

  /** Robbins and Monro's search, on the emulator alone. */
  private tuneStep(quadratics: Quadratics, draws: number[][]): void {
    const { target, metric } = this;
    const leapfrog = new Leapfrog(new Emulator(target, metric, quadratics), metric, target.box);
    const random = randomStream(`step ${this.rounds}`);
    for (let i = 0; i < STEP.trials; i++) {
      const position = positionOf(metric, draws[Math.floor(random() * draws.length)]);
      const momentum = position.map(() => normalFrom(random));
      const count = Math.min(STEP.length, Math.ceil(this.time / this.step));
      const kept = Math.exp(-Math.abs(leapfrog.fly(position, momentum, this.step, count))) || 0;
      this.step = Math.min(1, this.step * Math.exp((4 * (kept - STEP.aim)) / (3 + i / 4)));
    }
  }
}
