// The Newton step of a control problem by dynamic programming (Dunn and Bertsekas, 1989): from the last interval to the
// first, V ← min over the interval's new levels of (its quadratic model + Fᵀ V F), where F is the interval's transition.
import { nodeAt } from "../../../integrate/grid.js";
import { doubles, integers } from "../../../integrate/pool.js";
import type { StepBackData } from "../../kernels/step-back.js";
import { type IntervalLayout, sourceOf, type TangentData } from "../../kernels/tangent.js";
import type { ConstraintRow, PointQuantity } from "../../sweep/rows.js";
import type { Sweep } from "../../sweep/sweep.js";

/** Derivatives take half of a sweep's time, so they are kept until the controls have moved this far. */
const DRIFT = 0.05;

/** In place of a choice: the level goes on unchanged from the interval before. */
export const HELD = -2;

/**
 * The second-order sweep. It models the Lagrangian around a sweep as a quadratic in each interval's
 * variables, and minimises the model backwards in time, which costs time in proportion to the steps.
 */
export class Riccati implements TangentData, StepBackData {
  readonly layout: IntervalLayout;
  readonly transitions: Float64Array;
  readonly hessians: Float64Array;
  readonly sensitivities: Float64Array;
  /** For each interval and variable: the unknown that is chosen there, HELD, or -1. */
  readonly choices: Int32Array;
  readonly gradients: Float64Array;
  /** For each unknown: its step if nothing before it moves, and its response to the interval's other variables. */
  readonly offsets: Float64Array;
  readonly gains: Float64Array;
  /** For each interval and total: 1 if it goes on from the interval before, 0 if a period starts. */
  readonly goesOn: Float64Array;
  /** For each carried level, the variable that it comes from in the interval before. */
  readonly sources: Int32Array;
  readonly model: Float64Array;
  readonly value: Float64Array;
  readonly product: Float64Array;
  readonly modelGradient: Float64Array;
  readonly valueGradient: Float64Array;
  /** Whether the model's derivatives come from an earlier sweep. */
  reused = false;
  private readonly kept: { hessians: Float64Array; levels: Float64Array };
  private readonly one: Float64Array;
  private readonly other: Float64Array;
  private readonly filled: Int32Array;

  /** Comes before the backward sweep that it is to model. */
  constructor(private readonly sweep: Sweep) {
    sweep.keepStageAdjoints();
    this.layout = sweep.problem.equations.layout;
    const { states, dynamic, carried, sloped, width } = this.layout;
    const { intervals, stepCount, nodes } = sweep.trajectory;
    const insideIntervals = sweep.probes.some(({ share }) => share > 0 && share < 1);
    this.transitions = doubles(intervals * width * dynamic);
    this.hessians = doubles(intervals * width * width);
    this.kept = { hessians: doubles(this.hessians.length), levels: doubles(sweep.levels.length) };
    this.sensitivities = doubles(insideIntervals ? stepCount * width * states : 0);
    this.choices = integers(intervals * width).fill(-1);
    this.gradients = doubles(intervals * width);
    this.offsets = doubles(sweep.levels.length);
    this.gains = doubles(sweep.levels.length * width);
    this.goesOn = doubles(intervals * (dynamic - states)).fill(1);
    this.sources = integers(sweep.free);
    this.model = doubles(width * width);
    this.value = doubles(carried * carried);
    this.product = doubles(carried * width);
    this.modelGradient = doubles(width);
    this.valueGradient = doubles(carried);
    this.one = doubles(width);
    this.other = doubles(width);
    this.filled = integers(width);

    const { free, problem } = sweep;
    const { slots } = sweep.unknowns;
    for (let j = 0; j < free; j++) {
      const [continuous, paired] = [carried + j < sloped, carried + j < width];
      this.sources[j] = sourceOf(this.layout, j);
      for (let k = 0; k < intervals; k++) {
        const [left, right] = [slots[2 * free * k + j], slots[2 * free * k + free + j]];
        const isNew = k === 0 || left !== slots[2 * free * k - free + j];
        if (isNew && (continuous || !paired)) this.choices[width * k + dynamic + j] = left;
        if (continuous) this.choices[width * k + carried + j] = right === left ? HELD : right;
        else if (paired) this.choices[width * k + carried + j] = isNew ? left : HELD;
      }
    }
    for (const [index, integrand] of problem.equations.limited.entries()) {
      if (typeof integrand !== "number") continue;
      for (const mark of problem.constraints[index].marks.slice(0, -1)) {
        this.goesOn[(dynamic - states) * nodeAt(nodes, mark) + integrand - 1] = 0;
      }
    }
  }

  /** Starts a new model from the sweep's trajectory and adjoints. The gradient is always new, so old curvature costs no accuracy. */
  expand(mayReuse: boolean): void {
    const { sweep, transitions, goesOn } = this;
    const { states, dynamic, width } = this.layout;
    this.reused = mayReuse && this.drift() < DRIFT;
    if (this.reused) this.hessians.set(this.kept.hessians);
    else {
      sweep.problem.equations.tangent(sweep.trajectory, sweep, this);
      for (let k = 0, at = 0; k < sweep.trajectory.intervals; k++) {
        for (let q = states; q < dynamic; q++) transitions[dynamic * (width * k + q) + q] = goesOn[at++];
      }
      for (const probe of sweep.probes) this.addCurvature(probe);
      this.kept.hessians.set(this.hessians);
      this.kept.levels.set(sweep.levels);
    }
    this.gradients.fill(0);
  }

  /** Writes the derivative of a row's excess by its interval's variables. */
  differentiate({ probe, total, ramp, factor, interval }: ConstraintRow, out: Float64Array): void {
    const { states, dynamic, carried, width } = this.layout;
    for (let c = 0; c < width; c++)
      out[c] = total ? factor * this.transitions[dynamic * (width * interval + c) + states + total.integrand - 1] : 0;
    if (ramp) {
      out[carried + ramp.control] = factor;
      out[dynamic + ramp.control] = -factor;
    }
    for (let i = 0; probe && i < probe.partials.length; i++) {
      if (probe.partials[i] !== 0) this.addDerivative(probe, probe.term.variables[i], factor * probe.partials[i], out);
    }
  }

  /** Adds slope × (a · w) + stiffness × (a · w)² / 2 to the model of interval k. */
  addTerm(k: number, a: Float64Array, slope: number, stiffness: number): void {
    const { hessians, gradients } = this;
    const { width } = this.layout;
    for (let c = 0; c < width; c++) {
      if (a[c] === 0) continue;
      gradients[width * k + c] += slope * a[c];
      const scaled = stiffness * a[c];
      for (let d = 0, row = width * (width * k + c); d <= c; d++) hessians[row + d] += scaled * a[d];
    }
  }

  /**
   * Minimises the model, with a further slope and stiffness on each unknown. Returns twice the predicted
   * fall, or NaN if the model is not convex.
   */
  solve(gradient: Float64Array, stiffness: Float64Array): number {
    const { model, modelGradient, value, valueGradient, choices } = this;
    const { dynamic, carried, width } = this.layout;
    const { stepBack } = this.sweep.problem.equations;
    let decrement = 0;
    value.fill(0);
    valueGradient.fill(0);
    for (let k = this.sweep.trajectory.intervals - 1; k >= 0; k--) {
      stepBack(this, k);
      for (let c = width - 1; c >= dynamic; c--) {
        const unknown = choices[width * k + c];
        if (unknown === HELD) this.hold(c, c - carried + dynamic);
        if (unknown < 0) continue;
        const pivot = model[width * c + c] + stiffness[unknown];
        if (!(pivot > 0)) return Number.NaN;
        const slope = modelGradient[c] + gradient[unknown];
        this.eliminate(c, unknown, pivot, slope);
        decrement += (slope * slope) / pivot;
      }
      for (let a = 0; a < carried; a++) {
        valueGradient[a] = modelGradient[a];
        for (let b = 0; b <= a; b++) value[carried * a + b] = value[carried * b + a] = model[width * a + b];
      }
    }
    return decrement;
  }

  /** How far the levels are from those of the kept derivatives, as a share of their ranges or, if less, of their size. */
  private drift(): number {
    const { levels } = this.sweep;
    const { ranges, spans } = this.sweep.unknowns;
    let [moved, size] = [0, 0];
    for (let i = 0; i < levels.length; i++) {
      const share = spans[i] / ranges[i];
      moved += share * Math.abs(levels[i] - this.kept.levels[i]);
      size += share * Math.abs(levels[i]);
    }
    return moved / Math.min(1, size);
  }

  /** Makes variable c, the last that is left, the same as variable `source`. */
  private hold(c: number, source: number): void {
    const { model, modelGradient } = this;
    const { width } = this.layout;
    model[width * source + source] += model[width * c + c] + model[width * c + source];
    for (let a = 0; a < c; a++) model[a < source ? width * source + a : width * a + source] += model[width * c + a];
    modelGradient[source] += modelGradient[c];
  }

  /** Expresses variable c by the others, and removes it from the model. */
  private eliminate(c: number, unknown: number, pivot: number, slope: number): void {
    const { model, modelGradient, gains, one: column } = this;
    const { carried, width } = this.layout;
    const size = Math.max(c + 1, carried);
    for (let a = 0; a < size; a++) {
      const at = a < c ? width * c + a : width * a + c;
      column[a] = a === c ? 0 : model[at];
      model[at] = 0;
    }
    modelGradient[c] = 0;
    this.offsets[unknown] = -slope / pivot;
    const inverse = -1 / pivot;
    for (let a = 0; a < size; a++) {
      const gain = inverse * column[a];
      gains[width * unknown + a] = gain;
      if (gain === 0) continue;
      modelGradient[a] += gain * slope;
      for (let b = 0, row = width * a; b <= a; b++) model[row + b] += gain * column[b];
    }
  }

  /** Adds `factor` times the derivative of state or free control i at a probe. */
  private addDerivative({ interval, step, share }: PointQuantity, i: number, factor: number, out: Float64Array): void {
    const { states, dynamic, sloped, width } = this.layout;
    if (i >= states) {
      const source = this.sources[i - states];
      const along = source < sloped ? share : 1;
      out[dynamic + i - states] += factor * (1 - along);
      out[source] += factor * along;
    } else if (share === 0) out[i] += factor;
    else if (share === 1)
      for (let c = 0; c < width; c++) out[c] += factor * this.transitions[dynamic * (width * interval + c) + i];
    else for (let c = 0; c < width; c++) out[c] += factor * this.sensitivities[states * (width * (step - 1) + c) + i];
  }

  private addCurvature(probe: PointQuantity): void {
    const { one, other, filled, hessians } = this;
    const { width } = this.layout;
    const { pairs, values } = probe.term.sample(this.sweep.trajectory, probe.interval, probe.step).curvature();
    let at = 0;
    for (const [i, j] of pairs) {
      for (let c = 0; c < width; c++) one[c] = other[c] = 0;
      this.addDerivative(probe, i, (i === j ? 0.5 : 1) * probe.weight * values[at++], one);
      this.addDerivative(probe, j, 1, other);
      // Most entries are zero where a limit is on one block.
      let count = 0;
      for (let d = 0; d < width; d++) if (other[d] !== 0) filled[count++] = d;
      for (let c = 0, base = width * width * probe.interval; c < width; c++) {
        if (one[c] === 0) continue;
        for (let n = 0; n < count; n++) {
          const d = filled[n];
          hessians[base + (d < c ? width * c + d : width * d + c)] += (d === c ? 2 : 1) * one[c] * other[d];
        }
      }
    }
  }
}
