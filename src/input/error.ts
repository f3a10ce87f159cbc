import { distance } from "fastest-levenshtein";

export interface Location {
  file: string;
  line?: number;
  column?: number;
}

/** A fault in the user's input, as opposed to a bug: shown as one message, with exit code 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly location?: Location;

  constructor(problem: string, location?: Location) {
    const where = [location?.file, location?.line, location?.column].filter((part) => part !== undefined);
    super(location ? `${where.join(":")}: ${problem}` : problem);
    this.location = location;
  }
}

/** The sentence that follows "unknown name": the nearest candidate or, failing that, the choices. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const choices = [...new Set(candidates)];
  const scored = choices.map((choice) => ({
    choice,
    edits: distance(word.toLowerCase().slice(0, 100), choice.toLowerCase().slice(0, 100)),
  }));
  const nearest = scored.sort((a, b) => a.edits - b.edits)[0];
  if (!nearest) return "None is defined.";
  const allowed = Math.min(Math.ceil(word.length / 3) + (word.length > 2 ? 1 : 0), word.length - 1, 3);
  if (nearest.edits <= allowed) return `Did you mean "${nearest.choice}"?`;
  return `Choose from ${choices.slice(0, 25).join(", ")}${choices.length > 25 ? ", …" : "."}`;
}
