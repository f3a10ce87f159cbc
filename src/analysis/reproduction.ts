import { LuDecomposition, Matrix } from "ml-matrix";
import { gradient } from "../expression/differentiate.js";
import { apply, type Expression, fold, substitute, variable, ZERO } from "../expression/tree.js";
import { InputError } from "../input/error.js";
import { type Scenario, withValues } from "../scenario/scenario.js";
import { diseaseFreeState } from "./disease-free.js";
import { dominantMode, eigenvaluesOf } from "./eigen.js";
import { Field, MatrixFunction, totalOf } from "./field.js";

/** The method of van den Driessche and Watmough (2002): F holds new infections, V all other movement. */
export interface NextGeneration {
  r0: number;
  diseaseFree: number[];
  F: Matrix;
  V: Matrix;
}

export function nextGeneration(scenario: Scenario): NextGeneration {
  const field = Field.of(scenario);
  const diseaseFree = diseaseFreeState(scenario);
  const F = field.infection.at(scenario, diseaseFree).subMatrixColumn(field.infected);
  const V = F.clone().sub(field.jacobian.at(scenario, diseaseFree).selection(field.infected, field.infected));
  if (F.min() < 0) {
    const advice = "Check the signs of the parameters, and that shares are at most 1.";
    throw scenario.system.source.error(
      ["model", "infected"],
      `R0 is not defined, because new infections are negative. ${advice}`,
    );
  }
  const r0 = generationFactor(F, V);
  if (Number.isNaN(r0)) {
    const advice =
      'Give every infected state a way out, such as recovery or death, and list under "infected" only states that have one.';
    throw scenario.system.source.error(
      ["model", "infected"],
      `R0 is not defined, because an infection would never end. ${advice}`,
    );
  }
  return { r0, diseaseFree, F, V };
}

/** The spectral radius of F V⁻¹; NaN unless V describes infections that end. */
function generationFactor(F: Matrix, V: Matrix): number {
  const lu = new LuDecomposition(V);
  if (lu.isSingular() || !Number.isFinite(F.sum() + V.sum()) || !(lu.determinant >= 0)) return Number.NaN;
  // Only the states that new infections enter matter, and often that is one.
  const entered = F.to2DArray().flatMap((row, i) => (row.some(Boolean) ? i : []));
  if (entered.length === 0) return 0;
  const offspring = F.mmul(lu.solve(Matrix.eye(V.rows))).selection(entered, entered);
  if (entered.length === 1) return Math.abs(offspring.get(0, 0));
  return Math.max(...eigenvaluesOf(offspring).map(({ real, imaginary }) => Math.hypot(real, imaginary)));
}

/** R0 with some parameters changed; NaN where the model then has none. */
export function r0With(scenario: Scenario, changes: Iterable<readonly [string, number]>): number {
  try {
    return nextGeneration(withValues(scenario, changes)).r0;
  } catch (error) {
    if (error instanceof InputError) return Number.NaN;
    throw error;
  }
}

/** d ln R0 / d ln parameter, by differences of fourth order. NaN if the slightest change leaves no disease-free state. */
export function elasticity(scenario: Scenario, name: string): number {
  const value = scenario.values.parameter(name);
  if (value === 0) return 0;
  const step = 1e-3;
  const across = (steps: number): number =>
    Math.log(
      r0With(scenario, [[name, value * Math.exp(steps * step)]]) /
        r0With(scenario, [[name, value * Math.exp(-steps * step)]]),
    );
  return Number(((8 * across(1) - across(2)) / (12 * step)).toFixed(10)) || (Number.isNaN(across(1)) ? Number.NaN : 0);
}

/** The dominant eigenvalue of F - V, which is the growth rate of a small outbreak, and the mix of infected states in it. */
export function outbreak({ F, V }: NextGeneration): { growth: number; mix: number[] } {
  const { value, vector } = dominantMode(F.clone().sub(V));
  return { growth: value, mix: vector.map((share) => Math.abs(share) / totalOf(vector)) };
}

/**
 * The effective reproduction number at (states, controls): the next generation of one more case among the
 * susceptibles of that moment. Denominators such as N keep their present value, which gives R0 S / N where that applies.
 */
export function effectiveReproduction(scenario: Scenario): (time: number, point: readonly number[]) => number {
  const { model, variables, parameters } = scenario.system;
  const field = Field.of(scenario);
  const present = (expression: Expression): Expression =>
    substitute(expression, ({ name }) => (model.infected.includes(name) ? variable(`@${name}`) : undefined));
  const withPresentDenominators = (root: Expression): Expression =>
    fold<Expression>([root], (node, args) => {
      if (!("args" in node)) return node;
      return node.op === "/" ? apply("/", args[0], present(node.args[1])) : apply(node.op, ...args);
    })[0];
  const [infections, changes] = [
    model.infected.map((name) => model.newInfections.get(name) ?? ZERO),
    field.infected.map((i) => model.states[i].rate),
  ].map(
    (rates) =>
      new MatrixFunction(
        rates.map((rate) => gradient(withPresentDenominators(rate), model.infected)),
        [...variables, ...model.infected.map((name) => `@${name}`)],
        parameters,
      ),
  );
  return (time, point) => {
    const at = [
      ...point.map((value, i) => (field.infected.includes(i) ? 0 : value)),
      ...field.infected.map((i) => point[i]),
    ];
    const moment = { start: time, parameters: scenario.parameters };
    const F = infections.at(moment, at);
    return generationFactor(F, F.clone().sub(changes.at(moment, at)));
  };
}
