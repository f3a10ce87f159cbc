// The guide's commands as they stand, but for a made-up country of three regions, with few draws and no posterior.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { casesIn, REGIONS, WORLD } from "../country/world.js";
import { expectNear, folderWith, tbplan } from "../helpers.js";

const REDUCED = [
  [/--country KEN --download/, "--country XAA --data world --regions regions.csv"],
  [/--samples \d+ --seed 1/, "--starts 1"],
  [/--draws \d+/, "--draws 10 --threads 1"],
  [/(--vary \S+):\d+/, "$1:2"],
];
/** These only repeat a command, or solve the 38 provinces, which study.test.ts checks. */
const LEFT_OUT = /^tbplan (init s2|run national)/;

test("the commands of the analyst's guide work", { timeout: 600_000 }, () => {
  const blocks = readFileSync("docs/tutorials/analyst.md", "utf8").matchAll(/^```sh\n([\s\S]*?)^```/gm);
  const lines = [...blocks].flatMap(([, body]) => body.trim().split("\n")).filter((line) => !LEFT_OUT.test(line));
  const world = Object.entries(WORLD).map(([name, text]) => [join("world", name), text]);
  const cwd = folderWith({ ...Object.fromEntries(world), "regions.csv": REGIONS });
  const results = {};
  for (const line of lines) {
    const [, command, ...args] = REDUCED.reduce((text, [full, small]) => text.replace(full, small), line).split(" ");
    expect(args).not.toContain("--download");
    const { status, stdout, stderr } = tbplan([command, ...args, "--json"], cwd);
    expect(status, `${line}\n${stderr}`).toBe(0);
    results[command] ??= JSON.parse(stdout);
  }

  const [cases, deaths] = results.fit.series;
  expect([cases.name, deaths.name]).toEqual(["cases", "TB deaths"]);
  for (const [i, year] of cases.time.entries()) expectNear(cases.model[i], casesIn(year), 0.15);

  const [statusQuo, asNow, best, cut, need] = results.run.scenarios;
  expect([best, cut, need].map(({ status }) => status)).toEqual(Array(3).fill("optimal"));
  // Each has more money or more freedom than the one before.
  for (const plans of [
    [statusQuo, asNow, best, need],
    [cut, best],
  ]) {
    const burdens = plans.map(({ totals }) => totals.burden);
    expect(burdens).toEqual(burdens.toSorted((a, b) => b - a));
  }
  expectNear(best.totals.cost, asNow.totals.cost, 1e-4);
  expectNear(cut.constraints[0].reached, 1e7, 1e-4);
});
