import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fit, scan, solve, uncertainty } from "../../src/index.js";
import { expectNear, fileWith, folderWith, load } from "../helpers.js";

const fittedIn = (folder) => parse(readFileSync(join(folder, "out/fitted.yaml"), "utf8"));

test("the doubt about the first state is carried forward to the fitted start", async () => {
  const folder = folderWith();
  cpSync("test/fixtures/studies/fit-then-draw", folder, { recursive: true });
  await fit(join(folder, "fit.yaml"), { out: join(folder, "fitted") });
  expectNear((await uncertainty([join(folder, "plan.yaml")], { draws: 200 })).strategies[1].meanEffect, 1890, 0.02);
});

test("the knots of a time series are fitted, and fitted.yaml keeps it and the windows that lie ahead", async () => {
  const time = [0, 1, 2, 3, 4, 5, 6];
  const value = time.map((t) => 100 * Math.exp(-0.1 * Math.min(t, 2.5) - 0.4 * Math.max(0, t - 2.5)));
  const folder = folderWith({
    "fit.yaml": {
      model: { states: { x: 100 }, parameters: { k: 0, u: 0, v: 0 }, equations: { x: "-(k + u + v) * x" } },
      parameters: { k: { interpolation: "step", time: [0, "when"], value: [0.1, "late"] }, when: 2.2, late: 0.2 },
      time: { end: 10 },
      controls: { u: { min: 0, max: 1, from: 2, rise: 0.1, every: 1 }, v: { min: 0, max: 1, to: 3 } },
      objective: { running: "x" },
      constraints: [
        { name: "past", always: "x", to: 4, max: 200 },
        { name: "due", value: "x", at: 5, max: 200 },
        { name: "ahead", always: "x", from: 8, max: 200 },
      ],
      fit: {
        parameters: { when: { min: 1, max: 4 }, late: { min: 0, max: 1 } },
        series: [{ model: "x", time, value }],
      },
    },
  });
  const { parameters, warnings } = await fit(join(folder, "fit.yaml"), { starts: 1, out: join(folder, "out") });
  expectNear(parameters.when.value, 2.5, 1e-5);
  expectNear(parameters.late.value, 0.4, 1e-5);
  expect(warnings.join()).toContain('leaves out "v", "past" and "due"');
  expect(fittedIn(folder).constraints.map(({ name }) => name)).toEqual(["ahead"]);
  // From t = 6 the level rises by 0.1 a year, on top of the fitted 0.4.
  expectNear(solve(load(join(folder, "out/fitted.yaml"))).states.x.at(-1), value[6] * Math.exp(-1.6 - 1), 1e-4);
});

test("a line list is counted, and none of its rows reaches a result", async () => {
  const rows = [4, 8, 16, 32].flatMap((count, month) =>
    Array.from(
      { length: count },
      (_, i) => `Patient-${month}-${i},2020-0${month + 1}-${String(1 + (i % 28)).padStart(2, "0")}`,
    ),
  );
  const folder = folderWith({
    "list.csv": ["name,date", ...rows].join("\n"),
    "fit.yaml": {
      model: { timeUnit: "month", states: { x: 1 }, parameters: { k: 0.1 }, equations: { x: "k * x" } },
      time: { end: 12 },
      fit: {
        parameters: { k: { min: 0, max: 2 }, "initial.x": { min: 0.1, max: 50 } },
        series: [{ model: "x", file: "list.csv", time: "date", count: "month" }],
      },
    },
  });
  const read = [];
  const out = join(folder, "out");
  const { parameters } = await fit(join(folder, "fit.yaml"), { starts: 1, out, onRead: (line) => read.push(line) });
  expectNear(parameters.k.value, Math.LN2, 1e-4);
  expectNear(parameters["initial.x"].value, 4 * Math.LN2, 1e-4);
  expect(read.join()).toContain("list.csv");
  for (const file of readdirSync(out)) expect(readFileSync(join(out, file), "latin1"), file).not.toContain("Patient-");
});

const RATES = { north: 0.1, south: 0.3 };
const STRATIFIED = {
  model: { states: { x: "people" }, parameters: { k: 0.5, u: 0, people: 100 }, equations: { x: "-(k + u) * x" } },
  strata: { age: ["young", "old"], region: ["north", "south"] },
  parameters: { people: { by: "age", value: [100, 300] } },
  time: { end: 6 },
  economics: { burden: "x", threshold: 1, costs: { all: "u * x" } },
};

test("parameters and series by stratum are fitted, and fitted.yaml and its draws carry each member's state", async () => {
  const rows = Object.entries(RATES).flatMap(([region, k]) =>
    [1, 2].map((t) =>
      [region.toUpperCase(), t, ...[1, 0.98, 1.02].map((factor) => factor * 400 * Math.exp(-k * t))].join(),
    ),
  );
  const series = [
    { model: "sum(x, age)", by: "region", file: "data.csv", time: "t", value: "n", low: "lo", high: "hi" },
  ];
  const folder = folderWith({
    "data.csv": ["region,t,n,lo,hi", ...rows].join("\n"),
    "fit.yaml": {
      ...STRATIFIED,
      fit: { parameters: { k: { by: "region", min: 0, max: 1 } }, series, carry: { left: "sum(x, age)" } },
    },
    "plan.yaml": { extends: "out/fitted.yaml", controls: { u: 0.2 }, economics: { costs: { all: "u * left" } } },
  });
  const { parameters } = await fit(join(folder, "fit.yaml"), { samples: 100, starts: 1, out: join(folder, "out") });
  for (const [region, k] of Object.entries(RATES)) expectNear(parameters[`k[${region}]`].value, k, 1e-5);
  const { initial } = fittedIn(folder);
  expect(initial.x.by).toEqual(["age", "region"]);
  expectNear(initial.x.value[1][0], 300 * Math.exp(-0.2), 1e-5);

  const { strategies, evppi } = await uncertainty([join(folder, "plan.yaml")], { draws: 100 });
  const burden = (u) =>
    Object.values(RATES).reduce((sum, k) => sum + (400 * Math.exp(-2 * k) * (1 - Math.exp(-4 * (k + u)))) / (k + u), 0);
  expectNear(strategies[1].meanEffect, burden(0) - burden(0.2), 0.01);
  expectNear(strategies[1].meanCost, 0.8 * 400 * (Math.exp(-0.2) + Math.exp(-0.6)), 0.01);
  expect(Object.keys(evppi)).toEqual(["k", "initial.x"]);
  expect(Object.keys(strategies[1].trajectories.of)).toEqual(["x"]);
});

test("a parameter by stratum is drawn as one, or by member if asked, and is one thing either way", async () => {
  const spread = async (by) => {
    const plan = {
      ...STRATIFIED,
      parameters: { price: { by: "region", value: [10, 10] } },
      controls: { u: 1 },
      economics: { burden: "x", threshold: 1, costs: { all: "u * price" } },
      uncertainty: { price: { distribution: "normal", sd: "0.1 * price", by } },
    };
    const { strategies, tornado } = await uncertainty([fileWith(plan)], { draws: 1000 });
    expect(tornado.bars.map(({ parameter }) => parameter)).toEqual(["price"]);
    return (strategies[1].cost.high - strategies[1].cost.low) / (2 * 1.96 * 6);
  };
  expectNear(await spread(undefined), 2, 0.02);
  expectNear(await spread("region"), Math.SQRT2, 0.08);
});

test("a scan gives a control by stratum as the mean of its members", async () => {
  const plan = {
    ...STRATIFIED,
    parameters: { cap: { by: "region", value: ["scale", "3 * scale"] }, scale: 0.1 },
    controls: { u: { by: "region", min: 0, max: "cap", every: 6 } },
    objective: { running: "x" },
  };
  const { points } = await scan(fileWith(plan), { vary: { scale: [0.1, 0.2] } });
  for (const { values, meanLevels } of points) expectNear(meanLevels.u, 2 * values.scale, 1e-4);
});
