import { join, parse, resolve } from "node:path";
import { type Command, Option } from "commander";
import type { Language } from "../language/language.js";
import { inLanguage, LANGUAGES } from "../language/language.js";
import { say } from "../language/messages.js";
import type { CommandOptions } from "../node/deliver.js";
import { checkFolder } from "../node/folder.js";
import { printable, slug } from "../report/escape.js";
import { tellShell } from "./channel.js";
import { setting } from "./values.js";

/** The flags that most commands share. */
export interface Flags {
  set?: Record<string, number | string>;
  out?: string;
  json?: boolean;
  lang?: Language;
}

export const withJson = (command: Command): Command =>
  command.option("--json", "print one JSON document and nothing else");

export const withOutput = (command: Command, usual = "under output/"): Command =>
  withJson(command.option("--out <dir>", `where to write the report (default: ${usual})`)).addOption(
    new Option("--lang <language>", "the report's language: en (English, the default) or id (Indonesian)").choices(
      LANGUAGES,
    ),
  );

export const withSet = (command: Command): Command =>
  command.option(
    "--set <name=value>",
    "change a parameter, a limit by its name, or a path such as time.end (repeatable)",
    setting,
  );

export const withExamples = (command: Command, ...examples: string[]): Command =>
  command.addHelpText("after", `\nExamples:\n${examples.map((example) => `  tbplan ${example}`).join("\n")}`);

/** The usual folder for the results of a command on `path`. */
export const outputFor = (path: string, suffix = ""): string =>
  join("output", (slug(parse(resolve(path)).name) || "study") + suffix);

export const UNLESS_JSON = "under output/, or none with --json";

export const outputUnlessJson = ({ out, json }: Flags, path: string, suffix: string): string | undefined =>
  out ?? (json ? undefined : outputFor(path, suffix));

export const printJson = (result: unknown): boolean => process.stdout.write(`${JSON.stringify(result)}\n`);
export const printNote = (text: string): boolean => process.stderr.write(`${printable(text)}\n`);

let running = "";

export function beginCommand(name: string): void {
  running = name;
}

/** The options of a command that talks to the terminal. A folder that cannot take its results is refused before the work. */
export function terminalOptions({ set, json, lang }: Flags, out: string | undefined): CommandOptions {
  if (out !== undefined) {
    checkFolder(out, running);
    tellShell({ folder: out });
  }
  return {
    set,
    lang,
    out,
    onProgress: (done, total, activity) => tellShell({ progress: { done, total, activity } }),
    onRead: printNote,
    onSummary: (text, warnings) => {
      if (!json) process.stdout.write(text);
      for (const warning of warnings) printNote(inLanguage(lang ?? "en", () => say("page.warning", { text: warning })));
      // LaTeX on standard output must stay a whole document.
      const stream = json || text.startsWith("\\documentclass") ? process.stderr : process.stdout;
      if (out !== undefined)
        stream.write(
          `\n${inLanguage(lang ?? "en", () => say("page.written", { file: printable(join(out, "report.html")) }))}\n`,
        );
    },
  };
}

/** Prints the result if JSON was asked for, and sets exit code 1 for one that cannot be acted on. */
export function finishCommand(result: unknown, { json }: Flags, sound = true): void {
  if (json) printJson(result);
  if (!sound) process.exitCode = 1;
}
