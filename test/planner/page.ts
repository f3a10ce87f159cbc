// A report's planner in Chromium, used as a person would use it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { open } from "../browser.js";
import { folderWith, tbplan } from "../helpers.js";

/** Runs a study, given as files, and returns the path of its report. */
export function reportOf(files, ...flags) {
  const { cwd, stderr, status } = tbplan(["run", ".", "--out", "out", ...flags], folderWith(files));
  if (status === 2) throw new Error(stderr);
  return join(cwd, "out", "report.html");
}

export async function plannerAt(report, options) {
  const { page, faults } = await open(report, options);
  const settled = async () => {
    await page.waitForSelector('#status:is([data-phase="current"], [data-phase="error"])');
    if ((await page.getAttribute("#status", "data-phase")) === "error") throw new Error(await status());
  };
  const status = () => page.textContent("#status");
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const download = async (name) => {
    const [file] = await Promise.all([page.waitForEvent("download"), press(name)]);
    return readFileSync(await file.path());
  };
  /** A field's box, with its group unfolded. */
  const field = async (label) => {
    const box = page.locator(".field").filter({ hasText: label }).first().locator('input[type="text"]');
    await box.evaluate((input) => {
      input.closest("details").open = true;
    });
    return box;
  };
  await settled();
  return {
    page,
    faults,
    settled,
    status,
    press,
    download,
    field,
    answer: () => page.textContent(".answer"),
    results: async () => JSON.parse(await download("Download results")),
    async enter(label, text) {
      await (await field(label)).fill(text);
      await settled();
    },
    async reload() {
      await page.waitForSelector('#planner[data-kept="true"]');
      await page.reload();
      await settled();
    },
    /** Presses a button of the editor, and waits for the study that it starts. */
    async solveText(name = "Solve this") {
      await press(name);
      await page.waitForFunction(
        '!document.querySelector("dialog[open]") || document.querySelector("dialog .broken").textContent',
      );
      if (await page.isVisible("dialog")) throw new Error(await page.textContent("dialog .broken"));
      await settled();
    },
  };
}
