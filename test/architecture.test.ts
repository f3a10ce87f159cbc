import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { expect, test } from "vitest";
import * as library from "../src/index.js";

const LAYERS = [
  "language",
  "input",
  "table",
  "expression",
  "model",
  "scenario",
  "integrate",
  "control",
  "analysis",
  "economics",
  "study",
  "statistics",
  "estimate",
  "uncertainty",
  "country",
  "report",
  "planner",
  "node",
  "cli",
];
const layerOf = (path) => LAYERS.indexOf(path.split(sep)[0]);

const SOURCES = readdirSync("src", { recursive: true }).filter((path) => path.endsWith(".ts") && path !== "index.ts");

/** Each import of each source, with a relative target as its path in src/. */
const IMPORTS = SOURCES.flatMap((path) =>
  [...readFileSync(join("src", path), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, target]) => ({
    path,
    isOwn: target.startsWith("."),
    target: target.startsWith(".") ? join(dirname(path), target) : target,
  })),
);

test("imports point one way, and only node/ and cli/ use Node", () => {
  const faults = IMPORTS.filter(({ path, isOwn, target }) =>
    isOwn ? layerOf(target) > layerOf(path) : target.startsWith("node:") && layerOf(path) < LAYERS.indexOf("node"),
  );
  expect(SOURCES.filter((path) => layerOf(path) < 0)).toEqual([]);
  expect(faults).toEqual([]);
});

test("the solver's parts import only from earlier stages, and no update from another", () => {
  const stages = [
    ["plan", "kernels"],
    ["problem"],
    ["sweep"],
    ["updates/update"],
    ["updates/quasi-newton", "updates/textbook", "updates/interior", "updates/sqp", "mesh", "results"],
    ["search"],
    ["solve", "ensemble"],
    ["replay"],
  ];
  const partOf = (path) =>
    stages.flat().find((part) => new RegExp(`^control/${part}[./]`).test(path.replaceAll(sep, "/")));
  const stageOf = (path) => stages.findIndex((parts) => parts.includes(partOf(path)));
  const inside = (path) => layerOf(path) === LAYERS.indexOf("control");
  const faults = IMPORTS.filter(
    ({ path, isOwn, target }) =>
      isOwn && inside(path) && inside(target) && partOf(target) !== partOf(path) && stageOf(target) >= stageOf(path),
  );
  expect(SOURCES.filter((path) => inside(path) && !partOf(path))).toEqual([]);
  expect(faults).toEqual([]);
});

test.each([
  ["ml-matrix", "analysis"],
  ["odex", "integrate"],
  ["commander", "cli"],
  ["echarts", "report/chart"],
  ["ajv", "input"],
])("%s does its job, in %s", (name, folder) => {
  const takesCode = new RegExp(`^import (?!type )[^;]*from "${name}(/[^"]*)?";`, "m");
  const users = SOURCES.filter((path) => takesCode.test(readFileSync(join("src", path), "utf8")));
  expect(users.filter((path) => path.startsWith(join(folder)))).not.toEqual([]);
  expect(readFileSync("dist/NOTICES.txt", "utf8")).toContain(`==== ${name} (`);
});

test("no imports go round in a circle, those of types included", () => {
  const edges = IMPORTS.filter(({ isOwn }) => isOwn).map(({ path, target }) => [path, target.replace(/\.js$/, ".ts")]);
  // What is left, once files that import nothing or that nothing imports are taken away, lies on a circle.
  let left = edges;
  for (let before = -1; before !== left.length; ) {
    before = left.length;
    const [importers, imported] = [0, 1].map((end) => new Set(left.map((edge) => edge[end])));
    left = left.filter(([from, to]) => imported.has(from) && importers.has(to));
  }
  expect(left.map((edge) => edge.join(" → "))).toEqual([]);
});

test("the public API is what was promised", () => {
  const commands = [
    "analyze",
    "derive",
    "fit",
    "icer",
    "init",
    "models",
    "run",
    "scan",
    "takeoff",
    "uncertainty",
    "validate",
  ];
  expect(Object.keys(library).sort()).toEqual(
    [...commands, "InputError", "loadScenario", "replay", "scanShard", "solve", "uncertaintyShard"].sort(),
  );
});
