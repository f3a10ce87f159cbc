// The new start that a fit gives the scenarios that go on from it: its time, and the numbers that hold there.
import { isName } from "../../expression/parse.js";
import { variable } from "../../expression/tree.js";
import { InputError } from "../../input/error.js";
import { groupBy } from "../../input/group.js";
import type { Scenario } from "../../scenario/scenario.js";
import { INITIAL } from "../../scenario/values.js";
import type { Series } from "../data.js";
import { type Measured, Predictor } from "../predict.js";
import { type Copy, copiesFor, copyName } from "../quantities.js";

/** One number at the new start. */
export interface RestartValue extends Copy {
  /** A state; a parameter under `fit.carry`; or the last level of a schedule that is over. */
  kind: "state" | "carried" | "settled";
  measured: Measured;
}

/** A head count that is negative by less than this share of the largest is zero, but for the integrator's error. */
const ROUNDING = 1e-9;

export class Restart {
  readonly time: number;
  readonly passed: RestartValue[];
  /** For each state that is carried as it is, the parameter that holds it. */
  readonly aliases = new Map<string, string>();

  constructor(
    readonly scenario: Scenario,
    series: Series[],
    at?: number,
  ) {
    const { system, start, controls } = scenario;
    const { scope, source, model } = system;
    const ends = series.filter(({ test }) => !test).map(({ time, over = 0 }) => time[time.length - 1] + over);
    this.time = at ?? Number(ends.reduce((a, b) => Math.max(a, b)).toFixed(7));
    if (this.time < start)
      throw new InputError(`the fitted state cannot be taken at ${this.time}, before the start, ${start}.`);

    const time = [this.time];
    const plain = (kind: RestartValue["kind"], name: string): RestartValue => {
      const [copy] = copiesFor(system, kind === "state" ? INITIAL + name : name, []);
      return { ...copy, kind, measured: { name, expression: variable(name), time } };
    };
    const carried = Object.entries(source.data.fit?.carry ?? {}).flatMap(([name, formula]) => {
      const path = ["fit", "carry", name];
      if (!isName(name) || scope.declarations.has(scope.canonical(name)))
        throw source.error(
          path,
          `"${name}" cannot be a new parameter: it is ${isName(name) ? "taken" : "no name"}. Choose another.`,
        );
      const state = typeof formula === "string" ? scope.canonical(formula.trim()) : "";
      if (scope.declarations.get(state)?.kind === "state" && !state.includes("["))
        this.aliases.set(INITIAL + state, name);
      return system.strata.each(formula, undefined, path).map(({ at, expression }): RestartValue => {
        const copy = { name: copyName(name, at), whole: name, at };
        return { ...copy, kind: "carried", measured: { name: copy.name, expression, time } };
      });
    });
    const settled = [...groupBy(controls, ({ name }) => system.strata.originOf(name).name).values()]
      .filter((copies) => copies.every(({ schedule }) => schedule?.time.every((knot) => knot <= this.time)))
      .flat();
    this.passed = [
      ...model.states.map(({ name }) => plain("state", name)),
      ...carried,
      ...settled.map(({ name }) => plain("settled", name)),
    ];
  }

  /** Prepares the numbers that are passed on, for any values of `names`; undefined where the model cannot be run so far. */
  reader(names: string[], tolerance?: number): (point: number[]) => number[] | undefined {
    const predictor = new Predictor(
      this.scenario,
      names,
      this.passed.map(({ measured }) => measured),
      tolerance,
    );
    const counts = new Set(
      this.scenario.system.model.states.flatMap(({ name, negative }) => (negative === "fails" ? INITIAL + name : [])),
    );
    return (point) => {
      const values = predictor.at(point)?.map(([value]) => value);
      const rounding =
        ROUNDING * (values?.slice(0, this.scenario.initial.length).reduce((a, b) => Math.max(a, b), 0) ?? 0);
      return values?.map((value, i) => (value < 0 && value > -rounding && counts.has(this.passed[i].name) ? 0 : value));
    };
  }

  valuesAt(names: string[], point: number[]): number[] {
    const values = this.reader(names)(point);
    if (!values) throw new InputError(`the fitted model cannot be run to t = ${this.time}. Choose an earlier time.`);
    return values;
  }

  stateAt(names: string[], point: number[]): Record<string, number> {
    const values = this.valuesAt(names, point);
    return Object.fromEntries(this.scenario.system.model.states.map(({ name }, i) => [name, values[i]]));
  }
}
