import type { Command } from "commander";
import type { AnalyzeOptions } from "../node/commands/analyze.js";
import {
  type Flags,
  finishCommand,
  outputUnlessJson,
  terminalOptions,
  UNLESS_JSON,
  withExamples,
  withOutput,
  withSet,
} from "./session.js";
import { span } from "./values.js";

export function addAnalyseCommands(program: Command): void {
  const analyze = program
    .command("analyze")
    .alias("analyse")
    .summary("R0, equilibria, stability and sensitivity")
    .description(
      "Find R0, the equilibria, their stability and bifurcations as numbers and formulas, the elasticities, and the level of each lever at which R0 = 1.",
    )
    .argument("<target>", "a built-in model, a model file or a scenario");
  withExamples(
    withOutput(withSet(analyze), UNLESS_JSON),
    "analyze seidr --set vaccination=0.715",
    "analyze seirs --vary tau=0:0.4 --vary beta",
  )
    .option("--vary <name[=from:to]>", "draw R0 against this parameter; two give a contour (default: the levers)", span)
    .option("--phase <x,y>", "the two states of the phase portrait", (text) =>
      text.split(/,(?![^[]*\])/).map((name) => name.trim()),
    )
    .option("--latex", "print the formulas as a LaTeX document in place of the text")
    .action(async (target: string, flags: Flags & AnalyzeOptions) => {
      const { analyze } = await import("../node/commands/analyze.js");
      finishCommand(
        await analyze(target, {
          ...terminalOptions(flags, outputUnlessJson(flags, target, "-analysis")),
          vary: flags.vary,
          phase: flags.phase,
          latex: flags.latex,
        }),
        flags,
      );
    });

  const derive = program
    .command("derive")
    .summary("print the Hamiltonian, adjoint equations and control laws")
    .description("Print the optimality system of a scenario as a paper would.")
    .argument("<scenario>");
  withExamples(withOutput(withSet(derive), UNLESS_JSON), "derive my-study/optimal.yaml --latex")
    .option("--latex", "print a LaTeX document in place of text")
    .action(async (path: string, flags: Flags & { latex?: boolean }) => {
      const { derive } = await import("../node/commands/derive.js");
      finishCommand(
        await derive(path, {
          ...terminalOptions(flags, outputUnlessJson(flags, path, "-derivation")),
          latex: flags.latex,
        }),
        flags,
      );
    });
}
