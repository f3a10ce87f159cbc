// Runs each page's examples in order, in a folder of its own. Commands that start with npm are run by package.test.ts.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { folderWith, load, tbplan } from "./helpers.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs", { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => join("docs", name)),
];

/** A small file in the shape of WHO's, from the figures that the Indonesia study cites. */
function whoTable() {
  const [population, incidence, deaths] = load("scenarios/indonesia/calibration/calibration.yaml").system.source.data
    .fit.series;
  const rows = population.time.flatMap((year, i) => [
    `"Elsewhere","XXX",${year},1,2,3,1,3,2,4`,
    `"Indonesia","IDN",${year},${population.value[i]},${incidence.value[i]},${deaths.value[i]},${incidence.low[i]},${incidence.high[i]},${deaths.low[i]},${deaths.high[i]}`,
  ]);
  return [
    '"country","iso3","year","e_pop_num","e_inc_100k","e_mort_num","e_inc_100k_lo","e_inc_100k_hi","e_mort_num_lo","e_mort_num_hi"',
    ...rows,
  ].join("\n");
}

/** Fewer draws, points and starts show as well that a command works. A second thread would only slow the other tests. */
const reduced = (line) =>
  line
    .replace(/\s+#.*/, "")
    .replace(/--draws \d+/, "--draws 30")
    .replace(/--starts \d+/, "--starts 2")
    .replace(/^(tbplan scan .*?:\S+):\d+/, "$1:2")
    .replace(/^tbplan (uncertainty|scan) .*/, "$& --threads 1");

test.each(PAGES)("the examples and links of %s work", (page) => {
  const text = readFileSync(page, "utf8");
  for (const [, target] of text.matchAll(/\]\(([^)#]+)[^)]*\)/g))
    expect(existsSync(join(dirname(page), target)), target).toBe(true);
  // test/national/guide.test.ts runs that guide's commands, at a reduced size.
  if (page.endsWith("analyst.md")) return;

  const cwd = folderWith({ "who-tb-burden.csv": whoTable() });
  for (const [, language, name, body] of text.matchAll(/^```(\w*) ?(.*)\n([\s\S]*?)^```/gm)) {
    expect(language).toBeOneOf(["sh", "yaml", "csv", "js", "ts"]);
    if (language === "yaml" || language === "csv") writeFileSync(join(cwd, name || /^# (\S+)/.exec(body)[1]), body);
    if (language === "js") {
      mkdirSync(join(cwd, "node_modules"));
      symlinkSync(resolve("."), join(cwd, "node_modules", "tbplan"), "junction");
      expect(
        spawnSync(process.execPath, ["--input-type=module"], { cwd, input: body, encoding: "utf8" }),
      ).toMatchObject({ status: 0, stderr: "" });
    }
    for (const line of language === "sh" ? body.trim().split("\n") : []) {
      const [program, ...args] = reduced(line).split(" ");
      if (program === "npm") continue;
      // With --json these three draw no figures, which report/pages.test.ts has seen to.
      const isQuick = /^(analyze|derive|takeoff)$/.test(args[0]) && !args.includes("--latex");
      const { status, stderr } = tbplan(isQuick ? [...args, "--json"] : args, cwd);
      expect({ program, status }, `${line}\n${stderr}`).toEqual({
        program: "tbplan",
        status: line.endsWith("# exit 1") ? 1 : 0,
      });
    }
  }
});
