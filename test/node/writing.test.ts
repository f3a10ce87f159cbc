import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { read } from "@e965/xlsx";
import { expect, test } from "vitest";
import { rename } from "../../src/node/rename.js";
import { workbookOf } from "../../src/report/workbook.js";
import { CLI, folderWith, LQ, tbplan } from "../helpers.js";

test.skipIf(!existsSync("/dev/full"))("a failed write to standard output is a failure", () => {
  const full = openSync("/dev/full", "w");
  const { status, stderr } = spawnSync(process.execPath, [CLI, "models", "--json"], {
    stdio: ["ignore", full, "pipe"],
  });
  closeSync(full);
  expect([status, `${stderr}`]).toEqual([2, expect.stringContaining("the disk is full")]);
});

test("a folder that cannot be made is named before the files are even read", () => {
  const { status, stderr } = tbplan(
    ["run", "missing.yaml", "--out", "plan.yaml/results"],
    folderWith({ "plan.yaml": LQ }),
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(/results: .*plan\.yaml is a file, not a folder/)]);
});

test("a rename is tried again while its fault may pass, and no other is", () => {
  const attemptsWith = (...codes) => {
    let attempts = 0;
    rename("a", "b", () => {
      if (attempts++ < codes.length) throw Object.assign(new Error(codes[attempts - 1]), { code: codes[attempts - 1] });
    });
    return attempts;
  };
  expect(attemptsWith("EPERM", "EBUSY")).toBe(3);
  expect(() => attemptsWith("ENOENT")).toThrow("ENOENT");
});

test("a name that looks like a workbook's escape stays as it is", () => {
  const book = read(workbookOf([{ id: "t", columns: ["plan_x0041_"], rows: [] }]));
  expect(book.Sheets.t.A1.v).toBe("plan_x0041_");
});
