import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { eliminationSteps } from "../../src/economics/elimination.js";
import { rankStrategies } from "../../src/economics/frontier.js";
import { icer } from "../../src/index.js";
import { eliminationFiles } from "../../src/report/pages/run/money/elimination.js";

const ranked = (points) =>
  rankStrategies(points.map(([cost, effect], i) => ({ name: "ABCDEFGHIJKL"[i], cost, effect })));

test("dominated strategies go first, and then those whose ICER is above the next", () => {
  const steps = eliminationSteps(
    ranked([
      [0, 0],
      [400, 10],
      [500, 20],
      [550, 15],
      [600, 40],
    ]),
  );
  const shown = steps.map((step) =>
    step.map(({ name, icer, removed }) => `${name} ${icer}${removed ? ` < ${removed.by}` : ""}`).join(", "),
  );
  expect(shown).toEqual(["A null, B 40, D 30 < C, C -10, E 5", "A null, B 40 < C, C 10 < E, E 5", "A null, E 15"]);
});

const points = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { minLength: 2, maxLength: 12 });

test("each removal is borne out by its own step, and the last step is the frontier", () => {
  const holds = (list) => {
    const rows = ranked(list);
    const steps = eliminationSteps(rows);
    for (const step of steps)
      for (const { cost, effect, icer, removed } of step.filter((row) => row.removed)) {
        const other = step.find(({ name }) => name === removed.by);
        expect(removed.as === "dominated" ? other.cost <= cost && other.effect >= effect : other.icer < icer).toBe(
          true,
        );
      }
    const frontier = rows.filter(({ status, sameAs }) => status === "frontier" && !sameAs);
    expect(steps.at(-1)).toEqual(frontier.map(({ name, cost, effect, icer }) => ({ name, cost, effect, icer })));
  };
  fc.assert(fc.property(points, holds), { seed: 3, numRuns: 300 });
});

test("the ICERs in LaTeX follow from its own costs and effects, however many figures those share", () => {
  const holds = (list, power) => {
    const rows = ranked(
      list.map(([cost, effect]) => [10 ** power + cost * Math.PI, 10 ** (power - 1) + effect * Math.E]),
    );
    const [[, tex]] = eliminationFiles(rows, undefined);
    for (const table of tex.split("\\begin{table}").slice(1)) {
      const lines = table.split("\n").filter((line) => /^\\raggedright\{[A-L]\}/.test(line));
      const numbers = lines.map((line) =>
        line
          .split(" & ")
          .slice(1, 4)
          .map((cell) => Number(cell.replace(/[^\d.-]/g, "") || Number.NaN)),
      );
      for (const [i, [cost, effect, stated]] of numbers.entries())
        if (stated) expect((cost - numbers[i - 1][0]) / (effect - numbers[i - 1][1]) / stated).toBeCloseTo(1, 4);
    }
  };
  fc.assert(fc.property(points, fc.integer({ min: 1, max: 8 }), holds), { seed: 5, numRuns: 40 });
});

test("icer gives the ratios of a table of infections, and writes its data files in English", async () => {
  const folder = mkdtempSync(join(tmpdir(), "tbplan-"));
  const [file, out] = [join(folder, "t.csv"), join(folder, "out")];
  writeFileSync(file, "Strategy,Cost,Infections,Recovered\nNone,100,2000,50\nA,700,1500,250\nB,3100,500,300\n");
  const { comparison } = await icer(file, {
    burden: "Infections",
    recovered: "Recovered",
    baseline: "none",
    out,
    lang: "id",
  });
  expect(comparison.map((row) => [row.acer, row.infectionAvertedRatio, row.efficiencyIndex])).toEqual([
    [null, 0, 0],
    [1.2, 2, 25],
    [2, 5, 75],
  ]);
  expect(readFileSync(join(out, "comparison.csv"), "utf8")).toMatch(
    /^Strategy,Cost,Effect,ICER,Status\nNone,100,-2000,,frontier/,
  );
  expect(readFileSync(join(out, "icer-steps.tex"), "utf8")).toContain("langkah 1 dari 1");
  await expect(icer(file, { burden: "Infections", baseline: "Non" })).rejects.toThrow('Did you mean "None"?');
  await expect(icer(file, { burden: "Infections", recovered: "Recovered" })).rejects.toThrow("--baseline");
});
