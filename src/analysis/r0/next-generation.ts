// The next-generation method of van den Driessche and Watmough (2002). At the disease-free state, F holds the
// derivatives of new infections and V those of all other movement among the infected; R0 is the spectral radius of F V⁻¹.

import type { Scenario } from "../../scenario/scenario.js";
import { ParameterSetting } from "../dynamics/setting.js";
import type { VectorField } from "../dynamics/vector-field.js";
import { spectralRadius } from "../numerics/eigen.js";
import { among, CANCELLED, eliminate, type MatrixRows } from "../numerics/matrices.js";
import {
  checkClosed,
  checkNoInflow,
  checkRound,
  checkSigns,
  checkUnlisted,
  refuseDelayed,
  refuseEndless,
  refuseOutgrown,
} from "./conditions.js";
import { type DiseaseFree, diseaseFreeOf, withoutInfection } from "./disease-free.js";
import type { LinearisedGrid } from "./floquet.js";
import { floquetExponent, type InfectionJacobians } from "./floquet.js";
import type { ForcingStep } from "./period.js";
import { periodIn } from "./period.js";

/**
 * What R0 is the threshold for. `cases`: their number. `share`: their share of a growing population. `start`: their
 * number among the people at the start, where a population dies out.
 */
export type Basis = "cases" | "share" | "start";

/** The method applied to one block of a model. */
export interface NextGeneration {
  field: VectorField;
  setting: ParameterSetting;
  basis: Basis;
  population: DiseaseFree;
  diseaseFree: number[];
  /** With seasons or campaigns, their means over the period. */
  F: MatrixRows;
  V: MatrixRows;
  period?: { length: number; grids: LinearisedGrid[] };
  /** The R0 of each of the field's cycles, and the largest. */
  numbers: number[];
  r0: number;
}

/** The secant method stops at a step of this relative size; the error is then far smaller. */
const CONVERGED = 1e-8;

const bases = new WeakMap<Scenario, Map<VectorField, Basis>>();

/** The scenario as it stands decides the definition, so that R0 does not jump from one to another as a parameter varies. */
function basisOf(field: VectorField, scenario: Scenario): Basis {
  const byField = bases.get(scenario) ?? new Map<VectorField, Basis>();
  bases.set(scenario, byField);
  if (!byField.has(field)) {
    const setting = new ParameterSetting(scenario);
    const { fate } = diseaseFreeOf(field, setting, periodIn(field, setting));
    if (field.delayed) checkClosed(field, setting);
    byField.set(field, fate === "grows" ? "share" : fate === "dies out" ? "start" : "cases");
  }
  return byField.get(field) as Basis;
}

export function generationOf(
  field: VectorField,
  setting: ParameterSetting,
  basis = basisOf(field, setting.scenario),
): NextGeneration {
  const steps = periodIn(field, setting);
  const population: DiseaseFree =
    basis === "start"
      ? { fate: "dies out", state: withoutInfection(field, setting), growth: 0 }
      : diseaseFreeOf(field, setting, steps);
  if (field.delayed && (steps || population.fate !== "settles"))
    refuseDelayed(field, setting, steps ? "periodic" : "unsettled");
  const dilution = basis === "share" ? population.growth : 0;
  const at = (state: number[], step: ForcingStep): LinearisedGrid[number] =>
    linearised(field, setting, state, dilution, step);
  const period = steps && {
    length: steps.length,
    grids: steps.grids.map((grid, g) => grid.map((step, k) => at(population.orbits?.[g][k] ?? population.state, step))),
  };
  const { F, V } = period
    ? meanOf(period.grids[1], period.length)
    : at(population.state, { time: setting.scenario.start, length: 1 });
  const numbers = field.structure.cycles.map(({ places }) => {
    const { r0, fault } = generationFactor(F, V, places);
    if (fault !== undefined) refuseEndless(field, setting, field.infected[fault]);
    if (!period || r0 === 0) return r0;
    const exponent = (weight: number): number => floquetExponent(period.grids, period.length, places, weight);
    const withoutF = exponent(0);
    if (!(withoutF < 0)) refuseEndless(field, setting, field.infected[places[0]]);
    return withoutF === -Infinity ? 0 : periodicR0(exponent, r0, withoutF);
  });
  const r0 = Math.max(...numbers);
  if (r0 === 0 && population.outgrown !== undefined) refuseOutgrown(field, setting, population.outgrown);
  return { field, setting, basis, population, diseaseFree: population.state, F, V, period, numbers, r0 };
}

function linearised(
  field: VectorField,
  setting: ParameterSetting,
  state: number[],
  dilution: number,
  step: ForcingStep,
): LinearisedGrid[number] {
  const { rates, derivatives } = field.during(setting, step);
  const rows = derivatives(state);
  checkUnlisted(field, setting, rows);
  checkNoInflow(field, setting, state, rates(state));
  if (step.rounds) checkRound(field, setting, step.rounds, rows);
  const { F, V } = matricesOf(rows, field, field.infected);
  for (const [i, row] of V.entries()) row[i] += step.rounds ? 0 : dilution;
  checkSigns(field, setting, F, V);
  return { F, V, length: step.length };
}

/** From the derivatives of the rates and of the new infections, in which `columns` are the infected. */
export function matricesOf(
  derivatives: MatrixRows,
  { names, infected }: VectorField,
  columns: number[],
): InfectionJacobians {
  const F = infected.map((_, i) => columns.map((j) => derivatives[names.length + i][j]));
  const V = F.map((row, i) =>
    row.map((infection, j) => {
      const other = infection - derivatives[infected[i]][columns[j]];
      return Math.abs(other) <= CANCELLED * infection ? 0 : other;
    }),
  );
  return { F, V };
}

function meanOf(steps: LinearisedGrid, period: number): InfectionJacobians {
  const [F, V] = (["F", "V"] as const).map((key) =>
    steps[0][key].map((row, i) =>
      row.map((_, j) => steps.reduce((total, step) => total + (step.length || 1) * step[key][i][j], 0) / period),
    ),
  );
  return { F, V };
}

/** The spectral radius of F V⁻¹ among some of the infected; or NaN, and the `fault` where they would not die away. */
export function generationFactor(F: MatrixRows, V: MatrixRows, places: number[]): { r0: number; fault?: number } {
  const { fault, solve } = eliminate(among(V, places));
  if (fault !== undefined) return { r0: Number.NaN, fault: places[fault] };
  // Only the states that new infections enter matter, and often that is one.
  const entered = places.filter((i) => places.some((j) => F[i][j] !== 0));
  const offspring = entered.map((first) => {
    const stays = solve(places.map((i) => Number(i === first)));
    return entered.map((i) => places.reduce((total, j, k) => total + F[i][j] * stays[k], 0));
  });
  return { r0: spectralRadius(offspring) };
}

/** The divisor of F at which the Floquet exponent is zero, by the secant method from the R0 of the mean rates. */
function periodicR0(exponent: (weight: number) => number, ofMeans: number, withoutF: number): number {
  let [last, next] = [
    { x: 0, y: withoutF },
    { x: 1 / ofMeans, y: exponent(1 / ofMeans) },
  ];
  // The exponent is smooth and rises with the weight, so each step is far better than the one before.
  for (let step = 0; step < 60; step++) {
    const aim = next.x - (next.y * (next.x - last.x)) / (next.y - last.y);
    const x = aim > 0 ? Math.min(aim, 10 * next.x) : next.x * (next.y > 0 ? 0.1 : 10);
    if (Math.abs(x - next.x) < CONVERGED * x || next.y === 0) return 1 / (next.y === 0 ? next.x : x);
    [last, next] = [next, { x, y: exponent(x) }];
  }
  return next.y < 0 ? 0 : 1 / next.x;
}
