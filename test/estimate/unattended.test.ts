import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { departuresFromFit } from "../../src/estimate/fitted/record.js";
import { fit } from "../../src/index.js";
import { worded } from "../../src/language/messages.js";
import { expectNear, fileWith, folderWith, load } from "../helpers.js";

test("a prior counts without samples: the estimate and its interval are those of the normal posterior", async () => {
  const { parameters } = await fit(
    fileWith({
      model: { states: { x: "level" }, parameters: { level: 1 }, equations: { x: 0 } },
      time: { end: 2 },
      uncertainty: { level: { distribution: "normal", mean: 10, sd: 2 } },
      fit: {
        parameters: { level: { min: 0, max: 50 } },
        series: [{ model: "x", time: [1], value: [15], low: [15 - 1.959964], high: [15 + 1.959964] }],
      },
    }),
  );
  expectNear(parameters.level.value, (10 / 4 + 15) / 1.25, 1e-6);
  expectNear(parameters.level.high - parameters.level.value, 1.959964 / Math.sqrt(1.25), 0.006);
});

describe("a rate that starts as the data end", () => {
  const time = [0, 1, 2, 3, 4];
  const fitted = (late, more = {}, last = 0.99) => {
    const value = time.map((t) => 100 * Math.exp(-0.2 * t) * (t === 4 ? last : 1));
    const series = [{ model: "x", time, value, low: value.map((x) => 0.9 * x), high: value.map((x) => 1.1 * x) }];
    const parameters = { k: { min: 0, max: 1 }, late: { min: 0, max: 2 } };
    const plan = {
      model: { states: { x: 100 }, parameters: { rate: 0 }, equations: { x: "-rate * x" } },
      parameters: { k: 0.5, late, rate: { interpolation: "step", time: [0, 3.999], value: ["k", "late"] } },
      time: { end: 10 },
      fit: { parameters, series },
    };
    return fit(fileWith(plan), more);
  };

  test("stays at its stated value, and not on the bound that fits a hair better", async () => {
    const { parameters, held, warnings } = await fitted(0.3);
    expect(parameters.late).toEqual({ value: 0.3, low: 0, high: 2 });
    expect(held).toEqual(["late"]);
    expect(warnings.join()).toContain("do not inform late");
    // The slope through the origin of the logarithms, whose last is 0.00995 too low.
    expectNear(parameters.k.value, 0.2 + (4 * 0.00995) / 30, 1e-3);
  });

  test("takes the middle of its bounds if it is stated on one", async () =>
    expect((await fitted(0)).parameters.late.value).toBe(1));

  test("is in the middle of its posterior with samples", async () =>
    expect((await fitted(0.3, { samples: 100 })).parameters.late.value).toSatisfy(
      (value) => value > 0.1 && value < 1.9,
    ));
});

test("a bound that the data press against keeps its value, with a warning", async () => {
  const { parameters, warnings } = await fit(
    fileWith({
      model: { states: { x: 100 }, parameters: { k: 0.02 }, equations: { x: "-k * x" } },
      time: { end: 5 },
      fit: {
        parameters: { k: { min: 0, max: 0.1 } },
        series: [{ model: "x", time: [4], value: [45], low: [40], high: [50] }],
      },
    }),
  );
  expect(parameters.k.value).toBe(0.1);
  expect(warnings.join()).toContain("k ended on a bound");
});

describe("a status quo that extends a fit", async () => {
  const time = [0, 1, 2, 3, 4];
  const folder = folderWith({
    "fit.yaml": {
      model: {
        states: { x: 100 },
        parameters: { k: 0.5, risk: 1, extra: 0, price: 1 },
        equations: { x: "-cases - extra * x" },
        outcomes: { cases: "k * risk * x" },
      },
      parameters: { risk: { time: [4, 14], value: [1, 0.5] } },
      time: { end: 21 },
      fit: {
        parameters: { k: { min: 0, max: 1 } },
        series: [{ model: "cases", time, value: time.map((t) => 5 * Math.exp(-0.05 * t)) }],
      },
    },
  });
  const out = join(folder, "out");
  await fit(join(folder, "fit.yaml"), { out, starts: 1 });
  const told = (changes) =>
    departuresFromFit(load(fileWith({ extends: join(out, "fitted.yaml"), ...changes })))
      .map(worded)
      .join("\n");

  const care = (spending) => ({ care: { spending, unitCost: 1, eligible: "x", effects: { k: 0.05 } } });

  test.each([
    [{}, /^$/],
    [{ parameters: { price: 3, extra: 0.001 }, time: { end: 9 } }, /^$/],
    [{ strata: { area: ["a", "b"] }, initial: { x: { by: "area", value: [50, 31.87] } } }, /^$/],
    [{ controls: { extra: { min: 0, max: 1 } }, objective: { running: "x" } }, /^$/],
    [{ parameters: { k: 0.051 } }, /^The status quo replaces k, [^\n]*$/],
    [{ parameters: { k: 0 }, programmes: care(1e6) }, /^$/],
    [{ parameters: { k: 0 }, programmes: care(0) }, /replaces k,/],
    [{ controls: { k: 0.051 } }, /replaces k,/],
    [{ parameters: { risk: 1 } }, /replaces risk,/],
    [{ initial: { x: 50 } }, /replaces initial.x,/],
    [{ time: { start: 6 } }, /is that of 4, but the status quo starts from it at 6/],
    [{ parameters: { extra: 0.05 } }, /^The status quo departs from the fit: at 20 it has .* for "cases"/],
  ])("with %j is told %s", (changes, expected) => expect(told(changes)).toMatch(expected));

  test("finds the fitted course in the record", () => {
    expect(readFileSync(join(out, "fitted.yaml"), "utf8")).toContain("fitted:");
    const { time: times, totals } = load(join(out, "fitted.yaml")).system.source.data.fitted;
    // From t = 14 the rate is 0.025, after 0.2 + 0.375 in all.
    expect(times.at(-1)).toBe(20);
    expectNear(totals.cases.at(-1), 100 * Math.exp(-0.575 - 0.15) * (1 - Math.exp(-0.025)), 1e-3);
  });
});
