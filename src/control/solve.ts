import { firstNegative, SimulationError, showTime } from "../integrate/failure.js";
import { integrate } from "../integrate/integrate.js";
import type { Trajectory } from "../integrate/trajectory.js";
import type { Scenario } from "../scenario/scenario.js";
import type { Schedule } from "../scenario/schedule.js";
import { accountsOf, constraintResults } from "./accounts.js";
import { MET } from "./nearest.js";
import { optimise } from "./optimise.js";
import { ACCEPT, type ConstraintResult, type Plan } from "./plan.js";
import { baseGrid, courseOf, hasAlwaysLimit, type Problem, problemOf } from "./problem.js";

/** Plain simulations are cheap, so they get more intervals and a tighter tolerance. */
const SIMULATION = { intervals: 100, tolerance: 1e-7 };
/** A plan lists about this many times at most. */
const MAX_POINTS = 1000;

/** Optimises a scenario's free controls, or simulates it if it has none. Bad dynamics give the status `failed`. */
export function solve(scenario: Scenario): Plan {
  return solveFrom(scenario);
}

/** @internal Like `solve`, but starts from the plan of a similar scenario. */
export function solveFrom(scenario: Scenario, similar?: Plan["controls"]): Plan {
  const problem = problemOf(scenario);
  if (scenario.solver.method === "textbook" && problem.constraints.length > 0 && problem.equations.forms.free > 0) {
    const advice = "Remove the constraints, or use the default method.";
    throw scenario.system.source.error(["constraints"], `the textbook sweep cannot handle constraints. ${advice}`);
  }
  try {
    return problem.equations.forms.free > 0 ? optimised(scenario, problem, similar) : simulated(scenario, problem);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    const empty = { time: [], states: {}, adjoints: {}, controls: {}, totals: {}, costs: {}, constraints: [] };
    return {
      name: scenario.name,
      status: "failed",
      message: error.message,
      warnings: [],
      objective: Number.NaN,
      sweeps: 0,
      ...empty,
    };
  }
}

/** @internal The schedules of a problem's controls, with those of `plan` for the free ones. */
export const schedulesFor = ({ controls }: Problem, plan: Plan["controls"]): Schedule[] =>
  controls.map(({ name, schedule }) => schedule ?? plan[name]);

function follow(scenario: Scenario, problem: Problem, schedules: Schedule[], tolerance?: number): Plan {
  const { nodes } = baseGrid(
    problem,
    SIMULATION.intervals,
    schedules.flatMap(({ time }) => time),
  );
  const perUnit = (scenario.solver.steps ?? 0) / (problem.end - problem.start);
  const steps = nodes.slice(1).map((node, k) => Math.max(1, Math.ceil((node - nodes[k]) * perUnit - 1e-9)));
  const { trajectory } = integrate(courseOf(problem, schedules), { nodes, steps }, SIMULATION.tolerance);
  return describe(
    scenario,
    problem,
    schedules,
    trajectory,
    constraintResults(problem, trajectory, undefined, tolerance),
  );
}

function simulated(scenario: Scenario, problem: Problem): Plan {
  const plan = follow(scenario, problem, schedulesFor(problem, {}));
  const missed = plan.constraints.filter(({ met }) => !met).map((limit) => shortfall(limit, "it reaches"));
  if (missed.length === 0 || plan.status === "failed") return plan;
  // Without controls nothing was planned: this is the status quo, which others are compared with all the same.
  if (problem.controls.length === 0)
    return { ...plan, warnings: [...plan.warnings, `It does not meet ${missed.join("; nor ")}.`] };
  return { ...plan, status: "infeasible", message: `This fixed plan does not meet ${missed.join("; nor ")}.` };
}

function optimised(scenario: Scenario, problem: Problem, similar?: Plan["controls"]): Plan {
  const warm = similar && { schedules: schedulesFor(problem, similar), gap: 1e-3 };
  const optimum = optimise(problem, scenario.solver, warm?.schedules.every(Boolean) ? warm : undefined);
  const { sweeps } = optimum;
  if ("nearest" in optimum) {
    const plan = follow(scenario, problem, optimum.nearest.schedules, MET / 2 / problem.constraints.length);
    const missed = plan.constraints.filter(({ met }) => !met);
    const failing = missed.length > 0 ? missed : plan.constraints;
    const others = failing.length < plan.constraints.length ? " within the other limits" : "";
    const reasons = failing.map((limit) => shortfall(limit, `the nearest that can be reached${others} is`));
    return { ...plan, sweeps, status: "infeasible", message: `No plan meets ${reasons.join("; nor ")}.` };
  }

  const { descent, evidence, doubt } = optimum.best;
  const { fine } = descent.inspection;
  const limits = constraintResults(problem, fine.trajectory, descent.sweep);
  const plan = {
    ...describe(scenario, problem, fine.schedules(), fine.trajectory, limits, fine.adjoints),
    sweeps,
    evidence,
  };
  if (evidence.starts?.agree === false) {
    plan.warnings.push("The starting plans do not all end at one optimum. This is the best that was found.");
  }
  if (doubt) return { ...plan, status: "unconverged", message: [doubt, plan.message ?? ""].join(" ").trim() };
  return plan.status === "failed" ? plan : { ...plan, status: "optimal" };
}

function shortfall({ name, side, limit, reached }: ConstraintResult, verb: string): string {
  const digits = Math.min(9, Math.max(4, 2 - Math.floor(Math.log10(Math.abs(reached / limit - 1)))) || 4);
  const show = (value: number, maximumSignificantDigits: number): string =>
    value.toLocaleString("en-US", { maximumSignificantDigits });
  return `"${name}" (${side === "max" ? "at most" : "at least"} ${show(limit, 9)}): ${verb} ${show(reached, digits)}`;
}

function describe(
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
      message: `objective.terminal is not a number (NaN or infinite) at ${showTime(problem.end)}.`,
    };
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
    const fact = `${name} becomes negative at ${showTime(Number(time.toPrecision(6)))}.`;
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

/** Schedules share arrays with the scenario and with each other; a plan owns its own. */
const copyOf = ({ interpolation, time, value }: Schedule): Schedule => ({
  interpolation,
  time: [...time],
  value: [...value],
});

/** Every node, and as many of the steps between them as MAX_POINTS allows. */
function listedSteps({ nodes, firstStep, intervals, stepCount }: Trajectory): { time: number[]; steps: number[] } {
  const stride = Math.ceil(stepCount / MAX_POINTS);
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
