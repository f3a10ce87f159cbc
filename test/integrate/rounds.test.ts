import { expect, test } from "vitest";
import { parse } from "../../src/expression/parse.js";
import { replay, solve } from "../../src/index.js";
import { withValues } from "../../src/scenario/scenario.js";
import { cumulative, observe, observeRounds } from "../../src/study/observe.js";
import { HeldPlan } from "../../src/uncertainty/draws/held-plan.js";
import { expectNear, load, scenarioFrom } from "../helpers.js";

const waning = (model = {}, changes = {}) =>
  scenarioFrom({
    model: {
      states: { S: 1000, V: 0 },
      parameters: { share: 0.4, waning: 0.2, gap: 2 },
      campaigns: { round: { every: "gap" } },
      flows: [
        { from: "S", to: "V", rate: "round * share * S" },
        { from: "V", to: "S", rate: "waning * V" },
      ],
      outcomes: { doses: "round * share * S" },
      ...model,
    },
    time: { start: 2026, end: 2032 },
    ...changes,
  });

/** The doses of each round, with exponential waning between them. */
function doses(share, gap, rounds) {
  let vaccinated = 0;
  return Array.from({ length: rounds }, () => {
    const given = share * (1000 - vaccinated);
    vaccinated = (vaccinated + given) * Math.exp(-0.2 * gap);
    return given;
  });
}
const total = (numbers) => numbers.reduce((a, b) => a + b);

test("rounds match their closed form, in the plan, its replay and its curves", () => {
  const scenario = waning();
  const plan = replay(scenario, solve(scenario));
  expectNear(plan.totals.doses, total(doses(0.4, 2, 3)), 1e-7);
  expect(plan.replay.difference).toBeLessThan(1e-8);
  expect([plan.time.slice(0, 2), plan.states.V.slice(0, 2).map(Math.round)]).toEqual([
    [2026, 2026],
    [0, 400],
  ]);
  const rate = parse("round * share * S + 1");
  const [[smooth], [rounds]] = [observe(scenario, plan, [rate]), observeRounds(scenario, plan, [rate])];
  expect(new Set(smooth.map(([, value]) => value))).toEqual(new Set([1]));
  for (const [i, given] of doses(0.4, 2, 3).entries()) expectNear(rounds[i][1], given, 1e-7);
  expectNear(cumulative(smooth, 2028, 2030, rounds).at(-1)[1], doses(0.4, 2, 2)[1] + 2, 1e-7);
});

test("a draw may move the rounds and their coverage", () => {
  const scenario = waning();
  const held = new HeldPlan(scenario, {});
  for (const [share, gap, rounds] of [
    [0.7, 2, 3],
    [0.4, 1.3, 5],
    [0.4, 2, 3],
  ]) {
    const { trajectory } = held.follow(withValues(scenario, Object.entries({ share, gap })));
    expectNear(trajectory.total(1), total(doses(share, gap, rounds)), 1e-5);
  }
  expect(() => held.follow(withValues(scenario, [["share", 1.01]]))).toThrow(
    /round of round at t = 2026 would move more/,
  );
});

test("campaigns that fall together both see the state before them, and may not take more than it has", () => {
  const both = (share) =>
    solve(
      waning({
        campaigns: { first: { at: [2027] }, second: { at: [2027] } },
        flows: [{ from: "S", to: "V", rate: `(0.5 * first + ${share} * second) * S` }],
        outcomes: {},
      }),
    );
  expectNear(both(0.3).states.V.at(-1), 800, 1e-12);
  expect(both(0.5).status).toBe("simulated");
  expect(both(0.6)).toMatchObject({
    status: "failed",
    message: expect.stringMatching(/first and second at t = 2027 .* than S has/),
  });
});

test("coverage is optimised round by round and by stratum, under a yearly budget", () => {
  // The budget binds in each round, and gives each place a share in proportion to its worth. Their squares add up to 506.
  const scenario = waning(
    { parameters: { share: 0, waning: 0, gap: 2, worth: 1 }, outcomes: {} },
    {
      strata: { place: Array.from({ length: 11 }, (_, i) => `P${i}`) },
      parameters: { worth: { by: "place", value: Array.from({ length: 11 }, (_, i) => i + 1) } },
      controls: { share: { by: "place", min: 0, max: 1 } },
      objective: { running: "round * (share^2 - worth * share)" },
      constraints: [{ total: "round * share^2", every: 1, max: 2 }],
    },
  );
  const plan = replay(scenario, solve(scenario));
  expect(plan.status).toBe("optimal");
  expectNear(plan.objective, 3 * (2 - Math.sqrt(2 * 506)), 1e-4);
});

test("screening rounds beside routine care reach CasADi's optimum", () => {
  const scenario = load("test/fixtures/dynamics/screening-rounds.yaml");
  const plan = replay(scenario, solve(scenario));
  expect(plan.status).toBe("optimal");
  expectNear(plan.objective, 2539.9146, 1e-5);
  expect(plan.controls.coverage.value.slice(-4).map((level) => level.toFixed(2))).toEqual([
    "0.35",
    "0.09",
    "0.07",
    "0.06",
  ]);
});
