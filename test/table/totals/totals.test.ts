import { describe, expect, test } from "vitest";
import { readTable } from "../../../src/table/read.js";
import { named } from "../../../src/table/table.js";
import { withoutTotals } from "../../../src/table/totals/totals.js";
import { bytes, series } from "../helpers.js";

const [A, B, C, D] = [
  [1013, 1127, 1301],
  [2459, 2311, 2687],
  [733, 859, 811],
  [4231, 4513, 4409],
];
const sum = (...parts) => [0, 1, 2].map((i) => parts.reduce((total, part) => total + part[i], 0));
const ALL = sum(A, B, C, D);
const long = (members, labels = "place") =>
  `${labels},year,cases|${[0, 1, 2].flatMap((i) => members.map(([name, values]) => `${name},${2020 + i},${values[i]}`)).join("|")}`;
const wide = (members, labels = "place") =>
  `${labels},2020,2021,2022|${members.map((member) => member.join()).join("|")}`;
const PARTS = Object.entries({ A, B, C, D });

describe.each([long, wide])("totals among their parts", (layout) => {
  test.each([
    ["none", PARTS],
    [
      "a group called average",
      [
        ["Slight", A],
        ["Average", B],
        ["Other", C],
        ["Severe", D],
      ],
    ],
    ["last", [...PARTS, ["Negeri", ALL]]],
    ["first", [["Negeri", ALL], ...PARTS]],
    ["in the middle", PARTS.toSpliced(2, 0, ["Negeri", ALL])],
    ["without a name", [...PARTS, ["", ALL]]],
    ["twice", [...PARTS, ["Total", ALL], ["Negeri", ALL]]],
    ["with an average", [...PARTS, ["Rata-rata", ALL.map((value) => value / 4)]]],
    ["named, with a few cases that no part has", [...PARTS, ["Nasional", ALL.map((value) => value + 9)]]],
    [
      "subtotals after",
      [
        ["A", A],
        ["B", B],
        ["West", sum(A, B)],
        ["C", C],
        ["D", D],
        ["East", sum(C, D)],
        ["Negeri", ALL],
      ],
    ],
    [
      "subtotals before",
      [
        ["Negeri", ALL],
        ["West", sum(A, B)],
        ["A", A],
        ["B", B],
        ["East", sum(C, D)],
        ["C", C],
        ["D", D],
      ],
    ],
    ["one subtotal", PARTS.toSpliced(2, 0, ["West", sum(A, B)])],
    [
      "in a second column",
      [
        ["W,A", A],
        ["W,B", B],
        ["W,Subtotal", sum(A, B)],
        ["E,C", C],
        ["E,D", D],
        ["E,Subtotal", sum(C, D)],
        ["Negeri,", ALL],
      ],
      "island,place",
    ],
    [
      "crossed",
      [
        ["W,m", A],
        ["W,f", B],
        ["W,t", sum(A, B)],
        ["E,m", C],
        ["E,f", D],
        ["E,t", sum(C, D)],
        ["X,m", sum(A, C)],
        ["X,f", sum(B, D)],
        ["X,t", ALL],
      ],
      "island,sex",
    ],
    [
      "by code",
      [
        [11, A],
        [12, B],
        [13, C],
        [14, D],
        [0, ALL],
      ],
      "kode",
    ],
  ])(`${layout.name}: %s`, (_, members, labels = "place") =>
    expect(series(layout(members, labels)).counts).toEqual(ALL),
  );

  test.each([
    [
      "a total of more than is listed",
      [
        ["A", A],
        ["B", B],
        ["Total", ALL],
      ],
      "--where place=Total",
    ],
    ["a total of less than is listed", [...PARTS, ["All ages", sum(A, B, D)]], "does not match"],
    ["nearly the sum", [...PARTS, ["Negeri", ALL.map((value) => value + 60)]], "--where place=Negeri"],
    [
      "small numbers",
      [
        ["A", [1, 2, 3]],
        ["B", [2, 2, 1]],
        ["C", [3, 4, 4]],
      ],
      "--where place=C",
    ],
    [
      "ages that overlap",
      [
        ["0-14", B],
        ["15+", D],
        ["0-4", C],
      ],
      "overlap",
    ],
    [
      "other measures",
      [
        ["Notified", B],
        ["Deaths", C],
      ],
      "different measures",
    ],
    [
      "a copy",
      [
        ["A", A],
        ["B", B],
        ["A", A],
      ],
      "nothing tells the two apart",
    ],
  ])(`${layout.name}: refuses %s`, (_, members, message) => expect(() => series(layout(members))).toThrow(message));

  test(`${layout.name}: the total can be chosen, and --sum never counts it twice`, () => {
    const content = layout([
      ["A", A],
      ["B", B],
      ["Total", ALL],
    ]);
    expect(series(content, { where: { place: "total" } }).counts).toEqual(ALL);
    expect(series(content, { sum: true }).counts).toEqual(sum(A, B));
  });

  test(`${layout.name}: districts in fixed proportions are all parts`, () => {
    const members = Array.from({ length: 20 }, (_, i) => [`D${i}`, A.map((value) => (i + 1) * value)]);
    expect(series(layout(members)).counts).toEqual(A.map((value) => 210 * value));
  });
});

test("a column that says Total in every row is no reason to drop them", () =>
  expect(series("sex,place,year,cases|Total,A,2020,1|Total,B,2020,2").counts).toEqual([3]));

test("rates are not added up", () =>
  expect(() => series(long(PARTS).replace("cases", "e_inc_100k"), { value: "e_inc_100k" })).toThrow("rates"));

test("the account names the columns, the span, the sum and the total", () =>
  expect(
    series(
      long([
        ["A", A],
        ["B", B],
        ["Negeri", sum(A, B)],
      ]),
    ).account,
  ).toBe(
    'Read t: "cases"; without the total "Negeri"; the sum of 2 rows for each time, over "place"; 3 years from 2020 to 2022, by "year"; 10,898 in all.',
  ));

test.each([
  ["Aceh,5554800,68|Riau,6728100,72|Bali,4433300,70|Negeri,16716200,70", 3],
  ["Aceh,0.1,68|Riau,0.4,72|Indonesia,0.3,70", 2],
  ["Aceh,100000,68|Riau,200000,72|Bali,300000,70", 3],
])("the members of %s", (rows, count) => {
  const table = readTable(bytes(`province,people,percent|${rows}`), "t", [named("province")]);
  expect(withoutTotals(table, table.rows, [0])).toEqual(table.rows.slice(0, count));
});

describe("a line list", () => {
  const LIST =
    "Nama,NIK,Tanggal lahir,Tanggal diagnosis,Sex|Ani,11,1980-02-03,2024-01-31 23:10,P|Budi,12,1975-05-06,2024-01-02,L|Citra,13,1990-07-08,,P|Dewi,14,1966-09-10,2024-04-01,P|Eko lost to follow-up";
  test.each([
    ["year", { "2024-01-01": 3 }],
    ["quarter", { "2024-01-01": 2, "2024-04-01": 1 }],
    ["month", { "2024-01-01": 2, "2024-02-01": 0, "2024-03-01": 0, "2024-04-01": 1 }],
  ])("is counted by %s, and no cell of a patient is repeated", (count, data) => {
    const found = series(LIST, { count });
    expect(found.data).toEqual(data);
    expect(found.said).toContain("1 of the 4 rows have no time");
    expect(found.said + found.account).not.toMatch(/Ani|Budi|Citra|Dewi|Eko|19\d\d/);
  });

  test("weeks start on Monday, and rows can be chosen", () => {
    expect(series("date|2024-01-07|2024-01-08|2024-01-14", { count: "week" }).data).toEqual({
      "2024-01-01": 1,
      "2024-01-08": 2,
    });
    expect(series(LIST, { count: "year", where: { sex: "P" } }).counts).toEqual([2]);
  });

  const days = (count) =>
    Array.from({ length: count }, (_, i) => new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10));
  test("a period that the list ends within is pointed out", () =>
    expect(series(`date|${days(70).join("|")}`, { count: "month" }).said).toContain("part of the month 2024-03"));

  test.each([
    [LIST, {}, "--count month"],
    [LIST, { value: "NIK" }, "--count month"],
    [LIST, { count: "month", value: "NIK" }, "one of the two"],
    ["id,onset,treated|1,2024-01-20,2024-02-20", { count: "month" }, "--time"],
    ["month|2024-01|2024-02", { count: "day" }, "a longer period"],
    [`date|${days(20).join("|")}|2042-01-05`, { count: "month" }, "cell A22"],
  ])("refuses %s with %j", (content, query, message) => expect(() => series(content, query)).toThrow(message));
});

test.each([
  ["Area,2019,2020|Aceh,113,237|Bali,57,61|Indonesia,2000,3500", '"Indonesia" is called a total'],
  ["Region,2019,2020|A,113,237|B,57,61|Republic,200,350", '"Republic" is called a total'],
  ["Uraian,2019,2020|Kasus TB,110,230|Kasus TB anak,13,24", "different measures"],
])("%s is not added up", (table, message) => expect(() => series(table)).toThrow(message));

test.each(["Area,2019,2020|Indonesia,113,237|Papua New Guinea,57,61", "Uraian,2019,2020|Pria,113,237|Wanita,57,61"])(
  "%s is added up",
  (table) => expect(series(table).counts).toEqual([170, 298]),
);

describe("subtotals in small numbers, under --sum", () => {
  const ROWS = {
    W: [9, 12, 16],
    a: [4, 9, 5],
    b: [5, 3, 11],
    E: [15, 13, 22],
    c: [7, 2, 9],
    d: [2, 8, 6],
    e: [6, 3, 7],
  };
  const listed = (order) => wide([...order].map((name) => [name, ROWS[name]]));
  test.each(["WabEcde", "abWcdeE"])("are left out in the order %s", (order) =>
    expect(series(listed(order), { sum: true }).counts).toEqual([24, 25, 38]),
  );

  test("are left out in any order, if the numbers are larger", () =>
    expect(
      series(
        wide([
          ["A", A],
          ["C", C],
          ["East", sum(C, D)],
          ["B", B],
          ["West", sum(A, B)],
          ["D", D],
        ]),
      ).counts,
    ).toEqual(ALL));

  test("get a warning where they could be chance", () =>
    expect(series("place,2020,2021|W,3,3|a,1,2|b,2,1|E,4,4|c,1,1|d,3,3", { sum: true }).said).toContain(
      '"W" seems to be the sum of other rows',
    ));

  test.each([
    "province,district,2020,2021|W,,3,3|W,a,1,2|W,b,2,1|E,,1,2|E,c,1,2",
    "province,district,2020,2021|W,W,3,3|W,a,1,2|W,b,2,1|E,E,1,2|E,c,1,2",
    "kode,name,2020,2021|5100,W,3,3|5200,E,1,2|5101,a,1,2|5102,b,2,1|5201,c,1,2",
    "name,2020,2021|Kab. a,1,2|Kab. c,1,2|Kota b,2,1|Prov. E,1,2|Prov. W,3,3",
  ])("are known by their labels in %s", (content) => expect(series(content, { sum: true }).counts).toEqual([4, 5]));

  test("a town that is named as its province is a part", () =>
    expect(series("province,district,2020,2021|W,W,4,3|W,a,1,2|W,b,2,5", { sum: true }).counts).toEqual([7, 10]));

  test("multiples of one series are all parts, though they can be grouped into sums", () => {
    const members = [7, 3, 12, 1, 9, 5, 11, 2, 8, 4, 10, 6].map((k) => [`D${k}`, A.map((value) => k * value)]);
    expect(series(wide(members), { sum: true }).counts).toEqual(A.map((value) => 78 * value));
  });
});

test.each([
  [wide([...PARTS, ["Negeri", ALL.map((value) => value + 600)]]), "--where place=Negeri"],
  ["level,name,2020,2021|Province,W,40,50|District,a,11,12|District,b,19,21", "--where level=Province"],
  [",2020,2021|TB cases,110,230|TB/HIV,13,24", '--value "TB cases"'],
])("a whole beside some of its parts is refused: %#", (table, message) => expect(() => series(table)).toThrow(message));
