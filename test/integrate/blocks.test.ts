import { expect, test } from "vitest";
import { baseGrid, problemOf } from "../../src/control/problem.js";
import { startingPlan } from "../../src/control/search/starts.js";
import { startingScales } from "../../src/control/sweep/scales.js";
import { Sweep } from "../../src/control/sweep/sweep.js";
import { operationCount } from "../../src/expression/compile.js";
import { solve } from "../../src/index.js";
import { expectNear, load, scenarioFrom } from "../helpers.js";

test("provinces are blocks that share one kernel, and travel makes them one", () => {
  const blocksOf = (name) => problemOf(load(`test/fixtures/strata/${name}.yaml`)).equations.accounting.blocks;
  const provinces = blocksOf("provinces-8");
  expect(provinces.map(({ states }) => states.length)).toEqual(new Array(8).fill(28));
  expect(new Set(provinces.map(({ kernel }) => kernel)).size).toBe(1);
  expect(blocksOf("districts-travel")).toHaveLength(1);
});

/** Each of 400 members moves towards their mean, which ties them all into one long system. */
const tied = (changes = {}) =>
  scenarioFrom({
    model: { states: { x: "first" }, parameters: { first: 0, u: 0 }, equations: { x: "sum(x)/400 - x - u*x + 0*t" } },
    strata: { place: Array.from({ length: 400 }, (_, i) => `P${i}`) },
    parameters: { first: { by: "place", value: Array.from({ length: 400 }, (_, i) => i) } },
    time: { end: 2 },
    objective: { running: "sqrt(1 + x^2) + tanh(u*x) + exp(-x)*max(u, x)", terminal: "x^2" },
    ...changes,
  });

test("a system too long for one function is cut into several, and matches its closed form", () => {
  const scenario = tied({ controls: { u: 0.5 } });
  const { rates, running } = problemOf(scenario).equations.forms;
  expect(operationCount([...rates, running])).toBeGreaterThan(5000);
  expectNear(solve(scenario).states["x[P7]"].at(-1), (199.5 + (7 - 199.5) * Math.exp(-2)) * Math.exp(-1), 1e-7);
});

test.each([
  ["in several functions", () => tied({ controls: { u: { min: 0, max: 1 } } })],
  ["in blocks", () => load("test/fixtures/own-strata/target-kept.yaml")],
])("the backward sweep %s gives the gradient of the forward one", (_, scenario) => {
  const problem = problemOf(scenario());
  const { nodes } = baseGrid(problem, 4);
  const grid = { nodes, steps: nodes.slice(1).map(() => 12) };
  const { schedules } = startingPlan(problem, 0);
  const sweep = new Sweep(problem, grid, schedules, startingScales(problem, grid, schedules));
  sweep.forward();
  for (const row of sweep.rows) row.multiplier = sweep.scale * row.weight;
  sweep.backward();
  const origin = sweep.levels.slice();
  const direction = origin.map((_, i) => Math.sin(i + 1));
  const [ahead, behind] = [1e-6, -1e-6].map((length) => {
    sweep.levels.set(origin.map((level, i) => level + length * direction[i]));
    sweep.forward();
    return sweep.rows.reduce((total, { multiplier, excess }) => total + multiplier * excess, sweep.objective);
  });
  expectNear(
    sweep.gradient.reduce((total, slope, i) => total + slope * direction[i], 0),
    (ahead - behind) / 2e-6,
    1e-6,
  );
});
