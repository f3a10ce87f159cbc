// The scenarios of a study mostly share their model, strata and draws, so a report holds each of those once.
import type { ScenarioDocument } from "../scenario/schema/scenario.js";

export interface Packed {
  sections: unknown[];
  /** For each document, the index among `sections` of each key's value. */
  indices: Record<string, number>[];
}

export function pack(documents: ScenarioDocument[]): Packed {
  const known = new Map<string, number>();
  const sections: unknown[] = [];
  const indexOf = (section: unknown): number => {
    const text = JSON.stringify(section);
    if (!known.has(text)) known.set(text, sections.push(section) - 1);
    return known.get(text) as number;
  };
  const indices = documents.map((document) =>
    Object.fromEntries(
      Object.entries(document).flatMap(([key, section]) => (section === undefined ? [] : [[key, indexOf(section)]])),
    ),
  );
  return { sections, indices };
}

export const unpack = ({ sections, indices }: Packed): ScenarioDocument[] =>
  indices.map(
    (keys) => Object.fromEntries(Object.entries(keys).map(([key, i]) => [key, sections[i]])) as ScenarioDocument,
  );
