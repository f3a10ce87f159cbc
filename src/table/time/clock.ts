import { least } from "d3-array";
import { type Message, message } from "../../language/messages.js";
import { FOOTNOTE_MARK, folded, textOf, type Value } from "../cells.js";
import { type Day, daysSince1970, decimalYear, FIRST_YEAR, showDay } from "./dates.js";
import { type CalendarPeriod, isYear, type Parts, partsOf, periodOf } from "./periods.js";

export const YEARS_PER_UNIT = { year: 1, month: 1 / 12, week: 7 / 365.25, day: 1 / 365.25 } as const;
export type TimeUnit = keyof typeof YEARS_PER_UNIT;

/** A time as a table gives it: a day of the calendar, or a plain number in the model's unit. */
export type Moment = Day | number;

/** The model's clock. Without an `origin`, the first date of the data is at `start`, unless the clock counts calendar years. */
export interface Clock {
  unit: TimeUnit;
  start: number;
  end: number;
  origin?: Day;
}

/** "2,020" is a year that a spreadsheet has grouped. */
export const plainNumber = (value: Value): number | undefined => {
  if (typeof value === "number") return value;
  const text = folded(value).replace(/^'/, "");
  // Folding would make 20231 of 2023¹.
  if (!/^-?\d+([.,]\d+)?$/.test(text) || FOOTNOTE_MARK.test(textOf(value))) return undefined;
  return Number(text.replace(/^(1),(9\d\d)$|^(2),([01]\d\d)$/, "$1$2$3$4").replace(",", "."));
};
const countsYears = ({ unit, start }: Clock): boolean => unit === "year" && start >= FIRST_YEAR;

/** A period that the user typed; nothing where day and month could change places. */
export function typedPeriod(value: Value, fiscal?: number): CalendarPeriod | undefined {
  const [dmy, mdy] = [partsOf(value, undefined, "dmy"), partsOf(value, undefined, "mdy")];
  const parts = dmy && mdy && dmy.month !== mdy.month ? undefined : (dmy ?? mdy);
  return parts?.year === undefined ? undefined : periodOf(parts as Parts & { year: number }, fiscal);
}

/** A time that the user typed: a year, a date or a plain number. */
export function momentOf(value: Value, clock: Clock): Moment | undefined {
  const number = plainNumber(value);
  if (number === undefined) return typedPeriod(value)?.start;
  return Number.isInteger(number) && isYear(number) && !(number >= clock.start && number <= clock.end)
    ? { year: number, month: 1, day: 1 }
    : number;
}

/** Turns moments into the model's times. */
export function timeReader(clock: Clock, first: Day | undefined): (moment: Moment) => number {
  const count = (day: Day): number =>
    (clock.unit === "year" || clock.unit === "month" ? decimalYear(day) : daysSince1970(day) / 365.25) /
    YEARS_PER_UNIT[clock.unit];
  const zero = clock.origin ? count(clock.origin) : countsYears(clock) || !first ? 0 : count(first) - clock.start;
  return (moment) => (typeof moment === "number" ? moment : Number((count(moment) - zero).toFixed(9)));
}

export const earliest = (moments: Moment[]): Day | undefined =>
  least(
    moments.filter((moment) => typeof moment !== "number"),
    daysSince1970,
  );

export const showMoment = (moment: Moment): string => (typeof moment === "number" ? String(moment) : showDay(moment));

/** What the user should know about where the calendar was put on the model's clock. */
export function originNote(clock: Clock, first: Day | undefined): Message[] {
  return first && !clock.origin && !countsYears(clock)
    ? [message("table.origin", { date: showMoment(first), start: clock.start })]
    : [];
}
