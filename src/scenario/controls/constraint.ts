import type { Values } from "../values.js";
import type { ConstraintFormulas } from "./constraint-formulas.js";
import { periodsOf, type RangeAt, sampleRange, timeWithin, windowOf } from "./window.js";

export interface Constraint {
  name: string;
  kind: ConstraintFormulas["kind"];
  /** Where a limit varies, these are the first. */
  min: number;
  max: number;
  /** The boundaries of a total's periods, the time of a value, or nothing. */
  marks: number[];
  /** The window in which it holds; the horizon by default. */
  from: number;
  to: number;
  /** Present where a limit varies. `within` picks the side of a jump; a total's limits are those of the period's start. */
  limitsAt?: RangeAt;
}

export function evaluateConstraint({ name, kind, stated }: ConstraintFormulas, values: Values): Constraint {
  const { from, to } = windowOf(stated, name, values);
  const at = stated.at ? timeWithin(stated.at, name, values) : to;
  const span = kind === "value" ? [at, at] : stated.every ? periodsOf(stated.every, from, to, values) : [from, to];
  const { ranges, at: limitsAt } = sampleRange(stated, span, kind !== "always", values);
  const [min, max] = ranges[0];
  const marks = { always: [], total: span, value: [at] }[kind];
  return { name, kind, min, max, marks, from, to, ...(limitsAt && { limitsAt }) };
}
