import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solveFrom } from "../../src/control/solve.js";
import { replay, scan, solve } from "../../src/index.js";
import { expectNear, LQ, load, scenarioFrom } from "../helpers.js";

const fixture = (name) => `test/fixtures/corners/${name}.yaml`;

describe("caps and corners", () => {
  // IPOPT on smooth forms of the first three, and SciPy's L-BFGS-B on the last.
  test.each([
    ["sqrt-per-head", 2534.567],
    ["coverage-cap", 11699.21],
    ["tiered-price", 915.61],
    ["stock-out", 15223036],
  ])("%s", (name, optimum) => {
    const scenario = load(fixture(name));
    const plan = replay(scenario, solve(scenario));
    expect(plan.status).toBe("optimal");
    expectNear(plan.objective, optimum, 1e-4);
  });

  test("capped programmes are filled in order of their worth, at any scale and in any number", () => {
    const cases = fc.record({
      count: fc.constantFrom(2, 5, 30),
      unit: fc.constantFrom(1e-3, 1, 1e7),
      share: fc.constantFrom(0.23, 0.5, 0.77),
    });
    fc.assert(
      fc.property(cases, ({ count, unit, share }) => {
        const worths = Array.from({ length: count }, (_, i) => count - i);
        const plan = solve(
          scenarioFrom({
            model: { states: { x: 0 }, parameters: { money: 0 }, equations: { x: `worth * min(1, money / ${unit})` } },
            strata: { programme: worths.map((worth) => `p${worth}`) },
            parameters: { worth: { by: "programme", value: worths } },
            time: { end: 1 },
            controls: { money: { by: "programme", min: 0, max: 10 * unit, every: 1 } },
            objective: { terminal: "-x" },
            constraints: [{ total: "money", max: share * count * unit }],
          }),
        );
        const best = worths.reduce((total, worth, i) => total + worth * Math.min(1, Math.max(0, share * count - i)), 0);
        expect(plan.status).toBe("optimal");
        expectNear(-plan.objective, best, 1e-4);
      }),
      { numRuns: 12, seed: 1 },
    );
  });

  test("a root of a cap is never taken of a negative number", () => {
    const plan = solve(
      scenarioFrom({
        ...LQ,
        controls: { u: { min: 0, max: 5, every: 1 } },
        objective: { running: "u - 4 * sqrt(min(1, u))" },
      }),
    );
    expect(plan.status).toBe("optimal");
    expectNear(plan.objective, -3, 1e-4);
  });

  test("the worst of eight districts gets a plan that holds in each", () => {
    const plan = solve(load(fixture("worst-district"), { "time.end": 2037 }));
    expect(plan.status).toBe("optimal");
    for (const [year, worst] of plan.controls.worst.value.entries()) {
      const step = plan.time.findIndex((time) => time >= 2025 + year);
      for (let d = 0; d < 8; d++) {
        const people = [..."SFLITR"].reduce((total, state) => total + plan.states[`${state}[d${d}]`][step], 0);
        expect((1e5 * plan.states[`I[d${d}]`][step]) / people).toBeLessThan(1.001 * worst);
      }
    }
  });
});

describe("several optima", () => {
  test("a scan does not inherit its neighbour's, and a plain solve finds the best too", async () => {
    // A grid search over the split of the money.
    const { points } = await scan(fixture("scan-start-up-cost"), { vary: { money: [1, 3, 5, 7] }, threads: 1 });
    expectNear(points[2].objective, 229.8629, 1e-4);
    expectNear(points[3].objective, 128.5455, 1e-4);
    expectNear(solve(load(fixture("scan-start-up-cost"), { money: 7 })).objective, 128.5455, 1e-4);
  });

  test("a generous bound does not hide the shortest path, a turn of radius 1/2 and then its tangent", () => {
    const plan = solveFrom(load(fixture("steer-20")), undefined, { explore: true });
    expect(plan.status).toBe("optimal");
    expectNear(plan.objective, 5.3132, 1e-4);
  });
});

describe("an infeasible plan", () => {
  const messageOf = (control, constraints, idle = 0) =>
    solve(
      scenarioFrom({ ...LQ, model: { ...LQ.model, parameters: { u: idle } }, controls: { u: control }, constraints }),
    ).message;

  test.each([{}, { every: 0.25 }])("names a fall that is too slow, and not a rise, for %j", (timing) => {
    for (const fall of [0, 1]) {
      const message = messageOf(
        { min: 0, max: 5, fall, rise: 1, ...timing },
        [{ name: "budget", total: "u", max: 1 }],
        4,
      );
      expect(message).toMatch(/^No plan meets "budget".* held back by how fast u may fall \("fall"\)\.$/);
    }
  });

  test("names the other limits and the bounds that bind, and no others", () => {
    const target = { name: "target", value: "x", min: 10 };
    const [tight, loose] = [2, 20].map((max) =>
      messageOf({ min: 0, max: 5 }, [target, { name: "budget", total: "u", max }]),
    );
    expect(tight).toMatch(/is 3\. It is held back by the limit "budget"\.$/);
    expect(loose).toMatch(/is 6\. It is held back by the "max" of u\.$/);
  });

  test("does not show a limit as met when it is missed in the draws", () => {
    const plan = solve(load(fixture("robust-met-but-infeasible")));
    expect(plan).toMatchObject({ status: "infeasible", constraints: [{ met: false }] });
  });
});

test("a scan gives mean levels over the horizon, and over the time in which the budget is spent", async () => {
  const { points } = await scan(fixture("sqrt-per-head"), { vary: { budget: [5e5] }, threads: 1 });
  expect(points[0].decided).toMatchObject({ from: 0, to: 5 });
  expectNear(points[0].decided.meanLevels.money, 5e5 / 5, 1e-4);
  expectNear(points[0].meanLevels.money, 5e5 / 10, 1e-4);
});
