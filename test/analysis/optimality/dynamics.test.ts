import { expect, test } from "vitest";
import { derive } from "../../../src/index.js";
import { fileWith, LQ } from "../../helpers.js";

const derived = (model, more) => derive(fileWith({ ...LQ, model: { ...LQ.model, ...model }, ...more }));

test("π stays π, and no state shares its letter with the Hamiltonian or the objective", async () => {
  const { text, states } = await derived({
    states: { x: 1, H: 1, J: 0 },
    equations: { x: "u * cos(2*pi*t)", H: "-H", J: "H" },
  });
  expect(states.x.rate).toBe("u*cos(2*pi*t)");
  for (const line of ["cos(2·π·t)", "dλ_H/dt = -∂K/∂H", "\n  C = ∫"]) expect(text).toContain(line);
});

// H = x² + u² + λ x(t - 1) u(t - 2).
test("a delayed state and control act on the adjoint and the law one delay later", async () => {
  const { definitions, states, controls, text } = await derived(
    { equations: { x: "delay(x, 1) * delay(u, 2)" } },
    { time: { end: 3 } },
  );
  expect(definitions).toEqual({
    x_d: "delay(x, 1)",
    u_d: "delay(u, 2)",
    Phi_1: "advance(x_d*lambda_x, 2)",
    Phi_2: "advance(u_d*lambda_x, 1)",
  });
  expect([states.x.adjointRate, controls.u.slope]).toEqual(["-2*x - Phi_2", "2*u + Phi_1"]);
  expect(text).toContain("taken at t + 2, and 0 after t = 1");
  await expect(derived({}, { objective: { running: "u^2", terminal: "delay(x, 0.5)" } })).rejects.toThrow(
    "a delay in a terminal cost",
  );
});

test.each([undefined, { place: ["a", "b"] }])(
  "a round has its own Hamiltonian, jumps and law, with the strata %j",
  async (strata) => {
    const { states, rounds, controls, hamiltonian } = await derived(
      {
        campaigns: { round: { every: 0.5 } },
        definitions: { cost: "sum(round * u^2 * x + x^2)" },
        equations: { x: "x - round * u * x" },
      },
      { objective: { running: "cost" }, strata },
    );
    const plain = (text) => text.replace(/\[p\]/g, "");
    const { jump, adjointJump } = rounds.states.x;
    expect([states.x.rate, states.x.adjointRate, jump, adjointJump].map(plain)).toEqual([
      "x",
      "-2*x - lambda_x",
      "-u*x",
      "u^2 - u*lambda_x",
    ]);
    expect([controls.u.kind, hamiltonian.includes("round")]).toEqual(["quadratic", false]);
  },
);
