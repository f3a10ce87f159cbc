import type { Source } from "./source.js";

/** Where models and scenarios come from: the disk, or the texts that a page holds. */
export interface Files {
  /** The text of a file; throws an InputError when there is none. */
  read(path: string): string;
  /** Reads the tables that a scenario names into it. */
  withTables?(source: Source): Source<unknown>;
  /** Reads the table of programmes that an entry names. */
  programmes?(entry: Source): Source;
  /** The path that `target` means when it is written in the file `from`. */
  resolve(from: string, target: string): string;
  /** The path of each built-in model, by name. */
  builtInModels(): Map<string, string>;
}

/** Where tables come from. */
export interface TableFiles extends Pick<Files, "resolve"> {
  bytes(path: string): Uint8Array;
  /** Collects a line on what was taken from each table. */
  accounts: Set<string>;
}
