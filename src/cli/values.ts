// Readers of option values. Commander shows what they throw beside the option's name.
import { InvalidArgumentError } from "commander";
import { LIMITS } from "../input/limits.js";

export function number(text: string): number {
  const value =
    /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) && !/^(0\d|[1-9]\d{0,2}\.000$)/.test(text)
      ? Number(text)
      : Number.NaN;
  if (!Number.isFinite(value))
    throw new InvalidArgumentError(
      `"${text}" is not a number. Write it as 2000, 0.5 or 3e8, without thousands separators.`,
    );
  return value;
}

export function whole(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = number(text);
    if (!Number.isInteger(value) || value < min || value > max)
      throw new InvalidArgumentError(`Give a whole number from ${min} to the limit of ${max}.`);
    return value;
  };
}

function split(text: string, example: string): [name: string, value: string] {
  const at = text.indexOf("=");
  if (at < 1 || at === text.length - 1)
    throw new InvalidArgumentError(`Write a name, "=" and a value, as in ${example}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

const withEntry = <T>(earlier: Record<string, T> | undefined, name: string, value: T): Record<string, T> =>
  Object.fromEntries([...Object.entries(earlier ?? {}), [name, value]]);

export function setting(text: string, earlier?: Record<string, number | string>): Record<string, number | string> {
  const [name, value] = split(text, "beta=2e-7");
  // As a formula, 750.000 gets the same warning as in a file.
  const mayBeGrouped = /^[1-9]\d{0,2}\.\d{3}$/.test(value) && !name.startsWith("solver.");
  const isNumber = Number.isFinite(Number(value)) && /^[-+.\de]+$/i.test(value) && !mayBeGrouped;
  return withEntry(earlier, name, isNumber ? Number(value) : value);
}

export function filter(text: string, earlier?: Record<string, string[]>): Record<string, string[]> {
  const [name, value] = split(text, "iso3=IDN");
  return withEntry(earlier, name, [...(earlier && Object.hasOwn(earlier, name) ? earlier[name] : []), value]);
}

const USUAL_COUNT = 11;

/** name=1,2,5 or name=from:to:count. */
export function range(text: string, earlier?: Record<string, number[]>): Record<string, number[]> {
  const [name, value] = split(text, "budget=1e8:5e8:9 or tau=0.1,0.2");
  if (earlier && Object.hasOwn(earlier, name))
    throw new InvalidArgumentError(`"${name}" is varied twice. List all its values once, as in ${name}=1,2,5.`);
  if (!value.includes(":")) return withEntry(earlier, name, value.split(",").map(number));
  const [from, to, points = `${USUAL_COUNT}`, ...rest] = value.split(":");
  if (rest.length > 0 || !/^\d+$/.test(points))
    throw new InvalidArgumentError("Write from:to:count, where count is the number of points, not the step.");
  const count = whole(2, LIMITS.scanPoints)(points);
  return withEntry(
    earlier,
    name,
    Array.from({ length: count }, (_, i) =>
      Number((number(from) + ((number(to) - number(from)) * i) / (count - 1)).toPrecision(14)),
    ),
  );
}

/** name, or name=from:to. */
export function span(text: string, earlier: { name: string; from?: number; to?: number }[] = []): typeof earlier {
  if (!text.includes("=")) return [...earlier, { name: text }];
  const [name, value] = split(text, "tau=0:0.5");
  const [from, to] = value.split(":").map(number);
  if (!(from < to)) throw new InvalidArgumentError("Write the range from low to high, as in tau=0:0.5.");
  return [...earlier, { name, from, to }];
}

export function shard(text: string): { index: number; count: number } {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (!(index >= 1 && index <= count)) throw new InvalidArgumentError("Write i/n with i from 1 to n, as in 2/8.");
  return { index, count };
}
