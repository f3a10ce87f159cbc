// Finds the members of a list that are sums of others, from their numbers alone. A sum is one of three things:
// the total of all the others, a subtotal next to its parts, or one of a level of subtotals that add up to the rest.
import { cumsum, max, maxIndex, range, sort, sum } from "d3-array";

/** A member's values, at each time or in each column; NaN where it has none. */
export type MemberValues = Float64Array | number[];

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

const added = (parts: MemberValues[]): number[] =>
  Array.from(parts[0], (_, i) => parts.reduce((all, part) => all + part[i], 0));

/**
 * The evidence that `total` is the sum of the parts, up to their rounding, or -Infinity where it is not. It is about
 * log2 of the odds against chance, so round or small numbers count for little.
 */
function evidence(total: MemberValues, parts: MemberValues[]): number {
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
export const sumAmongColumns = (columns: MemberValues[]): number =>
  columns.length < 3 || columns.length > LONGEST_RUN
    ? -1
    : columns.findIndex((column, i) => evidence(column, columns.toSpliced(i, 1)) > CERTAIN_BITS);

/** Single numbers, and members in fixed proportions such as 1 : 2 : 3, are sums of each other by arithmetic alone. */
const areProportional = ([first, ...others]: MemberValues[]): boolean =>
  others.every((other) => {
    const ratio = sum(other) / sum(first);
    return first.every((value, i) => !(Math.abs(other[i] - ratio * value) > 1 + ratio));
  });

/** The fewest members before `end` whose sum is `total`, on more than `least` evidence. `at` is the position to try first. */
function runFor(
  total: MemberValues,
  list: MemberValues[],
  end: number,
  at: number,
  least: number,
): MemberValues[] | undefined {
  for (let k = 1, run = 0; k <= Math.min(end, LONGEST_RUN) && run <= total[at]; k++) {
    run += list[end - k][at];
    const isNear = Math.abs(run - total[at]) <= NEARLY * total[at];
    if (isNear && evidence(total, list.slice(end - k, end)) > least) return list.slice(end - k, end);
  }
  return undefined;
}

interface Level {
  members: MemberValues[];
  bits: number;
}

/** Where every part has its subtotal just after it, those are weighed together. A part that is alone has a twin. */
function levelOfRuns(list: MemberValues[], at: number): Level {
  const runs: [MemberValues, MemberValues[]][] = [];
  for (let end = list.length - 1; end >= 0; ) {
    const parts = sum(list[end]) === 0 ? [] : runFor(list[end], list, end, at, -1);
    if (!parts) return { members: [], bits: 0 };
    if (parts.length > 0) runs.push([list[end], parts]);
    end -= parts.length + 1;
  }
  const bits = runs.map(([total, parts]) => evidence(total, parts)).filter(Boolean);
  return { members: runs.map(([total]) => total), bits: bits.length > 1 ? sum(bits) : 0 };
}

/** The evidence that some members add up to all the rest. Among members in proportion it is never enough. */
function levelOf(members: MemberValues[], list: MemberValues[]): Level {
  const own = new Set(members);
  const rest = list.filter((member) => !own.has(member));
  const bits = members.length > 1 && members.length <= rest.length ? evidence(added(members), rest) : 0;
  return { members, bits: bits < CERTAIN_BITS / 2 ? 0 : areProportional(rest) ? 1 : bits };
}

/** The members that are the sum of two others, wherever those stand. */
function sumsOfPairs(list: MemberValues[], at: number): MemberValues[] {
  const byValue = new Map(list.map((member) => [member[at], member]));
  const least = CERTAIN_BITS + 3 * Math.log2(list.length);
  return (list.length > LONGEST_RUN ? [] : list).filter((member) =>
    list.some((part) => {
      const other = byValue.get(member[at] - part[at]);
      return other && other !== part && evidence(member, [part, other]) > least && !areProportional([part, other]);
    }),
  );
}

/** By the index of each member that is a sum, how certain that is. */
export function sumsAmong(vectors: MemberValues[]): Map<number, Certainty> {
  const found = new Map<MemberValues, Certainty>();
  const needed = CERTAIN_BITS + Math.log2(vectors.length);
  const at = maxIndex(range(vectors[0].length), (i) => sum(vectors, (vector) => Number(vector[i] > 0)));
  const left = (): MemberValues[] => vectors.filter((vector) => found.get(vector) !== "certain");
  const bySize = (list: MemberValues[]): MemberValues[] => sort(list, (vector) => -sum(vector));

  // A level of subtotals. With it, the others add up to twice the total of all.
  const [top, ...below] = bySize(vectors);
  const twice = evidence(
    top.map((value) => 2 * value),
    below,
  );
  const list = vectors.filter((vector) => twice <= 0 || vector !== top);
  const half = (sum(list, (member) => member[at]) / 2) * (1 - 1e-9);
  const front = (order: MemberValues[]): MemberValues[] =>
    order.slice(0, 1 + cumsum(order, (member) => member[at]).findIndex((run) => run >= half));
  const [orders, pairSums] = [[list, list.toReversed()], sumsOfPairs(list, at)];
  const levels = [
    ...orders.map((order) => levelOfRuns(order, at)),
    ...[...orders, bySize(list)].map((order) => levelOf(front(order), list)),
    levelOf(pairSums, list),
  ];
  const { members, bits } = levels[maxIndex(levels, (level) => level.bits)];
  for (const member of bits > 0 ? [...members, ...(twice > 0 ? [top] : [])] : [])
    found.set(member, bits + Math.max(0, twice) > needed && bits > 1 ? "certain" : "possible");

  // Subtotals next to their parts, each on its own evidence.
  for (const order of bits > needed ? [] : orders) {
    const [parts, runs] = [[] as MemberValues[], new Map<MemberValues, MemberValues[]>()];
    for (const member of order.filter((member) => found.get(member) !== "certain")) {
      const run = runFor(member, parts, parts.length, at, needed);
      if (run) runs.set(member, run);
      else parts.push(member);
    }
    const coverMost = new Set([...runs.values()].flat()).size >= 0.8 * parts.length;
    for (const [member, run] of runs) found.set(member, coverMost || !areProportional(run) ? "certain" : "possible");
  }
  for (const member of pairSums) if (found.get(member) !== "certain") found.set(member, "probable");

  // The total of all the others.
  const [total, ...others] = bySize(left());
  if (others.length > 1) {
    const gaps = added(others)
      .map((all, i) => 1 - all / total[i])
      .filter(Number.isFinite);
    const [low, high] = gaps.length > 2 ? [NEARLY, others.length > 2 ? UNLISTED : NEARLY] : [1e-9, 1e-9];
    if (evidence(total, others) > needed) found.set(total, "certain");
    else if (gaps.length > 0 && gaps.every((gap) => gap >= -low && gap <= high)) found.set(total, "probable");
    else if (twice > needed && others.length === below.length && others.length > 2)
      found.set(top, areProportional(others) ? "possible" : "probable");
  }
  return new Map(vectors.flatMap((vector, i) => (found.has(vector) ? [[i, found.get(vector) as Certainty]] : [])));
}
