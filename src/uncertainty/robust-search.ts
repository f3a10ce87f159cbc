// One plan for many draws. A limit with a `chance` must hold in that share of them, which is met by sampling and
// discarding (Campi and Garatti, 2011): the draws that breach it most are let go, and it binds in the rest. A plan fits
// its own draws a little too well, so the limit is then moved until it holds as often on a larger sample.

import { type Ensemble, ensembleOf } from "../control/ensemble.js";
import type { ConstraintResult, Obstacle, Plan } from "../control/plan.js";
import { type Problem, piecesFor, problemOf, widened } from "../control/problem.js";
import { constraintResults, rampResults } from "../control/results/accounts.js";
import { failedCheckMessage, infeasibleMessage } from "../control/results/messages.js";
import { withCostPerEffect } from "../control/search/marginal.js";
import { type Optimum, optimise } from "../control/search/optimise.js";
import { controlsFrom, follow, refuseTextbook, type SolveOptions, schedulesFor } from "../control/solve.js";
import { scaleOfLimit } from "../control/sweep/limits.js";
import { GAP } from "../control/updates/update.js";
import { LIMITS } from "../input/limits.js";
import type { Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { quantile } from "../statistics/distributions.js";
import { mean } from "../statistics/summary.js";
import { chancesOf, fallsShort, largerDrawSet, shareHeld, shortfalls, USUAL, withShortfalls } from "./chance.js";
import { type DrawResults, DrawSet } from "./draw-set.js";
import { outlyingValueWarnings, overruledWarnings } from "./draws/warnings.js";

/** The limits are moved until the chance is this near to what was asked, from above, or for this many solves. */
const NEAR = 0.005;
const MAX_ROUNDS = 6;

export class RobustSearch {
  private readonly central: Problem;
  private readonly own: DrawSet;
  private readonly ensemble: Ensemble;
  /** By constraint: the chance that is asked, the draws that are let go, and the share by which the limit is tightened. */
  private readonly chances: (number | undefined)[];
  private discarded: Set<number>[];
  private readonly margins: number[];
  private sweeps = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly options: SolveOptions,
  ) {
    const { source, constraints } = scenario.system;
    const { draws = USUAL.draws, seed = USUAL.seed } = source.data.robust ?? {};
    const most = Math.floor(LIMITS.states / scenario.initial.length);
    if (draws > most)
      throw source.error(
        ["robust"],
        `with ${scenario.initial.length} states the limit is ${most} draws, not ${draws}. Use fewer draws or strata.`,
      );
    this.central = {
      ...problemOf(scenario),
      onSweep: () => {
        this.sweeps++;
        options.onSweep?.(this.sweeps);
      },
    };
    this.chances = chancesOf(scenario);
    this.discarded = constraints.map(() => new Set());
    this.margins = constraints.map(() => 0);
    this.own = new DrawSet(scenario, draws, seed);
    this.ensemble = ensembleOf(
      this.central,
      this.own.problems(),
      this.chances.map((chance) => chance !== undefined),
    );
    refuseTextbook(scenario, this.ensemble.problem);
    for (const { name, min, max } of this.ensemble.problem.controls) {
      if (min > max)
        throw source.error(
          ["controls", name],
          `no level of "${name}" lies within its bounds in all the draws. Narrow their distributions.`,
        );
    }
  }

  plan(forStated: Plan): Plan {
    const { scenario, chances, margins } = this;
    const tuning = chances.some(Boolean) ? largerDrawSet(scenario, 1) : undefined;
    const stated = forStated.status === "failed" ? undefined : forStated.controls;
    let optimum = this.solveFrom(tuning ? this.firstDiscard(stated) : stated, GAP.rough, this.options.explore);
    for (let round = 1; tuning && round < MAX_ROUNDS; round++) {
      const controls = this.controlsOf(optimum);
      if ("nearest" in optimum) {
        // Other draws may be the ones to let go.
        if (!this.discard(this.own.judge(controls).breaches)) break;
      } else {
        const moves = optimum.best.failedCheck ? [] : this.movesFor(tuning.judge(controls), this.limitsOf(optimum));
        if (moves.every((move) => move === 0)) break;
        for (const [c, move] of moves.entries()) margins[c] += move;
      }
      optimum = this.solveFrom(controls, GAP.similar);
    }
    const plan = this.describe(optimum, forStated, largerDrawSet(scenario, 2));
    return { ...plan, sweeps: forStated.sweeps + this.sweeps };
  }

  private solveFrom(similar: Plan["controls"] | undefined, gap: number, explore = false): Optimum {
    const problem = this.tightened();
    const warm = similar && { schedules: schedulesFor(problem, similar), gap };
    return optimise(problem, { ...this.scenario.solver, explore }, warm);
  }

  /**
   * A plan stays near the mix of controls that its draws were chosen by. The central plan's mix ignores risk, and that of
   * a plan for every draw fears it too much, so the draws are ranked between the two. Returns a plan to start from.
   */
  private firstDiscard(stated?: Plan["controls"]): Plan["controls"] | undefined {
    const score = (share: number): number => quantile({ distribution: "normal", mean: 0, sd: 1 }, share);
    const worst = score(1 - 0.5 / this.own.count);
    const weights = this.chances.map((chance = 0.5) => Math.sqrt(Math.min(1, Math.max(0, score(chance) / worst))));
    const central = stated && this.own.judge(stated).breaches;
    if (central && !weights.some(Boolean)) {
      this.discard(central);
      return stated;
    }
    const safest = this.controlsOf(this.solveFrom(stated, GAP.rough));
    const { breaches } = this.own.judge(safest);
    this.discard(
      breaches.map((own, c) =>
        own.map((breach, draw) => (central ? weights[c] * breach + (1 - weights[c]) * central[c][draw] : breach)),
      ),
    );
    return safest;
  }

  /** Lets go of the draws that breach each limit most. Returns whether they are others than before. */
  private discard(breaches: Float64Array[]): boolean {
    const before = this.discarded;
    this.discarded = this.chances.map((chance = 1, c) => {
      const worstFirst = [...breaches[c].keys()].sort((a, b) => breaches[c][b] - breaches[c][a]);
      return new Set(worstFirst.slice(0, this.own.count - piecesFor(chance * this.own.count)));
    });
    return this.discarded.some((draws, c) => [...draws].some((draw) => !before[c].has(draw)));
  }

  private tightened(): Problem {
    const { problem, places } = this.ensemble;
    const constraints = places.flatMap((own, c) =>
      own.map((place, draw) => {
        const constraint = problem.constraints[place];
        const unit = scaleOfLimit(constraint.min, constraint.max, this.own.sizes[c]);
        return widened(constraint, this.discarded[c].has(draw) ? Infinity : -this.margins[c] * unit);
      }),
    );
    return { ...problem, constraints };
  }

  /** By how much more to tighten each limit: the breach that only the share of draws which may fail goes beyond. */
  private movesFor({ breaches }: DrawResults, limits: ConstraintResult[][]): number[] {
    return this.chances.map((chance, c) => {
      if (chance === undefined) return 0;
      const held = shareHeld(breaches[c]);
      const isFree = !limits[c].some(({ binding }) => binding);
      if (held >= chance && (held <= chance + NEAR || isFree)) return 0;
      const sorted = breaches[c].filter(Number.isFinite).sort();
      return sorted[Math.min(sorted.length - 1, Math.ceil((chance + NEAR / 2) * breaches[c].length))] ?? 0;
    });
  }

  private controlsOf(optimum: Optimum): Plan["controls"] {
    const schedules = "best" in optimum ? optimum.best.descent.estimate.fine.schedules() : optimum.nearest.schedules;
    return controlsFrom(this.central, schedules);
  }

  /** By constraint, how it stands in each draw or on average. */
  private limitsOf({ best: { descent } }: Extract<Optimum, { best: unknown }>): ConstraintResult[][] {
    const all = constraintResults(descent.estimate.exact.problem, descent.estimate.exact.trajectory, descent.sweep);
    return this.ensemble.places.map((own) => own.map((place) => all[place]));
  }

  private describe(optimum: Optimum, forStated: Plan, fresh: DrawSet): Plan {
    const { scenario, central, chances } = this;
    const controls = this.controlsOf(optimum);
    const plan = follow(scenario, controls);
    if (plan.status === "failed") return plan;
    if ("nearest" in optimum) return withoutPlan(scenario, plan, fresh.judge(controls), optimum.nearest.obstacles);
    const { descent, evidence, failedCheck } = optimum.best;
    if (failedCheck)
      return { ...plan, evidence, status: "unconverged", message: failedCheckMessage(failedCheck, evidence) };

    const [found, stated] = [
      fresh.judge(controls),
      forStated.status === "optimal" ? fresh.judge(forStated.controls) : undefined,
    ];
    const limits = plan.constraints.map(({ name }, c) => ({
      name,
      asked: chances[c] ?? null,
      chance: shareHeld(found.breaches[c]),
      centralChance: stated ? shareHeld(stated.breaches[c]) : null,
    }));
    const warnings: Text[] = limits.flatMap(({ name, asked, chance }) =>
      asked !== null && fallsShort(chance, asked, fresh.count)
        ? message("robust.fallsShort", { name, chance, asked })
        : [],
    );
    if (found.objectives.length < fresh.count)
      warnings.push(
        message("robust.failedDraws", { count: fresh.count - found.objectives.length, draws: fresh.count }),
      );
    warnings.push(...outlyingValueWarnings(this.own.draws, message("robust.offCentre")));
    const { samples } = scenario.system.source.data;
    const ramps = rampResults(descent.sweep.problem, descent.sweep);
    const priced = this.limitsOf(optimum);
    const constraints = plan.constraints.map((limit, c) => withPrices(limit, priced[c]));
    const standIn = { own: central, places: this.ensemble.places };
    if (evidence.starts?.agree === false) warnings.push(message("plan.startsDisagree"));
    return {
      ...plan,
      status: "optimal",
      warnings: [...plan.warnings, ...overruledWarnings(this.own.draws), ...warnings],
      constraints: this.options.marginal ? withCostPerEffect(scenario, constraints, descent, standIn) : constraints,
      ...(ramps.length > 0 && { ramps }),
      evidence,
      robust: {
        draws: this.own.count,
        freshDraws: fresh.count,
        tableRows: typeof samples === "object" ? samples.table?.lines.length : undefined,
        meanObjective: mean(found.objectives),
        centralMeanObjective: stated ? mean(stated.objectives) : null,
        limits,
      },
    };
  }
}

/** Why no plan was found. Between a min and a max, the draws to let go lie on both sides, and the search can miss them. */
function withoutPlan(scenario: Scenario, plan: Plan, nearest: DrawResults, obstacles: Obstacle[]): Plan {
  const limits = shortfalls(scenario, nearest);
  const band = scenario.system.constraints.findIndex(
    ({ entry: { chance, min, max } }, c) => !limits[c].met && [chance, min, max].every((part) => part !== undefined),
  );
  const missed = { ...plan, constraints: withShortfalls(plan.constraints, limits) };
  if (band < 0) return { ...missed, status: "infeasible", message: infeasibleMessage(limits, obstacles) };
  const { name, over } = limits[band];
  return { ...missed, status: "unconverged", message: message("robust.twoSided", { name, share: over }) };
}

/** Raising a limit raises it in every draw, so its price is the sum of theirs. */
function withPrices(limit: ConstraintResult, inDraws: ConstraintResult[]): ConstraintResult {
  const summed = (priceOf: (result: ConstraintResult) => number | undefined): number =>
    inDraws.reduce((total, result) => total + (priceOf(result) ?? 0), 0);
  return {
    ...limit,
    binding: inDraws.some(({ binding }) => binding),
    price: summed(({ price }) => price),
    periods: limit.periods?.map((period, p) => ({ ...period, price: summed(({ periods }) => periods?.[p].price) })),
  };
}
