import { expect, test } from "vitest";
import { analyze, derive } from "../../src/index.js";

const ENGLISH = /\b(the|and|of|is|with|where|at|stable)\b/i;

test.each([
  [analyze, "seirs", "R₀ = 3,184492"],
  [derive, "scenarios/starter/budget.yaml", "Persamaan adjoin"],
])("the Indonesian summary has no English, and has decimal commas: %#", async (command, target, expected) => {
  let summary = "";
  await command(target, { lang: "id", onSummary: (text) => (summary = text) });
  expect(summary.replace(/R₀ = [^=]*= /, "R₀ = ")).toContain(expected);
  // The first line has the user's own name for the scenario.
  expect(summary.slice(summary.indexOf("\n"))).not.toMatch(ENGLISH);
});
