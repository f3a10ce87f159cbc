import type { Expression } from "../../expression/tree.js";
import type { Path } from "../../input/source.js";
import type { Formula } from "../schema.js";
import type { ExpressionArray } from "../strata/expression-array.js";
import type { Names } from "./names.js";

/** What the parts of a `Scope` need of it: its names, and the means to expand a formula. */
export interface Expander extends Names {
  parse(formula: Formula, path: Path): Expression;
  broadcast(written: Expression, path: Path): ExpressionArray;
  constants(formula: Formula, path: Path, timeAllowed?: boolean): ExpressionArray;
  fixed(formula: Formula, path: Path): Expression;
}
