// Seeded problems with campaigns or delays, beside Radau collocation in CasADi: node bench/dynamics.mjs [COUNT] [SEED]
// Needs a Python with casadi, scipy and pyyaml, which the variable PYTHON may name.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { loadScenario, replay, solve } from "../dist/index.js";
import { median, printTable, study } from "./tools.mjs";

const [count = 20, seed = 1] = process.argv.slice(2).map(Number);
/** Of the objective. */
const TOLERANCE = 1e-4;
/** Every round, period and delay below is a whole number of the peer's intervals. */
const INTERVALS_A_YEAR = 8;

let state = seed;
/** The generator of Park and Miller (1988). */
const random = () => {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
};
for (let i = 0; i < 3; i++) random();
const between = (low, high) => Number((low * (high / low) ** random()).toPrecision(3));
const oneOf = (...choices) => choices[Math.floor(random() * choices.length)];

function base() {
  return {
    model: {
      states: { S: 7e4, E: 2.8e4, I: between(400, 1500), T: 300, R: 1e3 },
      parameters: { beta: between(4, 9), k: between(0.003, 0.01), mu: 0.014, gamma: between(0.6, 1), care: 0 },
      definitions: {
        N: "S + E + I + T + R",
        force: "beta * I / N",
        starting: "(gamma + care) * I",
        finishing: "2 * T",
      },
      flows: [
        { to: "S", rate: 1400 },
        { from: "S", to: "E", rate: "0.92 * force * S" },
        { from: "S", to: "I", rate: "0.08 * force * S" },
        { from: "E", to: "I", rate: "k * E" },
        { from: "I", to: "T", rate: "starting" },
        { from: "T", to: "R", rate: "finishing" },
        ...["S", "E", "I", "R"].map((name) => ({ from: name, rate: `mu * ${name}` })),
      ],
    },
    time: { start: 2026, end: 2026 + oneOf(6, 8, 10) },
    controls: { care: { min: 0, max: between(0.5, 1.5), ...oneOf({}, { every: 1 }, { every: 2 }) } },
    objective: { running: "I", discount: oneOf(0, 0.03) },
    spending: `${between(300, 1500)} * care^2`,
  };
}

function withRounds(problem, name, when, from, to, price) {
  const { model, controls } = problem;
  const share = `${name}Share`;
  model.campaigns = { ...model.campaigns, [name]: when };
  model.parameters[share] = 0;
  model.flows.push({ from, to, rate: `${name} * ${share} * ${from}` });
  controls[share] = { min: 0, max: between(0.4, 0.9) };
  problem.spending += ` + ${name} * N * ${price} * (0.2 * ${share} + ${share}^2)`;
}

const FEATURES = {
  screening: (problem) =>
    withRounds(
      problem,
      "screen",
      { every: oneOf(1, 1.5, 2), from: oneOf(2026, 2026.5, 2027) },
      "I",
      "R",
      between(0.004, 0.02),
    ),
  prevention: (problem) =>
    withRounds(problem, "prevent", { at: [2027, oneOf(2028, 2029.25)] }, "E", "R", between(0.004, 0.02)),
  "delayed onset": ({ model }) => {
    model.flows[2] = { to: "I", rate: `0.08 * delay(force * S, ${oneOf(0.25, 0.5, 1)})` };
    model.history = { I: `${model.states.I} * exp(${between(0.02, 0.2)} * (t - 2026))` };
  },
  "delayed care": ({ model }) => {
    model.definitions.starting = `(gamma + delay(care, ${oneOf(0.25, 0.5, 1)})) * I`;
  },
  "fixed treatment": ({ model }) => {
    model.definitions.finishing = "delay(starting, 0.5)";
    model.states.T = 0.5 * model.parameters.gamma * model.states.I;
  },
};

const KINDS = [
  ["screening"],
  ["screening", "prevention"],
  ["prevention"],
  ["delayed onset"],
  ["screening", "prevention"],
  ["delayed care"],
  ["screening"],
  ["fixed treatment"],
  ["prevention", "delayed onset"],
  ["screening", "delayed care"],
];

function problemOf(features) {
  const problem = base();
  for (const feature of features) FEATURES[feature](problem);
  const { spending, ...document } = problem;
  const years = document.time.end - document.time.start;
  const budget = oneOf("none", "total", "yearly");
  document.model.outcomes = { spending };
  if (budget === "none") document.objective.running += " + spending";
  else {
    const yearly = between(40, 200);
    document.objective.running += " + 0.1 * spending";
    document.constraints = [
      { total: "spending", ...(budget === "total" ? { max: yearly * years } : { max: yearly, every: 1 }) },
    ];
  }
  return { name: `${features.join(", ")}; budget: ${budget}`, years, document };
}

function timed(work) {
  const began = performance.now();
  return [work(), (performance.now() - began) / 1000];
}

const problems = Array.from({ length: count }, (_, i) => problemOf(KINDS[i % KINDS.length]));
const folder = study(
  "dynamics",
  problems.map(({ document }) => document),
);
const rows = [];
for (const [i, { name, years }] of problems.entries()) {
  const file = join(folder, `${i}.yaml`);
  const scenario = await loadScenario(file);
  const solves = [0, 1, 2].map(() => timed(() => solve(scenario)));
  const plan = replay(scenario, solves[0][0]);
  const peer = JSON.parse(
    execFileSync(process.env.PYTHON ?? "python3", ["bench/peer/casadi_peer.py", file, `${INTERVALS_A_YEAR * years}`]),
  );
  const difference = (plan.objective - peer.objective) / Math.abs(peer.objective);
  const agrees = plan.status === "optimal" && peer.status === "Solve_Succeeded" && Math.abs(difference) <= TOLERANCE;
  if (!agrees) process.exitCode = 1;
  const seconds = median(solves.map(([, time]) => time));
  rows.push([`${i}`, name, plan.status, difference.toExponential(0), agrees ? "yes" : "no", seconds, peer.seconds]);
}
printTable(
  `Campaigns and delays: ${rows.filter((row) => row[4] === "yes").length} of ${count} agree`,
  ["Number", "Problem", "Status", "Objective against CasADi's", "Agrees", "tbplan (s)", "CasADi's solve (s)"],
  rows,
);
