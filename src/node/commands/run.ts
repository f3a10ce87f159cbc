import { departuresFromFit } from "../../estimate/fitted/record.js";
import type { English } from "../../language/english.js";
import { say } from "../../language/messages.js";
import { dataTables } from "../../report/pages/run/files.js";
import { eliminationFiles } from "../../report/pages/run/money/elimination.js";
import { studyReport } from "../../report/pages/run/page.js";
import { headlineRanges } from "../../report/pages/run/ranges.js";
import { allBlocks, type Report, type Table } from "../../report/report.js";
import { toCsv, toLatex } from "../../report/tables.js";
import { workbookOf } from "../../report/workbook.js";
import { readSamples } from "../../scenario/tables/samples.js";
import type { Study, StudyResult } from "../../study/study.js";
import { unitsOf } from "../../study/words.js";
import { type CommandOptions, deliver } from "../deliver.js";
import { Disk } from "../disk.js";
import type { Content } from "../folder.js";
import { plannerOf } from "../live.js";
import { solveStudy } from "../solve-study.js";

export interface RunOptions extends CommandOptions {
  /** Solve every subset of each scenario's optimised controls. */
  combinations?: boolean;
}

/** Solves the scenarios in files and folders, replays each plan with odex, and compares them. */
export async function run(paths: readonly string[], options: RunOptions = {}): Promise<English<StudyResult>> {
  const disk = new Disk();
  const given = disk.scenarios(paths, options.set);
  const study = await solveStudy(disk, given, { ...options, horizon: true });
  study.result.notes.push(...departuresFromFit(study.scenarios[0]));
  const settings = Object.keys(options.set ?? {});
  return deliver(study.result, options, {
    command: "run",
    disk,
    report: () =>
      studyReport(
        study,
        headlineRanges(study, {
          read: (source) => readSamples(source, disk),
          settings,
        }),
      ),
    files: (report) => filesOf(study, report),
    live: () =>
      plannerOf(given, study, { combinations: options.combinations ?? false, notes: study.fileNotes, settings }, disk),
  });
}

/** A larger table would make the workbook slow to write and to open. */
const SHEET_CELLS = 250_000;

const asSheet = (table: Table): Table =>
  table.rows.length * table.columns.length > SHEET_CELLS
    ? { ...table, columns: ["note"], data: undefined, rows: [[say("page.tooLarge", { file: `${table.id}.csv` })]] }
    : table;

function filesOf(study: Study, report: Report): [string, Content][] {
  const shown = allBlocks(report).filter((block): block is Table => block.kind === "table");
  const data = dataTables(study);
  const tables = [...data, ...shown.filter(({ id }) => !data.some((table) => table.id === id))];
  return [
    ...tables.map((table): [string, Content] => [`${table.id}.csv`, toCsv(table)]),
    ...shown
      .filter(({ id }) => id === "comparison")
      .map((table): [string, Content] => ["comparison.tex", toLatex(table)]),
    ...eliminationFiles(study.result.comparison, study.scenarios[0].name, unitsOf(study.scenarios[0])),
    ["tables.xlsx", workbookOf(tables.map(asSheet))],
  ];
}
