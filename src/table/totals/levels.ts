// Lists that hold each part twice: once alone, and once in a subtotal. One small sum is chance, but not a list made of them.
import type { Vector } from "./sums.js";

export interface Subtotal {
  member: number;
  parts: number[];
}

const MOST_TRIES = 10_000;

/** What is left of a total; nothing if the part does not fit into it. */
function less(total: number[], part: Vector): number[] | undefined {
  return total.some((value, i) => part[i] > value + 1e-6) ? undefined : total.map((value, i) => value - (part[i] || 0));
}
const whole = (vector: Vector): number[] => Array.from(vector, (value) => value || 0);
const isSpent = (left: number[]): boolean => left.every((value) => value < 1e-6);

/** The subtotals, if the whole list is runs of a subtotal and then its parts. */
export function inRuns(vectors: Vector[], order: number[]): Subtotal[] | undefined {
  const found: Subtotal[] = [];
  let left: number[] | undefined = [];
  for (const member of order) {
    if (isSpent(left)) {
      left = whole(vectors[member]);
      if (!isSpent(left)) found.push({ member, parts: [] });
    } else {
      left = less(left, vectors[member]);
      if (!left) return undefined;
      found[found.length - 1].parts.push(member);
    }
  }
  return isSpent(left) ? found : undefined;
}

/**
 * The same in any order, as in a list sorted by name. The members come from the largest down, so the first that is
 * left must be a subtotal. `tries` tells how much room there was for chance.
 */
export function inAnyOrder(vectors: Vector[], descending: number[]): { found: Subtotal[]; tries: number } | undefined {
  let tries = 0;
  const split = ([member, ...others]: number[]): Subtotal[] | undefined => {
    if (member === undefined || isSpent(whole(vectors[member]))) return [];
    const fill = (left: number[], from: number, parts: number[]): Subtotal[] | undefined => {
      if (isSpent(left)) {
        const rest = split(others.filter((other) => !parts.includes(other)));
        return rest && [{ member, parts }, ...rest];
      }
      for (let i = from; i < others.length && ++tries < MOST_TRIES; i++) {
        const next = less(left, vectors[others[i]]);
        const found = next && fill(next, i + 1, [...parts, others[i]]);
        if (found) return found;
      }
      return undefined;
    };
    return fill(whole(vectors[member]), 0, []);
  };
  const found = split(descending);
  return found && { found, tries };
}
