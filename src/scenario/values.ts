import { type Expression, evaluate, TIME } from "../expression/tree.js";
import { describePath, own, type Path } from "../input/source.js";
import type { Formula } from "../model/schema.js";
import type { Declaration } from "../model/scope.js";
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
    return this.finite(path, expression, (name) => this.parameter(name));
  }

  /** A state's initial value. Its formula may use those of other states, as in S: N - I. */
  initial(name: string, trail: string[] = []): number {
    const known = this.known.get(INITIAL + name);
    if (known !== undefined) return known;
    const { formula, path } = this.initialFormula(name);
    if (typeof formula === "number") return formula;
    if (trail.includes(name))
      this.fail(path, `depends on itself: ${[...trail, name].join(" → ")}. Give one of these a number.`);
    const { scope } = this.system;
    const expression = this.expressions.get(INITIAL + name) ?? scope.dynamic(formula, path);
    this.expressions.set(INITIAL + name, expression);
    const value = this.finite(path, expression, (other) => {
      if (other === TIME.name) this.fail(path, "cannot depend on the time. Use numbers, parameters and other states.");
      return scope.declarations.get(other)?.kind === "state"
        ? this.initial(other, [...trail, name])
        : this.parameter(other);
    });
    this.known.set(INITIAL + name, value);
    return value;
  }

  initialFormula(name: string): { formula: Formula; path: Path } {
    const entry = own(this.system.source.data.initial, name);
    if (entry !== undefined)
      return { formula: typeof entry === "object" ? entry.value : entry, path: ["initial", name] };
    const { formula, formulaPath } = this.system.scope.declarations.get(name) as Declaration;
    return { formula, path: formulaPath };
  }

  optional(formula: Formula | undefined, path: Path): number | undefined {
    return formula === undefined ? undefined : this.of(formula, path);
  }

  /** Refuses the entry at `path`; `problem` continues a sentence that starts with its name. */
  fail(path: Path, problem: string): never {
    throw this.system.source.error(path, `${describePath(path)} ${problem}`);
  }

  private finite(path: Path, expression: Expression, lookUp: (name: string) => number): number {
    const value = evaluate(expression, lookUp);
    return Number.isFinite(value)
      ? value
      : this.fail(path, `is ${value}. Look for a division by zero or the root of a negative number.`);
  }
}
