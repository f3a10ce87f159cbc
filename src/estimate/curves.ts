// What the report of a fit draws beside its result.

import { evenly } from "../analysis/r0/curves.js";
import { variable } from "../expression/tree.js";
import type { Scenario } from "../scenario/scenario.js";
import { logDensity } from "../statistics/distributions.js";
import { type Interval, quantileOfSorted } from "../statistics/summary.js";
import { dot, standardised } from "../statistics/vectors.js";
import type { Series } from "./data.js";
import { unknownsOf } from "./fit/unknowns.js";
import type { Posterior } from "./posterior/sample.js";
import { BAND_TOLERANCE, bandsOf, thinned } from "./posterior/summarise.js";
import { type Measured, Predictor } from "./predict.js";
import { type Changes, tryValues } from "./quantities.js";
import type { FitResult } from "./result.js";

/** The fitted model over time, with its posterior if there is one. */
export interface Curve {
  name: string;
  time: number[];
  fitted: number[];
  band?: Record<keyof Interval, number[]>;
}

const POINTS = 80;
/** Enough for a picture. */
const DRAWS = 200;
const MAX_INPUTS = 12;
/** A jump is drawn from a point this share of the horizon earlier. */
const JUST_BEFORE = 1e-4;

/** A curve for each series, and for each time series or schedule that the fit has shaped. */
export function curvesOf(
  scenario: Scenario,
  series: Series[],
  { parameters, state }: FitResult,
  posterior?: Posterior,
): { series: Curve[]; inputs: Curve[] } {
  const estimates = Object.entries(parameters);
  const names = estimates.map(([name]) => name);
  const ends = series.flatMap(({ time }) => [time[0], time[time.length - 1]]);
  const [first, last] = [Math.min(...ends), Math.max(...ends)];
  // A lone value is shown in the course of the others.
  const dense = series.map((each): Measured => {
    const [from, to] = each.time.length > 2 ? [each.time[0], each.time[each.time.length - 1]] : [first, last];
    return { ...each, time: evenly(from, to, POINTS) };
  });
  const at = (side: "value" | "low" | "high"): Changes => estimates.map(([name, estimate]) => [name, estimate[side]]);
  const [best, ...others] = (["value", "low", "high"] as const).map((side) => {
    const { series = [], controls = [] } = tryValues(scenario, at(side)) ?? {};
    return [...series, ...controls];
  });
  const until = Math.max(last, state.time);
  const shaped = best
    .flatMap(({ name, schedule }, i): Measured[] => {
      const moved = others.some((other) => other[i] && JSON.stringify(other[i].schedule) !== JSON.stringify(schedule));
      if (!schedule || schedule.time.length < 2 || schedule.rounds || name.startsWith("@") || !moved) return [];
      const knots = schedule.time.filter((time) => time > scenario.start && time < until);
      const before = knots.map((time) => time - JUST_BEFORE * (until - scenario.start));
      const time = [...evenly(scenario.start, until, POINTS), ...knots, ...before].sort((a, b) => a - b);
      return [{ name, expression: variable(name), time }];
    })
    .slice(0, MAX_INPUTS);
  const measured = [...dense, ...shaped];
  const fitted = new Predictor(scenario, names, measured, BAND_TOLERANCE).at(at("value").map(([, value]) => value));
  const bands = posterior && bandsOf(scenario, names, measured, thinned(posterior, DRAWS));
  const curves = measured.map(
    ({ name, time }, s): Curve => ({ name, time, fitted: fitted?.[s] ?? time.map(() => Number.NaN), band: bands?.[s] }),
  );
  return { series: curves.slice(0, dense.length), inputs: curves.slice(dense.length) };
}

export interface Densities {
  name: string;
  /** The edges of the posterior's bins, and the density in each. */
  edges: number[];
  posterior: number[];
  /** The prior over the same stretch. */
  prior: [value: number, density: number][];
  /** The width of the posterior's middle 95%, as a share of the prior's. */
  narrowing: number;
}

const BINS = 24;
const PRIOR_CELLS = 2000;

export function densitiesOf(scenario: Scenario, { chains, marginals }: Posterior): Densities[] {
  const { names, box, priors } = unknownsOf(scenario);
  const all = chains.flat();
  return names.map((name, j) => {
    const [given, min, max] = [priors[j], box.min[j], box.max[j]];
    const density = logDensity(given ?? { distribution: "uniform", min, max });
    // The prior is cut off at the bounds, so its mass and quantiles come from a sum.
    const peak = Math.min(max, Math.max(min, density.peak));
    const reach = given && "sd" in given ? 15 * given.sd : Infinity;
    const [left, right] = [Math.max(min, peak - reach), Math.min(max, peak + reach)];
    const cell = (right - left) / PRIOR_CELLS;
    const height = (value: number): number => Math.exp(density.at(value) - density.at(peak));
    let mass = 0;
    const masses = Array.from({ length: PRIOR_CELLS }, (_, i) => {
      mass += cell * height(left + (i + 0.5) * cell);
      return mass;
    });
    const priorAt = (share: number): number => left + cell * (masses.findIndex((sum) => sum >= share * mass) + 0.5);

    const sorted = Float64Array.from(all, (point) => point[j]).sort();
    const [low, high] = [0.001, 0.999].map((share) => quantileOfSorted(sorted, share));
    const width = high - low || Number.EPSILON * Math.max(-min, max);
    const counts = new Array<number>(BINS).fill(0);
    for (const value of sorted)
      if (value >= low && value <= high) counts[Math.min(BINS - 1, Math.floor((BINS * (value - low)) / width))]++;
    const [from, to] = [
      Math.max(low - width, Math.min(low, priorAt(0.001))),
      Math.min(high + width, Math.max(high, priorAt(0.999))),
    ];
    const tallest = (Math.max(...counts) * BINS) / (all.length * width);
    return {
      name,
      edges: Array.from({ length: BINS + 1 }, (_, i) => low + (width * i) / BINS),
      posterior: counts.map((count) => (count * BINS) / (all.length * width)),
      prior: evenly(from, to, 60).map((value) => [value, Math.min(3 * tallest, height(value) / mass)]),
      narrowing: (marginals[j].high - marginals[j].low) / (priorAt(0.975) - priorAt(0.025)),
    };
  });
}

/** The correlation of each pair of parameters. */
export function correlationsOf({ chains }: Posterior): number[][] {
  const all = chains.flat();
  const columns = all[0].map((_, j) => standardised(all.map((point) => point[j])));
  return columns.map((a) => columns.map((b) => dot(a, b) / all.length));
}
