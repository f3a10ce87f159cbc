import { bestAt, netBenefit, type Ranked, rankStrategies, type Strategy } from "../../economics/frontier.js";
import { efficiencyIndex, type Ratios, ratio } from "../../economics/ratios.js";
import { InputError, suggest } from "../../input/error.js";
import type { English } from "../../language/english.js";
import { say, type Text, worded } from "../../language/messages.js";
import { FORMAT_VERSION } from "../../model/schema.js";
import { eliminationBlocks, eliminationFiles } from "../../report/pages/run/money/elimination.js";
import { planeFigure, rankingTable, strategyStyles } from "../../report/pages/run/money/ranking.js";
import type { Table } from "../../report/report.js";
import { toLatex } from "../../report/tables.js";
import { rankingVerdict } from "../../study/verdict.js";
import { EFFECT_UNITS } from "../../study/words.js";
import { folded } from "../../table/cells.js";
import { readStrategies, type StrategyQuery } from "../../table/strategies.js";
import { type CommandOptions, deliver, tableFiles } from "../deliver.js";
import { Disk } from "../disk.js";

export interface IcerOptions extends Omit<CommandOptions, "set">, StrategyQuery {
  /** What one unit of effect is worth. */
  threshold?: number;
  /** The strategy that stands for no control. With `burden` it is by default the one that costs nothing. */
  baseline?: string;
}

export interface IcerResult {
  format: typeof FORMAT_VERSION;
  /** In order of cost. `netBenefit` is threshold × effect - cost. */
  comparison: (Ranked & Ratios & { netBenefit: number | null })[];
  threshold: number | null;
  best: string | null;
  answer: Text;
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
    title: say("ranking.firstEfficient", { count: rows.length, all: ranked.length }),
  };
}

function baselineOf(strategies: Strategy[], { baseline, burden }: IcerOptions): Strategy | undefined {
  const free = strategies.filter(({ cost }) => cost === 0);
  if (baseline === undefined) return burden !== undefined && free.length === 1 ? free[0] : undefined;
  const found = strategies.find(({ name }) => folded(name) === folded(baseline));
  if (found) return found;
  throw new InputError(
    `--baseline: no strategy is named "${baseline}". ${suggest(
      baseline,
      strategies.map(({ name }) => name),
    )}`,
  );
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
  const baseline = baselineOf(strategies, options);
  const isBurden = options.burden !== undefined;
  if (isBurden && !baseline && options.recovered !== undefined)
    throw new InputError(
      "--recovered needs the infections averted. Name the strategy without control with --baseline.",
    );
  const recoveries = new Map(strategies.map(({ name, recovered }) => [name, recovered]));
  const comparison = rankStrategies(strategies).map((row) => {
    // A burden says nothing of what is averted until there is a baseline.
    const averted = isBurden && !baseline ? undefined : row.effect - (baseline?.effect ?? 0);
    return {
      ...row,
      netBenefit: threshold === undefined ? null : netBenefit(row, threshold),
      acer: ratio(row.cost - (baseline?.cost ?? 0), averted),
      infectionAvertedRatio: ratio(averted, recoveries.get(row.name)),
      efficiencyIndex: isBurden && baseline ? efficiencyIndex(row.effect - baseline.effect, -baseline.effect) : null,
    };
  });
  const best = threshold === undefined ? null : (bestAt(comparison, threshold)?.name ?? null);
  const answer = rankingVerdict(comparison, threshold, EFFECT_UNITS);
  const styles = strategyStyles(comparison, best);
  return deliver(
    { format: FORMAT_VERSION, comparison, threshold: threshold ?? null, best, answer, warnings: notes },
    options,
    {
      command: "icer",
      disk,
      report: () => ({
        title: say("ranking.title"),
        answer: worded(answer),
        warnings: notes,
        sections: [
          {
            title: say("ranking.section"),
            blocks: [
              rankingTable(comparison, best),
              planeFigure(comparison, styles),
              ...eliminationBlocks(comparison, baseline?.name),
            ],
          },
        ],
      }),
      files: (report) => [
        ...tableFiles(report),
        ["comparison.tex", toLatex(forPrint(rankingTable(comparison, best), comparison))],
        ...eliminationFiles(comparison, baseline?.name),
      ],
    },
  );
}
