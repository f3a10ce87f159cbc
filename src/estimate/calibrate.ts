import { variable } from "../expression/tree.js";
import { InputError } from "../input/error.js";
import { FORMAT_VERSION } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { INITIAL } from "../scenario/values.js";
import { strata } from "../statistics/random.js";
import { studentFactor } from "../statistics/summary.js";
import { listed, percent } from "../study/words.js";
import type { Series } from "./data.js";
import { Geometry, profileInterval } from "./intervals.js";
import { type Box, leastSquares, type Minimum, type Residuals, sensitivities, sumOfSquares } from "./least-squares.js";
import { type Noise, noiseLikelihood, residualsOf } from "./noise.js";
import { Predictor } from "./predict.js";

export interface FitResult {
  format: typeof FORMAT_VERSION;
  name: string;
  /** Each estimate with its 95% profile-likelihood interval. */
  parameters: Record<string, { value: number; low: number; high: number }>;
  series: { name: string; noise: Noise; time: number[]; data: number[]; model: number[] }[];
  /** The parameters that the data cannot tell apart, or say nothing about. */
  unidentifiable: string[];
  starts: { tried: number; agreeing: number };
  /** The fitted state at the time that the fitted scenario starts from. */
  state: { time: number; values: Record<string, number> };
  warnings: string[];
}

export interface FitSettings {
  /** How many starting points to fit from; 8 by default. */
  starts?: number;
  seed?: number;
  /** The time that the fitted scenario starts from; by default where the data end. */
  at?: number;
}

/** Another kind of noise must be this much more likely, in logs, to replace the usual one. */
const CLEARLY_LIKELIER = 1.5;

/** @internal Weighted least squares within bounds, with each series' kind and size of noise estimated too. */
export function calibrate(scenario: Scenario, series: Series[], { starts = 8, seed = 1, at }: FitSettings): FitResult {
  const { names, box, present } = unknownsOf(scenario);
  const count = series.reduce((total, { data }) => total + data.length, 0);
  if (count <= names.length) {
    throw scenario.system.source.error(
      ["fit"],
      `${count} values cannot fix ${names.length} parameters with intervals. Add data, or fit fewer parameters.`,
    );
  }
  const time = at ?? Number(Math.max(...series.map(({ time, over = 0 }) => time[time.length - 1] + over)).toFixed(7));
  if (time < scenario.start)
    throw new InputError(`the fitted state cannot be taken at ${time}, before the start, ${scenario.start}.`);

  const predictor = new Predictor(scenario, names, series);
  let noises = series.map(({ noises: [usual] }) => usual);
  let spreads = series.map(() => 1);
  const residuals: Residuals = (point) =>
    predictor
      .at(point)
      ?.flatMap((model, s) => residualsOf(noises[s], series[s].data, model).map((value) => value / spreads[s]));
  const refit = (point: number[]): Minimum => leastSquares(residuals, point, box) as Minimum;

  const minima = startingPoints(residuals, present, box, starts, seed).flatMap(
    (start) => leastSquares(residuals, start, box, 1e-7, 60) ?? [],
  );
  if (minima.length === 0)
    throw scenario.system.source.error(
      ["fit", "parameters"],
      `the model cannot be run anywhere within these bounds: ${predictor.failure?.message}`,
    );
  minima.sort((a, b) => a.misfit - b.misfit);
  const agreeing = minima.filter(({ misfit }) => misfit <= 1.01 * minima[0].misfit + 1e-10).length;
  predictor.reset();
  let best = refit(minima[0].point);

  // Which noise is likeliest is judged at each kind's own best fit.
  for (const [s, { noises: kinds, data }] of series.entries()) {
    const scored = kinds.map((kind, k) => {
      noises = noises.with(s, kind);
      const fit = refit(best.point);
      return {
        kind,
        fit,
        score: noiseLikelihood(kind, data, predictor.at(fit.point)?.[s] ?? []) - (k > 0 ? CLEARLY_LIKELIER : 0),
      };
    });
    const [winner] = best.misfit < 1e-12 ? scored : scored.sort((a, b) => b.score - a.score);
    [noises, best] = [noises.with(s, winner.kind), winner.fit];
  }
  for (let round = 0; round < (series.length > 1 ? 5 : 1); round++) {
    spreads = estimateSpreads(
      series,
      spreads,
      best.residuals,
      new Geometry(sensitivities(residuals, best, box)).leverages(),
    );
    best = refit(best.point);
  }

  const geometry = new Geometry(sensitivities(residuals, best, box));
  const reach = studentFactor(count - names.length);
  const estimates = names.map((_, j) => {
    const [low, high] = profileInterval(residuals, best, box, geometry, j, reach);
    return { value: best.point[j], low, high };
  });
  const model = predictor.at(best.point) as number[][];
  const { states } = scenario.system.model;
  const state = new Predictor(
    scenario,
    names,
    states.map(({ name }) => ({ name, expression: variable(name), time: [time] })),
  ).at(best.point);
  if (!state) throw new InputError(`the fitted model cannot be run to t = ${time}. Choose an earlier time.`);
  const fitted = series.map(({ name, time, data }, s) => ({ name, noise: noises[s], time, data, model: model[s] }));
  const { unidentifiable, warnings } = doubts(names, estimates, box, geometry);
  if (agreeing === 1 && minima.length > 1)
    warnings.push("Only one starting point reached this fit, so a better one may exist. Try more with --starts.");
  return {
    format: FORMAT_VERSION,
    name: scenario.name,
    parameters: Object.fromEntries(names.map((name, j) => [name, estimates[j]])),
    series: fitted,
    unidentifiable,
    starts: { tried: minima.length, agreeing },
    state: { time, values: Object.fromEntries(states.map(({ name }, i) => [name, state[i][0]])) },
    warnings: [...warnings, ...fitted.flatMap(misfitWarning)],
  };
}

/** @internal */
export function unknownsOf(scenario: Scenario): { names: string[]; box: Box; present: number[] } {
  const { system, values, initial } = scenario;
  const unknowns = Object.entries(system.source.data.fit?.parameters ?? {}).map(([key, bounds]) => {
    const path = ["fit", "parameters", key];
    const state = key.startsWith(INITIAL) ? system.scope.expect("state", key.slice(INITIAL.length), path) : undefined;
    const name = state ? INITIAL + state : system.scope.expect("parameter", key, path);
    const [min, max] = (["min", "max"] as const).map((side) => values.of(bounds[side], [...path, side]));
    if (min >= max) values.fail([...path, "min"], `is ${min}, not below the max of ${max}. Swap or correct them.`);
    const value = state ? initial[system.variables.indexOf(state)] : values.parameter(name);
    return { name, min, max, present: Math.min(max, Math.max(min, value)) };
  });
  return {
    names: unknowns.map(({ name }) => name),
    box: { min: unknowns.map(({ min }) => min), max: unknowns.map(({ max }) => max) },
    present: unknowns.map(({ present }) => present),
  };
}

/** The present values, then the best points of a Latin hypercube. Half of it is spread over orders of magnitude. */
function startingPoints(
  residuals: Residuals,
  present: number[],
  { min, max }: Box,
  count: number,
  seed: number,
): number[][] {
  const size = 20 * count;
  const columns = present.map((_, j) => strata(size, `fit ${seed} ${j}`));
  residuals(present);
  const scored = Array.from({ length: size }, (_, i) => {
    const point = columns.map((shares, j) => {
      const least = Math.max(min[j], 1e-4 * max[j]);
      return i % 2 && min[j] >= 0 ? least * (max[j] / least) ** shares[i] : min[j] + shares[i] * (max[j] - min[j]);
    });
    return { point, misfit: sumOfSquares(residuals(point)) };
  });
  return [
    present,
    ...scored
      .sort((a, b) => a.misfit - b.misfit)
      .slice(0, count - 1)
      .map(({ point }) => point),
  ];
}

/** Each series' standard deviation. A little of the pooled one keeps a short series from being fitted exactly and then trusted without limit. */
function estimateSpreads(series: Series[], spreads: number[], residuals: number[], leverages: number[]): number[] {
  let next = 0;
  const parts = series.map(({ data }, s) => {
    const [from, to] = [next, next + data.length];
    next = to;
    return {
      misfit: sumOfSquares(residuals.slice(from, to)) * spreads[s] ** 2,
      freedom: data.length - leverages.slice(from, to).reduce((a, b) => a + b),
    };
  });
  const pooled =
    parts.reduce((total, { misfit }) => total + misfit, 0) / parts.reduce((total, { freedom }) => total + freedom, 0);
  return parts.map(({ misfit, freedom }) => {
    const borrowed = 1 / (1 + Math.max(0, freedom) ** 2 / 10);
    return Math.max(1e-8, Math.sqrt((misfit + borrowed * pooled) / (freedom + borrowed)));
  });
}

function doubts(
  names: string[],
  estimates: FitResult["parameters"][string][],
  box: Box,
  geometry: Geometry,
): Pick<FitResult, "unidentifiable" | "warnings"> {
  const vague = (j: number): boolean => {
    const { value, low, high } = estimates[j];
    return (
      high - low > Math.abs(value) ||
      (high - low > 0.5 * (box.max[j] - box.min[j]) && (low === box.min[j] || high === box.max[j]))
    );
  };
  const loose = geometry.entangled(0.05).filter(vague);
  const entangled = [...new Set([...geometry.entangled(1e-4), ...(loose.length > 1 ? loose : [])])].sort(
    (a, b) => a - b,
  );
  const unseen = [...names.keys()].filter(
    (j) => !entangled.includes(j) && estimates[j].low === box.min[j] && estimates[j].high === box.max[j],
  );
  const onBound = [...names.keys()].filter(
    (j) => !unseen.includes(j) && (estimates[j].value === box.min[j] || estimates[j].value === box.max[j]),
  );
  const named = (indices: number[]): string => listed(indices.map((j) => names[j]));
  const warnings = [
    entangled.length > 0 &&
      `The data cannot tell ${named(entangled)} apart: other combinations fit about as well. Fix some of them from another source, or add a series.`,
    unseen.length > 0 &&
      `The data say nothing about ${named(unseen)} within the bounds. Fix the value from another source.`,
    onBound.length > 0 && `${named(onBound)} ended on a bound, so the bound, not the data, sets the value.`,
  ];
  return {
    unidentifiable: [...entangled, ...unseen].map((j) => names[j]),
    warnings: warnings.filter((warning) => warning !== false),
  };
}

/** Residuals that run in long streaks mean that the model misses the shape of the data, and the intervals assume it does not. */
function misfitWarning({ name, data, model }: FitResult["series"][number]): string[] {
  const misses = data.map((value, i) => model[i] - value);
  const durbinWatson = sumOfSquares(misses.slice(1).map((miss, i) => miss - misses[i])) / sumOfSquares(misses);
  const size = Math.sqrt(sumOfSquares(misses) / sumOfSquares(data));
  if (!(size > 0.005 && durbinWatson < Math.min(1.2, 2 - 4.2 / Math.sqrt(data.length)))) return [];
  return [
    `The model misses the shape of "${name}": its errors, about ${percent(size, 2)}, run in streaks. The intervals are too narrow for that.`,
  ];
}
