// Made-up files in the shapes of the published ones, for Examplia (XAA) and Otherland (XBB).
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { range } from "d3-array";
import Papa from "papaparse";
import { parse } from "yaml";
import { init } from "../../src/index.js";
import { folderWith } from "../helpers.js";

export const csv = (rows) => Papa.unparse(rows, { newline: "\n" });

/** Every figure of Otherland's is this, so that it shows wherever it gets in. */
export const FOREIGN = 7777;
const foreign = (row) =>
  Object.fromEntries(
    Object.entries(row).map(([column, cell]) => [
      column,
      typeof cell === "number" && !/year|age/.test(column) ? FOREIGN : cell,
    ]),
  );
const both = (rows) =>
  csv([
    ...rows.map((row) => ({ iso3: "XBB", ...foreign(row), ...("country" in row && { country: "Otherland" }) })),
    ...rows.map((row) => ({ iso3: "XAA", ...row })),
  ]);

export const GROWTH = 0.02;
export const populationIn = (year) => 2e7 * Math.exp(GROWTH * (year - 2024));
export const casesIn = (year) => Math.round(5e4 * 0.99 ** (year - 2024));
export const DEATH_RATE = 0.01;

/** A stable population: with one death rate at all ages, numbers fall as exp(−(death rate + growth) × age). */
export const olderThan = (age) => Math.exp(-(DEATH_RATE + GROWTH) * age);
const BANDS = [0, 5, 15, 25, 35, 45, 55, 65];
export const bandsIn = (year) =>
  BANDS.map((from, i) => ({
    from,
    title: BANDS[i + 1] ? `${from}-${BANDS[i + 1] - 1}` : `${from}+`,
    people: Math.round(populationIn(year) * (olderThan(from) - olderThan(BANDS[i + 1] ?? Infinity))),
  }));

const ranged = (column, value) => ({
  [column]: Math.round(value),
  [`${column}_lo`]: Math.round(0.7 * value),
  [`${column}_hi`]: Math.round(1.35 * value),
});

export const estimatesTo = (last) =>
  both(
    range(2012, last + 1).map((year) => ({
      country: "Examplia",
      year,
      e_pop_num: Math.round(populationIn(year)),
      ...ranged("e_inc_num", casesIn(year)),
      ...ranged("e_mort_num", 0.17 * casesIn(year)),
      ...ranged("e_inc_tbhiv_num", 0.2 * casesIn(year)),
    })),
  );

const across = (years, title, value) => Object.fromEntries(years.map((year) => [title(year), value(year)]));
const FIVES = range(2010, 2055, 5);

/** By the names under which WHO serves them. */
export const WHO = {
  estimates: estimatesTo(2024),
  estimates_age_sex: both(
    [
      ["0-4", "a", 2500, 0, 6000],
      ["0-14", "m", 2600, 100, 5100],
      ["0-14", "a", 5000, 3100, 6900],
      ["5-14", "a", 2500, 0, 6000],
    ].map(([age_group, sex, best, lo, hi]) => ({ year: 2024, age_group, sex, risk_factor: "all", best, lo, hi })),
  ),
  mdr_rr_estimates: both([{ year: 2024, e_inc_rr_num: 1000 }]),
  notifications: both([{ year: 2024, c_newinc: 36000, conf_rr_nfqr_tx: 350, conf_rr_fqr_tx: 10, hiv_all_tpt: 9000 }]),
  outcomes: both([
    { year: 2022, newrel_coh: 30000, newrel_succ: 24000, newrel_died: 900, mdr_coh: 300, mdr_succ: 210, mdr_died: 36 },
    { year: 2023, newrel_coh: 35000, newrel_succ: 30800, newrel_died: 1400, mdr_coh: "", mdr_succ: "", mdr_died: "" },
  ]),
  budget: both([{ year: 2025, budget_tot: 3e7, cf_tot: 1.5e7, cf_tot_domestic: 6e6, cf_tot_gf: 9e6 }]),
  expenditure_utilisation: both([{ year: 2024, exp_tot: 1.2e7, exp_sld: 5e5, exp_mdrmgt: 7e5, exp_cpp_tpt: 15 }]),
};

export const WORLD = {
  ...Object.fromEntries(Object.entries(WHO).map(([name, text]) => [`who/${name}.csv`, text])),
  "who/ltbi.csv": both([{ year: 2024, e_hh_contacts: 54000, newinc_con_prevtx: 13500 }]),
  "a.csv": both(
    FIVES.map((year) => ({ year, ...Object.fromEntries(bandsIn(year).map(({ title, people }) => [title, people])) })),
  ),
  "b.csv": [
    `iso3,${FIVES}`,
    `XAA,${FIVES.map((year) => Math.round((DEATH_RATE + GROWTH) * populationIn(year)))}`,
    `XBB,${FIVES.map(() => FOREIGN)}`,
  ].join("\n"),
  "c.csv": both(BANDS.map((age) => ({ age, "2010-2015": DEATH_RATE, "2045-2050": DEATH_RATE }))),
  "d.csv": both(range(2012, 2025).map((year) => ({ year, percent_15_49: 3 }))),
  "e.csv": csv([
    {
      "Country Code": "XAA",
      "Series Code": "SH.HIV.ARTC.ZS",
      ...across(
        range(2012, 2025),
        (year) => `${year} [YR${year}]`,
        (year) => (year === 2024 ? ".." : 30 + 4 * (year - 2012)),
      ),
    },
  ]),
  "f.csv": both([{ year: 2018, per_100k_adults: 600, low: 450, high: 780 }]),
  "g.csv": both([{ unit_cost: "c_dstb_txO15", "cost.m": 250 }]),
  "contacts/XAA.csv": "age,0-4,5-14,15-54,55+\n0-4,2,2,4,1\n5-14,1,3,4,1\n15-54,1,2,8,2\n55+,1,1,4,3\n",
  "contacts/XBB.csv": `age,0-4,5+\n0-4,${FOREIGN},1\n5+,1,${FOREIGN}\n`,
};

export const REGIONS =
  "County,Population,Cases,Notifications\nNorth,12000000,20000,18000\nSouth,5000000,24000,13000\nCoast,3000000,6000,5000\n";

/** Examplia's study from these files, with ways to read it. */
export async function studyFrom(files, { regions, ...options } = {}) {
  const folder = folderWith();
  const result = await init(folder, {
    country: "XAA",
    data: folderWith(files),
    regions: regions && join(folderWith({ "regions.csv": regions }), "regions.csv"),
    ...options,
  });
  const text = (name) => readFileSync(join(folder, name), "utf8");
  const rows = (name) => Papa.parse(text(name), { header: true, dynamicTyping: true, skipEmptyLines: true }).data;
  return { ...result, folder, text, rows, yaml: (name) => parse(text(name)) };
}
