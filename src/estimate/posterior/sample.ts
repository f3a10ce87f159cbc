// Runs the chains in rounds until they agree. The first rounds are warm-up, and so is any in which they clearly differ.

import { inverse, Matrix } from "ml-matrix";
import { convergence } from "../../statistics/convergence.js";
import { intervalOf } from "../../statistics/summary.js";
import { dot } from "../../statistics/vectors.js";
import { type BestFit, WORK_BUDGET } from "../fit/best-fit.js";
import { PROFILE } from "../fit/intervals.js";
import { leastSquares, type Minimum, sensitivities } from "../fit/least-squares.js";
import type { Marginal } from "../result.js";
import { Adaptation } from "./adaptation.js";
import { CHAINS, type Chain, type Round } from "./chain.js";
import { choleskyOf, lowerRows, type Metric } from "./metric.js";
import type { Target } from "./target.js";

export interface Posterior {
  /** Each chain's draws after warm-up. */
  chains: number[][][];
  /** The moves that each chain made for them. */
  iterations: number;
  marginals: Marginal[];
  /** `rough` is short of the aim, but usable. In `apart` each chain has settled, but not in the same place. */
  verdict: "mixed" | "rough" | "unmixed" | "apart";
}

export const AIM = { rhat: 1.01, ess: 400 };
export const USABLE = { rhat: 1.05, ess: 100 };
/** Chains with a higher R-hat are still finding their way. */
const SETTLED = 1.1;
const WARM_UP = [30, 60, 120];
/** The moves of each chain before they are first compared. */
const FIRST_ROUND = 500;
/** In this many rounds, too small an effective sample counts as more warm-up. */
const RESTARTS = 2;
const MAX_ROUNDS = 8;
const MAX_MOVES = 40_000;
/** Diagnostics gain little from more draws in a chain than these, unless the user wants more. */
const KEPT = 1000;
/** Another optimum whose deviance is this much higher holds about a twentieth of the posterior. */
const RIVAL = 6;
/** Optima that are nearer than this share of the bounds are one. */
const SAME_PLACE = 1e-3;
/** It lets the curvature be inverted where two parameters are collinear. */
const RIDGE = 1e-12;

/** `run` takes each chain through its round, and may tell the user how far they are. */
export async function samplePosterior(
  fit: BestFit,
  target: Target,
  { samples, seed }: { samples: number; seed: number },
  run: (rounds: Round[], done: number, activity: string) => Promise<Chain[]>,
): Promise<Posterior> {
  let activity = "warming the chains up";
  const starts = startsOf(fit, target);
  const adaptation = new Adaptation(target, starts[0].metric);
  let chains = await run(
    starts.map((start, c) => ({ key: `chain ${seed} ${c}`, ...start })),
    0,
    activity,
  );
  let rounds = 0;
  const advance = async (draws: number, thin: number): Promise<Chain[]> => {
    const proposal = adaptation.learn(chains);
    rounds++;
    const tasks = chains.map(({ walk, current }, c) => ({
      key: `chain ${seed} ${c} ${rounds}`,
      chain: { walk, current },
      proposal,
      draws,
      thin,
    }));
    chains = await run(tasks, rounds / (rounds + WARM_UP.length + 1), activity);
    return chains;
  };
  for (const draws of WARM_UP) await advance(draws, 1);
  activity = "drawing from the posterior";

  const wanted = Math.max(AIM.ess, Math.min(samples / 2, 4000));
  const least = Math.ceil(samples / CHAINS);
  let [moves, spent] = [Math.max(FIRST_ROUND, least, Math.ceil(0.6 * wanted)), 0];
  let kept = { draws: chains.map((): number[][] => []), thin: 1 };
  for (let round = 1; ; round++) {
    const before = kept.draws[0].length * kept.thin;
    const thin = 2 ** Math.max(0, Math.floor(Math.log2((before + moves) / Math.max(KEPT, least))));
    const done = await advance(Math.ceil(moves / thin), thin);
    const draws = done.map((chain, c) => [
      ...kept.draws[c].filter((_, i) => (i * kept.thin) % thin === 0),
      ...chain.draws,
    ]);
    const columns = fit.best.point.map((_, j) => draws.map((chain) => chain.map((point) => point[j])));
    const marginals = columns.map((column): Marginal => ({ ...intervalOf(column.flat()), ...convergence(column) }));
    const rhat = Math.max(...marginals.map((marginal) => marginal.rhat));
    const ess = Math.min(...marginals.map((marginal) => marginal.ess));
    const iterations = draws[0].length * thin;
    const ending = (verdict: Posterior["verdict"]): Posterior => ({ chains: draws, iterations, marginals, verdict });
    if (rhat <= AIM.rhat && ess >= wanted) return ending("mixed");
    if (rhat > SETTLED && round > 1 && columns.flat().every((chain) => convergence([chain]).ess > 30))
      return ending("apart");

    activity = `drawing on: R-hat ${rhat.toFixed(3)}, effective sample ${Math.floor(ess)} of ${Math.ceil(wanted)}`;
    const work = done.reduce((total, chain) => total + chain.work, 0);
    spent += work;
    const affordable = Math.min((moves * (12 * WORK_BUDGET - spent)) / work, MAX_MOVES - iterations);
    if (round === MAX_ROUNDS || affordable < (rhat > SETTLED ? 1.2 : 0.3) * iterations) {
      if (rhat <= AIM.rhat && ess >= AIM.ess) return ending("mixed");
      return ending(rhat <= USABLE.rhat && ess >= USABLE.ess ? "rough" : "unmixed");
    }
    // One long stay of a chain would take very many moves to dilute, and the next emulator has learnt from it.
    const isWarmUp = rhat > SETTLED || (round <= RESTARTS && ess < USABLE.ess);
    kept = { draws: isWarmUp ? draws.map(() => []) : draws, thin };
    const growth = isWarmUp ? 1.5 : Math.max(0.3, Math.min(2, (1.2 * wanted) / ess - 1));
    moves = Math.ceil(Math.min(affordable, growth * iterations));
  }
}

/** The best fit and its rivals, as far apart as they come: chains that start alike could agree by never leaving. */
function startsOf({ problem, best, minima, spent }: BestFit, target: Target): { start: number[]; metric: Metric }[] {
  const { min, max } = problem.box;
  const distance = (a: Minimum, b: Minimum): number =>
    Math.hypot(...a.point.map((value, j) => (value - b.point[j]) / (max[j] - min[j])));
  const limit = spent() + WORK_BUDGET / 2;
  const top = target.visit(best.point)?.logDensity ?? 0;
  const rivals = minima
    .filter((minimum, i) => i > 0 && minima.slice(0, i).every((better) => distance(minimum, better) > SAME_PLACE))
    .flatMap(({ point }) => (spent() < limit && leastSquares(problem, point, PROFILE)) || [])
    .filter(({ point }) => (target.visit(point)?.logDensity ?? -Infinity) > top - RIVAL / 2);
  const chosen = [best];
  const apart = (rival: Minimum): number => Math.min(...chosen.map((other) => distance(rival, other)));
  while (chosen.length < CHAINS) {
    const [farthest] = rivals.sort((a, b) => apart(b) - apart(a));
    chosen.push(farthest && apart(farthest) > SAME_PLACE ? farthest : best);
  }
  const metrics = new Map([...new Set(chosen)].map((minimum) => [minimum, curvatureAt(minimum)]));
  return chosen.map((minimum) => ({ start: minimum.point, metric: metrics.get(minimum) as Metric }));

  /** Laplace's approximation. The bounds count as a prior of their own variance, and so does a slope against one of them. */
  function curvatureAt(minimum: Minimum): Metric {
    const columns = sensitivities(problem, minimum);
    const scales = columns.map((column, j) =>
      Math.sqrt(
        dot(column, column) + dot(column, Float64Array.from(minimum.residuals)) ** 2 + 12 / (max[j] - min[j]) ** 2,
      ),
    );
    const precision = columns.map((a, j) =>
      columns.map((b, k) => (j === k ? 1 + RIDGE : dot(a, b) / (scales[j] * scales[k]))),
    );
    const root = choleskyOf(inverse(new Matrix(precision))).lowerTriangularMatrix.divColumnVector(scales);
    return { logged: scales.map(() => false), centre: Float64Array.from(minimum.point), root: lowerRows(root) };
  }
}
