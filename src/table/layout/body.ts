// Tells the rows of data from what else stands under a header. Every row ends up in one of the lists of a Body.
import { filledIn, isBlank, isComment, isWords, type Row, type Value } from "../cells.js";
import { hasNumbers } from "../numbers/written.js";
import { isTime, isYear, partsOf } from "../time/periods.js";
import { findHeader, type Header } from "./header.js";

export interface Body {
  rows: Row[];
  /** Footnotes, comments and the headings of sections. */
  asides: Row[];
  /** The header again, as on each page of a print. */
  repeats: Row[];
  /** From the title of the next table on. */
  rest: Row[];
}

const NOTE = /^\s*(sources?|notes?|sumber( data)?|catatan|keterangan|ket)\s*(\/\s*\w+\s*)?(:|$)/i;
const RULE = /^\s*(`{3}\w*|[=_-]{4,})\s*$/;
const MOST_BLOCKS = 200;

/** Quicker than `folded`, as every row is compared with the header. */
const key = (cell: Value | undefined): string => `${cell ?? ""}`.trim().toLowerCase();
const isName = (cell: Value): boolean => isWords(cell) && !partsOf(cell);
const isLone = ({ cells }: Row): boolean =>
  cells.findIndex((cell) => !isBlank(cell)) === cells.findLastIndex((cell) => !isBlank(cell));
const isTitle = (row: Row): boolean => isLone(row) && row.cells.some(isName);

interface Expected {
  /** The columns that will be read: a lone cell in one of them is data, with the rest missing. */
  needed?: number[];
  /** Cells may be formulas, so words where there were numbers start no new table. */
  formulas?: boolean;
  endAtRepeat?: boolean;
}

export function bodyOf(all: Row[], { first, last }: Header, { needed, formulas, endAtRepeat }: Expected): Body {
  const heads = all.slice(first, last + 1);
  const body: Body = { rows: [], asides: [], repeats: [], rest: [] };
  const lastFull = all.findLastIndex((row) => !isLone(row));
  const isRepeat = ({ cells }: Row): boolean =>
    heads.some(
      (head, level) =>
        head.cells.every((cell, column) => key(cell) === key(cells[column])) &&
        (level === 0 || heads.length > 2 || !cells.every((cell) => /^\d*$/.test(key(cell)))),
    );
  const isAside = (row: Row, i: number): boolean => {
    const column = row.cells.findIndex((cell) => !isBlank(cell));
    const text = String(row.cells[column]);
    if (isLone(row)) {
      const standsApart =
        i > lastFull ? lastFull > last && /\p{L}.*[\s:]\S/u.test(text) : needed?.includes(column) === false;
      return (
        /^\s*[#*]/.test(text) ||
        NOTE.test(text) ||
        RULE.test(text) ||
        (standsApart && lastFull >= first && isName(text))
      );
    }
    if (isComment(row) || (i >= lastFull && NOTE.test(text))) return true;
    // "#2 Treat" with its numbers is a row like any other.
    return (
      /^\s*[#*]/.test(text) && !hasNumbers(row) && (i >= lastFull || row.cells.every((tag) => /^(#|$)/.test(key(tag))))
    );
  };
  const startsTable = tableStarter(heads, formulas);

  for (let i = last + 1; i < all.length; i++) {
    const [row, previous] = [all[i], body.rows.at(-1)];
    const repeats = isRepeat(row);
    if (!repeats && isAside(row, i)) body.asides.push(row);
    else if (!repeats && !(previous && startsTable(row, previous, all[i - 1]))) body.rows.push(row);
    else {
      let start = i;
      while (start > last + 2 && isTitle(all[start - 1]) && !NOTE.test(all[start - 1].cells.join(""))) start--;
      const isAbove = ({ line }: Row): boolean => line < all[start].line;
      const titles = body.rows.splice(body.rows.findLastIndex(isAbove) + 1);
      if (!repeats || (endAtRepeat && previous))
        return { ...body, asides: body.asides.filter(isAbove), rest: all.slice(start) };
      body.asides.push(...titles);
      body.repeats.push(row);
    }
  }
  return body;
}

/** Years of our time, one, five or ten apart. */
const areYears = (numbers: number[]): boolean =>
  numbers.every((year) => year >= 1950 && year <= 2100) &&
  [1, -1, 5, 10].some((step) => numbers.every((year, i) => isYear(year) && year === numbers[0] + i * step));

/**
 * A row is the header of another table if it has the same times or titles as this one's, or other years. After a gap
 * or a title, or with the same corner, it is also one if it has words where there were numbers.
 */
function tableStarter(heads: Row[], formulas = false): (row: Row, previous: Row, above: Row) => boolean {
  const [corner] = heads[0]?.cells ?? [];
  const head = heads.findLast(({ cells }) => cells.some(isTime)) ?? heads.at(-1) ?? { line: 0, cells: [] };
  const timed = filledIn(head).filter((column) => isTime(head.cells[column]));
  const telling = timed.length > 1 ? timed : filledIn(head).slice(1);
  const isTelling = timed.length > 1 || telling.some((column) => !/^[-\d.]*$/.test(key(head.cells[column])));
  return (row, previous, above) => {
    const { cells } = row;
    if (isTelling && telling.every((column) => key(cells[column]) === key(head.cells[column]))) return true;
    const echoes = key(cells[0]) === key(corner) && isWords(corner);
    const isApart = echoes || row.line > above.line + 1 || isLone(above);
    if (isLone(row) || (!isApart && timed.length < 2)) return false;
    if (echoes && cells.every((cell) => isBlank(cell) || isWords(cell) || partsOf(cell)?.year)) return true;
    const numbers = cells.filter((cell) => /^[\d.,]+$/.test(key(cell))).map(Number);
    if (timed.length > 1 && numbers.length >= (isApart ? 1 : 3) && areYears(numbers))
      return numbers.length > 2 || !previous.cells.some((cell) => isYear(Number(cell)));
    if (!isApart || hasNumbers(row)) return false;
    const hadNumber = (column: number): boolean => /^[\d\s.,]+$/.test(key(previous.cells[column]));
    const areTitles = cells.every((cell) => isBlank(cell) || isName(cell) || (timed.length > 1 && isTime(cell)));
    return (
      !formulas && areTitles && (isLone(previous) || cells.some((cell, column) => !isBlank(cell) && hadNumber(column)))
    );
  };
}

/** The tables that stand one under another, each with its titles and footnotes. */
export function blocksIn(rows: Row[]): Row[][] {
  const blocks: Row[][] = [];
  for (let left = rows; left.length > 0; ) {
    const header = blocks.length < MOST_BLOCKS ? findHeader(left, []) : undefined;
    const rest = header ? bodyOf(left, header, { endAtRepeat: true }).rest : [];
    blocks.push(left.slice(0, left.length - rest.length));
    left = rest;
  }
  return blocks;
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
