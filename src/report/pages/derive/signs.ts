import { LATEX, MATHML, print, UNICODE } from "../../../expression/print.js";
import { type Expression, sameExpression } from "../../../expression/tree.js";
import { AT_MOST, EQUALS, inEach, type Line, type Piece } from "./typeset.js";

export const [H, J] = [
  inEach("H", "\\mathcal{H}", "<mi>ℋ</mi>"),
  inEach("J", "\\mathcal{J}", '<mi mathvariant="normal">J</mi>'),
];

export const rateOf = (name: string): Piece =>
  inEach(
    `d${UNICODE.name(name)}/dt`,
    `\\frac{d${LATEX.name(name)}}{dt}`,
    `<mfrac><mrow><mi>d</mi>${MATHML.name(name)}</mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>`,
  );

export const slopeBy = (name: string): Piece =>
  inEach(
    `∂H/∂${UNICODE.name(name)}`,
    `\\frac{\\partial \\mathcal{H}}{\\partial ${LATEX.name(name)}}`,
    `<mfrac><mrow><mi>∂</mi><mi>ℋ</mi></mrow><mrow><mi>∂</mi>${MATHML.name(name)}</mrow></mfrac>`,
  );

/** A name's value at a time, or just before or after it. */
export const at =
  (name: string, time: Expression, side = ""): Piece =>
  (notation) =>
    notation.name(name) +
    notation.brackets(
      side && notation.fraction
        ? notation.power(print(time, notation), notation.sign(side))
        : print(time, notation) + side,
    );

export function integral(from: Expression, to: Expression, of: Line): Line {
  const [text, latex, mathml] = [UNICODE, LATEX, MATHML].map((notation) =>
    [from, to].map((time) => print(time, notation)),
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
