import { gradient } from "../../expression/differentiate.js";
import {
  divide,
  type Expression,
  evaluate,
  multiply,
  namesIn,
  subtract,
  sum,
  TIME,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { InputError } from "../../input/error.js";
import { plainKey } from "../../model/scope/names.js";
import { type Scenario, withValues } from "../../scenario/scenario.js";
import type { System } from "../../scenario/system.js";
import type { MatrixRows } from "../numerics/matrices.js";
import { difference } from "../numerics/matrices.js";
import { CompiledFormulas } from "./compiled.js";
import { parametersBehind, plainName, plainNamesAmong } from "./copies.js";
import { type DelayedField, StandingDelays } from "./delays.js";
import { withRestoredStates } from "./reduced.js";
import { frequenciesIn, withoutTrends } from "./seasons.js";
import type { ParameterSetting } from "./setting.js";
import { type Cycle, cyclesOf, independentGroups, patternOf, without } from "./structure.js";

/** The most states that may depend on each other: the matrices are dense. */
const MAX_COUPLED = 1_200;

/** What is the same for blocks whose formulas differ only in their names. */
export interface FieldStructure {
  /** The rates, then the new infections. */
  compiled: CompiledFormulas;
  cycles: Cycle[];
  /** Whether the population is governed by linear equations while nobody is infected. */
  linearWhenFree: boolean;
  /** The places in `parameters` of those that govern it then. */
  demographic: number[];
  /** The angular frequency of each season, if there are any; and whether they move the uninfected too. */
  frequencies?: CompiledFormulas;
  seasonalWhenFree: boolean;
}

const blocks = new WeakMap<System, VectorField[]>();

/**
 * The right-hand side of a model, or of a block of its states that depends on no others. Controls and time series are
 * plain parameters. Seasons run on, and any other use of the time is stopped at the start. A campaign is a parameter
 * that is 0 between rounds.
 */
export class VectorField {
  /** Indices of states. A counter is one that no rate depends on, such as a running total of deaths. */
  readonly all: number[];
  readonly uninfected: number[];
  /** All but the counters. */
  readonly active: number[];
  /** The names of the states that are not restored. */
  readonly stated: string[];
  readonly parameters: string[];
  readonly structure: FieldStructure;
  /** Present if its rates have delays, which `formulas` leave out. */
  delayed?: DelayedField;
  private shares?: VectorField;

  /** One field for a model without strata, and otherwise one for each block that has infected states. */
  static of(system: System): VectorField[] {
    const fields = blocks.get(system) ?? fieldsOf(system);
    blocks.set(system, fields);
    return fields;
  }

  constructor(
    readonly names: string[],
    readonly formulas: Expression[],
    readonly infected: number[],
    readonly counters: number[],
    /** The new infections into each infected state. */
    readonly infections: Expression[],
    /** The last states, which a reduced system has only as formulas of the others. */
    readonly restored: Map<string, Expression>,
    private readonly structures: Map<string, FieldStructure>,
  ) {
    const others = new Set([...infected, ...counters]);
    this.all = [...names.keys()];
    this.uninfected = this.all.filter((i) => !others.has(i));
    this.active = [...infected, ...this.uninfected].sort((a, b) => a - b);
    this.stated = names.filter((name) => !restored.has(name));
    const { key, parameters } = patternOf([...formulas, ...infections], names);
    this.parameters = parameters;
    this.structure = structures.get(`${infected} ${key}`) ?? structureOf(this);
    structures.set(`${infected} ${key}`, this.structure);
  }

  /** Each rate when nobody is infected. */
  get whenFree(): Expression[] {
    return this.formulas.map(without(this.infected.map((i) => this.names[i])));
  }

  /** The same population with its size held fixed, so that its states move as their shares do. */
  inShares(): VectorField {
    if (!this.shares) {
      const { names, formulas, infected, uninfected, counters } = this;
      const people = [...uninfected, ...infected];
      const growth = divide(sum(people.map((i) => formulas[i])), sum(people.map((i) => variable(names[i]))));
      const rates = formulas.map((rate, i) => subtract(rate, multiply(growth, variable(names[i]))));
      this.shares = new VectorField(names, rates, infected, counters, this.infections, this.restored, this.structures);
    }
    return this.shares;
  }

  initial(setting: ParameterSetting): number[] {
    return this.completed(setting, [...setting.numbers(this.stated)]);
  }

  /** The whole state, from the values of those that are stated. */
  completed(setting: ParameterSetting, values: number[]): number[] {
    const lookUp = (name: string): number => values[this.stated.indexOf(name)] ?? setting.parameter(name);
    return [...values, ...[...this.restored.values()].map((formula) => evaluate(formula, lookUp))];
  }

  rates(setting: ParameterSetting, state: readonly number[], time = setting.scenario.start): number[] {
    return this.structure.compiled.values(time, state, setting.numbers(this.parameters)).slice(0, this.names.length);
  }

  /** The derivatives of the rates, and under them those of the new infections, by the states in `columns`. */
  derivatives(
    setting: ParameterSetting,
    state: readonly number[],
    columns = this.all,
    time = setting.scenario.start,
  ): number[][] {
    return this.structure.compiled.derivatives(time, state, setting.numbers(this.parameters), columns);
  }

  /** The rates and their derivatives in a step of a period; for a round, what it moves and the derivatives of that. */
  during(setting: ParameterSetting, { time, rounds }: { time: number; rounds?: string[] }) {
    const { compiled } = this.structure;
    const between = setting.numbers(this.parameters);
    const inRound = rounds && between.map((value, k) => (rounds.includes(this.parameters[k]) ? 1 : value));
    const part = (of: (parameters: Float64Array) => MatrixRows): MatrixRows =>
      inRound ? difference(of(inRound), of(between)) : of(between);
    return {
      rates: (state: readonly number[]): number[] =>
        part((parameters) => [compiled.values(time, state, parameters)])[0],
      derivatives: (state: readonly number[], columns = this.all): MatrixRows =>
        part((parameters) => compiled.derivatives(time, state, parameters, columns)),
    };
  }

  /** The Jacobian among some of the states. */
  jacobian(setting: ParameterSetting, state: readonly number[], among: number[], time?: number): number[][] {
    const rows = this.derivatives(setting, state, among, time);
    return among.map((i) => rows[i]);
  }
}

function structureOf(field: VectorField): FieldStructure {
  const { names, formulas, infected, uninfected, infections, parameters, whenFree } = field;
  const free = uninfected.map((i) => whenFree[i]);
  const varying = namesIn(...free.flatMap((rate) => gradient(rate, names).filter(({ op }) => op !== "number")));
  const governing = namesIn(...free);
  const frequencies = frequenciesIn([...field.active.map((i) => formulas[i]), ...infections]);
  return {
    compiled: new CompiledFormulas([...formulas, ...infections], names, parameters),
    cycles: cyclesOf(
      infected.map((i) => names[i]),
      infected.map((i) => formulas[i]),
      infections,
    ),
    linearWhenFree: !names.some((name) => varying.has(name)),
    demographic: [...parameters.keys()].filter((i) => governing.has(parameters[i])),
    frequencies: frequencies.length > 0 ? new CompiledFormulas(frequencies, [], parameters) : undefined,
    seasonalWhenFree: governing.has(TIME.name),
  };
}

function fieldsOf(system: System): VectorField[] {
  const { model, source } = system;
  checkInfections(system);
  const written = model.states.map(({ rate }) => rate);
  const stopped = plainNamesAmong(written).has(TIME.name)
    ? withoutTrends(new Set(model.states.map(({ name }) => name)))
    : (rate: Expression) => rate;
  const delays = new StandingDelays(system, stopped);
  const given = new Map(model.states.flatMap(({ name, rate, hidden }) => (hidden ? [] : [[name, rate]])));
  const infectionsOf = (name: string): Expression =>
    delays.infections(given.get(name) ?? ZERO, model.newInfections.get(name) ?? ZERO);
  const equations = withRestoredStates(
    {
      rates: new Map([...given].map(([name, rate]) => [name, delays.removed(rate)])),
      infections: new Map(model.infected.map((name) => [name, infectionsOf(name)])),
      restored: new Map(),
    },
    system.scope,
  );
  const [names, rates] = [[...equations.rates.keys()], [...equations.rates.values()]];
  const infected = new Map([...equations.infections.keys()].map((name, k) => [name, k]));
  const used = plainNamesAmong([...rates, ...equations.restored.values()]);
  const isCounter = (i: number): boolean => !infected.has(names[i]) && !used.has(names[i]);
  const groups = system.strata.dimensions.length > 0 ? independentGroups(names, rates, isCounter) : [[...names.keys()]];
  const structures = new Map<string, FieldStructure>();
  return groups.flatMap((group) => {
    const own = group.map((i) => names[i]);
    const carriers = [...own.keys()]
      .filter((k) => infected.has(own[k]))
      .sort((a, b) => (infected.get(own[a]) ?? 0) - (infected.get(own[b]) ?? 0));
    if (carriers.length === 0) return [];
    if (group.length > MAX_COUPLED) {
      const problem = `R0 is not computed for ${group.length} states that all depend on each other; the limit is ${MAX_COUPLED}.`;
      throw source.error(["strata"], `${problem} Leave out the mixing between regions, or use fewer members.`);
    }
    const field = new VectorField(
      own,
      group.map((i) => rates[i]),
      carriers,
      [...own.keys()].filter((k) => isCounter(group[k])),
      carriers.map((k) => equations.infections.get(own[k]) ?? ZERO),
      new Map([...equations.restored].filter(([name]) => own.includes(name))),
      structures,
    );
    field.delayed = delays.within(own);
    if (field.delayed && field.restored.size > 0)
      throw source.error(
        field.delayed.lines[0].path,
        `R0 is not computed with a delay while "${[...field.restored.keys()][0]}" is a formula of the other states. Give it an equation of its own.`,
      );
    return field;
  });
}

function checkInfections(system: System): void {
  const { model, source } = system;
  if (model.infected.length === 0) {
    throw source.error(
      ["model"],
      'R0 needs to know which states carry infection. Add them to the model, as in "infected: [E, I]".',
    );
  }
  if (model.infected.some((name) => model.newInfections.has(name))) return;
  const [stray] = model.newInfections.keys();
  const advice =
    model.flows.length > 0
      ? 'Mark their flows with "infection: true".'
      : 'Add them, as in "newInfections: { E: beta*S*I }".';
  const cause = stray
    ? `new infections enter "${plainName(system, stray)}", which is not listed under "infected". Add it there.`
    : `R0 needs to know which terms are new infections. ${advice}`;
  throw source.error(["model", "infected"], cause);
}

/** A scenario in the long run: each fixed control at the level at which its schedule ends. */
export function inTheLongRun(scenario: Scenario): Scenario {
  const levels = scenario.controls.flatMap(({ name, schedule }) =>
    schedule ? [[name, schedule.value[schedule.value.length - 1]] as const] : [],
  );
  return levels.length > 0 ? withValues(scenario, levels) : scenario;
}

/** The levels of `inTheLongRun` are numbers, which no longer follow a parameter that they were written with. */
export function refuseHeld(given: Scenario, key: string): void {
  const { scope, fixedSchedules } = given.system;
  const name = plainKey(scope.canonical(key));
  for (const [control, { value }] of fixedSchedules) {
    const held = plainName(given.system, control);
    const inputs = parametersBehind(given.system, [value[value.length - 1].expression]);
    if (held !== name && [...inputs].some((input) => plainName(given.system, input) === name))
      throw new InputError(
        `"${key}" sets the level of the fixed control "${held}", which is held while others vary. Vary "${held}" itself, or use --set.`,
      );
  }
}
