import type { Scenario } from "../scenario/scenario.js";
import type { System } from "../scenario/system.js";
import { TimeSignals } from "./time-signals.js";

const signals = new WeakMap<System, TimeSignals>();

/** The times that every grid must have as nodes: the knots of time series and fixed schedules, and kinks and narrow pulses in t. */
export function breakpointsOf({ system, controls, series, values, start, end, parameters }: Scenario): number[] {
  const schedules = [
    ...controls.map(({ schedule, background }) => schedule ?? background),
    ...series.map(({ schedule }) => schedule),
  ];
  const knots = [...new Set(schedules.flatMap((schedule) => schedule?.time ?? []))];
  if (!system.scope.used.has("t")) return knots;
  if (!signals.has(system)) {
    const { model, running, constraints, spending, burden, variables } = system;
    const rates = [...model.states.map(({ rate }) => rate), ...model.outcomes.values(), ...spending.values()];
    const roots = [...rates, running, burden ?? running, ...constraints.map(({ expression }) => expression)];
    signals.set(system, new TimeSignals(roots, new Set(variables)));
  }
  const parameter = (name: string): number =>
    name.startsWith("@") ? parameters[system.parameters.lastIndexOf(name)] : values.parameter(name);
  return [...knots, ...(signals.get(system) as TimeSignals).breakpoints(start, end, parameter)];
}
