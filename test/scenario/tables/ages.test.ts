import { describe, expect, test } from "vitest";
import { readSamples } from "../../../src/scenario/tables/samples.js";
import { open, refusal, warnings } from "../refusal.js";

const plan = (entry, table, ages = "0-4, 5-14, 15+") => ({
  "plan.yaml": `model: { states: { x: 1 }, parameters: { p: { file: t.csv, ${entry} } }, equations: { x: "${entry.includes("age, age") ? "mix(p, x)" : "p * x"}" } }
strata: { age: [${ages}], province: [Aceh, Bali] }
time: { start: 2020, end: 2022 }`,
  "t.csv": table.replaceAll("|", "\n"),
});
const read = (files) => open(files).system.source.data.model.parameters.p.value;

describe("a contact matrix", () => {
  const MATRIX = [
    [2, 3, 7],
    [1, 9, 8],
    [4, 5, 12],
  ];
  const TURNED = MATRIX.map((_, i) => MATRIX.map((row) => row[i]));
  const AGES = ["0-4", "5-14", "15+"];
  const square = (corner, labels, values = MATRIX) =>
    `${corner},${labels}|${values.map((row, i) => `${labels[i]},${row}`).join("|")}`;
  const long = (header, values = MATRIX) =>
    `${header}|${values.flatMap((row, i) => row.map((value, j) => `${AGES[i]},${AGES[j]},${value}`)).join("|")}`;
  const BY = "by: [age, age]";
  test.each([
    [square("", ['"[0,5)"', '"[5,15)"', '"[15,Inf)"'])],
    [square("", ["0-5", "5-15", "15 and over"])],
    [square("", [0, 5, 15])],
    [square("Contacts", AGES)],
    [`,contact.age.group,,|${square("age.group", AGES)}`],
    [square("", AGES, TURNED), ", transpose: true"],
    [`,Participant,,|${square("Contact", AGES)}`, ", transpose: false"],
    [MATRIX.join("|"), ", header: none"],
    [MATRIX.join("|").replaceAll(",", " "), ", header: none"],
    [square("", ["0-4", "5-14", "15-99"])],
    [long("age_contactor,age_cotactee,mean")],
    [long("contact_age,part_age,mean", TURNED), ", column: mean"],
    [long("a,b,mean", TURNED), ", transpose: true"],
    [`Home|${square("", AGES, TURNED)}||School|${square("", AGES)}`, ", block: school"],
  ])("is read from %s", (table, keys = "") => {
    const files = plan(BY + keys, table);
    expect([read(files), warnings(files)]).toEqual([MATRIX, []]);
  });

  test.each([
    [`,Age of participant,,|${square("Age of contact", AGES, TURNED)}`],
    [`,Umur responden,,|${square("", AGES, TURNED)}`],
    [square("contact \\ participant", AGES, TURNED)],
    [`Columns: age of participant|${square("", AGES, TURNED)}`],
    [`,,Participant,,|,,${AGES}|${TURNED.map((row, i) => `${i ? "" : "Contact"},${AGES[i]},${row}`).join("|")}`],
    [long("a,b,mean")],
  ])("says which way it is read from %s", (table) => {
    const files = plan(BY, table);
    expect([read(files), warnings(files)]).toEqual([MATRIX, [expect.stringContaining('"transpose: ')]]);
  });

  test.each([
    [MATRIX.join("|"), "header: none"],
    [`V1,V2,V3|${MATRIX.join("|")}`, "no labels"],
    [`Home|${square("", AGES)}||School|${square("", AGES)}`, '"block"'],
    [long("a,b,mean").replace("|15+,5-14,5", ""), 'no row for age "15+" and age "5-14"'],
    [square("", ["0-4", "5-9", "10-14", "15+"], Array(4).fill([1, 2, 3, 4])), "the size of each group"],
  ])("is refused as %s", (table, message) => expect(refusal(plan(BY, table))).toContain(message));

  test("alone can be transposed", () =>
    expect(refusal(plan("by: age, transpose: true", "age,p"))).toContain("no matrix"));
});

describe("finer age groups", () => {
  const DOWN = "age,p|0-4,230|5-9,240|10-14,220|15-19,235|20+,1800";
  const SUMMED = "by: age, sum: true";
  test.each([
    [DOWN],
    ["Country,Year,0-4,5-9,10-14,15-19,20+,Total|A,2020,230,240,220,235,1800,2725"],
    ["Wilayah,,,,,|,Penduduk,,,,|,0-4,5-9,10-14,15-19,20+|,2023,2023,2023,2023,2023|A,230,240,220,235,1800"],
    ["age,p|0,230|5,240|10,220|15,235|20,1800"],
    [`age,p|${Array.from({ length: 15 }, (_, age) => `${age},46`).join("|")}|15-99,2000|100+,35`],
    ["Kelompok Umur,p|0 - 4,230|5 - 9,240|10 - 14,220|15 - 74,2000|75+,35|Jumlah,2725"],
  ])("are added up in %s", (table) => expect(read(plan(SUMMED, table))).toEqual([230, 460, 2035]));

  test("are added up in a series, down or across", () => {
    const expected = [
      [1, 2],
      [8, 10],
      [7, 8],
    ];
    expect(read(plan(`${SUMMED}, time: year`, "year,0-4,5-9,10-14,15+|2020,1,3,5,7|2021,2,4,6,8"))).toEqual(expected);
    expect(read(plan(`${SUMMED}, time: year`, "age,2020,2021|0-4,1,2|5-9,3,4|10-14,5,6|15+,7,8"))).toEqual(expected);
  });

  test("leave out a group that counts the same people again, and say so", () => {
    const files = plan(SUMMED, `${DOWN}|0-14,690`);
    expect([read(files), warnings(files)]).toEqual([[230, 460, 2035], [expect.stringContaining("row 7 is left out")]]);
  });

  test.each([
    ["by: age", DOWN, 'add them up with "sum: true"'],
    [SUMMED, DOWN.replace("|10-14,220", ""), "must fill a member exactly"],
    [SUMMED, DOWN.replace("20+", "20-24"), "must fill a member exactly"],
    [SUMMED, "0-4,5-9,10-19,20+|1,2,3,4", '"5-14" has no column'],
    [
      "by: [age, province], sum: true",
      "province,age,p|Aceh,0-4,1|Aceh,5-9,1|Aceh,10-14,1|Aceh,15+,1|Bali,0-4,1|Bali,5-9,1|Bali,15+,1",
      'no row for age "10-14" and province "Bali"',
    ],
  ])("are refused with %s in %s", (keys, table, message) => expect(refusal(plan(keys, table))).toContain(message));
});

test.each([
  ["Provinsi,Jumlah Kasus|,2023|ACEH,11|BALI,23|INDONESIA,34", "Jumlah Kasus"],
  ["2 Provinsi,|,Kasus TB|,2023|ACEH,11|BALI,23|INDONESIA,34|,|Catatan,|Data dari Kementerian Kesehatan,", "2023"],
  ["2 Provinsi,,,,|,Kasus TB,,,|,Ditemukan,,Diobati,|,2022,2023,2022,2023|ACEH,1,2,3,11|BALI,4,5,6,23", "Diobati 2023"],
  ["Provinsi,Kasus TB,|,Ditemukan,Diobati|,2023,2023|ACEH,1,11|BALI,2,23", "Diobati"],
])("BPS's export %s", (table, column) =>
  expect(read(plan(`by: province, column: ${column}`, table))).toEqual([11, 23]),
);

describe("a table of draws", () => {
  const draws = (table, keys = {}) => {
    const files = {
      resolve: (_, path) => path,
      bytes: () => Buffer.from(table.replaceAll("|", "\n")),
      accounts: new Set(),
    };
    const source = { data: { samples: { file: "t", ...keys } }, locate: () => ({ file: "plan.yaml" }) };
    return Object.fromEntries(readSamples(source, files).columns.map(({ title, values }) => [title, values]));
  };
  const chain = (a) =>
    `# save_warmup = 1|lp__,b|-9,30|-8,20|# Adaptation terminated|# Diagonal:|# 0.5, 0.2|-1,${a}|-1,${a + 1}|# Elapsed Time: 1 s`;
  test("loses the warm-up of each chain", () => expect(draws(`${chain(1)}|${chain(3)}`)).toEqual({ b: [1, 2, 3, 4] }));
  test("loses the columns and rows that its keys leave out", () =>
    expect(
      draws("stage,b,log_lik.1,log_lik.2|tune,9,1,1|keep,1,1,1|keep,2,1,1", {
        where: { stage: "keep" },
        ignore: "log_lik",
      }),
    ).toEqual({ b: [1, 2] }));
  test.each([
    [",b|Estimate,1|Std. Error,2", "a summary"],
    [",b|2.5%,1|97.5%,2", "a summary"],
    ["# save_warmup = true|lp__,b|1,2|1,3", '"skip"'],
  ])("is not %s", (table, message) => expect(() => draws(table)).toThrow(message));
});
