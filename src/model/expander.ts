import type { Expression } from "../expression/tree.js";
import type { Path } from "../input/source.js";
import type { Names } from "./names.js";
import type { Formula } from "./schema.js";
import type { Spread } from "./spread.js";

/** What the parts of a `Scope` need of it: its names, and the means to expand a formula. */
export interface Expander extends Names {
  parse(formula: Formula, path: Path): Expression;
  spread(written: Expression, path: Path): Spread;
  constants(formula: Formula, path: Path, timeAllowed?: boolean): Spread;
  fixed(formula: Formula, path: Path): Expression;
}
