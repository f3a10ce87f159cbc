import { compilePoint, type PointFunction } from "../../expression/compile.js";
import { directional } from "../../expression/differentiate.js";
import { type Expression, variable } from "../../expression/tree.js";

/** Some formulas and their derivatives by the states, compiled as each is first needed. */
export class CompiledFormulas {
  private compiledValues?: PointFunction;
  private compiledTangent?: PointFunction;
  private readonly out: Float64Array;
  /** The states, then a direction. */
  private readonly point: Float64Array;

  constructor(
    private readonly formulas: Expression[],
    private readonly states: string[],
    private readonly parameters: string[],
  ) {
    this.out = new Float64Array(formulas.length);
    this.point = new Float64Array(2 * states.length);
  }

  values(time: number, state: readonly number[], parameters: Float64Array): number[] {
    this.compiledValues ??= compilePoint(this.formulas, this.states, this.parameters);
    this.point.set(state);
    this.compiledValues(time, this.point, parameters, this.out);
    return this.formulas.map((_, i) => this.out[i]);
  }

  /** A row for each formula, and a column for each of some states. The code grows with the formulas, not the matrix. */
  derivatives(
    time: number,
    state: readonly number[],
    parameters: Float64Array,
    columns: readonly number[],
  ): number[][] {
    const { formulas, states, out } = this;
    if (!this.compiledTangent) {
      const direction = states.map((name) => variable(`@d${name}`));
      const changes = directional(formulas, new Map(states.map((name, i) => [name, direction[i]])));
      this.compiledTangent = compilePoint(changes, [...states, ...direction.map(({ name }) => name)], this.parameters);
    }
    const { point } = this;
    point.set(state);
    const rows = formulas.map(() => new Array<number>(columns.length));
    for (let k = 0; k < columns.length; k++) {
      point[states.length + columns[k]] = 1;
      this.compiledTangent(time, point, parameters, out);
      point[states.length + columns[k]] = 0;
      for (let i = 0; i < out.length; i++) rows[i][k] = out[i] + 0;
    }
    return rows;
  }
}
