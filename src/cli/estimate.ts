import { type Command, Option } from "commander";
import { InputError } from "../input/error.js";
import { LIMITS } from "../input/limits.js";
import type { FitOptions } from "../node/commands/fit.js";
import type { TakeoffOptions } from "../node/commands/takeoff.js";
import { outputUnlessJson, UNLESS_JSON } from "./analyse.js";
import { withTableFlags } from "./compare.js";
import { type Flags, finish, outputFor, terminalOptions, withExamples, withOutput, withSet } from "./session.js";
import { filter, number, range, whole } from "./values.js";

export function addEstimateCommands(program: Command): void {
  const takeoff = program
    .command("takeoff")
    .summary("R0 from the growth of a case series")
    .description(
      "Fit exponential growth to new cases, or take a given rate, and find the transmission parameter and R0 that match it. It fits incidence by default, because cumulative counts overstate growth.",
    )
    .argument("[table]", "a CSV, TSV or xlsx table of new cases");
  withExamples(
    withOutput(withTableFlags(withSet(takeoff)), UNLESS_JSON),
    "takeoff --rate 0.1291 --vary tau=0.083,0.1,0.1667 --vary gamma=0.5,0.6",
    "takeoff cases.csv --model seit --from 2020 --to 2021",
  )
    .option("--model <model>", "a built-in model, a model file or a scenario", "seirs")
    .option("--rate <r>", "a growth rate per unit of the model's time, in place of a table", number)
    .option("--time <column>", "the time column, or year,month", (text) => text.split(","))
    .option("--value <column>", "the column of new cases")
    .option("--where <column=value>", "keep only these rows (repeatable)", filter)
    .option("--sum", "add up rows with one time, even where times have unequally many")
    .addOption(
      new Option("--dates <order>", "the order of day and month, where it is ambiguous").choices(["dmy", "mdy"]),
    )
    .option("--from <time>", "the start of the window")
    .option("--to <time>", "the end of the window")
    .option("--cumulative", "fit the running total, as some papers do")
    .option("--parameter <name>", "the transmission parameter (default: found from the model)")
    .option("--vary <name=values>", "values for another parameter, as a,b,c or from:to:count (repeatable)", range)
    .action(async (table: string | undefined, flags: Flags & TakeoffOptions) => {
      if (table !== undefined && flags.rate !== undefined)
        throw new InputError(`give a table or --rate, not both. If "${table}" is the model, write --model ${table}.`);
      const { takeoff } = await import("../node/commands/takeoff.js");
      finish(
        await takeoff({
          ...flags,
          ...terminalOptions(flags, outputUnlessJson(flags, table ?? flags.model ?? "", "-takeoff")),
          table,
        }),
        flags,
      );
    });

  const fit = program
    .command("fit")
    .summary("calibrate a model to case data")
    .description(
      'Estimate the parameters under a scenario\'s "fit", with 95% intervals, and write fitted.yaml for other scenarios to extend.',
    )
    .argument("<scenario>");
  withExamples(withOutput(withSet(fit)), "fit calibration.yaml --at 2025 --out fitted")
    .option("--at <time>", "the time that fitted.yaml starts from (default: where the data end)", number)
    .option("--starts <n>", "how many starting points to fit from (default: 8)", whole(1, LIMITS.starts))
    .option("--seed <s>", "the seed of the starting points (default: 1)", whole(0, Number.MAX_SAFE_INTEGER))
    .action(async (path: string, flags: Flags & FitOptions) => {
      const { fit } = await import("../node/commands/fit.js");
      finish(await fit(path, { ...flags, ...terminalOptions(flags, flags.out ?? outputFor(path, "-fit")) }), flags);
    });
}
