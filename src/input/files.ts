/** Where models and scenarios come from: the disk, or the texts that a page holds. */
export interface Files {
  /** The text of a file; throws an InputError when there is none. */
  read(path: string): string;
  /** The path that `target` means when it is written in the file `from`. */
  resolve(from: string, target: string): string;
  /** The path of each built-in model, by name. */
  builtInModels(): Map<string, string>;
}
