import { type AnalysisResult, analyse } from "../../analysis/analyse.js";
import { type R0Curves, r0Curves, type Variation } from "../../analysis/r0-curves.js";
import { type CommandOptions, deliver } from "../deliver.js";
import { Disk } from "../disk.js";

export interface AnalyzeOptions extends CommandOptions {
  /** The parameters to draw R0 against; the first two also give the contour. By default the levers. */
  vary?: Variation[];
}

/** R0, equilibria, stability and sensitivity of a built-in model, a model file or a scenario. */
export async function analyze(target: string, options: AnalyzeOptions = {}): Promise<AnalysisResult & R0Curves> {
  const disk = new Disk();
  const scenario = disk.scenario(target, options.set, true);
  const analysis = analyse(scenario);
  const result = { ...analysis, ...r0Curves(scenario, analysis, options.vary ?? []) };
  return deliver(result, options, {
    command: "analyze",
    disk,
    report: async () => (await import("../../report/pages/analysis.js")).analysisReport(scenario, result),
  });
}
