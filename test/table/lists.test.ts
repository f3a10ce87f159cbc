import { expect, test } from "vitest";
import { series, workbook } from "./helpers.js";

const counts = (content) => series(content, { count: "month" }).counts;

test("dates written as one number are found beside the date of birth", () =>
  expect(counts("Nama,TglLahir,Register|A,19800203,20240105|B,19750506,20240211|C,19900708,20240220")).toEqual([1, 2]));

test("a patient merged over several rows counts once, and a merged date alone does not join patients", () => {
  const rows = [
    ["Nama", "Tanggal", "Obat"],
    ["A", "2024-01-05", "H"],
    ["B", null, "R"],
    ["C", "2024-02-11", "H"],
  ];
  expect(counts(workbook({ rows, merges: ["A2:A3", "B2:B3"] }))).toEqual([1, 1]);
  expect(counts(workbook({ rows, merges: ["B2:B3"] }))).toEqual([2, 1]);
});

test.each([
  ["Nama,birthdate|A,1980-02-03|B,1980-05-06", "no time column"],
  ["A,2024-01-05|B,2024-02-11|C,2024-02-20", "no header"],
])("%s is refused", (content, message) => expect(() => counts(content)).toThrow(message));
