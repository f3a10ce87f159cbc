import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { fit, takeoff, uncertainty } from "../../src/index.js";
import { allBlocks } from "../../src/report/report.js";
import { fileWith, folderWith } from "../helpers.js";

/** The reports are looked at as data, and not drawn. */
const reports = vi.hoisted(() => []);
vi.mock("../../src/node/render.js", () => ({
  renderReport: async (report) => {
    reports.push(report);
    return [];
  },
}));

const time = [0, 1, 2, 3, 4, 5];
const COMMANDS = {
  takeoff: (options) =>
    takeoff({ ...options, table: fileWith("Tahun,Kasus\n2019,5\n2020,9\n2021,8\n2022,16\n", "kasus.csv") }),
  fit: (options) =>
    fit(
      fileWith({
        name: "Uji",
        model: "seidr",
        time: { end: 10 },
        fit: {
          parameters: { beta: { min: 0, max: 1e-6 }, epsilon: { min: 0.01, max: 1 } },
          series: [
            { name: "kasus", model: "cases", over: 1, time, value: time.map((t) => 3e5 + 5e4 * t + 2e4 * (t % 2)) },
            { name: "survei", model: "I", time: [3], value: [3e5], low: [2e5], high: [5e5], test: true },
          ],
        },
      }),
      { ...options, samples: 50, starts: 2 },
    ),
  uncertainty: (options) =>
    uncertainty(
      [
        fileWith({
          name: "Obat",
          model: "seidr",
          time: { end: 5 },
          controls: { tau: { min: 0, max: 0.2, every: 5 } },
          objective: { running: "deaths + 1e6 * tau^2" },
          constraints: [{ name: "anggaran", total: "tau * E", max: 1e6 }],
          economics: { burden: "deaths", currency: "IDR", threshold: 20, costs: { obat: "tau * E" } },
          uncertainty: {
            alpha: { distribution: "triangular", min: 0, max: 0.3 },
            epsilon: { distribution: "truncated-normal", sd: 0.1, min: 0.05 },
          },
        }),
      ],
      { ...options, draws: 20, reoptimise: true },
    ),
};

const SHOWN = /^(title|label|caption|note|name|text|answer|columns|categories)$/;
const shownIn = (value, key = "") =>
  typeof value === "string"
    ? SHOWN.test(key)
      ? [value]
      : []
    : Object.entries(value ?? {}).flatMap(([inner, entry]) =>
        ["data", "warnings"].includes(inner) ? [] : shownIn(entry, Array.isArray(value) ? key : inner),
      );

test.each([
  ["takeoff", "takeoff.csv", /^R0,"R0, 95% from"/],
  ["fit", "estimates.csv", /^Parameter,Estimate,95% from/],
  ["uncertainty", "strategies.csv", /^Strategy,Cost \(IDR\),.*\n[^,]+(,-?[\d.e-]+){10}\r?\n/],
])("the page of %s is in Indonesian with every mark named, and %s in English", async (command, file, start) => {
  const out = folderWith();
  let said = [];
  await COMMANDS[command]({ out, lang: "id", onSummary: (_, warnings) => said.push(...warnings) });
  const report = reports.at(-1);
  said = [...said, ...shownIn(report)];
  expect(said.filter((text) => /\b(the|of|with|is|by|from|each|Year|undefined|NaN)\b/.test(text))).toEqual([]);
  const panels = allBlocks(report).flatMap((block) => block.panels ?? []);
  expect(panels.length).toBeGreaterThan(0);
  expect(
    panels
      .flatMap((panel) => panel.marks ?? panel.series ?? [])
      .filter(({ name, points }) => !name && points?.length !== 2),
  ).toEqual([]);
  expect(readFileSync(join(out, file), "utf8")).toMatch(start);
});
