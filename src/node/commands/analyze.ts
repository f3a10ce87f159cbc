import { type AnalysisResult, analysisOf } from "../../analysis/analyse.js";
import { type R0Curves, r0Curves, type Variation } from "../../analysis/r0/curves.js";
import type { English } from "../../language/english.js";
import { currentLanguage, inLanguage } from "../../language/language.js";
import { message, say } from "../../language/messages.js";
import { formulaGroups, inReadingOrder } from "../../report/pages/analyze/formulas.js";
import { analysisReport } from "../../report/pages/analyze/page.js";
import { documentLatex, documentText } from "../../report/pages/derive/typeset.js";
import { localised } from "../../scenario/localised.js";
import { fixedControlNotes, variationNotes } from "../../study/checks/settings.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";

export interface AnalyzeOptions extends CommandOptions {
  /** The parameters to draw R0 against; the first two also give the contour. By default the levers. */
  vary?: Variation[];
  /** The states across and up in the phase portrait. By default a susceptible and an infectious one. */
  phase?: string[];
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
  const { result: analysis, formulas, portrait } = analysisOf(scenario);
  const result = { ...analysis, ...r0Curves(scenario, analysis, options.vary ?? []) };
  if (result.curves.length === 0 && result.levers.length > 0) result.warnings.push(message("analysis.noCurves"));
  result.warnings.push(...disk.generalNotes, ...fixedControlNotes(scenario, Object.keys(options.set ?? {})));
  const varied = result.curves.filter(() => options.vary?.length).map(({ parameter, values }) => [parameter, values]);
  result.warnings.push(...variationNotes(scenario, Object.fromEntries(varied)));
  const paths = options.out !== undefined || options.phase ? portrait(options.phase) : undefined;
  const groups = () => formulaGroups(scenario.system, result, formulas);
  const report = () => analysisReport(scenario, result, groups(), paths);
  const document = (write: typeof documentText): string =>
    write(say("analysis.document", { name: localised(scenario.system, result.name) }), inReadingOrder(groups()));
  return deliver(result, options, {
    command: "analyze",
    disk,
    text: options.latex ? () => document(documentLatex) : undefined,
    report,
    files: (shown) => [
      // Programs read the tables' files, so those keep their English headings.
      ...tableFiles(currentLanguage() === "en" ? shown : inLanguage("en", report)),
      ["formulas.txt", document(documentText)],
      ["formulas.tex", document(documentLatex)],
    ],
  });
}
