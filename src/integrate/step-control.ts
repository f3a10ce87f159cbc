import { LIMITS } from "../input/limits.js";
import type { Message } from "../language/messages.js";
import { message } from "../language/messages.js";
import { describeBreakdown, SimulationError } from "./failure.js";
import type { Grid } from "./grid.js";
import { doubles } from "./pool.js";
import { type InitialValueProblem, Trajectory } from "./trajectory.js";

/** RK4 is stable while step × fastest rate stays under 2.78. */
const STABLE = 2.6;
/** A state below this share of its own peak is judged against that share. */
const SMALL = 1e-3;
/** Differences below this share of the largest state are rounding. */
const ROUNDING = 1e-14;
/** The power iteration starts this far off its last direction, in no pattern, so that it misses no new mode. */
const NUDGE = 1e-3;
/** A kink or a root makes the error fall slowly. Past these steps in one interval, this error is accepted. */
const KINKED = { steps: 4096, error: 1e-5 };
/** Keeps the finest run, at half the step, within what the kernels' memory holds: 100 bytes for each state and step. */
const MAX_STATE_STEPS = 1e7;

/**
 * Gives each interval enough steps for RK4 to be stable and for one pass over it to err by less than
 * `tolerance`, judged by step doubling. Never takes steps away. `errors` keeps each interval's error, so that a
 * second fit of the result need not measure it again.
 */
export function fitSteps(ivp: InitialValueProblem, grid: Grid, tolerance: number, errors: number[] = []): Grid {
  const fitter = new StepFitter(ivp, grid.nodes.slice(0, 2));
  const { nodes } = grid;
  const horizon = nodes[nodes.length - 1] - nodes[0];
  let budget = Math.min(ivp.maxSteps ?? LIMITS.steps, MAX_STATE_STEPS / ivp.initial.length);
  const fit = (least: number, k: number): number => {
    const rate = fitter.spectralRadius(k === 0 ? 12 : 3);
    let count = Math.max(least, Math.ceil((rate * (nodes[k + 1] - nodes[k])) / STABLE));
    if (count > budget) {
      throw new SimulationError(message("simulation.stiff", { rate, time: nodes[k], horizon }));
    }
    for (errors[k] = fitter.attempt(count); !(errors[k] <= tolerance); errors[k] = fitter.attempt(count)) {
      const growth = Math.min(4, Math.max(1.1, 1.05 * (errors[k] / tolerance) ** 0.25) || 4);
      if (errors[k] < KINKED.error && count > KINKED.steps) break;
      if (count >= budget) throw new SimulationError(fitter.explain());
      count = Math.min(Math.floor(budget) + 1, Math.ceil(count * growth));
    }
    return count;
  };
  const steps = grid.steps.map((least, k) => {
    fitter.enter(nodes[k], nodes[k + 1]);
    const isSettled = k < errors.length && errors[k] <= tolerance && least <= budget;
    if (isSettled) fitter.cross(least);
    const count = isSettled ? least : fit(least, k);
    fitter.accept();
    budget -= count;
    return count;
  });
  return { nodes, steps };
}

/** The largest relative difference between two runs with the same nodes, in any state or total. */
export function stepDoublingError(coarse: Trajectory, fine: Trajectory, floor = 0): number {
  const { stateCount, intervals, integrandCount } = fine;
  let worst = 0;
  let largest = 0;
  for (let i = 0; i < stateCount; i++) largest = Math.max(largest, Math.abs(fine.state(0, i)));
  // States that all start from zero take their size from where they end.
  if (largest === 0)
    for (let i = 0; i < stateCount; i++) largest = Math.max(largest, Math.abs(fine.state(fine.stepCount, i)));
  const [peaks, differences] = [doubles(stateCount), doubles(stateCount)];
  for (let k = 0; k <= intervals; k++) {
    const own = stateCount * fine.firstStep[k];
    const other = stateCount * coarse.firstStep[k];
    for (let i = 0; i < stateCount; i++) {
      const value = fine.states[own + i];
      const difference = Math.abs(value - coarse.states[other + i]);
      if (Math.abs(value) > peaks[i]) peaks[i] = Math.abs(value);
      if (difference > differences[i]) differences[i] = difference;
      else if (Number.isNaN(difference)) return Infinity;
    }
  }
  for (let i = 0; i < stateCount; i++) worst = Math.max(worst, relative(differences[i], peaks[i], largest));
  for (let q = 0; q < integrandCount; q++) {
    worst = Math.max(
      worst,
      relative(
        Math.abs(fine.total(q) - coarse.total(q)),
        Math.max(fine.absoluteTotal(q), q === 0 ? floor : 0),
        largest,
      ),
    );
  }
  return Number.isNaN(worst) ? Infinity : worst;
}

const relative = (difference: number, size: number, largest: number): number =>
  difference <= ROUNDING * largest && difference > SMALL * size ? 0 : difference && difference / size;

/** Crosses the horizon one interval at a time, trying step counts in a scratch run. */
class StepFitter {
  private scratch: Trajectory;
  /** The same with half the steps. */
  private coarse: Trajectory;
  private readonly state: Float64Array;
  /** The peak of each state so far, then the size of each integral so far. */
  private readonly sizes: Float64Array;
  private readonly point: Float64Array;
  private readonly image: Float64Array;
  private worst = 0;

  constructor(
    private readonly ivp: InitialValueProblem,
    firstInterval: number[],
  ) {
    const { states, controls, integrands } = ivp.ode.forms;
    [this.scratch, this.coarse] = this.roomFor(firstInterval, 16);
    this.state = doubles(states.length);
    this.state.set(ivp.initial);
    this.sizes = doubles(states.length + integrands.length);
    if (ivp.floor) this.sizes[states.length] = ivp.floor;
    this.point = doubles(2 * states.length + controls.length);
    this.image = doubles(states.length);
  }

  enter(from: number, to: number): void {
    const { scratch, coarse } = this;
    scratch.nodes[0] = from;
    scratch.nodes[1] = to;
    scratch.follow(this.ivp.schedules);
    scratch.states.set(this.state);
    coarse.copyProblem(scratch);
  }

  /** The spectral radius of the Jacobian, by power iteration from the last interval's direction. */
  spectralRadius(iterations: number): number {
    const { point, image, scratch } = this;
    const n = image.length;
    const offset = point.length - n;
    const time = scratch.sample(0, 0, point);
    for (let i = 0; i < n; i++) point[offset + i] += NUDGE * (1 / (1 + i) - (i % 2) * 0.7);
    let [before, growth] = [0, 0];
    for (let iteration = 0; iteration < iterations; iteration++) {
      scratch.ode.jacobianTimes(time, point, scratch.parameters, image);
      before = growth;
      growth = 0;
      for (let i = 0; i < n; i++) growth += image[i] * image[i];
      growth = Math.sqrt(growth);
      if (!(growth > 0 && growth < Infinity)) {
        point.fill(0, offset);
        return 0;
      }
      for (let i = 0; i < n; i++) point[offset + i] = image[i] / growth;
    }
    // Two factors, because the growth under an oscillation alternates.
    return Math.sqrt(before * growth);
  }

  /** The relative error of crossing the interval in `count` steps. */
  attempt(count: number): number {
    const { sizes, state } = this;
    const n = state.length;
    this.cross(2 * count, count);
    let largest = 0;
    for (let i = 0; i < n; i++) largest = Math.max(largest, Math.abs(state[i]));
    let error = 0;
    for (let i = 0; i < sizes.length; i++) {
      const fine = this.result(i);
      const difference = Math.abs(fine - this.result(i, this.coarse));
      const size = i < n ? Math.max(Math.abs(fine), Math.abs(state[i]), SMALL * sizes[i]) : Math.abs(fine) + sizes[i];
      const own = Number.isFinite(difference) ? relative(difference, size, largest) : Infinity;
      if (own > error) [error, this.worst] = [own, i];
    }
    return error;
  }

  accept(): void {
    const { sizes, state } = this;
    for (let i = 0; i < sizes.length; i++) {
      const value = this.result(i);
      if (i >= state.length) sizes[i] += Math.abs(value);
      else {
        sizes[i] = Math.max(sizes[i], Math.abs(state[i]));
        state[i] = value;
      }
    }
  }

  explain(): Message {
    const { scratch, worst } = this;
    const { states, integrandNames } = this.ivp.ode.forms;
    scratch.withSteps();
    // The state's largest value shows when it ran away.
    let peak = 0;
    for (let step = 0; worst < states.length && step <= scratch.stepCount; step++) {
      if (Math.abs(scratch.state(step, worst)) > Math.abs(scratch.state(peak, worst))) peak = step;
    }
    const [name, time] = [[...states, ...integrandNames][worst], Number(scratch.timeAt(0, peak).toPrecision(7))];
    return describeBreakdown(scratch) ?? message("simulation.tooFast", { name, time, when: peak > 0 ? "at" : "after" });
  }

  /** Crosses the interval in `count` steps, and also in `fewer` if that is given. */
  cross(count: number, fewer?: number): void {
    if ((count + 1) * this.state.length > this.scratch.states.length) {
      const [from, to] = this.scratch.nodes;
      [this.scratch, this.coarse] = this.roomFor([from, to], Math.ceil(1.25 * count));
      this.enter(from, to);
    }
    this.scratch.firstStep[1] = count;
    if (fewer) this.coarse.firstStep[1] = fewer;
    this.scratch.run(fewer ? this.coarse : undefined);
  }

  private roomFor(nodes: number[], steps: number): Trajectory[] {
    return [steps, Math.ceil(steps / 2)].map((count) => new Trajectory(this.ivp, { nodes, steps: [count] }, "nodes"));
  }

  private result(i: number, run = this.scratch): number {
    const n = this.state.length;
    return i < n ? run.state(run.firstStep[1], i) : run.integrals[i - n];
  }
}
