import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveFrom } from "../../src/control/solve.js";
import { replay, solve } from "../../src/index.js";
import { levelAt } from "../../src/scenario/controls/schedule.js";
import { expectNear, LQ, load, scenarioFrom } from "../helpers.js";

function solved(changes) {
  const scenario = scenarioFrom({ ...LQ, time: { end: 4 }, ...changes });
  const plan = replay(scenario, solve(scenario));
  expect(plan.status, plan.message).toBe(
    changes.controls === undefined && "controls" in changes ? "simulated" : "optimal",
  );
  return plan;
}
const levels = ({ controls }, ...times) => times.map((time) => Number(levelAt(controls.u, time).toFixed(3)) + 0);
const MOST = { objective: { running: "-u" } };

describe("limits on scale-up", () => {
  test("a continuous level climbs at its limit, whose price is the area that a faster climb adds", () => {
    const plan = solved({ ...MOST, controls: { u: { min: 0, max: 1, rise: 0.5 } } });
    expect(levels(plan, 0, 1, 2, 3)).toEqual([0, 0.5, 1, 1]);
    expectNear(plan.objective, -3, 1e-4);
    // J = -(4 - 1 / (2 rise)).
    expect(plan.ramps).toMatchObject([{ control: "u", side: "rise", limit: 0.5, binding: true }]);
    expectNear(plan.ramps[0].price, -2, 0.06);
  });

  test("a stepped level changes by rise × every, the first one too", () => {
    const plan = solved({ ...MOST, controls: { u: { min: 0, max: 5, every: 2, rise: 0.25, fall: 1 } } });
    expect(levels(plan, 1, 3)).toEqual([0.5, 1]);
    expect(plan.ramps.map(({ binding }) => binding)).toEqual([true, false]);
    expectNear(plan.ramps[0].price, -12, 1e-4);
  });

  test("a level that may not rise stays, and has the price of the first rise", () => {
    const plan = solved({ ...MOST, controls: { u: { min: 0, max: 5, every: 2, rise: 0 } } });
    expect(plan.controls.u.value).toEqual([0, 0]);
    expectNear(plan.ramps[0].price, -12, 0.01);
  });

  test("a level that may not fall is the best constant one for a wish that falls", () => {
    const plan = solved({ controls: { u: { min: 0, max: 5, fall: 0 } }, objective: { running: "(u - 4 + t)^2" } });
    expect(levels(plan, 0.01, 2, 4)).toEqual([2, 2, 2]);
  });

  test.each(["eta.rise", "tau.rise", "tau.fall", "gamma.rise"])("the price of %s matches finite differences", (key) => {
    const path = "test/fixtures/programme/scale-up.yaml";
    const { limit, price } = solve(load(path)).ramps.find(({ control, side }) => `${control}.${side}` === key);
    const [below, above] = [0.998, 1.002].map(
      (factor) => solve(load(path, { [`controls.${key}`]: factor * limit })).objective,
    );
    expect(Math.abs(price - (above - below) / (0.004 * limit))).toBeLessThan(
      0.02 * Math.abs(price) + 1e-4 * (above / limit),
    );
  });

  test("no plan changes faster than it may, whatever its window and periods", () => {
    const speed = fc.constantFrom(0, 0.1, 0.7, undefined);
    const shape = fc.record({
      rise: speed,
      fall: speed,
      every: fc.constantFrom(0.5, 1.5, undefined),
      from: fc.constantFrom(0, 0.7),
      to: fc.constantFrom(3.1, 4),
    });
    fc.assert(
      fc.property(shape, ({ rise, fall, every, from, to }) => {
        const { time, value } = solved({
          controls: { u: { min: -2, max: 2, rise, fall, every, from, to } },
          objective: { running: "(u - 3*sin(2*t))^2 + x^2/10" },
        }).controls.u;
        for (const [i, level] of value.entries()) {
          const [change, length] = [level - (value[i - 1] ?? 0), every ?? time[i] - (time[i - 1] ?? 0)];
          if (rise !== undefined) expect(change).toBeLessThanOrEqual(rise * length + 1e-6);
          if (fall !== undefined) expect(-change).toBeLessThanOrEqual(fall * length + 1e-6);
        }
      }),
      { numRuns: 25, seed: 1 },
    );
  });
});

describe("windows and time series", () => {
  test.each([
    // A level that holds serves the times from 2 to 4.
    [{ after: "hold" }, [0, 1.5, 3, 3], 1 / 3 + 1 / 12 + 2 / 3],
    [{ after: "reset" }, [0, 1.5, 2.5, 0], 1 / 3 + 1 / 6 + 37 / 3],
  ])("a stepped control with %j", (after, expected, objective) => {
    const plan = solved({
      controls: { u: { min: 1, max: 5, every: 1, from: 1, to: 3, ...after } },
      objective: { running: "(u - t)^2" },
    });
    expect(levels(plan, 0.5, 1.5, 2.5, 3.5)).toEqual(expected);
    expectNear(plan.objective, objective, 1e-6);
  });

  test("outside its window, a control follows its parameter's time series", () => {
    const plan = solved({
      ...MOST,
      parameters: { u: { time: [0, 4], value: [0, 1] } },
      controls: { u: { min: 0, max: 5, every: 1, from: 1, to: 2, after: "reset", rise: 1 } },
    });
    expect(levels(plan, 0.5, 1.5, 3)).toEqual([0.125, 1.25, 0.75]);
  });

  test("a root of a control that is zero before its window is no obstacle", () => {
    const plan = solved({
      controls: { u: { min: 0, max: 4, every: 1, from: 2 } },
      objective: { running: "-sqrt(u)" },
      constraints: [{ total: "u", max: 2 }],
    });
    expectNear(plan.objective, -2, 1e-5);
  });

  const cap = { interpolation: "step", time: [0, 2], value: [3, 1] };
  test.each([
    ["a bound", { controls: { u: { min: 0, max: "cap" } } }],
    ["a bound of a stepped control", { controls: { u: { min: 0, max: "cap", every: 1 } } }],
    ["a limit at every instant", { constraints: [{ always: "u", max: "cap" }] }],
    ["a limit on each period", { constraints: [{ total: "u", every: 1, max: "cap" }] }],
  ])("%s follows a time series", (_, changes) => {
    expectNear(solved({ ...MOST, parameters: { cap }, ...changes }).objective, -8, 1e-4);
  });

  test("each period of a budget reports its own limit and price", () => {
    const plan = solved({
      parameters: { cap },
      objective: { running: "(u - 4)^2" },
      constraints: [{ total: "u", every: 1, from: 1, to: 3, max: "cap" }],
    });
    expect(plan.constraints[0].periods).toMatchObject([
      { start: 1, limit: 3, price: expect.closeTo(-2, 3) },
      { start: 2, limit: 1, price: expect.closeTo(-6, 3) },
    ]);
  });

  test("a target is kept from its time on, and not before", () => {
    const plan = solved({
      objective: { running: "(u - 1)^2" },
      constraints: [{ always: "x", from: 2, to: 3, max: 0 }],
    });
    // x falls from 1 to 0 by the time 2, stays there until 3, and is then free.
    expectNear(plan.objective, 2 * 1.5 ** 2 + 1, 1e-4);
  });
});

describe("scale does not change the results", () => {
  test.each(["1e10", "1e14*exp(-t)", "-1e12*(1 + t)"])("an objective with the constant %s", (constant) => {
    const plan = solved({ time: { end: 1 }, objective: { running: `${constant} + x^2 + u^2`, terminal: 1e13 } });
    expect(levelAt(plan.controls.u, 0)).toBeCloseTo(-Math.tanh(1), 3);
  });

  test("a constant that hides in a state", () => {
    const model = { ...LQ.model, states: { x: 1, N: 1e9 }, equations: { x: "u", N: 0 } };
    expect(
      levelAt(solved({ model, time: { end: 1 }, objective: { running: "N + x^2 + u^2" } }).controls.u, 0),
    ).toBeCloseTo(-Math.tanh(1), 1);
  });

  test.each([0, 1])("a limit of %d on a difference of large sums", (max) => {
    const plan = solved({
      ...MOST,
      controls: { u: { min: 0, max: 1, every: 1 } },
      constraints: [{ total: "1e9*u - 4e8", every: 1, max }],
    });
    expectNear(plan.objective, -1.6, 1e-5);
  });

  test.each([[undefined], [[{ total: "5*v", max: 100 }]]])(
    "a control with no effect keeps its parameter's value, under %j",
    (constraints) => {
      const model = { ...LQ.model, parameters: { u: 0, v: 0.2, effect: 0 }, equations: { x: "u - effect*v*x" } };
      const { controls } = solved({
        model,
        controls: { ...LQ.controls, v: { min: 0, max: 1, every: 1 } },
        constraints,
      });
      expect(controls.v.value).toEqual([0.2, 0.2, 0.2, 0.2]);
    },
  );

  test.each([
    ["max(0, 1 - abs(t - at)/w)/w", 1],
    ["exp(-((t - at)/w)^2)/w", Math.sqrt(Math.PI)],
    ["(tanh(9*(t - at)/w) - tanh(9*(t - at - w)/w))/w", 2],
    ["0.02*t + exp(-((t - at)/w)^2)/w", 25 + Math.sqrt(Math.PI)],
  ])("the pulse %s is found wherever it lies", (pulse, area) => {
    fc.assert(
      fc.property(fc.integer({ min: 200, max: 4800 }), fc.constantFrom(0.1, 0.01, 1e-4), (at, w) => {
        const model = { states: { x: 1 }, parameters: { at: at / 100, w }, equations: { x: pulse } };
        expectNear(
          solved({ model, time: { end: 50 }, controls: undefined, objective: undefined }).states.x.at(-1),
          1 + area,
          1e-5,
        );
      }),
      { numRuns: 10, seed: 1 },
    );
  });
});

test("exploring finds the plan that acts hard and early, where one start does not", () => {
  const scenario = load("test/fixtures/studies/starts-agree.yaml");
  expect(solve(scenario).evidence.starts).toBeUndefined();
  const { objective, evidence, warnings } = solveFrom(scenario, undefined, { explore: true });
  expectNear(objective, 14.008, 1e-4);
  expect(evidence.starts.agree).toBe(false);
  expect(warnings).toMatchObject([{ code: "plan.startsDisagree" }]);
});
