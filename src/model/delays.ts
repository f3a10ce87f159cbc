// delay(x, d), written out as further states and time series. Only what depends on the states is approximated:
//   the time          becomes t - d;
//   a time series     is shifted by d, and so is a control with a fixed schedule;
//   an optimised u    is r(t - d) + delay(u - r, d), where the time series r is the plan that is in hand, so that the
//                     approximation has nothing to carry when that plan is followed;
//   the rest          goes through a delay line: states that hold its past (pseudospectral.ts).
import {
  add,
  apply,
  divide,
  type Expression,
  evaluator,
  finder,
  folder,
  multiply,
  ONE,
  substitute,
  substituter,
  subtract,
  TIME,
  variable,
  ZERO,
} from "../expression/tree.js";
import type { Path } from "../input/source.js";
import type { CellValue, Stated } from "./scope/entries.js";
import type { Expander } from "./scope/expander.js";
import { cellsOver, type ExpressionArray } from "./strata/expression-array.js";

export interface DelayLine {
  /** The state that stands in the rates for `formula` at t - `lag`. */
  output: string;
  /** Expanded. It may have the outputs of earlier lines. */
  formula: Expression;
  lag: Expression;
  /** `formula` before the start: an expression of the time, in which a state stands for its initial value. */
  history: Expression;
  /** Whether it carries a control's departure from the plan in hand. */
  ofControl: boolean;
  path: Path;
}

/** The rounds of a campaign, later by the share `link / links` of a delay. */
export interface LaterRounds {
  of: string;
  lag: Expression;
  link: number;
  links: number;
}

/** A time series that a delay needs. */
export type DelaySeries =
  | { kind: "shifted"; of: string; lag: Expression }
  | { kind: "plan"; of: string }
  | ({ kind: "rounds"; path: Path } & LaterRounds)
  /** 1 once it is too late for anything to arrive before the end, and 0 until then. */
  | { kind: "late"; lag: Expression }
  /** 0 before the start, and then the step from a formula's history to its initial value. */
  | { kind: "step"; size: Expression; path: Path };

export const atTime = (expression: Expression, time: Expression): Expression =>
  substitute(expression, ({ name }) => (name === TIME.name ? time : undefined));

export class Delays {
  readonly lines: DelayLine[] = [];
  readonly series = new Map<string, DelaySeries>();
  /** Each length of a delay, with its stated value. Where that is 0, the formula stands as it is. */
  readonly lags: (Stated & { stated: number })[] = [];
  /** The parameters, without their members, that are optimised. */
  readonly optimised = new Set<string>();
  /** Set once the lines have their states. */
  closed = false;
  private readonly known = new Map<string, Expression>();
  private readonly ids = new Map<string, number>();
  /** The same number for expressions that are written alike. */
  private readonly idOf = folder<number>((node, args) => {
    const key = node.op === "number" ? `#${node.value}` : node.op === "name" ? `$${node.name}` : `${node.op}${args}`;
    if (!this.ids.has(key)) this.ids.set(key, this.ids.size);
    return this.ids.get(key) as number;
  });
  private readonly signalIn = finder((name) => name === TIME.name || this.scope.varying.has(name));
  private readonly historyIn = finder((name) => this.historyOf(name) !== undefined);
  private readonly outputs = new Map<string, DelayLine>();
  private readonly before = substituter(({ name }) => {
    const line = this.outputs.get(name);
    return line ? atTime(line.history, subtract(TIME, line.lag)) : this.historyOf(name);
  });
  /** The value that the files give a constant. */
  readonly statedValue: (expression: Expression) => number = evaluator((name) =>
    this.statedValue((this.settings.get(name) as CellValue).expression),
  );
  /** The stated history of a copy of a state. */
  historyOf: (state: string) => Expression | undefined = () => undefined;

  constructor(
    private readonly scope: Expander,
    private readonly settings: Map<string, CellValue>,
  ) {}

  delayed(inner: ExpressionArray, lags: ExpressionArray, path: Path): ExpressionArray {
    const { scope } = this;
    if (inner.hasRounds) scope.fail(path, "delays a campaign. Add another campaign, with later times.");
    const axes = inner.axes | lags.axes;
    const [formulas, lengths] = [inner, lags].map((part) => cellsOver(part, axes, scope.lattice));
    const cells = formulas.map((formula, cell) => {
      const lag = lengths[cell];
      const varying = scope.stateIn(lag) ?? this.signalIn(lag);
      if (varying)
        scope.fail(
          path,
          `has a delay whose length depends on ${varying === TIME.name ? "the time" : `"${varying}"`}. It must be constant.`,
        );
      const stated = this.statedValue(lag);
      if (!this.lags.some(({ expression }) => this.idOf(expression) === this.idOf(lag)))
        this.lags.push({ expression: lag, path, stated });
      return stated === 0 ? formula : this.earlier(formula, lag, path);
    });
    return { ...inner, axes, cells, given: inner.given | lags.given };
  }

  laterRounds(rounds: LaterRounds, path: Path): Expression {
    const role = `rounds ${rounds.of} ${rounds.link} `;
    return this.remembered([role, rounds.lag], () =>
      variable(this.timeSeries({ kind: "rounds", path, ...rounds }, path)),
    );
  }

  private earlier(formula: Expression, lag: Expression, path: Path): Expression {
    if (!this.signalIn(formula)) return this.scope.stateIn(formula) ? this.ofStates(formula, lag, path) : formula;
    return this.remembered(["earlier", formula, lag], () => {
      if (formula.op === "name")
        return formula.name === TIME.name ? subtract(TIME, lag) : this.ofSignal(formula.name, lag, path);
      if (formula.op !== "*" && formula.op !== "/")
        return "args" in formula
          ? apply(formula.op, ...formula.args.map((arg) => this.earlier(arg, lag, path)))
          : formula;
      // In beta(t) * S * I / N, one line carries S * I / N.
      let [signals, rest]: Expression[] = [ONE, ONE];
      const gather = (node: Expression, join: typeof multiply): void => {
        if (!this.signalIn(node)) rest = join(rest, node);
        else if (node.op !== "*" && node.op !== "/") signals = join(signals, this.earlier(node, lag, path));
        else {
          gather(node.args[0], join);
          gather(node.args[1], (node.op === "/") === (join === divide) ? multiply : divide);
        }
      };
      gather(formula, multiply);
      return multiply(signals, this.earlier(rest, lag, path));
    });
  }

  /** A step from the history to the initial value would ring in a line, so it goes round it. */
  private ofStates(formula: Expression, lag: Expression, path: Path): Expression {
    return this.remembered(["states", formula, lag], () => {
      const history = this.before(formula);
      if (!this.historyIn(formula)) return this.line(formula, lag, history, path);
      const step = this.timeSeries({ kind: "step", size: subtract(formula, history), path }, path);
      return add(this.line(subtract(formula, variable(step)), lag, history, path), this.ofSignal(step, lag, path));
    });
  }

  private ofSignal(name: string, lag: Expression, path: Path): Expression {
    const { declarations } = this.scope;
    const shifted = (of: string): Expression => variable(this.timeSeries({ kind: "shifted", of, lag }, path));
    if (!this.optimised.has(declarations.get(name)?.copyOf?.name ?? name) || !this.scope.controlled.has(name))
      return shifted(name);
    const plan = this.timeSeries({ kind: "plan", of: name }, path);
    const late = this.remembered(["late", lag], () => variable(this.timeSeries({ kind: "late", lag }, path)));
    const departure = multiply(subtract(ONE, late), subtract(variable(name), variable(plan)));
    return add(shifted(plan), this.line(departure, lag, ZERO, path, true));
  }

  private line(formula: Expression, lag: Expression, history: Expression, path: Path, ofControl = false): Expression {
    const output = `@delay${this.lines.length + 1}`;
    this.refuseLate(path);
    this.scope.declareInternal("state", output, path);
    const line = { output, formula, lag, history, path, ofControl };
    this.lines.push(line);
    this.outputs.set(output, line);
    return variable(output);
  }

  private timeSeries(series: DelaySeries, path: Path): string {
    const name = `@${series.kind}${this.series.size + 1}`;
    this.refuseLate(path);
    // Where time stands still, as in an equilibrium, a shifted series is the series itself.
    const isShift = series.kind === "shifted" && !this.series.has(series.of);
    this.scope.declareInternal("parameter", name, path);
    this.settings.set(name, { expression: isShift ? variable(series.of) : ZERO, path, formula: 0 });
    this.scope.varying.add(name);
    this.series.set(name, series);
    return name;
  }

  private refuseLate(path: Path): void {
    if (this.closed)
      this.scope.fail(path, 'has a delay that the model lacks. Write it under "definitions", and use its name here.');
  }

  private remembered([role, ...parts]: [string, ...Expression[]], make: () => Expression): Expression {
    const key = role + parts.map(this.idOf).join();
    const found = this.known.get(key) ?? make();
    this.known.set(key, found);
    return found;
  }
}
