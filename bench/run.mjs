// Prints the tables of docs/benchmarks.md. Name sections to run only those: npm run bench -- ipopt planner
import { commands, draws } from "./commands.mjs";
import { speed as evidence } from "./evidence.mjs";
import { planner } from "./planner.mjs";
import { planning } from "./planning.mjs";
import { growth, ipopt, strata, textbook } from "./solver.mjs";

const sections = { ipopt, strata, textbook, growth, commands, draws, evidence, planner, planning };
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(sections)) {
  if (!Object.hasOwn(sections, name)) throw new Error(`Choose from ${Object.keys(sections).join(", ")}.`);
  await sections[name]();
}
