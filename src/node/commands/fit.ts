import { calibrate, type FitResult, type FitSettings } from "../../estimate/calibrate.js";
import { readFitData } from "../../estimate/data.js";
import { fittedScenario } from "../../estimate/fitted-scenario.js";
import { scenarioYaml } from "../../scenario/document.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";

export interface FitOptions extends CommandOptions, FitSettings {}

/** Calibrates a scenario's `fit`. With `out` it also writes fitted.yaml, for other scenarios to extend. */
export async function fit(path: string, options: FitOptions = {}): Promise<FitResult> {
  const disk = new Disk();
  const scenario = disk.scenario(path, options.set);
  const { series, notes } = await readFitData(scenario, disk.bytes);
  const found = calibrate(scenario, series, options);
  const result = { ...found, warnings: [...found.warnings, ...notes] };
  return deliver(result, options, {
    command: "fit",
    disk,
    report: async () => (await import("../../report/pages/estimates.js")).fitReport(scenario, series, result),
    files: async (report) => [
      ...tableFiles(report),
      [
        "fitted.yaml",
        `# Written by tbplan fit. Extend it; fitting again replaces it.\n${scenarioYaml(fittedScenario(scenario, result), disk)}`,
      ],
    ],
  });
}
