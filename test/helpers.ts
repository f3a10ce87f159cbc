import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { expect } from "vitest";
import { stringify } from "yaml";
import { Disk } from "../src/node/disk.js";
import { randomStream } from "../src/statistics/random.js";

export const CLI = resolve("dist/cli.js");
export const scratchFolders = [];

/** A new folder with the given files; an object is written as YAML. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "tbplan-"));
  scratchFolders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" || content instanceof Uint8Array ? content : stringify(content),
    );
  }
  return folder;
}

export const fileWith = (content, name = "plan.yaml") => join(folderWith({ [name]: content }), name);
export const load = (path, settings = {}) => new Disk().scenario(path, settings, true);
export const scenarioFrom = (content, settings = {}) => load(fileWith(content), settings);
export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
export const problem = (name) => resolve(`test/fixtures/problems/${name}.yaml`);

export function tbplan(args, cwd = folderWith()) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  return { status, stdout, stderr, cwd };
}

export function expectNear(found, expected, tolerance) {
  expect(Math.abs(found - expected) / (Math.abs(expected) || 1), `${found} against ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

/** Seeded standard normal numbers, by Box and Muller. */
export function normals(seed) {
  const random = randomStream(seed);
  return () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
}

export const FULL = Boolean(process.env.TBPLAN_FULL_TESTS);

export const chromiumPath = [
  process.env.CHROMIUM,
  ...(process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name))),
].find((path) => path && existsSync(path));

/** x' = u, with a cost of x² + u² over one unit of time. */
export const LQ = {
  model: { states: { x: 1 }, parameters: { u: 0 }, equations: { x: "u" } },
  time: { end: 1 },
  controls: { u: { min: -5, max: 5 } },
  objective: { running: "x^2 + u^2" },
};
