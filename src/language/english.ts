// Results hold messages. Their JSON, and what the library returns, hold English sentences in those places.
import { inLanguage } from "./language.js";
import { isMessage, type Message, worded } from "./messages.js";

export type English<T> = T extends Message ? string : T extends object ? { [K in keyof T]: English<T[K]> } : T;

function withSentences(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return typeof value[0] === "number" ? value : value.map(withSentences);
  if (isMessage(value)) return worded(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, withSentences(entry)]));
}

export const inEnglish = <T>(value: T): English<T> => inLanguage("en", () => withSentences(value)) as English<T>;
