// The national study at full size, as its guide runs it: node bench/national.mjs
import { command, printTable } from "./tools.mjs";

const STUDY = "scenarios/national";
const fit = ["fit", `${STUDY}/calibration/calibration.yaml`, "--samples", "200", "--seed", "1"];

printTable(
  "The national study",
  ["Command", "Seconds", "Peak (MB)"],
  [
    ["`run`: six optimised plans and two fixed, 1,140 states", ["run", STUDY]],
    ["`scan` of five budgets", ["scan", `${STUDY}/2-best-use.yaml`, "--vary", "budget=235e6:785e6:5"]],
    ["`uncertainty`, 200 draws", ["uncertainty", STUDY, "--draws", "200", "--seed", "1"]],
    ["`fit` with its posterior, 17 parameters", fit],
  ].map(([name, args]) => [name, ...command(args, 1)]),
);
