// The posterior's mode within the bounds, which without priors is the maximum of the likelihood. It is found by least
// squares from several starts. Each series' kind of noise is then chosen, and the size of its errors estimated in turn with the fit.
import { greatest, sum } from "d3-array";
import type { Scenario } from "../../scenario/scenario.js";
import { latinColumn } from "../../statistics/random.js";
import { studentFactor } from "../../statistics/summary.js";
import type { Series } from "../data.js";
import { noiseLikelihood, Z_95 } from "../noise.js";
import { Linearisation } from "./intervals.js";
import {
  type LeastSquaresProblem,
  leastSquares,
  type Minimum,
  type Stop,
  sensitivities,
  sparsityOf,
  sumOfSquares,
} from "./least-squares.js";
import { errorGroups, hasFreeSpread, Likelihood, partOf, withEstimatedErrors, withNoise } from "./likelihood.js";
import type { Unknowns } from "./unknowns.js";

export interface Search {
  /** How many starting points to fit from; by default 8, or fewer where each takes long. */
  starts?: number;
  seed?: number;
  onProgress?(done: number, total: number, activity?: string): void;
}

export interface BestFit {
  likelihood: Likelihood;
  problem: LeastSquaresProblem;
  best: Minimum;
  linearisation: Linearisation;
  /** Where each start ended, the best first. */
  minima: Minimum[];
  /** How many of them are as good as the best. */
  agreeing: number;
  /** The work so far. */
  spent(): number;
}

const STARTS = 8;
/** Of the integrator. Data without ranges may be all but exact. */
const TOLERANCE = { exact: 1e-7, ranged: 1e-6 };
/** The work, as `Predictor.work` counts it, that a stage of a fit may take before it settles for less. */
export const WORK_BUDGET = 2e8;
/** A start need only show which optimum it leads to. */
const ROUGH: Stop = { gain: 1e-5, iterations: 60 };
export const FINE: Stop = { gain: 1e-10, iterations: 150 };
/** Below this deviance the fit is exact, and its errors are those of the integrator. */
const EXACT = 1e-8;
/** Starts whose deviances differ by less than this share have found the same fit. */
const SAME_FIT = 0.01;
/** Another kind of noise must be this much more likely, in logs, to replace the usual one. Counts say more for theirs. */
const CLEARLY_LIKELIER = { continuous: 1.5, counts: 3 };
/** The fit and the size of its errors are estimated in turn, at most this often. */
const REWEIGHTINGS = 5;

export function bestFit(scenario: Scenario, all: Series[], unknowns: Unknowns, search: Search): BestFit {
  const { starts = STARTS, seed = 1, onProgress } = search;
  const { source } = scenario.system;
  const series = all.filter(({ test }) => !test);
  const count = sum(series, ({ data }) => data.length);
  if (count <= unknowns.priors.filter((prior) => !prior).length && !series.some(({ ranges }) => ranges)) {
    throw source.error(
      ["fit"],
      `${count} values cannot fix ${unknowns.names.length} parameters with intervals. Add data or their ranges ("low" and "high"), or fit fewer parameters.`,
    );
  }
  const likelihood = new Likelihood(
    scenario,
    series,
    unknowns,
    errorGroups(series),
    series.every(({ ranges }) => ranges) ? TOLERANCE.ranged : TOLERANCE.exact,
  );
  const { predictor, residuals } = likelihood;
  const { box } = unknowns;
  const points = startingPoints(likelihood, starts, seed);
  const problem: LeastSquaresProblem = { residuals, box, work: 0, sparsity: sparsityOf(residuals, box, points) };
  const spent = (): number => predictor.work + problem.work;

  const minima: Minimum[] = [];
  for (const [i, start] of points.entries()) {
    if (search.starts === undefined && minima.length > 1 && spent() > WORK_BUDGET) break;
    onProgress?.(i, points.length, "fitting from several starts");
    predictor.reset();
    const minimum = leastSquares(problem, start, ROUGH);
    if (minimum) minima.push(minimum);
  }
  if (minima.length === 0)
    throw source.error(
      ["fit", "parameters"],
      `the model cannot be run anywhere within these bounds: ${predictor.failure?.message}`,
    );
  minima.sort((a, b) => a.deviance - b.deviance);
  const agreeing = minima.filter(({ deviance }) => deviance <= (1 + SAME_FIT) * minima[0].deviance + EXACT).length;
  predictor.reset();

  const limit = spent() + WORK_BUDGET / 2;
  problem.isOverBudget = () => spent() > limit;
  const best = withFittedErrors(likelihood, problem, minima[0]);
  problem.isOverBudget = undefined;
  const linearisation = new Linearisation(sensitivities(problem, best));
  return { likelihood, problem, best, linearisation, minima, agreeing, spent };
}

/** Starting points reach down to this share of the upper bound. */
const SMALLEST = 1e-4;

/** The present values, then the best points of a Latin hypercube. Half of it is spread over orders of magnitude. */
function startingPoints({ unknowns, residuals, predictor }: Likelihood, count: number, seed: number): number[][] {
  const { present, box } = unknowns;
  const { min, max } = box;
  const size = count > 1 ? 20 * count : 0;
  const columns = present.map((_, j) => latinColumn(size, `fit ${seed} ${j}`));
  const scored: { point: number[]; deviance: number }[] = [];
  residuals(present);
  for (let i = 0; i < size && (i < count || predictor.work < WORK_BUDGET / 4); i++) {
    const point = columns.map((shares, j) => {
      const least = Math.max(min[j], SMALLEST * max[j]);
      return i % 2 && min[j] >= 0 ? least * (max[j] / least) ** shares[i] : min[j] + shares[i] * (max[j] - min[j]);
    });
    scored.push({ point, deviance: sumOfSquares(residuals(point)) });
  }
  scored.sort((a, b) => a.deviance - b.deviance);
  return [present, ...scored.slice(0, count - 1).map(({ point }) => point)];
}

/** Sets the likelihood's groups to the kind and size of noise that the data show, and returns the best fit under them. */
function withFittedErrors(likelihood: Likelihood, problem: LeastSquaresProblem, start: Minimum): Minimum {
  const refit = ({ point }: Minimum): Minimum => leastSquares(problem, point, FINE) as Minimum;
  const modelAt = ({ point }: Minimum): number[] => likelihood.modelAt(point) ?? [];
  let best = refit(start);
  for (const [g, usual] of likelihood.groups.entries()) {
    if (usual.noises.length === 1 || best.deviance < EXACT) continue;
    const thorough = !problem.isOverBudget?.();
    const margin = CLEARLY_LIKELIER[hasFreeSpread(usual) ? "continuous" : "counts"];
    const freedom = Math.max(1, usual.data.length - best.point.length);
    // Which noise is likeliest is judged at each kind's own best fit, while there is time for that.
    const tried = usual.noises.map((noise, k) => {
      const group = withNoise(usual, noise);
      likelihood.groups = likelihood.groups.with(g, group);
      const fit = thorough && k > 0 ? refit(best) : best;
      return { group, fit, score: noiseLikelihood(group, partOf(modelAt(fit), group), freedom) - (k > 0 ? margin : 0) };
    });
    const winner = greatest(tried, ({ score }) => score) ?? tried[0];
    likelihood.groups = likelihood.groups.with(g, winner.group);
    best = refit(winner.fit);
  }
  const { groups, priors } = likelihood;
  // One spread for all residuals does not move their minimum.
  const weighsAlike = groups.length === 1 && hasFreeSpread(groups[0]) && !priors.some(Boolean);
  const rounds = groups.every(({ ranges }) => ranges) ? 0 : weighsAlike ? 1 : REWEIGHTINGS;
  for (let round = 0; round < rounds; round++) {
    const leverages = new Linearisation(sensitivities(problem, best)).leverages();
    likelihood.groups = withEstimatedErrors(likelihood.groups, modelAt(best), leverages);
    best = refit(best);
  }
  return best;
}

/** How many standard errors a 95% interval reaches: Student's t, where the size of some errors is itself estimated. */
export function criticalValue({ likelihood: { groups, priors } }: BestFit): number {
  const estimated = groups.filter((group) => !group.ranges && group.overdispersion !== 0);
  if (estimated.length === 0) return Z_95;
  const isRegression = groups.every(hasFreeSpread) && !priors.some(Boolean);
  return studentFactor(
    isRegression
      ? sum(groups, ({ data }) => data.length) - priors.length
      : Math.max(
          2,
          sum(estimated, ({ freedom }) => freedom),
        ),
  );
}
