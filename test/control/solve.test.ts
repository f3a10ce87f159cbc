import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { replay, solve } from "../../src/index.js";
import { levelAt } from "../../src/scenario/controls/schedule.js";
import { expectNear, LQ, load, problem, scenarioFrom } from "../helpers.js";

const solved = (changes, settings) => solve(scenarioFrom({ ...LQ, ...changes }, settings));
const variation = ({ value }) => value.slice(1).reduce((total, level, i) => total + Math.abs(level - value[i]), 0);

test("the control and adjoint of exact-lq match their closed forms", () => {
  const plan = solve(load(problem("exact-lq")));
  expectNear(plan.objective, Math.tanh(1), 1e-8);
  for (const [i, time] of plan.time.entries()) {
    const best = -Math.sinh(1 - time) / Math.cosh(1);
    expect(plan.adjoints.x[i]).toBeCloseTo(-2 * best, 5);
    expect(levelAt(plan.controls.u, time)).toBeCloseTo(best, 3);
  }
});

test("scalar LQ problems match the Riccati solution at any scale and start", () => {
  const power = (from, to) => fc.integer({ min: from, max: to }).map((n) => 10 ** n);
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 30 }),
      power(-7, 9),
      power(-9, 9),
      fc.constantFrom(0, 2025),
      (tenths, size, weight, start) => {
        const q = tenths / 10;
        const plan = solved({
          model: { ...LQ.model, states: { x: size } },
          time: { start, end: start + 2 },
          controls: { u: { min: -5 * size, max: 5 * size } },
          objective: { running: `${weight} * (${q * q}*x^2 + u^2)` },
        });
        expect(plan.status).toBe("optimal");
        expectNear(plan.objective, weight * size * size * q * Math.tanh(2 * q), 1e-5);
      },
    ),
    { numRuns: 40 },
  );
});

describe("costs that are linear in the control", () => {
  test("a switch is at its known time, with levels on the bounds", () => {
    // Invest, then consume: the switch is one unit of time before the end.
    const plan = solved({
      model: { ...LQ.model, equations: { x: "u*x" } },
      time: { end: 3.3 },
      controls: { u: { min: 0, max: 1 } },
      objective: { running: "-(1 - u)*x" },
    });
    expectNear(plan.objective, -Math.exp(2.3), 2e-5);
    expect([0, 2.2, 2.4, 3.3].map((time) => levelAt(plan.controls.u, time))).toEqual([1, 1, 0, 0]);
  });

  test("a singular arc has its known level and no chatter", () => {
    const plan = solved({
      time: { end: 3 },
      controls: { u: { min: -1, max: 1 } },
      objective: { running: "(x - t/4)^2" },
    });
    expect(levelAt(plan.controls.u, 2)).toBeCloseTo(0.25, 2);
    expect(variation(plan.controls.u)).toBeLessThan(1.25 * 1.05);
  });

  test("the fishery rises to its arc and to its bound, and nothing more", () => {
    expect(variation(solve(load("test/fixtures/own/fishery.yaml")).controls.effort)).toBeLessThan(1.05);
  });
});

test("a stepped control has one level for each period, the last one short", () => {
  const { controls, objective } = solved({
    controls: { u: { min: 0, max: 5, every: 0.4 } },
    objective: { running: "(u - t)^2" },
  });
  expect(controls.u).toEqual({
    interpolation: "step",
    time: [0, 0.4, 0.8],
    value: [0.2, 0.6, 0.9].map((level) => expect.closeTo(level, 5)),
  });
  expectNear(objective, (2 * 0.4 ** 3 + 0.2 ** 3) / 12, 1e-7);
});

test("a plan pasted back in gives the same result", () => {
  const plan = solve(load(problem("seidr-total-budget")));
  const pasted = solve(scenarioFrom({ extends: problem("seidr-total-budget"), controls: plan.controls }));
  expect(pasted.status).toBe("simulated");
  expectNear(pasted.objective, plan.objective, 1e-6);
});

test("an optimum of zero is reached", () => {
  expect(solved({ objective: { terminal: "(x - 2)^2" } })).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(0, 9),
  });
  expect(solved({ controls: { u: { min: 0, max: 1 } }, objective: { running: "u" } })).toMatchObject({
    status: "optimal",
    objective: 0,
  });
});

describe("limits", () => {
  const effort = { objective: { running: "u^2" } };

  test("an equality target has its known price", () => {
    const plan = solved({ ...effort, constraints: [{ value: "x", at: 0.5, min: 2, max: 2 }] });
    expectNear(plan.objective, 2, 1e-5);
    expectNear(plan.constraints[0].price, 4, 1e-4);
  });

  test("one that does not bind has no price", () => {
    expect(solved({ constraints: [{ always: "x", max: 3 }] }).constraints).toMatchObject([
      { binding: false, price: 0, met: true },
    ]);
  });

  test("a limit of zero holds", () => {
    const plan = solved({
      time: { end: 2 },
      objective: { running: "(u + 1)^2" },
      constraints: [{ always: "x", min: 0 }],
    });
    expectNear(plan.objective, 0.5, 1e-5);
  });

  test("the first instant of every period counts", () => {
    const plan = solved({
      model: { ...LQ.model, equations: { x: "-x" } },
      controls: { u: { min: 0, max: 5, every: 0.5 } },
      objective: { running: "-u" },
      constraints: [{ always: "u*x", max: 1 }],
    });
    expect(plan.controls.u.value).toEqual([expect.closeTo(1, 5), expect.closeTo(Math.exp(0.5), 5)]);
  });

  test.each([
    [[{ name: "goal", value: "x", min: 10 }], 6],
    [[{ name: "goal", always: "x", max: 0.5 }], 1],
    [[{ name: "goal", total: "x", every: 0.5, min: 3 }], 1.125],
    [
      [
        { name: "goal", value: "x", min: 4 },
        { name: "budget", total: "u^2", max: 4 },
      ],
      3,
    ],
  ])("when none can be met, the nearest value is the known one: %j", (constraints, nearest) => {
    const plan = solved({ ...effort, constraints });
    expect(plan).toMatchObject({ status: "infeasible", message: expect.stringContaining('"goal"') });
    expect(plan.constraints.map(({ met }) => met)).toEqual(constraints.map((_, i) => i > 0));
    expectNear(plan.constraints[0].reached, nearest, 1e-4);
  });

  test("one that can only just be met is not called infeasible", () => {
    expect(solved({ ...effort, constraints: [{ value: "x", min: 5.999 }] }).status).toBe("optimal");
    expect(solved({ ...effort, constraints: [{ value: "x", min: 6 }] }).status).toBe("optimal");
  });

  test("a fixed plan that breaks one is infeasible, and the status quo only warned of", () => {
    const constraints = [{ name: "cap", always: "x", max: 0.5 }];
    expect(solved({ constraints, controls: { u: 0 } }).status).toBe("infeasible");
    expect(solved({ constraints, controls: undefined })).toMatchObject({
      status: "simulated",
      warnings: [expect.stringContaining('"cap"')],
    });
  });
});

describe("what is not optimal is not called so", () => {
  test("the textbook sweep converges where papers use it, and says so where it does not", () => {
    const textbook = { "solver.method": "textbook" };
    expectNear(solve(load(problem("two-strain"), textbook)).objective, 5152.0731, 1e-4);
    expect(solve(load(problem("seidr-long-horizon"), textbook))).toMatchObject({
      status: "unconverged",
      message: expect.stringContaining("textbook sweep did not converge"),
    });
  });

  test("too few sweeps", () => {
    expect(solve(load(problem("seidr-target"), { "solver.maxSweeps": 5 })).status).toBe("unconverged");
  });

  test("a local minimum of H is left for the lowest", () => {
    const plan = solved({ controls: { u: { min: -2, max: 1.5 } }, objective: { running: "(u^2 - 1)^2 - u/2" } });
    expect(plan.status).toBe("optimal");
    expect(Math.min(...plan.controls.u.value)).toBeGreaterThan(1);
  });

  test("a plan whose numbers odex does not bear out", () => {
    const scenario = load(problem("seidr-quadratic"));
    const plan = solve(scenario);
    expect(replay(scenario, plan).status).toBe("optimal");
    expect(replay(scenario, { ...plan, objective: plan.objective * 1.001 }).status).toBe("unconverged");
    expect(replay(scenario, { ...plan, totals: { ...plan.totals, deaths: plan.totals.deaths * 1.001 } }).status).toBe(
      "unconverged",
    );
  });

  test("several starts find the better of two optima, and say that they disagree", () => {
    const wells = {
      model: { ...LQ.model, states: { x: 0 } },
      controls: { u: { min: -2, max: 1.8 } },
      objective: { running: "u^2/100", terminal: "(x^2 - 1)^2 - x/5" },
    };
    const [one, several] = [1, 6].map((starts) => solved(wells, { "solver.starts": starts }));
    expect(one.states.x.at(-1)).toBeLessThan(0);
    expect(several.states.x.at(-1)).toBeGreaterThan(0);
    expect(several.evidence.starts.agree).toBe(false);
    expect(solved({}, { "solver.starts": 6 }).evidence.starts.agree).toBe(true);
  });
});

describe("objectives far from their starting size", () => {
  test("an unstable model is not judged against its vast start", () => {
    const plan = solved({
      model: { ...LQ.model, states: { x: 100 }, equations: { x: "0.5*x - u" } },
      time: { end: 30 },
      controls: { u: { min: 0, max: 200 } },
    });
    expect(plan.status).toBe("optimal");
    expectNear(plan.objective, 1e4 * (0.5 + Math.sqrt(1.25)), 1e-5);
  });

  test("nor is a tiny one against its wide bounds", () => {
    expectNear(solved({ model: { ...LQ.model, states: { x: 1e-9 } } }).objective, 1e-18 * Math.tanh(1), 1e-5);
  });

  test("perfect tracking is optimal", () => {
    expect(solved({ time: { end: 6 }, objective: { running: "(x - 1 - sin(t))^2" } })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(0, 8),
    });
  });
});

test.each([
  // Least fuel for a move of 1 in a time of 3; and a penalty that starts at x = 1.
  [
    {
      model: { states: { x: 0, v: 0 }, parameters: { u: 0 }, equations: { x: "v", v: "u" } },
      time: { end: 3 },
      controls: { u: { min: -1, max: 1 } },
      objective: { running: "abs(u)" },
      constraints: [
        { value: "x", min: 1, max: 1 },
        { value: "v", min: 0, max: 0 },
      ],
    },
    3 - Math.sqrt(5),
  ],
  [
    { model: { ...LQ.model, states: { x: 2 } }, time: { end: 3 }, objective: { running: "4*max(0, x - 1) + u^2" } },
    8 / 3,
  ],
])("an optimum on a kink is reached: %#", (changes, optimum) => {
  const plan = solved(changes);
  expect(plan.status).toBe("optimal");
  expectNear(plan.objective, optimum, 1e-4);
});

describe("limits at the edge of what can be met", () => {
  const spend = { controls: { u: { min: 0, max: 1 } }, objective: { running: "1e6 - 3*u" } };

  test.each([0, 1e-3, 0.5])("a budget of %d that is worth little has its true price", (max) => {
    const [limit] = solved({ ...spend, constraints: [{ total: "u", max }] }).constraints;
    expect(limit.binding).toBe(true);
    expectNear(limit.price, -3, 0.01);
  });

  test("a target that only the bound meets has its one-sided price", () => {
    expectNear(
      solved({ ...spend, objective: { running: "u^2" }, constraints: [{ value: "x", min: 2 }] }).constraints[0].price,
      2,
      0.01,
    );
  });

  test("a target of zero for what only decays is infeasible", () => {
    const decay = {
      model: { ...LQ.model, equations: { x: "-u*x" } },
      time: { end: 10 },
      controls: { u: { min: 0, max: 3 } },
      objective: { running: "u^2" },
    };
    expect(solved({ ...decay, constraints: [{ value: "x", max: 0 }] }).status).toBe("infeasible");
  });

  test("a limit that a vast constant drowns is solved or doubted, and never passed over", () => {
    const [held, ...drowned] = [1e4, 1e7, 1e8, 1e11].map((constant) =>
      solved({
        model: { ...LQ.model, equations: { x: "-u*x" } },
        controls: { u: { min: 0, max: 3 } },
        objective: { running: "u^2" },
        constraints: [{ value: `x + ${constant}`, max: constant + 0.1 }],
      }),
    );
    expectNear(held.objective, Math.log(10) ** 2, 1e-4);
    for (const plan of drowned)
      expect(plan).toMatchObject({ status: "unconverged", message: expect.stringContaining("millionth") });
  });

  test("a limit at the size of a closed population changes nothing", () => {
    const closed = {
      model: { states: { x: 7e5, y: 3e5 }, parameters: { u: 0 }, equations: { x: "-u*x", y: "u*x" } },
      time: { end: 1 },
      controls: { u: { min: 0, max: 3 } },
      objective: { running: "x + 1e5*u^2" },
    };
    const limited = solved({ ...closed, constraints: [{ always: "x + y", max: 1e6 }] });
    expect(limited.status).toBe("optimal");
    expectNear(limited.objective, solved(closed).objective, 1e-4);
  });

  test("the nearest value, typed back in, can be met", () => {
    const { message } = solve(load("scenarios/indonesia/budget.yaml", { budget: 2e8 }));
    const budget = Number(/is ([\d,]+)\./.exec(message)[1].replaceAll(",", ""));
    expect(solve(load("scenarios/indonesia/budget.yaml", { budget })).status).toBe("optimal");
  });
});
