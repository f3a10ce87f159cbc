// A table of joint draws, as Stan, R and pandas write them.
import { InputError } from "../../input/error.js";
import type { TableFiles } from "../../input/files.js";
import type { Source } from "../../input/source.js";
import { worded } from "../../language/messages.js";
import { columnLetters, firstFew, isBlank, isWords, type Row, textOf } from "../../table/cells.js";
import { TABLE_OPTIONS } from "../../table/keys.js";
import { numberReader } from "../../table/numbers/reader.js";
import { readTable } from "../../table/read.js";
import { type InputTable, named } from "../../table/table.js";
import { type DrawTable, samplesEntry, type WithSamples } from "../schema/evidence.js";

/** The columns in which draws are numbered, and samplers keep their own diagnostics. */
const BOOKKEEPING = /^(\.(chain|iteration|draw)|\w+__|unnamed: ?0)$/i;

/** What R and pandas call the rows of a summary or of a fit's coefficients. */
const SUMMARY =
  /^(mean|median|average|sd|se|std|min|max|sum|total|count|var|variance|est|estimates?|coef\w*|mle|lower|upper|(1st|3rd) qu)\b|^q?[\d.]+ ?%$/i;

/** The scenarios of a study share one table. */
const read = new WeakMap<TableFiles, Map<string, DrawTable>>();

/** The table that `samples` names, with a number in every cell. */
export function readSamples(source: WithSamples, files: TableFiles): DrawTable | undefined {
  const entry = samplesEntry(source);
  if (!entry || entry.table || typeof entry.file !== "string") return entry?.table;
  const writtenIn = source.locate(typeof source.data.samples === "string" ? ["samples"] : ["samples", "file"]).file;
  const file = files.resolve(writtenIn, entry.file);
  const known = read.get(files) ?? new Map<string, DrawTable>();
  const key = JSON.stringify([file, TABLE_OPTIONS.map((option) => entry[option])]);
  if (!known.has(key)) {
    let bytes: Uint8Array;
    try {
      bytes = files.bytes(file);
    } catch (error) {
      throw error instanceof InputError ? source.error(["samples"], `cannot read ${error.message}`) : error;
    }
    const table = readTable(bytes, file, [], entry);
    const draws = drawsIn(table);
    table.read.clear();
    table.read.add(
      `${draws.lines.length} joint draws of ${firstFew(
        draws.columns.map(({ title }) => title),
        8,
      )}`,
    );
    for (const line of [table.account(), ...table.notes.map(worded)]) files.accounts.add(line);
    read.set(files, known.set(key, draws));
  }
  return known.get(key);
}

/** The source with its table of draws in it, so that it needs no other file. */
export function withSamples<T extends WithSamples["data"]>(source: Source<T>, files: TableFiles): Source<T> {
  const table = readSamples(source, files);
  return table ? source.holding({ ...source.data, samples: { ...samplesEntry(source), table } }) : source;
}

/** Stan ends each chain's warm-up with a comment, so the rows between that and the header above it are no draws. */
function withoutWarmUp(table: InputTable): Row[] {
  const { head, body, captions, options } = table;
  const ends = body.asides.filter(({ cells }) => /^#\s*Adaptation terminated/i.test(`${cells[0]}`));
  if (
    ends.length === 0 &&
    options.skip === undefined &&
    captions.some((text) => /save_warmup ?= ?(1|true)/i.test(text))
  )
    throw table.error(head, 0, 'Stan saved its warm-up, and no comment says where it ends. Name its rows with "skip".');
  const spans = ends.map(({ line }) => [
    [head, ...body.repeats, ...body.asides].reduce(
      (start, row) => (row.line < line ? Math.max(start, row.line) : start),
      0,
    ),
    line,
  ]);
  const isWarmUp = ({ line }: Row): boolean => spans.some(([start, end]) => line > start && line < end);
  const rows = table.where();
  table.leaveOut(rows.filter(isWarmUp), "table.warmUp");
  return rows.filter((row) => !isWarmUp(row));
}

function drawsIn(table: InputTable): DrawTable {
  const { file, head } = table;
  const header = table.titles.map((parts) => textOf(parts.at(-1)));
  const rows = withoutWarmUp(table);
  const filters = Object.keys(table.options.where ?? {}).map((name) => table.column(named(name)));
  const summary = rows.find((row) => SUMMARY.test(table.text(row, 0)));
  if (summary)
    throw table.error(
      summary,
      0,
      'this row is a summary, not a draw. Give the draws themselves, or leave it out with "skip".',
    );
  const columns = header.flatMap((title, column) => {
    const isUnnamed = title === "" && (column === 0 || rows.every(({ cells }) => isBlank(cells[column])));
    if (isUnnamed || BOOKKEEPING.test(title) || filters.includes(column)) return [];
    if (rows.every(({ cells }) => isWords(cells[column])))
      throw table.error(
        head,
        column,
        `this column holds words. Pass it over with ${table.option("ignore", title || columnLetters(column))}.`,
      );
    const number = numberReader(table, column);
    const values = rows.map((row) => {
      const value = number(row);
      if (value === null) throw table.error(row, column, "this draw has no value. Fill it in, or remove the row.");
      return value;
    });
    return [{ title, letters: columnLetters(column), values }];
  });
  if (rows.length < 2) throw new InputError("a table of draws needs at least two rows.", { file, line: head.line });
  return { file, headerLine: head.line, lines: rows.map(({ line }) => line), columns };
}
