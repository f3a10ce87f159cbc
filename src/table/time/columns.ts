// Which columns of a table say the time, where the user has not named them.
import { firstFew, folded, isMissing, isTotalName } from "../cells.js";
import type { Wanted } from "../layout/header.js";
import { type InputTable, SAMPLE } from "../table.js";
import type { Step } from "./dates.js";
import { anyPartsOf, isTime, type Parts, stepIn } from "./periods.js";

const NAMES: Record<Step, string[]> = {
  year: ["year", "tahun", "thn", "yr", "fiscal year", "financial year", "fy", "tahun anggaran", "epi year", "iso year"],
  half: ["semester", "half"],
  quarter: ["quarter", "triwulan", "kuartal", "qtr", "tw", "trimester"],
  month: ["month", "bulan", "bln"],
  week: ["week", "minggu", "minggu ke", "epiweek", "epi week", "iso week", "week number", "pekan"],
  day: ["day", "tanggal", "tgl", "hari"],
};
const DATE = ["date", "tanggal", "tgl"];
const PERIOD = [
  "time",
  "waktu",
  "period",
  "periode",
  "time period",
  "periodid",
  "periodname",
  "period name",
  "periodcode",
];

export const TIME_HEADER: Wanted = {
  role: "time",
  names: [...new Set([...DATE, ...PERIOD, ...Object.values(NAMES).flat(), "t"])],
  option: "time",
  kind: "time",
};

/** A header such as "Date of diagnosis" or "report_month". */
export const speaksOfTime = (title: string): boolean =>
  /\b(date|time|period|periode|waktu)\b/.test(folded(title)) || stepIn(title) !== undefined;

/** What the first cells of a column say, if nearly all are times. */
export const sampleOf = (table: InputTable, column: number): Parts[] | undefined =>
  table.remember(`sample ${column}`, () => sampleIn(table, column));

function sampleIn(table: InputTable, column: number): Parts[] | undefined {
  const cells = table.rows
    .slice(0, SAMPLE)
    .map(({ cells }) => cells[column])
    .filter((cell) => !isMissing(cell) && !isTotalName(cell));
  const step = stepIn(table.header[column]);
  const parts = cells.flatMap((cell) => anyPartsOf(cell, step) ?? []);
  return parts.length > 0.7 * cells.length ? parts : undefined;
}

/** A date of birth or an age is not when anything was reported. */
const isPersonal = (title: string): boolean => /birth|lahir|\b(born|lhr|d\.?o\.?b|age|umur|usia)\b/.test(folded(title));

/** The columns whose cells are times, whatever their headers. Of numbers, only those such as 20240131 are. */
export const datedColumns = (table: InputTable): number[] =>
  table.columns.filter((column) => {
    const isDated =
      table.holds(column, "time") &&
      (!table.holds(column, "number") || sampleOf(table, column)?.every(({ day }) => day));
    return isDated && !isPersonal(table.header[column]);
  });

/** The columns that together give the finest time; none if the table has no such column. */
export function timeColumns(table: InputTable, allowed = (_column: number): boolean => true): number[] {
  const find = (names: string[]): number | undefined => table.find(names, allowed);
  const timely = table.columns.filter(
    (column) => allowed(column) && speaksOfTime(table.header[column]) && sampleOf(table, column),
  );
  const byStep = (step: Step): number | undefined => {
    const akin = timely.filter((column) => stepIn(table.header[column]) === step && !isPersonal(table.header[column]));
    return (
      find(NAMES[step]) ??
      (akin.length === 1 && step !== "day" && (step !== "year" || sampleOf(table, akin[0])?.[0].year)
        ? akin[0]
        : undefined)
    );
  };
  const [year, half, quarter, month, week, day] = (["year", "half", "quarter", "month", "week", "day"] as const).map(
    byStep,
  );
  const distinct = (...columns: number[]): number =>
    new Set(table.rows.map(({ cells }) => columns.map((column) => String(cells[column])).join())).size;
  const isBare = (column: number): boolean =>
    sampleOf(table, column)?.every((parts) => parts.year === undefined) ?? false;
  const whole = [find(DATE), find(PERIOD)].find(
    (column) => column !== undefined && !(column === day && month !== undefined && isBare(column)),
  );

  // Weeks that are counted within each month add up to it.
  const fine = week !== undefined && (month === undefined || distinct(week) > 6) ? week : (month ?? quarter ?? half);
  if (fine !== undefined && fine === month && day !== undefined && isBare(day) && isBare(month) && year !== undefined)
    return [year, month, day];
  if (year !== undefined && fine !== undefined) {
    return whole !== undefined &&
      !isBare(whole) &&
      sampleOf(table, whole)?.[0].day &&
      distinct(whole) > distinct(year, fine)
      ? [whole]
      : [year, fine];
  }
  // Numbers that start again each year divide it, and so may the first four "periods" of one year.
  const dividesYear = (year: number, column: number): boolean =>
    distinct(column) < distinct(year, column) ||
    (distinct(year) === 1 && distinct(column) <= 4 && /^period/.test(folded(table.header[column])));
  if (year !== undefined && whole !== undefined && isBare(whole) && dividesYear(year, whole)) return [year, whole];
  // Months and quarters that are named need no header.
  if (year !== undefined && whole === undefined) {
    const named = datedColumns(table).filter(
      (column) => allowed(column) && isBare(column) && isTime(table.rows[0].cells[column]),
    );
    if (named.length === 1) return [year, named[0]];
  }
  const single = whole ?? fine ?? year ?? day ?? find(["t"]);
  if (single !== undefined) return [single];

  const dated = datedColumns(table).filter(allowed);
  if (dated.length < 2) return dated;
  throw table.error(
    table.head,
    dated[1],
    `${firstFew(dated.map((column) => `"${table.header[column]}"`))} could each be the time. Name one with ${table.option("time")}.`,
  );
}
