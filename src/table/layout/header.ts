// The header is the first row that has the needed columns, with the rows next to it that divide them or give their units.
import { greatest, max } from "d3-array";
import { filledIn, folded, isBlank, isComment, isMissing, isWords, type Row, textOf, type Value } from "../cells.js";
import { isUnit } from "../numbers/scale.js";
import { partsOf } from "../time/periods.js";
import { matcher } from "./names.js";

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

const isDated = (cell: Value): boolean => partsOf(cell)?.year !== undefined;
const isLabel = (cell: Value): boolean =>
  isWords(cell) ||
  isDated(cell) ||
  (!isMissing(cell) && /^\s*([<>≥]\s*\d+|\d+\s*(\+|[-–]\s*\d+)|[[(]\d+, ?\d+[)\]]|\W+|\W*000\W*)\s*$/.test(`${cell}`));
/** A row of a text file may take several lines. */
const areAdjacent = (upper?: Row, lower?: Row): boolean =>
  !!upper && !!lower && lower.line <= upper.line + upper.cells.join("").split("\n").length;

/** Whether a row has numbers, and only under those of the row just above. */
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
  const below = columns.map((column) => next?.cells[column] ?? null);
  return (
    texts.every((text) => /^\D/.test(text)) ||
    (next !== undefined && columns[0] === filledIn(next)[0] && below.some((cell) => isWords(cell) || isDated(cell)))
  );
}

/** Whether `lower` divides the columns of `upper`, or gives their units. */
function continues(upper: Row | undefined, lower: Row | undefined): boolean {
  if (!upper || !lower || !areAdjacent(upper, lower) || isComment(upper) || isComment(lower)) return false;
  // In a row of units, a dash stands for none.
  const isNoUnit = (column: number): boolean => isBlank(lower.cells[0]) && lower.cells[column] === "-";
  const own = filledIn(lower).filter((column) => !lower.merged?.includes(column) && !isNoUnit(column));
  const cells = own.map((column) => lower.cells[column]);
  const [edge, second] = filledIn(upper);
  const counts =
    cells.length > 2 && cells.every((cell, i) => Number(cell) === 1 || Number(cell) === Number(cells[i - 1]) + 1);
  if (!counts && !cells.every(isLabel)) return false;
  if (own.length === 0) return true;
  // One cell at the left edge is a title.
  if (second === undefined && own[0] >= edge) return false;
  const sharesName = (column: number): boolean => folded(upper.cells[column]) === folded(upper.cells[column - 1]);
  const divides = own.some((column) => column > edge && (isBlank(upper.cells[column]) || sharesName(column)));
  if (own[0] > edge && (divides || cells.every((cell) => isUnit(textOf(cell))))) return true;
  // With a cell of its own at the left edge, the row may be the first of the data.
  const isGrouped =
    upper.spans !== undefined || own[0] < edge || upper.cells.some((cell, i) => isWords(cell) && sharesName(i));
  const hasUnits = cells.length > 1 && cells.slice(1).every((cell) => /^[([].*[)\]]$/.test(textOf(cell)));
  return isWords(cells[0]) && !isDated(cells[0]) && ((divides && isGrouped) || hasUnits);
}

/** BPS names the first column in the corner, and leaves it blank in the rows of the title, the measures and the years. */
function rowsUnderCorner(rows: Row[], index: number): number {
  const [edge, second] = filledIn(rows[index]);
  const hangs = (row: Row, i: number): boolean =>
    areAdjacent(rows[index + i], row) && filledIn(row).every((column) => column > edge && isLabel(row.cells[column]));
  const count = rows.slice(index + 1, index + 2 + MOST_ROWS).findIndex((row, i) => !hangs(row, i));
  if (count < 1 || isComment(rows[index]) || isBlank(rows[index + count + 1].cells[edge])) return 0;
  const areYears = rows[index + 1].cells.every((cell) => /^((19|20)\d\d)?$/.test(textOf(cell)));
  return count > 1 || (second !== undefined && areYears) ? count : 0;
}

/** For each column, its title. A group's name reaches to the next name at its own level or above. */
function titlesIn(levels: Row[]): Value[][] {
  const width = max(levels, ({ cells, spans = [] }) => Math.max(cells.length, spans.length - 1 + (spans.at(-1) ?? 0)));
  const titles = Array.from({ length: width ?? 0 }, (): Value[] => []);
  const starts = new Set<number>();
  for (const [depth, row] of levels.entries()) {
    const isCorner = depth === 0 && filledIn(row).length === 1 && !isBlank(row.cells[0]);
    const isEmptyBelow = (column: number): boolean =>
      levels.slice(depth + 1).every(({ cells }) => isBlank(cells[column]));
    let [group, reach]: [Value, number] = [null, 0];
    for (const [column, title] of titles.entries()) {
      if (!isBlank(row.cells[column])) {
        group = row.cells[column];
        reach = row.spans ? column + (row.spans[column] ?? 1) : isCorner ? 1 : titles.length;
        starts.add(column);
      } else if (starts.has(column) || (!row.spans && isEmptyBelow(column))) reach = 0;
      if (column < reach && textOf(group) !== textOf(title.at(-1))) title.push(group);
    }
  }
  return titles;
}

/** The header that takes the given rows. A row of column numbers under them belongs to it, and names nothing. */
export function headerOf(rows: Row[], first: number, end: number): Header {
  const isNumbering = (i: number): boolean => i > first && i < rows.length && numbersColumns(rows[i], rows[i + 1]);
  const last = end + Number(isNumbering(end + 1));
  const titles = titlesIn(rows.slice(first, last + Number(!isNumbering(last))));
  return { first, last, titles, above: rows[first - 1], next: rows[last + 1] };
}

function headerAround(rows: Row[], index: number): Header {
  let [first, last] = [index, index + rowsUnderCorner(rows, index)];
  while (last - first < MOST_ROWS && continues(rows[last], rows[last + 1])) last++;
  while (last - first < MOST_ROWS && continues(rows[first - 1], rows[first])) first--;
  return headerOf(rows, first, last);
}

/** How many of the wanted columns a header has. */
export function countIn(header: Header, wanted: Wanted[]): number {
  const match = matcher(header.titles);
  return wanted.filter(({ names, unless }) => match(names).length > 0 || unless?.(header)).length;
}

export const widthOf = ({ titles }: Header): number => titles.filter((parts) => parts.length > 0).length;

/** Where no row has all the wanted columns, the one with most of them, so that a refusal can say what is missing. */
export function findHeader(rows: Row[], wanted: Wanted[]): Header | undefined {
  const top = Math.max(
    0,
    rows.findIndex((row) => !isComment(row)),
  );
  // Far from the top, only a row after a gap can start a table.
  const starts = [...rows.keys()].filter(
    (i) => i < top + SEARCHED_ROWS || rows[i].line > rows[i - 1].line + 1 || rows[i - 1].cells.length === 1,
  );
  const others: { header: Header; score: number }[] = [];
  for (const index of starts.slice(
    wanted.length > 0 ? Math.max(0, top - SEARCHED_ROWS) : top,
    top + 2 * SEARCHED_ROWS,
  )) {
    if (index > 0 && followsData(rows[index - 1], rows[index])) continue;
    const header = headerAround(rows, index);
    const [found, width] = [countIn(header, wanted), widthOf(header)];
    const below = rows.slice(header.last + 1, header.last + 3);
    // With no names to go by, it spans the rows below. R and pandas leave the title of the row names empty.
    const isFull =
      wanted.length > 0
        ? width > 1
        : header.titles.length > 1 &&
          (width > 1 || header.titles[0].length === 0) &&
          below.every((row) => width >= filledIn(row).length - 1);
    if (found === wanted.length && isFull) return header;
    const worded = header.titles.filter((parts) => parts.some(isWords)).length;
    const score = found === wanted.length ? Infinity : found + worded / (worded + 1);
    if (score > 0 && (score === Infinity || !isComment(rows[index]))) others.push({ header, score });
  }
  return greatest(others, ({ score }) => score)?.header;
}
