import { escapeLatex } from "../expression/latex.js";
import { say } from "../language/messages.js";
import { figure, fixed, spoken } from "../language/numbers.js";
import { printable } from "./escape.js";
import { extent } from "./extent.js";
import type { Cell, Table } from "./report.js";
import { textWidth } from "./text-size.js";

/** A column as people read it. */
export interface ShownColumn {
  title: string;
  cells: string[];
  numeric: boolean;
}

const UNIT = /\(([^()]+)\)$/;

/** The power of ten in which amounts up to `largest` are shown, so that they have up to six digits before the point. */
const powerFor = (largest: number, hasUnit: boolean): number =>
  largest < (hasUnit ? 1e6 : 1e7) ? 0 : largest < 1e12 ? 6 : largest < 1e15 ? 9 : 12;

/** Columns in one unit are read across, so they share a scale, unless one would vanish in it, as an amount a head would. */
function powersOf({ columns, inMillions }: Table, sizes: number[]): number[] {
  const units = columns.map((title, c) => UNIT.exec(title)?.[1] ?? c);
  return units.map((unit, c) => {
    const power = inMillions ? powerFor(Math.max(...sizes.filter((_, other) => units[other] === unit)), unit !== c) : 0;
    return sizes[c] === 0 || sizes[c] >= 0.05 * 10 ** power ? power : 0;
  });
}

export function shownColumns(table: Table): ShownColumn[] {
  const { columns, rows, digits = 4 } = table;
  const sizes = columns.map((_, c) =>
    Math.max(0, extent(rows.map(({ [c]: value }) => (typeof value === "number" ? Math.abs(value) : Number.NaN)))[1]),
  );
  return powersOf(table, sizes).map((power, c) => {
    const [title, values, largest] = [columns[c], rows.map((row) => row[c]), sizes[c] / 10 ** power];
    const text = (value: Cell): string => {
      if (typeof value !== "number") return printable(value ?? "–");
      if (power && Number.isFinite(value)) return fixed(value / 10 ** power, largest < 100 ? 2 : largest < 1e4 ? 1 : 0);
      return Math.abs(value) >= 1e9 && digits <= 4 ? spoken(value, digits) : figure(value, digits);
    };
    const scaled = UNIT.test(title)
      ? `${title.slice(0, -1)} ${say("unit.scale", { power })})`
      : `${title} (${say("unit.scales", { power })})`;
    return {
      title: power ? scaled : title,
      cells: values.map(text),
      numeric: values.some((value) => typeof value === "number"),
    };
  });
}

/** CSV with every digit. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(table: Pick<Table, "columns" | "rows" | "data">): string {
  const { columns, rows } = table.data ?? table;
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

/** In points: the text width of the article class, the space between columns, and the font. */
const TEX = { width: 345, gap: 8, size: 8, leastText: 56, lines: 48 };

/** Computer Modern at this size is a little wider than Arial. */
const texWidth = (text: string): number => 1.08 * textWidth(text, TEX.size);

/** LaTeX tables that need no package and stay inside the page: what is too wide or too long goes on in another. */
export function toLatex(table: Table): string {
  const columns = shownColumns(table)
    .filter((_, column) => table.brief?.includes(column) ?? true)
    .map((column) => {
      const widest = (texts: string[]): number => Math.max(0, extent(texts.map(texWidth))[1]);
      const words = [column.title, ...column.cells].flatMap((text) => text.split(" "));
      const least = column.numeric
        ? widest([...column.title.split(" "), ...column.cells])
        : Math.min(2 * TEX.leastText, Math.max(TEX.leastText, widest(words)));
      return { ...column, least: least + TEX.gap };
    });
  const groups = [columns.slice(0, 2)];
  const widthOf = (group: typeof columns): number => group.reduce((total, { least }) => total + least, 0);
  for (const column of columns.slice(2)) {
    const group = groups[groups.length - 1];
    if (widthOf(group) + column.least <= TEX.width) group.push(column);
    else groups.push([columns[0], column]);
  }
  const tabulars = groups.flatMap((group) => {
    const spare = Math.max(0, TEX.width - widthOf(group)) / group.filter(({ numeric }) => !numeric).length;
    const widths = group.map(({ numeric, least }) => least - TEX.gap + (numeric ? 0 : Math.min(120, spare)));
    return tabularsOf(group, widths);
  });
  const floats = tabulars.map((tabular, i) =>
    [
      "\\begin{table}",
      "\\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}",
      `\\caption{${escapeLatex(i > 0 ? say("page.continued", { title: table.title }) : table.title)}}`,
      tabular,
      "\\end{table}",
      // LaTeX holds only so many floats at once.
      ...(i % 10 === 9 ? ["\\clearpage"] : []),
    ].join("\n"),
  );
  return `${floats.join("\n")}\n`;
}

/** A tabular for each page's worth of rows. */
function tabularsOf(columns: ShownColumn[], widths: number[]): string[] {
  const row = (cells: string[]): string =>
    `${cells.map((cell) => `\\raggedright{${cell}}`).join(" & ")} \\tabularnewline`;
  const heading = (title: string): string =>
    `\\shortstack{\\strut{}${title.split(" ").map(escapeLatex).join("\\\\[-3pt]\\strut{}")}}`;
  // A word too long for its column may break anywhere.
  const breakable = (word: string, width: number): string =>
    texWidth(word) > width ? [...word].map(escapeLatex).join("\\hspace{0pt}") : escapeLatex(word);
  const body = (cell: string, c: number): string =>
    cell
      .split(" ")
      .map((word) => breakable(word, widths[c] + 0.01))
      .join(" ")
      .replace(/^-(?=\d)/, () => "$-$");
  const pages: string[][] = [[]];
  let lines = 0;
  for (const r of columns[0].cells.keys()) {
    const cells = columns.map(({ cells }) => cells[r]);
    const depth = Math.max(...cells.map((cell, c) => Math.ceil((1.2 * texWidth(cell)) / widths[c] - 0.2)));
    lines += depth;
    if (lines > TEX.lines) [pages[pages.length], lines] = [[], depth];
    pages[pages.length - 1].push(row(cells.map(body)));
  }
  const alignment = columns.map(({ numeric }, c) =>
    numeric ? "r" : `p{${(widths[c] / TEX.width).toFixed(3)}\\linewidth}`,
  );
  return pages.map((rows) =>
    [
      `\\begin{tabular}{${alignment.join("")}}`,
      "\\noalign{\\smallskip}\\hline\\noalign{\\smallskip}",
      row(columns.map(({ title }) => heading(title))),
      "\\hline\\noalign{\\smallskip}",
      ...rows,
      "\\hline",
      "\\end{tabular}",
    ].join("\n"),
  );
}
