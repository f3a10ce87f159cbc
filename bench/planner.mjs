// How soon the live report follows a slider. With TBPLAN_RELEASE, the folder of another build, it measures that one too.
import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { median, printTable, SCRATCH } from "./tools.mjs";

const CASES = [
  ["A smooth plan of three controls", ["scenarios/seidr/optimal.yaml"], "Threshold", 10],
  ["The starter, within a budget", ["scenarios/starter"], "Budget, at most", 10],
  ["A yearly-budget plan", ["scenarios/indonesia/budget.yaml"], "Yearly budget", 10],
  ["The shipped study: 9 scenarios", ["scenarios/seidr", "--combinations"], "Threshold", 10],
  ["38 provinces", ["test/fixtures/strata/provinces-38.yaml"], "Budget, at most", 5],
];

/**
 * Runs in the page. Moves a slider as an arrow key does, and times each move until the control charts are drawn again,
 * until the whole report is, and until its plans are checked.
 */
async function moveSlider(slider, count) {
  // The first chart has the control profiles.
  const charts = () => document.querySelector('tb-figure, [data-id="controls"]');
  const frame = () => new Promise(requestAnimationFrame);
  const phase = () => document.getElementById("status").dataset.phase;
  const until = async (holds) => {
    while (!holds()) {
      if (phase() === "error") throw new Error(document.getElementById("status").textContent);
      await frame();
    }
    return performance.now();
  };
  charts().scrollIntoView();
  const pauses = [0];
  new PerformanceObserver((list) => pauses.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: "longtask",
  });
  const moves = [];
  for (let move = 0; move < count; move++) {
    slider.stepUp(2);
    const began = performance.now();
    for (const type of ["input", "change"]) slider.dispatchEvent(new Event(type));
    const ends = await Promise.all([
      until(() => !charts().closest("[aria-busy]") && charts().querySelector("svg")),
      until(() => ["checking", "current"].includes(phase())),
      until(() => phase() === "current"),
    ]);
    moves.push(ends.map((end) => end - began));
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return { moves, pause: Math.max(...pauses) };
}

async function measure(browser, build, [, args, label, count]) {
  const out = resolve(SCRATCH, "planner");
  execFileSync(process.execPath, ["dist/cli.js", "run", ...args, "--out", out], { cwd: build, stdio: "ignore" });
  const file = join(out, "report.html");
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  page.setDefaultTimeout(300_000);
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector('#status[data-phase="current"]');
  const slider = page.locator(`input[aria-label="${label}, slider"]`);
  const { moves, pause } = (await slider.count()) > 0 ? await slider.evaluate(moveSlider, count) : {};
  await page.close();
  const typical = (part) => median(moves.map((move) => move[part]));
  return moves && [moves[0][0], ...[0, 1, 2].map(typical), pause || "under 50", statSync(file).size / 1e6];
}

/** `only` picks the cases whose names have it. */
export async function planner(only = process.env.TBPLAN_CASE ?? "") {
  const browser = await chromium
    .launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" })
    .catch(() => undefined);
  if (!browser)
    return console.log("\nThe planner needs Chromium: apt-get install chromium, or set CHROMIUM to its path.");
  const release = process.env.TBPLAN_RELEASE;
  const rows = [];
  for (const problem of CASES.filter(([name]) => name.includes(only))) {
    const now = await measure(browser, ".", problem);
    const before = release && (await measure(browser, release, problem));
    rows.push([problem[0], ...now, ...(release ? (before ? [before[1], before[1] / now[1]] : ["", ""]) : [])]);
  }
  await browser.close();
  const columns = ["First move", "Control charts", "Whole report", "Checked", "Longest pause"];
  const compared = release ? ["Control charts in the release (ms)", "Times as fast"] : [];
  printTable("The live report", ["Report", ...columns.map((name) => `${name} (ms)`), "File (MB)", ...compared], rows);
}
