import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, describe, expect } from "vitest";
import { chromiumPath, FULL } from "./helpers.js";

if (!chromiumPath && FULL) throw new Error("The full tests need Chromium.");
if (!chromiumPath)
  process.stderr.write(
    "Skipping the browser tests: no Chromium on the PATH. Install it, or set CHROMIUM to its path.\n",
  );

export const inBrowser = describe.skipIf(!chromiumPath);

let browser = null;
afterAll(() => browser?.close());

/** Opens a file with the network off. `faults` gathers console errors and every attempt to fetch something. */
export async function open(path, options = {}) {
  // Test files share this module, and an earlier one may have closed the browser.
  if (!browser?.isConnected()) browser = await chromium.launch({ executablePath: chromiumPath });
  const context = await browser.newContext({ offline: true, viewport: { width: 1400, height: 900 }, ...options });
  const page = await context.newPage();
  page.setDefaultTimeout(100_000);
  const url = pathToFileURL(path).href;
  const faults = [];
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(String(error)));
  context.on(
    "request",
    (request) => request.url() !== url && !/^(blob|data):/.test(request.url()) && faults.push(request.url()),
  );
  await page.goto(url);
  return { page, faults };
}

export async function expectAccessible(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`)).toEqual([]);
}

export const overflows = (page) => page.evaluate("document.documentElement.scrollWidth > innerWidth");
