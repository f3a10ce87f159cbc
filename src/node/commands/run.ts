import { readFileSync } from "node:fs";
import type { PlannerData } from "../../planner/protocol.js";
import type { Live } from "../../report/html.js";
import { dataTables } from "../../report/pages/run/files.js";
import { castOf } from "../../report/pages/run/styled-plans.js";
import { allBlocks, type Report, type Table } from "../../report/report.js";
import { toCsv, toLatex } from "../../report/tables.js";
import { documentOf } from "../../scenario/files/document.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { Study, StudyResult } from "../../study/study.js";
import { type CommandOptions, deliver } from "../deliver.js";
import { Disk, packageFile } from "../disk.js";
import type { Content } from "../folder.js";
import { solveStudy } from "../solve-study.js";

export interface RunOptions extends CommandOptions {
  /** Solve every subset of each scenario's optimised controls. */
  combinations?: boolean;
}

/** Solves the scenarios in files and folders, replays each plan with odex, and compares them. */
export async function run(paths: readonly string[], options: RunOptions = {}): Promise<StudyResult> {
  const disk = new Disk();
  const given = disk.scenarios(paths, options.set);
  const study = await solveStudy(disk, given, { ...options, horizon: true });
  return deliver(study.result, options, {
    command: "run",
    disk,
    report: async () => (await import("../../report/pages/run/page.js")).studyReport(study),
    files: (report) => filesOf(study, report),
    live: () => plannerOf(given, study, { combinations: options.combinations ?? false, notes: study.fileNotes }, disk),
  });
}

/** A larger table would make the workbook slow to write and to open. */
const SHEET_CELLS = 250_000;

const asSheet = (table: Table): Table =>
  table.rows.length * table.columns.length > SHEET_CELLS
    ? { ...table, columns: ["note"], rows: [[`This table is too large for the workbook; it is in ${table.id}.csv.`]] }
    : table;

async function filesOf(study: Study, report: Report): Promise<[string, Content][]> {
  const shown = allBlocks(report).filter((block): block is Table => block.kind === "table");
  const data = dataTables(study);
  const tables = [...data, ...shown.filter(({ id }) => !data.some((table) => table.id === id))];
  const { workbookOf } = await import("../../report/workbook.js");
  return [
    ...tables.map((table): [string, Content] => [`${table.id}.csv`, toCsv(table)]),
    ...shown
      .filter(({ id }) => id === "comparison")
      .map((table): [string, Content] => ["comparison.tex", toLatex(table)]),
    ["tables.xlsx", workbookOf(tables.map(asSheet))],
  ];
}

function plannerOf(
  given: Scenario[],
  study: Study,
  ofRun: Pick<PlannerData, "combinations" | "notes">,
  disk: Disk,
): Live {
  const lead = castOf(study).lead.plan.name;
  const data: PlannerData = {
    documents: given.map(documentOf),
    ...ofRun,
    selected: Math.max(
      0,
      given.findLastIndex(({ name }) => lead === name || lead.startsWith(`${name}: `)),
    ),
    models: [...disk.builtInModels()].map(([name, path]) => [name, disk.read(path)]),
  };
  const [script, worker, style] = ["main.js", "worker.js", "planner.css"].map((name) =>
    readFileSync(packageFile("dist", "planner", name), "utf8"),
  );
  return { script, worker, style, data };
}
