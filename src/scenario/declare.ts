import type { Path, Source } from "../input/source.js";
import { latticeOf } from "../model/dimensions.js";
import { declareModel } from "../model/model.js";
import { plainKey } from "../model/names.js";
import { Scope } from "../model/scope.js";
import { declareControls } from "./controls/control-form.js";
import { doubtfulNumbers } from "./doubts.js";
import type { ScenarioDocument } from "./schema/scenario.js";

/** Every name of a scenario, with all that shapes the copies of its parameters. */
export function declareNames(source: Source<ScenarioDocument>): Scope {
  const document = source.data;
  const { model, parameters, definitions, economics } = document;
  const scope = new Scope(source, latticeOf(source), model.timeUnit ?? "year");
  declareModel(model, scope);
  scope.declareAll("parameter", parameters, ["parameters"]);
  scope.declareAll("definition", definitions, ["definitions"]);
  if (economics?.costs) {
    const clash = scope.declarations.get("cost");
    if (clash) throw source.error(clash.path, '"cost" is the sum of economics.costs. Rename this one.');
    const items = Object.entries(economics.costs);
    scope.costItems.push(...items.map(([item, formula]) => ({ formula, path: ["economics", "costs", item] })));
    scope.declare("definition", "cost", items.map(([, cost]) => `(${cost})`).join(" + ") || 0, ["economics", "costs"]);
  }
  declareFurtherStrata(document, scope);
  declareControls(document, scope);
  declareExceptions(document, scope);
  return scope;
}

/** Values such as `beta[Aceh]`. A scenario's own `beta` replaces those of the model. */
function declareExceptions({ model, parameters }: ScenarioDocument, scope: Scope): void {
  for (const [section, entries] of [
    [["model", "parameters"], model.parameters],
    [["parameters"], parameters],
  ] as const) {
    for (const [key, entry] of Object.entries(entries ?? {})) {
      if (plainKey(key) === key) continue;
      const path = [...section, key];
      const { name, picks } = scope.reference("parameter", key, path);
      if (section[0] !== "model" || scope.declarations.get(name)?.path[0] === "model")
        scope.parameters.except(name, { key, picks, entry, path });
    }
  }
}

function declareFurtherStrata({ stratified, fit, uncertainty }: ScenarioDocument, scope: Scope): void {
  const give = (key: string, by: string | string[] | undefined, path: Path): void => {
    const name = scope.canonical(plainKey(key));
    if (scope.declarations.get(name)?.kind === "parameter") scope.parameters.stratify(name, scope.axesBy(by, path));
  };
  for (const [key, by] of Object.entries(stratified ?? {}))
    give(scope.reference("parameter", key, ["stratified", key]).name, by, ["stratified", key]);
  for (const [key, { by }] of Object.entries(fit?.parameters ?? {})) give(key, by, ["fit", "parameters", key, "by"]);
  for (const [key, { by }] of Object.entries(uncertainty ?? {})) give(key, by, ["uncertainty", key, "by"]);
}

/**
 * The source with the warnings on it, and with the strata that parameters have from a `by` elsewhere. A variation that
 * drops a control so keeps its copies, and a cost such as u^2 is added up over the same members with it and without.
 */
export function withFindings(
  source: Source<ScenarioDocument>,
  { parameters, lattice, notes }: Scope,
): Source<ScenarioDocument> {
  const stratified = Object.fromEntries([...parameters.further].map(([name, axes]) => [name, lattice.names(axes)]));
  return source.holding({ ...source.data, ...(parameters.further.size > 0 && { stratified }) }, undefined, [
    ...doubtfulNumbers(source),
    ...notes,
  ]);
}
