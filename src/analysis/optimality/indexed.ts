// Formulas that hold for every member at once. They have no indices, as in model files: whatever ties members together
// is a link, which to algebra is just a name. Derivatives pass back through the links in reverse, so their cost does not
// depend on the number of members, and indices are put in only for printing.
import { gradient } from "../../expression/differentiate.js";
import { summation } from "../../expression/print.js";
import {
  add,
  type Expression,
  isConstant,
  multiply,
  namesIn,
  ONE,
  substitute,
  sum,
  variable,
  ZERO,
} from "../../expression/tree.js";
import type { Scope } from "../../model/scope/scope.js";
import { type Axes, axesPicked, type Picks } from "../../model/strata/lattice.js";
import type { Abbreviations } from "./abbreviations.js";

/** `axes` are the strata of the link itself. The first three kinds are printed by name, and the others in place. */
export type MemberLink = { axes: Axes } & (
  | { kind: "named"; inner: Expression }
  | { kind: "cases"; cases: [Picks, Expression][] }
  /** A formula at t - lag, or if `ahead` at t + lag. */
  | { kind: "shift"; inner: Expression; lag: Expression; ahead: boolean }
  | { kind: "sum"; inner: Expression; over: Axes }
  | { kind: "mix"; inner: Expression; matrix: string; axis: number; transposed?: boolean }
  | { kind: "pick"; inner: Expression; picks: Picks }
  | { kind: "neighbour"; inner: Expression; axis: number; step: "+1" | "-1" }
  | { kind: "is"; axis: number; place: number }
);

const innersOf = (link: MemberLink): Expression[] =>
  link.kind === "is" ? [] : link.kind === "cases" ? link.cases.map(([, each]) => each) : [link.inner];

/** The sum of `body` over some strata. */
export interface SummedTerm {
  body: Expression;
  over: Axes;
}

/** What stands for each stratum: a letter or a member. `letters` are all those in use. */
type Indices = { of: Map<number, string>; letters: string[] };

export class Indexed {
  /** Each after those that it uses. */
  readonly links = new Map<string, MemberLink>();
  /** The names that have been printed. */
  readonly printed = new Set<string>();
  /** A letter for each stratum. */
  readonly letters: string[] = [];
  private readonly own = new Map<string, Axes>();
  private readonly counts = { links: 0, seeds: 0 };

  constructor(
    private readonly scope: Scope,
    private readonly abbreviations: Abbreviations,
    readonly stems: { seed: string; is: string; delay: string },
  ) {
    const { dimensions } = scope.lattice;
    const taken = (letter: string): boolean =>
      scope.declarations.has(letter) ||
      this.letters.includes(letter) ||
      dimensions.some(({ members }) => members.includes(letter));
    for (const { name } of dimensions) {
      const choices = [name[0].toLowerCase(), ..."ijklmnqrsuvxyabcfgh"].filter((letter) => /[a-cf-su-y]/.test(letter));
      this.letters.push(choices.find((letter) => !taken(letter)) ?? `i${this.letters.length}`);
    }
  }

  /** A new name that has some strata, such as an adjoint. */
  declare(name: string, axes: Axes): Expression {
    this.own.set(name, axes);
    return variable(name);
  }

  link(link: MemberLink, name = `@link${++this.counts.links}`): Expression {
    this.links.set(name, link);
    return this.declare(name, link.axes);
  }

  axesOf(name: string): Axes {
    const meaning = this.own.has(name) ? undefined : this.abbreviations.meanings.get(name);
    if (meaning) this.own.set(name, this.axesIn(meaning));
    return this.own.get(name) ?? this.scope.axesOf(name);
  }

  total({ body, over }: SummedTerm): Expression {
    if (!over || isConstant(body, 0)) return body;
    return this.link({ kind: "sum", inner: body, over, axes: this.axesIn(body) & ~over });
  }

  pick(inner: Expression, axes: Axes, given: Picks): Expression {
    const picks = new Map([...given].filter(([axis]) => axes & (1 << axis)));
    return picks.size === 0 ? inner : this.link({ kind: "pick", inner, picks, axes: axes & ~axesPicked(picks) });
  }

  /** 1 in the picked members, and otherwise 0. */
  is(picks: Picks): Expression {
    const each = [...picks].map(([axis, place]) =>
      this.link({ kind: "is", axis, place, axes: 1 << axis }, `@is${axis}_${place}`),
    );
    return each.reduce(multiply, ONE);
  }

  /** The derivative of a sum of terms by any name, in one member of that name's strata. `tidy` is for parts that get names. */
  slopes(
    terms: SummedTerm[],
    tidy: (formula: Expression) => Expression,
    wanted: (name: string) => boolean,
  ): (name: string) => SummedTerm[] {
    const found = new Map<string, Map<Axes, Expression>>();
    const leading = new Set<string>();
    const matters = (name: string): boolean => wanted(name) || leading.has(name);
    for (const [name, link] of this.links) if ([...namesIn(...innersOf(link))].some(matters)) leading.add(name);
    const pass = (weight: Expression, body: Expression, axes: Axes): void => {
      const names = [...namesIn(body)].filter((name) => matters(name));
      for (const [i, slope] of gradient(body, names).entries()) {
        const [parts, over] = [found.get(names[i]) ?? new Map<Axes, Expression>(), axes & ~this.axesOf(names[i])];
        found.set(names[i], parts.set(over, add(parts.get(over) ?? ZERO, multiply(weight, slope))));
      }
    };
    const termsOf = (name: string): SummedTerm[] =>
      [...(found.get(name) ?? [])].flatMap(([over, body]) => (isConstant(body, 0) ? [] : { over, body }));
    for (const { body, over } of terms) pass(ONE, body, over);
    for (const [name, link] of [...this.links].reverse()) {
      const parts = termsOf(name);
      if (parts.length === 0 || link.kind === "is" || link.kind === "neighbour") continue;
      const { axes } = link;
      const fresh = (): string => `${this.stems.seed}_${++this.counts.seeds}`;
      const named = (inner: Expression): Expression => this.link({ kind: "named", inner, axes }, fresh());
      const whole = (): Expression => sum(parts.map(({ body, over }) => this.total({ body: tidy(body), over })));
      // What a formula does now is felt a delay later.
      if (link.kind === "shift") {
        pass(this.link({ ...link, inner: whole(), ahead: true }, fresh()), link.inner, axes);
        continue;
      }
      if (link.kind === "mix") {
        pass(named(this.link({ ...link, inner: whole(), transposed: true })), link.inner, axes);
        continue;
      }
      const seed = parts.some(({ over }) => over) ? named(whole()) : parts[0].body;
      if (link.kind === "cases")
        for (const [picks, inner] of link.cases) pass(multiply(this.is(picks), seed), inner, axes);
      else if (link.kind === "pick")
        pass(multiply(this.is(link.picks), seed), link.inner, axes | axesPicked(link.picks));
      else pass(seed, link.inner, link.kind === "sum" ? axes | link.over : axes);
    }
    return termsOf;
  }

  /** Whether a formula has a name that passes a test, itself or through links. */
  reaches(formula: Expression, test: (name: string) => boolean): boolean {
    return [...namesIn(formula), ...this.hiddenIn([formula])].some(test);
  }

  /** The names that some formulas have only through links. */
  hiddenIn(formulas: Expression[]): Set<string> {
    const hidden = new Set<string>();
    const open = (name: string): void => {
      const link = this.links.get(name);
      for (const other of this.abbreviations.namesIn(...(link ? innersOf(link) : []))) hidden.add(other);
    };
    for (const name of this.abbreviations.namesIn(...formulas)) open(name);
    for (const name of hidden) open(name);
    return hidden;
  }

  /** A formula with indices, for one member of each of `axes` or for the picked one. */
  shown(formula: Expression, axes: Axes = 0, picks: Picks = new Map()): Expression {
    const { lattice } = this.scope;
    const of = new Map(lattice.list(axes).map((axis) => [axis, this.letters[axis]]));
    return this.withIndices(formula, { of: this.withMembers(of, picks), letters: [...of.values()] });
  }

  /** Some names, and after them the links that are one of them in another member. */
  inAnyMember(names: string[]): string[] {
    const others = [...this.links].filter(
      ([, link]) =>
        (link.kind === "pick" || link.kind === "neighbour") &&
        link.inner.op === "name" &&
        names.includes(link.inner.name),
    );
    return [...names, ...others.map(([name]) => name)];
  }

  /** A name with its index letters. */
  symbol(name: string, picks?: Picks): string {
    return (this.shown(variable(name), this.axesOf(name), picks) as { name: string }).name;
  }

  private axesIn(formula: Expression): Axes {
    return [...namesIn(formula)].reduce((axes, name) => axes | this.axesOf(name), 0);
  }

  private withMembers(of: Indices["of"], picks: Picks): Indices["of"] {
    const { dimensions } = this.scope.lattice;
    return new Map([...of, ...[...picks].map(([axis, place]) => [axis, dimensions[axis].members[place]] as const)]);
  }

  private withIndices(formula: Expression, indices: Indices): Expression {
    const { lattice } = this.scope;
    const { of, letters } = indices;
    const indexed = (name: string, each: (string | undefined)[]): Expression =>
      variable(each.length > 0 ? `${name}[${each.join(", ")}]` : name);
    const summed = (over: Axes, body: (inner: Indices) => Expression): Expression => {
      const fresh = lattice.list(over).map((axis): [number, string] => {
        let letter = this.letters[axis];
        while (letters.includes(letter)) letter += "'";
        return [axis, letter];
      });
      const bound = fresh.map(([, letter]) => letter);
      return summation(bound, body({ of: new Map([...of, ...fresh]), letters: [...letters, ...bound] }));
    };
    return substitute(formula, ({ name }) => {
      const link = this.links.get(name);
      switch (link?.kind) {
        case "sum":
          return summed(link.over, (inner) => this.withIndices(link.inner, inner));
        case "mix":
          return summed(1 << link.axis, (inner) => {
            const ends = [of.get(link.axis), inner.of.get(link.axis)];
            return multiply(
              indexed(link.matrix, link.transposed ? ends.reverse() : ends),
              this.withIndices(link.inner, inner),
            );
          });
        case "pick":
          return this.withIndices(link.inner, { of: this.withMembers(of, link.picks), letters });
        case "neighbour":
          return this.withIndices(link.inner, {
            of: new Map(of).set(link.axis, of.get(link.axis) + link.step),
            letters,
          });
        case "is":
          this.printed.add(this.stems.is);
          return indexed(this.stems.is, [of.get(link.axis), lattice.dimensions[link.axis].members[link.place]]);
        default:
          this.printed.add(name);
          return indexed(
            name,
            lattice.list(this.axesOf(name)).map((axis) => of.get(axis)),
          );
      }
    });
  }
}
