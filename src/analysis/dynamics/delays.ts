// Delays in the analysis. At an equilibrium a delayed formula equals the formula itself, so the equilibria and R0 are
// those of the equations without the delays. Stability is not: it comes from the model's own delay lines, whose
// eigenvalues approximate the roots of the characteristic equation det(s I - A - Σ B e^(-s τ)) = 0.
import { gradient } from "../../expression/differentiate.js";
import {
  add,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  substituter,
  sum,
  variable,
  ZERO,
} from "../../expression/tree.js";
import type { DelayLine } from "../../model/delays.js";
import type { System } from "../../scenario/system.js";
import type { MatrixRows } from "../numerics/matrices.js";
import { CompiledFormulas } from "./compiled.js";
import { plainNamesAmong } from "./copies.js";
import type { ParameterSetting } from "./setting.js";
import { patternOf, without } from "./structure.js";

type Rewrite = (formula: Expression) => Expression;

export class StandingDelays {
  /** A formula with no delays; and with only those that follow the states. */
  readonly removed: Rewrite;
  private readonly ofStates: Rewrite;
  private readonly lines: Map<string, DelayLine>;

  /** `stopped` stops any trend in time. */
  constructor(
    private readonly system: System,
    stopped: Rewrite,
  ) {
    const { series } = system.scope.delays;
    const states = new Set(system.model.states.map(({ name }) => name));
    const all = new Map(system.delays.map((line) => [line.output, line]));
    this.lines = new Map([...all].filter(([, { formula }]) => [...namesIn(formula)].some((name) => states.has(name))));
    const standing = (isKept: (output: string) => boolean): Rewrite => {
      const rewrite: Rewrite = substituter(({ name }) => {
        const [line, shift] = [all.get(name), series.get(name)];
        if (line && !isKept(name)) return rewrite(line.formula);
        return shift && (shift.kind === "shifted" ? rewrite(variable(shift.of)) : ZERO);
      });
      return all.size + series.size > 0 ? (formula) => stopped(rewrite(formula)) : stopped;
    };
    this.removed = standing(() => false);
    this.ofStates = standing((output) => this.lines.has(output));
  }

  /**
   * The new infections into a state, with those that arrive or leave after a delay, as in exp(-μ τ) delay(β S I, τ). A
   * delayed formula is one of infection if it needs both the infected and the uninfected.
   */
  infections(rate: Expression, marked: Expression): Expression {
    const { states, infected } = this.system.model;
    const others = this.lines.size > 0 ? states.map(({ name }) => name).filter((name) => !infected.includes(name)) : [];
    const late = [...this.lines.values()].filter(
      ({ output, formula }) =>
        namesIn(rate).has(output) &&
        [infected, others].every((names) => isConstant(without(names)(this.removed(formula)), 0)),
    );
    if (late.length === 0) return this.removed(marked);
    const outputs = late.map(({ output }) => output);
    const slopes = gradient(rate, outputs);
    const arriving = sum(outputs.map((output, i) => multiply(slopes[i], variable(output))));
    return this.removed(add(without(outputs)(marked), arriving));
  }

  /** Undefined if some states' rates have no delay. */
  within(states: string[]): DelayedField | undefined {
    if (this.lines.size === 0) return undefined;
    const all = new Map(this.system.model.states.map(({ name, rate }) => [name, this.ofStates(rate)]));
    const rates = states.map((name) => all.get(name) ?? ZERO);
    const used = plainNamesAmong(rates);
    for (const name of used) for (const other of namesIn(this.lines.get(name)?.formula ?? ZERO)) used.add(other);
    const lines = [...this.lines.values()].filter(({ output }) => used.has(output));
    const held = lines.flatMap((line) =>
      [...all.keys()]
        .filter((name) => name === line.output || name.startsWith(`${line.output}.`))
        .map((name) => ({ name, line })),
    );
    if (held.length === 0) return undefined;
    return new DelayedField(
      [...states, ...held.map(({ name }) => name)],
      [...rates, ...held.map(({ name }) => all.get(name) as Expression)],
      held.map(({ line }) => this.removed(line.formula)),
      lines,
    );
  }
}

/** Some states' equations, and after them those of their delay lines. */
export class DelayedField {
  private readonly parameters: string[];
  private readonly compiled: CompiledFormulas;

  /** `resting` is the value of each state of a line at an equilibrium. */
  constructor(
    private readonly names: string[],
    rates: Expression[],
    private readonly resting: Expression[],
    readonly lines: DelayLine[],
  ) {
    this.parameters = patternOf([...rates, ...resting], names).parameters;
    this.compiled = new CompiledFormulas([...rates, ...resting], names, this.parameters);
  }

  /** The size of the largest characteristic root that the lines still give well. */
  resolution(setting: ParameterSetting): number {
    const lags = this.lines.map(({ lag, path }) => setting.values.number({ expression: lag, path }));
    return this.resting.length / this.lines.length / (2 * Math.max(...lags));
  }

  /** Among some of the states and all those of the lines, which come last. */
  jacobian(setting: ParameterSetting, state: readonly number[], among: number[]): MatrixRows {
    const [{ start }, parameters] = [setting.scenario, setting.numbers(this.parameters)];
    const held = this.compiled.values(start, state, parameters).slice(this.names.length);
    const places = [...among, ...held.map((_, k) => state.length + k)];
    const rows = this.compiled.derivatives(start, [...state, ...held], parameters, places);
    return places.map((i) => rows[i]);
  }
}
