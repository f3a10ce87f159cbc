// The states that hold the past for delay(x, d), the history that they start from, and the time series beside them.

import { directional } from "../expression/differentiate.js";
import {
  add,
  balancedSum,
  constant,
  divide,
  type Expression,
  multiply,
  subtract,
  variable,
  ZERO,
} from "../expression/tree.js";
import { LIMITS } from "../input/limits.js";
import { own } from "../input/source.js";
import { atTime, type DelayLine } from "../model/delays.js";
import type { Model } from "../model/model.js";
import { reductionOf } from "../model/pseudospectral.js";
import { type Reader, readEntry, type Stated } from "../model/scope/entries.js";
import type { Scope } from "../model/scope/scope.js";
import { once } from "../table/cells.js";
import type { RoundInputs } from "./controls/rounds.js";
import { constantSchedule, type Schedule, spliced } from "./controls/schedule.js";
import { bypassOf } from "./delayed-jumps.js";
import type { ScenarioDocument } from "./schema/scenario.js";
import type { System } from "./system.js";
import type { Values } from "./values.js";

/**
 * A line has a point for about each 200th of the horizon. Six follow a cycle as short as the delay's double to 1e-6,
 * and more than 24 cost more in stiffness than they gain.
 */
const POINTS = { perHorizon: 200, least: 6, most: 24 };

/** Reads `history`. It comes before any formula with a delay is expanded. */
export function declareHistory({ model, history }: ScenarioDocument, scope: Scope): void {
  const entries = new Map(
    [["model", "history"], ["history"]].flatMap((section, i) =>
      Object.entries([model.history, history][i] ?? {}).map(([key, entry]) => {
        const path = [...section, key];
        const { name, picks } = scope.reference("state", key, path);
        if (picks.size > 0) scope.fail(path, `names members. Write "${name}", with "by" or with parameters by member.`);
        return [name, { entry, path }] as const;
      }),
    ),
  );
  const read: Reader = (formula, path) => {
    const array = scope.broadcast(scope.parseOwn(formula, path), path);
    const other = array.cells.map(scope.internalIn).find(Boolean) ?? array.cells.map(scope.varyingIn).find(Boolean);
    if (other && !scope.controlled.has(other))
      scope.fail(
        path,
        "uses a delay, a campaign or a time series. Write a formula of t, parameters and initial values.",
      );
    return array;
  };
  const cellsOf = once((name: string) => {
    const { entry, path } = entries.get(name) ?? {};
    if (entry === undefined || !path) return undefined;
    const [stated, axes] = [readEntry(entry, path, scope, read), scope.axesOf(name)];
    scope.refuseOpen(stated.axes & ~axes, path);
    return scope.copies(name).map((_, cell) => stated.at(axes, cell).expression);
  });
  for (const name of entries.keys()) cellsOf(name);
  scope.delays.historyOf = (state) => {
    const { name, cell } = scope.declarations.get(state)?.copyOf ?? { name: state, cell: 0 };
    return cellsOf(name)?.[cell];
  };
}

/**
 * Gives each line its states, after the model's own. Every formula must have been expanded by now.
 * Returns what each line of a control still holds, by its output.
 */
export function addDelayStates({ source, scope, model, initial, horizon, campaigns }: System): Map<string, Expression> {
  const [{ delays }, document, [start, end]] = [scope, source.data, horizon];
  if (delays.lags.length === 0)
    for (const path of [document.history && ["history"], document.model.history && ["model", "history"]])
      if (path) scope.warn(path, "delay.idleHistory");
  const contents = new Map<string, Expression>();
  delays.closed = delays.lines.length === 0;
  if (delays.closed) return contents;
  const clock: RoundInputs = {
    start: delays.statedValue(start.expression),
    end: delays.statedValue(end.expression),
    number: ({ expression }) => delays.statedValue(expression),
    fail: (path, problem) => scope.fail(path, problem),
  };
  const addState = (name: string, rate: Expression, value: Stated): void => {
    scope.declareInternal("state", name, value.path);
    model.states.push({ name, rate, written: rate, negative: "allowed", hidden: true });
    initial.set(name, { ...value, formula: 0 });
  };
  const reduction = once(reductionOf);
  const pointsOf = ({ lag }: DelayLine): number => {
    const share = delays.statedValue(lag) / (clock.end - clock.start);
    return (
      document.solver?.delayPoints ??
      Math.min(POINTS.most, Math.max(POINTS.least, Math.ceil(POINTS.perHorizon * share) || 0))
    );
  };
  const terms = delays.lines.reduce((total, line) => total + pointsOf(line) ** 2, 0);
  if (terms > LIMITS.delayTerms)
    scope.fail(
      delays.lines[0].path,
      `is one of ${delays.lines.length} delayed formulas in all strata, which take ${terms} terms; the limit is ${LIMITS.delayTerms}. Use fewer members, or a lower solver.delayPoints.`,
    );
  for (const line of delays.lines) {
    const { output, formula, lag, history, path } = line;
    const { nodes, derivative, quadrature } = reduction(pointsOf(line));
    const names = nodes.map((node, i) => (node === 1 ? output : `${output}.${i + 1}`));
    // The output is the line's last state, and the jumps that have come round it.
    const { states, jumped, arrived, arriving } = bypassOf(line, model.states, campaigns, clock, scope);
    const held = [
      subtract(formula, jumped),
      ...names.map((name) => subtract(variable(name), name === output ? arrived : ZERO)),
    ];
    for (const [i, name] of names.entries()) {
      const rate = divide(balancedSum(derivative[i].map((weight, j) => multiply(constant(-weight), held[j]))), lag);
      const time = subtract(start.expression, multiply(constant(nodes[i]), lag));
      addState(name, name === output ? add(rate, arriving) : rate, { expression: atTime(history, time), path });
    }
    for (const [name, rate] of states) addState(name, rate, { expression: ZERO, path });
    if (line.ofControl)
      contents.set(
        output,
        multiply(lag, balancedSum(quadrature.map((weight, i) => multiply(constant(weight), held[i + 1])))),
      );
  }
  delays.closed = true;
  return contents;
}

/**
 * A value at the end, with what the controls' lines still hold delivered at once, to first order. A true delay holds
 * nothing by then, but a line smears the last levels that arrive in time past the end, and would undervalue them.
 */
export function withContentsDelivered(
  value: Expression,
  contents: Map<string, Expression>,
  { states }: Model,
): Expression {
  if (value.op === "number") return value;
  const visible = states.filter(({ hidden }) => !hidden);
  const moves = directional(
    visible.map(({ rate }) => rate),
    contents,
  );
  return add(value, directional([value], new Map(visible.map(({ name }, i) => [name, moves[i]])))[0]);
}

/** Refuses a length that a draw or a fit has taken where the written-out delay cannot follow. */
export function checkLags(values: Values): void {
  for (const lag of values.system.scope.delays.lags) {
    const length = values.number(lag);
    if (length < 0) values.fail(lag.path, `has a delay of ${length}. A delay looks back: write 0 or more.`);
    if ((length === 0) !== (lag.stated === 0))
      values.fail(
        lag.path,
        `has a delay that is ${lag.stated} in the file and ${length} here. To vary it, keep it above 0 in both.`,
      );
  }
}

/** The schedule of a time series that a delay needs, or of a control or series that one shifts. `plan` has the optimised controls. */
export function delayedSchedule(name: string, values: Values, plan: Record<string, Schedule> = {}): Schedule {
  const { start, system } = values;
  const series = system.scope.delays.series.get(name);
  const fromStart = (before: Schedule, after?: Schedule): Schedule => (after ? spliced(before, start, after) : before);
  if (series?.kind === "shifted") {
    const [schedule, lag] = [
      delayedSchedule(series.of, values, plan),
      values.number({ expression: series.lag, path: [] }),
    ];
    return { ...schedule, time: schedule.time.map((time) => time + lag) };
  }
  if (series?.kind === "late") {
    const last = values.end - values.number({ expression: series.lag, path: [] });
    return spliced(constantSchedule(last, 0), last, constantSchedule(last, 1));
  }
  if (series?.kind === "step") {
    const size = values.number({ expression: atTime(series.size, constant(start)), path: series.path });
    return fromStart(constantSchedule(start, 0), constantSchedule(start, size));
  }
  // Before the start, a control has its parameter's value.
  const parameter = series?.of ?? name;
  const idle = values.background(parameter) ?? constantSchedule(start, values.parameter(parameter));
  return fromStart(idle, (series && own(plan, parameter)) ?? values.fixed(parameter));
}
