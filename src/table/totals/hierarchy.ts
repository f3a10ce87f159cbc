// Subtotals that the labels give away, however small their numbers: a province's row among those of its districts.

import { groupBy } from "../../input/group.js";
import { folded, isMissing, once } from "../cells.js";
import type { Table } from "../table.js";
import type { Item } from "./totals.js";

/**
 * The rows that leave one label empty, or repeat another in it, and are the sum of the rest of their group.
 * Without that sum, they are cases of an unknown district, or a town that is named as its province is.
 */
export function headsAmong(items: Item[], labels: number[]): [member: Item[], column: number][] {
  const key = once(folded);
  return labels.flatMap((column) => {
    const others = labels.filter((other) => other !== column);
    const isHead = ({ row: { cells } }: Item): boolean =>
      isMissing(cells[column]) || others.some((other) => key(cells[other]) === key(cells[column]));
    if (!items.some(isHead)) return [];
    const groups = groupBy(items, ({ row }) => others.map((other) => key(row.cells[other])).join("\n"));
    const headed = [...groups.values()].filter((group) => group.some(isHead) && !group.every(isHead));
    const cancels = (group: Item[]): boolean =>
      Math.abs(group.reduce((sum, item) => sum + (isHead(item) ? -1 : 1) * (item.value ?? Number.NaN), 0)) < 1e-6;
    const hold = headed.every((group) => [...groupBy(group, ({ position }) => position).values()].every(cancels));
    return hold ? headed.map((group): [Item[], number] => [group.filter(isHead), column]) : [];
  });
}

/** From the largest areas down. */
const LEVELS = [
  /^(prov|province|pro[vp]insi)\b/,
  /^(district|regency|kab|kabupaten|kota)\b/,
  /^(sub-?district|kec|kecamatan)\b/,
];

/**
 * The rows of larger areas, where a column has codes such as 52 and 5206, or names such as Province and District.
 * `exact` tells whether they add up to the others, once for each level.
 */
export function upperLevelIn(table: Table, items: Item[], column: number): { members: Item[][]; exact: boolean } {
  const key = once(folded);
  const members = groupBy(items, ({ row }) => key(row.cells[column]));
  const names = [...members.keys()];
  const levelOf = (name: string): number => LEVELS.findIndex((level) => level.test(name));
  const lowest = names.reduce((most, name) => Math.max(most, levelOf(name)), -1);
  // Each level adds two digits, and may be padded with zeros.
  const stem = (name: string): string => name.replaceAll(".", "").replace(/(?<=\d\d)(00)+$/, "");
  const isCoded = /\b(kode|code)\b/.test(folded(table.header[column])) && names.every((name) => /^[\d.]+$/.test(name));
  const parents = new Set(isCoded ? names.map((name) => stem(name).slice(0, -2)) : []);
  const upper = [...members].flatMap(([name, member]) =>
    (levelOf(name) >= 0 && levelOf(name) < lowest) || (stem(name).length > 1 && parents.has(stem(name)))
      ? [member]
      : [],
  );
  const sumOf = (list: Item[]): number => list.reduce((sum, { value }) => sum + (value ?? 0), 0);
  const levels = sumOf(upper.flat()) / (sumOf(items) - sumOf(upper.flat()));
  // A province that is smaller than the districts beside it does not hold them.
  return { members: levels > 0.9 ? upper : [], exact: Math.abs(levels - Math.round(levels)) < 1e-9 };
}
