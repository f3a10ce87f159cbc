import { describe, expect, test } from "vitest";
import { readRecords } from "../../../src/table/records.js";
import { bytes, series, strategies, workbook } from "../helpers.js";

describe("tables one under another", () => {
  const CORNERS = "Positive,2019,2020|West,120,130|East,80,85||Negative,2019,2020|West,12,13|East,8,9";
  const TITLED = "Men|year,cases|2020,31|2021,47|Sumber: BPS|Women|year,cases|2020,3|2021,4";
  test.each([
    [CORNERS, 1, [200, 215]],
    [CORNERS, "negative", [20, 22]],
    [CORNERS.replace("||", "|"), 2, [20, 22]],
    [CORNERS.replace("Negative,2019,2020", "Negative,2021,2022"), 2, [20, 22]],
    ["Pos,2019,2020,2021|W,120,130,140|Neg,2020,2021,2022|W,12,13,14", 2, [12, 13, 14]],
    ["Pos,2015,2020|W,120,130||Neg,2010,2015|W,12,13", 2, [12, 13]],
    ["Cases,Jan,Feb|A,5,6||Deaths,Mar,Apr|A,1,2", "Deaths", [1, 2]],
    [TITLED, "Men", [31, 47]],
    [TITLED, "women", [3, 4]],
  ])("%s needs --block, and %s is read", (content, block, counts) => {
    expect(() => series(content)).toThrow("--block");
    expect(series(content, { block }).counts).toEqual(counts);
  });

  test("a block that is not there is refused with those that are", () =>
    expect(() => series(CORNERS, { block: 3 })).toThrow('1 ("Positive", row 1), 2 ("Negative", row 5)'));
});

test("the header's rows can be stated, or that there are none", () => {
  const content = "Strategy,Cost,Effect|,,|Strategy,Cost,Effect|low,million,high|A,2,1";
  expect(strategies(content, { header: "3-4" }).costs).toEqual([2e6]);
  expect(series("2020,5|2021,7", { header: "none", time: ["A"], value: "B" }).counts).toEqual([5, 7]);
  expect(series("P,2024-01-05|Q,2024-02-11", { header: "none", count: "month" }).counts).toEqual([1, 1]);
  const book = workbook([{ rows: [["About"]] }, { rows: [["Title"], [], ["year", "cases"], [2020, 5]] }]);
  expect(series(book, { header: 3 }).counts).toEqual([5]);
});

test("rows and columns can be left out", () => {
  const content = "place,2020,2021|A,5,6|Prisons,n/k,2|B,1,3";
  expect(series(content, { skip: "prisons" }).counts).toEqual([6, 9]);
  expect(series(content, { skip: ["3-4"] })).toMatchObject({
    counts: [5, 6],
    account: expect.stringContaining("rows 3-4 (skipped)"),
  });
  expect(series("place,2020,2021,2022|A,5,6,x", { ignore: 2022 }).counts).toEqual([5, 6]);
  expect(strategies("Strategy,Cost,Effect,Cost|A,1,2,3", { ignore: "B" }).costs).toEqual([3]);
  expect(strategies("Strategy,Cost low,Cost (USD),Cost (IDR),Effect|A,1,2,3,4", { ignore: "*idr*" }).costs).toEqual([
    2,
  ]);
  expect(strategies("Land,Strategy,Cost,Effect|X,A,1,2|Y,A,3,4", { where: { land: "y" } }).costs).toEqual([3]);
});

test.each([
  [{ header: "top" }, "--header top names no rows"],
  [{ header: 9 }, "only rows that are empty"],
  [{ skip: 9 }, "--skip 9 fits no row"],
  [{ ignore: "case" }, 'Did you mean "cases"?'],
])("%j picks nothing, and is refused", (keys, message) =>
  expect(() => series("year,cases|2020,5", keys)).toThrow(message),
);

test.each([
  ['"year"\t"cases"|"1"\t2018\t100|"2"\t2019\t120', {}],
  ['"year" "cases"|"1" 2018 100|"2" 2019 120', {}],
  ["Kasus baru,2018,2019|Barat,60,70|Timur,40,50", {}],
  ["Kasus baru,2018,2019|Barat,60,70|Timur,40,50", { value: "Kasus baru" }],
  [
    "2 Provinsi,,,,|,Tuberkulosis,,,|,Ditemukan,,Diobati,|,2018,2019,2018,2019|A,60,70,1,2|B,40,50,3,4|,,,,|Catatan,,,,",
    { value: "Ditemukan" },
  ],
])("%s is read as it comes", (content, query) => expect(series(content, query).counts).toEqual([100, 120]));

test("records keep their blanks and their formulas", () => {
  const { records } = readRecords(bytes("name,group,cost|a,care,5|b,,6||c,,2 * price"), "t", ["name"]);
  expect(records.map((record) => record.text("group"))).toEqual(["care", "", ""]);
  expect(records[2].place("cost")).toEqual({ file: "t", line: 5, cell: "cell C5 (cost)" });
});
