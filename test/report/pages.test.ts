import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { expectAccessible, inBrowser, open, overflows } from "../browser.js";
import { folderWith, LQ, tbplan } from "../helpers.js";

const reportOf = (args, cwd) =>
  join(
    tbplan([...args.map((arg) => (arg.startsWith("scenarios/") ? resolve(arg) : arg)), "--out", "out"], cwd).cwd,
    "out",
    "report.html",
  );

/** Pairs of texts within one chart whose boxes overlap. */
const overlappingTexts = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll(".panel svg, .drawing svg")].flatMap((svg) => {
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
      await page.locator(".panel svg text", { hasText: name }).first().waitFor();
      expect(await page.locator("b").count()).toBe(0);
    }
    expect(faults).toEqual([]);
  });
});
