// One Markov chain: Hamiltonian Monte Carlo steered by an emulator (Rasmussen 2003), mixed with random-walk Metropolis.
// Every move is accepted or refused by a run of the model itself, so a poor emulator costs time but not accuracy.
// A chain goes in rounds. In each it first tunes itself, and then holds its tuning fixed while it draws.
import { normalFrom, randomStream } from "../../statistics/random.js";
import { quantileOfSorted } from "../../statistics/summary.js";
import { addScaled, dot } from "../../statistics/vectors.js";
import { memoryFor, type Proposal, type Seen } from "./adaptation.js";
import { Emulator, featureCount } from "./emulator.js";
import { Leapfrog } from "./leapfrog.js";
import { logJacobian, type Metric, pointOf, positionOf } from "./metric.js";
import type { Target, Visit } from "./target.js";

/** Plain data, so that any thread can take the next round. */
export interface Chain extends Seen {
  /** The size of a leapfrog step and of a random step, in standard deviations. */
  tuning: { step: number; walk: number };
  current: Visit;
  /** What its last round cost, in the unit of `Predictor.work`. */
  work: number;
}

/** A new chain has only its starting point, with the metric of the curvature there. `key` seeds the round. */
export type Round = { key: string } & (
  | { start: number[]; metric: Metric }
  | { chain: Pick<Chain, "tuning" | "current" | "draws">; proposal: Proposal; draws: number; thin: number }
);

export const CHAINS = 4;

/** A path may take this many steps, or more while it needs no more than this many multiplications. */
const LONGEST = { steps: 120, cost: 2e5 };
/** A path whose energy changed more than this has diverged, and is not worth a run. */
const DIVERGED = 12;
/** The shares of moves to accept. */
const AIM = { step: 0.8, walk: 0.25 };

export function advance(target: Target, round: Round): Chain {
  if ("start" in round) return begin(target, round.key, round.start, round.metric);
  const { key, chain, proposal, draws: count, thin } = round;
  const { predictor } = target.likelihood;
  const before = predictor.work;
  const mover = new Mover(target, proposal, { ...chain.tuning }, chain.current, randomStream(key));
  mover.tune(chain.draws, Math.min(100, Math.max(12, (count * thin) >> 4)));
  const drawn = Array.from({ length: count }, () => {
    for (let i = 0; i < thin; i++) mover.move();
    return mover.current;
  });
  const { current, tuning, visits, travelled, paths } = mover;
  const kept = Math.min(visits.length, Math.floor(memoryFor(current.point.length) / CHAINS));
  return {
    tuning,
    current,
    visits: Array.from({ length: kept }, (_, i) => visits[Math.floor((i * visits.length) / kept)]),
    draws: drawn.map(({ point }) => point),
    typical: quantileOfSorted(Float64Array.from(drawn, ({ logDensity }) => logDensity).sort(), 0.5),
    fresh: Math.min(count, travelled),
    accepted: paths.accepted / Math.max(1, paths.tried),
    work: predictor.work - before + mover.work(),
  };
}

/** Runs the model around the start, near and far, for a first emulator. The chain sets off from a likely one of those points. */
function begin(target: Target, key: string, start: number[], metric: Metric): Chain {
  const random = randomStream(key);
  const { min, max } = target.box;
  const size = start.length;
  const first = target.visit(start) as Visit;
  const visits = [first];
  for (let i = 0; i < (3 * featureCount(size)) / CHAINS + 15; i++) {
    const offset = Float64Array.from(start, () => [1, 0.6, 0.3, 0.6, 0.03][i % 5] * normalFrom(random));
    const point = start.map((value, j) => {
      const moved = value + dot(metric.root[j], offset);
      return moved < min[j] ? 2 * min[j] - moved : moved > max[j] ? 2 * max[j] - moved : moved;
    });
    const visit = target.visit(point);
    if (visit) visits.push(visit);
  }
  const likely = visits.filter(({ logDensity }) => logDensity > first.logDensity - size - 3);
  const current = likely.reduce((a, b) => (b.logDensity < a.logDensity ? b : a));
  const tuning = { step: 0.3, walk: 1 / Math.sqrt(size) };
  const draws = likely.map(({ point }) => point);
  return { tuning, current, visits, draws, typical: first.logDensity - size / 2, fresh: 0, work: 0 };
}

class Mover {
  readonly visits: Visit[] = [];
  /** The squared distance of the accepted moves, in units of that between independent draws. */
  travelled = 0;
  readonly paths = { tried: 0, accepted: 0 };
  private readonly time: number;
  private readonly metric: Metric;
  private readonly emulator: Emulator;
  private readonly leapfrog: Leapfrog;

  constructor(
    private readonly target: Target,
    { metric, quadratics, time }: Proposal,
    readonly tuning: Chain["tuning"],
    public current: Visit,
    private readonly random: () => number,
  ) {
    [this.metric, this.time] = [metric, time];
    this.emulator = new Emulator(target, metric, quadratics);
    this.leapfrog = new Leapfrog(this.emulator, metric, target.box);
  }

  /** In the unit of `Predictor.work`. */
  work(): number {
    return (this.leapfrog.steps * this.emulator.cost) / 25;
  }

  /** Robbins-Monro: first the step, on the emulator alone, then the random walk. */
  tune(draws: number[][], moves: number): void {
    const { tuning } = this;
    for (let i = 0; i < 50; i++) {
      const position = positionOf(this.metric, draws[Math.floor(this.random() * draws.length)]);
      const count = Math.min(20, Math.ceil(this.time / tuning.step));
      const error = Math.abs(this.leapfrog.fly(position, this.momentum(), tuning.step, count));
      tuning.step = Math.min(1, tuning.step * Math.exp((3 * ((Math.exp(-error) || 0) - AIM.step)) / (2 + i / 4)));
    }
    for (let i = 0; i < moves; i++)
      tuning.walk = Math.min(3, tuning.walk * Math.exp((3 * (this.walk() - AIM.walk)) / Math.sqrt(2 + i)));
    this.travelled = 0;
  }

  move(): void {
    if (this.random() < (this.reach() > 2 * this.tuning.walk ? 0.1 : 0.5)) this.walk();
    else {
      this.paths.tried++;
      this.paths.accepted += this.fly();
    }
  }

  private reach(): number {
    return Math.min(this.time, this.tuning.step * Math.max(LONGEST.steps, LONGEST.cost / this.emulator.cost));
  }

  private momentum(): Float64Array {
    return Float64Array.from(this.current.point, () => normalFrom(this.random));
  }

  /** Each move returns the chance that it had of being accepted. Sizes vary, so that no place can hold the chain. */
  private fly(): number {
    const { step } = this.tuning;
    const care = this.random();
    const careful = care < 0.08 ? 0.1 : care < 0.2 ? 0.35 : 1;
    const time = careful * this.reach() * (0.4 + 0.9 * this.random());
    const count = Math.ceil(time / (careful * step));
    const [position, momentum] = [positionOf(this.metric, this.current.point), this.momentum()];
    const kinetic = dot(momentum, momentum) / 2;
    if (!(Math.abs(this.leapfrog.fly(position, momentum, time / count, count)) < DIVERGED)) return 0;
    return this.offer(position, kinetic - dot(momentum, momentum) / 2, time);
  }

  private walk(): number {
    const position = positionOf(this.metric, this.current.point);
    const size = this.tuning.walk * Math.exp(this.random() - 0.5);
    return this.leapfrog.drift(position, this.momentum(), size) ? this.offer(position, 0, size) : 0;
  }

  private offer(position: Float64Array, released: number, distance: number): number {
    const { metric, current } = this;
    const visit = this.target.visit(pointOf(metric, position));
    if (!visit) return 0;
    if (this.visits.length < 5 * memoryFor(position.length)) this.visits.push(visit);
    const stretch = logJacobian(metric, addScaled(position, -1, positionOf(metric, current.point)));
    const chance = Math.min(1, Math.exp(visit.logDensity - current.logDensity + stretch + released));
    if (this.random() < chance) {
      this.current = visit;
      this.travelled += Math.min(1, distance ** 2 / 2);
    }
    return chance;
  }
}
