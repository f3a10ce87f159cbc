import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { worded } from "../../src/language/messages.js";
import { workbookOf } from "../../src/report/workbook.js";
import { readSeries } from "../../src/table/series.js";
import { readStrategies } from "../../src/table/strategies.js";
import { earliest, timeReader } from "../../src/table/time/clock.js";

const bytes = (content) => (typeof content === "string" ? Buffer.from(content) : content);
const strategies = async (content, query = {}) => (await readStrategies(bytes(content), "t.csv", query)).strategies;

async function series(content, query = {}, clock = { unit: "year", start: 2000, end: 2030 }) {
  const { moments, values, notes } = await readSeries(bytes(content), "t.csv", query, clock);
  return { time: moments.map(timeReader(clock, earliest(moments))), values, notes: notes.map(worded) };
}

describe("a table of strategies", () => {
  const CLEAN = "Strategy,Cost,Effect\nCafé,1234.5,0.25\nB,1000000,2\n";
  test.each([
    ["clean", CLEAN],
    ["a byte-order mark", `\uFEFF${CLEAN}`],
    ["UTF-16", Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
    ["a Windows code page", Buffer.from(CLEAN.replaceAll("\n", "\r\n"), "latin1")],
    ["decimal commas", "Strategy;Cost;Effect\nCafé;1.234,5;0,25\nB;1.000.000;2\n"],
    ["thousands separators", 'Strategy,Cost,Effect\nCafé,"$1,234.50",0.25\nB,1 000 000,2\n'],
    [
      "a title, empty rows and a footnote",
      "Our costs, by strategy\n\nSTRATEGY , cost (USD),effect\n,,\nCafé , 1234.5 ,0.25\n\nB,1e6,2\nSource: a survey\n",
    ],
    ["a scale in the header", "Strategy,Cost (USD thousand),Effect\nCafé,1.2345,0.25\nB,1000,2\n"],
    ["a stated separator", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
    [
      "xlsx",
      workbookOf([
        { id: "notes", columns: ["About"], rows: [] },
        {
          id: "data",
          columns: ["Title", "", ""],
          rows: [
            ["strategy", "cost", "effect"],
            ["Café", 1234.5, 0.25],
            ["B", 1e6, "2"],
          ],
        },
      ]),
    ],
  ])("with %s", async (_, content) => {
    expect(await strategies(content)).toEqual([
      { name: "Café", cost: 1234.5, effect: 0.25 },
      { name: "B", cost: 1e6, effect: 2 },
    ]);
  });

  test.each([
    ["Strategy;Cost;Effect\nA;1.234;1\n", 't.csv:2: cell B2 (Cost): "1.234" could be 1234 or 1.234'],
    ["Strategy,Cost,Effect\nA,,1\n", "cell B2 (Cost): the value is missing"],
    ["Strategy,Cost,Effect\nA,1,234,1\n", "4 cells under 3 headers"],
    ["Strategy,Cost,Effect\nA,12x,1\n", '"12x" is not a number'],
    ["Strategy;Cost;Effect\nA;1.5;1\nB;2,5;1\n", "write all numbers one way"],
    ["Strategy,Cost,DALYs\nA,1,1\n", "Name it with --effect"],
    ["Strategy,Cost,Effect\nA,1,1\nA,2,2\n", "also on line 2"],
    ['Strategy,Cost,Effect\n"A,1,1\n', "never closed"],
    ["Strategy,Cost,Effect\nA,$1,1\nB,Rp 2,2\n", "one currency"],
    ["", "empty"],
    [Buffer.from("PK\x03\x04 broken"), "not a readable xlsx"],
  ])("refuses %j", (content, message) => expect(strategies(content)).rejects.toThrow(message));

  test("a burden is an effect with the other sign", async () => {
    expect((await strategies("Strategy,Cost,Deaths\nA,1,30\n", { burden: "deaths" }))[0].effect).toBe(-30);
  });

  test("a stated decimal mark settles what is ambiguous", async () => {
    expect((await strategies("Strategy;Cost;Effect\nA;1.234;1\n", { decimal: "," }))[0].cost).toBe(1234);
  });
});

describe("a series", () => {
  test.each([
    ["2020-03-01", "2020-12-01"],
    ["2020-03", "2020/12"],
    ["Maret 2020", "Des 2020"],
    ["Mar-20", "Dec-20"],
    ["1 March 2020", "December 1st 2020"],
    ["2020-03-01T00:00:00Z", "2020-12-01 00:00"],
    ["43891", "44166"],
    ["202003", "202012"],
  ])("reads the dates %s and %s", async (march, december) => {
    expect((await series(`date,cases\n${march},1\n${december},2\n`)).time).toEqual(
      [2020 + 2 / 12, 2020 + 11 / 12].map((time) => expect.closeTo(time, 8)),
    );
  });

  test("reads a workbook that a spreadsheet library wrote, with real dates", async () => {
    expect(await series(readFileSync("test/fixtures/dates.xlsx"))).toMatchObject({
      time: [2020, 2020.5],
      values: [7, 9],
    });
  });

  test("day and month are told apart by the other rows, or asked for", async () => {
    expect((await series("date,cases\n01/07/2020,1\n16/06/2020,1\n")).time[0]).toBe(2020.5);
    await expect(series("date,cases\n01/07/2020,1\n")).rejects.toThrow("cell A2 (date)");
    expect((await series("date,cases\n07/01/2020,1\n", { dates: "mdy" })).time).toEqual([2020.5]);
  });

  const DISTRICTS = "Kab;Tahun;Bulan;Kasus\nA;2020;Desember;1\nB;2020;12;2\nA;2021;Januari;10\nB;2021;1;20\n";
  test("districts are added up or chosen, on a monthly clock", async () => {
    const months = { unit: "month", start: 0, end: 12 };
    expect(await series(DISTRICTS, {}, months)).toMatchObject({ time: [0, 1], values: [3, 30] });
    expect((await series(DISTRICTS, { where: { kab: "b" } }, months)).values).toEqual([2, 20]);
    await expect(series(DISTRICTS, { where: { kab: "C" } })).rejects.toThrow('no row has "C"');
  });

  test("a missing value is never zero, and a missing district is not passed over", async () => {
    expect(await series(DISTRICTS.replace(";20\n", ";NA\n"))).toMatchObject({
      values: [3, null],
      notes: [expect.anything(), expect.stringContaining("cell D5")],
    });
    await expect(series(DISTRICTS.replace("B;2021;1;20\n", ""))).rejects.toThrow("sums cannot be compared");
  });

  test("a row of totals is not counted twice", async () => {
    expect((await series("place,year,cases\nA,2020,1\nB,2020,2\nJumlah,2020,3\n")).values).toEqual([3]);
  });
});
