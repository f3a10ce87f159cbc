// A value for each member, or a matrix, from a table.
import { InputError, suggest } from "../input/error.js";
import { memberKey } from "../model/lattice.js";
import type { Nested, ValueEntry } from "../model/schema.js";
import { warnOfScale } from "../table/captions.js";
import { folded, isMissing, isTotalName, type Row } from "../table/cells.js";
import { kindsOf } from "../table/kinds.js";
import { numberReader } from "../table/numbers.js";
import { named, numbersNamed, type Table } from "../table/table.js";
import { withoutTotals } from "../table/totals.js";
import { type Column, type Opened, type Reading, readingOf, tableOf, wanted } from "./table-entry.js";
import { Groups } from "./table-members.js";

function only(table: Table, rows: Row[], column: number, described: string, advice: string): Row {
  if (rows.length === 1) return rows[0];
  throw table.error(
    rows[1],
    column,
    `a second row for ${described || "one value"}; the first is line ${rows[0].line}. ${advice}`,
  );
}

function cellReader(table: Table, column: number, { decimal }: ValueEntry): (row: Row) => number {
  const read = numberReader(table, column, decimal);
  return (row) => {
    const value = read(row);
    if (value === null) throw table.error(row, column, "the value is missing. Fill it in; write 0 for none.");
    return value;
  };
}

/** One value for each combination of members. Gives nothing if several rows `mayBeSeries`. */
export function valuesIn(
  opened: Opened,
  by: Column[],
  title: string,
  entry: ValueEntry,
  mayBeSeries: boolean,
): Reading<{ value: Nested }> | undefined {
  if (mayBeSeries && entry.column === undefined) return undefined;
  const table = tableOf(opened, [...by.map(wanted), numbersNamed(title)], entry);
  // A label that is no word, such as an age group, may also be written once above its rows.
  if (by.length > 1) for (const stratum of by) table.fillDown(table.column(wanted(stratum)));
  const [column, rows] = [table.column(numbersNamed(title)), table.where(entry.where)];
  if (mayBeSeries && rows.length > 1 && !entry.sum) return undefined;
  const groups = new Groups(table, by, rows);
  const labels = entry.sum
    ? [...table.header.keys()].filter(
        (other) => !groups.columns.includes(other) && kindsOf(table, other).includes("text"),
      )
    : [];
  const read = cellReader(table, column, entry);
  const advice =
    'Remove one, choose rows with "where", add them up with "sum: true", or name the "time" column of a series.';
  const value = groups.nested((found, described) =>
    entry.sum
      ? withoutTotals(table, found, labels).reduce((total, row) => total + read(row), 0)
      : read(only(table, found, groups.columns[0] ?? column, described, advice)),
  );
  warnOfScale(table, column, rows);
  if (entry.sum) warnOfTimesAdded(table, groups);
  if (by.length > 0) table.taken.add(`by ${by.map(({ name }) => name).join(" and ")}`);
  return readingOf({ value }, table, entry.sum ? "with rows added up" : "");
}

/** The populations of several years are not parts of one. */
function warnOfTimesAdded(table: Table, groups: Groups): void {
  const column = table.header.findIndex((title) => /^(year|tahun)$/.test(folded(title)));
  groups.nested((rows) => {
    const other = rows.find(({ cells }) => cells[column] !== rows[0].cells[column]);
    const problem = 'rows of several years are added up. To take one year, choose it with "where".';
    if (other) table.note("years added", table.error(other, column, problem).message);
  });
}

/** The members name the rows, in the first column, and the other columns. Either may be in any order. */
export function matrixIn(opened: Opened, stratum: Column, entry: ValueEntry): Reading<{ value: Nested }> {
  if (entry.column !== undefined || entry.time !== undefined)
    throw opened.fail(
      'a matrix is read whole, with the members above its columns and before its rows. Remove "column" and "time".',
    );
  const table = tableOf(opened, [], entry);
  const rows = table.where(entry.where);
  const filters = Object.keys(entry.where ?? {}).map((name) => table.column(named(name)));
  const filled = [...table.header.keys()].filter(
    (column) =>
      !filters.includes(column) && (table.header[column] !== "" || rows.some((row) => !isMissing(row.cells[column]))),
  );
  const { head } = table;
  const labels = table.find(stratum.titles) ?? filled[0];
  const headed = filled.filter((column) => column !== labels);
  const square = "A matrix is square, with a row and a column for each member.";
  const columns: number[] = [];
  for (const column of headed) {
    const title = table.header[column];
    const place = stratum.placeOf(title);
    const isRemark = (): boolean => !kindsOf(table, column).includes("number");
    if (place === undefined && (stratum.others?.has(memberKey(title)) || isTotalName(title) || isRemark())) continue;
    if (place === undefined)
      throw table.error(
        head,
        column,
        `"${title}" is not a member of ${stratum.name}. ${suggest(title, stratum.members)} ${square}`,
      );
    if (columns[place] !== undefined) throw table.error(head, column, `a second column for "${title}". ${square}`);
    columns[place] = column;
  }
  const missing = stratum.members.find((_, i) => columns[i] === undefined);
  if (missing !== undefined) {
    const cause = stratum.placeOf(table.header[labels]) === undefined ? "" : " The first column must name the rows.";
    throw new InputError(`there is no column for ${stratum.name} "${missing}". ${square}${cause}`, {
      file: table.file,
      line: head.line,
    });
  }
  const readers = columns.map((column) => cellReader(table, column, entry));
  const value = new Groups(table, [stratum], rows, [labels]).nested((found, described) => {
    const row = only(table, found, labels, described, square);
    return readers.map((read) => read(row));
  });
  return readingOf({ value }, table, `a matrix of ${columns.length} by ${columns.length} members of ${stratum.name}`);
}
