// A line list has a row for each patient. Only counts leave this file: no note quotes a cell.
import { folded, isMissing, type Row } from "./cells.js";
import type { InputTable } from "./table.js";
import { type Counted, dayAt, daysSince1970, weekStart } from "./time/dates.js";
import { type Entry, showTime, stepOf, type Time } from "./time/times.js";

const MOST_PERIODS = 100_000;
/** So many rows, missing from the first or last period at its own pace, are more than chance. */
const TELLING_ROWS = 8;

function periodAround(day: number, step: Counted): Time {
  const { year, month } = dayAt(day);
  const months = { month: 1, quarter: 3, year: 12 }[step as string] ?? 0;
  const opening = month - ((month - 1) % months);
  const first = months ? daysSince1970({ year, month: opening, day: 1 }) : step === "week" ? weekStart(day) : day;
  const end = months ? daysSince1970({ year, month: opening + months, day: 1 }) : first + (step === "week" ? 7 : 1);
  return { moment: dayAt(first), first, end };
}

const PATIENT = /^((case|patient|person) ?)?(id|name)$|^(nik|no\.?|patient|pasien)$|^(id|nama)( pasien| lengkap)?$/;

/** A register may give a patient several rows, with the name or the number merged over them. */
export function onePerPatient(table: InputTable, rows: Row[]): Row[] {
  const own = table.columns.filter((column) => PATIENT.test(folded(table.header[column])));
  const firsts = rows.filter(({ merged }) => own.length === 0 || !own.every((column) => merged?.includes(column)));
  if (firsts.length < rows.length) table.taken.add(`rows with a merged "${table.header[own[0]]}" as one`);
  return firsts;
}

/** The rows that have a time. Lists usually lack a few. */
export function datedRows(table: InputTable, rows: Row[], columns: number[]): Row[] {
  const lacks = ({ cells }: Row): boolean => columns.some((column) => isMissing(cells[column]));
  if (rows.every(lacks))
    throw table.error(
      rows[0] ?? table.head,
      columns[0],
      `no row has a time. Name another column with ${table.option("time")}.`,
    );
  table.leaveOut(rows.filter(lacks), "table.undated", { all: rows.length });
  return rows.filter((row) => !lacks(row));
}

/** The number of rows in each period from the first to the last; a period without any has zero. */
export function countRows(
  table: InputTable,
  entries: Entry[],
  step: Counted,
  within: (time: Time) => boolean,
): Map<Time, number> {
  const counts = new Map<number, number>();
  const kept = entries.filter(({ row, column, time }) => {
    if (typeof time.moment === "number")
      throw table.error(row, column, "rows are counted by the calendar, and this time has no year. Give dates.");
    // A week belongs to the month of its Thursday.
    const week = stepOf(time) === "week" && step !== "day";
    const period = periodAround(time.first + (week ? 3 : 0), step);
    if (!week && time.end > period.end)
      throw table.error(
        row,
        column,
        `the time is a whole ${stepOf(time) ?? "period"}, so rows cannot be counted by ${step}. Count by a longer period, or name a column of dates with ${table.option("time")}.`,
      );
    if (!within(period)) return false;
    table.use(row, column);
    counts.set(period.first, (counts.get(period.first) ?? 0) + 1);
    return true;
  });
  if (kept.length === 0) return new Map();
  kept.sort((a, b) => a.time.first - b.time.first);
  refuseStrays(table, kept);
  const [earliest, latest] = [kept[0].time, kept[kept.length - 1].time];
  const starts = [...counts.keys()].sort((a, b) => a - b);
  const all = new Map<Time, number>();
  for (
    let period = periodAround(starts[0], step);
    period.first <= starts[starts.length - 1];
    period = periodAround(period.end, step)
  ) {
    if (all.set(period, counts.get(period.first) ?? 0).size > MOST_PERIODS)
      throw table.error(
        kept[0].row,
        kept[0].column,
        `the rows span more than the limit of ${MOST_PERIODS} ${step}s. Count by a longer period.`,
      );
  }
  const partial: string[] = [];
  for (const [period, count] of all) {
    const covered = Math.min(period.end, latest.end) - Math.max(period.first, earliest.first);
    if (count * ((period.end - period.first) / covered - 1) > TELLING_ROWS) partial.push(showTime(period));
  }
  if (partial.length > 0)
    table.warn("table.partPeriod", { step, periods: partial, from: table.option("from"), to: table.option("to") });
  warnOfRepeats(table, kept);
  return all;
}

/** A slip in one year would add decades of zeros. */
function refuseStrays(table: InputTable, sorted: Entry[]): void {
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))].time.first;
  const reach = Math.max(2 * (at(0.9) - at(0.1)), 730);
  const stray =
    sorted.length < 10
      ? undefined
      : sorted.find(({ time }) => time.first < at(0.1) - reach || time.first > at(0.9) + reach);
  // Under growth, the first cases are far from the bulk but near each other.
  if (stray && !sorted.some(({ time }) => time !== stray.time && Math.abs(time.first - stray.time.first) < 730))
    throw table.error(
      stray.row,
      stray.column,
      `this time is years from all the others. Correct it, or choose a window with ${table.option("from")} and ${table.option("to")}.`,
    );
}

function warnOfRepeats(table: InputTable, entries: Entry[]): void {
  const column = table.header.findIndex((title) =>
    /^((case|patient|person) ?)?id$|^nik$|^id pasien$/.test(folded(title)),
  );
  const ids = entries.map(({ row }) => row.cells[column]).filter((cell) => !isMissing(cell));
  const repeats = ids.length - new Set(ids).size;
  if (repeats > 0) table.warn("table.repeatedIds", { count: repeats, title: table.header[column] });
}
