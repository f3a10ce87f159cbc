import { nodeAt } from "../../integrate/grid.js";
import type { Trajectory } from "../../integrate/trajectory.js";
import type { Constraint } from "../../scenario/controls/constraint.js";
import { interiorLevel, type Problem } from "../problem.js";

/** A limit that varies counts as no less than this share of its largest value. */
const LEAST_LIMIT = 0.01;
/** A limit on a difference counts as no less than this share of what cancels in it. */
const LEAST_DIFFERENCE = 1e-4;

export const limitsOf = ({ limitsAt, min, max }: Constraint, time: number, within = time): number[] =>
  limitsAt?.(time, within) ?? [min, max];

const finite = (limit: number): number => (Number.isFinite(limit) ? Math.abs(limit) : 0);

/** What a breach is measured against: the limit, or `size` where that is larger. */
export const scaleOfLimit = (min: number, max: number, size: number): number =>
  Math.max(finite(min), finite(max), size) || 1;

/** Where a constraint's quantity comes nearest to its limit, or goes furthest past it. */
export interface LimitValue {
  side: "min" | "max";
  limit: number;
  reached: number;
  /** As a share of the limit; negative inside it. */
  breach: number;
  /** For a total, the value in each period; for an `always` limit, the worst breach in each interval. */
  parts: number[];
}

/** Measures a constraint on a trajectory, with the peaks between steps estimated by parabolas. */
export function measure(
  problem: Problem,
  trajectory: Trajectory,
  index: number,
  size = limitScale(problem, trajectory, index),
): LimitValue {
  const constraint = problem.constraints[index];
  const { kind, marks, from, to } = constraint;
  const term = problem.equations.limited[index];
  const { nodes, firstStep } = trajectory;
  const reach: LimitValue = { side: "max", limit: constraint.max, reached: Number.NaN, breach: -Infinity, parts: [] };
  const note = (value: number, limits: number[]): number => {
    const min = limits[0];
    const max = limits[1];
    const above = value - max >= min - value;
    const breach = Number.isNaN(value) ? Infinity : (above ? value - max : min - value) / scaleOfLimit(min, max, size);
    if (breach > reach.breach) {
      reach.side = above ? "max" : "min";
      reach.limit = above ? max : min;
      reach.reached = value;
      reach.breach = breach;
    }
    return breach;
  };
  const ends = marks.map((mark) => nodeAt(nodes, mark));
  if (typeof term === "number") {
    reach.parts = ends.slice(1).map((end, p) => trajectory.total(term, ends[p], end));
    for (const [p, total] of reach.parts.entries())
      note(total, limitsOf(constraint, marks[p], (nodes[ends[p]] + nodes[ends[p] + 1]) / 2));
  } else if (kind === "value") {
    note(term.sample(trajectory, Math.max(0, ends[0] - 1), firstStep[ends[0]]).value(), limitsOf(constraint, marks[0]));
  } else {
    reach.parts = new Array(trajectory.intervals).fill(-Infinity);
    const constant = constraint.limitsAt ? undefined : [constraint.min, constraint.max];
    for (let k = nodeAt(nodes, from), closes = nodeAt(nodes, to); k < closes; k++) {
      const [length, steps] = [nodes[k + 1] - nodes[k], firstStep[k + 1] - firstStep[k]];
      const after = (step: number): number[] =>
        constant ?? limitsOf(constraint, nodes[k] + (length * step) / steps, nodes[k] + length / 2);
      for (let step = 0, earlier = Number.NaN, before = Number.NaN; step <= steps; step++) {
        const value = term.sample(trajectory, k, firstStep[k] + step).value();
        reach.parts[k] = Math.max(reach.parts[k], note(value, after(step)));
        const slope = (value - earlier) / 2;
        const bend = value - 2 * before + earlier;
        if (Math.abs(slope) < Math.abs(bend))
          reach.parts[k] = Math.max(
            reach.parts[k],
            note(before - (slope * slope) / (2 * bend), after(step - 1 - slope / bend)),
          );
        earlier = before;
        before = value;
      }
    }
  }
  return reach;
}

/**
 * The least that a breach is measured against. A limit of zero has no size of its own, so it takes that of the quantity's
 * terms over the horizon, with the free controls at no less than a middling level: a plan that meets it would have none.
 */
export function limitScale(problem: Problem, trajectory: Trajectory, index: number): number {
  const { equations, constraints, controls } = problem;
  const constraint = constraints[index];
  const { kind, marks, from, to, limitsAt } = constraint;
  const { nodes, firstStep, intervals, stateCount } = trajectory;
  const [opens, closes] =
    kind === "value" ? [0, 0].fill(nodeAt(nodes, marks[0])) : [nodeAt(nodes, from), nodeAt(nodes, to)];
  const limits = limitsAt
    ? [...nodes.subarray(opens, closes + 1)].flatMap((time) => limitsAt(time))
    : [constraint.min, constraint.max];
  const largest = limits.reduce((most, limit) => Math.max(most, finite(limit)), 0);
  if (largest > 0 && !equations.isDifference(index)) return LEAST_LIMIT * largest;

  const { gross, net } = equations.sizesOf(index);
  let size = 0;
  for (let node = largest > 0 ? opens : 0; node <= (largest > 0 ? closes : intervals); node++) {
    const k = Math.max(0, node - 1);
    gross.sample(trajectory, k, firstStep[node]);
    for (let i = 0; largest === 0 && i < gross.movable; i++) {
      const control = controls[gross.variables[i] - stateCount];
      if (control) gross.point[i] = Math.max(Math.abs(gross.point[i]), Math.abs(interiorLevel(control)));
    }
    const cancelled = largest > 0 ? Math.abs(net.sample(trajectory, k, firstStep[node]).value()) : 0;
    size = Math.max(size, gross.value() - cancelled || 0);
  }
  if (kind === "total") size *= marks[1] - marks[0];
  return largest > 0 ? Math.max(LEAST_LIMIT * largest, LEAST_DIFFERENCE * size) : size;
}
