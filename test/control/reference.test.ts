// Optima from IPOPT (bench/peer): problems/ on 1,200 intervals, own/ on 720, corners/ on 680 or more, studies.json on 600.
import { describe, expect, test } from "vitest";
import { problemOf } from "../../src/control/problem.js";
import { easedAtTheEdge } from "../../src/control/results/prices.js";
import { descend } from "../../src/control/search/descend.js";
import { startingPlan } from "../../src/control/search/starts.js";
import { replay, solve } from "../../src/index.js";
import { expectNear, load, problem, readJson } from "../helpers.js";

function expectOptimum(scenario, { status, objective }) {
  const plan = replay(scenario, solve(scenario));
  expect(plan.status, plan.message).toBe(status);
  if (status !== "optimal") return plan;
  expectNear(plan.objective, objective, 1e-4);
  expect(plan.replay.difference).toBeLessThan(1e-5);
  expect(plan.replay.breach).toBeLessThan(5e-4);
  return plan;
}

describe.each(["problems", "programme", "own", "corners"])("%s", (folder) => {
  test.each(Object.entries(readJson(`test/fixtures/${folder}/expected.json`)))("%s", (name, expected) => {
    expectOptimum(load(`test/fixtures/${folder}/${name}.yaml`), expected);
  });
});

test.each(Object.entries(readJson("test/fixtures/studies.json")))(
  "the %s study agrees with IPOPT and uses all three levers",
  (model, expected) => {
    const scenario = load(`scenarios/${model}/optimal.yaml`);
    const { controls } = expectOptimum(scenario, expected);
    expect(Object.keys(controls).sort()).toEqual([...scenario.system.scope.levers.values()].sort());
    for (const { name, min, max } of scenario.controls)
      expect(Math.max(...controls[name].value)).toBeGreaterThan(min + 0.02 * (max - min));
  },
);

test.each([
  ["seidr-total-budget", 0],
  ["seidr-yearly-budget", 0],
  ["seidr-target", 0],
  ["seidr-target", 1],
  ["seidr-capacity", 0],
  ["seidr-capacity", 1],
  ["sir-hospital-cap", 0],
  ["seir-vaccine-supply", 0],
  ["../own/minimum-coverage", 0],
  ["../own/five-year-budgets", 0],
])("the shadow price in %s of limit %d matches finite differences within one percent", (name, index) => {
  const { binding, price, limit, side } = solve(load(problem(name))).constraints[index];
  // The optimum of seidr-target has a kink 1% away; elsewhere a wider step keeps changes of mesh out of the difference.
  const step = name === "seidr-target" ? 0.002 : 0.02;
  const [below, above] = [1 - step, 1 + step].map(
    (factor) => solve(load(problem(name), { [`constraints.${index + 1}.${side}`]: factor * limit })).objective,
  );
  expect(binding).toBe(true);
  expectNear(price, (above - below) / (2 * step * limit), 0.01);
});

test.each([1.8e5, 1.9e5, 2e5, 2.1e5, 2.2e5])(
  "a capacity of %d, with plans inside it, needs no second solve for its price",
  (max) => {
    const capacity = problemOf(load(problem("seidr-capacity"), { "constraints.1.max": max }));
    const { progress, sweep } = descend(capacity, startingPlan(capacity, 0), {});
    expect(progress).toBe("converged");
    expect(easedAtTheEdge(sweep)).toBeUndefined();
  },
);
