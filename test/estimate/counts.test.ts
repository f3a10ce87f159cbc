import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFitData } from "../../src/estimate/data.js";
import { calibrate } from "../../src/estimate/fit/calibrate.js";
import { fitGrowth } from "../../src/estimate/growth.js";
import { fit } from "../../src/index.js";
import { countLogLikelihood, devianceResidual } from "../../src/statistics/counts.js";
import { randomStream } from "../../src/statistics/random.js";
import { expectNear, fileWith, scenarioFrom } from "../helpers.js";

/** A count with variance μ + α μ², by inverting its distribution. */
function countFrom(random, mu, alpha = 0) {
  let chance = alpha ? (1 + alpha * mu) ** (-1 / alpha) : Math.exp(-mu);
  let count = 0;
  for (let left = random() - chance; left > 0; left -= chance) {
    chance *= (mu * (1 + alpha * count)) / (1 + alpha * mu) / ++count;
  }
  return count;
}

const constant = (value, noise = undefined) => ({
  model: { states: { C: 0 }, parameters: { rate: 2 }, equations: { C: "rate" } },
  time: { end: value.length },
  fit: {
    parameters: { rate: { min: 0, max: 30 } },
    series: [{ model: "rate", over: 1, noise, time: [...value.keys()], value }],
  },
});

test("the likelihoods have their closed forms, and a residual's square is twice the drop from the best", () => {
  expectNear(countLogLikelihood([3], 0)([2]), Math.log((8 * Math.exp(-2)) / 6), 1e-9);
  // With α = 1 the distribution is geometric.
  expectNear(countLogLikelihood([3], 1)([2]), Math.log((1 / 3) * (2 / 3) ** 3), 1e-9);
  for (const alpha of [0, 0.3])
    for (const count of [0, 1, 40]) {
      const at = countLogLikelihood([count], alpha);
      expectNear(devianceResidual(count, 7, alpha) ** 2, 2 * (at([count]) - at([7])), 1e-9);
    }
});

// 30 counts that add up to 30, and scatter less than Poisson's.
const EVEN = Array.from({ length: 30 }, (_, i) => [0, 1, 2, 1, 0, 2][i % 6]);

test.each(["count", undefined])(
  "a constant rate is the mean, with the likelihood ratio's interval: %s",
  async (noise) => {
    const { parameters, series } = await fit(fileWith(constant(EVEN, noise)));
    expectNear(parameters.rate.value, 1, 1e-4);
    for (const end of [parameters.rate.low, parameters.rate.high])
      expectNear(60 * (end - 1 - Math.log(end)), 3.8415, 0.015);
    expect(series[0]).toMatchObject({ noise: "count", overdispersion: 0 });
  },
);

test("with no case at all, the rate is below 1.92 over the time observed", async () => {
  const { rate } = (await fit(fileWith(constant(Array(20).fill(0))))).parameters;
  expect(rate.value).toBeLessThan(1e-6);
  expectNear(rate.high, 1.9207 / 20, 0.02);
});

test("the posterior of overdispersed counts agrees with quadrature over the rate and the overdispersion", async () => {
  const value = [0, 9, 2, 0, 1, 14, 3, 0, 6, 1, 0, 4];
  const { posterior } = await fit(fileWith(constant(value, "count")), { samples: 6000 });
  const chance = (count, mu, alpha) => {
    let p = (1 + alpha * mu) ** (-1 / alpha);
    for (let k = 0; k < count; k++) p *= (mu * (1 + alpha * k)) / (1 + alpha * mu) / (k + 1);
    return p;
  };
  const rates = Array.from({ length: 600 }, (_, i) => (i + 0.5) / 20);
  const masses = rates.map((mu) => {
    let mass = 0;
    for (let root = 0.01; root < 5; root += 0.02)
      mass += value.reduce((p, count) => p * chance(count, mu, root ** 2), Math.exp(-(root ** 2) / 2));
    return mass;
  });
  const below = (end) => masses.reduce((total, mass, i) => total + (rates[i] < end ? mass : 0), 0);
  expect(Math.abs(below(posterior.rate.low) / below(30) - 0.025)).toBeLessThan(0.01);
  expect(Math.abs(below(posterior.rate.high) / below(30) - 0.975)).toBeLessThan(0.01);
});

const time = Array.from({ length: 24 }, (_, t) => t);

test.each([0, 0.5])(
  "over 100 falling series with overdispersion %d, intervals cover the truth 89 to 99 times",
  (alpha) => {
    const scenario = scenarioFrom({
      model: { states: { x: 1 }, parameters: { k: 0.2 }, equations: { x: "-k * x" } },
      time: { end: 24 },
      fit: {
        parameters: { k: { min: -1, max: 1 }, "initial.x": { min: 0.01, max: 100 } },
        series: [{ model: "x", time, value: time }],
      },
    });
    const [series] = readFitData(scenario, readFileSync).series;
    const random = randomStream(`counts ${alpha}`);
    const truth = { k: 0.07, "initial.x": 4 };
    const covered = { k: 0, "initial.x": 0 };
    for (let trial = 0; trial < 100; trial++) {
      const data = time.map((t) => countFrom(random, 4 * Math.exp(-0.07 * t), alpha));
      const { parameters } = calibrate(scenario, [{ ...series, data }], { starts: 1 });
      for (const [name, value] of Object.entries(truth))
        covered[name] += Number(parameters[name].low <= value && value <= parameters[name].high);
    }
    for (const count of Object.values(covered)) expect(count).toSatisfy((n) => n >= 89 && n <= 99);
  },
);

test("takeoff solves Poisson's score equations for small counts, also without a zero", () => {
  const counts = [1, 4, 1, 2, 7, 3, 9, 8];
  const { curve } = fitGrowth([...counts.keys()], counts, "incidence");
  for (const power of [0, 1])
    expect(counts.reduce((total, count, t) => total + t ** power * (count - curve[t].value), 0)).toBeCloseTo(0, 8);
});
