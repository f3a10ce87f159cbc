import { folded, type Value } from "./table.js";

/** A day of the calendar; `month` and `day` count from 1. */
export interface Day {
  year: number;
  month: number;
  day: number;
}

export type DateOrder = "dmy" | "mdy";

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

const QUARTERS = ["i", "ii", "iii", "iv"];
const DAY_MS = 86_400_000;

export function monthNamed(word: string): number | undefined {
  const stem = word.replace(/\.$/, "");
  const index = MONTHS.findIndex((names) => stem.length >= 3 && names.some((name) => name.startsWith(stem)));
  return index < 0 ? undefined : index + 1;
}

function dayOf(date: Date): Day {
  // Rounded, because a date saved at midnight in another time zone is hours off.
  const nearest = new Date(Math.round(date.getTime() / DAY_MS - 1e-9) * DAY_MS);
  return { year: nearest.getUTCFullYear(), month: nearest.getUTCMonth() + 1, day: nearest.getUTCDate() };
}

/** A spreadsheet counts days from the end of 1899. */
export const fromSerial = (serial: number): Day =>
  dayOf(new Date(Date.UTC(1899, 11, 30) + Math.floor(serial) * DAY_MS));

export const daysSince1970 = ({ year, month, day }: Day): number => Date.UTC(year, month - 1, day) / DAY_MS;
export const daysInMonth = ({ year, month }: Day): number => new Date(Date.UTC(year, month, 0)).getUTCDate();

function checked(year: number, month: number, day: number): Day[] {
  const date = { year: year < 100 ? year + (year < 70 ? 2000 : 1900) : year, month, day };
  return date.year >= 1500 && month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(date) ? [date] : [];
}

/** What a cell can mean under each order of day and month; nothing where it is no date. */
export function readDate(value: Value): Partial<Record<DateOrder, Day>> {
  const both = ([day]: Day[]): Partial<Record<DateOrder, Day>> => (day ? { dmy: day, mdy: day } : {});
  if (value instanceof Date) return both([dayOf(value)]);
  const text = folded(value)
    .replace(/[t ]\d\d?[:.]\d\d([:.]\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|wib|[-+]\d\d:?\d\d)?$/, "")
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /, "")
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .replace(/^(\d{4})(\d\d)(\d\d)?$/, (_, year, month, day = "1") => `${year}-${month}-${day}`)
    .replace(/^(\d{4})m(?=\d)/, "$1-");
  const quarter = /(?:q|tw|triwulan) ?([1-4]|iv|i{1,3})\b/.exec(text);
  const year = /\d{4}/.exec(text);
  if (quarter && year)
    return both(checked(Number(year[0]), 3 * (Number(quarter[1]) || QUARTERS.indexOf(quarter[1]) + 1) - 2, 1));

  const parts = text.match(/\d+|\p{L}+/gu) ?? [];
  const words = parts.filter((part) => !/^\d/.test(part));
  const digits = parts.filter((part) => /^\d/.test(part));
  const [a, b, c] = digits.map(Number);
  const yearFirst = digits[0]?.length === 4;
  if (words.length === 1) {
    const month = monthNamed(words[0]) ?? 0;
    if (digits.length === 1) return digits[0].length % 2 === 0 ? both(checked(a, month, 1)) : {};
    return digits.length === 2 ? both(yearFirst ? checked(a, month, b) : checked(b, month, a)) : {};
  }
  if (words.length > 0) return {};
  if (digits.length === 2)
    return yearFirst ? both(checked(a, b, 1)) : digits[1].length === 4 ? both(checked(b, a, 1)) : {};
  if (digits.length !== 3) return {};
  return yearFirst ? both(checked(a, b, c)) : { dmy: checked(c, b, a)[0], mdy: checked(c, a, b)[0] };
}
