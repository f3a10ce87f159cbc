// The search among local optima, as one policy:
// 1. Descend from the plan of a similar problem, if there is one, and from a middling plan unless that has served.
// 2. Go on through the other starting plans while the work allows: a little work to look for another optimum, and more
//    if there is a sign of one, or no plan yet.
// 3. After each descent, move to any levels with a lower H that the slope did not lead to, and descend again.
// 4. Where a limit ties together levels whose H has two minima, try the best plan with one of them at its other minimum.
// 5. If every descent ends outside the limits, find the plan that comes nearest. If that meets them, descend from it.
import { SimulationError } from "../../integrate/failure.js";
import type { SolverOptions } from "../../scenario/schema/scenario.js";
import { ACCEPT, type Evidence } from "../plan.js";
import { eased, type Problem } from "../problem.js";
import { binds, priceOf, rowsByLimit } from "../results/prices.js";
import { GAP } from "../updates/update.js";
import { type Candidate, candidateFrom, objectiveOfCandidate } from "./candidate.js";
import { type Descent, operationsOf, type Start } from "./descend.js";
import { hasIllScaledLimit } from "./ill-scaled.js";
import { isTextbook } from "./methods.js";
import { MET, type Nearest, nearestPlan } from "./nearest.js";
import { idlePlan, KINDS, startingPlan } from "./starts.js";

export type Optimum = { sweeps: number } & ({ best: Candidate } | { nearest: Nearest });

export interface SearchOptions extends SolverOptions {
  /** Try a starting plan of each kind where that is cheap, unless `starts` says how many. */
  explore?: boolean;
}

/** How far the search goes, in starting plans and in operations. A billion take about a second; they are counted, not timed, so that every machine gives the same plan. */
const EFFORT = {
  none: { starts: 0, operations: 0 },
  exploring: { starts: KINDS, operations: 1e9 },
  noPlanYet: { starts: 2 * KINDS, operations: 2e9 },
  severalOptima: { starts: 4 * KINDS, operations: 1e10 },
};
/** Starting plans that are tried before giving up, whatever they cost. */
const LEAST_STARTS = 3;
/** Moves to a lower H after one descent. */
const MAX_JUMPS = 8;
/** The room that a limit at the edge of what can be met is given, as a share of it. */
const EDGE_ROOM = 1e-6;
/** Two objectives are of one optimum if they differ by no more than both their errors can. */
const AGREEMENT = 3e-4;

/** The best plan that the search finds, or the nearest one if none meets the limits. */
export function optimise(problem: Problem, options: SearchOptions, warm?: Start): Optimum {
  const search = new Search(problem, options);
  if (warm) search.tryFrom(warm);
  search.tryStarts();
  if (search.candidates.length === 0) search.tryFrom(idlePlan(problem));
  if (search.candidates.length === 0) throw search.failure;

  const { outside } = search;
  if (!search.best && outside && (search.mayRetry || outside.progress === "infeasible")) {
    const nearest = nearestPlan(problem, outside);
    search.sweeps += nearest.sweeps;
    if (nearest.converged && (nearest.shortfall > MET || !search.tryAtTheEdge(nearest, outside)))
      return { sweeps: search.sweeps, nearest };
    search.tryStarts();
  }
  search.tryFlips();
  const best = search.best ?? search.leastFlawed;
  const starts = search.agreementWith(best);
  if (starts) best.evidence.starts = starts;
  return { sweeps: search.sweeps, best };
}

class Search {
  readonly candidates: Candidate[] = [];
  /** A user who sets the method or the sweeps is to see what they give. */
  readonly mayRetry: boolean;
  sweeps = 0;
  failure?: SimulationError;
  private started = 0;
  private operations = 0;
  private cheapest = Infinity;

  constructor(
    private readonly problem: Problem,
    private readonly options: SearchOptions,
  ) {
    this.mayRetry = !isTextbook(options) && options.maxSweeps === undefined;
  }

  /** Of those that agree with the lowest, the first, so that a further start changes the plan only if it is better. */
  get best(): Candidate | undefined {
    let best: Candidate | undefined;
    for (const other of this.candidates) if (!other.failedCheck && (!best || improves(other, best))) best = other;
    return best;
  }

  get leastFlawed(): Candidate {
    const flaw = ({ evidence }: Candidate): number =>
      evidence.residual + evidence.breach + evidence.stepError || Infinity;
    return this.candidates.reduce((best, other) => (flaw(other) < flaw(best) ? other : best));
  }

  /** A descent that ended outside the limits. */
  get outside(): Descent | undefined {
    return this.candidates.find(
      ({ descent, evidence }) => descent.progress === "infeasible" || evidence.breach > ACCEPT.breach,
    )?.descent;
  }

  tryStarts(): void {
    while (this.wantsStart(this.started)) this.tryFrom(startingPlan(this.problem, this.started++));
  }

  private wantsStart(index: number): boolean {
    const { best, options, candidates, mayRetry } = this;
    if (index < (options.starts ?? 1) && (!best || (options.starts ?? 1) > 1)) return true;
    if (!best && !this.outside && index < LEAST_STARTS && (mayRetry || candidates.length === 0)) return true;
    if (options.starts !== undefined || !mayRetry) return false;
    const { starts, operations } = EFFORT[this.effort(best)];
    return index < starts && this.operations + this.cheapest < operations;
  }

  private effort(best?: Candidate): keyof typeof EFFORT {
    if (!best) return "noPlanYet";
    const sound = this.candidates.filter(({ failedCheck }) => !failedCheck);
    const confirmed = sound.filter((other) => agree(other, best)).length;
    const mayHaveOthers = confirmed < sound.length || this.outside || sound.some(({ lower }) => lower.isNonconvex);
    if (mayHaveOthers && confirmed < KINDS) return "severalOptima";
    return this.options.explore ? "exploring" : "none";
  }

  tryFrom(start: Start, problem = this.problem): void {
    let candidate = this.attempt(problem, start);
    for (let jump = 0; candidate && jump < MAX_JUMPS && !isTextbook(this.options); jump++) {
      const next = this.jumpFrom(problem, candidate);
      if (!next) break;
      candidate = next;
    }
    if (candidate) this.candidates.push(candidate);
  }

  tryFlips(): void {
    const { problem, options } = this;
    if (!this.mayRetry || options.starts === 1 || problem.constraints.length === 0) return;
    const budget = this.operations + EFFORT.severalOptima.operations / 2;
    for (let from = this.best; from?.lower.isNonconvex; from = this.best) {
      const { nodes } = from.descent.sweep.grid;
      for (const schedules of from.lower.flips()) {
        if (this.operations + this.cheapest > budget) return;
        const next = this.attempt(problem, { schedules, nodes, gap: GAP.near });
        if (!next || next.failedCheck || !improves(next, from)) continue;
        this.candidates.push(next);
        break;
      }
      if (this.best === from) return;
    }
  }

  /** The first of the plans with a lower H from which a descent ends better. */
  private jumpFrom(problem: Problem, from: Candidate): Candidate | undefined {
    const { progress, sweep } = from.descent;
    if (progress !== "converged" || this.candidates.some((other) => !other.failedCheck && agree(other, from)))
      return undefined;
    for (const schedules of from.lower.plans) {
      const next = this.attempt(problem, { schedules, nodes: sweep.grid.nodes, gap: GAP.near });
      if (next && improves(next, from) && (from.failedCheck || !next.failedCheck)) return next;
      if (this.operations > EFFORT.severalOptima.operations) break;
    }
    return undefined;
  }

  private attempt(problem: Problem, start: Start): Candidate | undefined {
    try {
      const candidate = candidateFrom(problem, start, this.options);
      const operations = operationsOf(candidate.descent);
      this.sweeps += candidate.descent.history.objective.length;
      this.operations += operations;
      this.cheapest = Math.min(this.cheapest, operations);
      return candidate;
    } catch (error) {
      if (!(error instanceof SimulationError)) throw error;
      this.failure ??= error;
      return undefined;
    }
  }

  /**
   * Solves where the limits can only just be met, with a trace of room for the barrier. Returns false if that trace
   * decides the result, as with a target of zero for something that only decays towards it.
   */
  tryAtTheEdge({ schedules, nodes, shortfall }: Nearest, { sweep }: Descent): boolean {
    const room = sweep.scales.units.map((unit) => (shortfall + EDGE_ROOM) * unit);
    this.tryFrom({ schedules, nodes, gap: GAP.similar, feasible: true }, eased(this.problem, room));
    const { best } = this;
    if (!best) return true;
    const found = best.descent.sweep;
    if (hasIllScaledLimit(found, room)) {
      best.failedCheck = "illScaled";
      return true;
    }
    const rows = rowsByLimit(found);
    const worth = room.reduce((total, amount, i) => total + amount * Math.abs(priceOf(rows[i].filter(binds))), 0);
    return worth <= ACCEPT.breach * found.scale;
  }

  /** Where each start ended, if there were several. */
  agreementWith(best: Candidate): Evidence["starts"] {
    const { starts } = this.options;
    // A start that nobody asked for, and that got nowhere, is no evidence either way unless it did better.
    const counted = this.candidates.filter(
      (other) =>
        (starts ?? 1) > 1 ||
        !other.failedCheck ||
        (!best.failedCheck && other.evidence.breach <= ACCEPT.breach && improves(other, best, AGREEMENT)),
    );
    if (counted.length < 2) return undefined;
    const { fixed } = best.descent.sweep.scales;
    return {
      objectives: counted.map((other) => (other.failedCheck ? null : objectiveOfCandidate(other) + fixed)),
      agree: counted.every((other) => !other.failedCheck && agree(other, best)),
    };
  }
}

/** A gain below this share of the objective is within the errors that the grids aim for. */
const GAIN = 1e-5;

const improves = (one: Candidate, other: Candidate, share = GAIN): boolean =>
  objectiveOfCandidate(one) < objectiveOfCandidate(other) - share * other.evidence.scale;

const agree = (one: Candidate, other: Candidate): boolean =>
  Math.abs(objectiveOfCandidate(one) - objectiveOfCandidate(other)) <= AGREEMENT * other.evidence.scale;
