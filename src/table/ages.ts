import { folded, type Value } from "./cells.js";

/** The first and last year of an age group such as 0-4, 15+ or <5. */
export function agesOf(label: Value): [first: number, last: number] | undefined {
  const text = folded(label);
  const [, below, from, above, to] =
    /^(?:(<|under )|>=?|≥)? ?(\d\d?) ?(?:(\+|plus)|(?:-|–|to) ?(\d\d?))?(?: ?(?:years|tahun|thn?))?$/.exec(text) ?? [];
  if (from === undefined || /^\d+$/.test(text)) return undefined;
  return below ? [0, Number(from) - 1] : [Number(from), to && !above ? Number(to) : Infinity];
}

/** Two of the labels that are age groups, and overlap. 0-5 and 5-10 only meet. */
export function overlapping<Label extends Value>(labels: Label[]): [Label, Label] | undefined {
  const groups = labels.flatMap((label) => [agesOf(label)].flatMap((ages) => (ages ? { label, ages } : [])));
  groups.sort((a, b) => a.ages[0] - b.ages[0]);
  const second = groups.findIndex(({ ages }, i) => i > 0 && ages[0] < groups[i - 1].ages[1]);
  return second < 0 ? undefined : [groups[second - 1].label, groups[second].label];
}
