// Pseudo-arclength continuation (Keller, 1977). A branch of endemic equilibria is a curve G(x, β) = 0. Each step goes
// along the last chord, and Newton's method returns to the curve in the plane square to that chord, so folds are
// passed like any other point. Lengths are relative to each state's size.
import { copiesOf } from "../dynamics/copies.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import type { Eigenvalue } from "../numerics/eigen.js";
import { norm1, solveLinear } from "../numerics/matrices.js";
import { generationOf, type NextGeneration } from "../r0/next-generation.js";
import { attempt } from "../r0/reproduction.js";
import type { EquilibriumEquations } from "./equations.js";

export interface BranchPoint {
  /** The parameter's value. */
  value: number;
  state: number[];
  eigenvalues: Eigenvalue[];
}

/** The prevalence at which a branch leaves the disease-free state, and at which it has come back. */
export const FIRST_PREVALENCE = 1e-9;
const MAX_POINTS = 600;
/** The longest and shortest steps. */
const STEP = { most: 0.5, least: 1e-6 };
/** Newton's method is quadratic, so after a step this short the error is rounding. */
const CORRECTED = 1e-6;
/** The relative change in the parameter for a finite difference. */
const NUDGE = 1e-7;

/** The endemic equilibria of one block as one parameter varies. A point is the active states, then the parameter. */
export class Continuation {
  /** For a parameter by stratum, the mean over the block; it keeps its pattern as it varies. */
  readonly present: number;
  readonly copies: string[];

  constructor(
    readonly equations: EquilibriumEquations,
    readonly now: NextGeneration,
    readonly parameter: string,
  ) {
    const { field, setting } = now;
    this.copies = copiesOf(setting.system, parameter).filter((copy) => field.parameters.includes(copy));
    this.present = this.copies.reduce((total, copy) => total + setting.parameter(copy), 0) / this.copies.length;
  }

  settingAt(value: number): ParameterSetting {
    const { setting } = this.now;
    return setting.with(
      this.copies.map((copy) => [copy, this.present ? value * (setting.parameter(copy) / this.present) : value]),
    );
  }

  r0At(value: number): number {
    return attempt(() => generationOf(this.now.field, this.settingAt(value)).r0, Number.NaN);
  }

  /** From a state, first along `heading`, until the parameter leaves its range or the branch ends or closes. */
  follow(state: number[], value: number, heading: number[], [low, high]: number[]): BranchPoint[] {
    const { equations } = this;
    const first = this.pointOf({ state, value });
    const last = first.length - 1;
    const points: BranchPoint[] = [];
    let [point, direction] = [first, heading];
    for (let length = STEP.most; points.length < MAX_POINTS && length > STEP.least; ) {
      const scales = this.scalesAt(point);
      const relative = direction.map((part, k) => Math.abs(part / scales[k]));
      const prevalence = equations.infectedIn(this.stateOf(point)) / equations.size;
      // Long strides while the outbreak is too small to see, short ones where the parameter moves.
      const stride = length / Math.max(Math.max(...relative) * Math.min(4, 0.2 + 40 * prevalence), 10 * relative[last]);
      const next = this.corrected(
        point.map((part, k) => part + stride * direction[k]),
        direction,
        scales,
      );
      if (!next) {
        length /= 2;
        continue;
      }
      const distance = (a: number[], b: number[]): number => norm1(a.map((part, k) => (part - b[k]) / scales[k]));
      const closes = points.length > 2 && distance(point, first) + distance(first, next) < 1.2 * distance(point, next);
      direction = next.map((part, k) => part - point[k]);
      [point, length] = [next, Math.min(STEP.most, 1.5 * length)];
      points.push(this.described(point));
      const isBack = equations.infectedIn(this.stateOf(point)) < FIRST_PREVALENCE * equations.size;
      if (closes || isBack || point[last] > high || point[last] < low) break;
    }
    return points;
  }

  /** The whole branch through an equilibrium. */
  through(state: number[], value: number, range: number[]): BranchPoint[] {
    const { rows } = this.linearised(state, value);
    const byState = solveLinear(
      rows.map((row) => row.slice(0, -1)),
      rows.map((row) => -row[row.length - 1]),
    );
    if (!byState) return [];
    const [down, up] = [-1, 1].map((side) =>
      this.follow(
        state,
        value,
        [...byState, 1].map((part) => side * part),
        range,
      ),
    );
    return [...down.reverse(), this.described(this.pointOf({ state, value })), ...up];
  }

  /** The point of the branch half way between two of its neighbours. */
  halfway(a: BranchPoint, b: BranchPoint): BranchPoint | undefined {
    const [from, to] = [a, b].map((end) => this.pointOf(end));
    const middle = this.corrected(
      from.map((part, k) => (part + to[k]) / 2),
      from.map((part, k) => to[k] - part),
      this.scalesAt(from),
    );
    return middle && this.described(middle);
  }

  private pointOf({ state, value }: Omit<BranchPoint, "eigenvalues">): number[] {
    return [...this.equations.field.active.map((i) => state[i]), value];
  }

  private stateOf(point: number[]): number[] {
    const state = [...this.now.diseaseFree];
    for (const [k, i] of this.equations.field.active.entries()) state[i] = Math.max(0, point[k]);
    return state;
  }

  private described(point: number[]): BranchPoint {
    const [state, value] = [this.stateOf(point), point[point.length - 1]];
    return { state, value, eigenvalues: this.equations.eigenvalues(this.settingAt(value), state) };
  }

  private scalesAt(point: number[]): number[] {
    const { field, size } = this.equations;
    const infected = this.equations.infectedIn(this.stateOf(point));
    const floors = field.active.map((i) => 1e-3 * (field.infected.includes(i) ? infected : size));
    return point.map((part, k) => Math.abs(part) + (floors[k] ?? 0));
  }

  /** G, and its derivatives by the states and then by the parameter. */
  private linearised(state: number[], value: number): { residual: number[]; rows: number[][] } {
    const setting = this.settingAt(value);
    const residual = this.equations.residual(setting, state);
    const nudged = this.equations.residual(this.settingAt(value * (1 + NUDGE)), state);
    const rows = this.equations.derivative(setting, state, residual);
    return { residual, rows: rows.map((row, k) => [...row, (nudged[k] - residual[k]) / (NUDGE * value)]) };
  }

  /** Undefined if Newton's method fails, or ends where no population can be. */
  private corrected(guess: number[], normal: number[], scales: number[]): number[] | undefined {
    const point = [...guess];
    const last = point.length - 1;
    for (let iteration = 0; iteration < 8 && point[last] > 0; iteration++) {
      const { residual, rows } = this.linearised(this.stateOf(point), point[last]);
      const plane = normal.map((part, k) => part / scales[k] ** 2);
      const step = solveLinear(
        [...rows, plane].map((row) => row.map((entry, k) => entry * scales[k])),
        [...residual, 0],
      );
      if (!step) return undefined;
      for (const [k, change] of step.entries()) point[k] -= change * scales[k];
      if (norm1(step) >= CORRECTED) continue;
      const isPositive = point.every((part, k) => part > -FIRST_PREVALENCE * scales[k]);
      return isPositive && this.equations.isFeasible(this.stateOf(point)) ? point : undefined;
    }
    return undefined;
  }
}
