// Totals among their parts: a national row among provinces, "Both sexes", a subtotal for each island.

import { groupBy } from "../../input/group.js";
import { folded, isAverageName, isTotalName, once, type Row, some } from "../cells.js";
import { IDENTIFIER } from "../layout/kinds.js";
import { guessedNumbers } from "../numbers/numbers.js";
import type { Table } from "../table.js";
import { headsAmong, upperLevelIn } from "./hierarchy.js";
import { type Sum, sumsAmong } from "./sums.js";

/** A row's number at one of several positions, which are times or columns. */
export interface Item {
  row: Row;
  position: number;
  value: number | null;
}

export interface Total {
  /** Its first row, and the column that names it. */
  row: Row;
  column: number;
  rows: Set<Row>;
  /** `named` is called a total, and the numbers have not shown it. */
  grade: Sum["grade"] | "named" | "average";
}

/** Vectors take members × positions; past this share of gaps, the labels do not name series. */
const SPARSEST = 4;

const COUNTRY = /^(the )?(country|nation|republic|republik indonesia|negara)$/;
/** Beside one of these, Indonesia is the whole and not one country among others. */
const INDONESIAN_PLACE = /\b(aceh|bali|banten|jakarta|ja[vw]a|kalimantan|maluku|riau|sulawesi|sumate?ra)\b/;

/** Looks among the labels of each column, then among their combinations, and with `byRow` among rows of one label too. */
export function totalsAmong(table: Table, items: Item[], labels: number[], positions: number, byRow = false): Total[] {
  const key = once(folded);
  const totals: Total[] = [];
  let left = items;
  const membersBy = (columns: number[]): Item[][] => [
    ...groupBy(left, ({ row }) => columns.map((column) => key(row.cells[column])).join("\n")).values(),
  ];
  const take = (found: [Item[], number, Total["grade"]][]): void => {
    const gone = new Set<Item>();
    for (const [member, column, grade] of found) {
      totals.push({ row: member[0].row, column, rows: new Set(member.map(({ row }) => row)), grade });
      if (isLeftOut(grade)) for (const item of member) gone.add(item);
    }
    if (gone.size > 0) left = left.filter((item) => !gone.has(item));
  };
  const byNumbers = (columns: number[], members = membersBy(columns)): void => {
    if (members.length * positions > SPARSEST * left.length) return;
    const vectors = members.map((member) => {
      const vector = new Float64Array(positions).fill(Number.NaN);
      for (const { position, value } of member) vector[position] = (vector[position] || 0) + (value ?? Number.NaN);
      return vector;
    });
    take(sumsAmong(vectors).map(({ member, grade }) => [members[member], columns[0], grade]));
  };
  const byName = (column: number, isNamed: (row: Row) => boolean): void => {
    const members = membersBy([column]);
    const found = members.filter(([{ row }]) => isNamed(row));
    if (found.length < members.length) take(found.map((member) => [member, column, "named"]));
  };

  if (labels.length > 1) take(headsAmong(left, labels).map(([member, column]) => [member, column, "sure"]));
  // "Average" may also name a group between low and high, so its numbers must bear it out.
  for (const column of labels) {
    const members = membersBy([column]);
    const sumOf = (list: Item[]): number => list.reduce((sum, { value }) => sum + (value ?? 0), 0);
    const [average] = members.filter(([{ row }]) => isAverageName(row.cells[column]));
    const parts = members.filter((member) => member !== average && !isTotalName(member[0].row.cells[column]));
    if (
      average &&
      Math.abs((parts.length * sumOf(average)) / sumOf(parts.flat()) - 1) < 0.01 &&
      members.indexOf(average) >= parts.length
    )
      take([[average, column, "average"]]);
  }
  for (const column of labels) byNumbers([column]);
  if (labels.length > 1) byNumbers(labels);
  if (byRow && labels.length > 0) {
    const members = membersBy(labels);
    const apart = members.flatMap(repeatsApart);
    if (apart.length > members.length) byNumbers(labels, apart);
  }
  for (const column of labels) {
    const withinCountry =
      /prov|wilayah|daerah|kab|district|pulau|island/.test(folded(table.header[column])) ||
      left.some(({ row }) => INDONESIAN_PLACE.test(key(row.cells[column])));
    const isCountry = (name: string): boolean => COUNTRY.test(name) || (withinCountry && name === "indonesia");
    byName(column, ({ cells }) => isTotalName(cells[column]) || isCountry(key(cells[column])));
  }
  for (const column of labels) {
    const { members, exact } = upperLevelIn(table, left, column);
    take(members.map((member) => [member, column, exact ? "sure" : "likely"]));
  }
  // With the named ones gone, a total that they hid can show.
  if (totals.some(({ grade }) => isLeftOut(grade))) for (const column of labels) byNumbers([column]);
  const gone = new Set(totals.flatMap(({ grade, rows }) => (isLeftOut(grade) ? [...rows] : [])));
  return totals.filter(({ grade, row }) => isLeftOut(grade) || !gone.has(row));
}

/** The first row of a label at each position, then the second, and so on. */
function repeatsApart(member: Item[]): Item[][] {
  const apart: Item[][] = [];
  for (const same of groupBy(member, ({ position }) => position).values())
    for (const [i, item] of same.entries()) apart[i] ? apart[i].push(item) : apart.push([item]);
  return apart;
}

export const isLeftOut = (grade: Total["grade"]): boolean => grade !== "likely" && grade !== "faint";

export const nameOf = (table: Table, { row, column }: Pick<Total, "row" | "column">): string =>
  table.text(row, column) === "" ? `row ${row.line}` : `"${table.text(row, column)}"`;

/** Tells the user which totals are left out. */
export function tellTotals(table: Table, totals: Pick<Total, "row" | "column">[]): void {
  const names = [...new Set(totals.map((total) => nameOf(table, total)))];
  if (names.length === 0) return;
  const which = `the total${names.length > 1 ? "s" : ""} ${some(names, 4)}`;
  table.taken.add(`without ${which}`);
  table.note(
    which,
    `${table.file}:${totals[0].row.line}: ${which} ${names.length > 1 ? "are" : "is"} left out, so that nothing is counted twice.`,
  );
}

export function warnOfTotal(table: Table, total: Total): void {
  const problem = `${nameOf(table, total)} seems to be the sum of other rows, and is read as a part. If it is their total, remove it, or choose rows with ${table.option("where")}.`;
  table.note("possible total", table.error(total.row, total.column, problem).message);
}

const COLUMNS_TRIED = 30;

/**
 * The rows that are parts, and not totals of other rows. `labels` are the columns that name them,
 * and `added` those whose values are to be added up.
 */
export function withoutTotals(table: Table, rows: Row[], labels: number[], added: number[] = []): Row[] {
  const numbersIn = (column: number): number[] => guessedNumbers(rows.map(({ cells }) => cells[column]));
  const alone = (): number[][][] =>
    [...table.header.keys()]
      .filter((column) => !labels.includes(column) && !IDENTIFIER.test(folded(table.header[column])))
      .slice(0, COLUMNS_TRIED)
      .map((column) => [numbersIn(column)])
      .filter(([numbers]) => numbers.some(Number.isFinite));
  // Shares and rates do not add up, so each column is tried alone, unless several are known to.
  const trials = added.length > 1 ? [added.map(numbersIn)] : alone();
  const totals = (trials.length > 0 ? trials : [[[]]]).flatMap((columns) => {
    const items = rows.flatMap((row, i) =>
      columns.map((numbers, position) => ({ row, position, value: numbers[i] ?? null })),
    );
    return totalsAmong(table, items, labels, columns.length, added.length > 0);
  });
  const sure = totals.filter(({ grade }) => isLeftOut(grade));
  const gone = new Set(sure.flatMap((total) => [...total.rows]));
  // Among three round numbers, one is often the sum of the others.
  const doubtful = totals.find(
    ({ row, rows: own }) => !gone.has(row) && (added.length > 0 || rows.length > 4 * own.size),
  );
  if (doubtful) warnOfTotal(table, doubtful);
  tellTotals(table, sure);
  return rows.filter((row) => !gone.has(row));
}
