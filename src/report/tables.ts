import { escapeLatex } from "../expression/latex.js";
import { figure, spoken } from "../study/words.js";
import { printable } from "./escape.js";
import type { Cell, Table } from "./report.js";
import { extent } from "./thin.js";

/** A column as people read it. */
export interface ShownColumn {
  title: string;
  cells: string[];
  numeric: boolean;
}

export function shownColumns({ columns, rows, digits = 4, inMillions }: Table): ShownColumn[] {
  return columns.map((title, column) => {
    const values = rows.map((row) => row[column]);
    const [, largest] = extent(values.map((value) => (typeof value === "number" ? Math.abs(value) : Number.NaN)));
    const scaled = inMillions && largest >= 1e7 && largest < 1e13;
    const decimals = largest < 1e8 ? 2 : largest < 1e10 ? 1 : 0;
    const format =
      scaled && new Intl.NumberFormat("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
    const text = (value: Cell): string => {
      if (typeof value !== "number") return printable(value ?? "–");
      if (format && Number.isFinite(value)) return format.format(value / 1e6).replace(/^-(?=[0.]+$)/, "");
      return Math.abs(value) >= 1e9 && digits <= 4 ? spoken(value, digits) : figure(value, digits);
    };
    const heading = title.endsWith(")") ? title.replace(/\)$/, " million)") : `${title} (millions)`;
    return {
      title: scaled ? heading : title,
      cells: values.map(text),
      numeric: values.some((value) => typeof value === "number"),
    };
  });
}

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
  const shown = shownColumns(table).filter((_, column) => table.brief?.includes(column) ?? true);
  const row = (cells: string[]): string =>
    `${cells.map((cell) => `\\raggedright{${cell}}`).join(" & ")} \\tabularnewline`;
  const heading = (title: string): string =>
    `\\shortstack{\\strut{}${title.split(" ").map(escapeLatex).join("\\\\{}")}}`;
  const body = (cell: string): string => escapeLatex(cell).replace(/^-(?=\d)/, () => "$-$");
  const alignment = shown.map(({ numeric }, i) =>
    numeric ? "r" : i === 0 ? "p{0.22\\linewidth}" : "p{0.13\\linewidth}",
  );
  return [
    "\\begin{table}",
    "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}",
    `\\caption{${escapeLatex(table.title)}}`,
    `\\begin{tabular}{${alignment.join("")}}`,
    "\\noalign{\\smallskip}\\hline\\noalign{\\smallskip}",
    row(shown.map(({ title }) => heading(title))),
    "\\hline\\noalign{\\smallskip}",
    ...table.rows.map((_, r) => row(shown.map(({ cells }) => body(cells[r])))),
    "\\hline",
    "\\end{tabular}",
    "\\end{table}",
    "",
  ].join("\n");
}
