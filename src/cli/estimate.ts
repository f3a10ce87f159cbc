import type { Command } from "commander";
import { LIMITS } from "../input/limits.js";
import type { FitOptions } from "../node/commands/fit.js";
import { type Flags, finishCommand, outputFor, terminalOptions, withExamples, withOutput, withSet } from "./session.js";
import { number, whole } from "./values.js";

export function addEstimateCommands(program: Command): void {
  const fit = program
    .command("fit")
    .summary("calibrate a model to case data")
    .description(
      'Estimate the parameters under a scenario\'s "fit", with 95% intervals, and write fitted.yaml for other scenarios to extend.',
    )
    .argument("<scenario>");
  withExamples(
    withOutput(withSet(fit)),
    "fit calibration.yaml --at 2025 --out fitted",
    "fit calibration.yaml --samples 1000 --seed 1 --out fitted",
  )
    .option("--at <time>", "the time that fitted.yaml starts from (default: where the data end)", number)
    .option("--starts <n>", "how many starting points to fit from (default: 8)", whole(1, LIMITS.starts))
    .option(
      "--samples <n>",
      "draw n times from the posterior, into the table that fitted.yaml points to",
      whole(2, LIMITS.draws),
    )
    .option(
      "--seed <s>",
      "the seed of the starting points and the chains (default: 1)",
      whole(0, Number.MAX_SAFE_INTEGER),
    )
    .option("--threads <n>", "worker threads for the chains (default: one for each core on long work)", whole(1, 256))
    .action(async (path: string, flags: Flags & FitOptions) => {
      const { fit } = await import("../node/commands/fit.js");
      const result = await fit(path, { ...flags, ...terminalOptions(flags, flags.out ?? outputFor(path, "-fit")) });
      finishCommand(result, flags, result.sampling?.mixed ?? true);
    });
}
