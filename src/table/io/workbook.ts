// Sheets as their users see them: with merged cells, hidden parts, dates and display formats.
import type * as SheetJs from "@e965/xlsx";
import { sheetjs } from "#sheetjs";
import { decodeText } from "../../input/decode.js";
import { InputError } from "../../input/error.js";
import { type CellGrid, isBlank, once, type Row, type Value } from "../cells.js";
import { DAY_MS, SERIAL_OF_1970 } from "../time/dates.js";
import { isYear } from "../time/periods.js";
import { inspect, refuseSize, type Unseen } from "./archive.js";

const SERIAL_OF_1904 = 1462;
const MOST_COLUMNS = 16_384;

const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9;
const isCompound = (bytes: Uint8Array): boolean => bytes[0] === 0xd0 && bytes[1] === 0xcf;
/** Web systems offer a page of HTML, or Excel's old XML, under the name .xls. */
const isMarkup = (bytes: Uint8Array): boolean =>
  /^\s*<(\?xml|!doctype|html|head|meta|style|table|div)/i.test(new TextDecoder().decode(bytes.subarray(0, 200)));

export const isWorkbook = (bytes: Uint8Array): boolean => isZip(bytes) || isCompound(bytes) || isMarkup(bytes);

export function sheetsOf(bytes: Uint8Array, file: string): CellGrid[] {
  let book: SheetJs.WorkBook;
  let unseen: Unseen[] | undefined;
  try {
    if (isZip(bytes)) unseen = inspect(bytes, file);
    const markup = isMarkup(bytes);
    // `raw` leaves the text of a web page as it is; `cellStyles` tells what is hidden.
    const options = { dense: true, raw: true, cellStyles: true, cellText: false, cellHTML: false };
    book = (sheetjs() as typeof SheetJs).read(markup ? decodeText(bytes, file) : bytes, {
      ...options,
      type: markup ? "string" : "buffer",
    });
  } catch (error) {
    if (error instanceof InputError || (error as { code?: unknown }).code === "MODULE_NOT_FOUND") throw error;
    const locked = /password|encrypt/i.test(String(error));
    throw new InputError(
      locked
        ? "the workbook has a password. Save it without one."
        : "this is not a readable xlsx, xls or ods workbook. Save it again as .xlsx or CSV.",
      { file },
    );
  }
  const epoch = book.Workbook?.WBProps?.date1904 ? SERIAL_OF_1904 : 0;
  const size = { rows: 0, cells: 0 };
  return book.SheetNames.flatMap((name, i): CellGrid | [] => {
    const sheet = book.Sheets[name];
    if (!sheet?.["!data"] || sheet["!type"] === "chart") return [];
    const hiddenRows = new Set(listed(unseen?.[i]?.rows, sheet["!data"].length));
    const rows = new Map<number, Row>();
    (sheet["!data"] as SheetJs.CellObject[][]).forEach((cells, r) => {
      const row = rowOf(cells ?? [], r + 1, epoch);
      if (sheet["!rows"]?.[r]?.hidden || hiddenRows.has(r)) row.hidden = true;
      if (row.cells.length > 0) rows.set(r, row);
      // Empty cells cost a little too, and one stray value makes a row thousands of columns wide.
      size.cells += row.cells.length / 10;
      refuseSize(file, { rows: rows.size, cells: size.cells });
    });
    for (const range of sheet["!merges"] ?? []) merge(rows, range, sheet["!data"].length);
    const hiddenColumns = [
      ...(sheet["!cols"] ?? []).flatMap((column, c) => (column?.hidden ? c : [])),
      ...listed(unseen?.[i]?.columns, MOST_COLUMNS),
    ];
    const widest = [...rows.values()].reduce((most, { cells }) => Math.max(most, cells.length), 0);
    const hidden = Boolean(book.Workbook?.Sheets?.[i]?.Hidden) || unseen?.[i]?.hidden;
    return {
      sheet: name,
      rows: [...rows.values()],
      hidden,
      unknownDisplay: unseen?.[i]?.divides,
      hiddenColumns: hiddenColumns.filter((column) => column < widest),
    };
  });
}

const listed = (runs: [number, number][] = [], end: number): number[] =>
  runs.flatMap(([first, count]) => Array.from({ length: Math.min(count, end - first) }, (_, i) => first + i));

const ERRORS: Record<number, string> = {
  0: "#NULL!",
  7: "#DIV/0!",
  15: "#VALUE!",
  23: "#REF!",
  29: "#NAME?",
  36: "#NUM!",
  42: "#N/A",
};

/** A format with a day or a year in it, or a month that cannot be minutes. */
const showsDate = once((format: string): boolean => {
  const codes = format.replace(/"[^"]*"|\\.|\[.*?\]|[_*]./g, "");
  return (
    !/[0#?]/.test(codes.replace(/s\.0+/, "")) && (/[dy]/i.test(codes) || (/m/i.test(codes) && !/[hs]/i.test(codes)))
  );
});

function rowOf(cells: SheetJs.CellObject[], line: number, epoch: number): Row {
  const row: Row = { line, cells: [] };
  cells.forEach((cell, column) => {
    const format = typeof cell?.z === "string" && cell.z !== "General" ? cell.z : undefined;
    let value: Value = typeof cell?.v === "boolean" ? String(cell.v) : (cell?.v ?? null);
    if (cell?.t === "e") value = ERRORS[Number(cell.v)] ?? "#ERROR!";
    else if (cell?.f && (cell.t === "z" || value === null || Number.isNaN(value))) value = `=${cell.f}`;
    else if (cell?.t === "z" || Number.isNaN(value)) value = null;
    else if (typeof value === "number" && format) {
      // A year typed into a column of dates is no day in 1905.
      if (!showsDate(format)) row.formats = Object.assign(row.formats ?? [], { [column]: format });
      else if (!isYear(value) && Math.abs(value) < 2e6)
        value = new Date(Math.round((value + epoch - SERIAL_OF_1970) * DAY_MS));
    }
    if (isBlank(value)) return;
    while (row.cells.length < column) row.cells.push(null);
    row.cells.push(value);
  });
  return row;
}

/** A merged cell is repeated in each of its rows. Across columns it is only marked, since it may be a title or a group's name. */
function merge(rows: Map<number, Row>, { s, e }: SheetJs.Range, end: number): void {
  const value = rows.get(s.r)?.cells[s.c];
  if (isBlank(value)) return;
  for (let r = s.r; r <= Math.min(e.r, end); r++) {
    const row = rows.get(r);
    if (!row) continue;
    // What lies under a merged cell is not seen.
    row.cells.fill(null, s.c + 1, e.c + 1);
    if (e.c > s.c) row.spans = Object.assign(row.spans ?? [], { [s.c]: e.c - s.c + 1 });
    if (r === s.r) continue;
    while (row.cells.length < s.c) row.cells.push(null);
    row.cells[s.c] = value as Value;
    row.merged = [...(row.merged ?? []), s.c];
    const format = rows.get(s.r)?.formats?.[s.c];
    if (format) row.formats = Object.assign(row.formats ?? [], { [s.c]: format });
  }
}
