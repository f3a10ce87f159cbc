import { gradient } from "../../expression/differentiate.js";
import { UNICODE } from "../../expression/print.js";
import {
  apply,
  constant,
  divide,
  type Expression,
  folder,
  isConstant,
  namesIn,
  ONE,
  substitute,
  subtract,
  sum,
  TIME,
  variable,
  ZERO,
} from "../../expression/tree.js";
import { EFFORT, type Fraction, numeral } from "../algebra/fractions.js";
import { MAX_SYMBOLS, Symbols, shortest, sizeOf } from "../algebra/symbols.js";
import { meaningOf, parametersOf, plainName } from "../dynamics/copies.js";
import { saturatedProgrammes } from "../dynamics/programmes.js";
import { isWave } from "../dynamics/seasons.js";
import type { EquilibriumSearch } from "../equilibria/equilibria.js";
import { isHomogeneous } from "../r0/disease-free.js";
import { generationOf, type NextGeneration } from "../r0/next-generation.js";
import { repeatingCampaigns } from "../r0/period.js";
import { elasticities } from "../r0/reproduction.js";
import type { BifurcationFormulas } from "./centre-manifold.js";
import { bifurcationFormulas } from "./centre-manifold.js";
import { restFormulas, startFormulas } from "./disease-free.js";
import type { EndemicSolution } from "./endemic.js";
import { endemicFormulas } from "./endemic.js";
import type { Threshold } from "./notation.js";
import { elasticityFormula, largest, offspringFormulas, radiusFormulas } from "./r0.js";
import type { RegionFormulas } from "./region.js";
import { regionFormulas } from "./region.js";
import type { StabilityFormulas } from "./stability.js";
import { stabilityFormulas } from "./stability.js";
import { isSaturated, Trials, valuesWith } from "./trials.js";

/** Each was checked against its number at random parameters; one that failed, or is too long to read, is absent. */
export interface AnalysisFormulas<T = Expression> {
  r0?: T;
  /** R0 without the parameters that are 0 at present, which is how a paper that lacks them prints it. */
  reduced?: { zero: string[]; r0: T };
  /** In the order of the result's strains. */
  strains: { r0?: T; elasticities: Record<string, T> }[];
  diseaseFree?: Record<string, T>;
  F?: T[][];
  V?: T[][];
  /** By state, the endemic equilibrium in the parameters alone, where it has a closed form; of several, a stable one. */
  endemic?: Record<string, T>;
  /** Each kind of endemic equilibrium, as a paper derives it. */
  endemicSolutions?: EndemicSolution<T>[];
  /** At the disease-free state. */
  stability?: StabilityFormulas<T>;
  bifurcation?: BifurcationFormulas<T>;
  region?: RegionFormulas<T>;
  /** The parameters that the formulas take to be 0, because any other value leads to another disease-free state. */
  zero: string[];
}

/** Beyond this many infected states, or others, no formula would fit a page; with strata, whose names are longer, half. */
const MAX_STATES = 16;
/** The error of an elasticity by differences. */
const ELASTICITY = { share: 1e-6, least: 1e-9 };

/** @internal All of them. `strains` lists the cycles of each strain in this block. */
export function formulasOf(
  now: NextGeneration,
  strains: number[][],
  search?: EquilibriumSearch,
): AnalysisFormulas | undefined {
  const formulas = thresholdFormulas(now, strains);
  if (!formulas) return undefined;
  const { delayed } = now.field;
  const region = delayed || campaignsIn(now).length > 0 ? undefined : regionFormulas(now);
  const { diseaseFree, zero } = formulas;
  const trials = new Trials(now, zero);
  if (!search || !trials.areEnough) return { ...formulas, region };
  const groundwork = { trials, diseaseFree, zero, thresholds: thresholdsOf(now, formulas, search) };
  const endemicSolutions = endemicFormulas(search, groundwork);
  return {
    ...formulas,
    endemic: endemicSolutions[0]?.explicit,
    endemicSolutions,
    stability: diseaseFree && !delayed ? stabilityFormulas(search.equations, groundwork) : undefined,
    bifurcation: diseaseFree && search.followed && bifurcationFormulas(search.followed, groundwork),
    region,
  };
}

/** @internal What a strain's R0 is called: R0 if there is one, and otherwise R_1, R_2 and so on. */
export const strainSymbol = (index: number, count: number): string => (count > 1 ? `R_${index + 1}` : "R0");

/** Each strain's R0, with the transmission parameter or else one of its own. A name of the user's comes first. */
function thresholdsOf(
  { field, setting }: NextGeneration,
  { strains }: AnalysisFormulas,
  search: EquilibriumSearch,
): Threshold[] {
  const candidates = [...(search.followed?.continuation.copies ?? []), ...namesIn(...field.infections)];
  const used = strains.map(({ r0 }) => namesIn(r0 ?? ZERO));
  const printed = new Set(setting.system.scope.declared().map(({ name }) => UNICODE.name(name)));
  return strains.flatMap(({ r0: formula }, i) => {
    const symbol = strainSymbol(i, strains.length);
    const parameter = candidates.find((name) => used.every((names, k) => names.has(name) === (k === i)));
    return formula && parameter && !printed.has(UNICODE.name(symbol)) ? { symbol, formula, parameter } : [];
  });
}

const campaignsIn = ({ field, setting }: NextGeneration): string[] =>
  field.parameters.filter((name) => setting.system.scope.campaigns.has(name));

/** @internal R0, its elasticities, F, V and the disease-free state. */
export function thresholdFormulas(now: NextGeneration, strains: number[][]): AnalysisFormulas | undefined {
  const { field, setting, population } = now;
  const most = setting.system.strata.dimensions.length > 0 ? MAX_STATES / 2 : MAX_STATES;
  if (repeatingCampaigns(field, setting).length > 0 || Math.max(field.infected.length, field.uninfected.length) > most)
    return undefined;
  const idle = field.structure.demographic
    .map((i) => field.parameters[i])
    .filter((name) => setting.parameter(name) === 0);
  const moves = population.fate === "grows" || population.fate === "shrinks";
  const frames = moves ? [true] : isHomogeneous(field, setting) ? [false, true] : [false];
  let partial: AnalysisFormulas | undefined;
  // Rounds have no formula, nor has the leap from no spending to some, so formulas are for the model without those.
  const campaigns = campaignsIn(now);
  const beside = namesIn(...gradient(sum(field.formulas), campaigns));
  const saturated = saturatedProgrammes(setting.system);
  const isSwitch = (name: string): boolean => beside.has(name) || saturated.includes(plainName(setting.system, name));
  const stopped = [...campaigns, ...field.parameters.filter((name) => isSwitch(name) && setting.parameter(name) === 0)];
  for (const zero of idle.length > 0 ? [stopped, [...new Set([...stopped, ...idle])]] : [stopped]) {
    const trials = new Trials(now, zero);
    for (const inShares of frames) {
      const found = derived(now, strains, trials, zero, inShares);
      if (found?.r0 || found?.diseaseFree) return found;
      partial ??= found;
    }
  }
  return partial;
}

function derived(
  now: NextGeneration,
  strains: number[][],
  trials: Trials,
  zero: string[],
  inShares: boolean,
): AnalysisFormulas | undefined {
  const { field, setting, diseaseFree } = now;
  const { names, infected, uninfected, infections } = field;
  const symbols = new Symbols((name) => diseaseFree[names.indexOf(name)] ?? setting.parameter(name));
  const [carriers, others] = [infected, uninfected].map((list) => list.map((i) => names[i]));
  const vanishing = new Set([...carriers, ...zero]);
  const isSeason = (node: Expression): boolean => isWave(node) && namesIn(node).has(TIME.name);
  // Waves are taken at their mean. The trials tell where that is exact.
  const free = folder<Expression>((node, args) => {
    if (!("args" in node)) return node.op === "name" && vanishing.has(node.name) ? ZERO : node;
    if (node.op === "^" && isSeason(node.args[0]) && isConstant(node.args[1], 2)) return constant(0.5);
    if (isSaturated(node.op, args, setting)) return ONE;
    return isSeason(node) ? ZERO : apply(node.op, ...args);
  });
  const ratesIn = ({ formulas }: typeof field): Expression[] => uninfected.map((i) => free(formulas[i]));
  const parts = symbols.within(() => {
    for (const name of parametersOf(setting.system))
      if (field.parameters.includes(name)) symbols.atomFor(variable(name));
    const rates = now.basis === "start" ? others.map(() => ZERO) : ratesIn(inShares ? field.inShares() : field);
    const rest = restFormulas(symbols, others, rates, () => startFormulas(field, setting).map(free));
    const growth =
      now.basis === "share" && now.population.growth !== 0
        ? divide(sum(ratesIn(field)), sum(others.map(variable)))
        : ZERO;
    const [dilution] = symbols.read([growth], rest);
    const derivatives = (rate: Expression): Fraction[] => symbols.read(gradient(rate, carriers).map(free), rest);
    const V = infected.map((state, i) =>
      derivatives(subtract(infections[i], field.formulas[state])).map((entry, j) =>
        symbols.sum(entry, i === j ? dilution : numeral(0)),
      ),
    );
    return { rest: [...rest.values()], F: infections.map(derivatives), V };
  });
  if (!parts) return undefined;

  const checked = (fractions: Fraction[], expected: (point: NextGeneration) => number[]): Expression[] | undefined => {
    const formulas = symbols.within(() => fractions.map((fraction) => symbols.written(fraction)));
    return formulas?.every((formula) => sizeOf(formula) <= MAX_SYMBOLS / 4) && trials.agree(formulas, expected)
      ? formulas
      : undefined;
  };
  const rest = checked(parts.rest, (point) => uninfected.map((i) => point.diseaseFree[i]));
  const [F, V] = (["F", "V"] as const).map((key) => {
    const entries = checked(parts[key].flat(), (point) => point[key].flat());
    return entries && infected.map((_, i) => entries.slice(i * infected.length, (i + 1) * infected.length));
  });
  const found = strains.map((cycles) => {
    const each = cycles.map((cycle) => cycleFormula(symbols, parts, cycle, trials));
    const r0 = each.every((formula) => formula !== undefined) ? largest(each) : undefined;
    return { r0, elasticities: r0 ? elasticityFormulas(symbols, r0, cycles, trials) : {} };
  });
  const all = found.map(({ r0 }) => r0);
  const r0 = all.every((formula) => formula !== undefined) ? largest(all) : undefined;
  if (!rest && !F && !V && !all.some(Boolean)) return undefined;
  return {
    r0,
    reduced: r0 && reducedFormula(symbols, r0, now),
    strains: found,
    diseaseFree: rest && Object.fromEntries(others.map((name, i) => [name, rest[i]])),
    F,
    V,
    zero,
  };
}

/** The shorter of two derivations: with the sums in F and V left whole, and multiplied out so that more cancels. */
function cycleFormula(
  symbols: Symbols,
  matrices: Record<"F" | "V", Fraction[][]>,
  cycle: number,
  trials: Trials,
): Expression | undefined {
  const [{ field, period }] = trials.points;
  const { places } = field.structure.cycles[cycle];
  // With several stages the mean season gives an R0 that may be very near the periodic one, but is not it.
  if (period && places.length > 1) return undefined;
  const ways = [true, false].flatMap(
    (whole) =>
      symbols.within(() => {
        const [F, V] = [matrices.F, matrices.V].map((rows) =>
          places.map((i) => places.map((j) => (whole ? symbols.sealed(rows[i][j]) : rows[i][j]))),
        );
        for (const write of radiusFormulas(symbols, offspringFormulas(symbols, F, V))) {
          const formula = write();
          if (sizeOf(formula) <= MAX_SYMBOLS && trials.agree([formula], ({ numbers }) => [numbers[cycle]]))
            return [formula];
        }
        return [];
      }) ?? [],
  );
  return shortest(ways);
}

function reducedFormula(symbols: Symbols, r0: Expression, now: NextGeneration): AnalysisFormulas["reduced"] {
  const zero = [...namesIn(r0)].filter((name) => now.setting.parameter(name) === 0);
  if (zero.length === 0 || now.r0 === 0) return undefined;
  const plain = substitute(r0, ({ name }) => (zero.includes(name) ? ZERO : undefined));
  const tidied = symbols.within(() => symbols.tidied(plain), EFFORT / 10);
  const formula = shortest([plain, tidied ?? plain]) as Expression;
  return new Trials(now, zero).agree([formula], (point) => [point.r0]) ? { zero, r0: formula } : undefined;
}

function elasticityFormulas(
  symbols: Symbols,
  r0: Expression,
  cycles: number[],
  trials: Trials,
): Record<string, Expression> {
  const [{ setting, field }, ...random] = trials.points;
  const entries = parametersOf(setting.system).flatMap((parameter): [string, Expression][] => {
    // A parameter that is defined by this one moves with it.
    const known = new Map<string, Expression>();
    const ofName = (name: string): Expression => {
      const meaning = meaningOf(setting.scenario, name);
      if (plainName(setting.system, name) === parameter) return ONE;
      if (meaning && !known.has(name)) known.set(name, elasticityFormula(symbols, meaning, ofName));
      return known.get(name) ?? ZERO;
    };
    const formula = elasticityFormula(symbols, r0, ofName);
    if (formula === ZERO || sizeOf(formula) > MAX_SYMBOLS / 2) return [];
    const holds = random.slice(0, 1).every((point) => {
      const measure = (varied: typeof setting): number[] => {
        const { numbers } = generationOf(field, varied);
        return [Math.max(...cycles.map((cycle) => numbers[cycle]))];
      };
      const [value] = elasticities(measure, point.setting, parameter);
      return (
        Math.abs(valuesWith(point.setting)(formula) - value) <= ELASTICITY.share * Math.abs(value) + ELASTICITY.least
      );
    });
    return holds ? [[parameter, formula]] : [];
  });
  return Object.fromEntries(entries);
}

/** @internal The same structure with each formula changed. */
export function mapFormulas<T>(formulas: AnalysisFormulas, change: (formula: Expression) => T): AnalysisFormulas<T> {
  const mapped = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(mapped);
    if ("op" in part && typeof part.op === "string") return change(part as Expression);
    return Object.fromEntries(Object.entries(part).map(([key, entry]) => [key, mapped(entry)]));
  };
  return mapped(formulas) as AnalysisFormulas<T>;
}
