// Numbers as people read them, in the current language. Data files do not use these.
import { perLanguage } from "./language.js";

const formats = perLanguage((language) => {
  const known = new Map<string, Intl.NumberFormat>();
  return (options: Intl.NumberFormatOptions): Intl.NumberFormat => {
    const key = JSON.stringify(options);
    const format = known.get(key) ?? new Intl.NumberFormat(language, options);
    known.set(key, format);
    return format;
  };
});

/** `|| 0` turns -0 into 0. */
const formatted = (value: number, options: Intl.NumberFormatOptions): string => formats()(options).format(value || 0);

/** Outside this range a number is written with an exponent. */
const PLAIN = { least: 1e-4, most: 1e15 };

/** A number to `digits` significant figures: 1,235,000. */
export function figure(value: number, digits = 4): string {
  if (Number.isNaN(value)) return "–";
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= PLAIN.least && size < PLAIN.most);
  const text = formatted(value, { maximumSignificantDigits: digits, notation: isPlain ? "standard" : "scientific" });
  return text.replace("E", "e");
}

/** A number as it is said: 1.23 million. */
export function spoken(value: number, digits = 3): string {
  const size = Math.abs(Number(value.toPrecision(digits)));
  return size >= 1e6 && size < PLAIN.most
    ? formatted(value, { maximumSignificantDigits: digits, notation: "compact", compactDisplay: "long" })
    : figure(value, digits);
}

/** A number where there is little room, as on an axis: 1.2M. */
export function compact(value: number, digits = 6): string {
  const size = Math.abs(value);
  return size >= 1e3 && size < PLAIN.most
    ? formatted(value, { maximumSignificantDigits: digits, notation: "compact" })
    : figure(value, digits);
}

/** A number with a fixed number of decimals, so that a column of them lines up. */
export const fixed = (value: number, decimals: number): string =>
  formatted(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals, signDisplay: "negative" });

export const percent = (share: number, digits = 3): string => `${figure(100 * share, digits)}%`;

/** A time, written out in full: 2025.5. */
export const moment = (time: number): string => formatted(time, { maximumSignificantDigits: 8, useGrouping: false });

/** The marks that the current language puts between thousands and before decimals. */
export function separators(): { group: string; decimal: string } {
  const parts = formats()({}).formatToParts(12345.6);
  const [group, decimal] = ["group", "decimal"].map((type) => parts.find((part) => part.type === type)?.value ?? "");
  return { group, decimal };
}
