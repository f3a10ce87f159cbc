import type { Operator } from "../../expression/tree.js";
import { type Expression, evaluator, namesIn, ZERO } from "../../expression/tree.js";
import { meaningOf } from "../dynamics/copies.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { pseudoRandom } from "../numerics/random.js";
import { generationOf, type NextGeneration } from "../r0/next-generation.js";
import { attempt } from "../r0/reproduction.js";
import { isShare } from "../r0/thresholds.js";

const TRIALS = 4;
/** The numbers come from iterations and differences that are good to this share, and to rounding in their `scale`. */
const [AGREEMENT, ROUNDING] = [1e-7, 1e-11];

export const agrees = (found: number, expected: number, scale = 0): boolean =>
  Math.abs(found - expected) <= AGREEMENT * Math.abs(expected) + ROUNDING * scale;

/** The numerical analysis at the present parameters and at random ones, which every formula must agree with. */
export class Trials {
  readonly points: NextGeneration[];

  /** The parameters that are `held` keep their values. */
  constructor(now: NextGeneration, held: string[]) {
    const { field, setting } = now;
    const names = new Set(
      field.parameters.filter((name) => !name.startsWith("@") && !setting.system.scope.campaigns.has(name)),
    );
    for (const name of names) for (const other of namesIn(meaningOf(setting.scenario, name) ?? ZERO)) names.add(other);
    const free = [...names].filter((name) => !held.includes(name) && !meaningOf(setting.scenario, name));
    this.points = [now];
    for (let trial = 0; trial < 4 * TRIALS && this.points.length <= TRIALS; trial++) {
      const varied = setting.with(free.map((name, i) => [name, drawn(setting, name, pseudoRandom(trial, i), trial)]));
      const point = attempt(() => generationOf(field, varied), undefined);
      if (point && (point.population.fate !== "dies out" || now.basis === "start")) this.points.push(point);
    }
  }

  get areEnough(): boolean {
    return this.points.length > TRIALS;
  }

  /** Whether formulas have the values that `expected` reads from each analysis. */
  agree(formulas: Expression[], expected: (point: NextGeneration) => number[]): boolean {
    return (
      this.areEnough &&
      this.points.every((point) => {
        const values = expected(point);
        const scale = Math.max(...values.map(Math.abs));
        const found = formulas.map(valuesWith(point.setting));
        return values.every((value, i) => agrees(found[i], value, scale));
      })
    );
  }
}

/** Evaluates formulas in the parameters, the thresholds' symbols and some other names. Anything else is NaN. */
export function valuesWith(
  setting: ParameterSetting,
  thresholds: { symbol: string; formula: Expression }[] = [],
  others: ReadonlyMap<string, number> = new Map(),
): (formula: Expression) => number {
  const value = evaluator((name): number => {
    const threshold = thresholds.find(({ symbol }) => symbol === name);
    if (threshold) return value(threshold.formula);
    const isParameter = setting.system.scope.declarations.get(name)?.kind === "parameter";
    return others.get(name) ?? (isParameter ? setting.parameter(name) : Number.NaN);
  });
  return value;
}

/** Later trials stay nearer the present values, in case the model has an R0 only there. */
function drawn(setting: ParameterSetting, name: string, random: number, trial: number): number {
  const value = setting.parameter(name);
  if (value === 0) return (0.05 + 0.4 * random) / 10 ** (trial % 4);
  const factor = 1 + (random - 0.5) / (1 + trial / 2);
  return isShare(setting, name) && value * factor > 1 ? value / factor : value * factor;
}

/** tanh has an argument this large only in the coverage of a programme for which nobody is eligible. */
const SATURATED = 1e15;

export const isSaturated = (op: Operator, [argument]: Expression[], setting: ParameterSetting): boolean =>
  op === "tanh" && valuesWith(setting)(argument) > SATURATED;
