// Optima from IPOPT (bench/peer): strata/ on meshes that are good to 1e-6, own-strata/ on 24 to 48 intervals.
// A limit at every instant is held to 1e-3, as in the other reference problems.
import { describe, expect, test } from "vitest";
import { replay, solve } from "../../src/index.js";
import { expectNear, load, readJson, scenarioFrom } from "../helpers.js";

const own = (name) => `test/fixtures/own-strata/${name}.yaml`;

describe.each(["strata", "own-strata"])("%s", (folder) => {
  test.each(Object.entries(readJson(`test/fixtures/${folder}/expected.json`)))("%s", (name, expected) => {
    const scenario = load(`test/fixtures/${folder}/${name}.yaml`);
    const plan = replay(scenario, solve(scenario));
    expect(plan.status, plan.message).toBe(expected.status);
    if (plan.status !== "optimal") return;
    expectNear(plan.objective, expected.objective, expected.tolerance ?? 1e-4);
    expect(plan.replay.difference).toBeLessThan(1e-5);
    expect(plan.replay.breach).toBeLessThan(5e-4);
  });
});

test.each([
  ["equal-shares", 6e8],
  ["target-kept", 150],
  ["straight-costs", 200],
])("the shadow price in %s matches finite differences within one percent", (name, limit) => {
  const [below, at, above] = [0.99, 1, 1.01].map((factor) =>
    solve(load(own(name), { "constraints.1.max": factor * limit })),
  );
  expect(at.evidence.method).toBe("SQP");
  expectNear(at.constraints[0].price, (above.objective - below.objective) / (0.02 * limit), 0.01);
});

describe("many members with a closed form", () => {
  const weights = Array.from({ length: 30 }, (_, i) => 1 + i / 10);
  const many = (changes) =>
    solve(
      scenarioFrom({
        model: { states: { x: 0 }, parameters: { u: 0, w: 1 }, equations: { x: "u" } },
        strata: { place: weights.map((_, i) => `P${i}`) },
        parameters: { w: { by: "place", value: weights } },
        time: { end: 2 },
        controls: { u: { by: "place", min: 0, max: 1, every: 1 } },
        objective: { running: "w*u^2" },
        ...changes,
      }),
    );

  test("effort is shared out in inverse proportion to its cost", () => {
    const plan = many({ constraints: [{ value: "sum(x)", min: 10 }] });
    const ease = weights.reduce((total, w) => total + 1 / w, 0);
    expectNear(plan.objective, 50 / ease, 1e-6);
    expectNear(plan.constraints[0].price, 10 / ease, 1e-3);
    expectNear(plan.controls["u[P10]"].value[1], 5 / ease / 2, 1e-3);
  });

  test("singular arcs end on a mesh of modest size", () => {
    // Each x falls at full speed until it reaches 0, and stays there: ∫ w x² dt = w / 3.
    const plan = many({
      model: { states: { x: 1 }, parameters: { u: 0, w: 1 }, equations: { x: "u" } },
      time: { end: 1.7 },
      controls: { u: { by: "place", min: -1, max: 1 } },
      objective: { running: "w*x^2" },
    });
    expect(plan.status, plan.message).toBe("optimal");
    expectNear(plan.objective, weights.reduce((total, w) => total + w, 0) / 3, 1e-4);
    expect(plan.evidence.intervals).toBeLessThan(100);
  });

  test("a target out of reach gives way before the budget, and the nearest value is the known one", () => {
    const plan = many({
      constraints: [
        { name: "goal", value: "sum(x)", min: 50 },
        { name: "budget", total: "u^2", max: 15 },
      ],
    });
    expect(plan).toMatchObject({ status: "infeasible", constraints: [{ met: false }, { met: true }] });
    expectNear(plan.constraints[0].reached, 30, 1e-4);
  });

  test("a budget of zero is met by doing nothing, and has the price of the first unit", () => {
    const plan = many({ objective: { running: "-w*u" }, constraints: [{ total: "u", max: 0 }] });
    expect(plan.status, plan.message).toBe("optimal");
    expect(Math.max(...Object.values(plan.controls).flatMap(({ value }) => value))).toBeLessThan(1e-6);
    expectNear(plan.constraints[0].price, -3.9, 0.01);
  });

  test("roots of the controls, which have no slope at zero", () => {
    const plan = many({ objective: { running: "-w*sqrt(u)" }, constraints: [{ total: "u", max: 6 }] });
    expect(plan.status, plan.message).toBe("optimal");
    expectNear(plan.objective, -Math.sqrt(12 * weights.reduce((total, w) => total + w * w, 0)), 1e-5);
  });
});
