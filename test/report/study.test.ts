import { describe, expect, test } from "vitest";
import { worded } from "../../src/language/messages.js";
import { Disk } from "../../src/node/disk.js";
import { solveStudy } from "../../src/node/solve-study.js";
import { dataTables } from "../../src/report/pages/run/files.js";
import { levelAt } from "../../src/scenario/controls/schedule.js";
import { ledgerOf } from "../../src/study/accounts/ledger.js";
import { expectNear, load } from "../helpers.js";
import { area, DECAY, MAP, REGIONS, reportOn } from "./fixtures.js";

describe("the first page", () => {
  const fixed = { ...DECAY, name: "Treat", controls: { u: 0.3 } };

  test("money, people, outcomes and targets are those of the closed form", async () => {
    const brief = {
      year: 4,
      plan: "Treat",
      caveats: ["Beware."],
      targets: [{ name: "Few", value: "I", at: 5, max: 200 }],
    };
    const { cell, report, terminal } = await reportOn({ "a.yaml": { ...fixed, question: "Why treat?", brief } });
    expectNear(cell("brief-money", "Treat", "Spent (USD)"), (5 * 0.3 * 1000 * area(0.4)) / 10, 1e-6);
    expectNear(cell("brief-money", "Treat", "Reached by u"), (0.3 * 1000 * area(0.4)) / 10, 1e-6);
    expectNear(cell("brief-health", "Treat", "Deaths in 4"), 100 * (area(0.4, 5) - area(0.4, 4)), 1e-6);
    expectNear(cell("brief-health", "Treat", "Deaths averted"), 100 * (area(0.1) - area(0.4)), 1e-6);
    // 1000 exp(-2) and 1000 exp(-0.5).
    expect(["Treat", "Status quo"].map((name) => cell("brief-targets", name, "Few (at most 200 at 5)"))).toEqual([
      "135, met",
      "607, missed",
    ]);
    expect(report.answer).toBe(
      'Why treat? "Treat" spends USD 368 a year, USD 368 more than the status quo, and by 10 has 387 fewer deaths (61%).',
    );
    expect(terminal).toContain("- Beware.");
  });

  test("an answer is set against the scenario that it names, or a warning says that it is not", async () => {
    const less = { ...fixed, name: "Less", controls: { u: 0.1 }, question: "And less?", against: "Treat" };
    // 100 (area(0.2) - area(0.4)) = 186.9.
    expect((await reportOn({ "a.yaml": fixed, "b.yaml": less })).terminal).toContain(
      'less than "Treat", and by 10 has 187 more deaths',
    );
    expect((await reportOn({ "b.yaml": less })).report.warnings.map(worded)).toEqual([
      expect.stringContaining('"Treat" is not among'),
    ]);
  });

  test("the assumption that matters most comes first, with what it would change", async () => {
    const { blocks } = await reportOn({
      "a.yaml": {
        ...fixed,
        parameters: {
          k: { value: 0.1, label: "Mortality", source: "Assumption" },
          price: { value: 5, label: "Price" },
        },
        uncertainty: { price: { distribution: "uniform", min: 0, max: 40 } },
      },
    });
    const [price, mortality] = blocks.findLast(({ kind }) => kind === "list").items;
    // The plan treats 736.3 people and averts 3,867 years, which are worth USD 7,734.
    expect(price.text).toContain("At 1 or 39, the ends of its range, the plan would cost USD 736 or USD 28,700 more.");
    expect(price.text).toContain("At 39 it would no longer be worth its cost.");
    // 1000 (area(k) - area(k + 0.3)) at k = 0.075 and 0.125.
    expect([mortality.lead, mortality.text]).toEqual(["Mortality.", expect.stringContaining("avert 4,430 or 3,390")]);
  });
});

describe("limits in time", () => {
  const budget = { interpolation: "step", time: [0, 4], value: [500, 200] };
  const plan = {
    ...DECAY,
    name: "Plan",
    parameters: { budget },
    controls: { u: { min: 0, max: 2, every: 1, from: 1, to: 8, rise: 0.06 } },
    objective: { running: "I" },
    constraints: [{ name: "budget", total: "cost", every: 1, to: 8, max: "budget" }],
  };

  test("a varying budget is drawn as it varies, and each price in words is what solving again gains", async () => {
    const { block, cell, study, terminal } = await reportOn({ "a.yaml": plan });
    const drawn = block("limits-over-time").panels[0].marks.at(-1).points;
    expect([drawn[0], drawn.at(-1)]).toEqual([
      [0, 500],
      [8, 200],
    ]);
    expect(block("series").panels.map(({ title }) => title)).toEqual(["budget"]);
    expect(cell("parameters", "budget", "Value")).toBe("200 to 500, over time");
    expect(terminal).toMatch(/1 to 8 holds its last level 0.06/);

    const gain = async (changes) =>
      study.result.scenarios[1].objective -
      (await reportOn({ "a.yaml": { ...plan, ...changes } })).study.result.scenarios[1].objective;
    const said = (limit) =>
      /([\d.]+) more.* would avert ([\d.]+)/
        .exec(cell("limits", limit, "Meaning").split(". ")[0])
        .slice(1)
        .map(Number);
    const [money, bought] = said("budget");
    expectNear(await gain({ parameters: { budget: { ...budget, value: [500 + money, 200 + money] } } }), bought, 0.02);
    const [speed, won] = said("rise of u");
    expectNear(await gain({ controls: { u: { ...plan.controls.u, rise: 0.06 + speed } } }), won, 0.02);
  });

  test("a plan that would lie flat beside the status quo gets a log axis, and a milder one does not", async () => {
    const axisAt = async (u) =>
      (await reportOn({ "a.yaml": { ...DECAY, controls: { u } } })).block("trajectories").panels[0].y;
    expect([(await axisAt(1)).log, (await axisAt(0.1)).log]).toEqual([true, undefined]);
  });
});

test("the year-by-year table keeps the budget and counts the people reached", async () => {
  const study = await solveStudy(new Disk(), [load("scenarios/budget/yearly-budget.yaml")], {});
  const [scenario, plan] = [study.scenarios[1], study.result.scenarios[1]];
  const { periods } = ledgerOf(scenario, plan).whole;
  expect(periods).toHaveLength(scenario.end - scenario.start);
  for (const { start, spending, levels, reached } of periods) {
    expect(spending.reduce((a, b) => a + b)).toBeLessThan(5e8 * (1 + 2e-6));
    expectNear(levels[0], levelAt(plan.controls.eta, start), 1e-9);
    expectNear(reached[0], 1.4e6 * levels[0], 1e-9);
  }
});

test("a plan for many draws says how often it keeps its budget, and what that costs", async () => {
  const { cell, terminal } = await reportOn({
    "a.yaml": {
      ...DECAY,
      name: "Safe",
      controls: { u: { min: 0, max: 1, every: 10 } },
      objective: { running: "I" },
      constraints: [{ name: "budget", total: "cost", max: 2500, chance: 0.9 }],
      uncertainty: { price: { distribution: "uniform", min: 4, max: 6 } },
      robust: { draws: 50 },
    },
  });
  const share = (column) => Number.parseFloat(cell("chances", "budget", column)) / 100;
  expectNear(share("Kept"), 0.9, 0.04);
  expectNear(share("Kept by the central plan"), 0.5, 0.04);
  // The budget treats 2500 / price people, and the years lived are 1000 area(0.1 + u) at the u that does so.
  const years = (price) => {
    let [low, high] = [0, 1];
    for (let u = 0.5; high - low > 1e-9; u = (low + high) / 2)
      [low, high] = price * u * 1000 * area(0.1 + u) > 2500 ? [low, u] : [u, high];
    return 1000 * area(0.1 + low);
  };
  expectNear(Number(/safety costs ([\d.]+) years/.exec(terminal)[1]), years(4 + 2 * share("Kept")) - years(5), 0.02);
});

describe("strata", () => {
  test("the country comes first, and each member's money and health are those of the closed form", async () => {
    const { block, blocks, cell, study, terminal } = await reportOn({ "a.yaml": REGIONS, "map.geojson": MAP });
    // Two ages in each region; the north has 1,000 people at a level of 0.3, and the south 3,000 at 0.1.
    expectNear(block("controls").panels[0].marks[1].points[0][1], 0.15, 1e-9);
    expect(block("trajectories").panels.map(({ marks }) => marks[0].points[0][1])).toEqual([4000]);
    for (const [region, people, level] of [
      ["North", 1000, 0.3],
      ["South", 3000, 0.1],
    ]) {
      const [id, spent] = ["figures-by-region", (5 * level * area(0.1 + level)) / 10];
      expectNear(cell(id, region, "Spent a year (USD)"), people * spent, 1e-6);
      expectNear(cell(id, region, "Spent a head a year (USD)"), spent, 1e-6);
      expectNear(cell(id, region, "Years averted, discounted"), people * (area(0.1) - area(0.1 + level)), 1e-6);
    }
    expect(block("spending-by-region").panels.map(({ categories }) => categories)).toEqual([
      ["South", "North"],
      ["North", "South"],
    ]);
    expect(block("controls-by-region").panels[0].values.map((row) => row[3])).toEqual([0.3, 0.1]);
    expect(block("map-by-region").panels[0].regions.map(({ name, value }) => [name, value > 0])).toEqual([
      ["North", true],
      ["Lake", false],
    ]);
    expect(terminal).toContain("The map has no region for South. On the map, no region matches Lake");
    const chooser = blocks.find(({ id }) => id === "choose-by-region");
    expect(chooser.options.map(({ name, blocks }) => [name, blocks[1].rows[0][1]])).toEqual([
      ["North", 0.3],
      ["South", 0.1],
    ]);

    const { columns, rows } = dataTables(study).find(({ id }) => id === "trajectories");
    expect(columns).toEqual(["scenario", "region", "age", "time", "I"]);
    expectNear(rows.at(-1)[4], 1500 * Math.exp(-2), 1e-6);
  });

  test("a limit by member is told as one, and names where it binds", async () => {
    const { block } = await reportOn({
      "map.geojson": MAP,
      "a.yaml": {
        ...REGIONS,
        controls: { u: { by: "region", min: 0, max: 0.2, every: 5 } },
        objective: { running: "I" },
        constraints: [{ name: "cap", by: "region", total: "cost", max: 4000 }],
      },
    });
    // At its bound the north spends 1000 area(0.3) = 3,167, and the south would spend three times that.
    expect(block("limits").rows).toEqual([
      [
        "Plan",
        "cap, by region",
        "at most 4,000",
        "3,170 to 4,000",
        null,
        expect.stringMatching(/^Binds in 1 of 2 \(South\)/),
      ],
    ]);
    expect(block("limits-in-detail").rows.map((row) => row[2])).toEqual(["North", "South"]);
  });
});
