import { join, parse, resolve } from "node:path";
import type { Command } from "commander";
import type { CommandOptions } from "../node/deliver.js";
import { printable, slug } from "../report/escape.js";
import { setting } from "./values.js";

/** The flags that most commands share. */
export interface Flags {
  set?: Record<string, number | string>;
  out?: string;
  json?: boolean;
}

export const withJson = (command: Command): Command =>
  command.option("--json", "print one JSON document and nothing else");

export const withOutput = (command: Command, usual = "under output/"): Command =>
  withJson(command.option("--out <dir>", `where to write the report (default: ${usual})`));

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

export const printJson = (result: unknown): boolean => process.stdout.write(`${JSON.stringify(result)}\n`);
export const printNote = (text: string): boolean => process.stderr.write(`${printable(text)}\n`);

const PATIENCE_MS = 1000;

/** A bar on a terminal, and a line for each tenth elsewhere; nothing for quick work. */
function progressMeter(): (done: number, total: number) => void {
  const began = performance.now();
  let shown = -1;
  return (done, total) => {
    const share = done / total;
    const mark = Math.floor(share * (process.stderr.isTTY ? 100 : 10));
    if (mark === shown || (shown < 0 && (done === total || performance.now() - began < PATIENCE_MS))) return;
    shown = mark;
    const text = `[${"#".repeat(Math.round(30 * share)).padEnd(30, ".")}] ${Math.floor(100 * share)}%`;
    process.stderr.write(process.stderr.isTTY ? `\r${text}${done === total ? "\r\x1b[K" : ""}` : `${text}\n`);
  };
}

/** The options of a command that talks to the terminal. The first Ctrl-C stops it at its next checkpoint. */
export function terminalOptions({ set, json }: Flags, out: string | undefined, interruptible = false): CommandOptions {
  const stop = new AbortController();
  if (interruptible) for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort());
  return {
    set,
    out,
    signal: stop.signal,
    onProgress: progressMeter(),
    onSummary: (text, warnings) => {
      if (!json) process.stdout.write(text);
      for (const warning of warnings) printNote(`Warning: ${warning}`);
      // LaTeX on standard output must stay a whole document.
      const stream = json || text.startsWith("\\documentclass") ? process.stderr : process.stdout;
      if (out !== undefined) stream.write(`\nReport: ${printable(join(out, "report.html"))}\n`);
    },
  };
}

/** Prints the result if JSON was asked for, and sets exit code 1 for one that cannot be acted on. */
export function finish(result: unknown, { json }: Flags, sound = true): void {
  if (json) printJson(result);
  if (!sound) process.exitCode = 1;
}
