import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { init } from "../../src/index.js";
import { writeResults } from "../../src/node/folder.js";
import { clearUnfinished } from "../../src/node/staging.js";
import { CLI, folderWith, LQ } from "../helpers.js";

const write = (folder, files, { command = "run", inputs = [] } = {}) =>
  writeResults(folder, command, new Map(Object.entries(files)), new Set(inputs));

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder)
      .filter((name) => !name.startsWith(".tbplan"))
      .map((name) => [
        name,
        lstatSync(join(folder, name)).isFile() ? readFileSync(join(folder, name), "utf8") : "other",
      ]),
  );

test("results are replaced whole or not at all, and other files stay", () => {
  const folder = folderWith({ "mine.txt": "mine" });
  write(folder, { a: "1", b: "1" });
  const breaking = {
    *[Symbol.iterator]() {
      yield "half";
      throw Object.assign(new Error("full"), { code: "ENOSPC" });
    },
  };
  expect(() => write(folder, { a: "2", b: breaking })).toThrow("the disk is full");
  expect(contents(folder)).toEqual({ "mine.txt": "mine", a: "1", b: "1" });
  write(folder, { a: "3" });
  expect(contents(folder)).toEqual({ "mine.txt": "mine", a: "3" });
});

test.each([
  ["did not write", (path) => writeFileSync(path, "mine")],
  ["did not write", (path, mine) => linkSync(mine, path)],
  ["this link", (path, mine) => symlinkSync(mine, path)],
  ["this link", (path) => symlinkSync("nowhere", path)],
  ["this folder", (path) => mkdirSync(path)],
])("what is in the way of a result is refused (%s), and nothing changes", (message, place) => {
  const folder = folderWith({ mine: "mine" });
  write(folder, { a: "1" });
  place(join(folder, "b"), join(folder, "mine"));
  const before = contents(folder);
  expect(() => write(folder, { a: "2", b: "2" })).toThrow(message);
  expect(contents(folder)).toEqual(before);
});

test("a result that was edited, or that is read by another path, is neither replaced nor cleared", () => {
  const [folder, elsewhere] = [folderWith(), folderWith()];
  write(folder, { a: "1", b: "1" });
  writeFileSync(join(folder, "a"), "2");
  expect(() => write(folder, { a: "3" })).toThrow("changed since");
  symlinkSync(folder, join(elsewhere, "link"));
  const inputs = [join(elsewhere, "link", "b")];
  expect(() => write(folder, { b: "3" }, { inputs })).toThrow("this input");
  write(folder, { c: "3" }, { inputs });
  expect(contents(folder)).toEqual({ a: "2", b: "1", c: "3" });
});

test("the results of two commands do not mix, but Slurm scripts may lie beside them", () => {
  const folder = folderWith();
  write(folder, { script: "s" }, { command: "sbatch" });
  write(folder, { a: "1" }, { command: "scan" });
  expect(() => write(folder, { b: "2" })).toThrow('results of "tbplan scan"');
  expect(contents(folder)).toEqual({ script: "s", a: "1" });
});

test("a folder of version 0.1.0, whose lists have names alone, is still replaced unless it was edited", () => {
  const folder = folderWith({ a: "1", b: "1", c: "1", ".tbplan-run": "a\nb\n../x", ".tbplan-fit": "a\nc" });
  const later = Date.now() / 1000 + 60;
  utimesSync(join(folder, "b"), later, later);
  expect(() => write(folder, { b: "2" })).toThrow("changed since");
  write(folder, { a: "2" });
  expect(contents(folder)).toEqual({ a: "2", b: "1", c: "1" });
});

test.each([0, 1, 2, 3, 4, 5])("a run killed after %i of its moves leaves whole results once it is cleared", (count) => {
  const [folder, fresh] = [folderWith({ mine: "mine" }), folderWith()];
  write(folder, { a: "1", b: "1" });
  write(fresh, { a: "2", c: "2" });
  const staging = join(folder, `.writing-${spawnSync(process.execPath, ["-v"]).pid}-abcdef`);
  renameSync(fresh, staging);
  const moves = [
    ...["a", "b"].map((name) => [join(folder, name), join(staging, `earlier ${name}`)]),
    ...["a", "c", ".tbplan-run"].map((name) => [join(staging, name), join(folder, name)]),
  ];
  for (const [from, to] of moves.slice(0, count)) renameSync(from, to);
  clearUnfinished(folder);
  expect(contents(folder)).toEqual({ mine: "mine", ...(count < 5 ? { a: "1", b: "1" } : { a: "2", c: "2" }) });
  write(folder, { a: "3" });
  expect(contents(folder)).toEqual({ mine: "mine", a: "3" });
});

test("a run that is still writing is left alone", () => {
  const folder = folderWith({ [`.writing-${process.ppid}-abcdef/a`]: "1" });
  clearUnfinished(folder);
  expect(readdirSync(folder)).toHaveLength(1);
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])(
  "a long solve shows progress, and %s stops it with the earlier results whole",
  async (signal) => {
    const solver = { method: "textbook", damping: 1e-6, maxSweeps: 100_000, steps: 20_000 };
    const cwd = folderWith({ "slow.yaml": { ...LQ, solver } });
    write(join(cwd, "out"), { "result.json": "earlier" });
    const child = spawn(process.execPath, [CLI, "run", "slow.yaml", "--out", "out"], { cwd });
    const exit = once(child, "exit");
    const [progress] = await once(child.stderr, "data");
    child.kill(signal);
    expect(String(progress)).toMatch(/\d s/);
    expect(await exit).toEqual([130, null]);
    expect(contents(join(cwd, "out"))).toEqual({ "result.json": "earlier" });
  },
);

test.each([
  ["a link that leads nowhere", "end-tb.yaml", (path) => symlinkSync("gone", path)],
  ["a file where a folder belongs", "calibration", (path) => writeFileSync(path, "mine")],
])("init writes nothing beside %s", async (_, name, make) => {
  const folder = folderWith();
  make(join(folder, name));
  await expect(init(folder, { example: "indonesia" })).rejects.toThrow("nothing was written");
  expect(readdirSync(folder)).toEqual([name]);
});
