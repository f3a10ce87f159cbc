// Runs a job at each limit of docs/reference/limits.md that bounds the work. Name some to run only those: node bench/limits.mjs periods
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { printTable, problem, SCRATCH, study } from "./tools.mjs";

const SECONDS = Number(process.env.SECONDS_EACH ?? 300);
const USAGE =
  "data:text/javascript,process.on('exit', () => console.error('usage', JSON.stringify(process.resourceUsage())))";

const range = (count) => Array.from({ length: count }, (_, i) => i);
const mapOf = (count, entry) => Object.fromEntries(range(count).map(entry));
const budget = { extends: problem("seidr-yearly-budget") };

/** Groups that infect their neighbours, with a control in each of the first few. */
function ring(states, controls, more = {}) {
  const treated = (i) => (i < controls ? ` - u${i} * x${i}` : "");
  return {
    model: {
      states: mapOf(states, (i) => [`x${i}`, 0.1 + (i % 7) / 20]),
      parameters: mapOf(controls, (i) => [`u${i}`, 0]),
      equations: mapOf(states, (i) => [`x${i}`, `0.6 * x${(i + 1) % states} * (1 - x${i}) - 0.3 * x${i}${treated(i)}`]),
    },
    time: { end: 10 },
    controls: mapOf(controls, (i) => [`u${i}`, { min: 0, max: 1, every: 1 }]),
    objective: { running: "cost + ill" },
    definitions: {
      ill: range(states)
        .map((i) => `x${i}`)
        .join(" + "),
    },
    economics: {
      burden: "ill",
      threshold: 1,
      costs: {
        effort: range(controls)
          .map((i) => `u${i}^2`)
          .join(" + "),
      },
    },
    ...more,
  };
}

/** Districts of three states, each with a yearly control and a target of its own, under one yearly budget. */
const districts = (count) => ({
  model: {
    states: { S: 700, E: 295, I: 5 },
    parameters: { beta: 8, cure: 0.7 },
    equations: {
      S: "15 - beta*S*I/1000 - 0.015*S",
      E: "beta*S*I/1000 + cure*I - 0.03*E",
      I: "0.015*E - (0.115 + cure)*I",
    },
  },
  strata: { district: { members: range(count).map((i) => `d${i}`) } },
  parameters: { beta: { by: "district", value: range(count).map((i) => 5 + (i % 61) / 10) } },
  time: { end: 5 },
  controls: { cure: { by: "district", min: 0.7, max: 3, every: 1 } },
  objective: { running: "I" },
  constraints: [{ name: "budget", total: "cure * I + cure^2", every: 1, max: 9 * count }],
});
const withTargets = (scenario) => ({
  ...scenario,
  constraints: [{ value: "I", by: "district", at: 5, max: 3 }],
  objective: { running: "cure^2" },
});

const yearly = { constraints: [{ total: "cost", every: 1, max: 0.5 }] };
const fine = { every: 20 / 5000 };
const starter = (more) => ({ extends: resolve("scenarios/starter/budget.yaml"), ...more });
const JOBS = {
  states: ["60,000 states and 20,000 controls", "run", [districts(20_000)]],
  constraints: ["20,000 limits", "run", [withTargets(districts(20_000))]],
  tied: ["100 states and controls, all tied together", "run", [ring(100, 100, yearly)]],
  periods: ["5,000 periods of three controls", "run", [{ ...budget, controls: { eta: fine, tau: fine, gamma: fine } }]],
  totals: [
    "5,000 periods of a budget",
    "run",
    [{ ...budget, constraints: [{ total: "cost", ...fine, max: 3e8 * fine.every }] }],
  ],
  steps: ["400,000 steps", "run", [{ extends: problem("seidr-quadratic"), solver: { steps: 400_000 } }]],
  starts: ["200 starting plans", "run", [budget], "--starts", "200"],
  combinations: ["8 controls in all combinations", "run", [ring(8, 8, yearly)], "--combinations"],
  scenarios: [
    "500 scenarios",
    "run",
    range(500).map((i) => ({ ...budget, constraints: [{ total: "cost", every: 1, max: 3e8 + 1e6 * i }] })),
  ],
  robust: ["A robust plan for 60,000 states", "run", [starter({ robust: { draws: 12_000 } })]],
  draws: ["1,000,000 draws", "uncertainty", [starter()], "--draws", "1000000"],
  scan: ["10,000 points of a scan", "scan", [budget], "--vary", "budget=2e8:6e8:10000"],
};

const asked = process.argv.slice(2);
const rows = (asked.length > 0 ? asked : Object.keys(JOBS)).map((key) => {
  const [name, command, scenarios, ...flags] = JOBS[key];
  const out = join(SCRATCH, "limits");
  rmSync(out, { recursive: true, force: true });
  const began = performance.now();
  const folder = study(`limit-${key}`, scenarios);
  const input = scenarios.length > 1 ? folder : join(folder, "0.yaml");
  const args = ["--import", USAGE, "dist/cli.js", command, input, ...flags, "--out", out];
  const { status, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 1000 * SECONDS });
  if (status !== 0) console.error(`${name}: ${stderr}`);
  const { userCPUTime, maxRSS } = JSON.parse(/usage (.*)\s*$/.exec(stderr)?.[1] ?? "{}");
  return [name, `${status}`, (performance.now() - began) / 1000, userCPUTime / 1e6, maxRSS / 1024];
});
printTable("Jobs at the limits", ["Job", "Exit code", "Seconds", "CPU seconds", "Memory (MB)"], rows);
