import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { Disk } from "../../src/node/disk.js";
import { lineUpFrom } from "../../src/node/solve-study.js";
import { keyOf } from "../../src/planner/variation.js";
import { levelAt } from "../../src/scenario/controls/schedule.js";
import { documentOf } from "../../src/scenario/files/document.js";
import { expectNear, fileWith, folderWith } from "../helpers.js";
import { PLAN, plannerIn, plannerOf, REGIONS } from "./studies.js";

function expectLevels(schedule, levels) {
  for (const [i, level] of levels.entries()) expectNear(levelAt(schedule, 2025.5 + i), level, 1e-4);
}

test("sliders move one step of a budget, a scale-up limit and a window", () => {
  const { move, plans } = plannerOf(PLAN);
  expectLevels(plans()[1].controls.u, [0.1, 0.4, 0.7, 0.5, 0.5, 0.1]);
  move("Budget from 2028", 1.1);
  expectLevels(plans()[1].controls.u, [0.1, 0.4, 0.7, 1, 1.1, 0.1]);
  move("u, fastest rise", 0.1);
  move("u, decided from", 2025);
  expectLevels(plans()[1].controls.u, [0.2, 0.3, 0.4, 0.5, 0.6, 0.1]);
});

test("a factor keeps the shape of a long series, in the status quo too, and the download gives the same", async () => {
  const need = { time: [2025, 2026, 2027, 2028, 2029, 2030, 2031], value: [1, 2, 3, 4, 5, 6, 7] };
  const { download, move, plans } = plannerOf({ ...PLAN, parameters: { ...PLAN.parameters, need } });
  move("need", 2);
  expectNear(plans()[0].totals.burden, 48 - 0.6, 1e-9);
  const { scenarios } = await run([fileWith(download("scenario").content)]);
  expect(scenarios.map(({ totals }) => totals)).toEqual(plans().map(({ totals }) => totals));
});

test("a limit that is made from the epidemic's parameters has a field of its own, which follows them", () => {
  const constraints = [{ name: "yearly", total: "cost", every: 1, max: "need / 50" }];
  const { engine, variation, field, move, plans } = plannerOf({ ...PLAN, parameters: {}, constraints });
  move("need", 15);
  expect(new Map(engine.values(variation)).get(JSON.stringify(field("Yearly, at most").input.target))).toBeCloseTo(
    0.3,
    12,
  );
  move("Yearly, at most", 0.25);
  expectLevels(plans()[1].controls.u, [0.1, 0.25, 0.25]);
  expectNear(plans()[0].totals.burden, 6 * 14.9, 1e-9);
});

test("a schedule by hand keeps to its window and bounds, and is told of the rises and budgets that it breaks", () => {
  const controls = { u: { ...PLAN.controls.u, max: "2 - (t - 2026) / 3" } };
  const { draw, solve, plans } = plannerOf({ ...PLAN, controls });
  draw("u", 2026, []);
  expect(solve().hand.design).toMatchObject({ broken: [] });
  draw("u", 2026, [0.4, 0.9, 0.4, 5]);
  const hand = solve().hand.design;
  expect(hand.controls[0].periods.map(({ from }) => from)).toEqual([2026, 2027, 2028, 2029]);
  expectLevels(plans()[2].controls.u, [0.1, 0.4, 0.9, 0.4, 1, 0.1]);
  expect(hand.broken).toEqual([
    'Breaks "yearly" in 2029: 1 against at most 0.5.',
    "u rises too fast in 2027 and 2029: by 0.6 against at most 0.3.",
  ]);
});

test("a schedule by hand is compared with the same background, and a control that is switched off returns to it", () => {
  const ramp = { time: [2025, 2031], value: [10, 4] };
  const { draw, switchOff, solve, plans } = plannerOf({ ...PLAN, controls: { ...PLAN.controls, need: ramp } });
  draw("u", 2026, [0.4, 0.4, 0.4, 0.4]);
  const { comparison } = solve().study.result;
  expectNear(comparison.find(({ name }) => name === "By hand").effect, 1.2, 1e-9);
  switchOff("u");
  for (const { totals } of plans()) expectNear(totals.burden, 42 - 0.6, 1e-9);
});

test("a draft is solved from one start, and the finished plan as run solves it", () => {
  const { solve } = plannerOf(`extends: ${process.cwd()}/test/fixtures/studies/starts-agree.yaml`);
  expect(solve(false).isDraft).toBe(true);
  expect(solve().study.result.scenarios[1].objective).toBeLessThan(14.02);
  expect(solve().isDraft).toBe(false);
});

test("a control, a parameter or a limit by stratum is one thing to the switches, the sliders and the combinations", () => {
  const { engine, switchOff, field, move, plans } = plannerOf(REGIONS);
  const averted = () => plans()[0].totals.burden - plans()[1].totals.burden;
  expect(engine.form(0).switches.map(({ label }) => label)).toEqual(["u", "v"]);
  expect(field("Budget, at most").value).toBe(350);
  expectNear(averted(), 2 * 650, 1e-4);
  move("Budget, at most", 150);
  move("gain", 0.5);
  expectNear(averted(), 2 * 150, 1e-4);
  const combined = plannerIn(folderWith({ "plan.yaml": REGIONS }), 0, { combinations: true });
  expect(combined.plans().map(({ name }) => name)).toEqual([
    "Status quo",
    "Regions: u",
    "Regions: v",
    "Regions: u + v",
  ]);
  switchOff("u");
  expectNear(averted(), 2 * 15, 1e-4);
});

test("a bar of a control by stratum is the mean over people, and its download gives the same", async () => {
  const { draw, download, solve, plans } = plannerOf(REGIONS);
  draw("u", 0, []);
  expectNear(solve().hand.design.controls[0].periods[0].optimum, 0.875, 1e-4);
  draw("u", 0, [0.4375, 1]);
  const { controls, totals } = plans()[2];
  for (const [i, level] of [0.25, 1].entries()) expectNear(controls["u[north]"].value[i], level, 1e-4);
  expectNear(totals.cost, 175 + 400, 1e-4);
  const { scenarios } = await run([fileWith(download("schedule").content)]);
  expect(scenarios[1]).toMatchObject({ status: "infeasible", totals });
});

test("a robust scenario is planned for its draws", () => {
  const uncertainty = { price: { distribution: "uniform", min: 0.5, max: 1.5 } };
  const { plans } = plannerOf({
    ...PLAN,
    parameters: { price: 1 },
    controls: { u: { min: 0, max: 2, every: 6 } },
    constraints: [{ name: "overall", total: "cost", max: 6, chance: 0.9 }],
    economics: { ...PLAN.economics, costs: { effort: "price * u" } },
    uncertainty,
    robust: { draws: 50, seed: 1 },
  });
  // Nine prices in ten are below 1.4.
  expectNear(plans()[1].controls.u.value[0], 1 / 1.4, 0.02);
});

test("the page keeps what the command line said of settings and extended files", () => {
  const folder = folderWith({
    "today.yaml": { ...PLAN, name: "Status quo", controls: {} },
    "plan.yaml": { extends: "today.yaml", parameters: { need: 9 }, controls: PLAN.controls },
  });
  const [disk, set] = [new Disk(), { u: 0.2, budget: 3 }];
  const given = disk.scenarios([join(folder, "plan.yaml")], set);
  const { notes, fileNotes } = lineUpFrom(disk, given, { set });
  expect(notes).toHaveLength(3);
  const { study } = plannerIn(folder, 0, { documents: given.map(documentOf), notes: fileNotes }).solve(false);
  expect(study.result.notes).toEqual(notes);
});

test("a change reaches the scenarios that state the same, under whatever number, and no others", () => {
  const folder = folderWith({
    "1.yaml": REGIONS,
    "2.yaml": {
      extends: "1.yaml",
      name: "Floor",
      constraints: [{ name: "floor", by: "region", total: "cost", every: 1, min: 50 }, ...REGIONS.constraints],
    },
    "3.yaml": { extends: "1.yaml", name: "Lean", constraints: [{ ...REGIONS.constraints[0], max: 100 }] },
  });
  const { field, move, plans, variation } = plannerIn(folder);
  expect(field("Budget, at most").alsoIn).toEqual(["Floor"]);
  move("Budget, at most", 200);
  const averted = () => plans().map(({ totals }, _, [statusQuo]) => (statusQuo.totals.burden - totals.burden) / 2);
  for (const selected of [0, 2]) {
    variation.selected = selected;
    for (const [i, amount] of [0, 400, 350, 200].entries()) expectNear(averted()[i], amount, 1e-4);
  }
});

test("a factor on a bound or a limit keeps what single members have of their own", () => {
  const constraints = [{ name: "cap", by: "region", total: "cost", every: 1, max: 40, except: { south: { max: 60 } } }];
  const { move, plans } = plannerOf({ ...REGIONS, constraints });
  move("Cap of each region, at most", 2);
  expectNear(plans()[1].totals.cost, 2 * (80 + 120), 1e-4);
});

test("a rise can be emptied, also where a parameter gives it", () => {
  const controls = { u: { ...PLAN.controls.u, rise: "pace" } };
  const { move, plans } = plannerOf({ ...PLAN, controls, parameters: { ...PLAN.parameters, pace: 0.3 } });
  move("u, fastest rise", null);
  expectLevels(plans()[1].controls.u, [0.1, 2, 2, 0.5, 0.5, 0.1]);
});

test("a schedule's shortfall is a share of the optimum's gain, and one that only rises too fast is never best", () => {
  const { draw, solve, variation } = plannerOf({ ...PLAN, economics: { ...PLAN.economics, threshold: 5 } });
  draw("u", 2026, [0.4, 0.4, 0.4, 0.4]);
  // The optimum gains 0.3 + 0.6 + 0.4 + 0.4 = 1.7, and this schedule 1.2, of an objective of 58.
  expect(solve().hand.design.findings[1].value).toBe("Gains 29% less over the status quo");
  draw("u", 2026, [2, 2, 0.5, 0.5]);
  variation.pins = [{ name: "Steep", scenario: 0, changes: [], hand: variation.schedules[0] }];
  const { scenarios, best } = solve().study.result;
  expect(scenarios.map(({ status }) => status)).toEqual(["simulated", "optimal", "infeasible", "infeasible"]);
  expect(best).toBe("Plan");
});

test("a pin keeps its plan when the threshold moves, and all are ranked at the new one", () => {
  // The least of u² - threshold × u is at u = threshold / 2.
  const { move, solve, variation } = plannerOf({
    ...PLAN,
    parameters: { worth: 1 },
    controls: { u: { min: 0, max: 5, every: 6 } },
    objective: { running: "cost + worth * (need - u)" },
    constraints: [],
    economics: { burden: "need - u", costs: { effort: "u^2" }, threshold: "worth" },
  });
  variation.pins = [{ name: "Before", scenario: 0, changes: [] }];
  move("Threshold", 3);
  const { scenarios, threshold, best } = solve().study.result;
  expect([threshold, best]).toEqual([3, "Plan"]);
  for (const [i, level] of [1.5, 0.5].entries()) expectNear(scenarios[i + 1].controls.u.value[0], level, 1e-3);
  move("Threshold", null);
  expect(solve().study.result.threshold).toBeNull();
});

test("the members that gain and lose against the saved plan are told apart", () => {
  const { move, switchOff, solve } = plannerOf(REGIONS);
  expect(solve().gains).toBeUndefined();
  // The south keeps 200 of its 300 a year, and the north loses its 50.
  move("Budget, at most", 200);
  const { whole, strata } = solve().gains;
  const found = [whole, ...strata[0].members].flatMap(({ burden, spending }) => [burden, spending]);
  for (const [i, amount] of [-500, -150, -100, -50, -400, -100].entries()) expectNear(found[i], amount, 1e-3);
  switchOff("v");
  expect(solve().gains.hasOtherAssumptions).toBe(false);
  move("Price of effort", 2);
  expect(solve().gains.hasOtherAssumptions).toBe(true);
  move("End of the horizon", 3);
  expect(solve().gains.obstacle.code).toBe("planner.gains.otherSetting");
});

test("a programme has sliders for its unit cost and its bounds, and none for the price of its own spending", () => {
  const { engine } = plannerIn("test/fixtures/programmes/two.yaml");
  const targets = engine.form(0).fields.map(({ group, input: { target } }) => `${group} ${target.kind} ${target.name}`);
  expect(targets).toEqual(expect.arrayContaining(["prices parameter diagnosis_unitCost", "bounds control diagnosis"]));
  expect(targets).not.toContain("prices price diagnosis");
});

test("a draft, which reuses the compiled code and the last plan, agrees with the finished plan after any changes", () => {
  const { engine, variation, solve } = plannerOf({ ...PLAN, parameters: { budget: 0.8 } });
  const fields = engine.form(0).fields.filter(({ value, input }) => value && !/"(from|to|end)"/.test(keyOf(input)));
  const factors = fc.array(fc.option(fc.integer({ min: 80, max: 120 })), {
    minLength: fields.length,
    maxLength: fields.length,
  });
  const agrees = (drawn) => {
    variation.changes = fields.flatMap(({ input, value }, i) =>
      drawn[i] ? { input, value: (value * drawn[i]) / 100 } : [],
    );
    const [draft, finished] = [false, true].map((thorough) => solve(thorough).study.result.scenarios[1]);
    expectNear(draft.totals.cost, finished.totals.cost, 1e-3);
    expectNear(draft.objective, finished.objective, 1e-5);
  };
  expect(fields.length).toBeGreaterThan(3);
  fc.assert(fc.property(factors, agrees), { seed: 1, numRuns: 12 });
});

test("a campaign's control has a bar for each round, and its rounds can be moved", () => {
  const { draw, move, solve, plans } = plannerOf({
    name: "Rounds",
    model: {
      states: { S: 100, V: 0 },
      parameters: { share: 0 },
      campaigns: { round: { every: 2, from: 1 } },
      flows: [{ from: "S", to: "V", rate: "round * share * S" }],
    },
    time: { end: 5 },
    controls: { share: { min: 0, max: 0.5 } },
    objective: { running: "S" },
    economics: { burden: "S", costs: { doses: "round * share * S" } },
  });
  draw("share", 1, [0.5, 0.5, 0.2, 0.2]);
  expect(solve().hand.design.controls[0].periods.map(({ from }) => from)).toEqual([1, 3]);
  expectNear(plans()[2].totals.burden, 100 + 2 * 50 + 2 * 40, 1e-6);
  move("Round, time between rounds", 1);
  for (const thorough of [false, true])
    expectNear(solve(thorough).study.result.scenarios[1].totals.burden, 100 + 50 + 25 + 12.5 + 6.25, 1e-4);
});
