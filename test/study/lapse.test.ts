import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { expectNear, folderWith } from "../helpers.js";

/** x grows by 1 a year unless u holds it back. Reaching 8 at time 2 takes u = 2, and staying there u = 1. */
const DRIFT = {
  model: { states: { x: 10, spent: 0 }, parameters: { u: 0 }, equations: { x: "1 - u", spent: "u + 1" } },
  time: { end: 5 },
  controls: { u: { min: 0, max: 3, every: 1 } },
  objective: { running: "u^2" },
  constraints: [{ name: "target", value: "x", at: 2, max: 8 }],
};

async function studied(changes) {
  const folder = folderWith({ "plan.yaml": { ...DRIFT, ...changes } });
  let text = "";
  const { scenarios } = await run([folder], { onSummary: (summary) => (text = summary.replaceAll("\n", " ")) });
  const { lapse } = scenarios[1];
  const mended = async () => {
    const file = `extends: ${join(folder, "plan.yaml")}\n${lapse.lines}\n`;
    return (await run([folderWith({ "kept.yaml": file })])).scenarios[1];
  };
  return { lapse, text, mended };
}

test.each([
  [{ value: "x", max: 8 }, 11],
  [{ value: "-x", min: -8 }, -11],
])("the target %j is met and lost, and its lines keep it", async (target, worst) => {
  const { lapse, text, mended } = await studied({ constraints: [{ name: "target", at: 2, ...target }] });
  expect(lapse.targets).toMatchObject([{ name: "target", at: 2, worstAt: 5 }]);
  expectNear(lapse.targets[0].worst, worst, 1e-3);
  expectNear(lapse.kept.objective, 2 * 4 + 3, 1e-3);
  expect(text).toMatch(/meets a target and then loses it.*would then be 11, not 8\./);
  const plan = await mended();
  expectNear(plan.objective, 11, 1e-3);
  expect(plan).not.toHaveProperty("lapse");
});

test("the lines hold a control that would stop, if the target needs it", async () => {
  const { mended } = await studied({ controls: { u: { min: 0, max: 3, every: 1, to: 2, after: "reset" } } });
  // The least of a² + 4b² with a + b = 4 and a ≤ 3.
  expectNear((await mended()).objective, 13, 1e-3);
});

test("it says so if no plan can keep the target", async () => {
  const model = { ...DRIFT.model, equations: { ...DRIFT.model.equations, x: "t^2/2 - u" } };
  const { lapse, text } = await studied({ model, time: { end: 9 } });
  expect(lapse.kept).toEqual({ status: "infeasible" });
  expect(text).toContain("infeasible here");
});

test.each([
  ["a target that stays met", { model: { ...DRIFT.model, equations: { x: "-u", spent: "u" } } }],
  ["an exact value", { constraints: [{ value: "x", at: 2, min: 8, max: 8 }] }],
  ["a cap on a running total", { constraints: [{ value: "spent", at: 2, max: 3 }] }],
])("%s is no lapse", async (_, changes) => {
  expect((await studied(changes)).lapse).toBeUndefined();
});
