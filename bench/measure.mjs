// One measurement in a process of its own, printed as JSON: measure.mjs time|plan SCENARIO [SETTINGS-AS-JSON]
import { loadScenario, replay, solve } from "../dist/index.js";

const [job, path, settings = "{}"] = process.argv.slice(2);
const scenario = await loadScenario(path, { set: JSON.parse(settings) });

if (job === "plan") console.log(JSON.stringify(replay(scenario, solve(scenario))));
else {
  const timings = [];
  const before = process.memoryUsage().arrayBuffers;
  let plan;
  let megabytes;
  for (const began = performance.now(); timings.length < 4 || performance.now() - began < 1500; ) {
    const start = performance.now();
    plan = solve(scenario);
    timings.push(performance.now() - start);
    megabytes ??= (process.memoryUsage().arrayBuffers - before) / 1e6;
  }
  const warm = timings.slice(timings.length >> 1).sort((a, b) => a - b);
  const { status, objective, sweeps, evidence } = plan;
  console.log(
    JSON.stringify({
      status,
      objective,
      sweeps,
      steps: evidence?.steps,
      megabytes,
      firstMs: timings[0],
      warmMs: warm[warm.length >> 1],
    }),
  );
}
