import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { expectNear, scenarioFrom } from "../helpers.js";

const page = readFileSync("docs/tasks/recipes.md", "utf8");
const recipe = (name) => solve(scenarioFrom(page.split(`# ${name}.yaml`)[1].split("```")[0]));

test("a constant level", () => {
  const { status, controls } = recipe("constant");
  expect([status, controls.u.value.length]).toEqual(["optimal", 1]);
  expectNear(controls.u.value[0], 0.5, 1e-5);
});

test("a maximised objective", () => expectNear(recipe("maximise").objective, -Math.exp(2), 1e-5));

test("a free end time", () => {
  const { status, objective, controls } = recipe("duration");
  expect(status).toBe("optimal");
  expectNear(objective, 8, 1e-5);
  expectNear(controls.duration.value[0], 4, 2e-3);
});

test("a chain of states gives an Erlang wait", () =>
  expectNear(1000 - recipe("delay").states.cured.at(-1), 1000 * Math.exp(-12) * (1 + 12 + 72), 1e-3));
