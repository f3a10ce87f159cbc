import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { DataFile } from "../../country/data/files.js";
import { InputError, suggest } from "../../input/error.js";
import { inEnglish } from "../../language/english.js";
import { inLanguage, type Language } from "../../language/language.js";
import { Disk, diskError, isFolder, packageFile } from "../disk.js";
import { entryAt } from "../manifest.js";

export interface InitOptions {
  /** A shipped study; by default a small one to start from. */
  example?: string;
  /** A three-letter code, for a study of that country. It needs `data` or `download`. */
  country?: string;
  /** A folder of published files, which is searched with its subfolders. */
  data?: string;
  /** Fetches WHO's files into `data`, or else into the study's folder `downloads`. */
  download?: boolean;
  /** A table of the country's regions. */
  regions?: string;
  /** The language of a country's study. */
  lang?: Language;
}

/** The shipped studies that need no file outside their own folder. */
const EXAMPLES = [
  "starter",
  "seidr",
  "sveir",
  "seit",
  "seirs",
  "sitr",
  "indonesia",
  "national",
  "screening",
  "xdr",
  "papers",
];

/** Writes a study, and returns its files, with what a country's data lack. It overwrites nothing. */
export async function init(folder = ".", options: InitOptions = {}): Promise<{ files: string[]; warnings?: string[] }> {
  const { example, country } = options;
  if (country === undefined) {
    const stray = (["data", "download", "regions", "lang"] as const).find((key) => options[key]);
    if (stray) throw new InputError(`--${stray} needs --country, as in "--country KEN".`);
    return { files: writeNew(folder, exampleFiles(example ?? "starter")) };
  }
  if (example !== undefined) throw new InputError("--example and --country each choose the study. Keep one.");
  if (options.data === undefined && !options.download)
    throw new InputError("--country needs its data. Add --download for WHO's files, or --data with a folder of them.");
  // Before a download, which takes a while.
  refuseTaken(folder, ["status-quo.yaml"]);
  const data = options.data ?? join(folder, "downloads");
  const failed = options.download ? await (await import("../download.js")).download(data) : [];
  const { countryStudy } = await import("../../country/study.js");
  const regions = options.regions === undefined ? undefined : dataFile(options.regions);
  const study = inLanguage(options.lang ?? "en", () => countryStudy(country, tablesUnder(data).map(dataFile), regions));
  return { files: writeNew(folder, study.files), warnings: inEnglish([...failed, ...study.warnings]) };
}

function exampleFiles(example: string): Record<string, Uint8Array> {
  if (!EXAMPLES.includes(example))
    throw new InputError(`no example is named "${example}". ${suggest(example, EXAMPLES)}`);
  const source = packageFile("scenarios", example);
  const names = readdirSync(source, { recursive: true, encoding: "utf8" });
  return Object.fromEntries(
    names.flatMap((name) => (isFolder(join(source, name)) ? [] : [[name, readFileSync(join(source, name))]])),
  );
}

const dataFile = (name: string): DataFile => ({ name, bytes: () => new Disk().bytes(name) });

/** A folder with more than this is not one of downloads, and would take long to read. */
const MOST = { tables: 500, folders: 2000 };

/** Hidden entries are passed over, and so are links to folders, which may lead round in a circle. */
function tablesUnder(top: string): string[] {
  const [tables, folders]: string[][] = [[], [top]];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (/^[.~]|^node_modules$/.test(entry.name)) continue;
        if (entry.isDirectory()) folders.push(join(folder, entry.name));
        else if ((entry.isFile() || entry.isSymbolicLink()) && /\.(csv|tsv|txt|xlsx?|ods)$/i.test(entry.name))
          tables.push(join(folder, entry.name));
      }
    } catch (error) {
      throw diskError(error, folder, "--data takes a folder of downloaded files.");
    }
    if (tables.length > MOST.tables || folders.length > MOST.folders)
      throw new InputError(
        `more than ${MOST.tables} tables or ${MOST.folders} folders are here. Give --data a folder that holds only the downloads.`,
        { file: top },
      );
  }
  return tables.sort();
}

/** Only a folder may be there already, and only where one belongs. A link that leads nowhere is in the way too. */
function refuseTaken(folder: string, names: string[]): void {
  const subfolders = names.map(dirname).filter((name) => name !== ".");
  const taken = [...subfolders.filter((name) => !isFolder(join(folder, name))), ...names]
    .map((name) => join(folder, name))
    .find((path) => isFolder(dirname(path)) && entryAt(path));
  if (taken)
    throw new InputError(
      'this file exists, so nothing was written. Choose another folder, as in "tbplan init my-study".',
      { file: taken },
    );
}

function writeNew(folder: string, files: Record<string, string | Uint8Array>): string[] {
  const names = Object.keys(files).sort();
  refuseTaken(folder, names);
  try {
    for (const name of names) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), files[name], { flag: "wx" });
    }
  } catch (error) {
    throw diskError(error, folder);
  }
  return names.map((name) => join(folder, name));
}
