// The files that a user has typed or added to the page, exactly as she gave them.

/** A scenario or a model is text. A table is bytes, which its reader decodes. */
export interface UserFile {
  path: string;
  content: string | Uint8Array<ArrayBuffer>;
  /** Whether it was added by itself, and not with its folder. */
  isSingle: boolean;
}

/** What is to be solved: one file, or with it the others in its folder. */
export interface Selection {
  chosen: string;
  withOthers: boolean;
}

export const isScenarioFile = (path: string): boolean => /\.(ya?ml|json)$/i.test(path);

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The scenario and model files in a folder, in the order of their names. */
export const scenarioFilesIn = (files: readonly UserFile[], folder: string): string[] =>
  files
    .map(({ path }) => path)
    .filter((path) => isScenarioFile(path) && folderOf(path) === folder)
    .sort(new Intl.Collator("en", { numeric: true }).compare);

/** The path that `target` means in the file `from`. */
export function resolvePath(from: string, target: string): string {
  const parts: string[] = [];
  for (const part of [...from.split("/").slice(0, -1), ...target.split(/[/\\]/)]) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return parts.join("/");
}

/** A browser does not tell the folder of a file that is added by itself, so such a file is known by its name. */
export const findFile = (files: readonly UserFile[], path: string): UserFile | undefined =>
  files.find((file) => file.path === path) ??
  files.find((file) => file.isSingle && file.path === path.replace(/^.*\//, ""));
