// Displayed formulas, written once and set as text, as MathML and as LaTeX.

import { escapeLatex, latexWidth } from "../../../expression/latex.js";
import { LATEX, MATHML, type Notation, print, printTerms, UNICODE } from "../../../expression/print.js";
import type { Expression } from "../../../expression/tree.js";
import { constant, isConstant } from "../../../expression/tree.js";
import { own } from "../../../input/source.js";
import type { Code, Facts } from "../../../language/messages.js";
import { say } from "../../../language/messages.js";
import { separators } from "../../../language/numbers.js";
import { printable } from "../../escape.js";
import { type Block, paragraph } from "../../report.js";

/** A piece of a displayed line: an expression, or what to write in each notation. */
export type Piece = Expression | Written;
export type Written = (notation: Notation) => string;
export type Line = Piece[];

export interface FormulaGroup {
  title: string;
  lines: Line[];
  note?: string;
}

const WIDTH = 98;

export const inEach =
  (text: string, latex: string, mathml: string): Written =>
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

export const roundedConstant = (value: number, digits = 7): Expression => constant(Number(value.toPrecision(digits)));

/** A sentence of the catalogue with formulas in it. */
export function phrase(code: Code, formulas: Record<string, Piece | Line>, facts: Facts = {}): Line {
  const marks = Object.fromEntries(Object.keys(formulas).map((name) => [name, `\0${name}\0`]));
  return say(code, { ...facts, ...marks })
    .split("\0")
    .flatMap((part, i) => {
      if (i % 2 === 1) return own(formulas, part) ?? [];
      const text = part.replace(/^,/, "").trim();
      return [...(part.startsWith(",") ? [COMMA] : []), ...(text ? [words(text)] : [])];
    });
}

/** A notation with the reader's decimal mark. Beside a decimal comma, arguments are parted by semicolons. */
function localNotation(notation: Notation): Notation {
  const { decimal } = separators();
  if (decimal === ".") return notation;
  return {
    ...notation,
    call: (name, args) => notation.call(name, [args.join(notation.sign(";").trimStart())]),
    number: (value) => notation.number(value).replace(".", notation === LATEX ? `{${decimal}}` : decimal),
  };
}

export const printed = (formula: Expression, notation: Notation): string => print(formula, localNotation(notation));

/** As a matrix if that fits the page, and otherwise entry by entry. */
export function matrixLines(name: string, rows: Expression[][], states: string[]): Line[] {
  const whole = matrix(rows, name.length + 3);
  if (whole) return [[symbol(name), EQUALS, whole]];
  return rows.flatMap((row, i) =>
    row.flatMap((entry, j): Line[] =>
      isConstant(entry, 0) ? [] : [[symbol(`${name}[${states[i]}, ${states[j]}]`), EQUALS, entry]],
    ),
  );
}

/** A matrix in brackets; undefined if it is wider than a page. */
function matrix(rows: Expression[][], indent: number): Piece | undefined {
  const [text, latex, mathml] = [UNICODE, LATEX, MATHML].map((notation) =>
    rows.map((row) => row.map((entry) => printed(entry, notation))),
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
    `\\begin{pmatrix}${latex.map((row) => row.join(" & ")).join(" \\\\[5pt] ")}\\end{pmatrix}`,
    `<mrow><mo>(</mo><mtable>${table}</mtable><mo>)</mo></mrow>`,
  );
}

/** The space with which words end, in each notation; it goes before a comma. */
const LAST_SPACE = /(\\ \\allowbreak | |\u00a0(?=<\/mtext>$))(?=(<\/mtext>)?$)/;

const fragments = (line: Line, notation: Notation): string[] =>
  line.flatMap((piece, i) => {
    if (typeof piece !== "function") return printTerms(piece, localNotation(notation));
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

const groupText = ({ title, lines, note }: FormulaGroup): string =>
  [printable(title), ...lines.map((line) => textLine(line)), ...(note ? [textLine([words(note)], "")] : [])].join("\n");

export const documentText = (title: string, groups: FormulaGroup[]): string =>
  `${[printable(title), ...groups.map(groupText)].join("\n\n")}\n`;

/** Each term is a formula of its own, so that the line wraps on a narrow page. A `brief` group is in the terminal too. */
export function groupBlocks(group: FormulaGroup, brief = false): Block[] {
  const mathml = (line: Line): string =>
    fragments(line, MATHML)
      .map((fragment) => `<math displaystyle="true">${fragment}</math>`)
      .join("<wbr>");
  const text = brief ? groupText(group) : undefined;
  return [{ kind: "formulas", lines: group.lines.map(mathml), text }, ...(group.note ? [paragraph(group.note)] : [])];
}

/** A whole document. Its formulas are set as paragraphs, so TeX breaks the long ones. */
export function documentLatex(title: string, groups: FormulaGroup[]): string {
  const body = groups.flatMap(({ title, lines, note }) => [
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
