import { type AnalysisResult, analysisOf } from "../../analysis/analyse.js";
import { type R0Curves, r0Curves, type Variation } from "../../analysis/r0-curves.js";
import type { English } from "../../language/english.js";
import { message } from "../../language/messages.js";
import { allParts, formulaParts } from "../../report/pages/analyze/formulas.js";
import { analysisReport } from "../../report/pages/analyze/page.js";
import { documentLatex, documentText } from "../../report/pages/derive/typeset.js";
import { fixedControlNotes } from "../../study/checks/settings.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";

export interface AnalyzeOptions extends CommandOptions {
  /** The parameters to draw R0 against; the first two also give the contour. By default the levers. */
  vary?: Variation[];
  /** Give `onSummary` the formulas as LaTeX in place of the text. */
  latex?: boolean;
}

/** R0, equilibria, stability and sensitivity of a built-in model, a model file or a scenario. */
export async function analyze(
  target: string,
  options: AnalyzeOptions = {},
): Promise<English<AnalysisResult & R0Curves>> {
  const disk = new Disk();
  const scenario = disk.scenario(target, options.set, true);
  const { result: analysis, formulas } = analysisOf(scenario);
  const result = { ...analysis, ...r0Curves(scenario, analysis, options.vary ?? []) };
  if (result.curves.length === 0 && result.levers.length > 0) result.warnings.push(message("analysis.noCurves"));
  result.warnings.push(...disk.generalNotes, ...fixedControlNotes(scenario, Object.keys(options.set ?? {})));
  const parts = formulaParts(result, formulas);
  const title = `Reproduction number: ${result.name}`;
  return deliver(result, options, {
    command: "analyze",
    disk,
    text: options.latex ? () => documentLatex(title, allParts(parts)) : undefined,
    report: () => analysisReport(scenario, result, parts),
    files: (report) => [
      ...tableFiles(report),
      ["formulas.txt", documentText(title, allParts(parts))],
      ["formulas.tex", documentLatex(title, allParts(parts))],
    ],
  });
}
