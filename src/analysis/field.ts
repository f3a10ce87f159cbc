import { Matrix } from "ml-matrix";
import { compilePoint, type PointFunction } from "../expression/compile.js";
import { differentiate, gradient } from "../expression/differentiate.js";
import { type Expression, isConstant, namesIn, substitute, TIME, ZERO } from "../expression/tree.js";
import { Memo } from "../input/memo.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";

/** A matrix of expressions, compiled without its zeros. */
export class MatrixFunction {
  private readonly places: [number, number][];
  private readonly evaluate: PointFunction;
  private readonly out: Float64Array;

  constructor(
    private readonly entries: Expression[][],
    variables: string[],
    parameters: string[],
  ) {
    this.places = entries.flatMap((row, i) =>
      row.flatMap((entry, j): [number, number][] => (isConstant(entry, 0) ? [] : [[i, j]])),
    );
    this.evaluate = compilePoint(
      this.places.map(([i, j]) => entries[i][j]),
      variables,
      parameters,
    );
    this.out = new Float64Array(this.places.length);
  }

  at({ start, parameters }: Pick<Scenario, "start" | "parameters">, point: readonly number[]): Matrix {
    this.evaluate(start, point, parameters, this.out);
    const matrix = new Matrix(this.entries.length, this.entries[0]?.length ?? 0);
    for (const [k, [i, j]] of this.places.entries()) matrix.set(i, j, this.out[k]);
    return matrix;
  }
}

const fields = new WeakMap<System, Field>();

/** A model's right-hand side with its controls as plain parameters and the clock stopped at the start. */
export class Field {
  readonly names: string[];
  /** Indices of states. A counter is one that no rate depends on, such as a running total of deaths. */
  readonly infected: number[];
  readonly uninfected: number[];
  readonly counters: number[];
  readonly dependsOnTime: boolean;
  /** Whether the population is governed by linear equations while nobody is infected. */
  readonly linearWhenFree: boolean;
  /** The places in `parameters` of those that govern it then. */
  readonly demographic: number[];
  readonly diseaseFreeStates = new Memo<number[] | undefined>(64);
  readonly jacobian: MatrixFunction;
  /** The derivative of new infections into each infected state, by every state. */
  readonly infection: MatrixFunction;
  private readonly column: MatrixFunction;

  static of({ system }: Scenario): Field {
    const field = fields.get(system) ?? new Field(system);
    fields.set(system, field);
    return field;
  }

  private constructor(private readonly system: System) {
    const { model, parameters, source } = system;
    if (model.infected.length === 0) {
      throw source.error(
        ["model"],
        'R0 needs to know which states carry infection. Add them to the model, as in "infected: [E, I]".',
      );
    }
    const stray = [...model.newInfections.keys()].find((name) => !model.infected.includes(name));
    if (model.newInfections.size === 0 || model.infected.every((name) => !model.newInfections.has(name))) {
      const advice =
        model.flows.length > 0
          ? 'Mark their flows with "infection: true".'
          : 'Add them, as in "newInfections: { E: beta*S*I }".';
      const cause = stray
        ? `new infections enter "${stray}", which is not listed under "infected". Add it there.`
        : `R0 needs to know which terms are new infections. ${advice}`;
      throw source.error(["model", "infected"], cause);
    }
    const names = model.states.map(({ name }) => name);
    const rates = model.states.map(({ rate }) => rate);
    const used = namesIn(...rates);
    const others = [...names.keys()].filter((i) => !model.infected.includes(names[i]));
    this.names = names;
    this.infected = model.infected.map((name) => names.indexOf(name));
    this.uninfected = others.filter((i) => used.has(names[i]));
    this.counters = others.filter((i) => !used.has(names[i]));
    this.dependsOnTime = used.has(TIME.name);
    const whenFree = others.map((i) =>
      substitute(rates[i], ({ name }) => (model.infected.includes(name) ? ZERO : undefined)),
    );
    const varying = namesIn(...whenFree.flatMap((rate) => gradient(rate, names)));
    this.linearWhenFree = !names.some((name) => varying.has(name));
    const governing = namesIn(...whenFree);
    this.demographic = [...parameters.keys()].filter((i) => governing.has(parameters[i]));
    this.column = new MatrixFunction([rates], names, parameters);
    this.jacobian = new MatrixFunction(
      rates.map((rate) => gradient(rate, names)),
      names,
      parameters,
    );
    this.infection = new MatrixFunction(
      model.infected.map((name) => gradient(model.newInfections.get(name) ?? ZERO, names)),
      names,
      parameters,
    );
  }

  /**
   * Whether people may move from one state to another: along a flow or, in equations, through a rate that is named
   * both in the gain of one and in the loss of the other. Shedding has a rate of its own.
   */
  mayMove(from: number, to: number): boolean {
    const { flows, states } = this.system.model;
    if (flows.some((flow) => flow.to === this.names[to]))
      return flows.some((flow) => flow.from === this.names[from] && flow.to === this.names[to]);
    const [gain, loss] = [to, from].map((i) => namesIn(differentiate(states[i].rate, this.names[from])));
    return gain.size === 0 || [...gain].some((name) => loss.has(name));
  }

  rates(scenario: Scenario, state: readonly number[]): number[] {
    return this.column.at(scenario, state).getRow(0);
  }
}

/** A scenario in the long run: each fixed control at the level at which its schedule ends. */
export function inTheLongRun(scenario: Scenario): Scenario {
  return withValues(
    scenario,
    scenario.controls.flatMap(({ name, schedule }) =>
      schedule ? [[name, schedule.value[schedule.value.length - 1]] as const] : [],
    ),
  );
}

export const totalOf = (values: readonly number[]): number =>
  values.reduce((total, value) => total + Math.abs(value), 0);
