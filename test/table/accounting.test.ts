// Every row with numbers is read, or is named as left out with the reason, or the file is refused.
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/input/error.js";
import { series, strategies, workbook } from "./helpers.js";

const NAMES = [
  "#2 Treat",
  "* Screen",
  "# Old",
  "Source: survey",
  "Catatan",
  "Note",
  "Total",
  "Mean",
  "Tabel 2",
  '5" tube',
];

/** What may stand among the rows. Each row's value is a power of 2, so a sum shows which rows are in it. */
const parts = (header) =>
  fc.array(
    fc.oneof(
      { weight: 12, arbitrary: fc.constant({ name: "Area" }) },
      { weight: 4, arbitrary: fc.record({ name: fc.constantFrom(...NAMES), isWhole: fc.constant(true) }) },
      { weight: 1, arbitrary: fc.constant({ name: "Area", remark: '"' }) },
      { weight: 2, arbitrary: fc.constantFrom([], [], ["Men"], ["Sumber: BPS"], header, ["Area", "Deaths", "Rate"]) },
    ),
    { minLength: 2, maxLength: 12 },
  );

function write(header, list, above, file) {
  const rows = [...Array(above).fill({ name: "Area" }), header, { name: "Area" }, ...list].map((part, i) =>
    Array.isArray(part)
      ? part
      : [part.isWhole ? part.name : `${part.name} ${"ABCDEFGHIJKLMNOP"[i]}`, 2 ** (i + 1), 7 + i, part.remark ?? ""],
  );
  const numbered = rows.flatMap((row, i) => (row !== header && typeof row[1] === "number" ? i + 1 : []));
  return { numbered, content: file === "xlsx" ? workbook({ rows }) : rows.map((row) => row.join(file)).join("\n") };
}

function namedIn(text) {
  const lists = [...text.matchAll(/\brows? (\d[-\d, ]*(?:and \d[-\d]*)?)/g)].flatMap(([, list]) =>
    list.match(/[-\d]+/g),
  );
  return (line) => lists.some((run) => line >= Number(run.split("-")[0]) && line <= Number(run.split("-").at(-1)));
}

test.each([
  [
    "strategies",
    ["Strategy", "Cost", "Effect", "Remark"],
    (content) => strategies(content),
    ({ costs }) => costs.reduce((a, b) => a + b),
  ],
  ["a series", ["Area", 2020, 2021, "Remark"], (content) => series(content, { sum: true }), ({ counts }) => counts[0]],
])("in a table of %s, no row with numbers is lost in silence", (_, header, read, sumOf) => {
  const seen = { read: 0, left: 0 };
  const holds = (list, above, file) => {
    const { content, numbered } = write(header, list, above, file);
    let found = null;
    try {
      found = read(content);
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    // A name without numbers is an area whose values are missing, so that no time has a sum.
    if (sumOf(found) === undefined) return void expect(found.said).toContain("its time is left out");
    const isNamed = namedIn(`${found.said}\n${found.account}`);
    const kept = numbered.filter((line) => !isNamed(line));
    expect(sumOf(found), `${found.said}\n${found.account}`).toBe(kept.reduce((sum, line) => sum + 2 ** line, 0));
    seen.read++;
    seen.left += Number(kept.length < numbered.length);
  };
  const files = fc.constantFrom(",", ",", ";", "\t", "xlsx");
  fc.assert(fc.property(parts(header), fc.constantFrom(0, 0, 0, 1, 2), files, holds), { seed: 21, numRuns: 250 });
  // Refusals alone would keep the rule.
  expect(seen.read).toBeGreaterThan(100);
  expect(seen.left).toBeGreaterThan(25);
});

test.each([
  ['Strategy,Cost,Effect,Source|A,0,0,WHO|B,100,2,"|C,300,30,"|D,900,40,NTP', "t:3: a quotation mark"],
  ['Strategy,Unit,Cost,Effect|A,USD,0,0|B,",100,2|C,",300,30', "ditto mark"],
  ["Strategy,Cost,Effect|A,1,2|#2 Treat,300,", "the value is missing"],
])("%s is refused", (content, message) => expect(() => strategies(content)).toThrow(message));

test("a remark of several lines is one cell, and later rows keep their numbers", () =>
  expect(() => strategies('Strategy,Cost,Effect,Note|A,1,2,"since 2020,|in 3, 4 towns"|B,x,3,')).toThrow("cell B4"));

test.each([
  ["A,0,0,as now|B,120,000,40", "120,000 is read as two cells"],
  ["A,0,0,as now|B,120,500,40", "120,500 is read as two cells"],
  ["A,0,0,as now|B,12,3,400", "3,400 is read as two cells"],
  ["A,0,0,as now|B,120,500,new", /^$/],
])("a number that spills into a spare column: %s", (rows, said) =>
  expect(strategies(`Strategy,Cost,Effect,Note|${rows}`).said).toMatch(said),
);
