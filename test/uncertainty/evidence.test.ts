import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import jStat from "jstat";
import { describe, expect, test } from "vitest";
import { scan, uncertainty } from "../../src/index.js";
import { expectNear, fileWith, folderWith, normals } from "../helpers.js";

const PRICES = resolve("test/fixtures/evidence/evppi.yaml");
const study = (name) => [`test/fixtures/studies/${name}.yaml`];
const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
const withTable = (table, more = {}) =>
  join(
    folderWith({ "draws.csv": table, "plan.yaml": { extends: PRICES, name: "P", samples: "draws.csv", ...more } }),
    "plan.yaml",
  );

describe("the value of information", () => {
  test("of normal prices is their sd / √(2π), alone and as a group, and nothing for what does not matter", async () => {
    const plan = {
      extends: PRICES,
      parameters: { c: 100, idle: 1 },
      economics: { threshold: 1100, costs: { third: "c * u + 1e-9 * idle" } },
      uncertainty: { c: { distribution: "normal", sd: 2 }, idle: { distribution: "gamma", sd: 0.3 } },
      groups: { Both: ["a", "b"] },
    };
    const { evppi, evppiByGroup } = await uncertainty([fileWith(plan)], { draws: 2000 });
    for (const [name, sd] of Object.entries({ a: 10, b: 20, c: 2 })) expectNear(evppi[name], sd / ROOT_TWO_PI, 0.03);
    expectNear(evppiByGroup.Both, Math.hypot(10, 20) / ROOT_TWO_PI, 0.03);
    expect(evppi.idle).toBeLessThan(0.05);
  });

  test("follows a curve, and a product that neither factor shows alone", async () => {
    const unit = { distribution: "uniform", min: -1, max: 1 };
    const plan = {
      extends: PRICES,
      parameters: { p: 0, q: 0, s: 0 },
      economics: { costs: { first: "u * (600 + p * q + s^2 - 1/3)" } },
      uncertainty: { a: null, b: null, p: unit, q: unit, s: unit },
      groups: { Pair: ["p", "q"] },
    };
    const { evppi, evppiByGroup } = await uncertainty([fileWith(plan)], { draws: 3000 });
    expectNear(evppi.s, 2 / (9 * Math.sqrt(3)), 0.06);
    expectNear(evppiByGroup.Pair, 1 / 8, 0.06);
    expect(evppi.p).toBeLessThan(0.015);
  });

  /** Net benefit is a lognormal product of 30 factors with a mean of 1, less 0.6. `Half` holds 15 of them. */
  const manyFactors = () => {
    const names = Array.from({ length: 30 }, (_, i) => `f${i}`);
    const factor = { distribution: "lognormal", sd: Math.sqrt(Math.expm1(0.64 / 30)) };
    return fileWith({
      extends: PRICES,
      parameters: Object.fromEntries(names.map((name) => [name, 1])),
      economics: { costs: { first: `u * (600.6 - ${names.join(" * ")})` } },
      uncertainty: { a: null, b: null, ...Object.fromEntries(names.map((name) => [name, factor])) },
      groups: { Half: names.slice(0, 15) },
    });
  };

  test("of a large group is not overfitted at 200 draws, and is called rough", async () => {
    // Black's formula for a put at 0.6, with a variance of 0.32 in the logarithm: 0.6 Φ(-0.6202) - Φ(-1.1859).
    const right = 0.6 * 0.26757 - 0.11784;
    const path = manyFactors();
    let total = 0;
    for (let seed = 1; seed <= 16; seed++) {
      const { evppiByGroup, roughEvppi } = await uncertainty([path], { draws: 200, seed });
      total += evppiByGroup.Half;
      expect(roughEvppi).toContain("Half");
    }
    expect(Math.abs(total / 16 / right - 1)).toBeLessThan(0.25);
  });

  test("is rough where few draws change the choice, and no parameter is then named", async () => {
    // The mean gain is two standard deviations, so 2.3% of the draws go the other way.
    const plan = { extends: PRICES, economics: { threshold: 1000 + 2 * Math.hypot(10, 20) } };
    const out = join(folderWith(), "out");
    const { warnings } = await uncertainty([fileWith(plan)], { draws: 200, out });
    expect(warnings.join()).toMatch(/Another strategy wins in only \d draws/);
    expect(readFileSync(join(out, "report.html"), "utf8")).toContain("too few to say which parameter");
  });

  test("of a parameter with 38 members counts them all at 200 draws", async () => {
    const members = Array.from({ length: 38 }, (_, i) => `P${i}`);
    const plan = {
      extends: PRICES,
      strata: { province: members },
      parameters: { share: { by: "province", value: 1 / 38 } },
      economics: { burden: "share * (1 - u)", costs: { first: "share * a * u", second: "share * b * u" } },
      uncertainty: { a: { by: "province" }, b: { sd: 0.01 } },
    };
    const { evppi, evpi, warnings } = await uncertainty([fileWith(plan)], { draws: 200 });
    expect(evppi.a / evpi).toBeGreaterThan(0.99);
    expect(warnings).toEqual([]);
  });

  test("of one column counts what it tells of another", async () => {
    const normal = normals("joint");
    const rows = Array.from({ length: 1000 }, normal).flatMap((z) =>
      [z, -z].map((side) => `${600 + 10 * side},${400 + 20 * side}`),
    );
    const { evppi } = await uncertainty([withTable(["a,b", ...rows].join("\n"))], { draws: 2000 });
    expectNear(evppi.a, 30 / ROOT_TWO_PI, 0.06);
  });
});

describe("a table of draws", () => {
  test("keeps its rows together", async () => {
    const { strategies, tornado } = await uncertainty(["test/fixtures/evidence/joint.yaml"], { draws: 200 });
    expect(strategies[1].probabilityBest).toBe(1);
    expectNear(tornado.bars[0].low, 10, 1e-6);
  });

  test.each([
    [
      "Stan",
      "# model = m, x\nlp__,accept_stat__,a\n# Adaptation terminated\n-3,0.9,590\n-4,0.8,570\n# Elapsed Time: 1 s\n",
    ],
    ["pandas", ",a\n0,590\n1,570\n"],
    ["R", '"","a",".chain"\n"1",590,1\n"2",570,1\n'],
  ])("may come from %s, and what it lacks is drawn beside it", async (_, table) => {
    const { cost } = (await uncertainty([withTable(table)], { draws: 100 })).strategies[1];
    expectNear(cost.mean, 980, 1e-3);
    expect(cost.high - cost.low).toBeGreaterThan(70);
  });

  test.each([
    ["a,bb\n1,2\n3,4\n", /draws\.csv:1: cell B1 \(bb\): unknown parameter "bb"\. Did you mean "b"/],
    ["a,b\n1,2\n3,\n5,6\n", /draws\.csv:3: cell B3 \(b\): this draw has no value/],
    ["a,b\n1,2\n3,many\n5,6\n", /cell B3 \(b\): "many" is not a number/],
    ["a,b\n1,2\n-3,4\n", /draws\.csv:3: cell A3 \(a\): -3 is negative/],
    ["a,u\n1,0\n3,50\n", /cell B3 \(u\): 50 is above 1, for a share/],
    [",a\n1,590\n2,610\nsd,14\n", /cell A4: this row is a summary/],
    ["a,a\n1,2\n3,4\n", /cell B1 \(a\): "a" has a column already/],
  ])("%j is refused by cell", (table, message) =>
    expect(uncertainty([withTable(table, { parameters: { u: { value: 0, unit: "share" } } })])).rejects.toThrow(
      message,
    ),
  );

  test("has no PRCC for columns that are in step, and p-values that count its rows", async () => {
    const rows = (cells) => Array.from({ length: 20 }, (_, i) => cells(i)).join("\n");
    const inStep = await uncertainty([withTable(`a,b\n${rows((i) => `${590 + i},${390 + i}`)}`)], { draws: 40 });
    expect(inStep.prcc).toEqual([]);
    expect(inStep.warnings.join()).toContain("a and b rise and fall in step");

    const table = `a\n${rows((i) => 590 + i)}`;
    const { prcc, p } = (await uncertainty([withTable(table)], { draws: 200 })).prcc[0].parameters.a;
    // Student's t on 20 - 3 degrees of freedom, whose two-sided tail is I(1 - r²; 17/2, 1/2).
    expectNear(p, jStat.beta.cdf(1 - prcc ** 2, 8.5, 0.5), 1e-9);
  });

  test("may not erase what sets a strategy apart", () => {
    const path = withTable("a\n590\n610\n");
    return expect(
      uncertainty([path, fileWith({ extends: path, name: "Cheap", parameters: { a: 1 } })]),
    ).rejects.toThrow("erase the difference");
  });
});

const BY_MEMBER = {
  strata: { area: ["A", "B"] },
  parameters: { a: { by: "area", value: [595, 605] }, one: { by: "area", value: 1 } },
  economics: { burden: "one * (1 - u)", costs: { second: "one * b * u" } },
};

test.each([
  [/gives the draws of a, so what "uncertainty" says/, { samples: "draws.csv" }],
  [/a differs by member/, { ...BY_MEMBER, samples: "draws.csv" }],
  [/a differs by member/, { ...BY_MEMBER, uncertainty: { a: { mean: 600 } } }],
  [/distribution of b rests on a/, { uncertainty: { b: { mean: "1000 - a" } } }],
  [/distribution of b rests on a/, { parameters: { b: "1000 - a" } }],
  [/"a" is set, but every draw/, { uncertainty: { a: { mean: 600 } } }, { set: { a: 605 } }],
  [/--reoptimise has no effect/, {}, { reoptimise: true }],
  [/^$/, BY_MEMBER, { set: { b: 405 } }],
])("what the draws do not follow is named: %s", async (warning, keys, options = {}) => {
  const folder = folderWith({ "draws.csv": "a\n590\n610\n", "plan.yaml": { extends: PRICES, ...keys } });
  const { warnings } = await uncertainty([join(folder, "plan.yaml")], { draws: 100, ...options });
  expect(warnings.filter((text) => !text.includes("too few for the EVPPI")).join()).toMatch(warning);
});

describe("what is worked out once", () => {
  test("a drawn pulse is followed in every draw", async () =>
    expect((await uncertainty(study("draws-pulse"), { draws: 200 })).strategies[1].probabilityBest).toBe(1));

  test("a drawn threshold counts", async () =>
    expectNear(
      (await uncertainty(study("draws-threshold"), { draws: 200 })).strategies[1].probabilityBest,
      0.69,
      0.02,
    ));

  test("a drawn bound is a limit that the plan may break", async () => {
    const { strategies, warnings } = await uncertainty(study("draws-bound"), { draws: 20, reoptimise: true });
    expect(strategies[1].probabilityAllMet).toBe(0.5);
    expect(strategies[1].reoptimised.regretWithinLimits.low).toBeGreaterThanOrEqual(0);
    expect(warnings.join()).toContain("depend on cap");
  });

  test("regret within limits leaves out the draws whose present level is too far from the plan", async () => {
    const plan = {
      model: { states: { x: 0 }, parameters: { u: 0.5 }, equations: { x: "u" } },
      time: { end: 1 },
      controls: { u: { min: 0, max: 2, every: 1, rise: 0.1 } },
      objective: { terminal: "-x" },
      uncertainty: { u: { distribution: "uniform", min: 0, max: 1 } },
    };
    // The regret is the drawn level less 0.5, and only a higher level than that can reach the plan's 0.6.
    const { reoptimised } = (await uncertainty([fileWith(plan)], { draws: 20, reoptimise: true })).strategies[1];
    expectNear(reoptimised.regretWithinLimits.mean, 0.25, 0.05);
  });

  test("a control that is drawn or scanned is named", async () => {
    expect((await uncertainty(study("draws-controlled"), { draws: 10 })).warnings.join()).toContain("u is a control");
    expect((await scan(study("scan-control")[0], { vary: { u: [0, 1] } })).warnings.join()).toContain(
      '"u" is a control',
    );
  });

  test("before its window, a control is the drawn parameter", async () => {
    const plan = {
      model: { states: { x: 0 }, parameters: { u: 1 }, equations: { x: "u" } },
      time: { end: 2 },
      controls: { u: { min: 0, max: 5, from: 1, every: 1 } },
      objective: { terminal: "x" },
      uncertainty: { u: { distribution: "uniform", min: 0, max: 2 } },
    };
    expect((await uncertainty([fileWith(plan)], { draws: 200 })).strategies[1].objective.high).toBeCloseTo(1.95, 1);
  });

  test("a scan's status quo keeps the background", async () => {
    const plan = {
      model: { states: { x: 1 }, parameters: { trend: 0, u: 0, level: 1 }, equations: { x: 0 } },
      time: { end: 2 },
      controls: { trend: { time: [0, 2], value: [0, 4] }, u: "level" },
      economics: { burden: "10 - trend - u", threshold: 3, costs: { all: "u" } },
    };
    const { points } = await scan(fileWith(plan), { vary: { level: [1, 2] } });
    for (const { values, effect, netBenefit } of points) {
      expectNear(effect, 2 * values.level, 1e-9);
      expectNear(netBenefit, 4 * values.level, 1e-9);
    }
  });
});
