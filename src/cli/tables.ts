import { type Command, Option } from "commander";
import { InputError } from "../input/error.js";
import type { IcerOptions } from "../node/commands/icer.js";
import type { TakeoffOptions } from "../node/commands/takeoff.js";
import { COUNTED, STEPS } from "../table/time/dates.js";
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
import { filter, number, range, whole } from "./values.js";

/** Numbers of rows may be listed with commas. A label may have commas of its own. */
const collect = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...(/^[\d\s,-]+$/.test(text) ? text.split(",") : [text]),
];

const withTableFlags = (command: Command): Command =>
  command
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--block <table>", "which of several tables, one under another: its number or its title")
    .option("--header <rows>", "the rows of the header, such as 3 or 1-4, or none")
    .option("--skip <rows>", "leave out rows, by number, such as 12-15, or by label (repeatable)", collect)
    .option("--ignore <column>", "leave out a column; * stands for any text (repeatable)", collect)
    .option("--where <column=value>", "keep only these rows (repeatable)", filter)
    .addOption(new Option("--decimal <mark>", "the decimal mark, where it is ambiguous").choices([".", ","]));

/** The commands that read one table. */
export function addTableCommands(program: Command): void {
  const takeoff = program
    .command("takeoff")
    .summary("R0 from the growth of a case series")
    .description(
      "Fit exponential growth to new cases, or take a given rate, and find the transmission parameter and R0 that match it. It fits incidence by default, because cumulative counts overstate growth.",
    )
    .argument("[table]", "a table or workbook of new cases, or a line list");
  withExamples(
    withOutput(withTableFlags(withSet(takeoff)), UNLESS_JSON),
    "takeoff --rate 0.1291 --vary tau=0.083,0.1,0.1667 --vary gamma=0.5,0.6",
    "takeoff cases.csv --model seit --from 2020 --to 2021",
    "takeoff patients.xlsx --count month",
  )
    .option("--model <model>", "a built-in model, a model file or a scenario", "seirs")
    .option("--rate <r>", "a growth rate per unit of the model's time, in place of a table", number)
    .option(
      "--time <column>",
      "the time column, or year,month or year,quarter or year,week or year,month,day",
      (text) => text.split(","),
    )
    .option("--value <column>", "the column of new cases")
    .option("--sum", "add up rows with one time, even where they do not seem parts of one whole")
    .addOption(
      new Option("--count <period>", "count the rows of a line list in each such period")
        .choices(COUNTED)
        .conflicts("value"),
    )
    .addOption(new Option("--period <length>", "what the times count, where it is ambiguous").choices(STEPS))
    .option("--fiscal <month>", "the month in which a fiscal year starts, from 1 to 12", whole(1, 12))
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
      finishCommand(
        await takeoff({
          ...flags,
          ...terminalOptions(flags, outputUnlessJson(flags, table ?? flags.model ?? "", "-takeoff")),
          table,
        }),
        flags,
      );
    });

  const icer = program
    .command("icer")
    .summary("rank the strategies of any table")
    .description(
      "Find the cost-effectiveness frontier of a table or workbook with strategy, cost and effect columns. More effect is better.",
    )
    .argument("<table>");
  withExamples(withOutput(withTableFlags(icer), "none"), "icer strategies.csv --threshold 50000")
    .option("--threshold <W>", "what one unit of effect is worth", number)
    .option("--strategy <column>", "the column of names")
    .option("--cost <column>", "the column of costs")
    .option("--effect <column>", "the column of effects, where more is better")
    .option("--cost-scale <factor>", "what the costs are multiplied by, in place of the header's scale", number)
    .option("--effect-scale <factor>", "likewise for the effects", number)
    .option("--baseline <strategy>", "the strategy without control, for the ACER and the efficiency index")
    .option("--recovered <column>", "the column of recoveries, for the infection-averted ratio")
    .addOption(new Option("--burden <column>", "a column where less is better, such as deaths").conflicts("effect"))
    .action(async (table: string, flags: Flags & IcerOptions) => {
      const { icer } = await import("../node/commands/icer.js");
      finishCommand(await icer(table, { ...flags, ...terminalOptions(flags, flags.out) }), flags);
    });
}
