import { describe, expect, test } from "vitest";
import { solve } from "../../src/control/solve.js";
import { reductionOf } from "../../src/model/pseudospectral.js";
import { withValues } from "../../src/scenario/scenario.js";
import { expectNear, load } from "../helpers.js";
import { open, refusal, warnings } from "./refusal.js";

/** x' = `rate`, from x = 1 at time 0 until time 2. */
const plan = (rate, model = {}, rest = {}) => ({
  model: { states: { x: 1 }, equations: { x: rate }, ...model },
  time: { end: 2 },
  ...rest,
});
const last = (scenario, state = "x") => solve(scenario).states[state].at(-1);
const STEP = { interpolation: "step", time: [-1, -0.25, 1], value: [8, 2, 4] };

test("the nodes are those of Radau IIA, and the matrix differentiates polynomials", () => {
  const { nodes, derivative } = reductionOf(3);
  for (const [i, node] of [(4 - Math.sqrt(6)) / 10, (4 + Math.sqrt(6)) / 10, 1].entries()) {
    expectNear(nodes[i], node, 1e-14);
    expectNear(
      derivative[i].reduce((total, weight, j) => total + weight * [0, ...nodes][j] ** 3, 0),
      3 * node ** 2,
      1e-12,
    );
  }
});

describe("against the method of steps", () => {
  test.each([
    ["a constant history", plan("-delay(x, 1)"), -1 / 2],
    ["a stated history", plan("-delay(x, 1)", { history: { x: "1 + t" } }), -1 / 3],
    ["a history that jumps at the start", plan("delay(x, 1)", { history: { x: 0 } }), 2],
    ["a delay of a delay", plan("-delay(delay(x, 0.25), 0.75)", {}, { history: { x: "1 + t" } }), -1 / 3],
    ["a formula of the state", plan("delay(x^2, 1)"), 2 + 7 / 3],
    [
      "a state that decays as its history did",
      plan("-exp(-0.3) * delay(x, 0.3)", { history: { x: "exp(-t)" } }),
      Math.exp(-2),
    ],
  ])("%s", (_, document, expected) => expectNear(last(open(document)), expected, 5e-5));

  test.each([
    ["the time", plan("delay(t, 0.5)"), 2],
    ["a time series, from before the start", plan("delay(p, 0.5)", { parameters: { p: STEP } }), 1 + 2 + 2.5 + 2],
    [
      "a fixed control",
      plan("delay(u, 0.5)", { parameters: { u: 3 } }, { controls: { u: { ...STEP, time: [-1, 0.5, 1] } } }),
      1 + 1.5 + 4 + 1 + 2,
    ],
    ["no delay", plan("-delay(x, lag)", { parameters: { lag: 0 } }), Math.exp(-2)],
  ])("%s is shifted exactly, with no further state", (_, document, expected) => {
    const scenario = open(document);
    expectNear(last(scenario), expected, 1e-7);
    expect(scenario.initial).toHaveLength(1);
  });

  test("each member has its own delay and history", () => {
    const parameters = { lag: { by: "d", value: [1, 2] }, slope: { by: "d", value: [1, 0] } };
    const scenario = open(
      plan("-delay(x, lag)", { strata: { d: ["a", "b"] }, parameters, history: { x: "x + slope * t" } }),
    );
    expectNear(last(scenario, "x[a]"), -1 / 3, 5e-5);
    expectNear(last(scenario, "x[b]"), -1, 5e-5);
  });

  test.each([
    [{ at: [0.25] }, 1 + 1.25 + 0.75 / 4],
    [{ every: 0.5 }, 1 + 1 + 0.5 / 4 + 0.5 / 16],
  ])("the jumps of rounds %j arrive exactly", (round, expected) => {
    const model = {
      states: { x: 1, y: 1 },
      campaigns: { round },
      equations: { x: "delay(y^2, 1)", y: "-round * y / 2" },
    };
    expectNear(last(open(plan(0, model))), expected, 1e-6);
  });

  test("a draw moves the delay, and the history with the initial value", () => {
    const scenario = open(plan("-delay(x, lag)", { parameters: { lag: 1.5 } }));
    expectNear(
      last(
        withValues(scenario, [
          ["lag", 1],
          ["initial.x", 4],
        ]),
      ),
      -2,
      5e-5,
    );
    expect(() => withValues(scenario, [["lag", 0]])).toThrow("keep it above 0");
  });
});

test.each([
  ["delay-exact", 2 + Math.tanh(1)],
  ["delay-treatment", 2655.6905],
  ["delay-budget", 16288.637],
  ["delay-terminal", 2549.92349],
])("%s reaches the optimum of its closed form or of CasADi", (name, optimum) => {
  const { status, objective } = solve(load(`test/fixtures/dynamics/${name}.yaml`));
  expect(status).toBe("optimal");
  expectNear(objective, optimum, 2e-5);
});

test("a formula that is delayed twice has one line, and a series beside it needs none", () => {
  const model = { parameters: { p: STEP }, definitions: { y: "p * x * x / (1 + x)" } };
  expect(open(plan("delay(y, 1) - 2 * delay(p * x * x / (1 + x), 1)", model)).system.delays).toHaveLength(1);
});

test("a user's own delay stays a name", () =>
  expectNear(last(open(plan("delay * delay(1, delay)", { parameters: { delay: 2 } }))), 5, 1e-9));

test.each([
  [plan("x(t - 0.1)"), /write delay\(x, d\)/],
  [plan("delay(x)"), /takes a formula and a length/],
  [plan("delay(x, x)"), /length depends on "x"/],
  [plan("delay(x, t / 2)"), /length depends on the time/],
  [plan("delay(x, -1)"), /looks back/],
  [plan("p", { parameters: { p: "delay(x, 1)" } }), /must be constant, but depends on a delay/],
  [plan("delay(x, 1)", { history: { y: 1 } }), /unknown state "y"/],
  [plan("delay(x, 1)", { history: { x: "delay(x, 1)" } }), /history.x uses a delay/],
  [plan(0, {}, { initial: { x: "delay(x, 1)" } }), /cannot use a delay/],
])("fault %# is refused", (document, expected) => expect(refusal(document)).toMatch(expected));

test("a history without a delay is pointed out", () =>
  expect(warnings(plan(0, { history: { x: 2 } })).join()).toMatch(/no effect/));
