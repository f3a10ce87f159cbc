// Age groups, by the years that they span.
import { folded, type Value } from "./cells.js";

const INTERVAL = /^([[(]) ?(\d{1,3}) ?[,;] ?(?:(\d{1,3})|\+?inf(?:inity)?|∞) ?([\])])$/;
const RANGE =
  /^(?:(<|under )|>=?|≥)? ?(\d{1,3}) ?(?:(?:-|–|to|s\.?d\.?) ?(\d{1,3})|\+|plus|and (?:over|older)|ke atas)?$/;
const OLDEST = 130;

/** The first and last year of an age group such as 0-4, [0,5), 15+ or <5. */
export function agesOf(label: Value): [first: number, last: number] | undefined {
  const text = folded(label).replace(/^(ages?|aged|umur|usia) | ?(years?( old)?|yrs?|tahun|thn?)\b/g, "");
  const [, opening, low, high, closing] = INTERVAL.exec(text) ?? [];
  if (low) return [Number(low) + Number(opening === "("), high ? Number(high) - Number(closing === ")") : Infinity];
  const [, below, from, to] = RANGE.exec(text) ?? [];
  if (from === undefined || /^\d+$/.test(text) || Number(to ?? from) > OLDEST) return undefined;
  return below ? [0, Number(from) - 1] : [Number(from), to ? Number(to) : Infinity];
}

/** From the birthday `from` up to the birthday `end`. */
export interface AgeGroup<Label> {
  label: Label;
  from: number;
  end: number;
}

/** The labels that are age groups, youngest first. 0-5 beside 5-10 ends at 5, and plain numbers from 0 are first ages. */
export function ageGroups<Label extends Value>(labels: Label[]): AgeGroup<Label>[] {
  const numbered = labels.some((label) => folded(label) === "0");
  const found = labels.flatMap((label) => {
    const [from, last] = agesOf(label) ?? (numbered && /^\d{1,3}$/.test(folded(label)) ? [Number(label)] : []);
    return from === undefined ? [] : { label, from, last };
  });
  const starts = [...new Set(found.map(({ from }) => from))].sort((a, b) => a - b);
  const endOf = (from: number, last?: number): number => {
    if (last === undefined) return starts.find((start) => start > from) ?? Infinity;
    return last > from && starts.includes(last) && !starts.includes(last + 1) ? last : last + 1;
  };
  return found
    .map(({ label, from, last }) => ({ label, from, end: endOf(from, last) }))
    .sort((a, b) => a.from - b.from);
}

/** Two of the labels that are age groups, and overlap. */
export function overlapping<Label extends Value>(labels: Label[]): [Label, Label] | undefined {
  const groups = ageGroups(labels.filter(agesOf));
  const second = groups.findIndex(({ from }, i) => i > 0 && from < groups[i - 1].end);
  return second < 0 ? undefined : [groups[second - 1].label, groups[second].label];
}

/** The fewest of the groups that fill another exactly, with no gap and no overlap. */
export function groupsFilling<Label>(whole: AgeGroup<unknown>, groups: AgeGroup<Label>[]): Label[] | undefined {
  const upTo = new Map<number, Label[]>([[whole.from, []]]);
  for (const { label, from, end } of groups) {
    const younger = upTo.get(from);
    if (younger && younger.length + 1 < (upTo.get(end)?.length ?? Infinity)) upTo.set(end, [...younger, label]);
  }
  // A table that ends at 99 leaves nobody out.
  const oldest = Math.max(...groups.map(({ end }) => end));
  return upTo.get(whole.end === Infinity && oldest >= 100 && oldest > whole.from ? oldest : whole.end);
}
