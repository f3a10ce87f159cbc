import { bestAt, netBenefit, type Ranked, rankStrategies } from "../../economics/frontier.js";
import { InputError } from "../../input/error.js";
import type { English } from "../../language/english.js";
import type { Text } from "../../language/messages.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { planeFigure, rankingTable, strategyStyles } from "../../report/pages/run/ranking.js";
import type { Table } from "../../report/report.js";
import { toLatex } from "../../report/tables.js";
import { rankingVerdict } from "../../study/verdict.js";
import { PLAIN_UNITS } from "../../study/words.js";
import { readStrategies, type StrategyQuery } from "../../table/strategies.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";

export interface IcerOptions extends Omit<CommandOptions, "set">, StrategyQuery {
  /** What one unit of effect is worth. */
  threshold?: number;
}

export interface IcerResult {
  format: typeof FORMAT_VERSION;
  /** In order of cost. `netBenefit` is threshold × effect - cost. */
  comparison: (Ranked & { netBenefit: number | null })[];
  threshold: number | null;
  best: string | null;
  answer: string;
  warnings: Text[];
}

const PRINTED_ROWS = 1000;

/** Nobody prints a longer table, so its frontier stands for it. */
function forPrint(table: Table, ranked: Ranked[]): Table {
  if (ranked.length <= PRINTED_ROWS) return table;
  const rows = table.rows.filter((_, i) => ranked[i].status === "frontier").slice(0, PRINTED_ROWS);
  return {
    ...table,
    rows,
    title: `${table.title}: the first ${rows.length} efficient strategies, of ${ranked.length} in all`,
  };
}

/** Ranks the strategies of a table or a workbook. */
export async function icer(path: string, options: IcerOptions = {}): Promise<English<IcerResult>> {
  const { threshold } = options;
  if (threshold !== undefined && !(threshold >= 0)) throw new InputError("the threshold cannot be negative.");
  if ([options.costScale, options.effectScale].some((scale) => scale !== undefined && !(scale > 0)))
    throw new InputError("a scale must be above zero, such as 1 or 1e6.");
  const disk = new Disk();
  const { strategies, notes, account } = readStrategies(disk.bytes(path), path, options);
  options.onRead?.(account);
  const comparison = rankStrategies(strategies).map((row) => ({
    ...row,
    netBenefit: threshold === undefined ? null : netBenefit(row, threshold),
  }));
  const best = threshold === undefined ? null : (bestAt(comparison, threshold)?.name ?? null);
  const answer = rankingVerdict(comparison, threshold, PLAIN_UNITS);
  const table = rankingTable(comparison, PLAIN_UNITS, best, false);
  const styles = strategyStyles(comparison, best);
  return deliver(
    { format: FORMAT_VERSION, comparison, threshold: threshold ?? null, best, answer, warnings: notes },
    options,
    {
      command: "icer",
      disk,
      report: () => ({
        title: "Cost-effectiveness",
        answer,
        warnings: notes,
        sections: [{ title: "Cost and effect", blocks: [table, planeFigure(comparison, styles, PLAIN_UNITS, null)] }],
      }),
      files: (report) => [...tableFiles(report), ["comparison.tex", toLatex(forPrint(table, comparison))]],
    },
  );
}
