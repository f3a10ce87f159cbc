import { join } from "node:path";
import { expect, test } from "vitest";
import { run, scan } from "../../src/index.js";
import { documentOf, scenarioOf } from "../../src/scenario/files/document.js";
import { statusQuoOf } from "../../src/study/status-quo.js";
import { expectNear, folderWith, load } from "../helpers.js";

/** The burden is ∫ (10 - g - v - w) dt over ten years, so a ramp from 0 to 1 averts 5. v is paid for, and w is a lever. */
const BASE = {
  model: {
    states: { x: 0 },
    parameters: { g: 0, v: 0, w: 0, price: 1 },
    definitions: { harm: "10 - g - v - w" },
    equations: { x: "harm" },
    levers: { treatment: "w" },
  },
  time: { end: 10 },
  objective: { running: "harm" },
  economics: { burden: "harm", costs: { effort: "price*v + w" } },
};
const RAMP = { time: [0, 10], value: [0, 1] };
const FREE = { min: 0, max: 1 };

const folderOf = (files) =>
  folderWith(
    Object.fromEntries(
      Object.entries(files).map(([name, file]) => [`${name}.yaml`, file.extends ? file : { ...BASE, ...file }]),
    ),
  );
const effectOf = ({ comparison }, name) => comparison.find((row) => row.name === name).effect;

test.each([
  ["an optimised control", { g: RAMP, v: FREE }, ["g"], 10],
  ["a constant", { g: RAMP, v: 1 }, ["g"], 10],
  ["a lever's schedule", { g: RAMP, treatment: RAMP }, ["g"], 5],
  ["a schedule that is paid for", { g: RAMP, price: RAMP, v: RAMP }, ["g", "price"], 5],
  ["nothing", { g: RAMP }, [], 5],
])("beside %s, an added status quo has the background and says so", async (_, controls, kept, effect) => {
  const result = await run([folderOf({ plan: { controls } })]);
  expect(Object.keys(result.scenarios[0].controls)).toEqual(kept);
  expectNear(effectOf(result, "plan"), effect, 1e-5);
  expect(result.notes).toEqual([expect.stringContaining(kept.length > 0 ? "keeps the schedule of g" : "drops g")]);
});

test("a plan is compared with the schedules of the status quo that it extends, alone, in its folder and as data", async () => {
  const folder = folderOf({
    today: { name: "Status quo", controls: { treatment: RAMP } },
    plan: { extends: "today.yaml", controls: { w: FREE } },
  });
  for (const path of [folder, join(folder, "plan.yaml")]) expectNear(effectOf(await run([path]), "plan"), 5, 1e-5);
  const copy = scenarioOf(JSON.parse(JSON.stringify(documentOf(load(join(folder, "plan.yaml"))))));
  expect(statusQuoOf(copy).controls[0].schedule).toMatchObject(RAMP);
});

test("a control that a combination leaves out does as in the status quo", async () => {
  const folder = folderOf({
    today: { name: "Baseline", controls: { w: RAMP } },
    plan: { extends: "today.yaml", controls: { w: FREE, v: FREE } },
  });
  expectNear(effectOf(await run([folder], { combinations: true }), "plan: v"), 10, 1e-5);
});

test("an unnamed base with only a trend is the status quo, and one with a campaign is a plan", async () => {
  const study = (controls) =>
    run([folderOf({ base: { controls }, plan: { extends: "base.yaml", controls: { w: 1 } } })]);
  expect((await study({ g: RAMP })).scenarios.map(({ name }) => name)).toEqual(["base", "plan"]);
  expectNear(effectOf(await study({ v: RAMP }), "plan"), 15, 1e-9);
});

test.each([
  [{ name: "Baseline plus treatment", controls: { w: 1 } }, "Status quo"],
  [{ name: "Baseline", controls: { w: FREE } }, "Status quo"],
  [{ name: "Status quo", controls: { w: FREE } }, "Status quo (added)"],
])("%j is a plan, and keeps its name", async (plan, added) => {
  expect((await run([folderOf({ plan })])).scenarios.map(({ name }) => name)).toEqual([added, plan.name]);
});

test("a status quo whose schedules miss a limit is still the one to compare with", async () => {
  const constraints = [{ name: "target", value: "x", max: 91 }];
  const result = await run([
    folderOf({ a: { name: "Status quo", controls: { g: RAMP }, constraints }, b: { controls: { g: RAMP, w: 1 } } }),
  ]);
  expectNear(effectOf(result, "b"), 10, 1e-9);
  expect(result.scenarios[0].warnings.join()).toContain("target");
});

test.each([
  [{ controls: { g: RAMP } }, { controls: { w: 1 } }],
  [{}, { controls: { g: RAMP, w: 1 } }],
  [{ controls: { g: RAMP } }, { controls: { g: { ...RAMP, value: [0, 2] }, w: 1 } }],
  [{}, { parameters: { g: RAMP }, controls: { w: 1 } }],
  [{ parameters: { g: RAMP } }, { parameters: { g: { ...RAMP, value: [0, 2] } }, controls: { w: 1 } }],
])("a background that differs between %j and %j is pointed out", async (statusQuo, plan) => {
  const { notes } = await run([folderOf({ a: { name: "Status quo", ...statusQuo }, plan })]);
  expect(notes).toEqual([
    expect.stringMatching(/"plan" differs from the status quo in the (schedule|time series) of g;/),
  ]);
});

const TODAY = { name: "Status quo", controls: { w: RAMP } };

test.each([
  [{ ...FREE, from: 5 }, 0],
  [{ ...FREE, to: 5, after: "reset" }, 0],
  [{ interpolation: "step", time: [8], value: [1] }, -3],
  [{ ...FREE, from: 9, rise: 0.5 }, 0.25 - 5],
])("a control %j that leaves the status quo's schedule where it decides nothing is pointed out", async (w, effect) => {
  const result = await run([folderOf({ a: TODAY, plan: { extends: "a.yaml", controls: { w } } })]);
  expect(effectOf(result, "plan")).toBeCloseTo(effect, 3);
  expect(result.notes).toEqual([expect.stringMatching(/Where "plan" does not decide w, .* w is 0 and not 0\.\d/)]);
});

test("a course that is written as a parameter is shared, and needs no note", async () => {
  const a = { name: "Status quo", parameters: { w: RAMP } };
  const result = await run([folderOf({ a, plan: { extends: "a.yaml", controls: { w: { ...FREE, from: 5 } } } })]);
  expectNear(effectOf(result, "plan"), 1.25, 1e-4);
  expect(result.notes).toEqual([]);
});

test.each([
  [{ parameters: { g: 1 } }, "g"],
  [{ economics: { costs: { office: 7 } } }, "the cost of office"],
  [{ economics: { costs: { tool: "7 * v" } } }, undefined],
])("the change %j to an extended status quo is pointed out, with that file or without", async (changes, named) => {
  const folder = folderOf({
    a: { name: "Baseline 2025" },
    plan: { extends: "a.yaml", controls: { v: 1 }, ...changes },
  });
  const expected = (text) => (named ? [expect.stringContaining(text)] : []);
  const plan = join(folder, "plan.yaml");
  const alone = `a.yaml in ${named}. The status quo that was added does so too`;
  expect((await run([folder])).notes).toEqual(expected(`from the status quo in ${named};`));
  expect((await run([plan], { set: { price: 2 } })).notes).toEqual(expected(alone));
  expect((await scan(plan, { vary: { price: [1, 2] } })).warnings).toEqual(expected(alone));
});

test.each([
  [{ name: "Status quo 2025-2035" }, { name: "Other", controls: { w: 1 } }, []],
  [{ name: "Today" }, { extends: "a.yaml", controls: { v: FREE } }, [/drops w/]],
  [{}, { name: "Status quo", controls: { w: 1 } }, [/Several scenarios are named/]],
])("it is plain whether %j with a lever's schedule is the status quo", async (a, b, notes) => {
  const result = await run([folderOf({ a: { ...TODAY, ...a }, b })]);
  expect(result.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  expect(result.scenarios).toHaveLength(a.name === "Today" ? 3 : 2);
});

test("an outcome that is counted in another way is pointed out", async () => {
  const counting = (deaths) => ({ ...BASE.model, outcomes: { deaths } });
  const plan = { model: counting("harm / 2"), controls: { w: 1 } };
  const { notes } = await run([folderOf({ a: { name: "Status quo", model: counting("harm") }, plan })]);
  expect(notes.join()).toContain("the formula of deaths");
});

test("where the status quo is best, the answer recalls a target that is kept", async () => {
  const plan = {
    controls: { w: FREE },
    objective: { running: "cost" },
    constraints: [{ always: "harm", from: 5, max: 9.5 }],
  };
  const { answer } = await run([folderOf({ plan })], { set: { threshold: 0.1 } });
  expect(answer).toMatch(/"Status quo" is best.*need not meet the targets/);
});

test("a status quo that wins by breaking a plan's budget is said to", async () => {
  const answerWith = async (budget) => {
    const economics = { ...BASE.economics, threshold: 2 };
    const constraints = [{ name: "grant", total: "cost", max: "budget" }];
    const plan = { extends: "today.yaml", parameters: { budget }, controls: { v: { min: 0, max: 0.5 } }, constraints };
    return (await run([folderOf({ today: { name: "Status quo", parameters: { v: 1 }, economics }, plan })])).answer;
  };
  expect(await answerWith(4)).toMatch(/"Status quo" is best.*breaks "grant"/);
  expect(await answerWith(11)).toMatch(/"Status quo" is best.*nothing does more\.$/);
});

test("an added status quo says whose levels it has, if the plans disagree", async () => {
  const folder = folderOf({ a: { parameters: { treatment: 1 }, controls: { v: 1 } }, b: { controls: { v: 1 } } });
  expect((await run([folder])).notes).toEqual([expect.stringMatching(/different values of w.*those of "a"/)]);
});

test.each([
  ["weight", { parameters: { price: 2 } }, false],
  ["discount rate", { objective: { discount: 0.5 } }, false],
  ["control only", {}, true],
])("an objective with another %s is set against the status quo's, or not", async (_, changes, compared) => {
  const today = { name: "Status quo", economics: undefined, objective: { running: "price * harm", discount: 0.03 } };
  const { answer } = await run([
    folderOf({ today, plan: { extends: "today.yaml", controls: { v: FREE }, ...changes } }),
  ]);
  expect(answer.includes("the status quo's")).toBe(compared);
});

test.each([
  ["the burden and the objective", { parameters: { g: -1e6 } }, { threshold: undefined }, null],
  ["the burden alone", {}, { threshold: 2, burden: "harm + 1e6" }, "plan"],
  ["the cost", {}, { threshold: 0.5, costs: { effort: "v + 1e6" } }, "Status quo"],
])("a vast constant in %s does not turn a plan's cost or effect into noise", async (_, changes, stated, best) => {
  const economics = { ...BASE.economics, ...stated };
  const result = await run([folderOf({ plan: { controls: { v: FREE }, economics, ...changes } })]);
  expect(result.best).toBe(best);
  expectNear(result.comparison[1].icer, 1, 1e-4);
});
