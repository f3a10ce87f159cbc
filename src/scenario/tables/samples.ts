import { InputError } from "../../input/error.js";
import type { TableFiles } from "../../input/files.js";
import type { Source } from "../../input/source.js";
import { worded } from "../../language/messages.js";
import { columnLetters } from "../../table/cells.js";
import { readTable } from "../../table/io/read.js";
import { numberReader } from "../../table/numbers/numbers.js";
import type { Table } from "../../table/table.js";
import { type DrawTable, type SamplesEntry, samplesEntry, type WithSamples } from "../schema/evidence.js";

/** The columns in which Stan, R and pandas number their draws and keep their own diagnostics. */
const BOOKKEEPING = /^(|\.(chain|iteration|draw)|\w+__|unnamed: ?0)$/i;

const SUMMARY = /^(mean|median|average|sd|std|min|max|sum|total)$/i;

/** The scenarios of a study share one table. */
const read = new WeakMap<TableFiles, Map<string, DrawTable>>();

/** The table that `samples` names, with a number in every cell. */
export function readSamples(source: WithSamples, files: TableFiles): DrawTable | undefined {
  const entry = samplesEntry(source);
  if (!entry || entry.table || typeof entry.file !== "string") return entry?.table;
  const writtenIn = source.locate(typeof source.data.samples === "string" ? ["samples"] : ["samples", "file"]).file;
  const file = files.resolve(writtenIn, entry.file);
  const known = read.get(files) ?? new Map<string, DrawTable>();
  const key = JSON.stringify([file, entry.sheet, entry.decimal]);
  if (!known.has(key)) {
    let bytes: Uint8Array;
    try {
      bytes = files.bytes(file);
    } catch (error) {
      throw error instanceof InputError ? source.error(["samples"], `cannot read ${error.message}`) : error;
    }
    const table = readTable(bytes, file, [], entry.sheet?.toString());
    const draws = drawsIn(table, entry);
    const titles = draws.columns.map(({ title }) => title);
    const named = titles.slice(0, 8).join(", ") + (titles.length > 8 ? ` and ${titles.length - 8} more columns` : "");
    for (const line of [
      `Read ${file}: ${draws.lines.length} joint draws of ${named}.`,
      ...table.notes.slice(0, 5).map(worded),
    ])
      files.accounts.add(line);
    read.set(files, known.set(key, draws));
  }
  return known.get(key);
}

/** The source with its table of draws in it, so that it needs no other file. */
export function withSamples<T extends WithSamples["data"]>(source: Source<T>, files: TableFiles): Source<T> {
  const table = readSamples(source, files);
  return table ? source.holding({ ...source.data, samples: { ...samplesEntry(source), table } }) : source;
}

function drawsIn(table: Table, { decimal }: SamplesEntry): DrawTable {
  const columns = table.header.flatMap((title, column) => {
    if (BOOKKEEPING.test(title) && (title !== "" || column === 0)) {
      const summary = table.rows.find((row) => SUMMARY.test(table.text(row, column)));
      if (summary) throw table.error(summary, column, "this row is a summary, not a draw. Remove it.");
      return [];
    }
    if (title === "" && table.rows.every((row) => table.text(row, column) === "")) return [];
    const number = numberReader(table, column, decimal);
    const values = table.rows.map((row) => {
      const value = number(row);
      if (value === null) throw table.error(row, column, "this draw has no value. Fill it in, or remove the row.");
      return value;
    });
    return [{ title, letters: columnLetters(column), values }];
  });
  const { file, rows } = table;
  const headerLine = table.head.line;
  if (rows.length < 2) throw new InputError("a table of draws needs at least two rows.", { file, line: headerLine });
  return { file, headerLine, lines: rows.map(({ line }) => line), columns };
}
