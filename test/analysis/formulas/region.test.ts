import { expect, test } from "vitest";
import { analyze } from "../../../src/index.js";
import { fileWith } from "../../helpers.js";

test("a pathogen that the hosts shed into the water is not said to be bounded by zero", async () => {
  const model = {
    states: { S: 990, I: 10, W: 0 },
    parameters: { b: 10, mu: 0.01, beta: 1e-4, xi: 2, delta: 1 },
    infected: ["I", "W"],
    flows: [
      { to: "S", rate: "b" },
      { from: "S", rate: "mu * S" },
      { from: "S", to: "I", rate: "beta * S * W", infection: true },
      { from: "I", rate: "mu * I" },
      { to: "W", rate: "xi * I" },
      { from: "W", rate: "delta * W" },
    ],
  };
  const { region } = (await analyze(fileWith({ model, time: { end: 1 } }))).formulas;
  expect(JSON.stringify(region)).toContain('["S","I"]');
  expect(JSON.stringify(region)).not.toContain('["W"]');
});
