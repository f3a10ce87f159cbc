import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compilePoint } from "../../src/expression/compile.js";
import { directional, gradient } from "../../src/expression/differentiate.js";
import { latexName } from "../../src/expression/latex.js";
import { parse } from "../../src/expression/parse.js";
import { print, UNICODE } from "../../src/expression/print.js";
import { simplify } from "../../src/expression/simplify.js";
import { constant, evaluate } from "../../src/expression/tree.js";
import { expectNear } from "../helpers.js";

const NAMES = ["x", "y", "z"];
const at = (expression, point) => evaluate(expression, (name) => point[NAMES.indexOf(name)]);

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NAMES, "2", "0.5", "1", "0"),
    fc.tuple(tie("formula"), fc.constantFrom("+", "-", "*"), tie("formula")).map(([a, op, b]) => `(${a} ${op} ${b})`),
    fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `${a} / (2 + cos(${b}))`),
    fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => `(2 + sin(${a}))^tanh(${b})`),
    fc
      .tuple(
        fc.constantFrom(
          "sin(#)",
          "exp(tanh(#))",
          "log(1 + (#)^2)",
          "sqrt(2 + (#)^2)",
          "-(#)",
          "abs(# - 0.123)",
          "max(#, 0.77)",
          "min(#, y + 0.31)",
          "(#)^3",
        ),
        tie("formula"),
      )
      .map(([outer, inner]) => outer.replace("#", inner)),
  ),
}));
const point = fc.array(
  fc.integer({ min: 300, max: 1500 }).map((n) => n / 997),
  { minLength: 3, maxLength: 3 },
);
const close = (found, expected, tolerance) =>
  expect(Math.abs(found - expected)).toBeLessThanOrEqual(tolerance * (1 + Math.abs(expected)));

describe("parsing", () => {
  test.each([
    ["-x^2", -9],
    ["2^x^2", 512],
    ["2^-1", 0.5],
    ["x - 1 - 1", 1],
    ["12 / x / 2", 2],
    ["2 × x − 1", 5],
    ["x² + x**2 + x.^2", 27],
    ["2.*x", 6],
    ["max(1, x, 2) + 1e-1", 3.1],
  ])("%s is %d at x = 3", (text, expected) => expect(at(parse(text), [3])).toBe(expected));

  test("letters that look alike are one name", () => {
    expect(print(parse("µ + ϵ + 𝛽 + τ₁"))).toBe("μ + ε + β + τ1");
  });

  test.each([
    ["b (1-g)", 'a "*" is missing after "b"'],
    ["2 x", 'a "*" is missing between "2" and "x"'],
    ["(a + b", "never closed"],
    ["0,5", "decimal point"],
    ["3%", "0.03"],
    ["a +", "ends too early"],
    ["process.exit(1)", "unexpected"],
    [`${"(".repeat(500)}1${")".repeat(500)}`, "limit"],
  ])("refuses %s", (text, cause) => expect(() => parse(text)).toThrow(cause));
});

test("derivatives match finite differences on random expressions", () => {
  fc.assert(
    fc.property(formula, point, (text, values) => {
      const expression = parse(text);
      const slopes = gradient(expression, NAMES).map((slope) => at(slope, values));
      for (const [i, slope] of slopes.entries()) {
        const shifted = (by) => at(expression, values.with(i, values[i] + by));
        close(slope, (shifted(1e-6) - shifted(-1e-6)) / 2e-6, 1e-5);
      }
      const [along] = directional([expression], new Map(NAMES.map((name, i) => [name, constant(i + 1)])));
      close(at(along, values), slopes[0] + 2 * slopes[1] + 3 * slopes[2], 1e-10);
    }),
    { numRuns: 500 },
  );
});

test("compiling, printing and simplifying keep the value", () => {
  fc.assert(
    fc.property(formula, point, (text, values) => {
      const expression = parse(text);
      const expected = at(expression, values);
      const out = new Float64Array(1);
      compilePoint([expression], ["x", "y"], ["z"])(0, values, Float64Array.of(values[2]), out);
      close(out[0], expected, 1e-12);
      close(at(parse(print(expression)), values), expected, 1e-9);
      close(at(parse(print(simplify(expression, ["y"]))), values), expected, 1e-8);
    }),
    { numRuns: 500 },
  );
});

test("simplifying gathers terms as a paper would", () => {
  expect(print(simplify(parse("a*beta*S - b*beta*S + a*mu + a*alpha + 0*x + y - y"), ["a", "b"]), UNICODE)).toBe(
    "β·S·(a - b) + (μ + α)·a",
  );
  expectNear(at(simplify(parse("x / (y - y + z)")), [6, 1, 3]), 2, 1e-15);
});

test("names get Greek letters and subscripts in LaTeX", () => {
  expect(["beta_s", "τ1", "Res", "a_b_c"].map(latexName)).toEqual([
    "\\beta_{s}",
    "\\tau_{1}",
    "\\textrm{Res}",
    "a_{b_{c}}",
  ]);
});
