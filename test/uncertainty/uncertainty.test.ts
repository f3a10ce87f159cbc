import { describe, expect, test } from "vitest";
import { scan, uncertainty } from "../../src/index.js";
import { partialRankCorrelation, prccPValue } from "../../src/statistics/correlation.js";
import { quantile } from "../../src/statistics/distributions.js";
import { latinColumn } from "../../src/statistics/random.js";
import { decide } from "../../src/uncertainty/results/decision.js";
import { expectNear, fileWith, folderWith, LQ, readJson } from "../helpers.js";

const scipy = readJson("test/fixtures/scipy.json");

test.each(scipy.distributions)(
  "the $distribution distribution with mean $mean and sd $sd has SciPy's quantiles",
  (given) => {
    for (const [i, p] of scipy.probabilities.entries())
      expect(Math.abs(quantile(given, p) - given.quantiles[i]) / given.sd, `at ${p}`).toBeLessThan(1e-4);
  },
);

test("PRCC and its p-values are SciPy's, ties included", () => {
  const { inputs, output, expected } = scipy.prcc;
  const found = partialRankCorrelation(inputs.map((column) => Float64Array.from(column)))(Float64Array.from(output));
  for (const [j, { prcc, p }] of expected.entries()) {
    expectNear(found[j], prcc, 1e-9);
    expectNear(prccPValue(found[j], output.length, inputs.length), p, 1e-5);
  }
});

test("a Latin hypercube has one point in each stratum, in an order that the key sets", () => {
  expect([...latinColumn(50, "a")].map((p) => Math.floor(50 * p)).sort((a, b) => a - b)).toEqual([...Array(50).keys()]);
  expect(latinColumn(50, "a")).toEqual(latinColumn(50, "a"));
  expect(latinColumn(50, "a")).not.toEqual(latinColumn(50, "b"));
});

test("the best in expectation need not be the likeliest to be best, and ties share a draw", () => {
  const columns = (...rows) => rows.map((row) => Float64Array.from(row));
  expect(decide(columns([0, 0, 0, 0], [1, 1, 0, 0]), columns([0, 0, 0, 0], [0, 0, 0, 10]), 1)).toEqual({
    probabilityBest: [0.625, 0.375],
    best: 1,
    evpi: 0.5,
  });
});

/** The plan averts `gain` and costs `price`, so its net benefit is 2 gain - price. */
const PRICED = {
  model: { states: { x: 1 }, parameters: { u: 0, gain: 10, price: 19, idle: 0.5 }, equations: { x: 0 } },
  time: { end: 1 },
  controls: { u: 1 },
  constraints: [{ name: "budget", total: "cost", max: 20 }],
  economics: { threshold: 2, burden: "100 - gain*u", costs: { all: "price*u" } },
};

test("acceptability, EVPI, the tornado and the chance of keeping a budget have their closed forms", async () => {
  const spread = {
    gain: { distribution: "normal", sd: 0.75 },
    price: { distribution: "normal", mean: 19, sd: 2 },
    idle: { distribution: "uniform", min: 0, max: 1 },
  };
  const result = await uncertainty([fileWith({ ...PRICED, uncertainty: spread })], {
    draws: 20_000,
    seed: 3,
    threads: 1,
  });
  const plan = result.strategies[1];
  // Net benefit is normal with mean 1 and sd 2.5: Φ(0.4) = 0.65542, and the unit normal loss at 0.4 is 0.23044.
  expect(plan.probabilityBest).toBeCloseTo(0.65542, 2);
  expectNear(result.evpi, 2.5 * 0.23044, 0.02);
  expectNear(plan.meanCost, 19, 1e-4);
  expectNear(plan.effect.high, 10 + 1.96 * 0.75, 1e-3);
  expect(plan.constraints[0].probabilityMet).toBeCloseTo(0.69146, 2);
  expect(result.acceptability[0]).toMatchObject({ threshold: 0, best: "Status quo", probabilityBest: [1, 0] });
  expect(result.tornado.bars.map(({ parameter }) => parameter)).toEqual(["price", "gain", "idle"]);
  expectNear(result.tornado.bars[0].high, 1 - 2 * 1.959964, 1e-6);
  const { gain, price, idle } = result.prcc.find(({ output }) => output === "net benefit").parameters;
  expect([gain.prcc > 0.8, price.prcc < -0.8, Math.abs(idle.prcc) < 0.03]).toEqual([true, true, true]);
});

test("the regret of a fixed plan has its closed form", async () => {
  // The best u is the drawn aim, so the regret is its variance.
  const path = fileWith({
    ...LQ,
    parameters: { aim: 1 },
    objective: { running: "1 + (u - aim)^2" },
    uncertainty: { aim: { distribution: "uniform", min: 0, max: 2 } },
  });
  const { reoptimised } = (await uncertainty([path], { draws: 200, reoptimise: true })).strategies[1];
  expect(reoptimised.optimal).toBe(200);
  expectNear(reoptimised.regret.mean, 1 / 3, 2e-3);
  expect(reoptimised.controls.of.u[40]).toEqual({
    mean: expect.closeTo(1, 2),
    low: expect.closeTo(0.05, 1),
    high: expect.closeTo(1.95, 1),
  });
});

test("failed draws are counted and shown", async () => {
  const model = { states: { S: 1 }, parameters: { loss: 0.5 }, flows: [{ from: "S", rate: "loss" }] };
  const { failed, warnings } = await uncertainty(
    [fileWith({ model, time: { end: 1 }, uncertainty: { loss: { distribution: "uniform", min: 0, max: 1.25 } } })],
    { draws: 100 },
  );
  expect(failed.count).toBeOneOf([19, 20]);
  expect(failed.examples[0].message).toContain("S becomes negative");
  expect(warnings[0]).toContain(`${failed.count} of 100 draws failed`);
});

describe("what is impossible names the parameter", () => {
  test.each([
    [{ eta: { distribution: "beta", mean: 0.1, sd: 0.4 } }, /uncertainty\.eta is impossible: .* sd below 0\.300/],
    [{ gamma: { distribution: "normal", mean: 0.5, sd: 0.4 } }, /"gamma": a draw makes it negative/],
    [{ vaccination: { distribution: "gamma", mean: 0.8, sd: 0.2 } }, /"eta": a draw makes this share larger than 1/],
    [{ mu: { distribution: "uniform", min: 2, max: 1 } }, /uncertainty\.mu is impossible/],
    [{ mu: { distribution: "gamma", mean: 1 } }, /uncertainty\.mu needs "sd"/],
    [{ bta: { distribution: "gamma", sd: 1 } }, /Did you mean "beta"/],
  ])("%j", (spread, message) =>
    expect(uncertainty([fileWith({ model: "seidr", time: { end: 1 }, uncertainty: spread })])).rejects.toThrow(message),
  );

  test("a draw may not erase what sets a strategy apart", () => {
    const folder = folderWith({
      "a.yaml": { ...PRICED, uncertainty: { price: { distribution: "gamma", mean: 19, sd: 1 } } },
      "b.yaml": { extends: "a.yaml", parameters: { price: 5 } },
    });
    return expect(uncertainty([folder])).rejects.toThrow("erase the difference");
  });
});

test("a scan follows the closed-form budget curve, and marks what is infeasible", async () => {
  const path = fileWith({
    ...PRICED,
    controls: { u: { min: 0.1, max: 1 } },
    objective: { running: "100 - gain*u" },
    economics: { ...PRICED.economics, costs: { all: "price*u^2" } },
  });
  const { points } = await scan(path, { vary: { budget: [0.1, 1, 4, 9, 16, 30], gain: [10, 20] } });
  expect(points).toHaveLength(12);
  for (const { values, status, effect } of points) {
    expect(status).toBe(values.budget < 0.19 ? "infeasible" : "optimal");
    if (status === "optimal") expectNear(effect, values.gain * Math.min(1, Math.sqrt(values.budget / 19)), 1e-5);
  }
});
