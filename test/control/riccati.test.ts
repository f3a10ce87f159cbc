import { expect, test } from "vitest";
import { baseGrid, problemOf } from "../../src/control/problem.js";
import { startingPlan } from "../../src/control/search/starts.js";
import { startingScales } from "../../src/control/sweep/scales.js";
import { Sweep } from "../../src/control/sweep/sweep.js";
import { Riccati } from "../../src/control/updates/interior/riccati.js";
import { Rollout } from "../../src/control/updates/interior/rollout.js";
import { load, problem } from "../helpers.js";

test.each([
  "seidr-linear-costs",
  "seidr-capacity",
  "seidr-total-budget",
  "../own/monthly-mixed",
  "../own/saturating",
  "../programme/long-view",
  "../programme/scale-up",
  "../programme/smooth-scale-up",
])("the Riccati step of %s solves Newton's equations, with curvature by finite differences", (name) => {
  const control = problemOf(load(problem(name)));
  const { nodes } = baseGrid(control, 10);
  const grid = { nodes, steps: nodes.slice(1).map(() => 8) };
  const { schedules } = startingPlan(control, 0);
  const sweep = new Sweep(control, grid, schedules, startingScales(control, grid, schedules));
  const riccati = new Riccati(sweep);
  sweep.forward();
  for (const row of sweep.rows) row.multiplier = 0.1 * sweep.scale * row.weight;
  sweep.backward();
  const [levels, gradient] = [sweep.levels.slice(), sweep.gradient.slice()];
  const { spans, ranges, lower, upper } = sweep.unknowns;
  const stiffness = spans.map((span, i) =>
    lower[i] < upper[i] ? (50 * sweep.scale * span) / ranges[i] ** 2 : Infinity,
  );

  const step = new Float64Array(levels.length);
  riccati.expand(false);
  expect(riccati.solve(gradient, stiffness)).toBeGreaterThan(0);
  new Rollout(sweep, riccati).predict(step);

  const [ahead, behind] = [1e-4, -1e-4].map((length) => {
    sweep.levels.set(levels.map((level, i) => level + length * step[i]));
    sweep.forward();
    sweep.backward();
    return sweep.gradient.slice();
  });
  const bend = ahead.map((slope, i) => (slope - behind[i]) / 2e-4);
  const error = bend.map((value, i) => (lower[i] < upper[i] ? value + stiffness[i] * step[i] + gradient[i] : step[i]));
  expect(Math.hypot(...error)).toBeLessThan(1e-5 * Math.hypot(...bend));
});
