// The disease-free state: the infected return to the susceptibles, and the population is left to settle. One that grows
// or shrinks for ever is taken at its stable mix of states.

import { differentiate } from "../../expression/differentiate.js";
import { namesIn } from "../../expression/tree.js";
import { Memo } from "../../input/memo.js";
import type { Scenario } from "../../scenario/scenario.js";
import { plainName } from "../dynamics/copies.js";
import { ParameterSetting } from "../dynamics/setting.js";
import type { FieldStructure, VectorField } from "../dynamics/vector-field.js";
import { difference, largestIn, type MatrixRows, norm1 } from "../numerics/matrices.js";
import { pseudoRandom } from "../numerics/random.js";
import { refuseRounds, refuseUnsettled } from "./conditions.js";
import type { ForcingPeriod } from "./period.js";
import { periodIn } from "./period.js";
import { autonomous, overPeriod, type SteadyState, settle, type UninfectedDynamics } from "./steady-state.js";

/** Where a population goes when nobody is infected. */
export interface DiseaseFree {
  fate: "settles" | "grows" | "shrinks" | "dies out";
  /** For one that grows or shrinks, its stable mix of states at its present size. */
  state: number[];
  /** Its rate of growth then; 0 for one that grows by a constant number. */
  growth: number;
  /** A state whose share of a growing population tends to nothing. */
  outgrown?: number;
  /** Where seasons or campaigns move it: the state in the middle of each step, on the coarse grid and on the fine. */
  orbits?: number[][][];
}

/** A population this many times its size stands for one that has grown for a very long time. */
const VAST = 1e12;

/** Differences of this relative size are rounding: between rates, and between rates at sizes that are VAST apart. */
const ROUNDING = { near: 1e-13, far: 1e-9 };

const known = new WeakMap<VectorField, Memo<DiseaseFree | SteadyState>>();

/** It starts from the initial state with the infected returned to the susceptibles, so a closed population keeps its size. */
export function diseaseFreeOf(field: VectorField, setting: ParameterSetting, period?: ForcingPeriod): DiseaseFree {
  const start = withoutInfection(field, setting);
  const parameters = setting.numbers(field.parameters);
  const memo = known.get(field) ?? new Memo(16);
  known.set(field, memo);
  const isGoverning = (name: string): boolean => field.structure.demographic.includes(field.parameters.indexOf(name));
  const rounds = period?.grids[0].filter((step) => step.rounds?.some(isGoverning)) ?? [];
  const moving = field.structure.seasonalWhenFree || rounds.length > 0 ? period : undefined;
  // Most parameters that are varied, such as transmission and cure, do not move this state.
  const key = `${field.structure.demographic.map((i) => parameters[i])} ${start} ${setting.scenario.start} ${moving?.length} ${moving?.grids[0].length} ${JSON.stringify(rounds)}`;
  const rest = memo.get(key, () => steadyStateOf(field, setting, start, grossRate(field, setting, start), moving));
  if ("growth" in rest && rest.fate === "settles") return rest;
  const homogeneous = isHomogeneous(field, setting);
  const scale = homogeneous ? 1 : VAST;
  const mix =
    homogeneous || rest.fate === "unsettled"
      ? memo.get(`${key} ${scale}`, () => stableMix(field, setting, start, scale, moving))
      : undefined;
  const grows = mix?.fate === "grows";
  if (mix && "growth" in mix && (homogeneous || (grows && isScaleFree(field, setting, mix.state)))) return mix;
  return "growth" in rest ? rest : refuseUnsettled(field, setting, rest, grows);
}

/** The size of the flows that make up the net rates, for each person. Uneven changes to the parameters undo their balance. */
function grossRate(field: VectorField, setting: ParameterSetting, state: number[]): number {
  const uneven = setting.numbers(field.parameters).map((value, i) => value * (1 - 0.5 * pseudoRandom(i, 0)));
  const rates = field.structure.compiled.values(setting.scenario.start, state, uneven);
  return norm1(field.uninfected.map((i) => rates[i])) / (norm1(state) || 1);
}

function steadyStateOf(
  field: VectorField,
  setting: ParameterSetting,
  start: number[],
  gross: number,
  period?: ForcingPeriod,
): DiseaseFree | SteadyState {
  if (!period) {
    const rest = settle(field, autonomous(field, setting), start, gross);
    return rest.fate === "unsettled" ? rest : { fate: rest.fate, state: rest.state, growth: 0 };
  }
  const orbits: number[][][] = [];
  let rest: SteadyState = { fate: "settles", state: start };
  for (const grid of period.grids) {
    const dynamics: UninfectedDynamics = (state) => overPeriod(field, setting, state, period.length, grid);
    rest = settle(field, dynamics, rest.fate === "settles" ? rest.state : start, gross);
    if (rest.fate === "unsettled") return rest;
    orbits.push(overPeriod(field, setting, rest.state, period.length, grid).middles);
  }
  return { fate: rest.fate, state: rest.state, growth: 0, orbits } as DiseaseFree;
}

/** The mix of states that a growing or shrinking population tends to, found at `scale` times its size. */
function stableMix(
  field: VectorField,
  setting: ParameterSetting,
  start: number[],
  scale: number,
  period?: ForcingPeriod,
): DiseaseFree | SteadyState {
  const by = (factor: number) => (state: number[]) => state.map((value) => factor * value);
  const scaled = by(scale)(start);
  const rest = steadyStateOf(field.inShares(), setting, scaled, grossRate(field, setting, scaled), period);
  if (!("growth" in rest)) return rest;
  const steps = period?.grids[1] ?? [{ time: setting.scenario.start, length: 1 }];
  let growth = 0;
  for (const [k, step] of steps.entries()) {
    const state = rest.orbits?.[1][k] ?? rest.state;
    const rates = field.during(setting, step).rates(state);
    const share =
      field.uninfected.reduce((total, i) => total + rates[i], 0) / norm1(field.uninfected.map((i) => state[i]));
    if (step.rounds && Math.abs(share) > ROUNDING.far)
      refuseRounds(setting, step.rounds, "change the size of a population that does not settle");
    growth += (share * step.length) / (period?.length ?? 1);
  }
  const orbits = rest.orbits?.map((orbit) => orbit.map(by(1 / scale)));
  const fate = growth > 0 ? "grows" : "shrinks";
  const state = by(1 / scale)(rest.state);
  if (scale === 1) return { fate, state, growth, orbits };

  // What is left of a constant inflow at this size says only how large VAST is.
  const fades = (share: number): boolean => Math.abs(share) < 1e4 / VAST;
  const gone = field.uninfected.filter((i) => fades(state[i] / norm1(state)));
  const without = (values: number[]): number[] => values.map((value, i) => (gone.includes(i) ? 0 : value));
  return {
    fate,
    state: without(state),
    growth: fades(growth / grossRate(field, setting, start)) ? 0 : growth,
    outgrown: gone.find((i) => start[i] > 0),
    orbits: orbits?.map((orbit) => orbit.map(without)),
  };
}

/** Whether twice as many people make every flow twice as large. */
export function isHomogeneous(field: VectorField, setting: ParameterSetting): boolean {
  const size = norm1(field.initial(setting)) || 1;
  const [once, twice] = [1, 2].map((factor) =>
    field.rates(
      setting,
      field.all.map((i) => factor * size * (0.1 + pseudoRandom(i, 0))),
    ),
  );
  const tolerance = ROUNDING.near * norm1(once);
  return [...field.infected, ...field.uninfected].every((i) => Math.abs(twice[i] - 2 * once[i]) <= tolerance);
}

/** Whether an outbreak runs the same course in a population of any size. */
function isScaleFree(field: VectorField, setting: ParameterSetting, state: number[]): boolean {
  const [small, large] = [1, VAST].map((factor) =>
    field.jacobian(
      setting,
      state.map((value) => factor * value),
      field.infected,
    ),
  );
  return largestIn(difference(large, small)) <= ROUNDING.far * largestIn(small);
}

/** The initial state with each infected class returned to the susceptible class that it comes from. */
export function withoutInfection(field: VectorField, setting: ParameterSetting): number[] {
  const state = field.initial(setting);
  for (const [row, origin] of originsOf(field, setting.scenario).entries()) {
    if (origin !== undefined) state[origin] += state[field.infected[row]];
    state[field.infected[row]] = 0;
  }
  return state;
}

const origins = new WeakMap<Scenario, Map<FieldStructure, (number | undefined)[]>>();

/** The class that each infected one comes from. One that nobody moves into, such as bacteria in water, has none. */
export function originsOf(field: VectorField, scenario: Scenario): (number | undefined)[] {
  const byStructure = origins.get(scenario) ?? new Map();
  origins.set(scenario, byStructure);
  if (!byStructure.has(field.structure))
    byStructure.set(field.structure, traceOrigins(field, new ParameterSetting(scenario)));
  return byStructure.get(field.structure);
}

/** The derivatives at the height of the season, since at the start there may be no transmission. */
function derivativesInSeason(field: VectorField, setting: ParameterSetting, state: number[]): MatrixRows {
  const period = periodIn(field, setting)?.length;
  const delays = period ? Array.from({ length: 48 }, (_, i) => (period * i) / 48) : [0];
  const derivativesAfter = (delay: number): MatrixRows =>
    field.derivatives(setting, state, field.all, setting.scenario.start + delay);
  const infections = period ? delays.map((delay) => largestIn(derivativesAfter(delay).slice(field.names.length))) : [0];
  return derivativesAfter(delays[infections.indexOf(Math.max(...infections))] ?? 0);
}

function traceOrigins(field: VectorField, setting: ParameterSetting): (number | undefined)[] {
  const { infected, uninfected, names } = field;
  const initial = field.initial(setting);
  const size = norm1(initial) || 1;
  const probe = initial.map((value) => value + 1e-6 * size);
  const derivatives = derivativesInSeason(field, setting, probe);
  const infection = (row: number, i: number): number => derivatives[names.length + row][i];
  const { system } = setting;
  const sources = new Map(names.map((name) => [name, new Set<string | undefined>()]));
  for (const { from, to = "" } of system.model.flows) sources.get(to)?.add(from);
  const sourcesOf = (i: number): Set<string | undefined> => sources.get(names[i]) as Set<string | undefined>;
  // People move along a flow or, in equations, through a rate that is named both in the gain of one state and in the
  // loss of the other. Shedding has a rate of its own.
  const mayMove = (from: number, to: number): boolean => {
    if (sourcesOf(to).size > 0) return sourcesOf(to).has(names[from]);
    const [gain, loss] = [to, from].map((i) => namesIn(differentiate(field.formulas[i], names[from])));
    return gain.size === 0 || [...gain].some((name) => loss.has(name));
  };
  const strongestPull = (i: number): number => Math.max(...infected.map((_, row) => infection(row, i) * probe[i]));
  const origin = (row: number, passed: number[]): number | undefined => {
    const pull = (i: number): number => infection(row, i) * probe[i];
    // Infection also rises with states that nobody leaves for it, such as the weather or a level of contact.
    const hasSources = [...sourcesOf(infected[row])].some(Boolean);
    const isSource = (i: number): boolean =>
      hasSources ? mayMove(i, infected[row]) : pull(i) > 0 && infected.some((j) => derivatives[i][j] < 0);
    const [direct] = uninfected.filter(isSource).sort((a, b) => pull(b) - pull(a));
    const inflow = (other: number): number => derivatives[infected[row]][infected[other]];
    const outflow = (other: number): number =>
      (infection(other, infected[other]) - derivatives[infected[other]][infected[other]]) * (1 + ROUNDING.far);
    const [parent] = [...infected.keys()]
      .filter((other) => inflow(other) > 0 && !passed.includes(other) && inflow(other) <= outflow(other))
      .filter((other) => mayMove(infected[other], infected[row]))
      .sort((a, b) => inflow(b) - inflow(a));
    if (parent === undefined) return direct;
    // People who only grew older or travelled keep their own member.
    const [own, earlier] = [row, parent].map((k) => plainName(system, names[infected[k]]));
    if (direct !== undefined && own === earlier) return direct;
    const indirect = origin(parent, [...passed, parent]);
    // Reinfection may lead straight to a class that most reach through another.
    return direct === undefined || (indirect !== undefined && strongestPull(indirect) > pull(direct))
      ? indirect
      : direct;
  };
  return infected.map((_, row) => origin(row, [row]));
}
