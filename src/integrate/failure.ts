import { inLanguage } from "../language/language.js";
import { type Message, message, type Text, worded } from "../language/messages.js";
import type { Trajectory } from "./trajectory.js";

/** The equations cannot be followed to the end of the horizon. */
export class SimulationError extends Error {
  override readonly name = "SimulationError";

  constructor(readonly text: Text) {
    super(inLanguage("en", () => worded(text)));
  }
}

/** A state that ends in overflow has grown at least this much in the step before. */
const RUNAWAY = 100;
/** Below this share of the largest state, a number is rounding. */
const ROUNDING = 1e-12;
/** A state is negative once it is below zero by this share of its peak, which is more than integration errs. */
const NEGATIVE = 1e-6;

const largestAfter = ({ states, stateCount }: Trajectory, step: number): number =>
  states
    .subarray(stateCount * step, stateCount * (step + 1))
    .reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Names the first state or integral of a run that is not a finite number. */
export function describeBreakdown(trajectory: Trajectory): Message | undefined {
  const { states, stateCount, nodes, firstStep, integrals, integrandCount, ode } = trajectory;
  const firstBroken = (values: Float64Array, width: number, row: number): number =>
    values.subarray(width * row, width * (row + 1)).findIndex((value) => !Number.isFinite(value));
  for (let k = 0; k < trajectory.intervals; k++) {
    for (let step = firstStep[k]; step < firstStep[k + 1]; step++) {
      const name = ode.forms.states[firstBroken(states, stateCount, step + 1)];
      if (name === undefined) continue;
      const facts = { name, when: "at", time: Number(trajectory.timeAt(k, step).toPrecision(7)) };
      const size = largestAfter(trajectory, step);
      const overflowed =
        size > Math.sqrt(Number.MAX_VALUE) || (step > 1 && size > RUNAWAY * largestAfter(trajectory, step - 1));
      return message(overflowed ? "simulation.blowsUp" : "simulation.undefined", facts);
    }
    const name = ode.forms.integrandNames[firstBroken(integrals, integrandCount, k)];
    if (name !== undefined) return message("simulation.undefined", { name, when: "after", time: nodes[k] });
  }
  return undefined;
}

/** Names the first round of a campaign that leaves a head count below zero. */
export function overdrawnRound(
  trajectory: Trajectory,
  states: readonly { name: string; negative: string }[],
): Message | undefined {
  const { isRound, firstStep, nodes } = trajectory;
  for (let k = isRound.indexOf(1); k >= 0; k = isRound.indexOf(1, k + 1)) {
    const campaigns = trajectory.campaignsIn(k);
    if (campaigns.length === 0) continue;
    const rounding = ROUNDING * largestAfter(trajectory, firstStep[k]);
    for (const [i, { name, negative }] of states.entries()) {
      const [before, after] = [trajectory.state(firstStep[k], i), trajectory.state(firstStep[k + 1], i)];
      if (negative === "fails" && before >= -rounding && after < -NEGATIVE * before - rounding)
        return message("simulation.overdrawn", {
          campaigns,
          time: nodes[k],
          name,
          before,
          after,
        });
    }
  }
  return undefined;
}

/** The first time at which a state is below zero by more than `tolerance` times its peak. */
export function firstNegative(trajectory: Trajectory, state: number, tolerance = NEGATIVE): number | undefined {
  let peak = 0;
  let lowest = 0;
  for (let step = 0; step <= trajectory.stepCount; step++) {
    const value = trajectory.state(step, state);
    if (value > peak) peak = value;
    if (value < lowest) lowest = value;
  }
  if (lowest >= -tolerance * peak) return undefined;
  const floor = -tolerance * peak - ROUNDING * largestAfter(trajectory, 0);
  if (lowest >= floor || trajectory.state(0, state) < 0) return undefined;
  let step = 1;
  while (trajectory.state(step, state) >= floor) step++;
  const k = trajectory.firstStep.findIndex((first) => first >= step) - 1;
  const before = Math.max(0, trajectory.state(step - 1, state));
  return trajectory.timeAt(k, step - 1 + before / (before - trajectory.state(step, state)));
}
