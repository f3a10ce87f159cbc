import { expect, test } from "vitest";
import { analyse } from "../../../src/analysis/analyse.js";
import { ParameterSetting } from "../../../src/analysis/dynamics/setting.js";
import { outbreakWith, r0With } from "../../../src/analysis/r0/reproduction.js";
import { randomStream } from "../../../src/statistics/random.js";
import { expectNear, scenarioFrom } from "../../helpers.js";

const model = (campaigns, screening = "round") => ({
  states: { S: 0.9, I: 0.001, R: 0.099 },
  infected: ["I"],
  parameters: { beta: 3, gamma: 0.9, mu: 0.1, p: 0.3, q: 0, gap: 2 },
  campaigns,
  equations: {
    S: "mu - beta*S*I - round*p*S - mu*S",
    I: `beta*S*I - (gamma + mu + ${screening}*q)*I`,
    R: `round*p*S + (gamma + ${screening}*q)*I - mu*R`,
  },
  newInfections: { I: "beta*S*I" },
});

/** Transmission at the mean of S on its cycle, over the mean rate at which the ill are removed. */
function expected({ p, q, gap, mu = 0.1 }, screeningGap = gap) {
  const kept = Math.exp(-mu * gap);
  const susceptible = 1 - (p * (1 - kept)) / (mu * gap * (1 - (1 - p) * kept));
  return (3 * susceptible) / (0.9 + mu - Math.log(1 - q) / screeningGap);
}

test("rounds of vaccination and screening have the closed form's R0", () => {
  const scenario = scenarioFrom(model({ round: { every: "gap", from: 0.7 } }));
  const random = randomStream("rounds");
  for (let trial = 0; trial < 10; trial++) {
    const values = { p: random(), q: random(), gap: 0.2 + 5 * random(), mu: 0.01 + 0.5 * random() };
    expectNear(r0With(scenario, Object.entries(values)), expected(values), 1e-6);
  }
  expect(r0With(scenario, [["p", 1.5]])).toBeNaN();
  expect(r0With(scenario, [["q", 1]])).toBe(0);
  const { period, sensitivity, r0Formula } = analyse(scenario);
  const [more, less] = [1.001, 1 / 1.001].map((factor) => expected({ p: 0.3, q: 0, gap: 2 * factor }));
  expect([period, r0Formula]).toEqual([2, undefined]);
  expectNear(sensitivity.gap, Math.log(more / less) / (2 * Math.log(1.001)), 1e-5);
});

test("two campaigns repeat together in their common period", () => {
  const { r0, period } = analyse(
    scenarioFrom(model({ round: { every: 2 }, screen: { every: 3 } }, "screen"), { q: 0.5 }),
  );
  expect(period).toBe(6);
  expectNear(r0, expected({ p: 0.3, q: 0.5, gap: 2 }, 3), 1e-6);
});

test("rounds that move nobody, or do not repeat, leave the usual analysis", () => {
  const idle = analyse(scenarioFrom(model({ round: { every: 2 } }), { p: 0 }));
  const once = analyse(scenarioFrom(model({ round: { at: [0.5] } })));
  for (const { r0, equilibria } of [idle, once]) expect([r0, equilibria.length]).toEqual([expect.closeTo(3, 9), 2]);
  expect([idle.r0Formula, once.warnings.join()]).toEqual([
    "beta/(gamma + mu)",
    expect.stringContaining("listed times"),
  ]);
});

test("a round that moves more people than there are is refused", () => {
  expect(() => analyse(scenarioFrom(model({ round: { every: 2 } }), { q: 1.2 }))).toThrow(
    'move more people than "I" has',
  );
});

test("an outbreak's growth counts the rounds", () => {
  const scenario = scenarioFrom(model({ round: { every: 2 } }), { p: 0, q: 0.3 });
  expectNear(outbreakWith(new ParameterSetting(scenario), "beta", 2).growth, 1 + Math.log(0.7) / 2, 1e-9);
});
