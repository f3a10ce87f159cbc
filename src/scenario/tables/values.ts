// A value for each member, from a table.
import { group, sum } from "d3-array";
import type { Nested, ValueEntry } from "../../model/schema.js";
import { folded, once, type Row } from "../../table/cells.js";
import { warnOfScale } from "../../table/numbers/captions.js";
import { numberReader } from "../../table/numbers/reader.js";
import { type InputTable, numbersNamed } from "../../table/table.js";
import { sampleOf, speaksOfTime } from "../../table/time/columns.js";
import { stepIn } from "../../table/time/periods.js";
import { notParts } from "../../table/totals/addition.js";
import { withoutTotals } from "../../table/totals/totals.js";
import { type Opened, type Reading, readingOf } from "./entry.js";
import type { TableStratum } from "./labels.js";
import { layoutOf } from "./layout.js";
import { Groups } from "./members.js";

export function onlyRow(
  table: InputTable,
  [first, second]: Row[],
  column: number,
  described: string,
  advice: string,
): Row {
  if (!second) return first;
  const problem = `a second row for ${described || "one value"}; the first is line ${first.line}.`;
  throw table.error(second, column, `${problem} ${advice}${table.blockAdvice}`);
}

/** Reads a column in which no value may be missing. */
export function cellReader(table: InputTable, column: number): (row: Row) => number {
  const read = numberReader(table, column);
  return (row) => {
    const value = read(row);
    if (value === null) throw table.error(row, column, "the value is missing. Fill it in; write 0 for none.");
    if (value > 1 && table.header[column].includes("%")) table.warn("table.percent", { value }, row, column);
    return value;
  };
}

/** One value for each combination of members. Gives nothing if several rows `mayBeSeries`. */
export function valuesIn(
  opened: Opened,
  by: TableStratum[],
  title: string,
  entry: ValueEntry,
  mayBeSeries: boolean,
): Reading<{ value: Nested }> | undefined {
  if (mayBeSeries && entry.column === undefined) return undefined;
  const { table, columns, across } = layoutOf(opened, by, entry, numbersNamed(title));
  const down = columns.filter((column) => column >= 0);
  // A label that is no word, such as an age group, may also be written once above its rows.
  if (down.length > 1) for (const column of down) table.fillDown(column);
  const [places, rows] = [across ?? [[table.column(numbersNamed(title))]], table.where()];
  if (mayBeSeries && rows.length > 1 && !entry.sum) return undefined;
  const readers = places.map((own) => own.map((column) => cellReader(table, column)));
  const advice =
    'Remove one, choose rows with "where", add them up with "sum: true", or name the "time" column of a series.';
  const partsOf = once((found: Row[]) => partsAmong(table, found, down, places.flat()));
  const value = new Groups(table, by, columns, entry).nested((found, described, place) => {
    const parts = entry.sum ? partsOf(found) : [onlyRow(table, found, down[0] ?? places[0][0], described, advice)];
    return sum(parts, (row) => sum(readers[place], (read) => read(row)));
  });
  warnOfScale(table, places[0][0], rows);
  if (by.length > 0) table.taken.add(`by ${by.map(({ name }) => name).join(" and ")}`);
  return readingOf({ value }, table, entry.sum ? "with rows added up" : "");
}

/** The rows to add up for one value, with a warning where they may not be parts of one whole. */
function partsAmong(table: InputTable, rows: Row[], down: number[], places: number[]): Row[] {
  const others = table.columns.filter((column) => !down.includes(column) && !places.includes(column));
  const isLabel = (column: number): boolean =>
    table.holds(column, "text") || /\b(kode|code)\b/.test(folded(table.header[column]));
  const free = others.filter(isLabel);
  // The member's own name tells its row from those of its districts.
  const parts = withoutTotals(table, rows, [...free, ...down.filter(isLabel)], places);
  const [first] = parts;
  for (const column of others.filter((column) => speaksOfTime(table.header[column]) && sampleOf(table, column))) {
    const later = parts.find(({ cells }) => cells[column] !== first.cells[column]);
    if (later) table.warn("table.timesAdded", { step: stepIn(table.header[column]) }, later, column);
  }
  for (const column of free) {
    const problem = notParts(table, parts, column);
    if (problem) table.warn("table.notParts", { reason: problem }, first, column);
  }
  const twins = [...group(parts, ({ cells }) => cells.join("\n")).values()].find((same) => same.length > 1);
  if (twins && free.length > 0) table.warn("table.copyAdded", { line: String(twins[0].line) }, twins[1], free[0]);
  return parts;
}
