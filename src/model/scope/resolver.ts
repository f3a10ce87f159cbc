import { nameHint } from "../../expression/hints.js";
import { ExpressionError, isDate, parse } from "../../expression/parse.js";
import {
  constant,
  type Expression,
  type Indexing,
  type Name,
  substitute,
  TIME,
  variable,
} from "../../expression/tree.js";
import { suggest } from "../../input/error.js";
import { describePath, type Path } from "../../input/source.js";
import type { Formula, TimeUnit } from "../schema.js";
import { yearOf } from "./dates.js";
import type { Expander } from "./expander.js";
import { isMatrix } from "./names.js";

const BUILT_IN = new Map<string, Expression>([
  ["t", TIME],
  ["R0", variable("R0")],
  ["pi", constant(Math.PI)],
  ["π", constant(Math.PI)],
]);

/** Parses formulas, and gives each name, date and member in them its meaning, or says why it has none. */
export class Resolver {
  private readonly parsed = new Map<string, Expression>();
  private own?: Map<string, Expression>;

  constructor(
    private readonly scope: Expander,
    private readonly timeUnit: TimeUnit,
  ) {}

  parse(formula: Formula, path: Path): Expression {
    if (typeof formula === "number") return constant(formula);
    try {
      const written = this.parsed.get(formula) ?? this.resolve(parse(formula), path);
      this.parsed.set(formula, written);
      return path[0] === "programmes" && path[2] === "effects" ? this.withOwnValues(written) : written;
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      throw this.scope.source.error(path, `${error.problem} in ${describePath(path)}. ${error.advice}`, error.offset);
    }
  }

  private resolve(parsed: Expression, path: Path): Expression {
    return substitute(parsed, (node) =>
      node.call
        ? this.resolveCall(node, path)
        : node.indexing
          ? { ...node, indexing: this.resolveIndexing(node.indexing, node.offset ?? 0, path) }
          : this.lookUp(node, path),
    );
  }

  /** The same formula with each parameter at its own value, as it is without programmes. */
  withOwnValues(written: Expression): Expression {
    const { scope } = this;
    if (scope.effective.size === 0) return written;
    this.own ??= new Map([...scope.effective].map(([name, effective]) => [effective, variable(name)]));
    const { own } = this;
    return substitute(written, (node) => {
      const { name, indexing } = node;
      if (indexing) {
        const inner = this.withOwnValues(indexing.inner);
        return inner === indexing.inner ? node : { ...node, name: `own ${name}`, indexing: { ...indexing, inner } };
      }
      const declaration = scope.declarations.get(name);
      if (!own.has(name) && declaration?.kind === "definition" && !scope.generated.has(name)) {
        const stated = this.parse(declaration.formula, declaration.formulaPath);
        const plain = scope.guarded({ ...declaration, name: `${name} ` }, () => this.withOwnValues(stated));
        own.set(name, plain === stated ? variable(name) : plain);
      }
      const found = own.get(name);
      return found?.op === "name" && found.name === name ? node : found;
    });
  }

  private resolveCall(node: Name, path: Path): Expression {
    const { call, offset = 0 } = node;
    if (call?.name === "delay") {
      if (call.args.length === 2)
        return { ...node, call: { ...call, args: call.args.map((arg) => this.resolve(arg, path)) } };
      throw new ExpressionError(
        "delay takes a formula and a length of time",
        "Write delay(I, 0.5). For a product, write delay * (…).",
        offset,
      );
    }
    const { calls, used } = this.scope;
    const [first, second] = call?.args ?? [];
    const spelt = `${call?.name}(${first.op === "name" && !second ? first.name : "…"})`;
    const name = calls.get(spelt);
    used.add(spelt);
    if (name) return variable(name);
    const advice =
      calls.size > 0
        ? suggest(spelt, calls.keys())
        : `No "programmes" are declared. For a product, write ${call?.name} * (…).`;
    throw new ExpressionError(`${spelt} names no programme`, advice, offset);
  }

  private resolveIndexing(indexing: Indexing, offset: number, path: Path): Indexing {
    const inner = this.resolve(indexing.inner, path);
    if (indexing.kind === "sum") {
      const stray = indexing.over.find((name) => this.scope.lattice.axis(name) < 0);
      if (stray === undefined) return { ...indexing, inner };
      const choices = this.scope.lattice.all
        ? suggest(stray, this.scope.lattice.names(this.scope.lattice.all))
        : 'No "strata" are declared.';
      throw new ExpressionError(
        `"${stray}" is not a stratum`,
        `sum(x, age) adds x up over ages; add names with +. ${choices}`,
        offset,
      );
    }
    if (indexing.kind === "pick") {
      const picks = this.scope.readPicks(indexing.members, () => this.scope.broadcast(inner, path).axes);
      if (typeof picks === "string") throw this.scope.source.error(path, `in ${describePath(path)}, ${picks}`, offset);
      return { ...indexing, inner, at: this.scope.lattice.at(picks) };
    }
    const { name } = this.lookUp({ ...variable(indexing.matrix), offset }, path) as Name;
    const declaration = this.scope.declarations.get(name);
    if (declaration && isMatrix(declaration)) return { ...indexing, inner, matrix: name };
    throw new ExpressionError(
      `"${indexing.matrix}" is not a matrix`,
      'mix needs a parameter with one stratum twice, such as "by: [age, age]".',
      offset,
    );
  }

  private lookUp(reference: Name, path: Path): Expression {
    if (isDate(reference.name)) {
      this.scope.dates.push(path);
      return constant(yearOf(reference, this.timeUnit));
    }
    const name = this.scope.canonical(reference.name);
    this.scope.used.add(name);
    const acting = this.scope.effective.get(name) ?? name;
    if (path[0] !== "programmes" || path[2] !== "effects") this.scope.used.add(acting);
    const found = this.scope.declarations.has(name) ? variable(acting) : BUILT_IN.get(name);
    if (found) return found;
    const problem = `unknown name "${name}" in ${describePath(path)}. ${this.adviceOn(name)}`;
    throw this.scope.source.missing(path, problem, reference.offset ?? 0);
  }

  private adviceOn(name: string): string {
    if (name === "cost") return 'It is the sum of "economics.costs": add those.';
    if (this.scope.lattice.axis(name) >= 0)
      return `It is a stratum, and no number. For values by member, write a parameter with "by: ${name}".`;
    const hint = nameHint(name, (other) => this.scope.declarations.get(other)?.kind === "state");
    return hint ?? suggest(name, [...this.scope.declared().map((other) => other.name), ...this.scope.levers.keys()]);
  }
}
