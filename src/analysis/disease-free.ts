import { LuDecomposition, Matrix } from "ml-matrix";
import type { Scenario } from "../scenario/scenario.js";
import { eigenvaluesOf } from "./eigen.js";
import { Field, totalOf } from "./field.js";

/**
 * Where the population settles when nobody is infected. It starts from the initial state with the infected returned to
 * the susceptibles, so a closed population keeps its size.
 */
export function diseaseFreeState(scenario: Scenario): number[] {
  const field = Field.of(scenario);
  const refuse = (cause: string, advice: string): never => {
    throw scenario.system.source.error(["model"], `the model has no disease-free state: ${cause}. ${advice}`);
  };
  // Most parameters that are varied, such as transmission and cure, do not move this state.
  const key = [field.demographic.map((i) => scenario.parameters[i]), scenario.initial, scenario.start];
  const state = field.diseaseFreeStates.get(key, () => settle(scenario, field, cured(scenario, field)));
  const balance =
    'Add births and deaths that balance, such as a constant inflow and a death rate on every state. Check too that shares are at most 1, and that "infected" lists only states that carry infection.';
  if (!state) return refuse("without infection its population does not settle", balance);
  if (
    field.uninfected.length > 0 &&
    totalOf(field.uninfected.map((i) => state[i])) <= 1e-8 * totalOf(scenario.initial)
  ) {
    refuse("without infection its population dies out or grows for ever", balance);
  }
  const rates = field.rates(scenario, state);
  const fed = field.infected.find((i) => !(Math.abs(rates[i]) <= 1e-13 * totalOf(state)));
  if (fed !== undefined) {
    refuse(
      `people enter "${field.names[fed]}" even when nobody is infected`,
      "Give that inflow a parameter, and set it to 0 for the analysis.",
    );
  }
  return state;
}

/**
 * The initial state with each infected class returned to the susceptible class that it comes from. A class that
 * nobody moves into, such as bacteria in water, just becomes empty.
 */
function cured(scenario: Scenario, field: Field): number[] {
  const { infected, uninfected } = field;
  const state = [...scenario.initial];
  const probe = state.map((value) => value + 1e-6 * (totalOf(state) || 1));
  const jacobian = field.jacobian.at(scenario, probe);
  const infection = field.infection.at(scenario, probe);
  const origin = (row: number, passed: number[]): number | undefined => {
    const pull = (i: number): number => infection.get(row, i) * probe[i];
    const [direct] = uninfected.filter((i) => pull(i) > 0).sort((a, b) => pull(b) - pull(a));
    if (direct !== undefined) return direct;
    const inflow = (other: number): number => jacobian.get(infected[row], infected[other]);
    const [parent] = [...infected.keys()]
      .filter((other) => !passed.includes(other) && inflow(other) > 0 && field.mayMove(infected[other], infected[row]))
      .filter(
        (other) =>
          inflow(other) <=
          -jacobian.get(infected[other], infected[other]) * (1 + 1e-9) + infection.get(other, infected[other]),
      )
      .sort((a, b) => inflow(b) - inflow(a));
    return parent === undefined ? undefined : origin(parent, [...passed, parent]);
  };
  for (const [row, i] of infected.entries()) {
    const target = origin(row, [row]);
    if (target !== undefined) state[target] += state[i];
    state[i] = 0;
  }
  return state;
}

/** Implicit Euler with ever longer steps: it keeps whatever the equations conserve, where Newton's method would be singular. */
function settle(scenario: Scenario, field: Field, start: number[]): number[] | undefined {
  const { uninfected, linearWhenFree } = field;
  const state = [...start];
  if (uninfected.length === 0) return state;
  for (let step = 0; step < 400; step++) {
    const jacobian = field.jacobian.at(scenario, state).selection(uninfected, uninfected);
    const rates = field.rates(scenario, state);
    if (uninfected.every((i) => rates[i] === 0)) return state;
    const fastest = Math.max(...uninfected.map((_, i) => Math.abs(jacobian.get(i, i)))) || 1;
    const length =
      Math.min(1e5 * 10 ** Math.floor(step / 100), linearWhenFree ? Infinity : 0.1 * 1.2 ** step) / fastest;
    const system = new LuDecomposition(Matrix.eye(uninfected.length, uninfected.length, 1 / length).sub(jacobian));
    if (system.isSingular()) continue;
    const change = system.solve(Matrix.columnVector(uninfected.map((i) => rates[i]))).getColumn(0);
    for (const [k, i] of uninfected.entries()) state[i] += change[k];
    const size = totalOf(uninfected.map((i) => state[i]));
    if (size <= 1e-9 * totalOf(start)) return state;
    if (!(totalOf(change) <= 1e-10 * size && length * fastest >= 1e3)) continue;
    // Long implicit steps also come to rest where the real population would run away.
    const runsAway = eigenvaluesOf(jacobian)[0].real > 1e-9 * fastest;
    return runsAway || state.some((value) => value < -1e-9 * size)
      ? undefined
      : state.map((value) => (Math.abs(value) < 1e-13 * size ? 0 : value));
  }
  return undefined;
}
