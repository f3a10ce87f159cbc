import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { horizonEffect } from "../../src/study/checks/horizon.js";
import { expectNear, fileWith, folderWith, LQ, scenarioFrom } from "../helpers.js";

const planOf = async (path) => (await run([path])).scenarios.at(-1);

/** Prevention costs u²/2 now and lowers a burden that lasts, so its best level is the time that is left, up to 10. */
const PREVENTION = {
  model: { states: { x: 100 }, parameters: { u: 0 }, equations: { x: "-u" } },
  time: { start: 2025, end: 2030 },
  controls: { u: { min: 0, max: 10, every: 1 } },
  objective: { running: "x + u^2/2" },
};

test("the levels with and without a longer view have their closed forms", async () => {
  const { horizon } = await planOf(fileWith(LQ));
  expect(horizon).toMatchObject({ longerEnd: 3, solved: true });
  // Two more units of time without control add 2x² at the end, so x is proportional to sinh(1 + acoth 2 - t).
  const [{ from, level, longer }] = horizon.controls;
  const meanSlope = (x) => (x(1) - x(from)) / x(0) / (1 - from);
  expectNear(
    level,
    meanSlope((t) => Math.cosh(1 - t)),
    2e-3,
  );
  expectNear(
    longer,
    meanSlope((t) => Math.sinh(1 + Math.atanh(1 / 2) - t)),
    2e-3,
  );
});

test("the lines that it gives mend the plan, and keep the times of its limits", async () => {
  const constraints = [
    { name: "yearly", total: "u", every: 1, max: 8 },
    { name: "target", value: "x", max: 99 },
  ];
  const { horizon, controls } = await planOf(fileWith({ ...PREVENTION, constraints }));
  expectNear(controls.u.value.at(-1), 0.5, 1e-3);
  const folder = folderWith({
    "plan.yaml": { ...PREVENTION, constraints },
    "long.yaml": `extends: plan.yaml\n${horizon.lines}\n`,
  });
  const mended = await planOf(join(folder, "long.yaml"));
  expect(mended.time.at(-1)).toBe(2040);
  expectNear(mended.controls.u.value[4], 8, 1e-3);
  expect(mended.constraints[0].periods).toHaveLength(5);
  expect(mended.horizon.controls).toEqual([]);
});

test("a plan whose effects end with it is not shaped by the horizon, and one with a terminal cost is not looked into", async () => {
  const instant = await planOf(fileWith({ ...PREVENTION, objective: { running: "(u - 3)^2" } }));
  expect(instant.horizon).toMatchObject({ solved: true, controls: [] });
  const objective = { ...PREVENTION.objective, terminal: "x" };
  expect(await planOf(fileWith({ ...PREVENTION, objective }))).not.toHaveProperty("horizon");
});

test("where a second solve would be slow, a level that falls away at the end is the sign", async () => {
  const scenario = scenarioFrom(PREVENTION);
  const slow = (value) => ({
    status: "optimal",
    sweeps: 100,
    evidence: { steps: 1e5 },
    controls: { u: { interpolation: "step", time: [2025, 2028], value } },
  });
  expect(horizonEffect(scenario, slow([4, 1]))).toMatchObject({
    solved: false,
    controls: [{ name: "u", from: 2028, level: 1, longer: null }],
  });
  expect(horizonEffect(scenario, slow([4, 3]))).toBeUndefined();
});

test.each(["starter", "target", "budget"])("the end of the horizon shapes no plan in scenarios/%s", async (folder) => {
  const [, ...plans] = (await run([`scenarios/${folder}`], { set: { "solver.starts": 1 } })).scenarios;
  expect(plans.map(({ horizon }) => horizon.controls)).toEqual(plans.map(() => []));
});
