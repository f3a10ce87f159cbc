import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { effectiveReproduction } from "../../../src/analysis/r0/effective.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

test("a state that is written as the remainder, and relapses, counts as infected", () => {
  const scenario = load("test/fixtures/analysis/reduced-system.yaml");
  const { r0, r0Formula, equilibria, nextGeneration } = analyse(scenario);
  expectNear(r0, 2.202067, 1e-6);
  expect([nextGeneration.states, typeof r0Formula]).toEqual([["L1", "I", "L2", "R"], "string"]);
  const { state, stable } = equilibria[1];
  expect([equilibria.length, stable]).toEqual([2, true]);
  expectNear(effectiveReproduction(scenario)(0, Object.values(state)), 1, 1e-8);
});

const PARAMETERS = { b: 3, g: 1, mu: 0.1, w: 0.2, N: 1000 };

// R0 is b over the rate at which I is left for good.
test.each([
  [
    "R in place",
    { S: 990, I: 10 },
    { S: "mu*N - b*S*I/N - mu*S", I: "b*S*I/N - (g + mu)*I + w*(N - (S + I))" },
    "b*S*I/N",
    3 / (1.1 - 0.2 / 0.3),
  ],
  [
    "R in a closed population",
    { S: 900, I: 10 },
    { S: "mu*(N - S - I) - b*S*I/N", I: "b*S*I/N - g*I + w*(N - S - I)" },
    "b*S*I/N",
    3 / (1 - 0.2 / 0.3),
  ],
  [
    "R, with births as a number",
    { S: 990, I: 10 },
    { S: "100 - b*S*I/N - mu*S", I: "b*S*I/N - (g + mu)*I + w*(N - S - I)" },
    "b*S*I/N",
    3 / (1.1 - 0.2 / 0.3),
  ],
  ["R that wanes", { S: 990, I: 10 }, { S: "w*(N - S - I) - b*S*I/N", I: "b*S*I/N - g*I" }, "b*S*I/N", 3],
  ["S", { I: 10, R: 0 }, { I: "b*(N - I - R)*I/N - (g + mu)*I", R: "g*I - mu*R" }, "b*(N - I - R)*I/N", 3 / 1.1],
  ["S, in one equation", { I: 10 }, { I: "b*(N - I)*I/N - g*I" }, "b*(N - I)*I/N", 3],
])("a system without %s has its R0 and one endemic equilibrium", (_, states, equations, infection, r0) => {
  const model = { states, infected: ["I"], parameters: PARAMETERS, equations, newInfections: { I: infection } };
  const scenario = scenarioFrom(model);
  const { equilibria, ...result } = analyse(scenario);
  expectNear(result.r0, r0, 1e-10);
  expect([equilibria.map(({ stable }) => stable), result.bifurcation.kind]).toEqual([[false, true], "forward"]);
  expectNear(effectiveReproduction(scenario)(0, Object.values(equilibria[1].state)), 1, 1e-8);
});

test("each member has its own remainder", () => {
  const { model } = load("test/fixtures/analysis/reduced-system.yaml").system.source.data;
  const parameters = { β: { by: "place", value: [50, 100] } };
  const { members } = analyse(scenarioFrom({ model, strata: { place: ["a", "b"] }, parameters, time: { end: 1 } }));
  expect(members).toEqual([
    { at: { place: "a" }, r0: expect.closeTo(2.202067 / 2, 5) },
    { at: { place: "b" }, r0: expect.closeTo(2.202067, 5) },
  ]);
});
