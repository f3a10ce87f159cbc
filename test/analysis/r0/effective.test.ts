import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { effectiveReproduction } from "../../../src/analysis/r0/effective.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

test("without reinfection it is R0 S / N", () => {
  const [S, E, I, T] = [4e5, 1e5, 2e5, 3e5];
  const scenario = load("seit", { beta_t: 0 });
  expectNear(
    effectiveReproduction(scenario)(0, [S, E, I, T]),
    (0.4 * 6 * 0.02) / ((1 / 70 + 0.04) * (1 / 70 + 0.9)),
    1e-12,
  );
});

test("reinfection hastens the latent to disease", () => {
  const at = effectiveReproduction(load("test/fixtures/analysis/rt-below-one-while-growing.yaml"));
  const progression = 0.005 + (0.4 * 13 * 500) / 25_000;
  const expected = (((13 * (20_000 + 0.9 * 500)) / 25_000 / 2.116) * progression) / (progression + 0.016);
  expectNear(at(0, [20_000, 4000, 500, 500]), expected, 1e-12);
});

test.each([
  "scenarios/papers/seirs-backward.yaml",
  ...["detached-branch", "forward-called-backward", "reinfection"].map((name) => `test/fixtures/analysis/${name}.yaml`),
])("it is R0 without infection, and 1 at each endemic equilibrium, in %s", (path) => {
  const scenario = load(path);
  const { r0, equilibria } = analyse(scenario);
  expect(equilibria.length).toBeGreaterThan(1);
  for (const [i, { state }] of equilibria.entries())
    expectNear(effectiveReproduction(scenario)(0, Object.values(state)), i > 0 ? 1 : r0, 1e-8);
});

test("it counts infection that needs two cases, which R0 does not", () => {
  const equations = { S: "-S*I^2", I: "S*I^2 - 4*I" };
  const scenario = scenarioFrom({ states: { S: 9, I: 1 }, infected: ["I"], equations, newInfections: { I: "S*I^2" } });
  expectNear(effectiveReproduction(scenario)(0, [8, 2]), 4, 1e-12);
});
