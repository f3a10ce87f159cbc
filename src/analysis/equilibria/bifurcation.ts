// What the branches of endemic equilibria show: the direction in which they leave R0 = 1, the least R0 that they reach,
// and their Hopf points, where a pair of complex eigenvalues crosses the imaginary axis.
import { norm1 } from "../numerics/matrices.js";
import { generationOf } from "../r0/next-generation.js";
import type { CentreManifold } from "./centre-manifold.js";
import type { BranchPoint, Continuation } from "./continuation.js";

export interface DiagramPoint {
  /** The parameter's value. */
  value: number;
  r0: number;
  /** The number in the infectious states. */
  infectious: number;
  stable: boolean;
}

/** The endemic equilibria as the transmission parameter varies. */
export interface Bifurcation {
  parameter: string;
  /** The direction in which the endemic equilibria leave the disease-free one. */
  kind: "forward" | "backward";
  /** The parameter's value at R0 = 1. */
  critical: number;
  /** Castillo-Chavez and Song's coefficients, and the eigenvectors that they are for; absent if they do not exist. */
  a?: number;
  b?: number;
  w?: Record<string, number>;
  v?: Record<string, number>;
  /** The least R0 at which an endemic equilibrium exists, on any branch. */
  eliminationR0: number;
  /** The parameter's values at which an endemic equilibrium starts or stops cycling, and the most that was tried. */
  hopf: number[];
  soughtUpTo: number;
  hopfPoints: DiagramPoint[];
  infectiousStates: string[];
  /** The branch from R0 = 1, and any others. */
  points: DiagramPoint[];
  otherBranches: DiagramPoint[][];
}

/** @internal The first branch starts at R0 = 1. The parameter was kept within `range`. */
export interface Branches {
  continuation: Continuation;
  critical: number;
  range: number[];
  manifold?: CentreManifold;
  branches: BranchPoint[][];
}

/** R0 is on the threshold within this. */
export const AT_THRESHOLD = 1e-6;
/** Halvings that bring a step of the branch down to about a billionth. */
const BISECTIONS = 26;

/** @internal The diagram reaches a little past the present value and the threshold. */
export const diagramEnd = (present: number, critical: number): number => Math.max(1.25 * present, 2 * critical);

/** @internal */
export function bifurcationOf({ continuation, critical, range, manifold, branches }: Branches): Bifurcation {
  const { parameter, present, now, equations } = continuation;
  const { names, infected, active } = now.field;
  const { F } = generationOf(now.field, continuation.settingAt(critical));
  const infectious = infected.filter((_, column) => F.some((row) => row[column]));
  const hopf = branches.flatMap((branch) => hopfPoints(continuation, branch)).sort((a, b) => a.value - b.value);
  const end = Math.max(diagramEnd(present, critical), ...hopf.map(({ value }) => 1.25 * value));
  const drawn = ({ value, state, eigenvalues }: BranchPoint): DiagramPoint => ({
    value,
    r0: continuation.r0At(value),
    infectious: norm1(infectious.map((i) => state[i])),
    stable: eigenvalues[0].real < 0,
  });
  const [points, ...otherBranches] = branches
    .flatMap((branch) => stretchesBelow(end, branch))
    .map((stretch) => stretch.map(drawn));
  const lowest = Math.min(critical, ...branches.map((branch) => leastValue(continuation, branch)));
  const eliminationR0 = continuation.r0At(lowest < range[0] ? 0 : lowest) || 0;

  const { a = Number.NaN, b = Number.NaN } = manifold ?? {};
  // Where a is zero, terms of a higher order decide, and the branch itself shows which way.
  const decides = Number.isFinite(a) && Math.abs(a) * equations.size > AT_THRESHOLD * Math.abs(b) * critical;
  const isBackward = decides ? a > 0 : (points.find(({ r0 }) => Math.abs(r0 - 1) > AT_THRESHOLD)?.r0 ?? 1) < 1;
  const byName = (vector: number[]): Record<string, number> =>
    Object.fromEntries(active.map((i) => [names[i], vector[i]]));
  return {
    parameter,
    kind: isBackward ? "backward" : "forward",
    critical,
    ...(manifold && Number.isFinite(a) && { a: decides ? a : 0, b, w: byName(manifold.w), v: byName(manifold.v) }),
    eliminationR0: isBackward || eliminationR0 < 1 - AT_THRESHOLD ? eliminationR0 : 1,
    hopf: hopf.map(({ value }) => value),
    soughtUpTo: range[1],
    hopfPoints: hopf.map(drawn),
    infectiousStates: infectious.map((i) => names[i]),
    points,
    otherBranches,
  };
}

/** The stretches of a branch up to a value, each with its first points beyond. */
function stretchesBelow(end: number, branch: BranchPoint[]): BranchPoint[][] {
  const stretches: BranchPoint[][] = [[]];
  for (const [i, point] of branch.entries()) {
    if ([branch[i - 1], point, branch[i + 1]].some((near) => near?.value <= end)) stretches.at(-1)?.push(point);
    else stretches.push([]);
  }
  return stretches.filter(({ length }) => length > 0);
}

/** The least value of the parameter on a branch. At a fold, the steps on either side of it are halved again and again. */
function leastValue(continuation: Continuation, branch: BranchPoint[], halvings = BISECTIONS / 2): number {
  const lowest = branch.reduce((best, { value }, i) => (value < branch[best].value ? i : best), 0);
  const [a, b, c] = [-1, 0, 1].map((offset) => branch[lowest + offset]);
  const [left, right] = a && c && halvings > 0 ? [continuation.halfway(a, b), continuation.halfway(b, c)] : [];
  return left && right ? leastValue(continuation, [a, left, b, right, c], halvings - 1) : (b?.value ?? Infinity);
}

/** By bisection, wherever the number of unstable eigenvalues changes and a complex pair is the cause. */
function hopfPoints(continuation: Continuation, branch: BranchPoint[]): BranchPoint[] {
  const unstable = ({ eigenvalues }: BranchPoint): number => eigenvalues.filter(({ real }) => real > 0).length;
  const between = (a: BranchPoint, b: BranchPoint, halvings: number): BranchPoint[] => {
    if (unstable(a) === unstable(b)) return [];
    const [calm, cycling] = unstable(a) < unstable(b) ? [a, b] : [b, a];
    if (cycling.eigenvalues.slice(0, unstable(cycling) + 1).every(({ imaginary }) => imaginary === 0)) return [];
    const middle = halvings > 0 && continuation.halfway(a, b);
    if (middle) return [...between(a, middle, halvings - 1), ...between(middle, b, halvings - 1)];
    return unstable(cycling) - unstable(calm) === 2 ? [calm] : [];
  };
  return branch.slice(1).flatMap((point, i) => between(branch[i], point, BISECTIONS));
}
