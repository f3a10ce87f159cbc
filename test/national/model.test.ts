import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { models, run } from "../../src/index.js";
import { expectNear, folderWith } from "../helpers.js";

const simulate = async (changes) =>
  (await run([join(folderWith({ "s.yaml": { model: "tb", time: { end: 10 }, ...changes } }), "s.yaml")])).scenarios;
const last = ({ states }, ...names) =>
  Object.entries(states).reduce((sum, [name, course]) => sum + (names.includes(name[0]) ? course.at(-1) : 0), 0);

test("one policy runs on every built-in model, tb among them", async () => {
  const ids = (await models()).models.map(({ id }) => id);
  expect(ids).toContain("tb");
  for (const model of ids) {
    const [, policy] = await simulate({
      model,
      time: { end: 5 },
      controls: { vaccination: 0.95, chemoprophylaxis: 0.3, treatment: 1.5 },
      economics: { burden: "prevalent + 20*deaths", costs: { all: "vaccination*N + cases" } },
    });
    expect(policy.averted.infections, model).toBeGreaterThan(0);
  }
});

test("nobody is lost: the population changes by births and TB deaths alone", async () => {
  const [plan] = await simulate({ parameters: { mu: 0, tau: 0.2, sigma: 0.3, nu: 0.1 } });
  expectNear(last(plan, ..."SVFLAITR"), 216.08e6 + 10 * 4.69e6 - plan.totals.deaths, 1e-7);
});

test("a cohort of cases dies as often as the chain of risks says", async () => {
  const none = Object.fromEntries([..."VFLITR"].map((state) => [state, 0]));
  const [plan] = await simulate({
    time: { end: 30 },
    parameters: { mu: 0, beta: 0, late: 0, relapse: 0 },
    initial: { ...none, S: "people", A: "people / 216.08e6" },
  });
  const secondLine = 0.027 * 0.39;
  const dying = (1 - secondLine) * 0.036 + secondLine * 0.166;
  const failing = 0.5 * (1 - dying - (0.973 * 0.866 + secondLine * 0.572));
  const [untreated, treated] = [0.18, 1.1].map((rate) => rate / (1.1 + 1 / 6 + 0.18));
  expectNear(plan.totals.deaths, (untreated + treated * dying) / (1 - treated * failing), 1e-4);
});

test("in tb-hiv nobody is lost either", async () => {
  const parameters = { mu: 0, following: 0, art: 0.5, tau: 0.2, sigma: 0.3, nu: 0.1, contactsProtected: 0.5 };
  const [plan] = await simulate({ model: "tb-hiv", parameters });
  expectNear(last(plan, ..."SFLAIHDTR"), 1e7 + 10 * 2.4e5 - plan.totals.deaths, 1e-7);
});

test.each([0, 0.8])(
  "a cohort with HIV dies as the chain of risks says, with %d on second-line drugs",
  async (recognised) => {
    const none = Object.fromEntries([..."FLAIDTR"].map((state) => [state, 0]));
    const [plan] = await simulate({
      model: "tb-hiv",
      time: { end: 60 },
      parameters: { mu: 0, following: 0, beta: 0, relapse: 0, regionRisk: 0, art: 0.6, resistance: 0.2, recognised },
      initial: { ...none, S: "people", H: "people / 1e7" },
    });
    const secondLine = 0.2 * recognised;
    const dying = 0.5 * ((1 - secondLine) * 0.04 + secondLine * 0.13);
    const uncured = (0.2 - secondLine) * 0.6 + secondLine * 0.5 * (1 - 0.68 - 0.13);
    const failing = 0.8 * 0.5 * (1 - 0.87 - 0.04);
    // Half of those whom treatment leaves with resistant TB die, and those who stay ill with other TB try again.
    const [untreated, treated] = [1 / 6, 1.2].map((rate) => rate / (1.2 + 1 / 3));
    const onceTreated = (dying + uncured / 2 + failing * untreated) / (1 - failing * treated);
    const hivDeath = 0.8 * (0.4 + 0.6 * 0.5);
    expectNear(plan.totals.deaths, (hivDeath + 1.2 * onceTreated) / (hivDeath + 1.2), 1e-4);
  },
);

test.each(["tb", "tb-hiv"])("every value of %s has a source", async (model) => {
  const { text } = (await models()).models.find(({ id }) => id === model);
  const { parameters } = parse(text);
  const stated = Object.entries(parameters).filter(([, entry]) => !/[a-df-z]/.test(String(entry.value ?? entry)));
  expect(stated.length).toBeGreaterThan(30);
  expect(stated.filter(([, { source }]) => !source)).toEqual([]);
});
