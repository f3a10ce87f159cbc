import type { ControlLaw } from "../../../analysis/optimality/laws.js";
import type { OptimalitySystem } from "../../../analysis/optimality/system.js";
import { splitIndices } from "../../../expression/latex.js";
import { print, UNICODE } from "../../../expression/print.js";
import { add, apply, constant, type Expression, multiply, negate, variable, ZERO } from "../../../expression/tree.js";
import { message, say, sentences } from "../../../language/messages.js";
import { at, between, integral, partial, rateOf } from "./signs.js";
import { EQUALS, inEach, type Line, type Piece, phrase, sign, starred, symbol } from "./typeset.js";

type Letters = OptimalitySystem["symbols"];

/** A closed form of more letters than this is set apart from its bounds, where its lines can break. */
const MAX_INLINE = 110;
/** More members than this are counted and not named. */
const MAX_NAMED = 6;

export const clippedLaw = ({ min, max }: ControlLaw, unclipped: Expression): Expression =>
  apply("min", max, apply("max", min, unclipped));

/** The levels that a control may take: its bounds, its window, and how fast it may change. */
export function boundLines(law: ControlLaw, letters: Letters, start: Expression, end: Expression): Line[] {
  const { symbol: name, min, max, from, to, after, idle, every, rise, fall, varies, only } = law;
  const members =
    only && (only.length > MAX_NAMED ? message("bounds.members", { count: only.length }) : only.map(UNICODE.name));
  const bounds = phrase(
    "bounds.range",
    { range: between(min, [symbol(name)], max), window: between(from ?? start, [symbol("t")], to ?? end) },
    { windowed: Boolean(from || to), stepped: Boolean(varies && every), some: Boolean(only), members },
  );
  const before = from && phrase("bounds.before", { level: [symbol(name), EQUALS, idle], time: from });
  const last = to && [symbol(name), EQUALS, after === "hold" ? at(name, to, "-") : idle];
  const beyond = to && last && phrase("bounds.after", { level: last, time: to });
  const [least, most] = [
    fall && negate(multiply(fall, every ?? constant(1))),
    rise && multiply(rise, every ?? constant(1)),
  ];
  const change = every ? [inPeriod(name, letters), sign("-"), inPeriod(name, letters, -1)] : [rateOf(name)];
  const ramp =
    (rise || fall) &&
    phrase(
      "bounds.change",
      { range: between(least, change, most), period: symbol(letters.period), level: idle, time: from ?? start },
      { stepped: Boolean(every), timed: idle.op !== "number" },
    );
  return [bounds, before, beyond, ramp].filter((line) => line !== undefined);
}

const inPeriod = (name: string, { period }: Letters, step = 0): Piece =>
  at(name, add(variable(period), constant(step)));

const hamiltonianOf = ({ inRounds }: ControlLaw, letters: Letters): string =>
  inRounds ? letters.roundHamiltonian : letters.hamiltonian;

export function lawLines(law: ControlLaw, index: number, letters: Letters, end: Expression): Line[] {
  const { symbol: name, to, after, every, rise, fall } = law;
  const indices = splitIndices(name)[1];
  const chi = `${letters.ramp}_${index + 1}${indices.length > 0 ? `[${indices.join(", ")}]` : ""}`;
  const slope = partial(hamiltonianOf(law, letters), name);
  const lines = freeLines(law, letters);
  const isHeld = to && after === "hold";
  if (isHeld && !every && !rise && !fall)
    lines.push(phrase("law.held", { condition: [...integral(to, end, [slope]), EQUALS, ZERO] }));
  if (!rise && !fall) return lines;
  const period = say("law.period", { period: letters.period });
  const overPeriod = [
    inEach(`∫[${period}] `, `\\int_{\\text{${period}}}`, `<msub><mo>∫</mo><mtext>${period}</mtext></msub>`),
    slope,
    inEach(" dt", "\\,dt", "<mi>d</mi><mi>t</mi>"),
  ];
  const condition = every
    ? [inPeriod(chi, letters, 1), sign("-"), inPeriod(chi, letters), EQUALS, ...overPeriod]
    : [rateOf(chi), EQUALS, slope];
  const last = [every ? symbol(chi) : at(chi, isHeld || !to ? end : to), EQUALS, ZERO];
  return [
    ...lines,
    ...(law.kind === "quadratic" ? [[slope, EQUALS, law.slope]] : []),
    phrase("law.limitedChange", { condition, last }, { stepped: Boolean(every) }),
  ];
}

/** Where no limit on change binds. */
function freeLines(law: ControlLaw, letters: Letters): Line[] {
  const H = hamiltonianOf(law, letters);
  const { symbol: name, min, max } = law;
  const best = [starred(name), EQUALS];
  if (law.kind === "quadratic") {
    const { unclipped, curvature } = law;
    const clipped = (formula: Expression, positive?: Piece): Line =>
      positive
        ? phrase("law.ifConvex", { law: [...best, clippedLaw(law, formula)], curvature: positive })
        : [...best, clippedLaw(law, formula)];
    const length = print(unclipped, UNICODE).length + (curvature ? print(curvature, UNICODE).length : 0);
    if (unclipped.op !== "/" || length <= MAX_INLINE) return [clipped(unclipped, curvature)];
    const [top, bottom] = letters.parts.map((letter) => `${letter}_${name}`);
    return [
      phrase("law.withParts", {
        law: clipped(apply("/", variable(top), variable(bottom)), curvature && symbol(bottom)),
      }),
      [symbol(top), EQUALS, unclipped.args[0]],
      [symbol(bottom), EQUALS, unclipped.args[1]],
    ];
  }
  const slope = [partial(H, name), EQUALS, law.slope];
  if (law.roundSlope)
    return [
      slope,
      [partial(letters.roundHamiltonian, name), EQUALS, law.roundSlope],
      phrase("law.mixed", { control: starred(name) }),
    ];
  if (law.kind === "concave") return [slope, phrase("law.concave", { min: [...best, min], max }, { H })];
  if (law.kind === "general") return [slope, phrase("law.general", { control: starred(name) }, { H })];
  return [phrase("law.switching", { slope }), phrase("law.bangBang", { min: [...best, min], max })];
}

export const lawNote = (laws: ControlLaw[], { hamiltonian: H, roundHamiltonian: G }: Letters): string | undefined =>
  sentences(
    laws.some(({ inRounds }) => inRounds) &&
      say("law.roundNote", {
        G,
        names: laws.flatMap(({ inRounds, symbol }) => (inRounds ? UNICODE.name(symbol) : [])),
      }),
    laws.some(({ from, to }) => from || to) && say("law.windowNote"),
    laws.some(({ every }) => every) && say("law.steppedNote", { H }),
    laws.some(({ every, to, after }) => every && to && after === "hold") && say("law.heldNote"),
    laws.some(({ rise, fall }) => rise || fall) && say("law.changeNote"),
  );
