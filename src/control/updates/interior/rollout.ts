// The forward pass of differential dynamic programming: Δu = α k + K Δx, with the offsets k and gains K of the Riccati
// sweep. Since Δx is that of the real states, the step keeps to curved dynamics better than a straight line would.

import { doubles } from "../../../integrate/pool.js";
import type { Sweep } from "../../sweep/sweep.js";
import type { Ramp } from "../../sweep/variables.js";
import { HELD, type Riccati } from "./riccati.js";

/** The fraction-to-the-boundary rule: a step may use up this share of a level's distance to a bound, or to a limit on its change. */
const REACH = { bound: 0.95, ramp: 0.9 };
/** Shorter steps may overstep a limit on change, as they must where its penalty is still too low. */
const LONG_STEP = 0.5;

/** Applies a Riccati step forwards in time: to the linear model, or to the real states with feedback. */
export class Rollout {
  /** The levels that the step starts from. */
  readonly origin: Float64Array;
  /** For each interval, how each of its variables moved in the last rollout. */
  readonly moves: Float64Array;
  /** The states at each node, and the integrals, before the step. */
  private readonly states: Float64Array;
  private readonly integrals: Float64Array;
  /** For each unknown, the limited change that ends in it. */
  private readonly rampTo: (Ramp | undefined)[];

  constructor(
    private readonly sweep: Sweep,
    private readonly riccati: Riccati,
  ) {
    const { intervals, stateCount, integrals } = sweep.trajectory;
    this.origin = doubles(sweep.levels.length);
    this.moves = doubles((intervals + 1) * riccati.layout.width);
    this.states = doubles((intervals + 1) * stateCount);
    this.integrals = doubles(integrals.length);
    this.rampTo = new Array(sweep.levels.length).fill(undefined);
    for (const ramp of sweep.unknowns.ramps) this.rampTo[ramp.after] = ramp;
  }

  remember(): void {
    const { trajectory, levels } = this.sweep;
    const { intervals, stateCount, firstStep } = trajectory;
    this.origin.set(levels);
    this.integrals.set(trajectory.integrals);
    for (let k = 0; k <= intervals; k++) {
      for (let i = 0; i < stateCount; i++) this.states[stateCount * k + i] = trajectory.state(firstStep[k], i);
    }
  }

  /** The full step in the linear model: fills `moves`, and `steps` for the unknowns. */
  predict(steps: Float64Array): void {
    const { moves } = this;
    const { choices, transitions, layout } = this.riccati;
    const { dynamic, carried, width } = layout;
    for (let k = 0; k < this.sweep.trajectory.intervals; k++) {
      for (let c = dynamic; c < width; c++) {
        const unknown = choices[width * k + c];
        if (unknown === HELD) moves[width * k + c] = moves[width * k + c - carried + dynamic];
        if (unknown >= 0) moves[width * k + c] = steps[unknown] = this.respond(k, unknown, 1);
      }
      for (let b = 0; b < dynamic; b++) {
        let move = 0;
        for (let c = 0; c < width; c++) move += transitions[dynamic * (width * k + c) + b] * moves[width * k + c];
        moves[width * (k + 1) + b] = move;
      }
      this.carryLevels(k);
    }
  }

  /** A forward sweep that takes `length` of the step. */
  simulate(length: number): void {
    const { sweep, moves, origin, states, integrals } = this;
    const { trajectory, levels } = sweep;
    const { lower, upper } = sweep.unknowns;
    const { choices, goesOn, layout } = this.riccati;
    const { states: n, dynamic, carried, width } = layout;
    const totals = dynamic - n;
    for (let k = 0; k < trajectory.intervals; k++) {
      for (let c = dynamic; c < width; c++) {
        const i = choices[width * k + c];
        if (i === HELD) moves[width * k + c] = moves[width * k + c - carried + dynamic];
        if (i < 0) continue;
        const response = this.respond(k, i, length);
        const wanted = length >= LONG_STEP ? this.withinRamp(i, response) : response;
        const move = Math.min(
          REACH.bound * (upper[i] - origin[i]),
          Math.max(REACH.bound * (lower[i] - origin[i]), wanted),
        );
        moves[width * k + c] = move;
        levels[i] = origin[i] + move;
      }
      sweep.place(k);
      trajectory.ode.forward(trajectory, k, k + 1);
      const next = width * (k + 1);
      for (let i = 0; i < n; i++)
        moves[next + i] = trajectory.state(trajectory.firstStep[k + 1], i) - states[n * (k + 1) + i];
      for (let q = 0, at = (totals + 1) * k + 1; q < totals; q++, at++) {
        moves[next + n + q] =
          goesOn[totals * k + q] * moves[width * k + n + q] + trajectory.integrals[at] - integrals[at];
      }
      this.carryLevels(k);
    }
    sweep.evaluate();
  }

  /** The move of a level, cut so that it gives up no more than its share of the room in its limits on change. */
  private withinRamp(unknown: number, move: number): number {
    const ramp = this.rampTo[unknown];
    if (!ramp) return move;
    const { origin, sweep } = this;
    const { idle, rise, fall } = sweep.problem.controls[ramp.control];
    const from = ramp.before < 0 ? idle : origin[ramp.before];
    const carried = ramp.before < 0 ? 0 : sweep.levels[ramp.before] - from;
    const up = from + rise * ramp.length - origin[unknown];
    const down = from - fall * ramp.length - origin[unknown];
    if (up > 0) move = Math.min(move, carried + REACH.ramp * up);
    return down < 0 ? Math.max(move, carried + REACH.ramp * down) : move;
  }

  private respond(k: number, unknown: number, length: number): number {
    const { gains, offsets, layout } = this.riccati;
    const { width } = layout;
    let move = length * offsets[unknown];
    for (let c = 0; c < width; c++) move += gains[width * unknown + c] * this.moves[width * k + c];
    return move;
  }

  private carryLevels(k: number): void {
    const { sources, layout } = this.riccati;
    const { dynamic, carried, width } = layout;
    for (let j = 0; j < sources.length; j++)
      this.moves[width * (k + 1) + dynamic + j] = this.moves[width * k + sources[j]];
    for (let c = carried; c < width; c++) this.moves[width * (k + 1) + c] = 0;
  }
}
