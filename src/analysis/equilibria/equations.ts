// An endemic equilibrium solves f(x) = 0 with somebody infected. The equations of the infected are divided by their
// number, which removes the disease-free root, and each conserved sum takes the place of one equation.
import { Matrix } from "ml-matrix";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { type Eigenvalue, eigenvaluesOf } from "../numerics/eigen.js";
import { norm1, solveLinear } from "../numerics/matrices.js";
import { type BoundedSum, type ConservedSum, invariantsOf } from "./invariants.js";

/** Newton's method has converged when its steps are this share of each state; the next would be rounding. */
const CONVERGED = 1e-9;
/** A state that is this share of the population, or of the infected, is empty. */
const EMPTY = 1e-12;
/** Two roots that differ by this share of each state are one. */
const SAME = 1e-6;
const MAX_ITERATIONS = 50;

export class EquilibriumEquations {
  readonly conserved: ConservedSum[];
  /** The number of people, roughly. */
  readonly size: number;
  private readonly bounded: BoundedSum[];
  private readonly isInfected: boolean[];

  constructor(
    readonly field: VectorField,
    setting: ParameterSetting,
    diseaseFree: number[],
    initial = field.initial(setting),
  ) {
    this.isInfected = field.active.map((i) => field.infected.includes(i));
    this.size = norm1(diseaseFree) || norm1(initial) || 1;
    ({ conserved: this.conserved, bounded: this.bounded } = invariantsOf(field, setting, initial, diseaseFree));
  }

  infectedIn(state: readonly number[]): number {
    return norm1(this.field.infected.map((i) => state[i]));
  }

  /** Whether the population can get to a state. */
  isFeasible(state: readonly number[]): boolean {
    return this.bounded.every(({ states, limit }) => norm1(states.map((i) => state[i])) <= limit * (1 + SAME));
  }

  areSame(a: readonly number[], b: readonly number[]): boolean {
    return this.field.active.every((i) => Math.abs(a[i] - b[i]) <= SAME * a[i] + CONVERGED * this.infectedIn(a));
  }

  /** One equation for each active state. */
  residual(setting: ParameterSetting, state: readonly number[]): number[] {
    const { active } = this.field;
    const rates = this.field.rates(setting, state);
    const infected = this.infectedIn(state);
    const residual = active.map((i, k) => (this.isInfected[k] ? rates[i] / infected : rates[i]));
    for (const { weights, total, eliminated } of this.conserved)
      residual[eliminated] = active.reduce((sum, i, k) => sum + weights[k] * state[i], -total);
    return residual;
  }

  derivative(setting: ParameterSetting, state: readonly number[], residual: readonly number[]): number[][] {
    const infected = this.infectedIn(state);
    const rows = this.field
      .jacobian(setting, state, this.field.active)
      .map((row, i) =>
        this.isInfected[i] ? row.map((entry, k) => (entry - (this.isInfected[k] ? residual[i] : 0)) / infected) : row,
      );
    for (const { weights, eliminated } of this.conserved) rows[eliminated] = weights;
    return rows;
  }

  /** Newton's method, with steps that keep every state positive. */
  solve(setting: ParameterSetting, guess: readonly number[]): number[] | undefined {
    const { active } = this.field;
    const state = [...guess];
    for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
      const residual = this.residual(setting, state);
      const step = solveLinear(this.derivative(setting, state, residual), residual);
      const [size, infected] = [norm1(state), this.infectedIn(state)];
      if (!step || !(infected > EMPTY * Math.max(size, this.size) && CONVERGED * size < norm1(guess))) return undefined;
      const scaleOf = (k: number): number => (this.isInfected[k] ? infected : size);
      const settled = step.every((by, k) => Math.abs(by) <= CONVERGED * state[active[k]] + 0.01 * EMPTY * scaleOf(k));
      for (const [k, i] of active.entries()) {
        state[i] = Math.min(10 * state[i] + 0.1 * scaleOf(k), Math.max(0.03 * state[i], state[i] - step[k]));
        if (settled && state[i] < EMPTY * scaleOf(k)) state[i] = 0;
      }
      if (settled) return this.isFeasible(state) ? state : undefined;
    }
    return undefined;
  }

  /** The places among the active states of those that no conserved sum eliminates. */
  get kept(): number[] {
    return [...this.field.active.keys()].filter((k) => !this.conserved.some(({ eliminated }) => eliminated === k));
  }

  /** The Jacobian among the kept states. */
  reducedJacobian(setting: ParameterSetting, state: readonly number[]): number[][] {
    return this.reduced(this.field.jacobian(setting, state, this.field.active));
  }

  /** Any rows after the active states are kept too. */
  private reduced(full: number[][]): number[][] {
    const { conserved } = this;
    const kept = [...this.kept, ...[...full.keys()].slice(this.field.active.length)];
    return kept.map((i) =>
      kept.map((j) =>
        conserved.reduce((sum, { weights, eliminated }) => sum - full[i][eliminated] * (weights[j] ?? 0), full[i][j]),
      ),
    );
  }

  /** With delays, the leading roots of the characteristic equation. */
  eigenvalues(setting: ParameterSetting, state: readonly number[]): Eigenvalue[] {
    const { delayed, active } = this.field;
    if (!delayed) return eigenvaluesOf(new Matrix(this.reducedJacobian(setting, state)));
    const [roots, most] = [
      eigenvaluesOf(new Matrix(this.reduced(delayed.jacobian(setting, state, active)))),
      delayed.resolution(setting),
    ];
    return roots.filter(
      ({ real, imaginary }) => real >= Math.min(0, roots[0].real) || Math.hypot(real, imaginary) <= most,
    );
  }
}
