import { suggest } from "../../input/error.js";
import type { Region } from "../../input/outline.js";
import { folded } from "../../table/cells.js";

export interface Dimension {
  name: string;
  members: string[];
  map?: Region[];
}

/** A member for each of some strata. */
export type At = Record<string, string>;

/** A set of strata: bit i stands for the stratum that was declared in place i. */
export type Axes = number;

/** For each stratum that is picked, the place of its member. */
export type Picks = ReadonlyMap<number, number>;

const NO_PICKS: Picks = new Map();

/** A typed "0-4" is a pasted "0 – 4", "00-04", "0 to 4" or "0-4 tahun", and "15+" is "15 +". */
export const memberKey = (member: string | number): string =>
  folded(member)
    .replace(/\s*[-‐-―−]\s*/g, "-")
    .replace(/(?<=[\d+]) ?(years|tahun|thn?)$/, "")
    .replace(/^0?(\d\d?)(?:-| to )0?(\d\d?)$/, "$1-$2")
    .replace(/(?<=\d) (?=\+)|(?<=[<>≤≥=]) (?=\d)/g, "");

export const axesPicked = (picks: Picks): Axes => [...picks.keys()].reduce((axes, axis) => axes | (1 << axis), 0);

/** Numbers the combinations of members of any set of strata, its cells, with the stratum of most members outermost. */
export class Lattice {
  readonly all: Axes;
  /** The strata from the outermost in. */
  readonly order: number[];
  private readonly places: Map<string, number>[];
  private readonly projections = new Map<number, Int32Array>();
  private readonly labels = new Map<Axes, string[]>();

  constructor(readonly dimensions: Dimension[]) {
    this.all = (1 << dimensions.length) - 1;
    this.order = [...dimensions.keys()].sort((a, b) => this.count(b) - this.count(a));
    this.places = dimensions.map(({ members }) => new Map(members.map((member, i) => [memberKey(member), i])));
  }

  count(axis: number): number {
    return this.dimensions[axis].members.length;
  }

  /** The place of a stratum, or -1. */
  axis(name: string): number {
    return this.dimensions.findIndex((dimension) => dimension.name === name);
  }

  /** In the order of declaration. */
  list(axes: Axes): number[] {
    return [...this.dimensions.keys()].filter((axis) => axes & (1 << axis));
  }

  names(axes: Axes): string[] {
    return this.list(axes).map((axis) => this.dimensions[axis].name);
  }

  size(axes: Axes): number {
    return this.list(axes).reduce((size, axis) => size * this.count(axis), 1);
  }

  member(axis: number, text: string | number): number | undefined {
    const place = this.places[axis].get(memberKey(text));
    if (place !== undefined || !/^[\d.]+$/.test(String(text))) return place;
    // A spreadsheet keeps the codes 11.10 and 07 as the numbers 11.1 and 7.
    const { members } = this.dimensions[axis];
    const equal = members.filter((member) => /^0\d|\.\d*0$/.test(member) && Number(member) === Number(text));
    return equal.length === 1 ? members.indexOf(equal[0]) : undefined;
  }

  /** How far apart the cells of two neighbouring members are; 0 where `axes` lacks the stratum. */
  stride(axes: Axes, axis: number): number {
    if (!(axes & (1 << axis))) return 0;
    const inner = this.order.slice(this.order.indexOf(axis) + 1);
    return inner.reduce((stride, other) => (axes & (1 << other) ? stride * this.count(other) : stride), 1);
  }

  /** For each cell of `from`, the cell of `to` with the same members; `picks` supplies those that `from` lacks. */
  project(from: Axes, to: Axes, picks: Picks = NO_PICKS): Int32Array {
    const key = from * (this.all + 1) + to;
    let cells = this.projections.get(key);
    if (!cells) {
      let built = [0];
      for (const axis of this.order.filter((axis) => from & (1 << axis))) {
        const stride = this.stride(to, axis);
        built = built.flatMap((cell) => this.dimensions[axis].members.map((_, i) => cell + i * stride));
      }
      cells = Int32Array.from(built);
      this.projections.set(key, cells);
    }
    let offset = 0;
    for (const [axis, place] of picks) offset += place * this.stride(to, axis);
    return offset ? cells.map((cell) => cell + offset) : cells;
  }

  /** The cells of `axes` that have the picked members. */
  select(axes: Axes, picks: Picks): Int32Array {
    return this.project(axes & ~axesPicked(picks), axes, picks);
  }

  /** The place of a cell's member in one stratum. */
  place(axes: Axes, cell: number, axis: number): number {
    return this.project(axes, 1 << axis)[cell];
  }

  picksOf(axes: Axes, cell: number): Picks {
    return new Map(this.list(axes).map((axis) => [axis, this.place(axes, cell, axis)]));
  }

  at(picks: Picks): At {
    const pairs = [...picks].sort(([a], [b]) => a - b);
    return Object.fromEntries(pairs.map(([axis, i]) => [this.dimensions[axis].name, this.dimensions[axis].members[i]]));
  }

  picksAt(at: At): Picks {
    return new Map(
      Object.entries(at).map(([name, member]) => {
        const axis = this.axis(name);
        const place = axis < 0 ? undefined : this.member(axis, member);
        if (place === undefined) throw new Error(`Undeclared member ${member} of ${name}`);
        return [axis, place];
      }),
    );
  }

  /** What follows a name to make that of a copy, such as "[0-4, Aceh]". */
  suffix(picks: Picks): string {
    const members = this.list(axesPicked(picks)).map(
      (axis) => this.dimensions[axis].members[picks.get(axis) as number],
    );
    return members.length > 0 ? `[${members.join(", ")}]` : "";
  }

  /** The same, but with its stratum before a member that several have, so that it reads back alone. */
  brackets(picks: Picks): string {
    const words = Object.entries(this.at(picks)).map(([name, member]) =>
      this.meanings(member).length > 1 ? `${name} = ${member}` : member,
    );
    return words.length > 0 ? `[${words.join(", ")}]` : "";
  }

  suffixes(axes: Axes): string[] {
    const known =
      this.labels.get(axes) ??
      Array.from({ length: this.size(axes) }, (_, cell) => this.suffix(this.picksOf(axes, cell)));
    this.labels.set(axes, known);
    return known;
  }

  /**
   * Reads what stands in square brackets, or says what is wrong with it. A member of two strata is taken from those
   * that `likely` gives, in their order if each is named; "hiv = yes" leaves no doubt.
   */
  readPicks(text: string, likely: () => Axes): Picks | string {
    const words = this.words(text);
    const picks = new Map<number, number>();
    for (const [i, word] of words.entries()) {
      let found = this.meanings(word);
      if (found.length > 1) {
        const axes = this.list(likely());
        const among = found.filter(([axis]) => (axes.length === words.length ? axis === axes[i] : axes.includes(axis)));
        if (among.length > 0) found = among;
      }
      if (found.length === 0)
        return `"${word}" is no member of a stratum. ${suggest(
          word,
          this.dimensions.flatMap(({ members }) => members),
        )}`;
      const [first, second] = found.map(([axis]) => this.dimensions[axis].name);
      if (second) return `"${word}" is a member of both ${first} and ${second}. Write [${first} = ${word}].`;
      if (picks.has(found[0][0])) return `[${text}] has two members of ${first}. Pick one at a time, and add them.`;
      picks.set(...found[0]);
    }
    return picks;
  }

  /** Splits at commas, but not at those within a member, as in "Korea, Republic of". */
  private words(text: string): string[] {
    const pieces = text.split(",");
    const words: string[] = [];
    while (pieces.length > 0) {
      const length = [5, 4, 3, 2].find(
        (n) => n <= pieces.length && this.meanings(pieces.slice(0, n).join(",")).length > 0,
      );
      words.push(
        pieces
          .splice(0, length ?? 1)
          .join(",")
          .trim(),
      );
    }
    return words;
  }

  private meanings(word: string): [axis: number, place: number][] {
    const [, stratum, rest] = /^([^=]*)=(.*)$/.exec(word) ?? [];
    const stated = stratum === undefined ? -1 : this.axis(stratum.trim());
    return (stated < 0 ? [...this.dimensions.keys()] : [stated]).flatMap((axis): [number, number][] => {
      const place = this.member(axis, stated < 0 ? word : rest);
      return place === undefined ? [] : [[axis, place]];
    });
  }
}
