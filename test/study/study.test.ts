import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { expectNear, folderWith, problem } from "../helpers.js";

/** Infections run at a rate of 100 (1 - u) and cost 50 u², so everything has a closed form. */
const BASE = {
  model: {
    states: { x: 1 },
    parameters: { u: 0 },
    equations: { x: 0 },
    outcomes: { infections: "100*(1 - u)*x", recoveries: 10 },
  },
  time: { end: 10 },
  economics: {
    currency: "USD",
    discount: 0.05,
    threshold: 0.6,
    burden: "infections",
    costs: { fixed: 1, effort: "50*u^2" },
  },
};
const YEARS = (1 - 1.05 ** -10) / Math.log(1.05);
const study = (files, options) =>
  run(
    [
      folderWith(
        Object.fromEntries(Object.entries(files).map(([name, file]) => [`${name}.yaml`, { ...BASE, ...file }])),
      ),
    ],
    options,
  );

test("costs, effects and ratios have their closed forms, and the lowest ICER is not called best", async () => {
  const result = await study({
    low: { controls: { u: 0.1 } },
    middle: { controls: { u: 0.6 } },
    high: { controls: { u: 1 } },
  });
  expect(result.scenarios[0]).toMatchObject({ name: "Status quo", controls: {} });
  const middle = result.comparison[2];
  const expected = {
    cost: 19 * YEARS,
    effect: 60 * YEARS,
    icer: 0.35,
    acer: 0.3,
    netBenefit: 18 * YEARS,
    infectionAvertedRatio: 6,
  };
  for (const [key, value] of Object.entries(expected)) expectNear(middle[key], value, 1e-9);
  expectNear(result.scenarios.find(({ name }) => name === "middle").averted.infections, 600, 1e-9);
  expect(result.best).toBe("middle");
  expect(result.answer).toContain('"middle" is best');
});

test("without a threshold no winner is named", async () => {
  const result = await study({ a: { controls: { u: 0.5 }, economics: { ...BASE.economics, threshold: undefined } } });
  expect(result.best).toBeNull();
  expect(result.answer).toContain("no strategy can be called best");
});

test("effort weights are not money", async () => {
  const result = await run([problem("seidr-quadratic")]);
  expect(result.comparison).toEqual([]);
  expect(result.scenarios[1].totals).not.toHaveProperty("cost");
});

test.each([
  [{ time: { end: 11 } }, "horizon"],
  [{ initial: { x: 2 } }, "population"],
  [{ economics: { ...BASE.economics, currency: "IDR" } }, "currency"],
  [{ economics: { ...BASE.economics, discount: 0.03 } }, "discount"],
  [{ economics: { ...BASE.economics, burden: "2*infections" } }, "burden"],
  [{ constraints: [{ total: "cost", max: 1 }] }, "infeasible"],
])("a scenario with %j is solved but not ranked", async (changes, reason) => {
  const result = await study({ a: {}, b: { controls: { u: 0.5 } }, c: { controls: { u: 0.7 }, ...changes } });
  expect(result.scenarios[2].totals.infections).toBeGreaterThan(0);
  expect(result.comparison.map(({ name }) => name)).toEqual(["a", "b"]);
  expect(result.unranked).toEqual([{ name: "c", reason: expect.stringContaining(reason) }]);
});

test("of several scenarios without controls, the one that the plans build on is the status quo", async () => {
  const result = await study({ a: { parameters: { u: 0.9 } }, b: {}, c: { controls: { u: 0.5 } } });
  expect(result.scenarios[0].name).toBe("b");
  expect(result.notes[0]).toContain('"b" is taken as the status quo');
});

test("combinations solve every subset, and more controls never do worse", async () => {
  const { scenarios } = await run(["scenarios/seidr"], { combinations: true });
  const subsets = scenarios.filter(({ status }) => status === "optimal");
  expect(subsets.map(({ controls }) => Object.keys(controls).join())).toEqual([
    "eta",
    "tau",
    "gamma",
    "eta,tau",
    "eta,gamma",
    "tau,gamma",
    "eta,tau,gamma",
  ]);
  for (const small of subsets) {
    for (const large of subsets.filter(({ controls }) => Object.keys(small.controls).every((name) => name in controls)))
      expect(large.objective).toBeLessThanOrEqual(small.objective);
  }
  await expect(run([problem("ten-regions")], { combinations: true })).rejects.toThrow("limit is 8");
});

test("one policy runs on all five models", async () => {
  const policy = {
    time: { end: 5 },
    controls: { vaccination: 0.8, chemoprophylaxis: 0.3, treatment: 1.5 },
    economics: { burden: "prevalent + 20*deaths", costs: { all: "vaccination*N + cases" } },
  };
  for (const model of ["seidr", "sveir", "seit", "seirs", "sitr"]) {
    const { scenarios } = await run([
      join(folderWith({ "policy.yaml": policy, "on.yaml": { extends: "policy.yaml", model } }), "on.yaml"),
    ]);
    expect(scenarios[1].averted.infections).toBeGreaterThan(0);
  }
});

test("another cost formula, and a limit lost in extending, are pointed out", async () => {
  const cheaper = { ...BASE.economics, costs: { effort: "u^2" } };
  expect((await study({ a: {}, b: { controls: { u: 0.5 }, economics: cheaper } })).notes[0]).toContain(
    "in the cost of fixed and the cost of effort",
  );
  const target = { extends: problem("seidr-yearly-budget"), constraints: [{ value: "I", max: 1e6 }] };
  expect((await run([folderWith({ "target.yaml": target })])).notes[0]).toContain('"budget" no longer holds');
});

test("a tie is called a tie, and an objective that needs the controls does not fail the status quo", async () => {
  expect(
    (await study({ a: { controls: { u: 1 }, economics: { ...BASE.economics, threshold: 0.5 } } })).answer,
  ).toContain("tie");
  const { scenarios } = await study({
    a: { controls: { u: { min: 0.1, max: 1 } }, objective: { running: "2*u - log(u)" } },
  });
  expect(scenarios.map(({ status }) => status)).toEqual(["simulated", "optimal"]);
});

test("a study of many plans, which threads share, has each plan in its place", async () => {
  const plans = Array.from({ length: 31 }, (_, i) => [
    `plan ${i}`,
    { controls: { u: { min: 0, max: 1, every: 10 } }, objective: { running: `(u - ${i / 31})^2` } },
  ]);
  const { scenarios } = await study(Object.fromEntries(plans));
  expect(scenarios).toHaveLength(32);
  for (const [i, { name, controls }] of scenarios.slice(1).entries()) {
    expect(name).toBe(`plan ${i}`);
    expect(controls.u.value[0]).toBeCloseTo(i / 31, 3);
  }
});
