import { type Expression, evaluate } from "../expression/tree.js";
import { describePath, type Path } from "../input/source.js";
import type { Formula } from "../model/schema.js";
import type { System } from "./system.js";

/** Numbers that replace those of the files: by parameter name, or `initial.` and a state's name. */
export type Overrides = ReadonlyMap<string, number>;

export const INITIAL = "initial.";

const parsed = new WeakMap<System, Map<string, Expression>>();

/** Evaluates a system's constant formulas under a set of overrides. */
export class Values {
  private readonly known: Map<string, number>;
  private readonly expressions: Map<string, Expression>;

  constructor(
    private readonly system: System,
    readonly overrides: Overrides,
  ) {
    this.known = new Map(overrides);
    this.expressions = parsed.get(system) ?? new Map();
    parsed.set(system, this.expressions);
  }

  parameter(name: string): number {
    let value = this.known.get(name);
    if (value === undefined) {
      const declaration = this.system.scope.declarations.get(name);
      if (!declaration) throw new Error(`Undeclared parameter ${name}`);
      value = this.of(declaration.formula, declaration.formulaPath);
      this.known.set(name, value);
    }
    return value;
  }

  of(formula: Formula, path: Path): number {
    if (typeof formula === "number") return formula;
    const expression = this.expressions.get(formula) ?? this.system.scope.fixed(formula, path);
    this.expressions.set(formula, expression);
    const value = evaluate(expression, (name) => this.parameter(name));
    if (!Number.isFinite(value))
      this.fail(path, `is ${value}. Look for a division by zero or the root of a negative number.`);
    return value;
  }

  optional(formula: Formula | undefined, path: Path): number | undefined {
    return formula === undefined ? undefined : this.of(formula, path);
  }

  /** Refuses the entry at `path`; `problem` continues a sentence that starts with its name. */
  fail(path: Path, problem: string): never {
    throw this.system.source.error(path, `${describePath(path)} ${problem}`);
  }
}
