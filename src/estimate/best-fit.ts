// Weighted least squares within bounds, from several starts, with each series' kind and size of noise estimated too.
import type { Scenario } from "../scenario/scenario.js";
import { latinColumn } from "../statistics/random.js";
import type { Series } from "./data.js";
import { Geometry } from "./intervals.js";
import {
  type Box,
  type Landscape,
  leastSquares,
  type Minimum,
  sensitivities,
  sparsityOf,
  sumOfSquares,
} from "./least-squares.js";
import { type ErrorGroup, errorGroups, Misfit, USUAL_SPREAD } from "./misfit.js";
import { noiseLikelihood } from "./noise.js";
import type { Unknowns } from "./unknowns.js";

export interface Search {
  /** How many starting points to fit from; by default 8, or fewer where each takes long. */
  starts?: number;
  seed?: number;
  onProgress?(done: number, total: number, activity?: string): void;
}

export interface BestFit {
  misfit: Misfit;
  landscape: Landscape;
  best: Minimum;
  geometry: Geometry;
  /** Where each start ended, the best first. */
  minima: Minimum[];
  agreeing: number;
  /** The work so far. */
  spent(): number;
}

const STARTS = 8;
/** The work that a stage of a fit may take before it settles for less: about ten seconds. */
export const PATIENCE = 2e8;
/** Another kind of noise must be this much more likely, in logs, to replace the usual one. */
const CLEARLY_LIKELIER = 1.5;

export function bestFit(scenario: Scenario, all: Series[], unknowns: Unknowns, search: Search): BestFit {
  const { starts = STARTS, seed = 1, onProgress } = search;
  const { names, box, present } = unknowns;
  const series = all.filter(({ test }) => !test);
  const count = series.reduce((total, { data }) => total + data.length, 0);
  if (count <= names.length && !series.some(({ ranges }) => ranges)) {
    throw scenario.system.source.error(
      ["fit"],
      `${count} values cannot fix ${names.length} parameters with intervals. Add data or their ranges ("low" and "high"), or fit fewer parameters.`,
    );
  }
  const misfit = new Misfit(scenario, series, unknowns, errorGroups(series, unknowns));
  const { predictor, residuals } = misfit;
  const points = startingPoints(misfit, present, box, starts, seed);
  const landscape: Landscape = { residuals, box, work: 0, sparsity: sparsityOf(residuals, box, points) };
  const spent = (): number => predictor.work + landscape.work;

  const minima: Minimum[] = [];
  for (const [i, start] of points.entries()) {
    if (search.starts === undefined && minima.length > 1 && spent() > PATIENCE) break;
    onProgress?.(i, points.length, "fitting from several starts");
    predictor.reset();
    const minimum = leastSquares(landscape, start, 1e-7, 60);
    if (minimum) minima.push(minimum);
  }
  if (minima.length === 0)
    throw scenario.system.source.error(
      ["fit", "parameters"],
      `the model cannot be run anywhere within these bounds: ${predictor.failure?.message}`,
    );
  minima.sort((a, b) => a.misfit - b.misfit);
  const agreeing = minima.filter(({ misfit }) => misfit <= 1.01 * minima[0].misfit + 1e-10).length;
  predictor.reset();

  const limit = spent() + PATIENCE / 2;
  const refit = (point: number[]): Minimum => leastSquares(landscape, point, 1e-10, 150) as Minimum;
  landscape.isLate = () => spent() > limit;
  let best = refit(minima[0].point);
  for (const [g, group] of misfit.groups.entries()) {
    if (group.noises.length === 1 || best.misfit < 1e-12) continue;
    const thorough = spent() < limit;
    // Which noise is likeliest is judged at each kind's own best fit, while there is time for that.
    const [winner] = group.noises
      .map((noise, k) => {
        misfit.groups = misfit.groups.with(g, { ...group, noise });
        const fit = thorough ? refit(best.point) : best;
        const model = (predictor.at(fit.point) ?? []).flat().slice(group.from, group.from + group.data.length);
        return { noise, fit, score: noiseLikelihood(noise, group.data, model) - (k > 0 ? CLEARLY_LIKELIER : 0) };
      })
      .sort((a, b) => b.score - a.score);
    misfit.groups = misfit.groups.with(g, { ...group, noise: winner.noise });
    best = winner.fit;
  }
  best = refit(best.point);
  const weighed = misfit.groups.length > 1 || unknowns.priors.some(Boolean);
  const rounds = misfit.groups.every(({ ranges }) => ranges) ? 0 : weighed ? 5 : 1;
  for (let round = 0; round < rounds; round++) {
    misfit.groups = withSpreads(
      misfit.groups,
      best.residuals,
      new Geometry(sensitivities(landscape, best)).leverages(),
    );
    best = refit(best.point);
  }
  landscape.isLate = undefined;
  return { misfit, landscape, best, geometry: new Geometry(sensitivities(landscape, best)), minima, agreeing, spent };
}

/** The present values, then the best points of a Latin hypercube. Half of it is spread over orders of magnitude. */
function startingPoints(misfit: Misfit, present: number[], { min, max }: Box, count: number, seed: number): number[][] {
  const size = count > 1 ? 20 * count : 0;
  const columns = present.map((_, j) => latinColumn(size, `fit ${seed} ${j}`));
  const scored: { point: number[]; misfit: number }[] = [];
  misfit.residuals(present);
  for (let i = 0; i < size && (i < count || misfit.predictor.work < PATIENCE / 4); i++) {
    const point = columns.map((shares, j) => {
      const least = Math.max(min[j], 1e-4 * max[j]);
      return i % 2 && min[j] >= 0 ? least * (max[j] / least) ** shares[i] : min[j] + shares[i] * (max[j] - min[j]);
    });
    scored.push({ point, misfit: sumOfSquares(misfit.residuals(point)) });
  }
  scored.sort((a, b) => a.misfit - b.misfit);
  return [present, ...scored.slice(0, count - 1).map(({ point }) => point)];
}

/** How many values' worth of the pooled spread a series borrows. A short one would else be fitted exactly, and then trusted without limit. */
export const borrowed = ({ freedom }: ErrorGroup): number => 1 / (1 + Math.max(0, freedom) ** 2 / 10);

/** With less freedom than this, the data show nothing of their errors. */
export const LEAST_FREEDOM = 0.5;

/** The groups with the standard deviation that each one's residuals show. */
function withSpreads(groups: ErrorGroup[], residuals: number[], leverages: number[]): ErrorGroup[] {
  const parts = groups.map((group) => {
    const [from, to] = [group.from, group.from + group.data.length];
    const freedom = group.data.length - leverages.slice(from, to).reduce((a, b) => a + b);
    return { group: { ...group, freedom }, misfit: sumOfSquares(residuals.slice(from, to)) * group.spread ** 2 };
  });
  const open = parts.filter(({ group }) => !group.ranges);
  const freedom = open.reduce((total, { group }) => total + group.freedom, 0);
  const pooled =
    freedom < LEAST_FREEDOM ? USUAL_SPREAD ** 2 : open.reduce((total, { misfit }) => total + misfit, 0) / freedom;
  return parts.map(({ group, misfit }) => {
    const variance = (misfit + borrowed(group) * pooled) / (group.freedom + borrowed(group));
    return group.ranges ? group : { ...group, spread: Math.max(1e-8, Math.sqrt(variance)) };
  });
}
