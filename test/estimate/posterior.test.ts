import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { residualFor } from "../../src/estimate/noise.js";
import { fit, uncertainty } from "../../src/index.js";
import { convergence } from "../../src/statistics/convergence.js";
import { expectNear, fileWith, folderWith, load, normals, tbplan } from "../helpers.js";

const time = [0, 1, 2, 3, 4, 5, 6, 7];
const decay = (rate, parameters, fitted, series, more = {}) => ({
  model: { states: { x: 100 }, parameters, equations: { x: `-(${rate}) * x` } },
  time: { end: 12 },
  fit: { parameters: fitted, series },
  ...more,
});
const noisy = (seed, sd) => {
  const normal = normals(seed);
  return time.map((t) => 100 * Math.exp(-0.2 * t + sd * normal()));
};

describe("the diagnostics", () => {
  const chains = (memory, shift = 0) =>
    [0, 1, 2, 3].map((c) => {
      const normal = normals(`chain ${c}`);
      let value = normal();
      return Array.from({ length: 4000 }, () => {
        value = memory * value + Math.sqrt(1 - memory ** 2) * normal();
        return value + shift * Number(c === 0);
      });
    });

  test("an autoregression is worth (1 - ρ) / (1 + ρ) of its draws", () => {
    expectNear(convergence(chains(0.8)).ess, 16_000 / 9, 0.15);
    expect(convergence(chains(0.8)).rhat).toBeLessThan(1.01);
  });

  test("one chain a standard deviation away gives R-hat √(1 + 3/14)", () =>
    expectNear(convergence(chains(0, 1)).rhat, Math.sqrt(1 + 3 / 14), 0.01));
});

test("an even range is a normal error, and one of ×/÷ a factor a lognormal one", () => {
  const residual = residualFor({ noise: "ranges", data: [10, 10], ranges: { low: [8, 5], high: [12, 20] } });
  expectNear(residual(13, 0), 1.5 * 1.959964, 1e-9);
  for (const model of [4, 9, 50]) expectNear(residual(model, 1), (1.959964 * Math.log(model / 10)) / Math.LN2, 1e-9);
});

test("a line through points with known ranges has the posterior of weighted least squares", async () => {
  const path = "test/fixtures/evidence/posterior.yaml";
  const { k } = (await fit(path, { samples: 2000 })).posterior;
  for (const [part, right] of Object.entries({ mean: 11.012, low: 6.978, high: 15.046 }))
    expect(Math.abs(k[part] - right)).toBeLessThan(0.3);
  expect(k.ess).toBeGreaterThan(1000);
  expectNear((await fit(path)).parameters.k.high, 15.046, 2e-3);
});

test("a posterior with priors, a bound and an unknown spread agrees with quadrature on a grid", async () => {
  const value = noisy("grid", 0.25);
  const plan = decay(
    "k",
    { k: 0.3 },
    { k: { min: 0, max: 0.3 }, "initial.x": { min: 10, max: 400 } },
    [{ model: "x", time, value, noise: "relative" }],
    {
      uncertainty: {
        k: { distribution: "gamma", mean: 0.3, sd: 0.1 },
        "initial.x": { distribution: "lognormal", mean: 90, sd: 30 },
      },
    },
  );
  const { posterior } = await fit(fileWith(plan), { samples: 8000 });

  const ks = Array.from({ length: 600 }, (_, i) => (0.3 * (i + 0.5)) / 600);
  const xs = Array.from({ length: 600 }, (_, i) => 10 + (390 * (i + 0.5)) / 600);
  const variance = Math.log(1 + 1 / 9);
  // Six of the eight values are left to show the spread, so its prior is worth about a fifth of a value: all but Jeffreys'.
  const density = (k, x) =>
    (k ** 8 *
      Math.exp(-30 * k - (Math.log(x / 90) + variance / 2) ** 2 / (2 * variance)) *
      time.reduce((sum, t) => sum + (Math.log(x / value[t]) - k * t) ** 2, 0) ** -4) /
    x;
  const grid = ks.map((k) => xs.map((x) => density(k, x)));
  const total = (values) => values.reduce((a, b) => a + b);
  for (const [name, points, masses] of [
    ["k", ks, grid.map(total)],
    ["initial.x", xs, xs.map((_, j) => total(grid.map((row) => row[j])))],
  ]) {
    const below = (end) => total(masses.map((mass, i) => (points[i] < end ? mass : 0))) / total(masses);
    const { mean, low, high } = posterior[name];
    expect(
      Math.abs(mean - total(masses.map((mass, i) => mass * points[i])) / total(masses)) / (high - low),
    ).toBeLessThan(0.015);
    expect(Math.abs(below(low) - 0.025)).toBeLessThan(0.008);
    expect(Math.abs(below(high) - 0.975)).toBeLessThan(0.008);
  }
});

test("where only a product is fixed, each factor is uniform in its logarithm along the ridge", async () => {
  const bounds = { min: 0, max: 2 };
  const plan = decay("a * b", { a: 0.5, b: 0.5 }, { a: bounds, b: bounds }, [
    { model: "x", time, value: noisy("ridge", 0.01) },
  ]);
  const { posterior } = await fit(fileWith(plan), { samples: 2000 });
  expectNear(posterior.a.mean, (2 - 0.1) / Math.log(20), 0.06);
});

test("the narrow ends of a curved ridge get their share of the draws", async () => {
  // The datum fixes b - a², whatever a is, so a keeps its standard normal prior.
  const plan = decay(
    "0",
    { a: 0.1, b: 0 },
    { a: { min: -6, max: 6 }, b: { min: -5, max: 45 } },
    [{ model: "b - a^2", time: [1], value: [0], low: [-0.1], high: [0.1] }],
    { uncertainty: { a: { distribution: "normal", mean: 0, sd: 1 } } },
  );
  const { posterior } = await fit(fileWith(plan), { samples: 8000 });
  expectNear(posterior.a.high - posterior.a.low, 2 * 1.96, 0.04);
  expectNear(posterior.b.mean, 1, 0.07);
});

test("over 20 series, the 95% intervals of a nonlinear model miss the truth at most 6 times in 40", async () => {
  let missed = 0;
  for (let trial = 0; trial < 20; trial++) {
    const series = [{ model: "x", time, value: noisy(`cover ${trial}`, 0.15), noise: "relative" }];
    const plan = decay("k", { k: 0.5 }, { k: { min: 0, max: 2 }, "initial.x": { min: 1, max: 500 } }, series);
    const { posterior } = await fit(fileWith(plan), { samples: 2, starts: 1, seed: trial });
    for (const [name, truth] of Object.entries({ k: 0.2, "initial.x": 100 }))
      missed += Number(truth < posterior[name].low || truth > posterior[name].high);
  }
  expect(missed).toBeLessThanOrEqual(6);
});

test("chains that settle in two places are not passed off", () => {
  const cwd = folderWith({
    "two.yaml": decay("k^2", { k: 0.5 }, { k: { min: -1, max: 1 } }, [{ model: "x", time, value: noisy("two", 0.03) }]),
  });
  const { status, stdout, stderr } = tbplan(["fit", "two.yaml", "--samples", "400", "--out", "out", "--json"], cwd);
  expect(status).toBe(1);
  expect(stderr).toContain("have not mixed for k");
  expect(JSON.parse(stdout).posterior.k.rhat).toBeGreaterThan(1.3);
  expect(existsSync(join(cwd, "out/samples.csv"))).toBe(false);
  expect(readFileSync(join(cwd, "out/fitted.yaml"), "utf8")).not.toContain("samples");
});

test("chains from a single start, which cannot show a second place, say so", async () => {
  const plan = decay("k^2", { k: 0.5 }, { k: { min: -1, max: 1 } }, [{ model: "x", time, value: noisy("two", 0.03) }]);
  expect((await fit(fileWith(plan), { samples: 2, starts: 1 })).warnings.join()).toContain("began from one fit");
});

test("each draw has its own starting state, reaches uncertainty, and is the same on one thread and two", async () => {
  const series = [
    { model: "x", time: [0, 2, 4], value: [100, 70, 45], low: [90, 60, 35], high: [110, 80, 55] },
    { name: "survey", model: "x", time: [3], value: [20], low: [15], high: [25], test: true },
  ];
  const folder = folderWith({
    "fit.yaml": decay("k + u", { k: 0.3, u: 0 }, { k: { min: -0.5, max: 1 } }, series, {
      economics: { burden: "x", threshold: 1, costs: { all: "20 * u" } },
    }),
    "plan.yaml": { extends: "one/fitted.yaml", controls: { u: 0.5 } },
  });
  const run = (out, threads) =>
    fit(join(folder, "fit.yaml"), { samples: 200, seed: 3, threads, out: join(folder, out) });
  const result = await run("one", 1);
  expect(await run("two", 2)).toEqual(result);
  const table = readFileSync(join(folder, "one/samples.csv"), "utf8");
  expect(readFileSync(join(folder, "two/samples.csv"), "utf8")).toBe(table);
  expect(parse(readFileSync(join(folder, "one/fitted.yaml"), "utf8")).samples).toBe("samples.csv");

  const [header, ...rows] = table.trim().split("\n");
  const draws = rows.map((row) => row.split(",").map(Number));
  expect([header, draws.length]).toEqual(["k,initial.x", 200]);
  for (const [k, x] of draws) expectNear(x, 100 * Math.exp(-4 * k), 1e-5);
  expectNear(result.posterior.k.mean, 0.192, 0.03);
  expect(result.series[1]).toMatchObject({ test: true, within: 0 });
  expect(result.warnings.join()).toContain('fails its test, "survey"');

  const burden = (rate, x) => (x * (1 - Math.exp(-8 * rate))) / rate;
  const averted = draws.reduce((sum, [k, x]) => sum + burden(k, x) - burden(k + 0.5, x), 0) / 200;
  expectNear((await uncertainty([join(folder, "plan.yaml")], { draws: 200 })).strategies[1].meanEffect, averted, 1e-4);
});

test.each([
  [/prior of k counts in this fit, but/, { k: { distribution: "gamma", sd: 0.1 } }],
  [/holds m at the stated value/, { m: { distribution: "gamma", sd: 0.01 } }],
  [/distribution of k rests on m/, { k: { distribution: "gamma", mean: "3 * m", sd: 0.1 } }, 2],
  [/^$/, { price: { distribution: "gamma", sd: 0.1 } }],
])("what a fit does not use of the uncertainty is named: %s", async (warning, uncertainty, samples = undefined) => {
  const fitted = { k: { min: 0, max: 1 }, ...(samples && { m: { min: 0.05, max: 0.15 } }) };
  const series = [{ model: "x", time: [4], value: [45], low: [40], high: [50] }];
  const plan = decay("k + m", { k: 0.3, m: 0.1, price: 1 }, fitted, series, { uncertainty });
  expect((await fit(fileWith(plan), { samples })).warnings.join()).toMatch(warning);
});

test("series may not disagree on the date of time 0", () => {
  const series = ["2019-01-01", "2018-01-01"].map((origin) => ({ model: "x", time: [2020], value: [5], origin }));
  return expect(fit(fileWith(decay("k", { k: 1 }, { k: { min: 0, max: 2 } }, series)))).rejects.toThrow(
    /series\[2\]\.origin is 2018-01-01/,
  );
});

test("fitted.yaml keeps the value and the distribution of a single member", async () => {
  const series = [{ model: "x[A]", time: [4], value: [100 * Math.exp(-0.8)], low: [40], high: [50] }];
  const folder = folderWith({
    "fit.yaml": decay("k", { k: 0.5 }, { "k[A]": { min: 0, max: 1 } }, series, {
      strata: { area: ["A", "B"] },
      parameters: { k: { by: "area", value: [0.5, 0.6] } },
      uncertainty: { "k[B]": { distribution: "gamma", sd: 0.1 } },
    }),
  });
  await fit(join(folder, "fit.yaml"), { out: join(folder, "out") });
  const { values, system } = load(join(folder, "out/fitted.yaml"));
  expectNear(values.parameter("k[A]"), 0.2, 1e-5);
  expect(Object.keys(system.source.data.uncertainty)).toEqual(["k[B]"]);
});

test.each([
  [{ low: [1, 1] }, /is one end of a range/],
  [{ low: [1, 9], high: [9, 12] }, /9 to 12 for "x" at 1, which does not hold the value, 5/],
  [{ low: [5, 1], high: [5, 9] }, /would make the value exact/],
  [{ low: [1], high: [9] }, /low has 1 values for 2 times/],
  [{ test: true }, /every series is a test/],
  [{ dates: "dmy" }, /dates says how to read a table/],
  [{ count: "month" }, /count says how to read a table/],
])("a series with %j is refused", (keys, message) =>
  expect(
    fit(
      fileWith(decay("k", { k: 1 }, { k: { min: 0, max: 2 } }, [{ model: "x", time: [0, 1], value: [5, 5], ...keys }])),
    ),
  ).rejects.toThrow(message),
);
