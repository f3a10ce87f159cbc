import { expect, test } from "vitest";
import { run, scan } from "../../src/index.js";
import { folderWith } from "../helpers.js";

/** The price is 1 until time 2 and 3 from then on, so a level that fills a budget of 1 costs 3 once it is held. */
const plan = (control, ...later) =>
  folderWith({
    "plan.yaml": {
      model: { states: { x: 0 }, parameters: { u: 0, price: 1 }, equations: { x: "u" } },
      parameters: { price: { interpolation: "step", time: [0, 2], value: [1, 3] } },
      time: { end: 5 },
      controls: { u: { min: 0, max: 4, every: 1, to: 2, ...control } },
      objective: { running: "-u" },
      constraints: [{ name: "budget", total: "price * u", every: 1, to: 2, max: 1 }, ...later],
    },
  });
const warningsOf = async (folder) => (await run([folder])).scenarios[1].warnings.join();

test("held levels that outgrow a budget which has ended are warned of, in a run and in a scan", async () => {
  expect(await warningsOf(plan())).toMatch(/"budget" ends at 2, .* 3 a period .* 3 times its last cap/);
  const { warnings } = await scan(`${plan()}/plan.yaml`, { vary: { budget: [1, 2] } });
  expect(warnings.join()).toMatch(/At budget = 1 \(of 2 points with warnings\): "budget" ends at 2/);
});

test("a campaign that ends, or a later cap, needs no such warning", async () => {
  expect(await warningsOf(plan({ after: "reset" }))).toBe("");
  expect(await warningsOf(plan({}, { name: "later", total: "price * u", every: 1, from: 2, max: 9 }))).toBe("");
});
