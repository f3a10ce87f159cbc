// One country's published figures, by year, with a record of what was missing and which files were used.
import { greatest } from "d3-array";
import { type Code, type Facts, type Message, message, say } from "../../language/messages.js";
import type { TableRecord } from "../../table/records.js";
import type { CountryFiles, Extract, FileKind } from "./files.js";

export interface YearValue {
  year: number;
  value: number;
}

/** A value of the study, with the words that credit it. */
export interface Sourced<T = number> {
  value: T;
  source: string;
}

/** A row of a table with a row for each year. A column that the file lacks counts as missing. */
export interface Year {
  year: number;
  get(column: string): number | undefined;
  row: TableRecord;
}

/** An older report says too little about the present. */
const RECENT_YEARS = 6;

export class Country {
  readonly code: string;
  readonly name: string;
  /** Each names what is missing, what stands in for it, and where to get it. */
  readonly gaps: Message[] = [];
  readonly used = new Set<string>();
  /** The last year of WHO's estimates. Later reports are left out, so that all describe one time. */
  readonly lastYear: number;

  constructor(private readonly files: CountryFiles) {
    this.code = files.code;
    this.name = files.name;
    const estimated = this.years("estimates", Infinity).filter(({ get }) => get("e_inc_num") !== undefined);
    this.lastYear = estimated.at(-1)?.year ?? -Infinity;
  }

  extracts = (kind: FileKind): Extract[] => this.files.extracts[kind] ?? [];

  /** From the newest download of that kind, in order of time. */
  years(kind: FileKind, until = this.lastYear): Year[] {
    const yearsIn = ({ header, rows }: Extract): Year[] =>
      rows.flatMap((row) => {
        const get = (column: string): number | undefined => (header.includes(column) ? amount(row, column) : undefined);
        const year = get("year");
        return year === undefined ? [] : { year, get, row };
      });
    const newest = greatest(this.extracts(kind).toReversed(), (extract) =>
      Math.max(...yearsIn(extract).map(({ year }) => year)),
    );
    if (!newest) return [];
    this.used.add(newest.file);
    return yearsIn(newest)
      .filter(({ year }) => year <= until)
      .sort((a, b) => a.year - b.year);
  }

  /** The last recent year in which these columns are all above zero. */
  latest(kind: FileKind, columns: string[], until = this.lastYear): Year | undefined {
    return this.years(kind, until).findLast(
      ({ year, get }) => year > this.lastYear - RECENT_YEARS && columns.every((column) => get(column)),
    );
  }

  /** Records a gap, and marks the value that stands in. */
  standIn<T>(value: T, gap: Code, facts: Facts = {}): Sourced<T> {
    this.gaps.push(message(gap, facts));
    return { value, source: say("model.country.source.standIn") };
  }
}

/** Nothing that these files count can be negative. */
export function amount(row: TableRecord, column: string): number | undefined {
  const value = row.number(column) ?? undefined;
  if (value !== undefined && value < 0)
    throw row.error(column, "this cannot be negative. Correct it, or leave it blank.");
  return value;
}

export const yearValuesOf = (years: Year[], value: (get: Year["get"]) => number | undefined): YearValue[] =>
  years.map(({ year, get }) => ({ year, value: value(get) as number })).filter(({ value }) => Number.isFinite(value));

/** The values of a row whose columns are years, as "2015" or "2015 [YR2015]". */
export const pointsAcross = (header: string[], row: TableRecord): YearValue[] =>
  header.flatMap((title) => {
    const value = /^\d{4}( \[.*)?$/.test(title) ? amount(row, title) : undefined;
    return value === undefined ? [] : { year: Number.parseInt(title, 10), value };
  });

/** A straight line between the points, and level beyond them. */
export function interpolate(points: YearValue[], year: number): number {
  const next = points.findIndex((point) => point.year >= year);
  if (next <= 0) return (points.at(next) as YearValue).value;
  const [a, b] = [points[next - 1], points[next]];
  return a.value + ((b.value - a.value) * (year - a.year)) / (b.year - a.year);
}

export const fromWho = (value: number, year: number): Sourced => ({ value, source: `WHO, ${year}` });
