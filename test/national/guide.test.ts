// The guide's commands as they stand, but for a country of two regions, with few draws and no new posterior.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectNear, folderWith, tbplan } from "../helpers.js";
import { rowsOf, writeProvinces } from "./cut.js";

const REDUCED = [
  [/--samples \d+ --seed 1 --starts \d+ --out \S+/, "--starts 1 --out refit"],
  [/--draws \d+/, "--draws 10 --threads 1"],
  [/(--vary \S+):\d+/, "$1:2"],
];

function region(province, members) {
  const total = (amount) => members.reduce((sum, member) => sum + amount(member), 0);
  const cases = total((member) => member.cases);
  const [detection, success] = ["detection", "success"].map((key) => total((at) => at[key] * at.cases) / cases);
  return { province, residents: total((member) => member.residents), cases, detection, success };
}

test("the commands of the national guide work", { timeout: 600_000 }, () => {
  const blocks = readFileSync("docs/tutorials/analyst.md", "utf8").matchAll(/^```sh\n([\s\S]*?)^```/gm);
  const lines = [...blocks].flatMap(([, body]) => body.trim().split("\n"));
  const cwd = folderWith();
  const results = {};
  for (const line of lines) {
    const [, command, ...args] = REDUCED.reduce((text, [full, small]) => text.replace(full, small), line).split(" ");
    const { status, stdout, stderr } = tbplan([command, ...args, "--json"], cwd);
    expect(status, `${line}\n${stderr}`).toBe(0);
    results[command] ??= JSON.parse(stdout);
    if (command !== "init") continue;
    const all = rowsOf("tables/provinces.csv");
    writeProvinces(join(cwd, "s"), [region("West", all.slice(0, 17)), region("East", all.slice(17))]);
  }

  expect(results.init.files).toContain(join("s", "tables", "provinces.csv"));
  const [cases] = results.fit.series;
  for (const [i, year] of rowsOf("tables/history.csv").entries()) expectNear(cases.model[i], year.cases, 0.1);

  const [statusQuo, asNow, best, floor, need, vaccine, allOut] = results.run.scenarios;
  expect([best, floor, need, vaccine].map(({ status }) => status)).toEqual(Array(4).fill("optimal"));
  // Each has more money or more freedom than the one before.
  const burdens = [statusQuo, asNow, best, need, vaccine, allOut].map(({ totals }) => totals.burden);
  expect(burdens).toEqual(burdens.toSorted((a, b) => b - a));
  expect(floor.totals.burden).toBeGreaterThanOrEqual(best.totals.burden * (1 - 1e-6));
  expectNear(best.totals.cost, asNow.totals.cost, 1e-5);
});
