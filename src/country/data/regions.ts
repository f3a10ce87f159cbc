// An analyst's own table of regions.
import { sum } from "d3-array";
import { InputError } from "../../input/error.js";
import { readRecords, type TableRecord } from "../../table/records.js";
import type { Country } from "./country.js";
import type { DataFile } from "./files.js";

export interface RegionData {
  name: string;
  population: number;
  cases: number;
  notifications: number;
  success?: number;
}

export interface Regions {
  /** The name of the stratum. */
  kind: string;
  members: RegionData[];
}

const KINDS = ["province", "county", "district", "state", "region"];
const TITLES = {
  population: ["population", "residents", "penduduk"],
  cases: ["cases", "estimated_cases", "estimated cases"],
  notifications: ["notifications", "notified", "notified_derived"],
  success: ["success", "treatment_success_percent"],
};
/** Censuses and the UN's estimates differ, but by less than this share. */
const MAY_DIFFER = 0.2;

export function readRegions({ name: file, bytes }: DataFile, country: Country, population: number): Regions {
  const { header, records } = readRecords(bytes(), file, []);
  const titled = (titles: string[]): string | undefined =>
    header.find((title) => titles.includes(title.trim().toLowerCase()));
  const [people, cases, notified, success] = Object.values(TITLES).map(titled);
  if (!people || !(cases || notified) || records.length < 2)
    throw new InputError(
      'a table of regions needs two rows or more, with the names in its first column, and the columns "population" and "notifications". "cases" (estimated) and "success" (of treatment) are optional.',
      { file },
    );
  const positive = (row: TableRecord, column: string): number => {
    const value = row.number(column);
    if (!value || value < 0)
      throw row.error(column, "a number above 0 is needed. Join a region that has none to another.");
    return value;
  };
  const seen = new Set<string>();
  const members = records
    .filter((row) => !["TOTAL", "JUMLAH", country.name.toUpperCase()].includes(row.text(header[0]).toUpperCase()))
    .map((row): RegionData => {
      const name = row.text(header[0]);
      if (!name || seen.has(name.toLowerCase())) throw row.error(header[0], "each region needs one row, and a name.");
      seen.add(name.toLowerCase());
      const cured = success && positive(row, success);
      if (cured && cured > 100) throw row.error(success, "success is a share, or a percentage up to 100.");
      const region = {
        name,
        population: positive(row, people),
        cases: positive(row, (cases ?? notified) as string),
        notifications: positive(row, (notified ?? cases) as string),
        success: cured ? cured / (cured > 1 ? 100 : 1) : undefined,
      };
      if (region.cases > MOST_ILL * region.population)
        throw row.error(
          people,
          `${name} has ${region.cases} cases among ${region.population} people. Count both in people.`,
        );
      return region;
    });
  const total = sum(members, (member) => member.population);
  if (Math.abs(total / population - 1) > MAY_DIFFER)
    throw new InputError(
      `these regions have ${Math.round(total)} people, and ${country.name} has ${Math.round(population)}. List all of its regions, and count in people.`,
      { file },
    );
  if (!cases || !notified) country.standIn(undefined, cases ? "country.gap.regionNotified" : "country.gap.regionCases");
  return { kind: KINDS.find((kind) => kind === header[0].trim().toLowerCase()) ?? "region", members };
}

/** No region has more cases a head in a year. */
const MOST_ILL = 0.05;
