import type { Path, Source } from "../input/source.js";
import { own } from "../input/source.js";
import { declareModel } from "../model/model.js";
import type { Formula, ValueEntry } from "../model/schema.js";
import { plainKey, wordsIn } from "../model/scope/names.js";
import { Scope } from "../model/scope/scope.js";
import { latticeOf } from "../model/strata/dimensions.js";
import { declareCampaigns } from "./campaigns.js";
import { thousandsNotes } from "./checks/thousands.js";
import { declareControls } from "./controls/control-formulas.js";
import { declareSpending } from "./programmes/declare.js";
import type { ScenarioDocument } from "./schema/scenario.js";

/** Every name of a scenario, with all that shapes the copies of its parameters. */
export function declareNames(source: Source<ScenarioDocument>): Scope {
  const document = source.data;
  const { model, parameters, definitions, economics, programmes = {} } = document;
  const scope = new Scope(source, latticeOf(source), model.timeUnit ?? "year");
  declareModel(model, scope);
  for (const name of Object.keys(programmes)) scope.levers.delete(name);
  const varying = varyingSpending(document, scope);
  scope.declareAll("parameter", parameters && omitting(parameters, varying), ["parameters"]);
  for (const name of varying) scope.declare("definition", name, parameters?.[name] ?? 0, ["parameters", name]);
  scope.declareAll("definition", definitions, ["definitions"]);
  declareCampaigns(document, scope);
  declareSpending(document, scope);
  const clash = scope.declarations.get("cost");
  // Programmes alone do not take the name from a user who has it.
  if (economics?.costs && !(clash && Object.keys(economics.costs).every((item) => own(programmes, item)))) {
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

const omitting = <T>(map: Record<string, T>, keys: string[]): Record<string, T> =>
  Object.fromEntries(Object.entries(map).filter(([key]) => !keys.includes(key)));

/** The programmes whose spending is a formula of the time or the states. It can be no parameter, and is a definition. */
function varyingSpending({ programmes = {}, parameters, definitions }: ScenarioDocument, scope: Scope): string[] {
  const varies = (entry: Formula | ValueEntry | undefined): boolean => {
    const formula = typeof entry === "object" ? !entry.time && entry.value : entry;
    const words = new Set(typeof formula === "string" ? wordsIn(formula) : []);
    for (const word of words) {
      const declaration = scope.declarations.get(word);
      if (declaration?.kind === "state" || (word === "t" && !declaration && own(parameters, word) === undefined))
        return true;
      const inner = own(definitions, word) ?? (declaration?.kind === "parameter" ? 0 : declaration?.formula) ?? 0;
      for (const other of wordsIn(typeof inner === "object" ? inner.value : inner)) words.add(other);
    }
    return false;
  };
  return Object.keys(programmes).filter((name) => varies(own(parameters, name)));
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
export function withScopeNotes(
  source: Source<ScenarioDocument>,
  { parameters, lattice, notes }: Scope,
): Source<ScenarioDocument> {
  const stratified = Object.fromEntries([...parameters.further].map(([name, axes]) => [name, lattice.names(axes)]));
  return source.holding({ ...source.data, ...(parameters.further.size > 0 && { stratified }) }, undefined, [
    ...thousandsNotes(source),
    ...notes,
  ]);
}
