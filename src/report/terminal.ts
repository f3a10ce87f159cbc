import { say } from "../language/messages.js";
import { printable } from "./escape.js";
import { allBlocks, type Block, type Report, type Table } from "./report.js";
import { shownColumns } from "./tables.js";

const WIDTH = 100;
const MAX_ROWS = 60;

/** The brief parts of a report as plain text, ending with the answer, where the eye comes to rest. */
export function summary(report: Report): string {
  return `${[...allBlocks(report).flatMap(blockText), wrap(report.answer, WIDTH).join("\n")].join("\n\n")}\n`;
}

function blockText(block: Block): string[] {
  if (block.kind === "text" && block.brief) return [wrap(block.text, WIDTH).join("\n")];
  if (block.kind === "formulas" && block.text) return [block.text];
  if (block.kind === "list" && block.brief) {
    const items = block.items.map(({ lead, text }) => wrap(lead ? `${lead} ${text}` : text, WIDTH - 2));
    return [items.map((lines) => `- ${lines.join("\n  ")}`).join("\n")];
  }
  return block.kind === "table" && block.brief ? [tableText(block, block.brief)] : [];
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of printable(text).split(" ")) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

function tableText(table: Table, shown: number[]): string {
  const rows = table.rows.slice(0, MAX_ROWS);
  const columns = shownColumns({ ...table, rows })
    .filter((_, column) => shown.includes(column))
    .map(({ title, cells: texts, numeric }) => {
      const lines = texts.map((text) => (text.length > WIDTH ? wrap(text, 0.8 * WIDTH) : [text]));
      const cells = lines.flat();
      const heading = wrap(title, Math.max(12, ...cells.map(({ length }) => length)));
      return { heading, lines, width: Math.max(...[...heading, ...cells].map(({ length }) => length)), right: numeric };
    });
  const depth = Math.max(...columns.map(({ heading }) => heading.length));
  const line = (text: (column: (typeof columns)[number]) => string): string =>
    columns
      .map((column) => (column.right ? text(column).padStart(column.width) : text(column).padEnd(column.width)))
      .join("  ")
      .trimEnd();
  return [
    printable(table.title),
    ...Array.from({ length: depth }, (_, i) => line(({ heading }) => heading[i - depth + heading.length] ?? "")),
    line(({ width }) => "-".repeat(width)),
    ...rows.flatMap((_, r) =>
      Array.from({ length: Math.max(...columns.map(({ lines }) => lines[r].length)) }, (_, i) =>
        line(({ lines }) => lines[r][i] ?? ""),
      ),
    ),
    ...(table.rows.length > rows.length ? [say("page.moreRows", { count: table.rows.length - rows.length })] : []),
  ].join("\n");
}
