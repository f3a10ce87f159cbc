import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { uncertainty } from "../../../src/index.js";
import { Disk } from "../../../src/node/disk.js";
import { fileWith, folderWith } from "../../helpers.js";
import { PLAN, plannerIn } from "../studies.js";

const unpacked = ({ content }) => folderWith(unzipSync(content));

test("the download of the national study needs no other file, and has the same numbers", () => {
  const { engine, download } = plannerIn("scenarios/national/2-best-use.yaml");
  const loaded = new Disk().scenario(fileWith(download("scenario").content));
  const stated = engine.scenario(0, []);
  expect(loaded.initial).toEqual(stated.initial);
  for (const [i, name] of loaded.system.parameters.entries())
    expect(loaded.parameters[i], name).toBe(stated.parameters[stated.system.parameters.indexOf(name)]);
  expect(loaded.system.source.data.samples.table.lines.length).toBeGreaterThan(100);
});

test.each([
  [10, "plan.yaml"],
  [13_000, "plan.zip"],
])("a table of %d draws goes with the download, without the columns of what nothing uses", async (rows, name) => {
  const folder = folderWith({
    "base/base.yaml": { ...PLAN, parameters: { ...PLAN.parameters, old: 1, older: "2 * old" }, samples: "draws.csv" },
    "base/draws.csv": `need,old,u\n${Array.from({ length: rows }, (_, i) => `${9 + (i % 3)},1,0.1`).join("\n")}`,
    "plan.yaml": { extends: "base/base.yaml", name: "Plan" },
  });
  const saved = plannerIn(folder).download("scenario");
  expect(saved.name).toBe(name);
  const file = name === "plan.zip" ? join(unpacked(saved), "plan.yaml") : fileWith(saved.content);
  const [downloaded, original] = await Promise.all(
    [file, join(folder, "plan.yaml")].map((path) => uncertainty([path], { draws: 10, seed: 1, threads: 1 })),
  );
  expect(downloaded.strategies).toEqual(original.strategies);
  expect(downloaded.strategies).toHaveLength(2);
});
