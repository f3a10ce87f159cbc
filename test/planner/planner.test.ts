import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { init, run } from "../../src/index.js";
import { en } from "../../src/language/en/index.js";
import { id } from "../../src/language/id/index.js";
import { workbookOf } from "../../src/report/workbook.js";
import { expectAccessible, inBrowser, open, overflows } from "../browser.js";
import { expectNear, fileWith, folderWith, LQ, tbplan } from "../helpers.js";
import { plannerAt, reportOf } from "./page.js";
import { PLAN, REGIONS } from "./studies.js";

const TWO_PLANS = {
  "1.yaml": { ...PLAN, economics: { ...PLAN.economics, threshold: 5 }, brief: { plan: "Plan" } },
  "2.yaml": { extends: "1.yaml", name: "Slow", controls: { u: { rise: 0.1 } } },
};

/** Its optimum is tanh(1) = 0.76159. */
const PASTED = `# My model, with   odd spacing\n${stringify({ name: "Mine", ...LQ })}# and a last word\n`;

const barsOf = (page) => page.locator(".levels input").evaluateAll((boxes) => boxes.map(({ value }) => Number(value)));

/** Runs the download of the page's study, and expects the page's figures. */
async function expectSameByRun({ download, results }, tolerance) {
  const shown = await results();
  const ran = await run([folderWith(unzipSync(await download("Download study")))]);
  expect(ran.scenarios.map(({ name, status }) => [name, status])).toEqual(
    shown.scenarios.map(({ name, status }) => [name, status]),
  );
  for (const [i, { objective, totals }] of shown.scenarios.entries()) {
    expectNear(ran.scenarios[i].objective, objective, tolerance);
    for (const name of Object.keys(totals)) expectNear(ran.scenarios[i].totals[name], totals[name], 10 * tolerance);
  }
  expect(ran.best).toBe(shown.best);
}

inBrowser("the live planner", () => {
  let report = "";
  beforeAll(() => {
    report = reportOf(TWO_PLANS);
  });

  test("a slider solves again, never shows a stale result as current, and its download gives the same on the command line", async () => {
    const { page, faults, settled, download, results, answer, field } = await plannerAt(report);
    const chart = () => page.textContent("tb-figure script");
    const [before, drawn] = [await answer(), await chart()];
    const stale = await page.getByRole("slider", { name: "Budget from 2028" }).evaluate((slider) => {
      slider.value = "0.9";
      slider.dispatchEvent(new Event("input"));
      return [...document.querySelectorAll("#answer, #findings > *")].every((part) => part.ariaBusy === "true");
    });
    expect(stale).toBe(true);
    await settled();
    expect(await page.locator('[aria-busy="true"]').count()).toBe(0);
    expect(await (await field("Budget from 2028")).inputValue()).toBe("0.9");
    expect(await answer()).not.toBe(before);
    expect(await chart()).not.toBe(drawn);
    const cli = await run([fileWith(await download("Download scenario"))]);
    // Levels of 0.4, 0.7, 0.9 and 0.9 against 0.1.
    for (const { comparison } of [cli, await results()])
      expectNear(comparison.find(({ name }) => name === "Plan").effect, 2.5, 1e-4);
    expect(faults).toEqual([]);
  });

  test("a refused field keeps its error whatever else is done, and a rise can be emptied", async () => {
    const { page, press, status, field, enter, results, answer } = await plannerAt(report);
    const original = await answer();
    await (await field("Budget from 2028")).fill("1,5");
    await (await field("Threshold")).fill("6");
    for (const name of ["Pin this variation", "Design by hand", "Close"]) await press(name);
    await page.waitForTimeout(800);
    expect(await status()).toContain('"1,5" is not a number');
    expect(await page.getAttribute("#answer", "aria-busy")).toBe("true");
    expect(await page.isVisible("#pins")).toBe(false);
    await enter("Budget from 2028", "0.5");

    await (await field("u, lowest")).fill("3");
    await page.waitForSelector('#status[data-phase="error"]');
    await press("Reset");
    await enter("u, fastest rise", "");
    expectNear((await results()).scenarios[1].controls.u.value[1], 2, 1e-4);
    await enter("Budget from 2028", "-1");
    expect(await status()).toContain("infeasible");
    await press("Reset");
    await enter("Threshold", "5");
    expect(await answer()).toBe(original);
  });

  test("pasted text outlives Esc, a solve, Reset, a reload and a new report, word for word", async () => {
    const own = join(folderWith(), "report.html");
    copyFileSync(report, own);
    const { page, faults, press, settled, reload, solveText, answer } = await plannerAt(own);
    const text = page.getByRole("textbox", { name: "Text of the file" });
    const original = await answer();
    await press("Pin this variation");
    await press("Edit as text");
    await text.fill(PASTED);
    await page.keyboard.press("Escape");
    await reload();
    await press("Edit as text");
    expect(await text.inputValue()).toBe(PASTED);
    await solveText();
    // The pin stays with its own study.
    expect(await answer()).toContain("0.76159");
    expect(await page.textContent("main")).not.toContain("Pinned");
    await reload();
    expect(await answer()).toContain("0.76159");

    await press("Reset");
    await settled();
    expect([await answer(), await page.isVisible("#pins")]).toEqual([original, false]);
    await press("Undo");
    await page.selectOption("#study", { index: 0 });
    await settled();
    expect(await page.isVisible("#pins")).toBe(true);

    copyFileSync(reportOf({ "plan.yaml": REGIONS }), own);
    await reload();
    expect(await page.locator("#study option").allTextContents()).toHaveLength(3);
    await page.selectOption("#study", "Your study 2: Mine");
    await press("Edit as text");
    expect(await text.inputValue()).toBe(PASTED);
    expect(faults).toEqual([]);
  });

  test("a second tab takes over the work of the first, and a browser without storage says so", async () => {
    const { page, enter } = await plannerAt(report);
    const other = await page.context().newPage();
    await other.goto(page.url());
    await other.waitForSelector('#status[data-phase="current"]');
    await enter("Threshold", "7");
    await page.waitForSelector('#planner[data-kept="true"]');
    await other.evaluate('dispatchEvent(new Event("focus"))');
    await other.getByText("Threshold: 5 → 7").waitFor();
    await other.close();

    await page.addInitScript("delete window.indexedDB");
    await page.reload();
    await enter("Threshold", "8");
    expect(await page.textContent("#notice")).toContain("cannot keep your work");
  });

  test("a schedule stays with its scenario and its years, and its bars hold still while limits break", async () => {
    const { page, faults, settled, press, enter, download } = await plannerAt(report);
    await press("Design by hand");
    await settled();
    expect(await page.textContent("#by-hand .findings")).toMatch(/All kept.*As good/);
    await page.getByRole("spinbutton", { name: "u in 2027" }).fill("0.2");
    await settled();
    expect(await page.textContent("#by-hand .findings")).toContain("Gains 29% less");
    await press("Design by hand");
    await page.selectOption("#selected", "Slow");
    await settled();
    expect(await barsOf(page)).toEqual([0.2, 0.3, 0.4, 0.5]);
    await page.selectOption("#selected", "Plan");
    await enter("u, decided from", "2027");
    expect(await barsOf(page)).toEqual([0.2, 0.5, 0.5]);
    await enter("u, decided from", "2026");
    expect(await barsOf(page)).toEqual([0.4, 0.2, 0.5, 0.5]);

    const box = await page.locator(".bars").boundingBox();
    const at = (share) => [box.x + share * box.width, box.y + 0.25 * box.height];
    await page.mouse.move(...at(0.1));
    await page.mouse.down();
    await page.locator("#by-hand .broken li").first().waitFor();
    await settled();
    expect(await page.locator(".bars").boundingBox()).toEqual(box);
    await page.mouse.move(...at(0.9));
    await page.mouse.up();
    await settled();
    for (const level of await barsOf(page)) expectNear(level, 1.5, 0.02);
    expect(await page.textContent("#by-hand .broken")).toMatch(/Breaks "yearly".*u rises too fast in 2026/);
    await expectAccessible(page);
    const { scenarios } = await run([fileWith(await download("Download this schedule"))]);
    expect(scenarios[1].status).toBe("infeasible");
    await press("Undo");
    await settled();
    expect(await barsOf(page)).toEqual([0.4, 0.2, 0.5, 0.5]);
    expect(faults).toEqual([]);
  });

  test("a pin that rises too fast is never best; pins follow the threshold, and can be renamed and removed", async () => {
    const { page, settled, press, enter, results } = await plannerAt(report);
    await press("Design by hand");
    await page.getByRole("spinbutton", { name: "u in 2026" }).fill("2");
    for (const name of ["Pin this schedule", "Close", "Pin this variation"]) await press(name);
    await page.getByRole("textbox", { name: "Name of pin 1" }).fill("Steep <b>");
    await enter("Threshold", "9");
    const { best, threshold, unranked } = await results();
    expect([best, threshold, unranked.map(({ name }) => name)]).toEqual(["Plan", 9, ["Steep <b>"]]);
    expect(await page.textContent("#answer")).toMatch(/Steep <b>.*rises too fast/);

    await enter("need", "12");
    expect((await results()).unranked[1].reason).toMatch(/other assumptions.*need/);
    await press('Remove the pin "Steep <b>"');
    await settled();
    expect((await results()).scenarios.map(({ name }) => name).slice(3)).toEqual(["Pinned 2, Plan"]);
  });

  test("a budget moves in the plan that inherits it, and the page shows who gains and who loses", async () => {
    const floor = { name: "floor", by: "region", total: "cost", every: 1, min: 50 };
    const { page, press, enter, solveText, results } = await plannerAt(report);
    const folder = folderWith({
      "1.yaml": REGIONS,
      "2.yaml": { extends: "1.yaml", name: "Floor", constraints: [floor, ...REGIONS.constraints] },
    });
    await press("Edit as text");
    await page.waitForSelector("dialog[open]");
    await page.getByLabel("Add a folder").setInputFiles(folder);
    await solveText("Solve all");
    await enter("Budget, at most", "200");
    for (const { totals } of (await results()).scenarios.slice(1)) expectNear(totals.cost, 400, 1e-4);
    expect(await page.textContent("#changes")).toContain('Also in "Floor"');
    expect(await page.textContent("#gain")).toMatch(/500 more units of burden.*150 lower a year/);
    await page.getByRole("link", { name: "What your changes do" }).click();
    expect(await page.textContent('[data-id="gains-table-1"] tbody')).toMatch(/north-100-50\s*south-400-100/);
  });

  test("text gets the command line's errors, and files are added one by one, with a CSV file and a workbook", async () => {
    const { page, faults, press, solveText, results } = await plannerAt(report);
    const text = "model: seidr\ntime: { end: 5 }\nobjective: { running: gama }\n";
    await press("Edit as text");
    await page.getByRole("textbox", { name: "Text of the file" }).fill(text);
    const { stderr } = tbplan(["validate", "scenario.yaml"], folderWith({ "scenario.yaml": text }));
    await expect(solveText()).rejects.toThrow(stderr.trim());
    await expectAccessible(page);

    const rows = Object.entries({ north: 1, south: 2 });
    const parameters = {
      people: { by: "region", file: "../data/people.csv" },
      gain: { by: "region", file: "gain.xlsx" },
    };
    const folder = folderWith({
      "model.yaml": REGIONS.model,
      "regions.yaml": { ...REGIONS, model: "model.yaml", parameters },
      "people.csv": "region,people\nnorth,100\nsouth,300\n",
      "gain.xlsx": workbookOf([{ kind: "table", id: "gain", title: "Gain", columns: ["region", "gain"], rows }]),
    });
    for (const name of ["model.yaml", "regions.yaml", "gain.xlsx", "people.csv"]) {
      if (name === "people.csv") await expect(solveText()).rejects.toThrow("people.csv: this file has not been added");
      await page.getByLabel("Add files").setInputFiles(join(folder, name));
      await page.locator(`option[value="${name}"]`).waitFor({ state: "attached" });
    }
    await solveText();
    expectNear((await results()).comparison[1].effect, 2 * 650, 1e-4);
    expect(faults).toEqual([]);
  });

  test("a limit on R0 is solved in the page", async () => {
    const { page, press, solveText, results } = await plannerAt(report);
    const flows = [
      { from: "S", to: "I", rate: "2 * S * I / (S + I)", infection: true },
      { from: "I", to: "S", rate: "cure * I" },
    ];
    const scenario = {
      model: { states: { S: 99, I: 1 }, infected: ["I"], parameters: { cure: 1 }, flows },
      time: { end: 1 },
      controls: { cure: { min: 1, max: 5, every: 1 } },
      objective: { running: "cure" },
      constraints: [{ always: "R0", max: 0.8 }],
    };
    await press("Edit as text");
    await page.getByRole("textbox", { name: "Text of the file" }).fill(stringify(scenario));
    await solveText();
    expectNear((await results()).scenarios[1].controls.cure.value[0], 2 / 0.8, 1e-3);
  });

  describe("the download of a shipped study gives the page's figures in run", () => {
    const filesOf = (name) => readdirSync(join("scenarios", name)).filter((file) => file.endsWith(".yaml"));
    // The national study has a test of its own.
    const studies = readdirSync("scenarios").filter((name) => !["models", "national"].includes(name));
    let planner = null;
    beforeAll(async () => {
      planner = await plannerAt(report);
      await planner.press("Edit as text");
      await planner.page.waitForSelector("dialog[open]");
      await planner.page.getByLabel("Add a folder").setInputFiles("scenarios");
    });

    test.each(studies.filter((name) => filesOf(name).length > 0))("%s", async (name) => {
      const { page, press, solveText, enter } = planner;
      if (!(await page.isVisible("dialog"))) await press("Edit as text");
      await page.getByRole("combobox", { name: "File" }).selectOption(`${name}/${filesOf(name)[0]}`);
      await solveText(filesOf(name).length > 1 ? "Solve all" : "Solve this");
      if (name === "starter") await enter("Budget, at most", "2e8");
      await expectSameByRun(planner, 1e-9);
    });
  });

  test("the national study, cut to two provinces, gives the page's figures after its budget is moved", async () => {
    const folder = folderWith();
    await init(folder, { example: "national" });
    const [regions, out] = [join(folder, "tables", "regions.csv"), join(folder, "out")];
    writeFileSync(regions, readFileSync(regions, "utf8").split("\n").slice(0, 3).join("\n"));
    const files = ["status-quo", "2-best-use", "3-floor"].map((name) => join(folder, `${name}.yaml`));
    const saved = await run(files, { out });
    const planner = await plannerAt(join(out, "report.html"));
    const stated = Number((await (await planner.field("Domestic funding")).inputValue()).replaceAll(",", ""));
    await planner.enter("Domestic funding", String(stated + 1e7));
    for (const { constraints } of (await planner.results()).scenarios.slice(1))
      expectNear(constraints[0].limit, saved.scenarios[1].constraints[0].limit + 1e7, 1e-9);
    await expectSameByRun(planner, 1e-4);
  }, 300_000);

  test("the starter opens on its budget, and an Indonesian report has an Indonesian planner", async () => {
    const { cwd } = tbplan(["run", resolve("scenarios/starter"), "--lang", "id", "--out", "out"]);
    const { page, faults, press, settled, enter, status } = await plannerAt(join(cwd, "out", "report.html"));
    expect(await page.inputValue("#selected")).toBe("Within a budget");
    await enter("Budget, paling banyak", "240.000.000,5");
    expect(await page.textContent("#changes")).toContain("250.000.000 → 240.000.00");
    await press("Susun sendiri");
    await settled();
    expect(await status()).toBe("Hasil sudah mutakhir.");
    const shown = (await page.locator("#planner, #by-hand, dialog, #findings > :last-child").allTextContents()).join();
    const phrases = Object.entries(en).flatMap(([code, text]) =>
      code.startsWith("planner.")
        ? text.split(/[{}]/).filter((part) => part.length > 8 && !id[code].includes(part))
        : [],
    );
    // The labels in the starter's files are the user's own text.
    const own = readFileSync("scenarios/starter/status-quo.yaml", "utf8");
    expect(phrases.filter((phrase) => shown.includes(phrase) && !own.includes(phrase))).toEqual([]);
    expect(faults).toEqual([]);
  });

  test("it works on a phone and in print, and reads without scripts", async () => {
    const { page, press, settled, enter, answer } = await plannerAt(report, { viewport: { width: 375, height: 700 } });
    const original = await answer();
    await page.getByText("What if?").press("Enter");
    await enter("Budget from 2028", "0.9");
    expect(await answer()).not.toBe(original);
    await press("Design by hand");
    await settled();
    await page.getByRole("spinbutton", { name: "u in 2026" }).click();
    expect(await overflows(page)).toBe(false);
    await page.emulateMedia({ media: "print" });
    const visible = await Promise.all(["#planner", "#by-hand", ".answer"].map((part) => page.isVisible(part)));
    expect(visible).toEqual([false, false, true]);

    const plain = (await open(report, { javaScriptEnabled: false })).page;
    expect(await plain.textContent(".answer")).toBe(original);
  });
});
