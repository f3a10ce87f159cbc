import type { Trajectory } from "./trajectory.js";

/** The equations cannot be followed to the end of the horizon. */
export class SimulationError extends Error {
  override readonly name = "SimulationError";
}

export const formatTime = (time: number): string => `t = ${Number(time.toPrecision(7))}`;

/** Names the first state or integral of a run that is not a finite number. */
export function describeBreakdown(trajectory: Trajectory): string | undefined {
  const { states, stateCount, nodes, firstStep, integrals, integrandCount, ode } = trajectory;
  const undefinedAdvice = "Look for a division by zero, or the root or logarithm of a negative number.";
  for (let k = 0; k < trajectory.intervals; k++) {
    for (let at = stateCount * firstStep[k]; at < (firstStep[k + 1] + 1) * stateCount; at++) {
      if (Number.isFinite(states[at])) continue;
      const step = Math.max(firstStep[k], Math.floor(at / stateCount) - 1);
      const time = formatTime(trajectory.sample(k, step, new Float64Array(stateCount + trajectory.controlCount)));
      const state = ode.forms.states[at % stateCount];
      const overflowed = states.subarray(Math.max(0, at - stateCount), at).some((value) => Math.abs(value) > 1e50);
      if (overflowed) return `${state} blows up at ${time}. Check the signs and sizes of the terms in its equation.`;
      return `${state} is not a number (NaN or infinite) at ${time}. ${undefinedAdvice}`;
    }
    const broken = integrals
      .subarray(integrandCount * k, integrandCount * (k + 1))
      .findIndex((v) => !Number.isFinite(v));
    if (broken >= 0) {
      const name = ode.forms.integrandNames[broken];
      return `${name} is not a number (NaN or infinite) soon after ${formatTime(nodes[k])}. ${undefinedAdvice}`;
    }
  }
  return undefined;
}

/** The first time at which a state is below zero by more than `tolerance` times its peak. */
export function firstNegative(trajectory: Trajectory, state: number, tolerance = 1e-6): number | undefined {
  let peak = 0;
  let lowest = 0;
  for (let step = 0; step <= trajectory.stepCount; step++) {
    const value = trajectory.state(step, state);
    if (value > peak) peak = value;
    if (value < lowest) lowest = value;
  }
  if (lowest >= -tolerance * peak) return undefined;
  const floor =
    -tolerance * peak - 1e-12 * trajectory.states.subarray(0, trajectory.stateCount).reduce((a, b) => Math.max(a, b));
  if (lowest >= floor || trajectory.state(0, state) < 0) return undefined;
  const { firstStep, nodes } = trajectory;
  let step = 1;
  while (trajectory.state(step, state) >= floor) step++;
  const k = firstStep.findIndex((first) => first >= step) - 1;
  const before = Math.max(0, trajectory.state(step - 1, state));
  const crossing = step - 1 + before / (before - trajectory.state(step, state));
  return nodes[k] + ((crossing - firstStep[k]) / (firstStep[k + 1] - firstStep[k])) * (nodes[k + 1] - nodes[k]);
}
