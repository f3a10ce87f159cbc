// The figures that a report derives, against closed forms and against plain runs.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { expectNear, scenarioFrom } from "../helpers.js";
import { area, DECAY, REGIONS, reportOn } from "./fixtures.js";

const totalsOf = (file) => solve(scenarioFrom(file)).totals;
const numberIn = (text) => Number(/[\d,.]+/.exec(text)[0].replaceAll(",", ""));
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);

test("every figure on the first page is what two plain runs give", async () => {
  const problems = fc.record({
    k: between(0.05, 0.3),
    u: between(0.1, 0.6),
    discount: between(0, 0.05),
    end: fc.integer({ min: 6, max: 14 }),
  });
  const holds = async ({ k, u, discount, end }) => {
    const base = {
      ...DECAY,
      time: { end },
      parameters: { k },
      economics: { ...DECAY.economics, discount, threshold: 50 },
    };
    const plan = { ...base, name: "Treat", controls: { u }, brief: { year: 3 } };
    // A longer scenario must not lengthen the years that the others' means are taken over.
    const longer = {
      ...base,
      name: "Longer",
      time: { end: 2 * end },
      controls: { u: { min: 0, max: 1, every: end } },
      objective: { running: "I" },
    };
    const { cell, report } = await reportOn({
      "a.yaml": plan,
      "b.yaml": { ...base, name: "Status quo" },
      "c.yaml": longer,
    });
    const [before, after] = [base, plan].map(totalsOf);
    const undiscounted = totalsOf({ ...plan, economics: DECAY.economics });
    const [by3, by4] = [3, 4].map((end) => totalsOf({ ...base, controls: { u }, time: { end } }).deaths);
    expectNear(cell("brief-money", "Treat", "Spent (USD)"), undiscounted.cost / end, 1e-5);
    expectNear(cell("brief-health", "Treat", "Deaths in 3"), by4 - by3, 1e-4);
    expectNear(cell("brief-health", "Treat", "Deaths averted"), before.deaths - after.deaths, 1e-5);
    expectNear(cell("costs", "Treat", "Total (USD)"), after.cost, 1e-5);
    const effect = before.burden - after.burden;
    for (const [i, figure] of [before.deaths - after.deaths, effect, after.cost, after.cost / effect].entries())
      expectNear(numberIn(report.keyFigures[i].value), figure, 5e-3);
  };
  await fc.assert(fc.asyncProperty(problems, holds), { seed: 1, numRuns: 8 });
});

test("the price of further health is that of two plain runs, with the cost of the levels that are held", async () => {
  const holds = async (budget, to, discount) => {
    const planAt = (max) => ({
      ...DECAY,
      name: "Plan",
      economics: { ...DECAY.economics, discount, costs: { treatment: "2000 * u" } },
      controls: { u: { min: 0, max: 2, every: 1, to } },
      objective: { running: "I", discount },
      constraints: [{ name: "budget", total: "cost", every: 1, to, max }],
    });
    const { cell } = await reportOn({ "a.yaml": planAt(budget) }, { horizon: true });
    const [less, more] = [0.999, 1.001].map((share) => totalsOf(planAt(share * budget)));
    const said = /at USD ([\d.]+) each/.exec(cell("limits", "budget", "Meaning"))[1];
    expectNear(Number(said), (more.cost - less.cost) / (less.burden - more.burden), 0.02);
  };
  await fc.assert(fc.asyncProperty(between(100, 600), fc.integer({ min: 2, max: 6 }), between(0, 0.05), holds), {
    seed: 1,
    numRuns: 4,
  });
});

test("the headline figures carry the range of the closed form, and a caveat", async () => {
  const uncertainty = { price: { distribution: "uniform", min: 1, max: 9 } };
  const { report } = await reportOn({ "a.yaml": { ...DECAY, name: "Treat", controls: { u: 0.3 }, uncertainty } });
  // 736.3 people are treated, at 1.4 to 8.6 each in nine draws of ten. The health that is gained does not vary.
  const [low, high] = report.keyFigures[2].range.match(/[\d.]+(?=K)/g).map(Number);
  expectNear(1000 * low, 736.3 * 1.4, 0.15);
  expectNear(1000 * high, 736.3 * 8.6, 0.05);
  expect(report.keyFigures[0].range).toBeUndefined();
  expect(report.caveat).toContain('depends most on "price"');
});

test("what differs lists bounds, periods, initial values and discount rates, and nothing that is the same", async () => {
  const one = {
    ...DECAY,
    name: "Status quo",
    controls: { u: { min: 0, max: 1, every: 2 } },
    objective: { running: "I" },
  };
  const other = {
    ...one,
    name: "Other",
    description: "Words are no input.",
    parameters: { k: { value: 0.1, label: "The same" }, price: 6 },
    initial: { I: 900 },
    controls: { u: { min: 0, max: 2, every: 5 } },
    economics: { ...DECAY.economics, discount: 0.03 },
    solver: { starts: 2 },
  };
  const { data } = (await reportOn({ "a.yaml": { ...one, name: "One" }, "b.yaml": other })).block("differences");
  const rows = data.rows
    .map(([key, , first, second]) => [key, first, second])
    .filter(([, first, second]) => first !== second);
  expect(rows.sort()).toEqual([
    ["controls.u.every", 2, 5],
    ["controls.u.max", 1, 2],
    ["economics.discount", null, 0.03],
    ["initial.I", 1000, 900],
    ["parameters.price", 5, 6],
    ["solver.starts", null, 2],
  ]);
  expect(data.rows.map(([key]) => key)).not.toContain("parameters.k");
});

test("bounds say whose they are", async () => {
  const planTo = (name, max) => ({
    ...DECAY,
    name,
    controls: { u: { min: 0, max, every: 5 } },
    objective: { running: "I" },
  });
  const { block } = await reportOn({ "a.yaml": planTo("Low", 1), "b.yaml": planTo("High", 2) });
  const bounds = block("controls-compared").panels[0].marks.filter(({ name }) => name.startsWith("Bounds"));
  expect(bounds.map(({ name, points }) => [name, points[0][1]])).toEqual([
    ["Bounds of all plans", 0],
    ['Bounds of "Low"', 1],
    ['Bounds of "High"', 2],
  ]);
});

test("a level a hair above zero reaches nobody", async () => {
  const { strata, ...rest } = REGIONS;
  const plan = {
    ...rest,
    strata: { region: strata.region.members },
    controls: { u: { by: "region", value: [1e-10, 0.1] } },
  };
  const [north] = (await reportOn({ "a.yaml": plan })).block("choose-by-region").options;
  expect(north.blocks[1].rows[0].slice(1, 4)).toEqual([0, 0, 0]);
});

test("the plan that a report is about is drawn, however many there are", async () => {
  const { economics: _, ...plain } = DECAY;
  const files = Array.from({ length: 11 }, (_, i) => [
    `p${i + 10}.yaml`,
    { ...plain, name: `P${i}`, controls: { u: { min: 0, max: i + 1, every: 10 } }, objective: { running: "I" } },
  ]);
  const { block } = await reportOn(Object.fromEntries(files));
  expect(block("controls").title).toContain('"P10"');
});

describe("programmes", () => {
  // A thousand people a year are eligible, so the coverage, and the rate that it adds, are constant.
  const programmes = { care: { spending: 0, unitCost: 2, eligible: 1000, saturation: 0.8, effects: { u: 0.5 } } };
  const coverageAt = (spending) => 0.8 * Math.tanh(spending / 1600);
  const rateAt = (spending) => 0.1 + 0.5 * coverageAt(spending);
  const base = {
    ...DECAY,
    programmes,
    economics: { ...DECAY.economics, costs: {} },
    brief: { plan: "Funded", period: [1, 3], funding: { State: 300, Donor: { care: 700 } } },
  };
  const files = {
    "a.yaml": { ...base, name: "Funded", controls: { care: 1000 } },
    "b.yaml": { ...base, name: "Need", controls: { care: 2500 } },
  };

  test("spending, reach, coverage and the price of a further year are those of the closed form", async () => {
    const { block } = await reportOn(files);
    const years = (spending) => 1000 * area(rateAt(spending));
    const [, spent, before, reached, coverage, price] = block("programmes").rows[0];
    const expected = [1000, 0, 1000 * coverageAt(1000), 100 * coverageAt(1000), 20 / (years(999) - years(1001))];
    for (const [i, found] of [spent, before, reached, coverage, price].entries()) expectNear(found, expected[i], 2e-3);
    for (const [spending, share] of block("cost-coverage").panels[0].marks[0].points)
      expectNear(share, 100 * coverageAt(spending), 1e-6);
  });

  test("an overhead on a programme's cost is paid", async () => {
    const economics = { ...base.economics, costs: { care: "overhead * care" } };
    const { cell } = await reportOn({ "a.yaml": { ...files["a.yaml"], parameters: { overhead: 1.2 }, economics } });
    expectNear(cell("costs", "Funded", "Total (USD)"), 12_000, 1e-6);
  });

  test("a need that names no plan is pointed out", async () => {
    const { terminal } = await reportOn({ "a.yaml": { ...files["a.yaml"], brief: { ...base.brief, need: "Ned" } } });
    expect(terminal).toContain('brief.need names "Ned"');
  });

  test("a grant has its need, funding, gap and targets, and what is averted if the money stops", async () => {
    const { block, cell } = await reportOn(files);
    const rounded = (row) => row.map((value) => (typeof value === "number" ? Math.round(value) : value));
    expect(rounded(block("grant-funding").rows.at(-1))).toEqual(["Total", 7500, 900, 2100, 3000, 4500]);
    expect(rounded(block("grant-programmes").rows[0])).toEqual(["Care", "1", 2500, 300, 700, 1000, 1500]);
    expectNear(cell("grant-targets", ["Need", "Reached by care"], "2"), 1000 * coverageAt(2500), 1e-6);
    const rate = rateAt(1000);
    const deaths = (of, end) => 100 * area(of, end);
    const stopped = deaths(rate, 4) + Math.exp(-4 * rate) * deaths(0.1, 6);
    const averted = [
      deaths(0.1, 4) - deaths(0.1, 1) - deaths(rate, 4) + deaths(rate, 1),
      deaths(0.1) - deaths(rate),
      deaths(0.1) - stopped,
    ];
    for (const [i, found] of block("grant-effect").rows[0].slice(2).entries()) expectNear(found, averted[i], 1e-4);
  });
});
