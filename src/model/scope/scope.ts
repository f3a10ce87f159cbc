import { type Expression, folder, type Indexing, variable } from "../../expression/tree.js";
import { LIMITS } from "../../input/limits.js";
import type { Path, Source } from "../../input/source.js";
import { describePath } from "../../input/source.js";
import { Delays } from "../delays.js";
import type { DerivedR0 } from "../reproduction-number.js";
import { reproductionNumberOf } from "../reproduction-number.js";
import type { Formula, TimeUnit, ValueEntry } from "../schema.js";
import { addTerms, noteLackingTerms, notePartialTotal, noteRatios, termsOf, totalOf } from "../strata/amounts.js";
import {
  arrayOf,
  type ExpressionArray,
  isLinearInRounds,
  type Matrix,
  mixed,
  operate,
  picked,
} from "../strata/expression-array.js";
import type { At, Axes, Lattice } from "../strata/lattice.js";
import { readMatrix, type Stated } from "./entries.js";
import type { Expander } from "./expander.js";
import { type Declaration, type Description, isMatrix, type Kind, Names } from "./names.js";
import { Parameters } from "./parameters.js";
import { Resolver } from "./resolver.js";

export type { Declaration, Description, Kind, Stated };

/** Expands any formula until only the time and the copies of states and parameters are left. */
export class Scope extends Names implements Expander {
  readonly parameters = new Parameters(this);
  readonly delays = new Delays(this, this.parameters.settings);
  /** Present once a formula has used R0. */
  r0?: DerivedR0;
  /** The cost items, whose sum is the name `cost`. */
  readonly costItems: { formula: Formula; path: Path }[] = [];
  private readonly resolver: Resolver;
  private readonly references = new Map<string, ExpressionArray>();
  private readonly matrices = new Map<string, Matrix>();
  /** The entry whose formula is being written out. */
  private current: Path = [];
  private terms = 0;

  constructor(source: Source<unknown>, lattice: Lattice, timeUnit: TimeUnit) {
    super(source, lattice);
    this.resolver = new Resolver(this, timeUnit);
  }

  /** The states and parameters as copies, without matrices; the definitions and outcomes as they are declared. */
  ofKind(kind: Kind): Declaration[] {
    const declared = this.declared(kind);
    return kind === "state" || kind === "parameter" ? declared.flatMap(({ name }) => this.copies(name)) : declared;
  }

  /** The copies of a state or parameter, by cell; itself if it has no strata. */
  copies(name: string): Declaration[] {
    const declaration = this.declarations.get(name) as Declaration;
    if (isMatrix(declaration)) return [];
    return this.lattice
      .suffixes(this.axesOf(name))
      .map((suffix) => this.declarations.get(name + suffix) as Declaration);
  }

  axesOf(name: string): Axes {
    const declaration = this.declarations.get(name);
    if (!declaration || declaration.copyOf) return 0;
    return isMatrix(declaration) ? 1 << this.matrix(declaration).axis : this.named(declaration).axes;
  }

  /** A formula as it is written, with definitions left as names. sum, mix and brackets are names with `indexing`. */
  parse(formula: Formula, path: Path): Expression {
    return this.resolver.parse(formula, path);
  }

  /** The same with each parameter at its own value, which is that without programmes. */
  parseOwn(formula: Formula, path: Path): Expression {
    return this.resolver.withOwnValues(this.parse(formula, path));
  }

  /** A parsed formula in each cell of its strata. A parameter that is defined by a control or a series follows it. */
  broadcast(written: Expression, path: Path): ExpressionArray {
    if (written.op === "number") return arrayOf(0, [written]);
    const outer = this.current;
    this.current = path;
    const array = this.writeOut(written);
    this.current = outer;
    return array;
  }

  /** The same for a formula of parameters and, if allowed, the time. */
  constants(formula: Formula, path: Path, timeAllowed = false): ExpressionArray {
    const array = this.broadcast(this.parseOwn(formula, path), path);
    this.refuseRounds(array, path);
    if (array.hasR0)
      throw this.source.missing(
        path,
        `${describePath(path)} uses "R0", which goes in limits and objectives. For a value of your own, declare a parameter "R0".`,
      );
    const state = array.degree === undefined ? undefined : array.cells.map(this.stateIn).find(Boolean);
    if (state === undefined && (timeAllowed || !array.cells.some(this.timeIn))) return array;
    const cause = state === undefined ? "the time" : state.startsWith("@") ? "a delay" : `the state "${state}"`;
    const advice =
      state === undefined
        ? 'Put it under "definitions", or write a time series with "time" and "value".'
        : 'Use numbers and parameters here; what varies belongs under "definitions".';
    return this.fail(path, `must be constant, but depends on ${cause}. ${advice}`);
  }

  /** An expression of states, parameters and time, for the members `at`. It may have no other strata. */
  dynamic(formula: Formula, path: Path, at?: At): Expression {
    return this.single(this.broadcast(this.parse(formula, path), path), path, at);
  }

  /** The same, of parameters alone. */
  fixed(formula: Formula, path: Path, at?: At): Expression {
    return this.single(this.constants(formula, path), path, at);
  }

  /** An amount, with each term added up over all its strata but `kept`. */
  amount(formula: Formula, path: Path, kept: Axes = 0): ExpressionArray {
    const written = this.parse(formula, path);
    noteRatios(written, kept, path, this);
    return totalOf(written, kept, path, this);
  }

  expand(written: Expression): Expression {
    return this.single(this.broadcast(written, []), []);
  }

  /** The expanded formula of a definition, an outcome, a parameter or its copy. */
  meaning(declaration: Declaration): Expression {
    const known = this.parameters.settings.get(declaration.name);
    if (known) return known.expression;
    const array = this.named(declaration);
    return this.parameters.settings.get(declaration.name)?.expression ?? this.single(array, declaration.path);
  }

  /** Refuses a campaign where a value at one instant is needed. */
  refuseRounds({ hasRounds }: ExpressionArray, path: Path): void {
    if (hasRounds)
      this.fail(
        path,
        'uses a campaign, which has no value at an instant. It goes in what is added up over time: flows, outcomes, costs, "running" and "total".',
      );
  }

  /** Works out a declared name, and so finds what is wrong with it. */
  check(declaration: Declaration): void {
    this.axesOf(declaration.name);
  }

  /** Keys are read before any parameter is worked out, so this goes by what its entries state. */
  protected likelyAxes(name: string): Axes {
    const declaration = this.declarations.get(name);
    if (!declaration) return this.lattice.all;
    if (declaration.kind === "state" || this.references.has(name)) return this.axesOf(name);
    const stated = this.axesBy((declaration.entry as ValueEntry).by, [...declaration.path, "by"]);
    return stated | (this.parameters.further.get(name) ?? 0) || this.lattice.all;
  }

  private single(array: ExpressionArray, path: Path, at?: At): Expression {
    const { axes, cells } = at ? picked(array, this.lattice.picksAt(at), this.lattice) : array;
    this.refuseOpen(axes, path);
    return cells[0];
  }

  private readonly writeOut = folder<ExpressionArray>((node, args) => {
    if (node.op === "number") return arrayOf(0, [node]);
    if (node.op !== "name") {
      this.spend(args.some(({ axes }) => axes) ? this.lattice.size(args[0].axes | (args[1]?.axes ?? 0)) : 0);
      if (node.op === "/") notePartialTotal(node.args[1], args[1], this.current, this);
      if (!isLinearInRounds(node, args))
        this.fail(
          this.current,
          `is not linear in its campaigns. A campaign's name may only multiply a term, as in round * min(S, 100).${this.effective.size > 0 ? " The same holds for a parameter that a programme changes in rounds." : ""}`,
        );
      return operate(node, args, this.lattice);
    }
    if (node.indexing) return this.indexed(node.indexing);
    if (node.call) {
      const [inner, lag] = node.call.args.map((arg) => this.broadcast(arg, this.current));
      return this.delays.delayed(inner, lag, this.current);
    }
    if (this.campaigns.has(node.name))
      return { ...this.named(this.declarations.get(node.name) as Declaration), hasRounds: true };
    const declaration = this.declarations.get(node.name);
    if (!declaration && node.name === "R0") return this.reproductionNumber();
    if (declaration && isMatrix(declaration))
      this.fail(this.current, `uses the matrix "${node.name}" as a number. Write mix(${node.name}, x).`);
    return declaration ? this.named(declaration) : arrayOf(0, [node]);
  });

  private indexed(indexing: Indexing): ExpressionArray {
    const { lattice, current: path } = this;
    if (indexing.kind === "sum") {
      const over = indexing.over.length > 0 ? this.axesBy(indexing.over, path) : lattice.all;
      // A programme's eligible people are added up over whichever further strata they have.
      if (lattice.all && !(path[0] === "programmes" && over & ~this.broadcast(indexing.inner, path).axes))
        noteLackingTerms(indexing.inner, indexing.over.length > 0 ? over : 0, path, this);
      // A sum that is written out is meant, whatever it adds up.
      const total = totalOf(indexing.inner, lattice.all & ~over, path, this);
      return total.degree === 0 ? { ...total, degree: Number.NaN } : total;
    }
    const inner = this.broadcast(indexing.inner, path);
    if (indexing.kind === "pick") return picked(inner, lattice.picksAt(indexing.at ?? {}), lattice);
    const matrix = this.matrix(this.declarations.get(indexing.matrix) as Declaration);
    const weights = matrix.rows.reduce((count, row) => count + row.length, 0);
    this.spend(2 * weights * lattice.size(inner.axes & ~(1 << matrix.axis)));
    return mixed(matrix, inner, lattice);
  }

  private reproductionNumber(): ExpressionArray {
    this.r0 ??=
      reproductionNumberOf(this.source) ??
      this.fail(this.current, 'uses "R0", which cannot be worked out here. Write its formula under "definitions".');
    return { ...arrayOf(0, [this.r0.formula]), varies: true, hasR0: true };
  }

  private spend(terms: number): void {
    this.terms += terms;
    if (this.terms > LIMITS.stratifiedTerms)
      this.fail(
        this.current,
        `takes the model past the limit of ${LIMITS.stratifiedTerms} terms when it is written out. Use fewer members, or more zeros in a matrix.`,
      );
  }

  private matrix(declaration: Declaration): Matrix {
    const matrix =
      this.matrices.get(declaration.name) ?? this.guarded(declaration, () => readMatrix(declaration, this));
    this.matrices.set(declaration.name, matrix);
    return matrix;
  }

  /** What a name stands for in a formula. */
  private named(declaration: Declaration): ExpressionArray {
    const { name, copyOf } = declaration;
    if (copyOf) {
      const { cells, degree, varies } = this.references.get(copyOf.name) as ExpressionArray;
      return { ...arrayOf(0, [cells[copyOf.cell]]), degree, varies };
    }
    const array = this.references.get(name) ?? this.guarded(declaration, () => this.workOut(declaration));
    this.references.set(name, array);
    return array;
  }

  private workOut(declaration: Declaration): ExpressionArray {
    const { kind, name, entry, formula, path, formulaPath } = declaration;
    if (kind === "parameter") return this.parameters.workOut(declaration);
    if (kind === "state") {
      const listed = (entry as ValueEntry).strata;
      const axes = listed === undefined ? this.lattice.all : this.axesBy(listed, [...path, "strata"]);
      const cells = this.lattice.suffixes(axes).map((suffix, cell) => {
        if (axes) this.declarations.set(name + suffix, { ...declaration, name: name + suffix, copyOf: { name, cell } });
        return variable(name + suffix);
      });
      return { ...arrayOf(axes, cells), degree: 1 };
    }
    if (name !== "cost" || this.costItems.length === 0 || !this.lattice.all)
      return this.broadcast(this.parse(formula, formulaPath), formulaPath);
    // `cost` keeps the strata that all its terms share.
    const terms = this.costItems.flatMap((item) => termsOf(this.parse(item.formula, item.path)));
    const shared = terms.reduce((axes, { written }) => axes & this.broadcast(written, path).axes, this.lattice.all);
    return addTerms(terms, shared, path, this);
  }
}
