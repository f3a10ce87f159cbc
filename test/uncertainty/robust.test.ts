import { expect, test } from "vitest";
import { replay, scan, solve } from "../../src/index.js";
import { expectNear, fileWith, scenarioFrom } from "../helpers.js";

/** Spending is price × u for five years, and more u is always better. */
const PRICED = {
  model: { states: { I: 1000 }, parameters: { u: 0, price: 100 }, equations: { I: "-u*I" } },
  time: { end: 5 },
  controls: { u: { min: 0, max: 2, every: 5 } },
  objective: { running: "I" },
  uncertainty: { price: { distribution: "uniform", min: 60, max: 180 } },
  robust: { draws: 50, seed: 1 },
};
const budget = (changes) => ({ constraints: [{ name: "budget", total: "price*u", max: 500, ...changes }] });

function solved(changes) {
  const scenario = scenarioFrom({ ...PRICED, ...changes });
  return replay(scenario, solve(scenario));
}

test("a limit without a chance holds on average", () => {
  const plan = solved(budget());
  expect(plan.status, plan.message).toBe("optimal");
  expectNear(plan.controls.u.value[0], 100 / 120, 0.005);
  expect(plan.robust.limits).toMatchObject([
    { asked: null, chance: expect.closeTo(0.5, 1), centralChance: expect.closeTo(1 / 3, 2) },
  ]);
});

test.each([0.6, 0.9])(
  "a chance of %d puts the plan at that quantile of the price, with its own shadow price",
  (chance) => {
    const plan = solved(budget({ chance }));
    const price = 60 + 120 * chance;
    const [u] = plan.controls.u.value;
    const objectiveAt = (level) => (1000 * (1 - Math.exp(-5 * level))) / level;
    expect(plan.status, plan.message).toBe("optimal");
    expectNear(u, 100 / price, 0.005);
    expect(plan.robust.limits[0].chance).toBeGreaterThanOrEqual(chance - 0.002);
    expect(plan.robust.limits[0].chance).toBeLessThan(chance + 0.01);
    expectNear(plan.robust.meanObjective - plan.robust.centralMeanObjective, objectiveAt(u) - objectiveAt(1), 1e-4);
    expectNear(plan.constraints[0].price, (objectiveAt(u + 1e-6) - objectiveAt(u)) / 1e-6 / (5 * price), 0.03);
  },
);

test("the mean objective is minimised, not the objective at the mean", () => {
  const plan = solved({
    controls: { u: { min: 0, max: 4 } },
    objective: { running: "(u - (price/120)^2)^2" },
  });
  expectNear(plan.controls.u.value[0], 1 + 1 / 12, 0.005);
});

test("before its window, a control's parameter takes each draw's value", () => {
  // x(1) is the drawn u, whose mean is 2; the best level then brings the mean of x(2) to zero.
  const plan = solved({
    model: { states: { x: { value: 0, signed: true } }, parameters: { u: 1 }, equations: { x: "u" } },
    time: { end: 2 },
    controls: { u: { min: -5, max: 5, every: 1, from: 1 } },
    objective: { terminal: "x^2" },
    uncertainty: { u: { distribution: "uniform", min: 1, max: 3 } },
  });
  expect(plan.controls.u.value).toEqual([1, expect.closeTo(-2, 2)]);
});

test("a floor at today's level is the stated one, though today's level is drawn", () => {
  const plan = solved({
    parameters: { u: 0.5 },
    controls: { u: { min: "u", max: 2, every: 5, rise: 0.02 } },
    uncertainty: { u: { distribution: "uniform", min: 0.1, max: 0.9 } },
  });
  expect(plan.controls.u.value).toEqual([expect.closeTo(0.6, 4)]);
});

test("a chance that no plan has is infeasible, with what can be reached", () => {
  const plan = solved({ ...budget({ chance: 0.9 }), controls: { u: { min: 0.8, max: 2, every: 5 } } });
  expect(plan.status).toBe("infeasible");
  expect(plan.message).toMatch(/"budget" \(at most 500 in 90% of draws\): the nearest that can be reached is 67[12]/);
});

test("a chance spreads the money over two uncertain prices, though the central plan buys only the cheaper", () => {
  const [level, price] = [
    { min: 0, max: 2, every: 1 },
    { distribution: "normal", sd: 20 },
  ];
  const plan = solved({
    model: { states: { x: 0 }, parameters: { u: 0, v: 0, p: 100, q: 105 }, equations: { x: "u + v" } },
    time: { end: 1 },
    controls: { u: level, v: level },
    objective: { terminal: "-x" },
    constraints: [{ total: "p*u + q*v", max: 100, chance: 0.9 }],
    uncertainty: { p: price, q: price },
    robust: { draws: 200 },
  });
  // Spending is normal, so a share w in u buys 100 / (mean + 1.2816 sd). That is 0.796 for w = 1.
  const bought = (w) => 100 / (100 * w + 105 * (1 - w) + 1.2816 * 20 * Math.hypot(w, 1 - w));
  expectNear(-plan.objective, Math.max(...Array.from({ length: 101 }, (_, i) => bought(i / 100))), 0.015);
});

test("a band that the search misses is not called infeasible", () => {
  // u = 0.69 keeps it for prices from 72.5 to 145, which are 60.4% of them.
  const plan = solved({ ...budget({ min: 250, chance: 0.6 }), robust: { draws: 20 } });
  expect(plan.status).not.toBe("infeasible");
});

test("a fixed plan is held to a chance too", () => {
  const fixed = (u, limit) => solved({ ...budget(limit), controls: { u } });
  expect(fixed(0.59, { chance: 0.9 }).status).toBe("simulated");
  expect(fixed(0.8, { chance: 0.9 }).message).toMatch(/at most 500 in 90% of draws\): it reaches 67[12]/);
  expect(fixed(0.8).warnings.join()).toContain('"robust" has no effect');
});

test("a scan says when the draws overrule what it varies", async () => {
  const { warnings } = await scan(fileWith({ ...PRICED, ...budget() }), { vary: { price: [100] } });
  expect(warnings.join()).toContain('"price" is set, but every draw takes it');
});

test("a robust plan says when its results are those of a value that no draw comes near", () => {
  const said = (price) => solved({ ...budget(), parameters: { price } }).warnings.join();
  expect(said(10)).toContain("The stated value of price lies outside its distribution");
  expect(said(100)).toBe("");
});
