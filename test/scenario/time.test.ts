import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { levelAt, spliced } from "../../src/scenario/controls/schedule.js";
import { documentOf, scenarioOf } from "../../src/scenario/files/document.js";
import { withChanges } from "../../src/scenario/files/edit.js";
import { withValues } from "../../src/scenario/scenario.js";
import { expectNear } from "../helpers.js";
import { open, refusal, warnings } from "./refusal.js";

/** x counts k + u up over ten years. */
const BASE = {
  model: { states: { x: 0 }, parameters: { k: { value: 1, label: "Inflow" }, u: 0 }, equations: { x: "k + u" } },
  time: { start: 2020, end: 2030 },
};
const planning = (u, more = {}) => ({
  ...BASE,
  controls: { u: { min: 0, max: 1, ...u } },
  objective: { running: "u^2" },
  ...more,
});
const total = (scenario) => solve(scenario).states.x.at(-1);

describe("a time series", () => {
  test.each([
    ["is linear, and holds its ends", { time: [2022, 2026], value: [1, 3] }, 2 + 8 + 12],
    ["may step", { interpolation: "step", time: [2022, 2026], value: [1, 3] }, 6 + 12],
    ["may use parameters and dates", { time: ["2022-07-01", "2022-07-01"], value: [0, "2 * pi / pi"] }, 15],
    ["may have gaps", { time: [2020, 2021, 2030], value: [0, null, 2] }, 10],
  ])("%s", (_, k, expected) => expectNear(total(open({ ...BASE, parameters: { k } })), expected, 1e-9));

  test("is followed by the parameters that it defines, and follows those that define it", () => {
    const scenario = open({ ...BASE, parameters: { a: 1, s: { time: [2020, 2030], value: [0, "a"] }, k: "3 * s^2" } });
    expectNear(total(scenario), 10, 1e-8);
    expectNear(total(withValues(scenario, [["a", 2]])), 40, 1e-8);
  });

  test("is read from a table into a document that needs no file", () => {
    const scenario = open({
      "plan.yaml": { extends: "base/base.yaml" },
      "base/base.yaml": {
        ...BASE,
        parameters: { k: { file: "k.csv", time: "year", column: "births", where: { iso3: "IDN" } } },
      },
      "base/k.csv": "ISO3;Year;Births\nIDN;2030;3,5\nPHL;2020;9\nIDN;2010;1,5\nIDN;2025;\n",
    });
    expect(scenario.series).toEqual([
      { name: "k", schedule: { interpolation: "linear", time: [2010, 2030], value: [1.5, 3.5] } },
    ]);
    expectNear(total(scenarioOf(JSON.parse(JSON.stringify(documentOf(scenario))))), 30, 1e-9);
  });

  test("and a plain value replace each other, and keep the label", () => {
    const series = { time: [2020, 2030], value: [0, 1], interpolation: "step" };
    const over = (base, k, settings) =>
      open(
        {
          "base.yaml": { ...BASE, parameters: { k: base } },
          "plan.yaml": { extends: "base.yaml", parameters: { k } },
          "k.csv": "year,k\n2020,5\n2030,7\n",
        },
        settings,
      );
    const file = { file: "k.csv", time: "year" };
    expect(over({ ...series, label: "Mine" }, { value: 2 }).system.scope.declarations.get("k").label).toBe("Mine");
    for (const base of [series, file]) {
      expect(over(base, { value: 2 }).series).toEqual([]);
      expect(over(base, { label: "Mine" }, { k: 2 }).series).toEqual([]);
      expect(over(base, { time: [2020, 2021], value: [3, 4] }).series[0].schedule.value).toEqual([3, 4]);
    }
    expect(over(series, { value: [3, 4] }).series[0].schedule).toEqual({ ...series, value: [3, 4] });
    expect(over(series, file).series[0].schedule).toEqual({
      interpolation: "linear",
      time: [2020, 2030],
      value: [5, 7],
    });
    expect(over({ value: 2 }, file).series[0].schedule.value).toEqual([5, 7]);
  });

  test("holds before a control's first step, and before its window", () => {
    const parameters = { u: { time: [2020, 2030], value: [0, 1] } };
    expectNear(
      total(open({ ...BASE, parameters, controls: { u: { time: [2024], value: [2] } } })),
      10 + 0.8 + 12,
      1e-9,
    );
    const follows = { s: parameters.u, u: "s^2" };
    const [control] = open(planning({ from: 2025 }, { parameters: follows })).controls;
    expectNear(control.idle, 0.25, 1e-5);
    expectNear(levelAt(control.background, 2023), 0.09, 1e-4);
  });
});

test("two schedules are joined exactly", () => {
  const schedule = fc
    .tuple(fc.constantFrom("step", "linear"), fc.array(fc.tuple(fc.nat(8), fc.nat(9)), { minLength: 1, maxLength: 5 }))
    .map(([interpolation, points]) => ({
      interpolation,
      time: points.map(([t]) => t).sort(),
      value: points.map(([, v]) => v),
    }));
  fc.assert(
    fc.property(schedule, fc.nat(8), schedule, (before, at, after) => {
      for (let time = -0.75; time < 9; time += 0.5)
        expect(levelAt(spliced(before, at, after), time)).toBeCloseTo(levelAt(time < at ? before : after, time), 12);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("dates are times in a model that counts calendar years", () => {
  const scenario = open({
    ...planning({ from: "launch", every: 1 }),
    parameters: { launch: "2026-04-01" },
    time: { start: "2025-01-01", end: "2028-7-16" },
  });
  expect(scenario.controls[0].periods.slice(0, -1)).toEqual([2026.25, 2027.25, 2028.25]);
  expectNear(scenario.end, 2028 + (6 + 15 / 31) / 12, 1e-12);
});

test("a limit is taken at each period's start, at each instant, or at its time", () => {
  const parameters = { cap: { time: [2020, 2030], value: [10, 20] } };
  const constraints = [
    { total: "u", every: 4, from: 2021, max: "cap" },
    { always: "u", from: 2022, max: "cap + t - 2020" },
    { value: "x", at: 2027, max: "cap" },
  ];
  const [total, always, value] = open({ ...BASE, parameters, constraints }).constraints;
  expect([total.marks, total.limitsAt(2025)[1], total.limitsAt(2028)[1]]).toEqual([[2021, 2025, 2029, 2030], 15, 15]);
  expect([always.max, always.limitsAt(2023.5)[1], value.max]).toEqual([14, 17, 17]);
});

test("a schedule pasted over an optimised control drops its scale-up limits and window", () => {
  const scenario = open(planning({ every: 1, rise: 0.1, to: 2025, after: "reset" }));
  expectNear(total(withChanges(scenario, { controls: { u: { time: [2020], value: [1] } } })), 20, 1e-9);
});

test("a fixed schedule that leaves its bounds gets a warning", () => {
  expect(warnings(planning({ time: [2020, 2025], value: [0, 2] }))[0]).toContain("reaches 2, above its max of 1");
  expect(warnings(planning({ min: 0.5, time: [2025], value: [1] }))).toEqual([]);
});

test.each([
  [{ ...BASE, controls: { u: { time: [2020], value: [1], rise: 1 } } }, '"rise" has no effect on "u"'],
  [planning({ after: "reset" }), 'Add "to"'],
  [planning({ from: 2031 }), "outside the horizon"],
  [planning({ to: 2040 }), "outside the horizon"],
  [planning({ from: 2026, to: 2024 }), "no time"],
  [planning({ fall: -0.1 }), "0 or more"],
  [planning({ min: 0.5, rise: 0.2, every: 2 }), "gets no further than 0.4 at 2020, where its min is 0.5"],
  [planning({ min: 0.1, rise: 5 }), "controls.u.rise is too slow"],
  [planning({ max: "1 - (t - 2020) / 10", fall: 0.05 }, { parameters: { u: 1 } }), "controls.u.fall is too slow"],
  [planning({ min: "(t - 2020) / 5", every: 1 }), "is 1.2 at 2026, above the max of 1"],
  [{ ...BASE, constraints: [{ value: "x", from: 2025, max: 1 }] }, '"from" goes with "always" or "total"'],
  [{ ...BASE, constraints: [{ always: "x", from: 5, max: 1 }] }, "outside the horizon"],
  [{ ...BASE, parameters: { k: { time: [2020, 2021], value: [1] } } }, "has 1 levels for 2 times"],
  [{ ...BASE, parameters: { k: { time: [2020, 2021], value: 1 } } }, "must be a list"],
  [{ ...BASE, parameters: { k: { time: [0, 5], value: [1, 2] } } }, "Use the same clock"],
  [{ ...BASE, parameters: { k: { value: [1, 2] } } }, 'for a time series "time"'],
  [{ ...BASE, parameters: { k: { value: 1, interpolation: "step" } } }, 'goes with "time"'],
  [{ ...BASE, parameters: { k: { value: 1, column: "k" } } }, 'goes with "file"'],
  [{ ...BASE, parameters: { k: { file: "gone.csv" } } }, "cannot read gone.csv"],
  [{ ...BASE, time: { end: "2045-06-01" } }, "has a date, but the clock starts at 0"],
  [{ ...BASE, time: { start: 2020, end: "2045-02-30" } }, "there is no date 2045-02-30"],
  [{ ...BASE, time: { start: 2020, end: "01/06/2045" } }, "year-month-day"],
  [{ ...BASE, time: { start: 2020, end: "2045-06" } }, "year-month-day"],
  [{ model: { ...BASE.model, timeUnit: "day" }, time: { end: "2045-06-01" } }, "the number of days"],
])("what cannot hold or has no effect is refused: %#", (document, message) =>
  expect(refusal(document)).toContain(message),
);
