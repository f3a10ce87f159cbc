import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { beforeAll, expect, test } from "vitest";
import { CLI, folderWith, tbplan } from "../helpers.js";

const AWKWARD = "it's $(touch bad) `here`.yaml";
const cwd = folderWith({ [AWKWARD]: { extends: resolve("scenarios/seidr/optimal.yaml") } });
const STUDY = ["uncertainty", AWKWARD, "--draws", "120", "--seed", "5", "--reoptimise"];
const run = (out, ...flags) => tbplan([...STUDY, "--out", out, ...flags], cwd);
const results = (out) =>
  ["result.json", "draws-cost.csv", "draws-effect.csv", "draws.csv"].map((file) =>
    readFileSync(join(cwd, out, file), "utf8"),
  );
const parts = (out) =>
  existsSync(join(cwd, out, "parts"))
    ? readdirSync(join(cwd, out, "parts"))
        .filter((name) => name.endsWith(".part"))
        .map((name) => join(cwd, out, "parts", name))
    : [];

let expected = [];
beforeAll(() => {
  run("one", "--threads", "1");
  expected = results("one");
});

test("two threads give the same bytes as one, and leave no parts behind", () => {
  expect(run("two", "--threads", "2").status).toBe(0);
  expect(results("two")).toEqual(expected);
  expect(parts("two")).toEqual([]);
  expect(expected[1].trim().split("\n")).toHaveLength(121);
});

test("merged shards do too, and a merge refuses missing, damaged and foreign parts", () => {
  run("shards", "--shard", "1/2");
  expect(run("shards", "--merge")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("30 of 60 parts are missing"),
  });
  run("shards", "--shard", "2/2");
  expect(run("shards", "--merge", "--set", "mu=0.02")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("60 parts here come from other inputs"),
  });
  writeFileSync(parts("shards")[0], readFileSync(parts("shards")[0]).subarray(0, -8));
  expect(run("shards", "--merge").stderr).toContain("1 of 60 parts are missing or damaged");
  expect(JSON.parse(run("shards", "--shard", "1/2", "--json").stdout)).toEqual({ parts: 30, computed: 1 });
  expect(run("shards", "--merge").status).toBe(0);
  expect(results("shards")).toEqual(expected);
});

test.each([
  ["SIGKILL", null],
  ["SIGINT", 130],
])("a run stopped by %s goes on from its finished parts", async (signal, code) => {
  const child = spawn(process.execPath, [CLI, ...STUDY, "--out", signal, "--threads", "2"], { cwd, stdio: "ignore" });
  const exit = once(child, "exit");
  while (parts(signal).length < 2 && child.exitCode === null) await setTimeout(2);
  child.kill(signal);
  expect((await exit)[0]).toBe(code);
  const finished = parts(signal).map((path) => [path, statSync(path).mtimeMs]);
  expect(JSON.parse(run(signal, "--shard", "1/1", "--json").stdout).computed).toBe(60 - finished.length);
  for (const [path, time] of finished) expect(statSync(path).mtimeMs).toBe(time);
  run(signal);
  expect(results(signal)).toEqual(expected);
});

test.skipIf(process.platform === "win32")("the Slurm scripts give the same results, and keep a path as text", () => {
  const { submit } = JSON.parse(run("slurm", "--sbatch", "2", "--json").stdout);
  const submitted = (reply) =>
    execFileSync(
      "bash",
      ["-c", `sbatch() { if [ "$1" = --parsable ]; then ${reply}; else echo "$@"; fi; }; ${submit}; true`],
      { encoding: "utf8" },
    );
  for (const reply of ["echo 41", "echo '41;north'"])
    expect(submitted(reply)).toBe("--dependency=afterany:41 slurm/merge.sbatch\n");
  expect(submitted("false")).toBe("");
  for (const [script, task] of [
    ["shards", "1"],
    ["shards", "2"],
    ["merge", ""],
  ]) {
    execFileSync("bash", [join(cwd, "slurm", `${script}.sbatch`)], {
      env: { ...process.env, SLURM_ARRAY_TASK_ID: task },
      stdio: "ignore",
    });
  }
  expect(results("slurm")).toEqual(expected);
  expect(existsSync(join(cwd, "bad"))).toBe(false);
});

test("a scan is the same on one thread and on two", () => {
  const scan = (threads) =>
    tbplan([
      "scan",
      resolve("scenarios/starter/budget.yaml"),
      "--vary",
      "budget=2e8:4e8:9",
      "--json",
      "--threads",
      threads,
    ]);
  const one = scan("1");
  expect(one.status).toBe(0);
  expect(scan("2").stdout).toBe(one.stdout);
});
