// An entry of a scenario that names a table, and what comes of reading it.
import type { InputError } from "../../input/error.js";
import type { Text } from "../../language/messages.js";
import { asKey, type Spelling } from "../../table/cells.js";
import type { TableOptions } from "../../table/keys.js";
import type { Wanted } from "../../table/layout/header.js";
import { readTable } from "../../table/read.js";
import type { InputTable } from "../../table/table.js";

export interface Opened {
  file: string;
  bytes: Uint8Array;
  /** An error at the entry that names the file. */
  fail(problem: string): InputError;
}

export interface Reading<T> {
  value: T;
  notes: Text[];
  account?: string;
}

/** The reader asks for "value" where a parameter has "column". */
export const spelling: Spelling = (key, example) => asKey(key === "value" ? "column" : key, example);

export const tableOf = ({ bytes, file }: Opened, columns: Wanted[], entry: TableOptions): InputTable =>
  readTable(bytes, file, columns, entry, spelling);

export const readingOf = <T>(value: T, table: InputTable, taken: string): Reading<T> => {
  if (taken) table.taken.add(taken);
  return { value, notes: table.notes, account: table.account() };
};
