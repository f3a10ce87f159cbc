import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readFitData } from "../../src/estimate/data.js";
import { calibrate } from "../../src/estimate/fit/calibrate.js";
import { fit, solve, takeoff } from "../../src/index.js";
import { expectNear, fileWith, folderWith, load, normals, scenarioFrom } from "../helpers.js";

describe("takeoff", () => {
  test.each([
    [0.083, 0.5, 3.184492419, 0.268975407],
    [0.083, 0.6, 3.076018488, 0.259705006],
    [0.083, 0.6667, 3.02172318, 0.25506772],
    [0.1, 0.5, 2.860966761, 0.290407409],
    [0.1, 0.6, 2.763513142, 0.280398341],
    [0.1, 0.6667, 2.714733917, 0.275391555],
    [0.1667, 0.5, 2.2241958, 0.374496499],
    [0.1667, 0.6, 2.148432623, 0.36158925],
    [0.1667, 0.667, 2.110356822, 0.355106598],
  ])("reproduces the Bima table at τ = %d, γ = %d", async (tau, gamma, r0, beta) => {
    const { rows } = await takeoff({ rate: 0.1291, vary: { tau: [tau], gamma: [gamma] } });
    expectNear(rows[0].r0.value, r0, 1e-6);
    expectNear(rows[0].transmission.value, beta, 1e-6);
  });

  test("works for another model", async () => {
    const { rows, parameter } = await takeoff({ model: "seidr", rate: 0.2 });
    expect(parameter).toBe("beta");
    expectNear(rows[0].r0.value, (1 + 0.2 / 0.270621) * (1 + 0.2 / 1), 1e-9);
  });

  const table = (values) =>
    fileWith(`month,cases\n${values.map((value, i) => `2020-${i + 1},${value}`).join("\n")}`, "cases.csv");

  test("the rate and its interval are those of SciPy's linregress, in the model's unit", async () => {
    const cases = table([41, 44, 52, 55, 66, 71, 84, 90]);
    const { rate } = await takeoff({ table: cases });
    expectNear(rate.value, 0.117302727169, 1e-8);
    expectNear(rate.high - rate.value, 0.011388124405, 1e-6);
    expectNear((await takeoff({ table: cases, model: "seidr" })).rate.value, 12 * rate.value, 1e-7);
  });

  test("numbered weeks are converted to the model's months", async () => {
    const { rate } = await takeoff({ table: fileWith("Week,Cases\n1,10\n2,20\n3,40\n", "weeks.csv") });
    expectNear(rate.value, (Math.LN2 * 365.25) / 7 / 12, 1e-9);
  });

  test("flat incidence does not grow, though its running total does", async () => {
    const flat = table(Array(12).fill(50));
    expect((await takeoff({ table: flat })).rows[0].r0.value).toBeCloseTo(1, 9);
    const cumulative = await takeoff({ table: flat, cumulative: true });
    expect(cumulative.rate.value).toBeGreaterThan(0.1);
    expect(cumulative.warnings.join()).toContain("overstates growth");
  });
});

describe("fit", () => {
  // An SIS epidemic is logistic, so the data come from a closed form.
  const model = {
    states: { S: "1000 - seed", I: "seed" },
    parameters: { beta: 0.5, gamma: 0.3, seed: 5 },
    equations: { S: "gamma*I - beta*S*I/1000", I: "beta*S*I/1000 - gamma*I" },
  };
  const TRUTH = { beta: 0.9, gamma: 0.25, seed: 12 };
  const [rate, top] = [0.65, 1000 * (1 - 0.25 / 0.9)];
  const infected = (t) => top / (1 + (top / 12 - 1) * Math.exp(-rate * t));
  const cures = (t) =>
    ((0.25 * top) / rate) * Math.log((Math.exp(rate * (t + 1)) + top / 12 - 1) / (Math.exp(rate * t) + top / 12 - 1));
  const time = Array.from({ length: 20 }, (_, i) => i);
  const bounds = { beta: { min: 0, max: 5 }, gamma: { min: 0, max: 2 }, seed: { min: 0.1, max: 200 } };
  const plan = (series, parameters = bounds) => ({ model, time: { end: 30 }, fit: { parameters, series } });
  const exact = [
    { model: "I", time, value: time.map(infected) },
    { model: "gamma*I", over: 1, time, value: time.map(cures) },
  ];

  test("recovers the true parameters, and writes a scenario that goes on from the fitted state", async () => {
    const folder = folderWith({ "plan.yaml": plan(exact), "next.yaml": { extends: "out/fitted.yaml" } });
    const before = readFileSync(join(folder, "plan.yaml"), "utf8");
    const result = await fit(join(folder, "plan.yaml"), { at: 4, out: join(folder, "out") });
    for (const [name, value] of Object.entries(TRUTH)) expectNear(result.parameters[name].value, value, 1e-6);
    expect(result.warnings).toEqual([]);
    const { time: times, states } = solve(load(join(folder, "next.yaml")));
    expect(times[0]).toBe(4);
    expectNear(states.I[20], infected(times[20]), 1e-6);
    expect(readFileSync(join(folder, "plan.yaml"), "utf8")).toBe(before);
    const own = fileWith(plan(exact), "fitted.yaml");
    await expect(fit(own, { out: join(own, "..") })).rejects.toThrow("would overwrite this input");
  });

  test.each([
    ["relative", (value, z) => value * Math.exp(0.08 * z)],
    ["absolute", (value, z) => value + 4 * z],
  ])("over 200 series with %s noise, the intervals cover the truth 180 to 198 times", async (kind, noisy) => {
    const scenario = scenarioFrom(plan([exact[0]]));
    const [series] = (await readFitData(scenario, readFileSync)).series;
    const normal = normals(kind);
    const covered = { beta: 0, gamma: 0, seed: 0 };
    for (let trial = 0; trial < 200; trial++) {
      const data = series.data.map((value) => noisy(value, normal()));
      const noises = data.every((value) => value > 0) ? series.noises : ["absolute"];
      const { parameters } = calibrate(scenario, [{ ...series, data, noises }], { starts: 2 });
      for (const [name, value] of Object.entries(TRUTH))
        covered[name] += Number(parameters[name].low <= value && value <= parameters[name].high);
    }
    console.log(`Coverage in 200 series with ${kind} noise:`, covered);
    for (const count of Object.values(covered)) expect(count).toSatisfy((n) => n >= 180 && n <= 198);
  });

  test("names the parameters that the data cannot tell apart", async () => {
    const normal = normals("product");
    const series = [{ model: "I", time, value: time.map((t) => infected(t) * (1 + 0.02 * normal())) }];
    const result = await fit(
      fileWith({
        ...plan(series, { ...bounds, beta: undefined, c: { min: 0.5, max: 10 }, p: { min: 0.05, max: 1 } }),
        parameters: { beta: "c*p", c: 2, p: 0.2 },
      }),
    );
    expect(result.unidentifiable.sort()).toEqual(["c", "p"]);
    expect(result.warnings[0]).toContain("cannot tell c and p apart");
    expect(result.parameters.c.high).toBe(10);
  });

  test("says when the model misses the shape of the data", async () => {
    const result = await fit(
      fileWith(plan([{ model: "I", time, value: time.map((t) => infected(t) * (1 + 0.3 * Math.sin(t / 2))) }])),
    );
    expect(result.warnings.join()).toContain("misses the shape");
  });

  test("the Indonesia fit is within 5% of WHO's figures, and is the one that the study uses", async () => {
    const result = await fit("scenarios/indonesia/calibration/calibration.yaml", { at: 2025 });
    for (const { data, model } of result.series)
      for (const [i, value] of data.entries()) expectNear(model[i], value, 0.05);
    const { values, initial } = load("scenarios/indonesia/status-quo.yaml");
    for (const name of ["beta", "epsilon", "alpha", "lambda", "gamma"])
      expectNear(values.parameter(name), result.parameters[name].value, 1e-4);
    expectNear(values.parameter("presentCure"), values.parameter("gamma"), 1e-9);
    expectNear(initial[1], result.state.values.E, 1e-4);
  });
});

test("a fitted value is not credited to the source of the value it replaces", async () => {
  const out = folderWith();
  await fit("scenarios/indonesia/calibration/calibration.yaml", { out, starts: 1 });
  const table = readFileSync(join(out, "parameters.csv"), "utf8");
  expect(table).toMatch(/^mu,/m);
  expect(table).not.toMatch(/^beta,/m);
});
