import { join } from "node:path";
import { type Command, Option } from "commander";
import { InputError, suggest } from "../input/error.js";
import { LANGUAGES } from "../language/language.js";
import type { InitOptions } from "../node/commands/init.js";
import { printable } from "../report/escape.js";
import { type Flags, printJson, printNote, withExamples, withJson, withSet } from "./session.js";

const commands = (): Promise<typeof import("../node/commands/setup.js")> => import("../node/commands/setup.js");

function show({ json }: Flags, result: object, lines: string[]): void {
  if (json) printJson(result);
  else console.log(lines.map(printable).join("\n"));
}

export function addSetupCommands(program: Command): void {
  const init = program
    .command("init")
    .description("write a study to start from: a small one, or one for a country")
    .argument("[dir]", "where to write it", ".")
    .option(
      "--example <name>",
      "copy a shipped study: seidr, sveir, seit, seirs, sitr, indonesia, national, screening, xdr or papers",
    )
    .option("--country <code>", "write a study of this country from published files; a three-letter code")
    .option("--data <dir>", "the folder of those files, searched with its subfolders")
    .option("--download", "fetch WHO's files, and keep them in --data or in the study's downloads/")
    .option("--regions <file>", "a table of the country's regions, with population, notifications and cases")
    .addOption(new Option("--lang <language>", "the language of a country's study").choices(LANGUAGES));
  withExamples(withJson(init), "init my-study", "init kenya --country KEN --download").action(
    async (folder: string, flags: Flags & InitOptions) => {
      const result = await (await commands()).init(folder, flags);
      for (const warning of result.warnings ?? []) printNote(`Warning: ${warning}`);
      const path = (...parts: string[]): string => join(folder, ...parts).replace(/^.*\s.*$/, '"$&"');
      const fit = `tbplan fit ${path("calibration", "calibration.yaml")} --samples 200 --seed 1 --out ${path("calibration")}`;
      show(flags, result, [
        ...result.files.map((file) => `Wrote ${file}`),
        ...(flags.country ? [`Next: ${fit}`, `Then: tbplan run ${path()}`] : [`Next: tbplan run ${path()}`]),
      ]);
    },
  );

  withJson(
    withSet(
      program
        .command("validate")
        .description("check model and scenario files without solving them")
        .argument("[paths...]", "files or folders", ["."]),
    ),
  ).action(async (paths: string[], flags: Flags) => {
    const result = await (await commands()).validate(paths, { set: flags.set, onRead: printNote });
    for (const warning of result.warnings) printNote(`Warning: ${warning}`);
    show(
      flags,
      result,
      result.valid.map(({ file, name }) => `${file}: valid (${name})`),
    );
  });

  const models = program
    .command("models")
    .description("list the built-in models, or print one to copy and change")
    .argument("[name]");
  withExamples(withJson(models), "models seidr > my-model.yaml").action(
    async (name: string | undefined, flags: Flags) => {
      const all = (await (await commands()).models()).models;
      const chosen = all.filter(({ id }) => name === undefined || id === name.toLowerCase());
      if (chosen.length === 0)
        throw new InputError(
          `unknown model "${name}". ${suggest(
            name ?? "",
            all.map(({ id }) => id),
          )}`,
        );
      const listing = chosen.flatMap(({ id, name, timeUnit, states, strata, levers }) => [
        `${id.padEnd(6)} ${name}`,
        `       States ${[states.join(", "), ...Object.keys(strata)].join(" by ")}; time in ${timeUnit}s; ${Object.entries(
          levers,
        )
          .map((pair) => pair.join(" is "))
          .join(", ")}`,
      ]);
      show(flags, { models: chosen }, name === undefined ? listing : chosen[0].text.trimEnd().split("\n"));
    },
  );
}
