// The search for endemic equilibria. One branch of them is followed from R0 = 1. Others need not touch it, so Newton's
// method is also started from scattered guesses, at the present transmission and below the threshold, and the branch
// through each new root is followed too. That finds the unstable equilibria, which guesses seldom reach.

import type { ParameterSetting } from "../dynamics/setting.js";
import { norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";
import { firstRoot } from "../numerics/roots.js";
import { isHomogeneous } from "../r0/disease-free.js";
import { generationOf, type NextGeneration } from "../r0/next-generation.js";
import { outbreak } from "../r0/reproduction.js";
import { AT_THRESHOLD, type Bifurcation, type Branches, bifurcationOf, diagramEnd } from "./bifurcation.js";
import { centreManifold } from "./centre-manifold.js";
import { type BranchPoint, Continuation, FIRST_PREVALENCE } from "./continuation.js";
import { EquilibriumEquations } from "./equations.js";
import { classify, classifyOutbreak, type Equilibrium } from "./stability.js";

/** The most coupled states for a wide search, for following branches, and for finding eigenvalues at all. */
export const MAX_STATES = { searched: 30, followed: 120, classified: 500 };
/** The shares of the critical transmission at which a wide search looks for other branches. */
const BELOW_THRESHOLD = [0.99, 0.5, 0.1];
/** Branches are followed from this share of the critical transmission, and in a wide search this far past the diagram. */
const REACH = { down: 1e-4, up: 10 };
const MAX_BRANCHES = 5;
/** Fewer points than this are no branch, but a failure to leave the disease-free state. */
const MIN_POINTS = 10;

export interface Equilibria {
  equilibria: Equilibrium[];
  bifurcation: Bifurcation | null;
  /** Whether endemic equilibria were looked for: with seasons, or in a population that does not last, there are none. */
  endemicSought: boolean;
}

/** @internal What the search leaves for formulas and phase portraits. */
export interface EquilibriumSearch {
  equations: EquilibriumEquations;
  endemic: number[][];
  followed?: Branches;
}

/** @internal Those of a growing population are equilibria of its shares, given at its present size. */
export function equilibriaOf(now: NextGeneration, transmission?: string): Equilibria & { search?: EquilibriumSearch } {
  const { field, setting, basis, period, population, diseaseFree } = now;
  const rests = basis === "share" ? isHomogeneous(field, setting) : population.fate === "settles";
  if (period || !rests || field.names.length > MAX_STATES.classified) {
    const equilibria = field.infected.length > MAX_STATES.classified ? [] : [classifyOutbreak(now)];
    return { equilibria, bifurcation: null, endemicSought: false };
  }
  const equations = equationsAt(now);
  const guesses = guessesFor(equations, diseaseFree);
  const follows = transmission !== undefined && field.names.length <= MAX_STATES.followed;
  const followed = follows ? branchesOf(new Continuation(equations, now, transmission), guesses) : undefined;
  const near = followed ? nearValue(followed.continuation.present, followed.branches) : [];
  const first = rootsFrom([...near, ...guesses], equations, setting);
  const isWide = field.names.length <= MAX_STATES.searched;
  const endemic = isWide
    ? rootsFrom([...first, ...first.flatMap((root) => onTheWay(diseaseFree, root))], equations, setting)
    : first;
  return {
    equilibria: [diseaseFree, ...endemic].map((state) => classify(equations, setting, state)),
    bifurcation: followed ? bifurcationOf(followed) : null,
    endemicSought: true,
    search: { equations, endemic, followed },
  };
}

/** @internal */
export const equationsAt = ({ field, setting, basis, diseaseFree }: NextGeneration): EquilibriumEquations =>
  basis === "share"
    ? new EquilibriumEquations(field.inShares(), setting, diseaseFree, diseaseFree)
    : new EquilibriumEquations(field, setting, diseaseFree);

/** @internal Those that guesses alone lead to. */
export const endemicStates = (equations: EquilibriumEquations, { setting, diseaseFree }: NextGeneration): number[][] =>
  rootsFrom(guessesFor(equations, diseaseFree), equations, setting);

function branchesOf(continuation: Continuation, guesses: number[][]): Branches | undefined {
  const { equations, now, present } = continuation;
  const { field } = now;
  const critical = firstRoot((value) => continuation.r0At(value) - 1, 0, 1e6 * (present || 1));
  if (!critical || !(Math.abs(continuation.r0At(critical) - 1) < AT_THRESHOLD)) return undefined;
  const isWide = field.names.length <= MAX_STATES.searched;
  const range = [REACH.down * critical, (isWide ? REACH.up : 1) * diagramEnd(present, critical)];

  const onset = generationOf(field, continuation.settingAt(critical));
  const { mix } = outbreak(onset);
  const seed = field.all.map((i) => FIRST_PREVALENCE * equations.size * (mix[field.infected.indexOf(i)] ?? 0));
  const start = onset.diseaseFree.map((value, i) => value + seed[i]);
  const branches = [continuation.follow(start, critical, [...field.active.map((i) => seed[i]), 0], range)];
  if (branches[0].length <= MIN_POINTS) return undefined;

  const values = [present, ...(isWide ? BELOW_THRESHOLD.map((share) => share * critical) : [])];
  for (const value of values.filter((each) => each > 0)) {
    const setting = continuation.settingAt(value);
    for (const root of rootsFrom(guesses, equations, setting)) {
      const known = rootsFrom(nearValue(value, branches), equations, setting);
      if (branches.length < MAX_BRANCHES && !known.some((other) => equations.areSame(root, other)))
        branches.push(continuation.through(root, value, range));
    }
  }
  const manifold = centreManifold(equations, now, (value) => continuation.settingAt(value), critical);
  return { continuation, critical, range, manifold, branches };
}

/** The states on either side of each place where a branch passes a value, and at each fold, which may just reach it. */
const nearValue = (target: number, branches: BranchPoint[][]): number[][] =>
  branches.flatMap((points) =>
    points.flatMap(({ value, state }, i) => {
      const [before, after] = [points[i - 1]?.value ?? value, points[i + 1]?.value ?? value];
      const passes = (value - target) * (after - target) <= 0 || (value - target) * (before - target) <= 0;
      return passes || (value - before) * (after - value) < 0 ? [state] : [];
    }),
  );

/** Several prevalences, with the infected first spread evenly and then ever less so, as when one strain has won. */
function guessesFor(
  { field: { infected, uninfected }, size }: EquilibriumEquations,
  diseaseFree: number[],
): number[][] {
  return Array.from({ length: Math.ceil(Math.min(36, 40_000 / diseaseFree.length ** 2)) }, (_, trial) => {
    const prevalence = [0.3, 0.03, 0.8, 1e-3, 0.1, 1e-5][trial % 6];
    const weights = diseaseFree.map((_, i) => 10 ** (-(trial < 6 ? 0 : trial < 18 ? 2 : 6) * pseudoRandom(trial, i)));
    const share = (i: number, among: number[]): number => weights[i] / norm1(among.map((other) => weights[other]));
    return diseaseFree.map((value, i) => {
      if (infected.includes(i)) return prevalence * size * share(i, infected);
      return uninfected.includes(i) ? (1 - prevalence) * 0.5 * (value + size * share(i, uninfected)) : value;
    });
  });
}

/** States ever nearer the first of two. The equilibrium that divides their basins often lies among them. */
const onTheWay = (from: number[], to: number[]): number[][] =>
  Array.from({ length: 24 }, (_, k) => from.map((value, i) => value + (to[i] - value) / 1.5 ** (k + 1)));

/** Each once, by rising number infected. */
function rootsFrom(guesses: number[][], equations: EquilibriumEquations, setting: ParameterSetting): number[][] {
  const roots: number[][] = [];
  for (const guess of guesses) {
    const root = equations.solve(setting, guess);
    if (root && !roots.some((other) => equations.areSame(root, other))) roots.push(root);
  }
  return roots.sort((a, b) => equations.infectedIn(a) - equations.infectedIn(b));
}
