import { compilePoint, type PointFunction } from "../../expression/compile.js";
import { finiteGradient, gradient } from "../../expression/differentiate.js";
import { type Expression, isConstant, namesIn } from "../../expression/tree.js";
import type { Trajectory } from "../../integrate/trajectory.js";

/** The place of each name in a problem: the states, then the controls with the free ones first; and the parameters. */
export interface Places {
  variables: Map<string, number>;
  parameters: Map<string, number>;
  states: number;
  free: number;
}

/**
 * A function of states and controls at one time. It is compiled over just the names that it uses, so the limits of
 * many members share their code and cost nothing for the states of the others.
 */
export class PointTerm {
  /** The places of the variables that it uses, in order. The first `movable` are states or free controls. */
  readonly variables: Int32Array;
  readonly movable: number;
  readonly usesControls: boolean;
  readonly usesFreeControls: boolean;
  /** The values of those variables, and the time, as `sample` last found them. */
  readonly point: Float64Array;
  private time = 0.5;
  private readonly names: string[];
  private readonly parameterNames: string[];
  private readonly parameters: Float64Array;
  private loaded?: Float64Array;
  private readonly out = new Float64Array(1);
  private readonly compiled: PointFunction;
  private first?: PointFunction;
  private second?: { evaluate: PointFunction; pairs: [number, number][]; values: Float64Array };

  constructor(
    readonly expression: Expression,
    private readonly places: Places,
  ) {
    const used = [...namesIn(expression)];
    const placeOf = (name: string): number => places.variables.get(name) as number;
    this.names = used.filter((name) => places.variables.has(name)).sort((a, b) => placeOf(a) - placeOf(b));
    this.parameterNames = used.filter((name) => places.parameters.has(name) && !places.variables.has(name));
    this.variables = Int32Array.from(this.names, placeOf);
    this.movable = this.variables.filter((place) => place < places.states + places.free).length;
    this.usesControls = this.variables.some((place) => place >= places.states);
    this.usesFreeControls = this.variables[this.movable - 1] >= places.states;
    this.point = new Float64Array(this.names.length);
    this.parameters = new Float64Array(this.parameterNames.length);
    this.compiled = this.compile([expression]);
  }

  /** Moves to the end of `step` steps, seen from interval k. */
  sample(trajectory: Trajectory, k: number, step: number): this {
    const { variables, point } = this;
    const { stateCount, controlCount, firstStep, levels, states, nodes, parameters } = trajectory;
    const share = (step - firstStep[k]) / (firstStep[k + 1] - firstStep[k]);
    for (let i = 0; i < variables.length; i++) {
      const at = 2 * controlCount * k + variables[i] - stateCount;
      point[i] =
        variables[i] < stateCount
          ? states[stateCount * step + variables[i]]
          : levels[at] + share * (levels[at + controlCount] - levels[at]);
    }
    this.time = share === 1 ? nodes[k + 1] : nodes[k] + share * (nodes[k + 1] - nodes[k]);
    if (parameters !== this.loaded) {
      for (const [i, name] of this.parameterNames.entries())
        this.parameters[i] = parameters[this.places.parameters.get(name) as number];
      this.loaded = parameters;
    }
    return this;
  }

  /** Its value at the end of a trajectory. */
  finalValue(trajectory: Trajectory): number {
    return this.sample(trajectory, trajectory.intervals - 1, trajectory.stepCount).value();
  }

  /** Its value at the sampled time, with all the problem's variables as in `point`. */
  valueAt(point: Float64Array): number {
    for (let i = 0; i < this.variables.length; i++) this.point[i] = point[this.variables[i]];
    return this.value();
  }

  value(): number {
    this.compiled(this.time, this.point, this.parameters, this.out);
    return this.out[0];
  }

  /** Writes the derivative by each movable variable. */
  partials(out: Float64Array): void {
    this.first ??= this.compile(this.derivatives());
    this.first(this.time, this.point, this.parameters, out);
  }

  /** The second derivatives that are not zero, each with the places of its two variables. */
  curvature(): { pairs: [number, number][]; values: Float64Array } {
    if (!this.second) {
      const { names, variables } = this;
      const entries = this.derivatives()
        .flatMap((slope, i) => gradient(slope, names.slice(0, i + 1), "flat").map((value, j) => ({ i, j, value })))
        .filter(({ value }) => !isConstant(value, 0));
      this.second = {
        evaluate: this.compile(entries.map(({ value }) => value)),
        pairs: entries.map(({ i, j }) => [variables[i], variables[j]]),
        values: new Float64Array(entries.length),
      };
    }
    this.second.evaluate(this.time, this.point, this.parameters, this.second.values);
    return this.second;
  }

  private derivatives(): Expression[] {
    const states = this.variables.filter((place) => place < this.places.states).length;
    return finiteGradient(this.expression, this.names.slice(0, states), this.names.slice(states, this.movable));
  }

  private compile(expressions: Expression[]): PointFunction {
    return compilePoint(expressions, this.names, this.parameterNames);
  }
}
