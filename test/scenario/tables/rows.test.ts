// Rows that belong together stay together.
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, load } from "../../helpers.js";

const MODEL = { states: { I: 100 }, parameters: { g: 1, k: 1 }, equations: { I: "-(g + k) * I" } };
const loaded = (file, table) =>
  load(
    join(
      folderWith({ "a.yaml": { model: MODEL, time: { start: 2020, end: 2022 }, ...file }, "t.csv": table }),
      "a.yaml",
    ),
  );

test.each([
  [{ skip: "prevention" }, "care", ["g"]],
  [{ where: { Programme: "prevention" } }, "prevention", ["g", "k"]],
])("a programme's further effect goes with it under %j", (choice, name, effects) => {
  const table =
    "Programme,Spending,Unit cost,Eligible,Parameter,Effect\ncare,10,1,50,g,1\nprevention,10,1,50,g,2\n,,,,k,3\n";
  const { programmes } = loaded({ programmes: { file: "t.csv", ...choice } }, table).system;
  expect(programmes.map((found) => [found.name, found.effects.map(({ parameter }) => parameter)])).toEqual([
    [name, effects],
  ]);
});

test("finer age groups are added up at each time, and a missing one is refused", () => {
  const file = {
    strata: { age: ["0-9", "10-19"] },
    parameters: { g: { by: "age", file: "t.csv", column: "n", time: "year", sum: true } },
  };
  const rows = [2020, 2021].flatMap((year) =>
    ["0-4", "5-9", "10-14", "15-19"].map((age, i) => `${year},${age},${2 ** i}`),
  );
  const tableOf = (kept) => ["year,age,n", ...kept].join("\n");
  expect(loaded(file, tableOf(rows)).series.map(({ schedule }) => schedule.value)).toEqual([
    [3, 3],
    [12, 12],
  ]);
  expect(() => loaded(file, tableOf(rows.toSpliced(5, 1)))).toThrow('no value for "5-9" at 2021');
});
