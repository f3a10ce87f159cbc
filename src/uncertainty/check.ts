import { readFitData } from "../estimate/data.js";
import { unknownsOf } from "../estimate/fit/unknowns.js";
import { Restart } from "../estimate/fitted/restart.js";
import type { TableFiles } from "../input/files.js";
import type { Scenario } from "../scenario/scenario.js";
import { readSamples } from "../scenario/tables/samples.js";
import { Draws } from "./draws/draws.js";
import { jointOf } from "./draws/joint.js";
import { statedGroups } from "./results/inputs.js";

/** Refuses what is wrong with a scenario's distributions, table of draws, groups and fit, without running it. */
export function checkEvidence(scenario: Scenario, files: TableFiles): void {
  const draws = new Draws(
    [scenario],
    2,
    1,
    jointOf([scenario], (source) => readSamples(source, files)),
  );
  if (!scenario.system.source.data.fit) {
    statedGroups(draws);
    return;
  }
  unknownsOf(scenario);
  const { series, accounts } = readFitData(scenario, files.bytes);
  for (const account of accounts) files.accounts?.add(account);
  new Restart(scenario, series);
}
