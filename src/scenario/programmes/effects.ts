// A parameter that programmes change acts at its own value, plus each one's coverage × effect.

import type { Path } from "../../input/source.js";
import { type Declaration, plainKey, wordsIn } from "../../model/scope/names.js";
import { append } from "../../model/scope/parameters.js";
import type { Scope } from "../../model/scope/scope.js";
import type { ScenarioDocument } from "../schema/scenario.js";
import { programmeParameters } from "./expand.js";
import type { Programme } from "./programme.js";
import { bracketed, inRounds } from "./programme.js";

/** A parameter that is defined by one that a programme changes follows it, as it would follow a control. */
export function declareEffects(programmes: Programme[], document: ScenarioDocument, scope: Scope): void {
  const terms = new Map<string, { term: string; path: Path }[]>();
  for (const { coverage, campaign, effects } of programmes)
    for (const { parameter, size, path } of effects)
      append(terms, parameter, { term: `${inRounds(campaign)}${coverage} * ${bracketed(size)}`, path });
  const followers = followersOf(new Set(terms.keys()), document, scope);
  for (const { name, formula, formulaPath } of followers)
    scope.effective.set(name, scope.define(`${name}_${terms.has(name) ? "base" : "effective"}`, formula, formulaPath));
  for (const [name, added] of terms) {
    const formula = [scope.effective.get(name) ?? name, ...added.map(({ term }) => term)].join(" + ");
    scope.effective.set(name, scope.define(`${name}_effective`, formula, added[0].path));
  }
  for (const { name } of followers) scope.followers.add(name);
}

const formulasIn = (value: unknown): unknown[] =>
  typeof value === "object" && value !== null ? Object.values(value).flatMap(formulasIn) : [value];

function followersOf(
  changed: Set<string>,
  { programmes = {}, controls = {}, model, parameters }: ScenarioDocument,
  scope: Scope,
): Declaration[] {
  const nameOf = (key: string): string => scope.canonical(plainKey(key));
  const stayOwn = new Set([
    ...Object.keys(controls).map(nameOf),
    ...Object.entries(programmes).flatMap(([name, entry]) => programmeParameters(name, entry)),
  ]);
  const exceptions = [model.parameters, parameters].flatMap((entries) =>
    Object.entries(entries ?? {}).filter(([key]) => plainKey(key) !== key),
  );
  const users = new Map<string, string[]>();
  const stated = [...scope.declared("parameter"), ...scope.declared("definition")].map(
    ({ name, entry }) => [name, entry] as const,
  );
  for (const [key, entry] of [...stated, ...exceptions]) {
    const words = formulasIn(typeof entry === "object" ? entry.value : entry).flatMap(wordsIn);
    if (!stayOwn.has(nameOf(key))) for (const word of words) append(users, scope.canonical(word), nameOf(key));
  }
  const reached = new Set([...changed].flatMap((name) => users.get(name) ?? []));
  for (const name of reached) for (const user of users.get(name) ?? []) reached.add(user);
  const followers = scope.declared("parameter").filter(({ name }) => reached.has(name));
  for (const { name, entry, path } of followers) {
    const isPlain = typeof entry !== "object" || (typeof entry.value === "string" && !entry.time);
    if (!isPlain || exceptions.some(([key]) => nameOf(key) === name))
      scope.fail(
        path,
        'uses a parameter that a programme changes, and has several values. Write it under "definitions", with its numbers as parameters.',
      );
  }
  return followers;
}
