import { SimulationError } from "../integrate/failure.js";
import { integrate } from "../integrate/integrate.js";
import { message } from "../language/messages.js";
import type { Schedule } from "../scenario/controls/schedule.js";
import type { Scenario } from "../scenario/scenario.js";
import { hasDelayedChoices, withDelaysExactFor } from "../scenario/scenario.js";
import type { Plan } from "./plan.js";
import { baseGrid, hasLimits, ivpOf, type Problem, piecesFor, problemOf } from "./problem.js";
import { constraintResults, rampResults } from "./results/accounts.js";
import { describe, failedPlan } from "./results/describe.js";
import { bothMessages, failedCheckMessage, infeasibleMessage, missedMessage } from "./results/messages.js";
import { easedAtTheEdge } from "./results/prices.js";
import type { Candidate } from "./search/candidate.js";
import { objectiveOfCandidate } from "./search/candidate.js";
import { tryDescent } from "./search/descend.js";
import { withCostPerEffect } from "./search/marginal.js";
import type { SolverMemory } from "./search/memory.js";
import { recall, remember } from "./search/memory.js";
import { isTextbook } from "./search/methods.js";
import { MET } from "./search/nearest.js";
import type { Optimum } from "./search/optimise.js";
import { optimise } from "./search/optimise.js";
import { GAP } from "./updates/update.js";

/** Plain simulations are cheap, so they get a tighter tolerance and, unless the states are many, more intervals. */
const SIMULATION = { intervals: 100, tolerance: 1e-7, manyStates: 500 };

/** @internal Optimises a scenario's free controls at its stated values, or simulates it if it has none. */
export function solve(scenario: Scenario): Plan {
  return solveFrom(scenario);
}

export type { SolverMemory };

/** @internal */
export interface SolveOptions {
  /** Read for a start, and then written. */
  memory?: SolverMemory;
  /** Find `costPerEffect` for each budget that binds, which takes a further solve. */
  marginal?: boolean;
  /** Try a starting plan of each kind where that is cheap, unless `solver.starts` says how many. */
  explore?: boolean;
  onSweep?(sweeps: number): void;
}

/** @internal Like `solve`, but starts from the plan of a similar scenario. */
export function solveFrom(scenario: Scenario, similar?: Plan["controls"], options: SolveOptions = {}): Plan {
  const { onSweep } = options;
  let sweeps = 0;
  const problem = problemOf(scenario, onSweep && (() => onSweep(++sweeps)));
  refuseTextbook(scenario, problem);
  try {
    if (problem.equations.forms.free === 0) return simulated(scenario);
    return optimised(scenario, problem, similar, options);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return failedPlan(scenario, error);
  }
}

/** @internal */
export function refuseTextbook(scenario: Scenario, problem: Problem): void {
  if (isTextbook(scenario.solver) && hasLimits(problem) && problem.equations.forms.free > 0) {
    const [key, limits] =
      problem.constraints.length > 0 ? ["constraints", "constraints"] : ["controls", '"rise" and "fall"'];
    const advice = "Remove them, or use the default method.";
    throw scenario.system.source.error([key], `the textbook sweep cannot handle ${limits}. ${advice}`);
  }
}

/** @internal The schedules of a problem's controls, with those of `plan` for the free ones. */
export const schedulesFor = ({ controls }: Problem, plan: Plan["controls"]): Schedule[] =>
  controls.map(({ name, schedule }) => schedule ?? plan[name]);

/** @internal The other way: the free controls' schedules by name. */
export const controlsFrom = ({ controls, equations }: Problem, schedules: Schedule[]): Plan["controls"] =>
  Object.fromEntries(controls.slice(0, equations.forms.free).map(({ name }, j) => [name, schedules[j]]));

/** @internal A plan's schedules under the scenario's equations. A limit is met within `tolerance`. */
export function follow(stated: Scenario, controls: Plan["controls"], tolerance?: number): Plan {
  const scenario = withDelaysExactFor(stated, controls);
  const problem = problemOf(scenario);
  const schedules = schedulesFor(problem, controls);
  const { nodes } = baseGrid(
    problem,
    problem.initial.length > SIMULATION.manyStates ? SIMULATION.intervals / 5 : SIMULATION.intervals,
    schedules.flatMap(({ time }) => time),
  );
  const perUnit = (scenario.solver.steps ?? 0) / (problem.end - problem.start);
  const steps = nodes.slice(1).map((node, k) => Math.max(1, piecesFor((node - nodes[k]) * perUnit)));
  const { trajectory } = integrate(ivpOf(problem, schedules), { nodes, steps }, SIMULATION.tolerance);
  return describe(
    scenario,
    problem,
    schedules,
    trajectory,
    constraintResults(problem, trajectory, undefined, tolerance),
  );
}

function simulated(scenario: Scenario): Plan {
  const plan = follow(scenario, {});
  const missed = plan.constraints.filter(({ met }) => !met);
  if (missed.length === 0 || plan.status === "failed") return plan;
  // The status quo is no plan, and others are compared with it all the same.
  if (scenario.controls.length === 0)
    return { ...plan, warnings: [...plan.warnings, missedMessage("statusQuo", missed)] };
  return { ...plan, status: "infeasible", message: missedMessage("fixedPlan", missed) };
}

function optimised(
  scenario: Scenario,
  problem: Problem,
  similar: Plan["controls"] | undefined,
  options: SolveOptions,
): Plan {
  const { explore, memory } = options;
  const schedules = similar && schedulesFor(problem, similar);
  const warm = schedules?.every(Boolean) ? { schedules, gap: GAP.similar } : memory && recall(memory, problem);
  const optimum = optimise(problem, { ...scenario.solver, explore }, warm);
  if (!("best" in optimum) || !hasDelayedChoices(scenario)) return resultOf(scenario, problem, optimum, options);

  // Defect correction: this plan is now delayed exactly, and only the small departure from it approximately.
  const { descent, evidence } = optimum.best;
  const controls = controlsFrom(problem, descent.sweep.schedules());
  const corrected = withDelaysExactFor(scenario, controls);
  const again = problemOf(corrected, problem.onSweep);
  const start = { schedules: schedulesFor(again, controls), nodes: descent.sweep.grid.nodes, gap: GAP.near };
  const second = optimise(again, { ...scenario.solver, starts: 1 }, start);
  if ("best" in second) {
    // The part that no plan can change differs between the two, as the exact delay is a given series.
    const whole = (best: Candidate): number => objectiveOfCandidate(best) + best.descent.sweep.scales.fixed;
    const change = Math.abs(whole(second.best) - whole(optimum.best)) / evidence.scale;
    Object.assign(second.best.evidence, evidence.starts && { starts: evidence.starts }, { delayCorrection: change });
  }
  return resultOf(corrected, again, { ...second, sweeps: optimum.sweeps + second.sweeps }, options);
}

function resultOf(scenario: Scenario, problem: Problem, optimum: Optimum, { memory, marginal }: SolveOptions): Plan {
  const { sweeps } = optimum;
  if ("nearest" in optimum) {
    const plan = follow(
      scenario,
      controlsFrom(problem, optimum.nearest.schedules),
      MET / 2 / problem.constraints.length,
    );
    return {
      ...plan,
      sweeps,
      status: "infeasible",
      message: infeasibleMessage(plan.constraints, optimum.nearest.obstacles),
    };
  }
  const plan = { ...planOf(scenario, problem, optimum.best), sweeps };
  if (plan.status !== "optimal") return plan;
  const { descent } = optimum.best;
  if (memory) remember(memory, descent);
  if (!marginal) return plan;
  const standIn = { own: problem, places: problem.constraints.map((_, c) => [c]) };
  return { ...plan, constraints: withCostPerEffect(scenario, plan.constraints, descent, standIn) };
}

function planOf(scenario: Scenario, problem: Problem, { descent, evidence, failedCheck }: Candidate): Plan {
  const { fine, exact } = descent.estimate;
  const schedules = fine.schedules();
  fine.backward();
  const eased = failedCheck ? undefined : easedAtTheEdge(descent.sweep);
  const pricing = eased && tryDescent(eased, { schedules, gap: GAP.similar });
  const priced = pricing?.progress === "converged" ? pricing.sweep : descent.sweep;
  const [limits, ramps] = [constraintResults(problem, exact.trajectory, priced), rampResults(problem, priced)];
  const described = describe(scenario, problem, schedules, exact.trajectory, limits, fine.adjoints);
  const plan = { ...described, ...(ramps.length > 0 && { ramps }), evidence };
  if (evidence.starts?.agree === false) plan.warnings.push(message("plan.startsDisagree"));
  if (!failedCheck) return plan.status === "failed" ? plan : { ...plan, status: "optimal" };
  const why = bothMessages(failedCheckMessage(failedCheck, evidence), plan.message);
  return { ...plan, status: "unconverged", message: why };
}
