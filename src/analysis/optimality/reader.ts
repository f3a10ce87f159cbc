import { writtenSizes } from "../../expression/simplify.js";
import {
  add,
  type Expression,
  finder,
  folder,
  type Indexing,
  multiply,
  sameExpression,
  substitute,
  subtract,
  variable,
  ZERO,
} from "../../expression/tree.js";
import type { Declaration } from "../../model/scope/scope.js";
import { termsOf } from "../../model/strata/amounts.js";
import { type Axes, axesPicked, type Picks } from "../../model/strata/lattice.js";
import type { System } from "../../scenario/system.js";
import { forReading } from "../algebra/names.js";
import { MAX_SYMBOLS } from "../algebra/symbols.js";
import type { Abbreviations } from "./abbreviations.js";
import type { Indexed, SummedTerm } from "./indexed.js";

/** A parameter that follows a control in its own way in each member is listed member by member, up to this many. */
const MAX_CASES = 60;

/** Reads a scenario's formulas for printing. Sums of states such as N stay as names, and so does whatever ties members together. */
export class FormulaReader {
  private readonly meanings = new Map<string, Expression>();
  private delays = 0;
  private readonly totals = new Set<string>();
  private readonly operators = new Map<string, Expression>();
  private readonly isOperator = finder((name) => name.startsWith("@link"));
  private readonly isTotal = folder<boolean>((node, args) =>
    node.op === "name"
      ? this.totals.has(node.name) || this.system.scope.declarations.get(node.name)?.kind === "state"
      : node.op === "+" && args.every(Boolean),
  );

  constructor(
    private readonly system: System,
    private readonly indexed: Indexed,
    private readonly abbreviations: Abbreviations,
  ) {}

  read(written: Expression): Expression {
    return substitute(forReading(this.system, written), ({ name, indexing, call }) => {
      const declaration = this.system.scope.declarations.get(name);
      if (call || (name === "R0" && !declaration)) {
        if (!this.operators.has(name))
          this.operators.set(name, call ? this.delayed(call.args) : this.reproductionNumber());
        return this.operators.get(name);
      }
      if (this.system.scope.campaigns.has(name)) return undefined;
      if (!indexing && (!declaration || declaration.kind === "state")) return undefined;
      const known = indexing ? this.operators : this.meanings;
      if (!known.has(name))
        known.set(name, indexing ? this.operator(indexing) : this.meaning(declaration as Declaration));
      return known.get(name);
    });
  }

  /** With each term added up over its own strata, but for those `kept`. */
  amount(written: Expression, kept: Axes = 0): Expression {
    if (!this.system.scope.lattice.all) return this.read(written);
    return termsOf(written).reduce((total: Expression, { written: term, sign }) => {
      const part = this.indexed.total({ body: this.read(term), over: this.axesOf(term) & ~kept });
      return sign === "+" ? add(total, part) : subtract(total, part);
    }, ZERO);
  }

  /** One formula for an expanded one in each of some members, if they differ only by those members. */
  general(cases: [Picks, Expression][]): Expression | undefined {
    const [first, ...others] = cases.map(([picks, expression]) => this.withoutCopies(expression, picks));
    return others.every((other) => sameExpression(first, other)) ? first : undefined;
  }

  /** Each state's rate, and the terms of H that the rates make, given the adjoints and the stem of a name for ageing. */
  dynamics(adjointOf: (state: string) => Expression, ageingStem: string): { rates: Expression[]; terms: SummedTerm[] } {
    const { indexed, system } = this;
    const { scope, model } = system;
    const { states, flows, equations, ageing } = model.indexed;
    const own = new Map(states.map((name) => [name, this.read(equations.get(name) ?? ZERO)]));
    // What moves people between members is written apart, so that H has the difference of two adjoints.
    const across = new Map<string, Expression>();
    const terms: SummedTerm[] = [];
    const change = (into: Map<string, Expression>, state: string, side: number, by: Expression): void => {
      into.set(state, (side ? add : subtract)(into.get(state) ?? ZERO, by));
    };
    for (const { from, to, written } of flows) {
      const rate = this.read(written);
      const ends = [from, to].flatMap((end, side) => {
        const picks = scope.lattice.picksAt(end?.at ?? {});
        return end ? { state: end.state, side, picks, open: scope.axesOf(end.state) & ~axesPicked(picks) } : [];
      });
      const axes = ends.reduce((all, { open }) => all | open, 0);
      const isLocal =
        ends.every(({ state }) => scope.axesOf(state) === axes) && ends.every(({ picks }) => picks.size === 0);
      let price: Expression = ZERO;
      for (const { state, side, picks, open } of ends) {
        change(
          isLocal ? own : across,
          state,
          side,
          multiply(indexed.is(picks), indexed.total({ body: rate, over: axes & ~open })),
        );
        price = (side ? add : subtract)(price, indexed.pick(adjointOf(state), scope.axesOf(state), picks));
      }
      if (!isLocal) terms.push({ body: multiply(price, rate), over: axes });
    }
    for (const [stratum, speeds] of ageing) {
      const axis = scope.lattice.axis(stratum);
      const cases = [...speeds, ZERO].map((speed, place): [Picks, Expression] => [
        new Map([[axis, place]]),
        this.read(speed),
      ]);
      const axes = speeds.reduce((all, speed) => all | this.axesOf(speed), 1 << axis);
      const speed = indexed.link(
        { kind: "cases", cases, axes },
        ageing.size > 1 ? `${ageingStem}_${axis + 1}` : ageingStem,
      );
      for (const state of states.filter((name) => scope.axesOf(name) & (1 << axis))) {
        const over = scope.axesOf(state);
        const next = (inner: Expression, step: "+1" | "-1"): Expression =>
          indexed.link({ kind: "neighbour", inner, axis, step, axes: over });
        const leaving = multiply(speed, variable(state));
        change(across, state, 1, subtract(next(leaving, "-1"), leaving));
        terms.push({ body: multiply(subtract(next(adjointOf(state), "+1"), adjointOf(state)), leaving), over });
      }
    }
    const local = states.map((name) => ({
      body: multiply(adjointOf(name), own.get(name) ?? ZERO),
      over: scope.axesOf(name),
    }));
    return {
      rates: states.map((name) => add(own.get(name) ?? ZERO, across.get(name) ?? ZERO)),
      terms: [...local, ...terms],
    };
  }

  private axesOf(written: Expression): Axes {
    return this.system.scope.broadcast(written, []).axes;
  }

  /** I(t - τ) is called I_τ, as papers do, and a longer formula has a letter with a number. */
  private delayed([written, length]: readonly Expression[]): Expression {
    const { indexed, system } = this;
    const [inner, lag] = [written, length].map((each) => this.read(each));
    const isPlain = inner.op === "name" && /^\p{L}+$/u.test(inner.name);
    const usual = isPlain ? `${inner.name}_${lag.op === "name" ? lag.name : "d"}` : "";
    const isFree = usual && !system.scope.declarations.has(usual) && !indexed.links.has(usual);
    const axes = this.axesOf(written) | this.axesOf(length);
    return indexed.link(
      { kind: "shift", inner, lag, ahead: false, axes },
      isFree ? usual : `${indexed.stems.delay}_${++this.delays}`,
    );
  }

  private reproductionNumber(): Expression {
    const { scope } = this.system;
    const formula = scope.expand(variable("R0"));
    if (writtenSizes([formula])[0] > MAX_SYMBOLS)
      throw scope.source.error([], '"R0" has no formula that is short enough to print. "tbplan run" can still use it.');
    return this.indexed.link({ kind: "named", inner: this.withoutCopies(formula, new Map()), axes: 0 }, "R0");
  }

  private operator(indexing: Indexing): Expression {
    const { scope } = this.system;
    const { lattice } = scope;
    if (indexing.kind === "sum")
      return this.amount(indexing.inner, indexing.over.length > 0 ? lattice.all & ~scope.axesBy(indexing.over, []) : 0);
    const [inner, axes] = [this.read(indexing.inner), this.axesOf(indexing.inner)];
    if (indexing.kind === "pick") return this.indexed.pick(inner, axes, lattice.picksAt(indexing.at ?? {}));
    const [axis] = lattice.list(scope.axesOf(indexing.matrix));
    return this.indexed.link({ kind: "mix", inner, matrix: indexing.matrix, axis, axes: axes | (1 << axis) });
  }

  private meaning(declaration: Declaration): Expression {
    const { scope } = this.system;
    const { name, kind, formula, formulaPath } = declaration;
    const axes = scope.axesOf(name);
    if (kind === "parameter" && scope.lattice.all) return this.parameter(name, axes);
    if (kind === "parameter" && (scope.varying.has(name) || !scope.varyingIn(scope.meaning(declaration))))
      return variable(name);
    const written = scope.parse(formula, formulaPath);
    const inner = name === "cost" && scope.costItems.length > 0 ? this.amount(written, axes) : this.read(written);
    const isTotal = inner.op === "+" && this.isTotal(inner);
    if (isTotal) this.totals.add(name);
    const isKept = isTotal || this.isOperator(inner) || scope.generated.has(name);
    // A formula with a campaign has two parts, and so no one name.
    if (isKept && !this.indexed.reaches(inner, (other) => scope.campaigns.has(other)))
      return this.indexed.link({ kind: "named", inner, axes }, name);
    this.abbreviations.offer(name, inner);
    return inner;
  }

  /** A parameter that follows a control is written out, so that H shows the control. */
  private parameter(name: string, axes: Axes): Expression {
    const { scope } = this.system;
    const { cells } = scope.broadcast(variable(name), []);
    const copies = scope.copies(name);
    const isControl = finder((other) => scope.controlled.has(other));
    const follows = (cell: Expression, i: number): boolean =>
      !scope.controlled.has(copies[i].name) && isControl(cell) !== undefined;
    if (!cells.some(follows)) return variable(name);
    const cases = copies.map((copy, i): [Picks, Expression] => [scope.lattice.picksOf(axes, i), scope.meaning(copy)]);
    const isMixed = copies.some((copy) => scope.varying.has(copy.name));
    const general = !isMixed && this.general(cases);
    if (general) return general;
    if (cases.length > MAX_CASES || isMixed) {
      const problem = `"${name}" follows a control, but not by one formula for all its members, so it cannot be printed with indices.`;
      throw scope.source.error(
        copies[0].path,
        `${problem} Write it under "definitions", with its numbers as parameters by member.`,
      );
    }
    const each = cases.map(([picks, cell]): [Picks, Expression] => [picks, this.withoutCopies(cell, picks)]);
    return this.indexed.link({ kind: "cases", cases: each, axes }, name);
  }

  /** A copy of the members `picks` becomes its plain name, and any other is picked from that. */
  private withoutCopies(expanded: Expression, picks: Picks): Expression {
    const { scope } = this.system;
    return substitute(expanded, ({ name }) => {
      const copyOf = scope.declarations.get(name)?.copyOf;
      if (!copyOf) return undefined;
      const axes = scope.axesOf(copyOf.name);
      const others = [...scope.lattice.picksOf(axes, copyOf.cell)].filter(([axis, place]) => picks.get(axis) !== place);
      const key = JSON.stringify([copyOf.name, others]);
      if (!this.operators.has(key))
        this.operators.set(key, this.indexed.pick(variable(copyOf.name), axes, new Map(others)));
      return this.operators.get(key);
    });
  }
}
