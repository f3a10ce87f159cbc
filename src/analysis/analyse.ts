import { namesIn } from "../expression/tree.js";
import { FORMAT_VERSION } from "../model/schema.js";
import type { Scenario } from "../scenario/scenario.js";
import { type Branch, endemicBranch } from "./branch.js";
import { scattered } from "./eigen.js";
import { inTheLongRun, totalOf } from "./field.js";
import { elasticity, nextGeneration } from "./reproduction.js";
import { classify, type Equilibrium } from "./stability.js";
import { SteadyEquations } from "./steady.js";
import { type LeverThreshold, leversOf, leverThreshold, transmissionParameter } from "./thresholds.js";
import { warningsOf } from "./warnings.js";

export interface AnalysisResult {
  format: typeof FORMAT_VERSION;
  name: string;
  r0: number;
  nextGeneration: { states: string[]; F: number[][]; V: number[][] };
  /** The elasticity of R0 to each parameter. */
  sensitivity: Record<string, number>;
  /** The disease-free one first, then by rising number infected. */
  equilibria: Equilibrium[];
  levers: LeverThreshold[];
  /** The endemic equilibria as the transmission parameter varies; null if there are none to follow. */
  bifurcation: {
    parameter: string;
    kind: "forward" | "backward";
    /** The parameter's value at R0 = 1. */
    critical: number;
    /** The least R0 at which an endemic equilibrium exists. */
    eliminationR0: number;
    infectiousStates: string[];
    points: { value: number; r0: number; infectious: number; stable: boolean }[];
  } | null;
  warnings: string[];
}

/** @internal */
export function analyse(given: Scenario): AnalysisResult {
  const scenario = inTheLongRun(given);
  const equations = new SteadyEquations(scenario);
  const { r0, diseaseFree, F, V } = nextGeneration(scenario);
  const parameter = transmissionParameter(scenario);
  const branch = parameter === undefined ? undefined : endemicBranch(equations, scenario, parameter);
  const endemic = endemicStates(equations, scenario, diseaseFree, branch);
  const result: AnalysisResult = {
    format: FORMAT_VERSION,
    name: scenario.name,
    r0,
    nextGeneration: { states: scenario.system.model.infected, F: F.to2DArray(), V: V.to2DArray() },
    sensitivity: Object.fromEntries(
      modelParameters(scenario).map((name) => [name, r0 > 0 ? elasticity(scenario, name) : 0]),
    ),
    equilibria: [diseaseFree, ...endemic].map((state) => classify(equations, scenario, state)),
    levers: leversOf(scenario).map(([lever, name]) => leverThreshold(scenario, lever, name)),
    bifurcation: branch && branch.points.length > 10 ? describeBranch(branch) : null,
    warnings: [],
  };
  return { ...result, warnings: warningsOf(result, scenario) };
}

/** The model's own parameters, and the scenario's that reach its equations or initial state; not prices. */
function modelParameters({ system }: Scenario): string[] {
  const { scope, model, source } = system;
  const declared = new Set(Object.keys(source.data.model.parameters ?? {}).map((key) => scope.canonical(key)));
  const used = namesIn(...model.states.map(({ rate }) => rate));
  for (const name of used) {
    const declaration = scope.declarations.get(name);
    if (declaration?.kind === "parameter") for (const other of namesIn(scope.meaning(declaration))) used.add(other);
  }
  return scope.ofKind("parameter").flatMap(({ name }) => (declared.has(name) || used.has(name) ? name : []));
}

/** From where the branch crosses the parameter's value, and from scattered guesses for those off it, such as another strain's. */
function endemicStates(
  equations: SteadyEquations,
  scenario: Scenario,
  diseaseFree: number[],
  branch?: Branch,
): number[][] {
  const { infected, uninfected } = equations.field;
  const present = branch ? scenario.values.parameter(branch.parameter) : 0;
  const onBranch = (branch?.points ?? []).flatMap(({ value, state }, i, points) => {
    const [before, after] = [points[i - 1]?.value ?? value, points[i + 1]?.value ?? value];
    const crosses = (value - present) * (after - present) <= 0 || (value - present) * (before - present) <= 0;
    return crosses || (value - before) * (after - value) < 0 ? [state] : [];
  });
  const size = totalOf(diseaseFree) || totalOf(scenario.initial) || 1;
  const guesses = Array.from({ length: Math.ceil(Math.min(36, 40_000 / diseaseFree.length ** 2)) }, (_, trial) => {
    const prevalence = [0.3, 0.03, 0.8, 1e-3, 0.1, 1e-5][trial % 6];
    const weights = diseaseFree.map((_, i) => 10 ** (-(trial < 6 ? 0 : trial < 18 ? 2 : 6) * scattered(trial, i)));
    const share = (i: number, among: number[]): number => weights[i] / totalOf(among.map((other) => weights[other]));
    return diseaseFree.map((value, i) => {
      if (infected.includes(i)) return prevalence * size * share(i, infected);
      return uninfected.includes(i) ? (1 - prevalence) * 0.5 * (value + size * share(i, uninfected)) : value;
    });
  });

  const found: number[][] = [];
  for (const guess of [...onBranch, ...guesses]) {
    const state = equations.solve(scenario, guess);
    if (!state || equations.infectedIn(state) < 1e-12 * size) continue;
    const same = (other: number[]): boolean =>
      equations.active.every(
        (i) => Math.abs(other[i] - state[i]) <= 1e-6 * state[i] + 1e-9 * equations.infectedIn(state),
      );
    if (!found.some(same)) found.push(state);
  }
  return found.sort((a, b) => equations.infectedIn(a) - equations.infectedIn(b));
}

function describeBranch({ parameter, critical, infectiousStates, points }: Branch): AnalysisResult["bifurcation"] {
  const lowest = points.reduce((best, point, i) => (point.r0 < points[best].r0 ? i : best), 0);
  const [a, b, c] = [-1, 0, 1].map((offset) => points[lowest + offset]);
  let eliminationR0 = Math.min(1, b.r0);
  if (a && c && b.r0 < 1) {
    // The fold is the vertex of the parabola through the three points around it.
    const [left, right] = [
      (b.r0 - a.r0) / (b.infectious - a.infectious),
      (c.r0 - b.r0) / (c.infectious - b.infectious),
    ];
    const bend = (right - left) / (c.infectious - a.infectious);
    eliminationR0 = b.r0 - (bend > 0 ? (left + bend * (b.infectious - a.infectious)) ** 2 / (4 * bend) : 0);
  }
  const kind = eliminationR0 < 1 - 1e-6 ? "backward" : "forward";
  return {
    parameter,
    kind,
    critical,
    infectiousStates,
    eliminationR0: kind === "forward" ? 1 : eliminationR0,
    points: points.map(({ state: _, ...point }) => point),
  };
}
