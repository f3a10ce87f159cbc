// What money buys. The cost-coverage curve is Atomica's:
//   coverage = saturation × tanh(spending / (unit cost × eligible × saturation)),  reached = coverage × eligible.

import { normaliseName } from "../../expression/parse.js";
import { suggest } from "../../input/error.js";
import { own } from "../../input/source.js";
import { inEnglish } from "../../language/english.js";
import { type Message, message } from "../../language/messages.js";
import type { Formula, ValueEntry } from "../../model/schema.js";
import { plainKey } from "../../model/scope/names.js";
import type { Scope } from "../../model/scope/scope.js";
import type { ProgrammeEntry } from "../schema/programmes.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import { declareEffects } from "./effects.js";
import { effectName, programmeParameters, quantityName } from "./expand.js";
import type { Effect, Programme } from "./programme.js";
import { bracketed, inRounds } from "./programme.js";

/** Keeps the coverage a number where nobody is eligible, and is lost in rounding otherwise. */
const NOBODY = 1e-30;

const formulaOf = (entry: Formula | ValueEntry): Formula =>
  typeof entry === "object" ? (entry.value as Formula) : entry;

/** Gives each programme's spending its strata. It comes before anything that works out a parameter. */
export function declareSpending({ programmes = {}, model }: ScenarioDocument, scope: Scope): void {
  const inModel = new Set(Object.keys(model.parameters ?? {}).map(normaliseName));
  for (const [name, entry] of Object.entries(programmes)) {
    const path = ["programmes", name];
    const taken = programmeParameters(name, entry).find((key) => inModel.has(key));
    if (taken) throw scope.source.error(path, `"${taken}" is a parameter of the model already. Rename the programme.`);
    if (!scope.declarations.has(name)) throw scope.source.missing(path, `the programme "${name}" needs "spending".`);
    scope.parameters.stratify(name, scope.axesBy(entry.by, [...path, "by"]));
    if (entry.campaign !== undefined && !scope.campaigns.has(entry.campaign))
      scope.fail(
        [...path, "campaign"],
        `is "${entry.campaign}", which is not under "campaigns". ${suggest(entry.campaign, scope.campaigns)}`,
      );
    scope.levers.set(name, name);
  }
}

/** Declares coverage(…) and reached(…), and the value at which each parameter that a programme changes acts. */
export function declareProgrammes(document: ScenarioDocument, scope: Scope): Programme[] {
  const entries = Object.entries(document.programmes ?? {});
  if (entries.length === 0) return [];
  const programmes = entries.map(([name, entry]) => programmeOf(name, entry, document, scope));
  declareEffects(programmes, document, scope);
  for (const [i, programme] of programmes.entries()) declareCurve(programme, entries[i][1], scope);
  return programmes;
}

function programmeOf(name: string, entry: ProgrammeEntry, { model }: ScenarioDocument, scope: Scope): Programme {
  const path = ["programmes", name];
  const [coverage, reached] = ["coverage", "reached"].map((call) => {
    const defined = scope.define(`${name}_${call}`, 0, path);
    scope.calls.set(`${call}(${name})`, defined);
    return defined;
  });
  const effects = Object.entries(entry.effects ?? {}).map(([key, size]): Effect => {
    const at = [...path, "effects", key];
    // A programme may have the name of the lever that it pulls.
    const lever = scope.levers.get(key) === key ? own(model.levers, key) : undefined;
    if (plainKey(key) !== key)
      scope.fail(at, `names members. Write "${plainKey(key)}", and give the effect by member.`);
    const parameter = scope.reference("parameter", lever ?? key, at).name;
    if (scope.levers.get(parameter) === parameter && !own(model.levers, parameter))
      scope.fail(at, "is the spending of a programme. Name the rate or share of the model that the programme changes.");
    return { parameter, size: formulaOf(size), path: at };
  });
  const twice = effects.find(({ parameter }, i) => effects.findIndex((other) => other.parameter === parameter) < i);
  if (twice) scope.fail(twice.path, `is "${twice.parameter}" a second time. Remove one of the two.`);
  const [unitCost, eligible, saturation] = [entry.unitCost, entry.eligible, entry.saturation ?? 1].map(formulaOf);
  const label = String(entry.label ?? name);
  const labels = describeParameters(name, label, entry, scope);
  return {
    name,
    label,
    group: entry.group?.toString(),
    by: [],
    campaign: entry.campaign,
    coverage,
    reached,
    eligible,
    unitCost,
    saturation,
    effects,
    labels,
  };
}

function describeParameters(name: string, label: string, entry: ProgrammeEntry, scope: Scope): Map<string, Message> {
  const texts = new Map([
    ...(["unitCost", "eligible", "saturation"] as const).map(
      (key) => [quantityName(name, key), message(`programme.${key}`, { programme: label })] as const,
    ),
    ...Object.keys(entry.effects ?? {}).map(
      (key) =>
        [
          effectName(name, normaliseName(key)),
          message("programme.effect", { programme: label, parameter: key }),
        ] as const,
    ),
  ]);
  for (const key of programmeParameters(name, entry)) {
    const declaration = scope.declarations.get(key);
    if (!declaration) continue;
    declaration.label ??= inEnglish(texts.get(key) ?? label);
    declaration.source ??= entry.source?.toString();
    scope.used.add(key);
  }
  return new Map([...texts.values()].map((text) => [inEnglish(text), text]));
}

function declareCurve(programme: Programme, entry: ProgrammeEntry, scope: Scope): void {
  const { lattice } = scope;
  const { name, coverage, reached } = programme;
  const path = ["programmes", name];
  // Each entry is read at its own place first, so that a fault is reported there.
  for (const key of ["unitCost", "eligible", "saturation"] as const)
    scope.parse(programme[key], [...path, key, ...(typeof entry[key] === "object" ? ["value"] : [])]);
  for (const { size, path: at } of programme.effects) scope.parse(size, at);
  const axes = scope.axesOf(name) | scope.axesBy(entry.by, path);
  const further = lattice.names(lattice.all & ~axes);
  programme.by = lattice.names(axes);
  if (further.length > 0) programme.eligible = `sum(${programme.eligible}, ${further.join(", ")})`;
  const [price, people, most] = [programme.unitCost, programme.eligible, programme.saturation].map(bracketed);
  const define = (key: Formula, formula: string): void => scope.declare("definition", String(key), formula, path);
  define(coverage, `${most} * tanh(${name} / (${price} * ${people} * ${most} + ${NOBODY}))`);
  define(reached, `${inRounds(programme.campaign)}${coverage} * ${people}`);
}
