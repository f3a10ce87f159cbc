// Tells the rows of data from what else stands under a header.
import { folded, isBlank, isMissing, isWords, type Row, textOf } from "../cells.js";
import { partsOf } from "../time/periods.js";
import type { Header } from "./header.js";

export interface Body {
  rows: Row[];
  /** Footnotes, comments and the headings of sections. */
  asides: Row[];
  /** The header of another table further down, where this one ends. */
  another?: Row;
}

const FOOTNOTE = /^\s*(#|\*|(sources?|notes?|sumber( data)?|catatan|keterangan|ket)\s*(\/\s*\w+\s*)?(:|$))/i;

/** `needed` are the columns that will be read: a lone cell in one of them is data, with the rest missing. */
export function bodyOf(all: Row[], { first, last }: Header, needed: number[]): Body {
  const heads = all.slice(first, last + 1);
  const body: Body = { rows: [], asides: [] };
  const lastFull = all.findLastIndex(({ cells }) => cells.filter((cell) => !isBlank(cell)).length > 1);
  const keys = heads.map(({ cells }) => cells.map(folded));
  const repeatsHeader = ({ cells }: Row): boolean =>
    heads.some(
      (head, h) =>
        // Most rows differ in their first letter, which is quick to see.
        head.cells.every((cell, i) => /^\s*\d/.test(String(cell)) === /^\s*\d/.test(String(cells[i]))) &&
        keys[h].every((key, i) => key === folded(cells[i])) &&
        (h === 0 || last - first > 1 || !cells.every((cell) => /^\d*$/.test(textOf(cell)))),
    );

  for (let i = last + 1; i < all.length; i++) {
    const row = all[i];
    const column = row.cells.findIndex((cell) => !isBlank(cell));
    if (column < 0) continue;
    if (repeatsHeader(row)) {
      body.asides.push(...titlesAtEnd(body.rows));
      continue;
    }
    const cell = row.cells[column];
    if (/^\s*(`{3}\w*|[=_-]{4,})\s*$/.test(String(cell)) && row.cells.length === 1) continue;
    const lone = row.cells.findLastIndex((other) => !isBlank(other)) === column;
    const previous = body.rows.at(-1);
    const opening = typeof cell === "string" && !isMissing(cell) && FOOTNOTE.test(cell) && (lone || !partsOf(cell));
    const isAside =
      (opening &&
        (lone ||
          i >= lastFull ||
          /^#\s/.test(cell) ||
          row.cells.every((tag) => isBlank(tag) || /^#/.test(String(tag))))) ||
      (lone &&
        lastFull >= first &&
        isWords(cell) &&
        !partsOf(cell) &&
        (i > lastFull
          ? lastFull > last && /\p{L}.*[\s:]\S/u.test(cell)
          : needed.length > 0 && !needed.includes(column)));
    if (isAside) body.asides.push(row);
    else if (previous && !lone && startsTable(row, previous, keys[0], all[i - 1])) {
      titlesAtEnd(body.rows);
      return { ...body, another: row };
    } else body.rows.push(row);
  }
  return body;
}

/** Takes off the lone texts that stand just above a header. */
function titlesAtEnd(rows: Row[]): Row[] {
  const isTitle = ({ cells }: Row): boolean =>
    cells.filter((cell) => !isBlank(cell)).length === 1 && cells.some((cell) => isWords(cell) && !partsOf(cell));
  const last = rows.findLastIndex((row) => !isTitle(row));
  return last < 0 ? [] : rows.splice(last + 1);
}

/** A row of words where there were numbers, which stands apart or begins as the header did. */
function startsTable(row: Row, previous: Row, header: string[], above: Row): boolean {
  const apart = row.line > above.line + 1 || above.cells.findLastIndex((cell) => !isBlank(cell)) === 0;
  const echoes = (): boolean => isWords(row.cells[0]) && folded(row.cells[0]) === header[0];
  if (!apart && !(typeof row.cells[0] === "string" && row.cells[0][0]?.toLowerCase() === header[0]?.[0] && echoes()))
    return false;
  if (echoes() && row.cells.slice(1).every((cell) => isBlank(cell) || isWords(cell) || partsOf(cell)?.year))
    return true;
  const isTitle = (cell: Row["cells"][number]): boolean => isWords(cell) && !partsOf(cell);
  const hadNumbers = (column: number): boolean => /^[\d\s.,]+$/.test(textOf(previous.cells[column]));
  return (
    row.cells.every((cell) => isBlank(cell) || isTitle(cell)) &&
    (previous.cells.findLastIndex((cell) => !isBlank(cell)) === 0 ||
      row.cells.some((cell, column) => isTitle(cell) && hadNumbers(column)))
  );
}

/**
 * Whether a label is written once above the rows that it holds for, as in a pivot table or a merged cell saved as text:
 * the first row has one, most have a blank beneath, and none follows itself.
 */
export function isWrittenOnce(rows: Row[], column: number): boolean {
  let [labels, followed, latest] = [0, 0, ""];
  for (const [i, { cells }] of rows.entries()) {
    if (isBlank(cells[column])) {
      if (i === 0) return false;
      if (!isBlank(rows[i - 1].cells[column])) followed++;
    } else {
      if (String(cells[column]) === latest) return false;
      latest = String(cells[column]);
      labels++;
    }
  }
  return 2 * followed >= labels;
}
