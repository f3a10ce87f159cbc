import type { LimitTerms } from "../../../analysis/optimality/statements.js";
import { type OptimalitySystem, optimalitySystem } from "../../../analysis/optimality/system.js";
import { isSummation, UNICODE } from "../../../expression/print.js";
import { constant, type Expression, inOrder, isConstant } from "../../../expression/tree.js";
import type { Scenario } from "../../../scenario/scenario.js";
import { counted } from "../../../study/words.js";
import type { Section } from "../../report.js";
import { boundLines, lawLines, lawNotes } from "./controls.js";
import { at, between, H, integral, J, rateOf, slopeBy } from "./signs.js";
import { COMMA, EQUALS, type FormulaGroup, inEach, type Line, partBlocks, sign, symbol, words } from "./typeset.js";

export interface Derivation {
  title: string;
  system: OptimalitySystem;
  parts: FormulaGroup[];
}

/** The most times of a series that are listed. */
const MAX_KNOTS = 12;

const sentences = (...each: (string | false | undefined)[]): string | undefined =>
  each.filter(Boolean).join(" ") || undefined;

export function derivationOf(scenario: Scenario): Derivation {
  const [start, end] = [scenario.start, scenario.end].map(constant);
  const system = optimalitySystem(scenario);
  const { states, running, terminal, limits, laws, symbols } = system;
  const finalCost = isConstant(terminal, 0) ? [] : [terminal, words(`at t = ${scenario.end}`)];
  const objective =
    isConstant(running, 0) && finalCost.length > 0
      ? finalCost
      : [...integral(start, end, [running]), ...(finalCost.length > 0 ? [sign("+"), ...finalCost] : [])];
  const jumps = limits.flatMap(({ jumps, times: [time] }) =>
    jumps.map(([adjoint, jump]) => [at(adjoint, time, "-"), sign("-"), at(adjoint, time, "+"), EQUALS, jump]),
  );
  const written = [system.hamiltonian, terminal, ...system.definitions.map(([, meaning]) => meaning)];
  const parts: FormulaGroup[] = [
    {
      title: "Indices",
      lines: system.indices.map(({ letter, stratum, members }) => {
        const some = members.length > 6 ? [...members.slice(0, 2), "…", ...members.slice(-1)] : members;
        return [
          symbol(letter),
          words(`runs over ${stratum}, with ${counted(members.length, "member")}: ${some.join(", ")}`),
        ];
      }),
      note: sentences(
        "Each equation holds for every member of its indices. A primed letter runs over the same members.",
        symbols.is && `${UNICODE.name(symbols.is)} is 1 where its two indices are the same member, and otherwise 0.`,
        symbols.ageing &&
          `${UNICODE.name(symbols.ageing)} is the rate of ageing; a term for the member before the first, or after the last, is 0.`,
      ),
    },
    {
      title: "State equations",
      lines: states.map(({ symbol: name, rate, initial }) => [
        rateOf(name),
        EQUALS,
        rate,
        ...(initial === undefined ? [] : [COMMA, words("with"), at(name, start), EQUALS, constant(initial)]),
      ]),
      note: sentences(
        states.some(({ initial }) => initial === undefined) && "The scenario gives the initial values by member.",
      ),
    },
    { title: "Abbreviations", lines: system.definitions.map(([name, meaning]) => [symbol(name), EQUALS, meaning]) },
    {
      title: "Given functions of time",
      lines: system.given.map(givenLine),
      note: "The first value holds before the first time, and the last after the last.",
    },
    {
      title: "Objective, to be minimised",
      lines: [[J, EQUALS, ...objective], ...laws.flatMap((law) => boundLines(law, symbols, start, end))],
    },
    {
      title: "Constraints",
      lines: limits.map((limit) => [...limitLine(limit, limit.expression), symbol(limit.multiplier)]),
      note: sentences(
        "A multiplier is zero unless its limit binds; it is positive at an upper limit and negative at a lower one. It is constant for a value and within each period of a total, and varies in time for a limit that always holds.",
        limits.some(({ isWholeHorizon }) => !isWholeHorizon) && "Outside its limit's window it is zero.",
      ),
    },
    {
      title: "Hamiltonian",
      lines: [[H, EQUALS, system.hamiltonian]],
      note: sentences(
        scenario.system.source.data.robust &&
          "These formulas are those of one draw. Under robust, each draw has its own states and adjoints, and the controls minimise the mean of H over the draws, so the laws below hold for that mean. A limit holds on average, or with its stated chance.",
      ),
    },
    {
      title: "Adjoint equations",
      lines: states.map(({ symbol: name, adjoint, adjointRate }) => [
        rateOf(adjoint),
        EQUALS,
        inEach("-", "-", '<mo form="prefix">−</mo>'),
        slopeBy(name),
        EQUALS,
        adjointRate,
      ]),
      note: sentences(hasKink(written) && "step(x) is 1 where x is positive, and otherwise 0."),
    },
    {
      title: "Transversality conditions",
      lines: [...states.map(({ adjoint, final }) => [at(adjoint, end), EQUALS, final]), ...jumps],
    },
    {
      title: "Optimal controls",
      lines: laws.flatMap((law, i) => lawLines(law, i, symbols, end)),
      note: sentences(...lawNotes(laws)),
    },
  ];
  return { title: `Optimality system: ${scenario.name}`, system, parts: parts.filter(({ lines }) => lines.length > 0) };
}

const hasKink = (formulas: Expression[]): boolean =>
  inOrder(formulas).some(
    (node) => ["min", "max", "abs"].includes(node.op) || (isSummation(node) && hasKink([node.body])),
  );

function givenLine({ symbol: name, schedule }: OptimalitySystem["given"][number]): Line {
  const head = at(name, { op: "name", name: "t" });
  if (!schedule) return [head, words("is given for each member")];
  const { interpolation, time, value } = schedule;
  if (value.every((level) => level === value[0])) return [head, EQUALS, constant(value[0])];
  const isStep = interpolation === "step";
  const knots = time.map(
    (_, k): Line => [
      constant(Number(value[k].toPrecision(6))),
      words(isStep ? "from" : "at"),
      constant(Number(time[k].toPrecision(8))),
    ],
  );
  const some = knots.length > MAX_KNOTS ? [...knots.slice(0, 3), [words("…")], ...knots.slice(-1)] : knots;
  return [
    head,
    EQUALS,
    ...some.flatMap((knot, k) => (k > 0 ? [COMMA, ...knot] : knot)),
    ...(isStep ? [] : [COMMA, words("and linear in between")]),
  ];
}

function limitLine({ kind, min, max, times, firstEnd, varies, isWholeHorizon }: LimitTerms, of: Expression): Line {
  const [from, to] = times;
  const last = words("with multiplier");
  if (kind === "value") return [...between(min, [of], max), words("at t ="), from, COMMA, last];
  if (kind === "always")
    return [
      ...between(min, [of], max),
      ...(isWholeHorizon ? [words("at every t")] : [words("for"), ...between(from, [symbol("t")], to)]),
      COMMA,
      last,
    ];
  return [
    ...between(min, integral(from, firstEnd ?? to, [of]), max),
    words(firstEnd ? "and likewise in each period" : "in all"),
    ...(firstEnd && !isWholeHorizon ? [words("up to"), to] : []),
    ...(varies ? [COMMA, words("the limit being taken at the period's start")] : []),
    COMMA,
    last,
  ];
}

export const derivationSections = ({ parts }: Derivation): Section[] =>
  parts.map((part) => ({ title: part.title, blocks: partBlocks(part) }));
