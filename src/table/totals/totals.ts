// Totals among their parts: a national row among provinces, "Both sexes", a subtotal for each island.
import { group, max, range, sum } from "d3-array";
import { someOf } from "../../language/messages.js";
import { agesOf, overlapping } from "../ages.js";
import {
  firstFew,
  folded,
  isAverageName,
  isMissing,
  isTotalName,
  isWords,
  once,
  type Row,
  textOf,
  type Value,
} from "../cells.js";
import { IDENTIFIER } from "../layout/names.js";
import { guessedNumbers } from "../numbers/written.js";
import type { InputTable } from "../table.js";
import { partsOf, stepIn } from "../time/periods.js";
import { type Certainty, sumsAmong } from "./sums.js";

/** A row's number at one of several positions, which are times or columns. */
export interface Item {
  row: Row;
  position: unknown;
  value: number | null;
}

export interface Total {
  rows: Row[];
  /** The column that names it. */
  column: number;
  /** One that is `named` is called a total, and the numbers have not shown it. */
  certainty: Certainty | "named";
}

export const isLeftOut = ({ certainty }: Total): boolean => certainty === "certain" || certainty === "named";
export const sumOf = (items: Pick<Item, "value">[]): number => sum(items, ({ value }) => value);

/** Past this many gaps for each number, labels do not name series. */
const SPARSEST = 4;
const COUNTRY = /^(the )?(country|nation|republic|republik indonesia|negara)$/;
/** Beside one of these, Indonesia is the whole and not one country among others. */
const WITHIN_INDONESIA = /\b(aceh|bali|banten|jakarta|ja[vw]a|kalimantan|maluku|riau|sulawesi|sumate?ra)\b/;
const SEXES = /^([mflp]|(fe)?males?|(wo)?men|laki-laki|perempuan)$/;
/** From the largest areas down. */
const AREAS = [
  /^(prov|province|pro[vp]insi)\b/,
  /^(district|regency|kab|kabupaten|kota)\b/,
  /^(sub-?district|kec|kecamatan)\b/,
];

/** The labels of a column that are names of a total. */
function namedTotals(title: string, names: string[]): string[] {
  const isLocal =
    /prov|wilayah|daerah|kab|district|pulau|island/.test(title) || names.some((name) => WITHIN_INDONESIA.test(name));
  const hasSexes = names.filter((name) => SEXES.test(name)).length === 2;
  const found = names.filter(
    (name) =>
      isTotalName(name) ||
      COUNTRY.test(name) ||
      (isLocal && name === "indonesia") ||
      (hasSexes && /^([abt]|persons)$/.test(name)),
  );
  return found.length < names.length ? found : [];
}

/** The labels of larger areas: Province beside District, or the code 52 or 5200 beside 5206. */
function largerAreas(title: string, names: string[]): string[] {
  const levelOf = (name: string): number => AREAS.findIndex((area) => area.test(name));
  const lowest = max(names, levelOf) ?? -1;
  const stem = (name: string): string => name.replaceAll(".", "").replace(/(?<=\d\d)(00)+$/, "");
  const isCoded = /\b(kode|code)\b/.test(title) && names.every((name) => /^[\d.]+$/.test(name));
  const parents = new Set(isCoded ? names.map((name) => stem(name).slice(0, -2)) : []);
  return names.filter(
    (name) => (levelOf(name) >= 0 && levelOf(name) < lowest) || (stem(name).length > 1 && parents.has(stem(name))),
  );
}

/** Judges the labels of the columns `labels`. Those of `context` tell apart the rows of one label, where those are not added up. */
export function totalsAmong(table: InputTable, items: Item[], labels: number[], context?: number[]): Total[] {
  const key = once(folded);
  const keyOf = ({ row }: Item, columns: number[]): string =>
    columns.map((column) => key(row.cells[column])).join("\n");
  const totals: Total[] = [];
  let left = items;
  const membersBy = (...columns: number[]): Map<string, Item[]> => group(left, (item) => keyOf(item, columns));
  const take = (members: Item[][], column: number, certainty: Total["certainty"]): void => {
    const found = members.map((member) => ({ rows: [...new Set(member.map(({ row }) => row))], column, certainty }));
    totals.push(...found);
    const gone = new Set(found.filter(isLeftOut).flatMap(({ rows }) => rows));
    if (gone.size > 0) left = left.filter(({ row }) => !gone.has(row));
  };
  /** Compares the members at each position, and within each label of the columns `within`. */
  const byNumbers = (members: Item[][], column: number, within: number[]): void => {
    const names = members.map(([{ row }]) => row.cells[column]);
    if (members.length < 3 || (names.every(agesOf) && !overlapping(names))) return;
    const cells = [...group(left, ({ position }) => position).values()].flatMap((same) => [
      ...group(same, (item) => keyOf(item, within)).values(),
    ]);
    if (members.length * cells.length > SPARSEST * left.length) {
      if (within.length > 0) byNumbers(members, column, []);
      return;
    }
    const places = new Map(cells.flatMap((cell, place) => cell.map((item) => [item, place])));
    const vectors = members.map((member) => {
      const vector = new Float64Array(cells.length).fill(Number.NaN);
      for (const item of member) {
        const place = places.get(item) as number;
        vector[place] = (vector[place] || 0) + (item.value ?? Number.NaN);
      }
      return vector;
    });
    for (const [certainty, sums] of group(sumsAmong(vectors), ([, certainty]) => certainty))
      take(
        sums.map(([member]) => members[member]),
        column,
        certainty,
      );
  };

  for (const column of labels) {
    // A row that leaves a label empty, or repeats another in it, heads its group if it is the group's sum.
    const others = labels.filter((other) => other !== column);
    const isHead = ({ row: { cells } }: Item): boolean =>
      isMissing(cells[column]) || others.some((other) => key(cells[other]) === key(cells[column]));
    const headed =
      others.length > 0 && left.some(isHead)
        ? [...membersBy(...others).values()].filter((list) => list.some(isHead) && !list.every(isHead))
        : [];
    const cancel = (list: Item[]): boolean => Math.abs(sumOf(list) - 2 * sumOf(list.filter(isHead))) < 1e-6;
    if (headed.every((list) => [...group(list, ({ position }) => position).values()].every(cancel)))
      take(
        headed.map((list) => list.filter(isHead)),
        column,
        "certain",
      );
    // "Average" may also name a group between low and high, so it must come last, and its numbers must bear it out.
    const parts = [...membersBy(column)].filter(([name]) => !isTotalName(name));
    const [name, last] = parts.pop() ?? [];
    if (
      last &&
      isAverageName(name) &&
      Math.abs((parts.length * sumOf(last)) / sum(parts, ([, part]) => sumOf(part)) - 1) < 0.01
    )
      take([last], column, "certain");
  }
  for (const column of labels) {
    const members = [...membersBy(column).values()];
    const crosses = (other: number): boolean =>
      members.some((member) => member.some((item) => keyOf(item, [other]) !== keyOf(member[0], [other])));
    byNumbers(members, column, [...labels, ...(context ?? [])].filter(crosses));
  }
  for (const column of labels) {
    const [title, members] = [folded(table.header[column]), membersBy(column)];
    const listed = (names: string[]): Item[][] => names.map((name) => members.get(name) ?? []);
    const named = namedTotals(title, [...members.keys()]);
    take(listed(named), column, "named");
    const areas = listed(
      largerAreas(
        title,
        [...members.keys()].filter((name) => !named.includes(name)),
      ),
    );
    // Each level of areas adds up to the rest. A province that is smaller than the districts beside it does not hold them.
    const levels = sumOf(areas.flat()) / (sumOf(left) - sumOf(areas.flat()));
    if (levels > 0.9) take(areas, column, Math.abs(levels - Math.round(levels)) < 1e-9 ? "certain" : "probable");
  }
  // Then whole rows. A town may have the name of its province, so a name's second row at one position is another member.
  const wholes = [...membersBy(...labels).values()].flatMap((member) => {
    const same = [...group(member, ({ position }) => position).values()];
    return range(max(same, ({ length }) => length) ?? 0).map((nth) => same.flatMap((list) => list[nth] ?? []));
  });
  if (labels.length > 1 || (labels.length > 0 && !context)) byNumbers(wholes, labels[labels.length - 1], []);
  const kept = new Set(left.map(({ row }) => row));
  return totals.filter((total) => isLeftOut(total) || kept.has(total.rows[0]));
}

export const nameOf = (table: InputTable, { rows: [row], column }: Omit<Total, "certainty">): string =>
  `"${table.text(row, column) || textOf(row.cells.find(isWords))}"`;

/** Tells the user which totals are left out, and gives their rows. */
export function leaveOutTotals(table: InputTable, totals: Omit<Total, "certainty">[]): Set<Row> {
  const rows = new Set(totals.flatMap((total) => total.rows));
  const names = [...new Set(totals.map((total) => nameOf(table, total)))].filter((name) => name !== '""');
  if (rows.size > 0) table.taken.add(`without the total${names.length > 1 ? "s" : ""} ${firstFew(names, 4)}`.trim());
  table.leaveOut([...rows], "table.totals", { named: names.length, names: someOf(names) });
  return rows;
}

export function warnOfTotal(table: InputTable, total: Total): void {
  const [row] = total.rows;
  const option = table.option("skip", table.text(row, total.column) || String(row.line));
  table.warn("table.possibleTotal", { name: nameOf(table, total), option }, row, total.column);
}

const COLUMNS_TRIED = 30;

/**
 * The rows that are parts. `labels` are the columns that name them, and `added` those that are to be added up.
 * Totals are looked for `among` some of the rows, or all.
 */
export function withoutTotals(
  table: InputTable,
  rows: Row[],
  labels: number[],
  added: number[] = [],
  among?: Set<Row>,
): Row[] {
  const others = table.columns.filter((column) => !labels.includes(column));
  const isAmount = (column: number): boolean =>
    table.holds(column, "number") && !IDENTIFIER.test(folded(table.header[column]));
  const context = others.filter(
    (column) => table.holds(column, "text") || (table.holds(column, "time") && stepIn(table.header[column])),
  );
  const amounts = others.filter((column) => isAmount(column) && !context.includes(column)).slice(0, COLUMNS_TRIED);
  // Shares and rates do not add up, so each column is tried alone, unless several are known to.
  const trials = added.length > 1 ? [added] : amounts.length > 0 ? amounts.map((column) => [column]) : [[-1]];
  const totals = trials.flatMap((columns) => {
    const items = columns.flatMap((position) =>
      guessedNumbers(rows.map(({ cells }) => cells[position])).map((value, i) => ({ row: rows[i], position, value })),
    );
    return totalsAmong(table, items, labels, added.length > 0 ? undefined : context).filter(
      (total) => among?.has(total.rows[0]) ?? true,
    );
  });
  const gone = leaveOutTotals(table, totals.filter(isLeftOut));
  // Among three round numbers, one is often the sum of the others.
  const doubtful = totals.find(
    ({ rows: own }) => !gone.has(own[0]) && (added.length > 0 || rows.length > 4 * own.length),
  );
  if (doubtful) warnOfTotal(table, doubtful);
  return rows.filter((row) => !gone.has(row));
}

/** Leaves out the rows that stand for no time: "Total" or "Average", and a first or last one that is the sum of the rest. */
export function withoutSummaries(table: InputTable, rows: Row[], times: number[], values?: number): Row[] {
  const isSummary = (cell: Value): boolean => isTotalName(cell) || isAverageName(cell);
  const isTimeless = ({ cells }: Row): boolean =>
    times.every(
      (column) =>
        isMissing(cells[column]) ||
        (isWords(cells[column]) && !/\d/.test(`${cells[column]}`) && !partsOf(cells[column])),
    );
  const totals = rows.flatMap((row) => {
    const column =
      times.find((time) => isSummary(row.cells[time])) ??
      (times.length > 0 && isTimeless(row) ? row.cells.findIndex(isSummary) : -1);
    return column < 0 ? [] : { rows: [row], column };
  });
  const named = new Set(totals.map(({ rows: [row] }) => row));
  const left = rows.filter((row) => !named.has(row));
  if (left.length === 0) throw table.error(rows[0], times[0], "the rows that are chosen are totals, and have no time.");
  const end = [0, left.length - 1].find((i) => times.length > 0 && left.length > 2 && isTimeless(left[i]));
  if (end !== undefined && values !== undefined) {
    const numbers = guessedNumbers(left.map(({ cells }) => cells[values]));
    if (Math.abs(sum(numbers) / numbers[end] - 2) < 1e-9) totals.push({ rows: left.splice(end, 1), column: times[0] });
  }
  leaveOutTotals(table, totals);
  return left;
}
