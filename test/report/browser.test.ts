// What a reader can do in a page.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { expectAccessible, inBrowser, open, overflows } from "../browser.js";
import { expectNear, folderWith, tbplan } from "../helpers.js";
import { area, MAP, REGIONS } from "./fixtures.js";

const PLAN = {
  ...REGIONS,
  name: "__proto__",
  model: {
    ...REGIONS.model,
    outcomes: Object.fromEntries(["deaths", ..."abcdefghij"].map((name, i) => [i ? `${name}Count` : name, "k * I"])),
  },
  controls: { u: { by: "region", min: 0, max: 0.2, every: 1 } },
  objective: { running: "I" },
  parameters: { ...REGIONS.parameters, price: 5 },
};

inBrowser("a report's page", () => {
  let path = "";
  let page = null;
  let faults = [];
  beforeAll(async () => {
    const folder = folderWith({
      "plan.yaml": PLAN,
      "half.yaml": { ...REGIONS, name: "Half", model: PLAN.model, controls: { u: { by: "region", value: [0.2, 0] } } },
      "map.geojson": MAP,
    });
    path = join(tbplan(["run", "half.yaml", "plan.yaml", "--out", "out"], folder).cwd, "out", "report.html");
    ({ page, faults } = await open(path));
    await page.waitForSelector('#status[data-phase="current"]');
  });

  const tab = (name) => page.getByRole("link", { name, exact: true }).click();
  const figure = (id) => page.locator(`tb-figure[data-id="${id}"]`);
  const saved = async (owner, format) => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      owner.getByRole("button", { name: `Download as ${format}` }).click(),
    ]);
    return readFileSync(await download.path());
  };
  const savedRows = async (owner) =>
    `${await saved(owner, "CSV")}`
      .trim()
      .split("\n")
      .slice(1)
      .map((row) => row.split(","));
  const seriesIn = async (owner) => [...new Set((await savedRows(owner)).map((row) => row[1]))];
  const ticksIn = (owner, panel = 0) => owner.locator(".panel").nth(panel).locator("text").allTextContents();
  /** Moves the pointer to a share of a panel's width, and gives its place. */
  const pointAt = async (panel, share, down = 0.4) => {
    await panel.scrollIntoViewIfNeeded();
    await panel.locator("svg").waitFor();
    const { x, y, width, height } = await panel.boundingBox();
    await page.mouse.move(x + share * width, y + down * height, { steps: 3 });
  };
  const tooltipIn = (panel) => panel.locator(".tooltip", { hasText: ":" }).innerText();

  test("the first screen has the answer, what to fund, the trajectories and the control profiles", async () => {
    const panels = page.locator("section:visible .panels > div");
    expect(await panels.locator("p").allInnerTexts()).toEqual(["What to fund", "Deaths", "u"]);
    await panels.last().locator(".panel svg").waitFor();
    const { y, height } = await panels.last().boundingBox();
    expect(y + height).toBeLessThan(900);
  });

  test("a series can be hidden and singled out, and a chart is saved as it is seen", async () => {
    await tab("Health");
    const chart = figure("outcomes");
    const entry = (name) => chart.locator(".legend").getByRole("button", { name });
    await entry("Half").click();
    expect(await seriesIn(chart)).toEqual(["Status quo", "__proto__"]);
    expect(await chart.locator('.panel path[stroke="#0072b2"]').count()).toBe(0);
    expect(`${await saved(chart, "SVG")}`).not.toContain("Half");
    await entry("Half").dblclick();
    expect(await seriesIn(chart)).toEqual(["Half"]);
    await entry("Half").click({ modifiers: ["Shift"] });
    expect(await seriesIn(chart)).toHaveLength(3);
    expect((await saved(chart, "PNG")).subarray(1, 4).toString()).toBe("PNG");
  });

  test("a tooltip names each series, and reads between whole years", async () => {
    await tab("Health");
    const panel = figure("outcomes").locator(".panel").first();
    await pointAt(panel, 0.47);
    const [, time, usual, plan] = /: ([\d.]+)\nStatus quo: (.*)\nHalf: .*\n__proto__: (.*)/
      .exec(await tooltipIn(panel))
      .map(Number);
    expect(time % 1).not.toBe(0);
    expectNear(usual, 400 * Math.exp(-0.1 * time), 0.01);
    expectNear(plan, 400 * Math.exp(-0.3 * time), 0.01);
  });

  test("a drag or a typed period zooms all panels, and the axis can be made logarithmic", async () => {
    await tab("Health");
    const chart = figure("outcomes");
    const panel = chart.locator(".panel").first();
    await pointAt(panel, 0.4);
    await page.mouse.down();
    await pointAt(panel, 0.7);
    await page.mouse.up();
    await chart.getByRole("button", { name: "Whole period" }).waitFor();
    const [from, to] = await Promise.all(
      ["From", "to"].map((name) => chart.getByLabel(name, { exact: true }).inputValue()),
    );
    expect(from > 1 && to < 9 && to - from > 2).toBe(true);
    const other = await ticksIn(chart, 1);
    expect([other.includes("5"), other.includes("10")]).toEqual([true, false]);
    await chart.getByLabel("From").fill("1");
    await chart.getByLabel("From").blur();
    const times = (await savedRows(chart)).map((row) => Number(row[2]));
    expect([Math.min(...times), Math.max(...times)]).toEqual([1, Number(to)]);
    await chart.getByRole("button", { name: "Whole period" }).click();
    await chart.getByRole("button", { name: "Log axis" }).click();
    expect(await ticksIn(chart)).toEqual(expect.arrayContaining(["10", "100", "1,000"]));
  });

  test("two scenarios are set side by side, with their difference over time and by member", async () => {
    await tab("Compare");
    await page.getByLabel("with", { exact: true }).selectOption("Half");
    const rows = await savedRows(page.locator("tb-figure", { hasText: "Difference by member" }));
    const change = (region) =>
      Number(rows.find((row) => row[0] === "Deaths by region" && row[1] === "Less" && row[2] === region)[3]);
    expectNear(change("South"), 300 * (area(0.3) - area(0.1)), 1e-3);
    expect(Math.abs(change("North"))).toBeLessThan(0.01);
    const overTime = await savedRows(page.locator("tb-figure", { hasText: "Difference over time" }));
    expectNear(
      Number(overTime.findLast(([panel]) => panel === "Deaths")[2]),
      300 * (Math.exp(-3) - Math.exp(-1)),
      1e-3,
    );
  });

  test("a member is found by a search, and that and the map's values outlast a new solution", async () => {
    await tab("By region");
    await page.evaluate("for (const fold of document.querySelectorAll('#planner details')) fold.open = true");
    await page.getByRole("searchbox", { name: "Region to show" }).fill("sou");
    // At its bound the plan spends price × 0.2 (1 - exp(-3)) / 0.3 / 10 a head a year.
    for (const [price, spent] of [
      [undefined, "0.317"],
      ["10", "0.633"],
    ]) {
      if (price) await page.getByRole("textbox", { name: /^price/i }).fill(price);
      await page.waitForSelector('#status[data-phase="current"]');
      const map = figure("map-by-region").locator(".panel").first();
      await pointAt(map, 0.3);
      expect(await tooltipIn(map)).toBe(`North\nSpent a head a year (USD): ${spent}`);
      expect(await page.locator("tb-chooser strong").first().textContent()).toBe("South.");
    }
    await expectAccessible(page);
  });

  test("on a phone the year stays in sight while its table scrolls", async () => {
    await tab("The plan");
    await page.setViewportSize({ width: 360, height: 700 });
    const table = page.locator('tb-table[data-id^="programme-"] .scroll').first();
    await table.evaluate((element) => element.scrollTo(400, 0));
    const [year, frame] = await Promise.all([table.locator("tbody th").first().boundingBox(), table.boundingBox()]);
    expect(Math.abs(year.x - frame.x)).toBeLessThan(1);
    expect(await overflows(page)).toBe(false);
    expect(faults).toEqual([]);
  });

  test("on paper every tab and fold is there, nothing is cut off, and no text is under 6 points", async () => {
    // The text of an A4 page is 688 pixels wide.
    await page.setViewportSize({ width: 688, height: 900 });
    await page.evaluate("dispatchEvent(new Event('beforeprint'))");
    await page.emulateMedia({ media: "print" });
    expect(
      await page.locator("section:not([hidden]):not(:visible), main details:not([open]), .panels .still:empty").count(),
    ).toBe(0);
    expect(await overflows(page)).toBe(false);
    const smallest = await page.evaluate(() => {
      const sizes = [...document.querySelectorAll("td, .still text")].map(
        (text) =>
          Number.parseFloat(getComputedStyle(text).fontSize) *
          (text.getScreenCTM ? Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b) : 1),
      );
      return 0.75 * Math.min(...sizes);
    });
    expect(smallest).toBeGreaterThan(6);
  });

  test("without scripts, every section is there with its charts", async () => {
    const plain = (await open(path, { javaScriptEnabled: false })).page;
    expect(await plain.locator("section:visible").count()).toBe(await plain.locator("#contents a").count());
    expect(await plain.locator(".panels .still > svg:visible").count()).toBeGreaterThan(15);
  });
});
