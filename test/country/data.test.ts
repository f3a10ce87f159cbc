import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { range, sum } from "d3-array";
import { describe, expect, test } from "vitest";
import { init, validate } from "../../src/index.js";
import { expectNear, folderWith } from "../helpers.js";
import {
  bandsIn,
  casesIn,
  csv,
  DEATH_RATE,
  estimatesTo,
  FOREIGN,
  GROWTH,
  olderThan,
  populationIn,
  REGIONS,
  studyFrom,
  WHO,
  WORLD,
} from "./world.js";

const CALIBRATION = "calibration/calibration.yaml";
const without = (name) => Object.fromEntries(Object.entries(WORLD).filter(([file]) => file !== name));

describe("with every file", async () => {
  const study = await studyFrom(WORLD);
  const { parameters, fit, uncertainty } = study.yaml(CALIBRATION);

  test("nothing is missing, and nothing of another country's gets in", () => {
    expect(study.warnings).toEqual([]);
    for (const file of study.files) expect(readFileSync(file, "utf8"), file).not.toMatch(`${FOREIGN}`);
  });

  test("outcomes are those of the last cohort that has them, each with its year", () => {
    expect(parameters).toMatchObject({
      success: { value: 0.88, source: "WHO, cohort of 2023" },
      fatality: { value: 0.04 },
      resistantSuccess: { value: 0.7, source: "WHO, cohort of 2022" },
      resistance: { value: 0.02, source: "WHO, 2024" },
      household: { value: 1.5 },
    });
  });

  test("births, deaths, ageing and years lost are those of the stable population", () => {
    const flow = (age) => (DEATH_RATE + GROWTH) * olderThan(age);
    const { ageing_at_15, ageing_at_55 } = study.rows("tables/births.csv")[2];
    expectNear(ageing_at_15, flow(15) / (1 - olderThan(15)), 0.02);
    // The open group of 65 and over plays no part: 55 lies between two closed ones.
    expectNear(ageing_at_55, flow(55) / (olderThan(15) - olderThan(55)), 0.02);
    for (const { death_rate } of study.rows("tables/population.csv")) expectNear(death_rate, DEATH_RATE, 1e-6);
    const rate = DEATH_RATE + Math.log(1.03);
    expectNear(parameters.yearsLost.value[1], (1 - Math.exp(-rate * 62)) / rate, 0.01);
    expect(parameters.mixing.value).toEqual([
      [0.4, 0.4, 0.1],
      [0.3, 0.8, 0.2],
      [0.2, 0.4, 0.3],
    ]);
  });

  test("the fit has WHO's own range for children, the survey, and a prior for every value", () => {
    const named = Object.fromEntries(fit.series.map((series) => [series.name, series]));
    expect(named["cases under 15"]).toMatchObject({ value: [5000], low: [3100], high: [6900] });
    expect(named["prevalence per 100,000 adults"]).toMatchObject({ time: [2018.5], value: [600] });
    expect(fit.series.filter((series) => series.test)).toEqual([]);
    expect(Object.keys(uncertainty)).toEqual(Object.keys(fit.parameters));
  });

  test("the programmes add up to the reported spending, and buy what is reached now", () => {
    const programmes = study.rows("programmes.csv");
    expectNear(
      sum(programmes, (row) => row.Spending),
      1.2e7,
      1e-6,
    );
    const reached = (name, eligible) => {
      const { Spending, "Unit cost": cost, Saturation } = programmes.find((row) => row.Programme === name);
      return eligible * Saturation * Math.tanh(Spending / (cost * eligible * Saturation));
    };
    expectNear(reached("secondLine", 0.02 * 36000), 360, 1e-3);
    expectNear(reached("contacts", 54000), 13500, 1e-3);
  });

  test("the targets are End TB's, from 2015", () => {
    const { brief } = study.yaml("status-quo.yaml");
    expect(brief.period).toEqual([2027, 2029]);
    const [rate, deaths] = [(1e5 * casesIn(2015)) / populationIn(2015), 0.17 * casesIn(2015)];
    for (const [i, expected] of [0.2 * rate, 0.1 * deaths, 0.1 * rate, 0.05 * deaths].entries())
      expectNear(brief.targets[i].max, expected, 1e-3);
  });
});

test.each([
  ["who/estimates_age_sex.csv", /under 15.*who\.int/],
  ["who/mdr_rr_estimates.csv", /rifampicin resistance.*who\.int/],
  ["who/notifications.csv", /no notifications.*who\.int/],
  ["who/outcomes.csv", /outcomes of treatment.*who\.int/],
  ["who/budget.csv", /no expected funding.*who\.int/],
  ["who/expenditure_utilisation.csv", /no recent spending.*USD 15 million/],
  ["who/ltbi.csv", /household contacts.*who\.int/],
  ["a.csv", /population by age.*population\.un\.org/],
  ["b.csv", /no births.*population\.un\.org/],
  ["c.csv", /death rates.*population\.un\.org/],
  ["d.csv", /HIV prevalence.*SH\.DYN\.AIDS\.ZS/],
  ["e.csv", /antiretroviral coverage.*SH\.HIV\.ARTC\.ZS/],
  ["f.csv", /prevalence survey/],
  ["contacts/XAA.csv", /contacts by age.*XAA\.csv/],
])("without %s, the study says what is missing and where to get it", async (name, warning) => {
  const study = await studyFrom(without(name));
  const said = study.warnings.find((text) => warning.test(text));
  expect(said, study.warnings.join("\n")).toBeDefined();
  expect(study.yaml("status-quo.yaml").brief.caveats).toContain(said);
  for (const file of study.files)
    expect(readFileSync(file, "utf8"), file).not.toMatch(/NaN|\.nan|undefined|Infinity|7777/);
});

test("WHO's estimates alone give a calibration, in Indonesian too", async () => {
  const study = await studyFrom({ "x.csv": WHO.estimates }, { lang: "id", country: "examplia" });
  await validate([join(study.folder, CALIBRATION)]);
  expect(study.yaml("2-best-use.yaml").name).toBe(study.yaml("status-quo.yaml").brief.plan);
  expect(study.yaml(CALIBRATION).parameters.success.source).toMatch(/^Pengganti/);
  const people = study.rows("tables/population.csv").filter(({ year }) => year === 2022);
  expectNear(
    sum(people, (row) => row.people),
    populationIn(2022),
    1e-3,
  );
});

test("an older download moves the years, and leaves later reports out; of two downloads the newer counts", async () => {
  const older = await studyFrom({ ...WORLD, "who/estimates.csv": estimatesTo(2022) });
  expect(older.yaml("status-quo.yaml").brief.period).toEqual([2025, 2027]);
  expect(older.yaml(CALIBRATION).parameters.success.value).toBe(0.8);
  const two = await studyFrom({ ...WORLD, "z.csv": estimatesTo(2022) });
  expect(two.rows("tables/history.csv").at(-1).year).toBe(2024);
});

test("the UN's Data Portal gives the population, unless it has only some ages", async () => {
  const portal = (oldest) =>
    csv(
      range(2010, 2055, 5).flatMap((Time) =>
        bandsIn(Time)
          .filter(({ from }) => from <= oldest)
          .flatMap(({ from, people }) =>
            ["Male", "Both sexes"].map((Sex) => ({
              IndicatorName: "Population by 5-year age groups and sex",
              Iso3: "XAA",
              Time,
              Variant: "Median",
              Sex,
              AgeStart: from,
              Value: Sex === "Male" ? people / 2 : people,
            })),
          ),
      ),
    );
  const [whole, children, wide] = await Promise.all(
    [portal(65), portal(5), WORLD["a.csv"]].map((text) => studyFrom({ ...WORLD, "a.csv": text })),
  );
  expect(whole.text("tables/population.csv")).toBe(wide.text("tables/population.csv"));
  expect(children.warnings).toEqual([expect.stringMatching(/covers all ages/)]);
});

test("spending far below the expected funding is taken for an incomplete report", async () => {
  const spending = csv([{ iso3: "XAA", year: 2024, exp_tot: 4e5 }]);
  const study = await studyFrom({ ...WORLD, "who/expenditure_utilisation.csv": spending });
  expect(study.warnings).toEqual([expect.stringMatching(/USD 400,000.*incomplete.*USD 15 million/)]);
});

test.each([
  [9e6, /^The expected funding, USD 15 million a year, is far above/],
  [1.2e7, /^No published file/],
  [4e7, /^The expected funding, USD 15 million a year, is far below/],
])("with spending of %d, the first caveat says whether the funding is out of line", async (exp_tot, caveat) => {
  const study = await studyFrom({
    ...WORLD,
    "who/expenditure_utilisation.csv": csv([{ iso3: "XAA", year: 2024, exp_tot }]),
  });
  expect(study.yaml("status-quo.yaml").brief.caveats[0]).toMatch(caveat);
});

test("where TB is rare, the first caveat is that the model does not suit", async () => {
  const study = await studyFrom({ "x.csv": WHO.estimates.replace("2024,20000000,", "2024,500000000,") });
  expect(study.yaml("status-quo.yaml").brief.caveats[0]).toMatch(/10 cases per 100,000.*abroad/);
});

test("funding of an earlier year is a stand-in, and if it is below spending the best use is set against the same money", async () => {
  const budget = "iso3,year,budget_tot,cf_tot\nXAA,2024,30000000,10000000\nXAA,2025,33000000,\n";
  const study = await studyFrom({ ...WORLD, "who/budget.csv": budget });
  expect(study.warnings).toEqual([expect.stringMatching(/^Stand-in.*for 2025.*of 2024/)]);
  expect(study.yaml("4-full-need.yaml").parameters.budget).toEqual({ value: 3.3e7, source: "WHO, 2025" });
  expect(study.yaml("2-best-use.yaml").against).toBe(study.yaml("1-as-now.yaml").name);
});

test("a year's total in another currency is passed over for the year before", async () => {
  const totals = { 2021: 1e7, 2022: 1.2e7, 2023: 1.1e7, 2024: 6e9 };
  const spending = csv(Object.entries(totals).map(([year, exp_tot]) => ({ iso3: "XAA", year, exp_tot })));
  const study = await studyFrom({ ...WORLD, "who/expenditure_utilisation.csv": spending });
  expect(study.warnings).toEqual([expect.stringMatching(/spending.*2024, USD 6 billion.*USD 11.5 million/)]);
  expectNear(
    sum(study.rows("programmes.csv"), (row) => row.Spending),
    1.1e7,
    1e-6,
  );
});

test.each([
  ["a handful of cases", { "x.csv": WHO.estimates.replace("50000,35000,67500", "50,35,68") }, {}, /fewer than 100/],
  ["no estimates", without("who/estimates.csv"), {}, /estimates of the TB burden are missing.*--download.*who\.int/],
  ["an unknown country", WORLD, { country: "Exam" }, /Did you mean XAA \(Examplia\)/],
  ["too few years", { "x.csv": estimatesTo(2014) }, {}, /for 3 years.*needs 5/],
  [
    "a year twice",
    { "x.csv": `${WHO.estimates}\n${WHO.estimates.split("\n").at(-1)}` },
    {},
    /x\.csv:28.*two rows for 2024/,
  ],
  ["a negative count", { ...WORLD, "d.csv": "iso3,year,percent_15_49\nXAA,2020,-3\n" }, {}, /d\.csv:2.*negative/],
  ["regions without people", WORLD, { regions: "county,cases\nA,1\nB,2\n" }, /needs.*"population"/],
  ["only some regions", WORLD, { regions: REGIONS.replace(/North.*\n/, "") }, /8000000 people.*all of its regions/],
  ["a region twice", WORLD, { regions: REGIONS.replace("South", "north") }, /regions\.csv:3.*one row/],
  ["a region without cases", WORLD, { regions: REGIONS.replace(",6000,", ",0,") }, /regions\.csv:4.*above 0/],
  ["no data", WORLD, { data: undefined }, /--download.*--data/],
  ["no such folder", WORLD, { data: "nowhere" }, /nowhere: no such file or folder/],
  ["data without a country", WORLD, { country: undefined }, /--data needs --country/],
  ["an example too", WORLD, { example: "xdr" }, /Keep one/],
])("%s is refused", async (_, files, options, problem) => {
  await expect(studyFrom(files, options)).rejects.toThrow(problem);
});

test("a study overwrites nothing, and writes nothing if one file is in the way", async () => {
  const folder = folderWith({ "programmes.csv": "mine" });
  await expect(init(folder, { country: "XAA", data: folderWith(WORLD) })).rejects.toThrow(
    /programmes\.csv: this file exists/,
  );
  expect(readdirSync(folder)).toEqual(["programmes.csv"]);
  expect(existsSync(join(folder, "calibration"))).toBe(false);
});
