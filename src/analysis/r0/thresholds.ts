import { inOrder, isConstant, substitute, sum, ZERO } from "../../expression/tree.js";
import type { Scenario } from "../../scenario/scenario.js";
import type { System } from "../../scenario/system.js";
import { plainName } from "../dynamics/copies.js";
import { saturatedProgrammes } from "../dynamics/programmes.js";
import type { ParameterSetting } from "../dynamics/setting.js";
import { firstRoot } from "../numerics/roots.js";
import { generationOf, type NextGeneration } from "./next-generation.js";
import { elasticities, nextGeneration } from "./reproduction.js";

export interface LeverThreshold {
  lever: string;
  parameter: string;
  /** For a lever by stratum, the mean over the members; the other levels here are the same in all of them. */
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

/** A level, or a distance of R0 from 1, that is next to nothing. */
const SLIGHT = 1e-6;

const shares = new WeakMap<System, Set<string>>();

/** Whether a parameter is a share, as 1 - η in the equations or its unit shows. */
export function isShare({ system }: Pick<Scenario, "system">, name: string): boolean {
  if (!shares.has(system)) {
    const complemented = inOrder(system.model.states.map(({ rate }) => rate)).flatMap((node) =>
      node.op === "-" && isConstant(node.args[0], 1) && node.args[1].op === "name" ? node.args[1] : [],
    );
    shares.set(system, new Set([...system.shares, ...complemented].map((each) => plainName(system, each.name))));
  }
  return shares.get(system)?.has(plainName(system, name)) ?? false;
}

/** The levers of a model and the controls of a scenario, as [label, parameter]. */
export function leversOf(system: System): [string, string][] {
  const named = [...system.scope.levers];
  const controls = new Map(
    system.controls.map(({ label, name }) => {
      const plain = plainName(system, name);
      return [plain, plain === name ? label : label.replace(/\s*\[.*\]$/s, "")];
    }),
  );
  for (const [, parameter] of named) controls.delete(parameter);
  return [...named, ...[...controls].map(([name, label]): [string, string] => [label, name])];
}

export function leverThreshold(
  setting: ParameterSetting,
  [lever, parameter]: [string, string],
  r0At: (level: number) => number,
  rungs?: number,
): LeverThreshold {
  const level = setting.level(parameter);
  const highest = isShare(setting, parameter) ? 1 : null;
  const top = highest ?? VAST * Math.max(1, level);
  const root = firstRoot((value) => r0At(value) - 1, 0, top, rungs);
  // A lever that drains the susceptibles for good takes R0 to 0 in one jump, however slight it is. A programme may jump too.
  const jumps =
    root !== undefined &&
    root < SLIGHT &&
    (saturatedProgrammes(setting.system).includes(parameter) || !(Math.abs(r0At(root) - 1) < SLIGHT));
  const critical = jumps ? 0 : (root ?? null);
  return { lever, parameter, level, critical, highest, r0AtZero: r0At(0), r0AtHighest: r0At(top) };
}

/** The parameter of the new infections that R0 rises with most. A tie goes to one that is in every term, then to one named beta. */
export function transmissionIn({ field, setting }: NextGeneration): string | undefined {
  const plain = (name: string): string => plainName(setting.system, name);
  const own = new Set(field.parameters);
  const used = inOrder(field.infections).flatMap((node) =>
    node.op === "name" && own.has(node.name) && !node.name.startsWith("@") ? plain(node.name) : [],
  );
  const names = [...new Set(used)];
  const isBeta = (name: string): boolean => /^(beta|β)/i.test(name);
  const infections = sum(field.infections);
  const isInEveryTerm = (name: string): boolean =>
    isConstant(
      substitute(infections, (other) => (own.has(other.name) && plain(other.name) === name ? ZERO : undefined)),
      0,
    );
  const scored = names.map((name) => {
    const [elasticity] = elasticities((varied) => [generationOf(field, varied).r0], setting, name);
    return { name, score: (elasticity || 0) * (isInEveryTerm(name) ? 1.01 : 1) * (isBeta(name) ? 1.001 : 1) };
  });
  return scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.name ?? names.find(isBeta);
}

export const transmissionParameter = (scenario: Scenario): string | undefined =>
  transmissionIn(nextGeneration(scenario));
