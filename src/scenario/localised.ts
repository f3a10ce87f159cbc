// The labels of built-in models, and those that we make, in the reader's language.

import { en } from "../language/en/index.js";
import { currentLanguage } from "../language/language.js";
import type { Text } from "../language/messages.js";
import { type Code, message, worded } from "../language/messages.js";
import type { System } from "./system.js";

/** The catalogue has each text of a built-in model under a code that starts with "model.". */
const BUILT_IN = new Map(
  Object.entries(en).flatMap(([code, text]) => (code.startsWith("model.") ? [[text, code as Code] as const] : [])),
);

/** A label, unit, name or description from a model, as a message if it is ours. The user's own text is left as it is. */
export function localisable({ model, programmes }: System, text: string): Text {
  const made = programmes.find(({ labels }) => labels.has(text))?.labels.get(text);
  // A model that extends a built-in one keeps its name or its citation.
  const isBuiltIn = [model.name, model.citation].some((known) => BUILT_IN.has(known ?? ""));
  const code = isBuiltIn ? BUILT_IN.get(text) : undefined;
  return made ?? (code ? message(code) : text);
}

/** The same in the current language, for a page. */
export const localised = <T extends string | undefined>(system: System, text: T): T =>
  (text === undefined || currentLanguage() === "en" ? text : worded(localisable(system, text))) as T;

export const labelOf = (system: System, name: string): string | undefined =>
  localised(system, system.scope.declarations.get(name)?.label);

export const unitOf = (system: System, name: string): string | undefined =>
  localised(system, system.scope.declarations.get(name)?.unit);
