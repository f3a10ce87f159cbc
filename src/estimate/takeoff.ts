// R0 from the growth of an outbreak: the transmission parameter is set so that the dominant eigenvalue of F - V at the
// disease-free state is the observed rate, and R0 is then the spectral radius of F V⁻¹.

import { ParameterSetting } from "../analysis/dynamics/setting.js";
import { inTheLongRun } from "../analysis/dynamics/vector-field.js";
import { firstRoot } from "../analysis/numerics/roots.js";
import { nextGeneration, outbreakWith } from "../analysis/r0/reproduction.js";
import { transmissionParameter } from "../analysis/r0/thresholds.js";
import { InputError, suggest } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import type { Text } from "../language/messages.js";
import { message } from "../language/messages.js";
import { FORMAT_VERSION, type TimeUnit } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Growth } from "./growth.js";

/** A value with its 95% interval, where there is one; null where no transmission rate gives that growth. */
export interface TakeoffEstimate {
  value: number | null;
  low: number | null;
  high: number | null;
}

export interface TakeoffResult {
  format: typeof FORMAT_VERSION;
  model: string;
  timeUnit: TimeUnit;
  /** Per unit of the model's time. */
  rate: TakeoffEstimate;
  growth: Growth | null;
  /** The transmission parameter. */
  parameter: string;
  /** One for each combination of the varied parameters. */
  rows: { parameters: Record<string, number>; r0: TakeoffEstimate; transmission: TakeoffEstimate }[];
  warnings: Text[];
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

/** The search goes up to this multiple of the stated transmission. */
const FARTHEST = 1e7;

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
  const rate: TakeoffEstimate = growth?.rate ?? { value: observed as number, low: null, high: null };
  const rows = combinationsOf(lists).map((changes) => {
    const setting = new ParameterSetting(scenario).with(changes);
    // A parameter by stratum keeps its pattern, and `value` is its mean.
    const at = (value: number): ReturnType<typeof outbreakWith> => outbreakWith(setting, parameter, value);
    const highest = FARTHEST * (setting.level(parameter) || 1);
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

function mapped({ value, low, high }: TakeoffEstimate, convert: (value: number) => number | null): TakeoffEstimate {
  const each = (part: number | null): number | null => (part === null ? null : convert(part));
  return { value: each(value), low: each(low), high: each(high) };
}
