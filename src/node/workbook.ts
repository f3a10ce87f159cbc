import writeXlsxFile from "write-excel-file/universal";
import { printable } from "../report/escape.js";
import type { Cell, Table } from "../report/report.js";

const MAX_SHEET_ROWS = 1_048_575;

/** One sheet for each table. Text is stored as text, so no spreadsheet runs it as a formula. */
export async function workbookOf(tables: readonly Table[]): Promise<Uint8Array> {
  const cell = (value: Cell): { value: string | number } | null => {
    if (typeof value === "string") return { value: printable(value) };
    return value === null || !Number.isFinite(value) ? null : { value };
  };
  const taken = new Set<string>();
  const sheets = tables.map(({ id, columns, rows }, i) => {
    const sheet = id.length > 31 || taken.has(id) ? `${id.slice(0, 26)}-${i + 1}` : id;
    taken.add(sheet);
    const header = columns.map((title) => ({ value: printable(title), fontWeight: "bold" as const }));
    const width = (column: number): number =>
      Math.min(
        50,
        Math.max(
          14,
          columns[column].length + 2,
          ...rows.slice(0, 50).map((row) => (typeof row[column] === "string" ? row[column].length : 0)),
        ),
      );
    return {
      sheet,
      stickyRowsCount: 1,
      columns: columns.map((_, column) => ({ width: width(column) })),
      data: [header, ...rows.slice(0, MAX_SHEET_ROWS).map((row) => row.map(cell))],
    };
  });
  return new Uint8Array(await (await writeXlsxFile(sheets).toBlob()).arrayBuffer());
}
