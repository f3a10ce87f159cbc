// Pontryagin's minimum principle. With H = L + λ·f + ν·g, an optimal plan has λ' = -∂H/∂x, λ(T) = ∂Φ/∂x, and controls
// that minimise H at every time.

import { writtenSizes } from "../../expression/simplify.js";
import {
  apply,
  constant,
  divide,
  type Expression,
  isConstant,
  multiply,
  negate,
  ONE,
  subtract,
  sum,
  TIME,
} from "../../expression/tree.js";
import { type Formula, YEARS_PER_UNIT } from "../../model/schema.js";
import type { Axes, Picks } from "../../model/strata/lattice.js";
import { roundsOf } from "../../scenario/controls/rounds.js";
import type { Schedule } from "../../scenario/controls/schedule.js";
import type { Scenario } from "../../scenario/scenario.js";
import { HIDDEN } from "../../scenario/system.js";
import { freeSymbols } from "../algebra/names.js";
import { copiesOf } from "../dynamics/copies.js";
import { Abbreviations } from "./abbreviations.js";
import { Indexed, type SummedTerm } from "./indexed.js";
import { type ControlLaw, lawOf } from "./laws.js";
import { FormulaReader } from "./reader.js";
import { roundParts } from "./rounds.js";
import { type LimitTerms, Statements } from "./statements.js";
import { merged, tidied } from "./terms.js";

/** Pontryagin's conditions for a scenario, in present values, tidied for reading. With strata, names have indices. */
export interface OptimalitySystem {
  /** The stratum that each index letter runs over. */
  indices: { letter: string; stratum: string; members: string[] }[];
  /** Letters that the scenario does not use. */
  symbols: {
    hamiltonian: string;
    roundHamiltonian: string;
    objective: string;
    /** Kronecker's delta and the rate of ageing, where they appear. */
    is?: string;
    ageing?: string;
    /** For the multipliers of `rise` and `fall`, the number of a period, and the two parts of a long law. */
    ramp: string;
    period: string;
    parts: string[];
  };
  /** Names that stay as symbols: sums of states such as N, the discount weight, and parts that would be repeated. */
  definitions: [string, Expression][];
  /** Formulas that are taken a delay earlier, or if `ahead` later. */
  shifts: { symbol: string; inner: Expression; lag: Expression; ahead: boolean }[];
  /** Time series and fixed controls; without the schedule where it differs between members. */
  given: { symbol: string; schedule?: Schedule }[];
  states: {
    name: string;
    symbol: string;
    rate: Expression;
    /** Absent where it differs between members. */
    initial?: number;
    adjoint: string;
    adjointRate: Expression;
    final: Expression;
  }[];
  running: Expression;
  terminal: Expression;
  hamiltonian: Expression;
  /** Each constraint with its multiplier, and for a value the jump that it makes in each adjoint. */
  limits: (LimitTerms & { multiplier: string; expression: Expression; jumps: [string, Expression][] })[];
  laws: ControlLaw[];
  /** Present with campaigns. The rates and the Hamiltonian above are then those between rounds. */
  rounds?: {
    campaigns: { name: string; times: number[] }[];
    hamiltonian: Expression;
    states: { name: string; symbol: string; jump: Expression; adjoint: string; adjointJump: Expression }[];
  };
}

const MAX_SIZE = 30_000;

export function optimalitySystem(scenario: Scenario): OptimalitySystem {
  const { system, end } = scenario;
  const { scope, source, model } = system;
  const { objective = {} } = source.data;
  const free = freeSymbols(system);
  const [adjointStem, multiplierStem] = [free("lambda", "psi", "p", "phi", "zeta"), free("nu", "omega", "chi", "m")];
  const [weightName, ageing, ramp] = [free("w", "d", "q"), free("kappa", "alpha", "g"), free("chi", "xi", "Xi", "m")];
  const abbreviations = new Abbreviations(free("z", "y", "h"));
  const indexed = new Indexed(scope, abbreviations, {
    seed: free("Phi", "Psi", "Q"),
    is: free("delta", "Delta", "is"),
    delay: free("D", "Y", "X"),
  });
  const reader = new FormulaReader(system, indexed, abbreviations);
  const statements = new Statements(scenario, indexed, reader);

  const { states } = model.indexed;
  const adjoints = states.map((name) => `${adjointStem}_${name}`);
  const adjointOf = (state: string): Expression => indexed.declare(`${adjointStem}_${state}`, scope.axesOf(state));
  const { rates, terms } = reader.dynamics(adjointOf, ageing);
  const discounting = discountingOf(scenario);
  const weight = discounting ? indexed.declare(weightName, 0) : ONE;
  const parsed = (formula: Formula = 0): Expression => scope.parse(formula, []);
  const [running, terminal] = [objective.running, objective.terminal].map((formula) =>
    multiply(weight, reader.amount(parsed(formula))),
  );
  const limits = statements.limits().map(({ form, axes, ...stated }, i) => {
    const written = parsed(form.entry[form.kind]);
    const expression = form.kind === "total" ? reader.amount(written, axes) : reader.read(written);
    const multiplier = `${multiplierStem}_${i + 1}`;
    const priced: SummedTerm = { body: multiply(indexed.declare(multiplier, axes), expression), over: axes };
    return {
      stated,
      axes,
      multiplier,
      expression,
      priced,
      isLast: form.kind === "value" && isConstant(stated.times[0], end),
    };
  });
  const limitTerms = limits.flatMap(({ stated, priced }) => (stated.kind === "value" ? [] : priced));

  const short = (formula: Expression): Expression => abbreviations.shorten(formula);
  const shown = (formula: Expression, axes: Axes = 0, picks?: Picks): Expression =>
    indexed.shown(short(formula), axes, picks);
  const { between, atRound } = roundParts(indexed, scope.campaigns);
  const each = (part: typeof between, of: SummedTerm[]): SummedTerm[] =>
    of.map(({ body, over }) => ({ body: part(body), over }));
  const stateTerms = states.map((name, i) => ({ body: multiply(adjointOf(name), rates[i]), over: scope.axesOf(name) }));
  const [hamiltonian, ofRound] = [between, atRound].map((part) => {
    const others = each(part, [...stateTerms, ...limitTerms]).map(({ body, over }) =>
      indexed.total({ body: over ? short(body) : body, over }),
    );
    return shown(sum([part(running), ...others]));
  });
  if (writtenSizes([hamiltonian])[0] > MAX_SIZE)
    throw source.error(["model"], `the Hamiltonian has more terms than the limit of ${MAX_SIZE} for printing.`);
  const instants = [
    terminal,
    ...limits.flatMap(({ stated, expression }) => (stated.kind === "value" ? expression : [])),
  ];
  const allTerms = merged([{ body: running, over: 0 }, ...terms, ...limitTerms]);
  const isShift = (name: string): boolean => indexed.links.get(name)?.kind === "shift";
  if (
    [...instants, ...each(atRound, allTerms).map(({ body }) => body)].some((formula) =>
      indexed.reaches(formula, isShift),
    )
  )
    throw source.error(
      [],
      'the optimality system is not printed for a delay in a terminal cost, in a limit on a "value" or in a round. "tbplan run" can still solve it.',
    );

  const outer = [...(discounting ? [weightName] : []), ...limits.map(({ multiplier }) => multiplier)];
  const gathered = indexed.inAnyMember(adjoints);
  const tidy = (formula: Expression): Expression => tidied(formula, outer, gathered, short);
  const controls = statements.controls();
  const varied = new Set([...states, ...controls.map(({ name }) => name)]);
  const slopesOf = (of: SummedTerm[]): ((name: string) => SummedTerm[]) =>
    indexed.slopes(of, tidy, (name) => varied.has(name));
  const written = (parts: SummedTerm[], name: string, change = tidy): Expression =>
    indexed.shown(sum(parts.map(({ body, over }) => indexed.total({ body: change(body), over }))), scope.axesOf(name));
  const [ofH, ofG] = [between, atRound].map((part) => slopesOf(each(part, allTerms)));
  const atEnd = slopesOf([
    { body: terminal, over: 0 },
    ...limits.flatMap(({ isLast, priced }) => (isLast ? priced : [])),
  ]);
  const conditions = {
    states: states.map((name, i) => ({
      name,
      symbol: indexed.symbol(name),
      rate: shown(between(rates[i]), scope.axesOf(name)),
      initial: statements.initial(name),
      adjoint: indexed.symbol(adjoints[i]),
      adjointRate: written(ofH(name), name, (body) => tidy(negate(body))),
      final: written(atEnd(name), name),
    })),
    running: shown(running),
    terminal: shown(terminal),
    hamiltonian,
    limits: limits.map(({ stated, axes, multiplier, expression, priced, isLast }) => {
      const slopes = slopesOf(stated.kind === "value" && !isLast ? [priced] : []);
      const jumps = states.map((name, i): [string, Expression] => [
        indexed.symbol(adjoints[i]),
        written(slopes(name), name),
      ]);
      return {
        ...stated,
        multiplier: indexed.symbol(multiplier),
        expression: shown(expression, axes),
        jumps: jumps.filter(([, jump]) => !isConstant(jump, 0)),
      };
    }),
    laws: controls.map((control): ControlLaw => {
      const { name } = control;
      const inRounds = ofH(name).length === 0 && ofG(name).length > 0;
      const law = lawOf(control, (inRounds ? ofG : ofH)(name), {
        tidy,
        short,
        written: (parts) => written(parts, name, (body) => body),
        names: (formulas) => ({ seen: abbreviations.namesIn(...formulas), hidden: indexed.hiddenIn(formulas) }),
        constantOf: (other) => (other === weightName ? 1 : constantValue(scenario, other)),
      });
      return inRounds || ofG(name).length === 0
        ? { ...law, inRounds }
        : { ...law, kind: "general", roundSlope: written(ofG(name), name) };
    }),
    rounds: isConstant(ofRound, 0)
      ? undefined
      : {
          campaigns: [...roundsOf(scenario.values)].map(([name, times]) => ({ name, times })),
          hamiltonian: ofRound,
          states: states.map((name, i) => ({
            name,
            symbol: indexed.symbol(name),
            jump: shown(atRound(rates[i]), scope.axesOf(name)),
            adjoint: indexed.symbol(adjoints[i]),
            adjointJump: written(ofG(name), name),
          })),
        },
  };

  // Printing a definition may call for others, which the loop then comes to.
  const meanings = new Map<string, [string, Expression][]>();
  const shifts: OptimalitySystem["shifts"] = [];
  for (const name of indexed.printed) {
    const [link, axes] = [indexed.links.get(name), indexed.axesOf(name)];
    const inner = link?.kind === "named" ? short(link.inner) : abbreviations.meanings.get(name);
    if (inner) meanings.set(name, [[indexed.symbol(name), indexed.shown(inner, axes)]]);
    if (link?.kind === "shift")
      shifts.push({
        symbol: indexed.symbol(name),
        inner: shown(link.inner, axes),
        lag: shown(link.lag, axes),
        ahead: link.ahead,
      });
    if (link?.kind === "cases")
      meanings.set(
        name,
        link.cases.map(([picks, formula]) => [indexed.symbol(name, picks), shown(formula, axes, picks)]),
      );
  }
  if (discounting) meanings.set(weightName, [[weightName, discounting]]);
  const letterOf = (letters: string): string =>
    [...letters].find((each) => !scope.declarations.has(each)) ?? letters[0];
  const order = new Set([...indexed.links.keys(), weightName, ...abbreviations.meanings.keys()]);
  return {
    indices: scope.lattice.dimensions.map(({ name, members }, axis) => ({
      letter: indexed.letters[axis],
      stratum: name,
      members,
    })),
    symbols: {
      hamiltonian: letterOf("HKLM"),
      roundHamiltonian: letterOf("GBQU"),
      objective: letterOf("JCFZO"),
      is: indexed.printed.has(indexed.stems.is) ? indexed.stems.is : undefined,
      ageing: model.indexed.ageing.size > 0 ? ageing : undefined,
      ramp,
      period:
        ["k", "n", "j", "m"].find((letter) => !scope.declarations.has(letter) && !indexed.letters.includes(letter)) ??
        "k",
      parts: [free("A", "P", "U"), free("B", "Q", "W")],
    },
    definitions: [...order].flatMap((name) => meanings.get(name) ?? []),
    shifts,
    given: statements.given(),
    ...conditions,
  };
}

function discountingOf({ system, parameters, start }: Scenario): Expression | undefined {
  const yearsPerUnit = YEARS_PER_UNIT[system.model.timeUnit];
  const rate = parameters[system.parameters.indexOf(HIDDEN.objectiveRate)];
  const years = divide(subtract(TIME, constant(start)), constant(1 / yearsPerUnit));
  return rate ? apply("^", constant(Math.exp(rate / yearsPerUnit)), negate(years)) : undefined;
}

/** NaN for anything that varies in time or between members. */
function constantValue({ system, values }: Scenario, name: string): number {
  const { scope } = system;
  if (!scope.declarations.has(name) && ["pi", "π"].includes(name)) return Math.PI;
  if (scope.declarations.get(name)?.kind !== "parameter") return Number.NaN;
  const levels = copiesOf(system, name).map((copy) =>
    scope.varying.has(copy) || values.background(copy) ? Number.NaN : values.parameter(copy),
  );
  return levels.every((level) => level === levels[0]) ? levels[0] : Number.NaN;
}
