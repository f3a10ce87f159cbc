// The quadratic programme of one SQP step:   min gᵀd + dᵀBd / 2 + Σ ρ v   with   c + J d ≤ v,  v ≥ 0,  and bounds on d.
// The oversteps v give it a solution whatever the limits. Solved by Mehrotra's predictor-corrector (1992).
import { symmetricTimes } from "./bfgs.js";
import type { GradientBlock } from "./jacobian.js";
import { addPiece, Kkt, pieceTimes } from "./kkt.js";
import type { Partition } from "./partition.js";

export interface QuadraticModel {
  /** By unknown: g, the bounds on d, and how large its slope is likely to be at the solution. */
  gradient: Float64Array;
  down: Float64Array;
  up: Float64Array;
  push: Float64Array;
  /** By part. */
  hessians: Float64Array[];
  /** By row: J, c, ρ, and the multiplier that is expected. */
  rows: GradientBlock[][];
  excess: Float64Array;
  penalties: Float64Array;
  expected: Float64Array;
}

export interface Solution {
  step: Float64Array;
  multipliers: Float64Array;
  /** c + J d. */
  predicted: Float64Array;
  /** gᵀd and dᵀBd. */
  slope: number;
  bend: number;
}

/** How well a programme is to be solved, in units of the objective. */
export interface Aims {
  /** About what the step will gain. */
  gain: number;
  /** The smallest gap that is worth reaching. */
  finest: number;
  /** How far the multipliers may leave the slopes from balance. */
  imbalance: number;
}

/** A step goes this share of the way to the edge. */
const REACH = 0.995;
/** The programme is solved until its gap is this share of what it gains. */
const INEXACT = 0.1;
/** A row may be left broken by this share of its limit, which no evidence can see. */
const LEAST_EXCESS = 1e-7;
/** A gap this far below the finest that was asked for cannot be closed further in floating point. */
const EXHAUSTED = 1e-5;
/** A broken row with no multiplier yet is expected to get this share of its penalty. */
const FIRST_GUESS = 0.01;
const MAX_ITERATIONS = 60;

export class QuadraticSolver {
  private readonly room: Float64Array[] = [];
  private readonly own: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly partition: Partition,
    private readonly loose: Int32Array,
  ) {
    const widest = partition.parts.reduce((most, { unknowns }) => Math.max(most, unknowns.length), 0);
    this.own = new Float64Array(widest);
    this.image = new Float64Array(widest);
  }

  solve(model: QuadraticModel, { gain, finest, imbalance }: Aims): Solution {
    const { loose } = this;
    const { gradient, down, up, excess, rows } = model;
    const [size, n, m] = [gradient.length, loose.length, rows.length];
    // Each pair is a distance x to an edge and its multiplier z: the lower bounds, the upper ones, the slacks, the oversteps.
    const [slack, over, count] = [2 * n, 2 * n + m, 2 * (n + m)];
    const [x, z, dx, dz, target] = [0, 1, 2, 3, 4].map(() => new Float64Array(count));
    const [step, residual, primalDiagonal, move] = [0, 1, 2, 3].map(() => new Float64Array(size));
    const [predicted, dualDiagonal, dual] = [0, 1, 2].map(() => new Float64Array(m));
    const kkt = new Kkt(this.partition, model.hessians, rows, this.room);
    const solution: Solution = { step, multipliers: z.subarray(slack, over), predicted, slope: 0, bend: 0 };
    const owed = excess.reduce(
      (total, own, r) => total + Math.max(0, own) * (model.expected[r] || FIRST_GUESS * model.penalties[r]),
      0,
    );
    this.begin(model, Math.max(gain, owed, 10 * finest) / (count || 1), solution, x, z);
    const allowed = excess.reduce((most, own) => Math.max(most, INEXACT * own), LEAST_EXCESS);

    const direction = (): number => {
      for (let a = 0; a < n; a++) move[loose[a]] = target[a] / x[a] - target[n + a] / x[n + a] - residual[loose[a]];
      for (let r = 0; r < m; r++)
        dual[r] = target[over + r] / z[over + r] - target[slack + r] / z[slack + r] - predicted[r];
      kkt.solve(move, dual);
      for (let a = 0; a < n; a++) {
        dx[a] = move[loose[a]];
        dx[n + a] = -dx[a];
      }
      for (let i = 0; i < slack; i++) dz[i] = (target[i] - z[i] * dx[i]) / x[i] - z[i];
      for (let r = 0; r < m; r++) {
        dz[slack + r] = dual[r];
        dz[over + r] = -dual[r];
      }
      for (let i = slack; i < count; i++) dx[i] = (target[i] - x[i] * dz[i]) / z[i] - x[i];
      let fastest = 0;
      for (let i = 0; i < count; i++) fastest = Math.max(fastest, -dx[i] / x[i], -dz[i] / z[i]);
      return 1 / fastest;
    };

    // Each iteration leaves the same share of every imbalance that the starting point had.
    for (let iteration = 0, left = 1, mayLeave = INEXACT; count > 0; iteration++) {
      this.evaluate(model, solution, residual);
      if (iteration === 0) {
        let first = 0;
        for (let a = 0; a < n; a++) first += Math.abs(residual[loose[a]] - z[a] + z[n + a]);
        mayLeave = Math.min(INEXACT, imbalance / first);
      }
      let [gap, gained, unmet, worst] = [0, -solution.slope - solution.bend / 2, 0, 0];
      for (let i = 0; i < count; i++) gap += x[i] * z[i];
      for (let r = 0; r < m; r++) {
        gained += z[slack + r] * (Math.max(0, excess[r]) - Math.max(0, predicted[r]));
        unmet += z[slack + r] * Math.abs(predicted[r] + x[slack + r] - x[over + r]);
        if (z[slack + r] < z[over + r]) worst = Math.max(worst, predicted[r]);
      }
      const wanted = Math.max(finest, INEXACT * gained);
      if (
        (gap + unmet <= wanted && left <= mayLeave && worst <= allowed) ||
        gap <= EXHAUSTED * finest ||
        iteration >= MAX_ITERATIONS
      )
        break;

      for (let a = 0; a < n; a++) primalDiagonal[loose[a]] = z[a] / x[a] + z[n + a] / x[n + a];
      for (let r = 0; r < m; r++) dualDiagonal[r] = x[slack + r] / z[slack + r] + x[over + r] / z[over + r];
      kkt.factorise(primalDiagonal, dualDiagonal);
      target.fill(0);
      const affine = Math.min(1, direction());
      let reached = 0;
      for (let i = 0; i < count; i++) reached += (x[i] + affine * dx[i]) * (z[i] + affine * dz[i]);
      const centre = Math.max((reached / gap) ** 3 * gap, Math.min(0.1 * gap, 0.1 * wanted)) / count;
      for (let i = 0; i < count; i++) target[i] = centre - affine * dx[i] * dz[i];
      const length = Math.min(1, REACH * direction());
      if (!(length > 0)) break;
      for (let i = 0; i < count; i++) {
        x[i] += length * dx[i];
        z[i] += length * dz[i];
      }
      for (let a = 0; a < n; a++)
        step[loose[a]] = Math.min(up[loose[a]], Math.max(down[loose[a]], step[loose[a]] + length * dx[a]));
      left *= 1 - length;
    }
    return solution;
  }

  /** A point on which every x z is `centre`, as near to no step and to the expected multipliers as that allows. */
  private begin(model: QuadraticModel, centre: number, solution: Solution, x: Float64Array, z: Float64Array): void {
    const { loose } = this;
    const { down, up, push, penalties, expected } = model;
    const [n, m] = [loose.length, model.rows.length];
    for (let a = 0; a < n; a++) {
      const i = loose[a];
      const margin = Math.min(0.1 * (up[i] - down[i]), centre / push[i]);
      solution.step[i] = Math.min(up[i] - margin, Math.max(down[i] + margin, 0));
      x[a] = solution.step[i] - down[i];
      x[n + a] = up[i] - solution.step[i];
    }
    for (let i = 0; i < 2 * n; i++) z[i] = centre / x[i];
    this.predict(model, solution);
    for (let r = 0; r < m; r++) {
      const room = -solution.predicted[r];
      const [slack, over] = [2 * n + r, 2 * n + m + r];
      z[slack] = Math.min(
        0.5 * penalties[r],
        centre / Math.max(room, Math.min(centre / expected[r], Math.max(0.1, -room))),
      );
      z[over] = penalties[r] - z[slack];
      x[slack] = centre / z[slack];
      x[over] = centre / z[over];
    }
  }

  private predict({ rows, excess }: QuadraticModel, { step, predicted }: Solution): void {
    const { parts } = this.partition;
    for (let r = 0; r < rows.length; r++) {
      predicted[r] = excess[r];
      for (const piece of rows[r]) predicted[r] += pieceTimes(piece, parts[piece.part].unknowns, step);
    }
  }

  /** Brings the solution up to date with its step, and writes g + B d + Jᵀ y. */
  private evaluate(model: QuadraticModel, solution: Solution, residual: Float64Array): void {
    const { own, image, partition } = this;
    const { gradient, hessians, rows } = model;
    const { step, multipliers } = solution;
    this.predict(model, solution);
    residual.set(gradient);
    let [slope, bend] = [0, 0];
    for (let i = 0; i < step.length; i++) slope += gradient[i] * step[i];
    for (let p = 0; p < hessians.length; p++) {
      const { unknowns } = partition.parts[p];
      for (let i = 0; i < unknowns.length; i++) own[i] = step[unknowns[i]];
      symmetricTimes(hessians[p], unknowns.length, own, image);
      for (let i = 0; i < unknowns.length; i++) {
        residual[unknowns[i]] += image[i];
        bend += own[i] * image[i];
      }
    }
    for (let r = 0; r < rows.length; r++) {
      for (const piece of rows[r]) addPiece(residual, partition.parts[piece.part].unknowns, piece, multipliers[r]);
    }
    solution.slope = slope;
    solution.bend = bend;
  }
}
