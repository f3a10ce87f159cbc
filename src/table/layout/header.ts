// Finds the header of a table, which may lie under a title and take several rows, and matches names against it.
import {
  FOOTNOTE_MARK,
  folded,
  isBlank,
  isMissing,
  isWords,
  type Reading,
  type Row,
  textOf,
  type Value,
} from "../cells.js";
import { isUnit, withoutUnit } from "../numbers/scale.js";
import { partsOf } from "../time/periods.js";

/** A column that is needed: the header that the user named, or the usual headers for it. */
export interface Wanted {
  role: string;
  names: string[];
  /** The option by which the user can name it. */
  option?: string;
  /** What its cells are, so that no other kind of column is suggested. */
  kind?: "number" | "time" | "text";
  /** Whether a header does without it. The caller then looks for the column itself. */
  unless?(header: Header): boolean;
}

export interface Header {
  /** The indexes of its first and last rows. */
  first: number;
  last: number;
  /** For each column, its cells from the top down. */
  titles: Value[][];
  /** The rows before and after it. */
  above?: Row;
  next?: Row;
}

const SEARCHED_ROWS = 60;
const MOST_ROWS = 5;

const filledIn = ({ cells }: Row): number[] => [...cells.keys()].filter((column) => !isBlank(cells[column]));
const isYear = (cell: Value): boolean => partsOf(cell)?.year !== undefined;
const isComment = ({ cells }: Row): boolean => /^#\s/.test(String(cells[0])) || cells.join("") === "#";

/** Whether a row has numbers where the one just above has them too, and none where that has words. */
function followsData(above: Row, row: Row): boolean {
  const hasDigits = (cell: Value): boolean => typeof cell === "number" || /^\s*[\d.,]+\s*$/.test(String(cell));
  const columns = [...row.cells.keys()].filter((column) => hasDigits(row.cells[column]));
  return row.line === above.line + 1 && columns.length > 0 && columns.every((column) => hasDigits(above.cells[column]));
}

/** The row of column numbers that statistics offices print under a header. Excel turns "(1)" into -1. */
function numbersColumns(row: Row, next?: Row): boolean {
  const columns = filledIn(row);
  const texts = columns.map((column) => textOf(row.cells[column]));
  if (texts.length < 2 || texts.some((text, i) => Number(/^[-([]?(\d+)[)\]]?( ?=.*)?$/.exec(text)?.[1]) !== i + 1))
    return false;
  return (
    texts.every((text) => /^\D/.test(text)) ||
    (next !== undefined &&
      columns.some((column) => isWords(next.cells[column]) || isYear(next.cells[column] ?? null)) &&
      columns[0] === filledIn(next)[0])
  );
}

/** Whether `lower` divides the columns of `upper`, or gives their units. */
function continues(upper: Row, lower: Row): boolean {
  // In a row of units, a dash stands for none.
  const isNoUnit = (column: number): boolean => isBlank(lower.cells[0]) && lower.cells[column] === "-";
  const own = filledIn(lower).filter((column) => !lower.merged?.includes(column) && !isNoUnit(column));
  const cells = own.map((column) => lower.cells[column]);
  const [first, second] = filledIn(upper);
  const counting =
    cells.length > 2 && cells.every((cell, i) => Number(cell) === 1 || Number(cell) === Number(cells[i - 1]) + 1);
  const isLabel = (cell: Value): boolean =>
    isWords(cell) ||
    isYear(cell) ||
    (!isMissing(cell) && /^\s*([<>≥]\s*\d+|\d+\s*(\+|[-–]\s*\d+)|\W+|\W*000\W*)\s*$/.test(String(cell)));
  if (first === undefined || isComment(upper) || isComment(lower) || !(counting || cells.every(isLabel))) return false;
  if (own.length === 0) return true;
  const stub = own[0] > first;
  // One cell at the left edge is a title.
  if (second === undefined && own[0] >= first) return false;
  if (stub && cells.every((cell) => isUnit(textOf(cell)))) return true;
  const divided = own.some(
    (column) =>
      column > first &&
      (isBlank(upper.cells[column]) || folded(upper.cells[column]) === folded(upper.cells[column - 1])),
  );
  if (divided && stub) return true;
  // With a cell of its own at the left edge, the row may be the first of the data.
  const worded = isWords(cells[0]) && !isYear(cells[0]);
  const grouped =
    upper.spans !== undefined ||
    own[0] < first ||
    upper.cells.some((cell, i) => isWords(cell) && cell === upper.cells[i - 1]);
  return (
    worded &&
    ((divided && grouped) ||
      (cells.slice(1).every((cell) => isUnit(textOf(cell)) && /^\s*[([]/.test(String(cell))) && cells.length > 1))
  );
}

function headerAt(rows: Row[], index: number): Header {
  const joined = (i: number): boolean =>
    i >= 0 &&
    i + 1 < rows.length &&
    rows[i + 1].line <= rows[i].line + 1 + lineBreaksIn(rows[i]) &&
    continues(rows[i], rows[i + 1]);
  let [first, last] = [index, index];
  while (last - first < MOST_ROWS && joined(last)) last++;
  while (last - first < MOST_ROWS && joined(first - 1)) first--;
  const levels = rows.slice(first, last + 1);
  const width = Math.max(
    ...levels.map(({ cells, spans = [] }) => Math.max(cells.length, spans.length - 1 + (spans.at(-1) ?? 0))),
  );
  const titles = Array.from({ length: width }, (): Value[] => []);
  // A group's name stands over its first column, and reaches to the next name at its own level or above.
  const starts = new Set<number>();
  for (const [depth, row] of levels.entries()) {
    let [group, reach]: [Value, number] = [null, 0];
    for (let column = 0; column < width; column++) {
      const cell = row.cells[column];
      if (!isBlank(cell)) {
        [group, reach] = [cell, row.spans ? column + (row.spans[column] ?? 1) : width];
        starts.add(column);
      } else if (
        starts.has(column) ||
        (!row.spans && levels.slice(depth + 1).every(({ cells }) => isBlank(cells[column])))
      )
        reach = 0;
      if (column < reach && textOf(group) !== textOf(titles[column].at(-1))) titles[column].push(group);
    }
  }
  if (rows[last + 1] && numbersColumns(rows[last + 1], rows[last + 2])) last++;
  return { first, last, titles, above: rows[first - 1], next: rows[last + 1] };
}

/** A row of a text file may take several lines. */
const lineBreaksIn = ({ cells }: Row): number => cells.join("").split("\n").length - 1;

export const titleOf = (parts: Value[]): string => parts.map(textOf).join(" ");

const LONGEST_TITLE = 300;
const words = (text: string): string =>
  folded(text)
    .replace(/[^\p{L}\p{N}+%]+/gu, " ")
    .trim();
const stem = (text: string): string => words(withoutUnit(text.replace(/[([].*[)\]]/s, " ").replace(FOOTNOTE_MARK, "")));

/** Finds the columns whose title is one of some names; failing that, the same without its unit, or one of its rows. */
export function matcher(titles: Value[][]): (names: string[]) => number[] {
  const spellings: [string[][], (name: string) => string][] = [
    [titles.map((parts) => [folded(titleOf(parts))]), folded],
    [
      titles.map((parts) =>
        [titleOf(parts), ...(parts.length > 1 ? parts.map(textOf) : [])].flatMap((text) =>
          text.length > LONGEST_TITLE ? [] : [words(text), stem(text)],
        ),
      ),
      words,
    ],
  ];
  return (names) => {
    for (const [spelt, spell] of spellings) {
      for (const name of names.map(spell).filter(Boolean)) {
        const found = [...spelt.keys()].filter((column) => spelt[column].includes(name));
        if (found.length > 0) return found;
      }
    }
    return [];
  };
}

export interface Located {
  reading: Reading;
  header: Header;
  /** Whether it has every wanted column. */
  whole: boolean;
}

/** The likeliest header of each reading, the likeliest first. */
export function locate(readings: Reading[], wanted: Wanted[]): Located[] {
  const ranked = <T extends { score: number[] }>(items: T[]): T[] =>
    items.sort((a, b) => a.score.reduce((order, points, i) => order || b.score[i] - points, 0));
  return ranked(
    readings.flatMap((reading) => {
      const { rows } = reading;
      const widthAt = (i: number): number => (rows[i] ? filledIn(rows[i]).length : 0);
      const depth =
        SEARCHED_ROWS +
        Math.max(
          0,
          rows.slice(0, 2 * SEARCHED_ROWS).findIndex((row) => !isComment(row)),
        );
      // Further down, only a row after a gap can start a table.
      const later = [...rows.keys()].filter(
        (i) => i >= depth && (rows[i].line > rows[i - 1].line + 1 || rows[i - 1].cells.length === 1),
      );
      const candidates = [];
      for (const index of [...rows.slice(0, depth).keys(), ...later.slice(0, SEARCHED_ROWS)]) {
        if (index > 0 && followsData(rows[index - 1], rows[index])) continue;
        const header = headerAt(rows, index);

        const match = matcher(header.titles);
        const found = wanted.filter(({ names, unless }) => match(names).length > 0 || unless?.(header)).length;
        const whole = found === wanted.length;
        const width = header.titles.filter((parts) => parts.length > 0).length;
        const spansData = wanted.length > 0 || [1, 2].every((below) => width >= widthAt(header.last + below) - 1);
        const labels = header.titles.filter((parts) => parts.some(isWords)).length;
        const even = rows[header.last].cells.length === header.next?.cells.length;
        // R and pandas leave the title of the row names empty.
        const isWide = width > 1 || (wanted.length === 0 && even && header.titles[0]?.length === 0);
        const plausible = [whole, !isComment(rows[index]) || (whole && wanted.length > 0), isWide, spansData].map(
          Number,
        );
        const score = [...plausible, found, whole ? 0 : labels, -index, width];
        if (width > 0 && (found > 0 || labels > 0 || wanted.length === 0))
          candidates.push({ reading, header, whole, even, score });
        if (plausible.every(Boolean) && wanted.length > 0) break;
      }
      // The right separator gives the header as many cells as the row below.
      return ranked(candidates)
        .slice(0, 1)
        .map((best) => ({ ...best, score: best.score.toSpliced(-2, 0, Number(best.even)) }));
    }),
  );
}
