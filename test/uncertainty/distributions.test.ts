import { expect, test } from "vitest";
import { fit, uncertainty } from "../../src/index.js";
import { quantile } from "../../src/statistics/distributions.js";
import { expectNear, fileWith } from "../helpers.js";

const decay = (more) =>
  fileWith({
    model: { states: { x: 100 }, parameters: { k: 0.2 }, equations: { x: "-k * x" }, outcomes: { rate: "k" } },
    time: { end: 40 },
    ...more,
  });

test("triangular and truncated normal quantiles have their closed forms", () => {
  const triangle = { distribution: "triangular", min: 1, mode: 2, max: 5 };
  expect([0, 1 / 16, 1 / 4, 2 / 3, 1].map((p) => quantile(triangle, p))).toEqual([1, 1.5, 2, 3, 5]);
  // The median of a half-normal distribution is the normal's upper quartile.
  expectNear(quantile({ distribution: "truncated-normal", mean: 3, sd: 2, min: 3 }, 0.5), 3 + 2 * 0.67448975, 1e-7);
  expectNear(quantile({ distribution: "truncated-normal", mean: 3, sd: 2, max: 3 }, 0.5), 3 - 2 * 0.67448975, 1e-7);
});

test.each([
  [{ distribution: "triangular", min: 0.1, max: 0.6 }, 0.3],
  [{ distribution: "triangular", min: 0, mode: 0, max: 0.6 }, 0.2],
  [{ distribution: "truncated-normal", sd: 0.3, min: 0.2 }, 0.2 + 0.3 * Math.sqrt(2 / Math.PI)],
])("draws from %j have the mean %d", async (k, mean) => {
  const { strategies } = await uncertainty([decay({ uncertainty: { k } })], { draws: 300 });
  expectNear(strategies[0].outcomes.rate.mean / 40, mean, 3e-3);
});

test.each([
  [{ distribution: "triangular", min: 0.3, max: 0.6 }, /its mode, 0.2, is not between/],
  [{ distribution: "triangular", min: 0 }, /needs "max"/],
  [{ distribution: "normal", sd: 1, min: 0 }, /distribution: truncated-normal/],
  [{ distribution: "truncated-normal", sd: 1 }, /needs "min", "max" or both/],
  [{ distribution: "truncated-normal", sd: 0.01, min: 1 }, /nearly all of it is cut off/],
])("%j is refused", (k, message) => expect(uncertainty([decay({ uncertainty: { k } })])).rejects.toThrow(message));

test("a triangular prior moves an estimate off its peak by the right amount", async () => {
  const { parameters } = await fit(
    decay({
      uncertainty: { k: { distribution: "triangular", min: 0, max: 1 } },
      fit: {
        parameters: { k: { min: 0, max: 2 } },
        series: [{ model: "k", time: [1], value: [0.52], low: [0.52 - 0.1959964], high: [0.52 + 0.1959964] }],
      },
    }),
    { starts: 1 },
  );
  // The mode solves (0.52 - k) / 0.1² = 1 / (1 - k).
  expectNear(parameters.k.value, 0.5, 1e-4);
});

test("a state's PRCC over time passes from its first value to its rate", async () => {
  const stated = {
    k: { distribution: "uniform", min: 0.1, max: 0.3 },
    "initial.x": { distribution: "uniform", min: 50, max: 150 },
  };
  const { prccOverTime } = await uncertainty([decay({ uncertainty: stated })], { draws: 200 });
  const [{ state, time, parameters }] = prccOverTime;
  expect([state, time[0], time.at(-1)]).toEqual(["x", 0, 40]);
  expectNear(parameters["initial.x"][0], 1, 1e-6);
  expect(parameters.k.at(-1)).toBeLessThan(-0.99);
  expect(parameters["initial.x"].at(-1)).toSatisfy((prcc) => prcc > 0.8 && prcc < parameters["initial.x"][1]);
});
