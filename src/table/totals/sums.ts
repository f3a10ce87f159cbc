// Finds the members of a list that are sums of others, from their numbers alone. A sum is one of three things:
// the total of all the others, a subtotal next to its parts, or one of a level of subtotals that add up to the rest.
import { cumsum, max, maxIndex, range, sum } from "d3-array";

/** A member's values, at each time or in each column; NaN where it has none. */
export type Vector = Float64Array | number[];

/** A `certain` sum is left out, a `probable` one is asked about, and a `possible` one gets a warning. */
export type Certainty = "certain" | "probable" | "possible";

/** Odds of 256 to 1 against a chance match. */
const CERTAIN_BITS = 8;
const LONGEST_RUN = 600;
/** Totals often include a few cases that no part has. */
const NEARLY = 0.02;
/** A total may also include a part that is not listed, such as prisons. */
const UNLISTED = 0.1;

/** The place of the last digit that is not zero: 100 for 1,200. */
function lastPlace(value: number): number {
  const [digits, power] = value.toExponential(11).split("e");
  return 10 ** (Number(power) - digits.replace(/^-?\d\.|0+$/g, "").length);
}

const added = (parts: Vector[]): number[] =>
  Array.from(parts[0], (_, i) => parts.reduce((all, part) => all + part[i], 0));

/**
 * The evidence that `total` is the sum of the parts, up to their rounding, or -Infinity where it is not. It is about
 * log2 of the odds against chance, so round or small numbers count for little.
 */
function evidence(total: Vector, parts: Vector[]): number {
  const bits = new Map<number, number>();
  for (const [i, value] of total.entries()) {
    const off = Math.abs(parts.reduce((all, part) => all + part[i], 0) - value);
    if (Number.isNaN(off) || (off === 0 && value === 0)) continue;
    if (off > NEARLY * Math.abs(value)) return -Infinity;
    const unit = Math.min(
      ...[total, ...parts.slice(0, 20)].flatMap((vector) => (vector[i] ? lastPlace(vector[i]) : [])),
    );
    if (off > 1.001 * unit * Math.floor(Math.sqrt(parts.length))) return -Infinity;
    // With one part that is not zero, any twin would match.
    if (parts.filter((part) => part[i] !== 0).length > 1)
      bits.set(value, Math.max(0, Math.log2(Math.abs(value) / unit) / 2 - Math.log2(1 + (2 * off) / unit)));
  }
  // Members move together over time, so all matches but the best count for half.
  return sum(bits.values()) + (max(bits.values()) ?? 0);
}

/** The index of the column that is the sum of all the others, or -1. */
export const sumAmongColumns = (columns: Vector[]): number =>
  columns.length < 3 || columns.length > LONGEST_RUN
    ? -1
    : columns.findIndex((column, i) => evidence(column, columns.toSpliced(i, 1)) > CERTAIN_BITS);

/** Single numbers, and members in fixed proportions such as 1 : 2 : 3, are sums of each other by arithmetic alone. */
function areProportional([a, b]: Vector[]): boolean {
  const ratio = sum(b) / sum(a);
  return a.every((value, i) => !(Math.abs(b[i] - ratio * value) > 1 + ratio));
}

/** The members that are the sum of a run of those just before them. `at` is the position to try first. */
function subtotals(list: Vector[], at: number, least: number): Map<Vector, Vector[]> {
  const [found, leaves] = [new Map<Vector, Vector[]>(), [] as Vector[]];
  for (const member of list) {
    const [target, longest] = [member[at], Math.min(leaves.length, LONGEST_RUN)];
    for (let k = 1, run = 0; !found.has(member) && k <= longest && run <= target && target > 0; k++) {
      run += leaves[leaves.length - k][at];
      if (Math.abs(run - target) <= NEARLY * target && evidence(member, leaves.slice(-k)) >= least)
        found.set(member, leaves.slice(-k));
    }
    if (!found.has(member)) leaves.push(member);
  }
  return found;
}

/** Lists that may be a level of subtotals: the first few, the last few, the largest few, and sums of two others. */
function levelsIn(list: Vector[], at: number, least: number): Vector[][] {
  const half = sum(list, (member) => member[at]) / 2;
  const fronts = [list, list.toReversed(), list.toSorted((a, b) => sum(b) - sum(a))].map((order) =>
    order.slice(0, 1 + cumsum(order, (member) => member[at]).findIndex((front) => front >= half * (1 - 1e-9))),
  );
  const byValue = new Map(list.map((member) => [member[at], member]));
  const isPairSum = (member: Vector): boolean =>
    list.some((part) => {
      const other = byValue.get(member[at] - part[at]);
      return other && other !== part && evidence(member, [part, other]) > least && !areProportional([part, other]);
    });
  return [...fronts, list.length > LONGEST_RUN ? [] : list.filter(isPairSum)];
}

/** By the index of each member that is a sum, how certain that is. */
export function sumsAmong(vectors: Vector[]): Map<number, Certainty> {
  const found = new Map<Vector, Certainty>();
  if (vectors.length < 3) return new Map();
  const needed = CERTAIN_BITS + Math.log2(vectors.length);
  const at = maxIndex(range(vectors[0].length), (i) => sum(vectors, (vector) => Number(vector[i] > 0)));
  const left = (): Vector[] => vectors.filter((vector) => found.get(vector) !== "certain");
  const mark = (members: Iterable<Vector>, certainty: Certainty): void => {
    for (const member of members) found.set(member, certainty);
  };
  const largestOf = (list: Vector[]): [Vector, Vector[]] => {
    const index = maxIndex(list, (vector) => sum(vector));
    return [list[index], list.toSpliced(index, 1)];
  };

  // Above a level of subtotals, the others add up to twice the total.
  const [top, below] = largestOf(vectors);
  const twice = evidence(
    top.map((value) => 2 * value),
    below,
  );
  const list = twice >= 0 ? below : vectors;
  // Where every part has a subtotal, they are weighed together. A province with one district is its twin.
  for (const order of [list, list.toReversed()]) {
    const runs = subtotals(order, at, 0);
    const covered = new Set([...runs.keys(), ...[...runs.values()].flat()]);
    const bits = [...runs].map(([member, parts]) => evidence(member, parts)).filter(Boolean);
    if (bits.length > 1 && order.every((member) => covered.has(member) || sum(member) === 0) && found.size === 0)
      mark([...runs.keys(), ...(twice >= 0 ? [top] : [])], sum(bits) > needed ? "certain" : "possible");
  }
  for (const backwards of [false, true]) {
    const order = backwards ? left().reverse() : left();
    const runs = subtotals(order, at, needed);
    const coverMost = new Set([...runs.values()].flat()).size >= 0.8 * (order.length - runs.size);
    for (const [member, parts] of runs)
      found.set(member, coverMost || !areProportional(parts) ? "certain" : "possible");
  }
  const open = list.filter((member) => found.get(member) !== "certain");
  for (const [i, level] of levelsIn(open, at, needed).entries()) {
    const rest = open.filter((member) => !level.includes(member));
    if (level.length > 1 && level.length <= rest.length && evidence(added(level), rest) > needed) {
      mark(level, areProportional(rest) ? "possible" : "certain");
      break;
    }
    if (i === 3) mark(level, "probable");
  }

  if (left().length > 2) {
    const [total, others] = largestOf(left());
    const gaps = added(others)
      .map((all, i) => 1 - all / total[i])
      .filter(Number.isFinite);
    const [low, high] = gaps.length > 2 ? [NEARLY, others.length > 2 ? UNLISTED : NEARLY] : [1e-9, 1e-9];
    if (evidence(total, others) > needed) found.set(total, "certain");
    else if (gaps.length > 0 && gaps.every((gap) => gap >= -low && gap <= high)) found.set(total, "probable");
    else if (twice > needed && others.length === below.length && others.length > 5)
      found.set(top, areProportional(others) ? "possible" : "probable");
  }
  return new Map(vectors.flatMap((vector, i) => (found.has(vector) ? [[i, found.get(vector) as Certainty]] : [])));
}
