// Each place where a formula is worked out before the model runs, against each way in which its parameter can vary.
import { describe, expect, test } from "vitest";
import { fit, run, scan, solve, uncertainty } from "../../src/index.js";
import { mergeData } from "../../src/input/source.js";
import { whyNotOneNumber } from "../../src/scenario/checks/constants.js";
import { expectNear, FULL, fileWith } from "../helpers.js";
import { open, refusal } from "./refusal.js";

const BASE = {
  model: { states: { x: 10 }, parameters: { k: 0.1, u: 0, v: 0, p: 1 }, equations: { x: "-(k + u + v) * x" } },
  time: { end: 4 },
  solver: { starts: 1 },
  controls: { u: { min: 0, max: 2, every: 1 } },
  objective: { running: "x + 10 * u^2" },
  economics: { burden: "x", threshold: 2, costs: { effort: "u" } },
};
const control = (u) => ({ controls: { u } });
const limit = (entry) => ({ constraints: [entry] });

/**
 * For each place: how `p` stands in it, its role, and what happens if `p` is drawn or fitted.
 * Limits and bounds follow what varies in time; an initial value takes the parameter's own value; the rest refuse it.
 */
const PLACES = [
  ["a yearly limit", (p) => limit({ total: "u", every: 1, max: `0.1 * ${p}` }), "limit"],
  ["a limit at all times", (p) => limit({ always: "x", from: 1, max: `10 - 3 * ${p}` }), "limit"],
  ["a target", (p) => limit({ value: "x", at: 2, max: `4 - ${p}` }), "limit"],
  ["a bound", (p) => control({ max: `0.1 * ${p}` }), "bound"],
  ["rise", (p) => control({ rise: `0.1 * ${p}` }), "ramp"],
  ["fall", (p) => control({ fall: `0.05 * ${p}` }), "ramp"],
  ["a control's from", (p) => control({ from: p }), "window", { drawn: "refused" }],
  ["a control's to", (p) => control({ to: p }), "window", { drawn: "refused" }],
  ["a control's every", (p) => control({ every: p }), "period", { drawn: "refused" }],
  ["a limit's from", (p) => limit({ total: "u", from: p, max: 0.1 }), "window"],
  ["a limit's to", (p) => limit({ total: "u", to: p, max: 0.1 }), "window"],
  ["a limit's every", (p) => limit({ total: "u", every: p, max: 0.2 }), "period"],
  ["at", (p) => limit({ value: "x", at: p, max: 3 }), "window"],
  ["the start", (p) => ({ time: { start: p } }), "horizon", { drawn: "refused" }],
  ["the end", (p) => ({ time: { end: `3 + ${p}` } }), "horizon", { drawn: "refused" }],
  ["the threshold", (p) => ({ economics: { threshold: p } }), "threshold"],
  ["the objective's discount", (p) => ({ objective: { discount: `0.1 * ${p}` } }), "discount"],
  ["the economic discount", (p) => ({ economics: { discount: `0.1 * ${p}` } }), "discount"],
  ["an initial value", (p) => ({ initial: { x: `10 * ${p}` } }), "initial", { fitted: "found" }],
  [
    "a schedule's level",
    (p) => ({ controls: { v: { time: [0, 2], value: [0, `0.1 * ${p}`] } } }),
    "schedule",
    { fitted: "found" },
  ],
  [
    "a schedule's time",
    (p) => ({ controls: { v: { time: [0, p], value: [0, 0.3] } } }),
    "schedule",
    { fitted: "found" },
  ],
  [
    "a series' level",
    (p) => ({ parameters: { k: { time: [0, 2], value: [0, `0.1 * ${p}`] } } }),
    "series",
    { fitted: "found" },
  ],
  ["a series' time", (p) => ({ parameters: { k: { time: [0, p], value: [0, 0.3] } } }), "series", { fitted: "found" }],
];

const COURSE = { time: [0, 4], value: [1, 2] };

describe.each(PLACES)("%s", (_, write, role, { drawn = "honoured", fitted = "named" } = {}) => {
  const using = (p, more = {}) => mergeData(mergeData(BASE, write(p)), more);
  // Whole commands run on the first place of each role, and on every place in the full suite.
  const command = test.runIf(FULL || PLACES.find((place) => place[2] === role)[1] === write);
  let literal = null;
  /** The plan's objective and net benefit where the place has the number 2 itself. */
  const atTwo = async () => {
    literal ??= await run([fileWith(using("2"))]);
    return { objective: literal.scenarios.at(-1).objective, netBenefit: literal.comparison.at(-1).netBenefit };
  };

  test.each([
    ["a series", { parameters: { p: COURSE } }],
    ["a fixed schedule", { controls: { p: COURSE } }],
  ])("with %s", (_, varied) => {
    const document = using("q", mergeData({ parameters: { q: "p" } }, varied));
    const same = { limit: "(1 + t / 4)", bound: "(1 + t / 4)", initial: "1" }[role];
    if (same) expectNear(solve(open(document)).objective, solve(open(using(same))).objective, 1e-5);
    else expect(refusal(document)).toMatch(/^plan.yaml:\d+:\d+: .* must be one number, but uses "p"/);
  });

  test("with an optimised control", () => {
    const document = using("p", { controls: { p: { min: 1, max: 2 } }, objective: { running: "x + 10 * u^2 + p" } });
    if (role === "initial") expect(open(document).initial).toEqual([10]);
    else expect(refusal(document)).toMatch(/^plan.yaml:\d+:\d+: .* uses "p", which is (optimised|a control)/);
  });

  command("scanned", async () => {
    const { points } = await scan(fileWith(using("p")), { vary: { p: [1, 2] }, threads: 1 });
    const { objective, netBenefit } = await atTwo();
    expectNear(points[1].objective, objective, 1e-5);
    expectNear(points[1].netBenefit, netBenefit, 1e-3);
    expect(Math.abs(points[0].netBenefit - netBenefit)).toBeGreaterThan(0.01);
  });

  command(`drawn: ${drawn}`, async () => {
    const file = fileWith(using("p", { uncertainty: { p: { distribution: "uniform", min: 2, max: 2.000001 } } }));
    const drawing = uncertainty([file], { draws: 2, reoptimise: true, threads: 1 });
    if (drawn === "refused") return expect(drawing).rejects.toThrow('"p"');
    const plan = (await drawing).strategies.at(-1);
    const { objective, netBenefit } = await atTwo();
    expectNear(plan.objective.mean - plan.reoptimised.regret.mean, objective, 1e-4);
    if (/threshold|economic/.test(_)) expectNear(plan.netBenefit.mean, netBenefit, 1e-4);
  });

  command(`fitted: ${fitted}`, async () => {
    const plan = solve(open(using("2", { controls: { u: null }, constraints: null })));
    const rows = [...plan.time.keys()].filter((i) => plan.time[i] > 2.5 || i === 3);
    const series = [{ model: "x", time: rows.map((i) => plan.time[i]), value: rows.map((i) => plan.states.x[i]) }];
    const document = using("p", { fit: { parameters: { p: { min: 0.5, max: 2.5 } }, series } });
    const fitting = fit(fileWith(fitted === "found" ? mergeData(document, { controls: { u: null } }) : document), {
      starts: 1,
    });
    if (fitted === "found") return expectNear((await fitting).parameters.p.value, 2, 1e-3);
    expect(
      await fitting.then(
        ({ warnings }) => warnings.join(),
        ({ message }) => message,
      ),
    ).toMatch(/\bp\b/);
  });
});

test("in its own entry, a control's name is the parameter's value", () => {
  const own = (u) => open(mergeData(BASE, { parameters: { u: 0.2 }, controls: { u } })).controls[0];
  expect(own({ min: "u", max: "3 * u", rise: "u" })).toMatchObject({ min: 0.2, rise: 0.2 });
  expect(own({ time: [0, 1], value: ["u", "2 * u"] }).schedule.value).toEqual([0.2, 0.4]);
});

test("a distribution's settings may use a control's own value, but no series", () => {
  const uncertain = (more) =>
    mergeData({ ...BASE, uncertainty: { k: { distribution: "normal", sd: "0.01 * p" } } }, more);
  expect(() => open(uncertain({ controls: { p: COURSE } }))).not.toThrow();
  expect(refusal(uncertain({ parameters: { p: COURSE } }))).toContain(
    'uncertainty.k.sd must be one number, but uses "p"',
  );
});

test("a parameter that follows what varies cannot be drawn or fitted", async () => {
  const document = mergeData(BASE, { parameters: { v: "p / 10", p: COURSE }, controls: { u: null } });
  expect(whyNotOneNumber(open(document).system, "k")).toBeUndefined();
  for (const [name, cause] of [
    ["p", "time series"],
    ["v", 'follows "p"'],
  ]) {
    const file = (more) => fileWith({ ...document, ...more });
    await expect(
      uncertainty([file({ uncertainty: { [name]: { distribution: "normal", sd: 0.01 } } })], { draws: 2 }),
    ).rejects.toThrow(cause);
    const series = [{ model: "x", time: [1, 2, 3], value: [8, 6, 5] }];
    await expect(fit(file({ fit: { parameters: { [name]: { min: 0, max: 3 } }, series } }))).rejects.toThrow(cause);
  }
});
