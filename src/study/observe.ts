import type { Plan } from "../control/plan.js";
import { compilePoint } from "../expression/compile.js";
import type { Expression } from "../expression/tree.js";
import { Ode } from "../integrate/ode.js";
import { levelAt } from "../scenario/controls/schedule.js";
import { type Scenario, schedulesOf } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";

/** A system's equations with other integrands than the solver's. */
export function odeOf({ model, variables, parameters }: System, integrands: [string, Expression][]): Ode {
  return new Ode({
    states: model.states.map(({ name }) => name),
    rates: model.states.map(({ rate }) => rate),
    controls: variables.slice(model.states.length),
    parameters,
    integrands: integrands.map(([, expression]) => expression),
    integrandNames: integrands.map(([name]) => name),
  });
}

/** The states and controls of a plan at each of its times; twice, before and after, where a control jumps. */
export function pointsOf(scenario: Scenario, plan: Plan): { time: number; point: number[] }[] {
  const { system } = scenario;
  const schedules = schedulesOf(scenario, plan.controls);
  return plan.time.flatMap((time, i) => {
    const states = system.model.states.map(({ name }) => plan.states[name][i]);
    const sides = [plan.time[i - 1], plan.time[i + 1]].filter((other) => other !== undefined);
    const [before, after] = sides.map((other) =>
      schedules.map((schedule) => levelAt(schedule, time, (time + other) / 2)),
    );
    const jumps = after?.some((level, j) => Math.abs(level - before[j]) > 1e-9 * Math.abs(level));
    return (jumps ? [before, after] : [before]).map((levels) => ({ time, point: [...states, ...levels] }));
  });
}

/** Each expression along a plan, as [time, value] pairs. */
export function observe(scenario: Scenario, plan: Plan, expressions: Expression[]): [number, number][][] {
  const evaluate = compilePoint(expressions, scenario.system.variables, scenario.system.parameters);
  const out = new Float64Array(expressions.length);
  const curves = expressions.map((): [number, number][] => []);
  for (const { time, point } of pointsOf(scenario, plan)) {
    evaluate(time, point, scenario.parameters, out);
    for (const [i, curve] of curves.entries()) curve.push([time, out[i]]);
  }
  return curves;
}

/** The running integral of a rate from one time to another, by the trapezoidal rule. */
export function cumulative(rates: [number, number][], from: number, to: number): [number, number][] {
  const slack = 1e-9 * (to - from);
  let total = 0;
  return rates
    .filter(([time]) => time >= from - slack && time <= to + slack)
    .map(([time, rate], i, kept) => {
      if (i > 0) total += ((time - kept[i - 1][0]) * (rate + kept[i - 1][1])) / 2;
      return [time, total];
    });
}

/** An observed curve at one time; just before it, where the curve jumps. */
export function valueAt(curve: [number, number][], time: number): number {
  const next = curve.findIndex(([at]) => at >= time);
  if (next <= 0) return curve.at(next)?.[1] ?? Number.NaN;
  const [[before, first], [after, last]] = [curve[next - 1], curve[next]];
  return first + ((last - first) * (time - before)) / (after - before);
}
