import type { Plan } from "../control/plan.js";
import { compilePoint } from "../expression/compile.js";
import type { Expression } from "../expression/tree.js";
import { Ode } from "../integrate/ode.js";
import { levelAt, ROUND_WIDTH } from "../scenario/controls/schedule.js";
import { type Scenario, schedulesOf } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";

/** Levels that differ by less than this share are one, rounded in two ways. */
const SAME_LEVEL = 1e-9;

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

export type TimeCurve = [time: number, value: number][];

/** The states and controls of a plan at each of its times, between rounds; twice, before and after, where a control jumps. */
export function pointsOf(scenario: Scenario, plan: Plan): { time: number; point: number[] }[] {
  const schedules = schedulesOf(scenario, plan.controls);
  return plan.time.flatMap((time, i) => {
    const states = statesAt(scenario, plan, i);
    const sides = [plan.time[i - 1], plan.time[i + 1]].filter((other) => other !== undefined);
    const [before, after] = sides.map((other) =>
      schedules.map((schedule) => (schedule.rounds ? 0 : levelAt(schedule, time, (time + other) / 2))),
    );
    const jumps = after?.some((level, j) => Math.abs(level - before[j]) > SAME_LEVEL * Math.abs(level));
    return (jumps ? [before, after] : [before]).map((levels) => ({ time, point: [...states, ...levels] }));
  });
}

const statesAt = ({ system }: Scenario, plan: Plan, i: number): number[] =>
  system.model.states.map(({ name }) => plan.states[name][i]);

/** Each expression along a plan. What rounds add to a rate is left to `observeRounds`. */
export function observe(scenario: Scenario, plan: Plan, expressions: Expression[]): TimeCurve[] {
  const evaluate = compilePoint(expressions, scenario.system.variables, scenario.system.parameters);
  const out = new Float64Array(expressions.length);
  const curves = expressions.map((): TimeCurve => []);
  for (const { time, point } of pointsOf(scenario, plan)) {
    evaluate(time, point, scenario.parameters, out);
    for (const [i, curve] of curves.entries()) curve.push([time, out[i]]);
  }
  return curves;
}

/** For each rate, the amount that each round adds to its total. A round that adds nothing is left out. */
export function observeRounds(scenario: Scenario, plan: Plan, rates: Expression[]): TimeCurve[] {
  const schedules = schedulesOf(scenario, plan.controls);
  const times = [...new Set(schedules.flatMap(({ rounds }) => rounds ?? []))].sort((a, b) => a - b);
  const curves = rates.map((): TimeCurve => []);
  if (times.length === 0) return curves;
  const evaluate = compilePoint(rates, scenario.system.variables, scenario.system.parameters);
  const slack = (ROUND_WIDTH * (scenario.end - scenario.start)) / 2;
  for (const time of times) {
    const before = statesAt(
      scenario,
      plan,
      plan.time.findIndex((listed) => listed > time - slack),
    );
    const [without, within] = [0, 1].map((weight) => {
      const levels = schedules.map((schedule) =>
        schedule.rounds ? weight * Number(schedule.rounds.includes(time)) : levelAt(schedule, time, time + slack),
      );
      const out = new Float64Array(rates.length);
      evaluate(time, [...before, ...levels], scenario.parameters, out);
      return out;
    });
    for (const [i, curve] of curves.entries()) if (within[i] !== without[i]) curve.push([time, within[i] - without[i]]);
  }
  return curves;
}

/** The running total of a rate from one time to another, by the trapezoidal rule, with a step at each of its `rounds`. */
export function cumulative(rates: TimeCurve, from: number, to: number, rounds: TimeCurve = []): TimeCurve {
  const slack = (ROUND_WIDTH * (to - from)) / 10;
  const waiting = rounds.filter(([time]) => time >= from - slack && time < to - slack).reverse();
  let total = 0;
  return rates
    .filter(([time]) => time >= from - slack && time <= to + slack)
    .map(([time, rate], i, kept) => {
      if (i === 0) return [time, 0];
      total += ((time - kept[i - 1][0]) * (rate + kept[i - 1][1])) / 2;
      while (waiting.length > 0 && waiting[waiting.length - 1][0] <= kept[i - 1][0] + slack)
        total += waiting.pop()?.[1] ?? 0;
      return [time, total];
    });
}
