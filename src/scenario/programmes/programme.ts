import type { Path } from "../../input/source.js";
import type { Message } from "../../language/messages.js";
import type { Formula } from "../../model/schema.js";

/** A programme, for reports. Its formulas have the strata of `by`. */
export interface Programme {
  /** Also the parameter that is its spending, and its cost item. */
  name: string;
  label: string;
  group?: string;
  by: string[];
  /** If it runs in rounds. Spending, eligible and coverage are then those of one round, and `reached` has the campaign in it. */
  campaign?: string;
  coverage: Formula;
  reached: Formula;
  /** Added up over any further strata. */
  eligible: Formula;
  unitCost: Formula;
  saturation: Formula;
  effects: Effect[];
  /** What the parameters that were made for it are called, by their labels in English. */
  labels: Map<string, Message>;
}

export interface Effect {
  parameter: string;
  /** What full coverage adds. */
  size: Formula;
  path: Path;
}

export const bracketed = (formula: Formula): string =>
  /^[\p{L}\d_.]+$/u.test(String(formula)) ? String(formula) : `(${formula})`;

export const inRounds = (campaign?: string): string => (campaign ? `${campaign} * ` : "");
