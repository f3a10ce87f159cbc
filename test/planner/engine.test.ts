import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { Disk } from "../../src/node/disk.js";
import { lineUpFrom } from "../../src/node/solve-study.js";
import { Engine } from "../../src/planner/engine.js";
import { levelAt } from "../../src/scenario/controls/schedule.js";
import { documentOf } from "../../src/scenario/files/document.js";
import { expectNear, fileWith, folderWith, scenarioFrom } from "../helpers.js";

/** The burden is the need that is not met, so the best plan does all that its limits allow. */
const PLAN = {
  name: "Plan",
  model: { states: { x: 0 }, parameters: { u: 0.1, need: 10 }, equations: { x: "need - u" } },
  time: { start: 2025, end: 2031 },
  parameters: { budget: { interpolation: "step", time: [2025, 2028], value: [5, 0.5] } },
  controls: { u: { min: 0, max: 2, every: 1, from: 2026, to: 2030, after: "reset", rise: 0.3 } },
  objective: { running: "need - u" },
  constraints: [{ name: "yearly", total: "cost", every: 1, max: "budget" }],
  economics: { burden: "need - u", costs: { effort: "u" } },
};

function planner(file) {
  const engine = new Engine([]);
  const state = {
    documents: [documentOf(scenarioFrom(file))],
    combinations: false,
    selected: 0,
    shared: {},
    own: [{ settings: {}, off: [] }],
    pinned: [],
    hand: null,
  };
  const field = (label) => engine.form(state).fields.find((field) => field.label === label);
  const move = (label, value) => {
    const { name, shared, multiplies } = field(label);
    (shared ? state.shared : state.own[0].settings)[name] = multiplies ? `${value} * (${multiplies})` : value;
  };
  return { engine, state, field, move, plans: () => engine.study(state).study.result.scenarios };
}

function expectLevels(schedule, levels) {
  for (const [i, level] of levels.entries()) expectNear(levelAt(schedule, 2025.5 + i), level, 1e-4);
}

test("sliders move one step of a budget, a scale-up limit and a window", () => {
  const { move, plans } = planner(PLAN);
  expectLevels(plans()[1].controls.u, [0.1, 0.4, 0.7, 0.5, 0.5, 0.1]);
  move("Budget from 2028", 1.1);
  expectLevels(plans()[1].controls.u, [0.1, 0.4, 0.7, 1, 1.1, 0.1]);
  move("u, fastest rise", 0.1);
  move("u, decided from", 2025);
  expectLevels(plans()[1].controls.u, [0.2, 0.3, 0.4, 0.5, 0.6, 0.1]);
});

test("a factor keeps the shape of a long series, in the status quo too, and the download gives the same", async () => {
  const need = { time: [2025, 2026, 2027, 2028, 2029, 2030, 2031], value: [1, 2, 3, 4, 5, 6, 7] };
  const { engine, state, move, plans } = planner({ ...PLAN, parameters: { ...PLAN.parameters, need } });
  move("need", 2);
  expectNear(plans()[0].totals.burden, 48 - 0.6, 1e-9);
  const { scenarios } = await run([fileWith(engine.scenario(state, false).yaml)]);
  expect(scenarios.map(({ totals }) => totals)).toEqual(plans().map(({ totals }) => totals));
});

test("a limit that is made from the epidemic's parameters has a field of its own, which follows them", () => {
  const constraints = [{ name: "yearly", total: "cost", every: 1, max: "need / 50" }];
  const { engine, state, field, move, plans } = planner({ ...PLAN, parameters: {}, constraints });
  move("need", 15);
  expect(new Map(engine.values(state)).get(field("Yearly, at most").name)).toBeCloseTo(0.3, 12);
  move("Yearly, at most", 0.25);
  expectLevels(plans()[1].controls.u, [0.1, 0.25, 0.25]);
  expectNear(plans()[0].totals.burden, 6 * 14.9, 1e-9);
});

test("a schedule by hand keeps to its window and bounds, and is told of the rises and budgets that it breaks", () => {
  const controls = { u: { ...PLAN.controls.u, max: "2 - (t - 2026) / 3" } };
  const { engine, state, plans } = planner({ ...PLAN, controls });
  state.hand = {};
  expect(engine.study(state).hand).toMatchObject({ broken: [] });
  state.hand = { u: [0.4, 0.9, 0.4, 5] };
  const { hand } = engine.study(state);
  expect(hand.controls[0].periods.map(({ label }) => label)).toEqual(["2026", "2027", "2028", "2029"]);
  expectLevels(plans()[2].controls.u, [0.1, 0.4, 0.9, 0.4, 1, 0.1]);
  expect(hand.broken).toEqual([
    'Breaks "yearly" in 2029: 1 against at most 0.5.',
    "u rises too fast in 2027, 2029: by 0.6 against at most 0.3.",
  ]);
});

test("a schedule by hand is compared with the same background, and a control that is switched off returns to it", () => {
  const ramp = { time: [2025, 2031], value: [10, 4] };
  const { engine, state, plans } = planner({ ...PLAN, controls: { ...PLAN.controls, need: ramp } });
  state.hand = { u: [0.4, 0.4, 0.4, 0.4] };
  const { comparison } = engine.study(state).study.result;
  expectNear(comparison.find(({ name }) => name === "By hand").effect, 1.2, 1e-9);
  state.own[0].off = ["u"];
  for (const { totals } of plans()) expectNear(totals.burden, 42 - 0.6, 1e-9);
});

test("a draft is solved from one start, and the finished plan as run solves it", () => {
  const { engine, state } = planner(`extends: ${process.cwd()}/test/fixtures/studies/starts-agree.yaml`);
  expect(engine.study(state, false).isDraft).toBe(true);
  expect(engine.study(state).study.result.scenarios[1].objective).toBeLessThan(14.02);
  expect(engine.study(state, false).isDraft).toBe(false);
});

/** A unit of effort averts 1 in the north and 2 in the south, so the south is served first. */
const REGIONS = {
  name: "Regions",
  model: { states: { N: "people" }, parameters: { u: 0, v: 0, people: 1, gain: 1 }, equations: { N: 0 } },
  strata: { region: ["north", "south"] },
  parameters: { people: { by: "region", value: [100, 300] }, gain: { by: "region", value: { north: 1, south: 2 } } },
  time: { end: 2 },
  controls: { u: { by: "region", min: 0, max: 1, every: 1 }, v: { by: "region", min: 0, max: 1, every: 1 } },
  objective: { running: "harm" },
  definitions: { harm: "(3 - gain * u - 0.1 * v) * N" },
  constraints: [{ name: "budget", total: "cost", every: 1, max: "0.875 * sum(people)" }],
  economics: { burden: "harm", costs: { effort: "(u + v) * N" } },
};

test("a control, a parameter or a limit by stratum is one thing to the switches, the sliders and the combinations", () => {
  const { engine, state, field, move, plans } = planner(REGIONS);
  const averted = () => plans()[0].totals.burden - plans()[1].totals.burden;
  expect(engine.form(state).controls.map(({ name }) => name)).toEqual(["u", "v"]);
  expect(field("Budget, at most").value).toBe(350);
  expectNear(averted(), 2 * 650, 1e-4);
  move("Budget, at most", 150);
  move("gain", 0.5);
  expectNear(averted(), 2 * 150, 1e-4);
  state.combinations = true;
  expect(plans().map(({ name }) => name)).toEqual(["Status quo", "Regions: u", "Regions: v", "Regions: u + v"]);
  [state.combinations, state.own[0].off] = [false, ["u"]];
  expectNear(averted(), 2 * 15, 1e-4);
});

test("a bar of a control by stratum is the mean over people, and its download gives the same", async () => {
  const { engine, state, plans } = planner(REGIONS);
  state.hand = {};
  expectNear(engine.study(state).hand.controls[0].periods[0].level, 0.875, 1e-4);
  state.hand = { u: [0.4375, 1] };
  const { controls, totals } = plans()[2];
  for (const [i, level] of [0.25, 1].entries()) expectNear(controls["u[north]"].value[i], level, 1e-4);
  expectNear(totals.cost, 175 + 400, 1e-4);
  const { scenarios } = await run([fileWith(engine.scenario(state, true).yaml)]);
  expect(scenarios[1]).toMatchObject({ status: "infeasible", totals });
});

test("a robust scenario is planned for its draws", () => {
  const uncertainty = { price: { distribution: "uniform", min: 0.5, max: 1.5 } };
  const { plans } = planner({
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
  const { engine, state } = planner(PLAN);
  const { study } = engine.study({ ...state, documents: given.map(documentOf), notes: fileNotes }, false);
  expect(study.result.notes).toEqual(notes);
});
