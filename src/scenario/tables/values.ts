// A value for each member, or a matrix, from a table.
import { InputError, suggest } from "../../input/error.js";
import { groupBy } from "../../input/group.js";
import { memberKey } from "../../model/lattice.js";
import type { Nested, ValueEntry } from "../../model/schema.js";
import { folded, isMissing, isTotalName, once, type Row } from "../../table/cells.js";
import { warnOfScale } from "../../table/layout/captions.js";
import { kindsOf } from "../../table/layout/kinds.js";
import { numberReader } from "../../table/numbers/numbers.js";
import { named, numbersNamed, type Table } from "../../table/table.js";
import { sampleOf, speaksOfTime } from "../../table/time/columns.js";
import { stepIn } from "../../table/time/periods.js";
import { notParts } from "../../table/totals/addition.js";
import { withoutTotals } from "../../table/totals/totals.js";
import { type Column, type Opened, type Reading, readingOf, tableOf } from "./entry.js";
import { layoutOf } from "./layout.js";
import { Groups } from "./members.js";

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
    if (value > 1 && table.header[column].includes("%"))
      table.note(
        "percent",
        table.error(row, column, `this is read as ${value}. For a share of 1, write ${value}% in the cell.`).message,
      );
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
  const { table, columns, across } = layoutOf(opened, by, entry, numbersNamed(title));
  const down = columns.filter((column) => column >= 0);
  // A label that is no word, such as an age group, may also be written once above its rows.
  if (down.length > 1) for (const column of down) table.fillDown(column);
  const [places, rows] = [across ?? [table.column(numbersNamed(title))], table.where(entry.where)];
  if (mayBeSeries && rows.length > 1 && !entry.sum) return undefined;
  const readers = places.map((column) => cellReader(table, column, entry));
  const advice =
    'Remove one, choose rows with "where", add them up with "sum: true", or name the "time" column of a series.';
  const partsOf = once((found: Row[]) => partsAmong(table, found, down, places));
  const value = new Groups(table, by, rows, columns).nested((found, described, place) =>
    entry.sum
      ? partsOf(found).reduce((total, row) => total + readers[place](row), 0)
      : readers[place](only(table, found, down[0] ?? places[0], described, advice)),
  );
  warnOfScale(table, places[0], rows);
  if (by.length > 0) table.taken.add(`by ${by.map(({ name }) => name).join(" and ")}`);
  return readingOf({ value }, table, entry.sum ? "with rows added up" : "");
}

/** The rows to add up for one value, with a warning where they may not be parts of one whole. */
function partsAmong(table: Table, rows: Row[], down: number[], places: number[]): Row[] {
  const taken = [...down, ...places];
  const isLabel = (column: number): boolean =>
    kindsOf(table, column).includes("text") || /\b(kode|code)\b/.test(folded(table.header[column]));
  const free = [...table.header.keys()].filter((column) => !taken.includes(column) && isLabel(column));
  // The member's own name tells its row from those of its districts.
  const parts = withoutTotals(table, rows, [...free, ...down.filter(isLabel)], places);
  const warn = (row: Row, column: number, problem: string): void =>
    table.note("not parts", table.error(row, column, `${problem}. Choose rows with "where", or remove some.`).message);
  const isTime = (column: number): boolean => !taken.includes(column) && speaksOfTime(table.header[column]);
  for (const column of [...table.header.keys()].filter(isTime)) {
    const later = parts.find(({ cells }) => cells[column] !== parts[0].cells[column]);
    if (later && sampleOf(table, column))
      warn(later, column, `rows of several ${stepIn(table.header[column]) ?? "time"}s are added up`);
  }
  for (const column of free) {
    const problem = notParts(table, parts, column);
    if (problem) warn(parts[0], column, `${problem}, and are added up`);
  }
  const twins = [...groupBy(parts, ({ cells }) => JSON.stringify(cells)).values()].find((same) => same.length > 1);
  if (twins && free.length > 0) warn(twins[1], free[0], `this is a copy of line ${twins[0].line}, and is added to it`);
  return parts;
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
