import { expect, test } from "vitest";
import { ivpOf, problemOf } from "../../src/control/problem.js";
import { replay, solve } from "../../src/index.js";
import { Trajectory } from "../../src/integrate/trajectory.js";
import { expectNear, scenarioFrom } from "../helpers.js";

const simulate = (model, rest = {}) => solve(scenarioFrom({ model, time: { end: 2 }, ...rest }));

test("RK4 converges at order four", () => {
  // x' = x (1 - x) cos t has x = 1 / (1 + 9 exp(-sin t)).
  const scenario = scenarioFrom({
    model: { states: { x: 0.1 }, equations: { x: "x*(1 - x)*cos(t)" } },
    time: { end: 2 },
  });
  const error = (steps) => {
    const trajectory = new Trajectory(ivpOf(problemOf(scenario), []), { nodes: [0, 2], steps: [steps] }).run();
    return Math.abs(trajectory.state(steps, 0) - 1 / (1 + 9 * Math.exp(-Math.sin(2))));
  };
  for (const steps of [20, 40, 80]) expect(Math.log2(error(steps) / error(2 * steps))).toBeCloseTo(4, 0.7);
});

test("a stiff stage needs no setting", () => {
  const plan = simulate({ states: { a: 1, b: 0 }, equations: { a: "-a", b: "a - 5000*b" } });
  expectNear(plan.states.b.at(-1), Math.exp(-2) / 4999, 1e-7);
});

test("discounting is per year, whatever the model's unit", () => {
  for (const [timeUnit, year] of Object.entries({ year: 1, month: 12, week: 365.25 / 7, day: 365.25 })) {
    const plan = simulate(
      { timeUnit, states: { x: 1 }, equations: { x: 0 } },
      { time: { start: 100, end: 100 + 10 * year }, objective: { running: "x", terminal: "x", discount: 0.05 } },
    );
    expectNear(plan.objective, (year * (1 - 1.05 ** -10)) / Math.log(1.05) + 1.05 ** -10, 1e-9);
  }
});

test.each([
  [{ interpolation: "step", time: [0, 0.5], value: [1, 3] }, 5],
  [{ interpolation: "step", time: [1], value: [3] }, 3.25],
  [{ interpolation: "linear", time: [0.5, 1.5], value: [1, 3] }, 4],
  [{ interpolation: "linear", time: [0, 1, 1, 2], value: [0, 2, 4, 4] }, 5],
  [1.5, 3],
])("a fixed schedule %j adds up to %d", (u, total) => {
  const scenario = scenarioFrom({
    model: { states: { x: 0 }, parameters: { u: 0.25, twice: "2*u" }, equations: { x: "twice/2" } },
    time: { end: 2 },
    controls: { u },
  });
  const plan = replay(scenario, solve(scenario));
  expect(plan.status).toBe("simulated");
  expectNear(plan.states.x.at(-1), total, 1e-12);
});

test.each([
  [{ states: { x: 1 }, equations: { x: "x^2" } }, /^x blows up at t = (1|0\.9999)/],
  [{ states: { x: 1, y: 0 }, equations: { x: -1, y: "sqrt(x)" } }, /^y is not a number .* t = (1|0\.9999)/],
  [{ states: { S: 3, R: 0 }, flows: [{ from: "S", to: "R", rate: 2 }] }, /^S becomes negative at t = 1\.5\./],
  [{ states: { x: 1 }, equations: { x: "-1e9*x" } }, /too stiff/],
])("a breakdown names the state and the time: %j", (model, message) => {
  expect(simulate(model)).toMatchObject({ status: "failed", message: expect.stringMatching(message) });
});

test("a state that may not be a head count only warns, unless it is signed", () => {
  expect(simulate({ states: { x: 1 }, equations: { x: -1 } })).toMatchObject({
    status: "simulated",
    warnings: [expect.stringContaining("x becomes negative at t = 1")],
  });
  expect(simulate({ states: { x: { value: 1, signed: true } }, equations: { x: -1 } }).warnings).toEqual([]);
});

test.each([
  [{ x: 0 }, 0],
  [{ x: 1 }, Math.exp(40)],
])("the replay confirms a state that starts at %j and grows in proportion", (states, end) => {
  const scenario = scenarioFrom({
    model: { states, equations: { x: "0.5*x" } },
    time: { end: 80 },
    objective: { running: "x" },
  });
  const plan = replay(scenario, solve(scenario));
  expect(plan.status).toBe("simulated");
  expectNear(plan.states.x.at(-1), end, 1e-6);
});
