import { ExpressionError } from "../../expression/parse.js";
import type { Name } from "../../expression/tree.js";
import { daysInMonth, decimalYear } from "../../table/time/dates.js";
import type { TimeUnit } from "../schema.js";

/** A date in a formula, as a year with a fraction. */
export function yearOf({ name, offset = 0 }: Name, unit: TimeUnit): number {
  if (unit !== "year") {
    const advice = `Dates need a model that counts calendar years. Write the number of ${unit}s since time 0.`;
    throw new ExpressionError(`the date ${name}`, advice, offset);
  }
  const [year, month, day] = name.split("-").map(Number);
  if (month < 1 || month > 12 || day < 1 || day > daysInMonth({ year, month }))
    throw new ExpressionError(`there is no date ${name}`, "Write year-month-day, as in 2035-01-31.", offset);
  return Number(decimalYear({ year, month, day }).toFixed(9));
}

/** Other spellings of a date, which would be read as a division or a subtraction. */
export const looksLikeDate = (text: string): boolean =>
  /^(\d\d?([-/.])\d\d?\2(\d\d)?\d\d|(19|2[01])\d\d([/.]\d\d?[/.]\d\d?|-(0\d|1[0-2])|\/\d\d?|[-/](19|2[01])\d\d)|\d\d?[-/](19|2[01])\d\d)$/.test(
    text.trim(),
  );
