import { inTheLongRun } from "../analysis/field.js";
import { nextGeneration, outbreakWith } from "../analysis/reproduction.js";
import { firstRoot } from "../analysis/roots.js";
import { Setting } from "../analysis/setting.js";
import { transmissionParameter } from "../analysis/thresholds.js";
import { InputError, suggest } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import type { Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import { FORMAT_VERSION, type TimeUnit } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { studentFactor } from "../statistics/summary.js";

/** A value with its 95% interval, where there is one; null where no transmission rate gives that growth. */
export interface Estimate {
  value: number | null;
  low: number | null;
  high: number | null;
}

export interface Growth {
  /** What was fitted: new cases in each period, or their running total. */
  basis: "incidence" | "cumulative";
  rate: { value: number; low: number; high: number };
  /** The date at time 0, where the times count from one. */
  origin?: string;
  time: number[];
  data: number[];
  /** The fitted curve with its 95% band. */
  curve: { value: number; low: number; high: number }[];
}

export interface TakeoffResult {
  format: typeof FORMAT_VERSION;
  model: string;
  timeUnit: TimeUnit;
  /** Per unit of the model's time. */
  rate: Estimate;
  growth: Growth | null;
  /** The transmission parameter. */
  parameter: string;
  /** One for each combination of the varied parameters. */
  rows: { parameters: Record<string, number>; r0: Estimate; transmission: Estimate }[];
  warnings: Text[];
}

/** The logarithm of a count with mean μ is too low by about 1 / (2μ), which overstates growth from counts smaller than this. */
const SMALL_COUNT = 30;
/** Of iteratively reweighted least squares, which needs far fewer. */
const ITERATIONS = 50;

/** @internal Fits a e^(r t): a straight line through the logarithms or, if some counts are small, a quasi-Poisson regression. */
export function fitGrowth(time: number[], counts: number[], basis: Growth["basis"]): Growth {
  let total = 0;
  const data = counts.map((count) => {
    total += count;
    return basis === "cumulative" ? total : count;
  });
  if (data.length < 3 || data.filter((value) => value > 0).length < 2 || counts.some((count) => count < 0)) {
    throw new InputError(
      `a growth rate needs at least three counts, two of them above zero and none negative; the window has ${data.length}. Widen it.`,
    );
  }
  const hasSmall =
    data.includes(0) ||
    (basis === "incidence" && data.every(Number.isInteger) && data.some((count) => count < SMALL_COUNT));
  let logs = data.map((value) => Math.log(hasSmall ? value + total / data.length / 10 : value));
  let fit = regress(
    time,
    logs,
    data.map(() => 1),
  );
  for (let round = 0; hasSmall && round < ITERATIONS; round++) {
    const expected = time.map((at) => Math.exp(fit.at(at)));
    logs = expected.map((mean, i) => Math.log(mean) + (data[i] - mean) / mean);
    fit = regress(time, logs, expected);
  }
  const reach = studentFactor(data.length - 2);
  const around = (value: number, error: number, shown: (x: number) => number = Number): Growth["rate"] => ({
    value: shown(value),
    low: shown(value - reach * error),
    high: shown(value + reach * error),
  });
  return {
    basis,
    time,
    data,
    rate: around(fit.slope, fit.slopeError),
    curve: time.map((at) => around(fit.at(at), fit.errorAt(at), Math.exp)),
  };
}

function regress(
  x: number[],
  y: number[],
  weights: number[],
): { slope: number; slopeError: number; at(x: number): number; errorAt(x: number): number } {
  const sum = (term: (i: number) => number): number =>
    weights.reduce((total, weight, i) => total + weight * term(i), 0);
  const weight = sum(() => 1);
  const [meanX, meanY] = [sum((i) => x[i]) / weight, sum((i) => y[i]) / weight];
  const spread = sum((i) => (x[i] - meanX) ** 2);
  const slope = sum((i) => (x[i] - meanX) * (y[i] - meanY)) / spread;
  const at = (value: number): number => meanY + slope * (value - meanX);
  const variance = sum((i) => (y[i] - at(x[i])) ** 2) / (x.length - 2);
  return {
    slope,
    at,
    slopeError: Math.sqrt(variance / spread),
    errorAt: (value) => Math.sqrt(variance * (1 / weight + (value - meanX) ** 2 / spread)),
  };
}

/** Every combination of the listed values, with the last name varying fastest. */
export function combinationsOf(lists: Record<string, number[]>): [string, number][][] {
  const count = Object.values(lists).reduce((product, { length }) => product * length, 1);
  if (count > LIMITS.scanPoints)
    throw new InputError(`${count} combinations are more than the limit of ${LIMITS.scanPoints}. Use fewer values.`);
  return Object.entries(lists).reduce<[string, number][][]>(
    (rows, [name, values]) => rows.flatMap((row) => values.map((value): [string, number][] => [...row, [name, value]])),
    [[]],
  );
}

/** @internal Finds the transmission parameter at which a small outbreak grows at the given rate, and R0 there. */
export function takeoffOf(
  given: Scenario,
  observed: Growth | number,
  vary: Record<string, number[]>,
  stated?: string,
): TakeoffResult {
  const scenario = inTheLongRun(given);
  const { scope, model } = scenario.system;
  nextGeneration(scenario);
  const known = (key: string): string => {
    if (scope.declarations.get(scope.canonical(key))?.kind === "parameter") return scope.canonical(key);
    throw new InputError(
      `no parameter is named "${key}". ${suggest(
        key,
        scope.declared("parameter").map(({ name }) => name),
      )}`,
    );
  };
  const parameter = stated === undefined ? transmissionParameter(scenario) : known(stated);
  if (!parameter)
    throw new InputError(
      "no parameter of the new infections raises R0. Name the transmission parameter with --parameter.",
    );
  const lists = Object.fromEntries(Object.entries(vary).map(([key, values]) => [known(key), values]));
  if (Object.hasOwn(lists, parameter))
    throw new InputError(`"${parameter}" is what is estimated, so it cannot be varied.`);

  const growth = typeof observed === "number" ? null : observed;
  const rate: Estimate = growth?.rate ?? { value: observed as number, low: null, high: null };
  const rows = combinationsOf(lists).map((changes) => {
    const setting = new Setting(scenario).with(changes);
    // A parameter by stratum keeps its pattern, and `value` is its mean.
    const at = (value: number): ReturnType<typeof outbreakWith> => outbreakWith(setting, parameter, value);
    const highest = 1e7 * (setting.level(parameter) || 1);
    const transmission = mapped(rate, (wanted) => firstRoot((value) => at(value).growth - wanted, 0, highest) ?? null);
    return { parameters: Object.fromEntries(changes), transmission, r0: mapped(transmission, (value) => at(value).r0) };
  });
  const warnings = [
    ...(growth?.basis === "cumulative" ? [message("takeoff.cumulative")] : []),
    ...(rows.some(({ transmission }) => transmission.value === null)
      ? [message("takeoff.unreachable", { parameter })]
      : []),
    message("takeoff.susceptible"),
  ];
  return {
    format: FORMAT_VERSION,
    model: model.name,
    timeUnit: model.timeUnit,
    rate,
    growth,
    parameter,
    rows,
    warnings,
  };
}

function mapped({ value, low, high }: Estimate, convert: (value: number) => number | null): Estimate {
  const each = (part: number | null): number | null => (part === null ? null : convert(part));
  return { value: each(value), low: each(low), high: each(high) };
}
