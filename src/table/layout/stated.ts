// What the keys `block`, `header`, `skip`, `ignore` and `where` pick out. A key that picks nothing is refused.
import { InputError, suggest } from "../../input/error.js";
import { ageGroups, agesOf, groupsFilling } from "../ages.js";
import {
  columnLetters,
  firstFew,
  folded,
  isMissing,
  quotedCell,
  type Row,
  type Spelling,
  type Value,
} from "../cells.js";
import { hasNumbers } from "../numbers/written.js";
import { blocksIn } from "./body.js";
import { findHeader, type Header, headerOf } from "./header.js";
import { columnTitle, matcher } from "./names.js";

type Name = string | number;

/** The file, and how its user writes an option. */
export interface Origin {
  file: string;
  option: Spelling;
}

const refusal = ({ file, option }: Origin, key: string, value: Name, problem: string): InputError =>
  new InputError(`${option(key, String(value))} ${problem}`, { file });

/** Whether a row is among those of a text such as 3 or 1-4. */
function rowRange(stated: Name): ((row: Row) => boolean) | undefined {
  const [, first, last = first] = /^(\d+)(?: ?[-–:] ?(\d+))?$/.exec(String(stated).trim()) ?? [];
  return first ? ({ line }) => line >= Number(first) && line <= Number(last) : undefined;
}

/** A block goes by its titles and by the corner of its header. */
const namesOf = (block: Row[]): Value[] =>
  block.slice(0, (findHeader(block, [])?.first ?? 0) + 1).map(({ cells }) => cells.find(folded) ?? "");

export const blockList = (blocks: Row[][]): string =>
  firstFew(blocks.slice(0, 7).map((block, i) => `${i + 1} (${quotedCell(namesOf(block)[0])}, row ${block[0].line})`));

export function statedBlock(rows: Row[], stated: Name, origin: Origin): Row[] {
  const blocks = blocksIn(rows);
  const names = blocks.map((block) => namesOf(block).map(folded));
  const [found = []] = [
    blocks.filter((_, i) => String(i + 1) === String(stated)),
    blocks.filter((_, i) => names[i].includes(folded(stated))),
    blocks.filter((_, i) => !/^\d\d?$/.test(String(stated)) && names[i].some((name) => name.includes(folded(stated)))),
  ].filter((some) => some.length > 0);
  if (found.length === 1) return found[0];
  throw refusal(origin, "block", stated, `fits ${found.length || "none"} of the tables: ${blockList(blocks)}.`);
}

/** Without a header, columns go by their letters. */
export function statedHeader(rows: Row[], stated: Name, origin: Origin): Header {
  if (/^(none|0)$/.test(folded(stated))) {
    const cells = (rows.find(hasNumbers) ?? rows[0])?.cells ?? [];
    return { first: 0, last: -1, titles: cells.map((_, column) => [columnLetters(column)]), next: rows[0] };
  }
  const isWithin = rowRange(stated);
  if (!isWithin)
    throw refusal(origin, "header", stated, "names no rows. Write a number, a range such as 1-4, or none.");
  if (!rows.some(isWithin)) throw refusal(origin, "header", stated, "names only rows that are empty. Count from 1.");
  return headerOf(rows, rows.findIndex(isWithin), rows.findLastIndex(isWithin));
}

export function skippedRows(rows: Row[], stated: Name | Name[], origin: Origin): Row[] {
  return [stated].flat().flatMap((name) => {
    const label = folded(name);
    const found = rows.filter(rowRange(name) ?? (({ cells }) => cells.some((cell) => folded(cell) === label)));
    if (found.length > 0 && label !== "") return found;
    throw refusal(origin, "skip", name, "fits no row under the header. Give its number, or a label that it has.");
  });
}

/** The labels that a value of `where` stands for: itself, or the age groups that fill it. `key` folds a label. */
export function labelsFor(value: Name, labels: Value[], key: (label: Value) => string): Value[] | undefined {
  const text = folded(value);
  // A spreadsheet keeps the code 008 as the number 8.
  const isEqualNumber = (label: Value): boolean =>
    (typeof value === "number" || typeof label === "number") &&
    !isMissing(label) &&
    Number(key(label)) === Number(value);
  const equal = labels.filter((label) => key(label) === text || isEqualNumber(label));
  if (equal.length > 0) return equal;
  return agesOf(text) && groupsFilling(ageGroups([text])[0], ageGroups(labels));
}

/** A name also stands for the elements of a vector: log_lik for log_lik.1 and log_lik[1]. */
export function ignoredColumns(titles: Value[][], stated: Name | Name[], origin: Origin): number[] {
  const header = titles.map(columnTitle);
  const match = matcher(titles);
  return [stated].flat().flatMap((name) => {
    const pieces = folded(name).split(/ ?\*+ ?/);
    const fits = (title: string): boolean => {
      const text = folded(title);
      if (pieces.length === 1) return text.replace(/(\.\d+)+$|\[.*\]$/, "") === pieces[0] || text === pieces[0];
      const end = pieces.reduce(
        (at, piece) => (at >= 0 && text.includes(piece, at) ? text.indexOf(piece, at) + piece.length : -1),
        0,
      );
      return end >= 0 && text.startsWith(pieces[0]) && text.endsWith(pieces[pieces.length - 1]);
    };
    const [found] = [
      [...header.keys()].filter((column) => fits(header[column])),
      [...header.keys()].filter((column) => columnLetters(column) === name),
      pieces.length === 1 ? match([String(name)]) : [],
    ].filter((columns) => columns.length > 0);
    if (found) return found;
    throw refusal(origin, "ignore", name, `fits no column. ${suggest(String(name), header)}`);
  });
}
