import fc from "fast-check";
import { expect, test } from "vitest";
import { solveFrom } from "../../src/control/solve.js";
import { studyPlan } from "../../src/uncertainty/plan-job.js";
import { expectNear, scenarioFrom } from "../helpers.js";

const planOf = (document) => studyPlan(scenarioFrom(document), { marginal: true });

const HELD = {
  model: { states: { x: 1 }, parameters: { u: 1 }, equations: { x: 0 }, outcomes: { ill: "100 - 2 * sqrt(u)" } },
  time: { end: 10 },
  controls: { u: { min: 1, max: 9, every: 1, to: 5 } },
  objective: { running: "ill" },
  constraints: [{ name: "budget", total: "cost", every: 1, to: 5, max: 4 }],
  economics: { burden: "ill", costs: { programme: "u" } },
};

test("a level that is held is paid for to the end: a further dollar a year averts 1 / √4", () => {
  expectNear(planOf(HELD).constraints[0].costPerEffect, 2, 5e-3);
});

test("a robust plan has the figure too, and a budget that does not bind has none", () => {
  const uncertainty = { "initial.x": { distribution: "uniform", min: 1, max: 2 } };
  expectNear(planOf({ ...HELD, uncertainty, robust: { draws: 4 } }).constraints[0].costPerEffect, 2, 5e-3);
  expect(planOf({ ...HELD, constraints: [{ total: "cost", max: 100 }] }).constraints[0].costPerEffect).toBeUndefined();
});

function programme({ budget, yearly, after, discount, districts, capped }) {
  const members = Array.from({ length: districts }, (_, i) => i);
  return {
    model: {
      states: { L: 5000, I: 1000 },
      parameters: { find: 0, prevent: 0, price: 1 },
      definitions: { found: capped ? "min(1, find / price)" : "find / (price + find)" },
      equations: { L: "0.5 * I - (0.1 + 0.2 * prevent / (2 + prevent)) * L", I: "0.1 * L - (0.4 + found) * I" },
    },
    strata: { district: members.map((i) => `d${i}`) },
    parameters: { price: { by: "district", value: members.map((i) => 1 + i / 3) } },
    time: { end: 8 },
    controls: Object.fromEntries(
      ["find", "prevent"].map((name) => [name, { by: "district", min: 0, max: 20, every: 1, to: 4, after }]),
    ),
    objective: { running: "I", discount },
    constraints: [
      { total: "find + prevent", to: 4, max: budget * districts * (yearly ? 1 : 4), ...(yearly && { every: 1 }) },
    ],
    economics: { burden: "I", discount: 0.05, costs: { programmes: "find + prevent", care: "0.001 * I" } },
  };
}

test("costPerEffect is what two plain runs give, whatever is held, discounted or saved", () => {
  const cases = fc.record({
    budget: fc.constantFrom(0.7, 2, 3.5),
    yearly: fc.boolean(),
    after: fc.constantFrom("hold", "reset"),
    discount: fc.constantFrom(0, 0.05),
    districts: fc.constantFrom(1, 2, 12),
    capped: fc.boolean(),
  });
  fc.assert(
    fc.property(cases, (own) => {
      const plan = planOf(programme(own));
      // Far enough apart for the errors of two separate solves to be small beside their difference.
      const [poorer, richer] = [0.98, 1.03].map((times) =>
        solveFrom(scenarioFrom(programme({ ...own, budget: times * own.budget }))),
      );
      expect([plan.status, poorer.status, richer.status]).toEqual(["optimal", "optimal", "optimal"]);
      const expected = (richer.totals.cost - poorer.totals.cost) / (poorer.totals.burden - richer.totals.burden);
      expectNear(plan.constraints[0].costPerEffect, expected, 0.02);
    }),
    { numRuns: 10, seed: 1 },
  );
});

test.each([1, 12])("with %d districts, a solve from memory takes fewer sweeps to the same optimum", (districts) => {
  const at = (budget) => scenarioFrom(programme({ budget, yearly: true, after: "hold", discount: 0, districts }));
  const memory = {};
  solveFrom(at(2), undefined, { memory });
  const [warm, cold] = [solveFrom(at(2.04), undefined, { memory }), solveFrom(at(2.04))];
  expect(warm.status).toBe("optimal");
  expectNear(warm.objective, cold.objective, 1e-5);
  expect(warm.sweeps).toBeLessThan(cold.sweeps);
  // A memory of another problem does no harm.
  expectNear(solveFrom(scenarioFrom(HELD), undefined, { memory }).objective, 960, 1e-6);
});
