// An entry of a scenario that names a table, and what comes of reading it.

import type { InputError } from "../../input/error.js";
import type { Text } from "../../language/messages.js";
import type { StratumEntry, ValueEntry } from "../../model/schema.js";
import { asKey, type Spelling } from "../../table/cells.js";
import { readTable } from "../../table/io/read.js";
import type { Wanted } from "../../table/layout/header.js";
import { named, type Table } from "../../table/table.js";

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

/** A stratum, as a table has it. */
export interface Column {
  name: string;
  members: string[];
  /** The headers that it may stand under. */
  titles: string[];
  placeOf(text: string): number | undefined;
  /** The keys of the members that the stratum's own `where` left out. */
  others?: Set<string>;
}

export const wanted = ({ name, titles }: Column): Wanted => ({
  role: name,
  names: [...new Set(titles)],
});

/** The reader asks for "value" where a parameter has "column". */
export const spelling: Spelling = (key, example) => asKey(key === "value" ? "column" : key, example);

export function tableOf(
  { bytes, file }: Opened,
  columns: Wanted[],
  { sheet, where }: StratumEntry | ValueEntry,
): Table {
  return readTable(bytes, file, [...columns, ...Object.keys(where ?? {}).map(named)], sheet?.toString(), spelling);
}

export const readingOf = <T>(value: T, table: Table, taken: string): Reading<T> => {
  if (taken) table.taken.add(taken);
  return { value, notes: table.notes, account: table.account() };
};
