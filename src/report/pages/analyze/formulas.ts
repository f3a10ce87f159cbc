import type { AnalysisResult } from "../../../analysis/analyse.js";
import { type AnalysisFormulas, mapFormulas } from "../../../analysis/formulas/formulas.js";
import { splitIndices } from "../../../expression/latex.js";
import { LATEX, MATHML, UNICODE } from "../../../expression/print.js";
import { apply, constant, type Expression, isConstant, substituter, variable } from "../../../expression/tree.js";
import { listed } from "../../../study/words.js";
import {
  COMMA,
  EQUALS,
  type FormulaGroup,
  inEach,
  type Line,
  matrix,
  type Piece,
  starred,
  symbol,
  words,
} from "../derive/typeset.js";

export interface FormulaParts {
  r0: FormulaGroup;
  diseaseFree?: FormulaGroup;
  matrices?: FormulaGroup;
  elasticities: FormulaGroup[];
}

const elasticityOf = (number: string, name: string): Piece =>
  inEach(
    `∂ ln ${UNICODE.name(number)}/∂ ln ${UNICODE.name(name)}`,
    `\\frac{\\partial \\ln ${LATEX.name(number)}}{\\partial \\ln ${LATEX.name(name)}}`,
    `<mfrac>${[number, name].map((each) => `<mrow><mi>∂</mi><mtext>\u2009ln\u2009</mtext>${MATHML.name(each)}</mrow>`).join("")}</mfrac>`,
  );

/** What each strain's R0 is called: R₀ if there is one, and otherwise R₁, R₂ and so on. */
export const strainSymbol = ({ strains }: AnalysisResult, index: number): string =>
  `R_${strains.length > 1 ? index + 1 : 0}`;

/** The number stands beside each formula, and alone where no formula was found. */
export function formulaParts(result: AnalysisResult, found?: AnalysisFormulas): FormulaParts {
  const { strains, nextGeneration, block, period } = result;
  // The members of the block are named once, and not on every symbol.
  const members = Object.values(block ?? {});
  const short = (name: string): string => {
    const [plain, indices] = splitIndices(name);
    const others = indices.filter((index) => !members.includes(index));
    return others.length > 0 ? `${plain}[${others.join(", ")}]` : plain;
  };
  const formulas =
    found &&
    mapFormulas(
      found,
      substituter(({ name }) => variable(short(name))),
    );
  const states = nextGeneration.states.map(short);
  const about = (value: number): Expression => constant(Number(value.toPrecision(period ? 5 : 7)));
  const symbols = strains.map((_, i) => strainSymbol(result, i));
  const known = formulas?.strains ?? [];
  const numbers = strains.map(({ r0, infected }, i): Line => {
    const formula = known[i]?.r0;
    // With several blocks, another strain may be highest in another member than the one that these formulas are for.
    const value = formula && block && r0 !== result.r0 ? [] : [EQUALS, about(r0)];
    return [
      symbol(symbols[i]),
      ...(formula && formula.op !== "number" ? [EQUALS, formula] : []),
      ...value,
      ...(strains.length > 1 ? [COMMA, words(`through ${listed(infected)}`)] : []),
    ];
  });
  const largest = symbols
    .map((name): Expression => variable(name))
    .reduce((a, b, i) => (i > 0 ? apply("max", a, b) : b), constant(0));
  const reduced = strains.length === 1 ? formulas?.reduced : undefined;
  const missing = symbols.filter((_, i) => !known[i]?.r0).map(UNICODE.name);
  const isZero = (names: string[]): Line => [...names.flatMap((name) => [symbol(short(name)), EQUALS]), constant(0)];
  const notes = [
    missing.length > 0 &&
      (period
        ? "The periodic R0 is known here only as a number."
        : `No short formula was found for ${listed(missing)}, so only the number is given.`),
    missing.length < symbols.length && "Each formula was checked against its number at random parameters.",
    missing.length < symbols.length && block && `The formulas are those of ${members.join(", ")}.`,
  ];
  const rest = Object.entries(formulas?.diseaseFree ?? {});
  const [F, V] = [formulas?.F, formulas?.V];
  return {
    r0: {
      title: "Basic reproduction number",
      lines: [
        ...(strains.length !== 1 ? [[symbol("R_0"), EQUALS, largest, EQUALS, about(result.r0)]] : []),
        ...numbers,
        ...(reduced ? [[words("With"), ...isZero(reduced.zero), COMMA, symbol("R_0"), EQUALS, reduced.r0]] : []),
        ...(formulas?.zero.length ? [[words("These formulas hold for"), ...isZero(formulas.zero)]] : []),
      ],
      note: notes.filter(Boolean).join(" ") || undefined,
    },
    diseaseFree:
      rest.length > 0
        ? { title: "Disease-free state", lines: rest.map(([name, formula]) => [starred(short(name)), EQUALS, formula]) }
        : undefined,
    matrices: F &&
      V && {
        title: period ? "F and V, averaged over the period" : "F and V",
        lines: Object.entries({ F, V }).flatMap(([name, rows]) => matrixLines(name, rows, states)),
        note: `Rows and columns are in the order ${states.join(", ")}.${[F, V].every((rows) => matrix(rows, 0)) ? "" : " Entries that are not shown are 0."}`,
      },
    elasticities: known
      .map(({ elasticities }, i) => ({
        title: `Elasticities of ${UNICODE.name(symbols[i])}`,
        lines: Object.entries(elasticities).map(
          ([name, formula]): Line => [elasticityOf(symbols[i], name), EQUALS, formula],
        ),
        note: Object.entries(strains[i].sensitivity).some(
          ([name, value]) => value && !Object.hasOwn(elasticities, name),
        )
          ? "No short formula was found for the others, so they are given only as numbers."
          : undefined,
      }))
      .filter(({ lines }) => lines.length > 0),
  };
}

/** As a matrix if that fits the page, and otherwise entry by entry. */
function matrixLines(name: string, rows: Expression[][], states: string[]): Line[] {
  const whole = matrix(rows, 4);
  if (whole) return [[symbol(name), EQUALS, whole]];
  return rows.flatMap((row, i) =>
    row.flatMap((entry, j): Line[] =>
      isConstant(entry, 0) ? [] : [[symbol(`${name}[${states[i]}, ${states[j]}]`), EQUALS, entry]],
    ),
  );
}

export const allParts = ({ r0, diseaseFree, matrices, elasticities }: FormulaParts): FormulaGroup[] =>
  [r0, diseaseFree, matrices, ...elasticities].filter((part) => part !== undefined);
