// Reads cells that are written one way. The others settle what one alone leaves open: 01/02/2024, 2008/09, 2023.07.
import { max } from "d3-array";
import { folded, isMissing, quotedCell, textOf, type Value } from "../cells.js";
import type { InputTable } from "../table.js";
import { plainNumber } from "./clock.js";
import { type DateOrder, type Day, dayAt, daysInMonth, daysSince1970, SERIAL_OF_1970, type Step } from "./dates.js";
import { nth, type Parts, partsOf } from "./periods.js";

export interface TimeOptions {
  /** The order of day and month. */
  dates?: DateOrder;
  /** What the numbers of the time column count, or which periods to keep where there are several lengths. */
  period?: Step;
  /** The month in which a fiscal year starts, from 1 to 12. */
  fiscal?: number;
}

export type Fail = (cell: Value, problem: string) => never;

/** 2023.07 may be July or a decimal year. It is a step of the year if the header says so, or the cells count that way. */
export function dottedStep(table: InputTable, cells: Value[], step: Step | undefined, fail: Fail): Step | undefined {
  const found = cells.map((cell) => /^((?:19|20)\d\d)[.,](\d\d?)$/.exec(folded(cell)));
  if (found.some((match) => !match || Number(match[2]) === 0)) return undefined;
  const fractions = found.map((match) => match?.[2] ?? "");
  if (step && step !== "year" && step !== "day") return step;
  if (new Set(fractions).size < 2) return undefined;
  if (fractions.some((text) => /^0/.test(text)) && fractions.every((text) => Number(text.padEnd(2, "0")) <= 12))
    return "month";
  const counts = fractions.every((text) => Number(text) <= 12) && ["1", "2"].every((text) => fractions.includes(text));
  if (counts)
    fail(
      cells[0],
      `${quotedCell(cells[0])} could be a decimal year, or a year with its month or quarter. State which with ${table.option("period")}.`,
    );
  return undefined;
}

/** The parts of each distinct cell. `named` is what a header or a key says that they count, and `implied` what their greatest number does. */
export function partsOfAll(
  table: InputTable,
  all: Value[],
  named: Step | undefined,
  options: TimeOptions,
  fail: Fail,
  implied: (greatest: number) => Step | undefined,
): Map<Value, Parts> {
  const cells = [...new Set(all)].filter((cell) => !isMissing(cell));
  const paired = (parts: Parts[]): Map<Value, Parts> => new Map(cells.map((cell, i) => [cell, parts[i]]));
  const numbers = cells.map((cell) => plainNumber(cell) ?? Number.NaN);
  if (named === undefined) refuseShortYears(table, cells, fail);
  const isNumbered = named !== undefined && named !== "day" && named !== "year";
  if (numbers.every((number) => isSerial(number) && (!isNumbered || number > 30_000)))
    return paired(numbers.map((serial) => dayAt(serial - SERIAL_OF_1970)));

  const dotted = dottedStep(table, cells, named, fail);
  // As a number, October has lost its zero: 2023.1 beside 2023.09.
  const padded = dotted !== undefined && cells.some((cell) => /[.,]0\d$/.test(String(cell)));
  const fiscal =
    (named === "year" || (named === undefined && cells.length > 1)) &&
    cells.every((cell) => partsOf(cell, "year")?.fiscal);
  const step = dotted ?? (fiscal ? "year" : named === "year" ? undefined : named);
  const monthFirst = areMonthDotYear(cells);
  const readAs = (order: DateOrder): (Parts | undefined)[] =>
    cells.map((cell, i) =>
      partsOf(padded ? numbers[i].toFixed(2) : monthFirst ? String(cell).replace(".", "/") : cell, step, order),
    );
  const dmy = readAs("dmy");
  const mdy = dmy.some((parts) => !parts || parts.day) ? readAs("mdy") : dmy;
  const odd = cells.find((_, i) => !dmy[i] && !mdy[i]);
  if (odd !== undefined) fail(odd, `${quotedCell(odd)} is not ${expected(table, odd, named)}`);

  const written = inOrder(table, cells, { dmy, mdy }, options.dates, fail);
  const counted = named ?? implied(max(written, ({ number }) => number) ?? 0);
  const parts = written.map((found, i): Parts => {
    if (found.number === undefined) return found;
    const problem = counted
      ? `is not ${expected(table, cells[i], counted)}`
      : `could count days, weeks, months or quarters. State which with ${table.option("period")}.`;
    return (counted && nth(counted, found.number)) ?? fail(cells[i], `${quotedCell(cells[i])} ${problem}`);
  });
  // Months are numbered to keep them in order, and "02 Februari" is then no day or year.
  const numbered = (part: "day" | "year"): boolean =>
    new Set(parts.map(({ month }) => month)).size > 2 &&
    parts.every((found, i) => (found[part] ?? 0) % 100 === found.month && /^\d\d?\W+\p{L}/u.test(textOf(cells[i])));
  if (numbered("day")) return paired(parts.map((found) => ({ ...found, day: undefined })));
  if (numbered("year") && parts.every(({ day }) => !day)) return paired(parts.map(({ month }) => ({ month })));
  refuseDoubtfulYears(cells, parts, fail);
  // Midnight on the first of a month, saved in another time zone, is the evening before.
  if (parts.every((found) => found.late && found.day === daysInMonth(found as Day)) && cells.every(isEvening))
    return paired(parts.map((found) => dayAt(daysSince1970(found as Day) + 1)));
  // A spreadsheet turns "Jan-20" into a date, and leaves "Mei-20" as text.
  if (parts.some(({ month, day }) => month && !day) && parts.every(({ day = 1 }) => day === 1))
    return paired(parts.map((found) => ({ ...found, day: undefined })));
  return paired(parts);
}

/** 1.2020, 2.2020: no decimals run like that. */
export const areMonthDotYear = (cells: Value[]): boolean =>
  cells.every((cell) => /^(0?[1-9]|1[0-2])\.(19|20)\d\d$/.test(folded(cell)));

/** A year and one digit, as 2020-1, 1/2020 or 20201. Months are mostly written with two. */
export const NUMBERED = /^((?:19|20)\d\d)[-/: ]?([1-4])$|^([1-4])[-/ ]((?:19|20)\d\d)$/;

/** The digit is a month, unless each year ends at 4 or at 2. Nor is 20201 a spreadsheet's day in 1955. */
function refuseShortYears(table: InputTable, cells: Value[], fail: Fail): void {
  if (cells.length === 0 || !cells.every((cell) => NUMBERED.test(textOf(cell)))) return;
  const found = cells.map((cell) => NUMBERED.exec(folded(cell)) ?? []);
  const years = new Set(found.map((match) => match[1] ?? match[4]));
  const most = max(found, (match) => Number(match[2] ?? match[3])) ?? 0;
  if ((years.size > 1 && most % 2 === 0) || plainNumber(cells[0]) !== undefined)
    fail(
      cells[0],
      `${quotedCell(cells[0])} could be a year with its month, quarter or half. State which with ${table.option("period")}.`,
    );
}

const isSerial = (number: number): boolean => number > 15_000 && number < 80_000;
const isEvening = (cell: Value): boolean => !/23:59/.test(cell instanceof Date ? cell.toISOString() : String(cell));

function expected(table: InputTable, cell: Value, step?: Step): string {
  if (/^\d{4}\W?(1[3-9]|[2-5]\d)$/.test(folded(cell)) && step !== "week")
    return `a year with its month. If these are weeks, say so with ${table.option("period", "week")}.`;
  if (/\d{4}.*[([]/.test(folded(cell))) return "a whole period. Remove it, or write the months that it covers.";
  const advice: Partial<Record<Step, string>> = {
    year: "a year. Write it with four digits.",
    half: "a half of a year. Write 1 or 2.",
    quarter: "a quarter. Write 1 to 4, Q1 or 2020Q1.",
    month: "a month. Write 1 to 12, its name, or 2020-01.",
    week: "a week. Write 1 to 53, or 2020W01.",
  };
  return advice[step ?? "day"] ?? "a date. Write a year, 2020-01-31, January 2020, 2020Q1 or 2020W01.";
}

function inOrder(
  table: InputTable,
  cells: Value[],
  readings: Record<DateOrder, (Parts | undefined)[]>,
  stated: DateOrder | undefined,
  fail: Fail,
): Parts[] {
  const fitting = (stated ? [stated] : (["dmy", "mdy"] as const)).filter((order) => readings[order].every(Boolean));
  if (fitting.length === 0) {
    const misfits = (order: DateOrder): Value[] => cells.filter((_, i) => !readings[order][i]);
    const [misfit] = misfits(stated ?? (misfits("mdy").length < misfits("dmy").length ? "mdy" : "dmy"));
    fail(misfit, `${quotedCell(misfit)} has day and month in another order than the rest. Write all dates one way.`);
  }
  // A spreadsheet of the other convention turns days up to 12 into dates, with day and month exchanged.
  const [dates, texts] = [
    cells.filter((cell) => cell instanceof Date),
    cells.filter((_, i) => !readings.dmy[i] || !readings.mdy[i]),
  ];
  if (
    texts.length > 0 &&
    dates.length > 2 &&
    dates.length + texts.length === cells.length &&
    dates.every((date) => date.getUTCDate() <= 12)
  )
    fail(
      texts[0],
      `${quotedCell(texts[0])} is text, and the days up to 12 are dates, so a spreadsheet has probably exchanged their day and month. Import the dates again.`,
    );
  const doubtful =
    fitting.length > 1 ? cells.find((_, i) => readings.dmy[i]?.month !== readings.mdy[i]?.month) : undefined;
  if (doubtful === undefined) return readings[fitting[0]] as Parts[];
  // The first of each month over several years cannot be the first twelve days of each January.
  const monthly = fitting.filter((order) => readings[order].every((parts) => parts?.day === 1));
  if (monthly.length === 1 && new Set(readings.dmy.map((parts) => parts?.year)).size > 1)
    return readings[monthly[0]] as Parts[];
  return fail(
    doubtful,
    `${quotedCell(doubtful)} could have the day or the month first. State it with ${table.option("dates")}, as dmy or mdy.`,
  );
}

/** "15-Jan, 16-Jan" are days, and "24-01-15, 24-01-16" start with the year: read otherwise, the year changes at every row. */
function refuseDoubtfulYears(cells: Value[], parts: Parts[], fail: Fail): void {
  if (parts.length < 3 || !parts.every(({ short }) => short)) return;
  const leaps = parts.filter(({ year, month, day }, i) => {
    const before = parts[i - 1];
    return before && year !== before.year && month === before.month && day === before.day;
  });
  const firstOfJanuary = parts.every(({ month, day }) => month === 1 && day === 1);
  if (2 * leaps.length >= parts.length && !firstOfJanuary)
    fail(
      cells[0],
      `in ${quotedCell(cells[0])}, the two digits that change could be a day or a year. Write the year with four digits.`,
    );
}
