// The new start that a fit gives the scenarios that go on from it: its time, and the numbers that hold there.

import { group, max } from "d3-array";
import { isName } from "../../expression/parse.js";
import { variable } from "../../expression/tree.js";
import { InputError } from "../../input/error.js";
import type { Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import type { Scenario } from "../../scenario/scenario.js";
import { INITIAL } from "../../scenario/values.js";
import type { Series } from "../data.js";
import { type Measured, Predictor } from "../predict.js";
import { copiesFor, copyName, type QuantityCopy } from "../quantities.js";

/** One number at the new start. */
export interface RestartValue extends QuantityCopy {
  /** A state; a parameter under `fit.carry`; or the last level of a schedule that is over. */
  kind: "state" | "carried" | "settled";
  measured: Measured;
}

/** A head count that is negative by less than this share of the largest is zero, but for the integrator's error. */
const ROUNDING = 1e-9;
/** A sum of twelfths is a whole year to this many decimals. */
const TIME_DECIMALS = 7;

export class Restart {
  readonly time: number;
  readonly notes: Message[];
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
    // States alone do not hold the past that a delay needs, so such a model goes on from its own start.
    const [lag] = scope.delays.lags;
    this.time = at ?? (lag ? start : Number(Math.max(...ends).toFixed(TIME_DECIMALS)));
    if (lag && this.time !== start)
      throw source.error(
        lag.path,
        `a model with a delay needs its past, so fitted.yaml cannot start at ${this.time}. Leave out --at: it then starts at ${start}, and a plan's controls can be given "from".`,
      );
    this.notes = lag ? [message("fitted.delay", { start })] : [];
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
      scope.refuseRounds(scope.broadcast(scope.parse(formula, path), path), path);
      const state = typeof formula === "string" ? scope.canonical(formula.trim()) : "";
      if (scope.declarations.get(state)?.kind === "state" && !state.includes("["))
        this.aliases.set(INITIAL + state, name);
      return system.strata.each(formula, undefined, path).map(({ at, expression }): RestartValue => {
        const copy = { name: copyName(name, at), whole: name, at };
        return { ...copy, kind: "carried", measured: { name: copy.name, expression, time } };
      });
    });
    const settled = [...group(controls, ({ name }) => system.strata.originOf(name).name).values()]
      .filter((copies) => !lag && copies.every(({ schedule }) => schedule?.time.every((knot) => knot <= this.time)))
      .flat();
    this.passed = [
      ...model.states.flatMap(({ name, hidden }) => (hidden ? [] : plain("state", name))),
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
      const rounding = ROUNDING * (max(values ?? [], (value, i) => (this.passed[i].kind === "state" ? value : 0)) ?? 0);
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
    return Object.fromEntries(
      this.passed.flatMap(({ kind, measured }, i) => (kind === "state" ? [[measured.name, values[i]]] : [])),
    );
  }
}
