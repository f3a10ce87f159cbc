/** A day of the calendar; `month` and `day` count from 1. */
export interface Day {
  year: number;
  month: number;
  day: number;
}

export type DateOrder = "dmy" | "mdy";

/** The lengths of periods, from the shortest, and those by which rows can be counted. */
export const STEPS = ["day", "week", "month", "quarter", "half", "year"] as const;
export const COUNTED = ["day", "week", "month", "quarter", "year"] as const;
export type Step = (typeof STEPS)[number];
export type Counted = (typeof COUNTED)[number];

/** English, then Indonesian. */
const MONTHS = [
  "january januari",
  "february februari pebruari",
  "march maret mrt",
  "april",
  "may mei",
  "june juni",
  "july juli",
  "august agustus agt ags agst",
  "september",
  "october oktober",
  "november nopember",
  "december desember",
].map((names) => names.split(" "));

/** A clock that starts here or later counts calendar years. */
export const FIRST_YEAR = 1500;

export const DAY_MS = 86_400_000;

export function monthNamed(word: string): number | undefined {
  const index = MONTHS.findIndex((names) => word.length >= 3 && names.some((name) => name.startsWith(word)));
  return index < 0 ? undefined : index + 1;
}

/** A month past 12, or a day past the month's end, runs on into the next. */
export const daysSince1970 = ({ year, month, day }: Day): number => Date.UTC(year, month - 1, day) / DAY_MS;
export const daysInMonth = ({ year, month }: Omit<Day, "day">): number =>
  new Date(Date.UTC(year, month, 0)).getUTCDate();

/** A day as a year with a fraction. Months are all a twelfth of a year, so that monthly data fall on round times. */
export const decimalYear = (day: Day): number => day.year + (day.month - 1 + (day.day - 1) / daysInMonth(day)) / 12;

export function dayAt(daysSince1970: number): Day {
  const date = new Date(Math.floor(daysSince1970) * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** A spreadsheet counts days from the end of 1899. */
export const SERIAL_OF_1970 = 25_569;

const MONDAY = 1;

/** The first day of the week that holds a day. Weekdays count from Sunday, 0; 1 January 1970 was a Thursday. */
export const weekStart = (day: number, weekday = MONDAY): number => day - ((((day + 4 - weekday) % 7) + 7) % 7);

/** Week 1 is the one that holds 4 January, in ISO 8601, in DHIS2 and in epidemiological weeks from Sunday. */
export const firstWeek = (year: number, weekday = MONDAY): number =>
  weekStart(daysSince1970({ year, month: 1, day: 4 }), weekday);

export const showDay = ({ year, month, day }: Day): string =>
  [year, month, day].map((part) => String(part).padStart(2, "0")).join("-");
