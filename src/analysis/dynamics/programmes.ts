import { isConstant } from "../../expression/tree.js";
import type { System } from "../../scenario/system.js";
import { without } from "./structure.js";

const known = new WeakMap<System, string[]>();

/**
 * The programmes for which only the infected are eligible. Any spending at all is enough for the first few cases, so R0 is
 * that at their saturation, whatever the amount.
 */
export function saturatedProgrammes(system: System): string[] {
  const { programmes, scope, model } = system;
  const names =
    known.get(system) ??
    programmes
      .filter(({ eligible }) => isConstant(without(model.infected)(scope.amount(eligible, []).cells[0]), 0))
      .map(({ name }) => name);
  known.set(system, names);
  return names;
}
