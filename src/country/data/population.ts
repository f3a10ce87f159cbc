// The population by age group and year, from the UN's figures in either of two layouts.
import { groups, range, sum } from "d3-array";
import { message, say } from "../../language/messages.js";
import { amount, type Country, interpolate, type Sourced, type YearValue, yearValuesOf } from "./country.js";

/** An age group, from its first age up to that of the next. */
export interface Band {
  from: number;
  value: number;
}

export interface Census {
  year: number;
  bands: Band[];
}

/** The first ages of the groups of the model tb-hiv. */
export const AGE_GROUPS = [0, 15, 55];
export const OLDEST = 100;

/** A total that is further than this factor from WHO's is in other units, or of one sex. */
const MAY_DIFFER = 1.35;

export const peopleInBands = (bands: Band[]): number => sum(bands, ({ value }) => value);

/** `survival` is the share of those born who reach an age. */
export function populationOf(country: Country, years: number[], survival: (age: number) => number): Sourced<Census[]> {
  const totals = yearValuesOf(country.years("estimates"), (get) => get("e_pop_num"));
  const isWhole = ({ year, bands }: Census): boolean =>
    AGE_GROUPS.every((age) => bands.some(({ from }) => from === age)) &&
    bands.some(({ from }) => from >= 65) &&
    bands.every(({ value }) => Number.isFinite(value)) &&
    (year > country.lastYear ||
      Math.abs(Math.log(peopleInBands(bands) / interpolate(totals, year))) < Math.log(MAY_DIFFER));
  const published = [...inColumns(country), ...inRows(country)]
    .filter(({ censuses }) => censuses.length > 1 && censuses.every(isWhole))
    .filter(({ censuses }) => censuses[0].year <= years[0] && lastOf(censuses) >= country.lastYear - 5)
    .sort((a, b) => lastOf(b.censuses) - lastOf(a.censuses))[0];
  if (!published) return country.standIn(stablePopulation(totals, years, survival), "country.gap.population");

  const { censuses, file } = published;
  country.used.add(file);
  const end = lastOf(censuses);
  if (end < (years.at(-1) as number) - 5) country.gaps.push(message("country.gap.populationEnds", { year: end }));
  const series = censuses[0].bands.map(({ from }) => ({
    from,
    points: censuses.map(({ year, bands }) => ({
      year,
      value: peopleInBands(bands.filter((band) => band.from === from)),
    })),
  }));
  const at = (year: number): Band[] => series.map(({ from, points }) => ({ from, value: interpolate(points, year) }));
  return { value: years.map((year) => ({ year, bands: at(year) })), source: say("country.source.un") };
}

const lastOf = (censuses: Census[]): number => (censuses.at(-1) as Census).year;

const inOrder = (censuses: Census[]): Census[] =>
  censuses
    .map(({ year, bands }) => ({ year, bands: bands.toSorted((a, b) => a.from - b.from) }))
    .sort((a, b) => a.year - b.year);

const inColumns = (country: Country): { file: string; censuses: Census[] }[] =>
  country.extracts("population").map(({ file, header, rows }) => {
    const titles = header.filter((title) => /^\d+(-\d+|\+)$/.test(title));
    const censuses = rows.map((row) => ({
      year: Number(amount(row, "year")),
      bands: titles.map((title) => ({ from: Number.parseInt(title, 10), value: Number(amount(row, title)) })),
    }));
    return { file, censuses: inOrder(censuses) };
  });

/** As the UN's Data Portal exports it. */
const inRows = (country: Country): { file: string; censuses: Census[] }[] =>
  country.extracts("dataPortal").map(({ file, header, rows }) => {
    const wanted = rows.filter(
      (row) =>
        /^population by [15]-year age/i.test(row.text("indicatorname")) &&
        /^both/i.test(row.text("sex")) &&
        (!header.includes("variant") || /^medi(an|um)$/i.test(row.text("variant"))),
    );
    const censuses = groups(wanted, (row) => Number(amount(row, "time"))).map(([year, own]) => ({
      year,
      bands: own.map((row) => ({ from: Number(amount(row, "agestart")), value: Number(amount(row, "value")) })),
    }));
    return { file, censuses: inOrder(censuses) };
  });

/** Lotka's stable population: numbers by age go as survival × exp(−growth × age). Growth fades to none over 50 years. */
function stablePopulation(totals: YearValue[], years: number[], survival: (age: number) => number): Census[] {
  const [first, last] = [totals[0], totals.at(-1) as YearValue];
  const growth = Math.log(last.value / first.value) / (last.year - first.year);
  const shape = range(0, OLDEST, 5).map((from) => ({ from, value: survival(from + 2.5) * Math.exp(-growth * from) }));
  return years.map((year) => {
    const ahead = Math.max(0, year - last.year);
    const total = interpolate(totals, year) * Math.exp(growth * ahead * (1 - ahead / 100));
    return { year, bands: shape.map(({ from, value }) => ({ from, value: (total * value) / peopleInBands(shape) })) };
  });
}
