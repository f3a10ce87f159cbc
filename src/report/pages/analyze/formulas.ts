import type { AnalysisResult } from "../../../analysis/analyse.js";
import { type AnalysisFormulas, mapFormulas, strainSymbol } from "../../../analysis/formulas/formulas.js";
import { splitIndices } from "../../../expression/latex.js";
import { LATEX, MATHML, UNICODE } from "../../../expression/print.js";
import { apply, constant, type Expression, substituter, variable } from "../../../expression/tree.js";
import { say, sentences } from "../../../language/messages.js";
import type { System } from "../../../scenario/system.js";
import {
  COMMA,
  EQUALS,
  type FormulaGroup,
  inEach,
  type Line,
  matrixLines,
  type Piece,
  phrase,
  roundedConstant,
  starred,
  symbol,
} from "../derive/typeset.js";
import { bifurcationGroup, endemicGroups, regionGroup, stabilityGroup } from "./equilibrium-formulas.js";

export interface FormulaGroups {
  region?: FormulaGroup;
  r0: FormulaGroup;
  diseaseFree?: FormulaGroup;
  matrices?: FormulaGroup;
  elasticities: FormulaGroup[];
  /** Stability, the endemic equilibria and the bifurcation. */
  equilibria: FormulaGroup[];
}

const elasticityOf = (number: string, name: string): Piece =>
  inEach(
    `∂ ln ${UNICODE.name(number)}/∂ ln ${UNICODE.name(name)}`,
    `\\frac{\\partial \\ln ${LATEX.name(number)}}{\\partial \\ln ${LATEX.name(name)}}`,
    `<mfrac>${[number, name].map((each) => `<mrow><mi>∂</mi><mtext>\u2009ln\u2009</mtext>${MATHML.name(each)}</mrow>`).join("")}</mfrac>`,
  );

/** The number stands beside each formula, and alone where no formula was found. */
export function formulaGroups(system: System, result: AnalysisResult, found?: AnalysisFormulas): FormulaGroups {
  const { strains, nextGeneration, block, period } = result;
  // The members of the block are named once, and not on every symbol.
  const members = Object.values(block ?? {});
  const short = (name: string): string => {
    const [plain, indices] = splitIndices(name);
    const others = indices.filter((index) => !members.includes(index));
    return others.length > 0 ? `${plain}[${others.join(", ")}]` : plain;
  };
  const shortened = substituter(({ name }) => variable(short(name)));
  const formulas = found && mapFormulas(found, shortened);
  const states = nextGeneration.states.map(short);
  const rest = Object.entries(formulas?.diseaseFree ?? {});
  const [F, V] = [formulas?.F, formulas?.V];
  const matrices = F && V && Object.entries({ F, V }).map(([name, rows]) => matrixLines(name, rows, states));
  const context = formulas && { system, result, formulas, short };
  return {
    region: context && regionGroup(context),
    r0: r0Group(result, formulas, short),
    diseaseFree:
      rest.length > 0
        ? {
            title: say("equilibria.diseaseFree"),
            lines: rest.map(([name, formula]) => [starred(short(name)), EQUALS, formula]),
          }
        : undefined,
    matrices: matrices && {
      title: say("r0.matrices", { periodic: Boolean(period) }),
      lines: matrices.flat(),
      note: say("formula.order", { states: states.join(", "), sparse: matrices.some(({ length }) => length > 1) }),
    },
    elasticities: (formulas?.strains ?? [])
      .map(({ elasticities }, i) => {
        const r0 = strainSymbol(i, strains.length);
        const lacks = Object.entries(strains[i].sensitivity).some(
          ([name, value]) => value && !Object.hasOwn(elasticities, name),
        );
        return {
          title: say("elasticity.formulas", { r0: UNICODE.name(r0) }),
          lines: Object.entries(elasticities).map(([name, formula]): Line => [elasticityOf(r0, name), EQUALS, formula]),
          note: sentences(lacks && say("elasticity.others")),
        };
      })
      .filter(({ lines }) => lines.length > 0),
    equilibria: context
      ? [stabilityGroup(context), ...endemicGroups(context), bifurcationGroup(context)].filter(
          (group) => group !== undefined,
        )
      : [],
  };
}

function r0Group(
  result: AnalysisResult,
  formulas: AnalysisFormulas | undefined,
  short: (name: string) => string,
): FormulaGroup {
  const { strains, block, period } = result;
  const digits = period ? 5 : 7;
  const symbols = strains.map((_, i) => strainSymbol(i, strains.length));
  const known = formulas?.strains ?? [];
  const numbers = strains.map(({ r0, infected }, i): Line => {
    const formula = known[i]?.r0;
    return [
      symbol(symbols[i]),
      ...(formula && formula.op !== "number" ? [EQUALS, formula] : []),
      // With several blocks, another strain may be highest in another member than the one that these formulas are for.
      ...(formula && block && r0 !== result.r0 ? [] : [EQUALS, roundedConstant(r0, digits)]),
      ...(strains.length > 1 ? [COMMA, ...phrase("r0.through", {}, { states: infected })] : []),
    ];
  });
  const largest = symbols
    .map((name): Expression => variable(name))
    .reduce((a, b, i) => (i > 0 ? apply("max", a, b) : b), constant(0));
  const reduced = strains.length === 1 ? formulas?.reduced : undefined;
  const missing = symbols.filter((_, i) => !known[i]?.r0).map(UNICODE.name);
  const hasAny = missing.length < symbols.length;
  const isZero = (names: string[]): Line => [...names.flatMap((name) => [symbol(short(name)), EQUALS]), constant(0)];
  return {
    title: say("r0.title"),
    lines: [
      ...(strains.length !== 1 ? [[symbol("R0"), EQUALS, largest, EQUALS, roundedConstant(result.r0, digits)]] : []),
      ...numbers,
      ...(reduced
        ? [phrase("r0.reduced", { zero: isZero(reduced.zero), r0: [symbol("R0"), EQUALS, reduced.r0] })]
        : []),
      ...(formulas?.zero.length ? [phrase("r0.onlyFor", { zero: isZero(formulas.zero) })] : []),
    ],
    note: sentences(
      missing.length > 0 && (period ? say("r0.periodicNumber") : say("r0.noFormula", { names: missing })),
      hasAny && say("formula.checked"),
      hasAny && block && say("formula.ofBlock", { members: Object.values(block).join(", ") }),
    ),
  };
}

export const inReadingOrder = (groups: FormulaGroups): FormulaGroup[] =>
  [groups.region, groups.r0, groups.diseaseFree, groups.matrices, ...groups.elasticities, ...groups.equilibria].filter(
    (group) => group !== undefined,
  );
