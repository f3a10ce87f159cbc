// Small studies that were once answered wrongly. Right values are from closed forms, SciPy or IPOPT.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { fit, InputError, icer, run, scan, uncertainty, validate } from "../../src/index.js";
import { expectNear, folderWith } from "../helpers.js";

const at = (name) => resolve("test/fixtures/studies", name);
const named = (rows, name) => rows.find((row) => row.name === name);
const planOf = async (name, set) => (await run([at(name)], { set })).scenarios.at(-1);
const draws = (name, options) => uncertainty([at(name)], { draws: 200, ...options });

/** The warnings of a command, or its refusal. */
async function said(command) {
  let text = "";
  try {
    await command({ onSummary: (_, warnings) => (text = warnings.join("\n")) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    text = error.message;
  }
  return text;
}

test("an added status quo keeps a schedule that stands beside the plan's controls", async () => {
  const { comparison, notes } = await run([at("background-schedule.yaml")]);
  expectNear(named(comparison, "distancing").effect, 0.1518, 3e-3);
  expect(notes.join()).toMatch(/keeps the schedule of beta.*drops u/);
});

test("an inherited trend is not credited to the plan", async () => {
  expectNear(named((await run([at("background-trend/plan.yaml")])).comparison, "New tool").icer, 76.98, 1e-3);
});

test("a named status quo is the status quo, schedules and all", async () => {
  const { comparison, notes } = await run([at("background-trend")]);
  expect(comparison.map(({ name }) => name)).toEqual(["Status quo", "New tool"]);
  expect(notes).toEqual([]);
});

test("a limit follows a scheduled budget", async () => {
  expectNear((await planOf("budget-schedule.yaml")).objective, 3360696.3, 1e-4);
});

test("a limit of zero on a difference of large sums is met", async () => {
  const { status, objective } = await planOf("budget-difference.yaml");
  expect(status).toBe("optimal");
  expectNear(objective, 2.5e5 * (1 - Math.exp(-4)), 1e-4);
});

test("a budget of zero buys nothing", async () => {
  const { status, controls } = await planOf("zero-budget.yaml");
  expect(status).toBe("optimal");
  expect(Math.max(...controls.tau.value)).toBeLessThan(1e-4);
});

test("a date is a date, not a subtraction", async () => {
  const { time } = await planOf("date-horizon.yaml");
  expect(time[0]).toBe(2025);
  expect(time.at(-1)).toBeCloseTo(2045.415, 1);
});

test("a point that may group thousands is pointed out", async () => {
  expect(await said((options) => run([at("rupiah-points.yaml")], options))).toContain("750.000");
});

test("I(t - 0.1) gets a hint that names delay", async () => {
  await expect(validate([at("delay.yaml")])).rejects.toThrow(/write delay\(x, d\)/);
});

test("starting plans differ in kind, and find the early effort", async () => {
  expect((await planOf("starts-agree.yaml", { "solver.starts": 8 })).objective).toBeLessThan(14.02);
});

test("a run tries several starting plans unasked", async () => {
  const { objective, evidence } = await planOf("starts-agree.yaml");
  expect(objective).toBeLessThan(14.02);
  expect(evidence.starts.agree).toBe(false);
});

test("a large constant in the objective changes nothing", async () => {
  expectNear((await planOf("offset.yaml")).controls.u.value[0], -Math.tanh(1), 0.02);
});

test("a control with no effect is not paid for", async () => {
  expect((await planOf("idle-control.yaml")).totals.cost).toBeLessThan(1);
});

test("a short pulse in a long horizon is not stepped over", async () => {
  expectNear((await planOf("pulse.yaml")).states.I.at(-1), 1100, 1e-3);
});

test("no draw misses a short campaign", async () => {
  expect(named((await draws("draws-pulse.yaml")).strategies, "P").probabilityBest).toBe(1);
});

test("a drawn threshold takes effect, or is refused", async () => {
  const found = await draws("draws-threshold.yaml").catch((error) => error);
  if (found instanceof InputError) expect(found.message).toContain("threshold");
  else expectNear(named(found.strategies, "P").probabilityBest, 0.69, 0.03);
});

test("a drawn bound is spoken of", async () => {
  expect(await said((options) => draws("draws-bound.yaml", { ...options, draws: 40, reoptimise: true }))).toContain(
    "bound",
  );
});

test("drawing a control is spoken of", async () => {
  expect(await said((options) => draws("draws-controlled.yaml", options))).toMatch(
    /is a control|is controlled|only the status quo/,
  );
});

test("scanning a control is spoken of", async () => {
  const vary = { u: [0, 0.5, 1, 2] };
  expect(await said((options) => scan(at("scan-control.yaml"), { ...options, vary }))).toContain("control");
});

test("the distribution of a fitted starting state is not applied at a later time", async () => {
  const folder = folderWith();
  cpSync(at("fit-then-draw"), folder, { recursive: true });
  await fit(join(folder, "fit.yaml"), { out: join(folder, "fitted") });
  const { strategies } = await uncertainty([join(folder, "plan.yaml")], { draws: 200 });
  expectNear(named(strategies, "P").meanEffect, 1890, 0.05);
});

test("a table of the user's is not replaced by a result", async () => {
  const folder = folderWith({ "plain.yaml": readFileSync(at("plain.yaml")), "costs.csv": "mine\n" });
  await expect(run([folder], { out: folder })).rejects.toThrow("costs.csv");
  expect(readFileSync(join(folder, "costs.csv"), "utf8")).toBe("mine\n");
});

test("an input is not overwritten through a link", async () => {
  const folder = folderWith({ "real/comparison.csv": "Strategy,Cost,Effect,Note\nA,0,0,mine\nB,9,3,x\n" });
  symlinkSync(join(folder, "real"), join(folder, "link"));
  const input = join(folder, "real", "comparison.csv");
  await expect(icer(input, { out: join(folder, "link") })).rejects.toThrow("this input");
  expect(readFileSync(input, "utf8")).toContain("mine");
});

test("ten nested definitions are solved and reported", async () => {
  const { scenarios } = await run([at("nest10.yaml")], { onSummary: () => {} });
  expect(scenarios[1].status).toBe("optimal");
});

test("a scenario may be named __proto__", async () => {
  const out = folderWith();
  await run([at("proto.yaml")], { out });
  expect(readFileSync(join(out, "controls.svg"), "utf8")).toContain("__proto__");
});
