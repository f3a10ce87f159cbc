// Partial separability (Griewank and Toint, 1982): the Lagrangian is a sum of parts, each in its own levels and a few shared
// ones. So its Hessian is block-diagonal with a border, and costs the cube of a part's levels and not of all.

import { groupBy } from "../../../input/group.js";
import { LIMITS } from "../../../input/limits.js";
import { DisjointSets } from "../../../integrate/disjoint-sets.js";
import { SimulationError } from "../../../integrate/failure.js";
import { message } from "../../../language/messages.js";
import type { Problem } from "../../problem.js";
import type { Sweep } from "../../sweep/sweep.js";

/** Levels whose curvature is kept together, such as those of one province. */
export interface LevelGroup {
  /** Its own unknowns and then the shared ones, each from the latest to the earliest. */
  unknowns: Int32Array;
  own: number;
}

export const SHARED = -1;

/** A dense matrix for more levels than these costs more than the sweeps that it saves, if they are kept apart by member, or else by control. */
const MAX_DENSE = { member: 150, control: 600 };

/**
 * Cuts the unknowns into parts. Blocks of states that have no control in common get a part each. A control that acts on
 * most blocks, such as a national one among provincial ones, is shared: it is in every part.
 */
export class Partition {
  readonly parts: LevelGroup[];
  readonly shared: Int32Array;
  /** For each free control its part, or SHARED. */
  readonly partOf: Int32Array;
  /** For each unknown, its place among its part's own or among the shared ones; -1 if it has no choice. */
  readonly placeOf: Int32Array;
  /** For each block, the part that takes its share of the derivatives by shared unknowns. */
  readonly homes: Int32Array;
  /** For each state, its block. */
  readonly blockOf: Int32Array;

  constructor({ problem, unknowns, free, trajectory }: Sweep) {
    const { blocks } = problem.equations.optimising;
    this.blockOf = new Int32Array(trajectory.stateCount);
    const users = Array.from({ length: free }, (): number[] => []);
    for (const [b, { states, controls }] of blocks.entries()) {
      for (const state of states) this.blockOf[state] = b;
      for (const j of controls) if (j < free) users[j].push(b);
    }
    const limited = blocksLimitedWith(problem, this.blockOf, free);
    // A control that is only in a limit, as a slack is, goes with the states of that limit.
    for (const [j, own] of users.entries()) if (own.length === 0) own.push(...[...limited[j]].slice(0, 1));
    const isShared = (j: number): boolean =>
      Math.max(users[j].length, limited[j].size) > Math.max(1, blocks.length / 2);
    const tied = new DisjointSets(blocks.length);
    for (const [j, own] of users.entries()) if (!isShared(j)) for (const b of own) tied.join(own[0], b);

    const byBlock = groupBy(
      [...users.keys()].filter((j) => !isShared(j)),
      (j) => tied.find(users[j][0] ?? 0),
    );
    const looseOf = (controls: number[]): number[] => {
      const found: number[] = [];
      for (const j of controls)
        for (let i = unknowns.firsts[j]; i < unknowns.firsts[j + 1]; i++)
          if (unknowns.lower[i] < unknowns.upper[i]) found.push(i);
      return found;
    };
    const latestFirst = (controls: number[]): number[] =>
      looseOf(controls).sort((a, b) => unknowns.timeOf(b) - unknowns.timeOf(a));
    // Members that travel ties together still curve mostly in their own levels.
    const cut =
      (most: number, keyOf: (j: number) => unknown) =>
      (controls: number[]): number[][] =>
        looseOf(controls).length > most ? [...groupBy(controls, keyOf).values()] : [controls];
    const groups = [...byBlock.values()]
      .flatMap(cut(MAX_DENSE.member, (j) => problem.memberOf?.(problem.controls[j].name)))
      .flatMap(cut(MAX_DENSE.control, (j) => j));
    if (groups.length === 0) groups.push([]);

    const shared = latestFirst([...users.keys()].filter(isShared));
    this.shared = Int32Array.from(shared);
    this.partOf = new Int32Array(free).fill(SHARED);
    this.placeOf = new Int32Array(unknowns.levels.length).fill(-1);
    this.homes = new Int32Array(blocks.length);
    for (const [place, unknown] of shared.entries()) this.placeOf[unknown] = place;
    this.parts = groups.map((controls, part) => {
      const own = latestFirst(controls);
      if (own.length + shared.length > LIMITS.tiedLevels) {
        const facts = { count: own.length + shared.length, limit: LIMITS.tiedLevels };
        throw new SimulationError(message("plan.tooManyLevels", facts));
      }
      for (const [place, unknown] of own.entries()) this.placeOf[unknown] = place;
      for (const j of controls) {
        this.partOf[j] = part;
        for (const b of users[j]) this.homes[b] = part;
      }
      return { unknowns: Int32Array.from([...own, ...shared]), own: own.length };
    });
  }
}

/** For each free control, the blocks that it is in a limit with; of a limit on several blocks, only the first counts. */
function blocksLimitedWith({ equations }: Problem, blockOf: Int32Array, free: number): Set<number>[] {
  const found = Array.from({ length: free }, () => new Set<number>());
  for (const term of equations.limited) {
    if (typeof term === "number" || !(term.variables[0] < blockOf.length)) continue;
    for (const place of term.variables.subarray(0, term.movable))
      found[place - blockOf.length]?.add(blockOf[term.variables[0]]);
  }
  return found;
}
