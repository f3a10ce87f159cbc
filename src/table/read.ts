import { CsvError, parse } from "csv-parse/sync";
import { decodeText } from "../input/decode.js";
import { InputError, suggest } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import { folded, type Reading, type Row, Table, type Value, type Wanted } from "./table.js";

const SEPARATORS = [",", ";", "\t", "|"];
const MAX_UNPACKED = 5 * LIMITS.tableBytes;

/** Reads CSV, TSV or xlsx, whatever the file is called, and finds the header that has the wanted columns. */
export async function readTable(bytes: Uint8Array, file: string, wanted: Wanted[], sheet?: string): Promise<Table> {
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
    throw new InputError("this is an old or encrypted Excel file. Save it as .xlsx or CSV.", { file });
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9)
    return new Table(file, await sheetsOf(bytes, file, sheet), wanted);

  let text = decodeText(bytes, file);
  if (filledLines(text) > LIMITS.tableRows)
    throw new InputError(`more rows than the limit of ${LIMITS.tableRows}. Keep only the rows that are needed.`, {
      file,
    });
  const stated = /^"?sep=(.)"?.*/i.exec(text);
  if (stated) text = text.slice(stated[0].length);
  // The top of the file is enough to choose the separator.
  const top = text.slice(0, 100_000).split("\n", 200).join("\n");
  const readings = (stated ? [stated[1]] : SEPARATORS).map((separator) => ({
    separator,
    rows: rowsOf(top, separator, file, true),
  }));
  const separator = Table.locate(file, readings, wanted).reading.separator as string;
  return new Table(file, [{ separator, rows: rowsOf(text, separator, file, false) }], wanted);
}

function filledLines(text: string): number {
  let count = 0;
  for (const line = /.+/g; line.test(text); ) count++;
  return count;
}

function rowsOf(text: string, delimiter: string, file: string, forgiving: boolean): Row[] {
  const rows: Row[] = [];
  try {
    const keep = (cells: string[], { lines }: { lines: number }): null => {
      if (cells.length > 1 || cells[0] !== "") rows.push({ line: lines, cells });
      return null;
    };
    const spaced = delimiter !== "\t" && text.includes(`${delimiter} "`);
    parse(text, {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      ltrim: spaced,
      on_record: keep,
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    if (!forgiving)
      throw new InputError("a quotation mark is never closed. Close it, or remove it.", {
        file,
        line: (rows.at(-1)?.line ?? 0) + 1,
      });
  }
  return rows;
}

async function sheetsOf(bytes: Uint8Array, file: string, wanted?: string): Promise<Reading[]> {
  const [{ unzipSync }, { default: readWorkbook }] = await Promise.all([
    import("fflate"),
    import("read-excel-file/universal"),
  ]);
  let sheets: { sheet: string; data: unknown[][] }[];
  try {
    let unpacked = 0;
    const measure = ({ originalSize }: { originalSize: number }): boolean => {
      unpacked += originalSize;
      return false;
    };
    unzipSync(bytes, { filter: measure });
    if (unpacked > MAX_UNPACKED)
      throw new InputError(
        `unpacks to more than the limit of ${MAX_UNPACKED / 1e6} MB. Keep only the rows that are needed.`,
        { file },
      );
    sheets = await readWorkbook(new Uint8Array(bytes).buffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("this is not a readable xlsx workbook. Save it again as .xlsx or CSV.", { file });
  }
  const chosen = sheets.filter(({ sheet }) => wanted === undefined || folded(sheet) === folded(wanted));
  if (wanted !== undefined && chosen.length === 0)
    throw new InputError(
      `no sheet is named "${wanted}". ${suggest(
        wanted,
        sheets.map(({ sheet }) => sheet),
      )}`,
      { file },
    );
  const cell = (value: unknown): Value => (typeof value === "boolean" ? String(value) : ((value ?? null) as Value));
  return chosen.map(({ sheet, data }) => ({
    sheet,
    rows: data.map((cells, i) => ({ line: i + 1, cells: cells.map(cell) })),
  }));
}
