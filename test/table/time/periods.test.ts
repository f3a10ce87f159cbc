import { describe, expect, test } from "vitest";
import { series, workbook } from "../helpers.js";

const column = (cells, header = "period") => `${header};cases|${cells.map((cell, i) => `${cell};${i + 1}`).join("|")}`;

describe("periods in one column", () => {
  // ISO week 53 of 2020 ran from Monday 28 December.
  const WEEKS = ["2020-12-28", "2021-01-04"];
  const QUARTERS = ["2022-10-01", "2023-01-01"];
  const MONTHS = ["2023-09-01", "2023-10-01"];
  const YEARS = ["2008-01-01", "2009-01-01"];
  test.each([
    [["2020W53", "2021W1"], WEEKS],
    [["2020-W53", "2021-W01"], WEEKS],
    [["W53 2020", "Week 1, 2021"], WEEKS],
    [["2020 wk 53", "EW01/2021"], WEEKS],
    [["Minggu ke-53 2020", "Minggu 1 Tahun 2021"], WEEKS],
    [["Week 53 2020-12-28 - 2021-01-03", "W1 2021-01-04 - 2021-01-10"], WEEKS],
    [["2020-12-28/2021-01-03", "2021-01-04/2021-01-10"], WEEKS],
    [["2020-W53-1", "2021-W01-1"], WEEKS],
    [
      ["2020SunW53", "2021SunW1"],
      ["2020-12-27", "2021-01-03"],
    ],
    [
      ["2021BiW1", "2021BiW2"],
      ["2021-01-04", "2021-01-18"],
    ],
    [["202053", "202101"], WEEKS, "epiweek"],
    [["2020-53", "2021-01"], WEEKS, "year_week"],
    [["2022Q4", "2023-Q1"], QUARTERS],
    [["Q4 2022", "Q1/23"], QUARTERS],
    [["4Q22", "1Q2023"], QUARTERS],
    [["4th quarter 2022", "First Quarter of 2023"], QUARTERS],
    [["TW IV 2022", "Triwulan I/2023"], QUARTERS],
    [["Kuartal keempat 2022", "2023 Trw. 1"], QUARTERS],
    [["IV/2022", "2023-I"], QUARTERS],
    [["October - December 2022", "Jan-Mar 2023"], QUARTERS],
    [["Oktober s.d. Desember 2022", "Jan to Mar 2023"], QUARTERS],
    [["2022.4", "2023.1"], QUARTERS, "quarter"],
    [["20224", "20231"], QUARTERS, "quarter"],
    [
      ["2022S2", "Semester I 2023"],
      ["2022-07-01", "2023-01-01"],
    ],
    [["2023M09", "2023 M10"], MONTHS],
    [["2023.09", "2023.10"], MONTHS],
    [["2023,09", "2023,1"], MONTHS],
    [["09/2023", "Okt-23"], MONTHS],
    [["2008/09", "2009/10"], YEARS],
    [["2008-09", "2009-10"], YEARS],
    [["2008/2009", "2009–2010"], YEARS],
    [["FY2008", "FY 09"], YEARS],
    [["FY 2008/09", "FY09/10"], YEARS],
    [["TA 2008", "Tahun 2009"], YEARS],
    [["2008*", "2009**)"], YEARS],
    [["2008¹", "2009 (provisional)"], YEARS],
    [["2008r", "2009 [a]"], YEARS],
    [["2008.0", "2009 1)"], YEARS],
    [["2.008", "2.009"], YEARS, "tahun"],
    [["2.008E+03", "2.009e3"], YEARS],
    [
      ["1999/00", "2000/01"],
      ["1999-01-01", "2000-01-01"],
    ],
    [
      ["April 2008 - March 2009", "Apr 2009 to Mar 2010"],
      ["2008-04-01", "2009-04-01"],
    ],
    [
      ["2008April", "2009April"],
      ["2008-04-01", "2009-04-01"],
    ],
    [["2008-09", "2009-10"], ["2008-09-01", "2009-10-01"], "month"],
    [
      ["1950-1955", "1955-1960"],
      ["1950-01-01", "1955-01-01"],
    ],
    [
      ["Senin, 4 Januari 2021", "Tue 5 Jan 2021 14:30"],
      ["2021-01-04", "2021-01-05"],
    ],
    [["2023-08-31T17:00:00Z", "2023-09-30T17:00:00Z"], MONTHS],
  ])("%j", (cells, times, header = "period") => expect(series(column(cells, header)).times).toEqual(times));

  test.each([
    [["2021W52", "2021W53"], "cell A3 (period): 2021 has no week 53"],
    [["202112", "202113", "202114"], "--period week"],
    [["2021.1", "2021.2", "2021.3", "2021.4", "2022.1"], "State which with --period"],
    [["15-Jan", "16-Jan", "17-Jan"], "a day or a year"],
    [["24-01-15", "24-01-16", "24-01-17"], "a day or a year"],
    [["2021", "2022", "2023 (s.d. Juni)"], "cell A4"],
    [["2021", "2022", "2023 (Jan-Jun)"], "cannot be compared"],
    [["2021", "2022", "2023 YTD"], "cell A4"],
    [["2021Q4", "2022-01", "2022-02"], "cannot be compared"],
    [["2020", "2O21", "2022"], "cell A3"],
    [["1", "2", "x", "4"], "cell A4"],
    [["2020-02-28", "2020-02-30"], "cell A3"],
  ])("refuses %j", (cells, message) => expect(() => series(column(cells))).toThrow(message));

  test("--period settles what the numbers count", () => {
    expect(series(column(["2021.1", "2021.2"]), { period: "quarter" }).times).toEqual(["2021-01-01", "2021-04-01"]);
    expect(series(column(["202112", "202113"]), { period: "week" }).times).toEqual(["2021-03-22", "2021-03-29"]);
    expect(series(column(["2021.1", "2021.2"]), { period: "year" })).toMatchObject({
      moments: [2021.1, 2021.2],
      unit: "year",
    });
  });

  test("a fiscal year says where it is placed, and --fiscal places it", () => {
    expect(series(column(["2008/09", "2009/10"])).said).toContain("--fiscal");
    expect(series(column(["2008/09", "2009/10"]), { fiscal: 4 }).times).toEqual(["2008-04-01", "2009-04-01"]);
    expect(series(column(["FY2009 Q1", "FY2009 Q2"]), { fiscal: 10 }).times).toEqual(["2008-10-01", "2009-01-01"]);
  });

  test("a mark is pointed out", () => expect(series(column(["2022", "2023*"])).said).toContain("cell A3"));

  test("months and weeks without a year run on past its end, or take the title's", () => {
    expect(series(column(["Nov", "Des", "Jan"], "bulan"))).toMatchObject({ moments: [11, 12, 13], unit: "month" });
    expect(series(column([51, 52, 1], "week"))).toMatchObject({ moments: [51, 52, 53], unit: "week" });
    expect(series(column([1, 2, 3], "quarter"))).toMatchObject({ moments: [1, 4, 7], unit: "month" });
    expect(series(`Kasus TB 2023||${column(["Sep", "Okt"], "bulan")}`).times).toEqual(MONTHS);
  });

  test("a spreadsheet's dates beside the text that it left", () => {
    const date = (v) => ({ v, z: "m/d/yy" });
    const sheet = (cells) => workbook({ rows: [["date", "cases"], ...cells.map((cell) => [cell, 1])] });
    expect(series(sheet([date(45170), "Okt-23"])).times).toEqual(MONTHS);
    // 10, 11 and 12 January, taken as 1 October, November and December.
    expect(() => series(sheet([date(45200), date(45231), date(45261), "13/01/2023"]))).toThrow("exchanged");
  });
});

describe("periods in several columns", () => {
  test.each([
    ["year,quarter,cases|2022,4,1|2023,1,2", ["2022-10-01", "2023-01-01"]],
    ["Tahun,TW,Kasus|2022,IV,1|2023,I,2", ["2022-10-01", "2023-01-01"]],
    ["year,period,cases|2022,Q4,1|2023,Q1,2|2023,Q4,3", ["2022-10-01", "2023-01-01", "2023-10-01"]],
    ["Tahun,Semester,Kasus|2022,I,1|2022,II,2", ["2022-01-01", "2022-07-01"]],
    ["year,quarter,month,cases|2022,1,2,1|2022,1,3,2", ["2022-02-01", "2022-03-01"]],
    ["epi_year,epi_week,cases|2020,53,1|2021,1,2", ["2020-12-28", "2021-01-04"]],
    ["Tanggal,Bulan,Tahun,Kasus|31,Jan,2024,1|1,Feb,2024,2", ["2024-01-31", "2024-02-01"]],
    ["report_year,report_month,cases|2024,1,1|2024,2,2", ["2024-01-01", "2024-02-01"]],
    ["year,month,cases|2023,Dec,1|2024,Jan,2|,Feb,3", ["2023-12-01", "2024-01-01", "2024-02-01"]],
    ["Bulan,Kasus|2023,3|Nov,1|Des,2|2024,4|Jan,4", ["2023-11-01", "2023-12-01", "2024-01-01"]],
    ["Bulan,Kasus|Tahun 2023|Des,2|Tahun 2024|Jan,4", ["2023-12-01", "2024-01-01"]],
    ["year,month,cases|2023,Nov,1|2023,Dec,2|2023,,3", ["2023-11-01", "2023-12-01"]],
  ])("%s", (content, times) => expect(series(content).times).toEqual(times));

  test("in any order that --time names them", () =>
    expect(series("y,q,cases|2022,4,1|2023,1,2", { time: ["q", "y"] }).times).toEqual(["2022-10-01", "2023-01-01"]));

  const FISCAL = "year,month,cases|2023,Nov,1|2023,Dec,2|2023,Jan,3";
  test.each([
    [FISCAL, {}, "--fiscal 11"],
    ["year,month,cases|2022/23,Apr,1|2022/23,May,2", {}, "--fiscal"],
    ["year,p,cases|2022,1,1|2022,2,2|2022,3,3|2022,4,4", { time: ["year", "p"] }, "--period"],
    ["year,quarter,cases|2022,4,1|2022,5,2", {}, "cell B3"],
    ["year,month,day,cases|2023,2,28,1|2023,2,29,1", {}, "cell C3"],
    ["year,month,week,cases|2023,1,1,1|2023,2,1,1", { time: ["year", "month", "week"] }, "cell C3"],
    ["year,month,cases|2023,1,5|2023,,6|2023,3,7", {}, "cell B3"],
    ["month,cases|1,5|2,6|1,7|2,8", {}, "another year"],
  ])("refuses %s", (content, query, message) => expect(() => series(content, query)).toThrow(message));

  test("months of a fiscal year", () =>
    expect(series(FISCAL, { fiscal: 11 }).times).toEqual(["2023-11-01", "2023-12-01", "2024-01-01"]));

  test("a window ends with the period that it names", () => {
    const days = column(["2024-01-31", "2024-02-01", "2024-02-29", "2024-03-01"]);
    expect(series(days, { from: "2024-02", to: "2024-02" }).counts).toEqual([2, 3]);
    expect(series(column(["2019W52", "2020W1", "2021W1"]), { from: 2020, to: 2020 }).counts).toEqual([2]);
  });
});

describe("other spellings", () => {
  test.each([[["2020-3", "2020-4", "2021-1"]], [["3/2020", "4/2020", "1/2021"]], [["20203", "20204", "20211"]]])(
    "%j may be quarters, down or across",
    (cells) => {
      for (const table of [column(cells), ...(cells[0] === "20203" ? [] : [`place,${cells}|A,11,12,13`])]) {
        expect(() => series(table)).toThrow("--period");
        expect(series(table, { period: "quarter" }).times).toEqual(["2020-07-01", "2020-10-01", "2021-01-01"]);
        expect(series(table, { period: "month" }).times).toEqual(["2020-03-01", "2020-04-01", "2021-01-01"]);
      }
    },
  );

  test.each([
    ["9.2020 10.2020", "2020-09-01 2020-10-01"],
    ["202001B 202002B", "2020-01-01 2020-03-01"],
    ["2022 *2023", "2022-01-01 2023-01-01"],
    ["2022 2023#", "2022-01-01 2023-01-01"],
  ])("%s", (cells, times) => expect(series(column(cells.split(" "))).times).toEqual(times.split(" ")));

  test("a footnote's digit that has joined its year is blamed", () =>
    expect(() => series(column(["2021", "2022", "20231"]))).toThrow("cell A4"));

  test("four periods of one year are not taken for months", () =>
    expect(() => series("year,period,cases|2020,1,5|2020,2,6|2020,3,7|2020,4,9")).toThrow("--period"));

  test("a span of years includes its last, and so is their total", () =>
    expect(series("place,2019,2020,2021,2019-2021|A,11,23,37,71").counts).toEqual([11, 23, 37]));

  test("a line list may end with its tally", () =>
    expect(series("name,date|A,2020-01-05|B,2020-02-05|Total,2", { count: "month" }).counts).toEqual([1, 1]));
});

describe("times that carry more words", () => {
  const QUARTERS = ["2021-01-01", "2021-04-01", "2021-07-01"];
  const MONTHS = ["2021-01-01", "2021-02-01", "2021-03-01"];
  const WEEKS = ["2020-11-30", "2020-12-07", "2020-12-14"];
  test.each([
    ["Triwulan I (Jan-Mar) 2021,Triwulan II (Apr-Jun) 2021,Triwulan III (Jul-Sep) 2021", QUARTERS],
    ["Jan-Mar 21,Apr-Jun 21,Jul-Sep 21", QUARTERS],
    ["2021Q1,2021Q2r,2021Q3p", QUARTERS],
    ["01. Januari 2021,02. Februari 2021,03. Maret 2021", MONTHS],
    ["2021-01 (January),2021-02 (February),2021-03 (March)", MONTHS],
    ["Bulan Januari 2021,Bulan Februari 2021,Bulan Maret 2021", MONTHS],
    ["Week of 2020-11-30,Week of 2020-12-07,Week of 2020-12-14", WEEKS],
    ["Week ending 2020-12-06,Week ending 2020-12-13,Week ending 2020-12-20", WEEKS],
    ["ME 49 2020,ME 50 2020,ME 51 2020", WEEKS],
    ["2021¹,2022¹,2023²", ["2021-01-01", "2022-01-01", "2023-01-01"]],
  ])("%s", (labels, times) => {
    const down = labels.split(",").map((label, i) => `${label},${11 + i}`);
    for (const content of [`period,cases|${down.join("|")}`, `place,${labels}|A,11,12,13`])
      expect(series(content)).toMatchObject({ times, counts: [11, 12, 13] });
  });

  test.each([
    ["Year,Season,Cases|2021,Q1,5|2021,Q2,6|2021,Q3,8", QUARTERS],
    ["Tahun,Bulan,Kasus|2021,01 - Januari,5|2021,02 - Februari,6|2021,03 - Maret,8", MONTHS],
    ["Area,newinc.2020,newinc.2021,Total|A,5,6,11", ["2020-01-01", "2021-01-01"]],
    ["Area,Year,Cases|,,-|A,2020,5|A,2021,6", ["2020-01-01", "2021-01-01"]],
  ])("%s", (content, times) => expect(series(content).times).toEqual(times));

  test("numbers after an unknown word are not taken for months", () =>
    expect(() => series("place,SE 52 2020,SE 1 2021,SE 2 2021|A,11,12,13")).toThrow("no time column"));
});
