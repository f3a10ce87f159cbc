// Delimited text, as in RFC 4180, with rows of any length.
import Papa from "papaparse";
import { isBlank, type Row } from "../cells.js";

const NUMBER = /^\s*-?[\d.,]+\s*$/;

/** People put spaces around quoted cells, and quotation marks within plain ones. Both are rewritten as the RFC has them. */
function withRegularQuotes(text: string, separator: string): string {
  const edge = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}\\n`;
  const cell = new RegExp(`(?<![^${edge}]) *"([^"]*(?:""[^"]*)*)"([^${edge}]*)`, "g");
  return text.replace(cell, (all, inner: string, rest: string) => {
    if (isBlank(rest)) return `"${inner}"`;
    return inner.includes("\n") ? all : `"${all.replaceAll('"', '""')}"`;
  });
}

/**
 * The rows that have any text. They end at `unclosed`, the line of a quotation mark that is never closed, or that
 * swallows a whole row with numbers, as a ditto mark does.
 */
export function splitRows(text: string, separator: string): { rows: Row[]; unclosed?: number } {
  const regular = withRegularQuotes(text, separator);
  const { data, errors } = Papa.parse<string[]>(regular, { delimiter: separator, newline: "\n" });
  const rows: Row[] = [];
  let line = 1;
  for (const [i, cells] of data.entries()) {
    const later = cells.some((cell) => cell.includes("\n")) ? cells.join(separator).split("\n").slice(1) : [];
    const isRow = (parts: string[]): boolean =>
      cells.length > 1 && parts.length >= cells.length && parts.some((part) => NUMBER.test(part));
    const swallows = (): boolean =>
      cells.some((cell) => /\d/.test(cell) && cell.includes("\n") && cell.includes(separator)) &&
      later.some((part) => isRow(part.split(separator)));
    if (i === errors[0]?.row || (later.length > 0 && swallows())) return { rows, unclosed: line };
    if (!cells.every(isBlank)) rows.push({ line, cells });
    line += 1 + later.length;
  }
  // R's write.table gives the row names no cell in the header. With commas, the extra cell could be a split number.
  const [head, ...body] = rows;
  const hasRowNames =
    body.length > 1 &&
    head.cells.length > 1 &&
    body.every(({ cells }) => cells.length === head.cells.length + 1 && !isBlank(cells.at(-1))) &&
    (text.startsWith('"') ? /^.*\n"/.test(text) : separator !== "," && body[0].cells[0] === "1") &&
    (separator !== "," || body[0].cells[0] === "1") &&
    body[0].cells.some((cell) => NUMBER.test(String(cell)));
  if (hasRowNames) head.cells.unshift("");
  return { rows };
}
