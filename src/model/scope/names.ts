import { isName, normaliseName } from "../../expression/parse.js";
import { finder, TIME } from "../../expression/tree.js";
import { suggest } from "../../input/error.js";
import { LIMITS } from "../../input/limits.js";
import { describePath, type Path, type Source } from "../../input/source.js";
import type { Code, Facts, Message } from "../../language/messages.js";
import { message } from "../../language/messages.js";
import type { Formula, ValueEntry } from "../schema.js";
import { type Axes, axesPicked, type Lattice, type Picks } from "../strata/lattice.js";

export interface Description {
  label?: string;
  unit?: string;
  source?: string;
}

export type Kind = "state" | "parameter" | "definition" | "outcome";

export interface Declaration extends Description {
  kind: Kind;
  name: string;
  /** For a time series, its first value. */
  formula: Formula;
  /** Where the name is declared, and where its formula stands. */
  path: Path;
  formulaPath: Path;
  /** As it is written. */
  entry: Formula | ValueEntry;
  /** For a copy: the name that it is a copy of, and its cell among that name's strata. */
  copyOf?: { name: string; cell: number };
}

/** A key such as `beta` or `beta[Aceh]`: a declared name, and the members that it is narrowed to. */
export interface Reference {
  name: string;
  picks: Picks;
}

const WITH_MEMBERS = /^([^[\]]*?)\s*\[(.*)\]\s*$/s;

/** `beta` of `beta[Aceh]`. */
export const plainKey = (key: string): string => WITH_MEMBERS.exec(key)?.[1] ?? key;

/** What may be names in the text of a formula, without parsing it. Members in brackets are none. */
export const wordsIn = (formula: unknown): string[] =>
  normaliseName(String(formula ?? ""))
    .replace(/(?<=[\p{L}\d_)])\s*\[[^\]]*\]/gu, " ")
    .match(/(?<![\p{L}\p{M}\d_.])[\p{L}_][\p{L}\p{M}\d_]*/gu) ?? [];

export const isMatrix = ({ entry }: Pick<Declaration, "entry">): boolean =>
  typeof entry === "object" && Array.isArray(entry.by) && new Set(entry.by).size < entry.by.length;

/** The strata that `by` or `strata` lists, in its order. */
export function strataListed(
  listed: string | string[] | undefined,
  path: Path,
  lattice: Lattice,
  source: Source<unknown>,
): number[] {
  return [listed ?? []].flat().map((name) => {
    const axis = lattice.axis(normaliseName(name));
    if (axis >= 0) return axis;
    const advice = lattice.all ? suggest(name, lattice.names(lattice.all)) : 'Declare it under "strata".';
    throw source.error(path, `unknown stratum "${name}" in ${describePath(path)}. ${advice}`);
  });
}

/** What a scenario declares, and what its keys refer to. */
export abstract class Names {
  /** Each name as it is declared, and each copy of a state or a parameter. */
  readonly declarations = new Map<string, Declaration>();
  /** The declared names that some formula or key refers to. */
  readonly used = new Set<string>();
  /** The parameter of each lever. */
  readonly levers = new Map<string, string>();
  /** What is allowed, but easy to do by mistake. */
  readonly notes: Message[] = [];
  /** For each parameter that programmes change, the definition of the value at which it acts. */
  readonly effective = new Map<string, string>();
  /** The parameters that are defined by one of those, and follow it. */
  readonly followers = new Set<string>();
  /** The definition that each call such as `coverage(diagnosis)` stands for. */
  readonly calls = new Map<string, string>();
  /** The names that are ours, and in no file. */
  readonly generated = new Set<string>();
  /** The parameters, or their copies, that are controls. */
  readonly controlled = new Set<string>();
  /** The controls and the time series. */
  readonly varying = new Set<string>();
  readonly campaigns = new Set<string>();
  /** Where dates are written. */
  readonly dates: Path[] = [];
  /** A control or time series that an expanded expression depends on. */
  readonly varyingIn = finder((name) => this.varying.has(name));
  readonly timeIn = finder((name) => name === TIME.name);
  readonly stateIn = finder((name) => this.declarations.get(name)?.kind === "state");
  readonly internalIn = finder((name) => this.internal.has(name));
  private readonly internal = new Set<string>();
  private readonly trail: string[] = [];
  private readonly plain = new Map<string, Declaration>();

  constructor(
    readonly source: Source<unknown>,
    readonly lattice: Lattice,
  ) {}

  /** The strata of a declared name. */
  abstract axesOf(name: string): Axes;

  /** Declares each entry of a map. A later entry of the same kind overrides the value and keeps the label. */
  declareAll(kind: Kind, entries: Record<string, Formula | ValueEntry> | undefined, path: Path): void {
    const seen = new Set<string>();
    for (const [key, entry] of Object.entries(entries ?? {})) {
      const at = [...path, key];
      if (kind === "parameter" && plainKey(key) !== key) continue;
      if (!isName(key)) {
        throw this.source.error(at, `"${key}" cannot be a name. Use letters, digits and _, starting with a letter.`);
      }
      const name = this.canonical(key);
      if (seen.has(name)) throw this.source.error(at, `"${key}" is "${name}" a second time. Remove one of the two.`);
      seen.add(name);
      this.declare(kind, name, entry, at);
    }
  }

  declare(kind: Kind, name: string, entry: Formula | ValueEntry, path: Path): void {
    const earlier = this.declarations.get(name);
    const redefinesOutcome = earlier?.kind === "outcome" && kind === "definition" && path[0] !== "model";
    if (earlier && earlier.kind !== kind && !redefinesOutcome) {
      const advice =
        earlier.kind === "state" ? 'Set its starting value under "initial", or rename one.' : "Rename one.";
      throw this.source.error(
        path,
        `"${name}" is already declared in ${describePath(earlier.path.slice(0, -1))}. ${advice}`,
      );
    }
    const long = typeof entry === "object" ? entry : undefined;
    const value = long ? long.value : entry;
    const declaration: Declaration = {
      kind: earlier?.kind ?? kind,
      name,
      formula: typeof value === "number" || typeof value === "string" ? value : 0,
      path,
      formulaPath: long ? [...path, "value"] : path,
      entry,
      label: long?.label?.toString() ?? earlier?.label,
      unit: long?.unit?.toString() ?? earlier?.unit,
      source: long?.source?.toString(),
    };
    this.declarations.set(name, declaration);
    this.plain.set(name, declaration);
  }

  /** Declares a state or a time series that formulas can hold, but that no key can name and no list shows. */
  declareInternal(kind: Kind, name: string, path: Path): void {
    const entry = kind === "state" ? { value: 0, strata: [] } : 0;
    this.declarations.set(name, { kind, name, formula: 0, path, formulaPath: path, entry });
    this.internal.add(name);
  }

  /** Adds a definition of our own, under a name that the user has left free. */
  define(stem: string, formula: Formula, path: Path): string {
    if (this.declarations.has(stem)) return this.define(`${stem}_`, formula, path);
    this.declare("definition", stem, formula, path);
    this.generated.add(stem);
    return stem;
  }

  /** The names as they are declared, without their copies. */
  declared(kind?: Kind): Declaration[] {
    return [...this.plain.values()].filter((declaration) => !kind || declaration.kind === kind);
  }

  /** The one spelling of a key: a lever stands for its parameter, and members are as they are declared. */
  canonical(key: string): string {
    if (this.declarations.has(key)) return key;
    const found = this.read(key);
    return typeof found === "string" ? key : this.spelt(found);
  }

  /** The state or parameter that the key at `path` refers to, in its one spelling. */
  expect(kind: Kind, key: string, path: Path): string {
    return this.spelt(this.narrowing(kind, key, path));
  }

  /** A reference whose members all belong to strata that the name has. */
  narrowing(kind: Kind, key: string, path: Path): Reference {
    const found = this.reference(kind, key, path);
    const [absent] = found.picks.size > 0 ? this.lattice.names(axesPicked(found.picks) & ~this.axesOf(found.name)) : [];
    if (absent === undefined) return found;
    const advice = kind === "state" ? "Leave that member out." : `Give it "by: ${absent}".`;
    throw this.source.error(
      path,
      `"${found.name}" is the same for every ${absent}, so there is no "${key}". ${advice}`,
    );
  }

  reference(kind: Kind, key: string, path: Path): Reference {
    const found = this.read(key);
    if (typeof found === "string") throw this.source.error(path, `in ${describePath(path)}, ${found}`);
    const declaration = this.declarations.get(found.name);
    if (this.campaigns.has(found.name))
      this.fail(
        path,
        `names the campaign "${key}", which has times and no value. Multiply it by a parameter, and name that.`,
      );
    this.used.add(found.name);
    if (declaration?.kind === kind && !isMatrix(declaration)) return found;
    const choices = [
      ...this.declared(kind).map(({ name }) => name),
      ...(kind === "parameter" ? this.levers.keys() : []),
    ];
    if (declaration?.kind === kind)
      throw this.source.error(
        path,
        `"${key}" is a matrix, and ${describePath(path)} needs a plain parameter. Multiply mix(${found.name}, …) by one.`,
      );
    const problem = declaration ? `"${key}" is a ${declaration.kind}, not a ${kind},` : `unknown ${kind} "${key}"`;
    throw this.source.error(path, `${problem} in ${describePath(path)}. ${suggest(found.name, choices)}`);
  }

  /** What a key refers to, whether or not its name is declared; or what is wrong with its members. */
  read(key: string): Reference | string {
    const copyOf = this.declarations.get(key)?.copyOf;
    if (copyOf) return { name: copyOf.name, picks: this.lattice.picksOf(this.axesOf(copyOf.name), copyOf.cell) };
    const [, stem = key, members] = WITH_MEMBERS.exec(key) ?? [];
    const spelt = normaliseName(stem);
    const name = this.plain.has(spelt) ? spelt : (this.levers.get(spelt) ?? spelt);
    if (members === undefined) return { name, picks: new Map() };
    const picks = this.readPicks(members, () => this.likelyAxes(name));
    return typeof picks === "string" ? picks : { name, picks };
  }

  axesIn(listed: string | string[] | undefined, path: Path): number[] {
    return strataListed(listed, path, this.lattice, this.source);
  }

  axesBy(listed: string | string[] | undefined, path: Path): Axes {
    return this.axesIn(listed, path).reduce((axes, axis) => axes | (1 << axis), 0);
  }

  /** Refuses the entry at `path`; `problem` continues a sentence that starts with its name. */
  fail(path: Path, problem: string): never {
    throw this.source.error(path, `${describePath(path) || "the formula"} ${problem}`);
  }

  /** Refuses a formula that has strata where one number is needed. */
  refuseOpen(open: Axes, path: Path, cure = ""): void {
    if (!open) return;
    const [axis] = this.lattice.list(open);
    const { name, members } = this.lattice.dimensions[axis];
    const advice = `Write sum(x, ${name}) to add up an amount, sum(a, ${name}) / sum(b, ${name}) for a rate, or x[${members[0]}] for one member${cure && `; or ${cure}`}.`;
    this.fail(path, `has a value for each ${this.lattice.names(open).join(" and ")}, where one is needed. ${advice}`);
  }

  /** Works out a name, unless that takes the name itself. */
  guarded<T>({ name, formulaPath }: Declaration, workOut: () => T): T {
    if (this.trail.includes(name)) {
      const cycle = [...this.trail.slice(this.trail.indexOf(name)), name].join(" → ");
      throw this.source.error(
        formulaPath,
        `a cycle in the definitions: ${cycle}. Write one of them without the others.`,
      );
    }
    if (this.trail.push(name) > LIMITS.nesting) {
      throw this.source.error(formulaPath, `definitions are nested deeper than the limit of ${LIMITS.nesting} levels.`);
    }
    const result = workOut();
    this.trail.pop();
    return result;
  }

  warn(path: Path, code: Code, facts: Facts = {}): void {
    this.notes.push(message(code, facts, this.source.locate(path)));
  }

  private spelt({ name, picks }: Reference): string {
    const copy = name + this.lattice.suffix(picks);
    return picks.size === 0 || this.declarations.has(copy) ? copy : name + this.lattice.brackets(picks);
  }

  /** The strata in which to look for a member that several have. */
  protected abstract likelyAxes(name: string): Axes;

  readPicks(members: string, likely: () => Axes): Picks | string {
    return this.lattice.all
      ? this.lattice.readPicks(members, likely)
      : 'square brackets pick members of "strata", and none are declared. Use round brackets to group.';
  }
}
