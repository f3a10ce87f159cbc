import { expect, test } from "vitest";
import { range, setting } from "../../src/cli/values.js";
import { analyze, fit, run, scan, takeoff, uncertainty, validate } from "../../src/index.js";
import { worded } from "../../src/language/messages.js";
import { Disk } from "../../src/node/disk.js";
import { lineUpFrom } from "../../src/node/solve-study.js";
import { expectNear, fileWith, folderWith } from "../helpers.js";

const PLAN = {
  model: { states: { x: 0 }, parameters: { w: 0, cap: 1, worth: 5 }, equations: { x: "10 - w" } },
  time: { end: 10 },
  controls: { w: { min: 0, max: 1 } },
  objective: { running: "cost + worth * (10 - w)" },
  economics: { burden: "10 - w", threshold: "worth", costs: { effort: "w" } },
};
const limit = (name, more) => ({ name, total: "cost", max: 3, ...more });

test.each([
  ["parameters.w", {}, /"w" is a control.*controls\.w\.min/],
  ["w", { controls: { w: 1 } }, /its fixed schedule/],
  ["cap", { constraints: [limit("cap")] }, /constraints\.cap\.max/],
  ["b", { constraints: [limit("b", { to: 5 }), limit("b", { from: 5 })] }, /constraints\.2\.max/],
  ["economics.threshold", {}, /set "worth" itself/],
  ["solver.damping", {}, /without "method: textbook"/],
])("setting %s does less than it seems to, and each command says so", async (name, changes, note) => {
  const [file, set] = [fileWith({ ...PLAN, ...changes }), { [name]: 0.5 }];
  const said = [
    (await run([file], { set })).notes,
    (await validate([file], { set })).warnings,
    (await scan(file, { set, vary: { "initial.x": [1] } })).warnings,
  ];
  expect(said).toEqual(said.map(() => [expect.stringMatching(note)]));
});

test("a limit that uses its namesake needs no note", async () => {
  const file = fileWith({ ...PLAN, constraints: [limit("cap", { max: "2 * cap" })] });
  expect((await validate([file], { set: { cap: 2 } })).warnings).toEqual([]);
});

test("a scan names a setting that it overrules, and a name with two meanings", async () => {
  const file = fileWith({ ...PLAN, constraints: [limit("cap")] });
  const { warnings } = await scan(file, { set: { "parameters.worth": 9 }, vary: { worth: [4], cap: [2] } });
  expect(warnings).toEqual([expect.stringContaining("constraints.cap.max"), expect.stringContaining("set and varied")]);
});

test("a control's bounds are set in the plan, and not in the status quo that fixes it", async () => {
  const folder = folderWith({ "a.yaml": { ...PLAN, name: "Status quo", controls: { w: 0 } }, "b.yaml": PLAN });
  const { comparison } = await run([folder], { set: { "controls.w.max": 0.5, "controls.w.rise": 0.25 } });
  expectNear(comparison[1].effect, 0.5 + 4, 1e-3);
});

test("a point that may group thousands is pointed out on the command line too", async () => {
  const { warnings } = await validate([fileWith(PLAN)], { set: setting("worth=750.000") });
  expect(warnings.join()).toContain("750000");
});

test("a name that is varied twice, and a section that the file lacks, are refused", async () => {
  expect(() => range("a=2", range("a=1"))).toThrow("twice");
  const file = fileWith({ ...PLAN, economics: undefined, objective: { running: "x" } });
  await expect(validate([file], { set: { "economics.threshold": 1 } })).rejects.toThrow('has "economics"');
});

test("an analysis says when a fixed control overrules a setting", async () => {
  const model = fileWith({ model: "seidr", time: { end: 1 }, controls: { treatment: 2 } });
  const [set, note] = [{ gamma: 5 }, expect.stringContaining("its fixed schedule")];
  expect((await analyze(model, { set })).warnings).toContainEqual(note);
  expect((await takeoff({ model, rate: 0.1, set })).warnings).toContainEqual(note);
});

test("a fit says that a setting does not hold a fitted parameter", async () => {
  const series = [{ model: "x", time: [1, 2, 3], value: [9, 18.1, 26.9] }];
  const file = fileWith({ model: PLAN.model, time: PLAN.time, fit: { parameters: { w: { min: 0, max: 5 } }, series } });
  expect((await fit(file, { set: { w: 3 } })).warnings).toContainEqual(expect.stringContaining('"w" is fitted'));
});

test.each([
  [{ distribution: "gamma", mean: 5, sd: 1 }, true],
  [{ distribution: "uniform", min: 3, max: 7 }, true],
  [{ distribution: "gamma", sd: 1 }, false],
])("draws from %j overrule a setting: %s", async (worth, overruled) => {
  const file = fileWith({ ...PLAN, controls: { w: 1 }, uncertainty: { worth } });
  const { warnings } = await uncertainty([file], { draws: 4, set: { worth: 6 } });
  expect(warnings.join().includes("does not follow its value")).toBe(overruled);
});

test("a number that erases a difference between members or scenarios gets a note, and a formula does not", async () => {
  const file = fileWith({ ...PLAN, strata: { p: ["a", "b"] }, initial: { x: { by: "p", value: [1, 2] } } });
  const said = async (path, set) => (await validate([path], { set })).warnings.join();
  expect(await said(file, { "initial.x": 3 })).toContain('"initial.x" differs by member');
  expect(await said(file, { "initial.x[a]": 3, worth: 2 })).not.toContain("differs");
  const folder = folderWith({ "a.yaml": PLAN, "b.yaml": { ...PLAN, parameters: { worth: 7 } } });
  expect(await said(folder, { worth: 2 })).toContain("differs between the scenarios");
  expect(await said(folder, { worth: "2 * cap" })).toBe("");
});

test("a robust plan says that its draws overrule a setting", () => {
  const uncertain = { uncertainty: { worth: { distribution: "uniform", min: 3, max: 7 } }, robust: { draws: 4 } };
  const file = fileWith({ ...PLAN, ...uncertain, controls: { w: { min: 0, max: 1, every: 10 } } });
  const [disk, set] = [new Disk(), { worth: 6 }];
  expect(
    lineUpFrom(disk, disk.scenarios([file], set), { set })
      .notes.map(worded)
      .join(),
  ).toContain("does not follow its value");
});

test("a take-off says when it takes what changes over time, and what it cannot set or vary", async () => {
  const parameters = { k: 2, epsilon: { time: [0, 1], value: [0.3, 0.1] } };
  const model = fileWith({ model: "seidr", time: { end: 1 }, parameters, controls: { treatment: "k" } });
  const said = (await takeoff({ model, rate: 0.1, set: { beta: 1e-7 } })).warnings.join();
  for (const part of ["epsilon = 0.3", "last level", '"beta" is what is estimated']) expect(said).toContain(part);
  await expect(takeoff({ model, rate: 0.1, vary: { k: [1, 2] } })).rejects.toThrow('fixed control "gamma"');
  await expect(analyze(model, { vary: [{ name: "k" }] })).rejects.toThrow('fixed control "gamma"');
});

test("a setting that no formula uses gets a note, unless another setting brings it into use", async () => {
  const file = fileWith({ ...PLAN, model: { ...PLAN.model, parameters: { ...PLAN.model.parameters, spare: 1 } } });
  const said = async (set) => (await validate([file], { set })).warnings.join();
  expect(await said({ spare: 2 })).toContain('No formula uses "spare"');
  expect(await said({ spare: 2, worth: "spare" })).toBe("");
});

const LIMITED = {
  model: {
    states: { I: 1000 },
    parameters: { u: 0, cure: "2 * u" },
    equations: { I: "-cure * I" },
    levers: { care: "u" },
  },
  strata: { d: ["a", "b"] },
  parameters: { price: { by: "d", value: [100, 200] }, money: { time: [0, 3], value: [300, 50] }, k: 1 },
  time: { end: 5 },
  controls: { u: { by: "d", min: "0.01 * t", max: "price / 100", every: 1 } },
  objective: { running: "k * I" },
  constraints: [
    { name: "budget", total: "price * u", every: 1, max: "money" },
    { name: "cap", by: "d", total: "price * u", every: 1, max: 90, except: { b: { max: 180 } } },
  ],
};

test.each([
  [{ money: 300 }, /"money" varies in time/],
  [{ budget: 300 }, /"budget" varies in time/],
  [{ "constraints.1.max": 300 }, /varies in time/],
  [{ "controls.care.min": 0 }, /varies in time/],
  [{ cap: 300 }, /"cap" differs by member/],
  [{ "controls.u.max": 1 }, /differs by member/],
  [{ cure: 1 }, /follows a control/],
  [{ k: 2, "parameters.k": 3 }, /"k" has no effect/],
  [{ "cap[b]": 5, "constraints.cap.max": 90 }, /"cap\[b\]" has no effect/],
  [{ budget: 300, money: 5 }, /No formula uses "money"/],
  [{ budget: "2 * money", "cap[a]": 80, "price[b]": 300 }, /^$/],
  [{ k: 1, "initial.I": 5, "initial.I[a]": 7 }, /^$/],
])("the settings %j are told to erase %s", async (set, note) => {
  const { warnings } = await validate([fileWith(LIMITED)], { set });
  expect(warnings.join()).toMatch(note);
});
