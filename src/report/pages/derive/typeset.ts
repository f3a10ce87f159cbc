// Displayed formulas, written once and set as text, as MathML and as LaTeX.
import { escapeLatex, latexWidth } from "../../../expression/latex.js";
import { LATEX, MATHML, type Notation, print, printTerms, UNICODE } from "../../../expression/print.js";
import type { Expression } from "../../../expression/tree.js";
import { printable } from "../../escape.js";
import { type Block, paragraph } from "../../report.js";

/** A piece of a displayed line: an expression, or what to write in each notation. */
export type Piece = Expression | ((notation: Notation) => string);
export type Line = Piece[];

export interface FormulaGroup {
  title: string;
  lines: Line[];
  note?: string;
}

const WIDTH = 98;

export const inEach =
  (text: string, latex: string, mathml: string): Piece =>
  (notation) =>
    notation === LATEX ? latex : notation === MATHML ? mathml : text;
export const sign =
  (symbol: string): Piece =>
  (notation) =>
    notation.sign(symbol);
export const words =
  (text: string): Piece =>
  (notation) =>
    notation.words(printable(text));
export const symbol =
  (name: string): Piece =>
  (notation) =>
    notation.name(name);
export const starred = (name: string): Piece =>
  inEach(`${UNICODE.name(name)}*`, `{${LATEX.name(name)}}^{*}`, `<msup>${MATHML.name(name)}<mo>*</mo></msup>`);
export const [EQUALS, COMMA, AT_MOST] = ["=", ",", "≤"].map(sign);

/** A matrix in brackets; undefined if it is wider than a page. */
export function matrix(rows: Expression[][], indent: number): Piece | undefined {
  const [text, latex, mathml] = [UNICODE, LATEX, MATHML].map((notation) =>
    rows.map((row) => row.map((entry) => print(entry, notation))),
  );
  const widths = (cells: string[][], widthOf: (cell: string) => number): number[] =>
    cells[0].map((_, j) => Math.max(...cells.map((row) => widthOf(row[j]))));
  const columns = widths(text, ({ length }) => length);
  const total = (each: number[]): number => each.reduce((a, b) => a + b + 3, 0);
  if (rows.length > 8 || total(columns) > WIDTH - 10 || total(widths(latex, latexWidth)) > 90) return undefined;
  const table = mathml.map((row) => `<mtr>${row.map((cell) => `<mtd>${cell}</mtd>`).join("")}</mtr>`).join("");
  return inEach(
    text
      .map((row) => `[ ${row.map((cell, j) => cell.padEnd(columns[j])).join("   ")} ]`.replaceAll(" ", "\u00a0"))
      .join(`\n${"\u00a0".repeat(indent)}`),
    `\\begin{pmatrix}${latex.map((row) => row.join(" & ")).join(" \\\\[2pt] ")}\\end{pmatrix}`,
    `<mrow><mo>(</mo><mtable>${table}</mtable><mo>)</mo></mrow>`,
  );
}

/** The space with which words end, in each notation; it goes before a comma. */
const LAST_SPACE = /(\\ \\allowbreak | |\u00a0(?=<\/mtext>$))(?=(<\/mtext>)?$)/;

const fragments = (line: Line, notation: Notation): string[] =>
  line.flatMap((piece, i) => {
    if (typeof piece !== "function") return printTerms(piece, notation);
    return line[i + 1] === COMMA ? piece(notation).replace(LAST_SPACE, "") : piece(notation);
  });

/** Breaks a row before a sign or a word that is in as few brackets as may be, and late in the line. */
function wrapped(text: string, indent: string): string[] {
  const rows: string[] = [];
  for (let rest = text; ; ) {
    let [depth, best] = [0, { at: 0, cost: Infinity }];
    for (let at = 0; rest.length > WIDTH && at < rest.length && (at < WIDTH || best.at === 0); at++) {
      const near = rest.slice(Math.max(0, at - 1), at + 3);
      const cost =
        depth +
        (/^\S [-+] /.test(near)
          ? 0
          : /^\S [=≤] /.test(near)
            ? 0.6
            : /^[\p{L},.;:] \p{L}/u.test(near)
              ? 0.5
              : /^.[·/]/.test(near)
                ? 1.5
                : Infinity);
      if (at > WIDTH / 4 && cost <= best.cost && cost < Infinity) best = { at, cost };
      depth += { "(": 1, ")": -1, "[": 9, "]": -9 }[rest[at]] ?? 0;
    }
    if (best.at === 0) return [...rows, rest];
    rows.push(rest.slice(0, best.at));
    rest = indent + rest.slice(best.at).trimStart();
  }
}

const textLine = (line: Line, indent = "      "): string =>
  fragments(line, UNICODE)
    .join("")
    .replace(/ {2,}/g, " ")
    .trim()
    .split("\n")
    .flatMap((row) => wrapped(row, indent))
    .map((row) => `  ${printable(row.replaceAll("\u00a0", " "))}`)
    .join("\n");

export const partText = ({ title, lines, note }: FormulaGroup): string =>
  [printable(title), ...lines.map((line) => textLine(line)), ...(note ? [textLine([words(note)], "")] : [])].join("\n");

export const documentText = (title: string, parts: FormulaGroup[]): string =>
  `${[printable(title), ...parts.map(partText)].join("\n\n")}\n`;

/** Each term is a formula of its own, so that the line wraps on a narrow page. A `brief` part is in the terminal too. */
export function partBlocks(part: FormulaGroup, brief = false): Block[] {
  const mathml = (line: Line): string =>
    fragments(line, MATHML)
      .map((fragment) => `<math displaystyle="true">${fragment}</math>`)
      .join("<wbr>");
  const text = brief ? partText(part) : undefined;
  return [{ kind: "formulas", lines: part.lines.map(mathml), text }, ...(part.note ? [paragraph(part.note)] : [])];
}

/** A whole document. Its formulas are set as paragraphs, so TeX breaks the long ones. */
export function documentLatex(title: string, parts: FormulaGroup[]): string {
  const body = parts.flatMap(({ title, lines, note }) => [
    `\\subsection*{${escapeLatex(title)}}`,
    ...lines.map((line) => `\\formula{${fragments(line, LATEX).join("")}}`),
    ...(note ? [escapeLatex(note)] : []),
    "",
  ]);
  return `\\documentclass{article}
\\usepackage{amsmath}
\\usepackage[margin=2.2cm]{geometry}
\\newcommand{\\formula}[1]{{\\lineskip=5pt\\lineskiplimit=3pt\\noindent\\hangindent=3em $\\displaystyle #1$\\par\\medskip}}
\\begin{document}
\\raggedright
\\section*{${escapeLatex(title)}}

${body.join("\n")}
\\end{document}
`;
}
