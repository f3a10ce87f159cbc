// How often 95% intervals cover the truth in simulated series of small counts: node bench/counts.mjs [series]
import { join } from "node:path";
import { fit } from "../dist/index.js";
import { printTable, study } from "./tools.mjs";

const TRIALS = Number(process.argv[2] ?? 200);

/** Park and Miller's generator. */
let state = 20_240_101;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

/** A count with variance μ + α μ², by inverting its distribution. */
function countFrom(mu, alpha) {
  let chance = alpha ? (1 + alpha * mu) ** (-1 / alpha) : Math.exp(-mu);
  let count = 0;
  for (let left = random() - chance; left > 0; left -= chance)
    chance *= (mu * (1 + alpha * count)) / (1 + alpha * mu) / ++count;
  return count;
}

/** Cases come at the rate x, which falls as e^(-k t). The fit is told neither the kind of noise nor α. */
const CASES = [
  { name: "120 months, about 1 case each", months: 120, x: 1, alpha: 0 },
  { name: "24 months, falling from 4 to 1", months: 24, x: 4, k: 0.06, alpha: 0 },
  { name: "The same, overdispersed (α = 0.5)", months: 24, x: 4, k: 0.06, alpha: 0.5 },
  { name: "10 months, rising from 5 to 30 (α = 0.1)", months: 10, x: 5, k: -0.18, alpha: 0.1 },
];

const rows = [];
for (const [c, { name, months, x, k, alpha }] of CASES.entries()) {
  const time = Array.from({ length: months }, (_, t) => t);
  const expected = (t) => (k ? (x * Math.exp(-k * t) * (1 - Math.exp(-k))) / k : x);
  const truth = { "initial.x": x, ...(k && { k }) };
  const folder = study(
    `counts-${c}`,
    Array.from({ length: TRIALS }, () => ({
      model: { timeUnit: "month", states: { x: 2 }, parameters: { k: 0 }, equations: { x: "-k * x" } },
      time: { end: months },
      fit: {
        parameters: { "initial.x": { min: 0.01, max: 100 }, ...(k && { k: { min: -1, max: 1 } }) },
        series: [{ model: "x", over: 1, time, value: time.map((t) => countFrom(expected(t), alpha)) }],
      },
    })),
  );
  const covered = Object.keys(truth).map(() => [0, 0]);
  for (let i = 0; i < TRIALS; i++) {
    for (const [m, samples] of [undefined, 2].entries()) {
      const { parameters } = await fit(join(folder, `${i}.yaml`), { samples, starts: 2, seed: i, threads: 1 });
      for (const [j, [key, value]] of Object.entries(truth).entries())
        covered[j][m] += Number(parameters[key].low <= value && value <= parameters[key].high);
    }
  }
  rows.push(...Object.keys(truth).map((key, j) => [name, key, ...covered[j]]));
}
printTable(`95% intervals that cover the truth, of ${TRIALS}`, ["Counts", "Parameter", "Profile", "Posterior"], rows);
