// From a file to a table: the sheet or separator, the block, the header and the rows under it.
import { greatest } from "d3-array";
import { decodeText } from "../input/decode.js";
import { InputError, suggest } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import {
  asKey,
  type CellGrid,
  filledIn,
  firstFew,
  folded,
  isBlank,
  once,
  quotedCell,
  type Row,
  type Spelling,
} from "./cells.js";
import { splitRows } from "./io/csv.js";
import { isWorkbook, sheetsOf } from "./io/workbook.js";
import type { TableOptions } from "./keys.js";
import { blocksIn, bodyOf } from "./layout/body.js";
import { countIn, findHeader, type Header, type Wanted, widthOf } from "./layout/header.js";
import { columnTitle, matcher } from "./layout/names.js";
import { blockList, ignoredColumns, type Origin, skippedRows, statedBlock, statedHeader } from "./layout/stated.js";
import { hasNumbers } from "./numbers/written.js";
import { InputTable, named } from "./table.js";

const SEPARATORS = [",", ";", "\t", "|"];
/** R and NumPy put spaces between quoted titles, and between the numbers of a matrix. */
const SPACED = /^("[^"\n]*"( "[^"\n]*")+|[\d.e+-]+( [\d.e+-]+)+)\n/;

/** `asWritten` is for tables of settings, where a blank cell is "not stated" and a cell may be a formula. */
type ReadOptions = TableOptions & { asWritten?: boolean };
type Request = Origin & ReadOptions & { wanted: Wanted[] };

/** A scenario may take many columns from one file, and a series for each of many members. It is parsed once. */
const opened = new WeakMap<Uint8Array, { grids(wanted: Wanted[]): CellGrid[]; tables: Map<string, InputTable> }>();

/** Reads CSV, TSV or a workbook, whatever the file is called, and finds the header that has the needed columns. */
export function readTable(
  bytes: Uint8Array,
  file: string,
  needed: Wanted[],
  options: ReadOptions = {},
  option: Spelling = asKey,
): InputTable {
  const sheets = !opened.has(bytes) && isWorkbook(bytes) ? sheetsOf(bytes, file) : undefined;
  const known = opened.get(bytes) ?? {
    grids: sheets ? () => sheets : textReader(decodeText(bytes, file), file),
    tables: new Map(),
  };
  opened.set(bytes, known);
  const { sheet, block, header, skip, ignore, asWritten, where = {} } = options;
  const wanted = [...needed, ...Object.keys(where).map(named)];
  const request = { file, option, wanted, sheet, block, header, skip, ignore, asWritten };
  const key = JSON.stringify([request, wanted.map(({ unless }) => Boolean(unless)), option("")]);
  const table = known.tables.get(key) ?? tableIn(known.grids(wanted), request);
  known.tables.set(key, table);
  return table.copy(options);
}

function textReader(whole: string, file: string): (wanted: Wanted[]) => CellGrid[] {
  let lines = 0;
  for (const line = /.+/g; line.test(whole); ) lines++;
  if (lines > LIMITS.tableRows)
    throw new InputError(`more rows than the limit of ${LIMITS.tableRows}. Keep only the rows that are needed.`, {
      file,
    });
  const [directive = "", stated] = /^"?sep=(.)"?.*/i.exec(whole) ?? [];
  const text = whole.slice(directive.length);
  const top = text.slice(0, 300_000).split("\n", 200).join("\n");
  const found = SEPARATORS.filter((separator) => top.includes(separator));
  const separators = stated ? [stated] : found.length === 0 && SPACED.test(top) ? [" "] : [...new Set([",", ...found])];
  const gridBy = once((separator: string): CellGrid => {
    const { rows, unclosed } = splitRows(text, separator);
    const problem = "a quotation mark is never closed on its row. Close it, or if it is a ditto mark, write the value.";
    if (unclosed) throw new InputError(problem, { file, line: unclosed });
    return { separator, rows };
  });
  // The right separator shows the wanted columns, in a header of several cells and as many as the row below has.
  const merits = (separator: string, wanted: Wanted[]): number[] => {
    const { rows } = splitRows(top, separator);
    const header = findHeader(rows, wanted);
    if (!header) return [-1];
    const isEven = rows[header.last].cells.length === header.next?.cells.length;
    return [countIn(header, wanted), header.titles.length > 1, isEven, -header.first, widthOf(header)].map(Number);
  };
  return (wanted) => {
    const tried = separators.map((separator) => ({ separator, of: separators[1] ? merits(separator, wanted) : [] }));
    const best = greatest(tried, (a, b) => a.of.reduce((order, merit, i) => order || merit - b.of[i], 0));
    return [gridBy(best?.separator ?? ",")];
  };
}

interface Located {
  grid: CellGrid;
  /** The rows of the chosen block, or else all. */
  rows: Row[];
  header: Header;
  /** The number of wanted columns that it lacks. */
  lacks: number;
}

/** The one visible sheet that has the wanted columns, or else the nearest to that. */
function locate(all: CellGrid[], request: Request): Located & { hidden?: string } {
  const { file, option, wanted, sheet, block } = request;
  const isChosen = sheet !== undefined && !all[0]?.separator;
  const grids = isChosen ? all.filter((grid) => folded(grid.sheet) === folded(sheet)) : all;
  if (isChosen && grids.length === 0)
    throw new InputError(
      `no sheet is named "${sheet}". ${suggest(
        `${sheet}`,
        all.map((grid) => `${grid.sheet}`),
      )}`,
      { file },
    );
  let refusal: unknown;
  const located = grids.flatMap((grid): Located | [] => {
    try {
      const rows = block === undefined ? grid.rows : statedBlock(grid.rows, block, request);
      const header =
        request.header === undefined ? findHeader(rows, wanted) : statedHeader(rows, request.header, request);
      return header ? { grid, rows, header, lacks: wanted.length - countIn(header, wanted) } : [];
    } catch (error) {
      // Another sheet may have that block or those rows.
      refusal ??= error;
      return [];
    }
  });
  located.sort((a, b) => a.lacks - b.lacks || widthOf(b.header) - widthOf(a.header));
  const [best, ...others] = located.filter(({ grid }) => isChosen || !grid.hidden);
  const hidden = located.find(({ grid, lacks }) => !isChosen && grid.hidden && lacks === 0)?.grid.sheet;
  const fail = (problem: string): never => {
    throw new InputError(problem, { file, line: best?.rows[best.header.last]?.line ?? 1 });
  };
  if (hidden !== undefined && best?.lacks !== 0) {
    const shown = best
      ? `, and "${best.grid.sheet}" has ${firstFew(best.header.titles.map(columnTitle).map(quotedCell))}`
      : "";
    fail(
      `only the hidden sheet "${hidden}" has the columns that are needed${shown}. Name the columns, or read it with ${option("sheet", hidden)}.`,
    );
  }
  if (!best && refusal) throw refusal;
  if (!best)
    fail(
      `the table is empty, or has no header. Put the names of the columns above them, or write ${option("header", "none")}.`,
    );
  const rivals = [best, ...others].flatMap(({ grid, lacks }) => (lacks === 0 ? quotedCell(grid.sheet) : []));
  if (rivals.length > 1)
    fail(`the sheets ${firstFew(rivals)} could each be the table. Choose one with ${option("sheet")}.`);
  return { ...best, hidden };
}

/** Each row of the sheet becomes a row of the table, or is named as left out. */
function tableIn(grids: CellGrid[], request: Request): InputTable {
  const { file, option, wanted, skip = [], ignore = [] } = request;
  const { grid, rows: all, header, hidden } = locate(grids, request);
  const skipped = new Set(skippedRows(all.slice(header.last + 1), skip, request));
  const match = matcher(header.titles);
  const needed = wanted.length > 0 ? wanted.flatMap(({ names }) => match(names)) : undefined;
  const body = bodyOf(
    all.filter((row) => !skipped.has(row)),
    header,
    { needed, formulas: request.asWritten },
  );
  const above = all.slice(0, header.first);
  const table = new InputTable(file, { ...grid, rows: all }, header, body, option);
  const { head } = table;

  const next = body.rest.length > 0 ? findHeader(body.rest, wanted) : undefined;
  if (next && (needed ? countIn(next, wanted) === wanted.length : widthOf(next) === widthOf(header)))
    throw table.error(
      body.rest[next.first],
      0,
      `a second table starts here, and could be the one to read. Choose with ${option("block")} from ${blockList(blocksIn(all))}.`,
    );
  if (body.rows.length === 0) throw new InputError("there are no rows under the header.", { file, line: head.line });
  const { length } = header.titles;
  const long = grid.separator && body.rows.find(({ cells }) => cells.findLastIndex((cell) => !isBlank(cell)) >= length);
  if (long)
    throw table.error(
      long,
      length,
      `the row has ${long.cells.length} cells under ${length} headers. Put quotes around any value that contains "${grid.separator}", and a title above any row names.`,
    );
  table.ignore(ignoredColumns(header.titles, ignore, request));
  const columns = wanted.flatMap((column) => (column.unless ? [] : table.column(column)));
  if (!request.asWritten) table.fillLabels(columns);

  if (hidden !== undefined) table.warn("table.hiddenSheet", { sheet: hidden });
  if (request.sheet !== undefined && grid.separator) table.warn("table.noSheets", { option: option("sheet") });
  // These notes quote no cell, because the rows may be patients'.
  const isQuiet = (row: Row): boolean =>
    /^[#`]/.test(`${row.cells[0]}`) && !(row.cells.length === length && hasNumbers(row));
  const [numbered, { asides }] = [above.filter(hasNumbers), body];
  const wide = numbered.filter(
    (row) => request.header === undefined && !isQuiet(row) && 2 * filledIn(row).length >= length,
  );
  table.leaveOut(wide, "table.aboveHeader", { option: option("header") });
  table.leaveOut(
    asides.filter((row) => !isQuiet(row)),
    "table.aside",
  );
  table.leaveOut(body.rest, "table.secondTable", { option: option("block") });
  table.passOver(
    numbered.filter((row) => !wide.includes(row)),
    "above the header",
  );
  table.passOver(asides.filter(isQuiet), "comments");
  table.passOver(body.repeats, "the header again");
  table.passOver([...skipped], "skipped");
  if (all !== grid.rows) table.taken.add(`the block of rows ${all[0].line}-${all.at(-1)?.line}`);
  if (header.last > header.first) table.taken.add(`the header in rows ${all[header.first].line}-${head.line}`);
  return table;
}
