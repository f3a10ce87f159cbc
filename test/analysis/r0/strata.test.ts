import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { effectiveReproduction } from "../../../src/analysis/r0/effective.js";
import { affordable, r0With } from "../../../src/analysis/r0/reproduction.js";
import { flowDiagram } from "../../../src/report/pages/analyze/flow-diagram.js";
import { expectNear, scenarioFrom } from "../../helpers.js";

const SIS = {
  states: { S: 90, I: 10 },
  infected: ["I"],
  parameters: { b: 1, g: 0.5 },
  definitions: { force: "b * I / (S + I)" },
  flows: [
    { from: "S", to: "I", rate: "force * S", infection: true },
    { from: "I", to: "S", rate: "g * I" },
  ],
  levers: { treatment: "g" },
};
const regions = (more) =>
  scenarioFrom({
    model: SIS,
    strata: { region: ["north", "south", "east"] },
    time: { end: 1 },
    ...more,
    parameters: {
      b: { by: "region", value: [1, 3, 0.2] },
      g: { by: "region", value: [0.5, 1, 0.4] },
      ...more?.parameters,
    },
  });

test("members that do not mix have an R0 each, and a parameter by stratum is one thing", () => {
  const scenario = regions();
  const { r0, members, block, strains, sensitivity, levers, equilibria } = analyse(scenario);
  expect(members).toEqual(
    Object.entries({ north: 2, south: 3, east: 0.5 }).map(([region, value]) => ({
      at: { region },
      r0: expect.closeTo(value, 12),
    })),
  );
  expect([r0, block, strains.length, sensitivity]).toEqual([3, { region: "south" }, 1, { b: 1, g: -1 }]);
  expect(levers).toMatchObject([{ parameter: "g", critical: expect.closeTo(3, 9) }]);
  expectNear(equilibria[1].state["S[south]"], 100 / 3, 1e-8);
  expect([r0With(scenario, [["b", 2]]), r0With(scenario, [["g[south]", 6]])]).toEqual(
    [5, 2].map((value) => expect.closeTo(value, 12)),
  );
  expectNear(effectiveReproduction(scenario)(0, [50, 50, 10, 90, 100, 0]), 1, 1e-12);
});

test("members that mix have one R0, the spectral radius of their next-generation matrix", () => {
  const value = [
    [0.8, 0.2, 0],
    [0.1, 0.9, 0],
    [0.5, 0, 0.5],
  ];
  const { r0, members } = analyse(
    regions({
      parameters: { travel: { by: ["region", "region"], value } },
      definitions: { force: "b * mix(travel, I / (S + I))" },
    }),
  );
  // The east infects nobody else, so this is the larger root for north and south.
  const [a, b, c, d] = [0.8 / 0.5, 0.2 / 1, 0.3 / 0.5, 2.7 / 1];
  expectNear(r0, (a + d + Math.sqrt((a - d) ** 2 + 4 * b * c)) / 2, 1e-12);
  expect(members).toBeUndefined();
});

test("identical members give the unstratified R0, and the unstratified diagram", () => {
  const scenario = scenarioFrom({ model: "seirs", strata: { place: ["a", "b", "c"] }, time: { end: 1 } });
  expectNear(r0With(scenario, []), 3.184492419, 1e-8);
  expect(flowDiagram(scenario.system)[0].svg).toBe(
    flowDiagram(scenarioFrom({ model: "seirs", time: { end: 1 } }).system)[0].svg,
  );
});

test("too many states that depend on each other are refused by name", () => {
  const scenario = scenarioFrom({
    model: SIS,
    strata: { district: Array.from({ length: 601 }, (_, i) => `d${i}`) },
    definitions: { force: "b * sum(I) / sum(S + I)" },
    time: { end: 1 },
  });
  expect(() => analyse(scenario)).toThrow("1202 states that all depend on each other");
  expect(affordable(scenario, 10)).toBe(0);
});
