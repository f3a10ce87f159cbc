import type { ControlLaw } from "../../../analysis/optimality/laws.js";
import type { OptimalitySystem } from "../../../analysis/optimality/system.js";
import { splitIndices } from "../../../expression/latex.js";
import { print, UNICODE } from "../../../expression/print.js";
import { add, apply, constant, type Expression, multiply, negate, variable, ZERO } from "../../../expression/tree.js";
import { listed } from "../../../study/words.js";
import { at, between, integral, rateOf, slopeBy } from "./signs.js";
import { COMMA, EQUALS, inEach, type Line, type Piece, sign, starred, symbol, words } from "./typeset.js";

type Symbols = OptimalitySystem["symbols"];

/** A closed form of more letters than this is set apart from its bounds, where its lines can break. */
const MAX_INLINE = 110;
const TIME = symbol("t");

export const clippedLaw = ({ min, max }: ControlLaw, unclipped: Expression): Expression =>
  apply("min", max, apply("max", min, unclipped));

/** The levels that a control may take: its bounds, its window, and how fast it may change. */
export function boundLines(law: ControlLaw, symbols: Symbols, start: Expression, end: Expression): Line[] {
  const { symbol: name, min, max, from, to, after, idle, every, rise, fall, varies, only } = law;
  const some = only && (only.length > 6 ? `${only.length} of its members` : listed(only.map(UNICODE.name)));
  const bounds = [
    ...between(min, [symbol(name)], max),
    ...(from || to ? [words("for"), ...between(from ?? start, [TIME], to ?? end)] : []),
    ...(varies && every ? [COMMA, words("the bounds being taken at each period's start")] : []),
    ...(some ? [COMMA, words(`for ${some}; the others are given`)] : []),
  ];
  const before = from && [symbol(name), EQUALS, idle, words("before"), from];
  const beyond = to && [symbol(name), EQUALS, after === "hold" ? at(name, to, "-") : idle, words("after"), to];
  const [least, most] = [
    fall && negate(multiply(fall, every ?? constant(1))),
    rise && multiply(rise, every ?? constant(1)),
  ];
  const change = every ? [inPeriod(name, symbols), sign("-"), inPeriod(name, symbols, -1)] : [rateOf(name)];
  const ramp = (rise || fall) && [
    ...between(least, change, most),
    ...(every ? [words("in each period"), symbol(symbols.period)] : []),
    COMMA,
    words("starting from"),
    idle,
    ...(idle.op === "number" ? [] : [words("at"), from ?? start]),
  ];
  return [bounds, before, beyond, ramp].filter((line) => line !== undefined);
}

const inPeriod = (name: string, { period }: Symbols, step = 0): Piece =>
  at(name, add(variable(period), constant(step)));

export function lawLines(law: ControlLaw, index: number, symbols: Symbols, end: Expression): Line[] {
  const [multiplier, k] = [`${symbols.ramp}_${index + 1}`, symbols.period];
  const { symbol: name, to, after, every, rise, fall } = law;
  const indices = splitIndices(name)[1];
  const chi = indices.length > 0 ? `${multiplier}[${indices.join(", ")}]` : multiplier;
  const lines = freeLines(law, symbols);
  const isHeld = to && after === "hold";
  if (isHeld && !every && !rise && !fall)
    lines.push([
      ...integral(to, end, [slopeBy(name)]),
      EQUALS,
      ZERO,
      words("for the level that is held, unless it is at a bound"),
    ]);
  if (!rise && !fall) return lines;
  const inPeriodK = inEach(
    `∫ over period ${k} of`,
    `\\int_{\\text{period } ${k}}`,
    `<msub><mo>∫</mo><mtext>period ${k}</mtext></msub>`,
  );
  const dt = inEach(" dt", "\\,dt", "<mi>d</mi><mi>t</mi>");
  const condition = every
    ? [
        inPeriod(chi, symbols, 1),
        sign("-"),
        inPeriod(chi, symbols),
        EQUALS,
        inPeriodK,
        inEach(" ", "", ""),
        slopeBy(name),
        dt,
        words("away from the bounds"),
      ]
    : [rateOf(chi), EQUALS, slopeBy(name), words("away from the bounds")];
  const last = every
    ? [symbol(chi), EQUALS, ZERO, words("after the last period")]
    : [at(chi, isHeld || !to ? end : to), EQUALS, ZERO];
  const slope = law.kind === "quadratic" ? [[slopeBy(name), EQUALS, law.slope]] : [];
  return [...lines, ...slope, [...condition, COMMA, words("with"), ...last]];
}

/** Where no limit on change binds. */
function freeLines(law: ControlLaw, symbols: Symbols): Line[] {
  const { symbol: name, min, max } = law;
  const best = [starred(name), EQUALS];
  if (law.kind === "quadratic") {
    const { unclipped, curvature } = law;
    if (
      unclipped.op !== "/" ||
      print(unclipped, UNICODE).length + (curvature ? print(curvature, UNICODE).length : 0) <= MAX_INLINE
    )
      return [
        [...best, clippedLaw(law, unclipped), ...(curvature ? [words("where"), curvature, words("is positive")] : [])],
      ];
    const [top, bottom] = symbols.parts.map((letter) => `${letter}_${name}`);
    return [
      [
        ...best,
        clippedLaw(law, apply("/", variable(top), variable(bottom))),
        ...(curvature ? [words("where"), symbol(bottom), words("is positive")] : []),
        COMMA,
        words("with"),
      ],
      [symbol(top), EQUALS, unclipped.args[0]],
      [symbol(bottom), EQUALS, unclipped.args[1]],
    ];
  }
  const slope = [slopeBy(name), EQUALS, law.slope];
  if (law.kind === "concave")
    return [slope, [...best, min, words("or"), max, words("whichever gives the lower H, which is concave in it")]];
  if (law.kind === "general")
    return [slope, [starred(name), words("minimises H: it is a zero of this slope, or a bound")]];
  return [
    [words("Switching function"), ...slope],
    [...best, min, words("where it is positive,"), max, words("where it is negative, singular where it stays zero")],
  ];
}

export const lawNotes = (laws: ControlLaw[]): (string | false)[] => [
  laws.some(({ from, to }) => from || to) && "A law holds within its control's window.",
  laws.some(({ every }) => every) &&
    "For a stepped control, the conditions hold for H integrated over each of its periods.",
  laws.some(({ every, to, after }) => every && to && after === "hold") &&
    "Where the last level is held, its period runs to the end.",
  laws.some(({ rise, fall }) => rise || fall) &&
    "Where the change of a level is limited, its law holds only while no such limit binds. The multiplier of that limit is positive while the level rises as fast as it may, negative while it falls so, and otherwise zero.",
];
