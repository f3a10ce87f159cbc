import { freeSymbols } from "../../../analysis/algebra/names.js";
import type { AnalysisResult } from "../../../analysis/analyse.js";
import type { AnalysisFormulas } from "../../../analysis/formulas/formulas.js";
import { PLAIN, print, printTerms, UNICODE } from "../../../expression/print.js";
import {
  apply,
  constant,
  type Expression,
  folder,
  isConstant,
  multiply,
  negate,
  ONE,
  subtract,
  sum,
  variable,
  ZERO,
} from "../../../expression/tree.js";
import { say, sentences } from "../../../language/messages.js";
import type { System } from "../../../scenario/system.js";
import { at, rateOf } from "../derive/signs.js";
import type { Piece } from "../derive/typeset.js";
import {
  AT_MOST,
  COMMA,
  EQUALS,
  type FormulaGroup,
  inEach,
  type Line,
  matrixLines,
  phrase,
  roundedConstant,
  sign,
  starred,
  symbol,
  words,
} from "../derive/typeset.js";

interface Context {
  system: System;
  result: AnalysisResult;
  formulas: AnalysisFormulas;
  /** A name without the members that the whole block shares. */
  short(name: string): string;
}

const ABOVE = inEach(" > ", " > ", '<mo form="infix">&#62;</mo>');
/** In bold, as a model may have an a or a b of its own. */
const bold = (letter: string): Piece =>
  inEach(letter, `\\mathbf{${letter}}`, `<mi>${String.fromCodePoint(0x1d3b9 + letter.charCodeAt(0))}</mi>`);
const equation = (name: string, formula: Expression): Line => [symbol(name), EQUALS, formula];

/** As in papers, the rate at which each infected state is left is called k₁, k₂ and so on, if it is long. */
function withExitRates({ system, formulas }: Context, group: FormulaGroup): FormulaGroup {
  const keyOf = (formula: Expression): string[] =>
    printTerms(formula, PLAIN)
      .map((term) => term.replace(/^ \+ /, ""))
      .sort();
  const rates = (formulas.V ?? []).map((row, i) => row[i]).filter((rate) => keyOf(rate).length > 2);
  const stem = freeSymbols(system)("k", "q", "m", "h");
  const keys = rates.map((rate) => `${keyOf(rate)}`);
  const used = new Set<number>();
  const named = folder<Expression>((node, args) => {
    const place = node.op === "+" ? keys.indexOf(`${keyOf(node)}`) : -1;
    if (place >= 0) used.add(place);
    return place >= 0 ? variable(`${stem}_${place + 1}`) : "args" in node ? { op: node.op, args } : node;
  });
  const lines = group.lines.map((line) => line.map((piece) => (typeof piece === "function" ? piece : named(piece))));
  const meanings = [...used].sort().flatMap((place) => [COMMA, ...equation(`${stem}_${place + 1}`, rates[place])]);
  return used.size > 0
    ? { ...group, lines: [...lines, phrase("formula.where", { meanings: meanings.slice(1) })] }
    : group;
}

const polynomialIn = (unknown: string, coefficients: Expression[]): Expression =>
  sum(
    coefficients.map((each, i) => multiply(each, apply("^", variable(unknown), constant(coefficients.length - 1 - i)))),
  );

export function endemicGroups(context: Context): FormulaGroup[] {
  const { system, formulas, short } = context;
  const solutions = formulas.endemicSolutions ?? [];
  const stem = freeSymbols(system)("c", "C", "p", "g");
  return solutions.map(({ unknown: whole, meaning, value, polynomial = [], states }, i) => {
    const unknown = short(whole);
    const names = polynomial.map((_, k) => `${stem}_${polynomial.length - 1 - k}`);
    return withExitRates(context, {
      title: say("endemic.title", { number: solutions.length > 1 ? i + 1 : 0 }),
      lines: [
        ...(meaning ? [phrase("endemic.force", { force: equation(unknown, meaning) })] : []),
        value
          ? [starred(unknown), EQUALS, value]
          : phrase("endemic.root", {
              unknown: starred(unknown),
              equation: [polynomialIn(unknown, names.map(variable)), EQUALS, ZERO],
            }),
        ...polynomial.map((coefficient, k) => equation(names[k], coefficient)),
        ...Object.entries(states).map(([name, formula]) => [starred(short(name)), EQUALS, formula]),
      ],
      note: say("endemic.note", { unknown: UNICODE.name(unknown), polynomial: !value }),
    });
  });
}

export function stabilityGroup(context: Context): FormulaGroup | undefined {
  const { stability } = context.formulas;
  if (!stability) return undefined;
  const { jacobian, variable: s, factors = [] } = stability;
  const states = stability.states.map(context.short);
  const name = freeSymbols(context.system)("J", "M", "D");
  const polynomials = factors.map(({ coefficients, names }) =>
    polynomialIn(s, [ONE, ...(names.length > 0 ? names.map(variable) : coefficients)]),
  );
  const eigenvalues = factors.flatMap(({ coefficients, names }) =>
    names.length > 0 ? [] : [COMMA, negate(coefficients[0])],
  );
  const conditions = factors
    .flatMap(({ conditions }) => conditions)
    .map(({ formula, value }) =>
      phrase(
        "stability.condition",
        { condition: [formula, ABOVE, ZERO], value: roundedConstant(value) },
        { holds: value > 0 },
      ),
    );
  const entries = matrixLines(name, jacobian, states);
  const characteristic = [
    phrase("stability.characteristic", { polynomial: polynomials.reduce(multiply, ONE) }),
    ...factors.flatMap(({ coefficients, names }) => names.map((each, i) => equation(each, coefficients[i]))),
    ...(eigenvalues.length > 0 ? [phrase("stability.linear", { eigenvalues: eigenvalues.slice(1) })] : []),
    [words(say("stability.conditions"))],
    ...new Map(conditions.map((line) => [print(line[0] as Expression), line])).values(),
  ];
  return withExitRates(context, {
    title: say("stability.title"),
    lines: [...entries, ...(factors.length > 0 ? characteristic : [])],
    note: sentences(
      say("formula.order", { states: states.join(", "), sparse: entries.length > 1 }),
      factors.length === 0 && say("stability.noPolynomial"),
    ),
  });
}

export function bifurcationGroup(context: Context): FormulaGroup | undefined {
  const { result, formulas, short } = context;
  const { bifurcation } = result;
  if (bifurcation?.a === undefined || bifurcation.b === undefined) return undefined;
  const known = formulas.bifurcation;
  const valued = (formula: Expression | undefined, value: number): Line => [
    ...(formula && formula.op !== "number" ? [EQUALS, formula] : []),
    EQUALS,
    roundedConstant(value),
  ];
  const parts = known
    ? Object.entries(known.eigenvectors)
    : (["w", "v"] as const).flatMap((side) =>
        Object.entries(bifurcation[side] ?? {}).map(
          ([name, part]) => [`${side}_${name}`, roundedConstant(part)] as const,
        ),
      );
  return withExitRates(context, {
    title: say("bifurcation.coefficients"),
    lines: [
      [starred(bifurcation.parameter), ...valued(known?.critical, bifurcation.critical)],
      ...parts.filter(([, part]) => !isConstant(part, 0)).map(([name, part]) => equation(short(name), part)),
      [bold("a"), ...valued(known?.a, bifurcation.a)],
      [bold("b"), ...valued(known?.b, bifurcation.b)],
    ],
    note: say("bifurcation.note", {
      parameter: UNICODE.name(bifurcation.parameter),
      sign: Math.sign(bifurcation.a),
      kind: bifurcation.kind,
    }),
  });
}

export function regionGroup({ system, formulas: { region }, short }: Context): FormulaGroup | undefined {
  if (!region?.positivity) return undefined;
  const { positivity, regions } = region;
  const signs = Object.entries(positivity).map(([name, rate]) =>
    phrase("region.whenEmpty", {
      rate: [rateOf(short(name)), EQUALS, rate, ...(isConstant(rate, 0) ? [] : [sign("≥"), ZERO])],
      empty: equation(short(name), ZERO),
    }),
  );
  const stem = freeSymbols(system)("N", "P", "M", "Z");
  const bounds = regions.flatMap(({ states, total, rate, bound }, i): Line[] => {
    const name = total ?? (regions.length > 1 ? `${stem}_${i + 1}` : stem);
    const most = bound ? subtract(bound.inflow, multiply(bound.outflow, variable(name))) : ZERO;
    const limit = bound?.limit ?? at(name, ZERO);
    return [
      equation(name, sum(states.map((state) => variable(short(state))))),
      [rateOf(name), EQUALS, rate, ...(isConstant(rate, 0) ? [] : [AT_MOST, most])],
      phrase("region.invariant", { region: [symbol(name), isConstant(rate, 0) ? EQUALS : AT_MOST, limit] }),
    ];
  });
  return {
    title: say("region.title"),
    lines: [...signs, ...bounds],
    note: sentences(say("region.positive"), regions.length === 0 && say("region.unbounded")),
  };
}
