import { Matrix } from "ml-matrix";
import { apply, type Expression, fold, substituter, variable } from "../expression/tree.js";
import { InputError } from "../input/error.js";
import type { Scenario } from "../scenario/scenario.js";
import { HIDDEN } from "../scenario/system.js";
import { checkUnlisted } from "./conditions.js";
import { dominantMode } from "./eigen.js";
import { Field, type Shape, totalOf } from "./field.js";
import { generationFactor, generationOf, matricesOf, type NextGeneration } from "./generation.js";
import { Kernel } from "./kernel.js";
import { difference } from "./rows.js";
import { seasonIn } from "./season-grid.js";
import { floquetExponent } from "./seasons.js";
import { type Changes, Setting } from "./setting.js";

export const generationsOf = (setting: Setting): NextGeneration[] =>
  Field.of(setting.system).map((field) => generationOf(field, setting));

export const highest = <T extends { r0: number }>(list: T[]): T =>
  list.reduce((best, each) => (each.r0 > best.r0 ? each : best));

/** That of the block with the highest R0, which is the model's. */
export const nextGeneration = (scenario: Scenario): NextGeneration => highest(generationsOf(new Setting(scenario)));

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
export const r0With = (scenario: Scenario, changes: Changes): number =>
  attempt(() => highest(generationsOf(new Setting(scenario).with(changes))).r0, Number.NaN);

/** About how many seconds one R0 takes. It is reckoned from sizes, so that no result depends on the machine. */
export function effortOf(fields: Field[], setting: Setting): number {
  const microseconds = fields.map((field) => {
    const [n, infected] = [field.names.length, field.infected.length];
    const steps = 3 * (seasonIn(field, setting)?.steps ?? 0);
    return 40 + 0.4 * n ** 2 + 0.001 * n ** 3 + steps * (10 + 0.1 * n ** 2 + 0.15 * infected ** 3);
  });
  return totalOf(microseconds) / 1e6;
}

/** How many evaluations of R0, up to `wanted`, fit in some seconds; none if the model has no R0. */
export function affordable(scenario: Scenario, wanted: number, seconds = 0.5): number {
  const effort = attempt(() => effortOf(Field.of(scenario.system), new Setting(scenario)), Infinity);
  return Math.min(wanted, Math.floor(seconds / effort));
}

/** d ln R0 / d ln parameter for each of some R0, by differences of fourth order. NaN if the slightest change leaves none. */
export function elasticities(measure: (setting: Setting) => number[], setting: Setting, name: string): number[] {
  const step = 1e-3;
  const at = (steps: number): number[] => attempt(() => measure(setting.scaled(name, Math.exp(steps * step))), []);
  const [up, down] = [at(1), at(-1)];
  if (up.every((r0, i) => r0 === down[i])) return up.map(() => 0);
  const [farUp, farDown] = [at(2), at(-2)];
  return up.map((r0, i) => {
    const slope = (8 * Math.log(r0 / down[i]) - Math.log(farUp[i] / farDown[i])) / (12 * step);
    // Less than this is the rounding of the disease-free state.
    return Math.abs(slope) < 1e-8 ? 0 : Number(slope.toFixed(10));
  });
}

/** The rate at which the number of cases in a small outbreak grows, and the mix of infected states in it. */
export function outbreak({ field, F, V, seasons, basis, population }: NextGeneration): {
  growth: number;
  mix: number[];
} {
  const { value, vector } = dominantMode(new Matrix(difference(F, V)));
  const exponent = seasons
    ? Math.max(...field.shape.cycles.map(({ places }) => floquetExponent(seasons.courses, seasons.period, places, 1)))
    : value;
  const size = totalOf(vector);
  return {
    growth: exponent + (basis === "share" ? population.growth : 0),
    mix: vector.map((share) => Math.abs(share) / size),
  };
}

/** R0 and the fastest growth of a small outbreak, with a parameter at a value; by stratum, that is its mean, and it keeps its pattern. */
export function outbreakWith(setting: Setting, name: string, value: number): { r0: number; growth: number } {
  const present = setting.level(name);
  const blocks = generationsOf(present ? setting.scaled(name, value / present) : setting.with([[name, value]]));
  return {
    r0: highest(blocks).r0,
    growth: blocks.reduce((most, block) => Math.max(most, outbreak(block).growth), -Infinity),
  };
}

const effectiveKernels = new WeakMap<Shape, Kernel>();

/** A field whose denominators read the infected from extra states, which follow its own. */
function withPresentDenominators({ shape, names, formulas, infections, infected, parameters }: Field): Kernel {
  const known = effectiveKernels.get(shape);
  if (known) return known;
  const extra = new Map(infected.map((i) => [names[i], variable(`@now ${names[i]}`)]));
  const present = substituter(({ name }) => extra.get(name));
  const changed = fold<Expression>([...formulas, ...infections], (node, args) => {
    if (!("args" in node)) return node;
    return node.op === "/" ? apply("/", args[0], present(node.args[1])) : apply(node.op, ...args);
  });
  const kernel = new Kernel(changed, [...names, ...[...extra.values()].map(({ name }) => name)], parameters);
  effectiveKernels.set(shape, kernel);
  return kernel;
}

/**
 * The effective reproduction number at a point of `system.variables`: the next generation of one more case among the
 * susceptibles of that moment. Denominators such as N keep their present value, which gives R0 S / N where that applies.
 */
export function effectiveReproduction(scenario: Scenario): (time: number, point: ArrayLike<number>) => number {
  const setting = new Setting(scenario);
  const places = new Map(scenario.system.variables.map((name, i) => [name, i]));
  const checked = new Set<Shape>();
  const blocks = Field.of(scenario.system).map((field) => {
    const { names, infected, parameters, shape } = field;
    if (!checked.has(shape)) {
      const free = field.initial(setting).map((value, i) => (infected.includes(i) ? 0 : value));
      checkUnlisted(field, setting, field.slopes(setting, free));
      checked.add(shape);
    }
    const [states, varying] = [names, parameters].map((list) => list.map((name) => places.get(name) ?? -1));
    const fixed = setting.numbers(parameters);
    return (time: number, point: ArrayLike<number>): number => {
      const state = [...states, ...infected.map((i) => states[i])].map((place) => point[place]);
      for (const i of infected) state[i] = 0;
      const numbers = fixed.map((value, k) => (parameters[k] === HIDDEN.start ? time : (point[varying[k]] ?? value)));
      const slopes = withPresentDenominators(field).slopes(time, state, numbers, infected);
      const { F, V } = matricesOf(slopes, field, [...infected.keys()]);
      return Math.max(...shape.cycles.map(({ places }) => generationFactor(F, V, places).r0));
    };
  });
  return (time, point) => blocks.reduce((most, block) => Math.max(most, block(time, point)), 0);
}
