import { gradient } from "../expression/differentiate.js";
import {
  divide,
  type Expression,
  multiply,
  namesIn,
  substituter,
  subtract,
  sum,
  TIME,
  variable,
  ZERO,
} from "../expression/tree.js";
import { InputError } from "../input/error.js";
import { plainKey } from "../model/names.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";
import { namesAmong, parametersBehind, plainName } from "./copies.js";
import { Kernel } from "./kernel.js";
import { frequenciesIn, withoutTrends } from "./seasons.js";
import type { Setting } from "./setting.js";
import { type Cycle, cyclesOf, independentGroups, patternOf } from "./structure.js";

/** The most states that may depend on each other: the matrices are dense. */
export const MAX_COUPLED = 1_200;

/** What is the same for blocks whose formulas differ only in their names. */
export interface Shape {
  /** The rates, then the new infections. */
  kernel: Kernel;
  cycles: Cycle[];
  /** Whether the population is governed by linear equations while nobody is infected. */
  linearWhenFree: boolean;
  /** The places in `parameters` of those that govern it then. */
  demographic: number[];
  /** The angular frequency of each season, if there are any; and whether they move the uninfected too. */
  frequencies?: Kernel;
  seasonalWhenFree: boolean;
}

const blocks = new WeakMap<System, Field[]>();

/**
 * The right-hand side of a model, or of a block of its states that depends on no others. Controls and time series are
 * plain parameters. Seasons run on, and any other use of the time is stopped at the start.
 */
export class Field {
  /** Indices of states. A counter is one that no rate depends on, such as a running total of deaths. */
  readonly all: number[];
  readonly uninfected: number[];
  readonly parameters: string[];
  readonly shape: Shape;
  private shares?: Field;

  /** One field for a model without strata, and otherwise one for each block that has infected states. */
  static of(system: System): Field[] {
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
    private readonly shapes: Map<string, Shape>,
  ) {
    const others = new Set([...infected, ...counters]);
    this.all = [...names.keys()];
    this.uninfected = this.all.filter((i) => !others.has(i));
    const { key, parameters } = patternOf([...formulas, ...infections], names);
    this.parameters = parameters;
    this.shape = shapes.get(`${infected} ${key}`) ?? shapeOf(this);
    shapes.set(`${infected} ${key}`, this.shape);
  }

  /** Each rate when nobody is infected. */
  get whenFree(): Expression[] {
    const infected = new Set(this.infected.map((i) => this.names[i]));
    return this.formulas.map(substituter(({ name }) => (infected.has(name) ? ZERO : undefined)));
  }

  /** The same population with its size held fixed, so that its states move as their shares do. */
  inShares(): Field {
    if (!this.shares) {
      const { names, formulas, infected, uninfected, counters } = this;
      const people = [...uninfected, ...infected];
      const growth = divide(sum(people.map((i) => formulas[i])), sum(people.map((i) => variable(names[i]))));
      const rates = formulas.map((rate, i) => subtract(rate, multiply(growth, variable(names[i]))));
      this.shares = new Field(names, rates, infected, counters, this.infections, this.shapes);
    }
    return this.shares;
  }

  initial(setting: Setting): number[] {
    const values = setting.numbers(this.names);
    return this.all.map((i) => values[i]);
  }

  rates(setting: Setting, state: readonly number[], time = setting.scenario.start): number[] {
    return this.shape.kernel.values(time, state, setting.numbers(this.parameters)).slice(0, this.names.length);
  }

  /** The derivatives of the rates, and under them those of the new infections, by the states in `columns`. */
  slopes(setting: Setting, state: readonly number[], columns = this.all, time = setting.scenario.start): number[][] {
    return this.shape.kernel.slopes(time, state, setting.numbers(this.parameters), columns);
  }

  /** The Jacobian among some of the states. */
  jacobian(setting: Setting, state: readonly number[], among: number[], time?: number): number[][] {
    const rows = this.slopes(setting, state, among, time);
    return among.map((i) => rows[i]);
  }
}

function shapeOf(field: Field): Shape {
  const { names, formulas, infected, uninfected, infections, parameters, whenFree } = field;
  const free = uninfected.map((i) => whenFree[i]);
  const varying = namesIn(...free.flatMap((rate) => gradient(rate, names).filter(({ op }) => op !== "number")));
  const governing = namesIn(...free);
  const frequencies = frequenciesIn([...[...infected, ...uninfected].map((i) => formulas[i]), ...infections]);
  return {
    kernel: new Kernel([...formulas, ...infections], names, parameters),
    cycles: cyclesOf(
      infected.map((i) => names[i]),
      infected.map((i) => formulas[i]),
      infections,
    ),
    linearWhenFree: !names.some((name) => varying.has(name)),
    demographic: [...parameters.keys()].filter((i) => governing.has(parameters[i])),
    frequencies: frequencies.length > 0 ? new Kernel(frequencies, [], parameters) : undefined,
    seasonalWhenFree: governing.has(TIME.name),
  };
}

function fieldsOf(system: System): Field[] {
  const { model, source } = system;
  checkInfections(system);
  const names = model.states.map(({ name }) => name);
  const infected = new Map(model.infected.map((name, k) => [name, k]));
  const written = model.states.map(({ rate }) => rate);
  const used = namesAmong(written);
  const stopped = used.has(TIME.name) ? withoutTrends(new Set(names)) : (rate: Expression) => rate;
  const rates = written.map(stopped);
  const isCounter = (i: number): boolean => !infected.has(names[i]) && !used.has(names[i]);
  const groups = system.strata.dimensions.length > 0 ? independentGroups(names, rates, isCounter) : [[...names.keys()]];
  const shapes = new Map<string, Shape>();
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
    return new Field(
      own,
      group.map((i) => rates[i]),
      carriers,
      [...own.keys()].filter((k) => isCounter(group[k])),
      carriers.map((k) => stopped(model.newInfections.get(own[k]) ?? ZERO)),
      shapes,
    );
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
  const { scope, fixedForms } = given.system;
  const name = plainKey(scope.canonical(key));
  for (const [control, { value }] of fixedForms) {
    const held = plainName(given.system, control);
    const inputs = parametersBehind(given.system, [value[value.length - 1].expression]);
    if (held !== name && [...inputs].some((input) => plainName(given.system, input) === name))
      throw new InputError(
        `"${key}" sets the level of the fixed control "${held}", which is held while others vary. Vary "${held}" itself, or use --set.`,
      );
  }
}

export const totalOf = (values: readonly number[]): number =>
  values.reduce((total, value) => total + Math.abs(value), 0);
