import { describe, expect, test } from "vitest";
import { series, strategies } from "../helpers.js";

describe("a scale in a header", () => {
  const under = (title, query = {}) => strategies(`Strategy;${title};Effect|A;2;1`, query);
  test.each(
    Object.entries({
      1: ["Cost (2020 USD)", "Cost (US$)", "Cost (95% CI)", "Cost per patient", "Cost (I$, 3%)", "Cost (2000 US$)"],
      1e3: [
        "Cost (£k)",
        "Cost ($000)",
        "Cost ('000)",
        "Cost (000s)",
        "Cost (x1,000)",
        "Cost (kUSD)",
        "Cost in thousands",
        "Biaya (ribuan)",
        "Biaya (Rp rb)",
        "Cost per patient (USD thousand)",
        "Cost (1000 USD)",
      ],
      1e5: ["Cost (₹ lakh)", "Cost (hundreds of thousands)"],
      1e6: [
        "Cost (US$m)",
        "Cost ($M)",
        "Cost, USD mn",
        "Cost (MUSD)",
        "cost_usd_m",
        "cost_musd",
        "CostMillions",
        "Cost (×10⁶)",
        "Cost (10^6 USD)",
        "Cost (1e6)",
        "Cost (USD mio)",
        "Cost ($MM)",
        "Biaya (Rp jt)",
        "Biaya dalam juta rupiah",
        "Cost (USD million per year)",
        "Cost (Rp 000.000)",
        "Cost [M€]",
      ],
      1e7: ["Cost (crore)"],
      1e9: ["Cost ($bn)", "Cost (USD B)", "Biaya (Rp M)", "Biaya (milyar)", "Cost (thousand million)"],
      1e12: ["Biaya (Rp T)", "Cost (IDR trillion)"],
    }).flatMap(([factor, titles]) => titles.map((title) => [title, Number(factor)])),
  )("%s is %d", (title, factor) => expect(under(title, { cost: title }).costs).toEqual([2 * factor]));

  test.each([
    "Cost (US$m)",
    "Cost, USD million",
    "cost_usd_m",
    "Cost in thousands",
    "Total cost $000",
    "Biaya (juta Rp)",
  ])("%s is found unnamed", (title) => expect(under(title).account).toContain(`"${title}" × 1,000`));

  test.each(["Cost (Rp M)", "Cost (IDR m)", "Biaya (M)", "Biaya (US$ M)", "Cost (mil)", "Cost (million) ('000)"])(
    "%s is asked about",
    (title) => {
      expect(() => under(title)).toThrow("--cost-scale");
      expect(under(title, { costScale: 1e9 }).costs).toEqual([2e9]);
    },
  );

  test("effects have scales too, and a rate has none", () => {
    expect(strategies("Strategy,Cost,DALYs averted (k)|A,1,2").effects).toEqual([2000]);
    expect(strategies("Strategy;Cost;Cases averted (per 100,000)|A;1;2")).toMatchObject({
      effects: [2],
      said: expect.stringContaining("same number of people"),
    });
  });

  test.each([
    ["Cases (thousands)", 2000],
    ["Cases ('000)", 2000],
    ["Cases (M)", 2],
    ["Cases (per million)", 2],
    ["Cases (/100 000)", 2],
    ["e_inc_100k", 2],
    ["rate_per_1000", 2],
  ])("in a series, %s gives %d", (value, count) =>
    expect(series(`year;${value}|2020;2`, { value }).counts).toEqual([count]),
  );

  test("under the header, above it or below the table", () => {
    expect(strategies("Strategy,Cost,Effect|,(US$ million),(DALYs)|A,2,1").costs).toEqual([2e6]);
    expect(strategies("Costs in USD millions|Strategy,Cost,Effect|A,2,1").costs).toEqual([2e6]);
    expect(strategies("Strategi,Biaya,Efek|A,2,1|Catatan: dalam juta rupiah").costs).toEqual([2e6]);
    expect(strategies("Uses of a budget of USD 235 million|Strategy,Cost,Effect|A,2,1").costs).toEqual([2]);
    expect(() => strategies("Results (thousands)|Strategy,Cost,Effect|A,2,1")).toThrow("--effect-scale");
    expect(series("Kasus (ribu)|place,2020,2021|A,2,3").said).toContain("not applied");
  });
});

describe("an amount in a cell", () => {
  const cell = (text, title = "Cost") => strategies(`Strategy\t${title}\tEffect|A\t${text}\t1`).costs[0];
  test.each([
    ["Rp 1.200.000,-", 1.2e6],
    ["Rp1.200,-", 1200],
    ["Rp 1.200", 1200],
    ["Rp 1,5 juta", 1.5e6],
    ["$2.5m", 2.5e6],
    ["US$ 1.2 billion", 1.2e9],
    ["500k", 5e5],
    ["(1,200.50)", -1200.5],
    ["5.0 (4.5–5.5)", 5],
    ["$5.0 (95% CI $4 to $6)", 5],
    ["1 090 000 [995 000-1 210 000]", 1.09e6],
    ["-5.5 (-7, -4)", -5.5],
    ["5·5 ± 0·3", 5.5],
    ["12*", 12],
    ["12²", 12],
    ["45%", 0.45],
  ])("%s is %d", (text, value) => expect(cell(text)).toBe(value));

  test.each([
    ["Rp 2 M", "miliar"],
    ["900-1100", "not a number"],
    ["<5", "not a number"],
    ["5 (million)", "not a number"],
    ["5 days", "not a number"],
    ["-", "Write 0"],
  ])("%s is refused", (text, message) => expect(() => cell(text)).toThrow(message));

  test("a scale in both the cell and the header counts once", () => {
    expect(cell("2.5m", "Cost ($m)")).toBe(2.5e6);
    expect(() => cell("500k", "Cost ($m)")).toThrow("another scale");
  });
});

test.each([
  ["heemod", '"","cost","life_year",".strategy_names",".cost",".effect"|"1",9,9,"A",10,1|"2",9,9,"B",30,2'],
  ["R's row names", '"","Cost","QALYs"|"A",10,1|"B",30,2'],
  [
    "TreeAge",
    "Strategy,Cost,Incr Cost,Eff,Incr Eff|Excluding dominated|A,10,,1,|B,30,20,2,1|All referencing common baseline|A,10,,1,|B,30,20,2,1",
  ],
  ["a paper", "Strategy,Total,,Incremental,|,Cost,QALYs,Cost,QALYs|A,10,1,,|B,30,2,20,1"],
  ["a budget", "Strategy,Cost,Effect|A,10,1|B,30,2|Total,40,3"],
])("the layout of %s", (_, content) =>
  expect(strategies(content).strategies).toEqual([
    { name: "A", cost: 10, effect: 1 },
    { name: "B", cost: 30, effect: 2 },
  ]),
);

test("a combination that costs and does what its parts do together is a strategy", () =>
  expect(strategies("Strategy,Cost,Effect|A,1013,17|B,2459,23|Combined,3472,40").costs).toHaveLength(3));

describe("scales in other words and places", () => {
  const costUnder = (title) => strategies(`Strategy;${title};Effect|A;2;1`, { cost: title }).costs[0];
  test.each([
    ["Cost (thou.)", 1e3],
    ["Cost (Rp.000,-)", 1e3],
    ["Cost (milliers)", 1e3],
    ["Cost (millones)", 1e6],
    ["Cost (KShm)", 1e6],
    ["Cost (USD E6)", 1e6],
    ["Cost (tens of millions)", 1e7],
    ["Biaya (puluhan juta)", 1e7],
    ["Cost (Nbn)", 1e9],
    ["Cost (RM)", 1],
    ["Cost in autumn", 1],
    ["Cost/1000 people", 1],
  ])("%s is %d", (title, factor) => expect(costUnder(title)).toBe(2 * factor));

  test.each(["Cost/1000", "Cost (10E6)", "Cost (x106)", "Cost (×10⁻³)", "Cost (US cents)", "Cost (万元)"])(
    "%s is asked about",
    (title) => expect(() => costUnder(title)).toThrow("--cost-scale"),
  );

  test("a title's scale holds for the costs when that of the effects is stated", () => {
    const table = "Costs in millions|DALYs in thousands|Strategy,Cost,Effect|A,2,3";
    expect(() => strategies(table)).toThrow('"DALYs in thousands" states a scale');
    expect(strategies(table, { effectScale: 1e3 })).toMatchObject({ costs: [2e6], effects: [3e3] });
  });

  test("a column of units is applied, and must have one unit", () => {
    const table = (first, second) => `Strategy,Cost,Cost unit,Effect|A,900,${first},1|B,2,${second},3`;
    expect(strategies(table("million", "Millions")).costs).toEqual([9e8, 2e6]);
    expect(() => strategies(table("USD", "USD million"))).toThrow("cell C3");
    expect(() => strategies(table("USD", "IDR"))).toThrow("cell C3");
  });

  test("a scale after an interval, and dollars with a comma", () =>
    expect(strategies("Strategy;Cost;Effect|A;$1,200;1|B;1.2 (1.0-1.5) million;2").costs).toEqual([1200, 1.2e6]));

  test("a plain number among percentages is refused", () =>
    expect(() => strategies("Strategy,Cost,Effect|A,1,10%|B,2,20|C,3,0")).toThrow("cell C3"));
});

test.each([
  ["Difference,30,2", [10, 40]],
  ["Mean,25,2", [10, 40]],
  ["Incremental,55,4", [10, 40, 55]],
  ["Incremental screening,30,2", [10, 40, 30]],
])("%s under two strategies leaves the costs %j", (row, costs) =>
  expect(strategies(`Strategy,Cost,Effect|A,10,1|B,40,3|${row}`).costs).toEqual(costs),
);

describe("scales in other dress", () => {
  const under = (header, title = "") => `${title}Strategy,${header},Effect|A,2,1|B,3,5`;
  test.each([
    ["Cost (Rm)", 1e6],
    ["Cost (USDmillion)", 1e6],
    ["Cost (mUS$)", 1e6],
    ["Cost (jutarupiah)", 1e6],
    ["Cost (US$ 100k)", 1e5],
    ["Cost (distribusi lanjutan)", 1],
    ["Cost", 1e3, "Costs in 1000 USD|"],
    ["Cost", 1e6, "Costs in US$ 1 million|"],
    ["Cost", 1e6, "Costs (M)|"],
    ["Cost", 1, "With a budget of US$ 1 million|"],
  ])("%s is times %d", (header, factor, title = "") =>
    expect(strategies(under(header, title)).costs).toEqual([2 * factor, 3 * factor]),
  );

  test.each(["Cost (milions)", "Cost (thousnds)", "Cost (TEUR)", "Cost (00s)"])("%s is asked about", (header) =>
    expect(() => strategies(under(header))).toThrow("--cost-scale"),
  );

  test("a raised power is no footnote", () =>
    expect(strategies("Strategy,Cost,Effect (×10³)|A,2,1|B,3,5").effects).toEqual([1000, 5000]));

  test("a table on its side is told so", () =>
    expect(() => strategies("Strategy,A,B|Cost,2,3|Effect,1,5")).toThrow("exchange its rows and columns"));
});
