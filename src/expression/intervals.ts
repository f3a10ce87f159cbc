// Interval arithmetic (Moore, 1966): bounds on the result of an operation, from bounds on its arguments.
import type { Operator } from "./tree.js";

export type Enclosure = readonly [low: number, high: number];

const EVERYTHING: Enclosure = [-Infinity, Infinity];

export function hull(...values: number[]): Enclosure {
  return values.some(Number.isNaN) ? EVERYTHING : [Math.min(...values), Math.max(...values)];
}

/** The zero of a range that holds it, where an even power or an absolute value is least. */
const zeroIn = ([low, high]: Enclosure): number[] => (low <= 0 && high >= 0 ? [0] : []);

function cosine([low, high]: Enclosure): Enclosure {
  const reaches = (phase: number): boolean =>
    Math.ceil((low - phase) / (2 * Math.PI)) <= Math.floor((high - phase) / (2 * Math.PI));
  return hull(reaches(0) ? 1 : Math.cos(low), reaches(Math.PI) ? -1 : Math.cos(low), Math.cos(low), Math.cos(high));
}

export function enclose(op: Operator, a: Enclosure, b: Enclosure = a): Enclosure {
  const corners = (f: (x: number, y: number) => number, xs: readonly number[] = a): Enclosure =>
    hull(...xs.flatMap((x) => [f(x, b[0]), f(x, b[1])]));
  switch (op) {
    case "+":
      return hull(a[0] + b[0], a[1] + b[1]);
    case "-":
      return hull(a[0] - b[1], a[1] - b[0]);
    case "neg":
      return [-a[1], -a[0]];
    case "*":
      return corners((x, y) => x * y);
    case "/":
      return zeroIn(b).length > 0 ? EVERYTHING : corners((x, y) => x / y);
    case "^":
      return corners((x, y) => x ** y, [...a, ...zeroIn(a)]);
    case "abs":
      return hull(...[...a, ...zeroIn(a)].map(Math.abs));
    case "cos":
      return cosine(a);
    case "sin":
      return cosine([a[0] - Math.PI / 2, a[1] - Math.PI / 2]);
    case "min":
    case "max":
      return [Math[op](a[0], b[0]), Math[op](a[1], b[1])];
    case "step":
      return [Number(a[0] > 0), Number(a[1] > 0)];
    case "log":
    case "sqrt":
      return hull(Math[op](Math.max(0, a[0])), Math[op](a[1]));
    default:
      return hull(Math[op](a[0]), Math[op](a[1]));
  }
}
