import fc from "fast-check";
import { expect, test } from "vitest";
import { compilePoint } from "../../src/expression/compile.js";
import { finiteGradient } from "../../src/expression/differentiate.js";
import { parse } from "../../src/expression/parse.js";
import { evaluate } from "../../src/expression/tree.js";

function compiled(expressions) {
  const run = compilePoint(expressions, ["x", "y"], []);
  const out = new Float64Array(expressions.length);
  return (x, y = 0) => {
    run(0, [x, y], out, out);
    return [...out];
  };
}

/** How far the compiled formula is from the engine's own functions, which are good to one unit in the last place. */
function ulpsOf(text) {
  const formula = parse(text);
  const run = compiled([formula]);
  return (x, y = 0) => {
    const [[found], exact] = [run(x, y), evaluate(formula, (name) => (name === "x" ? x : y))];
    if (found === exact || Object.is(found, exact)) return 0;
    return Math.abs(found - exact) / Math.max(Number.MIN_VALUE, 2 ** (Math.floor(Math.log2(Math.abs(exact))) - 52));
  };
}

const evenly = (min, max) =>
  fc.noBias(fc.integer({ min: 0, max: 2 ** 50 })).map((i) => min + ((max - min) * i) / 2 ** 50);
const LIMITS = [0, -0, 1, -1, Number.MIN_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE, Infinity, -Infinity, Number.NaN];
const anywhere = fc.oneof(fc.double(), evenly(-2, 2), evenly(-30, 30), evenly(-760, 760), fc.constantFrom(...LIMITS));
const positive = fc.oneof(evenly(0, 3), evenly(-300, 300).map(Math.exp));

test.each([
  ["exp(x)", anywhere, anywhere],
  ["log(x)", anywhere, anywhere],
  ["tanh(x)", anywhere, anywhere],
  ["sin(x)", fc.oneof(evenly(-7, 7), evenly(-1e5, 1e5)), anywhere],
  ["cos(x)", fc.oneof(evenly(-7, 7), evenly(-1e5, 1e5)), anywhere],
  ["x^y", positive, fc.oneof(evenly(-3, 3), evenly(-100, 100))],
  ["x^y", anywhere, fc.integer({ min: -9, max: 9 })],
  [
    "x^y",
    fc.constantFrom(0, 1, -2, 0.3, 7, Infinity, Number.NaN),
    fc.constantFrom(0, 0.3, -0.3, 1e300, -1e300, Number.NaN),
  ],
  ["x^4", evenly(-9, 9), anywhere],
  ["x^-3", evenly(-9, 9), anywhere],
  ["x^2.5", positive, anywhere],
])("%s is within four units in the last place", (text, xs, ys) => {
  const ulps = ulpsOf(text);
  // The sign of zero is not kept by powers.
  const holds = (x, y) => ulps(x === 0 && text === "x^y" ? 0 : x, y) <= 4;
  fc.assert(fc.property(xs, ys, holds), { seed: 1, numRuns: 5000 });
});

test("the functions are exact where a model's start relies on it", () => {
  const formulas = ["exp(x)", "cos(x)", "sin(x)", "tanh(x)", "log(x + 1)", "x^y", "(x + 1)^y"].map((text) =>
    parse(text),
  );
  expect(compiled(formulas)(0, 0.7)).toEqual([1, 1, 0, 0, 0, 0, 1]);
});

test.each(["sqrt(y / x)", "(y / x)^0.3", "(x - 2)^y + sqrt(y * x)"])("%s has finite slopes where y is 0", (text) => {
  const [byState, byControl] = compiled(finiteGradient(parse(text), ["x"], ["y"]))(2, 0);
  expect(Math.abs(byState)).toBe(0);
  expect(byControl).toBeGreaterThan(1e40);
  expect(byControl).toBeLessThan(1e100);
});

test("a power of 1 keeps its slope at a state of zero, and a root is flat there", () => {
  const slope = compiled(finiteGradient(parse("x^y"), ["x"], []));
  expect([slope(0, 1), slope(0, 0.5), slope(4, 0.5)]).toEqual([[1], [0], [0.25]]);
});
