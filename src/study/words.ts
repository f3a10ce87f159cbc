import { UNICODE } from "../expression/print.js";
import type { Scenario } from "../scenario/scenario.js";

const formats = new Map<number, Intl.NumberFormat>();

/** A number to `digits` significant figures, with thousands separators. */
export function figure(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "–" : `${value < 0 ? "-" : ""}∞`;
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15))
    return value
      .toExponential(digits - 1)
      .replace(/\.?0+e/, "e")
      .replace("e+", "e");
  const format = formats.get(digits) ?? new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
  formats.set(digits, format);
  return format.format(value || 0);
}

const MAGNITUDES: [number, string][] = [
  [1e12, "trillion"],
  [1e9, "billion"],
  [1e6, "million"],
];

export const magnitudeOf = (size: number): [unit: number, word: string] =>
  MAGNITUDES.find(([least]) => size >= least && size < 1e15) ?? [1, ""];

/** A number as it is said: 1.23 million. */
export function spoken(value: number, digits = 3): string {
  const [unit, word] = magnitudeOf(Math.abs(Number(value.toPrecision(digits))));
  return `${figure(value / unit, digits)} ${word}`.trim();
}

/** Whether it makes sense to say that an outcome is averted. */
export const isHarm = (outcome: string): boolean => outcome !== "recoveries";

export const percent = (share: number, digits = 3): string => `${figure(100 * share, digits)}%`;

/** A share of draws, which is never rounded to none or to all. */
export const chance = (share: number): string =>
  share > 0.999 && share < 1
    ? "over 99.9%"
    : share > 0 && share < 0.001
      ? "under 0.1%"
      : `${figure(Math.round(1000 * share) / 10)}%`;

export const listed = (items: readonly string[]): string =>
  items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}`;

/** The first few of a list, and how many more there are. */
export const someOf = (items: readonly string[], most = 4): string =>
  listed(items.length > most + 1 ? [...items.slice(0, most), `${figure(items.length - most, 9)} more`] : items);

/** The same for names that may repeat, with room for more of them. */
export const few = (names: Iterable<string>): string => someOf([...new Set(names)], 7);

/** A time, written out in full. */
export const moment = (time: number): string => String(Number(time.toPrecision(8)));

/** "2 to 5" for the least and greatest of some numbers, or the one figure that they share. */
export function spread(values: readonly number[], say: (value: number) => string = figure): string {
  const [low, high] = [Math.min, Math.max].map((pick) => say(values.reduce((a, b) => pick(a, b))));
  return low === high ? low : `${low} to ${high}`;
}

export const counted = (count: number, noun: string): string => `${figure(count, 9)} ${noun}${count === 1 ? "" : "s"}`;

/** How a study speaks of money and of burden. */
export interface Units {
  currency: string;
  /** Plural and singular: DALYs, DALY. */
  burden: string;
  oneBurden: string;
}

export const PLAIN_UNITS: Units = { currency: "", burden: "units of effect", oneBurden: "unit of effect" };

export function unitsOf({ system, economics }: Scenario): Units {
  const name = String(system.source.data.economics?.burden ?? "").trim();
  const declared = system.scope.declarations.get(name);
  const usual = /^[dq]alys?$/i.test(name)
    ? `${name.slice(0, 4).toUpperCase()}s`
    : /^(death|case|infection)s$/.test(name)
      ? name
      : undefined;
  const burden = usual ?? declared?.unit;
  const currency = economics?.currency ?? "";
  return burden
    ? { currency, burden, oneBurden: burden.replace(/s$/, "") }
    : { currency, burden: "units of burden", oneBurden: "unit of burden" };
}

export const money = (amount: number, { currency }: Units): string => `${currency} ${spoken(amount)}`.trim();

export const withUnit = (label: string, unit?: string): string => (unit ? `${label} (${unit})` : label);

/** Short, and no plain word. */
export const isSymbol = (name: string): boolean => name.length <= 4 && !/^[a-z]{3,}$/.test(name);

/** "Susceptible, S" for a symbol with a label. */
export function titleOf({ system }: Scenario, name: string): string {
  const label = system.scope.declarations.get(name)?.label;
  const symbol = UNICODE.name(name);
  return label ? (isSymbol(symbol) && label !== name ? `${label}, ${symbol}` : label) : symbol;
}

export const capitalised = (text: string): string =>
  text.replace(/^[a-z](?=[a-z]{2})/, (letter) => letter.toUpperCase());
