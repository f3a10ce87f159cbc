// Solves 60 seeded planning problems as `run` does, and holds each against IPOPT's best answer.
// IPOPT's answers are kept in peer/planning.json. Any that are missing there are computed, which needs Python and IPOPT.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../dist/index.js";
import { planningProblem } from "./planning-problems.mjs";
import { median, printTable, study } from "./tools.mjs";

const ANSWERS = "bench/peer/planning.json";
/** IPOPT's mesh has no node where a supply runs out, so it needs to be finer there. */
const PEER = { intervals: 48, intervalsWithSupply: 192, startsIfNonconvex: 8 };
/** What an optimal plan's evidence allows. */
const TOLERANCE = 1e-4;

function peerAnswers(problems) {
  const answers = JSON.parse(readFileSync(ANSWERS, "utf8"));
  for (const { name, smooth, isConvex } of problems.filter((problem) => !(problem.name in answers))) {
    const path = join(study("planning-peer", [smooth]), "0.yaml");
    const starts = isConvex ? 1 : PEER.startsIfNonconvex;
    const intervals = smooth.parameters.supply ? PEER.intervalsWithSupply : PEER.intervals;
    answers[name] = JSON.parse(execFileSync("python3", ["-B", "bench/peer/best_of.py", path, intervals, starts]));
    writeFileSync(ANSWERS, `${JSON.stringify(answers, null, 2)}\n`);
  }
  return answers;
}

function verdictOf({ status, objective }, peer) {
  if (status === "infeasible") return peer === null ? "infeasible, and IPOPT finds no plan" : "WRONGLY INFEASIBLE";
  if (status !== "optimal") return status.toUpperCase();
  if (peer === null) return "optimal, where IPOPT finds no plan";
  const excess = objective / peer - 1;
  if (excess > TOLERANCE) return "WRONGLY OPTIMAL";
  return excess < -TOLERANCE ? "optimal, and better than IPOPT's best" : "optimal, and equal to IPOPT's";
}

export async function planning() {
  const problems = Array.from({ length: 60 }, (_, seed) => planningProblem(seed));
  const answers = peerAnswers(problems);
  const folder = study(
    "planning",
    problems.map(({ scenario }) => scenario),
  );
  const seconds = new Map();
  for (const [i, { name }] of problems.entries()) {
    const before = process.cpuUsage();
    const plan = (await run([join(folder, `${i}.yaml`)])).scenarios.at(-1);
    const verdict = verdictOf(plan, answers[name]);
    seconds.set(verdict, [...(seconds.get(verdict) ?? []), process.cpuUsage(before).user / 1e6]);
    if (verdict === verdict.toUpperCase()) {
      console.log(`${verdict}: ${name} gives ${plan.objective}, and IPOPT ${answers[name]}`);
      process.exitCode = 1;
    }
  }
  printTable(
    "Planning problems with caps, tiers, roots and S-shaped returns",
    ["Result", "Problems", "Median CPU (s)", "Most CPU (s)"],
    [...seconds].map(([verdict, own]) => [verdict, own.length, median(own), Math.max(...own)]),
  );
}
