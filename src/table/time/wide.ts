// Tables with a column for each time: years, months beside a year, or months under a year.
import { group } from "d3-array";
import { firstFew, folded, isBlank, isMissing, isTotalName, isWords, type Row, textOf, type Value } from "../cells.js";
import type { Header } from "../layout/header.js";
import { matcher } from "../layout/names.js";
import { guessedNumbers } from "../numbers/written.js";
import type { InputTable } from "../table.js";
import { sumAmongColumns } from "../totals/sums.js";
import { sampleOf, speaksOfTime, timeColumns } from "./columns.js";
import type { Step } from "./dates.js";
import { anyPartsOf, isTime, type Parts, partsOf, stepIn } from "./periods.js";
import { NUMBERED, partsOfAll, type TimeOptions } from "./spelling.js";
import { partsByRow, type Timed, type TimedCell, timesOf } from "./times.js";

/** A column's title, taken apart: "Kasus 2019" has the time 2019 and the measure "kasus". */
export interface Dated {
  column: number;
  times: Value[];
  measure: string[];
  step?: Step;
}

const LONGEST_TITLE = 100;

function datedOf(title: Value[], column: number): Dated {
  const dated: Dated = { column, times: [], measure: [] };
  for (const cell of title) {
    const text = folded(cell);
    const words = text.replace(/(?<=\p{L}{2})\.?(?=\d{4}$)/u, " ").split(" ");
    const cuts = [...words.keys()].slice(1, 8).flatMap((at) => [
      [words.slice(at), words.slice(0, at)],
      [words.slice(0, -at), words.slice(-at)],
    ]);
    // In "SE 3 2021", the 3 belongs to the word before it, and need not be a month.
    const cut =
      text.length > LONGEST_TITLE
        ? undefined
        : cuts.find(
            ([time, rest]) =>
              isTime(time.join(" ")) && !/^\d\d? \d{4}$/.test(time.join(" ")) && /\p{L}/u.test(rest.join("")),
          );
    const counted =
      /^\d\d?$|^[ivx]+$/.test(text) &&
      (dated.measure.length === 0 || dated.step !== undefined || dated.times.length > 0);
    if (isTime(cell) || counted) dated.times.push(cell);
    else if (cut) {
      dated.times.push(cut[0].join(" "));
      dated.measure.push(cut[1].join(" "));
    } else if (speaksOfTime(text) && words.length <= 2) dated.step = stepIn(text);
    else dated.measure.push(text);
  }
  return dated;
}

/** The runs of columns that differ only in their time. */
function runsIn(titles: Value[][]): Dated[][] {
  const dated = titles.map(datedOf).filter(({ times }) => times.length > 0);
  const isBare = ({ times, step }: Dated): boolean =>
    times.length === 1 && step === undefined && /^(\d\d?|[ivx]+)$/.test(folded(times[0]));
  return [...group(dated, (one) => `${isBare(one)} ${one.measure.join(" ")}`).values()].filter((run) => {
    const bare = isBare(run[0]);
    const counting =
      run.length > 3 && run.every(({ times }, i) => (partsOf(times[0], "week")?.week ?? Number(times[0])) === i + 1);
    return bare ? counting : new Set(run.map(({ times }) => times.map(folded).join())).size > 1;
  });
}

const runsOf = (table: InputTable): Dated[][] => table.remember("runs", () => runsIn(table.titles));

/** Whether a column is one that has no time in its header. */
export function undated(table: InputTable): (column: number) => boolean {
  const dated = new Set(runsOf(table).flatMap((run) => run.map(({ column }) => column)));
  return (column) => !dated.has(column);
}

/** Whether a row is such a header, and not data that happen to hold years or dates. */
export function isWide({ titles, above, next }: Header): boolean {
  const [run] = runsIn(titles);
  if (!run || !next) return false;
  const overhead = run.map(({ column }) => above?.cells[column]);
  const crowded =
    !overhead.some(isBlank) ||
    (above?.cells.filter((cell) => !isBlank(cell)).length ?? 0) > Math.max(2, titles.length / 2);
  if (overhead.every(isWords) || (crowded && above?.line === next.line - 2)) return false;
  const numbers = guessedNumbers(titles.map((title) => title.at(-1)));
  const steps = run.slice(1).map(({ column }, i) => numbers[column] - numbers[run[i].column]);
  const timed = new Set(titles.map(datedOf).flatMap(({ column, times }) => (times.length > 0 ? column : [])));
  const below = run.map(({ column }) => next.cells[column]).filter((cell) => !isMissing(cell));
  return (
    numbers.every((number, column) => Number.isNaN(number) || timed.has(column)) &&
    (run[0].times.length > 1 ||
      steps.every((step) => !(Math.abs(step) > (run.length > 2 ? 31 : 5)) || numbers[run[0].column] > 1e5)) &&
    ((below.length === 0 && run.length > 2) || guessedNumbers(below).some(Number.isFinite))
  );
}

/** The columns of the series: those of the measure that is named, or usual, or the total of the others. */
export function wideColumns(table: InputTable, stated: string | undefined, usual: string[]): Dated[] | undefined {
  const runs = runsOf(table);
  const match = matcher(runs.map(([{ measure }]) => measure));
  let chosen = match(stated === undefined ? usual : [stated]).map((i) => runs[i]);
  if (stated === undefined)
    chosen = runs.filter(([{ measure }]) => measure.length === 0).concat(chosen.length > 0 ? chosen : runs);
  if (chosen.length < 2 || chosen[0][0].measure.length === 0) return chosen[0];
  const totals = chosen.filter(
    ([{ measure }]) => isTotalName(measure.at(-1)) && !/^\S+ \p{L}/u.test(measure.at(-1) ?? ""),
  );
  const numbers = (run: Dated[]): number[] =>
    guessedNumbers(table.rows.slice(0, 50).flatMap(({ cells }) => run.map(({ column }) => cells[column])));
  const total = totals.length === 1 ? totals[0] : chosen[sumAmongColumns(chosen.map(numbers))];
  if (total) return total;
  const names = chosen.map(([{ measure }]) => `"${measure.join(" ")}"`);
  throw table.error(
    table.head,
    chosen[1][0].column,
    `each time has columns for ${firstFew(names)}. Name one with ${table.option("value")}.`,
  );
}

/** The columns that complete the header's times: a year beside months, or months beside years. */
export function columnsBeside(table: InputTable, run: Dated[]): number[] {
  const isApart = undated(table);
  const parts = run.flatMap(({ times }) => times.map((cell) => anyPartsOf(cell) ?? {}));
  const hasYear = parts.some(({ year }) => year !== undefined);
  if (hasYear && parts.some(({ month, offset, week, number }) => (month ?? offset ?? week ?? number) !== undefined))
    return [];
  const named = timeColumns(table, isApart);
  const completes = (column: number): boolean => {
    const sample = isApart(column) ? sampleOf(table, column) : undefined;
    const known = (found: Parts): boolean => found.number === undefined || named.includes(column);
    return (
      sample?.every((found) => (hasYear ? found.year === undefined && known(found) : found.year !== undefined)) ?? false
    );
  };

  if (!hasYear && named.length > 0) return named;
  return named.some(completes)
    ? named.filter(completes)
    : table.columns
        .filter((column) => completes(column) && (!hasYear || !/^[ivx]+$/.test(folded(table.rows[0].cells[column]))))
        .slice(0, 1);
}

export function timesAcross(
  table: InputTable,
  rows: Row[],
  run: Dated[],
  beside: number[],
  options: TimeOptions,
): Timed {
  const depth = Math.max(...run.map(({ times }) => times.length));
  const besideMonth = beside.some((column) => stepIn(table.header[column]) === "month");
  const levels = Array.from({ length: depth }, (_, level) => {
    const cells = run.map(({ times }) => times[level] ?? null);
    const fail = (cell: Value, problem: string): never => {
      throw table.error(table.head, run[cells.indexOf(cell)].column, problem);
    };
    // In Indonesian, M1 to M52 are weeks (minggu).
    const weekly = cells.every((cell) => /^m ?\d\d?$/.test(folded(cell))) && cells.length > 12;
    const spelt = weekly ? cells.map((cell) => folded(cell).replace("m", "w")) : cells;
    const numbered = cells.every((cell) => /^\d\d?$/.test(textOf(cell)) || NUMBERED.test(textOf(cell)));
    const isLast = level === depth - 1;
    const implied = (greatest: number): Step | undefined =>
      options.period ??
      (!isLast ? undefined : besideMonth ? "day" : greatest === 12 ? "month" : greatest >= 52 ? "week" : undefined);
    const found = partsOfAll(
      table,
      spelt,
      isLast ? (numbered && options.period) || run[0].step : undefined,
      options,
      fail,
      implied,
    );
    return spelt.map((cell) => found.get(cell));
  });
  const heads = run.map((_, i) => levels.flatMap((level) => level[i] ?? []));
  const own = partsByRow(table, rows, beside, options, true);
  const stated = rows.flatMap((row, r) =>
    run.map(
      ({ column }, i): TimedCell => ({ row, column, parts: [...own[r], ...heads[i]], blame: [table.head, column] }),
    ),
  );
  return timesOf(table, stated, options);
}
