// The endemic equilibrium as a paper derives it. One unknown is kept, an infectious state or the force of infection, and
// the equations give every state in terms of it. What is left is a polynomial in that unknown; if it is linear, the
// equilibrium has a closed form.

import { differentiate } from "../../expression/differentiate.js";
import {
  apply,
  type Expression,
  finder,
  folder,
  inOrder,
  multiply,
  namesIn,
  substitute,
  subtract,
  sum,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { Elimination } from "../algebra/elimination.js";
import { EFFORT, negated, product } from "../algebra/fractions.js";
import { freeSymbols } from "../algebra/names.js";
import { byPower } from "../algebra/polynomial.js";
import { MAX_SYMBOLS, type Symbols, shortest, sizeOf } from "../algebra/symbols.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { without } from "../dynamics/structure.js";
import { type EquilibriumSearch, endemicStates, equationsAt } from "../equilibria/equilibria.js";
import { norm1 } from "../numerics/matrices.js";
import { generationOf } from "../r0/next-generation.js";
import { attempt } from "../r0/reproduction.js";
import { weightOf } from "./linear.js";
import { type Groundwork, symbolsAt, writerInR0 } from "./notation.js";
import { agrees, valuesWith } from "./trials.js";

/** The endemic equilibria at which the same states are empty. Its formulas may use R0, or each strain's R_1, R_2. */
export interface EndemicSolution<T = Expression> {
  /** A state, or a new name for the force of infection, which `meaning` then gives. */
  unknown: string;
  meaning?: T;
  /** The unknown's closed form, or else the coefficients of the polynomial that it solves, from the highest power down. */
  value?: T;
  polynomial?: T[];
  /** The other states, in terms of the unknown. */
  states: Record<string, T>;
  /** With a closed form: every state in the parameters alone. */
  explicit?: Record<string, T>;
}

/** An equilibrium that is known as numbers. */
interface Sample {
  setting: ParameterSetting;
  state: number[];
}

/** The most kinds of equilibrium that are derived: two strains alone and together. */
const MAX_KINDS = 3;
/** A trial whose R0 is below this has its transmission raised, so that it has an endemic equilibrium. */
const CLEARLY_ENDEMIC = 1.5;

export function endemicFormulas(search: EquilibriumSearch, groundwork: Groundwork): EndemicSolution[] {
  const { equations, endemic, followed } = search;
  const [now, ...random] = groundwork.trials.points;
  // A function of a state, such as exp(-m I), leaves no polynomial.
  const hasState = finder((name) => now.field.names.includes(name));
  const isAlgebraic = (node: Expression): boolean =>
    !("args" in node) ||
    !hasState(node) ||
    (node.op === "^"
      ? node.args[1].op === "number" && Number.isInteger(node.args[1].value)
      : ["+", "-", "*", "/", "neg"].includes(node.op));
  if (!inOrder(now.field.formulas.map(without(groundwork.zero))).every(isAlgebraic)) return [];
  const present = endemic.map((state): Sample => ({ setting: now.setting, state }));
  const trials = random.flatMap(({ setting: drawn, r0 }): Sample[] => {
    const isLow = followed && r0 < CLEARLY_ENDEMIC;
    const setting = isLow ? drawn.scaled(followed.continuation.parameter, (CLEARLY_ENDEMIC / r0) ** 2) : drawn;
    const point = attempt(() => generationOf(now.field, setting), undefined);
    return point ? endemicStates(equationsAt(point), point).map((state) => ({ setting, state })) : [];
  });
  const kindOf = ({ state }: Sample): string => `${equations.field.infected.map((i) => state[i] > 0)}`;
  const isStable = ({ setting, state }: Sample): number => Number(equations.eigenvalues(setting, state)[0].real < 0);
  const kinds = new Set(
    (present.length > 0 ? present : trials).toSorted((a, b) => isStable(b) - isStable(a)).map(kindOf),
  );
  return [...kinds].slice(0, MAX_KINDS).flatMap((kind) => {
    const [own, drawn] = [present, trials].map((samples) => samples.filter((sample) => kindOf(sample) === kind));
    return (drawn.length > 1 && solutionFor(search, groundwork, [...drawn, ...own])) || [];
  });
}

/** The first closed form, or else the simplest polynomial. The first sample guides the algebra, and all of them check it. */
function solutionFor(
  { equations }: EquilibriumSearch,
  groundwork: Groundwork,
  samples: Sample[],
): EndemicSolution | undefined {
  const { field } = equations;
  const [{ setting, state }] = samples;
  const [{ F, diseaseFree }] = groundwork.trials.points;
  const states = field.active.map((i) => field.names[i]);
  const empty = field.infected.filter((i) => state[i] === 0).map((i) => field.names[i]);
  const plain = without([...groundwork.zero, ...empty]);

  // A denominator such as N is an unknown of its own, so that the equations are linear in each state.
  const totals = new Map<string, Expression>();
  const named = folder<Expression>((node, args) => {
    if (!("args" in node)) return node;
    const below = node.op === "/" ? states.filter((name) => namesIn(node.args[1]).has(name)) : [];
    if (below.length < 2) return apply(node.op, ...args);
    const value = valuesAt(samples[0])(node.args[1]);
    const same = [...totals].find(([, total]) => agrees(valuesAt(samples[0])(total), value));
    const name = same?.[0] ?? `@total${totals.size}`;
    totals.set(name, node.args[1]);
    return apply("/", args[0], variable(name));
  });
  const valuesAt = (sample: Sample, more: [string, Expression][] = []): ((formula: Expression) => number) => {
    const known = new Map(field.names.map((name, i) => [name, sample.state[i]]));
    for (const [name, formula] of [...totals, ...more])
      known.set(name, valuesWith(sample.setting, groundwork.thresholds, known)(formula));
    return valuesWith(sample.setting, groundwork.thresholds, known);
  };
  const rates = field.active.map((i) => named(plain(field.formulas[i])));
  const infections = named(plain(sum(field.infections)));
  const conserved = equations.conserved.map(({ weights }) => {
    const weighted = (formulas: Expression[]): Expression =>
      sum(formulas.map((formula, k) => multiply(weightOf(weights[k]), formula)));
    return subtract(
      plain(weighted(states.map(variable))),
      weighted(states.map((name) => groundwork.diseaseFree?.[name] ?? ZERO)),
    );
  });
  const system = [
    ...rates,
    ...conserved,
    ...empty.map(variable),
    ...[...totals].map(([name, total]) => subtract(variable(name), total)),
    // The population's own equation is simple, as infections cancel in it.
    ...(totals.size > 0 && conserved.length === 0 ? [sum(rates)] : []),
  ];

  const [susceptible] = field.uninfected.toSorted((a, b) => diseaseFree[b] - diseaseFree[a]);
  const force = susceptible === undefined ? ZERO : differentiate(infections, field.names[susceptible]);
  const isCompound = [...namesIn(force)].filter((name) => states.includes(name) || totals.has(name)).length > 1;
  const infectious = field.infected.filter((i, k) => state[i] > 0 && F.some((row) => row[k] > 0)).slice(0, 2);
  const unknowns: [string, Expression][] = infectious.map((i) => [field.names[i], variable(field.names[i])]);
  if (isCompound) unknowns.push([freeSymbols(setting.system)("lambda", "phi", "psi", "x"), force]);

  const found: EndemicSolution[] = [];
  for (const seals of [true, false]) {
    for (const [unknown, meaning] of unknowns) {
      const at = samples.map((sample) => valuesAt(sample, [[unknown, meaning]]));
      const symbols = symbolsAt(field, setting, at[0]);
      const all = [...system, subtract(variable(unknown), meaning)];
      const solution = eliminated(symbols, all, [...states, ...totals.keys()], unknown, seals, groundwork);
      if (!solution) continue;
      for (const name of totals.keys()) for (const part of [solution.states, solution.explicit]) delete part?.[name];
      delete solution.states[unknown];
      if (!states.includes(unknown))
        solution.meaning = substitute(symbols.within(() => symbols.tidied(meaning)) ?? meaning, ({ name }) =>
          totals.get(name),
        );
      if (!at.every((value) => holds(solution, value))) continue;
      if (solution.value) return solution;
      found.push(solution);
    }
  }
  const degree = ({ polynomial }: EndemicSolution): number => polynomial?.length ?? 0;
  return found.sort(
    (a, b) => degree(a) - degree(b) || norm1(partsOf(a).map(sizeOf)) - norm1(partsOf(b).map(sizeOf)),
  )[0];
}

const partsOf = ({ value, polynomial = [], states }: EndemicSolution): Expression[] => [
  ...(value ? [value] : polynomial),
  ...Object.values(states),
];

/** With `seals`, each sum of parameters is kept whole, as a paper's k₁ and k₂ are. */
function eliminated(
  symbols: Symbols,
  system: Expression[],
  names: string[],
  unknown: string,
  seals: boolean,
  { thresholds }: Groundwork,
): EndemicSolution | undefined {
  const [kept, ...atoms] = [unknown, ...names].map((name) => symbols.atomFor(variable(name)));
  const elimination = new Elimination(symbols, atoms);
  elimination.open.delete(kept);
  const coefficients = symbols.within(() => {
    const equations = symbols.read(system).map((each) => (seals ? symbols.sealed(each, [kept, ...atoms]) : each));
    const [least] = elimination
      .solve(equations)
      .map((polynomial) => byPower(polynomial, kept))
      .filter(({ length }) => length > 1)
      .sort((a, b) => a.length - b.length || norm1(a.map(({ size }) => size)) - norm1(b.map(({ size }) => size)));
    if (!least || elimination.open.size > 0) return undefined;
    const isTurned = symbols.relativeValue(least[least.length - 1]) < 0;
    return least.map((part) => (isTurned ? negated(symbols.factored(part)) : symbols.factored(part))).reverse();
  }, 3 * EFFORT);
  if (!coefficients) return undefined;

  const byName = (formulas: Expression[]): Record<string, Expression> =>
    Object.fromEntries(names.map((name, i) => [name, formulas[i]]));
  const write = writerInR0(symbols, thresholds);
  const solution = symbols.within((): EndemicSolution => {
    const inUnknown = elimination.values.map(write);
    if (coefficients.length > 2) return { unknown, polynomial: coefficients.map(write), states: byName(inUnknown) };
    const value = product(negated(coefficients[1]), coefficients[0], -1);
    const closed = elimination.values.map((each) => symbols.substitute(each, kept, value));
    return {
      unknown,
      value: write(value),
      states: byName(closed.map((each, i) => shortest([write(each), inUnknown[i]]) as Expression)),
      explicit: byName(closed.map((each) => symbols.rewritten(each))),
    };
  }, 3 * EFFORT);
  return solution && partsOf(solution).every((part) => sizeOf(part) <= MAX_SYMBOLS) ? solution : undefined;
}

function holds(solution: EndemicSolution, at: (formula: Expression) => number): boolean {
  const { unknown, meaning, value, polynomial = [], states, explicit = {} } = solution;
  const root = at(variable(unknown));
  const terms = polynomial.map((coefficient, i) => at(coefficient) * root ** (polynomial.length - 1 - i));
  const given = [...Object.entries(states), ...Object.entries(explicit)];
  for (const formula of [meaning, value]) if (formula) given.push([unknown, formula]);
  return (
    agrees(norm1(terms.filter((term) => term > 0)), norm1(terms.filter((term) => !(term > 0)))) &&
    given.every(([name, formula]) => agrees(at(formula), at(variable(name))))
  );
}
