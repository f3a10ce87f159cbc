import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { numberReader } from "../../../src/table/numbers/reader.js";
import { readTable } from "../../../src/table/read.js";
import { bytes, series, strategies, workbook } from "../helpers.js";

const YEARS = { "2020-01-01": 31, "2021-01-01": 47 };
const MONTHS = { "2020-01-01": 31, "2020-02-01": 47, "2021-01-01": 53, "2021-02-01": 69 };

describe("times as columns", () => {
  test.each([
    ["place,2020,2021|A,31,47", YEARS],
    ["2020,2021|31,47", YEARS],
    ["place,2019,2020,2021,2022|A,,31,47,..", YEARS],
    ["place,2021,2020|A,47,31", YEARS],
    ["place,2020 [YR2020],2021 [YR2021]|A,31,47", YEARS],
    ["place,X2020,X2021|A,31,47", YEARS],
    ["place,2020.0,2021.0|A,31,47", YEARS],
    ["No,Kabupaten,Tahun 2020,Tahun 2021*,Jumlah|1,A,11,20,31|2,B,20,27,47|,Jumlah,31,47,78", YEARS],
    ["place,pop_2020,pop_2021,cases_2020,cases_2021|A,900,910,31,47", YEARS],
    ["place,Jumlah Kasus TB,|,2020,2021|A,31,47", YEARS],
    ["place,2020,,,2021,,|,L,P,L+P,L,P,L+P|A,11,20,31,20,27,47", YEARS],
    ["place,Deaths,,Cases,|,2020,2021,2020,2021|A,1,2,31,47", YEARS],
    ["year,Jan,Feb,Total|2020,31,47,78|2021,53,69,122|Total,84,116,200", MONTHS],
    ["Tahun;Januari;Februari;Jumlah|2020;31;47;78|2021;53;69;122", MONTHS],
    [",Jan,Feb|2020,31,47|2021,53,69", MONTHS],
    ["Bulan,2020,2021|Januari,31,53|Februari,47,69|Jumlah,78,122", MONTHS],
    ["Month,2020,2021|1,31,53|2,47,69", MONTHS],
    ["place,Jan-20,Feb-20,Jan-21,Feb-21|A,31,47,53,69", MONTHS],
    ["place,202001,202002,202101,202102|A,31,47,53,69", MONTHS],
    ["place,1/1/2020,2/1/2020,1/1/2021,2/1/2021|A,31,47,53,69", MONTHS],
    ["place,2020,,,2021,,|,Jan,Feb,Total,Jan,Feb,Total|A,31,47,78,53,69,122", MONTHS],
    ["Tahun,Bulan,,|,1,2,3|2020,31,47,|2021,53,69,", MONTHS],
    ["year,m_01,m_02,q_1,q_2|2020,31,47,,|2021,53,69,,", MONTHS],
    ["year,Jan,Feb,Q1|2020,31,47,78|2021,53,69,122", MONTHS],
    ["Tahun,TW I,TW II|2020,31,47", { "2020-01-01": 31, "2020-04-01": 47 }],
    ["year,W52,W53|2020,31,47|2021,53,", { "2020-12-21": 31, "2020-12-28": 47, "2021-12-27": 53 }],
    ["year,month,1,2,3,4|2020,2,5,6,7,8", { "2020-02-01": 5, "2020-02-02": 6, "2020-02-03": 7, "2020-02-04": 8 }],
  ])("%s", (content, data) => expect(series(content).data).toEqual(data));

  const MEASURES = "Uraian,2020,2021|Cases,31,47|Deaths,3,4";
  const MIXED = "year,m_01,m_02,q_1,q_2|2020,,,90,95|2021,53,69,,";
  test.each([
    [MEASURES, "different measures"],
    [MIXED, "--period month"],
    ["place,2020,,2021,|,L,P,L,P|A,11,20,20,27", "Name one with --value"],
    ["year,1,2,3,4|2020,5,6,7,8", "--period"],
    ["Country,Indicator Name,2020,2021|A,Incidence (per 100000),31,47|B,Incidence (per 100000),5,6", "rates"],
    ["place,2020,2021|A,31,4x7", "cell C2 (2021)"],
    ["place,2020,2021,2021|A,31,47,48", "two columns"],
  ])("refuses %s", (content, message) => expect(() => series(content)).toThrow(message));

  test("options settle them", () => {
    expect(series(MEASURES, { value: "cases" }).data).toEqual(YEARS);
    expect(series(MIXED, { period: "quarter" }).counts).toEqual([90, 95]);
    expect(series(MIXED, { from: 2021 }).counts).toEqual([53, 69]);
    expect(series("year,Jan,Feb,Total|2020,1,30,31|2021,7,40,47", { value: "Total" }).data).toEqual(YEARS);
  });

  test("counts that look like years are not a header", () => {
    expect(() => series("Year,Found,Treated|2019,2020,2021|2020,2100,2050")).toThrow("no case column");
    expect(series("year,cases,pop_2019,pop_2020|2020,31,5,6|2021,47,5,6").data).toEqual(YEARS);
  });
});

describe("headers and what stands around a table", () => {
  test.each([
    "Tahun,Kasus,,|,Laki-laki,Perempuan,Jumlah|2020,11,20,31|2021,20,27,47",
    ",Kasus,,|Tahun,Laki-laki,Perempuan,Jumlah|2020,11,20,31|2021,20,27,47",
    "Tahun,Meninggal,,,Kasus,,|,L,P,Jumlah,L,P,Jumlah|2020,1,1,2,11,20,31|2021,1,2,3,20,27,47",
    "year,cases,cases,cases|,male,female,both sexes|2020,11,20,31|2021,20,27,47",
    "Year,Cases (male),Cases (female),Cases (total)|2020,11,20,31|2021,20,27,47",
    "Year,Cases,,|,Estimate,Low,High|2020,31,20,40|2021,47,30,60",
    "Tahun,Kasus|,(orang)|(1),(2)|2020,31|2021,47",
    "Tahun,Kasus|-1,-2|2020,31|2021,47",
    "No,Tahun,Kasus|1,2,3|1,2020,31|2,2021,47",
    "year,cases|#date+year,#affected|2020,31|2021,47",
    'Tahun,"Jumlah\nKasus¹"|2020,31|2021,47',
    "Provinsi:,Aceh|Tahun,Kasus|2020,31|2021,47|Sumber:,Dinas Kesehatan",
    "year,cases|2020,31|year,cases|2021,47",
    "year,cases|2020,31|2021,47||Deaths by year|year,deaths|2020,3|2021,4",
    "year,deaths|2020,3|2021,4||year,cases|2020,31|2021,47",
    "year,cases,cases|2020,,31|2021,,47",
    "year,cases|2020,31|2021,47|Rata-rata,39|Keseluruhan,78",
    "year,cases|2020,31|2021,47|Gesamt,78",
    "<html><body><table><tr><th>Year</th><th>Cases</th></tr><tr><td>2020</td><td>31</td></tr><tr><td>2021</td><td>47</td></tr></table>",
  ])("%s", (content) => expect(series(content).data).toEqual(YEARS));

  test("a column that is the sum of its group is the total, whatever it is called", () =>
    expect(series("Year,Cases,,|,M,F,T|2020,1123,2041,3164|2021,2087,2719,4806").counts).toEqual([3164, 4806]));

  test.each([
    ["Tahun,Kasus,|,L,P|2020,11,20|2021,20,27", '"Kasus L", "Kasus P" could each be the column. Name one with --value'],
    ["Men|year,cases|2020,31|2021,47||Women|year,cases|2020,3|2021,4", "second table"],
    ["year,cases|2020,31|2021,47||cases,year|3,2020|4,2021", "second table"],
    ["id,Code,year,Notified TB patients|1,AAA,2020,31|2,AAA,2021,47", 'Did you mean "Notified TB patients"?'],
    ["year,A,B,Country|2020,1123,2041,3164|2021,2087,2719,4806", "Choose from A, B, Country"],
  ])("refuses %s", (content, message) => expect(() => series(content)).toThrow(message));

  test("a label that is written once holds for the rows below, and a gap among repeated ones does not", () => {
    expect(series("place,year,cases|A,2020,31|,2021,47|B,2020,1|,2021,2", { where: { place: "A" } }).data).toEqual(
      YEARS,
    );
    expect(series("year,sex,cases|2020,M,11|,F,20|2021,M,20|,F,27").data).toEqual(YEARS);
    expect(series("code,year,cases|A,2020,31|A,2021,47|,2020,1|,2021,2", { where: { code: "A" } }).data).toEqual(YEARS);
    expect(() => series("year,cases|2020,31|,47|2022,5|,6")).toThrow("cell A3");
  });

  test.each([
    ["a matrix", "Contacts, daily||age;0-4;5+|0-4;1,5;2|5+;3;4", ["age", "0-4", "5+"]],
    ["a matrix with no corner", ",0,5|0,1.5,2|5,3,4", ["", "0", "5"]],
    [
      "Stan's draws",
      `${"# key = 1, 2|#|".repeat(45)}lp__,a,b|# Step size = 1|0,1.5,2|0,3,4|#|# Elapsed: 1 s`,
      ["lp__", "a", "b"],
    ],
  ])("%s needs no named column", (_, content, header) => {
    const table = readTable(bytes(content), "t", []);
    expect([table.header, table.rows.map((row) => numberReader(table, 1)(row)), table.notes]).toEqual([
      header,
      [1.5, 3],
      [],
    ]);
  });
});

describe.each(["xlsx", "biff8", "ods"])("a workbook as %s", (type) => {
  test("merged labels, and merged headers", () => {
    const rows = [
      ["Tabel 1"],
      ["Kab", "Tahun", "Kasus"],
      [null, null, "L", "P", "Jumlah"],
      ["A", 2020, 11, 20, 31],
      [null, 2021, 20, 27, 47],
      ["B", 2020, 1, 1, 2],
      ["B", 2021, 1, 1, 2],
      ["Sumber: BPS"],
    ];
    const book = workbook({ rows, merges: ["A1:E1", "A2:A3", "B2:B3", "C2:E2", "A4:A5", "A8:E8"] }, type);
    expect(series(book, { where: { kab: "A" } })).toMatchObject({
      data: YEARS,
      account: expect.stringContaining('sheet "Sheet1": "Kasus Jumlah"'),
    });
  });

  test("a header that is merged over several columns does not name the first alone", () => {
    const rows = [
      ["year", "cases"],
      [2020, 11, 20],
      [2021, 20, 27],
    ];
    expect(() => series(workbook({ rows, merges: ["B1:C1"] }, type))).toThrow('two columns are named "cases"');
  });

  test("a value that is merged over two times is refused", () => {
    const rows = [
      ["year", "cases"],
      [2020, 31],
      [2021, null],
    ];
    expect(() => series(workbook({ rows, merges: ["B2:B3"] }, type))).toThrow("cell B3");
  });

  test("dates, also in the header, keep their day whatever the hour", () => {
    const [january, february] = [43861.7, 43862].map((v) => ({ v, z: "yyyy-mm-dd" }));
    expect(
      series(
        workbook(
          {
            rows: [
              ["place", january, february],
              ["A", 1, 2],
            ],
          },
          type,
        ),
      ).times,
    ).toEqual(["2020-01-31", "2020-02-01"]);
  });
});

describe("what a workbook hides or only displays", () => {
  const HEAD = ["Strategy", "Cost", "Effect"];
  const costOf = (title, cell) =>
    strategies(
      workbook({
        rows: [
          ["Strategy", title, "Effect"],
          ["A", cell, 1],
        ],
      }),
    ).costs[0];
  test.each([
    ["Cost (million)", { v: 25e6, z: "#,##0.0,," }, 25e6],
    ["Cost", { v: 25e6, z: '0.0,,"M"' }, 25e6],
    ["Cost (million)", { v: 25e3, z: "#,##0," }, 25e6],
    ["Cost (million)", { v: 25, z: "#,##0.0" }, 25e6],
    ["Cost", { v: 25, z: '0.0" juta"' }, 25e6],
    ["Cost (million)", { v: 25, z: '"$"0.0"m"' }, 25e6],
    ["Cost", { v: 25, z: '0 "days"' }, 25],
  ])("%s with %j", (title, cell, cost) => expect(costOf(title, cell)).toBe(cost));

  test("an error or an unsaved formula is never a number", () => {
    expect(() => costOf("Cost", { t: "e", v: 7 })).toThrow('"#DIV/0!" is not a number');
    const unsaved = edited(workbook({ rows: [HEAD, ["A", 2, 1]] }), "xl/worksheets/sheet1.xml", (xml) =>
      xml.replace("<v>2</v>", "<f>1+1</f><v></v>"),
    );
    expect(() => strategies(unsaved)).toThrow("no saved result");
    expect(() => costOf("Cost", { v: 45000, z: "d-mmm" })).toThrow("for a date");
  });

  test("a hidden sheet is read only by name, and a hidden twin column is passed over", () => {
    const book = workbook([
      { name: "Old", hidden: true, rows: [HEAD, ["A", 1, 1]] },
      {
        rows: [
          [...HEAD, "Cost"],
          ["A", 2, 1, 3],
        ],
        hiddenColumns: [1],
      },
    ]);
    expect(strategies(book)).toMatchObject({ costs: [3], said: expect.stringContaining('hidden sheet "Old"') });
    expect(strategies(book, { sheet: "old" }).costs).toEqual([1]);
    expect(() => strategies(workbook([{ rows: [HEAD, ["A", 1, 1]] }, { rows: [HEAD, ["A", 2, 1]] }]))).toThrow(
      "--sheet",
    );
  });

  const edited = (book, name, change) => {
    const parts = unzipSync(book);
    return zipSync({ ...parts, [name]: strToU8(change(strFromU8(parts[name]))) }, { level: 1 });
  };
  const ods = workbook([{ rows: [HEAD, ["A", 1, 1]] }, { rows: [HEAD, ["A", 2, 1], ["B", 3, 2]] }], "ods");

  test("an ods file hides sheets and rows in its own way", () => {
    const hiding = edited(ods, "content.xml", (xml) =>
      xml
        .replace(
          "</office:automatic-styles>",
          '<style:style style:name="off" style:family="table"><style:table-properties table:display="false"/></style:style>$&',
        )
        .replace(/(table:name="Sheet1" table:style-name=")\w+/, "$1off")
        .replace(/(.*<table:table-row)/s, '$1 table:visibility="collapse"'),
    );
    expect(strategies(hiding)).toMatchObject({ costs: [2, 3], said: expect.stringContaining("row 3 is hidden") });
  });

  test("an ods file that displays numbers in millions is not scaled again", () => {
    const style =
      '<number:number-style style:name="m"><number:number number:display-factor="1000000"/></number:number-style>';
    const book = edited(
      workbook(
        {
          rows: [
            ["Strategy", "Cost ($m)", "Effect"],
            ["A", 2e6, 1],
          ],
        },
        "ods",
      ),
      "content.xml",
      (xml) => xml.replace("</office:automatic-styles>", `${style}$&`),
    );
    expect(() => strategies(book)).toThrow("Save it as .xlsx");
    expect(strategies(book, { costScale: 1 }).costs).toEqual([2e6]);
  });

  test("a workbook past the limits is refused before it is parsed", () => {
    const repeated = edited(ods, "content.xml", (xml) =>
      xml.replace(/(.*<table:table-row)/s, '$1 table:number-rows-repeated="900000"'),
    );
    expect(() => strategies(repeated)).toThrow("more rows than the limit");
    const rows = '<row><c><v>1</v></c><c s="0"/></row>'.repeat(501_000);
    // With no other part, it cannot be parsed.
    const long = zipSync({ "xl/worksheets/sheet1.xml": strToU8(rows) }, { level: 1 });
    expect(() => strategies(long)).toThrow("more rows than the limit");
  });
});
