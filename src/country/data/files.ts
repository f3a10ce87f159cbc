// Recognises published files by their columns, and keeps one country's rows of each.
import { InputError, suggest } from "../../input/error.js";
import { message, type Text } from "../../language/messages.js";
import { readRecords, type TableRecord } from "../../table/records.js";

export interface DataFile {
  name: string;
  /** A folder may hold many large files, so each is read when its turn comes. */
  bytes(): Uint8Array;
}

/** The columns that mark each kind of file. The first holds the country's code. */
const KINDS = {
  estimates: ["iso3", "year", "e_pop_num", "e_inc_num", "e_inc_num_lo", "e_mort_num", "e_mort_num_lo"],
  casesByAge: ["iso3", "year", "age_group", "sex", "risk_factor", "best"],
  resistance: ["iso3", "year", "e_inc_rr_num"],
  notifications: ["iso3", "year", "c_newinc"],
  outcomes: ["iso3", "year", "newrel_coh"],
  budget: ["iso3", "year", "budget_tot", "cf_tot"],
  spending: ["iso3", "year", "exp_tot"],
  households: ["iso3", "year", "e_hh_contacts"],
  surveys: ["iso3", "year", "per_100k_adults", "low", "high"],
  hiv: ["iso3", "year", "percent_15_49"],
  unitCosts: ["iso3", "unit_cost", "cost.m"],
  population: ["iso3", "year", /^0-4$/, /^\d+\+$/],
  dataPortal: ["iso3", "indicatorname", "time", "sex", "agestart", "value"],
  deathRates: ["iso3", "age", /^\d{4}-\d{4}$/],
  worldBank: ["country code", /^(series|indicator) code$/],
  births: ["iso3", /^\d{4}$/],
} satisfies Record<string, [string, ...(string | RegExp)[]]>;

export type FileKind = keyof typeof KINDS | "contacts";

/** One country's part of a file. */
export interface Extract {
  file: string;
  /** In lower case. */
  header: string[];
  rows: TableRecord[];
}

export interface CountryFiles {
  code: string;
  name: string;
  extracts: Partial<Record<FileKind, Extract[]>>;
  /** Files that could not be read. */
  notes: Text[];
}

export const WHO_DATA = "https://www.who.int/teams/global-programme-on-tuberculosis-and-lung-health/data";

/** `country` is a three-letter code, or the name that WHO's estimates have. */
export function countryFiles(files: DataFile[], country: string): CountryFiles {
  const notes: Text[] = [];
  const tables = files.flatMap((file) => {
    try {
      return recognised(file) ?? [];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(message("country.unreadable", { problem: error.message }));
      return [];
    }
  });
  const { code, name } = identify(
    tables.filter(({ kind }) => kind === "estimates"),
    country,
    notes.length,
  );
  const extracts: CountryFiles["extracts"] = {};
  for (const { kind, file, header, rows } of tables) {
    // A matrix of contacts names its country only in the file's name.
    const own =
      kind === "contacts"
        ? rows.filter(() => wordsOf(file).includes(code))
        : rows.filter((row) => row.text(KINDS[kind][0]).toUpperCase() === code);
    if (own.length > 0) extracts[kind] = [...(extracts[kind] ?? []), { file, header, rows: own }];
  }
  return { code, name, extracts, notes };
}

const wordsOf = (path: string): string[] => (path.split(/[/\\]/).at(-1) as string).split(/[^A-Za-z]+/);

/** The kind of a file, if it has one that a study can use. */
export function recognised({ name, bytes }: DataFile): (Extract & { kind: FileKind }) | undefined {
  const table = readRecords(bytes(), name, []);
  const header = table.header.map((title) => title.trim().toLowerCase());
  const has = (column: string | RegExp): boolean =>
    header.some((title) => (typeof column === "string" ? title === column : column.test(title)));
  const isMatrix = header[0] === "age" && header[1] === "0-4" && table.records.length === header.length - 1;
  const kind = isMatrix
    ? "contacts"
    : (Object.keys(KINDS) as (keyof typeof KINDS)[]).find((key) => KINDS[key].every(has));
  return kind && { kind, file: name, header, rows: table.records };
}

function identify(estimates: Extract[], country: string, unreadable: number): { code: string; name: string } {
  if (estimates.length === 0)
    throw new InputError(
      `WHO's estimates of the TB burden are missing: no file has the columns ${KINDS.estimates.join(", ")}${
        unreadable > 0 ? `, and ${unreadable} could not be read` : ""
      }. Add --download, or get "WHO TB burden estimates" from ${WHO_DATA}`,
    );
  const names = new Map(
    estimates.flatMap(({ header, rows }) =>
      rows.map((row) => [row.text("iso3").toUpperCase(), row.text(header.includes("country") ? "country" : "iso3")]),
    ),
  );
  const wanted = country.trim().toUpperCase();
  const found = [...names].find(([code, name]) => wanted === code || wanted === name.toUpperCase());
  if (found) return { code: found[0], name: found[1] };
  const alike = [...names].filter(([, name]) => wanted.length > 1 && name.toUpperCase().includes(wanted)).slice(0, 5);
  const hint =
    alike.length > 0
      ? `Did you mean ${alike.map(([code, name]) => `${code} (${name})`).join(" or ")}?`
      : suggest(country, wanted.length > 3 ? names.values() : names.keys());
  throw new InputError(`WHO's estimates have no country "${country}". Give its three-letter ISO code. ${hint}`, {
    file: estimates[0].file,
  });
}
