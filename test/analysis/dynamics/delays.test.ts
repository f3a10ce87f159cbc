import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { ParameterSetting } from "../../../src/analysis/dynamics/setting.js";
import { nextGeneration, outbreak, outbreakWith } from "../../../src/analysis/r0/reproduction.js";
import { expectNear, scenarioFrom } from "../../helpers.js";

const LATENT = {
  states: { S: 900, E: 0, I: 10 },
  infected: ["E", "I"],
  parameters: { A: 100, mu: 0.1, b: 0.004, g: 0.9, tau: 2 },
  definitions: { ill: "exp(-mu*tau) * delay(b*S*I, tau)" },
  equations: { S: "A - b*S*I - mu*S", E: "b*S*I - ill - mu*E", I: "ill - (g + mu)*I" },
  newInfections: { E: "b*S*I" },
};
const scenario = (model) => scenarioFrom({ model, time: { end: 50 } });

test("a fixed latent period lowers R0 by those who die in it, and slows an outbreak", () => {
  const { r0, r0Formula, equilibria, sensitivity, formulas } = analyse(scenario(LATENT));
  const expected = 4 * Math.exp(-0.2);
  expectNear(r0, expected, 1e-12);
  expect([r0Formula.includes("exp("), sensitivity.tau, formulas.stability]).toEqual([true, -0.2, undefined]);
  expect(Object.keys(equilibria[1].state)).toEqual(["S", "E", "I"]);
  expectNear(equilibria[1].state.S, 1000 / expected, 1e-9);
  // The characteristic equation is s + 1 = R0 exp(-2 s).
  for (const s of [equilibria[0].eigenvalues[0].real, outbreak(nextGeneration(scenario(LATENT))).growth])
    expectNear(s + 1, expected * Math.exp(-2 * s), 1e-7);
});

test("Hutchinson's equation starts to cycle where its rate of growth times its delay is π/2", () => {
  const infection = "b*I*(1 - delay(I, 2))";
  const model = {
    states: { I: 0.1 },
    infected: ["I"],
    parameters: { b: 2, g: 1 },
    equations: { I: `${infection} - g*I` },
  };
  const { bifurcation, equilibria } = analyse(scenario({ ...model, newInfections: { I: infection } }));
  expect(bifurcation.hopf[0]).toBeCloseTo(1 + Math.PI / 4, 6);
  expect(equilibria[1].stable).toBe(false);
});

test.each([
  [{ I: "ill - (g + mu)*(1 + 0.5*cos(t))*I" }, "together with seasons"],
  [
    { S: "0.2*(S + I) - b*S*I/(S + I) - mu*S", E: "-mu*E", I: "b*S*I/(S + I) - delay(0.1*I, 1) - I" },
    "does not settle",
  ],
  [{ S: "delay(g*I, tau) - b*S*I", E: "-mu*E", I: "b*S*I - g*I" }, "for whom nothing else accounts"],
])("a delay with %j is refused by name", (equations, cause) => {
  const newInfections = equations.S ? { I: equations.I.split(" - ")[0] } : LATENT.newInfections;
  expect(() =>
    analyse(scenario({ ...LATENT, equations: { ...LATENT.equations, ...equations }, newInfections })),
  ).toThrow(cause);
});

test("an outbreak grows at the root of its characteristic equation where infectiousness is delayed", () => {
  const infection = "b*S*delay(I, 2)";
  const equations = { S: `0.02*(1 - S) - ${infection}`, I: `${infection} - 0.5*I` };
  const model = { states: { S: 1, I: 1e-3 }, infected: ["I"], parameters: { b: 1 }, equations };
  const { r0, growth } = outbreakWith(
    new ParameterSetting(scenario({ ...model, newInfections: { I: infection } })),
    "b",
    3,
  );
  expectNear(r0, 6, 1e-12);
  expectNear(growth + 0.5, 3 * Math.exp(-2 * growth), 1e-7);
});
