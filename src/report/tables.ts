import { escapeLatex } from "../expression/latex.js";
import { figure, spoken } from "../study/words.js";
import { printable } from "./escape.js";
import type { Cell, Table } from "./report.js";

export function cellText(cell: Cell, digits = 4): string {
  if (cell === null) return "–";
  if (typeof cell === "string") return printable(cell);
  return Math.abs(cell) >= 1e9 && digits <= 4 ? spoken(cell, digits) : figure(cell, digits);
}

export const isNumeric = ({ rows }: Table, column: number): boolean =>
  rows.some((row) => typeof row[column] === "number");

/** CSV with every digit. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv({ columns, rows }: Pick<Table, "columns" | "rows">): string {
  const text = [columns, ...rows].map(csvLine).join("");
  // Excel needs the byte-order mark to read anything but ASCII.
  return /[^\n -~]/.test(text) ? `\uFEFF${text}` : text;
}

export const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(",")}\n`;

function csvCell(cell: Cell): string {
  if (typeof cell !== "string") return cell === null || Number.isNaN(cell) ? "" : String(cell);
  const text = printable(cell).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A LaTeX table that needs no package. */
export function toLatex(table: Table): string {
  const shown = table.brief ?? table.columns.map((_, i) => i);
  const row = (cells: string[]): string => `${cells.map((cell) => `{${cell}}`).join(" & ")} \\\\`;
  const heading = (title: string): string =>
    `\\shortstack{${title
      .split(/ (?=\()|(?<=^\S{6,}) /)
      .map(escapeLatex)
      .join("\\\\{}")}}`;
  const body = (cell: Cell): string => escapeLatex(cellText(cell, table.digits)).replace(/^-(?=\d)/, "$-$");
  const alignment = shown.map((column, i) => (isNumeric(table, column) ? "r" : i === 0 ? "p{0.24\\linewidth}" : "l"));
  return [
    "\\begin{table}",
    "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}",
    `\\caption{${escapeLatex(table.title)}}`,
    `\\begin{tabular}{${alignment.join("")}}`,
    "\\hline",
    row(shown.map((column) => heading(table.columns[column]))),
    "\\hline",
    ...table.rows.map((cells) => row(shown.map((column) => body(cells[column])))),
    "\\hline",
    "\\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}
