import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { expectNear, scenarioFrom } from "../../helpers.js";

test("a programme for the ill gives R0 its greatest coverage, though an epidemic outruns its money", () => {
  const model = {
    states: { S: 900, I: 100 },
    infected: ["I"],
    parameters: { gamma: 0.5 },
    equations: { S: "gamma*I - 2*S*I/(S + I)", I: "2*S*I/(S + I) - gamma*I" },
    newInfections: { I: "2*S*I/(S + I)" },
  };
  const programmes = { care: { spending: 100, unitCost: 10, eligible: "I", saturation: 0.8, effects: { gamma: 2.5 } } };
  const { r0, formulas, equilibria, warnings } = analyse(scenarioFrom({ model, programmes, time: { end: 1 } }));
  expectNear(r0, 2 / (0.5 + 0.8 * 2.5), 1e-12);
  expect(equilibria.map(({ stable }) => stable)).toEqual([true, false, true]);
  // Far above the threshold the money treats 25 people a year: 2 I (1 - I/1000) = I/2 + 25.
  expectNear(equilibria[2].state.I, (1.5 + Math.sqrt(1.5 ** 2 - 0.2)) / 0.004, 1e-5);
  expect(warnings.join()).toContain("any spending on care is enough");
  expect(JSON.stringify(formulas)).not.toMatch(/e-?30/);
});
