import { inOrder, isConstant, namesIn, substitute, sum, ZERO } from "../expression/tree.js";
import type { Scenario } from "../scenario/scenario.js";
import { elasticity, r0With } from "./reproduction.js";

export interface LeverThreshold {
  lever: string;
  parameter: string;
  level: number;
  /** The level at which R0 = 1, with everything else unchanged; null if there is none. */
  critical: number | null;
  /** 1 for a share; null for a rate, which has no limit. */
  highest: number | null;
  r0AtZero: number;
  r0AtHighest: number;
}

/** A rate this many times its usual size stands for "without limit". */
const VAST = 1e7;

/** Whether a parameter is a share, as 1 - η in the equations or its unit shows. */
export function isShare({ system }: Scenario, name: string): boolean {
  if (system.shares.some((share) => share.name === name)) return true;
  return inOrder(system.model.states.map(({ rate }) => rate)).some(
    (node) =>
      node.op === "-" && isConstant(node.args[0], 1) && node.args[1].op === "name" && node.args[1].name === name,
  );
}

/** The levers of a model and the controls of a scenario, as [label, parameter]. */
export function leversOf({ system }: Scenario): [string, string][] {
  const named = [...system.scope.levers];
  return [
    ...named,
    ...system.controls
      .filter(({ name }) => !named.some(([, parameter]) => parameter === name))
      .map(({ label, name }): [string, string] => [label, name]),
  ];
}

export function leverThreshold(scenario: Scenario, lever: string, parameter: string): LeverThreshold {
  const level = scenario.values.parameter(parameter);
  const highest = isShare(scenario, parameter) ? 1 : null;
  const top = highest ?? VAST * Math.max(1, level);
  const r0At = (value: number): number => r0With(scenario, [[parameter, value]]);
  const critical = firstRoot((value) => r0At(value) - 1, 0, top) ?? null;
  return { lever, parameter, level, critical, highest, r0AtZero: r0At(0), r0AtHighest: r0At(top) };
}

/** The first zero of `f` from `low` up, sought over many orders of magnitude and then narrowed down. */
export function firstRoot(f: (x: number) => number, low: number, high: number): number | undefined {
  let [a, atA] = [low, f(low)];
  for (let rung = 48; rung >= 0; rung--) {
    let b = low + (high - low) * (rung > 8 ? 0.2 / 2.5 ** (rung - 8) : 1 - rung / 10);
    let atB = f(b);
    if (atA === 0) return a;
    if (atA * atB <= 0) {
      // The Illinois method: false position that cannot stall on one side.
      for (let step = 0; step < 100 && atB !== 0 && Math.abs(b - a) > 1e-13 * Math.abs(b); step++) {
        const next = b - (atB * (b - a)) / (atB - atA);
        const atNext = f(next);
        if (atNext * atB < 0) [a, atA] = [b, atB];
        else atA /= 2;
        [b, atB] = [next, atNext];
      }
      return b;
    }
    [a, atA] = [b, atB];
  }
  return undefined;
}

/** The parameter of the new infections that R0 rises with most. A tie goes to one that is in every term, then to one named beta. */
export function transmissionParameter(scenario: Scenario): string | undefined {
  const { model, scope } = scenario.system;
  const names = [...namesIn(...model.newInfections.values())].filter(
    (name) => scope.declarations.get(name)?.kind === "parameter",
  );
  const isBeta = (name: string): boolean => /^(beta|β)/i.test(name);
  const infections = sum([...model.newInfections.values()]);
  const isInEveryTerm = (name: string): boolean =>
    isConstant(
      substitute(infections, (other) => (other.name === name ? ZERO : undefined)),
      0,
    );
  const scored = names.map((name) => ({
    name,
    score: (elasticity(scenario, name) || 0) * (isInEveryTerm(name) ? 1.01 : 1) * (isBeta(name) ? 1.001 : 1),
  }));
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.name ?? names.find(isBeta);
}
