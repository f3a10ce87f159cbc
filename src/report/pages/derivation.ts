import { type ControlLaw, type OptimalitySystem, optimalitySystem } from "../../analysis/optimality-system.js";
import { escapeLatex } from "../../expression/latex.js";
import { LATEX, MATHML, type Notation, print, printTerms, UNICODE } from "../../expression/print.js";
import { apply, constant, type Expression, inOrder, isConstant } from "../../expression/tree.js";
import type { Scenario } from "../../scenario/scenario.js";
import { printable } from "../escape.js";
import { paragraph, type Section } from "../report.js";

/** A piece of a displayed line: an expression, or what to write in each notation. */
type Piece = Expression | ((notation: Notation) => string);

export interface Derivation {
  title: string;
  system: OptimalitySystem;
  parts: { title: string; lines: Piece[][]; note?: string }[];
}

const inEach =
  (text: string, latex: string, mathml: string): Piece =>
  (notation) =>
    notation === LATEX ? latex : notation === MATHML ? mathml : text;
const sign =
  (symbol: string): Piece =>
  (notation) =>
    notation.sign(symbol);
const words =
  (text: string): Piece =>
  (notation) =>
    notation.words(text);
const symbol =
  (name: string): Piece =>
  (notation) =>
    notation.name(name);
const number = (value: number): Expression => constant(value);
const [EQUALS, COMMA, AT_MOST] = ["=", ",", "≤"].map(sign);
const [H, J] = [
  inEach("H", "\\mathcal{H}", "<mi>ℋ</mi>"),
  inEach("J", "\\mathcal{J}", '<mi mathvariant="normal">J</mi>'),
];

const rateOf = (name: string): Piece =>
  inEach(
    `d${UNICODE.name(name)}/dt`,
    `\\frac{d${LATEX.name(name)}}{dt}`,
    `<mfrac><mrow><mi>d</mi>${MATHML.name(name)}</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>`,
  );
const slopeBy = (name: string): Piece =>
  inEach(
    `∂H/∂${UNICODE.name(name)}`,
    `\\frac{\\partial \\mathcal{H}}{\\partial ${LATEX.name(name)}}`,
    `<mfrac><mrow><mi>∂</mi><mi>ℋ</mi></mrow><mrow><mi>∂</mi>${MATHML.name(name)}</mrow></mfrac>`,
  );
const starred = (name: string): Piece =>
  inEach(`${UNICODE.name(name)}*`, `{${LATEX.name(name)}}^{*}`, `<msup>${MATHML.name(name)}<mo>*</mo></msup>`);
const at =
  (name: string, time: number, side = ""): Piece =>
  (notation) =>
    notation.name(name) +
    notation.brackets(
      side && notation.fraction
        ? notation.power(print(number(time), notation), notation.sign(side))
        : print(number(time), notation) + side,
    );
const integral = (from: number, to: number, of: Expression): Piece[] => [
  inEach(
    `∫[${from}, ${to}] (`,
    `\\int_{${from}}^{${to}} \\Big[`,
    `<msubsup><mo>∫</mo><mn>${from}</mn><mn>${to}</mn></msubsup><mo stretchy="false">[</mo>`,
  ),
  of,
  inEach(") dt", "\\Big]\\,dt", '<mo stretchy="false">]</mo><mi>d</mi><mi>t</mi>'),
];
function between(min: number, pieces: Piece[], max: number): Piece[] {
  if (min === max) return [...pieces, EQUALS, number(max)];
  return [
    ...(min > -Infinity ? [number(min), AT_MOST] : []),
    ...pieces,
    ...(max < Infinity ? [AT_MOST, number(max)] : []),
  ];
}

export function derivationOf(scenario: Scenario): Derivation {
  const { start, end } = scenario;
  const system = optimalitySystem(scenario);
  const { states, running, terminal, limits, laws } = system;
  const finalCost = isConstant(terminal, 0) ? [] : [terminal, words(`at t = ${end}`)];
  const objective =
    isConstant(running, 0) && finalCost.length > 0
      ? finalCost
      : [...integral(start, end, running), ...(finalCost.length > 0 ? [sign("+"), ...finalCost] : [])];
  const limitLines = limits.map(({ expression, multiplier }, i): Piece[] => {
    const { kind, min, max, marks } = scenario.constraints[i];
    const when =
      kind === "always"
        ? "at every t"
        : kind === "value"
          ? `at t = ${marks[0]}`
          : marks.length > 2
            ? "and likewise in each period"
            : "in all";
    return [
      ...between(min, kind === "total" ? integral(marks[0], marks[1], expression) : [expression], max),
      words(`${when}, with multiplier`),
      symbol(multiplier),
    ];
  });
  const jumps = limits.flatMap(({ jumps }, i) => {
    const [time] = scenario.constraints[i].marks;
    return jumps.map(([adjoint, jump]) => [at(adjoint, time, "-"), sign("-"), at(adjoint, time, "+"), EQUALS, jump]);
  });
  const parts: Derivation["parts"] = [
    {
      title: "State equations",
      lines: states.map(({ name, rate }, i) => [
        rateOf(name),
        EQUALS,
        rate,
        COMMA,
        words("with"),
        at(name, start),
        EQUALS,
        number(scenario.initial[i]),
      ]),
    },
    { title: "Abbreviations", lines: system.definitions.map(([name, meaning]) => [symbol(name), EQUALS, meaning]) },
    {
      title: "Objective, to be minimised",
      lines: [
        [J, EQUALS, ...objective],
        ...laws.map(({ control: { name, min, max } }) => between(min, [symbol(name)], max)),
      ],
    },
    {
      title: "Constraints",
      lines: limitLines,
      note: "A multiplier is zero unless its limit binds; it is positive at an upper limit and negative at a lower one. It is constant for a total or a value, and varies in time for a limit that always holds.",
    },
    { title: "Hamiltonian", lines: [[H, EQUALS, system.hamiltonian]] },
    {
      title: "Adjoint equations",
      note: inOrder([system.hamiltonian]).some(({ op }) => ["min", "max", "abs"].includes(op))
        ? "step(x) is 1 where x is positive, and otherwise 0."
        : undefined,
      lines: states.map(({ name, adjoint, adjointRate }) => [
        rateOf(adjoint),
        EQUALS,
        inEach("-", "-", '<mo form="prefix">−</mo>'),
        slopeBy(name),
        EQUALS,
        adjointRate,
      ]),
    },
    {
      title: "Transversality conditions",
      lines: [...states.map(({ adjoint, final }) => [at(adjoint, end), EQUALS, final]), ...jumps],
    },
    {
      title: "Optimal controls",
      lines: laws.flatMap(lawLines),
      note: laws.some(({ control }) => control.periods)
        ? "For a stepped control, the conditions hold for H integrated over each of its periods."
        : undefined,
    },
  ];
  return { title: `Optimality system: ${scenario.name}`, system, parts: parts.filter(({ lines }) => lines.length > 0) };
}

export const clippedLaw = (law: ControlLaw & { kind: "quadratic" }): Expression =>
  apply("min", number(law.control.max), apply("max", number(law.control.min), law.unclipped));

function lawLines(law: ControlLaw): Piece[][] {
  const { name, min, max } = law.control;
  const best = [starred(name), EQUALS];
  if (law.kind === "quadratic")
    return [
      [...best, clippedLaw(law), ...(law.curvature ? [words("where"), law.curvature, words("is positive")] : [])],
    ];
  const slope = [slopeBy(name), EQUALS, law.slope];
  if (law.kind === "concave")
    return [
      slope,
      [...best, number(min), words("or"), number(max), words("whichever gives the lower H, which is concave in it")],
    ];
  if (law.kind === "general")
    return [slope, [starred(name), words("minimises H: it is a zero of this slope, or a bound")]];
  return [
    [words("Switching function"), ...slope],
    [
      ...best,
      number(min),
      words("where it is positive,"),
      number(max),
      words("where it is negative, singular where it stays zero"),
    ],
  ];
}

const fragments = (line: Piece[], notation: Notation): string[] =>
  line.flatMap((piece) => (typeof piece === "function" ? piece(notation) : printTerms(piece, notation)));

function textLine(line: Piece[]): string {
  const rows = [""];
  for (const fragment of fragments(line, UNICODE)) {
    if (rows[rows.length - 1].length + fragment.length > 104 && /^ [+-] /.test(fragment)) rows.push("     ");
    rows[rows.length - 1] += fragment;
  }
  return rows
    .map(
      (row) =>
        `  ${row
          .replace(/(?<=\S) {2}/g, " ")
          .replace(/^ (?=\S)/, "")
          .trimEnd()}`,
    )
    .join("\n");
}

export function derivationText({ title, parts }: Derivation): string {
  return `${[printable(title), ...parts.map(({ title, lines, note }) => [title, ...lines.map(textLine), ...(note ? [`  ${note}`] : [])].join("\n"))].join("\n\n")}\n`;
}

/** Each term is a formula of its own, so that the line wraps on a narrow page. */
export function derivationSections({ parts }: Derivation): Section[] {
  const mathml = (line: Piece[]): string =>
    fragments(line, MATHML)
      .map((fragment) => `<math displaystyle="true">${fragment}</math>`)
      .join("<wbr>");
  return parts.map(({ title, lines, note }) => ({
    title,
    blocks: [{ kind: "formulas", lines: lines.map(mathml) }, ...(note ? [paragraph(note)] : [])],
  }));
}

/** A whole document. Its formulas are set as paragraphs, so TeX breaks the long ones. */
export function derivationLatex({ title, parts }: Derivation): string {
  const body = parts.flatMap(({ title, lines, note }) => [
    `\\subsection*{${title}}`,
    ...lines.map((line) => `\\formula{${fragments(line, LATEX).join("")}}`),
    ...(note ? [escapeLatex(note)] : []),
    "",
  ]);
  return `\\documentclass{article}
\\usepackage[T1]{fontenc}
\\usepackage{amsmath}
\\usepackage[margin=2.2cm]{geometry}
\\newcommand{\\formula}[1]{{\\raggedright\\lineskip=5pt\\lineskiplimit=3pt\\noindent\\hangindent=3em $\\displaystyle #1$\\par\\medskip}}
\\begin{document}
\\section*{${escapeLatex(title)}}

${body.join("\n")}
\\end{document}
`;
}
