import { isConstant } from "../expression/tree.js";
import type { Path } from "../input/source.js";
import type { Model } from "../model/model.js";
import { type CellValue, type MemberValue, type Reader, readEntry, settingsOf } from "../model/scope/entries.js";
import type { Declaration } from "../model/scope/names.js";
import { append } from "../model/scope/parameters.js";
import type { Scope } from "../model/scope/scope.js";
import type { Axes } from "../model/strata/lattice.js";
import type { ScenarioDocument } from "./schema/scenario.js";

/** The initial value of each state. Its formula may use those of other states, as in S: N - I. */
export function initialFormulas(
  { initial = {} }: ScenarioDocument,
  model: Model,
  scope: Scope,
): Map<string, CellValue> {
  const stated = new Map<string, Pick<Declaration, "entry" | "path">>();
  const exceptions = new Map<string, MemberValue[]>();
  for (const [key, entry] of Object.entries(initial)) {
    const path = ["initial", key];
    const { name, picks } = scope.narrowing("state", key, path);
    if (picks.size > 0) append(exceptions, name, { key, picks, entry, path });
    else stated.set(name, { entry, path });
  }
  const read: Reader = (formula, path) => {
    const array = scope.broadcast(scope.parseOwn(formula, path), path);
    if (array.cells.some(scope.internalIn) || array.hasR0)
      scope.fail(path, "cannot use a delay, a campaign or R0. Use numbers, parameters and other states.");
    if (array.cells.some(scope.timeIn))
      scope.fail(path, "cannot depend on the time. Use numbers, parameters and other states.");
    return array;
  };
  const headCounts = new Set(model.states.flatMap(({ name, negative }) => (negative === "fails" ? name : [])));
  const formulas = new Map<string, CellValue>();
  const repeated = new Map<Axes, { name: string; path: Path }[]>();
  for (const state of scope.declared("state")) {
    const { name } = state;
    const { entry, path } = stated.get(name) ?? state;
    const [base, axes] = [readEntry(entry, path, scope, read), scope.axesOf(name)];
    scope.refuseOpen(base.axes & ~axes, path);
    const [copies, settings] = [scope.copies(name), settingsOf(base, exceptions.get(name) ?? [], axes, scope, read)];
    for (const [cell, setting] of settings.entries()) formulas.set(copies[cell].name, setting);
    const fromBase = settings.filter(
      (setting) => setting.path[path.length - 1] === path[path.length - 1] && !isConstant(setting.expression, 0),
    );
    if (axes & ~base.whole && fromBase.length > 1 && headCounts.has(copies[0].name))
      append(repeated, axes & ~base.whole, { name, path });
  }
  for (const [axes, states] of repeated) {
    const [strata, names] = [scope.lattice.names(axes), states.map(({ name }) => name).join(", ")];
    scope.warn(states[0].path, "slip.repeatedInitial", {
      states: names,
      strata,
      count: scope.lattice.size(axes),
      first: strata[0],
    });
  }
  return formulas;
}
