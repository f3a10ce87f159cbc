// One Markov chain: Hamiltonian Monte Carlo steered by an emulator (Rasmussen 2003), mixed with random-walk Metropolis.
// Every move is accepted or refused by a run of the model itself, so a poor emulator costs time but not accuracy.
// A chain goes in rounds. In each it first tunes its random walk, and then holds its proposal fixed while it draws.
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
  /** The size of a random step, in standard deviations. */
  walk: number;
  current: Visit;
  /** What its last round cost, in the unit of `Predictor.work`. */
  work: number;
}

/** A new chain has only its starting point, with the metric of the curvature there. `key` seeds the round. */
export type Round = { key: string } & (
  | { start: number[]; metric: Metric }
  | { chain: Pick<Chain, "walk" | "current">; proposal: Proposal; draws: number; thin: number }
);

export const CHAINS = 4;

/** A path may take this many steps, or more while it needs no more than this many multiplications. */
const LONGEST = { steps: 120, cost: 2e5 };
/** The share of random steps to accept. */
const WALK_AIM = 0.25;
/** The share of moves that are random steps: few where paths go far and are mostly accepted, and half where they go no further. */
const WALKS = { few: 0.02, usual: 0.1, half: 0.5 };
/** A chain that stays for this many moves is where the emulator errs, so the place counts again in its next fit. */
const STUCK = 3;
const MOSTLY = 0.6;

export function advance(target: Target, round: Round): Chain {
  if ("start" in round) return begin(target, round.key, round.start, round.metric);
  const { key, chain, proposal, draws: count, thin } = round;
  const { predictor } = target.likelihood;
  const before = predictor.work;
  const mover = new Mover(target, proposal, chain.walk, chain.current, randomStream(key));
  mover.tuneWalk();
  const drawn = Array.from({ length: count }, () => {
    for (let i = 0; i < thin; i++) mover.move();
    return mover.current;
  });
  const { current, walk, visits, travelled, paths } = mover;
  const kept = Math.min(visits.length, Math.floor(memoryFor(current.point.length) / CHAINS));
  return {
    walk,
    current,
    visits: Array.from({ length: kept }, (_, i) => visits[Math.floor((i * visits.length) / kept)]),
    draws: drawn.map(({ point }) => point),
    typical: quantileOfSorted(Float64Array.from(drawn, ({ logDensity }) => logDensity).sort(), 0.5),
    fresh: Math.min(count, travelled),
    accepted: paths.accepted / Math.max(1, paths.tried),
    work: predictor.work - before + mover.work(),
  };
}

/** In standard deviations. The least serves where the curvature says little of a thin ridge. */
const DISTANCES = [1, 0.6, 0.3, 0.6, 0.03];

/** Runs the model around the start, near and far, for a first emulator. The chain sets off from a likely one of those points. */
function begin(target: Target, key: string, start: number[], metric: Metric): Chain {
  const random = randomStream(key);
  const { min, max } = target.box;
  const size = start.length;
  const first = target.visit(start) as Visit;
  const visits = [first];
  for (let i = 0; i < (3 * featureCount(size)) / CHAINS + 15; i++) {
    const offset = Float64Array.from(start, () => DISTANCES[i % DISTANCES.length] * normalFrom(random));
    const point = start.map((value, j) => {
      const moved = value + dot(metric.root[j], offset);
      return moved < min[j] ? 2 * min[j] - moved : moved > max[j] ? 2 * max[j] - moved : moved;
    });
    const visit = target.visit(point);
    if (visit) visits.push(visit);
  }
  const likely = visits.filter(({ logDensity }) => logDensity > first.logDensity - size - 3);
  const current = likely.reduce((a, b) => (b.logDensity < a.logDensity ? b : a));
  const walk = 1 / Math.sqrt(size);
  const draws = likely.map(({ point }) => point);
  return { walk, current, visits, draws, typical: first.logDensity - size / 2, fresh: 0, work: 0 };
}

class Mover {
  readonly visits: Visit[] = [];
  /** The squared distance of the accepted moves, in units of that between independent draws. */
  travelled = 0;
  readonly paths = { tried: 0, accepted: 0 };
  private stayed = 0;
  private readonly reach: number;
  private readonly step: number;
  private readonly walkShare: number;
  private readonly metric: Metric;
  private readonly emulator: Emulator;
  private readonly leapfrog: Leapfrog;

  constructor(
    private readonly target: Target,
    { metric, quadratics, time, step, accepted }: Proposal,
    public walk: number,
    public current: Visit,
    private readonly random: () => number,
  ) {
    [this.metric, this.step] = [metric, step];
    this.emulator = new Emulator(target, metric, quadratics);
    this.leapfrog = new Leapfrog(this.emulator, metric, target.box);
    this.reach = Math.min(time, step * Math.max(LONGEST.steps, LONGEST.cost / this.emulator.cost));
    this.walkShare =
      this.reach <= 2 * walk && accepted < MOSTLY ? WALKS.half : accepted < MOSTLY ? WALKS.usual : WALKS.few;
  }

  /** In the unit of `Predictor.work`. */
  work(): number {
    return (this.leapfrog.steps * this.emulator.cost) / 25;
  }

  /** Robbins and Monro's search, for as long as the walk's share deserves. */
  tuneWalk(): void {
    for (let i = 0; i < 100 * this.walkShare; i++)
      this.walk = Math.min(3, this.walk * Math.exp((3 * (this.randomStep() - WALK_AIM)) / Math.sqrt(2 + i)));
    this.travelled = 0;
  }

  move(): void {
    const before = this.current;
    if (this.random() < this.walkShare) this.randomStep();
    else {
      this.paths.tried++;
      this.paths.accepted += this.fly();
    }
    this.stayed = this.current === before ? this.stayed + 1 : 0;
    if (this.stayed >= STUCK) this.visits.push(before);
  }

  private momentum(): Float64Array {
    return this.metric.centre.map(() => normalFrom(this.random));
  }

  /** Each move returns the chance that it had of being accepted. Sizes vary, so that no place can hold the chain. */
  private fly(): number {
    // A careful path is short and fine. They are the more common, the less the emulator can be trusted.
    const care = this.random() / Math.min(WALKS.usual, 2 * this.walkShare);
    const careful = care < 0.8 ? 0.1 : care < 2 ? 0.35 : 1;
    const time = careful * this.reach * (0.4 + 0.9 * this.random());
    const count = Math.ceil(time / (careful * this.step));
    const momentum = this.momentum();
    const end = this.leapfrog.path(positionOf(this.metric, this.current.point), momentum, time, count);
    return end ? this.offer(end.position, (dot(momentum, momentum) - dot(end.momentum, end.momentum)) / 2, time) : 0;
  }

  private randomStep(): number {
    const position = positionOf(this.metric, this.current.point);
    const size = this.walk * Math.exp(this.random() - 0.5);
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
