import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { sum } from "d3-array";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { solve } from "../../src/index.js";
import { REGIONS, studyFrom, WORLD } from "../country/world.js";
import { expectNear, fileWith, load, scenarioFrom } from "../helpers.js";

const STUDY = resolve("scenarios/national");
const CALIBRATION = join(STUDY, "calibration/calibration.yaml");
const textOf = (file) => readFileSync(join(STUDY, file), "utf8");
const rowsOf = (file) => Papa.parse(textOf(file), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;

/** What each of these limits, which never bind, reaches in a simulation. */
function measured(base, limits, changes = {}, settings = {}) {
  const constraints = Object.entries(limits).map(([name, limit]) => ({ name, min: -1, ...limit }));
  const plan = solve(scenarioFrom({ extends: base, constraints, ...changes }, settings));
  return Object.fromEntries(plan.constraints.map(({ name, reached }) => [name, reached]));
}
const inYear = (total, year) => ({ total, from: year, to: year + 1 });

describe("the stored fit", () => {
  const stored = load(join(STUDY, "calibration/fitted.yaml"));
  const names = Object.keys(load(CALIBRATION).system.source.data.fit.parameters);
  const fitted = Object.fromEntries(names.map((name) => [name, stored.values.parameter(name)]));

  test("follows WHO's cases and deaths, the survey of 2013 and the UN's population by age", () => {
    const [history, population] = [rowsOf("tables/history.csv"), rowsOf("tables/population.csv").slice(3)];
    const limits = Object.fromEntries([
      ...history.flatMap(({ year }) => ["cases", "deaths"].map((name) => [`${name} ${year}`, inYear(name, year)])),
      ...population.map(({ year, age }) => [`${age} in ${year}`, { value: `N[${age}]`, at: year }]),
      ["survey", { value: "1e5 * sum(adult * prevalent) / sum(adult * N)", at: 2013.5 }],
    ]);
    const found = measured(CALIBRATION, limits, {}, fitted);
    expect(history).toHaveLength(25);
    for (const row of history)
      for (const name of ["cases", "deaths"]) {
        expect(found[`${name} ${row.year}`]).toBeGreaterThan(row[`${name}_low`]);
        expect(found[`${name} ${row.year}`]).toBeLessThan(row[`${name}_high`]);
      }
    expect(found.survey).toBeGreaterThan(590);
    expect(found.survey).toBeLessThan(961);
    for (const { year, age, people } of population) expectNear(found[`${age} in ${year}`], people, 0.015);
  });

  test("starts where its parameters lead", () => {
    const { states } = solve(load(CALIBRATION, { ...fitted, "time.end": 2025 }));
    for (const [i, { name }] of stored.system.model.states.entries())
      expectNear(stored.initial[i], states[name].at(-1), 1e-4);
  });
});

test("every province starts within 5% of its share of the cases and of its notifications", () => {
  const limits = Object.fromEntries(["cases", "notified"].map((name) => [name, { by: "province", total: name }]));
  const found = measured(join(STUDY, "status-quo.yaml"), limits, { time: { end: 2026 }, brief: null });
  const { cases } = measured(join(STUDY, "calibration/fitted.yaml"), { cases: inYear("cases", 2025) });
  const provinces = rowsOf("tables/regions.csv");
  expect(provinces).toHaveLength(38);
  const share = (row, column) => row[column] / sum(provinces, (other) => other[column]);
  for (const row of provinces) {
    expectNear(found[`cases[${row.province}]`], share(row, "cases") * cases, 0.05);
    expectNear(found[`notified[${row.province}]`], share(row, "notifications") * 839_018, 0.05);
  }
});

describe("the country as a whole", () => {
  const base = fileWith({ extends: join(STUDY, "formulas/programmes.yaml"), parameters: { funding: 1 }, brief: null });
  const whole = (limits, settings) => measured(base, limits, {}, settings);

  test("present spending goes on as the fit does", () => {
    const limits = { cases: inYear("cases", 2035), deaths: inYear("deaths", 2035) };
    const [now, fitted] = [whole(limits), measured(join(STUDY, "calibration/fitted.yaml"), limits)];
    for (const name of Object.keys(limits)) expectNear(now[name], fitted[name], 0.04);
  });

  test.each([0, 0.1, 0.3])("with no spending, only the stated %d of diagnosis goes on", (offBudget) => {
    const nothing = Object.fromEntries(rowsOf("programmes.csv").map(({ Programme }) => [Programme, 0]));
    const limits = {
      treated: { total: "treated" },
      stated: { total: `${offBudget} * careNow * (I + H)` },
      others: { total: "recognised + contactsProtected + hivProtected + sigma + nu + cost" },
    };
    const found = whole(limits, { ...nothing, offBudget });
    expectNear(found.treated, found.stated, 1e-9);
    expect(found.others).toBe(0);
  });

  test("an epidemic that grows by half slows diagnosis by less than a tenth", () => {
    const limits = { care: { value: "careRate", at: 2030 }, ill: { value: "sum(I + H)", at: 2030 } };
    const [usual, worse] = [whole(limits), whole(limits, { regionRisk: 1.35 })];
    expect(worse.ill / usual.ill).toBeGreaterThan(1.5);
    expect(worse.care / usual.care).toBeGreaterThan(0.9);
  });
});

test("its formulas are those that init writes", async () => {
  const regions = REGIONS.replace("County", "Province").replace(/\n/g, (_, at) => (at < 45 ? ",Success\n" : ",85\n"));
  const study = await studyFrom(WORLD, { regions });
  for (const name of ["regions", "as-now", "optimised"])
    expect(textOf(`formulas/${name}.yaml`)).toBe(study.text(`formulas/${name}.yaml`));
});
