import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { expectAccessible, inBrowser, open, overflows } from "../browser.js";
import { folderWith, LQ, tbplan } from "../helpers.js";
import { MAP, REGIONS } from "./fixtures.js";

const reportOf = (args, cwd) =>
  join(
    tbplan([...args.map((arg) => (arg.startsWith("scenarios/") ? resolve(arg) : arg)), "--out", "out"], cwd).cwd,
    "out",
    "report.html",
  );

/** Pairs of texts within one chart whose boxes overlap. */
const overlappingTexts = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".panels svg, .drawing svg")].flatMap((svg) => {
      const texts = [...svg.querySelectorAll("text")]
        .map((text) => ({ text: text.textContent, box: text.getBoundingClientRect() }))
        .filter(({ box }) => box.width > 0);
      const overlap = (a, b) =>
        a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
      return texts.flatMap((a, i) =>
        texts
          .slice(0, i)
          .filter((b) => overlap(a.box, b.box))
          .map((b) => [a.text, b.text]),
      );
    }),
  );

inBrowser("reports", () => {
  test.each([
    [["run", "scenarios/seidr", "--combinations"]],
    [["analyze", "sveir"]],
    [["derive", "scenarios/target/cheapest-plan.yaml"]],
    [["fit", "scenarios/indonesia/calibration/calibration.yaml"]],
    [["takeoff", "--rate", "0.1"]],
    [["uncertainty", "scenarios/indonesia", "--draws", "50"]],
    [["scan", "scenarios/indonesia/budget.yaml", "--vary", "budget=2e8:8e8:3"]],
  ])(
    "%j opens offline without faults, overlaps or serious accessibility violations, and fits a phone",
    async (args) => {
      const { page, faults } = await open(reportOf(args));
      expect((await page.textContent(".answer")).length).toBeGreaterThan(20);
      expect(await overlappingTexts(page)).toEqual([]);
      await expectAccessible(page);
      await page.setViewportSize({ width: 360, height: 700 });
      expect(await overflows(page)).toBe(false);
      expect(faults).toEqual([]);
    },
  );

  test("a name that looks like markup stays text, before and after the page solves again", async () => {
    const name = "</script><b>=1+1";
    const plan = {
      ...LQ,
      name,
      description: "<!--<script>",
      controls: { u: { min: -5, max: 5, label: name } },
      constraints: [{ name, always: "x", min: 0.8 }],
      economics: { currency: name, threshold: 9, burden: "x^2", costs: { [name]: "u^2" } },
    };
    const { page, faults } = await open(reportOf(["run", "plan.yaml"], folderWith({ "plan.yaml": plan })));
    for (const level of [undefined, "0.7"]) {
      if (level) await page.getByRole("textbox", { name: "at least" }).fill(level);
      await page.waitForSelector('#status[data-phase="current"]');
      expect(await page.title()).toBe(name);
      expect(await page.textContent(".answer")).toContain(`"${name}" is best`);
      expect(await page.locator("svg text", { hasText: name }).count()).toBeGreaterThan(0);
      expect(await page.locator("b").count()).toBe(0);
    }
    expect(faults).toEqual([]);
  });

  test("contents, values at a tap and the chosen member outlast a new solution", async () => {
    const plan = {
      ...REGIONS,
      name: "__proto__",
      controls: { u: { by: "region", min: 0, max: 0.2, every: 5 } },
      objective: { running: "I" },
      constraints: [{ name: "cap", by: "region", total: "cost", max: 1e5 }],
      parameters: { ...REGIONS.parameters, price: 5 },
    };
    const folder = folderWith({ "plan.yaml": plan, "map.geojson": MAP });
    const { page, faults } = await open(reportOf(["run", "plan.yaml"], folder), { hasTouch: true });
    await page.waitForSelector('#status[data-phase="current"]');
    await page.evaluate("for (const fold of document.querySelectorAll('#planner details')) fold.open = true");
    await page.getByLabel("Region to show").selectOption("South");
    const tip = async (selector, act) => {
      await page.locator(selector).first().scrollIntoViewIfNeeded();
      await page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))");
      await page.locator(selector).first()[act]();
      return page.innerText("#tip");
    };
    // At its bound the plan spends price × 0.2 (1 - exp(-3)) / 0.3 / 10 a head a year.
    for (const [price, spent] of [
      [undefined, "0.317"],
      ["10", "0.633"],
    ]) {
      if (price) await page.getByRole("textbox", { name: /^price/i }).fill(price);
      await page.waitForSelector('#status[data-phase="current"]');
      expect(await tip('[data-id="map-by-region"] [data-tip]', "tap")).toBe(
        `North\nSpent a head a year (USD): ${spent}`,
      );
      expect(await tip('[data-id="controls"] .panels svg', "hover")).toMatch(/Status quo: 0\n__proto__: 0.2$/);
      expect(await page.textContent(".chosen strong")).toBe("South.");
      await page.getByRole("link", { name: "Where the money goes" }).click();
      const { y } = await page.getByRole("heading", { name: "Where the money goes" }).boundingBox();
      expect(y > 30 && y < 150).toBe(true);
    }
    expect(await overlappingTexts(page)).toEqual([]);
    await expectAccessible(page);
    await page.setViewportSize({ width: 360, height: 700 });
    expect(await overflows(page)).toBe(false);
    expect(faults).toEqual([]);
  });
});
