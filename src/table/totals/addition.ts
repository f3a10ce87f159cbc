// Several rows for one time. Adding them up is right for districts, and wrong for a total, a copy, a rate or a gap.
import { greatest, group, min } from "d3-array";
import { type Message, message, worded } from "../../language/messages.js";
import { figure } from "../../language/numbers.js";
import { overlapping } from "../ages.js";
import { firstFew, folded, isAverageName, isMissing, once, type Row } from "../cells.js";
import { IDENTIFIER } from "../layout/names.js";
import type { InputTable } from "../table.js";
import type { Step } from "../time/dates.js";
import { type Entry, showTime, stepOf, type Time } from "../time/times.js";
import { isLeftOut, leaveOutTotals, nameOf, sumOf, totalsAmong, warnOfTotal } from "./totals.js";

export interface Observation extends Entry {
  value: number | null;
}

const byTime = (list: Observation[]): Map<Time, Observation[]> => group(list, ({ time }) => time);
/** Parts that were each rounded, or a few cases that no part has. */
const agree = (total: number, sum: number): boolean => Math.abs(total - sum) <= 0.01 * Math.abs(total);
/** February against January. */
const SAME_LENGTH = 0.12;

/** Keeps periods of one length. A longer one must be empty, or the total of those within it. */
export function ofOneLength(table: InputTable, all: Observation[], columns: number[], stated?: Step): Observation[] {
  const lengthOf = ({ first, end }: Time): number => end - first;
  const filled = [...byTime(all)].filter(([, list]) => list.some(({ value }) => value !== null));
  const wanted = filled.filter(([time]) => stated !== undefined && stepOf(time) === stated);
  const length = min(wanted.length > 0 ? wanted : filled, ([time]) => lengthOf(time));
  const fits = (time: Time): boolean =>
    length === undefined || Math.abs(lengthOf(time) - length) <= SAME_LENGTH * length;
  const [short, others] = [true, false].map((kept) => filled.filter(([time]) => fits(time) === kept));
  for (const [time, list] of wanted.length > 0 ? [] : others) {
    const inside = short.flatMap(([{ first }, parts]) => (first >= time.first && first < time.end ? parts : []));
    if (inside.length > 0 && agree(sumOf(list), sumOf(inside))) continue;
    const [{ row, column }] = list;
    const gap = columns.find((column) => isMissing(row.cells[column]));
    if (gap !== undefined) throw table.error(row, gap, "the time is missing. Fill it in, or remove the row.");
    const [a, b] = [time, short[0][0]].map(
      (one) => `${showTime(one)} is ${stepOf(one) ? `a ${stepOf(one)}` : `${lengthOf(one)} days`}`,
    );
    const advice = `Keep one length with ${table.option("period", stepOf(short[0][0]))}, or choose a window with ${table.option("from")} and ${table.option("to")}.`;
    throw table.error(row, column, `${a}, and ${b}, so their values cannot be compared. ${advice}`);
  }
  const times = firstFew(
    others.map(([time]) => showTime(time)),
    3,
  );
  if (times)
    table.taken.add(`without the ${wanted.length > 0 ? "periods of another length, from" : "totals for"} ${times}`);
  return all.filter(({ time }) => fits(time));
}

/** The columns that tell the rows of one time apart: names, or else codes. */
function labelsOf(table: InputTable, groups: Observation[][], taken: number[], most: number): number[] {
  const rows = [...new Set(groups.flat().map(({ row }) => row))];
  const isNumber = (column: number): boolean => table.holds(column, "number");
  // A label comes again at each time. Names may be spelt in several ways.
  const isLabel = (column: number): boolean => {
    const [seen, limit] = [new Set(), isNumber(column) ? most : 3 * most];
    return (
      !taken.includes(column) &&
      groups.some((list) => list.some(({ row }) => row.cells[column] !== list[0].row.cells[column])) &&
      rows.every(({ cells }) => seen.add(cells[column]).size <= limit)
    );
  };
  const names = table.columns.filter((column) => !isNumber(column) && isLabel(column));
  const mayBeCode = (column: number): boolean =>
    names.length === 0 || /\b(kode|code|id)\b/.test(folded(table.header[column]));
  return [...names, ...table.columns.filter((column) => isNumber(column) && mayBeCode(column) && isLabel(column))];
}

const MEASURE_COLUMN =
  /^(indi[ck]ator|measure|metric|variab(le|el)|series|data( ?element)?|unit|satuan|scenario|variant|statistic|estimate|source|sumber|version)( ?(name|code))?$/;
/** Rows under these headers may be groups, such as the sexes. Where one speaks of cases, each counts something else. */
const ITEM_COLUMN = /^(uraian|rincian|item|description|deskripsi)$/;
const MEASURES = [
  /\b(deaths?|died|mortality|kematian|meninggal)\b/,
  /\b(population|penduduk)\b/,
  /\b(rate|per|angka|percent(age)?|persen(tase)?)\b|%/,
  /^(low|high)$|\b(lower|upper|lo|hi)( bound| limit)?$/,
  /\b(target|estimated|estimasi|perkiraan)\b/,
  /\b(cases|kasus|notified|notifications?|incidence)\b/,
  /\b(success|keberhasilan|tested|screened|diperiksa|terduga|suspects?|cured|sembuh|treated|diobati)\b/,
  /\b(of which|di ?antaranya)\b/,
];
const RATE =
  /\b(rates?|ratio|per ?(\d|thousand|million|capita)|100 ?k|angka|cnr|percent(age)?|persen(tase)?|pct|prct|share)\b|per ?\d|%/;

/** Two labels of a column that are not parts of one whole, if there are such. */
export function notParts(table: InputTable, rows: Row[], column: number): Message | undefined {
  const labels = [...new Set(rows.map((row) => table.text(row, column)))];
  const names = labels.map(folded);
  const differ = (pattern: RegExp): boolean => new Set(names.map((name) => pattern.test(name))).size > 1;
  const title = folded(table.header[column]);
  const listsMeasures =
    MEASURE_COLUMN.test(title) || (ITEM_COLUMN.test(title) && names.some((name) => /\b(cases|kasus)\b/.test(name)));
  if (labels.length > 1 && (listsMeasures || (labels.length < 30 && MEASURES.some(differ))))
    return message("table.measures", { one: labels[0], other: labels[1] });
  const overlap = overlapping(labels);
  return overlap && message("table.overlap", { one: overlap[0], other: overlap[1] });
}

/** The observations to add up for each time. `taken` are the columns of times and values. */
export function partsToAdd(
  table: InputTable,
  all: Observation[],
  taken: number[],
  sum?: boolean,
): Map<Time, Observation[]> {
  const largestOf = (groups: Map<Time, Observation[]>): Observation[] =>
    greatest(groups.values(), ({ length }) => length) ?? [];
  const before = byTime(all);
  if (largestOf(before).length < 2) return before;
  const labels = labelsOf(table, [...before.values()], taken, largestOf(before).length);
  const fail = (row: Row, column: number | undefined, problem: string): never => {
    const [text, title] = column === undefined ? [] : [table.text(row, column), table.header[column]];
    const choice = !text
      ? table.option("where")
      : title
        ? table.option("where", `${title}=${text}`)
        : table.option("value", text);
    const advice = `Choose rows with ${choice}, leave some out with ${table.option("skip")}, or add them up all the same with ${table.option("sum")}.`;
    throw table.error(row, column ?? taken[0], `${problem}. ${advice}${table.blockAdvice}`);
  };

  const totals = totalsAmong(
    table,
    all.map(({ row, time, value }) => ({ row, value, position: time })),
    labels,
  );
  for (const total of totals.filter((total) => !isLeftOut(total))) {
    if (total.certainty === "probable" && !sum)
      fail(
        total.rows[0],
        total.column,
        `${nameOf(table, total)} is as large as other rows together, and may be their total`,
      );
    warnOfTotal(table, total);
  }
  const gone = leaveOutTotals(table, totals.filter(isLeftOut));
  const groups = gone.size > 0 ? byTime(all.filter(({ row }) => !gone.has(row))) : before;
  // The rows that are called totals must cover all the parts once, or once for each level.
  const named = totals.filter(({ certainty }) => certainty === "named");
  const wholes = new Set(
    named.length > 0 && !sum
      ? totals.filter(({ rows, column }) => !isAverageName(rows[0].cells[column])).flatMap(({ rows }) => rows)
      : [],
  );
  for (const [time, list] of byTime(
    all.filter(({ row, value }) => wholes.has(row) && gone.has(row) && value !== null),
  )) {
    const parts = groups.get(time) ?? [];
    const levels = Math.min(list.length, Math.max(1, Math.round(sumOf(list) / sumOf(parts)) || 1));
    if (parts.some(({ value }) => value === null) || agree(sumOf(list), levels * sumOf(parts))) continue;
    const total = named.findLast(({ rows }) => list.some(({ row }) => rows.includes(row))) ?? named[0];
    fail(
      total.rows[0],
      total.column,
      `${nameOf(table, total)} is called a total, but the other rows for ${showTime(time)} add up to ${figure(sumOf(parts), 10)}, which does not match`,
    );
  }

  const most = largestOf(groups);
  if (most.length < 2) return groups;
  if (sum === false) fail(most[1].row, labels[0], `a second row for ${showTime(most[0].time)}`);
  if (!sum) {
    refuseUnlike(table, [...groups.values()], most, labels, fail);
    table.warn("table.added", { count: most.length });
  }
  const across = firstFew(
    labels.flatMap((column) => (IDENTIFIER.test(folded(table.header[column])) ? [] : `"${table.header[column]}"`)),
    3,
  );
  table.taken.add(`the sum of ${sum ? "up to " : ""}${most.length} rows for each time${across && `, over ${across}`}`);
  return groups;
}

/** Unless the user says so, rows are added only if they count one thing, each once, and every time has them all. */
function refuseUnlike(
  table: InputTable,
  groups: Observation[][],
  most: Observation[],
  labels: number[],
  fail: (row: Row, column: number | undefined, problem: string) => never,
): void {
  const [rows, time] = [most.map(({ row }) => row), showTime(most[0].time)];
  const chosen = Object.keys(table.options.where ?? {}).map(folded);
  for (const column of labels) {
    const problem = !chosen.includes(folded(table.header[column])) && notParts(table, rows, column);
    if (problem) fail(rows[0], column, worded(problem));
  }
  const measures = rows[0].cells.filter((_, column) => MEASURE_COLUMN.test(folded(table.header[column])));
  if ([table.header[most[1].column], ...measures].some((text) => RATE.test(folded(text))))
    fail(
      rows[0],
      labels[0],
      `${most.length} rows have the time ${time}, and their values seem to be rates, which do not add up`,
    );

  const key = once(folded);
  const labelOf = ({ cells }: Row): string => labels.map((column) => key(cells[column])).join("\n");
  const twinsIn = (list: Observation[], keyOf: (row: Row) => string): Observation[] =>
    [...group(list, ({ row }) => keyOf(row)).values()].find((twins) => twins.length > 1) ?? [];
  const areCopies =
    labels.length === 0 && groups.every((list) => twinsIn(list, ({ cells }) => cells.join("\n")).length > 0);
  for (const list of groups) {
    const [one, other] = twinsIn(list, labelOf);
    if (other && one.row === other.row) fail(one.row, labels[0], `two columns have the time ${showTime(one.time)}`);
    if (other && (areCopies || labels.length > 0 || other.row.line > one.row.line + 1))
      fail(
        other.row,
        labels[0],
        `row ${one.row.line} also has the time ${showTime(one.time)}, and nothing tells the two apart. This may be a copy, a second table or another year`,
      );
  }
  const short = groups.find((list) => list.length < most.length);
  if (!short) return;
  const present = new Set(short.map(({ row }) => labelOf(row)));
  fail(
    rows.findLast((row) => !present.has(labelOf(row))) ?? rows[rows.length - 1],
    labels[0],
    `${most.length} rows have the time ${time}, but ${short.length} the time ${showTime(short[0].time)}, so their sums cannot be compared`,
  );
}
