// How a study's quantities are named, in the current language.

import { UNICODE } from "../expression/print.js";
import { message, say, type Text, worded } from "../language/messages.js";
import { figure } from "../language/numbers.js";
import { labelOf, localisable, localised } from "../scenario/localised.js";
import type { Scenario } from "../scenario/scenario.js";

/** Whether it makes sense to say that an outcome is averted. */
export const isHarm = (outcome: string): boolean => !["recoveries", "treated", "notified"].includes(outcome);

/** A share of draws, which is never rounded to none or to all. */
export function chance(share: number): string {
  if (share > 0.999 && share < 1) return say("chance.over");
  return share > 0 && share < 0.001 ? say("chance.under") : `${figure(Math.round(1000 * share) / 10)}%`;
}

/** "2 to 5" for the least and greatest of some numbers, or the one figure that they share. */
export function spread(values: readonly number[], write: (value: number) => string = figure): string {
  const [low, high] = [Math.min, Math.max].map((pick) => write(values.reduce((a, b) => pick(a, b))));
  return low === high ? low : say("range", { low, high });
}

/** How a study speaks of money and of burden. */
export interface Units<Word = string> {
  currency: string;
  /** Plural and singular: DALYs, DALY. */
  burden: Word;
  oneBurden: Word;
}

const usualUnits = (currency: string, name: string): Units<Text> => ({
  currency,
  burden: message("unit.burden", { name }),
  oneBurden: message("unit.oneBurden", { name }),
});

/** For a table of strategies, which names no unit. */
export const EFFECT_UNITS = usualUnits("", "effect");

/** The units for a message, which is put into a language later. */
export function unitTextsOf({ system, economics }: Scenario): Units<Text> {
  const name = String(system.source.data.economics?.burden ?? "").trim();
  const currency = economics?.currency ?? "";
  if (/^[dq]alys?$/i.test(name)) return usualUnits(currency, name.slice(0, 4).toUpperCase());
  const unit = system.scope.declarations.get(name)?.unit;
  if (!unit || /^(death|case|infection)s$/.test(name)) return usualUnits(currency, /^effect$/.test(name) ? "" : name);
  const burden = localisable(system, unit);
  return { currency, burden, oneBurden: typeof burden === "string" ? unit.replace(/s$/, "") : burden };
}

const wordedUnits = ({ currency, burden, oneBurden }: Units<Text>): Units => ({
  currency,
  burden: worded(burden),
  oneBurden: worded(oneBurden),
});

export const unitsOf = (scenario: Scenario): Units => wordedUnits(unitTextsOf(scenario));

export const moneyText = (amount: number, { currency }: { currency: string }): Text =>
  message(currency ? "unit.money" : "unit.amount", { currency, amount });

export const money = (amount: number, units: { currency: string }): string => worded(moneyText(amount, units));

export const withUnit = (label: string, unit?: string): string => (unit ? `${label} (${unit})` : label);

/** Short, and no plain word. */
export const isSymbol = (name: string): boolean => name.length <= 4 && !/^[a-z]{3,}$/.test(name);

/** "Susceptible, S" for a symbol with a label. */
export function titleOf({ system }: Scenario, name: string): string {
  const label = labelOf(system, name);
  const symbol = UNICODE.name(name);
  return label ? (isSymbol(symbol) && label !== name ? `${label}, ${symbol}` : label) : symbol;
}

export const capitalised = (text: string): string =>
  text.replace(/^[a-z](?=[a-z]{2})/, (letter) => letter.toUpperCase());

/** A label within a sentence: "TB deaths" stays, and "Deaths" becomes "deaths". */
export const inSentence = (label: string): string =>
  label.replace(/^\p{Lu}(?=\p{Ll})/u, (letter) => letter.toLowerCase());

export const outcomeLabel = ({ system }: Scenario, name: string): string =>
  labelOf(system, name) ?? capitalised(localised(system, name));

/** A cost item's name, or its programme's. */
export const itemLabel = ({ system }: Scenario, item: string): string =>
  localised(system, system.programmes.find(({ name }) => name === item)?.label ?? item);
