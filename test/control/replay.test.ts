import { expect, test } from "vitest";
import { replay, solve } from "../../src/index.js";
import { expectNear, scenarioFrom } from "../helpers.js";

const delayed = (model, end, delayPoints) => scenarioFrom({ model, time: { end }, solver: { delayPoints } });
const signed = (value) => ({ value, signed: true });

test.each([
  // x is 1 - t until t = 1, and then gains (t - 1)² / 2, and from t = 2 loses (t - 2)³ / 6.
  ["a delay", { states: { x: signed(1) }, equations: { x: "-delay(x, 1)" } }, 3, -1 / 6],
  [
    "a delay of a delay",
    { states: { x: signed(1) }, equations: { x: "-delay(2 * delay(x, 0.4) + x, 0.6) + delay(x, 0.6)" } },
    2,
    -1,
  ],
  ["a history", { states: { x: signed(1) }, history: { x: "1 + t" }, equations: { x: "-delay(x, 1)" } }, 2, -1 / 3],
])("the replay follows %s exactly, however roughly the solver does", (_, model, end, exact) => {
  const scenario = delayed(model, end, 2);
  const plan = solve(scenario);
  const [name] = Object.keys(model.states);
  const values = plan.states[name];
  const peak = Math.max(Math.abs(exact), ...values.map(Math.abs));
  const checked = replay(scenario, plan);
  expectNear(checked.replay.difference, Math.abs(values.at(-1) - exact) / peak, 1e-3);
  expect(checked.status).toBe("failed");
  expect(JSON.stringify(checked.message)).toMatch(/delayPoints/);
});

test("the replay follows a delayed jump", () => {
  // x jumps to 2 at t = 0.5, and y adds it up one unit of time later.
  const equations = { y: "delay(x, 1)", x: "round * x" };
  const scenario = delayed({ states: { y: 0, x: 1 }, campaigns: { round: { at: [0.5] } }, equations }, 2, 2);
  const plan = replay(scenario, solve(scenario));
  expectNear(plan.states.y.at(-1), 2.5, 1e-7);
  expect(plan.replay.difference).toBeLessThan(1e-7);
});
