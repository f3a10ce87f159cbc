import { SimulationError } from "../integrate/failure.js";
import { integrateWithOdex } from "../integrate/with-odex.js";
import { message } from "../language/messages.js";
import type { Scenario } from "../scenario/scenario.js";
import { withDelaysExactFor } from "../scenario/scenario.js";
import { ACCEPT, isSound, type Plan, type Replay } from "./plan.js";
import { baseGrid, hasAlwaysLimit, ivpOf, problemOf } from "./problem.js";
import { accountsOf } from "./results/accounts.js";
import { bothMessages, replayMessage } from "./results/messages.js";
import { schedulesFor } from "./solve.js";
import { measure } from "./sweep/limits.js";

/** A quantity below this share of the largest state is judged against that share. */
const NOISE = 1e-9;

/**
 * Runs a plan's schedules through odex, an integrator independent of the solver's, and adds the result
 * as `replay`. A plan that the replay does not bear out loses its status.
 */
export function replay(scenario: Scenario, plan: Plan): Plan {
  if (!isSound(plan)) return plan;
  const status = plan.status === "optimal" ? "unconverged" : "failed";
  try {
    const result = compare(scenario, plan);
    if (result.agrees) return { ...plan, replay: result };
    const advice = scenario.system.delays.length > 0 ? message("replay.delayPoints") : undefined;
    return { ...plan, replay: result, status, message: bothMessages(replayMessage(result), advice) };
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    return { ...plan, replay: { difference: null, breach: null, agrees: false }, status, message: error.text };
  }
}

function compare(scenario: Scenario, plan: Plan): Replay {
  const problem = problemOf(withDelaysExactFor(scenario, plan.controls));
  const schedules = schedulesFor(problem, plan.controls);
  const watched = hasAlwaysLimit(problem) ? plan.time : [];
  const { nodes } = baseGrid(problem, 10, [...schedules.flatMap(({ time }) => time), ...watched]);
  const states = scenario.system.model.states.flatMap(({ name, hidden }) => (hidden ? [] : [plan.states[name]]));
  const peaks = states.map((values) => values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0));
  const delays = scenario.system.delays.map((line) => ({
    ...line,
    lag: scenario.values.number({ expression: line.lag, path: line.path }),
  }));
  const trajectory = integrateWithOdex(ivpOf(problem, schedules), nodes, peaks, delays);
  const real = accountsOf(scenario, problem, trajectory);

  const noise = NOISE * peaks.reduce((a, b) => Math.max(a, b), 0);
  const apart = (said: number, found: number, size: number): number =>
    said === found || (Math.abs(said - found) <= ACCEPT.replay * noise && size <= noise)
      ? 0
      : Math.abs(said - found) / Math.max(size, Math.abs(found));
  const { outcomes } = scenario.system.model;
  const said = [
    ...[...outcomes.keys()].map((name) => (name === "cost" || name === "burden" ? undefined : plan.totals[name])),
    ...[...scenario.system.costs.keys()].map((item) => plan.costs[item]),
  ];
  if (scenario.system.burden) said.push(plan.totals.burden);
  const first = problem.equations.optimisedIntegrands;
  const difference = Math.max(
    apart(plan.objective, real.objective, plan.evidence?.scale ?? trajectory.absoluteTotal(0)),
    ...said.map((total, q) =>
      total === undefined ? 0 : apart(total, trajectory.total(first + q), trajectory.absoluteTotal(first + q)),
    ),
    ...states.map((values, i) => apart(values[values.length - 1], trajectory.state(trajectory.stepCount, i), peaks[i])),
  );
  const breaches = problem.constraints.map((_, index) =>
    plan.constraints[index].met ? measure(problem, trajectory, index).breach : 0,
  );
  const breach = Math.max(0, ...breaches);
  return { difference, breach, agrees: difference <= ACCEPT.replay && breach <= ACCEPT.breach };
}
