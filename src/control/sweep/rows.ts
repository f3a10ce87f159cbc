import { nodeAt } from "../../integrate/grid.js";
import { doubles } from "../../integrate/pool.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import type { PointTerm } from "../kernels/point-term.js";
import { jumpTimes, type Problem } from "../problem.js";
import { limitsOf, scaleOfLimit } from "./limits.js";
import type { Ramp } from "./variables.js";

// Fields that will hold fractions start as fractions here and in the other hot classes, so that the engine lays them out once.

/** A point term at the end of one RK4 step. */
export class PointQuantity {
  value = 0.5;
  /** Its weight in the Lagrangian. */
  weight = 0.5;
  /** How far through its interval it lies. */
  readonly share: number;
  /** The derivative by each of the term's movable variables. */
  readonly partials: Float64Array;

  constructor(
    readonly term: PointTerm,
    readonly interval: number,
    readonly step: number,
    { firstStep }: Trajectory,
  ) {
    this.share = (step - firstStep[interval]) / (firstStep[interval + 1] - firstStep[interval]);
    this.partials = doubles(term.movable);
  }
}

/** An integrand's total from the start of interval `from`. */
export interface IntegralQuantity {
  integrand: number;
  from: number;
}

/** One side of a limit at one place: `excess` = factor × (quantity - limit) must not be positive. */
export class ConstraintRow {
  excess = 0.5;
  /** What a unit less of `excess` would cost the objective. */
  multiplier = 0.5;
  /** The integration error in `excess`, once it is known; adding it lands the plan on the limit itself. */
  bias = 0.5;
  /** The update cannot get inside this row, and leans on the price of overstepping it. */
  atPenalty = false;
  /** The quantity is one of these three. */
  readonly probe: PointQuantity | undefined;
  readonly total: IntegralQuantity | undefined;
  readonly ramp: Ramp | undefined;

  constructor(
    /** The number of its constraint; after those come the rise and the fall of each free control. */
    readonly constraint: number,
    readonly limit: number,
    readonly factor: number,
    /** The share of the constraint that this row stands for. */
    readonly weight: number,
    /** The last interval that the quantity depends on. */
    readonly interval: number,
    quantity: { probe?: PointQuantity; total?: IntegralQuantity; ramp?: Ramp },
  ) {
    this.multiplier = this.bias = 0;
    this.probe = quantity.probe;
    this.total = quantity.total;
    this.ramp = quantity.ramp;
  }
}

/** How many limits the rows of a problem can belong to. */
export const limitCount = ({ constraints, equations }: Problem): number =>
  constraints.length + 2 * equations.forms.paired;

export const rampLimit = ({ constraints }: Problem, control: number, side: "rise" | "fall"): number =>
  constraints.length + 2 * control + Number(side === "fall");

/** The rows of every constraint. An `always` limit is checked every `stride` steps, and on both sides of a jump. */
export function constraintRows(
  problem: Problem,
  trajectory: Trajectory,
  sizes: readonly number[],
  stride: number,
): ConstraintRow[] {
  const { nodes, firstStep } = trajectory;
  const rows: ConstraintRow[] = [];
  let jumps: Set<number> | undefined;
  for (const [index, constraint] of problem.constraints.entries()) {
    const term = problem.equations.limited[index];
    const add = (
      [min, max]: number[],
      weight: number,
      last: number,
      quantity: { probe?: PointQuantity; total?: IntegralQuantity },
    ): void => {
      const unit = scaleOfLimit(min, max, sizes[index]);
      if (max < Infinity) rows.push(new ConstraintRow(index, max, 1 / unit, weight, last, quantity));
      if (min > -Infinity) rows.push(new ConstraintRow(index, min, -1 / unit, weight, last, quantity));
    };
    const { kind, marks, from, to, limitsAt } = constraint;
    const ends = marks.map((mark) => nodeAt(nodes, mark));
    if (typeof term === "number") {
      for (let p = 1; p < ends.length; p++) {
        const total = { integrand: term, from: ends[p - 1] };
        add(
          limitsOf(constraint, marks[p - 1], (nodes[ends[p - 1]] + nodes[ends[p - 1] + 1]) / 2),
          1 / (ends.length - 1),
          ends[p] - 1,
          { total },
        );
      }
      continue;
    }
    const addProbe = (limits: number[], weight: number, k: number, step: number): void => {
      // No plan can change the starting state, so a row there would only blur the price.
      if (step > 0 || term.usesFreeControls)
        add(limits, weight, k, { probe: new PointQuantity(term, k, step, trajectory) });
    };
    if (kind === "value") {
      addProbe(limitsOf(constraint, marks[0]), 1, Math.max(0, ends[0] - 1), firstStep[ends[0]]);
      continue;
    }
    jumps ??= new Set(jumpTimes(problem).map((time) => nodeAt(nodes, time)));
    const [opens, closes] = [nodeAt(nodes, from), nodeAt(nodes, to)];
    for (let k = opens; k < closes; k++) {
      const [length, steps] = [nodes[k + 1] - nodes[k], firstStep[k + 1] - firstStep[k]];
      const weight = stride * Math.max(length / (to - from) / steps, 0.25 / trajectory.stepCount);
      const limitsAfter = (step: number): number[] =>
        limitsOf(constraint, nodes[k] + (length * step) / steps, nodes[k] + length / 2);
      const limitJumps =
        limitsAt && k > opens && `${limitsAfter(0)}` !== `${limitsAt(nodes[k], (nodes[k - 1] + nodes[k]) / 2)}`;
      const restarts = k === opens || limitJumps || (term.usesControls && jumps.has(k));
      for (let step = restarts ? 0 : stride; step <= steps; step += stride)
        addProbe(limitsAfter(step), weight, k, firstStep[k] + step);
    }
  }
  return rows;
}

/** The rows that limit how fast levels rise and fall. Their excess is a speed, as a share of the limit. */
export function rampRows(problem: Problem, ramps: readonly Ramp[]): ConstraintRow[] {
  const horizon = problem.end - problem.start;
  return ramps.flatMap((ramp) => {
    const { control, before, length, interval } = ramp;
    const { rise, fall, idle, min, max } = problem.controls[control];
    // Over the instant in which another control jumps, a speed would be all rounding.
    const span = Math.max(length, horizon / 1000);
    const base = before < 0 ? idle : 0;
    return (["rise", "fall"] as const).flatMap((side) => {
      const [speed, sign] = side === "rise" ? [rise, 1] : [fall, -1];
      const factor = sign / (span * Math.max(speed, (max - min) / horizon));
      const limit = rampLimit(problem, control, side);
      const weight = Math.min(1, span / horizon);
      return speed < Infinity
        ? new ConstraintRow(limit, base + sign * speed * length, factor, weight, interval, { ramp })
        : [];
    });
  });
}
