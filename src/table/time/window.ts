// Which rows of a series count: those that stand for a time, and lie within the window.
import { isMissing, isWords, type Row } from "../cells.js";
import { guessedNumbers } from "../numbers/numbers.js";
import type { SeriesQuery } from "../series.js";
import type { Table } from "../table.js";
import { tellTotals } from "../totals/totals.js";
import { plainNumber, typedPeriod } from "./clock.js";
import { partsOf } from "./periods.js";
import { isSummary, stepOf, type Time } from "./times.js";

/** Leaves out the rows that stand for no time: "Total" or "Average", and one that has no time and is the sum of the rest. */
export function withoutSummaries(table: Table, rows: Row[], columns: number[], places: number[]): Row[] {
  if (columns.length === 0) return rows;
  const timeless = (row: Row): boolean =>
    columns.every(
      (column) =>
        isMissing(row.cells[column]) ||
        (isWords(row.cells[column]) && !/\d/.test(String(row.cells[column])) && !partsOf(row.cells[column])),
    );
  const labelOf = (row: Row): number =>
    (isSummary(row, columns) ? columns : timeless(row) ? [...row.cells.keys()] : []).find((column) =>
      isSummary(row, [column]),
    ) ?? -1;
  const totals = rows.flatMap((row) => [labelOf(row)].flatMap((column) => (column < 0 ? [] : { row, column })));
  const gone = new Set(totals.map(({ row }) => row));
  const left = rows.filter((row) => !gone.has(row));
  const odd = [0, left.length - 1].find((i) => left.length > 2 && timeless(left[i]));
  if (odd !== undefined) {
    const numbers = guessedNumbers(left.map(({ cells }) => cells[places[0]]));
    const sum = numbers.reduce((total, number) => total + (number || 0), 0);
    if (Math.abs(sum - 2 * numbers[odd]) < 1e-9 * sum) totals.push({ row: left.splice(odd, 1)[0], column: columns[0] });
  }
  if (left.length === 0)
    throw table.error(rows[0], columns[0], "the rows that are chosen are totals, and have no time.");
  tellTotals(table, totals);
  return left;
}

/** Whether a time starts within the window. "To 2020" means to the end of 2020. */
export function windowOf({ from, to, fiscal }: SeriesQuery): (time: Time) => boolean {
  const [low, high] = [from, to].map((typed) => ({
    number: plainNumber(typed ?? null),
    period: typedPeriod(typed ?? null, fiscal),
  }));
  return (time) => {
    if (typeof time.moment === "number") {
      const count = time.first === time.end ? time.first : time.moment;
      return !(count < (low.number ?? -Infinity) || count > (high.number ?? Infinity));
    }
    // A week belongs to the year of its Thursday.
    const day = ({ number, period }: typeof low): number =>
      time.first + (period && number !== undefined && stepOf(time) === "week" ? 3 : 0);
    const isDecimal = ({ number }: typeof low): boolean => !Number.isInteger(number ?? 0);
    return (
      (isDecimal(low) || day(low) >= (low.period?.first ?? -Infinity)) &&
      (isDecimal(high) || day(high) < (high.period?.end ?? Infinity))
    );
  };
}
