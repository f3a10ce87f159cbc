import { expect, test } from "vitest";
import { r0With } from "../../../src/analysis/r0/reproduction.js";
import { evaluate } from "../../../src/expression/tree.js";
import { derive, solve } from "../../../src/index.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, load, scenarioFrom } from "../../helpers.js";

const PATH = "test/fixtures/analysis/eliminate.yaml";

test("the cheapest plan that eliminates is on the line 0.8 u + 2 w = 1.6", async () => {
  const { status, objective } = await solve(load(PATH));
  expect(status).toBe("optimal");
  expectNear(objective, 32, 1e-4);
  expect((await derive(PATH)).definitions.R0).toBe("beta*(1 - w)/(gamma + u)");
});

const CONTACTS = [
  [3, 1, 0.5, 0.1],
  [1, 4, 1, 0.3],
  [0.4, 1, 2, 1],
  [0.1, 0.2, 1, 1],
];
const byAge = (births) => ({
  strata: { age: { members: ["a", "b", "c", "d"], ageing: [0.2, 0.1, 0.03] } },
  states: { S: 900, E: 90, I: 10, V: 0 },
  infected: ["E", "I"],
  parameters: { contacts: { by: ["age", "age"], value: CONTACTS }, mu: 0.02, u: 0, w: 0 },
  definitions: { N: "S + E + I + V" },
  flows: [
    { to: "S[a]", rate: births },
    { from: "S", to: "E", rate: "S * mix(contacts, I / N)", infection: true },
    { from: "S", to: "V", rate: "w * S" },
    { from: "E", to: "I", rate: "0.1 * E" },
    { from: "I", to: "S", rate: "(1 + u) * I" },
    ...["S", "E", "I", "V"].map((from) => ({ from, rate: `mu * ${from}` })),
  ],
});
const planned = (model, more) => ({
  model,
  time: { end: 5 },
  controls: { u: { min: 0, max: 2 }, w: { min: 0, max: 0.5 } },
  objective: { running: "u^2 + w^2" },
  constraints: [{ always: "R0", max: 1 }],
  ...more,
});

test.each([
  [
    "four ages that mix",
    planned(byAge(80), { controls: { u: { by: "age", min: 0, max: 2 }, w: { min: 0, max: 0.5 } } }),
  ],
  ["births that replace deaths", planned(byAge("mu * sum(N)"))],
  ["a growing population", planned(byAge("0.03 * sum(N)"))],
  [
    "regions that do not mix",
    planned(load(PATH).system.source.data.model, {
      strata: { place: ["x", "y"] },
      controls: { u: { by: "place", min: 0, max: 2 } },
    }),
  ],
])("R0 in a limit is the analysis's, with %s", (name, file) => {
  const scenario = scenarioFrom(file);
  const random = randomStream(name);
  for (let trial = 0; trial < 3; trial++) {
    const levels = new Map(scenario.controls.map(({ name, max }) => [name, max * random()]));
    const found = evaluate(
      scenario.system.constraints[0].expression,
      (key) => levels.get(key) ?? scenario.values.parameter(key),
    );
    expectNear(found, r0With(scenario, levels), 1e-6);
  }
});

test("R0 in the equations is refused, and a user's own R0 is left alone", () => {
  const { model } = load(PATH).system.source.data;
  const circular = { ...model, flows: [...model.flows, { from: "I", to: "S", rate: "R0 * I" }] };
  expect(() => scenarioFrom(planned(circular))).toThrow("the equations use it");
  const { system } = scenarioFrom(planned(model, { definitions: { R0: "I" } }));
  expect(system.constraints[0].expression).toMatchObject({ name: "I" });
});
