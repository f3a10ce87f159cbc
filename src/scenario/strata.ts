import { type Expression, isConstant } from "../expression/tree.js";
import type { Path } from "../input/source.js";
import type { Formula } from "../model/schema.js";
import type { Scope } from "../model/scope/scope.js";
import { addTerms, type SignedTerm, termsOf } from "../model/strata/amounts.js";
import { cellsOver } from "../model/strata/expression-array.js";
import type { At, Axes, Dimension } from "../model/strata/lattice.js";
import type { ConstraintFormulas } from "./controls/constraint-formulas.js";

export type { At, Dimension };

export interface Copy {
  name: string;
  at: At;
}

/** An expanded expression for some members. */
export interface Part {
  at: At;
  expression: Expression;
}

/** How many definitions deep `split` looks for terms that belong to members. */
const DEPTH = 4;

/** How the written-out names and totals of a system relate to its strata. */
export class Strata {
  /** In the order of declaration; empty without strata. */
  readonly dimensions: Dimension[];
  private readonly limits: Map<string, Copy>;

  constructor(
    private readonly scope: Scope,
    constraints: ConstraintFormulas[],
  ) {
    this.dimensions = scope.lattice.dimensions;
    this.limits = new Map(constraints.map(({ name, origin }) => [name, origin]));
  }

  /** The strata of a state, parameter, matrix, definition, outcome or constraint. */
  axesOf(name: string): string[] {
    const { scope } = this;
    return scope.declarations.has(name)
      ? scope.lattice.names(scope.axesOf(name))
      : Object.keys(this.copiesOf(name)[0].at);
  }

  /** The copies of a state, parameter or constraint; with members in brackets, those that have them. A name without strata is its own copy. */
  copiesOf(key: string): Copy[] {
    const { scope } = this;
    const { lattice } = scope;
    const found = scope.read(key);
    if (typeof found === "string" || !scope.declarations.has(found.name)) {
      const copies = [...this.limits].flatMap(([name, origin]) =>
        origin.name === key || name === key ? { name, at: origin.at } : [],
      );
      return copies.length > 0 ? copies : [{ name: key, at: {} }];
    }
    const axes = scope.axesOf(found.name);
    return Array.from(lattice.select(axes, found.picks), (cell) => ({
      name: found.name + lattice.suffixes(axes)[cell],
      at: lattice.at(lattice.picksOf(axes, cell)),
    }));
  }

  originOf(name: string): Copy {
    const { lattice, declarations } = this.scope;
    const copyOf = declarations.get(name)?.copyOf;
    if (!copyOf) return this.limits.get(name) ?? { name, at: {} };
    return { name: copyOf.name, at: lattice.at(lattice.picksOf(this.scope.axesOf(copyOf.name), copyOf.cell)) };
  }

  /**
   * An amount for each combination of members of `by`, added up over all other strata, and not discounted.
   * Terms that lack one of those strata, such as a national overhead, come last, with no members.
   */
  split(formula: Formula, by: string[], path: Path = []): Part[] {
    const { scope } = this;
    const axes = scope.axesBy(by, path);
    const terms = this.opened(termsOf(scope.parse(formula, path)), axes, path, DEPTH);
    const [own, apart] = [true, false].map((wanted) => terms.filter((term) => this.has(term, axes, path) === wanted));
    const parts = this.parts(cellsOver(addTerms(own, axes, path, scope), axes, scope.lattice), axes);
    const [rest] = addTerms(apart, 0, path, scope).cells;
    return isConstant(rest, 0) ? parts : [...parts, { at: {}, expression: rest }];
  }

  /** A rate or a share for each combination of members, never added up: of `by`, which must have all its strata, or else of its own. */
  each(formula: Formula, by?: string[], path: Path = []): Part[] {
    const { scope } = this;
    const array = scope.broadcast(scope.parse(formula, path), path);
    const axes = by ? scope.axesBy(by, path) : array.axes;
    scope.refuseOpen(array.axes & ~axes, path, 'name the stratum in "by"');
    return this.parts(cellsOver(array, axes, scope.lattice), axes);
  }

  private parts(cells: Expression[], axes: Axes): Part[] {
    const { lattice } = this.scope;
    return cells.map((expression, cell) => ({ at: lattice.at(lattice.picksOf(axes, cell)), expression }));
  }

  private has({ written }: SignedTerm, axes: Axes, path: Path): boolean {
    return (axes & ~this.scope.broadcast(written, path).axes) === 0;
  }

  /** Looks into `cost`, outcomes, definitions and sums, where they hide terms that have the strata. */
  private opened(terms: SignedTerm[], axes: Axes, path: Path, depth: number): SignedTerm[] {
    const { scope } = this;
    return terms.flatMap((term) => {
      const { written, sign } = term;
      if (written.op !== "name" || depth === 0) return term;
      if (this.has(term, axes, path) && !scope.broadcast(written, path).lacking.some(Boolean)) return term;
      const declaration = scope.declarations.get(written.name);
      const isFormula = declaration?.kind === "definition" || declaration?.kind === "outcome";
      const inner = isFormula
        ? scope.parse(declaration.formula, declaration.formulaPath)
        : written.indexing?.kind === "sum" && written.indexing.inner;
      return inner ? this.opened(termsOf(inner, sign), axes, path, depth - 1) : term;
    });
  }
}
