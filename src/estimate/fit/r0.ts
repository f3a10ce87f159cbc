// The basic reproduction number of a fitted model, with its 95% interval. A posterior gives that directly. Otherwise
// ρ = ln R0 becomes one more coordinate, tied to the others by the stiff residual (ln R0(x) - ρ) / ε, and is profiled like them.
import { range, sum } from "d3-array";
import { inTheLongRun } from "../../analysis/dynamics/vector-field.js";
import { affordable, r0With } from "../../analysis/r0/reproduction.js";
import type { Scenario } from "../../scenario/scenario.js";
import { intervalOf } from "../../statistics/summary.js";
import { tryValues } from "../quantities.js";
import type { FitResult } from "../result.js";
import { type BestFit, criticalValue, WORK_BUDGET } from "./best-fit.js";
import { type ConfidenceInterval, Linearisation, profileInterval, waldInterval } from "./intervals.js";
import { type LeastSquaresProblem, sensitivities } from "./least-squares.js";

/** ε, as a share of the standard error of ρ. It widens the interval by about a thousandth. */
const STIFFNESS = 0.05;
/** The standard error that sets ε is kept within these, for exact data and for data that leave R0 open. */
const ERROR = { least: 1e-8, most: 0.2 };
/** The profile follows ρ this far either way. */
const REACH = 12;
/** A profile takes about this many values of R0 for each parameter. */
const PROFILE_COST = 60;
/** A posterior's interval needs this many draws. It takes more only where they are cheap. */
const LEAST_DRAWS = 150;
const CHEAP = 0.1;
/** What the values of R0 may take, as `affordable` reckons it. */
const SECONDS = 0.5;

/** `draws` are those of the posterior, if there is one. Null where the model has no R0. */
export function fittedR0(scenario: Scenario, fit: BestFit, point: number[], draws?: number[][]): FitResult["r0"] {
  const { names } = fit.likelihood.unknowns;
  const r0At = (values: number[]): number => {
    const moved = tryValues(
      scenario,
      names.map((name, j) => [name, values[j]]),
    );
    return moved ? r0With(inTheLongRun(moved), []) : Number.NaN;
  };
  const room = affordable(scenario, Infinity, SECONDS);
  const value = room > 0 ? r0At(point) : Number.NaN;
  if (!(value > 0 && Number.isFinite(value))) return null;
  const found = draws ? posteriorRange(r0At, draws, room) : profileRange(r0At, fit, room);
  return found?.every(Number.isFinite)
    ? { value, low: Math.min(value, found[0]), high: Math.max(value, found[1]) }
    : { value, low: null, high: null };
}

type R0 = (point: number[]) => number;

function posteriorRange(r0At: R0, draws: number[][], room: number): ConfidenceInterval | undefined {
  if (room < LEAST_DRAWS) return undefined;
  const { low, high, mean } = intervalOf(
    range(0, draws.length, Math.ceil(draws.length / Math.max(LEAST_DRAWS, CHEAP * room))).map((i) => r0At(draws[i])),
  );
  return Number.isFinite(mean) ? [low, high] : undefined;
}

function profileRange(r0At: R0, fit: BestFit, room: number): ConfidenceInterval | undefined {
  const { best, linearisation, spent } = fit;
  const { box, residuals } = fit.problem;
  const size = best.point.length;
  const logR0 = (point: number[]): number[] | undefined => {
    const value = Math.log(r0At(point));
    return Number.isFinite(value) ? [value] : undefined;
  };
  const [centre] = (room > 2 * size && logR0(best.point)) || [];
  if (centre === undefined) return undefined;
  const gradient = sensitivities({ residuals: logR0, box, work: 0 }, { ...best, residuals: [centre] });
  if (gradient.every(([slope]) => slope === 0)) return [Math.exp(centre), Math.exp(centre)];
  const variance = sum(
    gradient,
    ([a], j) => a * sum(linearisation.covariance(j), (entry, k) => entry * gradient[k][0]),
  );
  const slack = STIFFNESS * Math.min(ERROR.most, Math.max(ERROR.least, Math.sqrt(variance) || ERROR.most));

  const limit = spent() + WORK_BUDGET / 2;
  const tied: LeastSquaresProblem = {
    box: { min: [...box.min, centre - REACH], max: [...box.max, centre + REACH] },
    residuals: (point) => {
      const own = point.slice(0, size);
      const [rest, rho] = [residuals(own), logR0(own)];
      return rest && rho && [...rest, (rho[0] - point[size]) / slack];
    },
    work: 0,
    isOverBudget: () => spent() > limit,
  };
  const start = { ...best, point: [...best.point, centre], residuals: [...best.residuals, 0] };
  const columns = sensitivities(fit.problem, best).map((column, j) =>
    Float64Array.of(...column, gradient[j][0] / slack),
  );
  const linear = new Linearisation([
    ...columns,
    Float64Array.from(start.residuals, (_, i) => (i === best.residuals.length ? -1 / slack : 0)),
  ]);
  const profiled =
    room > PROFILE_COST * size ? profileInterval(tied, start, linear, size, criticalValue(fit)) : undefined;
  const [low, high] =
    profiled && spent() <= limit ? profiled : waldInterval(tied, start, linear, size, criticalValue(fit));
  // An end that the profile never met is no end.
  return high < centre + REACH ? [low > centre - REACH ? Math.exp(low) : 0, Math.exp(high)] : undefined;
}
