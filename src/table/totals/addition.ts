// Several rows for one time. Adding them up is right for districts, and wrong for a total, a copy, a rate or a gap.

import { groupBy } from "../../input/group.js";
import { overlapping } from "../ages.js";
import { folded, isMissing, once, type Row, some } from "../cells.js";
import { IDENTIFIER, kindsOf } from "../layout/kinds.js";
import type { Table, Where } from "../table.js";
import type { Step } from "../time/dates.js";
import type {} from "../time/periods.js";
import { type Entry, showTime, stepOf, type Time } from "../time/times.js";
import { isLeftOut, nameOf, type Total, tellTotals, totalsAmong, warnOfTotal } from "./totals.js";

export interface Reading extends Entry {
  value: number | null;
}

const sumOf = (readings: Reading[]): number => readings.reduce((sum, { value }) => sum + (value ?? 0), 0);
const byTime = (readings: Reading[]): Map<Time, Reading[]> => groupBy(readings, ({ time }) => time);
const shown = (value: number): string => value.toLocaleString("en-US", { maximumSignificantDigits: 10 });
/** Parts that were each rounded, or a few cases that no part has. */
const agree = (total: number, sum: number): boolean => Math.abs(total - sum) <= 0.01 * Math.abs(total);

/** Keeps periods of one length. A longer one must be empty, or the total of those within it. */
export function ofOneLength(table: Table, readings: Reading[], columns: number[], stated?: Step): Reading[] {
  const lengthOf = ({ first, end }: Time): number => end - first;
  const groups = [...byTime(readings)];
  const filled = groups.filter(([, group]) => group.some(({ value }) => value !== null));
  const wanted = filled.find(([time]) => stated !== undefined && stepOf(time) === stated);
  const length = wanted
    ? lengthOf(wanted[0])
    : filled.reduce((least, [time]) => Math.min(least, lengthOf(time)), Infinity);
  const fits = (time: Time): boolean => filled.length === 0 || Math.abs(lengthOf(time) - length) <= 0.12 * length;
  const short = filled.filter(([time]) => fits(time));
  const long = wanted ? [] : filled.filter(([time]) => !fits(time));
  for (const [time, group] of long) {
    const inside = short.flatMap(([{ first }, parts]) => (first >= time.first && first < time.end ? parts : []));
    if (inside.length > 0 && agree(sumOf(group), sumOf(inside))) continue;
    const gap = columns.find((column) => isMissing(group[0].row.cells[column]));
    if (gap !== undefined) throw table.error(group[0].row, gap, "the time is missing. Fill it in, or remove the row.");
    const [a, b] = [time, short[0][0]].map(
      (one) => `${showTime(one)} is ${stepOf(one) ? `a ${stepOf(one)}` : `${lengthOf(one)} days`}`,
    );
    const advice = `Keep one length with ${table.option("period", stepOf(short[0][0]))}, or choose a window with ${table.option("from")} and ${table.option("to")}.`;
    throw table.error(group[0].row, group[0].column, `${a}, and ${b}, so their values cannot be compared. ${advice}`);
  }
  if (long.length > 0)
    table.taken.add(
      `without the totals for ${some(
        long.map(([time]) => showTime(time)),
        3,
      )}`,
    );
  return readings.filter(({ time }) => fits(time));
}

/** The columns that tell the rows of one time apart: names, or else codes. */
function labelsOf(table: Table, groups: Reading[][], taken: Set<number>, most: number): number[] {
  const rows = [...new Set(groups.flatMap((group) => group.map(({ row }) => row)))];
  const columns = [...table.header.keys()].filter((column) => !taken.has(column));
  const isNumber = (column: number): boolean => kindsOf(table, column).includes("number");
  // A label comes again at each time. Names may be spelt in several ways.
  const isLabel = (column: number): boolean => {
    const [seen, limit] = [new Set(), isNumber(column) ? most : 3 * most];
    return (
      groups.some((group) => group.some(({ row }) => row.cells[column] !== group[0].row.cells[column])) &&
      rows.every(({ cells }) => seen.add(cells[column]).size <= limit)
    );
  };
  const names = columns.filter((column) => !isNumber(column) && isLabel(column));
  const mayBeCode = (column: number): boolean =>
    names.length === 0 || /\b(kode|code|id)\b/.test(folded(table.header[column]));
  return [...names, ...columns.filter((column) => isNumber(column) && mayBeCode(column) && isLabel(column))];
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

/** Why the rows of these labels are not parts of one whole, if they are not. */
export function notParts(table: Table, rows: Row[], column: number): string | undefined {
  const members = [...new Set(rows.map(({ cells }) => cells[column]))].map((cell) => ({ cell, key: folded(cell) }));
  const differ = (pattern: RegExp): boolean =>
    members.some(({ key }) => pattern.test(key)) && members.some(({ key }) => !pattern.test(key));
  const title = folded(table.header[column]);
  const listsMeasures =
    MEASURE_COLUMN.test(title) || (ITEM_COLUMN.test(title) && members.some(({ key }) => /\b(cases|kasus)\b/.test(key)));
  if (members.length > 1 && (listsMeasures || (members.length < 30 && MEASURES.some(differ))))
    return `"${members[0].cell}" and "${members[1].cell}" seem to be different measures`;
  const overlap = overlapping(members.map(({ cell }) => cell));
  return overlap && `"${overlap[0]}" and "${overlap[1]}" overlap`;
}

/** The readings to add up for each time. `taken` are the columns of times and values. */
export function partsToAdd(
  table: Table,
  all: Reading[],
  taken: Set<number>,
  { sum, where = {} }: { sum?: boolean; where?: Where },
): Map<Time, Reading[]> {
  let groups = byTime(all);
  const largest = (): Reading[] =>
    [...groups.values()].reduce((most, group) => (group.length > most.length ? group : most), []);
  if (largest().length < 2) return groups;
  const labels = labelsOf(table, [...groups.values()], taken, largest().length);
  const example = ({ row, column }: Pick<Total, "row" | "column">): string => {
    const text = table.text(row, column);
    if (text === "") return table.option("where");
    return table.header[column]
      ? table.option("where", `${table.header[column]}=${text}`)
      : table.option("value", text);
  };
  const fail = (row: Row, column: number | undefined, problem: string): never => {
    const advice = `Choose rows with ${example({ row, column: column as number })}, or add them up all the same with ${table.option("sum")}.`;
    throw table.error(row, column ?? [...taken][0], `${problem}. ${advice}`);
  };

  const positions = new Map([...groups.keys()].map((time, i) => [time, i]));
  const items = all.map(({ row, time, value }) => ({ row, value, position: positions.get(time) as number }));
  const totals = totalsAmong(table, items, labels, positions.size, sum);
  for (const total of totals.filter(({ grade }) => !isLeftOut(grade))) {
    if (total.grade === "likely" && !sum)
      fail(
        total.row,
        total.column,
        `${nameOf(table, total)} is as large as other rows together, and may be their total`,
      );
    warnOfTotal(table, total);
  }
  const out = totals.filter(({ grade }) => isLeftOut(grade));
  const gradeOf = new Map(out.flatMap(({ rows, grade }) => [...rows].map((row) => [row, grade])));
  const named = out.find(({ grade }) => grade === "named");
  // Each level of totals covers all the parts once.
  for (const [time, group] of named && !sum ? groups : []) {
    const parts = group.filter(({ row }) => !gradeOf.has(row));
    const wholes = group.filter(
      ({ row, value }) => gradeOf.has(row) && gradeOf.get(row) !== "average" && value !== null,
    );
    const levels = Math.min(wholes.length, Math.max(1, Math.round(sumOf(wholes) / sumOf(parts)) || 1));
    if (wholes.length === 0 || parts.some(({ value }) => value === null) || agree(sumOf(wholes), levels * sumOf(parts)))
      continue;
    const { row } = wholes.reduce((most, whole) => ((whole.value ?? 0) > (most.value ?? 0) ? whole : most));
    const total = { row, column: out.find(({ rows }) => rows.has(row))?.column as number };
    fail(
      row,
      total.column,
      `${nameOf(table, total)} is called a total, but the other rows for ${showTime(time)} add up to ${shown(sumOf(parts))}, which does not match`,
    );
  }
  tellTotals(table, out);
  if (out.length > 0) groups = byTime(all.filter(({ row }) => !gradeOf.has(row)));

  const most = largest();
  if (most.length < 2) return groups;
  const [{ time }, second] = most;
  const rows = most.map(({ row }) => row);
  if (sum === false) fail(second.row, labels[0], `a second row for ${showTime(time)}`);
  if (!sum) {
    for (const column of labels.filter(
      (label) => !Object.keys(where).some((name) => folded(name) === folded(table.header[label])),
    )) {
      const problem = notParts(table, rows, column);
      if (problem) fail(rows[0], column, problem);
    }
    const described = [...table.header.keys()].filter((column) => MEASURE_COLUMN.test(folded(table.header[column])));
    if (
      [table.header[second.column], ...described.map((column) => rows[0].cells[column])].some((text) =>
        RATE.test(folded(text)),
      )
    )
      fail(
        rows[0],
        labels[0],
        `${most.length} rows have the time ${showTime(time)}, and their values seem to be rates, which do not add up`,
      );
    refuseCopies(groups, labels, (row, problem) => fail(row, labels[0], problem));
    const short = [...groups.values()].find((group) => group.length < most.length);
    if (short) {
      const counts = `${most.length} rows have the time ${showTime(time)}, but ${short.length} the time ${showTime(short[0].time)}`;
      const absent = rows.findLast(
        (row) => !short.some((other) => labels.every((column) => other.row.cells[column] === row.cells[column])),
      );
      fail(absent ?? rows[rows.length - 1], labels[0], `${counts}, so their sums cannot be compared`);
    }
    table.notes.push(
      `${table.file}: the ${most.length} rows of each time are added up. That is right for counts, not for rates.`,
    );
  }
  const across = labels
    .filter((column) => !IDENTIFIER.test(folded(table.header[column])))
    .map((column) => `"${table.header[column]}"`);
  table.taken.add(
    `the sum of ${sum ? "up to " : ""}${most.length} rows for each time${across.length > 0 ? `, over ${some(across, 3)}` : ""}`,
  );
  return groups;
}

/** Rows that nothing tells apart are a copy, a second table, or the same months of another year. */
function refuseCopies(
  groups: Map<Time, Reading[]>,
  labels: number[],
  fail: (row: Row, problem: string) => never,
): void {
  const key = once(folded);
  const twinsIn = (group: Reading[], keyOf: (row: Row) => string): Reading[] | undefined =>
    [...groupBy(group, ({ row }) => keyOf(row)).values()].find((twins) => twins.length > 1);
  for (const [time, group] of groups) {
    const twins = twinsIn(group, ({ cells }) => labels.map((column) => key(cells[column])).join("\n"));
    if (twins && twins[0].row === twins[1].row) fail(twins[0].row, `two columns have the time ${showTime(time)}`);
    if (twins && (labels.length > 0 || twins[1].row.line > twins[0].row.line + 1))
      fail(
        twins[1].row,
        `row ${twins[0].row.line} also has the time ${showTime(time)}, and nothing tells the two apart. This may be a copy, a second table or another year`,
      );
  }
  const copies = [...groups.values()].map(
    (group) => labels.length === 0 && twinsIn(group, ({ cells }) => JSON.stringify(cells)),
  );
  if (copies[0] && copies.every(Boolean))
    fail(copies[0][1].row, "every time has a row that stands twice. Remove the copies");
}
