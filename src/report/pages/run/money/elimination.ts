// The tables of a paper's cost-effectiveness analysis: the ratios against no control, and the ICER step by step.
import { type Comparison, digitsFor, eliminationSteps } from "../../../../economics/elimination.js";
import type { Ranked } from "../../../../economics/frontier.js";
import type { Ratios } from "../../../../economics/ratios.js";
import { say } from "../../../../language/messages.js";
import { type Units, withUnit } from "../../../../study/words.js";
import { type Block, type Cell, type Table, withoutEmptyColumns } from "../../../report.js";
import { toLatex } from "../../../tables.js";
import { headingsOf } from "./ranking.js";

type Row = Ranked & Partial<Ratios>;

/** Nobody follows the steps of a longer list. */
const MOST_STRATEGIES = 40;

/** `baseline` names the strategy that stands for no control. Without `units`, costs and effects are a table's own. */
function ratiosTable(rows: readonly Row[], baseline: string | undefined, units?: Units): Table[] {
  const fields = ["acer", "infectionAvertedRatio", "efficiencyIndex"] as const;
  const shown = fields.filter((field) => rows.some((row) => typeof row[field] === "number"));
  if (shown.length === 0) return [];
  const { strategy, cost, effect, per } = headingsOf(units);
  const cells = rows.map((row): Cell[] => [
    row.name,
    row.cost,
    row.effect,
    ...fields.map((field) => row[field] ?? null),
  ]);
  const notes = [
    baseline === undefined ? say("ratios.fromZero") : say("ratios.against", { baseline }),
    ...shown.map((field) => say(`ratios.${field}Note`)),
  ];
  return [
    withoutEmptyColumns({
      kind: "table",
      id: "cost-effectiveness-ratios",
      title: say("ratios.title"),
      columns: [
        strategy,
        cost,
        effect,
        withUnit("ACER", per),
        say("ratios.infectionAvertedRatio"),
        say("ratios.efficiencyIndex"),
      ],
      rows: cells,
      digits: digitsFor(rows.map((row) => [row, rows.find(({ name }) => name === baseline) ?? row])),
      note: notes.join(" "),
      data: { columns: ["strategy", "cost", "effect", ...fields], rows: cells },
    }),
  ];
}

function verdictOn({ removed }: Comparison, isLast: boolean): string {
  if (!removed) return say(isLast ? "steps.frontier" : "steps.kept");
  return say(removed.as === "dominated" ? "steps.dominated" : "steps.extended", { by: removed.by });
}

/** A table for each step. */
function stepTables(steps: Comparison[][], units?: Units): Table[] {
  const { strategy, cost, effect, per } = headingsOf(units);
  const digits = digitsFor(steps);
  return steps.map((step, i) => ({
    kind: "table",
    id: "icer-steps",
    title: say("steps.oneTitle", { step: i + 1, steps: steps.length }),
    columns: [strategy, cost, effect, withUnit("ICER", per), say("steps.verdict")],
    rows: step.map((row) => [
      row.name,
      row.cost,
      row.effect,
      row.icer && Number(row.icer.toPrecision(6)),
      verdictOn(row, i === steps.length - 1),
    ]),
    digits,
  }));
}

const stepsOf = (rows: readonly Row[]): Comparison[][] =>
  rows.length > 1 && rows.length <= MOST_STRATEGIES ? eliminationSteps(rows) : [];

/** For the page, where all the steps are one table. */
export function eliminationBlocks(rows: readonly Row[], baseline: string | undefined, units?: Units): Block[] {
  const steps = stepsOf(rows);
  if (steps.length === 0) return [];
  const tables = stepTables(steps, units);
  const all: Table = {
    ...tables[0],
    title: say("steps.title"),
    columns: [say("steps.step"), ...tables[0].columns],
    rows: tables.flatMap((table, i) => table.rows.map((cells, r) => [r === 0 ? String(i + 1) : "", ...cells])),
    note: say("steps.note"),
    data: {
      columns: ["step", "strategy", "cost", "effect", "icer", "removed", "by"],
      rows: steps.flatMap((step, i) =>
        step.map(({ name, cost, effect, icer, removed }) => [
          i + 1,
          name,
          cost,
          effect,
          icer,
          removed?.as ?? null,
          removed?.by ?? null,
        ]),
      ),
    },
  };
  return [
    { kind: "fold", title: say("steps.fold"), open: !units, blocks: [all, ...ratiosTable(rows, baseline, units)] },
  ];
}

/** The same tables in LaTeX. */
export function eliminationFiles(
  rows: readonly Row[],
  baseline: string | undefined,
  units?: Units,
): [string, string][] {
  const steps = stepsOf(rows);
  const tables = [...ratiosTable(rows, baseline, units), ...stepTables(steps, units)];
  // LaTeX holds only so many floats at once.
  const parts = tables.map((table, i) => toLatex(table) + (i % 6 === 5 ? "\\clearpage\n" : ""));
  return steps.length > 0 ? [["icer-steps.tex", parts.join("")]] : [];
}
