import {
  escapeLatex,
  GREEK,
  isIndexLetter,
  latexIndex,
  latexName,
  latexWidth,
  splitIndices,
  splitSubscript,
} from "./latex.js";
import { constant, type Expression, type Name, negate, TIME } from "./tree.js";

/** A sum of `body` over index letters. To algebra it is a name; only printing looks inside. */
export interface Summation extends Name {
  readonly over: readonly string[];
  readonly body: Expression;
}

export const summation = (over: readonly string[], body: Expression): Summation => ({
  op: "name",
  name: PLAIN.summation(over, print(body)),
  over,
  body,
});

export const isSummation = (node: Expression): node is Summation => "body" in node;

/** How one notation writes each part of a formula. */
export interface Notation {
  number(value: number): string;
  name(name: string): string;
  sign(sign: string): string;
  words(text: string): string;
  brackets(inner: string): string;
  /** `numeric[i]` says that factor i starts with a digit. */
  product(factors: string[], numeric: boolean[]): string;
  power(base: string, exponent: string): string;
  call(name: string, args: string[]): string;
  summation(over: readonly string[], body: string): string;
  /** Absent where fractions and exponents are written on the line, and so need brackets. */
  fraction?(top: string, bottom: string): string;
}

const digits = (value: number): string => String(Number(value.toPrecision(12)));
const greek = (word: string): string => GREEK.get(word) ?? word;

function scientific(value: number): [mantissa: string, exponent?: string] {
  const [mantissa, exponent] = Number(digits(value)).toExponential().split("e");
  return value !== 0 && (value < 1e-4 || (value >= 1e5 && mantissa.length < 5))
    ? [mantissa, exponent.replace("+", "")]
    : [digits(value)];
}

/** The notation of model files: what it prints can be parsed back. */
export const PLAIN: Notation = {
  number: (value) => scientific(value).join("e"),
  name: (name) => name,
  sign: (sign) => (sign === "," ? ", " : ` ${sign} `),
  words: (text) => ` ${text} `,
  brackets: (inner) => `(${inner})`,
  product: (factors) => factors.join("*"),
  power: (base, exponent) => `${base}^${exponent}`,
  call: (name, args) => `${name}(${args.join(", ")})`,
  summation: (over, body) => `sum(${body}, ${over.join(", ")})`,
};

export const UNICODE: Notation = {
  ...PLAIN,
  name: (name) => {
    const [plain, indices] = splitIndices(name);
    if (indices.length > 0) return `${UNICODE.name(plain)}[${indices.join(", ")}]`;
    const [stem, subscript] = splitSubscript(name);
    if (subscript === undefined) return greek(stem);
    return (
      greek(stem) +
      (/^\d+$/.test(subscript)
        ? subscript.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)])
        : `_${greek(subscript)}`)
    );
  },
  product: (factors) => factors.join("·"),
  summation: (over, body) => `Σ_${over.join(",")}(${body})`,
};

/** TeX breaks no line inside a fraction, a root, a power or stretched brackets, so only short parts are put in one. */
const fits = (latex: string, letters = 60): boolean => latexWidth(latex) <= letters;
const BREAK = "\\allowbreak ";

export const LATEX: Notation = {
  number: (value) => {
    const [mantissa, exponent] = scientific(value);
    return exponent ? `${mantissa === "1" ? "" : `${mantissa} \\times `}10^{${exponent}}` : mantissa;
  },
  name: latexName,
  sign: (sign) => ` ${{ "≤": "\\le", "≥": "\\ge" }[sign] ?? sign} `,
  words: (text) =>
    `\\ ${text
      .split(" ")
      .map((word) => `\\text{${escapeLatex(word)}}\\ `)
      .join(BREAK)}${BREAK}`,
  brackets: (inner) => (/\\frac|\\sum/.test(inner) && fits(inner) ? `\\left(${inner}\\right)` : `(${inner})`),
  product: (factors, numeric) => {
    // TeX should rather break at a plus sign.
    const gap = fits(factors.join(""), 30) ? "\\," : "\\,\\penalty950 ";
    return factors.reduce((text, factor, i) => `${text}${numeric[i] ? " \\cdot " : gap}${factor}`);
  },
  power: (base, exponent) => {
    if (!fits(exponent, 40)) return `${base} \\mathbin{\\hat{\\ }} (${exponent})`;
    return fits(base, 30) ? `{${base}}^{${exponent}}` : `${base}^{${exponent}}`;
  },
  call: (name, args) => {
    if (name === "sqrt") return fits(args[0], 80) ? `\\sqrt{${args}}` : `(${args})^{1/2}`;
    return `\\operatorname{${name}}${LATEX.brackets(args.join(`,\\ ${BREAK}`))}`;
  },
  summation: (over, body) => `\\sum_{${over.map(latexIndex).join(",")}}${LATEX.brackets(body)}`,
  fraction: (top, bottom) => {
    if (!fits(bottom, 80)) return `(${top})\\,\\big/${BREAK}(${bottom})`;
    return fits(top, 80) ? `\\frac{${top}}{${bottom}}` : `\\frac{1}{${bottom}}${BREAK}(${top})`;
  },
};

const entities = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
const row = (inner: string): string => `<mrow>${inner}</mrow>`;
const THIN_SPACE = '<mspace width="0.17em"/>';
const mathmlIndex = (index: string): string =>
  isIndexLetter(index)
    ? `<mi>${index[0]}</mi>${index.length > 1 ? `<mn>${index.slice(1).replaceAll("'", "′").replace("-", "−")}</mn>` : ""}`
    : `<mtext>${entities(index)}</mtext>`;

export const MATHML: Notation = {
  number: (value) => {
    const [mantissa, exponent] = scientific(value);
    if (!exponent) return `<mn>${mantissa}</mn>`;
    return `${mantissa === "1" ? "" : `<mn>${mantissa}</mn><mo>×</mo>`}<msup><mn>10</mn><mn>${exponent.replace("-", "−")}</mn></msup>`;
  },
  name: (name) => {
    const [plain, indices] = splitIndices(name);
    const [stem, subscript] = splitSubscript(plain);
    const base = `<mi>${entities(greek(stem))}</mi>`;
    const below = [...(subscript ? [MATHML.name(subscript)] : []), ...indices.map(mathmlIndex)];
    return below.length > 0 ? `<msub>${base}${row(below.join("<mo>,</mo>"))}</msub>` : base;
  },
  sign: (sign) => `<mo${sign === "," ? "" : ' form="infix"'}>${entities(sign.replace("-", "−"))}</mo>`,
  words: (text) => `<mtext>\u00a0${entities(text)}\u00a0</mtext>`,
  brackets: (inner) => {
    const size = `stretchy="${inner.includes("<mfrac>")}"`;
    return row(`<mo ${size}>(</mo>${inner}<mo ${size}>)</mo>`);
  },
  product: (factors, numeric) =>
    factors.reduce((text, factor, i) => `${text}${numeric[i] ? "<mo>·</mo>" : THIN_SPACE}${factor}`),
  power: (base, exponent) => `<msup>${row(base)}${row(exponent)}</msup>`,
  call: (name, args) =>
    name === "sqrt" ? `<msqrt>${args}</msqrt>` : `<mi>${name}</mi>${MATHML.brackets(args.join("<mo>,</mo>"))}`,
  summation: (over, body) =>
    `<munder><mo>∑</mo>${row(over.map(mathmlIndex).join("<mo>,</mo>"))}</munder>${MATHML.brackets(body)}`,
  fraction: (top, bottom) => `<mfrac>${row(top)}${row(bottom)}</mfrac>`,
};

export const print = (expression: Expression, notation: Notation = PLAIN): string =>
  printTerms(expression, notation).join("");

/** The terms of a sum, each with its sign, so that a long one can be broken between them. */
export function printTerms(expression: Expression, notation: Notation): string[] {
  return signedTerms(expression).map(({ negative, term }, i) => {
    const sign = notation.sign(negative ? "-" : "+");
    const leading = negative ? sign.trim().replace(' form="infix"', ' form="prefix"') : "";
    return (i > 0 ? sign : leading) + printProduct(term, notation);
  });
}

function signedTerms(expression: Expression): { negative: boolean; term: Expression }[] {
  const terms: { negative: boolean; term: Expression }[] = [];
  for (const pending = [{ negative: false, term: expression }]; pending.length > 0; ) {
    const { negative, term } = pending.pop() as (typeof terms)[number];
    if (term.op === "+" || term.op === "-") {
      pending.push({ negative: negative !== (term.op === "-"), term: term.args[1] }, { negative, term: term.args[0] });
    } else {
      const positive = withoutMinus(term);
      if (positive) pending.push({ negative: !negative, term: positive });
      else terms.push({ negative, term });
    }
  }
  return terms;
}

/** The opposite of a term that starts with a minus sign. */
function withoutMinus(term: Expression): Expression | undefined {
  if (term.op === "number") return term.value < 0 ? constant(-term.value) : undefined;
  if (term.op === "neg") return negate(term);
  if (term.op !== "*" && term.op !== "/") return undefined;
  const first = withoutMinus(term.args[0]);
  return first && { op: term.op, args: [first, term.args[1]] };
}

const factorsOf = (term: Expression): Expression[] => (term.op === "*" ? term.args.flatMap(factorsOf) : [term]);
const isSum = (term: Expression): boolean => term.op === "+" || term.op === "-" || withoutMinus(term) !== undefined;

function printProduct(term: Expression, notation: Notation): string {
  const inner = (part: Expression, bracketed: boolean): string =>
    bracketed ? notation.brackets(print(part, notation)) : print(part, notation);
  const isCompound = (part: Expression): boolean => isSum(part) || ["*", "/", "^"].includes(part.op);
  if (term.op === "number") return notation.number(term.value);
  if (isSummation(term)) return notation.summation(term.over, print(term.body, notation));
  if (term.op === "name") return notation.name(term.name === TIME.name ? "t" : term.name);
  const [a, b] = term.args;
  if (term.op === "*") {
    const factors = factorsOf(term).sort((x, y) => Number(y.op === "number") - Number(x.op === "number"));
    const numeric = factors.map((factor) => (factor.op === "^" ? factor.args[0] : factor).op === "number");
    return notation.product(
      factors.map((factor) => inner(factor, isSum(factor))),
      numeric,
    );
  }
  if (term.op === "/")
    return (
      notation.fraction?.(inner(a, false), inner(b, false)) ??
      `${inner(a, isSum(a))}/${inner(b, isCompound(b) && b.op !== "^")}`
    );
  if (term.op === "^")
    return notation.power(
      inner(a, isCompound(a) || isSummation(a) || (a.op === "number" && scientific(a.value).length > 1)),
      inner(b, !notation.fraction && isCompound(b)),
    );
  return notation.call(
    term.op,
    term.args.map((arg) => print(arg, notation)),
  );
}
