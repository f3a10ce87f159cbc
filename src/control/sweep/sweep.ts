import { type Grid, halved } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import { Trajectory } from "../../integrate/trajectory.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import { type AdjointData, MOMENTS } from "../kernels/adjoint.js";
import { ivpOf, type Problem } from "../problem.js";
import { type ConstraintRow, constraintRows, PointQuantity, rampRows } from "./rows.js";
import { DecisionVariables } from "./variables.js";

/** However much of the objective its fixed part cancels, this share of it still counts. */
const LEAST_MAGNITUDE = 1e-3;

/** What the solver measures the objective and each constraint against. */
export interface Scales {
  /** The objective counts as at least this large, so that an optimum of zero can be reached. */
  floor: number;
  /** Below this, the objective has fallen so far from the start that the floor must be looked at again. */
  fallen: number;
  /** And at most this large, where the controls can move little of it. */
  ceiling: number;
  /** The part of the objective that no plan can change, which sweeps leave out. */
  fixed: number;
  /** For each constraint: the least that a breach is measured against, and what it is measured against at first. */
  sizes: number[];
  units: number[];
}

/** A problem on one grid, with its forward and backward sweeps. */
export class Sweep implements AdjointData {
  readonly trajectory: Trajectory;
  readonly free: number;
  readonly unknowns: DecisionVariables;
  /** The unknowns' present values. */
  readonly levels: Float64Array;
  /** ∫ ∂H/∂u and ∫ ∂²H/∂u² over each unknown's span. */
  readonly gradient: Float64Array;
  readonly curvature: Float64Array;
  readonly rows: ConstraintRow[];
  /** The terminal cost comes first. */
  readonly probes: PointQuantity[];
  readonly weights: Float64Array;
  readonly jumps: Float64Array;
  readonly adjoints: Float64Array;
  keepsStageAdjoints = false;
  readonly moments: Float64Array;
  objective = 0.5;
  /** The objective with its parts counted as positive. */
  magnitude = 0.5;
  private readonly pinned: number[] = [];

  /** A sweep made from a `coarse` one has half its step, the same rows and unknowns, and also keeps the accounts. */
  constructor(
    readonly problem: Problem,
    readonly grid: Grid,
    schedules: readonly Schedule[],
    readonly scales: Scales,
    coarse?: Sweep,
  ) {
    const { equations } = problem;
    const ivp = ivpOf(problem, schedules, coarse ? equations.accounting : equations.optimising);
    const trajectory = new Trajectory(ivp, coarse ? halved(grid) : grid);
    const { intervals, stepCount, stateCount } = trajectory;
    if (ivp.ode === equations.optimising) trajectory.keeps = "stages";
    this.trajectory = trajectory;
    this.free = equations.forms.free;
    this.unknowns = coarse?.unknowns ?? new DecisionVariables(problem, grid.nodes, schedules);
    const { levels, lower, upper, ramps } = this.unknowns;
    this.levels = coarse ? doubles(levels.length) : levels;
    for (let i = 0; i < levels.length; i++) if (lower[i] === upper[i]) this.pinned.push(i);
    this.gradient = doubles(levels.length);
    this.curvature = doubles(levels.length);
    this.rows = constraintRows(problem, trajectory, scales.sizes, coarse ? 2 : 1).concat(rampRows(problem, ramps));
    this.probes = [new PointQuantity(equations.terminal, intervals - 1, stepCount, trajectory)];
    // The two sides of a limit follow each other, and share a probe.
    for (const { probe } of this.rows) if (probe && probe !== this.probes.at(-1)) this.probes.push(probe);
    this.weights = doubles(equations.optimisedIntegrands * intervals);
    this.jumps = doubles(stateCount * (stepCount + 1));
    this.adjoints = doubles(stateCount * (stepCount + 1));
    this.moments = doubles(MOMENTS * this.free * intervals);
  }

  /** What tolerances on the objective are relative to. */
  get scale(): number {
    return Math.max(Math.min(this.magnitude, this.scales.ceiling), this.scales.floor);
  }

  /** From now on, backward sweeps keep the adjoints inside the steps, as second derivatives need. */
  keepStageAdjoints(): void {
    this.keepsStageAdjoints = true;
  }

  /** How fast free control j changes over interval k. */
  slope(j: number, k: number): number {
    const { free, levels, grid } = this;
    const { slots } = this.unknowns;
    return (
      (levels[slots[2 * free * k + free + j]] - levels[slots[2 * free * k + j]]) / (grid.nodes[k + 1] - grid.nodes[k])
    );
  }

  /** Copies the unknowns of interval k to the trajectory. */
  place(k: number): void {
    const { free, levels } = this;
    const { slots } = this.unknowns;
    const { controlCount, levels: target } = this.trajectory;
    for (let j = 0; j < free; j++) {
      target[2 * controlCount * k + j] = levels[slots[2 * free * k + j]];
      target[2 * controlCount * k + controlCount + j] = levels[slots[2 * free * k + free + j]];
    }
  }

  /** The forward sweep: states, objective and limits under the present levels. */
  forward(): void {
    for (let k = 0; k < this.trajectory.intervals; k++) this.place(k);
    this.trajectory.run();
    this.evaluate();
  }

  /** Reads the objective and the limits from the trajectory. */
  evaluate(): void {
    const { trajectory, probes, levels } = this;
    const { integrals, integrandCount } = trajectory;
    for (const probe of probes) probe.value = probe.term.sample(trajectory, probe.interval, probe.step).value();
    let objective = probes[0].value;
    let magnitude = Math.abs(objective);
    for (let at = 0; at < integrals.length; at += integrandCount) {
      objective += integrals[at];
      magnitude += Math.abs(integrals[at]);
    }
    this.objective = objective;
    // Where the fixed part cancels the rest, as in N - S, the objective is as small as it was written.
    this.magnitude = Math.min(
      magnitude,
      magnitude + (1 - LEAST_MAGNITUDE) * (Math.abs(objective + this.scales.fixed) - Math.abs(objective)),
    );
    for (const row of this.rows) {
      const { probe, total, ramp } = row;
      let quantity = probe ? probe.value : 0;
      if (total) quantity = trajectory.total(total.integrand, total.from, row.interval + 1);
      if (ramp) quantity = levels[ramp.after] - (ramp.before < 0 ? 0 : levels[ramp.before]);
      row.excess = row.factor * (quantity - row.limit) + row.bias;
    }
  }

  /** The backward sweep: adjoints and the gradient of the Lagrangian under the rows' multipliers. */
  backward(): void {
    const { trajectory, free, moments, gradient, curvature } = this;
    const { slots } = this.unknowns;
    this.seedAdjoint();
    this.problem.equations.adjoint(trajectory, this);
    for (const { interval, share, weight, partials, term } of this.probes) {
      for (let i = term.movable - 1; i >= 0 && term.variables[i] >= trajectory.stateCount; i--) {
        const at = MOMENTS * (free * interval + term.variables[i] - trajectory.stateCount);
        for (let p = 0, push = weight * partials[i]; p < 4; p++, push *= share) moments[at + p] += push;
      }
    }
    gradient.fill(0);
    curvature.fill(0);
    for (let k = 0, at = 0; k < trajectory.intervals; k++) {
      for (let j = 0; j < free; j++, at += MOMENTS) {
        const left = slots[2 * free * k + j];
        const right = slots[2 * free * k + free + j];
        gradient[left] += moments[at] - moments[at + 1];
        gradient[right] += moments[at + 1];
        curvature[left] += moments[at + 4] / 2;
        curvature[right] += moments[at + 4] / 2;
      }
    }
    for (const { ramp, factor, multiplier } of this.rows) {
      if (ramp) gradient[ramp.after] += factor * multiplier;
      if (ramp && ramp.before >= 0) gradient[ramp.before] -= factor * multiplier;
    }
    // A level without a choice may lie where the equations have no derivative.
    for (const i of this.pinned) gradient[i] = curvature[i] = 0;
  }

  /** The schedule of every control, with the free ones at `levels`. */
  schedules(levels: Float64Array = this.levels): Schedule[] {
    return this.unknowns.schedules(levels);
  }

  /** Turns the multipliers into weights of integrands and jumps of the adjoint. */
  private seedAdjoint(): void {
    const { trajectory, weights, jumps, probes } = this;
    const n = trajectory.stateCount;
    const count = this.problem.equations.optimisedIntegrands;
    weights.fill(0);
    for (let at = 0; at < weights.length; at += count) weights[at] = 1;
    jumps.fill(0);
    for (const probe of probes) probe.weight = probe === probes[0] ? 1 : 0;
    for (const { probe, total, interval, factor, multiplier } of this.rows) {
      if (probe) probe.weight += factor * multiplier;
      if (total)
        for (let k = total.from; k <= interval; k++) weights[count * k + total.integrand] += factor * multiplier;
    }
    for (const { term, interval, step, partials, weight } of probes) {
      const { variables } = term;
      term.sample(trajectory, interval, step).partials(partials);
      for (let i = 0; i < variables.length && variables[i] < n; i++)
        jumps[n * step + variables[i]] += weight * partials[i];
    }
  }
}
