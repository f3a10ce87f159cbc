import { firstNegative, overdrawnRound, type SimulationError } from "../../integrate/failure.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import { message } from "../../language/messages.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { ACCEPT, type ConstraintResult, type Plan } from "../plan.js";
import { hasAlwaysLimit, type Problem } from "../problem.js";
import { accountsOf } from "./accounts.js";

/** A plan lists about this many times at most. */
const MAX_POINTS = 1000;
/** And fewer, if they would hold more values of states than this. */
const MAX_VALUES = 50_000;
/** A cost this far below zero, as a share of all costs, is a level that rests on a bound of zero. */
const ROUNDING = 1e-6;

/** A trajectory as a plan: `simulated`, or `failed` if it cannot be real. */
export function describe(
  scenario: Scenario,
  problem: Problem,
  schedules: Schedule[],
  trajectory: Trajectory,
  constraints: ConstraintResult[],
  adjoints?: Float64Array,
): Plan {
  const { states } = scenario.system.model;
  const { time, steps } = listedSteps(trajectory);
  const series = (values: Float64Array, stride: number): Record<string, number[]> =>
    Object.fromEntries(states.map(({ name }, i) => [name, steps.map((step) => values[stride * step + i])]));
  const byName = new Map(problem.controls.map(({ name }, j) => [name, schedules[j]]));
  const plan: Plan = {
    name: scenario.name,
    status: "simulated",
    warnings: [],
    sweeps: 0,
    ...accountsOf(scenario, problem, trajectory),
    time,
    states: series(trajectory.states, states.length),
    adjoints: adjoints ? series(adjoints, states.length) : {},
    controls: Object.fromEntries(scenario.controls.map(({ name }) => [name, copyOf(byName.get(name) as Schedule)])),
    constraints,
  };
  if (!Number.isFinite(plan.objective)) {
    return {
      ...plan,
      status: "failed",
      message: message("plan.terminalUndefined", { time: problem.end }),
    };
  }
  const overdrawn = overdrawnRound(trajectory, states);
  if (overdrawn) return { ...plan, status: "failed", message: overdrawn };
  for (const [item, cost] of Object.entries(plan.costs)) {
    if (cost < -ROUNDING * Math.abs(plan.totals.cost)) plan.warnings.push(message("plan.negativeCost", { item }));
  }
  // A state that a limit holds at zero may dip below it by that limit's tolerance.
  const tolerance = hasAlwaysLimit(problem) ? ACCEPT.breach : undefined;
  const dips = states
    .map((state, i) => ({
      ...state,
      time: state.negative === "allowed" ? undefined : firstNegative(trajectory, i, tolerance),
    }))
    .sort((a, b) => (a.time ?? Infinity) - (b.time ?? Infinity));
  for (const { name, negative, time } of dips) {
    if (time === undefined) continue;
    const facts = { name, time: Number(time.toPrecision(6)) };
    if (negative !== "warns") return { ...plan, status: "failed", message: message("plan.negativeHeadCount", facts) };
    plan.warnings.push(message("plan.negativeState", facts));
  }
  return plan;
}

export function failedPlan({ name }: Scenario, error: SimulationError): Plan {
  const empty = { time: [], states: {}, adjoints: {}, controls: {}, totals: {}, costs: {}, constraints: [] };
  return { name, status: "failed", message: error.text, warnings: [], objective: Number.NaN, sweeps: 0, ...empty };
}

/** Schedules share arrays with the scenario and with each other; a plan owns its own. */
const copyOf = ({ interpolation, time, value }: Schedule): Schedule => ({
  interpolation,
  time: [...time],
  value: [...value],
});

/** Every node, and as many of the steps between them as MAX_POINTS allows. A round's time is given twice: before and after it. */
function listedSteps({ nodes, firstStep, isRound, intervals, stepCount, stateCount }: Trajectory): {
  time: number[];
  steps: number[];
} {
  const stride = Math.ceil(stepCount / Math.min(MAX_POINTS, MAX_VALUES / stateCount));
  const time: number[] = [];
  const steps: number[] = [];
  for (let k = 0; k < intervals; k++) {
    const count = firstStep[k + 1] - firstStep[k];
    const from = nodes[k > 0 && isRound[k - 1] ? k - 1 : k];
    for (let step = 0; step < (isRound[k] ? 1 : count); step += stride) {
      time.push(step === 0 ? from : nodes[k] + ((nodes[k + 1] - nodes[k]) * step) / count);
      steps.push(firstStep[k] + step);
    }
  }
  return { time: [...time, nodes[intervals]], steps: [...steps, stepCount] };
}
