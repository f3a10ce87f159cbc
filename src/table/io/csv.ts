// Delimited text, as in RFC 4180, but with rows of any length and stray quotation marks kept as text.
// Written directly: csv-parse took ten times as long wherever a title makes the first row shorter than the rest.
import { isBlank, type Row } from "../cells.js";

/** The rows that have any text. `unclosed` is the line of a quotation mark that is never closed, where they end. */
export function splitRows(text: string, separator: string): { rows: Row[]; unclosed?: number } {
  const rows: Row[] = [];
  const [SEPARATOR, LINE_END, SPACE] = [separator, "\n", " "].map((character) => character.charCodeAt(0));
  const endOfCell = (from: number): number => {
    let at = from;
    while (at < text.length && text.charCodeAt(at) !== SEPARATOR && text.charCodeAt(at) !== LINE_END) at++;
    return at;
  };
  let line = 1;
  let row = { line, cells: [] as string[] };
  for (let at = 0; at <= text.length; at++) {
    let open = at;
    while (text.charCodeAt(open) === SPACE && SEPARATOR !== SPACE) open++;
    let cell: string | undefined;
    let end = open;
    if (text[open] === '"') {
      let close = text.indexOf('"', open + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return { rows, unclosed: line };
      const inner = text.slice(open + 1, close);
      end = endOfCell(close + 1);
      const isWhole = end === close + 1 || isBlank(text.slice(close + 1, end));
      // With text after it, the mark was not a closing one. On a later line, it opens another cell.
      if (!isWhole && inner.includes("\n")) return { rows, unclosed: line };
      if (isWhole) cell = inner.includes('"') ? inner.replaceAll('""', '"') : inner;
      if (inner.includes("\n")) line += inner.split("\n").length - 1;
    } else end = endOfCell(open);
    row.cells.push(cell ?? text.slice(at, end));
    at = end;
    if (text.charCodeAt(at) === SEPARATOR) continue;
    if (!row.cells.every(isBlank)) rows.push(row);
    row = { line: ++line, cells: [] };
  }
  return { rows };
}
