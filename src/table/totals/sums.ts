// Finds the members of a list that are sums of others, from their numbers alone.
// A match is weighed in bits: about log2 of the odds against a chance match, so round or small numbers count for little.
import { inAnyOrder, inRuns, type Subtotal } from "./levels.js";

/** A member's values, at each time or in each column; NaN where it has none. */
export type Vector = ArrayLike<number>;

export interface Sum {
  member: number;
  /** `sure` can be left out, `likely` must be asked about, and `faint` is worth a warning. */
  grade: "sure" | "likely" | "faint";
}

const SURE_BITS = 8;
const LONGEST_RUN = 600;
/** Totals often include a few cases that no part has. */
const NEARLY = 0.02;
/** A total may also include a part that is not listed, such as prisons. */
const UNLISTED = 0.1;
/** A longer list is not searched in every order. */
const MOST_SEARCHED = 24;

/** The place of the last digit that is not zero: 100 for 1,200. */
function lastPlace(value: number): number {
  const [digits, power] = value.toExponential(11).split("e");
  return 10 ** (Number(power) - digits.replace(/^-?\d\.|0+$/g, "").length);
}

/** The evidence that `total` × `times` is the sum of the parts, up to their rounding; -Infinity where it is not. */
function bitsFor(total: Vector, parts: Vector[], times = 1): number {
  const seen = new Set<number>();
  let [bits, most] = [0, 0];
  for (let i = 0; i < total.length; i++) {
    const off = Math.abs(parts.reduce((sum, part) => sum + part[i], 0) - times * total[i]);
    if (Number.isNaN(off) || (off === 0 && total[i] === 0)) continue;
    if (off > 0.5 * Math.abs(total[i])) return -Infinity;
    const places = [total, ...parts.slice(0, 20)].flatMap((vector) => (vector[i] === 0 ? [] : lastPlace(vector[i])));
    const unit = Math.min(...places);
    const rounding = Math.min(unit * Math.floor(Math.sqrt(parts.length)), NEARLY * Math.abs(total[i]));
    if (off > 1.001 * rounding) return -Infinity;
    // With one part that is not zero, any twin would match.
    if (seen.has(total[i]) || parts.filter((part) => part[i] !== 0).length < 2) continue;
    seen.add(total[i]);
    // Members move together over time, so later matches count for half.
    const here = Math.max(0, Math.log2(Math.abs(total[i]) / unit) / 2 - Math.log2(1 + (2 * off) / unit));
    bits += here;
    most = Math.max(most, here);
  }
  return bits + most;
}

/** The index of the column that is the sum of all the others, or -1. */
export function sumAmongColumns(columns: Vector[]): number {
  if (columns.length < 3 || columns.length > LONGEST_RUN) return -1;
  return columns.findIndex((column, i) => bitsFor(column, columns.toSpliced(i, 1)) > SURE_BITS);
}

const size = (vector: Vector): number =>
  Array.prototype.reduce.call(vector, (sum, value) => (sum as number) + (value || 0), 0) as number;

function areProportional(parts: Vector[]): boolean {
  const [a, b] = parts;
  const ratio = size(b) / size(a);
  return Array.from(a).every((value, i) => !(Math.abs(b[i] - ratio * value) > 1 + ratio));
}

/** Subtotals that stand directly after their parts, in the given order of the members. */
function subtotals(vectors: Vector[], order: number[], needed: number): Subtotal[] {
  const known = (i: number): number => vectors.reduce((count, vector) => count + Number(vector[i] > 0), 0);
  const counts = Array.from(vectors[0], (_, i) => known(i));
  const at = counts.reduce((best, count, i) => (count > counts[best] ? i : best), 0);
  const leaves: number[] = [];
  const found = [];
  for (const member of order) {
    const target = vectors[member][at];
    let parts: number[] | undefined;
    for (let k = 1, sum = 0; !parts && k <= Math.min(leaves.length, LONGEST_RUN) && sum <= target && target > 0; k++) {
      sum += vectors[leaves[leaves.length - k]][at];
      if (k < 2 || !(Math.abs(sum - target) <= NEARLY * target)) continue;
      const run = leaves.slice(-k);
      if (
        bitsFor(
          vectors[member],
          run.map((leaf) => vectors[leaf]),
        ) > needed
      )
        parts = run;
    }
    if (parts) found.push({ member, parts });
    else leaves.push(member);
  }
  return found;
}

/** The subtotals of a list in which every part has one, weighed together. The largest may be the total of all. */
function wholeLevel(vectors: Vector[], sizes: number[], needed: number): Sum[] {
  const weigh = (found: Subtotal[] = []): number => {
    // A part that is alone in its subtotal is only a twin.
    const sums = found.filter(({ parts }) => parts.length > 1);
    const bits = sums.map(({ member, parts }) =>
      bitsFor(
        vectors[member],
        parts.map((part) => vectors[part]),
      ),
    );
    return sums.length > 1 ? bits.reduce((all, some) => all + some) : 0;
  };
  const all = [...vectors.keys()];
  const descending = all.toSorted((a, b) => sizes[b] - sizes[a]);
  const [largest] = descending;
  const grand = bitsFor(vectors[largest], vectors.toSpliced(largest, 1), 2) >= 0 ? [largest] : [];
  const [order, sorted] = [all, descending].map((list) => list.filter((member) => member !== grand[0]));
  const graded = (found: Subtotal[], isSure: boolean): Sum[] =>
    [...found.map(({ member }) => member), ...grand].map((member) => ({ member, grade: isSure ? "sure" : "faint" }));

  const [runs = []] = [order, order.toReversed()]
    .map((list) => inRuns(vectors, list) ?? [])
    .sort((a, b) => weigh(b) - weigh(a));
  if (weigh(runs) > 0) return graded(runs, weigh(runs) > needed);
  const apart = order.length > MOST_SEARCHED ? undefined : inAnyOrder(vectors, sorted);
  if (!apart) return [];
  const bits = weigh(apart.found) - Math.log2(apart.tries) - order.length / 2;
  // Single numbers, or multiples of one series, can often be grouped by arithmetic alone.
  if (all.every((member) => areProportional([vectors[largest], vectors[member]])))
    return bits > SURE_BITS ? graded(apart.found, false) : [];
  return bits > 0 ? graded(apart.found, bits > SURE_BITS) : [];
}

/** The members that are the total of all the others, or subtotals. */
export function sumsAmong(vectors: Vector[]): Sum[] {
  if (vectors.length < 3) return [];
  const needed = SURE_BITS + Math.log2(vectors.length);
  const sums: Sum[] = [];
  let members = [...vectors.keys()];
  const add = (member: number, grade: Sum["grade"]): void => {
    sums.push({ member, grade });
    if (grade === "sure") members = members.filter((other) => other !== member);
  };
  const sizes = vectors.map(size);
  const level = wholeLevel(vectors, sizes, needed);
  if (level[0]?.grade === "sure") return level;
  sums.push(...level);
  const grand = (): { largest: number; others: Vector[] } => {
    const largest = members.reduce((best, member) => (sizes[member] > sizes[best] ? member : best));
    return { largest, others: members.flatMap((member) => (member === largest ? [] : [vectors[member]])) };
  };

  for (const backwards of [false, true]) {
    const found = subtotals(vectors, backwards ? members.toReversed() : members, needed);
    // Members in fixed proportions, such as 1 : 2 : 3, are sums of each other by arithmetic alone.
    const systematic = new Set(found.flatMap(({ parts }) => parts)).size >= 0.8 * (members.length - found.length);
    for (const { member, parts } of found)
      add(member, systematic || !areProportional(parts.map((part) => vectors[part])) ? "sure" : "faint");
  }
  if (members.length < 3) return sums;
  const { largest, others } = grand();
  const total = vectors[largest];
  const bits = bitsFor(total, others);
  const gaps = Array.from(total, (value, i) => 1 - others.reduce((sum, other) => sum + other[i], 0) / value).filter(
    Number.isFinite,
  );
  const [below, above] = gaps.length > 2 ? [NEARLY, others.length > 2 ? UNLISTED : NEARLY] : [1e-9, 1e-9];
  const near = gaps.length > 0 && gaps.every((gap) => gap >= -below && gap <= above);
  if (bits > needed) add(largest, "sure");
  else if (near) add(largest, "likely");
  // Subtotals that are not next to their parts make the others add up to a multiple.
  else if (others.length > 5 && [2, 3].some((times) => bitsFor(total, others, times) > needed))
    add(largest, areProportional(others) ? "faint" : "likely");
  return sums;
}
