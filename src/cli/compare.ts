import { type Command, Option } from "commander";
import { isSound } from "../control/plan.js";
import { LIMITS } from "../input/limits.js";
import { type Flags, finishCommand, outputFor, terminalOptions, withExamples, withOutput, withSet } from "./session.js";
import { number, whole } from "./values.js";

export interface StudyFlags extends Flags {
  combinations?: boolean;
  threshold?: number;
  method?: string;
  damping?: number;
  starts?: number;
}

export const withStudyFlags = (command: Command): Command =>
  withSet(command)
    .option("--combinations", "solve every subset of the optimised controls")
    .option("--threshold <W>", "what one unit of burden averted is worth; replaces economics.threshold", number)
    .option("--starts <n>", "solve from this many starting plans, and say whether they agree", whole(1, LIMITS.starts));

/** Flags that are short for a `--set`. */
export function studySettings({ set, threshold, method, damping, starts }: StudyFlags): Flags["set"] {
  const short = {
    "economics.threshold": threshold,
    "solver.method": method ?? (damping === undefined ? undefined : "textbook"),
    "solver.damping": damping,
    "solver.starts": starts,
  };
  return {
    ...set,
    ...Object.fromEntries(
      Object.entries(short).filter((entry): entry is [string, string | number] => entry[1] !== undefined),
    ),
  };
}

export function addCompareCommands(program: Command): void {
  const run = program
    .command("run")
    .summary("solve scenarios, compare them and write the report")
    .description("Solve scenario files or folders, compare them with the status quo, and write the report.")
    .argument("[paths...]", "scenario files or folders", ["."]);
  withExamples(
    withOutput(withStudyFlags(run)),
    "run my-study --combinations",
    "run my-study/budget.yaml --set budget=2e8 --json",
  )
    .addOption(
      new Option("--method <name>", "textbook is the damped sweep that papers use").choices(["auto", "textbook"]),
    )
    .option("--damping <weight>", "the textbook sweep's weight on the new control (default: 0.5)", number)
    .action(async (paths: string[], flags: StudyFlags) => {
      const { run } = await import("../node/commands/run.js");
      const result = await run(paths, {
        ...terminalOptions(flags, flags.out ?? outputFor(paths[0])),
        set: studySettings(flags),
        combinations: flags.combinations,
      });
      finishCommand(result, flags, result.scenarios.every(isSound));
    });
}
