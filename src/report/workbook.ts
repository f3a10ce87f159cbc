// Written directly: a library took a tenth of a whole run for these plain sheets.
import { strToU8, zipSync } from "fflate";
import { columnLetters } from "../table/cells.js";
import { escapeMarkup } from "./escape.js";
import type { Cell, Table } from "./report.js";

const MAX_SHEET_ROWS = 1_048_575;
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATION = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/** An xlsx workbook with one sheet for each table. Text is stored as text, so no spreadsheet runs it as a formula. */
export function workbookOf(tables: readonly Table[]): Uint8Array {
  const each = (part: (n: number, table: Table) => string): string =>
    tables.map((table, i) => part(i + 1, table)).join("");
  const nameOf = (n: number, { id }: Table): string => (id.length > 31 ? `${id.slice(0, 26)}-${n}` : id);
  const relations = (list: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list}</Relationships>`;
  const parts: [string, string][] = [
    [
      "[Content_Types].xml",
      `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>${each((n) => `<Override PartName="/xl/worksheets/sheet${n}.xml" ContentType="${TYPE}.worksheet+xml"/>`)}</Types>`,
    ],
    ["_rels/.rels", relations(`<Relationship Id="rId1" Type="${RELATION}/officeDocument" Target="xl/workbook.xml"/>`)],
    [
      "xl/workbook.xml",
      `<workbook ${MAIN} xmlns:r="${RELATION}"><bookViews><workbookView/></bookViews><sheets>${each((n, table) => `<sheet name="${nameOf(n, table)}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      relations(
        each((n) => `<Relationship Id="rId${n}" Type="${RELATION}/worksheet" Target="worksheets/sheet${n}.xml"/>`),
      ),
    ],
    ...tables.map((table, i): [string, string] => [`xl/worksheets/sheet${i + 1}.xml`, sheetOf(table.data ?? table)]),
  ];
  const files = parts.map(([name, xml]) => [
    name,
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${xml}`),
  ]);
  return zipSync(Object.fromEntries(files), { level: 1, mtime: new Date(2000, 0) });
}

/** A workbook reads _x0041_ as the letter A, unless its underscore is written in the same way. */
const cellText = (text: string): string => escapeMarkup(text).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");

function sheetOf({ columns, rows }: Pick<Table, "columns" | "rows">): string {
  const letters = columns.map((_, column) => columnLetters(column));
  const cell = (value: Cell, place: string): string => {
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${cellText(value)}</t></is></c>`;
    return value === null || !Number.isFinite(value) ? "" : `<c r="${place}"><v>${value}</v></c>`;
  };
  const widths = columns.map((title, c) => {
    const longest = Math.max(
      title.length,
      ...rows.slice(0, 50).map((row) => (typeof row[c] === "string" ? row[c].length : 12)),
    );
    return `<col min="${c + 1}" max="${c + 1}" width="${Math.min(60, longest + 2)}" customWidth="1"/>`;
  });
  const body = [columns, ...rows.slice(0, MAX_SHEET_ROWS)].map(
    (row, r) => `<row r="${r + 1}">${row.map((value, c) => cell(value, letters[c] + (r + 1))).join("")}</row>`,
  );
  const frozenHeader =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>';
  return `<worksheet ${MAIN}>${frozenHeader}<cols>${widths.join("")}</cols><sheetData>${body.join("")}</sheetData></worksheet>`;
}
