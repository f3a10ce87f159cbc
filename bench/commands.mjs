import { resolve } from "node:path";
import { command, printTable, problem, study } from "./tools.mjs";

const shipped = (file) => resolve(`scenarios/seidr/${file}.yaml`);

export function commands() {
  const variations = Array.from({ length: 10 }, (_, i) => ({
    extends: shipped("optimal"),
    name: `Plan ${i}`,
    controls: { tau: { max: 0.2 + i / 30 } },
  }));
  const steps = (count) => command(["run", "scenarios/seidr", "--combinations", "--set", `solver.steps=${count}`], 1);
  printTable(
    "Whole commands",
    ["Command", "Seconds", "Peak (MB)"],
    [
      ["`run`, the shipped study: 9 scenarios", ...command(["run", "scenarios/seidr", "--combinations"])],
      ["The same with 71 scenarios", ...command(["run", study("many", variations), "--combinations"], 1)],
      ["The same with 1,000 steps", ...steps(1000)],
      ["The same with 10,000 steps", ...steps(10_000)],
      ...["seidr", "sveir", "seit", "seirs", "sitr"].map((model) => [
        `\`analyze ${model}\``,
        ...command(["analyze", model]),
      ]),
      ["`fit`, Indonesia", ...command(["fit", "scenarios/indonesia/calibration/calibration.yaml"])],
    ],
  );
}

export function draws() {
  const plan = (i) => ({
    extends: shipped("status-quo"),
    name: `Plan ${i}`,
    controls: { eta: { time: [2025, 2030], value: [0.1, 0.2 + i / 10] }, tau: i / 50 },
  });
  const fixed = study(
    "fixed",
    Array.from({ length: 8 }, (_, i) => plan(i)),
  );
  const uncertainty = { beta: { distribution: "lognormal", sd: 2.5e-8 }, epsilon: { distribution: "gamma", sd: 0.04 } };
  const again = study("again", [{ extends: problem("seidr-quadratic"), uncertainty }]);
  const run = (folder, count, ...flags) =>
    command(["uncertainty", folder, "--draws", `${count}`, ...flags], count > 10_000 ? 1 : 3);
  const budget = study("budget", [{ extends: problem("seidr-yearly-budget"), uncertainty }]);
  const threads = (name, folder, count) => {
    const [one, two] = ["1", "2"].map((threads) => run(folder, count, "--reoptimise", "--threads", threads));
    return [
      [`${count.toLocaleString("en-US")} draws of \`${name}\`, optimised again, one thread`, ...one],
      [`The same on two threads, ${(one[0] / two[0]).toFixed(2)} times as fast`, ...two],
    ];
  };
  printTable(
    "Uncertainty",
    ["Run", "Seconds", "Peak (MB)"],
    [
      ["10,000 draws of eight fixed `seidr` plans and the status quo", ...run(fixed, 10_000)],
      ["The same with 100,000 draws", ...run(fixed, 100_000)],
      ["1,000 draws of `seidr-quadratic`, optimised again", ...run(again, 1000, "--reoptimise")],
      ...threads("seidr-quadratic", again, 60_000),
      ...threads("seidr-yearly-budget", budget, 15_000),
    ],
  );
}
