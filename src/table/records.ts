// A table as plain records, for callers that know its columns by name.
import type { InputError, Location } from "../input/error.js";
import type { Text } from "../language/messages.js";
import { once } from "./cells.js";
import type { TableOptions } from "./keys.js";
import { numberReader } from "./numbers/reader.js";
import { readTable } from "./read.js";
import { named } from "./table.js";

/** Columns are named whatever their case, spacing or unit. One that the table lacks is refused. */
export interface TableRecord {
  line: number;
  text(column: string): string;
  /** Null where the value is missing. */
  number(column: string): number | null;
  place(column: string): Location;
  error(column: string, problem: string): InputError;
}

export interface Records {
  header: string[];
  has(column: string): boolean;
  records: TableRecord[];
  /** Grows as cells are read, so it is taken last. */
  notes: Text[];
  account(): string;
}

/** The header is the first row with the `required` columns. */
export function readRecords(bytes: Uint8Array, file: string, required: string[], options: TableOptions = {}): Records {
  const table = readTable(bytes, file, required.map(named), { ...options, asWritten: true });
  const columnOf = once((name: string) => table.column(named(name)));
  const readerOf = once((name: string) => numberReader(table, columnOf(name)));
  return {
    header: table.header,
    has: once((name: string) => table.find([name]) !== undefined),
    records: table.where().map((row) => ({
      line: row.line,
      text: (name) => table.text(row, columnOf(name)),
      number: (name) => readerOf(name)(row),
      place: (name) => table.place(row, columnOf(name)),
      error: (name, problem) => table.error(row, columnOf(name), problem),
    })),
    notes: table.notes,
    account: () => table.account(),
  };
}
