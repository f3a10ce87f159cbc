import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Disk } from "../../../src/node/disk.js";
import { PageFiles, readStudy } from "../../../src/planner/files/read-study.js";
import { scenarioOf } from "../../../src/scenario/files/document.js";

test("a study with a table of programmes is read in the page as it is from the disk", () => {
  const folder = "test/fixtures/programmes";
  const disk = new Disk();
  const models = [...disk.builtInModels()].map(([name, path]) => [name, disk.read(path)]);
  const files = readdirSync(folder).map((path) => ({
    path,
    content: readFileSync(join(folder, path)),
    isSingle: true,
  }));
  const { documents } = readStudy(new PageFiles(models, files), { chosen: "table.yaml", withOthers: false }, null);
  const [inPage, onDisk] = [scenarioOf(documents[0]), disk.scenario(join(folder, "table.yaml"))];
  expect(inPage.system.programmes).toHaveLength(2);
  expect([inPage.system.parameters, inPage.parameters]).toEqual([onDisk.system.parameters, onDisk.parameters]);
});
