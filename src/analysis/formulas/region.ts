// Positivity and the invariant region. No state can become negative if each has a rate of at least 0 where it is empty.
// If a population's total obeys N' ≤ Λ - μ N, then N stays at or below Λ/μ once it is there. Signs are read off the
// formulas: states and parameters are not negative, and shares are at most 1.

import { gradient } from "../../expression/differentiate.js";
import { print } from "../../expression/print.js";
import {
  apply,
  divide,
  type Expression,
  folder,
  isConstant,
  multiply,
  namesIn,
  negate,
  subtract,
  sum,
  variable,
} from "../../expression/tree.js";
import { forReading } from "../algebra/names.js";
import { MAX_SYMBOLS, sizeOf } from "../algebra/symbols.js";
import { independentGroups, without } from "../dynamics/structure.js";
import { norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";
import { originsOf } from "../r0/disease-free.js";
import type { NextGeneration } from "../r0/next-generation.js";
import { symbolsAt } from "./notation.js";
import { agrees, valuesWith } from "./trials.js";

/** The total N of some states has N' = `rate`. Without a `bound`, that is at most 0, and N never exceeds its first value. */
export interface InvariantRegion<T = Expression> {
  states: string[];
  /** What the model calls it, if anything. */
  total?: string;
  rate: T;
  /** N' ≤ inflow - outflow N, so N ≤ limit. */
  bound?: { inflow: T; outflow: T; limit: T };
}

export interface RegionFormulas<T = Expression> {
  /** Each state's rate where it is empty; absent unless none can be negative. */
  positivity?: Record<string, T>;
  regions: InvariantRegion<T>[];
}

export function regionFormulas({ field, setting }: NextGeneration): RegionFormulas {
  const { names, active } = field;
  const formulas = field.formulas.map((formula) => forReading(setting.system, formula));
  const size = norm1(field.initial(setting)) || 1;
  const somewhere = new Map(names.map((name, i) => [name, (size * pseudoRandom(i, 0)) / (10 * names.length)]));
  for (const name of ["pi", "π"]) if (!setting.system.scope.declarations.has(name)) somewhere.set(name, Math.PI);
  const value = valuesWith(setting, [], somewhere);
  const symbols = symbolsAt(field, setting, value);
  const hasState = (formula: Expression): boolean => names.some((name) => namesIn(formula).has(name));
  const isNonNegative = folder<boolean>((node, args) => {
    if (!("args" in node)) return value(node) >= 0;
    if (node.op === "-") return isConstant(node.args[0], 1) && !hasState(node) && value(node) >= 0;
    if (node.op === "max") return args.some(Boolean);
    if (node.op === "^") return args[0];
    return (
      ["exp", "sqrt", "abs"].includes(node.op) ||
      (["+", "*", "/", "min", "tanh"].includes(node.op) && args.every(Boolean))
    );
  });
  const tidied = (formula: Expression): Expression => {
    const tidy = symbols.within(() => symbols.tidied(formula)) ?? formula;
    return agrees(value(tidy), value(formula), norm1(formulas.map(value))) ? tidy : formula;
  };
  const atLeastZero = (formula: Expression): Expression | undefined =>
    sizeOf(formula) > MAX_SYMBOLS ? undefined : [formula, tidied(formula)].find(isNonNegative);

  const whenEmpty = active.map((i) => atLeastZero(without([names[i]])(formulas[i])));
  if (!whenEmpty.every((rate) => rate !== undefined)) return { regions: [] };

  const regionOf = (group: number[]): InvariantRegion[] => {
    const states = group.map((i) => names[i]);
    const whole = sum(states.map(variable));
    const { scope, strata } = setting.system;
    const definitions = strata.dimensions.length > 0 ? [] : scope.declared("definition");
    const total = definitions.find((each) => agrees(value(scope.meaning(each)), value(whole)))?.name;
    const rate = tidied(sum(group.map((i) => formulas[i])));
    if (sizeOf(rate) > MAX_SYMBOLS / 2) return [];
    if (atLeastZero(negate(rate))) return [{ states, total, rate }];
    const inflow = tidied(without(names)(rate));
    const losses = gradient(negate(rate), states).map(tidied);
    if (hasState(inflow) || !isNonNegative(inflow)) return [];
    const steady = losses.filter((loss) => !hasState(loss) && value(loss) > 0);
    // The outflow is a rate of loss that is plainly the least, as μ is beside μ + d, or else the minimum of them all.
    const plain = steady.find((loss) => atLeastZero(subtract(subtract(inflow, multiply(loss, whole)), rate)));
    // The inflow was taken with no state at all, so it is no bound where other states feed the group.
    const isFed = [...namesIn(rate)].some((name) => names.includes(name) && !states.includes(name));
    if (!plain && (isFed || steady.length < losses.length)) return [];
    const distinct = [...new Map(steady.map((loss) => [print(loss), loss])).values()];
    const least = distinct.filter(
      (loss) => !distinct.some((other) => other !== loss && atLeastZero(subtract(loss, other))),
    );
    const outflow = plain ?? least.reduce((a, b) => apply("min", a, b));
    return [{ states, total, rate, bound: { inflow, outflow, limit: tidied(divide(inflow, outflow)) } }];
  };
  // Hosts and vectors are apart if no flow joins them. Nobody moves into a pathogen in the water.
  const { flows } = setting.system.model;
  const joined = names.map((name) => sum(flows.flatMap(({ from, to }) => (from === name && to ? variable(to) : []))));
  const origins = originsOf(field, setting.scenario);
  const people = active.filter((i) => !field.infected.includes(i) || origins[field.infected.indexOf(i)] !== undefined);
  const choices = [
    ...(flows.length > 0 ? [independentGroups(names, joined, (i) => !active.includes(i))] : []),
    [active],
    [people],
  ];
  return {
    positivity: Object.fromEntries(active.map((i, k) => [names[i], whenEmpty[k]])),
    regions: choices.map((groups) => groups.flatMap(regionOf)).find(({ length }) => length > 0) ?? [],
  };
}
