import { Matrix } from "ml-matrix";
import { InputError } from "../../input/error.js";
import type { Scenario } from "../../scenario/scenario.js";
import { type ParameterChanges, ParameterSetting } from "../dynamics/setting.js";
import { VectorField } from "../dynamics/vector-field.js";
import { dominantMode } from "../numerics/eigen.js";
import { difference, norm1 } from "../numerics/matrices.js";
import { floquetExponent } from "./floquet.js";
import { generationOf, type NextGeneration } from "./next-generation.js";
import { periodIn } from "./period.js";

export const generationsOf = (setting: ParameterSetting): NextGeneration[] =>
  VectorField.of(setting.system).map((field) => generationOf(field, setting));

export const highest = <T extends { r0: number }>(list: T[]): T =>
  list.reduce((best, each) => (each.r0 > best.r0 ? each : best));

/** That of the block with the highest R0, which is the model's. */
export const nextGeneration = (scenario: Scenario): NextGeneration =>
  highest(generationsOf(new ParameterSetting(scenario)));

/** `otherwise` stands in where the model has no R0. */
export function attempt<T>(compute: () => T, otherwise: T): T {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return otherwise;
    throw error;
  }
}

/** R0 with some parameters changed; NaN where the model then has none. */
export const r0With = (scenario: Scenario, changes: ParameterChanges): number =>
  attempt(() => highest(generationsOf(new ParameterSetting(scenario).with(changes))).r0, Number.NaN);

/** About how many seconds one R0 takes. It is reckoned from sizes, so that no result depends on the machine. */
export function effortOf(fields: VectorField[], setting: ParameterSetting): number {
  const microseconds = fields.map((field) => {
    const [n, infected] = [field.names.length, field.infected.length];
    const steps = periodIn(field, setting)?.grids.flat().length ?? 0;
    return 40 + 0.4 * n ** 2 + 0.001 * n ** 3 + steps * (10 + 0.1 * n ** 2 + 0.15 * infected ** 3);
  });
  return norm1(microseconds) / 1e6;
}

/** How many evaluations of R0, up to `wanted`, fit in some seconds; none if the model has no R0. */
export function affordable(scenario: Scenario, wanted: number, seconds = 0.5): number {
  const effort = attempt(() => effortOf(VectorField.of(scenario.system), new ParameterSetting(scenario)), Infinity);
  return Math.min(wanted, Math.floor(seconds / effort));
}

/** An elasticity below this is the rounding of the disease-free state. */
const NEGLIGIBLE = 1e-8;

/** d ln R0 / d ln parameter for each of some R0, by differences of fourth order. NaN if the slightest change leaves none. */
export function elasticities(
  measure: (setting: ParameterSetting) => number[],
  setting: ParameterSetting,
  name: string,
): number[] {
  const step = 1e-3;
  const at = (steps: number): number[] => attempt(() => measure(setting.scaled(name, Math.exp(steps * step))), []);
  const [up, down] = [at(1), at(-1)];
  if (up.every((r0, i) => r0 === down[i])) return up.map(() => 0);
  const [farUp, farDown] = [at(2), at(-2)];
  return up.map((r0, i) => {
    const slope = (8 * Math.log(r0 / down[i]) - Math.log(farUp[i] / farDown[i])) / (12 * step);
    return Math.abs(slope) < NEGLIGIBLE ? 0 : Number(slope.toFixed(10));
  });
}

/** The rate at which the number of cases in a small outbreak grows, and the mix of infected states in it. */
export function outbreak(generation: NextGeneration): { growth: number; mix: number[] } {
  const { field, setting, diseaseFree, F, V, period, basis, population } = generation;
  const { value, vector } = dominantMode(new Matrix(difference(F, V)));
  const delayed = field.delayed?.jacobian(setting, diseaseFree, field.infected);
  const exponent = period
    ? Math.max(...field.structure.cycles.map(({ places }) => floquetExponent(period.grids, period.length, places, 1)))
    : delayed
      ? dominantMode(new Matrix(delayed)).value
      : value;
  const size = norm1(vector);
  return {
    growth: exponent + (basis === "share" ? population.growth : 0),
    mix: vector.map((share) => Math.abs(share) / size),
  };
}

/** R0 and the fastest growth of a small outbreak, with a parameter at a value; by stratum, that is its mean, and it keeps its pattern. */
export function outbreakWith(setting: ParameterSetting, name: string, value: number): { r0: number; growth: number } {
  const present = setting.level(name);
  const blocks = generationsOf(present ? setting.scaled(name, value / present) : setting.with([[name, value]]));
  return {
    r0: highest(blocks).r0,
    growth: blocks.reduce((most, block) => Math.max(most, outbreak(block).growth), -Infinity),
  };
}
