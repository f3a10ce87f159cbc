import type { Plan } from "../control/plan.js";
import { breakpointsOf } from "../integrate/breakpoints.js";
import { halved, nodeAt, nodesThrough, oneStepEach } from "../integrate/grid.js";
import { integrate } from "../integrate/integrate.js";
import type { Ode } from "../integrate/ode.js";
import { Trajectory } from "../integrate/trajectory.js";
import { type Scenario, schedulesOf } from "../scenario/scenario.js";

/** As a share of each state's peak. */
const TOLERANCE = 3e-5;

/**
 * Follows a plan again with other integrands, for its states at nodes that include `marks`. The plan's own states show whether
 * the steps are short enough, which is several times cheaper than fitting them afresh.
 */
export function retrace(scenario: Scenario, plan: Plan, ode: Ode, marks: number[]): Trajectory {
  const { system, parameters, initial, start, end } = scenario;
  const schedules = schedulesOf(scenario, plan.controls);
  const knots = new Set([...marks, ...plan.time, ...breakpointsOf(scenario), ...schedules.flatMap(({ time }) => time)]);
  const nodes = nodesThrough(start, end, [...knots], 20);
  const ivp = { ode, parameters, initial, schedules };
  // A time that is listed twice is a round, which ends at the next node.
  const listed = plan.time.map((time, i) => nodeAt(nodes, time) + Number(time === plan.time[i - 1]));
  const agrees = (trajectory: Trajectory): boolean =>
    system.model.states.every(({ name, hidden }, i) => {
      if (hidden) return true;
      const values = plan.states[name];
      const allowed = TOLERANCE * values.reduce((peak, value) => Math.max(peak, Math.abs(value)), 0);
      return values.every(
        (value, at) => Math.abs(trajectory.state(trajectory.firstStep[listed[at]], i) - value) <= allowed,
      );
    });
  const perUnit = (plan.evidence?.steps ?? 0) / (end - start);
  let grid = { nodes, steps: nodes.slice(1).map((to, k) => Math.max(1, Math.round(perUnit * (to - nodes[k])))) };
  for (let round = 0; round < 3; round++, grid = halved(grid)) {
    const trajectory = new Trajectory(ivp, grid, "nodes").run();
    if (agrees(trajectory)) return trajectory;
  }
  return integrate(ivp, oneStepEach(nodes), TOLERANCE / 3).trajectory;
}

/** The states and controls at the node nearest to a time; before it, where a control jumps there. */
export function pointAt(trajectory: Trajectory, time: number): Float64Array {
  const node = nodeAt(trajectory.nodes, time);
  const point = new Float64Array(trajectory.stateCount + trajectory.controlCount);
  trajectory.sample(Math.max(0, node - 1), trajectory.firstStep[node], point);
  return point;
}
