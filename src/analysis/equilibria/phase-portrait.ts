// Paths from several starting states, in the plane of two states. A model of TB mixes weeks with lifetimes, so the
// equations are stiff, and are integrated by the Rosenbrock method of order two of Verwer and others (1999), ROS2:
//   (I - γ h J) k₁ = f(x),   (I - γ h J) k₂ = f(x + h k₁) - 2 k₁,   x ← x + h (3 k₁ + k₂)/2,   with γ = 1 + 1/√2.
import { InputError, suggest } from "../../input/error.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { norm1, shifted, solverFor } from "../numerics/matrices.js";
import { originsOf } from "../r0/disease-free.js";
import type { NextGeneration } from "../r0/next-generation.js";
import type { EquilibriumEquations } from "./equations.js";
import type { EquilibriumSearch } from "./equilibria.js";

export interface PhasePortrait {
  /** The states across and up. */
  states: [string, string];
  /** The first starts from the model's own initial state. */
  paths: [number, number][][];
}

const GAMMA = 1 + Math.SQRT1_2;
/** The error of a step, as a share of each state, by the method of order one; that of the step taken is far less. */
const TOLERANCE = 1e-3;
/** A path has arrived when no state would move by this share of itself in as long again as it has taken. */
const ARRIVED = 1e-3;
const MAX_STEPS = 4000;
const MAX_STATES = 20;
/** The infected share of each start, and its size beside the disease-free population. */
const STARTS = [
  [1e-3, 1],
  [0.1, 1],
  [0.5, 1],
  [0.01, 0.5],
  [0.6, 0.5],
  [0.05, 0.1],
];

/** @internal By default the largest susceptible state across, and the first infectious one up. */
export function phasePortrait(
  now: NextGeneration,
  search: EquilibriumSearch | undefined,
  asked?: string[],
): PhasePortrait | undefined {
  const { field, setting, diseaseFree, F } = now;
  const { names, infected, uninfected, active } = field;
  if (!search || field.delayed || names.length > MAX_STATES) {
    if (!asked) return undefined;
    const needs = `equations with no seasons, campaigns or delays, a population that lasts, and at most ${MAX_STATES} states`;
    throw new InputError(`a phase portrait needs ${needs}. Leave out --phase, and see the paths with "tbplan run".`);
  }
  const { equations, endemic } = search;
  const infectious = infected.find((_, k) => F.some((row) => row[k] > 0)) ?? infected[0];
  const [susceptible = active.find((i) => i !== infectious)] = uninfected.toSorted(
    (a, b) => diseaseFree[b] - diseaseFree[a],
  );
  const [x, y] = asked?.map((key) => placeOf(key, now)) ?? [susceptible, infectious];
  if (asked && (asked.length !== 2 || x === y))
    throw new InputError("a phase portrait needs two states, as in --phase S,I.");
  if (x === undefined || y === undefined) return undefined;

  // People are moved from the susceptibles to the infected, so that a closed population keeps its size.
  const origins = originsOf(field, setting.scenario);
  const mix = endemic.at(-1) ?? field.all.map(() => 1);
  const starts = STARTS.map(([prevalence, scale]) => {
    const state = diseaseFree.map((value) => (equations.conserved.length > 0 ? value : scale * value));
    const whole = [...state];
    for (const [k, i] of infected.entries()) {
      const origin = origins[k];
      const peers = norm1(infected.filter((_, other) => origins[other] === origin).map((j) => mix[j]));
      state[i] = prevalence * (origin === undefined ? mix[i] : (whole[origin] * mix[i]) / (peers || 1));
      if (origin !== undefined) state[origin] -= state[i];
    }
    return state;
  });
  const paths = [field.initial(setting), ...starts].map((start) => pathFrom(start, equations, setting));
  return { states: [names[x], names[y]], paths: paths.map((path) => path.map((state) => [state[x], state[y]])) };
}

function placeOf(key: string, { field, setting }: NextGeneration): number {
  const states = field.active.map((i) => field.names[i]);
  const name = setting.system.scope.canonical(key);
  if (states.includes(name)) return field.names.indexOf(name);
  throw new InputError(
    `"${key}" is not a state that comes to rest, so --phase cannot draw it. ${suggest(key, states)}`,
  );
}

function pathFrom(start: number[], { field, size }: EquilibriumEquations, setting: ParameterSetting): number[][] {
  const path = [start];
  const fastest = Math.max(...field.jacobian(setting, start, field.all).map(norm1));
  for (let [step, time, h] = [0, 0, TOLERANCE / fastest]; step < MAX_STEPS; step++) {
    const x = path[path.length - 1];
    const solve = solverFor(shifted(field.jacobian(setting, x, field.all), -GAMMA * h, 1));
    if (!solve) break;
    const k1 = solve(field.rates(setting, x));
    const ahead = field.rates(
      setting,
      x.map((value, i) => value + h * k1[i]),
    );
    const k2 = solve(ahead.map((rate, i) => rate - 2 * k1[i]));
    const largest = (change: (i: number) => number): number =>
      Math.max(...field.active.map((i) => Math.abs(change(i)) / (Math.abs(x[i]) + TOLERANCE ** 3 * size)));
    const error = largest((i) => (h * (k1[i] + k2[i])) / 2) / TOLERANCE;
    if (error <= 1) {
      path.push(x.map((value, i) => value + (h * (3 * k1[i] + k2[i])) / 2));
      time += h;
      if (time * fastest > 1 / ARRIVED && largest((i) => time * k1[i]) < ARRIVED) break;
    }
    h *= Math.min(2, Math.max(0.2, 0.9 / Math.sqrt(error))) || 0.2;
  }
  return path;
}
