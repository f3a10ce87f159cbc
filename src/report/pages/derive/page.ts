import type { LimitTerms } from "../../../analysis/optimality/statements.js";
import { type OptimalitySystem, optimalitySystem } from "../../../analysis/optimality/system.js";
import { isSummation, UNICODE } from "../../../expression/print.js";
import { constant, type Expression, inOrder, isConstant, variable, ZERO } from "../../../expression/tree.js";
import { say, sentences } from "../../../language/messages.js";
import { localised } from "../../../scenario/localised.js";
import type { Scenario } from "../../../scenario/scenario.js";
import type { Report, Section } from "../../report.js";
import { boundLines, lawLines, lawNote } from "./controls.js";
import { roundGroup, shiftGroup } from "./dynamics.js";
import { at, between, integral, partial, rateOf, script } from "./signs.js";
import {
  COMMA,
  EQUALS,
  type FormulaGroup,
  groupBlocks,
  inEach,
  type Line,
  phrase,
  roundedConstant,
  sign,
  symbol,
  words,
} from "./typeset.js";

export interface Derivation {
  title: string;
  groups: FormulaGroup[];
}

/** The most times of a series, and the most members of a stratum, that are listed. */
const MAX_LISTED = { times: 12, members: 6 };

/** The optimality system, set out in the current language. */
export function derivationOf(scenario: Scenario, system = optimalitySystem(scenario)): Derivation {
  const [start, end] = [scenario.start, scenario.end].map(constant);
  const { states, running, terminal, limits, laws, symbols } = system;
  const H = symbols.hamiltonian;
  const isDelayed = system.shifts.some(({ ahead }) => ahead);
  const finalCost = isConstant(terminal, 0) ? [] : phrase("derive.atTime", { value: terminal, time: end });
  const objective =
    isConstant(running, 0) && finalCost.length > 0
      ? finalCost
      : [...integral(start, end, [running]), ...(finalCost.length > 0 ? [sign("+"), ...finalCost] : [])];
  const jumps = limits.flatMap(({ jumps, times: [time] }) =>
    jumps.map(([adjoint, jump]) => [at(adjoint, time, "-"), sign("-"), at(adjoint, time, "+"), EQUALS, jump]),
  );
  const written = [
    system.hamiltonian,
    system.rounds?.hamiltonian ?? ZERO,
    terminal,
    ...system.definitions.map(([, meaning]) => meaning),
  ];
  const groups: FormulaGroup[] = [
    {
      title: say("derive.indices"),
      lines: system.indices.map(({ letter, stratum, members }) => {
        const some =
          members.length > MAX_LISTED.members ? [...members.slice(0, 2), "…", ...members.slice(-1)] : members;
        return phrase(
          "derive.index",
          { letter: symbol(letter) },
          { stratum, count: members.length, members: some.join(", ") },
        );
      }),
      note: sentences(
        say("derive.indexNote"),
        symbols.is && say("derive.deltaNote", { symbol: UNICODE.name(symbols.is) }),
        symbols.ageing && say("derive.ageingNote", { symbol: UNICODE.name(symbols.ageing) }),
      ),
    },
    {
      title: say("derive.states"),
      lines: states.map(({ symbol: name, rate, initial }) => {
        const equation = [rateOf(name), EQUALS, rate];
        return initial === undefined
          ? equation
          : phrase("derive.withInitial", { equation, initial: [at(name, start), EQUALS, constant(initial)] });
      }),
      note: sentences(states.some(({ initial }) => initial === undefined) && say("derive.initialNote")),
    },
    {
      title: say("derive.abbreviations"),
      lines: system.definitions.map(([name, meaning]) => [symbol(name), EQUALS, meaning]),
    },
    shiftGroup(system, false, end),
    { title: say("derive.given"), lines: system.given.map(givenLine), note: say("derive.givenNote") },
    {
      title: say("derive.objective"),
      lines: [
        [script(symbols.objective), EQUALS, ...objective],
        ...laws.flatMap((law) => boundLines(law, symbols, start, end)),
      ],
    },
    {
      title: say("derive.constraints"),
      lines: limits.map((limit) =>
        phrase("constraint.priced", {
          limit: limitLine(limit, limit.expression),
          multiplier: symbol(limit.multiplier),
        }),
      ),
      note: sentences(
        say("constraint.note"),
        limits.some(({ isWholeHorizon }) => !isWholeHorizon) && say("constraint.windowNote"),
      ),
    },
    {
      title: say("derive.hamiltonian"),
      lines: [[script(H), EQUALS, system.hamiltonian]],
      note: sentences(scenario.system.source.data.robust && say("derive.robustNote", { H })),
    },
    {
      title: say("derive.adjoints"),
      lines: states.map(({ symbol: name, adjoint, adjointRate }) => [
        rateOf(adjoint),
        EQUALS,
        ...(isDelayed ? [] : [inEach("-", "-", '<mo form="prefix">−</mo>'), partial(H, name), EQUALS]),
        adjointRate,
      ]),
      note: sentences(hasKink(written) && say("derive.stepNote")),
    },
    shiftGroup(system, true, end),
    ...roundGroup(system),
    {
      title: say("derive.transversality"),
      lines: [...states.map(({ adjoint, final }) => [at(adjoint, end), EQUALS, final]), ...jumps],
    },
    {
      title: say("derive.controls"),
      lines: laws.flatMap((law, i) => lawLines(law, i, symbols, end)),
      note: lawNote(laws, symbols),
    },
  ];
  const title = say("derive.title", { name: localised(scenario.system, scenario.name) });
  return { title, groups: groups.filter(({ lines }) => lines.length > 0) };
}

const hasKink = (formulas: Expression[]): boolean =>
  inOrder(formulas).some(
    (node) => ["min", "max", "abs"].includes(node.op) || (isSummation(node) && hasKink([node.body])),
  );

function givenLine({ symbol: name, schedule }: OptimalitySystem["given"][number]): Line {
  const head = at(name, variable("t"));
  if (!schedule) return phrase("derive.byMember", { series: head });
  const { interpolation, time, value } = schedule;
  if (value.every((level) => level === value[0])) return [head, EQUALS, constant(value[0])];
  const isStep = interpolation === "step";
  const knots = time.map((_, k) =>
    phrase("derive.knot", { value: roundedConstant(value[k], 6), time: roundedConstant(time[k], 8) }, { isStep }),
  );
  const some = knots.length > MAX_LISTED.times ? [...knots.slice(0, 3), [words("…")], ...knots.slice(-1)] : knots;
  const series = [head, EQUALS, ...some.flatMap((knot, k) => (k > 0 ? [COMMA, ...knot] : knot))];
  return isStep ? series : phrase("derive.linear", { series });
}

function limitLine({ kind, min, max, times, firstEnd, varies, isWholeHorizon }: LimitTerms, of: Expression): Line {
  const [from, to] = times;
  if (kind === "value") return phrase("derive.atTime", { value: between(min, [of], max), time: from });
  if (kind === "always")
    return phrase(
      "constraint.always",
      { limit: between(min, [of], max), window: between(from, [symbol("t")], to) },
      { isWholeHorizon },
    );
  return phrase(
    "constraint.total",
    { limit: between(min, integral(from, firstEnd ?? to, [of]), max), end: to },
    { repeats: Boolean(firstEnd), stops: Boolean(firstEnd) && !isWholeHorizon, varies },
  );
}

export const derivationSections = ({ groups }: Derivation): Section[] =>
  groups.map((group) => ({ title: group.title, blocks: groupBlocks(group) }));

export function derivationReport(scenario: Scenario, system: OptimalitySystem): Report {
  const derivation = derivationOf(scenario, system);
  const { states, laws, indices, symbols } = system;
  const strata = indices.map(({ stratum }) => stratum);
  return {
    title: derivation.title,
    answer: say("derive.answer", {
      states: states.length,
      controls: laws.length,
      count: strata.length,
      strata,
      H: symbols.hamiltonian,
    }),
    warnings: [...scenario.system.source.notes],
    sections: derivationSections(derivation),
  };
}
