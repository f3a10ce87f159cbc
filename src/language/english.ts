// Results hold messages. Their JSON, and what the library returns, hold English sentences in those places.
import { inLanguage } from "./language.js";
import { isMessage, type Message, worded } from "./messages.js";

export type English<T> = T extends Message ? string : T extends object ? { [K in keyof T]: English<T[K]> } : T;

/** A copy of plain data, with `replacement` in place of each value that it has one for. Lists of numbers are shared. */
export function replaced(value: unknown, replacement: (value: unknown) => unknown): unknown {
  const found = replacement(value);
  if (found !== undefined || typeof value !== "object" || value === null) return found ?? value;
  if (Array.isArray(value))
    return typeof value[0] === "number" ? value : value.map((item) => replaced(item, replacement));
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, replaced(entry, replacement)]));
}

export const inEnglish = <T>(result: T): English<T> =>
  inLanguage("en", () => replaced(result, (value) => (isMessage(value) ? worded(value) : undefined))) as English<T>;
