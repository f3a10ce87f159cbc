import { describe, expect, test } from "vitest";
import { solve } from "../../src/control/solve.js";
import { expectNear, load } from "../helpers.js";
import { open, refusal, warnings } from "./refusal.js";

/** Each round vaccinates a share of S, and nothing happens between rounds. */
const plan = (round = { every: 2 }, rest = {}, rate = "round * share * S") => ({
  model: {
    states: { S: 1000, V: 0 },
    parameters: { share: 0.5 },
    campaigns: { round },
    flows: [{ from: "S", to: "V", rate }],
  },
  time: { start: 2026, end: 2034 },
  ...rest,
});
const roundsOf = (document, settings = {}) => open(document, settings).series[0].schedule.rounds;

describe("the times of the rounds", () => {
  test.each([
    [{ every: 2 }, [2026, 2028, 2030, 2032]],
    [{ every: 2, from: 2027, to: 2031 }, [2027, 2029]],
    [{ every: 3, from: 2021 }, [2027, 2030, 2033]],
    [{ at: [2030, "2026-07-01"] }, [2026.5, 2030]],
    [{ at: [] }, []],
  ])("%j", (round, times) => expect(roundsOf(plan(round))).toEqual(times));

  test("a scenario changes them key by key, and so does a setting", () => {
    const round = { every: 2, from: 2027 };
    expect(roundsOf(plan(round, { campaigns: { round: { every: 4 } } }))).toEqual([2027, 2031]);
    expect(roundsOf(plan(round, { campaigns: { round: { at: [2029] } } }))).toEqual([2029]);
    expect(roundsOf(plan(round), { "round.every": 3, "campaigns.round.from": 2028 })).toEqual([2028, 2031]);
    expect(roundsOf(plan({ at: [2029] }), { "round.every": 5 })).toEqual([2026, 2031]);
  });
});

test("a control that stands only beside a campaign has a level for each round, in each member", () => {
  // With one round left, 100 u² + (1 - u) S is least at u = S / 200.
  const scenario = open(
    plan(
      { at: [2027, 2030] },
      {
        strata: { place: ["a", "b"] },
        parameters: { share: 0 },
        initial: { S: { by: "place", value: [100, 40] } },
        controls: { share: { by: "place", min: 0, max: 1, from: 2028 } },
        objective: { running: "round * 100 * share^2", terminal: "S" },
      },
    ),
  );
  expect(scenario.controls.map(({ rounds }) => rounds)).toEqual([[2030], [2030]]);
  expectNear(solve(scenario).objective, 75 + 36, 1e-6);
});

test("a programme in rounds pays and reaches once in each", () => {
  const jab = { campaign: "round", spending: 3000, unitCost: 10, eligible: "S", effects: { share: 0.8 } };
  const document = plan({ at: [2027, 2030] }, { parameters: { share: 0 }, programmes: { jab } }, "share * S");
  const { totals, states } = solve(open(document));
  const after = (people) => people * (1 - 0.8 * Math.tanh(300 / people));
  expectNear(totals.cost, 6000, 1e-6);
  expectNear(states.S.at(-1), after(after(1000)), 1e-6);
});

test("in the study of screening, the best mix does at least as well as either part", () => {
  const [care, rounds, both] = ["1-care", "2-rounds", "3-both"].map((name) =>
    solve(load(`scenarios/screening/${name}.yaml`)),
  );
  expect([care, rounds, both].map(({ status }) => status)).toEqual(["optimal", "optimal", "optimal"]);
  expect(both.objective).toBeLessThan(Math.min(care.objective, rounds.objective));
});

const optimising = (running, more = {}) => ({
  controls: { share: { min: 0, max: 1, ...more } },
  objective: { running },
});

test.each([
  [plan({}), /needs "every"/],
  [plan({ at: [2027], every: 1 }), /does not go with "at"/],
  [plan({ at: [2027, 2027] }), /a second time/],
  [plan({ every: 0 }), /must be above 0/],
  [plan({ every: 1e-4 }), /more rounds than the limit/],
  [plan({ every: "S" }), /must be constant/],
  [plan(undefined, {}, "min(round * S, 100)"), /rate is not linear/],
  [plan(undefined, {}, "round * round * S"), /not linear/],
  [plan(undefined, {}, "S / (1 + round)"), /not linear/],
  [plan(undefined, {}, "delay(round * S, 1)"), /delays a campaign/],
  [plan(undefined, { parameters: { share: "round" } }), /no value at an instant/],
  [plan(undefined, { parameters: { round: 1 } }), /already declared/],
  [plan(undefined, { objective: { terminal: "round * S" } }), /no value at an instant/],
  [plan(undefined, { constraints: [{ always: "round * S", max: 1 }] }), /no value at an instant/],
  [plan(undefined, { controls: { round: 1 } }), /has times and no value/],
  [plan(undefined, optimising("S + share^2")), /also between them/],
  [plan(undefined, optimising("S", { rise: 1 })), /a level for each round/],
  [plan({ at: [] }, optimising("S")), /nothing to choose/],
])("fault %# is refused", (document, expected) => expect(refusal(document)).toMatch(expected));

test.each([
  [plan({ at: [2, 4] }), /no round of "round" lies within the horizon/],
  [plan({ at: [2030, 2034] }), /only one round/],
  [plan(undefined, {}, "share * S"), /no formula uses the campaign/],
])("slip %# is warned of", (document, expected) => expect(warnings(document).join()).toMatch(expected));
