// From the cells that state a time, in columns or in a header, to the time of each value.
import { group, max } from "d3-array";
import { isMissing, once, quotedCell, type Row } from "../cells.js";
import type { InputTable } from "../table.js";
import { type Clock, type Moment, plainNumber, type TimeUnit } from "./clock.js";
import { type Step, showDay } from "./dates.js";
import { isYear, type Parts, periodOf, stepIn } from "./periods.js";
import { areMonthDotYear, dottedStep, type Fail, partsOfAll, type TimeOptions } from "./spelling.js";

/** A period from `first` up to `end`, in days; for a plain number, both are that number. Equal times are one object. */
export interface Time {
  moment: Moment;
  first: number;
  end: number;
}

/** The cell of a value, and its time. */
export interface Entry {
  row: Row;
  column: number;
  time: Time;
}

export interface Timed {
  entries: Entry[];
  /** The unit of times that are plain numbers, where the table names one. */
  unit?: TimeUnit;
}

/** The cell of a value, the parts of its time, and the cell to blame for them. */
export interface TimedCell {
  row: Row;
  column: number;
  parts: Parts[];
  blame: [Row, number];
}

const LENGTHS: [Step, number][] = [
  ["day", 1],
  ["week", 7],
  ["month", 30.4],
  ["quarter", 91],
  ["half", 182],
  ["year", 365],
];
export const stepOf = ({ first, end }: Time): Step | undefined =>
  LENGTHS.find(([, days]) => Math.abs((end - first) / days - 1) < 0.1)?.[0];

export function showTime(time: Time): string {
  if (typeof time.moment === "number") return String(time.moment);
  const step = stepOf(time);
  if (step === "quarter" && time.moment.month % 3 === 1) return `${time.moment.year}Q${(time.moment.month + 2) / 3}`;
  const whole = time.moment.day === 1 && step !== "day" && step !== "week";
  return showDay(time.moment).slice(0, !whole ? 10 : step === "year" && time.moment.month === 1 ? 4 : 7);
}

const failIn =
  (table: InputTable, rows: Row[], column: number): Fail =>
  (cell, problem) => {
    throw table.error(rows.find(({ cells }) => cells[column] === cell) ?? rows[0], column, problem);
  };

/** For each row, what each of the time columns says. */
export function partsByRow(
  table: InputTable,
  rows: Row[],
  columns: number[],
  options: TimeOptions,
  beside = false,
): Parts[][] {
  const spelt = columns.map((column, i) => {
    const cells = rows.map(({ cells }) => cells[column]);
    const own = stepIn(table.header[column]);
    const last = i === columns.length - 1 && (own !== "year" || columns.length === 1) && !beside;
    const implied = (greatest: number): Step | undefined => {
      if (columns.length === 3) return (["year", "month", "day"] as const)[i];
      if (columns.length === 1 && !beside) return undefined;
      return greatest > 31 ? "week" : greatest > 4 && greatest <= 12 ? "month" : undefined;
    };
    return partsOfAll(table, cells, (last && options.period) || own, options, failIn(table, rows, column), implied);
  });
  return rows.map((row) => {
    const parts = columns.map((column, i) => spelt[i].get(row.cells[column]));
    // A year without its month may be the year's total; that is checked later.
    const gap = parts.findIndex((found, i) => !found && (i === 0 || stepIn(table.header[columns[i]]) === "year"));
    if (gap >= 0) throw table.error(row, columns[gap], "the time is missing. Fill it in, or remove the row.");
    return parts.filter((found) => found !== undefined);
  });
}

/** The times of a table with a row for each. */
export function timesDown(
  table: InputTable,
  rows: Row[],
  columns: number[],
  column: number,
  clock: Clock,
  options: TimeOptions,
): Timed {
  const plain = columns.length === 1 ? plainTimes(table, rows, columns[0], clock, options) : undefined;
  if (plain) return { entries: rows.map((row, i) => ({ row, column, time: plain.times[i] })), unit: plain.unit };
  const parts = partsByRow(table, rows, columns, options);
  // A pivot table has each year above its months.
  let year: Parts | undefined;
  const stated = rows.map((row, i): TimedCell => {
    if (columns.length === 1 && isOnlyYear(parts[i][0])) year = parts[i][0];
    const own = year && parts[i][0].year === undefined ? [year, ...parts[i]] : parts[i];
    return { row, column, parts: own, blame: [row, columns[columns.length - 1]] };
  });
  return timesOf(table, stated, options);
}

const isOnlyYear = ({ year, month, offset, week, months }: Parts): boolean =>
  year !== undefined && [month, offset, week, months].every((part) => part === undefined);

/** Numbers that are times as they stand: the model's own, decimal years, or numbered months or weeks. */
function plainTimes(
  table: InputTable,
  rows: Row[],
  column: number,
  clock: Clock,
  options: TimeOptions,
): { times: Time[]; unit?: TimeUnit } | undefined {
  const cells = [...new Set(rows.map((row) => row.cells[column]))];
  const numbers = cells.map((cell) => plainNumber(cell) ?? Number.NaN);
  const fail = failIn(table, rows, column);
  const step = options.period ?? stepIn(table.header[column]);
  // Years with a point for their thousands.
  if (step === "year" && cells.every((cell) => /^(1\.9|2\.0)\d\d$/.test(String(cell)))) return undefined;
  const strays = cells.filter((cell, i) => Number.isNaN(numbers[i]) && !isMissing(cell));
  if (strays.length > 0 && strays.length < cells.length / 2 && step === undefined && numbers.some((n) => n < 1500))
    fail(strays[0], `${quotedCell(strays[0])} is not a number, as the other times are. Correct it.`);
  if (
    numbers.some(Number.isNaN) ||
    areMonthDotYear(cells) ||
    (options.period !== "year" && dottedStep(table, cells, step, fail))
  )
    return undefined;
  const years = numbers.every((number) => isYear(Math.floor(number)));
  const inHorizon =
    numbers.some((number) => number >= clock.start && number <= clock.end) && !(years && options.fiscal);
  const coded = numbers.every(
    (number) => number > 15_000 && (number < 80_000 || /^(\d{6}|\d{8})$/.test(String(number))),
  );
  if (!inHorizon && (coded || numbers.every(isYear))) return undefined;
  const stray =
    numbers.filter(isYear).length > numbers.length / 2
      ? numbers.findIndex((number) => !isYear(Math.floor(number)))
      : -1;
  if (stray >= 0 && (step === "year" || (step === undefined && numbers[stray] > 10_000)))
    fail(cells[stray], `${quotedCell(cells[stray])} is not a year. Write it with four digits.`);

  const opening = step && step !== "year" ? openingOf(numbers) : undefined;
  const cycle = max(numbers) ?? 0;
  const months = step === "quarter" ? 3 : step === "half" ? 6 : undefined;
  const timeAt = once((number: number): Time => {
    const count = opening !== undefined && number < opening ? number + cycle : number;
    return { moment: months ? months * (count - 1) + 1 : count, first: count, end: count };
  });
  const times = new Map(cells.map((cell, i) => [cell, timeAt(numbers[i])]));
  const unit = months ? "month" : years && !inHorizon ? "year" : (step as TimeUnit | undefined);
  return { times: rows.map((row) => times.get(row.cells[column]) as Time), unit };
}

/** Where numbers run up to the end of a year and start again, as 11, 12, 1, 2: the first of them. */
function openingOf(numbers: number[]): number | undefined {
  const falls = numbers.flatMap((number, i) => (number < numbers[i - 1] ? i : []));
  const wraps = falls.length === 1 && numbers[falls[0]] === 1 && [4, 12, 52, 53].includes(numbers[falls[0] - 1]);
  return wraps && numbers.length > 2 && numbers[numbers.length - 1] < numbers[0] ? numbers[0] : undefined;
}

const fineness = ({ day, week, month, offset, months }: Parts): number =>
  day ? 4 : week ? 3 : month && !months ? 2 : month || offset !== undefined ? 1 : 0;

/** The finer part stands: a month over its quarter, and a date's own year over a column of years. */
function joined(parts: Parts[], fiscal?: number): Parts {
  const all: Parts = {};
  for (const part of parts.toSorted((a, b) => fineness(a) - fineness(b))) {
    const marked = all.marked || part.marked;
    Object.assign(all, { months: fineness(part) > 0 ? undefined : all.months }, part, { marked });
    if (part.year !== undefined) all.fiscal = part.fiscal ?? (fiscal && isOnlyYear(part) ? "start" : undefined);
  }
  return all;
}

/** A year for months or weeks that have none. It has 53 weeks and a leap day. */
const NOMINAL_YEAR = 2004;

export function timesOf(table: InputTable, stated: TimedCell[], options: TimeOptions): Timed {
  const fail = ({ blame }: TimedCell, problem: string): never => {
    throw table.error(...blame, problem);
  };
  const all = stated.map(({ parts }) => joined(parts, options.fiscal));
  const indexIn = (parts: Parts): number => parts.week ?? parts.month ?? 1 + (parts.offset ?? 0);
  const opening = (list: Parts[]): number | undefined =>
    openingOf([...new Set(list.filter((parts) => fineness(parts) === 2 || fineness(parts) === 3).map(indexIn))]);
  const yearless = all.every(({ year }) => year === undefined);
  const wrap = yearless ? opening(all) : undefined;
  const titled = [...new Set(`${table.captions.join(" ")} ${table.grid.sheet ?? ""}`.match(/\b(19|20)\d\d\b/g))];
  const titleYear = yearless && wrap === undefined && titled.length === 1 ? Number(titled[0]) : undefined;
  if (titleYear) table.taken.add(`the year ${titleYear} from the title`);

  if (!yearless && options.fiscal === undefined) {
    const apart = all.filter(
      (parts, i) => parts.month && !parts.day && !stated[i].parts.some((part) => part.month && part.year),
    );
    const years = [...group(apart, ({ year }) => year).values()];
    const option = table.option("fiscal", String(opening(years[0] ?? []) ?? 7));
    if (
      apart.some(({ fiscal }) => fiscal) ||
      (years.length > 0 && opening(years[0]) && years.slice(1, -1).every(opening))
    )
      fail(
        stated[all.indexOf(apart[0])],
        `the months seem to be those of a fiscal year. State its first month, as in ${option}.`,
      );
    const fiscal = stated[all.findIndex((parts) => parts.fiscal)];
    if (fiscal) table.warn("table.fiscalYear", { option }, ...fiscal.blame);
  }
  const marked = stated[all.findIndex((parts) => parts.marked)];
  if (marked) table.warn("table.markedTime", {}, ...marked.blame);

  const times = new Map<number, Time>();
  const weeks = Math.max(52, max(all, indexIn) ?? 0);
  const entries = stated.flatMap((item, i): Entry | [] => {
    const parts = all[i];
    const later = wrap !== undefined && indexIn(parts) < wrap;
    const year =
      parts.year ??
      titleYear ??
      (yearless ? NOMINAL_YEAR + Number(later) : fail(item, "the time has no year, and others have one. Add it."));
    if (parts.short && item.parts.some((part) => (part.year ?? year) !== year))
      fail(item, "the two digits could be a day or a year. Write the whole date.");
    const period = periodOf({ ...parts, year }, options.fiscal);
    // A form has a column for 30 February, and one for week 53.
    if (!period && isMissing(item.row.cells[item.column])) return [];
    if (!period && parts.day) fail(item, `there is no day ${parts.day} in that month. Correct it.`);
    if (!period) return fail(item, `${year} has no week ${parts.week} in the ISO calendar. Give dates instead.`);
    const month = parts.week && parts.month && !parts.day ? periodOf({ year, month: parts.month }) : undefined;
    if (month && (period.end < month.first || period.first > month.end))
      fail(
        item,
        `week ${parts.week} of the year is not in that month. If weeks are counted within months, leave this column out of ${table.option("time")}.`,
      );
    if (yearless && !titleYear && parts.day) fail(item, "the date has no year. Add one.");
    const count = indexIn(parts) + (later ? (parts.week ? weeks : 12) : 0);
    const key = period.first * 1e5 + (period.end - period.first);
    if (!times.has(key))
      times.set(key, { moment: yearless && !titleYear ? count : period.start, first: period.first, end: period.end });
    return { row: item.row, column: item.column, time: times.get(key) as Time };
  });
  return { entries, unit: yearless && !titleYear ? (all[0].week ? "week" : "month") : undefined };
}
