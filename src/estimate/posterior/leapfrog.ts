// Hamiltonian dynamics by leapfrog steps, with the path reflected at the bounds (Neal 2011):
//   p += ε/2 · Lᵀ∇ln π,   position += ε · L p,   p += ε/2 · Lᵀ∇ln π,   where L Lᵀ is the covariance.
// The map is reversible and keeps volume whatever stands in for ∇ln π, so a Metropolis test on the true π makes it exact.
import { range } from "d3-array";
import { addScaled, dot } from "../../statistics/vectors.js";
import type { Box } from "../fit/least-squares.js";
import type { Emulator } from "./emulator.js";
import { type Metric, positionOf } from "./metric.js";

const MAX_BOUNCES = 50;
/** A path whose log density has moved this far has diverged, and is given up. */
const DIVERGED = 1e4;
/** A path is taken again with a finer step, at most so many times, while its energy changes by more than this. */
const REFINING = { factor: 3, times: 2, error: 2 };

interface Phase {
  position: Float64Array;
  momentum: Float64Array;
}

export class Leapfrog {
  /** The steps taken so far. */
  steps = 0;
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  private readonly velocity: Float64Array;

  constructor(
    private readonly emulator: Emulator,
    private readonly metric: Metric,
    box: Box,
  ) {
    [this.min, this.max] = [box.min, box.max].map((ends) => positionOf(metric, ends));
    this.velocity = new Float64Array(box.min.length);
  }

  /** Moves the position and momentum on. Returns the change in the emulator's energy, which only the steps' size causes. */
  fly(position: Float64Array, momentum: Float64Array, step: number, count: number): number {
    const { emulator } = this;
    let logDensity = emulator.at(position);
    const before = dot(momentum, momentum) / 2 - logDensity;
    for (let i = 0; i < count; i++, this.steps++) {
      this.kick(momentum, i === 0 ? step / 2 : step);
      if (!this.drift(position, momentum, step)) return Infinity;
      logDensity = emulator.at(position);
      if (!(Math.abs(logDensity + before) < DIVERGED)) return Infinity;
    }
    this.kick(momentum, step / 2);
    return dot(momentum, momentum) / 2 - logDensity - before;
  }

  /**
   * The end of a path with the coarsest step that keeps the energy, so that the narrow part of a ridge can be entered and left.
   * Undefined if none does, or if the way back would take a coarser one: the move must be its own reverse.
   */
  path(position: Float64Array, momentum: Float64Array, time: number, count: number): Phase | undefined {
    const attempt = (from: Phase, level: number): Phase | undefined => {
      const end = { position: from.position.slice(), momentum: from.momentum.slice() };
      const steps = count * REFINING.factor ** level;
      return Math.abs(this.fly(end.position, end.momentum, time / steps, steps)) < REFINING.error ? end : undefined;
    };
    for (let level = 0; level <= REFINING.times; level++) {
      const end = attempt({ position, momentum }, level);
      if (!end) continue;
      const back = { position: end.position, momentum: end.momentum.map((value) => -value) };
      return range(level).some((coarser) => attempt(back, coarser)) ? undefined : end;
    }
    return undefined;
  }

  /** Goes straight for a time, bouncing off the bounds; false if it bounces without end. */
  drift(position: Float64Array, momentum: Float64Array, time: number): boolean {
    const { velocity, min, max } = this;
    const { root } = this.metric;
    for (let bounces = 0, left = time; bounces < MAX_BOUNCES; bounces++) {
      let first = left;
      let wall = -1;
      for (let j = 0; j < position.length; j++) {
        velocity[j] = dot(root[j], momentum);
        const reached = ((velocity[j] > 0 ? max[j] : min[j]) - position[j]) / velocity[j];
        if (velocity[j] !== 0 && reached < first) {
          first = Math.max(0, reached);
          wall = j;
        }
      }
      addScaled(position, first, velocity);
      if (wall < 0) return true;
      addScaled(momentum, (-2 * velocity[wall]) / dot(root[wall], root[wall]), root[wall]);
      left -= first;
    }
    return false;
  }

  private kick(momentum: Float64Array, time: number): void {
    const { gradient } = this.emulator;
    for (let j = 0; j < gradient.length; j++) addScaled(momentum, time * gradient[j], this.metric.root[j]);
  }
}
