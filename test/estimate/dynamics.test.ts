import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fit, solve, takeoff, uncertainty } from "../../src/index.js";
import { expectNear, fileWith, folderWith, load } from "../helpers.js";

describe("with a delay", () => {
  // From a constant past, x' = -k x(t - lag) is a polynomial on each stretch of one lag.
  const exact = (t, k = 0.4, lag = 0.8) =>
    [0, 1, 2, 3, 4, 5].reduce((x, n) => x + (-k * Math.max(0, t - (n - 1) * lag)) ** n / [1, 1, 2, 6, 24, 120][n], 0);
  const time = [0.5, 1, 1.5, 2, 2.5, 3];
  const plan = {
    model: { states: { x: 1 }, parameters: { k: 0.2, lag: 0.5 }, equations: { x: "-k * delay(x, lag)" } },
    time: { end: 4 },
  };
  const fitted = {
    ...plan,
    fit: {
      parameters: { k: { min: 0, max: 1 }, lag: { min: 0.2, max: 1.5 } },
      series: [{ model: "x", time, value: time.map((t) => exact(t)) }],
    },
  };

  test("a fit finds its length, and fitted.yaml keeps the past", async () => {
    const out = folderWith();
    const { parameters, state, warnings } = await fit(fileWith(fitted), { starts: 1, out });
    expectNear(parameters.lag.value, 0.8, 1e-3);
    expect(state).toEqual({ time: 0, values: { x: 1 } });
    expect(warnings.join()).toContain("fitted.yaml starts at 0");
    expect(solve(load(join(out, "fitted.yaml"))).states.x.at(-1)).toBeCloseTo(exact(4), 3);
    await expect(fit(fileWith(fitted), { at: 3 })).rejects.toThrow("a model with a delay needs its past");
  });

  test("a fit says when too few points hold it", async () =>
    expect((await fit(fileWith({ ...fitted, solver: { delayPoints: 1 } }), { starts: 1 })).warnings.join()).toContain(
      "Set solver.delayPoints",
    ));

  test("its length can be drawn", async () => {
    const drawn = {
      ...plan,
      parameters: { k: 0.4, lag: 1 },
      uncertainty: { lag: { distribution: "uniform", min: 0.8, max: 1.2 } },
    };
    const { strategies, prccOverTime } = await uncertainty([fileWith(drawn)], { draws: 50 });
    const { of } = strategies[0].trajectories;
    const lags = Array.from({ length: 200 }, (_, i) => 0.8 + (0.4 * (i + 0.5)) / 200);
    expect(of.x[10].mean).toBeCloseTo(lags.reduce((total, lag) => total + exact(2, 0.4, lag), 0) / 200, 3);
    expect([Object.keys(of), prccOverTime.map(({ state }) => state)]).toEqual([["x"], ["x"]]);
  });

  test("takeoff solves the characteristic equation", async () => {
    const model = fileWith({
      model: {
        states: { S: 1, I: 0.001 },
        parameters: { beta: 1, gamma: 0.5 },
        infected: ["I"],
        flows: [
          { to: "S", rate: "0.02 * (1 - S)" },
          { from: "S", to: "I", rate: "beta * S * delay(I, 2)", infection: true },
          { from: "I", rate: "gamma * I" },
        ],
      },
      time: { end: 20 },
    });
    const [{ r0 }] = (await takeoff({ model, rate: 0.1 })).rows;
    expectNear(r0.value, ((0.1 + 0.5) * Math.exp(0.2)) / 0.5, 1e-5);
  });
});

describe("with a campaign", () => {
  const plan = {
    model: {
      states: { x: 100 },
      parameters: { share: 0.1 },
      campaigns: { round: { every: 2 } },
      flows: [{ from: "x", rate: "round * share * x" }],
      outcomes: { found: "round * share * x" },
    },
    time: { end: 9 },
  };
  const series = { model: "found", over: 1, time: [0, 1, 2], value: [30, 0, 21], noise: "absolute" };
  const fitting = (one) => fileWith({ ...plan, fit: { parameters: { share: { min: 0, max: 0.9 } }, series: [one] } });

  test.each([3, 4])("a fit finds its coverage, and from %d on fitted.yaml has the same rounds", async (at) => {
    const out = folderWith();
    expectNear((await fit(fitting(series), { starts: 1, at, out })).parameters.share.value, 0.3, 1e-6);
    expectNear(solve(load(join(out, "fitted.yaml"))).states.x.at(-1), 100 * 0.7 ** 5, 1e-5);
  });

  test("a series of an instant is refused", () =>
    expect(fit(fitting({ ...series, over: undefined }))).rejects.toThrow(/uses a campaign.*Add "over"/));

  test("its coverage can be drawn", async () => {
    const drawn = fileWith({ ...plan, uncertainty: { share: { distribution: "uniform", min: 0, max: 1 } } });
    // The mean of (1 - share)⁵ is 1/6.
    expectNear((await uncertainty([drawn], { draws: 200 })).strategies[0].outcomes.found.mean, 500 / 6, 1e-3);
  });

  test("takeoff gives the transmission that grows at the rate over whole cycles", async () => {
    const model = fileWith({
      model: {
        states: { S: 1, I: 0.001 },
        parameters: { beta: 1 },
        infected: ["I"],
        campaigns: { round: { every: 2 } },
        flows: [
          { to: "S", rate: "0.02 * (1 - S)" },
          { from: "S", to: "I", rate: "beta * S * I", infection: true },
          { from: "I", rate: "0.5 * I + round * 0.3 * I" },
        ],
      },
      time: { end: 20 },
    });
    const [{ transmission }] = (await takeoff({ model, rate: 0.1 })).rows;
    expectNear(transmission.value, 0.1 + 0.5 - Math.log(0.7) / 2, 1e-4);
  });
});
