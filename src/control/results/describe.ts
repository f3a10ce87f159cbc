import { firstNegative, formatTime, type SimulationError } from "../../integrate/failure.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { ACCEPT, type ConstraintResult, type Plan } from "../plan.js";
import { hasAlwaysLimit, type Problem } from "../problem.js";
import { accountsOf } from "./accounts.js";

/** A plan lists about this many times at most. */
const MAX_POINTS = 1000;
/** And fewer, if they would hold more values of states than this. */
const MAX_VALUES = 50_000;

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
    states: series(trajectory.stages, 4 * states.length),
    adjoints: adjoints ? series(adjoints, states.length) : {},
    controls: Object.fromEntries(scenario.controls.map(({ name }) => [name, copyOf(byName.get(name) as Schedule)])),
    constraints,
  };
  if (!Number.isFinite(plan.objective)) {
    return {
      ...plan,
      status: "failed",
      message: `objective.terminal is not a number (NaN or infinite) at ${formatTime(problem.end)}.`,
    };
  }
  for (const [item, cost] of Object.entries(plan.costs)) {
    if (cost < -1e-6 * Math.abs(plan.totals.cost))
      plan.warnings.push(`The cost of ${item} is negative. Check its price, unless it is meant as a saving.`);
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
    const fact = `${name} becomes negative at ${formatTime(Number(time.toPrecision(6)))}.`;
    if (negative === "warns") plan.warnings.push(`${fact} If it is not a head count, mark the state "signed: true".`);
    else
      return {
        ...plan,
        status: "failed",
        message: `${fact} A head count cannot: more leaves ${name} than it holds, so check its outflows.`,
      };
  }
  return plan;
}

export function failedPlan({ name }: Scenario, { message }: SimulationError): Plan {
  const empty = { time: [], states: {}, adjoints: {}, controls: {}, totals: {}, costs: {}, constraints: [] };
  return { name, status: "failed", message, warnings: [], objective: Number.NaN, sweeps: 0, ...empty };
}

/** Schedules share arrays with the scenario and with each other; a plan owns its own. */
const copyOf = ({ interpolation, time, value }: Schedule): Schedule => ({
  interpolation,
  time: [...time],
  value: [...value],
});

/** Every node, and as many of the steps between them as MAX_POINTS allows. */
function listedSteps({ nodes, firstStep, intervals, stepCount, stateCount }: Trajectory): {
  time: number[];
  steps: number[];
} {
  const stride = Math.ceil(stepCount / Math.min(MAX_POINTS, MAX_VALUES / stateCount));
  const time: number[] = [];
  const steps: number[] = [];
  for (let k = 0; k < intervals; k++) {
    const count = firstStep[k + 1] - firstStep[k];
    for (let step = 0; step < count; step += stride) {
      time.push(nodes[k] + ((nodes[k + 1] - nodes[k]) * step) / count);
      steps.push(firstStep[k] + step);
    }
  }
  return { time: [...time, nodes[intervals]], steps: [...steps, stepCount] };
}
