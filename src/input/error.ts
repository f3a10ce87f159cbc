import { distance } from "fastest-levenshtein";

/** From α on, in the order of Unicode. */
export const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau upsilon phi chi psi omega".split(
    " ",
  );

export interface Location {
  file: string;
  line?: number;
  column?: number;
  /** In a table: "cell C2 (Unit cost)". */
  cell?: string;
}

/** A fault in the user's input, as opposed to a bug: shown as one message, with exit code 2. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly location?: Location;

  constructor(problem: string, location?: Location) {
    const where = [location?.file, location?.line, location?.column].filter((part) => part !== undefined);
    super(location ? `${where.join(":")}: ${location.cell ? `${location.cell}: ` : ""}${problem}` : problem);
    this.location = location;
  }
}

/** Something is missing, which a file that extends this one may supply. */
export class IncompleteInput extends InputError {}

/** The sentence that follows "unknown name": the nearest candidate or, failing that, the choices. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const choices = [...new Set(candidates)];
  const comparable = (text: string): string =>
    text
      .toLowerCase()
      .slice(0, 100)
      .replaceAll("_", "")
      .replace(/[α-ω]/g, (letter) => GREEK_NAMES[letter.charCodeAt(0) - 0x3b1]);
  const scored = choices.map((choice) => ({ choice, edits: distance(comparable(word), comparable(choice)) }));
  const nearest = scored.sort((a, b) => a.edits - b.edits)[0];
  if (!nearest) return "None is defined.";
  const allowed = Math.min(Math.ceil(comparable(word).length / 2), comparable(word).length - 1, 3);
  if (nearest.edits <= allowed) return `Did you mean "${nearest.choice}"?`;
  return `Choose from ${choices.slice(0, 25).join(", ")}${choices.length > 25 ? ", …" : "."}`;
}
