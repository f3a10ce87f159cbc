import { createRequire } from "node:module";
import { worded } from "../../src/language/messages.js";
import { asFlag } from "../../src/table/cells.js";
import { readSeries } from "../../src/table/series.js";
import { readStrategies } from "../../src/table/strategies.js";
import { showMoment } from "../../src/table/time/clock.js";

export const XLSX = createRequire(import.meta.url)("@e965/xlsx");

/** Bars stand for line ends, so that a table fits on a line. */
export const bytes = (content) => (typeof content === "string" ? Buffer.from(content.replaceAll("|", "\n")) : content);

/** Each sheet is `{ rows, merges, hiddenRows, hiddenColumns, hidden }`; a cell may be `{ v, z }`, with its format. */
export function workbook(sheets, bookType = "xlsx") {
  const book = XLSX.utils.book_new();
  for (const [i, { rows, name, merges = [], hiddenRows = [], hiddenColumns = [], hidden }] of [sheets]
    .flat()
    .entries()) {
    const sheet = XLSX.utils.aoa_to_sheet(rows.map((row) => row.map((cell) => (cell?.z ? { t: "n", ...cell } : cell))));
    sheet["!merges"] = merges.map((range) => (typeof range === "string" ? XLSX.utils.decode_range(range) : range));
    sheet["!rows"] = rows.map((_, r) => ({ hidden: hiddenRows.includes(r + 1) }));
    sheet["!cols"] = rows[0].map((_, c) => ({ wch: 9, hidden: hiddenColumns.includes(c) }));
    XLSX.utils.book_append_sheet(book, sheet, name ?? `Sheet${i + 1}`);
    if (hidden) XLSX.utils.book_set_sheet_visibility(book, i, 1);
  }
  return XLSX.write(book, { type: "buffer", bookType });
}

/** A series as `takeoff` reads it: `data` has the value at each time that has one. */
export function series(content, query = {}) {
  const found = readSeries(bytes(content), "t", query, { unit: "month", start: 0, end: -1 }, asFlag);
  const known = found.moments.flatMap((moment, i) =>
    found.values[i] === null ? [] : [[showMoment(moment), found.values[i]]],
  );
  return {
    ...found,
    data: Object.fromEntries(known),
    times: known.map(([time]) => time),
    counts: known.map(([, value]) => value),
    said: found.notes.map(worded).join("\n"),
  };
}

export function strategies(content, query = {}) {
  const found = readStrategies(bytes(content), "t", query);
  return {
    ...found,
    costs: found.strategies.map(({ cost }) => cost),
    effects: found.strategies.map(({ effect }) => effect),
    said: found.notes.map(worded).join("\n"),
  };
}
