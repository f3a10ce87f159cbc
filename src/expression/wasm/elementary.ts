// WebAssembly has no exp, log, tanh, sin, cos or power. Each is made here without a branch: the argument is reduced to a
// small range, where a Taylor series is exact to rounding (Cody and Waite, 1980).
import type { Graph, Operand, Vector } from "./graph.js";

/** Each as a sum. The leading parts end in zero bits, so that their products with whole numbers are exact. */
const LN2 = [0.6931471803691238, 1.9082149292705877e-10];
const HALF_PI = [1.5707963267341256, 6.077100506303966e-11, 2.0222662487959506e-21];

const MANTISSA_BITS = 52;
/** Added to a whole number k, this leaves the exponent field of 2^k in the lowest bits. */
const BIAS = 2 ** MANTISSA_BITS + 1023;
/** Well beyond these, exp is 0 or infinite. */
const EXP_RANGE = [-750, 720] as const;
/** Beyond this, tanh is 1. */
const TANH_RANGE = 20;
const SMALLEST_NORMAL = 2 ** -1022;
/** Up to this exponent, repeated multiplication errs by no more than two units in the last place. */
const MAX_MULTIPLIED = 4;

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1));
const series = (length: number, term: (j: number) => number): number[] => Array.from({ length }, (_, j) => term(j));

const EXP_SERIES = series(12, (j) => 1 / factorial(j + 2));
const LOG_SERIES = series(11, (j) => 2 / (2 * j + 3));
const SIN_SERIES = series(8, (j) => (-1) ** (j + 1) / factorial(2 * j + 3));
const COS_SERIES = series(8, (j) => (-1) ** (j + 1) / factorial(2 * j + 2));

/** By Estrin's scheme, whose products do not wait for one another. */
function polynomial(g: Graph, x: Vector, coefficients: readonly Operand[]): Vector {
  if (coefficients.length === 1) return g.value(coefficients[0]);
  const pairs = coefficients.flatMap((low, j) =>
    j % 2 ? [] : j + 1 < coefficients.length ? g.add(low, g.multiply(coefficients[j + 1], x)) : low,
  );
  return polynomial(g, g.multiply(x, x), pairs);
}

const twoTo = (g: Graph, k: Vector): Vector => g.shift("shiftLeft", g.add(k, BIAS), MANTISSA_BITS);

/** The first 26 bits, so that the product of two such is exact. */
const leading = (g: Graph, x: Vector): Vector => g.shift("shiftLeft", g.shift("shiftRight", x, 27), 27);

/** e^(x + tail) as 2^k (1 + rest). */
function reduceExp(g: Graph, x: Vector, tail?: Vector): { k: Vector; rest: Vector } {
  const k = g.apply("round", g.multiply(tail ? g.add(x, tail) : x, Math.LOG2E));
  const low = g.multiply(k, -LN2[1]);
  const r = g.add(g.subtract(x, g.multiply(k, LN2[0])), tail ? g.add(low, tail) : low);
  return { k, rest: g.add(r, g.multiply(g.multiply(r, r), polynomial(g, r, EXP_SERIES))) };
}

export function exp(g: Graph, x: Vector, tail?: Vector): Vector {
  const { k, rest } = reduceExp(g, g.clamp(x, ...EXP_RANGE), tail);
  // In two factors, because 2^k itself may be out of range.
  const half = g.apply("round", g.multiply(k, 0.5));
  return g.multiply(g.multiply(g.add(1, rest), twoTo(g, half)), twoTo(g, g.subtract(k, half)));
}

/** tanh |x| = E / (E + 2), where E = e^(2|x|) - 1 is found without cancellation. */
export function tanh(g: Graph, x: Vector): Vector {
  const { k, rest } = reduceExp(g, g.multiply(2, g.apply("atMost", g.apply("abs", x), TANH_RANGE)));
  const grown = g.add(g.multiply(twoTo(g, k), rest), g.subtract(twoTo(g, k), 1));
  return g.apply("or", g.divide(grown, g.add(grown, 2)), g.apply("and", x, -0));
}

/** x = 2^k m with m near 1, and log m = 2 atanh s = 2s + s × rest, where s = (m - 1) / (m + 1). */
function reduceLog(g: Graph, x: Vector): { k: Vector; m: Vector; s: Vector; rest: Vector } {
  const isTiny = g.apply("less", x, SMALLEST_NORMAL);
  const normal = g.multiply(x, g.choose(isTiny, 2 ** MANTISSA_BITS, 1));
  const over = (bits: Vector, unit: Operand): Vector => g.apply("addBits", g.apply("subtractBits", bits, unit), 1);
  const field = g.shift("shiftRight", over(normal, Math.SQRT1_2), MANTISSA_BITS);
  const k = g.subtract(g.apply("or", field, 2 ** MANTISSA_BITS), g.choose(isTiny, BIAS + MANTISSA_BITS, BIAS));
  const m = over(normal, g.shift("shiftLeft", field, MANTISSA_BITS));
  const s = g.divide(g.subtract(m, 1), g.add(m, 1));
  const square = g.multiply(s, s);
  return { k, m, s, rest: g.multiply(square, polynomial(g, square, LOG_SERIES)) };
}

const hasLog = (g: Graph, x: Vector): Vector => g.apply("and", g.apply("less", 0, x), g.apply("less", x, Infinity));

/** Equal to log x where that is not finite. */
const logAtLimits = (g: Graph, x: Vector): Vector => g.subtract(g.apply("sqrt", x), g.divide(1, g.apply("abs", x)));

export function log(g: Graph, x: Vector): Vector {
  const { k, m, s, rest } = reduceLog(g, x);
  // 2s = f - s f, and f is exact.
  const f = g.subtract(m, 1);
  const small = g.add(g.multiply(s, g.subtract(rest, f)), g.multiply(k, LN2[1]));
  return g.choose(hasLog(g, x), g.add(g.multiply(k, LN2[0]), g.add(f, small)), logAtLimits(g, x));
}

/** log x as 26 leading bits and the rest, to about 58 bits in all, since a power magnifies its error. */
function longLog(g: Graph, x: Vector): [high: Vector, low: Vector] {
  const { k, m, s, rest } = reduceLog(g, x);
  const [sHigh, sumHigh] = [leading(g, s), leading(g, g.add(m, 1))];
  const sumLow = g.subtract(m, g.subtract(sumHigh, 1));
  const remainder = g.subtract(g.subtract(g.subtract(m, 1), g.multiply(sHigh, sumHigh)), g.multiply(sHigh, sumLow));
  const sLow = g.divide(remainder, g.add(m, 1));
  const [whole, part] = [g.multiply(k, LN2[0]), g.multiply(2, sHigh)];
  const small = g.add(g.add(g.multiply(2, sLow), g.multiply(k, LN2[1])), g.multiply(s, rest));
  const high = leading(g, g.add(whole, g.add(part, small)));
  return [high, g.add(g.add(g.subtract(whole, high), part), small)];
}

export function power(g: Graph, x: Vector, y: Vector): Vector {
  if (y.op === "splat" && Number.isInteger(2 * y.number) && Math.abs(y.number) <= MAX_MULTIPLIED)
    return multiplied(g, x, y.number);
  const [size, exponent] = [g.apply("abs", x), g.clamp(y, -Number.MAX_VALUE, Number.MAX_VALUE)];
  const [high, low] = longLog(g, size);
  const yHigh = leading(g, exponent);
  const tail = g.add(g.multiply(g.subtract(exponent, yHigh), high), g.multiply(exponent, low));
  const isUsual = hasLog(g, size);
  const head = g.multiply(yHigh, g.choose(isUsual, high, logAtLimits(g, size)));
  const result = exp(g, head, g.apply("and", isUsual, g.clamp(tail, -1, 1)));
  const isWhole = (value: Vector): Vector => g.apply("equal", value, g.apply("round", value));
  const sign = g.choose(isWhole(y), g.choose(isWhole(g.multiply(y, 0.5)), 1, -1), Number.NaN);
  return g.choose(g.apply("equal", y, 0), 1, g.multiply(result, g.choose(g.apply("less", x, 0), sign, 1)));
}

/** x^n for a multiple n of one half. */
function multiplied(g: Graph, x: Vector, n: number): Vector {
  if (n < 0) return g.divide(1, multiplied(g, x, -n));
  if (n <= 1) return n === 1 ? x : n === 0 ? g.value(1) : g.apply("sqrt", x);
  const half = Math.ceil(Math.floor(n) / 2);
  return g.multiply(multiplied(g, x, half), multiplied(g, x, n - half));
}

/** sin(x + quarters × π/2). Past a million, it errs by as much as the rounding of x itself. */
export function sine(g: Graph, x: Vector, quarters: number): Vector {
  const k = g.apply("round", g.multiply(x, 2 / Math.PI));
  const reduced = HALF_PI.reduce((left, part) => g.subtract(left, g.multiply(k, part)), x);
  const r = g.clamp(reduced, -1, 1);
  const square = g.multiply(r, r);
  const sin = g.add(r, g.multiply(g.multiply(r, square), polynomial(g, square, SIN_SERIES)));
  const cos = g.add(1, g.multiply(square, polynomial(g, square, COS_SERIES)));
  const quadrant = g.add(k, 1.5 * 2 ** MANTISSA_BITS + quarters);
  const signOfBit = (bit: number): Vector => g.apply("and", g.shift("shiftLeft", quadrant, 63 - bit), -0);
  const isOdd = g.apply("less", g.apply("or", signOfBit(0), 1), 0);
  return g.apply("xor", g.choose(isOdd, cos, sin), signOfBit(1));
}
