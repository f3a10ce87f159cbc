import { expect, test } from "vitest";
import { open, refusal, warnings } from "../refusal.js";

const plan = (entry, table = "") => ({
  "plan.yaml": `model: { states: { x: 1 }, parameters: { p: { ${entry} } }, equations: { x: p * x } }
strata: { age: [0-14, 15+], province: [Aceh, Bali, Papua], sex: [m, f] }
time: { start: 2020, end: 2022 }`,
  "t.csv": table.replaceAll("|", "\n"),
});
const read = (files) => open(files).system.source.data.model.parameters.p.value;
const CROSSED = "by: [age, province], file: t.csv";
const ROWS = "Bali,23,57|Aceh,11,43|Papua,5,17";

test.each([
  [`province,0-14,15+|${ROWS}`],
  [`,0 - 14 tahun,15+ tahun|${ROWS}`],
  ["Tabel 3||No,Provinsi,15+,0-14,Jumlah|1,Aceh,43,11,54|2,Bali,57,23,80|3,Papua,17,5,22|,Indonesia,117,39,156"],
  ["Umur,Papua,Aceh,Bali|15+,17,43,57|0-14,5,11,23"],
  ["province,People (thousands),|,0-14,15+|Aceh,0.011,0.043|Bali,0.023,0.057|Papua,0.005,0.017"],
  [`province,Men,,Women,|,0-14,15+,0-14,15+|${ROWS.replaceAll(/[a-z],/g, "$&1,2,")}`, ", column: Women"],
  [`province,0-14,15+,area|Aceh,1,3,town|${ROWS.replace("11,43", "10,40,rural")}`, ", sum: true"],
  ["Provinsi,Umur,p|Aceh,0-14,11|Aceh,15+,43|Bali,0-14,23|Bali,15+,57|Papua,0-14,5|Papua,15+,17"],
])("a value by two strata is read from %s", (table, keys = "") =>
  expect(read(plan(CROSSED + keys, table))).toEqual([
    [11, 23, 5],
    [43, 57, 17],
  ]),
);

test("a row that is the sum of others in only one column across is a part", () => {
  const files = plan(
    `${CROSSED}, sum: true`,
    "province,district,0-14,15+|Aceh,a,10131,1|Aceh,b,24593,2|Aceh,c,34724,9|Bali,d,1,2|Papua,e,3,4",
  );
  expect([read(files)[0][0], warnings(files)]).toEqual([69448, []]);
});

test("a series is read from a column for each member", () =>
  expect(read(plan("by: age, file: t.csv, time: year", "year,15+,0-14|2020,3,1|2021,4,2"))).toEqual([
    [1, 2],
    [3, 4],
  ]));

test("a province's own row is not added to its districts", () => {
  const rows = ["Aceh", "Bali", "Papua"].map((name, i) => `${name},,${3 + i}|${name},a,2|${name},b,${1 + i}`);
  expect(read(plan("by: province, file: t.csv, sum: true", `province,district,p|${rows.join("|")}`))).toEqual([
    3, 4, 5,
  ]);
});

test.each([
  [plan(CROSSED, "age,Aceh,Bail,Papua|0-14,1,2,4|15+,3,5,9"), '"Bali" has no column'],
  [plan(CROSSED, "province,Men,,Women,|,0-14,15+,0-14,15+|Aceh,1,2,3,4"), 'Name one with "column"'],
  [plan(`${CROSSED}, column: people`, `province,0-14,15+|${ROWS}`), 'not under "people"'],
  [plan(CROSSED, `province,young,old|${ROWS}`), "one stratum may have them across the header"],
  [plan(CROSSED, "province,0-14,15+|Aceh,1,2|Bali,3,5"), 'no row for province "Papua"'],
  [plan("by: [age, sex], value: [1, 2]"), "could run over age or over sex"],
])("refusal %#", (files, message) => expect(refusal(files)).toContain(message));

const SUMMED = "by: sex, file: t.csv, sum: true";
test.each([
  [plan(CROSSED, "province,0-14,15+,Unknown|Aceh,11,43,2|Bali,23,57,1|Papua,5,17,1"), 'no member of age: "Unknown"'],
  [plan(CROSSED, `province (thousands),0-14,15+|${ROWS}`), "states a scale"],
  [plan("by: sex, file: t.csv", "sex,p (%)|m,68|f,72"), "is read as 68"],
  [plan(SUMMED, "sex,place,p|m,W,7|m,a,3|m,b,4|f,a,1"), '"W" seems to be the sum'],
  [plan(SUMMED, "sex,group,p|m,0-4,3|m,0-14,8|f,0-4,1"), "overlap"],
  [plan(SUMMED, "sex,place,p|m,a,3|m,b,8|m,a,3|f,a,1"), "a copy of line 2"],
  [plan(SUMMED, "sex,period,p|m,2020Q1,3|m,2020Q2,8|f,2020Q1,1"), "several times are added up"],
  [plan("by: [age, province], value: [1, 2]"), "one value for each age, which is repeated in each province"],
])("warning %#", (files, message) => expect(warnings(files)).toEqual([expect.stringContaining(message)]));

test("values that name their members may be repeated over another stratum", () =>
  expect(warnings(plan("by: [age, sex], value: { 0-14: 1, 15+: 2 }"))).toEqual([]));
