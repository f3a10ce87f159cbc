import type { Text } from "../language/messages.js";
import { distinct } from "../language/messages.js";
import { IncompleteInput, InputError, type Location } from "./error.js";

export type Path = readonly (string | number)[];
export type Data = Record<string, unknown>;

/** Where an entry stands: its key, or the character at `offset` of its value. */
export interface Locator {
  (offset?: number): Location;
  /** How a number was typed, if it has a point or a leading zero. */
  spelling?: string;
}

const keyOf = (path: Path): string => path.map((part) => `${part}\0`).join("");

export const isMap = (value: unknown): value is Data =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Reads an own property only: `constructor` is an ordinary name in a user's file. */
export const own = <T>(map: Record<string, T> | undefined, key: string): T | undefined =>
  map && Object.hasOwn(map, key) ? map[key] : undefined;

export const describePath = (path: Path): string =>
  path.map((part, i) => (typeof part === "number" ? `[${part + 1}]` : i ? `.${part}` : part)).join("");

/** Plain data that remembers where each entry was written, through merges and edits. */
export class Source<T = Data> {
  constructor(
    readonly file: string,
    readonly data: T,
    private readonly places: Map<string, Locator> = new Map(),
    private readonly fileNotes: readonly Text[] = [],
    /** Notes on the data as they are, which do not pass to edited data. */
    private readonly dataNotes: readonly Text[] = [],
  ) {}

  /** What is allowed, but easy to do by mistake. */
  get notes(): readonly Text[] {
    return distinct([...this.fileNotes, ...this.dataNotes]);
  }

  mark(path: Path, place: Locator): void {
    this.places.set(keyOf(path), place);
  }

  locate(path: Path, offset?: number): Location {
    for (let length = path.length; length >= 0; length--) {
      const place = this.places.get(keyOf(path.slice(0, length)));
      if (place) return place(length === path.length ? offset : undefined);
    }
    return { file: this.file };
  }

  spelling(path: Path): string | undefined {
    return this.places.get(keyOf(path))?.spelling;
  }

  error(path: Path, problem: string, offset?: number): InputError {
    return new InputError(problem, this.locate(path, offset));
  }

  missing(path: Path, problem: string, offset?: number): IncompleteInput {
    return new IncompleteInput(problem, this.locate(path, offset));
  }

  /** The same places under other data. */
  holding<U>(data: U, notes = this.fileNotes, dataNotes: readonly Text[] = []): Source<U> {
    return new Source(this.file, data, new Map(this.places), notes, dataNotes);
  }

  /** Takes the places at `from` in `other` for the entries at `to`. */
  adopt(other: Source<unknown>, from: Path, to: Path): void {
    const [prefix, target] = [keyOf(from), keyOf(to)];
    for (const [key, place] of [...other.places]) {
      if (key.startsWith(prefix)) this.places.set(target + key.slice(prefix.length), place);
    }
  }
}

/** Maps merge at every depth, lists and values replace, null removes a key. */
export function mergeData(base: Data, over: Data): Data {
  const merged = new Map(Object.entries(base));
  for (const [key, value] of Object.entries(over)) {
    const under = merged.get(key);
    if (value === null) merged.delete(key);
    else if (isMap(value)) merged.set(key, mergeData(isMap(under) ? under : {}, value));
    else if (Array.isArray(value))
      merged.set(
        key,
        value.map((item) => (isMap(item) ? mergeData({}, item) : item)),
      );
    else merged.set(key, value);
  }
  return Object.fromEntries(merged);
}

function updated(node: unknown, [key, ...rest]: Path, change: (old: unknown) => unknown): unknown {
  if (key === undefined) return change(node);
  if (Array.isArray(node)) return node.map((item, i) => (i === key ? updated(item, rest, change) : item));
  const map = isMap(node) ? node : {};
  return Object.fromEntries([...Object.entries(map), [key, updated(own(map, String(key)), rest, change)]]);
}

/** A copy with the entry at a path replaced. */
export const withEntry = (node: unknown, path: Path, entry: unknown): unknown => updated(node, path, () => entry);

/** The same for a value. A quantity keeps its label and unit, but its source and its times no longer hold. */
export const setIn = (node: unknown, path: Path, value: number | string): unknown =>
  updated(node, path, (old) =>
    isMap(old) && "value" in old ? mergeData(old, { value, source: null, time: null, interpolation: null }) : value,
  );
