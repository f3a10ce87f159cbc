import { LATEX, MATHML, UNICODE } from "../../../expression/print.js";
import { type Expression, sameExpression } from "../../../expression/tree.js";
import type { Written } from "./typeset.js";
import { AT_MOST, EQUALS, inEach, type Line, type Piece, printed } from "./typeset.js";

/** The Hamiltonian and the objective are set apart from states by their script. */
export const script = (letter: string): Written =>
  inEach(letter, `\\mathcal{${letter}}`, letter === "H" ? "<mi>ℋ</mi>" : `<mi mathvariant="normal">${letter}</mi>`);

export const rateOf = (name: string): Piece =>
  inEach(
    `d${UNICODE.name(name)}/dt`,
    `\\frac{d${LATEX.name(name)}}{dt}`,
    `<mfrac><mrow><mi>d</mi>${MATHML.name(name)}</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>`,
  );

export const partial =
  (letter: string, name: string): Piece =>
  (notation) => {
    const [top, bottom] = [script(letter)(notation), notation.name(name)];
    const d = notation === LATEX ? "\\partial " : notation === MATHML ? "<mi>∂</mi>" : "∂";
    return notation.fraction?.(d + top, d + bottom) ?? `${d}${top}/${d}${bottom}`;
  };

/** A name's value at a time, or just before or after it. */
export const at =
  (name: string, time: Expression, side = ""): Piece =>
  (notation) =>
    notation.name(name) +
    notation.brackets(
      side && notation.fraction
        ? notation.power(printed(time, notation), notation.sign(side))
        : printed(time, notation) + side,
    );

export function integral(from: Expression, to: Expression, of: Line): Line {
  const [text, latex, mathml] = [UNICODE, LATEX, MATHML].map((notation) =>
    [from, to].map((time) => printed(time, notation)),
  );
  return [
    inEach(
      `∫[${text.join(", ")}] (`,
      `\\int_{${latex[0]}}^{${latex[1]}} \\Big[`,
      `<msubsup><mo>∫</mo>${mathml.map((time) => `<mrow>${time}</mrow>`).join("")}</msubsup><mo stretchy="false">[</mo>`,
    ),
    ...of,
    inEach(") dt", "\\Big]\\,dt", '<mo stretchy="false">]</mo><mi>d</mi><mi>t</mi>'),
  ];
}

export function between(min: Expression | undefined, pieces: Line, max: Expression | undefined): Line {
  if (min && max && sameExpression(min, max)) return [...pieces, EQUALS, max];
  return [...(min ? [min, AT_MOST] : []), ...pieces, ...(max ? [AT_MOST, max] : [])];
}
