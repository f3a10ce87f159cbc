import { expect, test } from "vitest";
import { errorsOf } from "../../src/estimate/fit/errors.js";
import { fit } from "../../src/index.js";
import { expectNear, fileWith } from "../helpers.js";

test("the errors of a fit have their textbook values", () => {
  const { rmse, mae, mape, r2 } = errorsOf([0, 2, 10], [1, 3, 6]);
  expect([rmse ** 2, mae, mape, r2].map((value) => Number(value.toFixed(9)))).toEqual([6, 2, 0.45, 0.678571429]);
  expect(errorsOf([0, 0], [1, 1])).toMatchObject({ mape: null, r2: null });
});

const time = [1, 2, 3, 4, 6, 8, 10, 14];
const value = time.map((t, i) => (720 / (1 + 59 * Math.exp(-0.65 * t))) * (1 + 0.06 * Math.sin(3 * i)));
const sis = (parameters, fitted) =>
  fileWith({
    model: {
      states: { S: 988, I: 12 },
      parameters,
      infected: ["I"],
      flows: [
        { to: "S", rate: "10 - 0.01 * S" },
        { from: "S", to: "I", rate: "beta * S * I / 1000", infection: true },
        { from: "I", rate: "0.01 * I" },
        { from: "I", to: "S", rate: "gamma * I" },
      ],
    },
    time: { end: 20 },
    fit: { parameters: fitted, series: [{ model: "I", time, value, noise: "relative" }] },
  });
const gamma = { min: 0.01, max: 2 };

test("R0 gets the interval that it has when it is itself a fitted parameter", async () => {
  const direct = await fit(sis({ beta: "r * (gamma + 0.01)", r: 2, gamma: 0.3 }, { r: { min: 1, max: 30 }, gamma }));
  const { r0 } = await fit(sis({ beta: 0.5, gamma: 0.3 }, { beta: { min: 0, max: 5 }, gamma }));
  for (const part of ["value", "low", "high"]) expectNear(r0[part], direct.parameters.r[part], 3e-3);
  expect(r0.high / r0.low).toBeGreaterThan(1.2);
});

test("with samples, the interval of R0 is its posterior's", async () => {
  const plan = sis({ beta: "r * (gamma + 0.01)", r: 2, gamma: 0.3 }, { r: { min: 1, max: 30 }, gamma });
  const { r0, posterior } = await fit(plan, { samples: 400 });
  for (const part of ["low", "high"]) expectNear(r0[part], posterior.r[part], 0.04);
});
