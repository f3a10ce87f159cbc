import { setImmediate } from "node:timers/promises";
import { InputError } from "../input/error.js";
import type { English } from "../language/english.js";
import type { Language } from "../language/language.js";
import { inLanguage, LANGUAGES } from "../language/language.js";
import { worded } from "../language/messages.js";
import type { Live } from "../report/html.js";
import { allBlocks, type Report } from "../report/report.js";
import { toCsv } from "../report/tables.js";
import { summary } from "../report/terminal.js";
import type { Disk } from "./disk.js";
import { type Content, writeResults } from "./folder.js";
import { published } from "./published.js";

/** What every command takes. Without `out`, nothing is written. */
export interface CommandOptions {
  /** Values to change, as `--set` gives them. */
  set?: Record<string, number | string>;
  /** The folder for the report, the charts, the tables and result.json. */
  out?: string;
  /** The language of the report and the summary: "en", the default, or "id". JSON is always in English. */
  lang?: Language;
  /** Receives the findings as text, and the warnings, as the command line prints them. */
  onSummary?(text: string, warnings: string[]): void;
  /** Receives one line for each table, which says what was taken from it. */
  onRead?(account: string): void;
  /** Also called during a long solve, with what is being done. */
  onProgress?(done: number, total: number, activity?: string): void;
  /** Stops long work between its pieces; earlier results stay as they are. */
  signal?: AbortSignal;
}

export interface Delivery {
  command: string;
  disk: Disk;
  /** These are called in the reader's language, and only if something is to be shown or written. */
  report(): Report;
  /** Replaces the usual text. */
  text?(): string;
  /** Files beside the page, the charts and result.json; by default each table as CSV. */
  files?(report: Report): [string, Content][];
  live?(): Live;
}

export const tableFiles = (report: Report): [string, Content][] =>
  allBlocks(report).flatMap((block) => (block.kind === "table" ? [[`${block.id}.csv`, toCsv(block)]] : []));

/** Lets the signal in between pieces of work. */
export async function checkpoint({ signal }: CommandOptions): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

export async function deliver<Result>(
  found: Result,
  options: CommandOptions,
  delivery: Delivery,
): Promise<English<Result>> {
  const result = published(found);
  const { out, onSummary, lang = "en" } = options;
  if (!LANGUAGES.includes(lang))
    throw new InputError(`there is no language "${lang}". Choose from ${LANGUAGES.join(", ")}.`);
  for (const account of delivery.disk.accounts) options.onRead?.(account);
  if (out === undefined && !onSummary) return result;
  const report = inLanguage(lang, delivery.report);
  const warnings = new Set(inLanguage(lang, () => report.warnings.map(worded)));
  if (out !== undefined) {
    const { renderReport } = await import("./render.js");
    const files = await Promise.all([
      renderReport(report, lang, delivery.live?.(), (warning) => warnings.add(warning)),
      inLanguage(lang, () => delivery.files?.(report) ?? tableFiles(report)),
    ]);
    await checkpoint(options);
    writeResults(
      out,
      delivery.command,
      new Map([["result.json", `${JSON.stringify(result)}\n`], ...files.flat()]),
      delivery.disk.inputs,
    );
  }
  onSummary?.(
    inLanguage(lang, () => delivery.text?.() ?? summary(report)),
    [...warnings],
  );
  return result;
}
