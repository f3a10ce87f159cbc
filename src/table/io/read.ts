import { decodeText } from "../../input/decode.js";
import { InputError, suggest } from "../../input/error.js";
import { LIMITS } from "../../input/limits.js";
import { folded, once, type Reading, type Spelling } from "../cells.js";
import { locate, type Wanted } from "../layout/header.js";
import { Table } from "../table.js";
import { splitRows } from "./csv.js";
import { isWorkbook, sheetsOf } from "./workbook.js";

const SEPARATORS = [",", ";", "\t", "|"];

/** A scenario may take many columns from one file, and a series for each of many members. It is parsed once. */
const opened = new WeakMap<Uint8Array, { readings(wanted: Wanted[]): Reading[]; tables: Map<string, Table> }>();

/** Reads CSV, TSV or a workbook, whatever the file is called, and finds the header that has the wanted columns. */
export function readTable(bytes: Uint8Array, file: string, wanted: Wanted[], sheet?: string, option?: Spelling): Table {
  const sheets = !opened.has(bytes) && isWorkbook(bytes) ? sheetsOf(bytes, file) : undefined;
  const known = opened.get(bytes) ?? {
    readings: sheets ? () => sheets : textReader(decodeText(bytes, file), file),
    tables: new Map(),
  };
  opened.set(bytes, known);
  const key = JSON.stringify([file, wanted, wanted.map(({ unless }) => Boolean(unless)), sheet, option?.("")]);
  const table = known.tables.get(key) ?? tableIn(known.readings(wanted), file, wanted, sheet, option);
  known.tables.set(key, table);
  return table.copy();
}

function tableIn(readings: Reading[], file: string, wanted: Wanted[], sheet?: string, option?: Spelling): Table {
  if (sheet === undefined || readings[0]?.separator) return new Table(file, readings, wanted, option);
  const chosen = readings.find((reading) => folded(reading.sheet) === folded(sheet));
  if (!chosen)
    throw new InputError(
      `no sheet is named "${sheet}". ${suggest(
        sheet,
        readings.map((reading) => String(reading.sheet)),
      )}`,
      { file },
    );
  return new Table(file, [{ ...chosen, hidden: false }], wanted, option);
}

function textReader(whole: string, file: string): (wanted: Wanted[]) => Reading[] {
  if (filledLines(whole) > LIMITS.tableRows)
    throw new InputError(`more rows than the limit of ${LIMITS.tableRows}. Keep only the rows that are needed.`, {
      file,
    });
  const [directive = "", stated] = /^"?sep=(.)"?.*/i.exec(whole) ?? [];
  const text = whole.slice(directive.length);
  // The top of the file is enough to choose the separator.
  const top = text.slice(0, 300_000).split("\n", 200).join("\n");
  const tops = (stated ? [stated] : SEPARATORS.filter((separator) => separator === "," || top.includes(separator))).map(
    (separator) => ({ separator, rows: splitRows(top, separator).rows }),
  );
  const reading = once((separator: string): Reading => {
    const { rows, unclosed } = splitRows(text, separator);
    if (unclosed)
      throw new InputError("a quotation mark is never closed. Close it, or remove it.", { file, line: unclosed });
    return { separator, rows };
  });
  return (wanted) => [reading((tops.length > 1 && locate(tops, wanted)[0]?.reading.separator) || tops[0].separator)];
}

function filledLines(text: string): number {
  let count = 0;
  for (const line = /.+/g; line.test(text); ) count++;
  return count;
}
